"""The matrix method, on a loop whose Jacobian the student has to find."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Instant, slider_crank
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.kinematics._shared import (
    MM,
    SIGNS,
    crank_angle,
    crank_figure,
    crank_speed,
    degrees,
    require_readable,
    sense,
)


class SliderCrankMatrix(
    Problem,
    name="kinematics.matrix",
    title="The matrix method",
    lesson=6,
    section="The matrix form",
):
    crank: int
    rod: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, rod = rng.randrange(60, 121, 10), rng.randrange(160, 261, 10)
        require(crank < 0.6 * rod, "the rod must stay well clear of square to the guide")
        problem = cls(crank, rod, crank_angle(rng), crank_speed(rng))
        require_readable(0.4 * problem.speed**2 * crank * MM, problem.state.acceleration["C"][0])
        return problem

    @cached_property
    def state(self) -> Instant:
        linkage = slider_crank(self.crank * MM, self.rod * MM, angle=self.angle * deg)
        return linkage.at(speed=self.speed)

    @property
    def pin(self) -> tuple[float, float]:
        """Where B is, in meters."""
        x, y = self.state.position["B"]
        return float(x), float(y)

    @property
    def column(self) -> tuple[float, float]:
        """The Jacobian's first column, in meters."""
        theta = self.state.angle["rod"]
        return -self.rod * MM * math.sin(theta), self.rod * MM * math.cos(theta)

    def alpha(self, j11: float, j21: float, omega2: float) -> float:
        return (self.speed**2 * self.pin[1] - omega2**2 * j11) / j21

    def block(self, j11: float, j21: float, omega2: float, alpha2: float) -> float:
        return j11 * alpha2 - self.speed**2 * self.pin[0] - omega2**2 * j21

    def statement(self) -> str:
        return rf"""A slider-crank has $l_1 = AB = {self.crank}$ mm and $l_2 = BC = {self.rod}$ mm.
            The crank is at $\theta_1 = {self.angle}^\circ$ and turns {sense(self.speed)} at a
            steady {abs(self.speed)} rad/s. $\theta_2$ is the direction from B to C. {SIGNS}

            The loop is $f_1 = l_1\cos\theta_1 + l_2\cos\theta_2 - x_C = 0$ and
            $f_2 = l_1\sin\theta_1 + l_2\sin\theta_2 = 0$. Its Jacobian $J$ has a row for each of
            these, and a column for each unknown: first $\theta_2$, in radians, then $x_C$."""

    def figure(self) -> Figure:
        return crank_figure(self.state, "A crank AB, a rod BC, and a block C level with A.")

    def parts(self) -> list[Part]:
        (j11, j21), rod = self.column, self.rod * MM
        return [
            Part(
                "j11",
                r"Find $J_{11} = \partial f_1/\partial\theta_2$ in m, with its sign.",
                Quantity(j11, "m"),
                mistakes=[Mistake(-j11, r"It is $-l_2\sin\theta_2$, and $\theta_2$ is negative.")],
                possible=(-rod, rod),
            ),
            Part(
                "j21",
                r"Find $J_{21} = \partial f_2/\partial\theta_2$ in m, with its sign.",
                Quantity(j21, "m"),
                other_routes=[lambda j11: math.sqrt(rod**2 - j11**2)],
                possible=(-rod, rod),
            ),
            Part(
                "omega2",
                r"Find $\omega_2$ in rad/s, with its sign.",
                Quantity(self.state.angular_velocity["rod"], "rad/s", positive="counterclockwise"),
                follow_through=lambda j21: -self.speed * self.pin[0] / j21,
            ),
            Part(
                "alpha2",
                r"Find $\alpha_2$ in rad/s², with its sign.",
                Quantity(
                    self.state.angular_acceleration["rod"], "rad/s^2", positive="counterclockwise"
                ),
                weight=2,
                follow_through=self.alpha,
            ),
            Part(
                "acceleration",
                "Find the block's acceleration in m/s², positive to the right.",
                Quantity(float(self.state.acceleration["C"][0]), "m/s^2", positive="right"),
                weight=2,
                follow_through=self.block,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"$f_2 = 0$ gives $\theta_2$. The second column of $J$ is $(-1, 0)$.",
            "Differentiate the loop in time, once and then again. The unknown rates have the "
            "matrix $J$ both times. Move all else to the right side.",
        ]

    def solution(self) -> list[str]:
        (j11, j21), (x, y), state = self.column, self.pin, self.state
        omega = state.angular_velocity["rod"]
        first, second = self.speed**2 * x + omega**2 * j21, self.speed**2 * y - omega**2 * j11
        return [
            rf"""$f_2 = 0$ gives $\theta_2 = {degrees(state.angle["rod"])}$. With lengths in m,
            $$J = \begin{{bmatrix}} -l_2\sin\theta_2 & -1 \\ l_2\cos\theta_2 & 0 \end{{bmatrix}} =
            \begin{{bmatrix}} {number(j11)} & -1 \\ {number(j21)} & 0 \end{{bmatrix}}.$$""",
            rf"""Differentiate: $J\,(\omega_2, v_C) = \omega_1 l_1(\sin\theta_1, -\cos\theta_1) =
            ({number(self.speed * y)}, {number(-self.speed * x)})$. The second row gives
            $\omega_2 = {number(omega)}$ rad/s.""",
            rf"""Again: $J\,(\alpha_2, a_C) = \omega_1^2 l_1(\cos\theta_1, \sin\theta_1) +
            \omega_2^2 l_2(\cos\theta_2, \sin\theta_2) = ({number(first)}, {number(second)})$.""",
            rf"""The second row gives $\alpha_2 = {number(state.angular_acceleration["rod"])}$
            rad/s², and then the first gives $a_C = {number(state.acceleration["C"][0])}$ m/s².""",
        ]
