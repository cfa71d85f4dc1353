"""A shaper's two loops, solved one after the other."""

import math
from collections.abc import Callable
from functools import cached_property, partial
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Instant, shaper
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.kinematics._shared import (
    MM,
    SIGNS,
    crank_angle,
    crank_figure,
    degrees,
    direction,
    reaches,
    require_readable,
    sense,
    size,
)


class Shaper(
    Problem,
    name="kinematics.shaper",
    title="A shaper's two loops",
    lesson=6,
    section="Six-bars: one loop at a time",
    level="exam",
):
    ground: int
    crank: int
    guide: int
    rod: int
    height: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, crank = rng.randrange(280, 361, 20), rng.randrange(110, 151, 10)
        guide = rng.randrange(ground + crank + 100, ground + crank + 161, 10)
        rod, height = rng.randrange(160, 241, 20), guide + rng.randrange(20, 51, 10)
        angle, speed = crank_angle(rng), rng.choice((1, -1)) * rng.randint(4, 10)
        problem = cls(ground, crank, guide, rod, height, angle, speed)
        require(problem.state.angle["rod"] < 30 * deg, "the rod is too steep")
        ram, pin = (problem.state.velocity[point][0] for point in "ED")
        require_readable(0.025, pin / ram - 1)
        return problem

    @cached_property
    def state(self) -> Instant:
        ground, crank, guide, rod, height = (
            MM * n for n in (self.ground, self.crank, self.guide, self.rod, self.height)
        )
        return shaper(ground, crank, guide, rod, height, angle=self.angle * deg).at(
            speed=self.speed
        )

    def statement(self) -> str:
        return rf"""In this shaper C is the origin, and A is $l_6 = {self.ground}$ mm straight above
            it. The lengths are $l_1 = AB = {self.crank}$, $l_3 = CD = {self.guide}$ and
            $l_4 = DE = {self.rod}$ mm. The ram's pin E runs along the level line
            $y = h = {self.height}$ mm, to the right of D. $\theta_3$ is the direction from C to D.
            The crank is at $\theta_1 = {self.angle}^\circ$ and turns {sense(self.speed)} at
            {abs(self.speed)} rad/s. {SIGNS}"""

    def figure(self) -> Figure:
        alt = "A crank AB swings a guide CD through a block. A rod DE moves a ram on its right."
        return crank_figure(self.state, alt, {"guide": ("C", r"$\theta_3$")}, 340)

    def parts(self) -> list[Part]:
        state, pin = self.state, self.speed * self.crank * MM
        reach = size(state.position["B"])

        def guide_speed(length: Callable[[float], float], theta3: float) -> float:
            return pin * math.cos((self.angle - theta3) * deg) / length(theta3)

        def slope(theta3: float) -> float | None:
            sine = (self.height - self.guide * math.sin(theta3 * deg)) / self.rod
            return math.asin(sine) / deg if abs(sine) <= 1 else None

        def ram(theta3: float, omega3: float, theta4: float) -> float:
            gap = (theta4 - theta3) * deg
            return omega3 * self.guide * MM * math.sin(gap) / math.cos(theta4 * deg)

        guide_speeds = [partial(guide_speed, length) for length in reaches(state.position["B"])]
        return [
            Part("theta3", r"Find $\theta_3$ in degrees.", direction(state.angle["guide"])),
            Part(
                "omega3",
                r"Find $\omega_3$ in rad/s, with its sign.",
                Quantity(state.angular_velocity["guide"], "rad/s", positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(pin / reach, "Only the pin's velocity across the guide turns it.")
                ],
                follow_through=guide_speeds[0],
                other_routes=guide_speeds[1:],
            ),
            Part(
                "theta4",
                r"Find $\theta_4$, the direction from D to E, in degrees.",
                direction(state.angle["rod"]),
                follow_through=slope,
            ),
            Part(
                "velocity",
                "Find the ram's velocity in m/s, positive to the right.",
                Quantity(state.velocity["E"][0], "m/s", positive="right"),
                weight=2,
                mistakes=[
                    Mistake(
                        state.velocity["D"][0],
                        "The rod turns too, so E does not keep pace with D.",
                    )
                ],
                follow_through=ram,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Start with CAB: $i l_6 + l_1 e^{i\theta_1} = s e^{i\theta_3}$, with $s = CB$.",
            r"Then comes $l_3 e^{i\theta_3} + l_4 e^{i\theta_4} = x_E + ih$.",
        ]

    def solution(self) -> list[str]:
        state = self.state
        (x, y), omega = state.position["B"] / MM, state.angular_velocity
        return [
            rf"""First loop: $s e^{{i\theta_3}} = i l_6 + l_1 e^{{i\theta_1}} = ({number(x)},
            {number(y)})$ mm, so $s = {number(math.hypot(x, y))}$ mm and
            $\theta_3 = {degrees(state.angle["guide"])}$.""",
            rf"""Its derivative, with $\omega_1 = {self.speed}$ rad/s, gives
            $\omega_3 = \omega_1 l_1\cos(\theta_1 - \theta_3)/s =
            {number(omega["guide"])}$ rad/s.""",
            rf"""Second loop: $\sin\theta_4 = (h - l_3\sin\theta_3)/l_4 =
            {number(math.sin(state.angle["rod"]))}$, so
            $\theta_4 = {degrees(state.angle["rod"])}$.""",
            rf"""Differentiate it, multiply by $e^{{-i\theta_4}}$ and keep the real part:
            $v_E = \omega_3 l_3\sin(\theta_4 - \theta_3)/\cos\theta_4 =
            {number(state.velocity["E"][0])}$ m/s.""",
        ]
