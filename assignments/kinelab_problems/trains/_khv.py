"""The K-H-V train, whose planet and ring differ by a few teeth."""

from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_khv
from kinelab.trains import GearTrain, internal
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.trains._sets import (
    UPSIDE_DOWN,
)

_khv_sketch = cache(draw_khv)


class SmallDifference(
    Problem, name="trains.khv", title="A K-H-V reducer", lesson=19, section="K-H-V", level="drill"
):
    planet: int
    ring: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        planet = rng.randint(28, 70)
        return cls(planet, planet + rng.randint(1, 4), rng.choice([720, 960, 1440]))

    @cached_property
    def train(self) -> GearTrain:
        return GearTrain([internal("V", self.planet, "2", self.ring, carrier="H")])

    def statement(self) -> str:
        return f"""The eccentric H turns at $n_H = +{self.speed}$ r/min. Planet 1 has
            $z_1 = {self.planet}$ teeth and ring 2 has $z_2 = {self.ring}$. The coupling W makes
            shaft V turn exactly as the planet does. Take the sense of H as positive."""

    def figure(self) -> Figure:
        return _khv_sketch()

    def parts(self) -> list[Part]:
        ratio, other = self.train.ratio("H", "V", "2"), self.train.ratio("H", "2", "V")
        backward = "The planet rolls backward inside the ring: it turns against the eccentric."
        return [
            Part(
                "ratio",
                "With the ring fixed, find $i_{HV} = n_H/n_V$, with its sign.",
                Quantity(ratio, positive="same"),
                weight=2,
                mistakes=[Mistake(-ratio, backward), Mistake(1 / ratio, UPSIDE_DOWN)],
            ),
            Part(
                "speed",
                "Find $n_V$ in r/min, with its sign.",
                Quantity(self.speed / ratio, "r/min", positive="same"),
                follow_through=lambda ratio: self.speed / ratio,
            ),
            Part(
                "ring_ratio",
                "Now V is held and the ring is the output. Find $i_{H2} = n_H/n_2$, with its sign.",
                Quantity(other, positive="same"),
                weight=2,
                mistakes=[
                    Mistake(ratio, "Holding V is not the same as holding the ring: put $n_1 = 0$.")
                ],
                follow_through=lambda ratio: 1 - ratio,
            ),
        ]

    def hints(self) -> list[str]:
        return ["Write Willis's equation for the one mesh, between the planet and the ring."]

    def solution(self) -> list[str]:
        z1, z2 = self.planet, self.ring
        ratio, other = self.train.ratio("H", "V", "2"), self.train.ratio("H", "2", "V")
        return [
            r"The mesh is internal, so $(n_1 - n_H)/(n_2 - n_H) = +z_2/z_1$, and $n_V = n_1$.",
            "With $n_2 = 0$:\n\n"
            rf"$$i_{{HV}} = -\frac{{z_1}}{{z_2 - z_1}} = -\frac{{{z1}}}{{{z2 - z1}}} = "
            rf"{number(ratio)}, \qquad n_V = {number(self.speed / ratio)} \text{{ r/min}}.$$",
            "With $n_1 = 0$:\n\n"
            rf"$$i_{{H2}} = \frac{{z_2}}{{z_2 - z_1}} = \frac{{{z2}}}{{{z2 - z1}}} = "
            rf"{number(other)}.$$",
        ]
