"""The torques of a compound train, cut by cut."""

from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains.methods import Network
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.trains._coupled_sets import (
    CIRCULATING,
    SPLITTING,
    CoupledSets,
    draw_sets,
)


class CutSets(
    Problem,
    name="trains.cut-sets",
    title="Solving the cut-set equations",
    lesson=21,
    section="Cut-set equations",
):
    layout: str
    teeth: tuple[int, ...]
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(*draw_sets(rng, SPLITTING + CIRCULATING), rng.randrange(20, 201, 10))

    @cached_property
    def sets(self) -> CoupledSets:
        return CoupledSets(self.layout, self.teeth)

    @cached_property
    def solved(self) -> tuple[float, float, float]:
        """F12, F45 and the torque on B."""
        state = Network(self.sets.train).solve({"A": 1}, {"A": self.torque}, "B")
        first, second = (float(state.meshes[k].force) for k in (0, 2))
        return first, second, float(state.torque["B"])

    def cut(self, shaft: str) -> tuple[int, int]:
        """The factors of F12 and F45 in a shaft's equation, with the planets' put in."""
        first, second = self.sets.rows()
        return first.get(shaft, 0), second.get(shaft, 0)

    def statement(self) -> str:
        return f"""{self.sets.shafts} A is driven steadily with $M_A = +{self.torque}$ N·m, C runs
            free, and there are no losses. Each mesh has one unknown torque per tooth: $F_{{12}}$,
            $F_{{23}}$, $F_{{45}}$ and $F_{{56}}$. A mesh of gears $i$ and $j$ adds $z_i F$ to a cut
            that holds $i$, $z_j F$ to one that holds $j$, and $-(z_i + z_j)F$ to one that holds
            their carrier, with a ring's $z$ negative. The sum equals the outside torque applied
            within the cut. A shaft's cut includes any planets that it carries. A torque is positive
            in the sense of $M_A$."""

    def figure(self) -> Figure:
        return self.sets.figure()

    def parts(self) -> list[Part]:
        first, second, load = self.solved
        (b1, b2), (c1, c2) = self.cut("B"), self.cut("C")
        return [
            Part(
                "first",
                "Find $F_{12}$ in N·m, with its sign.",
                Quantity(first, "N·m"),
                possible=ANY_SIGN,
            ),
            Part(
                "second",
                "Find $F_{45}$ in N·m, with its sign.",
                Quantity(second, "N·m"),
                mistakes=[Mistake(-second, "C runs free, so the terms of its cut add up to zero.")],
                follow_through=lambda first: -first * c1 / c2,
                possible=ANY_SIGN,
            ),
            Part(
                "load",
                "Find the outside torque $M_B$ on shaft B in N·m, with its sign.",
                Quantity(load, "N·m", positive="same"),
                mistakes=[Mistake(-load, "Give the load's torque on B, not B's on the load.")],
                follow_through=lambda first, second: b1 * first + b2 * second,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Cut around each planet first. No outside torque acts on it.",
            "Then take A, C and B in turn. Each cut brings one new unknown.",
        ]

    def solution(self) -> list[str]:
        first, second, load = self.solved

        def terms(shaft: str) -> str:
            pairs = zip(self.cut(shaft), ("12", "45"), strict=True)
            return " + ".join(f"{z}F_{{{mesh}}}" for z, mesh in pairs if z).replace("+ -", "- ")

        return [
            "The cut around planet 2 gives $z_2 F_{12} + z_2 F_{23} = 0$, so $F_{23} = -F_{12}$. "
            "Likewise $F_{56} = -F_{45}$.",
            "So the first set adds $z_1 F_{12}$ to its sun's cut, $z_3 F_{12}$ to its ring's, and "
            "$-(z_1 + z_3)F_{12}$ to its carrier's. The second does the same with $F_{45}$.",
            f"Around A: ${terms('A')} = {self.torque}$, so $F_{{12}} = {number(first)}$ N·m.",
            f"Around C: ${terms('C')} = 0$, so $F_{{45}} = {number(second)}$ N·m.",
            f"Around B: $M_B = {terms('B')} = {number(load)}$ N·m.",
        ]
