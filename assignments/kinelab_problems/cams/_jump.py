"""The speed at which a spring no longer holds the follower on the cam."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import MotionProgram, Rise, jump_speed
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.cams._cycle import NAMED, cycle, radians


class JumpSpeed(
    Problem,
    name="cams.jump",
    title="When the follower jumps",
    lesson=13,
    section="When the follower jumps",
    level="exam",
):
    lift: int
    rise: int
    back: int
    mass: float
    stiffness: int
    preload: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        rise, back = rng.sample([60, 75, 90, 120], 2)
        spring = rng.randrange(4, 21, 2), rng.randrange(40, 201, 20)
        return cls(rng.randrange(8, 21, 2), rise, back, rng.randrange(2, 13) / 10, *spring)

    @cached_property
    def program(self) -> MotionProgram:
        return cycle(self.lift / 1000, self.rise, 30, self.back, "harmonic")

    @cached_property
    def limit(self) -> float:
        return jump_speed(
            self.program, mass=self.mass, stiffness=self.stiffness * 1000, preload=self.preload
        ).value

    @property
    def force(self) -> int:
        return self.preload + self.stiffness * self.lift

    def deceleration(self, angle: int) -> float:
        return Rise(self.lift, angle * deg, "harmonic").peaks().acceleration

    def statement(self) -> str:
        return rf"""A follower of mass {self.mass} kg rises {self.lift} mm in {self.rise}° of cam
            angle, dwells, returns in {self.back}° and dwells again. Both strokes follow
            {NAMED["harmonic"]}. A spring of stiffness {self.stiffness} N/mm holds it on the cam,
            and pushes with {self.preload} N at the lowest position. $s$ is the follower's
            displacement at the cam angle $\varphi$. Neglect weight and friction."""

    def parts(self) -> list[Part]:
        gentle, sharp = sorted(map(self.deceleration, (self.rise, self.back)))
        return [
            Part(
                "deceleration",
                r"Find the greatest value of $-d^2s/d\varphi^2$ in the turn, in mm/rad².",
                Quantity(sharp, "mm/rad^2", positive="any"),
                mistakes=[Mistake(gentle, "The shorter stroke has the greater acceleration.")],
            ),
            Part(
                "force",
                "Find the spring's force at that moment, in N.",
                Quantity(self.force, "N", positive="any"),
                mistakes=[
                    Mistake(self.preload, "The acceleration is most negative at the top."),
                    Mistake(self.force - self.preload, "Add the preload."),
                ],
            ),
            Part(
                "speed",
                "At what cam speed, in r/min, does the follower begin to leave the cam?",
                Quantity(self.limit / rpm, "r/min", positive="any"),
                weight=2,
                follow_through=lambda deceleration, force: (
                    math.sqrt(1000 * force / (self.mass * deceleration)) / rpm
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The cam can only push. Any downward acceleration must come from the spring.",
            r"The contact force is $F_0 + ks + m\omega^2 s''$. Where is it least?",
        ]

    def solution(self) -> list[str]:
        angle = min(self.rise, self.back)
        sharp = self.deceleration(angle)
        return [
            rf"""The shorter stroke takes $\Phi = {radians(angle)}$ rad. At its top,
            $-s'' = \pi^2 h/(2\Phi^2) = {number(sharp)}$ mm/rad².""",
            rf"""There $F = F_0 + kh = {self.preload} + {self.stiffness} \times {self.lift}
            = {self.force}$ N. Lower down, $-s''$ falls off faster than $F$, so the top decides.""",
            rf"""Contact is lost when $m\omega^2 |s''| = F$: $\omega =
            \sqrt{{{self.force}/({self.mass} \times {number(sharp / 1000)})}} =
            {number(self.limit)}$ rad/s, or ${number(self.limit / rpm)}$ r/min.""",
        ]
