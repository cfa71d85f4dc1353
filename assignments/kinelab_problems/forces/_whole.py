"""The whole linkage at once: the matrix form, and virtual power."""

from functools import cached_property
from math import hypot, isclose
from random import Random
from typing import Self

import numpy as np
from numpy.typing import ArrayLike, NDArray

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_loads
from kinelab.linkage import Forces, Linkage, Load, Mass, slider_crank
from kinelab.units import deg
from kinelab_grader.answers import Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._precision import as_printed
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.forces._shared import OPPOSES


def _vector(vector: ArrayLike) -> str:
    x, y = np.round(np.asarray(vector, dtype=float), 9)
    return rf"({number(x)},\ {number(y)})"


class MatrixRows(
    Problem,
    name="forces.matrix",
    title="A coupler's equations",
    lesson=7,
    section="The matrix form",
):
    b: tuple[int, int]
    c: tuple[int, int]
    mass: int
    inertia: float
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        b = rng.choice((-80, -60, -40, 40, 60, 80)), rng.randrange(80, 121, 20)
        c = rng.randrange(300, 401, 20), rng.randrange(220, 301, 20)
        mass = rng.randint(3, 8)
        drawn = cls(b, c, mass, rng.randint(mass, 2 * mass) / 100, rng.randrange(20, 41, 5))
        force, couple = drawn.needed
        require(abs(couple) > 0.01 * hypot(*force), "the couple hardly matters")
        require(abs(drawn.reactions[1][1]) > 0.15 * hypot(*force), "a small difference")
        return drawn

    @cached_property
    def forces(self) -> Forces:
        b, c = np.array(self.b) / 1000, np.array(self.c) / 1000
        points = {"A": np.zeros(2), "B": b, "C": c, "D": c * (1, 0), "S": (b + c) / 2}
        links = {"frame": "AD", "crank": "AB", "coupler": "BCS", "rocker": "DC"}
        masses = {"coupler": Mass(self.mass, self.inertia, "S")}
        return Linkage(points, links, driver="crank").forces(speed=self.speed, masses=masses)

    @property
    def needed(self) -> tuple[NDArray[np.float64], float]:
        """The right sides: mass times acceleration, and the same for rotation."""
        return -self.forces.inertia_force["coupler"][0], -self.forces.inertia_couple["coupler"][0]

    @property
    def reactions(self) -> list[NDArray[np.float64]]:
        return [self.forces.reaction[link, "coupler"][0] for link in ("crank", "rocker")]

    @property
    def half(self) -> tuple[float, float]:
        """The vector from S to C."""
        return (self.c[0] - self.b[0]) / 2000, (self.c[1] - self.b[1]) / 2000

    @property
    def printed(self) -> tuple[float, float, float]:
        """The acceleration of S, and the coupler's angular one, as the statement gives them."""
        force, couple = self.needed
        x, y = map(as_printed, force / self.mass)
        return x, y, as_printed(couple / self.inertia)

    def rocker_force(self, row: tuple[float, float]) -> float:
        """From the row of moments, in which C's coefficients are the opposite of B's."""
        (p, q), (x, y, alpha) = row, self.printed
        return (self.mass * (p * x + q * y) - self.inertia * alpha) / (2 * q)

    def crank_force(self, rocker: float) -> tuple[float, float]:
        x, y, _ = self.printed
        return self.mass * x, self.mass * y - rocker

    def statement(self) -> str:
        x, y, alpha = self.printed
        return rf"""A four-bar has A at the origin, B at ${self.b}$ mm and C at ${self.c}$ mm, with
            D straight below C. Only coupler 2 has mass: $m = {self.mass}$ kg at its middle S, and
            $J_S = {self.inertia}$ kg·m². At this instant $a_S = {_vector((x, y))}$ m/s²
            and $\alpha_2 = {number(alpha)}$ rad/s², counterclockwise positive.
            Neglect weight and friction. With $R_{{12}}$ and $R_{{32}}$ the forces on the coupler at
            B and at C, its equation of moments about S is one row of the matrix:
            $p\,R_{{12x}} + q\,R_{{12y}} + r\,R_{{32x}} + s\,R_{{32y}} = J_S\,\alpha_2$."""

    def figure(self) -> Figure:
        return draw_loads(self.forces, inertia=False)

    def parts(self) -> list[Part]:
        (x, y), (at_b, at_c) = self.half, self.reactions
        return [
            Part(
                "row",
                "Find the coefficients $(p, q)$, in m.",
                Point((y, -x), "m"),
                mistakes=[
                    Mistake(
                        (-x, -y), "A force along x has its arm along y: the moment is xFy − yFx."
                    ),
                    Mistake((-y, x), "The arm runs from S to B, where the force acts."),
                ],
            ),
            Part(
                "rocker",
                """The rocker is a two-force link, so $R_{32x} = 0$. Solve the coupler's three
                equations for $R_{32y}$, in N, positive upward. Keep four digits as you work.""",
                Quantity(at_c[1], "N", positive="up"),
                weight=2,
                mistakes=[
                    Mistake(
                        at_c[1] - self.needed[1] / (2 * x),
                        "The coupler has an angular acceleration: its moments do not balance.",
                    )
                ],
                follow_through=self.rocker_force,
            ),
            Part(
                "crank",
                "Find $(R_{12x}, R_{12y})$, in N.",
                Point((at_b[0], at_b[1]), "N"),
                weight=2,
                follow_through=self.crank_force,
            ),
        ]

    def from_printed(self) -> dict[str, object]:
        rocker = self.rocker_force((self.half[1], -self.half[0]))
        return {"rocker": rocker, "crank": self.crank_force(rocker)}

    def hints(self) -> list[str]:
        return [
            "A force $(F_x, F_y)$ at $(x, y)$ from S has the moment $xF_y - yF_x$.",
            "The other two rows say that $R_{12} + R_{32} = m a_S$.",
        ]

    def solution(self) -> list[str]:
        (x, y), (force, couple), (at_b, at_c) = self.half, self.needed, self.reactions
        return [
            f"""From S, C lies at ${_vector((x, y))}$ m and B at the opposite. So
            $(p, q) = {_vector((y, -x))}$ m and $(r, s) = {_vector((-y, x))}$ m.""",
            f"""The force rows give $R_{{12x}} = {number(force[0])}$ N and
            $R_{{12y}} = {number(force[1])} - R_{{32y}}$.""",
            rf"""The moment row becomes ${number(y)} \times {signed(force[0])} - {number(x)}\,
            ({number(force[1])} - R_{{32y}}) + {number(x)}\,R_{{32y}} = {number(couple)}$, so
            $R_{{32y}} = {number(at_c[1])}$ N.""",
            f"Then $R_{{12}} = {_vector(at_b)}$ N.",
        ]


