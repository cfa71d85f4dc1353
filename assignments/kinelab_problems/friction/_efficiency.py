"""The efficiency of one machine, and of many joined together."""

from math import inf
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.friction import draw_stages
from kinelab.friction import Stage, series_efficiency
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require

DIVIDE = "Going back toward the motor, divide by each efficiency: the input is the larger power."


class Hoist(
    Problem,
    name="friction.hoist",
    title="A hoist's efficiency",
    lesson=9,
    section="Efficiency",
    level="drill",
):
    load: int
    travel: int
    effort: int
    speed: float
    drive: tuple[float, float]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        load, travel = rng.randrange(4000, 20001, 500), rng.choice((8, 10, 12, 16, 20))
        effort = round(load / travel / rng.uniform(0.6, 0.88) / 10) * 10
        drive = rng.randint(92, 96) / 100, rng.randint(85, 95) / 100
        return cls(load, travel, effort, rng.randint(5, 20) / 100, drive)

    @property
    def efficiency(self) -> float:
        return self.load / self.travel / self.effort

    def motor_power(self, efficiency: float) -> float:
        return self.load * self.speed / series_efficiency([*self.drive, efficiency])

    def statement(self) -> str:
        return f"""A hoist lifts $Q = {self.load}$ N steadily when its rope is pulled with
            $F = {self.effort}$ N. For each meter that the load rises, {self.travel} m of rope must
            be pulled. A motor pulls the rope through a belt of efficiency {self.drive[0]} and a
            winch of efficiency {self.drive[1]}, in series."""

    def parts(self) -> list[Part]:
        useful = self.load * self.speed
        return [
            Part(
                "ideal",
                "What pull $F_0$ would lift the load without friction, in N?",
                Quantity(self.load / self.travel, "N", positive="any"),
                possible=(0, self.effort),
            ),
            Part(
                "efficiency",
                "Find the efficiency of the hoist alone, as a number between 0 and 1.",
                Quantity(self.efficiency),
                mistakes=[Mistake(1 / self.efficiency, "For efforts, it is ideal over actual.")],
                follow_through=lambda ideal: ideal / self.effort,
                possible=(0, 1),
            ),
            Part(
                "power",
                f"What power must the motor deliver to lift at {self.speed} m/s, in W?",
                Quantity(self.motor_power(self.efficiency), "W"),
                weight=2,
                mistakes=[
                    Mistake(useful**2 / self.motor_power(self.efficiency), DIVIDE),
                    Mistake(useful / self.efficiency, "The belt and the winch lose power too."),
                ],
                follow_through=self.motor_power,
                other_routes=[lambda ideal: self.motor_power(ideal / self.effort)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Without friction, the work put in equals the work got out.",
            "In series, efficiencies multiply.",
        ]

    def solution(self) -> list[str]:
        ideal, eta = number(self.load / self.travel), number(self.efficiency)
        return [
            f"Equal work in and out gives $F_0 = {self.load}/{self.travel} = {ideal}$ N.",
            rf"$\eta = F_0/F = {ideal}/{self.effort} = {eta}$.",
            rf"""The useful power is $Qv = {number(self.load * self.speed)}$ W, so $P_d =
            \dfrac{{{number(self.load * self.speed)}}}{{{self.drive[0]} \times {self.drive[1]}
            \times {eta}}} = {number(self.motor_power(self.efficiency))}$ W.""",
        ]


class MixedSystem(
    Problem,
    name="friction.mixed-system",
    title="One motor, two machines",
    lesson=9,
    section="Machines joined together",
):
    efficiencies: tuple[float, ...]
    outputs: tuple[float, float]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ranges = (90, 96), (94, 98), (75, 90), (45, 75), (70, 88)
        outputs = rng.randint(4, 16) / 2, rng.randint(1, 6) / 2
        require(outputs[0] > 1.5 * outputs[1], "equal outputs hide the weighting")
        return cls(tuple(rng.randint(*limits) / 100 for limits in ranges), outputs)

    @property
    def system(self) -> Stage:
        belt, gears, first, worm, second = self.efficiencies
        branches = [
            Stage("gears", gears, drives=[Stage("machine A", first, output=self.outputs[0])]),
            Stage("worm", worm, drives=[Stage("machine B", second, output=self.outputs[1])]),
        ]
        return Stage("belt", belt, drives=branches)

    def statement(self) -> str:
        return f"""A motor drives two machines as the diagram shows; each block gives its own
            efficiency. Machine A delivers {self.outputs[0]:g} kW of useful power, and machine B
            delivers {self.outputs[1]:g} kW."""

    def figure(self) -> Figure:
        return draw_stages(self.system, unit="kW")

    def parts(self) -> list[Part]:
        system = self.system
        first, second = system.drives
        mean = (first.overall_efficiency + second.overall_efficiency) / 2
        return [
            Part(
                "worm_power",
                "Find the power that goes into the worm, in kW.",
                Quantity(second.input_power, "kW"),
                mistakes=[Mistake(second.useful_power * second.overall_efficiency, DIVIDE)],
                possible=(second.useful_power, inf),
            ),
            Part(
                "motor_power",
                "Find the power $P_d$ that the motor delivers, in kW.",
                Quantity(system.input_power, "kW"),
                weight=2,
                mistakes=[
                    Mistake(first.input_power + second.input_power, "The belt loses power too.")
                ],
                follow_through=lambda worm_power: (
                    (first.input_power + worm_power) / system.efficiency
                ),
                possible=(system.useful_power, inf),
            ),
            Part(
                "efficiency",
                "Find the efficiency of the whole system, as a number between 0 and 1.",
                Quantity(system.overall_efficiency),
                mistakes=[
                    Mistake(
                        series_efficiency(self.efficiencies), "Only stages in series multiply."
                    ),
                    Mistake(system.efficiency * mean, "A branch counts by the power it carries."),
                ],
                follow_through=lambda motor_power: system.useful_power / motor_power,
                possible=(0, 1),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Start from each output and work back to the fork.",
            "At the fork, powers add. Efficiencies do not.",
        ]

    def solution(self) -> list[str]:
        system = self.system
        belt, gears, first, worm, second = self.efficiencies
        a, b = (number(branch.input_power) for branch in system.drives)
        return [
            rf"Into the worm: ${self.outputs[1]:g}/({worm} \times {second}) = {b}$ kW.",
            rf"Into the gears: ${self.outputs[0]:g}/({gears} \times {first}) = {a}$ kW.",
            f"The belt carries both: $P_d = ({a} + {b})/{belt} = {number(system.input_power)}$ kW.",
            rf"""$\eta = {system.useful_power:g}/{number(system.input_power)} =
            {number(system.overall_efficiency)}$.""",
        ]
