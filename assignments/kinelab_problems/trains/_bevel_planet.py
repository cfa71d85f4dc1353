"""A planet whose axis crosses its carrier's."""

import math
from collections.abc import Mapping
from functools import cached_property
from random import Random
from typing import Any, Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_train
from kinelab.trains import GearTrain, bevel
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._alternatives import described


class BevelPlanet(
    Problem,
    name="trains.bevel-planet",
    title="A bevel planet",
    lesson=20,
    section="Bevel planets",
    level="exam",
):
    teeth: tuple[int, int, int, int]
    n1: int
    n3: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        z1, z2, step, z3 = (rng.randrange(low, low + 21, 2) for low in (20, 18, 28, 36))
        require(step - z2 >= 6 and z3 - z1 >= 6, "the planet's two gears must differ visibly")
        drawn = cls((z1, z2, step, z3), rng.randrange(200, 901, 50), rng.randrange(-120, 121, 20))
        require(abs(drawn.speed["H"]) > drawn.n1 / 4, "the inputs nearly cancel")
        require(drawn.n1 > 2 * drawn.n3, "the planet hardly turns on its pin")
        return drawn

    @cached_property
    def train(self) -> GearTrain:
        z1, z2, step, z3 = self.teeth
        left = bevel("1", z1, "2", z2, sides=("-x", "+y"), carrier="H")
        return GearTrain([left, bevel("2", step, "3", z3, sides=("+y", "+x"), carrier="H")])

    @cached_property
    def speed(self) -> Mapping[str, Any]:
        return self.train.solve({"1": self.n1, "3": self.n3}).speed

    def statement(self) -> str:
        other = f"gear 3 at ${self.n3:+}$ r/min" if self.n3 else "gear 3 is at rest"
        return f"""The bevel planet 2-2′ turns on a pin of the carrier H, perpendicular to the
            common axis of gears 1 and 3. Gear 1 turns at $+{self.n1}$ r/min, and {other}. Take the
            sense of gear 1 as positive. The figure is not to scale."""

    def figure(self) -> Figure:
        figure, (z1, z2, step, z3) = draw_train(self.train), self.teeth
        teeth = f"Gear 1 has {z1} teeth, gear 2 has {z2}, gear 2′ has {step} and gear 3 has {z3}."
        return described(figure, f"{figure.alt} {teeth}")

    def parts(self) -> list[Part]:
        inverted = self.train.ratio("1", "3", held="H")
        carrier, spin = self.speed["H"], abs(self.speed["2"])
        z1, z2, step, z3 = self.teeth
        return [
            Part(
                "inverted_ratio",
                "Find $i_{13}^H = (n_1 - n_H)/(n_3 - n_H)$, with its sign.",
                Quantity(inverted, positive="same"),
                mistakes=[
                    Mistake(
                        -inverted,
                        "Counting external meshes fails for bevel gears. Hold H and use arrows: "
                        "gears on opposite sides of the planet turn opposite ways.",
                    )
                ],
            ),
            Part(
                "carrier_speed",
                "Find $n_H$ in r/min, with its sign.",
                Quantity(carrier, "r/min", positive="same"),
                weight=2,
                follow_through=lambda inverted_ratio: (
                    (self.n1 - inverted_ratio * self.n3) / (1 - inverted_ratio)
                ),
            ),
            Part(
                "spin",
                "Find the size of the planet's speed on its pin, $|n_2^H|$, in r/min.",
                Quantity(spin, "r/min", positive="any"),
                mistakes=[Mistake(self.n1 * z1 / z2, "The mesh sees $n_1 - n_H$, not $n_1$.")],
                follow_through=lambda carrier_speed: abs(self.n1 - carrier_speed) * z1 / z2,
                other_routes=[lambda carrier_speed: abs(self.n3 - carrier_speed) * z3 / step],
            ),
            Part(
                "absolute_speed",
                "Find the size of the planet's absolute angular velocity, in r/min.",
                Quantity(math.hypot(carrier, spin), "r/min", positive="any"),
                mistakes=[
                    Mistake(
                        spin + abs(carrier),
                        "The two rotations are about axes at right angles. Add them as vectors.",
                    )
                ],
                follow_through=lambda carrier_speed, spin: math.hypot(carrier_speed, spin),
            ),
            Part(
                "tilt",
                "Find the acute angle between that angular velocity and the pin, in degrees.",
                Angle(_tilt(carrier, spin)),
                mistakes=[Mistake(_tilt(spin, carrier), "This is its angle to the main axis.")],
                follow_through=_tilt,
                other_routes=[
                    lambda spin, absolute_speed: math.degrees(math.acos(spin / absolute_speed)),
                    lambda carrier_speed, absolute_speed: math.degrees(
                        math.asin(abs(carrier_speed) / absolute_speed)
                    ),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Hold H. The size of the ratio comes from the teeth, and its sign from arrows.",
            "Seen from H, gears 1 and 2 are a plain bevel pair: $z_1 |n_1 - n_H| = z_2 |n_2^H|$.",
            "The planet turns with H and on its pin at once. Draw the two vectors head to tail.",
        ]

    def solution(self) -> list[str]:
        z1, z2, step, z3 = self.teeth
        inverted = self.train.ratio("1", "3", held="H")
        carrier, spin = self.speed["H"], abs(self.speed["2"])
        return [
            "With H held, gears 1 and 3 touch opposite sides of the planet and turn opposite "
            rf"ways: $i_{{13}}^H = -\frac{{z_2 z_3}}{{z_1 z_{{2'}}}} = -\frac{{{z2} \times {z3}}}"
            rf"{{{z1} \times {step}}} = {number(inverted)}$.",
            rf"$$n_H = \frac{{n_1 - i_{{13}}^H n_3}}{{1 - i_{{13}}^H}} = \frac{{{self.n1} + "
            rf"{number(-inverted)} \times {signed(self.n3)}}}{{{number(1 - inverted)}}} = "
            rf"{number(carrier)} \text{{ r/min}}.$$",
            rf"The first mesh gives $|n_2^H| = \frac{{{z1}}}{{{z2}}}({self.n1} - {signed(carrier)})"
            f" = {number(spin)}$ r/min.",
            rf"The two rotations are at right angles, so $|n_2| = \sqrt{{{signed(carrier)}^2 + "
            rf"{number(spin)}^2}} = {number(math.hypot(carrier, spin))}$ r/min, at "
            rf"$\arctan({number(abs(carrier))}/{number(spin)}) = {number(_tilt(carrier, spin))}°$ "
            "to the pin.",
        ]


def _tilt(carrier_speed: float, spin: float) -> float:
    return math.degrees(math.atan2(abs(carrier_speed), abs(spin)))
