"""Joining segments so that they meet smoothly."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import MotionProgram, Polynomial, Return, Rise, blended_law
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.cams._cycle import DEGREES, RPM, radians


class BlendedRise(
    Problem,
    name="cams.blend",
    title="A feed without rigid impact",
    lesson=13,
    section="Joining segments",
    level="exam",
):
    lift: int
    angles: tuple[int, int, int]
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        first, last = rng.sample([20, 30, 40, 50], 2)
        angles = first, rng.randrange(60, 141, 10), last
        return cls(rng.randrange(20, 61, 5), angles, rng.randrange(30, 121, 10))

    @cached_property
    def program(self) -> MotionProgram:
        total = sum(self.angles)
        law = blended_law(self.angles[0] / total, self.angles[2] / total)
        return MotionProgram(
            [Rise(self.lift, total * deg, law), Return(self.lift, (360 - total) * deg)]
        )

    @cached_property
    def answers(self) -> tuple[float, float, float]:
        first, middle, last = (angle * deg for angle in self.angles)
        return (
            float(self.program.velocity(first, self.speed * rpm)),
            float(self.program.displacement(first)),
            -float(self.program.acceleration(first + middle + last / 2, self.speed * rpm)),
        )

    def statement(self) -> str:
        first, middle, last = self.angles
        return f"""A cam at {self.speed} r/min feeds a slide {self.lift} mm, from rest to rest. The
            slide has a constant acceleration for {first}° of cam angle, a constant velocity for
            {middle}°, and a constant deceleration for {last}°. Its velocity never jumps."""

    def parts(self) -> list[Part]:
        velocity, first_lift, braking = self.answers
        first, _, last = (angle / (6 * self.speed) for angle in self.angles)
        return [
            Part(
                "velocity",
                "Find the constant velocity, in mm/s.",
                Quantity(velocity, "mm/s", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.lift * 6 * self.speed / sum(self.angles),
                        "This is the mean velocity. The middle must make up for the slow ends.",
                    ),
                    Mistake(velocity * deg, DEGREES),
                ],
            ),
            Part(
                "first_lift",
                "How far does the slide move while it speeds up, in mm?",
                Quantity(first_lift, "mm", positive="any"),
                mistakes=[
                    Mistake(2 * first_lift, "From rest, the mean velocity is half the last.")
                ],
                follow_through=lambda velocity: velocity * first / 2,
            ),
            Part(
                "deceleration",
                "Find the size of the deceleration, in mm/s².",
                Quantity(braking, "mm/s^2", positive="any"),
                mistakes=[Mistake(braking / rpm**2, RPM)],
                follow_through=lambda velocity: velocity / last,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Sketch the velocity against time. It is a trapezoid.",
            "The area under the velocity is the distance moved.",
        ]

    def solution(self) -> list[str]:
        velocity, first_lift, braking = map(number, self.answers)
        t1, t2, t3 = (number(angle / (6 * self.speed)) for angle in self.angles)
        return [
            f"""The cam turns {6 * self.speed}° a second, so the three parts take $t_1 = {t1}$ s,
            $t_2 = {t2}$ s and $t_3 = {t3}$ s.""",
            f"""The area under the velocity is the lift: $v (t_1/2 + t_2 + t_3/2) = {self.lift}$ mm.
            So $v = {velocity}$ mm/s.""",
            f"The first part covers $v t_1/2 = {first_lift}$ mm.",
            f"The deceleration is $v/t_3 = {braking}$ mm/s².",
        ]


class PolynomialLeadIn(
    Problem,
    name="cams.polynomial",
    title="A polynomial from its ends",
    lesson=13,
    section="Polynomials",
):
    lift: int
    angle: int
    feed: int
    feed_angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        lift, angle = rng.randrange(6, 21), rng.choice([30, 40, 45, 60])
        drawn = cls(lift, angle, rng.randrange(12, 49, 2), rng.choice([80, 90, 100, 120]))
        require(0.6 <= drawn.end_slope / lift <= 1.6, "a coefficient is too near zero")
        return drawn

    @property
    def end_slope(self) -> float:
        return self.feed * self.angle / self.feed_angle

    @cached_property
    def coefficients(self) -> tuple[float, ...]:
        slope = self.feed / (self.feed_angle * deg)
        return Polynomial(self.lift, self.angle * deg, end=(slope, 0)).coefficients

    def statement(self) -> str:
        return rf"""A follower leaves a dwell and rises $h = {self.lift}$ mm in
            $\Phi = {self.angle}^\circ$. It then runs straight into a uniform motion, which rises
            {self.feed} mm more in {self.feed_angle}°. The first segment is to be
            $s = c_0 + c_1 u + c_2 u^2 + c_3 u^3 + c_4 u^4 + c_5 u^5$, where $u = \varphi/\Phi$ runs
            from 0 to 1. Neither velocity nor acceleration may jump at either of its ends."""

    def parts(self) -> list[Part]:
        h, (*_, c3, c4, c5) = self.lift, self.coefficients
        at_rest = "This belongs to the 3-4-5 law, which ends at rest."
        return [
            Part(
                "slope",
                "What must $ds/du$ be at $u = 1$, in mm?",
                Quantity(self.end_slope, "mm", positive="up"),
                possible=(0, math.inf),
                mistakes=[
                    Mistake(
                        self.feed / (self.feed_angle * deg),
                        r"This is $ds/d\varphi$. Multiply it by $\Phi$.",
                    )
                ],
            ),
            Part(
                "c3",
                "Find $c_3$, in mm.",
                Quantity(c3, "mm"),
                possible=ANY_SIGN,
                mistakes=[Mistake(10 * h, at_rest)],
                follow_through=lambda slope: 10 * h - 4 * slope,
            ),
            Part(
                "c4",
                "Find $c_4$, in mm.",
                Quantity(c4, "mm"),
                possible=ANY_SIGN,
                mistakes=[Mistake(-15 * h, at_rest)],
                # Eliminate c₅ between the lift and the slope, or the lift and the acceleration.
                follow_through=lambda slope, c3: 5 * h - slope - 2 * c3,
                other_routes=[lambda c3: (10 * h - 7 * c3) / 4, lambda slope: 7 * slope - 15 * h],
            ),
            Part(
                "c5",
                "Find $c_5$, in mm.",
                Quantity(c5, "mm"),
                mistakes=[Mistake(6 * h, at_rest)],
                follow_through=lambda c3, c4: h - c3 - c4,
                other_routes=[
                    lambda slope, c4: (slope - 3 * h - c4) / 2,
                    lambda slope: 6 * h - 3 * slope,
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Write $s$, $ds/du$ and $d^2s/du^2$ at both ends: six conditions for six unknowns.",
            "The three conditions at $u = 0$ remove three coefficients at once.",
        ]

    def solution(self) -> list[str]:
        c3, c4, c5 = map(number, self.coefficients[3:])
        return [
            "At $u = 0$ the follower is at rest with no acceleration, so $c_0 = c_1 = c_2 = 0$.",
            rf"""The uniform motion takes ${radians(self.feed_angle)}$ rad and has no acceleration.
            To match its slope, $V = ds/du = \Phi\,ds/d\varphi = {self.feed} \times {self.angle}/
            {self.feed_angle} = {number(self.end_slope)}$ mm.""",
            "At $u = 1$:\n\n"
            r"$$c_3 + c_4 + c_5 = h, \quad 3c_3 + 4c_4 + 5c_5 = V, "
            r"\quad 6c_3 + 12c_4 + 20c_5 = 0.$$",
            f"""So $c_3 = 10h - 4V = {c3}$ mm, $c_4 = 7V - 15h = {c4}$ mm and
            $c_5 = 6h - 3V = {c5}$ mm.""",
        ]
