"""One mesh as a unit of the state-space model."""

from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.trains.methods import draw_block_diagram
from kinelab.trains import GearTrain, TrainState, external, internal
from kinelab.trains.methods import StateSpace
from kinelab_grader.answers import Choices, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, exact, number, require, signed
from kinelab_problems._ranges import ANY_SIGN

PORTS = {"1": "Gear 1", "2": "Gear 2", "H": "Carrier H"}


class UnitState(
    Problem,
    name="trains.basic-unit",
    title="The state of a basic unit",
    lesson=21,
    section="Basic units and state vectors",
    level="drill",
):
    ring: bool
    teeth: tuple[int, int]
    speeds: tuple[int, int]
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ring = rng.random() < 0.5
        teeth = rng.randrange(20, 41, 2) + 40 * ring, rng.randint(18, 36)
        speeds = rng.randrange(100, 601, 20), rng.choice([-1, 1]) * rng.randrange(40, 301, 20)
        drawn = cls(ring, teeth, speeds, rng.randrange(20, 201, 10))
        require(speeds[0] != speeds[1], "the mesh does not turn")
        part = speeds[0] * teeth[0] / teeth[1]
        require(abs(drawn.state.speed["2"]) > part / 4, "the inputs nearly cancel")
        return drawn

    @cached_property
    def model(self) -> StateSpace:
        z1, z2 = self.teeth
        if self.ring:
            return StateSpace(GearTrain([internal("2", z2, "1", z1, carrier="H")]), ["1", "H"])
        return StateSpace(GearTrain([external("1", z1, "2", z2, carrier="H")]), ["1", "H"])

    @cached_property
    def state(self) -> TrainState:
        speeds = dict(zip("1H", self.speeds, strict=True))
        return self.model.train.solve(speeds, {"1": self.torque}, "2")

    def leaving(self, speed: float, planet_torque: float, carrier_torque: float) -> list[str]:
        """The ports at which torque and speed have opposite signs."""
        n1, carrier_speed = self.speeds
        powers = self.torque * n1, planet_torque * speed, carrier_torque * carrier_speed
        return [port for port, power in zip(PORTS.values(), powers, strict=True) if power < 0]

    def statement(self) -> str:
        gear = "ring gear 1" if self.ring else "external gear 1"
        return rf"""Unit U1 is one mesh of a larger train: {gear}, with {self.teeth[0]} teeth, and
            planet 2, with {self.teeth[1]}, on the carrier H. Its speed equation is
            $n_2 = \lambda_1 n_1 + \lambda_H n_H$. Here $n_1 = {self.speeds[0]:+}$ r/min,
            $n_H = {self.speeds[1]:+}$ r/min and $M_1 = +{self.torque}$ N·m. A torque is the one
            that the member applies to the unit, positive in the sense of $n_1$. Neglect losses. The
            ports of the unit are 1, 2 and H; a $C$ in the figure marks a connection in series."""

    def figure(self) -> Figure:
        return draw_block_diagram(self.model)

    def parts(self) -> list[Part]:
        state, matrices = self.state, self.model.units[0].matrices
        gear, arm = (matrices[name]["ω", "ω"] for name in "1H")
        leaving = [text for name, text in PORTS.items() if state.power[name] < 0]
        n1, carrier_speed = self.speeds
        return [
            Part(
                "factor",
                r"Find $\lambda_H$, with its sign.",
                Quantity(arm),
                mistakes=[Mistake(1 + gear, "Check the mesh's sign: minus only if external.")],
                possible=ANY_SIGN,
            ),
            Part(
                "speed",
                "Find $n_2$ in r/min, with its sign.",
                Quantity(state.speed["2"], "r/min", positive="same"),
                follow_through=lambda factor: (1 - factor) * n1 + factor * carrier_speed,
                other_routes=[lambda factor: gear * n1 + factor * carrier_speed],
            ),
            Part(
                "carrier_torque",
                "Find $M_H$ in N·m, with its sign.",
                Quantity(state.torque["H"], "N·m", positive="same"),
                mistakes=[Mistake(-state.torque["H"], "The three torques add up to zero.")],
                follow_through=lambda factor: self.torque * factor / (1 - factor),
                other_routes=[lambda factor: self.torque * factor / gear],
            ),
            Part(
                "leaving",
                "At which ports does power leave the unit?",
                Choices(leaving, list(PORTS.values())),
                follow_through=lambda speed, carrier_torque: self.leaving(
                    speed, -self.torque - carrier_torque, carrier_torque
                ),
                other_routes=[
                    lambda speed, carrier_torque: self.leaving(
                        speed, state.torque["2"], carrier_torque
                    )
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Solve $(n_2 - n_H)/(n_1 - n_H) = \mp z_1/z_2$ for $n_2$.",
            "The torques are in the proportion of the factors in the mesh's Jacobian row.",
            "Power leaves where torque and speed have opposite signs.",
        ]

    def solution(self) -> list[str]:
        state, unit = self.state, self.model.units[0]
        gear, arm = (unit.matrices[name]["ω", "ω"] for name in "1H")
        signs = ", ".join(
            f"$M_{name} n_{name} {'<' if state.power[name] < 0 else '>'} 0$" for name in PORTS
        )
        return [
            rf"Seen from H, $n_2 - n_H = {exact(gear)}(n_1 - n_H)$. So $\lambda_1 = {number(gear)}$"
            rf" and $\lambda_H = 1 - \lambda_1 = {number(arm)}$.",
            rf"$n_2 = {number(gear)} \times {self.speeds[0]} + {signed(arm)} \times "
            f"{signed(self.speeds[1])} = {number(state.speed['2'])}$ r/min.",
            f"The mesh's row gives $M_1 : M_2 : M_H = "
            f"{' : '.join(signed(unit.teeth[name]) for name in PORTS)}$, so $M_2 = "
            f"{number(state.torque['2'])}$ N·m and $M_H = {number(state.torque['H'])}$ N·m.",
            f"Then {signs}. Power leaves where the product is negative.",
        ]
