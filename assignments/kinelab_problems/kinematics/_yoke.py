"""Coincident points on a guide that does not turn."""

import cmath
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Instant, scotch_yoke
from kinelab.units import deg
from kinelab_grader.answers import Choice
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.kinematics._shared import (
    BY_DRAWING,
    MM,
    SIGNS,
    crank_angle,
    crank_speed,
    drawn,
    sense,
    signed_size,
    sketch,
)


class ScotchYoke(
    Problem,
    name="kinematics.scotch-yoke",
    title="A slanted yoke",
    lesson=5,
    section="When is there no Coriolis term?",
):
    crank: int
    slot: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        slot, angle = rng.choice((60, 70, 75, 105, 110, 120)), crank_angle(rng, 20, 70)
        require(25 <= slot - angle <= 65, "an answer is too small to read off")
        return cls(rng.randrange(40, 121, 10), slot, angle, crank_speed(rng))

    @cached_property
    def state(self) -> Instant:
        yoke = scotch_yoke(self.crank * MM, self.slot * deg, angle=self.angle * deg)
        return yoke.at(speed=self.speed)

    def statement(self) -> str:
        return rf"""Crank 1, $l_{{AB}} = {self.crank}$ mm, turns {sense(self.speed)} at a steady
            {abs(self.speed)} rad/s, and is now at $\theta_1 = {self.angle}^\circ$. Block 2 slides
            on the arm CB of yoke 3, which is rigid; the direction from C to B is
            $\beta = {self.slot}^\circ$. The yoke slides on a level guide at D. {SIGNS}
            {BY_DRAWING}"""

    def figure(self) -> Figure:
        canvas = sketch(self.state, {"crank": ("A", r"$\theta_1$")})
        canvas.angle(self.state.position["C"], 0, self.slot * deg, r"$\beta$", size=18)
        canvas.turning_arrow((0, 0), self.speed, r"$\omega_1$", toward=2.2)
        return canvas.figure("A crank AB whose block slides on the slanted arm of a level yoke.")

    def parts(self) -> list[Part]:
        state, slot = self.state, ("block", "yoke")
        square = (
            "That would hold for an arm square to the guide. Here the sliding has a level part."
        )
        none, crank = "There is none, as the yoke does not turn", r"It is $2\omega_1 v_{B3B2}$"
        steady = "There is none, as the crank's speed is steady"
        half = r"It is $\omega_1 v_{B3B2}$"
        arm, pin = cmath.rect(1, self.slot * deg), complex(*state.velocity["B"])

        def acceleration(sliding: float, coriolis: str) -> float:
            extra = {crank: 2, half: 1}.get(coriolis, 0) * self.speed * sliding
            return state.slide_acceleration["yoke", "frame"] + extra / arm.imag

        return [
            Part(
                "velocity",
                "Find the yoke's velocity in m/s, positive to the right.",
                drawn(state.slide_velocity["yoke", "frame"], "m/s", "right"),
                weight=2,
                mistakes=[Mistake(state.velocity["B"][0], square)],
            ),
            Part(
                "sliding",
                "Find the block's velocity along the arm in m/s, positive from C toward B.",
                drawn(state.slide_velocity[slot], "m/s", "up, outward"),
                weight=2,
                other_routes=[lambda velocity: signed_size(pin - velocity, arm)],
            ),
            Part(
                "coriolis",
                "What is true of the Coriolis acceleration between block and yoke? "
                "$v_{B3B2}$ is the speed at which they slide on each other.",
                Choice(none, [none, crank, steady, half]),
                mistakes=[Mistake(crank, "The angular velocity that counts is the guide's.")],
            ),
            Part(
                "acceleration",
                "Find the yoke's acceleration in m/s², positive to the right.",
                drawn(state.slide_acceleration["yoke", "frame"], "m/s^2", "right"),
                weight=2,
                mistakes=[Mistake(state.acceleration["B"][0], square)],
                follow_through=acceleration,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "In $v_{B3} = v_{B2} + v_{B3B2}$, the first is level and the last is along the arm.",
            "Block and yoke share one angular velocity. What is it?",
        ]

    def solution(self) -> list[str]:
        state, pin, gap = self.state, self.speed * self.crank * MM, self.slot - self.angle
        return [
            rf"""Draw $pb_2$ square to AB, for $\omega_1 l_{{AB}} = {number(pin)}$ m/s. A line
            through $b_2$ along the arm meets the level through $p$ at $b_3$.""",
            rf"""Read off, or by the sine rule: $v_3 = -{signed(pin)} \cos {gap}^\circ/
            \sin {self.slot}^\circ = {number(state.slide_velocity["yoke", "frame"])}$ m/s. The block
            slides from $b_3$ to $b_2$, at ${number(pin)} \cos {self.angle}^\circ/
            \sin {self.slot}^\circ = {number(state.slide_velocity["block", "yoke"])}$ m/s.""",
            r"The yoke only translates, so $a^k = 2\omega_3 v_{B3B2} = 0$.",
            rf"""Draw $p'b_2'$ toward A, for $\omega_1^2 l_{{AB}} = {number(pin * self.speed)}$
            m/s², and close the triangle with the same two directions:
            $a_3 = -{number(pin * self.speed)} \sin {gap}^\circ/\sin {self.slot}^\circ =
            {number(state.slide_acceleration["yoke", "frame"])}$ m/s².""",
        ]
