"""One epicyclic set, by the inverted train."""

import math
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_train
from kinelab_grader.answers import Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.trains._sets import (
    FORGOT_CARRIER,
    INVERTED_SIGN,
    STEPPED,
    UPSIDE_DOWN,
    BasicSet,
    draw_teeth,
    ratio_from_inverted,
    willis_with_one_held,
)

# Input, output and held member.
DRIVES = (("1", "H", "3"), ("H", "1", "3"), ("3", "H", "1"), ("H", "3", "1"))


class SimplePlanetary(
    Problem,
    name="trains.planetary",
    title="A simple planetary set",
    lesson=18,
    section="Epicyclic trains",
    level="drill",
):
    sun: int
    planet: int
    drive: tuple[str, str, str]
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sun, planet, _ = draw_teeth("simple", rng)
        require(sun != planet, "equal gears hide mistakes")
        return cls(sun, planet, rng.choice(DRIVES), rng.randrange(200, 1501, 50))

    def with_ring(self, ring: int) -> BasicSet:
        return BasicSet("simple", (self.sun, self.planet, ring))

    @property
    def gears(self) -> BasicSet:
        return self.with_ring(self.sun + 2 * self.planet)

    def statement(self) -> str:
        source, target, held = self.drive
        return f"""Sun 1 has $z_1 = {self.sun}$ teeth and planet 2 has $z_2 = {self.planet}$. They
            and ring 3 are standard gears of one module. Gear {held} is held, {source} is driven at
            $n_{source} = +{self.speed}$ r/min, and {target} is the output. Take the input's sense
            as positive."""

    def figure(self) -> Figure:
        source, target, held = self.drive
        return draw_train(self.gears.train, teeth=False, input=source, output=target, held=held)

    def parts(self) -> list[Part]:
        source, target, held = self.drive
        train, inverted = self.gears.train, self.gears.inverted_ratio
        ratio, speed = train.ratio(*self.drive), train.solve({source: self.speed, held: 0}).speed

        def planet_speed(ratio: float, gear: str, teeth: float) -> float:
            """By the mesh with one central gear. A ring's ``teeth`` are negative."""
            known = {held: 0, source: self.speed, target: self.speed / ratio}
            return known["H"] - teeth / self.planet * (known[gear] - known["H"])

        return [
            Part(
                "ring_teeth",
                "How many teeth has the ring?",
                Count(self.gears.teeth[2]),
                mistakes=[
                    Mistake(
                        self.sun + self.planet,
                        "The ring's radius spans the sun's radius and the planet's whole diameter.",
                    )
                ],
                possible=(self.sun + 1, math.inf),
            ),
            Part(
                "ratio",
                f"Find the ratio $i_{{{source}{target}}} = n_{source}/n_{target}$, with its sign.",
                Quantity(ratio, positive="same"),
                weight=2,
                mistakes=[
                    Mistake(ratio_from_inverted(-inverted, source, target), INVERTED_SIGN),
                    Mistake(1 / ratio, UPSIDE_DOWN),
                    Mistake(inverted, FORGOT_CARRIER),
                ],
                follow_through=lambda ring_teeth: ratio_from_inverted(
                    -ring_teeth / self.sun, source, target
                ),
            ),
            Part(
                "planet_speed",
                "Find the planet's speed $n_2$ as seen from the frame, in r/min, with its sign.",
                Quantity(speed["2"], "r/min", positive="same"),
                weight=2,
                mistakes=[
                    Mistake(
                        speed["2"] - speed["H"],
                        "This is the planet's speed on its pin, $n_2 - n_H$. Add the carrier's.",
                    )
                ],
                follow_through=lambda ratio: planet_speed(ratio, "1", self.sun),
                other_routes=[lambda ring_teeth, ratio: planet_speed(ratio, "3", -ring_teeth)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "With one module, radii are proportional to teeth. Add them up from the center.",
            "Seen from the carrier, this is a fixed-axis train with speeds $n - n_H$.",
            "For the planet, use one mesh alone: $(n_2 - n_H)/(n_1 - n_H) = -z_1/z_2$.",
        ]

    def solution(self) -> list[str]:
        source, target, held = self.drive
        train = self.gears.train
        ratio, n = train.ratio(*self.drive), train.solve({source: self.speed, held: 0}).speed
        return [
            f"Sun and ring share an axis, so $z_3 = z_1 + 2 z_2 = {self.gears.teeth[2]}$.",
            self.gears.inverted_step(),
            f"Put $n_{held} = 0$:\n\n$${willis_with_one_held(source, target)} = {number(ratio)}.$$",
            rf"""So $n_{target} = {self.speed}/{number(ratio)} = {number(n[target])}$ r/min, and
            the sun's mesh gives $n_2 = n_H - \frac{{z_1}}{{z_2}}(n_1 - n_H) = {number(n["H"])} -
            \frac{{{self.sun}}}{{{self.planet}}}({number(n["1"])} - {number(n["H"])})
            = {number(n["2"])}$ r/min.""",
        ]


class Differential(
    Problem, name="trains.differential", title="Two inputs", lesson=18, section="Epicyclic trains"
):
    kind: str
    teeth: tuple[int, ...]
    n1: int
    n3: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        kind = rng.choice(STEPPED)
        speeds = rng.randrange(100, 601, 20), -rng.randrange(40, 301, 20)
        drawn = cls(kind, draw_teeth(kind, rng), *speeds)
        inverted = BasicSet(kind, drawn.teeth).inverted_ratio
        require(abs(drawn.n1 - inverted * drawn.n3) > drawn.n1 / 5, "the inputs nearly cancel")
        return drawn

    def carrier_speed(self, inverted: float, n3: int) -> float:
        return (self.n1 - inverted * n3) / (1 - inverted)

    def statement(self) -> str:
        return f"""In this train, gear 1 turns at {self.n1} r/min, and gear 3 turns at
            {-self.n3} r/min the opposite way. Take gear 1's sense as positive."""

    def figure(self) -> Figure:
        return draw_train(BasicSet(self.kind, self.teeth).train, input=["1", "3"], output="H")

    def parts(self) -> list[Part]:
        gears = BasicSet(self.kind, self.teeth)
        inverted = gears.inverted_ratio
        carrier = gears.train.solve({"1": self.n1, "3": self.n3}).speed["H"]
        return [
            Part(
                "mobility",
                "Count the links and pairs. What is the train's mobility $F$?",
                Count(gears.train.mobility),
                mistakes=[Mistake(1, "Neither central gear is held, so both are moving links.")],
            ),
            Part(
                "inverted_ratio",
                "Find $i_{13}^H$, the ratio from 1 to 3 as seen from H, with its sign.",
                Quantity(inverted, positive="same"),
                weight=2,
                mistakes=[
                    Mistake(-inverted, INVERTED_SIGN),
                    Mistake(1 / inverted, UPSIDE_DOWN),
                    Mistake(
                        self.n1 / self.n3,
                        "This is $n_1/n_3$. The inverted ratio depends on the teeth alone.",
                    ),
                ],
            ),
            Part(
                "carrier_speed",
                "Find the carrier's speed $n_H$ in r/min, with its sign.",
                Quantity(carrier, "r/min", positive="same"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.carrier_speed(inverted, -self.n3),
                        "Gear 3 turns against gear 1, so its speed goes in with a minus sign.",
                    )
                ],
                follow_through=lambda inverted_ratio: self.carrier_speed(inverted_ratio, self.n3),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Is either central gear fixed to the frame?",
            "Hold H in your mind, and follow the meshes from 1 to 3 as in a fixed-axis train.",
            "Put both speeds, with their signs, into $(n_1 - n_H)/(n_3 - n_H) = i_{13}^H$.",
        ]

    def solution(self) -> list[str]:
        gears = BasicSet(self.kind, self.teeth)
        inverted = gears.inverted_ratio
        return [
            r"Planet 2 rides on H and neither central gear is held. With four moving links, four "
            r"bearings and two meshes, $F = 3 \times 4 - 2 \times 4 - 2 = 2$: a differential.",
            gears.inverted_step(),
            f"Solve for $n_H$, with $n_1 = {self.n1}$ and $n_3 = {self.n3}$:\n\n"
            rf"$$n_H = \frac{{n_1 - i_{{13}}^H n_3}}{{1 - i_{{13}}^H}} = \frac{{{self.n1} - "
            rf"{signed(inverted)} \times ({self.n3})}}{{1 - {signed(inverted)}}} = "
            rf"{number(self.carrier_speed(inverted, self.n3))} \text{{ r/min}}.$$",
        ]
