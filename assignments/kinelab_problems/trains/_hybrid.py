"""A hybrid car's power split."""

from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains import TrainState
from kinelab.units import rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.trains._sets import (
    FORGOT_CARRIER,
    BasicSet,
    sketch,
    tooth_list,
)


def _kilowatts(torque: float, speed: float) -> float:
    return torque * speed * rpm / 1000


class Hybrid(
    Problem,
    name="trains.hybrid",
    title="A hybrid car's power split",
    lesson=22,
    section="A hybrid's power split",
):
    teeth: tuple[int, ...]
    engine_speed: int
    engine_torque: int
    ring_speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sun, planet = rng.randrange(26, 37, 2), rng.randint(20, 27)
        engine = rng.randrange(1600, 3601, 200), rng.randrange(80, 141, 10)
        drawn = cls((sun, planet, sun + 2 * planet), *engine, rng.randrange(1000, 4501, 250))
        require(1500 < abs(drawn.state.speed["1"]) < 9000, "the generator's speed must be usual")
        return drawn

    @cached_property
    def gears(self) -> BasicSet:
        return BasicSet("simple", self.teeth)

    @cached_property
    def state(self) -> TrainState:
        speeds = {"H": self.engine_speed, "3": self.ring_speed}
        return self.gears.train.solve(speeds, {"H": self.engine_torque}, "1")

    def statement(self) -> str:
        return f"""A hybrid car's engine drives the carrier H at $n_H = {self.engine_speed}$ r/min
            with {self.engine_torque} N·m. Ring 3 is geared to the wheels and turns the same way, at
            $n_3 = {self.ring_speed}$ r/min. Sun 1 is coupled to an electric machine. Take the
            engine's sense as positive, and neglect losses. {tooth_list(self.teeth)}"""

    def figure(self) -> Figure:
        return sketch("simple", input="H", output=("1", "3"))

    def parts(self) -> list[Part]:
        state, k = self.state, -self.gears.inverted_ratio
        still = self.gears.train.solve({"H": self.engine_speed, "1": 0}).speed["3"]
        engine_power = _kilowatts(self.engine_torque, self.engine_speed)
        return [
            Part(
                "sun_speed",
                f"Find $n_1$ in r/min, with its sign. {KEEP_DIGITS}",
                Quantity(state.speed["1"], "r/min", positive="same"),
                weight=2,
                mistakes=[Mistake(-k * self.ring_speed, FORGOT_CARRIER)],
            ),
            Part(
                "ring_torque",
                "How much torque does the set deliver through the ring, in N·m? Give the size.",
                Quantity(-state.torque["3"], "N·m", positive="any"),
                mistakes=[
                    Mistake(-state.torque["1"], "That is the sun's share. The ring takes more."),
                ],
            ),
            Part(
                "electric_power",
                """How much power does the electric machine take from the sun, in kW? Give a minus
                sign if it must drive the sun instead.""",
                Quantity(-state.power["1"] * rpm / 1000, "kW"),
                weight=2,
                follow_through=lambda sun_speed, ring_torque: _kilowatts(
                    self.engine_torque - ring_torque, sun_speed
                ),
                other_routes=[
                    lambda sun_speed, ring_torque: _kilowatts(ring_torque / k, sun_speed),
                    lambda sun_speed: _kilowatts(self.engine_torque / (1 + k), sun_speed),
                    lambda ring_torque: engine_power - _kilowatts(ring_torque, self.ring_speed),
                ],
                possible=ANY_SIGN,
            ),
            Part(
                "ring_speed",
                "At this engine speed, which $n_3$ sends all the power through the ring, in r/min?",
                Quantity(still, "r/min", positive="same"),
                mistakes=[
                    Mistake(self.engine_speed, "The sun's torque never vanishes: its speed must.")
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "With $K = z_3/z_1$, Willis's equation reads $n_1 + K n_3 = (1 + K) n_H$.",
            "Sun and ring share the carrier's torque as $1 : K$, whatever the speeds.",
        ]

    def solution(self) -> list[str]:
        state, k = self.state, -self.gears.inverted_ratio
        sun, ring = -state.torque["1"], -state.torque["3"]
        return [
            rf"""With $K = z_3/z_1 = {number(k)}$, $n_1 = (1 + K) n_H - K n_3 = {number(1 + k)}
            \times {self.engine_speed} - {number(k)} \times {self.ring_speed} =
            {number(state.speed["1"])}$ r/min.""",
            f"""The ring delivers $M_H K/(1 + K) = {number(ring)}$ N·m, and the sun the other
            {number(sun)} N·m.""",
            rf"""The sun gives out ${number(sun)} \times {signed(state.speed["1"])} \times \pi/30$
            W, or ${number(-state.power["1"] * rpm / 1000)}$ kW. The machine works as a
            {"generator" if state.speed["1"] > 0 else "motor"}.""",
            f"""No power passes the sun when $n_1 = 0$, at $n_3 = n_H (1 + K)/K =
            {number(self.engine_speed * (1 + k) / k)}$ r/min.""",
        ]
