"""A path through three points, by a free choice and an inversion."""

import cmath
import math
from functools import cached_property
from itertools import product
from random import Random
from typing import Self

import numpy as np

from kinelab.draw import Figure
from kinelab.draw.linkage import cycle
from kinelab.draw.synthesis import draw_path
from kinelab.linkage import Linkage
from kinelab.units import deg
from kinelab_grader.answers import Count, Design, Requirement
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.synthesis._bisectors import circle_center, shown, well_spread
from kinelab_problems.synthesis._four_poses import coordinates, crossing
from kinelab_problems.synthesis._sketches import rough_pins


class PathDesign(
    Problem,
    name="synthesis.path-design",
    title="Through three points",
    lesson=12,
    section="Path generation",
    level="exam",
    by_hand=False,
):
    ground: int
    points: tuple[tuple[int, int], ...]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, shape = rng.randrange(90, 131, 10), complex(*(rng.uniform(0.3, 0.6) for _ in "xy"))
        lengths, start = (ground, rng.uniform(30, 42), ground, 0.8 * ground), rng.randint(60, 90)
        poses = (rough_pins(lengths, start + turn) for turn in (0, 60, 130))
        path = (b + shape * (c - b) for b, c in poses)
        drawn = cls(ground, tuple((round(p.real), round(p.imag)) for p in path))
        require(drawn.construction, "the construction finds no good linkage")
        return drawn

    @property
    def targets(self) -> list[complex]:
        return [complex(*point) for point in self.points]

    @property
    def dyad(self) -> tuple[int, int]:
        """Lengths for AB and BP that reach every point."""
        near, *_, far = sorted(map(abs, self.targets))
        return round((far - near) / 2) + 6, round((far + near) / 2)

    @cached_property
    def construction(self) -> tuple[list[complex], list[complex], complex] | None:
        """The places of B, those of D as the coupler in position 1 sees them, and C."""
        (a, e), d, targets = self.dyad, self.ground, self.targets
        for sides in product((1, -1), repeat=3):
            pins = [
                cmath.rect(
                    a, cmath.phase(p) + side * math.acos((a * a + r * r - e * e) / (2 * a * r))
                )
                for side, p, r in zip(sides, targets, map(abs, targets), strict=True)
            ]
            turns = [
                (p - pin) / (targets[0] - pins[0]) for p, pin in zip(targets, pins, strict=True)
            ]
            seen = [pins[0] + (d - pin) / turn for pin, turn in zip(pins, turns, strict=True)]
            if not well_spread(seen):
                continue
            joint = circle_center(seen)
            b, c = abs(joint - pins[0]), abs(joint - d)
            cosines = [(b * b + c * c - span**2) / (2 * b * c) for span in (d - a, d + a)]
            lefts = {((joint - pins[0]) / (place - pins[0])).imag > 0 for place in seen}
            fits = min(b, c) > 20 and max(b, c) < 250 and len(lefts) == 1
            if fits and max(map(abs, cosines)) < math.cos(25 * deg):
                return pins, seen, joint
        return None

    @property
    def reference(self) -> dict[str, float]:
        assert self.construction
        return coordinates(B=self.construction[0][0], C=self.construction[2])

    def build(self, xB: float, yB: float, xC: float, yC: float) -> Linkage:
        points = {"A": (0, 0), "B": (xB, yB), "C": (xC, yC), "D": (self.ground, 0)}
        links = {"frame": "AD", "crank": "AB", "coupler": "BCP", "rocker": "DC"}
        return Linkage(points | {"P": self.points[0]}, links, driver="crank")

    def check(self, **pins: float) -> list[Requirement]:
        bars = self.build(**pins)
        curve = bars.sweep(cycle(bars, 180)).position["P"] @ (1, 1j)
        chords, offsets = np.diff(curve), np.array(self.targets[1:])[:, None] - curve[:-1]
        along = (offsets * chords.conj()).real / np.maximum(abs(chords) ** 2, 1e-30)
        second, third = abs(offsets - along.clip(0, 1) * chords).min(axis=1)
        lengths = [math.dist(bars.points[p], bars.points[q]) for p, q in ("AB", "BC", "CD", "BP")]
        return [
            Requirement(
                f"P passes within 1 mm of points 2 and 3 (yours: {second:.1f} and {third:.1f} mm)",
                max(second, third) <= 1,
                essential=True,
            ),
            Requirement("AB turns fully", bars.turns_fully),
            Requirement(
                "AB, BC, DC and BP are 15 to 300 mm long",
                min(lengths) >= 15 and max(lengths) <= 300,
                # A coupler of almost no length spins, and draws a circle through any three points.
                essential=min(lengths) < 15,
            ),
        ]

    def statement(self) -> str:
        first, second, third = (f"$P_{n} = ({x}, {y})$" for n, (x, y) in enumerate(self.points, 1))
        return f"""A mixer's paddle tip P is a point on the coupler BC of a four-bar ABCD. The fixed
            pivots are $A = (0, 0)$ and $D = ({self.ground}, 0)$, and a motor turns the crank AB.
            The tip must pass through {first}, {second} and {third}, in any order.
            All are in mm."""

    def parts(self) -> list[Part]:
        def draw(**pins: float) -> Figure:
            return draw_path(self.build(**pins), self.points, sense=1)

        return [
            Part(
                "degree",
                "Of what degree in $x$ and $y$ is the equation of a coupler curve, in general?",
                Count(6),
                mistakes=[Mistake(3, "In $U^2 + V^2 = W^2$, the cubics $U$ and $V$ are squared.")],
            ),
            Part(
                "most",
                "If the fixed pivots were free as well, through how many arbitrary points could a "
                "coupler curve be made to pass, at most?",
                Count(9),
                mistakes=[
                    Mistake(
                        6, "Six lengths give the curve's shape. It can also be moved and turned."
                    ),
                    Mistake(5, "Five is the limit when the crank's angles are prescribed too."),
                ],
            ),
            Part(
                "linkage",
                "Give the places of B and C when P is at $P_1$, to 0.01 mm. Without being taken "
                "apart, the linkage must bring P within 1 mm of $P_2$ and of $P_3$. AB must turn "
                "fully, and AB, BC, DC and BP must be 15 to 300 mm long.",
                Design(self.reference, dict.fromkeys(self.reference, "mm"), self.check, draw),
                weight=4,
            ),
        ]

    def hints(self) -> list[str]:
        assert self.construction
        a, e = self.dyad
        sides = ", ".join(
            "left" if (pin / point).imag > 0 else "right"
            for pin, point in zip(self.construction[0], self.targets, strict=True)
        )
        return [
            "Choose AB and BP so that they can reach all three points. That fixes three poses "
            "of the coupler; find C for the given D by inverting about the coupler.",
            f"AB = {a} mm and BP = {e} mm will do. Each point then allows two places for B. "
            f"Looking from A toward $P_1$, $P_2$ and $P_3$, take them in turn on the {sides}.",
            "If you have Python at hand, you can instead call `kinelab.synthesis.synthesize_path` "
            "with `crank_pivot`, `rocker_pivot` and `max_length`.",
        ]

    def solution(self) -> list[str]:
        assert self.construction
        (pins, seen, joint), (a, e), d = self.construction, self.dyad, self.ground
        distances = ", ".join(number(abs(point)) for point in self.targets)
        places = ", ".join(f"$B_{n} = {shown(pin)}$" for n, pin in enumerate(pins, 1))
        b, c = abs(joint - pins[0]), abs(joint - d)
        return [
            "The curve is $U^2 + V^2 = W^2$, where $U$ and $V$ are cubic, so its degree is 6.",
            "A coupler curve has nine parameters: six for its shape and three to place it. Each "
            "point uses up one, so 9 points is the most.",
            f"The points are {distances} mm from A. Choose AB = {a} and BP = {e} mm, which "
            f"reach from {e - a} to {e + a} mm.",
            f"Cut the crank's circle with an arc of {e} mm about each point. Take {places}.",
            f"Hold the coupler in position 1: move the triangles $B_2P_2D$ and $B_3P_3D$ onto "
            f"$B_1P_1$. That carries D to $D_2 = {shown(seen[1])}$ and $D_3 = {shown(seen[2])}$.",
            f"$C_1$ is the center of the circle through D, $D_2$ and $D_3$. The bisectors are "
            f"{crossing(seen)}, so $C_1 = {shown(joint)}$ mm.",
            f"Check: BC = {number(b)} and DC = {number(c)} mm span from {number(abs(b - c))} to "
            f"{number(b + c)} mm, and BD runs from {d - a} to {d + a} mm, so AB turns fully. C is "
            "on the same side of BD in all three positions.",
        ]
