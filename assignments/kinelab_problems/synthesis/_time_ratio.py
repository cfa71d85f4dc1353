"""Quick-return linkages from the time ratio."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import four_bar, slider_crank
from kinelab.synthesis import (
    Properties,
    crank_rocker_for_time_ratio,
    extreme_angle,
    four_bar_properties,
    guide_bar_for_time_ratio,
    slider_crank_for_time_ratio,
    slider_crank_properties,
)
from kinelab_grader.answers import Angle, Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.fourbar._shared import (
    EXTREME_ANGLE,
    cosine_rule,
    in_degrees,
    near,
    transmission_step,
    transmits,
)

RATIOS = (1.15, 1.2, 1.25, 1.3, 1.35, 1.4, 1.45, 1.5)


def theta_part(ratio: float) -> Part:
    slip = Mistake(180 * (ratio - 1) / ratio, "The denominator is $K + 1$.")
    theta = Angle(math.degrees(extreme_angle(ratio)), positive="any")
    return Part("theta", EXTREME_ANGLE, theta, mistakes=[slip], possible=(0, 180))


def own_ratio(theta: float, ratio: float) -> float | None:
    """The time ratio that a student designs for, if their θ comes from a slip with this one.

    Every linkage has some θ, so a θ that is free to take any value would excuse any design.
    """
    is_slip = 0.5 <= math.radians(theta) / extreme_angle(ratio) <= 2
    return round((180 + theta) / (180 - theta), 3) if is_slip else None


def theta_step(ratio: float) -> str:
    theta = number(math.degrees(extreme_angle(ratio)))
    return rf"$\theta = 180° \times ({ratio:g} - 1)/({ratio:g} + 1) = {theta}°$."


class Shaper(
    Problem,
    name="synthesis.guide-bar",
    title="Sizing a shaper",
    lesson=11,
    section="A guide bar",
    level="drill",
):
    ratio: float
    ground: int
    stroke: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground = rng.randrange(250, 451, 10)
        drawn = cls(rng.randrange(14, 23) / 10, ground, rng.randrange(300, 801, 20))
        require(1.1 < drawn.guide / (ground + drawn.crank) < 1.6, "the guide is out of proportion")
        return drawn

    @cached_property
    def crank(self) -> float:
        return guide_bar_for_time_ratio(self.ratio, ground=self.ground).lengths["crank"]

    @property
    def guide(self) -> float:
        return self.stroke / 2 * self.ground / self.crank

    def statement(self) -> str:
        return f"""A shaper's crank AB drives a block on an oscillating guide CD. The fixed pivots A
            and C are {self.ground} mm apart. The time ratio is to be $K = {self.ratio:g}$, and the
            two limit positions of the guide's tip D are to be $H = {self.stroke}$ mm apart."""

    def parts(self) -> list[Part]:
        half = extreme_angle(self.ratio) / 2
        return [
            theta_part(self.ratio),
            Part(
                "crank",
                "Find $l_{AB}$, in mm.",
                Quantity(self.crank, "mm"),
                possible=(0, self.ground),
                mistakes=[
                    Mistake(self.ground * math.tan(half), "The right angle is at B, not at A."),
                    Mistake(
                        self.ground * math.sin(2 * half), "AC bisects the swing: use half of it."
                    ),
                ],
                follow_through=lambda theta: self.ground * math.sin(math.radians(theta / 2)),
            ),
            Part(
                "guide",
                "Find $l_{CD}$, in mm.",
                Quantity(self.guide, "mm"),
                follow_through=lambda theta: self.stroke / 2 / math.sin(math.radians(theta / 2)),
                other_routes=[lambda crank: self.stroke / 2 * self.ground / crank],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"A guide bar's swing $\psi$ equals $\theta$.",
            "Draw a limit position: the guide touches the crank pin's circle.",
        ]

    def solution(self) -> list[str]:
        half = number(math.degrees(extreme_angle(self.ratio)) / 2)
        return [
            theta_step(self.ratio),
            rf"""The guide swings through $\psi = \theta$, and at its limits it is perpendicular
            to the crank: $l_{{AB}} = {self.ground}\sin {half}° = {number(self.crank)}$ mm.""",
            rf"""$H$ is the chord of the swing, so $l_{{CD}} = {self.stroke}/(2\sin {half}°) =
            {number(self.guide)}$ mm.""",
        ]


class SliderForRatio(
    Problem,
    name="synthesis.slider-crank",
    title="A slider-crank from K",
    lesson=11,
    section="An offset slider-crank",
):
    ratio: float
    stroke: int
    offset: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        stroke = rng.randrange(50, 201, 10)
        return cls(rng.choice(RATIOS), stroke, 5 * round(stroke * rng.uniform(0.25, 0.5) / 5))

    @cached_property
    def example(self) -> dict[str, float]:
        lengths = slider_crank_for_time_ratio(self.ratio, self.stroke, offset=self.offset).lengths
        return {name: round(lengths[name], 2) for name in ("crank", "rod")}

    def statement(self) -> str:
        return f"""Design a slider-crank with the offset $e = {self.offset}$ mm. Its stroke must be
            $H = {self.stroke}$ mm, within 2 %, and its time ratio
            $K = {self.ratio:g}$, within 0.02."""

    def check(self, crank: float, rod: float) -> list[Requirement]:
        found = slider_crank_properties(crank, rod, self.offset)
        if found.time_ratio is None or found.stroke is None:
            return [Requirement("The rod is longer than crank and offset together", False, True)]
        return [
            near("The stroke", found.stroke, self.stroke, self.stroke / 50, " mm"),
            near("The time ratio", found.time_ratio, self.ratio, 0.02, essential=True),
        ]

    def running(self, crank: float, rod: float) -> Figure:
        return slider_crank(crank, rod, self.offset).animate(trace=["C"])

    @property
    def design(self) -> Design:
        return Design(self.example, dict.fromkeys(self.example, "mm"), self.check, self.running)

    def check_for(self, theta: float) -> Callable[..., list[Requirement]] | None:
        ratio = own_ratio(theta, self.ratio)
        return replace(self, ratio=ratio).check if ratio else None

    def parts(self) -> list[Part]:
        prompt = "Find the crank and the rod."
        return [
            theta_part(self.ratio),
            Part("lengths", prompt, self.design, weight=4, follow_through=self.check_for),
        ]

    def hints(self) -> list[str]:
        return [
            r"A sees the stroke $C_1C_2$ under the angle $\theta$, and is $e$ from the guide.",
            r"To calculate, write the area of $AC_1C_2$ in two ways, and use the cosine rule.",
        ]

    def solution(self) -> list[str]:
        (a, b), h, e = self.example.values(), self.stroke, self.offset
        half = number(math.degrees(extreme_angle(self.ratio)) / 2)
        return [
            theta_step(self.ratio),
            r"""The triangle $AC_1C_2$ has the sides $b - a$, $b + a$ and $H$, the angle $\theta$
            at A and the height $e$. Its area gives $(b^2 - a^2)\sin\theta = eH$. Put that into the
            cosine rule.""",
            rf"""The crank is $a = \frac12\sqrt{{H^2 - 2eH\tan(\theta/2)}} =
            \frac12\sqrt{{{h * h} - {2 * e * h}\tan {half}°}} = {number(a)}$ mm.""",
            rf"""The rod is $b = \frac12\sqrt{{H^2 + 2eH/\tan(\theta/2)}} = {number(b)}$ mm.""",
        ]


class RockerForRatio(
    Problem,
    name="synthesis.crank-rocker",
    title="A crank-rocker from K",
    lesson=11,
    section="A crank-rocker",
    level="exam",
    by_hand=False,
):
    ratio: float
    swing: int
    rocker: int
    least: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        task = rng.choice(RATIOS[:5]), rng.randrange(30, 61, 5), rng.randrange(80, 301, 10)
        (best,) = crank_rocker_for_time_ratio(task[0], math.radians(task[1]), rocker=task[2])
        return cls(*task, 5 * int((in_degrees(best.properties.min_transmission_angle) - 3) / 5))

    @cached_property
    def example(self) -> Properties:
        task = self.ratio, math.radians(self.swing)
        (best,) = crank_rocker_for_time_ratio(*task, rocker=self.rocker)
        coupler = round(best.lengths["coupler"])
        return crank_rocker_for_time_ratio(*task, rocker=self.rocker, coupler=coupler)[0].properties

    def statement(self) -> str:
        return f"""Design a crank-rocker whose rocker, $l_{{CD}} = {self.rocker}$ mm, swings through
            {self.swing}°, within 1.5°. The time ratio must be $K = {self.ratio:g}$, within 0.02,
            and the transmission angle must never fall below {self.least}°."""

    def check(self, crank: float, coupler: float, ground: float) -> list[Requirement]:
        found = four_bar_properties(ground, crank, coupler, self.rocker)
        if found.time_ratio is None:
            return [
                Requirement("AB is the crank of a crank-rocker, with no change point", False, True)
            ]
        return [
            near("The swing", in_degrees(found.swing), self.swing, 1.5, "°"),
            near("The time ratio", found.time_ratio, self.ratio, 0.02, essential=True),
            transmits(found, self.least),
        ]

    def running(self, crank: float, coupler: float, ground: float) -> Figure:
        return four_bar(ground, crank, coupler, self.rocker).animate(trace=["C"])

    @property
    def design(self) -> Design:
        example = {
            name: round(self.example.lengths[name], 2) for name in ("crank", "coupler", "ground")
        }
        return Design(example, dict.fromkeys(example, "mm"), self.check, self.running)

    def check_for(self, theta: float) -> Callable[..., list[Requirement]] | None:
        ratio = own_ratio(theta, self.ratio)
        return replace(self, ratio=ratio).check if ratio else None

    def parts(self) -> list[Part]:
        prompt = "Choose the crank AB, the coupler BC and the ground AD."
        return [
            theta_part(self.ratio),
            Part("lengths", prompt, self.design, weight=5, follow_through=self.check_for),
        ]

    def hints(self) -> list[str]:
        return [
            r"A lies on the circle from which the chord $C_1C_2$ is seen under $\theta$.",
            "Try A on the same side of the chord as D, with a coupler about 1.2 times the chord.",
            "Check the transmission angle. If it is too small, move A along the circle.",
        ]

    def solution(self) -> list[str]:
        d, a, b, c = self.example.lengths.values()
        chord, half = 2 * c * math.sin(math.radians(self.swing / 2)), extreme_angle(self.ratio) / 2
        at_c2 = math.degrees(math.asin((b - a) * math.sin(2 * half) / chord))
        between = 90 - self.swing / 2 - at_c2
        return [
            theta_step(self.ratio),
            rf"The chord is $C_1C_2 = 2c\sin(\psi/2) = {number(chord)}$ mm.",
            rf"""Choose the coupler $b = {number(b)}$ mm. In the triangle $AC_1C_2$,
            $(C_1C_2/2)^2 = a^2\cos^2(\theta/2) + b^2\sin^2(\theta/2)$, so $a = {number(a)}$ mm.""",
            rf"""Its angle at $C_2$ is ${cosine_rule(a + b, chord, b - a)}$. With A on D's side
            of the chord, the angle $AC_2D$ is
            $90° - \psi/2 - {number(at_c2)}° = {number(between)}°$. The
            cosine rule in $AC_2D$ then gives the ground, $d = {number(d)}$ mm.""",
            transmission_step(self.example),
        ]
