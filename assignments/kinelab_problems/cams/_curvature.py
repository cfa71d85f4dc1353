"""Sizing a cam by its curvature."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import DiscCam, FlatFollower, KnifeFollower, size_cam
from kinelab.draw import Figure
from kinelab.draw.cams import draw_cam
from kinelab.units import deg
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.cams._cycle import NAMED, cycle, radians

SURFACES = ["It is smooth", "It is undercut", "It just comes to a point"]


def _deceleration(lift: int, angle: int) -> float:
    """−s″ at the top of a harmonic stroke."""
    return lift / 2 * (180 / angle) ** 2


class RollerSize(
    Problem,
    name="cams.roller",
    title="How large a roller?",
    lesson=14,
    section="Curvature and the roller",
):
    lift: int
    rise: int
    radius: int
    roller: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        lift, rise = rng.randrange(12, 25, 2), rng.choice([45, 50, 60])
        drawn = cls(lift, rise, rng.randrange(35, 56, 5), rng.randrange(12, 31, 2))
        top = drawn.radius + lift
        least = top**2 / (top + _deceleration(lift, rise))
        require(
            0.08 < abs(drawn.roller / least - 1) < 0.35, "the verdict is too close or too plain"
        )
        require(math.isclose(drawn.least, least), "the top of the rise is not the sharpest point")
        return drawn

    @cached_property
    def pitch(self) -> DiscCam:
        program = cycle(self.lift, self.rise, 60, 150, "harmonic")
        return DiscCam(program, KnifeFollower(), self.radius)

    @cached_property
    def least(self) -> float:
        return self.pitch.largest_roller

    def statement(self) -> str:
        return f"""An in-line roller follower rises $h = {self.lift}$ mm in {self.rise}° by
            {NAMED["harmonic"]}, dwells, and returns slowly. The base circle of the pitch curve has
            $r_b = {self.radius}$ mm. The sharpest convex point of the pitch curve is at the very
            end of the rise, just before the dwell."""

    def parts(self) -> list[Part]:
        bend = _deceleration(self.lift, self.rise)
        return [
            Part(
                "radius",
                r"Find the pitch curve's radius of curvature $\rho_{\min}$ there, in mm.",
                Quantity(self.least, "mm"),
                weight=3,
                mistakes=[
                    Mistake(
                        self.radius + self.lift, "This is the dwell's radius, where $s'' = 0$."
                    ),
                    Mistake(
                        self.radius**2 / (self.radius + bend),
                        "At the top, the distance from the axis is $r_b + h$.",
                    ),
                ],
            ),
            Part(
                "surface",
                f"What is the cam's surface like there, with a roller of radius {self.roller} mm?",
                Choice(SURFACES[self.roller > self.least], SURFACES),
                follow_through=lambda radius: SURFACES[
                    2 if radius == self.roller else radius < self.roller
                ],
            ),
            Part(
                "sharpest",
                r"""The same pitch curve is used with a roller of radius $0.8\,\rho_{\min}$.
                Find the surface's
                radius of curvature at that point, in mm.""",
                Quantity(0.2 * self.least, "mm"),
                mistakes=[
                    Mistake(1.8 * self.least, "On a convex part the surface is the sharper curve.")
                ],
                follow_through=lambda radius: 0.2 * radius,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"With $r = r_b + s$, $\rho = (r^2 + s'^2)^{3/2}/(r^2 + 2s'^2 - rs'')$.",
            r"At the end of a harmonic rise, $s' = 0$ and $s'' = -\pi^2 h/(2\Phi^2)$.",
        ]

    def solution(self) -> list[str]:
        r, bend = self.radius + self.lift, number(_deceleration(self.lift, self.rise))
        size, verdict = (
            ("larger", "undercut") if self.roller > self.least else ("smaller", "smooth")
        )
        return [
            rf"""At the top, $r = r_b + h = {r}$ mm and $s' = 0$. With $\Phi = {radians(self.rise)}$
            rad, $s'' = -\pi^2 h/(2\Phi^2) = -{bend}$ mm/rad².""",
            rf"$\rho_{{\min}} = r^2/(r - s'') = {r}^2/({r} + {bend}) = {number(self.least)}$ mm.",
            f"A roller of {self.roller} mm is {size} than that, so the surface is {verdict}.",
            rf"$\rho_a = \rho_{{\min}} - 0.8\,\rho_{{\min}} = {number(0.2 * self.least)}$ mm.",
        ]


class FlatFace(
    Problem,
    name="cams.flat-face",
    title="Size a flat-faced cam",
    lesson=14,
    section="The flat face",
):
    lift: int
    rise: int
    back: int
    least: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        rise, back = rng.sample([60, 72, 80, 90, 100, 120], 2)
        drawn = cls(rng.randrange(8, 25, 2), rise, back, rng.choice([3, 5, 8, 10]))
        require(drawn.lift <= -drawn.worst <= 60, "the cam is too small or too large")
        return drawn

    @property
    def worst(self) -> float:
        return self.lift - _deceleration(self.lift, min(self.rise, self.back))

    @cached_property
    def cam(self) -> DiscCam:
        program = cycle(self.lift, self.rise, 40, self.back, "harmonic")
        return size_cam(program, FlatFollower(), min_curvature_radius=self.least)

    def statement(self) -> str:
        return f"""A translating follower has a flat face, perpendicular to its stem. It rises
            $h = {self.lift}$ mm in {self.rise}°, dwells, returns in {self.back}° and dwells again.
            Both strokes follow {NAMED["harmonic"]}. The cam's radius of curvature may nowhere be
            less than {self.least} mm."""

    def figure(self) -> Figure:
        return draw_cam(self.cam, self.rise * deg / 2, size=260)

    def parts(self) -> list[Part]:
        cam = self.cam
        return [
            Part(
                "base",
                "Find the least base radius $r_b$, in mm.",
                Quantity(cam.prime_radius, "mm"),
                weight=3,
                mistakes=[
                    Mistake(
                        cam.prime_radius + self.lift,
                        r"In $\rho = r_b + s + s''$, the worst point has $s = h$.",
                    ),
                    Mistake(-self.worst, "This leaves a cusp. Add the least radius of curvature."),
                ],
            ),
            Part(
                "width",
                """What length of the face does the cam touch in a turn, from the leftmost point of
                contact to the rightmost? Give it in mm, with no margin.""",
                Quantity(cam.face_width, "mm"),
                weight=2,
                mistakes=[
                    Mistake(
                        2 * max(map(abs, cam.face_extent)),
                        "This is a face made symmetric. The two strokes reach different distances.",
                    )
                ],
            ),
            Part(
                "pressure_angle",
                "What is the pressure angle in the middle of the rise? $s$ is the displacement, "
                "and $s'$ its derivative by the cam's angle.",
                Choice("Zero", ["Zero", r"$\arctan(s'/(r_b + s))$", r"$\arctan(s'/r_b)$", "90°"]),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Under a flat face, $\rho = r_b + s + s''$. Where is $s + s''$ least?",
            "The contact lies $s'$ from the cam's center line, and changes sides in the return.",
        ]

    def solution(self) -> list[str]:
        shorter = min(self.rise, self.back)
        left, right = self.cam.face_extent
        return [
            rf"""$s + s''$ is least at the top of the shorter stroke, $\Phi = {radians(shorter)}$
            rad. There it is $h - \pi^2 h/(2\Phi^2) = {number(self.worst)}$ mm.""",
            rf"""$\rho = r_b + s + s'' \ge {self.least}$ mm gives $r_b \ge {self.least} +
            {number(-self.worst)} = {number(self.cam.prime_radius)}$ mm.""",
            rf"""The contact moves $|s'|_{{\max}} = \pi h/(2\Phi)$ to each side: ${number(right)}$
            mm in the rise and ${number(-left)}$ mm in the return, ${number(right - left)}$ mm in
            all.""",
            "The contact normal is perpendicular to the face, and so along the stem. "
            "The pressure angle is therefore zero.",
        ]
