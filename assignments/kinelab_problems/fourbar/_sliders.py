"""The time ratio and transmission angle of linkages with one slider."""

import math
from dataclasses import replace
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_linkage
from kinelab.linkage import slider_crank
from kinelab.synthesis import (
    Properties,
    guide_bar_properties,
    slider_crank_properties,
)
from kinelab_grader.answers import Angle, Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.fourbar._shared import (
    in_degrees,
    time_ratio_parts,
    time_ratio_step,
)

PRESSURE = r"This is the pressure angle. The transmission angle is $90° - \alpha$."


class OffsetSlider(
    Problem,
    name="fourbar.slider-crank",
    title="An offset slider-crank",
    lesson=10,
    section="With a slider",
):
    crank: int
    rod: int
    offset: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(rng.randrange(30, 81, 5), rng.randrange(100, 241, 10), rng.randrange(15, 61, 5))
        require(drawn.crank + drawn.offset < 0.85 * drawn.rod, "the rod is too steep")
        require(in_degrees(drawn.found.extreme_angle) > 8, "there is hardly a quick return")
        return drawn

    @cached_property
    def found(self) -> Properties:
        return slider_crank_properties(self.crank, self.rod, self.offset)

    def statement(self) -> str:
        return f"""The crank $l_{{AB}} = {self.crank}$ mm turns steadily, and drives a block through
            the rod $l_{{BC}} = {self.rod}$ mm. The path of C is $e = {self.offset}$ mm above A.
            {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        linkage = slider_crank(self.crank, self.rod, self.offset, angle=math.radians(165))
        return draw_linkage(linkage, width=340, height=180)

    def theta_from_stroke(self, stroke: float) -> float | None:
        """By the cosine rule, in the triangle of A and the block's two limits."""
        near, far = self.rod - self.crank, self.rod + self.crank
        cosine = (near**2 + far**2 - stroke**2) / (2 * near * far)
        return math.degrees(math.acos(cosine)) if abs(cosine) < 1 else None

    def parts(self) -> list[Part]:
        found = self.found
        theta, time_ratio = time_ratio_parts(found)
        least = in_degrees(found.min_transmission_angle)
        return [
            Part(
                "stroke",
                "Find the stroke $H$, in mm.",
                Quantity(found.stroke or 0, "mm", positive="any"),
                weight=2,
                possible=(0, 2 * self.rod),
                mistakes=[
                    Mistake(2 * self.crank, "The stroke is twice the crank only if $e = 0$.")
                ],
            ),
            replace(theta, follow_through=self.theta_from_stroke),
            time_ratio,
            Part(
                "transmission",
                r"Find the least transmission angle $\gamma_{\min}$, in degrees.",
                Angle(least),
                weight=2,
                mistakes=[
                    Mistake(90 - least, PRESSURE),
                    Mistake(
                        in_degrees(found.transmission_angle(math.pi / 2)),
                        "The rod is steepest when B is farthest from the guide.",
                    ),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "At each limit, AC is the hypotenuse of a right triangle whose height is $e$.",
            "The pressure angle is the rod's slope. Where is it greatest?",
        ]

    def solution(self) -> list[str]:
        a, b, e, found = self.crank, self.rod, self.offset, self.found
        return [
            rf"""At the limits AC is {b + a} and {b - a} mm, so $H = \sqrt{{{b + a}^2 - {e}^2}} -
            \sqrt{{{b - a}^2 - {e}^2}} = {number(found.stroke or 0)}$ mm.""",
            rf"""$\theta = \arcsin\dfrac{{{e}}}{{{b - a}}} - \arcsin\dfrac{{{e}}}{{{b + a}}} =
            {number(in_degrees(found.extreme_angle))}°$.""",
            time_ratio_step(found),
            rf"""With the crank straight down, B is {a + e} mm from the guide:
            $\gamma_{{\min}} = \arccos({a + e}/{b}) =
            {number(in_degrees(found.min_transmission_angle))}°$.""",
        ]


class GuideBar(
    Problem,
    name="fourbar.guide-bar",
    title="A shaper's guide bar",
    lesson=10,
    section="With a slider",
    level="drill",
):
    ground: int
    crank: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, crank = rng.randrange(250, 501, 10), rng.randrange(80, 251, 10)
        require(0.25 < crank / ground < 0.65, "unlike a shaper")
        return cls(ground, crank, rng.randrange(20, 81, 5))

    def statement(self) -> str:
        return f"""The crank $l_{{AB}} = {self.crank}$ mm turns at a steady {self.speed} r/min. Its
            block slides on the guide CD, and $l_{{AC}} = {self.ground}$ mm. The tool cuts during
            the guide's slower swing."""

    def figure(self) -> Figure:
        linkage = guide_bar_properties(self.ground, self.crank).linkage
        return draw_linkage(linkage, width=240, height=240)

    def parts(self) -> list[Part]:
        found, period = guide_bar_properties(self.ground, self.crank), 60 / self.speed
        ratio = found.time_ratio or 1
        options = ["Rocking block", "Rotating guide bar", "Fixed block", "Oscillating guide bar"]
        return [
            *time_ratio_parts(found),
            Part(
                "cutting_time",
                "How long does one cutting stroke take, in s?",
                Quantity(period * ratio / (ratio + 1), "s"),
                mistakes=[Mistake(period / (ratio + 1), "This is the time of the quick return.")],
                follow_through=lambda time_ratio: period * time_ratio / (time_ratio + 1),
                other_routes=[lambda theta: period * (180 + theta) / 360],
            ),
            Part(
                "inversion",
                "What would the mechanism be if AB were longer than AC?",
                Choice(guide_bar_properties(self.crank, self.ground).kind.capitalize(), options),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "At its limits the guide touches the crank pin's circle, so the angle ABC is 90°.",
            r"The crank turns through $180° + \theta$ in the slow stroke.",
        ]

    def solution(self) -> list[str]:
        found = guide_bar_properties(self.ground, self.crank)
        theta = in_degrees(found.extreme_angle)
        return [
            rf"""At the limits the crank is perpendicular to the guide. So $\theta$ equals the
            angle through which the guide swings, which is twice the angle ACB: $\theta =
            2\arcsin({self.crank}/{self.ground}) = {number(theta)}°$.""",
            time_ratio_step(found),
            rf"""The cut takes $\dfrac{{{number(180 + theta)}}}{{360}} \times
            \dfrac{{60}}{{{self.speed}}} = {number((180 + theta) / 6 / self.speed)}$ s.""",
            "With AB longer than AC, the crank pin's circle surrounds C, so the guide turns fully.",
        ]
