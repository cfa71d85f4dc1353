"""A function generator whose starting angles the student chooses."""

from functools import cached_property
from random import Random
from typing import Self

import numpy as np

from kinelab.draw import Figure
from kinelab.linkage import Linkage, four_bar
from kinelab.synthesis import FunctionGenerator
from kinelab.units import deg
from kinelab_grader.answers import Design, Requirement
from kinelab_grader.problems import Part, Problem, require
from kinelab_problems.synthesis._freudenstein import (
    Pairs,
    draw_pairs,
    four_bar_steps,
    require_plain,
    solve,
)
from kinelab_problems.synthesis._sketches import ANGLES, symbols


class FunctionDesign(
    Problem,
    name="synthesis.function-design",
    title="A valve's linkage",
    lesson=12,
    section="Function generation",
    level="exam",
    by_hand=False,
):
    ground: int
    pairs: Pairs

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(*draw_pairs(rng))
        require(abs(drawn.turns[1][0] - drawn.turns[1][1]) > 15, "a parallelogram would nearly do")
        require(drawn.turns[0][1] >= 8, "the valve hardly moves at first")
        require_plain(drawn.example)
        require(drawn.run(drawn.example.linkage)[1] > 33, "the transmission angle is poor")
        require(max(drawn.example.lengths.values()) < 280, "a link is too long")
        return drawn

    @cached_property
    def example(self) -> FunctionGenerator:
        return solve(self.ground, self.pairs)

    @property
    def reference(self) -> dict[str, float]:
        _, a, b, c = (round(length, 2) for length in self.example.lengths.values())
        return {"a": a, "b": b, "c": c, "start": self.pairs[0][0]}

    @property
    def turns(self) -> list[tuple[int, int]]:
        return [(phi - self.pairs[0][0], psi - self.pairs[0][1]) for phi, psi in self.pairs[1:]]

    def build(self, a: float, b: float, c: float, start: float) -> Linkage:
        return four_bar(self.ground, a, b, c, angle=start * deg)

    def run(self, bars: Linkage) -> tuple[list[float], float]:
        """The rocker's two turns, and the least transmission angle on the way, in degrees."""
        steps = np.arange(self.turns[1][0] + 1)
        angle = bars.sweep(bars.drawn_input + steps * deg).angle
        turned = (angle["rocker"] - angle["rocker"][0]) / deg
        least = np.arcsin(abs(np.sin(angle["rocker"] - angle["coupler"]))).min()
        return [turned[phi] for phi, _ in self.turns], least / deg

    def check(self, a: float, b: float, c: float, start: float) -> list[Requirement]:
        bars = self.build(a, b, c, start)
        if bars.driver_range[1] < np.ravel(bars.drawn_input)[0] + self.turns[1][0] * deg:
            return [Requirement("The crank gets there without a dead point", False, essential=True)]
        turned, least = self.run(bars)
        turns = [
            Requirement(
                f"The rocker turns {psi}° in {phi}° of the crank (yours turns {own:.1f}°)",
                abs(own - psi) <= 0.5,
                essential=(phi, psi) == self.turns[1],
            )
            for (phi, psi), own in zip(self.turns, turned, strict=True)
        ]
        return [
            *turns,
            Requirement(
                f"The transmission angle is 30° or more (yours: {least:.1f}°)", least >= 30
            ),
            Requirement(
                "Each link is 20 to 300 mm long", 20 <= min(a, b, c) <= max(a, b, c) <= 300
            ),
        ]

    def statement(self) -> str:
        (phi2, psi2), (phi3, psi3) = self.turns
        return rf"""A lever AB opens a valve on the shaft D through a four-bar, with
            $d = {self.ground}$ mm. When the lever has turned {phi2}° counterclockwise from its
            start, the valve's arm DC must have turned {psi2}° counterclockwise; after {phi3}° it
            must have turned {psi3}°, each to within 0.5°. Both starting angles are yours to choose.
            {ANGLES} C must be to the left of the line from B to D, as in the sketch."""

    def from_printed(self) -> dict[str, float]:
        return {}  # the turns are exact: each is a difference of whole degrees

    def figure(self) -> Figure:
        return symbols()

    def parts(self) -> list[Part]:
        def draw(a: float, b: float, c: float, start: float) -> Figure:
            return self.build(a, b, c, start).animate()

        fields = {"a": "mm", "b": "mm", "c": "mm", "start": "deg"}
        return [
            Part(
                "design",
                rf"""Give $a$, $b$ and $c$, to 0.01 mm, and the lever's starting angle
                $\varphi_1$ as `start`, to 0.01°. Each length must be 20 to 300 mm. The
                transmission angle (the acute angle between BC and DC)
                must be at least 30° throughout the {self.turns[1][0]}°.""",
                Design(self.reference, fields, self.check, draw),
            )
        ]

    def hints(self) -> list[str]:
        phi, psi = self.pairs[0]
        return [
            "Choose both starting angles. Then you have three pairs for Freudenstein's equation.",
            "If a length is negative or the transmission angle is poor, choose other starts.",
            rf"The starts $\varphi_1 = {phi}°$ and $\psi_1 = {psi}°$ lead to a good linkage.",
        ]

    def solution(self) -> list[str]:
        pairs = ", ".join(f"({phi}°, {psi}°)" for phi, psi in self.pairs)
        return [
            rf"Choose starting angles and add the turns. One choice of $(\varphi, \psi)$: {pairs}.",
            *four_bar_steps(self.pairs, self.example),
            rf"""Check with $\cos\angle BCD = (b^2 + c^2 - a^2 - d^2 + 2ad\cos\varphi)/(2bc)$, at
            both ends of the motion. The least transmission
            angle is {self.run(self.example.linkage)[1]:.1f}°.""",
        ]
