"""Positive and negative 2K-H trains, and the 3K train."""

import math
from functools import cache, cached_property
from random import Random
from typing import Any, Self

from kinelab.draw import Figure
from kinelab.trains import ToothDesign, check_teeth
from kinelab_grader.answers import Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, exact, number, require, signed
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems._ranges import AT_LEAST_ONE
from kinelab_problems.trains._sets import (
    FORGOT_CARRIER,
    INVERTED_SIGN,
    STEPPED,
    BasicSet,
    draw_teeth,
    sketch,
)

SIGNS = ("A negative train", "A positive train")
ONE_MODULE = "All gears are standard and have one module. The figure is not to scale."


@cache
def _three_k_sketch() -> Figure:
    return check_teeth((18, 30, 78, 21, 69)).plot(teeth=False)


class TrainSign(
    Problem,
    name="trains.positive-negative",
    title="Positive or negative?",
    lesson=19,
    section="2K-H: negative and positive",
):
    kind: str
    teeth: tuple[int, int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        kind = rng.choice(STEPPED)
        z1, z2, step, _ = draw_teeth(kind, rng)
        return cls(kind, (z1, z2, step))

    @property
    def senses(self) -> tuple[int, int]:
        """Whether the planet's radius adds to each central gear's, to give the carrier's."""
        return -1 if self.kind == "ring-ring" else 1, 1 if self.kind == "sun-sun" else -1

    @cached_property
    def gears(self) -> BasicSet:
        (z1, z2, step), (first, second) = self.teeth, self.senses
        return BasicSet(self.kind, (*self.teeth, z1 + first * z2 - second * step))

    def statement(self) -> str:
        z1, z2, step = self.teeth
        return f"""In this 2K-H train, $z_1 = {z1}$, $z_2 = {z2}$ and $z_{{2'}} = {step}$. Gear 3 is
            held. {ONE_MODULE}"""

    def figure(self) -> Figure:
        return sketch(self.kind, held="3")

    def parts(self) -> list[Part]:
        z1, z2, step, z3 = self.gears.teeth
        inverted, ratio = self.gears.inverted_ratio, self.gears.train.ratio("1", "H", "3")

        def ratio_from(teeth: int, sign: str) -> float:
            return float(1 - (1 if sign == SIGNS[1] else -1) * z2 * teeth / (z1 * step))

        return [
            Part(
                "teeth",
                "How many teeth must gear 3 have, to share the axis of gear 1?",
                Count(z3),
                mistakes=[
                    Mistake(
                        z3 + 2 * self.senses[1] * step,
                        "A center distance is the sum of the radii in an external mesh, and their "
                        "difference in an internal one.",
                    )
                ],
                possible=AT_LEAST_ONE,
            ),
            Part(
                "sign",
                "Which kind of train is it?",
                Choice(SIGNS[inverted > 0], SIGNS),
                mistakes=[Mistake(SIGNS[inverted < 0], "The name is the sign of $i_{13}^H$.")],
            ),
            Part(
                "ratio",
                f"Find $i_{{1H}} = n_1/n_H$, with its sign. {KEEP_DIGITS}",
                Quantity(ratio, positive="same"),
                weight=2,
                mistakes=[Mistake(1 + inverted, INVERTED_SIGN), Mistake(inverted, FORGOT_CARRIER)],
                follow_through=ratio_from,
                other_routes=[lambda teeth: ratio_from(teeth, SIGNS[inverted > 0])],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Both meshes have the same center distance: the length of the carrier.",
            "Hold H and count the external meshes from 1 to 3.",
        ]

    def solution(self) -> list[str]:
        z1, z2, step, z3 = self.gears.teeth
        first, second = ("+" if sense > 0 else "-" for sense in self.senses)
        inverted = self.gears.inverted_ratio
        return [
            f"""Concentricity: $z_1 {first} z_2 = z_3 {second} z_{{2'}}$, that is,
            ${z1} {first} {z2} = z_3 {second} {step}$. So $z_3 = {z3}$.""",
            self.gears.inverted_step(),
            f"""That is {SIGNS[inverted > 0].lower()}. With gear 3 held,
            $i_{{1H}} = 1 - i_{{13}}^H = {number(1 - inverted)}$.""",
        ]


class ThreeK(
    Problem, name="trains.3k", title="A 3K reducer", lesson=19, section="3K", level="exam"
):
    sun: int
    planet: int
    step: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        planet = rng.randint(21, 42)
        step = planet + rng.choice([-6, -4, -3, -3, 3, 6])
        drawn = cls(rng.choice([18, 21, 24]), planet, step, rng.choice([960, 1440, 2880]))
        require(step >= 17 and drawn.design.ok, "three planets must fit")
        slow = drawn.ratios[1]
        require(slow > 0.03 or slow < -0.08, "four digits would not be enough")
        return drawn

    @cached_property
    def design(self) -> ToothDesign:
        arm = self.sun + self.planet
        return check_teeth((self.sun, self.planet, arm + self.planet, self.step, arm + self.step))

    @cached_property
    def ratios(self) -> tuple[Any, Any, Any]:
        """From 1 to H, from 4 to H, and from 1 to 4."""
        n = self.design.train().solve({"H": 1}).speed
        return n["1"], n["4"], n["1"] / n["4"]

    def statement(self) -> str:
        z1, z2, z3, step, _ = self.design.teeth
        return f"""Sun 1 is driven at $n_1 = +{self.speed}$ r/min, ring 3 is fixed, and ring 4 is
            the output. The teeth are $z_1 = {z1}$, $z_2 = {z2}$, $z_{{2'}} = {step}$ and
            $z_3 = {z3}$. Take the sun's sense as positive. {ONE_MODULE}"""

    def figure(self) -> Figure:
        return _three_k_sketch()

    def parts(self) -> list[Part]:
        _, z2, z3, step, z4 = self.design.teeth
        first, second, ratio = self.ratios
        return [
            Part(
                "ring_teeth",
                "How many teeth has ring 4?",
                Count(z4),
                possible=(step + 1, math.inf),
            ),
            Part(
                "carrier_ratio",
                "Find $i_{1H} = n_1/n_H$.",
                Quantity(first, positive="same"),
                mistakes=[Mistake(2 - first, INVERTED_SIGN), Mistake(1 - first, FORGOT_CARRIER)],
            ),
            Part(
                "ratio",
                f"Find $i_{{14}} = n_1/n_4$, with its sign. {KEEP_DIGITS}",
                Quantity(ratio, positive="same"),
                weight=3,
                mistakes=[
                    Mistake(first / (2 - second), INVERTED_SIGN),
                    Mistake(first * second, "$n_1/n_4$ is $i_{1H}$ divided by $i_{4H}$."),
                ],
                follow_through=lambda ring_teeth, carrier_ratio: (
                    carrier_ratio / (1 - z3 * step / (z2 * ring_teeth))
                ),
                other_routes=[lambda ring_teeth: first / (1 - z3 * step / (z2 * ring_teeth))],
            ),
            Part(
                "speed",
                "Find $n_4$ in r/min, with its sign.",
                Quantity(self.speed / ratio, "r/min", positive="same"),
                follow_through=lambda ratio: self.speed / ratio,
            ),
        ]

    def from_printed(self) -> dict[str, float]:
        return {}  # the ring's teeth are exact

    def hints(self) -> list[str]:
        return [
            "There are two planetary trains on one carrier: 1-2-3 and 4-2′-2-3. Both have 3 held.",
            "Find $i_{1H}$ and $i_{4H}$, and divide.",
        ]

    def solution(self) -> list[str]:
        z1, z2, z3, step, z4 = self.design.teeth
        first, second, ratio = self.ratios
        return [
            f"Concentricity: $z_4 - z_{{2'}} = z_1 + z_2$, so $z_4 = {z4}$.",
            f"Train 1-2-3: $i_{{1H}} = 1 + z_3/z_1 = 1 + {z3}/{z1} = {number(first)}$.",
            "Train 4-2′-2-3 has two internal meshes, so it is positive:\n\n"
            rf"$$i_{{4H}} = 1 - \frac{{z_{{2'}} z_3}}{{z_4 z_2}} = 1 - \frac{{{step} \times {z3}}}"
            rf"{{{z4} \times {z2}}} = {exact(second)}.$$",
            f"""So $i_{{14}} = i_{{1H}}/i_{{4H}} = {number(ratio)}$, and
            $n_4 = {self.speed}/{signed(ratio)} = {number(self.speed / ratio)}$ r/min.""",
        ]
