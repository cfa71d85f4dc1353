"""Inertia forces on one link, and on an engine's piston."""

from functools import cached_property
from math import asin, cos, hypot, inf, sin
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_loads
from kinelab.linkage import Forces, Linkage, Load, Mass, slider_crank
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._precision import as_printed
from kinelab_problems.forces._shared import OPPOSES


class SwingingArm(
    Problem,
    name="forces.inertia",
    title="Inertia of an arm",
    lesson=7,
    section="Inertia forces",
    level="drill",
):
    mass: int
    inertia: float
    distance: int
    omega: int
    alpha: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        mass, distance = rng.randint(2, 12), rng.randrange(150, 401, 25)
        inertia = round(mass * (distance / 1000) ** 2 * rng.uniform(0.3, 0.7), 2)
        alpha = rng.choice((1, -1)) * rng.randrange(30, 121, 10)
        return cls(mass, inertia, distance, rng.randint(5, 12), alpha)

    @cached_property
    def forces(self) -> Forces:
        points = {"A": (0, 0), "S": (self.distance / 1000, 0)}
        arm = Linkage(points, {"frame": "A", "arm": "AS"}, driver="arm")
        masses = {"arm": Mass(self.mass, self.inertia, "S")}
        return arm.forces(0, self.omega, self.alpha, masses=masses)

    def statement(self) -> str:
        return rf"""An arm turns in a horizontal plane about a fixed pivot A. Its mass is
            {self.mass} kg, its center of mass S is {self.distance} mm from A, and its moment of
            inertia about S is $J_S = {self.inertia}$ kg·m². At this instant $\omega = {self.omega}$
            rad/s and $\alpha = {self.alpha}$ rad/s². Counterclockwise is positive."""

    def parts(self) -> list[Part]:
        size, couple = (
            hypot(*self.forces.inertia_force["arm"][0]),
            self.forces.inertia_couple["arm"][0],
        )
        radius = self.distance / 1000
        both = "The acceleration of S has a normal and a tangential part, at right angles."
        tangential_share = self.alpha / hypot(self.omega**2, self.alpha)
        return [
            Part(
                "force",
                "Find the size of the inertia force through S, in N.",
                Quantity(size, "N", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(self.mass * radius * self.omega**2, both),
                    Mistake(self.mass * radius * (self.omega**2 + abs(self.alpha)), both),
                ],
            ),
            Part(
                "couple",
                "Find the inertia couple that goes with it, in N·m, with its sign.",
                Quantity(couple, "N*m", positive="counterclockwise"),
                mistakes=[Mistake(-couple, OPPOSES)],
            ),
            Part(
                "offset",
                "One force can replace the two. How far from S is its line, in mm?",
                Quantity(1000 * abs(couple) / size, "mm", positive="any"),
                follow_through=lambda force, couple: 1000 * abs(couple / force),
            ),
            Part(
                "torque",
                "Find the torque at A that gives this motion, in N·m, with its sign.",
                Quantity(self.forces.driving_torque[0], "N*m", positive="counterclockwise"),
                weight=2,
                mistakes=[Mistake(-couple, "The inertia force has a moment about A as well.")],
                follow_through=lambda couple: self.mass * radius**2 * self.alpha - couple,
                other_routes=[lambda force, couple: force * tangential_share * radius - couple],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "S moves on a circle, so its acceleration has two parts.",
            "Add the inertia force and couple, and the arm is in equilibrium. Take moments at A.",
        ]

    def solution(self) -> list[str]:
        radius, couple = self.distance / 1000, -self.inertia * self.alpha
        size = hypot(*self.forces.inertia_force["arm"][0])
        return [
            rf"""$a_S = l_{{AS}}\sqrt{{\omega^4 + \alpha^2}} = {number(size / self.mass)}$ m/s², so
            $F_I = m a_S = {number(size)}$ N, opposite to $a_S$.""",
            rf"$M_I = -J_S\,\alpha = {number(couple)}$ N·m.",
            f"$h = |M_I|/F_I = {number(1000 * abs(couple) / size)}$ mm.",
            rf"""Of $F_I$, only the tangential part has a moment about A. So $M = (J_S +
            m\,l_{{AS}}^2)\,\alpha = ({self.inertia} + {self.mass} \times {radius:g}^2) \times
            {signed(self.alpha)} = {number(self.forces.driving_torque[0])}$ N·m.""",
        ]


class Engine(
    Problem,
    name="forces.engine",
    title="From gas force to torque",
    lesson=7,
    section="Group by group",
):
    crank: int
    rod: int
    angle: int
    speed: int
    mass: float
    gas: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, angle = (
            rng.randrange(40, 81, 10),
            rng.choice((25, 30, 35, 40, 45, 50, 120, 130, 140)),
        )
        sizes = crank, crank * rng.choice((30, 35, 40)) // 10, angle, rng.randrange(1500, 3001, 100)
        drawn = cls(*sizes, rng.randint(6, 16) / 10, rng.randrange(4000, 9001, 500))
        require(0.1 < abs(drawn.inertia_force) / drawn.gas < 0.5, "inertia should matter, not rule")
        return drawn

    @cached_property
    def forces(self) -> Forces:
        return slider_crank(self.crank / 1000, self.rod / 1000, angle=self.angle * deg).forces(
            speed=self.speed * rpm,
            masses={"block": Mass(self.mass)},
            loads=[Load("block", (-self.gas, 0))],
        )

    @property
    def inertia_force(self) -> float:
        return float(self.forces.inertia_force["block"][0, 0])

    @property
    def obliquity(self) -> float:
        return asin(self.crank * sin(self.angle * deg) / self.rod)

    @property
    def arm(self) -> float:
        return self.crank / 1000 * sin(self.angle * deg + self.obliquity)

    @property
    def printed_acceleration(self) -> float:
        return as_printed(-self.inertia_force / self.mass)

    def statement(self) -> str:
        acceleration = self.printed_acceleration
        return f"""In this engine $l_{{AB}} = {self.crank}$ mm and $l_{{BC}} = {self.rod}$ mm, and
            the cylinder's axis passes through A. The crank turns steadily counterclockwise, and is
            {self.angle}° from that axis, AC. The gas pushes piston 3 to the left, toward A, with
            $F_3 = {self.gas}$ N. The piston's mass is {self.mass} kg, and its acceleration is
            {abs(acceleration):g} m/s² to the {"right" if acceleration > 0 else "left"}. Neglect
            the other masses, weight and friction."""

    def figure(self) -> Figure:
        return draw_loads(self.forces, inertia=False)

    def parts(self) -> list[Part]:
        reaction, beta = self.forces.reaction, self.obliquity
        rod_force = hypot(*reaction["rod", "block"][0])
        return [
            Part(
                "rod_force",
                "Find the compressive force in the rod, in N.",
                Quantity(rod_force, "N", positive="compression"),
                weight=2,
                mistakes=[
                    Mistake(self.gas / cos(beta), "The piston's inertia force is left out."),
                    Mistake((self.gas + self.inertia_force) / cos(beta), OPPOSES),
                ],
                possible=(0, inf),
            ),
            Part(
                "side_force",
                "Find the size of the cylinder wall's force on the piston, in N.",
                Quantity(reaction["frame", "block"][0, 1], "N", positive="any"),
                follow_through=lambda rod_force: rod_force * sin(beta),
            ),
            Part(
                "torque",
                "Find the size of the torque that the crank delivers, in N·m.",
                Quantity(-self.forces.driving_torque[0], "N*m", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(
                        rod_force * self.crank / 1000 * sin(self.angle * deg),
                        "The force runs along the rod, so its arm depends on the rod's angle too.",
                    )
                ],
                follow_through=lambda rod_force: rod_force * self.arm,
                other_routes=[lambda side_force: side_force * self.arm / sin(beta)],
            ),
        ]

    def from_printed(self) -> dict[str, float]:
        force = (self.gas + self.mass * self.printed_acceleration) / cos(self.obliquity)
        side_force = force * sin(self.obliquity)
        return {"rod_force": force, "side_force": side_force, "torque": force * self.arm}

    def hints(self) -> list[str]:
        return [
            "Add the inertia force to the piston, and treat it as at rest.",
            "The rod has no mass and two pins, so its force runs along it.",
        ]

    def solution(self) -> list[str]:
        net, beta = self.gas - self.inertia_force, self.obliquity
        way, rod_force = "right" if self.inertia_force > 0 else "left", net / cos(beta)
        return [
            f"""The inertia force is $ma = {number(abs(self.inertia_force))}$ N to the {way}. With
            the gas force, that leaves $P = {number(net)}$ N to the left.""",
            rf"""The rod lies at $\beta = \arcsin({self.crank}\sin {self.angle}^\circ/{self.rod}) =
            {number(beta / deg)}^\circ$ to the axis. The piston's triangle gives $R_{{23}} =
            P/\cos\beta = {number(rod_force)}$ N and $R_{{43}} = P\tan\beta =
            {number(rod_force * sin(beta))}$ N.""",
            rf"""The rod's force has the arm $h = l_{{AB}}\sin({self.angle}^\circ + \beta) =
            {number(1000 * self.arm)}$ mm about A, so $M = R_{{21}} h =
            {number(rod_force * self.arm)}$ N·m.""",
        ]
