"""Worm drives."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.gears import draw_worm
from kinelab.gears import WormPair
from kinelab.units import deg
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.gears._shared import CLOSELY, angle, degrees, mm, size

# Modules and diameter factors that give round worm diameters.
WORMS = ((2, 14), (2.5, 12), (3, 12), (4, 10), (5, 10), (5, 18), (8, 10), (10, 9))
SENSES = ("Counterclockwise", "Clockwise")
HOLDS, RUNS = "It holds: the drive is self-locking.", "It runs back: the wheel drives the worm."


class WormSizes(
    Problem,
    name="gears.worm-sizes",
    title="Sizes of a worm drive",
    lesson=17,
    section="Worm drives",
    level="drill",
):
    module: float
    factor: int
    teeth: tuple[int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        module, factor = rng.choice(WORMS)
        return cls(module, factor, (rng.choice([2, 4]), rng.randrange(30, 61)))

    @property
    def pair(self) -> WormPair:
        return WormPair(self.module, self.teeth, self.factor)

    def statement(self) -> str:
        return f"""A worm with $z_1 = {self.teeth[0]}$ threads, the axial module
            $m = {self.module:g}$ mm and the diameter factor $q = d_1/m = {self.factor}$ drives an
            unshifted wheel of $z_2 = {self.teeth[1]}$ teeth. The shafts are at 90°. {CLOSELY}"""

    def parts(self) -> list[Part]:
        pair, (d1, d2) = self.pair, self.pair.diameters
        return [
            Part(
                "ratio",
                "Find the size of the ratio $n_1/n_2$.",
                Quantity(pair.ratio, positive="any"),
                mistakes=[Mistake(d2 / d1, "A worm's diameter is not in proportion to $z_1$.")],
            ),
            Part(
                "distance",
                "Find the center distance, in mm.",
                size(pair.center_distance),
                mistakes=[
                    Mistake(self.module * sum(self.teeth) / 2, "The worm's diameter is $mq$.")
                ],
            ),
            Part(
                "helix",
                r"Find the wheel's helix angle $\beta_2$, in degrees.",
                angle(pair.lead_angle),
                mistakes=[
                    Mistake(90 - pair.lead_angle / deg, "This is the worm's helix angle."),
                    Mistake(math.atan(1 / self.factor) / deg, "The lead is $z_1$ pitches."),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "One turn of the worm moves the wheel on by $z_1$ teeth.",
            "The wheel's helix angle equals the worm's lead angle. Unroll one turn of a thread.",
        ]

    def solution(self) -> list[str]:
        pair, (d1, d2) = self.pair, self.pair.diameters
        return [
            f"$i = z_2/z_1 = {number(pair.ratio)}$.",
            f"$d_1 = mq = {mm(d1)}$ and $d_2 = mz_2 = {mm(d2)}$, "
            f"so $a = {mm(pair.center_distance)}$.",
            rf"$\beta_2 = \gamma = \arctan(z_1/q) = {degrees(pair.lead_angle)}$.",
        ]


class WormHoist(
    Problem,
    name="gears.worm-hoist",
    title="A worm hoist",
    lesson=17,
    section="Worm drives",
    level="exam",
):
    factor: int
    teeth: tuple[int, int]
    friction: float
    load: int
    right_handed: bool
    spin: int
    worm_above: bool

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth, friction = (
            (rng.choice([1, 1, 2]), rng.randrange(30, 61, 2)),
            rng.randrange(6, 14) / 100,
        )
        layout = rng.random() < 0.5, rng.choice([1, -1]), rng.random() < 0.5
        drawn = cls(
            rng.choice([10, 12, 14, 18]), teeth, friction, rng.randrange(200, 801, 50), *layout
        )
        require(abs(teeth[0] / drawn.factor - friction) > 0.015, "too near the limit to call")
        return drawn

    @cached_property
    def pair(self) -> WormPair:
        return WormPair(1, self.teeth, self.factor, hand="right" if self.right_handed else "left")

    @property
    def sense(self) -> str:
        return SENSES[self.pair.wheel_speed(self.spin, worm_above=self.worm_above) < 0]

    def torque(self, efficiency: float) -> float:
        return self.load / (self.pair.ratio * efficiency)

    def statement(self) -> str:
        return f"""Worm 1 of a hoist has $z_1 = {self.teeth[0]}$ thread{"s" * (self.teeth[0] > 1)}
            and the diameter factor $q = d_1/m = {self.factor}$. It lifts a load that puts
            {self.load} N·m on wheel 2, of $z_2 = {self.teeth[1]}$ teeth. The equivalent friction
            coefficient, which already allows for the pressure angle, is $f_v = {self.friction:g}$;
            neglect other losses. The figure shows the threads on the worm's near side, and the
            arrow shows how that side moves."""

    def figure(self) -> Figure:
        return draw_worm(self.pair, self.spin, worm_above=self.worm_above, solved=False)

    def parts(self) -> list[Part]:
        efficiency = self.pair.efficiency(self.friction)
        return [
            Part(
                "sense", "Which way does the wheel turn in the figure?", Choice(self.sense, SENSES)
            ),
            Part(
                "efficiency",
                "Find the efficiency while lifting, as a number between 0 and 1.",
                Quantity(efficiency),
                weight=2,
                mistakes=[Mistake(1 - self.friction, "The loss depends on the lead angle too.")],
                possible=(0, 1),
            ),
            Part(
                "torque",
                "What torque must turn the worm, in N·m?",
                Quantity(self.torque(efficiency), "N*m", positive="any"),
                mistakes=[
                    Mistake(self.torque(1), "This leaves out the friction."),
                    Mistake(self.torque(1 / efficiency), "Friction raises the input torque."),
                ],
                follow_through=self.torque,
            ),
            Part(
                "released",
                "The worm is stopped and let go. What does the load do?",
                Choice(HOLDS if self.pair.self_locking(self.friction) else RUNS, (HOLDS, RUNS)),
                # The usual rule of thumb. No variant is so near the limit that it fails.
                follow_through=lambda efficiency: HOLDS if efficiency < 0.5 else RUNS,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Grip the worm with its own hand. The wheel's meshing teeth move against the thumb.",
            r"A worm is a screw: compare $\gamma = \arctan(z_1/q)$ with $\varphi_v = \arctan f_v$.",
        ]

    def solution(self) -> list[str]:
        pair, efficiency = self.pair, self.pair.efficiency(self.friction)
        thumb, teeth = ("right", "left") if pair.thrust(self.spin) > 0 else ("left", "right")
        locks = pair.self_locking(self.friction)
        return [
            f"""The worm is {pair.hand}-handed. With that hand's fingers along the arrow, the thumb
            points {thumb}. The wheel's {"top" if self.worm_above else "bottom"} moves {teeth}:
            {self.sense.lower()}.""",
            rf"""$\gamma = \arctan(z_1/q) = {degrees(pair.lead_angle)}$ and $\varphi_v = \arctan f_v
            = {degrees(math.atan(self.friction))}$, so $\eta = \tan\gamma/\tan(\gamma + \varphi_v)
            = {number(efficiency)}$.""",
            rf"""$M_1 = M_2/(i\eta) = {self.load}/({pair.ratio:g} \times {number(efficiency)})
            = {number(self.torque(efficiency))}$ N·m.""",
            rf"$\gamma {'<' if locks else '>'} \varphi_v$. {HOLDS if locks else RUNS}",
        ]
