"""Directions by arrows, through bevel gears and a worm."""

from functools import cache, cached_property
from random import Random
from typing import Literal, Self

from kinelab.draw import Figure
from kinelab.trains import GearTrain, bevel, external, worm
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems._alternatives import described
from kinelab_problems.trains._sets import UPSIDE_DOWN

SIDEWAYS = ("To the left", "To the right")
SENSES = ("Clockwise", "Counterclockwise")


class WormAndBevel(
    Problem, name="trains.worm-and-bevel", title="Follow the arrows", lesson=18, section="Arrows"
):
    teeth: tuple[int, ...]
    sides: tuple[str, str]
    hand: Literal["right", "left"]
    wheel_side: str
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        spur = rng.randint(18, 24), rng.randint(30, 54)
        cones = rng.randint(17, 22), rng.randint(25, 40)
        teeth = (*spur, *cones, rng.choice([1, 2, 4]), rng.randint(32, 60))
        sides = rng.choice(["-x", "+x"]), rng.choice(["-y", "+y"])
        hand: Literal["right", "left"] = "right" if rng.random() < 0.5 else "left"
        wheel_side = "+x" if sides[0] == "-x" else "-x"
        return cls(
            teeth, sides, hand, wheel_side, rng.choice([1, -1]) * rng.choice([720, 960, 1440])
        )

    @cached_property
    def train(self) -> GearTrain:
        z1, z2, pinion, z3, starts, z4 = self.teeth
        return GearTrain(
            [
                external("1", z1, "2", z2),
                bevel("2", pinion, "3", z3, sides=self.sides),
                worm("3", starts, "4", z4, hand=self.hand, axis="y", wheel_side=self.wheel_side),
            ]
        )

    def statement(self) -> str:
        z1, z2, pinion, z3, _, z4 = self.teeth
        return f"""Spur gear 1 turns at {abs(self.speed)} r/min, and its arrow shows which way its
            near side moves. Gears 2′ and 3 are bevel gears. On the upright shaft, 3′ is a
            {self.hand}-hand worm with $z_{{3'}} = {self.teeth[4]}$
            thread{"s" * (self.teeth[4] > 1)}, which drives wheel 4. The other gears have
            $z_1 = {z1}$, $z_2 = {z2}$, $z_{{2'}} = {pinion}$, $z_3 = {z3}$ and $z_4 = {z4}$."""

    def figure(self) -> Figure:
        return _sketch(self.sides, self.hand, self.wheel_side, self.speed > 0)

    def parts(self) -> list[Part]:
        n = self.train.solve({"1": self.speed}).speed
        ratio, rightward, counter = abs(n["1"] / n["4"]), n["3"] > 0, n["4"] > 0
        return [
            Part(
                "ratio",
                "Find the size of the ratio $i_{14}$.",
                Quantity(ratio, positive="any"),
                weight=2,
                mistakes=[Mistake(1 / ratio, UPSIDE_DOWN)],
            ),
            Part(
                "speed",
                "How fast does wheel 4 turn, in r/min? Give the size only.",
                Quantity(abs(n["4"]), "r/min", positive="any"),
                follow_through=lambda ratio: abs(self.speed / ratio),
            ),
            Part(
                "worm",
                "Which way does the near side of the worm move?",
                Choice(SIDEWAYS[rightward], SIDEWAYS),
                mistakes=[
                    Mistake(
                        SIDEWAYS[not rightward],
                        "The arrow flips across the spur mesh. On bevel gears, both arrows point "
                        "toward the mesh or both away from it.",
                    )
                ],
            ),
            Part(
                "wheel",
                "Which way does wheel 4 turn in the figure?",
                Choice(SENSES[counter], SENSES),
                weight=2,
                mistakes=[
                    Mistake(
                        SENSES[not counter],
                        "Grip the worm with the hand that matches its thread. The wheel's teeth "
                        "move against the thumb.",
                    )
                ],
                follow_through=lambda worm: SENSES[counter == (worm == SIDEWAYS[rightward])],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The size of the ratio is driven teeth over driving teeth, whatever the kind of gear.",
            "Draw an arrow on each shaft in turn. The rule $(-1)^m$ does not apply here.",
        ]

    def solution(self) -> list[str]:
        z1, z2, pinion, z3, starts, z4 = self.teeth
        n = self.train.solve({"1": self.speed}).speed
        toward = (n["2"] < 0) == (self.sides[1] == "+y")
        thumb_up = (n["3"] > 0) == (self.hand == "right")
        return [
            rf"$$|i_{{14}}| = \frac{{z_2 z_3 z_4}}{{z_1 z_{{2'}} z_{{3'}}}} = \frac{{{z2} \times "
            rf"{z3} \times {z4}}}{{{z1} \times {pinion} \times {starts}}} = "
            rf"{number(abs(n['1'] / n['4']))}, \qquad |n_4| = {number(abs(n['4']))} "
            r"\text{ r/min}.$$",
            f"""The spur mesh flips the arrow, so that of shaft 2 points
            {"up" if n["2"] < 0 else "down"}, which is {"toward" if toward else "away from"} the
            bevel mesh. The arrow of gear 3 must do the same, so it points
            {SIDEWAYS[n["3"] > 0].lower()}.""",
            f"""Curl the fingers of the {self.hand} hand that way around the worm. The thumb points
            {"up" if thumb_up else "down"}, so the wheel's teeth at the mesh move
            {"down" if thumb_up else "up"}, and wheel 4 turns {SENSES[n["4"] > 0].lower()}.""",
        ]


@cache
def _sketch(
    sides: tuple[str, str], hand: Literal["right", "left"], wheel_side: str, positive: bool
) -> Figure:
    train = WormAndBevel((20, 44, 20, 36, 1, 50), sides, hand, wheel_side, 1).train
    figure = train.plot(teeth=False, arrows={"1": 1 if positive else -1})
    return described(figure, f"{figure.alt} Here +x is to the right, and +y is up.")
