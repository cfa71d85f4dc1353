"""Points of a profile, by inversion."""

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
from kinelab_grader.answers import Angle, Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems._ranges import ACUTE
from kinelab_problems.cams._cycle import (
    NAMED,
    WRONG_SIDE,
    cycle,
    helpful_offset,
    in_degrees,
    law_at,
    radians,
    sense,
    side,
)


def _pair(point: complex) -> str:
    return f"({number(point.real)}, {number(point.imag)})"


class ProfilePoint(
    Problem,
    name="cams.profile-point",
    title="One point of a profile",
    lesson=14,
    section="By calculation",
):
    lift: int
    rise: int
    law: str
    radius: int
    offset: int
    roller: int
    clockwise: bool
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        rise, law = rng.choice([90, 120, 150]), rng.choice(["parabolic", "harmonic", "cycloidal"])
        offset, angle = (
            rng.choice([-1, 1]) * rng.choice([8, 10, 12]),
            rng.randrange(30, rise - 29, 10),
        )
        sizes = rng.randrange(40, 61, 5), offset, rng.choice([8, 10, 12])
        drawn = cls(rng.randrange(20, 41, 5), rise, law, *sizes, rng.random() < 0.5, angle)
        require(angle / rise >= 0.25, "the displacement is too small")
        require(8 * deg < drawn.cam.pressure_angle(angle * deg) < 38 * deg, "a poor pressure angle")
        return drawn

    @cached_property
    def cam(self) -> DiscCam:
        program = cycle(self.lift, self.rise, 30, 120, self.law)
        follower = RollerFollower(self.roller, self.offset)
        return DiscCam(program, follower, self.radius, clockwise=self.clockwise)

    def turned_back(self, point: complex) -> tuple[float, float]:
        point *= cmath.rect(1, self.angle * deg * (1 if self.clockwise else -1))
        return point.real, point.imag

    def center(self, s: float) -> complex:
        return complex(self.offset, self.cam.lowest_position + s)

    def contact(self, s: float, alpha: float) -> complex:
        lean = -alpha if self.clockwise else alpha
        return self.center(s) - cmath.rect(self.roller, math.pi / 2 + lean)

    def statement(self) -> str:
        return rf"""A cam turns {sense(self.clockwise)} about $O$. Its follower slides upward along
            a line $e = {abs(self.offset)}$ mm to the {side(self.offset)} of $O$, and has a roller
            of radius {self.roller} mm. The base circle of the pitch curve has
            $r_b = {self.radius}$ mm. From its lowest position, shown, the follower rises
            {self.lift} mm in {self.rise}° by {NAMED[self.law]}. Fix axes in the cam at $O$, with
            $x$ to the right and $y$ up in the position shown. Consider the moment when the cam has
            turned {self.angle}°. {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        return draw_cam(self.cam, guides=False, size=280)

    def parts(self) -> list[Part]:
        cam, at = self.cam, self.angle * deg
        s, alpha = float(cam.program.displacement(at)), float(cam.pressure_angle(at))
        across = math.tan(alpha) * (cam.lowest_position + s)
        other_side = replace(cam, clockwise=not self.clockwise)
        x, y = cam.profile(at)
        px, py = cam.pitch_curve(at)
        shrink = 1 - self.roller / math.hypot(px, py)
        return [
            Part(
                "displacement",
                "Find the displacement $s$, in mm.",
                Quantity(s, "mm", positive="up"),
                possible=(0, self.lift),
            ),
            Part(
                "pitch_point",
                "Find the roller's center $(x, y)$ in the cam's axes, in mm.",
                Point((px, py)),
                weight=2,
                mistakes=[
                    Mistake(
                        tuple(other_side.pitch_curve(at)),
                        "Seen from the cam, the follower goes around against the cam's rotation.",
                    )
                ],
                follow_through=lambda displacement: self.turned_back(self.center(displacement)),
            ),
            Part(
                "pressure_angle",
                "Find the size of the pressure angle, in degrees.",
                Angle(alpha / deg, positive="any"),
                possible=ACUTE,
                weight=2,
                mistakes=[Mistake(abs(float(other_side.pressure_angle(at))) / deg, WRONG_SIDE)],
                follow_through=lambda displacement: (
                    math.atan(across / (cam.lowest_position + displacement)) / deg
                ),
                other_routes=[
                    lambda pitch_point: math.atan(across / self.height(pitch_point)) / deg
                ],
            ),
            Part(
                "surface_point",
                "Find the point $(x, y)$ of the cam's surface that touches the roller, in mm.",
                Point((x, y)),
                weight=2,
                mistakes=[
                    Mistake(
                        (px * shrink, py * shrink),
                        "Step in from the pitch curve along its normal, not toward the axis.",
                    )
                ],
                follow_through=lambda pitch_point, pressure_angle: self.beside(
                    complex(*pitch_point), pressure_angle * deg
                ),
                other_routes=[
                    self.turned_with,
                    lambda displacement, pressure_angle: self.turned_back(
                        self.contact(displacement, pressure_angle * deg)
                    ),
                ],
            ),
        ]

    def beside(self, pitch_point: complex, alpha: float) -> tuple[float, float]:
        x, y = self.turned_back(self.contact(0, alpha) - self.center(0))
        return pitch_point.real + x, pitch_point.imag + y

    def height(self, pitch_point: tuple[float, float]) -> float:
        """The roller's height in the frame, which turning into the cam's axes does not lose."""
        return math.sqrt(math.hypot(*pitch_point) ** 2 - self.offset**2)

    def turned_with(
        self, pitch_point: tuple[float, float], pressure_angle: float
    ) -> tuple[float, float]:
        """The contact, turned through the same angle as the student turned the roller's center."""
        s = self.height(pitch_point) - self.cam.lowest_position
        point = self.contact(s, pressure_angle * deg) * complex(*pitch_point) / self.center(s)
        return point.real, point.imag

    def hints(self) -> list[str]:
        return [
            r"In the frame, the roller's center is at the height $\sqrt{r_b^2 - e^2} + s$.",
            "To get into the cam's axes, turn a point about $O$ against the cam's rotation.",
            r"$\tan\alpha = (s' \mp e)/(s_0 + s)$: minus if the cam moves up on that side.",
        ]

    def solution(self) -> list[str]:
        cam, at, u = self.cam, self.angle * deg, self.angle / self.rise
        s, alpha = float(cam.program.displacement(at)), float(cam.pressure_angle(at))
        rate, e = number(cam.program.velocity(at)), helpful_offset(self.offset, self.clockwise)
        first, second = "-+" if self.clockwise else "+-"
        return [
            f"With $u = {self.angle}/{self.rise}$,\n\n{law_at(self.law, u, 2)}\n\n"
            rf"So $s = hf = {number(s)}$ mm, and with $\Phi = {radians(self.rise)}$ rad, "
            rf"$s' = hf'/\Phi = {rate}$ mm/rad.",
            rf"""$s_0 = \sqrt{{r_b^2 - e^2}} = {number(cam.lowest_position)}$ mm. In the frame, the
            roller's center is at $(X, Y) = {_pair(self.center(s))}$ mm.""",
            rf"""Turn it {self.angle}° {sense(not self.clockwise)}:
            $x = X\cos\varphi {first} Y\sin\varphi$ and $y = Y\cos\varphi {second} X\sin\varphi$
            give ${_pair(complex(*cam.pitch_curve(at)))}$ mm.""",
            rf"""The cam moves {"up" if e > 0 else "down"} on the follower's side, so
            $\tan\alpha = ({rate} {"-" if e > 0 else "+"} {abs(e)})/{number(self.center(s).imag)}$
            and $\alpha = {in_degrees(alpha)}$.""",
            rf"""The contact is one roller radius down the normal, at $(X {first} r_r\sin\alpha,
            Y - r_r\cos\alpha) = {_pair(self.contact(s, alpha))}$ mm. Turned in the same way, it is
            ${_pair(complex(*cam.profile(at)))}$ mm.""",
        ]
