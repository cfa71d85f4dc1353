"""Both forms of the equation of motion, on a Scotch yoke."""

import math
from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.dynamics import EquivalentModel, reduce_linkage
from kinelab.linkage import Linkage, Mass, scotch_yoke
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.dynamics._slider_crank import picture


@cache
def _yoke(crank: int, angle: int) -> Linkage:
    return scotch_yoke(crank / 1000, angle=angle * deg)


class Yoke(
    Problem,
    name="dynamics.yoke",
    title="Both forms of the equation of motion",
    lesson=25,
    section="The equation of motion",
    level="exam",
):
    crank: int
    angle: int
    inertia: float
    mass: int
    drive: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(
            rng.choice((100, 150, 200)),
            rng.choice((30, 45, 60, 120, 135, 150)),
            rng.randint(2, 8) / 10,
            rng.randrange(10, 41, 5),
            rng.randrange(10, 61, 5),
            rng.randint(8, 20),
        )
        net = drawn.model.acceleration_at(speed=drawn.later_speed()) * drawn.model.inertia_at()
        require(abs(net) > drawn.drive / 2, "the two terms nearly cancel")
        return drawn

    @cached_property
    def model(self) -> EquivalentModel:
        linkage = _yoke(self.crank, self.angle)
        return reduce_linkage(linkage, masses={"yoke": Mass(self.mass)}).plus(
            self.inertia, self.drive
        )

    def later_speed(self, inertia: float | None = None) -> float:
        energy = self.inertia * self.speed**2 / 2 + self.drive * self.angle * deg
        return math.sqrt(2 * energy / (inertia or self.model.inertia_at()))

    def statement(self) -> str:
        return rf"""The crank of this Scotch yoke is $r = {self.crank}$ mm long, and has $J_1 =
            {self.inertia}$ kg·m² about A. The yoke has a mass of {self.mass} kg and lies at
            $x = r\cos\varphi$, where $\varphi$ is the crank's angle from the line of stroke.
            It slides past A without touching it. Neglect gravity, friction and the block's mass.
            A constant torque of {self.drive} N·m
            drives the crank counterclockwise. At $\varphi = 0$ it turns that way at
            {self.speed} rad/s. All questions are for $\varphi = {self.angle}°$."""

    def figure(self) -> Figure:
        return picture(_yoke(self.crank, self.angle))

    def parts(self) -> list[Part]:
        model, speed = self.model, self.later_speed()
        slope = model.slope_at()
        return [
            Part(
                "inertia",
                "Find the equivalent moment of inertia on the crank, in kg·m².",
                Quantity(model.inertia_at(), "kg·m²"),
                mistakes=[
                    Mistake(
                        self.inertia + self.mass * (self.crank / 1000) ** 2,
                        r"The yoke's speed is $r\omega\sin\varphi$, not $r\omega$.",
                    )
                ],
            ),
            Part(
                "speed",
                "Find the crank's speed, in rad/s.",
                Quantity(speed, "rad/s", positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(self.later_speed(self.inertia), "$J_e$ differs at the two positions.")
                ],
                follow_through=lambda inertia: self.later_speed(abs(inertia)),
            ),
            Part(
                "acceleration",
                "Find the crank's angular acceleration, in rad/s², counterclockwise positive.",
                Quantity(model.acceleration_at(speed=speed), "rad/s²", positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.drive / model.inertia_at(),
                        r"$J_e$ varies, so the term $\frac12\omega^2\,dJ_e/d\varphi$ stays.",
                    ),
                    Mistake(
                        (self.drive - slope * speed**2) / model.inertia_at(),
                        r"The term $\omega^2\,dJ_e/d\varphi$ has a factor of one half.",
                    ),
                ],
                follow_through=lambda inertia, speed: (self.drive - slope * speed**2 / 2) / inertia,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Differentiate $x$ to find $v/\omega$, and write $J_e$ as a function of $\varphi$.",
            "For the speed, use the energy form. For the acceleration, use the torque form.",
        ]

    def solution(self) -> list[str]:
        model, speed = self.model, self.later_speed()
        inertia, slope = number(model.inertia_at()), model.slope_at()
        return [
            rf"""$v = -r\omega\sin\varphi$, so $J_e = J_1 + mr^2\sin^2\varphi$. That is
            ${self.inertia}$ at the start and ${inertia}$ kg·m² at {self.angle}°.""",
            rf"""Energy form: $\frac12 \times {inertia}\,\omega^2 = \frac12 \times
            {self.inertia} \times {self.speed}^2 + {self.drive} \times
            {number(self.angle * deg)}$, so $\omega = {number(speed)}$ rad/s.""",
            rf"""Torque form: $dJ_e/d\varphi = mr^2\sin 2\varphi = {number(slope)}$, so
            $\alpha = ({self.drive} - \frac12 \times {number(speed)}^2 \times
            {signed(slope)})/{inertia} = {number(model.acceleration_at(speed=speed))}$ rad/s².""",
        ]
