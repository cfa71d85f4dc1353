"""Loop equations with a sliding pair: the slider-crank and the rocking block."""

import math
from collections.abc import Callable
from functools import cached_property, partial
from random import Random
from typing import Self

from kinelab.draw import GRAY, Figure
from kinelab.linkage import Instant, rocking_block, slider_crank
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.kinematics._shared import (
    MM,
    NO_CORIOLIS,
    SIGNS,
    crank_angle,
    crank_figure,
    crank_speed,
    degrees,
    direction,
    reaches,
    require_readable,
    sense,
    size,
    sketch,
)


class OffsetSliderCrank(
    Problem,
    name="kinematics.slider-crank-loop",
    title="An offset slider",
    lesson=6,
    section="The slider-crank",
    level="drill",
):
    crank: int
    rod: int
    offset: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, offset = rng.randrange(60, 101, 10), rng.choice((-40, -30, 30, 40))
        rod = rng.randrange(crank + 110, crank + 181, 10)
        problem = cls(crank, rod, offset, crank_angle(rng), crank_speed(rng))
        require_readable(0.12, problem.state.angle["rod"])
        require_readable(0.3 * problem.speed * crank * MM, problem.state.velocity["C"][0])
        return problem

    @cached_property
    def state(self) -> Instant:
        crank, rod, offset = self.crank * MM, self.rod * MM, self.offset * MM
        return slider_crank(crank, rod, offset, angle=self.angle * deg).at(speed=self.speed)

    def statement(self) -> str:
        return rf"""The crank has $l_1 = AB = {self.crank}$ mm and the rod $l_2 = BC = {self.rod}$
            mm. A is the origin, and C runs along the level line $y = e = {self.offset}$ mm. The
            crank is at $\theta_1 = {self.angle}^\circ$ and turns {sense(self.speed)} at
            {abs(self.speed)} rad/s. {SIGNS}"""

    def figure(self) -> Figure:
        canvas = sketch(self.state, {"crank": ("A", r"$\theta_1$")})
        (x, y), toward = self.state.position["C"], self.angle * deg + 0.3
        edge = x + 0.3 * self.rod * MM
        for start, level in (0, 0), (x, y):
            canvas.line([(start, level), (edge, level)], color=GRAY, width=0.8, style="center")
        canvas.dimension((edge, 0), (edge, y), "$e$")
        canvas.turning_arrow((0, 0), self.speed, r"$\omega_1$", toward=toward, size=40)
        return canvas.figure("A slider-crank whose block C, right of A, runs on an offset guide.")

    def parts(self) -> list[Part]:
        state, first = self.state, self.angle * deg
        wrong_side = math.asin((-self.offset - self.crank * math.sin(first)) / self.rod)
        return [
            Part(
                "theta2",
                r"Find $\theta_2$, the direction from B to C, in degrees.",
                direction(state.angle["rod"]),
                mistakes=[Mistake(wrong_side / deg, "The offset has the wrong sign.")],
            ),
            Part(
                "position",
                "Find $x_C$ in mm.",
                Quantity(state.position["C"][0] / MM, "mm", positive="right"),
                follow_through=lambda theta2: (
                    self.crank * math.cos(first) + self.rod * math.cos(theta2 * deg)
                ),
            ),
            Part(
                "velocity",
                "Find the block's velocity in m/s, positive to the right.",
                Quantity(state.velocity["C"][0], "m/s", positive="right"),
                weight=2,
                mistakes=[
                    Mistake(state.velocity["B"][0], r"$\theta_2$ changes too: differentiate it.")
                ],
                follow_through=lambda theta2: (
                    (self.speed * self.crank * MM * math.sin(theta2 * deg - first))
                    / math.cos(theta2 * deg)
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The loop is $l_1 e^{i\theta_1} + l_2 e^{i\theta_2} = x_C + ie$.",
            r"Its imaginary part holds $\theta_2$ alone, and so does that part's derivative.",
        ]

    def solution(self) -> list[str]:
        state, slope = self.state, self.state.angle["rod"]
        return [
            rf"""The imaginary part of the loop gives $\sin\theta_2 = (e - l_1\sin\theta_1)/l_2 =
            {number(math.sin(slope))}$. C is right of B, so $\theta_2 = {degrees(slope)}$.""",
            rf"""The real part gives $x_C = l_1\cos\theta_1 + l_2\cos\theta_2 =
            {number(state.position["C"][0] / MM)}$ mm.""",
            rf"""Differentiate both, with $\omega_1 = {self.speed}$ rad/s:
            $\omega_2 = -\omega_1\dfrac{{l_1\cos\theta_1}}{{l_2\cos\theta_2}} =
            {number(state.angular_velocity["rod"])}$ rad/s, and
            $v_C = -\omega_1 l_1\sin\theta_1 - \omega_2 l_2\sin\theta_2 =
            {number(state.velocity["C"][0])}$ m/s.""",
        ]


class RockingBlock(
    Problem,
    name="kinematics.rocking-block",
    title="A rocking block",
    lesson=6,
    section="The rocking block",
):
    ground: int
    crank: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, crank = rng.randrange(200, 301, 20), rng.randrange(80, 131, 10)
        problem = cls(ground, crank, crank_angle(rng, 30, 160), crank_speed(rng))
        gap = problem.angle * deg - problem.state.angle["rod"]
        require_readable(0.3, math.sin(gap), math.cos(gap))
        return problem

    @cached_property
    def state(self) -> Instant:
        linkage = rocking_block(self.ground * MM, self.crank * MM, angle=self.angle * deg)
        return linkage.at(speed=self.speed)

    @property
    def reach(self) -> float:
        return size(self.state.position["C"] - self.state.position["B"])

    def statement(self) -> str:
        return rf"""Rod 2 slides through block 3, which rocks about C. The pivots are level, with
            $l_4 = AC = {self.ground}$ mm. The crank, $l_1 = AB = {self.crank}$ mm, is at
            $\theta_1 = {self.angle}^\circ$ and turns {sense(self.speed)} at a steady
            {abs(self.speed)} rad/s. Let $s$ be the distance BC, and $\theta_2$ the direction from B
            to C. {SIGNS}"""

    def figure(self) -> Figure:
        return crank_figure(self.state, "A crank AB, and a rod BD through a block pivoted at C.")

    def parts(self) -> list[Part]:
        state, pin = self.state, self.speed * self.crank * MM
        omega, alpha = state.angular_velocity["rod"], state.angular_acceleration["rod"]
        growth = state.slide_velocity["block", "rod"]

        def gap(theta2: float) -> float:
            return (self.angle - theta2) * deg

        def rod_speed(length: Callable[[float], float], theta2: float) -> float:
            return -pin * math.cos(gap(theta2)) / length(theta2)

        def rod_acceleration(
            length: Callable[[float], float], theta2: float, growth: float, omega2: float
        ) -> float:
            return (self.speed * pin * math.sin(gap(theta2)) - 2 * growth * omega2) / length(theta2)

        lengths = reaches(state.position["C"] - state.position["B"])
        speeds = [partial(rod_speed, length) for length in lengths]
        accelerations = [partial(rod_acceleration, length) for length in lengths]
        return [
            Part("theta2", r"Find $\theta_2$ in degrees.", direction(state.angle["rod"])),
            Part(
                "growth",
                r"Find the sliding velocity $v_r = ds/dt$ in m/s, positive if $s$ grows.",
                Quantity(growth, "m/s", positive="outward"),
                follow_through=lambda theta2: pin * math.sin(gap(theta2)),
            ),
            Part(
                "omega2",
                r"Find $\omega_2$ in rad/s, with its sign.",
                Quantity(omega, "rad/s", positive="counterclockwise"),
                mistakes=[
                    Mistake(omega * self.reach / self.ground / MM, "Divide by $s$, not by $l_4$.")
                ],
                follow_through=speeds[0],
                other_routes=speeds[1:],
            ),
            Part(
                "alpha2",
                r"Find $\alpha_2$ in rad/s², with its sign. Keep four digits as you work.",
                Quantity(alpha, "rad/s^2", positive="counterclockwise"),
                weight=2,
                mistakes=[Mistake(alpha + 2 * growth * omega / self.reach, NO_CORIOLIS)],
                follow_through=accelerations[0],
                other_routes=[
                    *accelerations[1:],
                    lambda growth, omega2: growth * (self.speed - 2 * omega2) / self.reach,
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The loop is $l_1 e^{i\theta_1} + s e^{i\theta_2} = l_4$.",
            r"Both $s$ and $\theta_2$ vary. Differentiate, then multiply by $e^{-i\theta_2}$.",
        ]

    def solution(self) -> list[str]:
        state = self.state
        x, y = (state.position["C"] - state.position["B"]) / MM
        return [
            rf"""$s e^{{i\theta_2}} = l_4 - l_1 e^{{i\theta_1}} = ({number(x)}, {number(y)})$ mm, so
            $s = {number(self.reach / MM)}$ mm and $\theta_2 = {degrees(state.angle["rod"])}$.""",
            rf"""Differentiate and multiply by $e^{{-i\theta_2}}$, with $\omega_1 = {self.speed}$
            rad/s. The real part is $v_r = \omega_1 l_1\sin(\theta_1 - \theta_2) =
            {number(state.slide_velocity["block", "rod"])}$ m/s, and the imaginary part is
            $\omega_2 = -\omega_1 l_1\cos(\theta_1 - \theta_2)/s =
            {number(state.angular_velocity["rod"])}$ rad/s.""",
            rf"""The imaginary part of the second derivative gives
            $\alpha_2 = [\omega_1^2 l_1\sin(\theta_1 - \theta_2) - 2v_r\,\omega_2]/s =
            {number(state.angular_acceleration["rod"])}$ rad/s².""",
        ]
