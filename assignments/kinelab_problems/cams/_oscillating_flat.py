"""A flat face on a swinging arm."""

import cmath
import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import DiscCam, FlatFollower
from kinelab.draw import Figure
from kinelab.draw.cams import draw_cam
from kinelab.units import deg
from kinelab_grader.answers import Angle, Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems._ranges import ACUTE
from kinelab_problems.cams._cycle import NAMED, cycle, in_degrees, law_at


class OscillatingFlat(
    Problem,
    name="cams.oscillating-flat",
    title="An oscillating flat face",
    lesson=14,
    section="An arm",
    level="exam",
):
    distance: int
    radius: int
    swing: int
    rise: int
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sizes = rng.randrange(90, 121, 10), rng.randrange(40, 56, 5)
        rise = rng.choice([120, 150])
        drawn = cls(*sizes, rng.choice([12, 15, 18, 20]), rise, rise * rng.choice([2, 3, 4]) // 6)
        drawn.cam.check()
        return drawn

    @cached_property
    def cam(self) -> DiscCam:
        program = cycle(self.swing * deg, self.rise, 30, 150, "harmonic")
        return DiscCam(program, FlatFollower(pivot_distance=self.distance), self.radius)

    @cached_property
    def motion(self) -> tuple[float, float]:
        program, at = self.cam.program, self.angle * deg
        return float(program.displacement(at)), float(program.velocity(at))

    @cached_property
    def points(self) -> tuple[complex, complex]:
        """The contact, in the cam and in the frame."""
        in_cam = complex(*self.cam.profile(self.angle * deg))
        return in_cam, in_cam * cmath.rect(1, self.angle * deg)

    def reach(self, start: float) -> float:
        return self.distance * math.cos(start + self.motion[0]) / (1 + self.motion[1])

    def point(self, start: float, reach: float) -> tuple[float, float]:
        in_frame = self.distance - cmath.rect(reach, -start - self.motion[0])
        in_cam = in_frame * cmath.rect(1, -self.angle * deg)
        return in_cam.real, in_cam.imag

    def statement(self) -> str:
        return f"""A cam turns counterclockwise about the origin $O$, and its base circle has
            $r_b = {self.radius}$ mm. A flat face rests on top of it. The line of the face passes
            through its pivot $A$, at $({self.distance}, 0)$ mm. From the lowest position, shown,
            the face swings {self.swing}° clockwise while the cam turns {self.rise}°, by
            {NAMED["harmonic"]}. The cam's axes turn with it; in the position shown, $x$ points
            to the right and $y$ upward."""

    def figure(self) -> Figure:
        return draw_cam(self.cam, guides=False, size=280)

    def parts(self) -> list[Part]:
        (in_cam, in_frame), rate = self.points, self.motion[1]
        reach = abs(in_frame - self.distance)
        return [
            Part(
                "start",
                r"Find the acute angle $\psi_0$ between $AO$ and the lowest face, in degrees.",
                Angle(self.cam.lowest_position / deg, positive="any"),
                possible=ACUTE,
            ),
            Part(
                "reach",
                f"The cam has turned {self.angle}°. How far from $A$ is the contact, in mm?",
                Quantity(reach, "mm"),
                mistakes=[
                    Mistake(reach * (1 + rate), "The normal passes through P, not through O."),
                    Mistake(
                        reach * (1 + rate) / (1 - rate),
                        "Cam and face turn opposite ways, so P lies between the pivots.",
                    ),
                ],
                follow_through=lambda start: self.reach(start * deg),
            ),
            Part(
                "point",
                "Find that point $(x, y)$ of the profile in the cam's axes, in mm.",
                Point((in_cam.real, in_cam.imag)),
                weight=2,
                mistakes=[
                    Mistake((in_frame.real, in_frame.imag), "Now turn it back by the cam's angle.")
                ],
                follow_through=lambda start, reach: self.point(start * deg, reach),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "In the lowest position the face is tangent to the base circle.",
            "The contact is the foot of the perpendicular from the instant center P to the face.",
        ]

    def solution(self) -> list[str]:
        start, (swing, rate) = self.cam.lowest_position, self.motion
        in_cam, in_frame = (f"({number(p.real)}, {number(p.imag)})" for p in self.points)
        law = law_at("harmonic", self.angle / self.rise, 2)
        return [
            rf"With $a = OA$, $\sin\psi_0 = r_b/a$, so $\psi_0 = {in_degrees(start)}$.",
            f"With $u = {self.angle}/{self.rise}$,\n\n{law}\n\n"
            rf"So $\theta = \psi_0 + {self.swing}^\circ f = {in_degrees(start + swing)}$ and "
            rf"$\psi' = ({self.swing}/{self.rise}) f' = {number(rate)}$.",
            r"The instant center has $AP = a/(1 + \psi')$, so the contact is "
            rf"$l = AP\cos\theta = {number(self.reach(start))}$ mm from $A$.",
            rf"In the frame it is at $(a - l\cos\theta,\ l\sin\theta) = {in_frame}$ mm. Turned "
            f"clockwise by {self.angle}°, that is ${in_cam}$ mm.",
        ]
