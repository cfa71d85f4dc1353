"""Sizing a cam by its pressure angle."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import (
    DiscCam,
    KnifeFollower,
    MotionProgram,
    RollerFollower,
    size_cam,
)
from kinelab.units import deg
from kinelab_grader.answers import Choice, Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.cams._cycle import NAMED, WRONG_SIDE, cycle, in_degrees, sense

RETURN_LIMIT = 70
HUB = 12


class _HarmonicRise(Problem):
    """The one law whose least base circle has a closed form."""

    lift: int
    rise: int
    limit: int
    clockwise: bool

    @cached_property
    def program(self) -> MotionProgram:
        return cycle(self.lift, self.rise, 30, 150, "harmonic")

    @property
    def slope(self) -> float:
        return math.tan(self.limit * deg)

    @property
    def fastest(self) -> float:
        return 90 * self.lift / self.rise

    @property
    def in_line(self) -> float:
        return math.hypot(self.fastest / self.slope, self.lift / 2) - self.lift / 2

    @property
    def good_side(self) -> str:
        return "left" if self.clockwise else "right"

    def with_offset(self, in_line: float, offset: float) -> float:
        return math.hypot(in_line - offset / self.slope, offset)

    def in_line_steps(self) -> list[str]:
        return [
            rf"""In line, $\tan\alpha = s'/(r_b + s) \le \tan[\alpha]$ needs
            $r_b \ge s'/\tan[\alpha] - s$ throughout the rise. Here $s = \frac{{h}}{{2}}(1 -
            \cos\pi u)$ and $s' = {number(self.fastest)}\sin\pi u$ mm/rad, so $r_b \ge
            {number(self.fastest / self.slope)}\sin\pi u + {number(self.lift / 2)}\cos\pi u -
            {number(self.lift / 2)}$.""",
            rf"""The greatest value of $A\sin x + B\cos x$ is $\sqrt{{A^2 + B^2}}$, so the least
            in-line radius is ${number(self.in_line)}$ mm.""",
            f"""An offset helps the rise on the side where the cam moves up: the {self.good_side},
            for a {sense(self.clockwise)} cam.""",
        ]

    def offset_step(self, offset: int) -> str:
        height = self.in_line - offset / self.slope
        return rf"""With $e = {offset}$ mm, $s'$ becomes $s' - e$ and $r_b$ becomes $s_0$. So
            $s_0 \ge {number(self.in_line)} - e/\tan[\alpha] = {number(height)}$ mm, and
            $r_b \ge \sqrt{{s_0^2 + e^2}} = {number(math.hypot(height, offset))}$ mm. At the start
            of the rise $\alpha = \arctan(e/s_0) = {in_degrees(math.atan(offset / height))}$, which
            is allowed."""

    def hints(self) -> list[str]:
        return [
            r"Solve $\tan\alpha = (s' - e)/(s_0 + s) \le \tan[\alpha]$ for $s_0$.",
            r"$A\sin x + B\cos x$ is at most $\sqrt{A^2 + B^2}$.",
            "Offset the follower to the side where the cam's surface moves up.",
        ]


class BaseCircle(
    _HarmonicRise,
    name="cams.base-circle",
    title="The least base circle",
    lesson=14,
    section="The least base circle",
):
    offset: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        lift, rise = rng.randrange(20, 51, 5), rng.choice([60, 75, 90, 100, 120])
        drawn = cls(lift, rise, rng.choice([30, 32, 35]), rng.random() < 0.5, rng.randint(4, 10))
        require(drawn.offset < 0.42 * drawn.in_line * drawn.slope, "the start of the rise decides")
        return drawn

    def least(self, offset: int) -> float:
        return size_cam(
            self.program,
            KnifeFollower(-offset if self.clockwise else offset),
            max_pressure_angle=self.limit * deg,
            max_return_pressure_angle=89 * deg,
            clockwise=self.clockwise,
        ).prime_radius

    def statement(self) -> str:
        return rf"""A cam turns {sense(self.clockwise)} under a translating roller follower, which
            rises $h = {self.lift}$ mm in {self.rise}° by {NAMED["harmonic"]}. The pressure angle
            may not exceed $[\alpha] = {self.limit}^\circ$ anywhere in the rise. The return sets no
            limit. Calculate, rather than read a chart; $r_b$ belongs to the pitch curve."""

    def parts(self) -> list[Part]:
        sides = ["To the left of the axis", "To the right of the axis"]
        return [
            Part(
                "in_line",
                "Find the least base radius $r_b$ for an in-line follower, in mm.",
                Quantity(self.least(0), "mm"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.fastest / self.slope - self.lift / 2,
                        "The pressure angle peaks before mid-rise, where $s$ is less.",
                    )
                ],
            ),
            Part(
                "side",
                "The follower stands above the cam. Which offset allows a smaller cam?",
                Choice(sides[not self.clockwise], sides),
            ),
            Part(
                "with_offset",
                f"Find the least $r_b$ with an offset of {self.offset} mm to that side, in mm.",
                Quantity(self.least(self.offset), "mm"),
                weight=2,
                mistakes=[
                    Mistake(self.with_offset(self.in_line, -self.offset), WRONG_SIDE),
                    Mistake(
                        self.in_line - self.offset / self.slope,
                        r"This is $s_0$. The radius is $\sqrt{s_0^2 + e^2}$.",
                    ),
                ],
                follow_through=lambda in_line, side: self.with_offset(
                    in_line, self.offset if side == sides[not self.clockwise] else -self.offset
                ),
                # A student who names the wrong side may still calculate for the side that helps.
                other_routes=[lambda in_line: self.with_offset(in_line, self.offset)],
            ),
        ]

    def solution(self) -> list[str]:
        return [*self.in_line_steps(), self.offset_step(self.offset)]


class CompactCam(
    _HarmonicRise,
    name="cams.design",
    title="Design a compact cam",
    lesson=14,
    section="The least base circle",
    level="exam",
    by_hand=False,
):
    room: int
    roller: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        motion = rng.randrange(24, 51, 2), rng.choice([60, 75, 90]), rng.choice([30, 32, 35])
        clockwise, roller = rng.random() < 0.5, rng.choice([6, 8, 10])
        trial = cls(*motion, clockwise, 0, roller)
        room = math.ceil(trial.with_offset(trial.in_line, trial.offset)) + 1
        require(2.5 * roller + 5 < room < trial.in_line - 2, "no offset is needed, or no room")
        return cls(*motion, clockwise, room, roller)

    @property
    def offset(self) -> int:
        return math.floor(0.35 * self.in_line * self.slope)

    def check(self, rb: float, e: float, rr: float) -> list[Requirement]:
        cam = DiscCam(self.program, RollerFollower(rr, e), rb, clockwise=self.clockwise)
        # A design worked by hand to sit on the limit must pass.
        rise, back = (cam.max_pressure_angle(s).value / deg - 0.05 for s in ("rise", "return"))
        return [
            Requirement(f"The rise keeps within {self.limit}°", rise <= self.limit, essential=True),
            Requirement(f"The return keeps within {RETURN_LIMIT}°", back <= RETURN_LIMIT),
            Requirement(
                f"The base radius is at most {self.room} mm", rb <= self.room, essential=True
            ),
            Requirement(f"The roller's radius is at least {self.roller} mm", rr >= self.roller),
            Requirement(f"The surface clears a hub of radius {HUB} mm", cam.base_radius >= HUB),
            Requirement("The cam is not undercut", not cam.undercuts),
        ]

    def statement(self) -> str:
        return f"""A cam turns {sense(self.clockwise)} under a vertical roller follower. The
            follower rises {self.lift} mm in {self.rise}°, dwells for 30°, returns in 150° and
            dwells again. Both strokes follow {NAMED["harmonic"]}.

            - The pressure angle may reach {self.limit}° rising and {RETURN_LIMIT}° returning.
            - There is room for a base radius, on the pitch curve, of {self.room} mm at most.
            - The roller's radius must be at least {self.roller} mm.
            - The cam's surface must stay {HUB} mm or more from the axis, and must not be undercut.
            """

    def parts(self) -> list[Part]:
        example = {"rb": self.room, "e": self.offset * (-1) ** self.clockwise, "rr": self.roller}
        return [
            Part(
                "sizes",
                """Choose the base radius `rb`, the offset `e` (positive to the right of the axis,
                negative to the left) and the roller's radius `rr`, all in mm.""",
                Design(example, dict.fromkeys(example, "mm"), self.check),
            )
        ]

    def solution(self) -> list[str]:
        e = self.offset * (-1) ** self.clockwise
        cam = DiscCam(self.program, KnifeFollower(e), self.room, clockwise=self.clockwise)
        top, bend = cam.lowest_position + self.lift, 2 * self.fastest**2 / self.lift
        bound = math.atan((0.6 * self.lift + self.offset) / cam.lowest_position)
        return [
            *self.in_line_steps(),
            f"The in-line cam is too large, so try an offset. {self.offset_step(self.offset)}",
            rf"""Take `rb` = {self.room} and `e` = {e}. In the return $|s'| \le
            {number(0.6 * self.lift)}$ mm/rad, so $\tan\alpha \le (|s'| + |e|)/s_0$ and
            $\alpha \le {in_degrees(bound)}$.""",
            rf"""At the top of the rise, $r = s_0 + h = {number(top)}$ mm and
            $\rho \approx r^2/(r - s'') = {number(top**2 / (top + bend))}$ mm. (The least over the
            whole turn is ${number(cam.min_curvature_radius.value)}$ mm.) So `rr` = {self.roller}
            does not undercut. It leaves {self.room - self.roller} mm for the hub.""",
        ]
