"""Helical gears on crossed shafts."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.gears import CrossedHelicalPair
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.gears._shared import (
    CLOSELY,
    MODULES,
    mm,
    size,
)


class Crossed(
    Problem,
    name="gears.crossed-helical",
    title="Crossed helical gears",
    lesson=17,
    section="Crossed helical gears",
):
    module: float
    teeth: tuple[int, int]
    shaft_angle: int
    helix: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth, shafts = (rng.randrange(14, 25), rng.randrange(28, 51)), rng.choice([70, 80, 90])
        helix, speed = rng.randrange(50, 61, 5), rng.randrange(300, 1201, 100)
        return cls(rng.choice(MODULES[:4]), teeth, shafts, helix, speed)

    @cached_property
    def pair(self) -> CrossedHelicalPair:
        helices = self.helix * deg, (self.shaft_angle - self.helix) * deg
        return CrossedHelicalPair(self.module, self.teeth, helices)

    def statement(self) -> str:
        return rf"""Two unshifted right-handed helical gears join shafts that cross, without
            meeting, at $\Sigma = {self.shaft_angle}^\circ$. They have $m_n = {self.module:g}$ mm,
            $z_1 = {self.teeth[0]}$, $z_2 = {self.teeth[1]}$ and $\beta_1 = {self.helix}^\circ$.
            Gear 1 turns at {self.speed} r/min. {CLOSELY}"""

    def parts(self) -> list[Part]:
        pair, (d1, d2) = self.pair, self.pair.diameters
        first, second = self.helix * deg, (self.shaft_angle - self.helix) * deg
        rim = self.speed * rpm * d1 / 2000

        def along_the_teeth(speed: float) -> float:
            return rim * math.sin(first) + speed * rpm * d2 / 2000 * math.sin(second)

        def by_cosine_rule(speed: float) -> float:
            other = speed * rpm * d2 / 2000
            return math.sqrt(rim**2 + other**2 - 2 * rim * other * math.cos(first + second))

        return [
            Part(
                "distance",
                "Find the center distance, in mm.",
                size(pair.center_distance),
                mistakes=[
                    Mistake(d1 * (1 + pair.ratio) / 2, "Each gear has its own transverse module.")
                ],
            ),
            Part(
                "speed",
                "Find the size of gear 2's speed, in r/min.",
                Quantity(self.speed / pair.ratio, "r/min", positive="any"),
                mistakes=[Mistake(self.speed * d1 / d2, "Use the teeth, not the diameters.")],
            ),
            Part(
                "sliding",
                "How fast do the teeth slide along each other at the pitch point, in m/s?",
                Quantity(pair.sliding_speed(self.speed * rpm) / 1000, "m/s", positive="any"),
                mistakes=[Mistake(rim, "This is gear 1's rim speed.")],
                follow_through=along_the_teeth,
                other_routes=[by_cosine_rule],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"For gears of one hand, $\Sigma = \beta_1 + \beta_2$.",
            "The two rim velocities agree across the teeth. Along the teeth they are opposed.",
        ]

    def solution(self) -> list[str]:
        pair, (d1, d2), omega = self.pair, self.pair.diameters, self.speed * rpm
        return [
            rf"""$\beta_2 = \Sigma - \beta_1 = {self.shaft_angle - self.helix}^\circ$. From
            $d = m_n z/\cos\beta$, $d_1 = {mm(d1)}$ and $d_2 = {mm(d2)}$, so
            $a = {mm(pair.center_distance)}$.""",
            f"$n_2 = n_1 z_1/z_2 = {number(self.speed / pair.ratio)}$ r/min.",
            rf"""$v_1 = \omega_1 d_1/2 = {number(omega * d1 / 2000)}$ m/s, and $v_s =
            v_1\sin\Sigma/\cos\beta_2 = {number(pair.sliding_speed(omega) / 1000)}$ m/s.""",
        ]
