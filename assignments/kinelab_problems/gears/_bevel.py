"""Straight bevel gears."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.gears import draw_bevel
from kinelab.gears import BevelPair
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.gears._shared import CLOSELY, MODULES, angle, degrees, mm, size


class Bevel(
    Problem,
    name="gears.bevel",
    title="A straight bevel pair",
    lesson=17,
    section="Straight bevel gears",
):
    module: float
    teeth: tuple[int, int]
    shaft_angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth = rng.randrange(16, 25), rng.randrange(28, 46)
        return cls(rng.choice(MODULES), teeth, rng.choice([90, 90, 90, 60, 75]))

    @cached_property
    def pair(self) -> BevelPair:
        return BevelPair(self.module, self.teeth, shaft_angle=self.shaft_angle * deg)

    def statement(self) -> str:
        return rf"""Standard straight bevel gears with $z_1 = {self.teeth[0]}$ and
            $z_2 = {self.teeth[1]}$ join shafts that meet at $\Sigma = {self.shaft_angle}^\circ$.
            At the large end, the module is $m = {self.module:g}$ mm and the addendum coefficient
            $h_a^* = 1$. {CLOSELY}"""

    def figure(self) -> Figure:
        return draw_bevel(self.pair, back_cones=False)

    def parts(self) -> list[Part]:
        pair, (z1, z2), m = self.pair, self.teeth, self.module
        cone = pair.pitch_angles[0]
        return [
            Part(
                "cone_angle",
                r"Find the pinion's pitch cone angle $\delta_1$, in degrees.",
                angle(cone),
                mistakes=[Mistake(pair.pitch_angles[1] / deg, "This is the large gear's cone.")],
                possible=(0, self.shaft_angle),
            ),
            Part(
                "cone_distance",
                "Find the cone distance $R = OP$, in mm.",
                Quantity(pair.cone_distance, "mm"),
                mistakes=[Mistake(2 * pair.cone_distance, r"$R\sin\delta$ is a radius.")],
                follow_through=lambda cone_angle: m * z1 / (2 * math.sin(cone_angle * deg)),
                other_routes=[
                    lambda cone_angle: (
                        m * z2 / (2 * math.sin((self.shaft_angle - cone_angle) * deg))
                    )
                ],
            ),
            Part(
                "tip_diameter",
                "Find the tip diameter $d_{a2}$ of the large gear, in mm.",
                size(pair.tip_diameters[1]),
                mistakes=[Mistake(m * (z2 + 2), "The addendum lies along the back cone.")],
                follow_through=lambda cone_angle: (
                    m * (z2 + 2 * math.cos((self.shaft_angle - cone_angle) * deg))
                ),
            ),
            Part(
                "virtual_teeth",
                "Find the pinion's virtual number of teeth, unrounded.",
                Quantity(pair.virtual_teeth[0]),
                mistakes=[Mistake(z1 / math.cos(cone) ** 3, "The cube is for helical gears.")],
                follow_through=lambda cone_angle: z1 / math.cos(cone_angle * deg),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Both cones share $R$, so $\sin\delta_2/\sin\delta_1 = z_2/z_1$.",
            "Tooth heights are measured on the back cone, perpendicular to OP.",
        ]

    def solution(self) -> list[str]:
        pair, (first, second) = self.pair, self.pair.pitch_angles
        return [
            rf"""$\tan\delta_1 = \sin\Sigma/(z_2/z_1 + \cos\Sigma) = {number(math.tan(first))}$, so
            $\delta_1 = {degrees(first)}$ and
            $\delta_2 = \Sigma - \delta_1 = {degrees(second)}$.""",
            rf"$R = mz_1/(2\sin\delta_1) = {mm(pair.cone_distance)}$.",
            rf"$d_{{a2}} = m(z_2 + 2\cos\delta_2) = {mm(pair.tip_diameters[1])}$.",
            rf"$z_{{v1}} = z_1/\cos\delta_1 = {number(pair.virtual_teeth[0])}$.",
        ]
