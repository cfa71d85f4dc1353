"""The project's feed cam, timed by the ram."""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from random import Random
from typing import Self

from kinelab.cams import LAWS, DiscCam, Dwell, MotionProgram, Return, Rise, RollerFollower
from kinelab.draw import Figure
from kinelab.units import deg
from kinelab_grader.answers import Angle, Design, Requirement
from kinelab_grader.problems import Mistake, Part, number, require
from kinelab_problems.project._machine import (
    LAYOUT,
    RATIOS,
    Stage,
    arcsin,
    half_swing,
    sine,
    sketch,
    unit_cycle,
)

RETURN = 90  # degrees
MOST_PRESSURE = 30
GRACE = 1.5  # degrees: more than the rod's tilt moves an end of the window


def _cam(lift: int, law: str, roller: int, rise: float, radius: float) -> DiscCam:
    up, down = Rise(lift, rise * deg, law), Return(lift, RETURN * deg, law)
    program = MotionProgram([up, down, Dwell((360 - RETURN - rise) * deg)])
    return DiscCam(program, RollerFollower(roller), radius)


@lru_cache(maxsize=16)
def _measure(lift: int, law: str, roller: int, rise: float, radius: float) -> tuple[float, float]:
    cam = _cam(lift, law, roller, rise, radius)
    return cam.max_pressure_angle("rise").value / deg, cam.largest_roller


