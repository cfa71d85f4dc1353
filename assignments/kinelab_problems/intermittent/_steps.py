"""Ratchets, and the indexers other than the Geneva drive."""

import math
from random import Random
from typing import Self

from kinelab.cams import LAWS
from kinelab.intermittent import IndexingCam, MutilatedGears, Ratchet, StarWheel
from kinelab.units import deg, rpm
from kinelab_grader.answers import Angle, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require


class RatchetFeed(
    Problem,
    name="intermittent.ratchet",
    title="A ratchet feed",
    lesson=23,
    section="Ratchets",
    level="drill",
):
    teeth: int
    swing: int
    lead: int
    friction: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth, swing = rng.choice([24, 30, 36, 40, 48, 60]), rng.randrange(25, 71)
        require(0.2 < swing * teeth / 360 % 1 < 0.9, "the pawl only just catches a tooth")
        return cls(teeth, swing, rng.choice([4, 5, 6, 8, 12]), rng.randrange(15, 31) / 100)

    def statement(self) -> str:
        return f"""A ratchet wheel of {self.teeth} teeth is fixed to a feed screw of lead
            {self.lead} mm. The pawl's rocker swings through {self.swing}° about the wheel's axis,
            and the wheel cannot turn back. The pawl pushes perpendicular to the radius at a tooth's
            tip, with a coefficient of friction of {self.friction}."""

    def parts(self) -> list[Part]:
        ratchet = Ratchet(self.teeth, self.swing * deg)
        count = ratchet.teeth_per_stroke
        return [
            Part(
                "teeth",
                "By how many teeth does each stroke advance the wheel, in steady running?",
                Count(count),
                mistakes=[Mistake(count + 1, "The pawl catches only teeth it has wholly passed.")],
                possible=(1, self.teeth),
            ),
            Part(
                "feed",
                "Find the feed in one stroke, in mm.",
                Quantity(ratchet.feed(self.lead), "mm", positive="any"),
                weight=2,
                mistakes=[Mistake(self.lead * self.swing / 360, "Part of the swing is lost.")],
                follow_through=lambda teeth: self.lead * teeth / self.teeth,
            ),
            Part(
                "face",
                "The load must draw the pawl to the root. What angle must the tooth's face exceed, "
                "measured from the radius, in degrees?",
                Angle(math.atan(self.friction) / deg),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "How many whole pitches fit into the swing?",
            "Take moments of the normal force and of friction about the pawl's pin.",
        ]

    def solution(self) -> list[str]:
        ratchet = Ratchet(self.teeth, self.swing * deg)
        count = ratchet.teeth_per_stroke
        return [
            f"""A pitch is $360°/{self.teeth} = {number(360 / self.teeth)}°$. The swing is
            {number(self.swing * self.teeth / 360)} pitches, so the pawl picks up {count}.""",
            rf"""The feed is ${self.lead} \times {count}/{self.teeth}
            = {number(ratchet.feed(self.lead))}$ mm.""",
            rf"""$F_n L\sin\theta > f F_n L\cos\theta$ gives $\theta > \arctan {self.friction}
            = {number(math.atan(self.friction) / deg)}°$.""",
        ]


class ThreeIndexers(
    Problem,
    name="intermittent.indexers",
    title="Three ways to index a turret",
    lesson=23,
    section="Three more indexers",
):
    stations: int
    pitches: int
    driver_teeth: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        stations, pitches = rng.choice([3, 4, 5, 6]), rng.choice([6, 8, 9, 10])
        driver = rng.choice([20, 24, 30, 36, 40])
        require(driver != stations * pitches and driver != 2 * pitches, "equal values hide slips")
        require(driver <= 1.25 * stations * pitches, "the star wheel would hardly run uniformly")
        drawn = cls(stations, pitches, driver, rng.randrange(20, 91, 5))
        require(drawn.star.uniform_angle > 0, "the star wheel must reach its speed")
        return drawn

    @property
    def gears(self) -> MutilatedGears:
        return MutilatedGears((self.driver_teeth, self.stations * self.pitches), self.pitches)

    @property
    def star(self) -> StarWheel:
        return StarWheel(self.stations, self.driver_teeth / (self.stations * self.pitches))

    @property
    def cam(self) -> IndexingCam:
        return IndexingCam(self.stations, self.gears.motion_angle, "cycloidal")

    def statement(self) -> str:
        return f"""A turret of {self.stations} stations makes one step for each turn of a shaft
            that runs at {self.speed} r/min. The first design uses mutilated gears. Complete, the
            driver would have {self.driver_teeth} teeth and the wheel {self.gears.teeth[1]}. Take
            their pitch circles to roll together throughout a step."""

    def parts(self) -> list[Part]:
        omega, gears = self.speed * rpm, self.gears
        moving, rest = gears.times(omega)
        factor = LAWS["cycloidal"].peaks.acceleration * gears.step
        peak = self.cam.peaks(omega).acceleration
        return [
            Part(
                "step_time",
                "How long does a step last, in s?",
                Quantity(moving, "s"),
                mistakes=[Mistake(rest, "This is the time of rest.")],
                possible=(0, 60 / self.speed),
            ),
            Part(
                "cam",
                "An indexing cam makes the step in the same time, by the cycloidal law "
                r"(peak acceleration coefficient $C_a = 2\pi$). Find the turret's greatest "
                "angular acceleration in rad/s².",
                Quantity(peak, "rad/s^2", positive="any"),
                weight=2,
                mistakes=[Mistake(peak / deg, "The step must be in radians.")],
                follow_through=lambda step_time: factor / step_time**2,
            ),
            Part(
                "star",
                "An external star wheel has the pitch circles of the gears. Its first pin enters "
                "an epicycloidal slot with no blow. Through what angle does the driver turn "
                "while the wheel gains speed, in degrees?",
                Angle(self.star.start_angle / deg, positive="any"),
                mistakes=[Mistake(self.star.start_angle / deg / 2, "This is half of the angle.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "One step is a whole number of the wheel's pitches. The driver rolls as many.",
            "A law's peak acceleration is $C_a$ times the step, over the square of its time.",
            r"For the star wheel, $\sin(\varphi_0/2) = r_2/(2a)$, where $a = r_1 + r_2$.",
        ]

    def solution(self) -> list[str]:
        omega, (z1, z2) = self.speed * rpm, self.gears.teeth
        time = number(self.gears.times(omega)[0])
        return [
            rf"""A step is ${z2}/{self.stations} = {self.pitches}$ pitches, so it lasts
            $({self.pitches}/{z1}) \times 60/{self.speed} = {time}$ s.""",
            rf"""$\varepsilon_{{\max}} = 2\pi \times (2\pi/{self.stations})/{time}^2
            = {number(self.cam.peaks(omega).acceleration)}$ rad/s².""",
            rf"""Radii are proportional to teeth, so $\sin(\varphi_0/2) = r_2/(2a) =
            {z2}/{2 * (z1 + z2)}$ and $\varphi_0 = {number(self.star.start_angle / deg)}°$.""",
        ]
