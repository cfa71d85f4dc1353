"""A compound train as a graph: its loops, cuts and branch speeds."""

from functools import cached_property
from random import Random
from typing import Any, Self

from kinelab.draw import Figure
from kinelab.trains.methods import Network
from kinelab_grader.answers import Choices, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, exact, number
from kinelab_problems.trains._coupled_sets import CoupledSets, draw_sets, member

# An option that is a bare letter is shown under that letter.
NODES = {"A": "A", "B": "B", "C": "C", "2": "Gear 2", "5": "Gear 5", "frame": "Frame"}


class TrainGraph(
    Problem,
    name="trains.network",
    title="A train as a network",
    lesson=20,
    section="The train as a network",
):
    layout: str
    teeth: tuple[int, ...]
    mesh: int
    shaft: str
    spin: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        spin = rng.randrange(100, 901, 50)
        return cls(*draw_sets(rng), rng.randrange(4), rng.choice("ABC"), spin)

    @cached_property
    def sets(self) -> CoupledSets:
        return CoupledSets(self.layout, self.teeth)

    @cached_property
    def network(self) -> Network:
        return Network(self.sets.train)

    @property
    def gears(self) -> tuple[int, int]:
        """The numbers of the chosen mesh's central gear and planet."""
        return (1, 3, 4, 6)[self.mesh], (2, 2, 5, 5)[self.mesh]

    @property
    def carrier(self) -> str:
        return member(self.layout.split()[self.mesh // 2][2])

    @cached_property
    def loop(self) -> list[str]:
        row = self.network.loops
        on_it = (b for b in self.network.tree if row[self.mesh, b.name])
        return sorted({end for branch in on_it for end in (branch.tail, branch.head)})

    @cached_property
    def cut(self) -> list[str]:
        crossing = self.network.cut_sets
        return [c.name for c in self.network.chords if crossing[f"{self.shaft}/frame", c.name]]

    @property
    def factor(self) -> Any:
        return self.network.branch_characteristics[
            self.network.chords[self.mesh].name, f"{self.gears[1]}/{self.carrier}"
        ]

    def statement(self) -> str:
        return f"""{self.sets.shafts} Draw the train as a graph with the six nodes A, B, C, 2, 5 and
            frame. Its bearings are the spanning tree: A, B and C each count as turning in the
            frame, and gears 2 and 5 turn in whatever holds their pins. Each mesh is one more
            branch."""

    def figure(self) -> Figure:
        return self.sets.figure()

    def parts(self) -> list[Part]:
        gear, planet = self.gears
        meshes = [chord.name for chord in self.network.chords]
        return [
            Part(
                "loop",
                f"The mesh {meshes[self.mesh]} closes a loop with the tree. Which nodes are on it?",
                Choices([NODES[name] for name in self.loop], list(NODES.values())),
            ),
            Part(
                "cut",
                f"Draw a cut around {self.shaft} and any planet that it carries. Which meshes "
                "cross the cut?",
                Choices([f"Mesh {name}" for name in self.cut], [f"Mesh {name}" for name in meshes]),
            ),
            Part(
                "branch_speed",
                f"Gear {planet} turns at $+{self.spin}$ r/min relative to its pin's holder. Find "
                f"the speed $n_{gear} - n_{planet}$ of the branch from gear {gear} to gear "
                f"{planet}, in r/min, with its sign.",
                Quantity(self.factor * self.spin, "r/min", positive="same"),
                mistakes=[
                    Mistake(
                        (self.factor + 1) * self.spin,
                        f"This is gear {gear} relative to the holder. Subtract gear {planet}'s.",
                    ),
                    Mistake(
                        (-self.factor - 2) * self.spin,
                        "The mesh's ratio has the wrong sign: minus if external, plus if internal.",
                    ),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "From each gear of the mesh, follow the bearings down to the frame.",
            "A mesh crosses a cut if exactly one of its two gears is inside.",
            "Seen from the pin's holder, both axes stand still. Subtract the speeds seen there.",
        ]

    def solution(self) -> list[str]:
        gear, planet = self.gears
        inside = [self.shaft, *(b.tail for b in self.network.tree if b.head == self.shaft)]
        return [
            f"The tree's branches are {', '.join(b.name for b in self.network.tree)}, where 2/X "
            "means that 2 turns in X.",
            f"Gear {gear} belongs to node {self.network.chords[self.mesh].tail}. The way back "
            f"from {planet} through the tree gives a loop on the nodes {', '.join(self.loop)}.",
            f"Inside the cut: {', '.join(inside)}. The meshes with just one gear inside are "
            f"{', '.join(self.cut)}.",
            f"Seen from the holder, $i_{{{gear}{planet}}} = {'-+'[self.mesh % 2]}z_{planet}/"
            f"z_{gear} = {exact(self.factor + 1)}$. So $n_{gear} - n_{planet} = "
            rf"(i_{{{gear}{planet}}} - 1) \times {self.spin} = "
            f"{number(self.factor * self.spin)}$ r/min.",
        ]
