"""The counterweights that balance the forces of a four-bar."""

from functools import cached_property
from random import Random
from typing import Self

from kinelab.balancing import balance_four_bar
from kinelab.draw import Figure
from kinelab.linkage import Mass
from kinelab_grader.answers import Choices, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.balancing._crank_rockers import (
    CRANK_ROCKERS,
    LINKS,
    Lengths,
    crank_rocker,
    diagram,
)
from kinelab_problems.balancing._shared import along, table

EFFECTS = (
    "The shaking force is zero at every crank angle",
    "The center of all the moving mass stands still",
    "The shaking moment is zero at every crank angle",
    "The bearings at A and D each carry no dynamic force",
    "The driving torque is the same as before",
)


class FourBar(
    Problem,
    name="balancing.four-bar",
    title="Force balance of a four-bar",
    lesson=28,
    section="Full force balance of a four-bar",
    level="exam",
):
    lengths: Lengths
    masses: tuple[float, float, float]
    centers: tuple[int, int, int]
    radii: tuple[int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        lengths = rng.choice(CRANK_ROCKERS)
        masses = rng.randint(2, 4) / 2, rng.randint(4, 9) / 2, rng.randint(3, 7) / 2
        a, b, c = (10 * round(size * rng.uniform(0.3, 0.7) / 10) for size in lengths[1:])
        radii = rng.randrange(50, 91, 10), rng.randrange(100, 151, 10)
        return cls(lengths, masses, (a, b, c), radii)

    @cached_property
    def weights(self) -> list[float]:
        bars = crank_rocker(self.lengths)
        data = zip(
            LINKS, ("AB", "BC", "DC"), self.masses, self.centers, self.lengths[1:], strict=True
        )
        masses = {
            link: Mass(mass, center=along(bars, pins[0], pins[1], center / length))
            for link, pins, mass, center, length in data
        }
        radii = {"crank": self.radii[0] / 1000, "rocker": self.radii[1] / 1000}
        return [w.mass for w in balance_four_bar(bars, masses, radii).counterweights.values()]

    @property
    def at_b(self) -> float:
        return self.masses[1] * (1 - self.centers[1] / self.lengths[2])

    def crank_weight(self, at_b: float) -> float:
        return (self.masses[0] * self.centers[0] + at_b * self.lengths[1]) / self.radii[0]

    def rocker_weight(self, at_b: float) -> float:
        at_c = self.masses[1] - at_b
        return (self.masses[2] * self.centers[2] + at_c * self.lengths[3]) / self.radii[1]

    def statement(self) -> str:
        data = zip(
            ("1, AB", "2, BC", "3, DC"),
            self.lengths[1:],
            self.masses,
            self.centers,
            "ABD",
            strict=True,
        )
        cells = [(link, size, f"{m:g}", f"{at} mm from {pin}") for link, size, m, at, pin in data]
        return (
            "Each link's center of mass lies on the line between its pins."
            f"{table(['Link', 'Length, mm', 'Mass, kg', 'Center of mass'], cells)}"
            "The shaking force is to be removed by two counterweights: one on BA extended, "
            f"{self.radii[0]} mm beyond A, and one on CD extended, {self.radii[1]} mm beyond D."
        )

    def figure(self) -> Figure:
        return diagram(self.lengths)

    def parts(self) -> list[Part]:
        (crank, rocker), whole = self.weights, self.masses[1]
        own = "The link's own mass must be balanced too."
        left_out = "The coupler's share at the moving pin must be balanced too."
        return [
            Part(
                "at_b",
                "Replace the coupler by two masses at B and C with the same total and center of "
                "mass. Find the one at B, in kg.",
                Quantity(self.at_b, "kg"),
                mistakes=[
                    Mistake(whole - self.at_b, "The pin nearer the center of mass takes more.")
                ],
                possible=(0, whole),
            ),
            Part(
                "crank_weight",
                "Find the crank's counterweight in kg.",
                Quantity(crank, "kg"),
                weight=2,
                mistakes=[
                    Mistake(self.crank_weight(0), left_out),
                    Mistake(crank - self.crank_weight(0), own),
                ],
                follow_through=self.crank_weight,
            ),
            Part(
                "rocker_weight",
                "Find the rocker's counterweight in kg.",
                Quantity(rocker, "kg"),
                weight=2,
                mistakes=[
                    Mistake(self.rocker_weight(whole), left_out),
                    Mistake(rocker - self.rocker_weight(whole), own),
                ],
                follow_through=self.rocker_weight,
            ),
            Part("effects", "With both fitted, which are true?", Choices(EFFECTS[:2], EFFECTS)),
        ]

    def hints(self) -> list[str]:
        return [
            "Share the coupler's mass between its pins by the lever rule.",
            "Then bring each side link's center of mass, with its share, onto its fixed pivot.",
        ]

    def solution(self) -> list[str]:
        (m1, m2, m3), (s1, s2, s3), (_, l1, l2, l3) = self.masses, self.centers, self.lengths
        at_b, at_c = number(self.at_b), number(m2 - self.at_b)
        return [
            rf"$m_B = {m2:g} \times ({l2} - {s2})/{l2} = {at_b}$ kg, which "
            rf"leaves $m_C = {at_c}$ kg.",
            rf"Moments about A: $m_{{b1}} = ({m1:g} \times {s1} + {at_b} \times {l1})/"
            f"{self.radii[0]} = {number(self.weights[0])}$ kg.",
            rf"Moments about D: $m_{{b3}} = ({m3:g} \times {s3} + {at_c} \times {l3})/"
            f"{self.radii[1]} = {number(self.weights[1])}$ kg.",
            "The center of mass now stands still, so the shaking force is "
            "zero. The forces at A and "
            "D are equal and opposite, but not zero. A shaking moment remains, and the rocker's "
            "added inertia changes the driving torque.",
        ]
