"""Hooke joints, elliptical gears and combined mechanisms."""

import math
from random import Random
from typing import Self

from kinelab.intermittent import (
    CorrectedWorm,
    DoubleHookeJoint,
    EllipticalGears,
    GearedFiveBar,
    Geneva,
    HookeJoint,
    Series,
)
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS

KINDS = {
    "Series": "The output of a four-bar is the only input of a ratchet.",
    "Parallel": "One shaft drives two cams, and their followers move the two inputs of a five-bar.",
    "Compound": "One shaft turns a differential's sun directly, and its ring through a four-bar.",
    "Feedback": "A motor turns a differential's sun; the output, its carrier, rocks its ring "
    "through a cam.",
}


class Hooke(
    Problem, name="intermittent.hooke", title="A propeller shaft", lesson=23, section="Hooke joints"
):
    angle: int
    speed: int
    percent: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(rng.randrange(18, 36), rng.randrange(300, 1501, 100), rng.randrange(3, 10))

    def statement(self) -> str:
        return rf"""A Hooke joint connects two shafts that are $\alpha = {self.angle}°$ out of line.
            The input turns steadily at {self.speed} r/min."""

    def parts(self) -> list[Part]:
        bend = self.angle * deg
        low, high = (self.speed * ratio for ratio in HookeJoint(bend).speed_range)
        crossed = DoubleHookeJoint(bend, bend, 90 * deg).speed_range[1]
        allowed = HookeJoint.for_fluctuation(self.percent / 100).shaft_angle / deg
        doubled = HookeJoint.for_fluctuation(self.percent / 50).shaft_angle / deg
        return [
            Part(
                "greatest",
                "Find the output's greatest speed in r/min.",
                Quantity(high, "r/min", positive="any"),
                mistakes=[Mistake(low, "This is the least speed.")],
            ),
            Part(
                "allowed",
                f"The greatest and least output speeds may differ by only {self.percent} % of the "
                f"input speed. Find the largest shaft angle, in degrees. {KEEP_DIGITS}",
                Angle(allowed),
                weight=2,
                mistakes=[Mistake(doubled, "The limit is on the whole range, not on each side.")],
            ),
            Part(
                "crossed",
                f"A second joint, also at {self.angle}°, is added, with all three shafts in one "
                "plane. By mistake the middle shaft's two forks are set at 90° to each other. "
                "Find the last shaft's greatest speed in r/min.",
                Quantity(self.speed * crossed, "r/min", positive="any"),
                weight=2,
                mistakes=[Mistake(self.speed, "The joints cancel only with forks in one plane.")],
                follow_through=lambda greatest: greatest**2 / self.speed,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The ratio of speeds swings between $\cos\alpha$ and $1/\cos\alpha$.",
            "With the forks crossed, both joints reach their greatest ratio at the same instant.",
        ]

    def solution(self) -> list[str]:
        cos, share = math.cos(self.angle * deg), self.percent / 100
        allowed = HookeJoint.for_fluctuation(share).shaft_angle
        return [
            rf"$n_{{\max}} = n_1/\cos\alpha = {number(self.speed / cos)}$ r/min.",
            rf"""$1/\cos\alpha - \cos\alpha = {share}$ is a quadratic in $\cos\alpha$. Its positive
            root is $(\sqrt{{{share}^2 + 4}} - {share})/2 = {math.cos(allowed):.5f}$, so
            $\alpha = {number(allowed / deg)}°$.""",
            rf"The two ratios multiply: $n_1/\cos^2\alpha = {number(self.speed / cos**2)}$ r/min.",
        ]


class EllipsesInSeries(
    Problem,
    name="intermittent.series",
    title="Calming a Geneva drive",
    lesson=23,
    section="Series",
    level="exam",
):
    major: int
    focal: int
    slots: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ellipse = rng.randrange(100, 161, 10), rng.randrange(15, 46, 5)
        return cls(*ellipse, rng.choice([4, 5, 6, 8]), rng.randrange(30, 121, 10))

    @property
    def drive(self) -> Series:
        return Series(EllipticalGears(self.focal / self.major), Geneva(self.slots), math.pi)

    def statement(self) -> str:
        return f"""Two equal elliptical gears each turn about a focus. A pitch ellipse's major axis
            is {self.major} mm long, and its foci are {self.focal} mm apart. The first gear runs at
            {self.speed} r/min. The second carries the one pin of an external Geneva drive of
            {self.slots} radial slots, which the pin enters with no blow. The second gear is at
            its slowest in the middle of a step."""

    def parts(self) -> list[Part]:
        low, high = EllipticalGears(self.focal / self.major).speed_range
        peak = Geneva(self.slots).peak_velocity
        return [
            Part(
                "slowest",
                "Find the second gear's least speed in r/min.",
                Quantity(self.speed * low, "r/min", positive="any"),
                mistakes=[Mistake(self.speed * high, "This is its greatest speed.")],
            ),
            Part(
                "wheel",
                "Find the Geneva wheel's speed in the middle of a step, in r/min.",
                Quantity(float(self.drive.velocity(math.pi, self.speed)), "r/min", positive="any"),
                weight=2,
                mistakes=[Mistake(self.speed * peak, "The pin turns with the second gear.")],
                follow_through=lambda slowest: slowest * peak,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The two radii to the pitch point add up to the major axis.",
            "In series, the instantaneous ratios multiply.",
        ]

    def solution(self) -> list[str]:
        e, crank = self.focal / self.major, math.sin(math.pi / self.slots)
        slowest = self.speed * EllipticalGears(e).speed_range[0]
        return [
            f"""The eccentricity is $e = {self.focal}/{self.major} = {number(e)}$, so the least
            speed is ${self.speed}(1 - e)/(1 + e) = {number(slowest)}$ r/min.""",
            rf"""With $\lambda = \sin(180°/{self.slots}) = {number(crank)}$, the wheel turns at
            ${number(slowest)}\,\lambda/(1 - \lambda) = {number(slowest * crank / (1 - crank))}$
            r/min.""",
        ]


class Combinations(
    Problem,
    name="intermittent.combinations",
    title="Combined mechanisms",
    lesson=23,
    section="Combined mechanisms",
):
    example: int
    teeth: tuple[int, int]
    ratio: int
    radius: int
    throw: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        left, right = rng.sample([20, 24, 30, 36, 40, 48, 60], 2)
        require(right // math.gcd(left, right) <= 6, "the path should close soon")
        worm = rng.choice([20, 30, 40, 50]), rng.randrange(50, 101, 10), rng.randrange(4, 11)
        return cls(rng.randrange(len(KINDS)), (left, right), *worm)

    def statement(self) -> str:
        return "Each part is about a different combined mechanism."

    @property
    def turns(self) -> int:
        return GearedFiveBar(100, (20, 20), (90, 90), (self.teeth[0], 18, self.teeth[1])).turns

    def parts(self) -> list[Part]:
        kind, description = list(KINDS.items())[self.example]
        worm = CorrectedWorm(self.ratio, self.radius, self.throw)
        return [
            Part("kind", f"{description} Which combination is this?", Choice(kind, list(KINDS))),
            Part(
                "turns",
                f"The cranks of a five-bar carry gears of {self.teeth[0]} and {self.teeth[1]} "
                "teeth, and one pinion drives both. After how many turns of the first crank are "
                "both cranks first back where they started?",
                Count(self.turns),
                mistakes=[
                    Mistake(
                        self.teeth[0] // math.gcd(*self.teeth), "The second crank turns this often."
                    )
                ],
            ),
            Part(
                "worm",
                f"A single-thread worm at 600 r/min drives a wheel of {self.ratio} teeth and pitch "
                f"radius {self.radius} mm. A cam on the wheel slides the worm along its axis by "
                rf"$s = {self.throw}\sin\varphi_2$ mm, where $\varphi_2$ is the wheel's angle. A "
                r"positive slide adds to $\varphi_2$. Find the wheel's greatest speed in r/min, "
                "to four digits.",
                Quantity(float(worm.velocity(0, 600)), "r/min", tolerance=0.002, positive="any"),
                weight=2,
                mistakes=[Mistake(600 / self.ratio, "The sliding worm also acts as a rack.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Is there a mechanism with two inputs? If so, where does each come from?",
            "Both gears pass the same number of teeth.",
            r"Differentiate $\varphi_2 = \varphi_1/i + s/r_2$, and keep four digits.",
        ]

    def solution(self) -> list[str]:
        reasons = [
            "One mechanism's output is the next one's only input: series.",
            "Each input of the five-bar comes through a mechanism of its own: parallel.",
            "One input is direct, and the other comes through a mechanism: compound.",
            "The second input is made from the output: feedback.",
        ]
        speed = float(CorrectedWorm(self.ratio, self.radius, self.throw).velocity(0, 600))
        return [
            reasons[self.example],
            f"""The least common multiple of the teeth is {math.lcm(*self.teeth)}, and
            ${math.lcm(*self.teeth)}/{self.teeth[0]} = {self.turns}$.""",
            rf"""$\varphi_2 = \varphi_1/i + s/r_2$ gives $n_2 = n_1/i + n_2({self.throw}/
            {self.radius})\cos\varphi_2$. At $\varphi_2 = 0$, $n_2 = (600/{self.ratio})/(1 -
            {self.throw}/{self.radius}) = {number(speed)}$ r/min.""",
        ]
