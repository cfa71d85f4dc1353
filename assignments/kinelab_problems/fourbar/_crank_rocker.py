"""A crank-rocker's swing, time ratio, transmission angle and dead points."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_linkage
from kinelab.linkage import four_bar
from kinelab.synthesis import (
    Properties,
    four_bar_properties,
)
from kinelab_grader.answers import Angle, Choice, Design, Requirement
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.fourbar._shared import (
    cosine_rule,
    in_degrees,
    near,
    time_ratio_parts,
    time_ratio_step,
    transmission_step,
    transmits,
)


def draw_crank_rocker(rng: Random) -> tuple[int, ...]:
    """Ground, crank, coupler and rocker, with angles that hand arithmetic finds well."""
    while True:
        lengths = (
            rng.randrange(60, 141, 5),
            rng.randrange(20, 46, 5),
            *rng.sample(range(55, 141, 5), 2),
        )
        if 2 * (lengths[1] + max(lengths)) >= sum(lengths):
            continue
        found = four_bar_properties(*lengths)
        if in_degrees(found.extreme_angle) > 8 and in_degrees(found.min_transmission_angle) > 25:
            return lengths


def describe(lengths: tuple[int, ...]) -> str:
    d, a, b, c = lengths
    return f"""A crank-rocker has the crank $l_{{AB}} = {a}$, the coupler $l_{{BC}} = {b}$, the
        rocker $l_{{CD}} = {c}$ and the frame $l_{{AD}} = {d}$ mm."""


class CrankRocker(
    Problem,
    name="fourbar.crank-rocker",
    title="A crank-rocker's figures",
    lesson=10,
    section="Quick return",
    level="exam",
):
    lengths: tuple[int, ...]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(draw_crank_rocker(rng))

    @cached_property
    def found(self) -> Properties:
        return four_bar_properties(*self.lengths)

    def statement(self) -> str:
        return f"{describe(self.lengths)} The crank drives at a steady speed. {KEEP_DIGITS}"

    def figure(self) -> Figure:
        return draw_linkage(self.found.linkage, width=300, height=200)

    def parts(self) -> list[Part]:
        found = self.found
        least = in_degrees(found.min_transmission_angle)
        other = in_degrees(found.transmission_angle(math.pi - (found.worst_position or 0)))
        return [
            *time_ratio_parts(found),
            Part(
                "swing",
                r"Find the rocker's swing $\psi$, in degrees.",
                Angle(in_degrees(found.swing), positive="any"),
                weight=2,
            ),
            Part(
                "transmission",
                r"Find the least transmission angle $\gamma_{\min}$, in degrees.",
                Angle(least),
                weight=2,
                mistakes=[
                    Mistake(other, "Try the other position in which the crank is along the frame."),
                    Mistake(180 - least, "The transmission angle is acute: take the supplement."),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "At the rocker's limits, AC is the coupler plus or minus the crank.",
            "Solve both triangles ACD by the cosine rule, for the angles at A and at D.",
            "The transmission angle is least in a position with the crank along the frame.",
        ]

    def solution(self) -> list[str]:
        (d, a, b, c), found = self.lengths, self.found
        return [
            f"At the limits, $AC_1 = {b} - {a} = {b - a}$ and $AC_2 = {b} + {a} = {b + a}$ mm.",
            rf"""The angles at A are ${cosine_rule(b - a, d, c)}$ and ${cosine_rule(b + a, d, c)}$.
            They differ by $\theta = {number(in_degrees(found.extreme_angle))}°$.""",
            time_ratio_step(found),
            rf"""The angles at D are ${cosine_rule(c, d, b - a)}$ and ${cosine_rule(c, d, b + a)}$.
            They differ by $\psi = {number(in_degrees(found.swing))}°$.""",
            transmission_step(found),
        ]


class DeadPoints(
    Problem,
    name="fourbar.dead-points",
    title="Driving the rocker",
    lesson=10,
    section="Dead points",
):
    lengths: tuple[int, ...]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(draw_crank_rocker(rng))

    def statement(self) -> str:
        return f"""{describe(self.lengths)} As in a treadle, the **rocker drives** and the crank
            follows. C stays above AD. Measure the crank's angle counterclockwise from AD."""

    def figure(self) -> Figure:
        linkage = four_bar_properties(*self.lengths).linkage.driven_by("rocker")
        return draw_linkage(linkage, width=300, height=200)

    def parts(self) -> list[Part]:
        stretched, folded = map(math.degrees, four_bar_properties(*self.lengths).limit_positions)
        values = ["0°", "45°", "90°"]
        cures = [
            "A flywheel on the crank",
            "A harder push on the rocker",
            "Less friction in the pins",
            "All links made twice as long",
        ]
        clamps = [
            "The coupler and the handle's link",
            "The coupler and the clamping arm",
            "The clamping arm and the frame",
        ]
        return [
            Part(
                "stretched",
                "Find the crank's angle, in degrees, at the dead point with B between A and C.",
                Angle(stretched, direction=True, positive="counterclockwise"),
                weight=2,
            ),
            Part(
                "folded",
                "Find the crank's angle, in degrees, at the other dead point.",
                Angle(folded, direction=True, positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(
                        folded - 180, "This is the direction of AC. The crank points away from C."
                    ),
                    Mistake(stretched + 180, "C has moved too, so solve a new triangle ACD."),
                ],
            ),
            Part("pressure", "What is the pressure angle at B there?", Choice("90°", values)),
            Part("cure", "What carries the linkage through these points?", Choice(cures[0], cures)),
            Part(
                "clamp",
                "In a toggle clamp, one side link is the clamping arm and the other carries the "
                "handle. Which two links must be in line, so that the work cannot push it open?",
                Choice(clamps[0], clamps),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "A dead point comes when the coupler is in line with the driven link.",
            "Then AC is the coupler plus or minus the crank. Solve the triangle ACD.",
        ]

    def solution(self) -> list[str]:
        d, a, b, c = self.lengths
        folded = math.degrees(four_bar_properties(*self.lengths).limit_positions[1])
        return [
            f"Stretched, AC = {b + a} mm and the crank is at ${cosine_rule(b + a, d, c)}$.",
            f"""Folded, AC = {b - a} mm lies at ${cosine_rule(b - a, d, c)}$. The crank points the
            opposite way, at ${number(folded)}°$.""",
            r"""The coupler's force passes through A, perpendicular to the velocity of B:
            $\alpha = 90°$. No force of any size gives a moment, so the crank must coast through on
            a flywheel.""",
            """In the clamp, the work drives the arm, so the handle's link is the driven one. With
            the coupler in line with it, the force passes through its pivot.""",
        ]


class GoodTransmission(
    Problem,
    name="fourbar.transmission-design",
    title="A rocker that runs well",
    lesson=10,
    section="How well is force transmitted?",
    by_hand=False,
):
    ground: int
    crank: int
    swing: int
    least: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sizes = rng.randrange(100, 301, 10), rng.randrange(20, 91, 5)
        drawn = cls(*sizes, rng.randrange(30, 71, 5), rng.choice((40, 45, 50)))
        require(
            drawn.crank / math.sin(math.radians(drawn.swing / 2)) < 0.9 * drawn.ground, "cramped"
        )
        found = four_bar_properties(*sizes, *drawn.example)
        require(0 < in_degrees(found.min_transmission_angle) - drawn.least - 1 < 12, "too easy")
        return drawn

    @property
    def example(self) -> tuple[float, float]:
        rocker = self.crank / math.sin(math.radians(self.swing / 2))
        return round(math.sqrt(self.ground**2 + self.crank**2 - rocker**2), 1), round(rocker, 1)

    def statement(self) -> str:
        return f"""A crank $l_{{AB}} = {self.crank}$ mm is to rock a lever CD, whose pivot D is
            {self.ground} mm from A. The lever must swing through {self.swing}°, within 2°, and
            the transmission angle must never fall below {self.least}°. Any time ratio will do."""

    def check(self, coupler: float, rocker: float) -> list[Requirement]:
        found = four_bar_properties(self.ground, self.crank, coupler, rocker)
        if found.extreme_angle is None:
            return [
                Requirement("AB is the crank of a crank-rocker, with no change point", False, True)
            ]
        return [
            near("The swing", in_degrees(found.swing), self.swing, 2, "°", essential=True),
            transmits(found, self.least),
        ]

    def running(self, coupler: float, rocker: float) -> Figure:
        return four_bar(self.ground, self.crank, coupler, rocker).animate(trace=["C"])

    def parts(self) -> list[Part]:
        example = dict(zip(("coupler", "rocker"), self.example, strict=True))
        design = Design(example, dict.fromkeys(example, "mm"), self.check, draw=self.running)
        return [Part("lengths", "Choose the lengths of the coupler BC and the rocker CD.", design)]

    def hints(self) -> list[str]:
        return [
            r"If $K = 1$, the chord of the swing is twice the crank: $a = c\sin(\psi/2)$.",
            "Such a linkage has $a^2 + d^2 = b^2 + c^2$. Check its transmission angle.",
        ]

    def solution(self) -> list[str]:
        (b, c), a, d = self.example, self.crank, self.ground
        return [
            rf"""Try $K = 1$. The chord of the swing is then twice the crank, so the rocker is
            $c = {a}/\sin {self.swing / 2:g}° = {c:g}$ mm.""",
            rf"""$K = 1$ needs $a^2 + d^2 = b^2 + c^2$, so the coupler is
            $b = \sqrt{{{a}^2 + {d}^2 - {c:g}^2}} = {b:g}$ mm.""",
            transmission_step(four_bar_properties(d, a, b, c)),
        ]