class PowerBalance(
    Problem,
    name="forces.virtual-power",
    title="Torque by virtual power",
    lesson=7,
    section="Virtual power",
):
    crank: int
    angle: int
    speed: int
    masses: tuple[int, int]
    inertia: float
    load: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, angle = rng.randrange(80, 121, 10), rng.choice((25, 30, 35, 40, 45, 125, 135, 145))
        masses = rng.randint(3, 8), rng.randint(3, 10)
        inertia = round(masses[0] * (crank / 1000) ** 2 * rng.uniform(1, 1.5), 2)
        drawn = cls(
            crank, angle, rng.randrange(30, 61, 5), masses, inertia, rng.randrange(800, 3001, 100)
        )
        load, rod, block = drawn.powers
        require(abs(load + rod + block) > 0.3 * abs(load), "the torque is a small difference")
        require(abs(rod) > 0.08 * abs(load), "the rod hardly matters")
        return drawn

    @cached_property
    def forces(self) -> Forces:
        crank = self.crank / 1000
        pump = slider_crank(crank, 3 * crank, coupler_point=(crank, 0), angle=self.angle * deg)
        masses = {"rod": Mass(self.masses[0], self.inertia, "P"), "block": Mass(self.masses[1])}
        return pump.forces(speed=self.speed, masses=masses, loads=[Load("block", (self.load, 0))])

    @cached_property
    def powers(self) -> list[float]:
        terms = self.forces.virtual_power().terms
        keys = ("load", "block"), ("inertia", "rod"), ("inertia", "block")
        return [self.speed * float(terms[key][0]) for key in keys]

    def printed_rates(self, point: str) -> NDArray[np.float64]:
        """The point's velocity and its acceleration, as the table gives them."""
        rates = self.forces.motion.velocity[point][0], self.forces.motion.acceleration[point][0]
        return np.array([[as_printed(value) for value in rate] for rate in rates])

    @property
    def printed_turning(self) -> tuple[float, float]:
        motion = self.forces.motion
        omega, alpha = motion.angular_velocity["rod"][0], motion.angular_acceleration["rod"][0]
        return as_printed(omega), as_printed(alpha)

    def statement(self) -> str:
        omega, alpha = self.printed_turning
        rates = {name: [_vector(rate) for rate in self.printed_rates(name)] for name in "PC"}
        return rf"""Crank 1 of a pump is balanced, and turns steadily at $\omega_1 = {self.speed}$
            rad/s. Rod 2 has a mass of {self.masses[0]} kg with its center at P, and
            $J_P = {self.inertia}$ kg·m². Piston 3 has a mass of {self.masses[1]} kg, and
            is pushed to the right by $F_3 = {self.load}$ N. With $x$ to the right, $y$ up and
            counterclockwise positive, the motion at this instant is as follows. Neglect weight and
            friction.

            | | Velocity | Acceleration |
            |---|---|---|
            | Point P | ${rates["P"][0]}$ m/s | ${rates["P"][1]}$ m/s² |
            | Point C | ${rates["C"][0]}$ m/s | ${rates["C"][1]}$ m/s² |
            | Rod 2 | ${number(omega)}$ rad/s | ${number(alpha)}$ rad/s² |"""

    def figure(self) -> Figure:
        return draw_loads(self.forces, inertia=False)

    @property
    def couple_power(self) -> float:
        return float(
            self.forces.inertia_couple["rod"][0] * self.forces.motion.angular_velocity["rod"][0]
        )

    def parts(self) -> list[Part]:
        (load, rod, block), (x, y) = self.powers, self.forces.shaking_force[0]

        def way(rod_power: float) -> int:
            """Whoever reverses the rod's inertia loads reverses the piston's too."""
            return -1 if isclose(rod_power, -rod, rel_tol=0.01) else 1

        return [
            Part(
                "rod_power",
                """Find the power of the rod's inertia force and couple together, in W, with sign.
                Keep four digits as you work.""",
                Quantity(rod, "W"),
                weight=2,
                mistakes=[
                    Mistake(-rod, OPPOSES),
                    Mistake(rod - self.couple_power, "The inertia couple does work too."),
                ],
                possible=ANY_SIGN,
            ),
            Part(
                "torque",
                "Find the torque $M_b$ that must be applied to the crank, in N·m, with its sign.",
                Quantity(self.forces.driving_torque[0], "N*m", positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(-load / self.speed, "This is the static torque, without inertia."),
                    Mistake(-(load + rod) / self.speed, "The piston has an inertia force too."),
                ],
                follow_through=lambda rod_power: -(load + rod_power + block) / self.speed,
                other_routes=[
                    lambda rod_power: -(load + rod_power + way(rod_power) * block) / self.speed
                ],
            ),
            Part(
                "shaking",
                "Find the shaking force, the sum of the inertia forces, as $(x, y)$ in N.",
                Point((x, y), "N"),
                mistakes=[Mistake((-x, -y), OPPOSES)],
                follow_through=lambda rod_power: (way(rod_power) * x, way(rod_power) * y),
            ),
        ]

    def from_printed(self) -> dict[str, object]:
        (v_p, a_p), (v_c, a_c) = self.printed_rates("P"), self.printed_rates("C")
        omega, alpha = self.printed_turning
        on_rod, on_piston = -self.masses[0] * a_p, -self.masses[1] * a_c
        rod_power = on_rod @ v_p - self.inertia * alpha * omega
        torque = -(rod_power + (self.load + on_piston[0]) * v_c[0]) / self.speed
        return {"rod_power": rod_power, "torque": torque, "shaking": tuple(on_rod + on_piston)}

    def hints(self) -> list[str]:
        return [
            r"A force's power is $F_x v_x + F_y v_y$, and a couple's is $M\omega$.",
            "The powers of the load, the inertia forces and couples, and $M_b$ add up to zero.",
        ]

    def solution(self) -> list[str]:
        (load, rod, block), forces = self.powers, self.forces
        return [
            rf"""The inertia loads are
            $F_{{I2}} = -m_2 a_P = {_vector(forces.inertia_force["rod"][0])}$ N,
            $M_{{I2}} = -J_P\,\alpha_2 = {number(forces.inertia_couple["rod"][0])}$ N·m and
            $F_{{I3}} = {_vector(forces.inertia_force["block"][0])}$ N.""",
            rf"""The rod: $F_{{I2}} \cdot v_P + M_{{I2}}\,\omega_2 =
            {number(rod - self.couple_power)} + {signed(self.couple_power)} = {number(rod)}$ W.""",
            rf"""The piston: $F_3 \cdot v_C = {number(load)}$ W and $F_{{I3}} \cdot v_C =
            {number(block)}$ W. With $M_b\,\omega_1$ the three make zero, so $M_b =
            {number(-load - rod - block)}/{self.speed} =
            {number(forces.driving_torque[0])}$ N·m.""",
            f"The shaking force is $F_{{I2}} + F_{{I3}} = {_vector(forces.shaking_force[0])}$ N.",
        ]
