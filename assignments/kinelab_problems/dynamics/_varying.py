"""A flywheel for a machine whose inertia varies."""

import math
from functools import cached_property
from random import Random
from typing import Self

import numpy as np

from kinelab.dynamics import Flywheel, energy_diagram
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.dynamics._shared import DELTA, SWING


class VaryingInertia(
    Problem,
    name="dynamics.varying-inertia",
    title="When the inertia varies",
    lesson=26,
    section="When the inertia varies",
    level="exam",
):
    steady: float
    ripple: float
    torque: int
    speed: int
    fluctuation: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(
            rng.randint(5, 20) / 10,
            rng.randint(2, 8) / 10,
            rng.randrange(100, 501, 20),
            rng.choice((20, 30, 40)),
            rng.choice((0.04, 0.05, 0.08, 0.1)),
        )
        require(
            drawn.torque > drawn.fluctuation * drawn.speed**2 * 3 * drawn.steady,
            "little flywheel is needed",
        )
        return drawn

    @cached_property
    def wheels(self) -> tuple[Flywheel, Flywheel]:
        """By the usual formula, and exactly."""
        angles = np.linspace(0, math.pi, 721)
        diagram = energy_diagram(angles, -self.torque * np.sin(2 * angles))
        allowed = self.speed, self.fluctuation
        exact = diagram.flywheel(*allowed, lambda at: self.steady + self.ripple * np.sin(at) ** 2)
        return diagram.flywheel(*allowed, self.steady), exact

    def statement(self) -> str:
        return rf"""Reduced to its crank, a pump has $J_e = {self.steady} +
            {self.ripple}\sin^2\varphi$ kg·m² and a net torque $M_d - M_r = -{self.torque}\sin
            2\varphi$ N·m. The mean of its greatest and least speeds is to be $\omega_m =
            {self.speed}$ rad/s, with {DELTA} equal to {self.fluctuation}."""

    def parts(self) -> list[Part]:
        usual, exact = self.wheels
        correction = exact.inertia - usual.inertia
        per_joule = 1 / (self.speed**2 * self.fluctuation)
        return [
            Part(
                "swing",
                f"Find the largest swing of energy ${SWING}$, in J.",
                Quantity(usual.swing, "J"),
                mistakes=[
                    Mistake(
                        2 * usual.swing, r"Integrating $\sin 2\varphi$ brings a factor of one half."
                    )
                ],
            ),
            Part(
                "usual",
                f"Find the flywheel's inertia if $J_e$ is taken as a constant {self.steady} kg·m².",
                Quantity(usual.inertia, "kg·m²"),
                mistakes=[
                    Mistake(
                        usual.inertia + self.steady,
                        "Subtract the inertia that the pump has already.",
                    )
                ],
                follow_through=lambda swing: swing * per_joule - self.steady,
            ),
            Part(
                "exact",
                "Find it exactly, allowing for the varying part, in kg·m².",
                Quantity(exact.inertia, "kg·m²"),
                weight=2,
                mistakes=[
                    Mistake(
                        usual.inertia - self.ripple / 2,
                        "A mean inertia will not do: the links take energy from the flywheel as "
                        "$J_e$ grows.",
                    )
                ],
                follow_through=lambda swing: exact.inertia + (swing - usual.swing) * per_joule,
                other_routes=[lambda usual: usual + correction],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Integrate the torque. Where is the energy lowest, and what is $J_e$ there?",
            "Write the energy equation between the fastest and the slowest position, each with "
            "its own $J_e$.",
        ]

    def solution(self) -> list[str]:
        usual, exact = self.wheels
        greatest = number(self.steady + self.ripple)
        high, low = (number(self.speed * (1 + side * self.fluctuation / 2), 5) for side in (1, -1))
        return [
            rf"""Integrating, $\Delta E = -{self.torque}\sin^2\varphi$, so ${SWING} =
            {self.torque}$ J.""",
            rf"""$J_F = {self.torque}/({self.speed}^2 \times {self.fluctuation}) - {self.steady} =
            {number(usual.inertia)}$ kg·m².""",
            rf"""At 0° the energy is highest and $J_e$ least, so there $\omega = {high}$. At 90°
            the energy is lowest and $J_e$ greatest, so there $\omega = {low}$ rad/s.""",
            rf"""$\frac12 (J_F + {self.steady}) \times {high}^2 - \frac12 (J_F + {greatest})
            \times {low}^2 = {self.torque}$ gives $J_F =
            {number(exact.inertia)}$ kg·m².""",
        ]
