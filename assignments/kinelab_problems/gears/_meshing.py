"""Standard gears in mesh."""

import math
from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.gears import draw_line_of_action
from kinelab.gears import GearPair, inv
from kinelab.units import rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.gears._shared import (
    ACUTE,
    ALPHA,
    FORM,
    INV,
    INV_20,
    KEEP_DIGITS,
    MODULES,
    PRINTED_INV,
    SIN,
    angle,
    degrees,
    inv_of_degrees,
    mm,
    size,
)

_line_of_action = cache(draw_line_of_action)


class ContactRatio(
    Problem,
    name="gears.contact-ratio",
    title="Path of contact and sliding",
    lesson=16,
    section="Teeth in mesh",
):
    module: float
    teeth: tuple[int, int]
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth = rng.randrange(18, 27), rng.randrange(34, 61)
        return cls(rng.choice(MODULES), teeth, rng.randrange(500, 1501, 50))

    @cached_property
    def pair(self) -> GearPair:
        return GearPair(self.module, self.teeth)

    def statement(self) -> str:
        return f"""Two standard external spur gears, with $z_1 = {self.teeth[0]}$ and
            $z_2 = {self.teeth[1]}$ teeth, the module $m = {self.module:g}$ mm, {FORM}, run at their
            standard center distance. Gear 1 drives at {self.speed} r/min. The figure is not to
            scale. {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        return _line_of_action()

    def parts(self) -> list[Part]:
        pair, omega = self.pair, self.speed * rpm
        pitch, approach = pair.gears[0].base_pitch, pair.approach_length
        start, end, _ = pair.contact_zones[1]
        return [
            Part(
                "approach",
                "Find the length of approach $B_2P$, in mm.",
                Quantity(approach, "mm", tolerance=0.02),
                mistakes=[
                    Mistake(pair.recess_length, "Contact starts on the driven gear's tip circle.")
                ],
                possible=(0, pair.center_distance * SIN),
            ),
            Part(
                "contact_ratio",
                r"Find the contact ratio $\varepsilon_\alpha$.",
                Quantity(pair.contact_ratio, tolerance=0.015),
                weight=2,
                mistakes=[
                    Mistake(pair.path_length / pair.gears[0].pitch, "Divide by the base pitch.")
                ],
                follow_through=lambda approach: (approach + pair.recess_length) / pitch,
                possible=(1, 2),
            ),
            Part(
                "single",
                "Over what length of the path does one pair of teeth carry the load alone, in mm?",
                Quantity(end - start, "mm", absolute=0.05 * self.module),
                mistakes=[Mistake(pair.path_length - pitch, "This is one zone of double contact.")],
                follow_through=lambda contact_ratio: (2 - contact_ratio) * pitch,
                other_routes=[lambda approach: 2 * pitch - approach - pair.recess_length],
            ),
            Part(
                "sliding",
                "How fast do the flanks slide at the first contact? Give the size, in mm/s.",
                Quantity(
                    pair.sliding_speed(approach, omega), "mm/s", tolerance=0.02, positive="any"
                ),
                mistakes=[
                    Mistake(
                        omega * (1 + 1 / pair.ratio) * approach,
                        "The gears turn opposite ways, so their speeds add.",
                    )
                ],
                follow_through=lambda approach: pair.sliding_speed(approach, omega),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "$B_2P = N_2B_2 - N_2P$, and both are sides of right triangles with a corner at $O_2$.",
            "The pairs of teeth follow each other one base pitch apart.",
            "P is the instant center of the relative motion.",
        ]

    def solution(self) -> list[str]:
        pair, omega = self.pair, self.speed * rpm
        (start, end, _), approach = pair.contact_zones[1], pair.approach_length
        lengths = [
            rf"""${name} = \sqrt{{r_{{a{n}}}^2 - r_{{b{n}}}^2}} - r_{n}\sin\alpha =
            \sqrt{{{gear.tip_diameter / 2:g}^2 - {number(gear.base_diameter / 2, 5)}^2}} -
            {gear.diameter / 2:g}\sin 20^\circ = {mm(length)}$."""
            for name, n, gear, length in (
                ("B_2P", 2, pair.gears[1], approach),
                ("PB_1", 1, pair.gears[0], pair.recess_length),
            )
        ]
        return [
            *lengths,
            rf"""$\varepsilon_\alpha = B_1B_2/p_b = {number(pair.path_length, 5)}/
            {number(pair.gears[0].base_pitch, 5)} = {number(pair.contact_ratio)}$.""",
            rf"One pair works alone over $(2 - \varepsilon_\alpha)p_b = {mm(end - start)}$.",
            rf"""$v_s = (\omega_1 + \omega_2) \cdot B_2P = ({number(omega)} +
            {number(-omega / pair.ratio)}) \times {number(approach)}
            = {number(pair.sliding_speed(approach, omega))}$ mm/s.""",
        ]


class WideCenters(
    Problem,
    name="gears.wide-centers",
    title="Mounted too far apart",
    lesson=16,
    section="At another center distance",
):
    module: float
    teeth: tuple[int, int]
    distance: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        module, teeth = rng.choice([4, 5, 6, 8, 10]), (rng.randrange(18, 25), rng.randrange(28, 36))
        extra = round(2 * module * rng.uniform(0.45, 0.55)) / 2
        return cls(module, teeth, module * sum(teeth) / 2 + extra)

    @cached_property
    def pair(self) -> GearPair:
        return GearPair(self.module, self.teeth, mounted_at=self.distance)

    def statement(self) -> str:
        return f"""Two standard external spur gears, with $z_1 = {self.teeth[0]}$ and
            $z_2 = {self.teeth[1]}$ teeth, the module $m = {self.module:g}$ mm, {FORM}, are mounted
            $a' = {self.distance:g}$ mm apart. {INV_20}"""

    def from_printed(self) -> dict[str, float]:
        return {
            "backlash": 2 * self.distance * (inv(self.pair.working_pressure_angle) - PRINTED_INV)
        }

    def parts(self) -> list[Part]:
        pair = self.pair

        def from_pitch_circles(working_angle: float, pitch_diameter: float) -> float:
            both = pitch_diameter * sum(self.teeth) / self.teeth[0]
            return both * (inv_of_degrees(working_angle) - INV)

        return [
            Part(
                "working_angle",
                r"Find the working pressure angle $\alpha'$, in degrees.",
                angle(pair.working_pressure_angle),
                mistakes=[Mistake(20, "The line of action tilts as the base circles move apart.")],
                possible=ACUTE,
            ),
            Part(
                "pitch_diameter",
                "Find the diameter $d'_1$ of gear 1's working pitch circle in mm, within 0.5 %.",
                size(pair.pitch_diameters[0]),
                mistakes=[Mistake(pair.diameters[0], "The reference circles no longer touch.")],
                possible=(0, 2 * self.distance),
                follow_through=lambda working_angle: (
                    pair.base_diameters[0] / math.cos(math.radians(working_angle))
                ),
            ),
            Part(
                "clearance",
                "Find the radial clearance between tips and roots, in mm.",
                Quantity(pair.clearance, "mm"),
                mistakes=[Mistake(self.module / 4, "The clearance grows with the distance.")],
            ),
            Part(
                "backlash",
                "Find the backlash as an arc of the working pitch circles, in mm, by the exact "
                "involute formula.",
                Quantity(pair.backlash, "mm", tolerance=0.045),
                weight=2,
                mistakes=[Mistake(pair.backlash / 2, "A gap opens on both flanks of a tooth.")],
                follow_through=lambda working_angle: (
                    2 * self.distance * (inv_of_degrees(working_angle) - INV)
                ),
                other_routes=[from_pitch_circles],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The base circles have not changed, so $a'\cos\alpha' = a\cos\alpha$.",
            "The backlash is what the two teeth leave of one pitch on the working circles.",
        ]

    def solution(self) -> list[str]:
        pair, (z1, z2) = self.pair, self.teeth
        working, standard = pair.working_pressure_angle, pair.standard_center_distance
        return [
            rf"""$a = m(z_1 + z_2)/2 = {mm(standard)}$, so $\alpha' =
            \arccos({standard:g}\cos {degrees(ALPHA)}/{self.distance:g}) = {degrees(working)}$.""",
            rf"""The ratio is unchanged, so $d'_1 = 2a' \times {z1}/{z1 + z2}
            = {mm(pair.pitch_diameters[0])}$.""",
            f"$c = c^* m + (a' - a) = {mm(pair.clearance)}$.",
            rf"""$j = 2a'(\mathrm{{inv}}\,\alpha' - \mathrm{{inv}}\,\alpha) =
            {2 * self.distance:g}({inv(working):.6f} - {INV:.6f}) = {mm(pair.backlash)}$.""",
        ]
