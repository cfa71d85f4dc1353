"""Velocities of a slider-crank, which has an instant center at infinity."""

import math
from functools import cached_property, partial
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import InstantCenters, Linkage, Slider, slider_crank
from kinelab_grader.answers import Choice, Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.centers._arms import MEASURES, Measure, Spot, passed_on
from kinelab_problems.centers._figures import CONVENTIONS, coordinates, numbered, with_axes
from kinelab_problems.centers._linkages import SPEEDS, SWAPPED


class SliderCrank(
    Problem,
    name="centers.slider-crank",
    title="A center at infinity",
    lesson=4,
    section="A slider-crank",
    level="drill",
):
    crank: int
    rod: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, angle = rng.randrange(30, 61, 5), rng.choice([30, 40, 45, 50, 60, 120, 130, 135])
        rod = 10 * rng.randint(crank // 4, crank * 2 // 5)
        return cls(crank, rod, angle, rng.choice(SPEEDS))

    @cached_property
    def linkage(self) -> Linkage:
        points = slider_crank(self.crank, self.rod, angle=math.radians(self.angle)).points
        return numbered(points, "A AB BC C", Slider("3"))

    @cached_property
    def centers(self) -> InstantCenters:
        return self.linkage.instant_centers()

    def over_block(self, p13: Spot) -> Spot:
        """P24, by way of the place of C that P13 was worked from."""
        xb, yb = self.linkage.points["B"]
        stretch = p13[1] / (p13[1] - yb)
        return xb * stretch, yb * stretch

    def rod_speed(self, measure: Measure, p24: Spot) -> float:
        return passed_on(measure, self.speed, self.linkage.points["B"], (0, 0), p24)

    def block_speed(self, measure: Measure, p24: Spot) -> float:
        return self.rod_speed(measure, p24) * p24[1]

    def statement(self) -> str:
        return rf"""A slider-crank has $AB = {self.crank}$ mm and $BC = {self.rod}$ mm. $A$ is the
            origin, block 3 carries $C$ along the positive $x$ axis, the rod is link 2 and the frame
            is link 4. Crank 1 stands at {self.angle}° from that axis and turns at
            $\omega_1 = {self.speed}$ rad/s. {CONVENTIONS}"""

    def figure(self) -> Figure:
        return with_axes(self.linkage, self.speed)

    def parts(self) -> list[Part]:
        p13, p24 = self.centers["1", "3"].point, self.centers["2", "frame"].point
        rod_speeds = [partial(self.rod_speed, measure) for measure in MEASURES]
        places = ["At infinity, square to the guide", "At infinity, along the guide", "At $C$"]
        return [
            Part(
                "p34",
                "Where is $P_{34}$?",
                Choice(places[0], places),
                mistakes=[Mistake(places[2], "$C$ is $P_{23}$. The block does not turn about it.")],
            ),
            Part("p13", "Locate $P_{13}$.", Point(p13), weight=2, mistakes=[Mistake(p24, SWAPPED)]),
            Part(
                "p24",
                "Locate $P_{24}$.",
                Point(p24),
                weight=2,
                mistakes=[Mistake(p13, SWAPPED)],
                other_routes=[self.over_block],
            ),
            Part(
                "block_speed",
                "Find the block's velocity, positive to the right.",
                Quantity(self.centers.velocity("3", "C", self.speed)[0], "mm/s", positive="right"),
                weight=2,
                follow_through=lambda p13: -self.speed * p13[1],
                other_routes=[partial(self.block_speed, measure) for measure in MEASURES],
            ),
            Part(
                "rod_speed",
                r"Find $\omega_2$, with its sign.",
                Quantity(
                    self.centers.angular_velocity("2", self.speed),
                    "rad/s",
                    positive="counterclockwise",
                ),
                follow_through=rod_speeds[0],
                other_routes=[*rod_speeds[1:], lambda p24, block_speed: block_speed / p24[1]],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "A line to a center at infinity is a line in that center's direction.",
            "Every point of the block has one velocity: that of the crank's point $P_{13}$.",
        ]

    def solution(self) -> list[str]:
        p13, p24 = self.centers["1", "3"].point, self.centers["2", "frame"].point
        (xb, yb), (xc, _) = self.linkage.points["B"], self.linkage.points["C"]
        return [
            rf"""$B = {coordinates((xb, yb))}$ and $x_C = x_B + \sqrt{{BC^2 - y_B^2}} =
            {number(xc)}$ mm. The block translates, so $P_{{34}}$ is at infinity, square to the
            guide, and every line to it is vertical.""",
            rf"""$P_{{13}}$ is on $BC$ and on the vertical through $A$: $x_{{13}} = 0$ and
            $y_{{13}} = y_B x_C/(x_C - x_B) = {number(p13[1])}$ mm. So
            $P_{{13}} = {coordinates(p13)}$ mm.""",
            rf"""$P_{{24}}$ is on $AB$ and on the vertical through $C$: $x_{{24}} = {number(xc)}$
            mm and $y_{{24}} = x_C \tan {self.angle}^\circ = {number(p24[1])}$ mm. So
            $P_{{24}} = {coordinates(p24)}$ mm.""",
            rf"""The block moves like the crank's point $P_{{13}}$: $v_3 = -\omega_1 y_{{13}} =
            {number(self.centers.velocity("3", "C", self.speed)[0])}$ mm/s.""",
            rf"""At $B$, $\omega_1 x_B = \omega_2 (x_B - x_{{24}})$, so $\omega_2 =
            {number(self.centers.angular_velocity("2", self.speed))}$ rad/s.""",
        ]
