"""Helical gears on parallel shafts."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.gears import draw_helical_pair
from kinelab.gears import GearPair
from kinelab.units import deg
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.gears._shared import (
    ACUTE,
    MODULES,
    NORMAL_FORM,
    TAN,
    angle,
    degrees,
    fine_size,
    mm,
    size,
)

HANDS = ("Right-handed", "Left-handed")
WAYS = ("To the right", "To the left")
TRANSVERSE = r"Diameters take the transverse module, $m_n/\cos\beta$."


class HelicalSizes(
    Problem,
    name="gears.helical-sizes",
    title="Sizes of a helical pair",
    lesson=17,
    section="Helical gears",
    level="drill",
):
    module: float
    teeth: tuple[int, int]
    helix: int
    width: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        module, teeth = rng.choice(MODULES), (rng.randrange(17, 28), rng.randrange(35, 81))
        return cls(module, teeth, rng.randrange(16, 29), 5 * round(module * rng.uniform(1.6, 2.6)))

    @cached_property
    def pair(self) -> GearPair:
        return GearPair(
            self.module, self.teeth, helix_angle=self.helix * deg, face_width=self.width
        )

    def statement(self) -> str:
        return rf"""A standard external helical pair on parallel shafts has $z_1 = {self.teeth[0]}$
            and $z_2 = {self.teeth[1]}$ teeth, the helix angle $\beta = {self.helix}^\circ$ and the
            face width $b = {self.width}$ mm. In the normal section it has the module
            $m_n = {self.module:g}$ mm, {NORMAL_FORM}. Keep five digits as you work."""

    def parts(self) -> list[Part]:
        pair, gear, cosine = self.pair, self.pair.gears[0], math.cos(self.helix * deg)
        lead = self.width * math.tan(self.helix * deg)

        def transverse_module(distance: float) -> float:
            return 2 * distance / sum(self.teeth)

        return [
            Part(
                "transverse_angle",
                r"Find the transverse pressure angle $\alpha_t$, in degrees.",
                angle(gear.transverse_pressure_angle),
                mistakes=[Mistake(math.atan(TAN * cosine) / deg, "It is the larger of the two.")],
            ),
            Part(
                "distance",
                "Find the center distance in mm, within 0.5 %.",
                size(pair.center_distance),
                mistakes=[Mistake(pair.center_distance * cosine, TRANSVERSE)],
            ),
            Part(
                "tip_diameter",
                "Find the pinion's tip diameter, to 0.01 mm.",
                fine_size(gear.tip_diameter),
                mistakes=[
                    Mistake(
                        gear.transverse_module * (gear.teeth + 2),
                        "The addendum is the cutter's, so it takes the normal module.",
                    )
                ],
                follow_through=lambda distance: (
                    transverse_module(distance) * gear.teeth + 2 * self.module
                ),
            ),
            Part(
                "virtual_teeth",
                r"Find the pinion's virtual number of teeth, by the $\cos^3\beta$ rule, unrounded.",
                Quantity(gear.virtual_teeth),
                mistakes=[Mistake(gear.teeth / cosine, r"$z/\cos\delta$ is for bevel gears.")],
            ),
            Part(
                "overlap",
                r"Find the overlap ratio $\varepsilon_\beta$.",
                Quantity(pair.overlap_ratio),
                mistakes=[
                    Mistake(
                        pair.overlap_ratio / cosine, r"$b\tan\beta$ goes with $p_t$, not $p_n$."
                    )
                ],
                follow_through=lambda distance: lead / (math.pi * transverse_module(distance)),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Widths along the circumference grow by $1/\cos\beta$. Heights stay as they are.",
            r"One end of a tooth leads the other by $b\tan\beta$. How many pitches is that?",
        ]

    def solution(self) -> list[str]:
        pair, gear = self.pair, self.pair.gears[0]
        return [
            rf"""$\alpha_t = \arctan(\tan\alpha_n/\cos\beta)
            = {degrees(gear.transverse_pressure_angle)}$.""",
            rf"""$m_t = m_n/\cos\beta = {mm(gear.transverse_module)}$, so
            $a = m_t(z_1 + z_2)/2 = {mm(pair.center_distance)}$.""",
            f"$d_{{a1}} = m_t z_1 + 2m_n = {mm(gear.tip_diameter)}$.",
            rf"$z_{{v1}} = z_1/\cos^3\beta = {number(gear.virtual_teeth)}$.",
            rf"$\varepsilon_\beta = b\sin\beta/(\pi m_n) = {number(pair.overlap_ratio)}$.",
        ]


class HelicalFit(
    Problem,
    name="gears.helical-fit",
    title="Helix angle and thrust",
    lesson=17,
    section="Helical gears",
    level="exam",
):
    module: float
    teeth: tuple[int, int]
    distance: int
    right_handed: bool
    spin: int
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        module, teeth = rng.choice(MODULES[:5]), (rng.randrange(18, 28), rng.randrange(40, 81))
        distance = 5 * math.ceil(module * sum(teeth) / 2 * 1.03 / 5)
        senses = rng.random() < 0.5, rng.choice([1, -1])
        drawn = cls(module, teeth, distance, *senses, rng.randrange(40, 201, 10))
        require(14 * deg < abs(drawn.pair.helix_angle) < 22 * deg, "an unusual helix angle")
        return drawn

    @cached_property
    def pair(self) -> GearPair:
        helix = math.acos(self.module * sum(self.teeth) / (2 * self.distance))
        return GearPair(self.module, self.teeth, helix_angle=helix if self.right_handed else -helix)

    def statement(self) -> str:
        return f"""Unshifted helical gears with $z_1 = {self.teeth[0]}$, $z_2 = {self.teeth[1]}$ and
            $m_n = {self.module:g}$ mm must fit parallel shafts {self.distance} mm apart. Gear 1
            drives with a torque of {self.torque} N·m. The figure shows the teeth on its near side,
            and the arrow shows which way that side moves. Neglect friction."""

    def figure(self) -> Figure:
        return draw_helical_pair(self.pair, self.spin, solved=False)

    def parts(self) -> list[Part]:
        first, second = self.pair.gears
        forces = first.forces(1000 * self.torque * self.spin)

        def thrust(helix: float) -> float:
            return 2000 * self.torque * math.sin(helix * deg) / (self.module * self.teeth[0])

        def thrust_from_housing(helix: float) -> float:
            radius = self.distance * self.teeth[0] / sum(self.teeth)
            return 1000 * self.torque / radius * math.tan(helix * deg)

        def way(hand: str) -> str:
            """Both answers rest on gear 1's hand, so misreading it turns both around."""
            return WAYS[(forces.axial < 0) == (hand == HANDS[second.helix_angle < 0])]

        return [
            Part(
                "helix",
                r"Find the size of the helix angle $\beta$, in degrees. Keep five decimals in its "
                "cosine.",
                angle(abs(first.helix_angle)),
                weight=2,
                possible=ACUTE,
            ),
            Part("hand", "Which hand is gear 2?", Choice(HANDS[second.helix_angle < 0], HANDS)),
            Part(
                "way",
                "Which way does the axial force on gear 1 point?",
                Choice(WAYS[forces.axial < 0], WAYS),
                follow_through=way,
            ),
            Part(
                "thrust",
                "Find the size of that force, in N.",
                Quantity(abs(forces.axial), "N", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(forces.tangential, "This is the tangential force."),
                    Mistake(abs(forces.axial) / 2, "Divide the torque by the radius."),
                ],
                follow_through=thrust,
                other_routes=[thrust_from_housing],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Solve $a = m_n(z_1 + z_2)/(2\cos\beta)$ for $\beta$.",
            "Stand the axis upright. Right-handed teeth then rise to the right.",
            "Grip the driving gear with its own hand, fingers along its turning. Follow the thumb.",
        ]

    def solution(self) -> list[str]:
        gear, own = self.pair.gears[0], not self.right_handed
        forces = gear.forces(1000 * self.torque * self.spin)
        return [
            rf"""$\cos\beta = m_n(z_1 + z_2)/(2a) = {math.cos(gear.helix_angle):.5f}$, so
            $\beta = {degrees(abs(gear.helix_angle))}$.""",
            f"Gear 1 is {HANDS[own].lower()}, so its external mate is {HANDS[not own].lower()}.",
            f"""Curl the fingers of the {"left" if own else "right"} hand with gear 1's arrow. The
            thumb points {WAYS[forces.axial < 0].lower()}.""",
            rf"""$d_1 = m_n z_1/\cos\beta = {mm(gear.diameter)}$, $F_t = 2M_1/d_1
            = {number(forces.tangential)}$ N and $F_a = F_t\tan\beta
            = {number(abs(forces.axial))}$ N.""",
        ]
