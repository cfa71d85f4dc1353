"""Rigid rotors whose masses are known."""

import math
from random import Random
from typing import Self

from kinelab.balancing import Correction, balance_rotor, balance_static
from kinelab.draw import Figure
from kinelab.draw.balancing import draw_disc, draw_rotor
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, signed
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.balancing._shared import (
    ANGLES,
    HEAVY_SIDE,
    NOT_VECTORS,
    Row,
    bearing,
    components,
    direction,
    draw_rows,
    mass_table,
    require_clear_sum,
    sum_of,
    unbalances,
)

STEEL = 7.8e-6  # kg/mm³


class Static(
    Problem,
    name="balancing.static",
    title="Balancing a disc",
    lesson=27,
    section="Static balance: one plane",
    level="drill",
):
    rows: tuple[Row, ...]
    radius: int
    thickness: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = draw_rows(rng, (0, 0, 0))
        rows = tuple((m / 20, r, angle, z) for m, r, angle, z in drawn)
        require_clear_sum([u.vector for u in unbalances(rows)])
        return cls(rows, rng.randrange(160, 201, 10), rng.randrange(20, 41, 5))

    def statement(self) -> str:
        return (
            f"A thin disc carries three eccentric masses in one plane. {ANGLES}"
            f"{mass_table(self.rows)}It is to be balanced at a radius of {self.radius} mm."
        )

    def figure(self) -> Figure:
        return draw_disc(unbalances(self.rows))

    @property
    def correction(self) -> Correction:
        return balance_static(unbalances(self.rows))

    @property
    def hole(self) -> float:
        return self.correction.hole_diameter(self.radius, depth=self.thickness, density=STEEL)

    def parts(self) -> list[Part]:
        fix, plain_sum = self.correction, sum(m * r for m, r, *_ in self.rows)
        return [
            Part(
                "mass",
                "What mass $m_b$ must be added, in kg?",
                Quantity(fix.added(self.radius).mass, "kg"),
                weight=2,
                mistakes=[Mistake(plain_sum / self.radius, NOT_VECTORS)],
            ),
            Part(
                "angle",
                "At what angle must it be added?",
                direction(fix.vector),
                weight=2,
                mistakes=[Mistake(bearing(-fix.vector), HEAVY_SIDE)],
            ),
            Part(
                "hole_angle",
                "Instead, one hole is drilled through the disc at that radius. At what angle?",
                direction(-fix.vector),
                mistakes=[Mistake(bearing(fix.vector), "A hole goes on the heavy side.")],
                follow_through=lambda angle: angle + 180,
            ),
            Part(
                "hole_diameter",
                f"The disc is {self.thickness} mm thick, of steel of density 7800 kg/m³. "
                "Find the hole's diameter in mm.",
                Quantity(self.hole, "mm"),
                mistakes=[Mistake(self.hole / 2, "This is the hole's radius.")],
                follow_through=lambda mass: math.sqrt(
                    4 * mass / (math.pi * self.thickness * STEEL)
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Each mass pulls outward in proportion to $mr$.",
            r"Add the components $mr\cos\theta$ and $mr\sin\theta$. The correction cancels both.",
            "A hole is a negative mass. It must remove as much as the weight would add.",
        ]

    def solution(self) -> list[str]:
        fix = self.correction
        mass = number(fix.added(self.radius).mass)
        return [
            r"Add the components $mr\cos\theta$ and $mr\sin\theta$, in kg·mm:" + "\n\n"
            f"{components([u.vector for u in unbalances(self.rows)])}",
            f"The unbalance is ${number(fix.mass_radius)}$ kg·mm at {bearing(-fix.vector):.1f}°. "
            f"So add $m_b = {number(fix.mass_radius)}/{self.radius} = {mass}$ kg opposite it, at "
            f"{bearing(fix.vector):.1f}°.",
            f"A hole goes on the heavy side, at {bearing(-fix.vector):.1f}°, and removes as much:"
            "\n\n"
            rf"$$d = \sqrt{{\frac{{4 m_b}}{{\pi b \rho}}}} = \sqrt{{\frac{{4 \times {mass}}}{{\pi "
            rf"\times {self.thickness} \times 7.8 \times 10^{{-6}}}}}} = {number(self.hole)} "
            r"\text{ mm}.$$",
        ]


STATES = (
    "Dynamically balanced, and so statically too",
    "Statically balanced, but not dynamically",
    "Neither statically nor dynamically balanced",
    "Dynamically balanced, but not statically",
)


class State(
    Problem,
    name="balancing.state",
    title="Is it balanced?",
    lesson=27,
    section="Dynamic balance: two planes",
    level="drill",
):
    rows: tuple[Row, ...]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        # Start from a balanced shaft, then perhaps move the middle mass or change it.
        near, far = rng.sample(range(1, 5), 2)
        size, change = rng.choice((1, 2, 3)), rng.choice(("none", "move", "mass"))
        products = [far * size, (near + far) * size + (change == "mass"), near * size]
        places = 0, 100 * near + 50 * (change == "move"), 100 * (near + far)
        radii = [rng.choice((50, 100)) for _ in places]
        rows = zip(products, radii, (90, 270, 90), places, strict=True)
        return cls(tuple((product * 100 // r, r, angle, z) for product, r, angle, z in rows))

    def statement(self) -> str:
        return (
            "Three eccentric masses lie in one plane through a shaft's axis, with mass 2 opposite "
            "the others. Count $mr$ as positive on the side of mass 1, and measure $z$ to the "
            f"right from mass 1.{mass_table(self.rows)}"
        )

    def figure(self) -> Figure:
        return draw_rotor(unbalances(self.rows), unit="mm")

    @property
    def sums(self) -> tuple[int, int]:
        masses = unbalances(self.rows)
        far = balance_rotor(masses, (0, 1))[1]
        return round(-balance_static(masses).vector.imag), round(-far.vector.imag)

    @staticmethod
    def state(force: float, moment: float) -> str:
        return STATES[2 if force else 1 if moment else 0]

    def parts(self) -> list[Part]:
        force, moment = self.sums
        return [
            Part(
                "force",
                r"Find $\sum mr$ in kg·mm, with its sign.",
                Quantity(force, "kg·mm"),
                mistakes=[Mistake(sum(m * r for m, r, *_ in self.rows), NOT_VECTORS)],
                possible=ANY_SIGN,
            ),
            Part(
                "moment",
                r"Find $\sum mrz$ in kg·mm², with its sign.",
                Quantity(moment, "kg·mm²"),
                possible=ANY_SIGN,
            ),
            Part(
                "state",
                "What is the state of the shaft?",
                Choice(self.state(force, moment), STATES),
                mistakes=[Mistake(STATES[3], "Dynamic balance includes static balance.")],
                follow_through=self.state,
            ),
        ]

    def hints(self) -> list[str]:
        return ["Static balance cancels the forces. Dynamic balance cancels their moments too."]

    def solution(self) -> list[str]:
        force, moment = self.sums
        terms = [(u.vector.imag, u.z) for u in unbalances(self.rows)]
        moments = " + ".join(rf"{signed(product)} \times {z}" for product, z in terms)
        return [
            rf"$\sum mr = {sum_of(product for product, _ in terms)} = {force}$ kg·mm.",
            rf"$\sum mrz = {moments} = {moment}$ kg·mm².",
            "Static balance needs the first sum to be zero, and dynamic balance needs both. "
            f"So the shaft is {self.state(force, moment).lower()}.",
        ]
