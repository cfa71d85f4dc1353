"""Trains that must be split before they can be solved."""

from fractions import Fraction
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_train
from kinelab.trains import GearTrain, external, internal
from kinelab_grader.answers import Choices, Essay, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, signed
from kinelab_problems.trains._sets import (
    INVERTED_SIGN,
    SIGN_RULE,
    UPSIDE_DOWN,
    BasicSet,
    draw_teeth,
)


class Winch(
    Problem,
    name="trains.winch",
    title="A closed differential",
    lesson=18,
    section="Compound trains",
    level="exam",
):
    kind: str
    teeth: tuple[int, ...]
    closing: tuple[int, int]  # z3′ and z4
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        kind = rng.choice(["simple", "sun-ring"])
        closing = rng.randrange(18, 31, 2), rng.randint(20, 34)
        return cls(kind, draw_teeth(kind, rng), closing, rng.choice([720, 960, 1450]))

    @cached_property
    def gears(self) -> BasicSet:
        return BasicSet(self.kind, self.teeth)

    @property
    def drum_teeth(self) -> int:
        return self.closing[0] + 2 * self.closing[1]

    @cached_property
    def train(self) -> GearTrain:
        sun, idler = self.closing
        drum = internal("4", idler, "H", self.drum_teeth, labels=("4", "5"))
        return GearTrain([*self.gears.train.meshes, external("3", sun, "4", idler), drum])

    def statement(self) -> str:
        return f"""The motor of a winch drives gear 1 at $n_1 = +{self.speed}$ r/min. The output,
            a rope drum, is one body with the arm H and ring gear 5. Gears 3 and 3′ are one body.
            Take the motor's sense as positive."""

    def figure(self) -> Figure:
        return draw_train(self.train, input="1", output="H")

    def parts(self) -> list[Part]:
        train, inverted = self.train, self.gears.inverted_ratio
        ratio, closing = train.ratio("1", "H"), train.ratio("3", "H")
        meshes = [
            "Gear {} with gear {}".format(*sorted(gear.label for gear in pair))
            for pair in train.gear_pairs
        ]

        def overall(inverted_ratio: float, closing_ratio: float) -> float:
            return 1 + inverted_ratio * (closing_ratio - 1)

        return [
            Part(
                "split",
                "Split the train. Which meshes belong to its epicyclic part?",
                Choices(meshes[:2], meshes),
            ),
            Part(
                "inverted_ratio",
                "Find $i_{13}^H$, the ratio from 1 to 3 as seen from H, with its sign.",
                Quantity(inverted, positive="same"),
                mistakes=[Mistake(-inverted, INVERTED_SIGN), Mistake(1 / inverted, UPSIDE_DOWN)],
            ),
            Part(
                "closing_ratio",
                "Find $i_{35} = n_3/n_5$, with its sign.",
                Quantity(closing, positive="same"),
                mistakes=[
                    Mistake(-closing, f"The sign is wrong. {SIGN_RULE}"),
                    Mistake(1 / closing, UPSIDE_DOWN),
                ],
            ),
            Part(
                "drum_speed",
                "Find the drum's speed $n_H$ in r/min, with its sign.",
                Quantity(self.speed / ratio, "r/min", positive="same"),
                weight=3,
                mistakes=[
                    Mistake(
                        self.speed / (1 - inverted),
                        "Ring 3 is not held: it turns, tied to the drum through gear 4.",
                    ),
                    Mistake(
                        self.speed / (inverted * closing),
                        "The two ratios cannot be multiplied: one is seen from the arm, "
                        "the other from the frame.",
                    ),
                ],
                follow_through=lambda inverted_ratio, closing_ratio: (
                    self.speed / overall(inverted_ratio, closing_ratio)
                ),
            ),
            Part(
                "why",
                "Why can you not invert the whole train about H and treat it all as fixed-axis?",
                Essay(
                    "Gear 4 turns on a pin in the frame. Seen from H the frame turns, so gear 4 "
                    "becomes a planet, and the train is still epicyclic. An inversion stops only "
                    "the axes that H carries; each carrier needs its own equation."
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Find the gear whose axis moves, what carries it, and what it meshes with.",
            "What is left has fixed axes. It ties the speed of ring 3 to the drum's.",
            "Put $n_3 = i_{35} n_H$ into $(n_1 - n_H)/(n_3 - n_H) = i_{13}^H$.",
        ]

    def solution(self) -> list[str]:
        inverted, ratio = self.gears.inverted_ratio, self.train.ratio("1", "H")
        closing = Fraction(-self.drum_teeth, self.closing[0])
        return [
            "Only planet 2 has a moving axis. With its carrier H and the central gears 1 and 3 it "
            "forms a differential. Gears 3′, 4 and 5 form a fixed-axis train.",
            self.gears.inverted_step(),
            "The fixed-axis part has one external mesh, and 4 is an idler:\n\n"
            rf"$$i_{{35}} = -\frac{{z_5}}{{z_{{3'}}}} = -\frac{{{self.drum_teeth}}}"
            rf"{{{self.closing[0]}}} = {number(closing)}.$$",
            "Since $n_5 = n_H$, put $n_3 = i_{35} n_H$ into the first equation:\n\n"
            rf"$$i_{{1H}} = 1 + i_{{13}}^H (i_{{35}} - 1) = 1 + {signed(inverted)}"
            f"({number(closing)} - 1) = {number(ratio)}.$$",
            f"$n_H = {self.speed}/{number(ratio)} = {number(self.speed / ratio)}$ r/min, "
            "in the same sense as the motor.",
        ]
