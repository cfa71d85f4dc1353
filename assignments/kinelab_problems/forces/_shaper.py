"""Force analysis of a shaper, group by group."""

from functools import cached_property
from math import acos, asin, atan2, cos, hypot, sin
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_loads
from kinelab.linkage import Forces, Load, shaper
from kinelab.units import deg
from kinelab_grader.answers import Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.forces._four_bar import REVERSED

ORDERS = (
    "Links 4-5, then 2-3, then 1",
    "Link 1, then 2-3, then 4-5",
    "Links 3-4, then 1-2, then 5",
)


class Shaper(
    Problem,
    name="forces.shaper",
    title="Forces in a shaper",
    lesson=7,
    section="Group by group",
    level="exam",
):
    ground: int
    crank: int
    guide: int
    drop: int
    angle: int
    cutting: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sizes = (
            rng.randrange(300, 361, 20),
            rng.randrange(100, 141, 10),
            rng.randrange(600, 701, 50),
        )
        angle = rng.choice((20, 30, 40, 50, 130, 140, 150, 160))
        return cls(*sizes, rng.randrange(60, 101, 10), angle, rng.randrange(2000, 8001, 500))

    @cached_property
    def forces(self) -> Forces:
        sizes = self.ground, self.crank, self.guide, 220, self.guide + self.drop
        ground, crank, guide, rod, height = (size / 1000 for size in sizes)
        machine = shaper(ground, crank, guide, rod, height, angle=self.angle * deg)
        return machine.forces(loads=[Load("ram", (self.cutting, 0))])

    @property
    def shape(self) -> tuple[float, float, float]:
        """The distance CB, the guide's angle and the rod's."""
        x, y = self.crank * cos(self.angle * deg), self.ground + self.crank * sin(self.angle * deg)
        rise = self.guide + self.drop - self.guide * y / hypot(x, y)
        return hypot(x, y), atan2(y, x), asin(rise / 220)

    def block_force(self, rod_force: float) -> float:
        reach, guide, rod = self.shape
        return rod_force * self.guide * sin(guide - rod) / reach

    def block_force_at_own_slope(self, rod_force: float) -> float:
        """With the rod at the angle from which ``rod_force`` was worked."""
        reach, guide, _ = self.shape
        return rod_force * self.guide * sin(guide - acos(self.cutting / rod_force)) / reach

    @property
    def arm(self) -> float:
        return self.crank / 1000 * cos(self.shape[1] - self.angle * deg)

    def statement(self) -> str:
        return rf"""Crank 1 of a shaper turns counterclockwise. Its pivot A is {self.ground} mm
            straight above C; $l_{{AB}} = {self.crank}$ mm, $l_{{CD}} = {self.guide}$ mm and
            $l_{{DE}} = 220$ mm. Ram 5 slides horizontally, with E {self.guide + self.drop} mm above
            C and to the right of D. The crank is ${self.angle}^\circ$ counterclockwise from the $x$
            axis, and the cutting force $F_5 = {self.cutting}$ N acts to the right, through E.
            Neglect mass and friction."""

    def figure(self) -> Figure:
        return draw_loads(self.forces)

    def parts(self) -> list[Part]:
        reaction, torque = self.forces.reaction, self.forces.driving_torque[0]
        rod_force, block = hypot(*reaction["rod", "ram"][0]), hypot(*reaction["block", "guide"][0])
        backward = "That is the order for the motion. Forces start at the known load."
        return [
            Part(
                "order",
                "In which order can the forces be found, one group at a time?",
                Choice(ORDERS[0], ORDERS),
                weight=0.5,
                mistakes=[Mistake(ORDERS[1], backward)],
            ),
            Part(
                "unknowns",
                "Solved all at once instead, how many scalar unknowns are there, the balancing "
                "torque $M_b$ on the crank included?",
                Count(2 * len(self.forces.motion.linkage.joints) + 1),
                weight=0.5,
                mistakes=[Mistake(13, "A sliding pair has two unknowns: a force and its place.")],
            ),
            Part(
                "rod_force",
                "Find the size of the force in rod 4, in N.",
                Quantity(rod_force, "N", positive="any"),
                mistakes=[Mistake(self.cutting, "The rod is not parallel to the ram's guide.")],
            ),
            Part(
                "block_force",
                "Find the size of the force between block 2 and guide bar 3, in N.",
                Quantity(block, "N", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(
                        rod_force * self.guide / self.shape[0],
                        "The rod is not square to the guide bar, so its arm is less than CD.",
                    )
                ],
                follow_through=self.block_force,
                other_routes=[self.block_force_at_own_slope],
            ),
            Part(
                "torque",
                """Find the balancing torque $M_b$ that must be applied to the crank, in N·m,
                counterclockwise positive.""",
                Quantity(torque, "N*m", positive="counterclockwise"),
                weight=2,
                mistakes=[Mistake(-torque, REVERSED)],
                follow_through=lambda block_force: block_force * self.arm,
                other_routes=[lambda rod_force: self.block_force(rod_force) * self.arm],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Find the position first: the length CB, the guide bar's angle, and the rod's.",
            "Rod 4 is a two-force link. So is block 2, whose force is square to the guide bar.",
            "Take moments about C for the guide bar, and about A for the crank.",
        ]

    def solution(self) -> list[str]:
        reach, guide, rod = self.shape
        rod_force = self.cutting / cos(rod)
        block = self.block_force(rod_force)
        return [
            r"""Start at the load and work back to the driver: 4-5, 2-3, 1. All at once, seven lower
            pairs and $M_b$ make $2 \times 7 + 1 = 15$ unknowns, for $3 \times 5$ equations.""",
            rf"""From the triangle CAB, $l_{{CB}} = {number(reach)}$ mm and the guide bar lies at
            $\theta_3 = {number(guide / deg)}^\circ$. E is ${number(220 * sin(rod))}$ mm higher than
            D, so the rod lies at $\theta_4 = {number(rod / deg)}^\circ$.""",
            rf"The ram: $R_{{45}} = F_5/\cos\theta_4 = {number(rod_force)}$ N, a pull.",
            rf"""The guide bar, moments about C: $R_{{23}} = R_{{43}}\,l_{{CD}}\sin(\theta_3 -
            \theta_4)/l_{{CB}} = {number(block)}$ N, square to CD.""",
            rf"""The block passes that force to the crank, with the arm $l_{{AB}}\cos(\theta_3 -
            {self.angle}^\circ) = {number(1000 * self.arm)}$ mm. Its moment is clockwise, so
            $M_b = +{number(block * self.arm)}$ N·m.""",
        ]
