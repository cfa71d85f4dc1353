"""Finding an unknown unbalance with a trial weight."""

import cmath
from random import Random
from typing import Self

from kinelab.balancing import (
    Correction,
    TrialRun,
    Unbalance,
    field_balance,
)
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.balancing._shared import HEAVY_SIDE, bearing, direction, pair


class Trial(
    Problem,
    name="balancing.trial-run",
    title="A trial weight",
    lesson=27,
    section="One plane, one trial weight",
):
    before: tuple[int, int]
    after: tuple[int, int]
    mass: int
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        phase = rng.randrange(0, 360, 5)
        shifted = (phase + rng.choice((-1, 1)) * rng.randrange(30, 111, 5)) % 360
        first, second = rng.sample(range(40, 121, 5), 2)
        return cls(
            (first, phase), (second, shifted), rng.randrange(8, 31, 2), rng.randrange(0, 360, 30)
        )

    def statement(self) -> str:
        return f"""A fan needs one correction. As found, its bearing vibrates with an amplitude
            of {self.before[0]} µm at a phase of {self.before[1]}°. With a trial weight of
            {self.mass} g at {self.angle}° on the fan, the reading at the same speed is
            {self.after[0]} µm at {self.after[1]}°. Vibration is proportional to unbalance, and
            both phase and angles on the fan are counted counterclockwise. The trial weight is
            then taken off, and a correction is fitted at the same radius."""

    @property
    def readings(self) -> tuple[complex, complex]:
        first, second = (cmath.rect(size, phase * deg) for size, phase in (self.before, self.after))
        return first, second

    @property
    def solved(self) -> tuple[complex, Correction]:
        """The trial weight's effect, and the correction at unit radius."""
        weight, (first, second) = Unbalance(self.mass, 1, self.angle * deg), self.readings
        found = field_balance(cmath.polar(first), [TrialRun(weight, cmath.polar(second))])
        return found.influence[0][0] * weight.vector, found.corrections[0]

    def parts(self) -> list[Part]:
        effect, fix = self.solved
        size, phase = self.before
        both = "The second reading holds the old unbalance too. Subtract the first as a vector."
        return [
            Part(
                "effect",
                "What amplitude would the trial weight cause on its own, in µm?",
                Quantity(abs(effect), "µm"),
                mistakes=[
                    Mistake(abs(self.after[0] - size), "Subtract the readings as vectors."),
                    Mistake(self.after[0], both),
                ],
            ),
            Part(
                "effect_phase",
                "At what phase?",
                direction(effect),
                mistakes=[Mistake(bearing(-effect), "Take the second reading minus the first.")],
            ),
            Part(
                "mass",
                "Find the correction's mass in g.",
                Quantity(fix.mass_radius, "g"),
                mistakes=[Mistake(self.mass * abs(effect) / size, "The ratio is upside down.")],
                follow_through=lambda effect: self.mass * size / effect,
            ),
            Part(
                "angle",
                "At what angle on the fan does it go?",
                direction(fix.vector),
                mistakes=[Mistake(bearing(-fix.vector), HEAVY_SIDE)],
                follow_through=lambda effect_phase: self.angle + phase + 180 - effect_phase,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Draw both readings as vectors from one point. What joins their tips?",
            "Scale and turn the trial weight until its effect is opposite the first reading.",
        ]

    def solution(self) -> list[str]:
        (effect, fix), (first, second) = self.solved, self.readings
        size, phase = self.before
        return [
            f"In components, $V_0 = {pair(first)}$ and $V_1 = {pair(second)}$ µm.",
            f"The trial weight's effect is $V_1 - V_0 = {pair(effect)}$, which is "
            f"${number(abs(effect))}$ µm at {bearing(effect):.1f}°.",
            rf"It must become {size} µm, so $m_b = {self.mass} \times {size}/{number(abs(effect))} "
            f"= {number(fix.mass_radius)}$ g.",
            f"It must point at {phase}° + 180°, so the weight goes at {self.angle}° + {phase}° + "
            f"180° − {bearing(effect):.1f}°, which is the direction {bearing(fix.vector):.1f}°.",
        ]
