"""A roller on a swinging arm."""

import cmath
import math
from dataclasses import replace
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import DiscCam, RollerFollower
from kinelab.draw import Figure
from kinelab.draw.cams import draw_cam
from kinelab.units import deg
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.cams._cycle import (
    NAMED,
    cycle,
    in_degrees,
    law_at,
    sense,
)


class Oscillating(
    Problem,
    name="cams.oscillating",
    title="An oscillating follower",
    lesson=14,
    section="An arm",
    level="exam",
):
    distance: int
    arm: int
    radius: int
    swing: int
    rise: int
    clockwise: bool
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        distance, rise = rng.randrange(90, 121, 10), rng.choice([90, 120, 150])
        sizes = distance, distance - rng.choice([10, 15, 20]), rng.randrange(35, 51, 5)
        angle = rise * rng.choice([2, 3, 4]) // 6
        drawn = cls(*sizes, rng.choice([15, 18, 20, 24]), rise, rng.random() < 0.5, angle)
        require(
            12 * deg < drawn.cam.pressure_angle(angle * deg) < 45 * deg, "a poor pressure angle"
        )
        return drawn

    @cached_property
    def cam(self) -> DiscCam:
        follower = RollerFollower(8, pivot_distance=self.distance, arm_length=self.arm)
        program = cycle(self.swing * deg, self.rise, 30, 120, "harmonic")
        return DiscCam(program, follower, self.radius, clockwise=self.clockwise)

    @cached_property
    def motion(self) -> tuple[float, float]:
        program, at = self.cam.program, self.angle * deg
        return float(program.displacement(at)), float(program.velocity(at))

    def reach(self, start: float) -> float:
        return abs(self.distance - cmath.rect(self.arm, start + self.motion[0]))

    def alpha(self, start: float) -> float:
        opening = cmath.rect(self.distance, start + self.motion[0])
        lever = self.arm * (1 + self.motion[1] * (-1 if self.clockwise else 1))
        return abs(math.atan((lever - opening.real) / opening.imag))

    def start_for(self, reach: float) -> float:
        """The inverse of `reach`."""
        cosine = (self.distance**2 + self.arm**2 - reach**2) / (2 * self.distance * self.arm)
        return math.acos(cosine) - self.motion[0]

    def statement(self) -> str:
        return f"""A cam turns {sense(self.clockwise)} about $O$. The follower's pivot $A$ is
            $a = {self.distance}$ mm from $O$, and the roller's center $B$ is $l = {self.arm}$ mm
            from $A$. The base circle of the pitch curve has $r_b = {self.radius}$ mm. From the
            lowest position, shown, the arm swings {self.swing}° clockwise while the cam turns
            {self.rise}°, by {NAMED["harmonic"]}. {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        return draw_cam(self.cam, guides=False, size=280)

    def parts(self) -> list[Part]:
        cam, at = self.cam, self.angle * deg
        mirrored = replace(cam, clockwise=not self.clockwise)
        return [
            Part(
                "start",
                r"Find the angle $\psi_0 = \angle OAB$ in the lowest position, in degrees.",
                Angle(cam.lowest_position / deg, positive="any"),
                possible=(0, 180),
            ),
            Part(
                "distance",
                f"Find the distance $OB$ when the cam has turned {self.angle}°, in mm.",
                Quantity(math.hypot(*cam.pitch_curve(at)), "mm"),
                possible=(self.distance - self.arm, self.distance + self.arm),
                follow_through=lambda start: self.reach(start * deg),
            ),
            Part(
                "pressure_angle",
                "Find the size of the pressure angle at that moment, in degrees.",
                Angle(abs(float(cam.pressure_angle(at))) / deg, absolute=0.2, positive="any"),
                weight=2,
                mistakes=[
                    Mistake(
                        abs(float(mirrored.pressure_angle(at))) / deg,
                        r"Use $1 + \psi'$ only if the arm and the cam turn opposite ways.",
                    )
                ],
                follow_through=lambda start: self.alpha(start * deg) / deg,
                other_routes=[lambda distance: self.alpha(self.start_for(distance)) / deg],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Use the law of cosines in the triangle $OAB$.",
            "The contact normal cuts the line $OA$ at the instant center of cam and arm.",
            r"With $\theta = \psi_0 + \psi$, "
            r"$\tan\alpha = |l(1 \pm \psi') - a\cos\theta|/(a\sin\theta)$.",
        ]

    def solution(self) -> list[str]:
        start, (swing, rate) = self.cam.lowest_position, self.motion
        law = law_at("harmonic", self.angle / self.rise, 2)
        sign, ways = ("-", "the same way") if self.clockwise else ("+", "opposite ways")
        return [
            rf"""$\cos\psi_0 = (a^2 + l^2 - r_b^2)/(2al) = {number(math.cos(start), 5)}$, so
            $\psi_0 = {in_degrees(start)}$.""",
            f"With $u = {self.angle}/{self.rise}$,\n\n{law}"
            "\n\n"
            rf"So $\psi = {self.swing}^\circ f = {in_degrees(swing)}$ and "
            rf"$\psi' = d\psi/d\varphi = ({self.swing}/{self.rise}) f' = {number(rate)}$.",
            rf"""With $\theta = \psi_0 + \psi = {in_degrees(start + swing)}$,
            $OB = \sqrt{{a^2 + l^2 - 2al\cos\theta}} = {number(self.reach(start))}$ mm.""",
            rf"""Arm and cam turn {ways}, so $\tan\alpha = |l(1 {sign} \psi') - a\cos\theta|/
            (a\sin\theta) = {number(math.tan(self.alpha(start)))}$ and
            $\alpha = {in_degrees(self.alpha(start))}$.""",
        ]
