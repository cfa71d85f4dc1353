"""Pairs of shifted gears."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.gears import Gear, GearPair, fit_center_distance, inv, inverse_inv
from kinelab_grader.answers import Choice, Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.gears._shared import (
    ACUTE,
    COS,
    FORM,
    INV,
    INV_20,
    PRINTED_INV,
    SHIFT_SIGN,
    TAN,
    angle,
    degrees,
    fine_size,
    mm,
)

DRIVES = ("A zero drive", "A positive drive", "A negative drive")


class ShiftedPair(
    Problem,
    name="gears.shifted-pair",
    title="A pair of shifted gears",
    lesson=16,
    section="Shifted pairs",
    level="exam",
):
    module: float
    teeth: tuple[int, int]
    shift: tuple[float, float]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        if rng.random() < 0.7:
            teeth = rng.randrange(12, 18), rng.randrange(20, 33)
            shift = rng.randrange(35, 61, 5) / 100, rng.randrange(20, 51, 5) / 100
        else:
            teeth = rng.randrange(22, 28), rng.randrange(32, 41)
            shift = rng.randrange(5, 21, 5) / 100, -rng.randrange(55, 76, 5) / 100
        # Other modules put a' just over 100 mm, where four digits are too few to give Δy.
        drawn = cls(rng.choice([1.5, 2, 2.5, 3, 10, 12]), teeth, shift)
        require(not drawn.pair.faults, "a faulty pair")
        return drawn

    @cached_property
    def pair(self) -> GearPair:
        return GearPair(self.module, self.teeth, self.shift)

    def statement(self) -> str:
        (z1, z2), (x1, x2) = self.teeth, self.shift
        return f"""An external spur pair has $z_1 = {z1}$ and $z_2 = {z2}$ teeth, the shift
            coefficients $x_1 = {x1:g}$ and $x_2 = {x2:g}$, the module $m = {self.module:g}$ mm,
            {FORM}. It runs without backlash, and its tips are shortened to keep the standard
            clearance. {SHIFT_SIGN} {INV_20}"""

    def distance_at(self, working_angle: float) -> float:
        return self.pair.standard_center_distance * COS / math.cos(math.radians(working_angle))

    def shortening_at(self, distance: float) -> float:
        return sum(self.shift) - (distance - self.pair.standard_center_distance) / self.module

    def pinion_tip(self, shortening: float) -> float:
        return self.module * (self.teeth[0] + 2 + 2 * self.shift[0] - 2 * shortening)

    def from_printed(self) -> dict[str, float]:
        working = math.degrees(
            inverse_inv(PRINTED_INV + 2 * sum(self.shift) * TAN / sum(self.teeth))
        )
        distance = self.distance_at(working)
        shortening = self.shortening_at(distance)
        return {
            "working_angle": working,
            "distance": distance,
            "shortening": shortening,
            "tip_diameter": self.pinion_tip(shortening),
        }

    def parts(self) -> list[Part]:
        pair, m, total = self.pair, self.module, sum(self.shift)
        standard, tip = pair.standard_center_distance, pair.tip_diameters[0]
        return [
            Part("drive", "What kind of drive is it?", Choice(DRIVES[1 + (total < 0)], DRIVES)),
            Part(
                "working_angle",
                r"Find the working pressure angle $\alpha'$, in degrees.",
                angle(pair.working_pressure_angle),
                weight=2,
                mistakes=[Mistake(20, "It is 20° only if the shifts add up to zero.")],
                possible=ACUTE,
            ),
            Part(
                "distance",
                "Find the center distance $a'$, to 0.01 mm.",
                fine_size(pair.center_distance),
                weight=2,
                mistakes=[Mistake(standard, "This is the distance for unshifted gears.")],
                follow_through=self.distance_at,
            ),
            Part(
                "shortening",
                r"Find the tip shortening coefficient $\Delta y$, to four decimals.",
                Quantity(pair.tip_shortening, absolute=0.015),
                mistakes=[Mistake(0, "The axes move apart by less than $(x_1 + x_2)m$.")],
                follow_through=self.shortening_at,
                other_routes=[
                    lambda working_angle: self.shortening_at(self.distance_at(working_angle))
                ],
                # A small slip in the distance makes it negative, and a student would work on.
                possible=(-math.inf, math.inf),
            ),
            Part(
                "tip_diameter",
                "Find the pinion's tip diameter $d_{a1}$, to 0.01 mm.",
                fine_size(tip),
                weight=2,
                mistakes=[
                    Mistake(tip + 2 * m * pair.tip_shortening, "The tips must be shortened."),
                    Mistake(m * (self.teeth[0] + 2), "The shift moves the tip circle too."),
                ],
                follow_through=self.pinion_tip,
                # The tip circle also follows from the mate's root circle and the clearance.
                other_routes=[lambda distance: 2 * distance - pair.gears[1].root_diameter - m / 2],
            ),
            Part(
                "zero_drive",
                "The pinion is kept, and a new large gear is to make the pair a zero drive. Find "
                "its $x_2$, with its sign. Ignore undercut.",
                Quantity(-self.shift[0], positive="outward"),
                mistakes=[Mistake(0, "In a zero drive it is the sum $x_1 + x_2$ that is zero.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The zero-backlash equation gives $\mathrm{inv}\,\alpha'$ from $x_1 + x_2$.",
            r"Then $a'\cos\alpha' = a\cos\alpha$, $y = (a' - a)/m$ and $\Delta y = x_1 + x_2 - y$.",
        ]

    def solution(self) -> list[str]:
        pair, total = self.pair, sum(self.shift)
        working = pair.working_pressure_angle
        return [
            f"$x_1 + x_2 = {number(total)}$: {DRIVES[1 + (total < 0)].lower()}.",
            rf"""$\mathrm{{inv}}\,\alpha' = {INV:.6f} + 2 \times {signed(total)}\tan 20^\circ/
            {sum(self.teeth)} = {inv(working):.6f}$, so $\alpha' = {degrees(working)}$.""",
            rf"""$a = {mm(pair.standard_center_distance)}$ and $a' = a\cos\alpha/\cos\alpha'
            = {mm(pair.center_distance)}$.""",
            rf"""$y = (a' - a)/m = {pair.center_shift:.4f}$ and
            $\Delta y = x_1 + x_2 - y = {pair.tip_shortening:.4f}$.""",
            rf"$d_{{a1}} = m(z_1 + 2 + 2x_1 - 2\Delta y) = {mm(pair.tip_diameters[0])}$.",
            rf"""A zero drive has $x_1 + x_2 = 0$, so $x_2 = {-self.shift[0]:g}$. It would run at
            the standard center distance, with $\alpha' = \alpha$.""",
        ]


