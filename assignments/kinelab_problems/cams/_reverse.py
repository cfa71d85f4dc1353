"""Reading the motion from a given cam."""

import cmath
import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import DiscCam, RollerFollower, eccentric_cam
from kinelab.draw import Figure
from kinelab.draw.cams import draw_cam
from kinelab.units import deg
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.cams._cycle import helpful_offset, in_degrees, sense, side


class Eccentric(
    Problem,
    name="cams.eccentric",
    title="Read an eccentric cam",
    lesson=14,
    section="Reading a given cam",
    level="exam",
):
    radius: int
    eccentricity: int
    roller: int
    offset: int
    clockwise: bool
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sizes = rng.randrange(40, 56, 5), rng.randrange(16, 25, 2), rng.choice([8, 10, 12])
        offset = rng.choice([-1, 1]) * rng.choice([10, 12, 15])
        drawn = cls(*sizes, offset, rng.random() < 0.5, rng.choice([60, 90, 120]))
        require(abs(drawn.cam.pressure_angle(drawn.angle * deg)) > 6 * deg, "too small an angle")
        return drawn

    @cached_property
    def cam(self) -> DiscCam:
        follower = RollerFollower(self.roller, self.offset)
        return eccentric_cam(self.radius, self.eccentricity, follower, clockwise=self.clockwise)

    def center(self, prime: float, angle: int) -> complex:
        """The disc's center in the frame."""
        turn = angle * deg * (-1 if self.clockwise else 1)
        return -cmath.rect(self.eccentricity, math.acos(self.offset / prime) + turn)

    def height(self, distance: float) -> float:
        return math.sqrt(distance**2 - self.offset**2)

    def lift(self, prime: float, pitch: float) -> float:
        """The stroke, for these radii of the base circle and of the pitch curve."""
        return self.height(pitch + self.eccentricity) - self.height(prime)

    def rise_angle(self, prime: float, pitch: float) -> float:
        e = helpful_offset(self.offset, self.clockwise)
        return 180 + (math.asin(e / prime) - math.asin(e / (pitch + self.eccentricity))) / deg

    def position(self, prime: float, pitch: float) -> tuple[float, float]:
        """The displacement and the pressure angle."""
        center = self.center(prime, self.angle)
        alpha = math.asin(abs(self.offset - center.real) / pitch)
        return center.imag + pitch * math.cos(alpha) - self.height(prime), alpha / deg

    def alpha_at(self, prime: float, displacement: float) -> float:
        """The pressure angle as the slope of CB, with B placed by its displacement."""
        normal = complex(self.offset, self.height(prime) + displacement) - self.center(
            prime, self.angle
        )
        return math.atan(abs(normal.real / normal.imag)) / deg

    def statement(self) -> str:
        return f"""A circular disc of radius $R = {self.radius}$ mm and center $C$ turns
            {sense(self.clockwise)} about $O$, with $OC = {self.eccentricity}$ mm. The follower's
            roller has the radius $r_r = {self.roller}$ mm. Its center $B$ slides along a vertical
            line $e = {abs(self.offset)}$ mm to the {side(self.offset)} of $O$. The figure shows the
            lowest position. {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        center = self.center(self.cam.prime_radius, 0)
        return draw_cam(
            self.cam, guides=False, points={"$C$": (center.real, center.imag)}, size=300
        )

    def parts(self) -> list[Part]:
        cam, at, throw = self.cam, self.angle * deg, 2 * self.eccentricity
        # A wrong base radius comes from a wrong pitch curve, or from a slip after the right one.
        oc, pitch = self.eccentricity, self.radius + self.roller
        return [
            Part(
                "base",
                "Find the radius $r_b$ of the pitch curve's base circle, in mm.",
                Quantity(cam.prime_radius, "mm"),
                possible=(abs(self.offset), pitch + oc),
                mistakes=[
                    Mistake(cam.base_radius, "The pitch curve is one roller radius farther out.")
                ],
            ),
            Part(
                "lift",
                "Find the follower's stroke $h$, in mm.",
                Quantity(cam.program.lift, "mm", positive="any"),
                mistakes=[Mistake(throw, "The stroke is twice $OC$ only if there is no offset.")],
                follow_through=lambda base: self.lift(base, base + oc),
                other_routes=[lambda base: self.lift(base, pitch)],
            ),
            Part(
                "rise_angle",
                "Through what angle does the cam turn during the rise? Give it within 0.5°.",
                Angle(cam.program.starts[1] / deg, tolerance=0, absolute=0.5, positive="any"),
                mistakes=[
                    Mistake(180, "With an offset, $OB$ changes direction as the follower rises.")
                ],
                follow_through=lambda base: self.rise_angle(base, base + oc),
                other_routes=[lambda base: self.rise_angle(base, pitch)],
            ),
            Part(
                "displacement",
                f"Find the displacement when the cam has turned {self.angle}° from here, in mm.",
                Quantity(float(cam.program.displacement(at)), "mm", positive="up"),
                weight=2,
                follow_through=lambda base: self.position(base, base + oc)[0],
                other_routes=[lambda base: self.position(base, pitch)[0]],
            ),
            Part(
                "pressure_angle",
                "Find the size of the pressure angle at that moment, in degrees.",
                Angle(abs(float(cam.pressure_angle(at))) / deg, absolute=0.1, positive="any"),
                follow_through=lambda base: self.position(base, base + oc)[1],
                other_routes=[
                    lambda base: self.position(base, pitch)[1],
                    lambda base, displacement: self.alpha_at(base, displacement),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The pitch curve is a circle about $C$, so $CB$ is constant and is the contact normal.",
            "The follower is lowest and highest when $O$, $C$ and $B$ lie on one line.",
            "Find the coordinates of $C$ after the turn. You know the $x$ of $B$, and $CB$.",
        ]

    def solution(self) -> list[str]:
        prime, pitch, e = self.cam.prime_radius, self.radius + self.roller, abs(self.offset)
        far, (s, alpha) = pitch + self.eccentricity, self.position(prime, pitch)
        start, center = self.center(prime, 0), self.center(prime, self.angle)
        sign = "+" if helpful_offset(self.offset, self.clockwise) > 0 else "-"
        return [
            f"""The pitch curve is a circle about $C$ of radius $R + r_r = {pitch}$ mm. So $OB$ runs
            from $r_b = {pitch} - {self.eccentricity} = {prime}$ mm to {far} mm.""",
            rf"""The height of $B$ runs from $s_0 = \sqrt{{{prime}^2 - {e}^2}} =
            {number(self.height(prime))}$ mm to $\sqrt{{{far}^2 - {e}^2}} =
            {number(self.height(far))}$ mm, so $h = {number(self.cam.program.lift)}$ mm.""",
            rf"""$OC$ turns from pointing away from $B$ to pointing at it, while $OB$ swings toward
            the vertical: $\Phi = 180^\circ {sign} (\arcsin\frac{{{e}}}{{{prime}}} -
            \arcsin\frac{{{e}}}{{{far}}}) = {number(self.rise_angle(prime, pitch))}^\circ$.""",
            rf"""With $x$ to the right and $y$ up, $OC$ starts at ${in_degrees(cmath.phase(start))}$
            from the $x$ axis. After the turn, $C = ({number(center.real)}, {number(center.imag)})$
            mm, and $B$ is ${number(abs(self.offset - center.real))}$ mm to one side of it.""",
            rf"""$CB$ is the normal: $\sin\alpha =
            {number(abs(self.offset - center.real))}/{pitch}$, so $\alpha = {number(alpha)}^\circ$.
            Then $s = y_C + {pitch}\cos\alpha - s_0 = {number(s)}$ mm.""",
        ]