class FeedCam(
    Stage,
    name="project.feed-cam",
    title="The shaper's feed cam",
    lesson=30,
    level="exam",
    section="The feed cam and the cycle diagram",
):
    stroke: int
    ratio: float
    overrun: int
    lift: int
    law: str
    roller: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        stroke = rng.randrange(300, 651, 10)
        task = stroke, rng.choice(RATIOS), 5 * round(stroke * rng.uniform(0.05, 0.09) / 5)
        drawn = cls(*task, *cls.draw_follower(rng))
        drawn.require_fair()
        return drawn

    @staticmethod
    def draw_follower(rng: Random) -> tuple[int, str, int]:
        """The lift, its law and the roller's radius."""
        return rng.randrange(8, 17), rng.choice(["cycloidal", "harmonic"]), rng.randrange(6, 11)

    def require_fair(self) -> None:
        require(0.8 * self.sharpest() >= self.roller, "the roller sets the base circle")

    @property
    def edge(self) -> float:
        """The size of u where the tool meets the work."""
        return 1 - 2 * self.overrun / self.stroke

    @property
    def window(self) -> tuple[float, float]:
        """By hand: where the returning tool clears the work, and where it meets it again."""
        middle = half_swing(self.ratio) - arcsin(self.edge * sine(self.ratio))
        half = 90 - arcsin(self.edge)
        return 360 + middle - half, middle + half

    def safe_radius(self, rise: float) -> float:
        slope = LAWS[self.law].peaks.velocity * self.lift / (rise * deg)
        return slope / math.tan(MOST_PRESSURE * deg)

    def example(self) -> dict[str, float]:
        start, end = math.ceil(self.window[0] + 1), math.floor(self.window[1] - 1)
        rise = end + 360 - start
        return {
            "start": self.on_dial(start),
            "rise": rise,
            "radius": math.ceil(self.safe_radius(rise)),
        }

    def sharpest(self) -> float:
        """A lower bound on the pitch curve's radius of curvature in the example."""
        _, rise, radius = self.example().values()
        bend = LAWS[self.law].peaks.acceleration * self.lift / (rise * deg) ** 2
        return radius**2 / (radius + bend)

    @property
    def largest(self) -> int:
        return 5 * math.ceil(1.12 * self.example()["radius"] / 5)

    def statement(self) -> str:
        return f"""{LAYOUT} The stroke is $H = {self.stroke}$ mm and the time ratio is
            $K = {self.ratio:g}$. {self.setting()}"""

    @property
    def datum(self) -> int:
        """The crank's angle at the start of the working stroke."""
        return 0

    def on_dial(self, angle: float) -> float:
        return (angle + self.datum) % 360

    def origin(self) -> str:
        return (
            r"The crank angle $\varphi$ runs from 0 to 360°, from the start of the working stroke."
        )

    def setting(self) -> str:
        return f"""{self.origin()}
            The tool, on the ram, meets the work's edge {self.overrun} mm into
            that stroke. The table may move only while the tool is in those first {self.overrun} mm,
            going either way. A disc cam on the crankshaft feeds the table by lifting an in-line
            translating follower {self.lift} mm, with {self.law} motion. This rise may run on past
            360°. The follower, whose roller has a radius of {self.roller} mm, then returns at once
            over {RETURN}° by the same law, while the table stands still. By hand, neglect the rod's
            tilt: the marking allows for that."""

    def figure(self) -> Figure:
        return sketch()

    def check(
        self, start: float, rise: float, radius: float, window: tuple[float, float] | None = None
    ) -> list[Requirement]:
        """``window`` is the one that the student found, to follow through from."""
        cycle, share = unit_cycle(self.ratio), self.overrun / self.stroke
        exact = cycle.passes(share, returning=True) / deg, cycle.passes(share) / deg
        opens, closes = window or exact
        early = opens - GRACE
        timed = Requirement(
            f"the whole rise lies between {self.on_dial(opens):.1f}° and the next "
            f"{self.on_dial(closes):.1f}°",
            rise > 0 and early + (start - self.datum - early) % 360 + rise <= 360 + closes + GRACE,
            essential=True,
        )
        if not timed.met:
            return [timed]
        pressure, sharpest = _measure(self.lift, self.law, self.roller, rise, radius)
        return [
            timed,
            Requirement(
                f"the pressure angle is at most {MOST_PRESSURE}° (yours is {pressure:.1f}°)",
                pressure <= MOST_PRESSURE + 0.05,
                essential=pressure > 45,
            ),
            Requirement(
                "the roller is at most 0.8 of the least convex radius of the pitch curve "
                f"(yours is {sharpest:.1f} mm)",
                self.roller <= 0.8 * sharpest,
            ),
            Requirement(
                f"the base radius is at most {self.largest} mm",
                radius <= self.largest,
                essential=radius > 2 * self.largest,
            ),
        ]

    def check_within(self, meets: float, clears: float) -> Callable[..., list[Requirement]] | None:
        """The check for a student's own window, if it is at most twice as long on each side."""
        opens, closes = (clears - self.datum) % 360, (meets - self.datum) % 360
        is_slip = 360 - opens <= 2 * (360 - self.window[0]) and closes <= 2 * self.window[1]
        return partial(self.check, window=(opens, closes)) if is_slip else None

    def picture(self, start: float, rise: float, radius: float) -> Figure:
        return _cam(self.lift, self.law, self.roller, rise, radius).plot()

    def parts(self) -> list[Part]:
        opens, closes = self.window
        even = self.overrun / self.stroke * (180 + 2 * half_swing(self.ratio))
        fields = {"start": "deg", "rise": "deg", "radius": "mm"}
        return [
            Part(
                "meets",
                r"At what $\varphi$ does the tool meet the work, in degrees?",
                Angle(
                    self.on_dial(closes),
                    direction=True,
                    tolerance=GRACE / 90,
                    positive="counterclockwise",
                ),
                mistakes=[
                    Mistake(
                        self.on_dial(even), "The ram starts from rest: its speed is not uniform."
                    )
                ],
            ),
            Part(
                "clears",
                r"At what $\varphi$ does the returning tool pass that edge again, in degrees?",
                Angle(
                    self.on_dial(opens),
                    direction=True,
                    tolerance=GRACE / 90,
                    positive="counterclockwise",
                ),
                mistakes=[
                    Mistake(
                        self.on_dial(360 - closes), "The return is quicker than the working stroke."
                    )
                ],
            ),
            Part(
                "cam",
                rf"""Choose the angle $\varphi$ at which the rise starts, the angle $\Phi$ that the
                rise takes, and the base radius $r_b$ of the pitch curve, at most {self.largest} mm.
                The pressure angle in the rise may be at most {MOST_PRESSURE}°, and the roller's
                radius at most 0.8 of the pitch curve's least convex radius of curvature.""",
                Design(self.example(), fields, self.check, draw=self.picture),
                weight=4,
                follow_through=self.check_within,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"""With $u = 2s/H - 1$ and $k = \sin(\theta/2)$, the working stroke has
            $\varphi = 90° + \theta/2 + \arcsin ku + \arcsin u$.""",
            r"On the return, $\arcsin u$ becomes $180° - \arcsin u$.",
            r"Use nearly all of the window. Then $r_b = C_v h/(\Phi\tan[\alpha])$ is safe.",
        ]

    def solution(self) -> list[str]:
        start, rise, radius = self.example().values()
        (opens, closes), peaks, k = self.window, LAWS[self.law].peaks, sine(self.ratio)
        return [
            rf"""$\theta/2 = {number(half_swing(self.ratio))}°$ and $k = {number(k)}$. At the edge,
            $u = 2s/H - 1 = {number(-self.edge)}$.""",
            rf"""The tool meets the work at $\varphi = 90° + \theta/2 + \arcsin ku + \arcsin u =
            {number(closes)}°$, and clears it at $270° + \theta/2 + \arcsin ku - \arcsin u =
            {number(opens)}°$.""",
            rf"""Leave a degree or two at each end: start at {start:g}°, and rise over
            $\Phi = {rise:g}° = {number(rise * deg)}$ rad.""",
            rf"""With $C_v = {number(peaks.velocity)}$, a safe base radius is
            $C_v h/(\Phi\tan 30°) = {number(self.safe_radius(rise))}$ mm. Take {radius:g} mm.""",
            rf"""With $C_a = {number(peaks.acceleration)}$, $\rho_{{\min}} \ge
            r_b^2/(r_b + C_a h/\Phi^2) = {number(self.sharpest())}$ mm, enough for the roller.""",
        ]


class DialFeedCam(FeedCam):
    """The same cam, timed on a dial whose zero differs from machine to machine."""

    dial: int

    @property
    def datum(self) -> int:
        return self.dial

    def origin(self) -> str:
        return rf"""The crank angle $\varphi$ is read on a dial, from 0 to 360°, and grows as the
            crank turns. The dial reads {self.dial}° at the start of the working stroke."""

    def hints(self) -> list[str]:
        first = (
            r"Work with $\varphi = 0$ at the start of the stroke, and add the dial's reading last."
        )
        return [first, *super().hints()]

    def solution(self) -> list[str]:
        first, window, *others = super().solution()
        opens, closes = (number(self.on_dial(angle)) for angle in self.window)
        return [
            rf"For now, count $\varphi$ from the start of the working stroke. {first}",
            window,
            f"""The dial reads {self.dial}° more. Take off 360° where a sum passes that. So on the
            dial, the tool meets the work at ${closes}°$ and clears it at ${opens}°$.""",
            *others,
        ]
