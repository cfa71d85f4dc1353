"""An engine's first numbers."""

import math
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Linkage, slider_crank
from kinelab.trains import GearTrain, external
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._ranges import AT_LEAST_ONE

STROKES = ("Intake", "Compression", "Power", "Exhaust")
TWO_TURNS = "A four-stroke cycle takes two turns of the crankshaft, and one of the camshaft."


def _stroke_at(crank_angle: float) -> str:
    return STROKES[int(crank_angle // 180) % 4]


class TimingGears(
    Problem,
    name="introduction.timing-gears",
    title="Timing gears",
    lesson=1,
    section="The gears: how often?",
    level="drill",
):
    teeth: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(rng.randint(17, 30), rng.randrange(1200, 4801, 120))

    def statement(self) -> str:
        return f"""A one-cylinder four-stroke engine runs at {self.speed} r/min. A gear of
            {self.teeth} teeth on its crankshaft meshes with a gear on the camshaft. Each cam has
            one lobe."""

    def parts(self) -> list[Part]:
        train = GearTrain([external("crank", self.teeth, "cam", 2 * self.teeth)])
        speed = abs(train.solve({"crank": self.speed}).speed["cam"])
        return [
            Part(
                "teeth",
                "How many teeth has the camshaft's gear?",
                Count(2 * self.teeth),
                possible=AT_LEAST_ONE,
            ),
            Part(
                "speed",
                "How fast does the camshaft turn, in r/min? Give the size only.",
                Quantity(speed, "r/min", positive="any"),
                weight=2,
                mistakes=[Mistake(2 * self.speed, "The larger gear is the slower one.")],
                follow_through=lambda teeth: self.speed * self.teeth / teeth,
            ),
            Part(
                "openings",
                "How many times a second does the intake valve open?",
                Quantity(speed / 60),
                mistakes=[Mistake(self.speed / 60, TWO_TURNS)],
                follow_through=lambda speed: speed / 60,
                other_routes=[lambda teeth: self.speed * self.teeth / teeth / 60],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            TWO_TURNS,
            "Both gears pass the same number of teeth a minute: $n_1 z_1 = n_2 z_2$.",
        ]

    def solution(self) -> list[str]:
        return [
            f"The camshaft must turn half as fast, so $z_2 = 2 z_1 = {2 * self.teeth}$.",
            f"$n_2 = n_1 z_1/z_2 = {self.speed // 2}$ r/min.",
            f"It opens once a turn of the cam: ${self.speed // 2}/60 = {self.speed // 120}$.",
        ]


class FourStrokes(
    Problem,
    name="introduction.four-strokes",
    title="Where in the cycle?",
    lesson=1,
    section="The engine taken apart",
):
    speed: int
    milliseconds: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(rng.randrange(1000, 3001, 100), rng.randrange(10, 101, 5))
        require(drawn.turned < 1440 and 20 < drawn.turned % 180 < 160, "avoid a dead center")
        return drawn

    @property
    def turned(self) -> float:
        return 6 * self.speed * self.milliseconds / 1000

    def statement(self) -> str:
        return f"""A four-stroke engine runs steadily at {self.speed} r/min. A clock starts as its
            intake stroke begins, and now reads {self.milliseconds} ms."""

    def parts(self) -> list[Part]:
        return [
            Part(
                "crank",
                "Through how many degrees in all has the crankshaft turned?",
                Angle(self.turned, positive="any"),
                weight=3,
                possible=(0, math.inf),
            ),
            Part(
                "cam",
                "Through how many degrees in all has the camshaft turned? Give the size only.",
                Angle(self.turned / 2, positive="any"),
                mistakes=[Mistake(2 * self.turned, TWO_TURNS)],
                follow_through=lambda crank: crank / 2,
                possible=(0, math.inf),
            ),
            Part(
                "stroke",
                "Which stroke is under way?",
                Choice(_stroke_at(self.turned), STROKES),
                follow_through=lambda crank: _stroke_at(crank),
                other_routes=[lambda cam: _stroke_at(2 * cam)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "1 r/min is 6° a second.",
            "Each stroke takes 180° of the crank, and four make a cycle.",
        ]

    def solution(self) -> list[str]:
        done = int(self.turned // 180)
        return [
            rf"""The crank turns $6 \times {self.speed} \times {self.milliseconds / 1000} =
            {number(self.turned, 5)}$°.""",
            f"The camshaft turns half as far, {number(self.turned / 2, 5)}°.",
            f"""Each stroke takes 180°, so this is stroke {done + 1}. They repeat in the order
            intake, compression, power, exhaust, which makes it {STROKES[done % 4].lower()}.""",
        ]


class PistonTravel(
    Problem,
    name="introduction.piston",
    title="How far, how fast?",
    lesson=1,
    section="The slider-crank: how far?",
    level="exam",
):
    crank: int
    rod: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank = rng.randrange(30, 61, 2)
        return cls(crank, 5 * round(crank * rng.uniform(3, 4) / 5), rng.randrange(1200, 4801, 300))

    @property
    def linkage(self) -> Linkage:
        return slider_crank(self.crank, self.rod, angle=90 * deg)

    def statement(self) -> str:
        return f"""An engine's crank AB is $r = {self.crank}$ mm long, and its connecting rod BC is
            $l = {self.rod}$ mm long. The piston C slides on a line through A. The crank turns at
            {self.speed} r/min."""

    def figure(self) -> Figure:
        return self.linkage.plot()

    def parts(self) -> list[Part]:
        top, quarter, bottom = self.linkage.sweep([0, 90 * deg, 180 * deg]).position["C"][:, 0]
        mean = (top - bottom) * self.speed / 30_000
        return [
            Part(
                "stroke",
                "Find the piston's stroke, in mm.",
                Quantity(top - bottom, "mm", positive="any"),
                mistakes=[Mistake(self.crank, "The crank pin crosses a whole diameter.")],
            ),
            Part(
                "mean_speed",
                "Find the piston's mean speed, distance over time, in m/s.",
                Quantity(mean, "m/s", positive="any"),
                mistakes=[Mistake(mean / 2, "The piston makes two strokes in a turn.")],
                follow_through=lambda stroke: stroke * self.speed / 30_000,
            ),
            Part(
                "travel",
                "The crank is perpendicular to the piston's line, as drawn. How far is the piston "
                "from its position farthest from A, in mm? Carry five digits until you subtract.",
                Quantity(top - quarter, "mm", positive="any"),
                weight=2,
                mistakes=[Mistake(self.crank, "The rod leans, so the piston is past mid-stroke.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "At each end of the stroke, crank and rod are in line.",
            "As drawn, ABC is a right triangle.",
        ]

    def solution(self) -> list[str]:
        r, rod = self.crank, self.rod
        reach = math.sqrt(rod**2 - r**2)
        return [
            f"AC runs from $l + r = {rod + r}$ mm to $l - r = {rod - r}$ mm, so $H = {2 * r}$ mm.",
            rf"""$v_m = 2Hn/60 = 2 \times {2 * r / 1000} \times {self.speed}/60 =
            {number(r * self.speed / 15_000)}$ m/s.""",
            rf"""As drawn, $AC = \sqrt{{l^2 - r^2}} = {number(reach, 5)}$ mm, so the piston has
            moved ${rod + r} - {number(reach, 5)} = {number(rod + r - reach)}$ mm.""",
        ]
