"""Flywheels from an energy diagram."""

from functools import cached_property
from itertools import accumulate
from random import Random
from typing import Self

import numpy as np

from kinelab.draw import Figure
from kinelab.draw.dynamics import draw_loops, draw_torque_diagram
from kinelab.dynamics import EnergyDiagram, Flywheel, energy_diagram, loop_diagram, mean_torque
from kinelab.units import deg, rpm
from kinelab_grader.answers import Angle, Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.dynamics._shared import DELTA, IN_RPM, SWING

CROSSINGS = list("ABCDEF")


class Loops(
    Problem,
    name="dynamics.loops",
    title="The largest swing",
    lesson=26,
    section="The energy diagram",
    level="drill",
):
    areas: tuple[int, ...]
    speed: int
    fluctuation: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        # Three peaks and three valleys, with the extremes not next to each other.
        peaks, valleys = rng.sample(range(550, 1001, 50), 3), rng.sample(range(0, 451, 50), 3)
        levels = [level for pair in zip(peaks, valleys, strict=True) for level in pair]
        require(
            abs(levels.index(max(peaks)) - levels.index(min(valleys))) == 3, "one loop is the swing"
        )
        sign = rng.choice((-1, 1))
        areas = tuple(sign * (levels[(i + 1) % 6] - levels[i]) for i in range(6))
        return cls(areas, rng.randrange(120, 601, 20), rng.choice((0.02, 0.025, 0.04, 0.05)))

    @cached_property
    def wheel(self) -> Flywheel:
        return loop_diagram(self.areas).flywheel(self.speed * rpm, self.fluctuation)

    def statement(self) -> str:
        return f"""The figure shows one cycle of an engine, with the work of each loop in J. The
            mean speed is {self.speed} r/min, and {DELTA} may be {self.fluctuation}. Neglect all
            inertia but the flywheel's."""

    def figure(self) -> Figure:
        return draw_loops(self.areas)

    def parts(self) -> list[Part]:
        wheel = self.wheel
        return [
            Part(
                "fastest",
                "At which crossing is the speed greatest?",
                Choice(CROSSINGS[round(wheel.fastest_at)], CROSSINGS),
                mistakes=[
                    Mistake(CROSSINGS[round(wheel.slowest_at)], "The energy is lowest there.")
                ],
            ),
            Part(
                "swing",
                f"Find the largest swing of energy ${SWING}$, in J.",
                Quantity(wheel.swing, "J"),
                weight=2,
                mistakes=[
                    Mistake(
                        max(map(abs, self.areas)),
                        "This is the largest loop. Add the loops up in order, and compare the "
                        "levels.",
                    )
                ],
            ),
            Part(
                "inertia",
                "Find the flywheel's moment of inertia, in kg·m².",
                Quantity(wheel.inertia, "kg·m²"),
                weight=2,
                mistakes=[Mistake(wheel.inertia * rpm**2, IN_RPM)],
                follow_through=lambda swing: wheel.inertia * swing / wheel.swing,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Call the energy at A zero, and add one loop after another.",
            "The swing runs from the lowest level to the highest.",
        ]

    def solution(self) -> list[str]:
        levels, wheel = [0, *accumulate(self.areas[:-1])], self.wheel
        return [
            f"The energy at A, B, C, D, E and F is ${', '.join(map(str, levels))}$ J.",
            f"""It is highest, and so is the speed, at {CROSSINGS[round(wheel.fastest_at)]}.
            ${SWING} = {max(levels)} - {signed(min(levels))} = {number(wheel.swing)}$ J.""",
            rf"""$\omega_m = {number(wheel.mean_speed)}$ rad/s, so
            $J_F = {SWING}/(\omega_m^2\delta) = {number(wheel.inertia)}$ kg·m².""",
        ]


class TorqueDiagram(
    Problem,
    name="dynamics.torque-diagram",
    title="From the load to the flywheel",
    lesson=26,
    section="Sizing the flywheel",
    level="exam",
):
    corners: tuple[int, int, int]
    idle: int
    peak: int
    speed: int
    fluctuation: float
    own: int
    ratio: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        start = rng.choice((30, 60, 90))
        top = start + rng.choice((60, 90, 120))
        drawn = cls(
            (start, top, top + rng.choice((30, 60, 90))),
            rng.randrange(100, 301, 50),
            rng.randrange(800, 2001, 100),
            rng.randrange(100, 301, 20),
            rng.choice((0.04, 0.05, 0.08)),
            rng.randint(2, 12),
            rng.randint(3, 6),
        )
        require(
            2 < drawn.wheel.inertia / drawn.own < 20, "the machine's inertia should matter a little"
        )
        return drawn

    @property
    def load(self) -> tuple[list[float], list[int]]:
        angles = [angle * deg for angle in (0, *self.corners, 360)]
        return angles, [self.idle, self.idle, self.peak, self.idle, self.idle]

    @cached_property
    def drive(self) -> float:
        return mean_torque(*self.load)

    @cached_property
    def diagram(self) -> EnergyDiagram:
        return energy_diagram(self.load[0], self.drive - np.array(self.load[1]))

    @cached_property
    def wheel(self) -> Flywheel:
        return self.diagram.flywheel(self.speed * rpm, self.fluctuation, self.own)

    def swing_for(self, drive: float) -> float:
        base = (self.corners[2] - self.corners[0]) * deg
        return base * (self.peak - drive) ** 2 / (2 * (self.peak - self.idle))

    def statement(self) -> str:
        return f"""The figure shows the resisting torque on a machine's main shaft over one cycle.
            The driving torque is constant. The shaft turns at a mean {self.speed} r/min, and
            {DELTA} may be {self.fluctuation}. Without a flywheel, the machine has a constant
            $J_e = {self.own}$ kg·m² on this shaft, which is to be allowed for."""

    def figure(self) -> Figure:
        return draw_torque_diagram(*self.load, "$M_r$")

    def parts(self) -> list[Part]:
        wheel, (start, top, end) = self.wheel, self.corners
        total, excess = wheel.inertia + self.own, self.peak - self.idle
        return [
            Part(
                "drive",
                "Find the driving torque, in N·m.",
                Quantity(self.drive, "N·m", positive="any"),
                mistakes=[
                    Mistake(
                        (self.peak + self.idle) / 2,
                        "Take the mean over the angle: the area divided by the cycle.",
                    )
                ],
                possible=(0, self.peak),
            ),
            Part(
                "slowest",
                "At what angle is the speed least, in degrees?",
                Angle(wheel.slowest_at / deg),
                mistakes=[
                    Mistake(
                        top,
                        "There the machine slows fastest. It goes on slowing until the torques "
                        "cross.",
                    )
                ],
                follow_through=lambda drive: top + (end - top) * (self.peak - drive) / excess,
            ),
            Part(
                "swing",
                f"Find the largest swing of energy ${SWING}$, in J.",
                Quantity(wheel.swing, "J"),
                weight=2,
                mistakes=[
                    Mistake(wheel.swing / deg, "Work is torque times the angle in radians."),
                    Mistake(
                        (self.peak - self.drive) * (end - start) * deg / 2,
                        "The loop's base runs between the crossings, not between the corners.",
                    ),
                ],
                follow_through=lambda drive: self.swing_for(drive),
                other_routes=[
                    lambda drive, slowest: (
                        (self.peak - drive)
                        * (slowest - start - (top - start) * (drive - self.idle) / excess)
                        * deg
                        / 2
                    )
                ],
            ),
            Part(
                "inertia",
                "Find the inertia of a flywheel on the main shaft, in kg·m².",
                Quantity(wheel.inertia, "kg·m²"),
                weight=2,
                mistakes=[
                    Mistake(total, "The machine's own inertia does part of the job: subtract it.")
                ],
                follow_through=lambda swing: total * swing / wheel.swing - self.own,
            ),
            Part(
                "fast",
                f"Find it for a shaft that turns {self.ratio} times as fast, in kg·m².",
                Quantity(wheel.on_shaft(self.ratio * wheel.mean_speed), "kg·m²"),
                mistakes=[
                    Mistake(
                        wheel.inertia / self.ratio, "The energy goes with the square of the speed."
                    )
                ],
                follow_through=lambda inertia: inertia / self.ratio**2,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Over a cycle, the drive does as much work as the load takes.",
            "Draw the driving torque on the figure, and find the two crossings by similar "
            "triangles.",
        ]

    def solution(self) -> list[str]:
        wheel, (start, _, end), drive = self.wheel, self.corners, number(self.drive)
        first, last = number(wheel.fastest_at / deg), number(wheel.slowest_at / deg)
        return [
            rf"""Equal work: $M_d = {self.idle} + \frac12 \times {self.peak - self.idle} \times
            {end - start}/360 = {drive}$ N·m.""",
            f"""By similar triangles, the load exceeds this from ${first}°$ to ${last}°$. The
            machine slows all that way, so it is slowest at ${last}°$.""",
            rf"""That one deficit is the swing: ${SWING} = \frac12 ({self.peak} - {drive})
            \times {number(wheel.slowest_at - wheel.fastest_at)} = {number(wheel.swing)}$ J,
            with the base in radians.""",
            rf"""$J_F = {number(wheel.swing)}/({number(wheel.mean_speed)}^2 \times
            {self.fluctuation}) - {self.own} = {number(wheel.inertia)}$ kg·m².""",
            f"""On the fast shaft, $J_F/{self.ratio}^2 =
            {number(wheel.inertia / self.ratio**2)}$ kg·m².""",
        ]