class ShiftDesign(
    Problem,
    name="gears.shift-design",
    title="Fit a center distance",
    lesson=16,
    section="Shifted pairs",
    level="exam",
    by_hand=False,
):
    module: float
    teeth: tuple[int, int]
    distance: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        module, teeth = rng.choice([3, 4, 5, 6, 8]), (rng.randrange(12, 17), rng.randrange(26, 45))
        drawn = cls(module, teeth, round(module * (sum(teeth) / 2 + rng.uniform(0.2, 0.7))))
        require(drawn.example.contact_ratio > 1.25, "too little room for a hand design")
        require(drawn.example.gears[0].tip_thickness > 0.42 * module, "the pinion's tip is thin")
        return drawn

    @cached_property
    def example(self) -> GearPair:
        """The hand method: the pinion takes a round shift a little above its least."""
        shift = math.ceil(20 * Gear(1, self.teeth[0]).min_shift + 0.5) / 20
        return fit_center_distance(self.module, self.teeth, self.distance, pinion_shift=shift)

    def check(self, x1: float, x2: float) -> list[Requirement]:
        pair, m = GearPair(self.module, self.teeth, (x1, x2)), self.module
        # The rounded rule (17 - z)/17 must pass as well as the exact one.
        least = [min(gear.min_shift, (17 - gear.teeth) / 17) - 0.001 for gear in pair.gears]
        tip = min(gear.tip_thickness for gear in pair.gears)
        return [
            Requirement(
                f"the center distance is {self.distance:g} mm "
                f"(yours is {pair.center_distance:.3f})",
                abs(pair.center_distance - self.distance) <= 0.02 * m,
                essential=True,
            ),
            Requirement("neither gear is undercut", x1 >= least[0] and x2 >= least[1]),
            Requirement(
                f"both tips are {0.4 * m:g} mm thick (the thinner is {tip:.2f})", tip >= 0.39 * m
            ),
            Requirement(
                f"the contact ratio is 1.2 or more (yours is {pair.contact_ratio:.3f})",
                pair.contact_ratio >= 1.195,
            ),
        ]

    def statement(self) -> str:
        return f"""An external spur pair with $z_1 = {self.teeth[0]}$ and $z_2 = {self.teeth[1]}$
            teeth, the module $m = {self.module:g}$ mm, {FORM} must run without backlash in a
            housing whose bores are $a' = {self.distance:g}$ mm apart. The tips will be shortened to
            keep the standard clearance. {INV_20}"""

    def from_printed(self) -> dict[str, tuple[float, float]]:
        x1, working = self.example.shift[0], self.example.working_pressure_angle
        return {"shifts": (x1, sum(self.teeth) * (inv(working) - PRINTED_INV) / (2 * TAN) - x1)}

    def parts(self) -> list[Part]:
        x1, x2 = self.example.shift
        return [
            Part(
                "shifts",
                f"""Choose the shift coefficients $x_1$ and $x_2$ so that the center distance is
                right within {0.02 * self.module:g} mm, neither gear is undercut, both tips are at
                least {0.4 * self.module:g} mm thick, and the contact ratio is at least 1.2. Any
                design that does so earns full marks.""",
                Design({"x1": x1, "x2": round(x2, 3)}, {"x1": float, "x2": float}, self.check),
            )
        ]

    def hints(self) -> list[str]:
        return [
            r"The center distance fixes $\alpha'$, and $\alpha'$ fixes the sum $x_1 + x_2$.",
            r"Give the pinion a little more than its $x_{\min}$, and the large gear the rest.",
        ]

    def solution(self) -> list[str]:
        pair, (first, second) = self.example, self.example.gears
        working = pair.working_pressure_angle
        return [
            rf"""$a = {mm(pair.standard_center_distance)}$, so $\alpha' = \arccos(a\cos\alpha/a')
            = {degrees(working)}$.""",
            rf"""$x_1 + x_2 = (z_1 + z_2)(\mathrm{{inv}}\,\alpha' - \mathrm{{inv}}\,\alpha)/
            (2\tan\alpha) = {sum(self.teeth)}({inv(working):.6f} - {INV:.6f})/{2 * TAN:.5f}
            = {sum(pair.shift):.3f}$.""",
            rf"""Undercut sets $x_1 \ge {first.min_shift:.3f}$ and $x_2 \ge {second.min_shift:.3f}$.
            Take $x_1 = {first.shift:g}$, which leaves $x_2 = {second.shift:.3f}$.""",
            rf"""Check: $\Delta y = {pair.tip_shortening:.3f}$, so the tip diameters are
            ${mm(first.tip_diameter)}$ and ${mm(second.tip_diameter)}$. The tips are
            ${mm(first.tip_thickness)}$ and ${mm(second.tip_thickness)}$ thick, and
            $\varepsilon_\alpha = {number(pair.contact_ratio)}$.""",
        ]
