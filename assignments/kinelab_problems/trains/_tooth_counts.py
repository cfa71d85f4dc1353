"""The four conditions on the teeth of a simple planetary set."""

import math
from functools import cache
from itertools import count
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains import Condition, ToothDesign, check_teeth, search_teeth
from kinelab_grader.answers import Choices, Count, Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._ranges import AT_LEAST_ONE
from kinelab_problems.trains._sets import FORGOT_CARRIER

STANDARD = "All gears are standard, of one module, with the addendum coefficient $h_a^* = 1$."
OFFERED = (2, 3, 4, 5, 6)
FEWEST, MOST = 17, 150


@cache
def _sketch() -> Figure:
    return check_teeth((24, 24, 72)).plot(teeth=False)


@cache
def _meets(sun: int, planet: int, planets: int) -> dict[str, Condition]:
    return check_teeth((sun, planet, sun + 2 * planet), planets).conditions


def _sine_needed(sun: int, planet: float) -> float:
    return (planet + 2) / (sun + planet)


def _buildable(tooth_sum: int, most: int) -> list[str]:
    return [f"{k} planets" for k in OFFERED if k <= most and tooth_sum % k == 0]


class ToothConditions(
    Problem,
    name="trains.tooth-conditions",
    title="How many planets?",
    lesson=19,
    section="The four conditions",
    level="drill",
):
    sun: int
    ring: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sun, planet = rng.randint(17, 44), rng.randint(17, 48)
        drawn = cls(sun, sun + 2 * planet)
        limit = math.pi / math.asin(_sine_needed(sun, planet))
        require(abs(limit - round(limit)) > 0.04, "the planets all but touch")
        require(len(drawn.counts("assembly", "adjacency")) > 1, "more than two planets must fit")
        return drawn

    @property
    def planet(self) -> int:
        return (self.ring - self.sun) // 2

    @property
    def ratio(self) -> float:
        return float(check_teeth((self.sun, self.planet, self.ring)).ratio)

    def counts(self, *conditions: str) -> list[str]:
        return [
            f"{k} planets"
            for k in OFFERED
            if all(_meets(self.sun, self.planet, k)[c] for c in conditions)
        ]

    @property
    def most(self) -> int:
        return next(k for k in count(1) if not _meets(self.sun, self.planet, k + 1)["adjacency"])

    def statement(self) -> str:
        return f"""Sun 1 has $z_1 = {self.sun}$ teeth and drives the carrier H. The fixed ring has
            $z_3 = {self.ring}$. {STANDARD} The planets are to be evenly spaced."""

    def figure(self) -> Figure:
        return _sketch()

    def parts(self) -> list[Part]:
        ratio, buildable = self.ratio, self.counts("assembly", "adjacency")
        slips = {
            "assembly": "One of these has no room: its planets' tips collide.",
            "adjacency": "Room is not enough: $z_1 + z_3$ must be a multiple of the count too.",
        }
        return [
            Part(
                "ratio",
                "Find the ratio $i_{1H} = n_1/n_H$.",
                Quantity(ratio, positive="same"),
                mistakes=[Mistake(1 - ratio, FORGOT_CARRIER)],
            ),
            Part(
                "planet_teeth",
                "How many teeth must each planet have?",
                Count(self.planet),
                mistakes=[Mistake(2 * self.planet, "The planet's diameter fills the gap: halve.")],
                possible=(1, self.ring),
            ),
            Part(
                "most_planets",
                "By the adjacency condition alone, what is the greatest number of planets?",
                Count(self.most),
                weight=2,
                mistakes=[Mistake(self.most + 1, "Round down, and compare tip circles.")],
                follow_through=lambda planet_teeth: int(
                    math.pi / math.asin(_sine_needed(self.sun, planet_teeth))
                ),
                possible=AT_LEAST_ONE,
            ),
            Part(
                "buildable",
                "With which of these numbers of planets can the set be built? Choose all that can.",
                Choices(buildable, [f"{k} planets" for k in OFFERED]),
                weight=2,
                mistakes=[
                    Mistake(self.counts(only), text)
                    for only, text in slips.items()
                    if self.counts(only) != buildable
                ],
                follow_through=lambda most_planets: _buildable(self.sun + self.ring, most_planets),
                other_routes=[
                    lambda ratio, most_planets: _buildable(round(ratio * self.sun), most_planets)
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Neighboring pins are $m(z_1 + z_2)\sin(180°/k)$ apart. How wide is a planet's tip?",
            "Evenly spaced planets go in only if $(z_1 + z_3)/k$ is a whole number.",
        ]

    def solution(self) -> list[str]:
        z1, z2, z3 = self.sun, self.planet, self.ring
        sine = _sine_needed(z1, z2)
        return [
            f"Ratio: $i_{{1H}} = 1 + z_3/z_1 = 1 + {z3}/{z1} = {number(self.ratio)}$.",
            f"Concentricity: $z_2 = (z_3 - z_1)/2 = {z2}$.",
            "Adjacency:\n\n"
            rf"$$\sin\frac{{180°}}{{k}} > \frac{{z_2 + 2}}{{z_1 + z_2}} = \frac{{{z2 + 2}}}"
            rf"{{{z1 + z2}}} = {number(sine)} \quad\Rightarrow\quad k < "
            rf"{number(math.pi / math.asin(sine))}.$$" + f"\n\nSo at most {self.most} planets fit.",
            f"""Assembly: $z_1 + z_3 = {z1 + z3}$ must be a multiple of $k$. Of the counts offered,
            that allows {", ".join(self.counts("assembly"))}. Both conditions together leave
            {", ".join(self.counts("assembly", "adjacency"))}.""",
        ]


@cache
def _smallest(ratio: float, planets: int) -> ToothDesign:
    """What a search by hand finds: the smallest sun that works."""
    return min(search_teeth(ratio, 0.01, planets, teeth=(FEWEST, MOST)), key=lambda d: d.teeth[0])


class ChooseTeeth(
    Problem,
    name="trains.tooth-design",
    title="Choose the teeth",
    lesson=19,
    section="The four conditions",
):
    ratio: float
    planets: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        planets = rng.choice([3, 3, 4])
        drawn = cls(rng.randint(34, 72 if planets == 3 else 54) / 10, planets)
        require(_smallest(drawn.ratio, planets).teeth[0] <= 26, "the search by hand is too long")
        return drawn

    def check(self, z1: int, z2: int, z3: int) -> list[Requirement]:
        design = check_teeth((z1, z2, z3), self.planets, ratio=self.ratio)
        conditions = [
            Requirement(
                f"the {name} condition holds ({c.working})", c.met, essential=name == "ratio"
            )
            for name, c in design.conditions.items()
        ]
        sized = all(FEWEST <= z <= MOST for z in design.teeth)
        return [*conditions, Requirement(f"every gear has {FEWEST} to {MOST} teeth", sized)]

    def statement(self) -> str:
        return f"""A reducer is to have the ratio $i_{{1H}} = n_1/n_H = {self.ratio:g}$, within 1 %,
            with ring 3 fixed and $k = {self.planets}$ evenly spaced planets. {STANDARD}"""

    def figure(self) -> Figure:
        return _sketch()

    def parts(self) -> list[Part]:
        fields = dict.fromkeys(("z1", "z2", "z3"), int)
        example = dict(zip(fields, _smallest(self.ratio, self.planets).teeth, strict=True))
        return [
            Part(
                "teeth",
                f"""Choose $z_1$, $z_2$ and $z_3$, each from {FEWEST} to {MOST}, to meet the
                conditions of ratio, concentricity, assembly and adjacency. Any design that does so
                earns full marks.""",
                Design(example, fields, self.check),
            )
        ]

    def hints(self) -> list[str]:
        return [
            "The sum $z_1 + z_3$ equals $i_{1H} z_1$. What must it be a multiple of?",
            "The sum must be even, for $z_2$ to be whole, and a multiple of $k$. Try $z_1 = 17$, "
            "18, ... until $i_{1H} z_1$ is within 1 % of such a number.",
        ]

    def solution(self) -> list[str]:
        design, k = _smallest(self.ratio, self.planets), self.planets
        z1, z2, z3 = design.teeth
        return [
            f"""The sum $z_1 + z_3 = i_{{1H}} z_1$ must be even, for concentricity, and a multiple
            of {k}, for assembly. So it is a multiple of {math.lcm(2, k)}.""",
            rf"""Try suns from {FEWEST} teeth up. The first that meets every condition is
            $z_1 = {z1}$: ${self.ratio:g} \times {z1} = {number(self.ratio * z1)}$, within 1 % of
            {z1 + z3}.""",
            f"""Then $z_3 = {z1 + z3} - {z1} = {z3}$ and $z_2 = ({z3} - {z1})/2 = {z2}$. The ratio
            is ${z1 + z3}/{z1} = {number(design.ratio)}$.""",
            rf"""Adjacency: $({z1} + {z2})\sin {180 // k}° =
            {number((z1 + z2) * math.sin(math.pi / k))} > z_2 + 2 = {z2 + 2}$.""",
        ]
