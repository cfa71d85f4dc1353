"""The whole project: every stage, on one specification."""

from dataclasses import asdict, replace
from functools import cached_property
from inspect import cleandoc
from random import Random
from typing import Any, Self

from kinelab.draw import Figure
from kinelab_grader.problems import Part, Problem, require
from kinelab_problems.project._drive import Drive
from kinelab_problems.project._feed import DialFeedCam, FeedCam
from kinelab_problems.project._flywheel import Wheel
from kinelab_problems.project._linkage import RamLinkage
from kinelab_problems.project._machine import LAYOUT, OVERRUN, RATIOS, Stage, sine, sketch

PIN_MARGIN = 15  # mm from the crank pin to the reference circle of the gear that carries it


class Shaper(
    Problem,
    name="project.shaper",
    title="Your shaping machine",
    lesson=30,
    section="The task",
    by_hand=False,  # too long for an exam paper, which can set a single stage instead
):
    """Each stage is given the specification, never an earlier answer, so a slip stays in it."""

    stroke: int
    ratio: float
    force: int
    cutting_speed: int
    motor: int
    belt: float
    module: int
    ram: int
    fluctuation: float
    rim_speed: int
    lift: int
    law: str
    roller: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        task = rng.randrange(300, 601, 20), rng.choice(RATIOS), rng.randrange(4000, 9001, 500)
        speed, motor, belt, module = Drive.draw_drive(rng)
        ram, (fluctuation, rim_speed) = rng.randrange(40, 81, 10), Wheel.draw_limits(rng)
        feed = FeedCam.draw_follower(rng)
        drawn = cls(*task, speed, motor, belt, module, ram, fluctuation, rim_speed, *feed)
        longest_crank = drawn.linkage.widest * sine(drawn.ratio)
        require(drawn.drive.radii[0] >= longest_crank + PIN_MARGIN, "gear 4 cannot carry the pin")
        for stage in drawn.stages.values():
            stage.require_fair()
        return drawn

    @property
    def linkage(self) -> RamLinkage:
        return RamLinkage(self.stroke, self.ratio, self.force)

    @property
    def drive(self) -> Drive:
        gearing = self.cutting_speed, self.motor, self.belt, self.module
        return Drive(self.stroke, self.ratio, self.force, *gearing)

    @property
    def feed(self) -> FeedCam:
        overrun = round(OVERRUN * self.stroke)
        return FeedCam(self.stroke, self.ratio, overrun, self.lift, self.law, self.roller)

    @cached_property
    def stages(self) -> dict[str, Stage]:
        running = self.drive.speed, self.ram, self.motor, self.fluctuation, self.rim_speed
        return {
            "Stage 1, the linkage": self.linkage,
            "Stage 2, the motor and the gears": self.drive,
            "Stage 3, the flywheel": Wheel(self.stroke, self.ratio, self.force, *running),
            "Stage 4, the feed cam": self.feed,
        }

    def statement(self) -> str:
        return rf"""Design one shaping machine to the specification below. {LAYOUT} The crank turns
            counterclockwise, and the ram cuts to the left.

            | Requirement | Value |
            |---|---|
            | Stroke | $H = {self.stroke}$ mm |
            | Time ratio | $K = {self.ratio:g}$ |
            | Horizontal cutting force | $F = {self.force}$ N |
            | Overrun at each end, with no force | $0.05H$ |
            | Mean speed of the working stroke | $v_m = {self.cutting_speed}$ m/min |
            | Motor | {self.motor} r/min |
            | Speed fluctuation | $[\delta] = {self.fluctuation:g}$ |
            | Feed | a push of {self.lift} mm, before the tool meets the work |

            The cut is the working stroke less its two overruns.

            There are four stages. Work each from these values, not from what your earlier stages
            achieve. Each is marked against the specification, so a slip or a blank in one costs
            nothing in the others."""

    def from_printed(self) -> dict[str, float]:
        return {}  # the stages' limits are exact

    def figure(self) -> Figure:
        return sketch()

    def parts(self) -> list[Part]:
        parts = []
        for title, stage in self.stages.items():
            first, *others = stage.parts()
            prompt = f"**{title}.** {cleandoc(stage.setting())}\n\n{cleandoc(first.prompt)}"
            parts += [replace(first, prompt=prompt), *others]
        return parts

    def hints(self) -> list[str]:
        return [
            f"**{title}.** " + " ".join(map(cleandoc, stage.hints()))
            for title, stage in self.stages.items()
        ]

    def solution(self) -> list[str]:
        steps = []
        for title, stage in self.stages.items():
            first, *others = stage.solution()
            steps += [f"**{title}.** {cleandoc(first)}", *others]
        return steps


class DialShaper(
    Shaper,
    name="project.shaper-dial",
    title="Your shaping machine, timed on its dial",
    lesson=30,
    section="The task",
    by_hand=False,
):
    """For homework. Counted from the stroke's start, every machine has nearly the same timing."""

    dial: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        machine: Any = Shaper.draw(rng)
        return cls(**asdict(machine), dial=rng.randrange(10, 360, 10))

    @property
    def feed(self) -> FeedCam:
        cam: Any = super().feed
        return DialFeedCam(**asdict(cam), dial=self.dial)
