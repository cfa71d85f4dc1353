"""A single cylinder with a counterweight on its crank."""

import math
from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.balancing import Engine, LinkageBalance, balance_slider_crank, inline
from kinelab.draw import Figure
from kinelab.draw.linkage import draw_linkage
from kinelab.linkage import Mass, slider_crank
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, signed
from kinelab_problems.balancing._shared import IN_RPM, along

SWAPPED = "The rod's shares are swapped: the pin nearer its center of mass takes more."


@cache
def _slider_diagram() -> Figure:
    return draw_linkage(slider_crank(1, 3.5, angle=50 * deg), width=320, height=140)


class Partial(
    Problem,
    name="balancing.slider-crank",
    title="Partial balance of a slider-crank",
    lesson=28,
    section="Partial balance of a slider-crank",
):
    crank: int
    rod: int
    center: int
    masses: tuple[float, float, float]
    percent: int
    radius: int
    speed: int
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, rod = rng.randrange(40, 71, 5), rng.randrange(200, 281, 20)
        masses = rng.randint(8, 20) / 10, rng.randint(6, 15) / 10, rng.randint(5, 15) / 10
        weight = rng.choice((40, 60, 65, 70)), rng.randrange(50, 81, 10)
        running = rng.randrange(1000, 3001, 250), rng.choice((20, 30, 60, 70, 120, 150))
        return cls(crank, rod, rng.randrange(50, 81, 10), masses, *weight, *running)

    @property
    def reciprocating(self) -> float:
        return self.masses[2] + self.masses[1] * self.center / self.rod

    @cached_property
    def balance(self) -> LinkageBalance:
        linkage, (crank, rod, block) = slider_crank(self.crank, self.rod), self.masses
        on_rod = Mass(rod, center=along(linkage, "B", "C", self.center / self.rod))
        masses = {"crank": Mass(crank, center="B"), "rod": on_rod, "block": Mass(block)}
        return balance_slider_crank(linkage, masses, self.radius, self.percent / 100)

    def engine(self, reciprocating: float) -> Engine:
        sizes = self.crank / 1000, self.rod / 1000
        return Engine(inline([0]), *sizes, reciprocating, self.speed * rpm, 0, self.percent / 100)

    def primary(self, reciprocating: float) -> float:
        return math.hypot(*self.engine(reciprocating).force(1).at(self.angle * deg)[0])

    def secondary(self, reciprocating: float) -> float:
        return self.engine(reciprocating).force(2).largest

    def counterweight(self, reciprocating: float) -> float:
        rotating = sum(self.masses) - reciprocating
        return (rotating + self.percent / 100 * reciprocating) * self.crank / self.radius

    def statement(self) -> str:
        crank, rod, block = self.masses
        return f"""A single-cylinder engine runs at {self.speed} r/min. Its crank AB is
            $r = {self.crank}$ mm long, and its unbalance equals {crank:g} kg at B. The rod BC is
            $l = {self.rod}$ mm long and has a mass of {rod:g} kg, centered {self.center} mm from B.
            The piston's mass is {block:g} kg. Replace the rod by two masses at its pins. A
            counterweight opposite B, {self.radius} mm from A, balances all the rotating mass and
            {self.percent} % of the reciprocating mass."""

    def figure(self) -> Figure:
        return _slider_diagram()

    def parts(self) -> list[Part]:
        mass, (_, rod, block) = self.reciprocating, self.masses
        on_stroke = abs(self.engine(mass).force(1).at(self.angle * deg)[0, 0])
        return [
            Part(
                "reciprocating",
                "Find the reciprocating mass in kg.",
                Quantity(mass, "kg"),
                mistakes=[
                    Mistake(block, "Part of the rod moves with the piston."),
                    Mistake(block + rod * (1 - self.center / self.rod), SWAPPED),
                ],
                possible=(0, sum(self.masses)),
            ),
            Part(
                "counterweight",
                "Find the counterweight's mass in kg.",
                Quantity(self.balance.counterweights["crank"].mass, "kg"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.percent / 100 * sum(self.masses) * self.crank / self.radius,
                        "The rotating mass is balanced in full.",
                    )
                ],
                follow_through=self.counterweight,
            ),
            Part(
                "primary",
                f"Find the size of the primary force that is left, in N, when the crank is "
                f"{self.angle}° from AC. Include the counterweight's force across the stroke.",
                Quantity(self.primary(mass), "N", positive="any"),
                weight=2,
                mistakes=[Mistake(on_stroke, "This is only the part along the stroke.")],
                follow_through=self.primary,
            ),
            Part(
                "secondary",
                r"Find the secondary force's amplitude in N, by the series in $\lambda = r/l$.",
                Quantity(self.secondary(mass), "N", positive="any"),
                mistakes=[
                    Mistake(
                        self.secondary(mass) * (1 - self.percent / 100),
                        "A weight on the crank does nothing to the secondary force.",
                    ),
                    Mistake(self.secondary(mass) / rpm**2, IN_RPM),
                ],
                follow_through=self.secondary,
                other_routes=[lambda primary: self.secondary(mass) * primary / self.primary(mass)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The rod's share at B rotates, and its share at C reciprocates.",
            r"Balancing the fraction $k$ leaves $(1 - k) m r\omega^2\cos\varphi$ along the stroke, "
            r"and brings $k m r\omega^2\sin\varphi$ across it.",
        ]

    def solution(self) -> list[str]:
        (crank, rod, block), mass, k = self.masses, self.reciprocating, self.percent / 100
        rotating, omega = sum(self.masses) - mass, self.speed * rpm
        full = number(mass * self.crank / 1000 * omega**2)
        x, y = self.engine(mass).force(1).at(self.angle * deg)[0]
        return [
            rf"The rod puts ${rod:g} \times {self.center}/{self.rod} = "
            rf"{number(mass - block)}$ kg at "
            f"C and ${number(rotating - crank)}$ kg at B. So $m = {number(mass)}$ kg reciprocates "
            f"and ${number(rotating)}$ kg rotates.",
            rf"$m_b = ({number(rotating)} + {k:g} \times {number(mass)}) \times {self.crank}/"
            f"{self.radius} = {number(self.counterweight(mass))}$ kg.",
            rf"$\omega = {number(omega)}$ rad/s, so $mr\omega^2 = {full}$ N. Along the stroke, "
            rf"${1 - k:.2g} \times {full} \cos {self.angle}° = {number(x)}$ N is left. Across it "
            rf"there is $-{k:g} \times {full} \sin {self.angle}° = {number(y)}$ N. The size is "
            rf"$\sqrt{{{signed(x)}^2 + {signed(y)}^2}} = {number(self.primary(mass))}$ N.",
            rf"The secondary is untouched: $\lambda mr\omega^2 = {full} \times {self.crank}/"
            f"{self.rod} = {number(self.secondary(mass))}$ N.",
        ]
