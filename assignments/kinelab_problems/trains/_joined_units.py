"""Two basic units joined into one epicyclic set."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.trains import GearTrain, external, internal
from kinelab.trains.methods import StateSpace
from kinelab_grader.answers import Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number

MATRICES = {(1, 1): "diag(1, 1)", (1, -1): "diag(1, −1)"}
MATRICES |= {(-1, 1): "diag(−1, 1)", (-1, -1): "diag(−1, −1)"}
TORQUE_FACTORS = {text: factor for (_, factor), text in MATRICES.items()}


class JoinedUnits(
    Problem,
    name="trains.joined-units",
    title="Joining two units",
    lesson=21,
    section="Basic units and state vectors",
    level="drill",
):
    fixed_ring: bool
    teeth: tuple[int, int]
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth = rng.randrange(18, 41, 2), rng.randint(18, 36)
        return cls(rng.random() < 0.5, teeth, rng.randrange(20, 201, 10))

    @property
    def ring_teeth(self) -> int:
        return self.teeth[0] + 2 * self.teeth[1]

    @cached_property
    def model(self) -> StateSpace:
        (z1, z2), ring = self.teeth, "frame" if self.fixed_ring else "3"
        meshes = [
            external("1", z1, "2", z2, carrier="H"),
            internal("2", z2, ring, self.ring_teeth, carrier="H"),
        ]
        return StateSpace(GearTrain(meshes), ["1"] if self.fixed_ring else ["1", "3"])

    @cached_property
    def solved(self) -> tuple[str, float]:
        """The planet's joining matrix, and the torque that enters U2 there."""
        speeds = {name: int(name == "1") for name in self.model.known}
        state = self.model.solve(speeds, {"1": self.torque}, "H")
        (join,) = (m for port, m in self.model.joins(state).items() if port.endswith(" 2"))
        return MATRICES[join["ω", "ω"], join["M", "M"]], float(state.meshes[1].torque["2"])

    def statement(self) -> str:
        ring = "is fixed to the frame" if self.fixed_ring else "can turn"
        return rf"""Unit U1 is the mesh of sun 1, with {self.teeth[0]} teeth, and planet 2, with
            {self.teeth[1]}. Unit U2 is the mesh of the same planet and ring 3, with
            {self.ring_teeth} teeth. Both have the moving carrier H, and the ring {ring}. A port's
            state vector is $(\omega, M)$, where $M$ is the torque that enters the unit there. At
            the sun, $M = +{self.torque}$ N·m, and that sense is positive. The planet turns freely
            on its pin, and there are no losses."""

    def parts(self) -> list[Part]:
        matrix, torque = self.solved
        apart = sum(unit.freedoms for unit in self.model.units)
        return [
            Part(
                "apart",
                "Find $D_1 + D_2$, the freedoms of the two units before they are joined.",
                Count(apart),
                possible=(2, math.inf),
            ),
            Part(
                "freedoms",
                "How many freedoms are left when they are joined?",
                Count(self.model.train.mobility),
                mistakes=[Mistake(apart - 1, "The units share the carrier as well as the planet.")],
                follow_through=lambda apart: apart - 2,
            ),
            Part(
                "matrix",
                "Which diagonal matrix turns the state of U1's port 2 into that of U2's port 2?",
                Choice(matrix, list(MATRICES.values())),
            ),
            Part(
                "torque",
                "Find $M$ at U2's port 2 in N·m, with its sign.",
                Quantity(torque, "N·m", positive="same"),
                mistakes=[Mistake(-torque, "This enters U1. The planet's two torques balance.")],
                follow_through=lambda matrix: -torque * TORQUE_FACTORS[matrix],
            ),
        ]

    def from_printed(self) -> dict[str, float]:
        return {}  # the ring's teeth are exact

    def hints(self) -> list[str]:
        return [
            "A unit has two freedoms, or one if a member is fixed. Each shared member removes one.",
            "Two ports on one free member have the same speed, and their torques balance.",
        ]

    def solution(self) -> list[str]:
        (z1, z2), (matrix, torque) = self.teeth, self.solved
        first, second = (unit.freedoms for unit in self.model.units)
        return [
            f"U1 has three moving members, so $D_1 = {first}$. U2 has {second + 1}, so "
            f"$D_2 = {second}$, and $D_1 + D_2 = {first + second}$.",
            f"They share 2 and H, so $D = D_1 + D_2 - N = {first + second} - 2 = "
            f"{self.model.train.mobility}$.",
            f"Just two ports meet on the planet, so they are in series: $C$ = {matrix}.",
            rf"In U1, $M_1 : M_2 = z_1 : z_2$, so $M_2 = {self.torque} \times {z2}/{z1} = "
            f"{number(-torque)}$ N·m. Then $C$ gives ${number(torque)}$ N·m at U2's port.",
        ]
