"""A slider-crank's velocity and acceleration polygons."""

import cmath
import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Instant, slider_crank
from kinelab.units import deg
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.kinematics._shared import (
    BY_DRAWING,
    MM,
    SIGNS,
    crank_angle,
    crank_figure,
    crank_speed,
    degrees,
    drawn,
    require_readable,
    sense,
    signed_size,
)


class SliderCrankPolygons(
    Problem,
    name="kinematics.slider-crank-polygons",
    title="A slider-crank's polygons",
    lesson=5,
    level="exam",
    section="Two points of one link",
):
    crank: int
    rod: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank = rng.randrange(50, 121, 10)
        rod = rng.randrange(2 * crank, 3 * crank + 1, 10)
        problem = cls(crank, rod, crank_angle(rng), crank_speed(rng))
        pin = problem.speed * crank * MM
        require_readable(0.35 * pin, problem.state.velocity["C"][0])
        require_readable(0.35 * pin * problem.speed, problem.state.acceleration["C"][0])
        require_readable(
            0.35 * pin * problem.speed, problem.state.angular_acceleration["rod"] * rod * MM
        )
        return problem

    @cached_property
    def state(self) -> Instant:
        engine = slider_crank(self.crank * MM, self.rod * MM, angle=self.angle * deg)
        return engine.at(speed=self.speed)

    def statement(self) -> str:
        return rf"""The guide of this slider-crank is level and in line with A. The crank,
            $l_{{AB}} = {self.crank}$ mm, is at $\theta_1 = {self.angle}^\circ$ and turns
            {sense(self.speed)} at a steady {abs(self.speed)} rad/s. The rod has
            $l_{{BC}} = {self.rod}$ mm. {SIGNS} {BY_DRAWING}"""

    def figure(self) -> Figure:
        return crank_figure(self.state, "A crank AB, a rod BC, and a block C to the right of A.")

    def parts(self) -> list[Part]:
        state, rod = self.state, self.rod * MM
        omega, slope = state.angular_velocity["rod"], state.angle["rod"]
        alpha, (across, up) = state.angular_acceleration["rod"], state.acceleration["B"]
        along = cmath.rect(1, slope)

        def rod_speed(velocity_c: float) -> float:
            return signed_size(velocity_c - complex(*state.velocity["B"]), 1j * along) / rod

        def rod_acceleration(omega2: float, acceleration_c: float) -> float:
            tangential = acceleration_c - complex(across, up) + omega2**2 * rod * along
            return signed_size(tangential, 1j * along) / rod

        def block_acceleration(omega2: float) -> float:
            return float(across + up * math.tan(slope) - omega2**2 * rod / math.cos(slope))

        return [
            Part(
                "velocity_c",
                "Find the block's velocity in m/s, positive to the right.",
                drawn(state.velocity["C"][0], "m/s", "right"),
                mistakes=[
                    Mistake(state.velocity["B"][0], "The rod turns too: $v_{CB}$ has a level part.")
                ],
            ),
            Part(
                "omega2",
                r"Find the rod's $\omega_2$ in rad/s, with its sign.",
                drawn(omega, "rad/s", "counterclockwise"),
                other_routes=[rod_speed],
            ),
            Part(
                "acceleration_c",
                "Find the block's acceleration in m/s², positive to the right.",
                drawn(state.acceleration["C"][0], "m/s^2", "right"),
                weight=2,
                mistakes=[Mistake(block_acceleration(0), "The normal part $a^n_{CB}$ is missing.")],
                follow_through=block_acceleration,
            ),
            Part(
                "alpha2",
                r"Find the rod's $\alpha_2$ in rad/s², with its sign.",
                drawn(alpha, "rad/s^2", "counterclockwise"),
                follow_through=lambda omega2: float(
                    omega2**2 * math.tan(slope) - up / rod / math.cos(slope)
                ),
                other_routes=[rod_acceleration],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "In $v_C = v_B + v_{CB}$, $v_C$ is level and $v_{CB}$ is square to the rod.",
            r"In $a_C = a_B + a^n_{CB} + a^t_{CB}$, both $a_B$ and $a^n_{CB}$ can be computed.",
            r"$\alpha_2$ comes from the tangential part alone: $a^t_{CB} = \alpha_2 l_{BC}$.",
        ]

    def solution(self) -> list[str]:
        state, rod, pin = self.state, self.rod * MM, abs(self.speed) * self.crank * MM
        omega, alpha = state.angular_velocity["rod"], state.angular_acceleration["rod"]
        return [
            f"Drawn to scale, the rod lies at ${degrees(state.angle['rod'])}$.",
            rf"""Draw $pb$ square to AB, for $v_B = \omega_1 l_{{AB}} = {number(pin)}$ m/s. A line
            through $b$ square to BC meets the level through $p$ at $c$. Read
            $v_C = {number(state.velocity["C"][0])}$ m/s and $v_{{CB}} = {number(abs(omega) * rod)}$
            m/s, which turns the rod {sense(omega)}: $\omega_2 = {number(omega)}$ rad/s.""",
            rf"""Draw $p'b'$ from B toward A, for $a_B = \omega_1^2 l_{{AB}} =
            {number(pin * abs(self.speed))}$ m/s². Go on from C toward B with $b'n'$, for
            $a^n_{{CB}} = \omega_2^2 l_{{BC}} = {number(omega**2 * rod)}$ m/s².""",
            rf"""A line through $n'$ square to BC meets the level through $p'$ at $c'$. Read
            $a_C = {number(state.acceleration["C"][0])}$ m/s² and
            $a^t_{{CB}} = n'c' = {number(abs(alpha) * rod)}$ m/s², {sense(alpha)} about B:
            $\alpha_2 = {number(alpha)}$ rad/s².""",
        ]
