"""Torques that depend on speed: start-up and self-regulation."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.dynamics import LinearMotor, OperatingPoint, operating_points
from kinelab.units import rpm
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require

STAGES = {
    "start-up": "The driving work exceeds the resisting work",
    "steady running": "The driving work equals the resisting work",
    "stopping": "The driving work is less than the resisting work",
}


class StartUp(
    Problem,
    name="dynamics.start-up",
    title="Starting and stopping",
    lesson=25,
    section="The torque depends on speed: use the torque form",
):
    stall: int
    no_load: int
    load: int
    inertia: float
    percent: int
    stage: str

    @classmethod
    def draw(cls, rng: Random) -> Self:
        stall = rng.randrange(80, 201, 10)
        return cls(
            stall,
            rng.randrange(1000, 2001, 100),
            rng.randrange(20, stall // 2, 5),
            rng.randint(5, 30) / 10,
            rng.choice((80, 90, 95)),
            rng.choice(list(STAGES)),
        )

    @property
    def motor(self) -> LinearMotor:
        return LinearMotor(self.stall, 0, self.no_load * rpm)

    @cached_property
    def steady(self) -> float:
        return operating_points(self.motor, self.load, (0, self.no_load * rpm))[0].speed

    @property
    def start_time(self) -> float:
        return -self.inertia / self.motor.slope * math.log(1 - self.percent / 100)

    def statement(self) -> str:
        return f"""A DC motor's torque falls in a straight line, from {self.stall} N·m at rest to
            zero at {self.no_load} r/min. Reduced to its shaft, the whole machine has a constant
            $J_e = {self.inertia}$ kg·m² and a constant resisting torque of {self.load} N·m."""

    def parts(self) -> list[Part]:
        at_first_rate = self.inertia * self.steady * self.percent / 100 / (self.stall - self.load)
        return [
            Part(
                "stage",
                f"What holds over each cycle of any machine during {self.stage}?",
                Choice(STAGES[self.stage], list(STAGES.values())),
            ),
            Part(
                "speed",
                "Find the steady speed, in r/min.",
                Quantity(self.steady / rpm, "r/min"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.no_load * self.load / self.stall,
                        "This is the drop below the no-load speed.",
                    )
                ],
                possible=(0, self.no_load),
            ),
            Part(
                "start",
                f"From rest, how long does it take to reach {self.percent} % of that speed, in s?",
                Quantity(self.start_time, "s"),
                weight=3,
                mistakes=[
                    Mistake(
                        at_first_rate, "The acceleration is not constant: the motor's torque falls."
                    )
                ],
                follow_through=lambda speed: self.start_time * speed * rpm / self.steady,
            ),
            Part(
                "stop",
                "The motor is switched off at the steady speed. How long does the load take to "
                "stop the machine, in s?",
                Quantity(self.inertia * self.steady / self.load, "s"),
                weight=2,
                follow_through=lambda speed: self.inertia * speed * rpm / self.load,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Write the motor's torque as $M_0 - b\omega$, with $\omega$ in rad/s.",
            r"Separate the variables in $J_e\,d\omega/dt = b(\omega_s - \omega)$, where "
            r"$\omega_s$ is the steady speed.",
        ]

    def solution(self) -> list[str]:
        b, steady = number(self.motor.slope), number(self.steady)
        return [
            f"""Net work changes the kinetic energy. During {self.stage},
            {STAGES[self.stage].lower()}.""",
            rf"""The motor gives $M_d = {self.stall} - b\omega$, with $b =
            {self.stall}/{number(self.no_load * rpm)} = {b}$. It equals the load at $\omega_s =
            ({self.stall} - {self.load})/{b} = {steady}$ rad/s, or ${number(self.steady / rpm)}$
            r/min.""",
            rf"""$J_e\,d\omega/dt = b(\omega_s - \omega)$ gives $t = -(J_e/b)\ln(1 -
            \omega/\omega_s) = -({self.inertia}/{b})\ln {number(1 - self.percent / 100)} =
            {number(self.start_time)}$ s.""",
            rf"""With the motor off, the deceleration is constant:
            $t = J_e\omega_s/M_r = {number(self.inertia * self.steady / self.load)}$ s.""",
        ]


REMEDIES = (
    "A governor, which changes the driving torque",
    "A flywheel, which stores the surplus",
    "Nothing: it finds a new speed close to the old one",
)


class SelfRegulation(
    Problem,
    name="dynamics.self-regulation",
    title="A motor regulates itself",
    lesson=26,
    section="Aperiodic fluctuation",
    level="drill",
):
    rated_torque: int
    rated_speed: int
    no_load: int
    loads: tuple[int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        torque, no_load = rng.randrange(40, 121, 10), rng.choice((1000, 1500, 3000))
        loads = rng.randrange(10, torque, 5), rng.randrange(20, torque + 11, 5)
        require(loads[1] - loads[0] >= torque / 3, "the load hardly changes")
        return cls(torque, no_load - rng.randrange(30, 71, 10), no_load, loads)

    @cached_property
    def points(self) -> list[OperatingPoint]:
        motor = LinearMotor(self.rated_torque, self.rated_speed, self.no_load)
        return [operating_points(motor, load, (0, self.no_load))[0] for load in self.loads]

    def statement(self) -> str:
        return f"""An induction motor gives {self.rated_torque} N·m at {self.rated_speed} r/min, and
            no torque at {self.no_load} r/min. Take its characteristic as the straight line through
            these points. Its load, which does not depend on speed, rises from {self.loads[0]} to
            {self.loads[1]} N·m and stays there."""

    def parts(self) -> list[Part]:
        before, after = self.points
        drop, stable = before.speed - after.speed, "Stable: the motor's torque rises as it slows"
        return [
            Part(
                "drop",
                "By how much does the steady speed fall, in r/min?",
                Quantity(drop, "r/min"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.no_load - after.speed,
                        "The motor was already loaded, and below its no-load speed.",
                    )
                ],
            ),
            Part(
                "stable",
                "Is the new operating point stable?",
                Choice(
                    stable,
                    [
                        stable,
                        "Unstable: the motor's torque rises as it slows",
                        "It depends on the inertia",
                    ],
                ),
            ),
            Part(
                "engine",
                "An engine whose torque does not depend on speed takes the motor's place. "
                "What keeps its speed nearly constant when the load falls for good?",
                Choice(REMEDIES[0], REMEDIES),
                mistakes=[
                    Mistake(
                        REMEDIES[1],
                        "A lasting surplus fills any flywheel. It only slows the change.",
                    )
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "How many r/min does the motor lose for each N·m?",
            "Imagine the speed a little too low. Which torque is then the greater?",
        ]

    def solution(self) -> list[str]:
        before, after = self.points
        slope = number((self.no_load - self.rated_speed) / self.rated_torque)
        return [
            rf"""The motor loses $({self.no_load} - {self.rated_speed})/{self.rated_torque} =
            {slope}$ r/min for each N·m, so it slows by ${slope} \times ({self.loads[1]} -
            {self.loads[0]}) = {number(before.speed - after.speed)}$ r/min.""",
            "A little slower, the motor gives more than the load takes, and the speed recovers. "
            "It is stable.",
            "The engine has no such slope, so the surplus would last. A governor must throttle it.",
        ]
