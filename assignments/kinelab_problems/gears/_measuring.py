"""Tooth thickness, and the gauges that check it."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.gears import draw_over_pins, draw_span
from kinelab.gears import Gear, identify_gear, inv, inverse_inv
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.gears._shared import (
    ACUTE,
    COS,
    FORM,
    INV,
    INV_20,
    MODULES,
    PRINTED_INV,
    angle,
    degrees,
    inv_of_degrees,
    mm,
)

PRESSURE_ANGLES = {"20°": math.radians(20), "25°": math.radians(25)}


class TipThickness(
    Problem,
    name="gears.tip-thickness",
    title="Thickness at the tip",
    lesson=15,
    section="On any circle",
):
    module: float
    teeth: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(rng.choice(MODULES), rng.randrange(18, 41))

    def statement(self) -> str:
        return f"""A standard external spur gear has $z = {self.teeth}$ teeth, the module
            $m = {self.module:g}$ mm, {FORM}. Thicknesses are arcs. {INV_20}"""

    def from_printed(self) -> dict[str, float]:
        z, m = self.teeth, self.module
        at_base = math.pi / (2 * z) + PRINTED_INV
        at_tip = at_base - inv(math.acos(z * COS / (z + 2)))
        return {"tip_thickness": m * (z + 2) * at_tip, "base_thickness": m * z * COS * at_base}

    def parts(self) -> list[Part]:
        gear = Gear(self.module, self.teeth)
        tip, base, share = gear.tip_diameter, gear.base_diameter, gear.thickness / gear.diameter
        return [
            Part(
                "tip_angle",
                r"Find the pressure angle $\alpha_a$ on the tip circle, in degrees.",
                angle(gear.tip_pressure_angle),
                mistakes=[
                    Mistake(20, "The pressure angle is 20° on the reference circle only."),
                    Mistake(math.degrees(math.acos(gear.diameter / tip)), "Use the base circle."),
                ],
                possible=ACUTE,
            ),
            Part(
                "tip_thickness",
                "Find the tooth thickness $s_a$ on the tip circle, in mm.",
                Quantity(gear.tip_thickness, "mm", tolerance=0.025),
                weight=2,
                mistakes=[
                    Mistake(
                        (gear.tip_thickness + tip * share) / 2,
                        "Both flanks lean in, so the inv term takes the diameter, not the radius.",
                    )
                ],
                follow_through=lambda tip_angle: tip * (share + INV - inv_of_degrees(tip_angle)),
            ),
            Part(
                "base_thickness",
                "Find the thickness $s_b$ between the two involutes on the base circle, in mm.",
                Quantity(gear.thickness_at(base), "mm"),
                mistakes=[Mistake(base * share, "The flanks are not radial: add the inv term.")],
                follow_through=lambda tip_angle, tip_thickness: (
                    base * (tip_thickness / tip + inv_of_degrees(tip_angle))
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"On any circle, $\cos\alpha_K = d_b/d_K$.",
            r"Half a tooth spans the angle $s/d + \mathrm{inv}\,\alpha - \mathrm{inv}\,\alpha_K$.",
        ]

    def solution(self) -> list[str]:
        gear = Gear(self.module, self.teeth)
        tip, share = gear.tip_pressure_angle, gear.thickness / gear.diameter
        return [
            rf"""$d_a = {mm(gear.tip_diameter)}$ and $d_b = {mm(gear.base_diameter)}$, so
            $\alpha_a = \arccos(d_b/d_a) = {degrees(tip)}$.""",
            rf"""With $s/d = \pi/(2z)$, $s_a = d_a(s/d + \mathrm{{inv}}\,\alpha -
            \mathrm{{inv}}\,\alpha_a) = {gear.tip_diameter:g}({share:.6f} + {INV:.6f} -
            {inv(tip):.6f}) = {mm(gear.tip_thickness)}$.""",
            rf"""On the base circle the pressure angle is zero: $s_b = d_b(s/d +
            \mathrm{{inv}}\,\alpha) = {mm(gear.thickness_at(gear.base_diameter))}$.""",
        ]


class SpanIdentify(
    Problem,
    name="gears.identify",
    title="Identify a gear by its spans",
    lesson=15,
    section="Identifying a gear",
    level="exam",
):
    teeth: int
    spanned: int
    spans: tuple[float, float]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        pressure = math.radians(rng.choice([20, 25]))
        gear = Gear(rng.choice(MODULES), rng.randrange(22, 46), pressure_angle=pressure)
        k = gear.teeth_spanned
        drawn = cls(gear.teeth, k, (round(gear.span(k), 2), round(gear.span(k + 1), 2)))
        found = drawn.gear.module, drawn.gear.pressure_angle
        require(found == (gear.module, pressure), "the rounded spans suggest another size")
        return drawn

    @cached_property
    def gear(self) -> Gear:
        return identify_gear(self.teeth, dict(enumerate(self.spans, self.spanned)))[0]

    def statement(self) -> str:
        k, (short, long) = self.spanned, self.spans
        return f"""A spur gear has {self.teeth} teeth. A caliper reads $W_{k} = {short:.2f}$ mm
            over {k} teeth and $W_{k + 1} = {long:.2f}$ mm over {k + 1}. The pressure angle is 20°
            or 25°, and the module is one of 2, 2.5, 3, 4, 5, 6 and 8 mm. The figure shows the
            method, on another gear."""

    def figure(self) -> Figure:
        # Drawn at 20° whatever the answer is, so that the picture does not give it away.
        return draw_span(Gear(1, 9 * self.spanned - 4), self.spanned)

    def from_printed(self) -> dict[str, float]:
        short, long = self.spans
        thickness = short - (self.spanned - 1) * (long - short)
        return {"base_pitch": long - short, "base_thickness": thickness}

    def parts(self) -> list[Part]:
        gear, k, (short, long) = self.gear, self.spanned, self.spans
        thickness = gear.thickness_at(gear.base_diameter)

        def misfit(base_pitch: float, module: float, pressure_angle: str) -> float:
            return abs(base_pitch / (math.pi * math.cos(PRESSURE_ANGLES[pressure_angle])) - module)

        def nearest_module(base_pitch: float) -> float:
            return min((misfit(base_pitch, m, a), m) for m in MODULES for a in PRESSURE_ANGLES)[1]

        def nearest_angle(base_pitch: float, module: float) -> str:
            return min(PRESSURE_ANGLES, key=lambda a: misfit(base_pitch, module, a))

        def standard_thickness(module: float, pressure_angle: str) -> float:
            alpha = PRESSURE_ANGLES[pressure_angle]
            return module * math.cos(alpha) * (math.pi / 2 + self.teeth * inv(alpha))

        return [
            Part(
                "base_pitch",
                "Find the base pitch, to 0.01 mm.",
                Quantity(gear.base_pitch, "mm"),
                # A span holds about as many pitches as teeth.
                possible=(short / (k + 1), long / (k - 1)),
            ),
            Part(
                "module",
                "Find the module, in mm.",
                Quantity(gear.module, "mm"),
                mistakes=[
                    Mistake(gear.base_pitch / math.pi, r"The base pitch is $\pi m\cos\alpha$.")
                ],
                follow_through=nearest_module,
            ),
            Part(
                "pressure_angle",
                "Which is the pressure angle?",
                Choice(f"{math.degrees(gear.pressure_angle):.0f}°", list(PRESSURE_ANGLES)),
                follow_through=nearest_angle,
            ),
            Part(
                "base_thickness",
                "Find the tooth thickness $s_b$ on the base circle, in mm.",
                Quantity(thickness, "mm", tolerance=0.015),
                mistakes=[Mistake(gear.base_pitch / 2, "Tooth and space are not equal there.")],
                follow_through=lambda base_pitch: short - (k - 1) * base_pitch,
                other_routes=[standard_thickness],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "A span over $k$ teeth is $k - 1$ base pitches and one base thickness.",
            r"Try each angle in $m = p_b/(\pi\cos\alpha)$. Only one gives a listed module.",
        ]

    def solution(self) -> list[str]:
        k, (short, long), gear = self.spanned, self.spans, self.gear
        pitch = long - short
        trials = [number(pitch / math.pi / math.cos(math.radians(a))) for a in (20, 25)]
        return [
            f"One more tooth adds one base pitch: $p_b = {long:.2f} - {short:.2f} = {mm(pitch)}$.",
            rf"""$m = p_b/(\pi\cos\alpha)$ is {trials[0]} mm at 20° and {trials[1]} mm at 25°. So
            $m = {mm(gear.module)}$ and $\alpha = {degrees(gear.pressure_angle)}$.""",
            rf"$s_b = W_{k} - {k - 1} \times p_b = {mm(short - (k - 1) * pitch)}$.",
        ]


class Inspection(
    Problem,
    name="gears.inspection",
    title="Span and size over pins",
    lesson=15,
    section="Thickness, and how to measure it",
    level="exam",
):
    module: float
    teeth: int
    pin: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        module, factor = rng.choice(MODULES), rng.choice([1.7, 1.75, 1.8])
        return cls(module, rng.randrange(20, 35, 2), round(module * factor, 1))

    @cached_property
    def gear(self) -> Gear:
        return Gear(self.module, self.teeth)

    @property
    def pin_angle(self) -> float:
        return self.gear.pressure_angle_at(self.gear.pin_circle_diameter(self.pin))

    def statement(self) -> str:
        return f"""A standard external spur gear has $z = {self.teeth}$ teeth, the module
            $m = {self.module:g}$ mm, {FORM}, with no allowance for backlash. It is checked by its
            span, and over two pins of diameter $d_p = {self.pin:g}$ mm in opposite spaces.
            {INV_20}"""

    def from_printed(self) -> dict[str, float]:
        z, k, base = self.teeth, self.gear.teeth_spanned, self.gear.base_diameter
        alpha = inverse_inv(PRINTED_INV + self.pin / base - math.pi / (2 * z))
        return {
            "span": self.module * COS * ((k - 0.5) * math.pi + z * PRINTED_INV),
            "pin_angle": math.degrees(alpha),
            "over_pins": base / math.cos(alpha) + self.pin,
        }

    def figure(self) -> Figure:
        return draw_over_pins(self.gear, self.pin)

    def parts(self) -> list[Part]:
        gear, k, over = self.gear, self.gear.teeth_spanned, self.gear.over_pins(self.pin)
        return [
            Part(
                "span",
                f"Find the span $W_{k}$ over {k} teeth, to 0.01 mm.",
                Quantity(gear.span(k), "mm", tolerance=0.003),
                mistakes=[
                    Mistake(gear.span(k) + gear.base_pitch, "$k$ teeth hold $k - 1$ pitches."),
                    Mistake((k - 0.5) * gear.base_pitch, "The base thickness has an inv term."),
                ],
            ),
            Part(
                "pin_angle",
                r"Find the pressure angle $\alpha_M$ on the circle through the pins' centers, in "
                "degrees.",
                angle(self.pin_angle),
                mistakes=[Mistake(20, "The pins' centers are not on the reference circle.")],
                possible=ACUTE,
            ),
            Part(
                "over_pins",
                "Find the size $M$ over the pins, to 0.01 mm.",
                Quantity(over, "mm", tolerance=0.003),
                mistakes=[Mistake(over - self.pin, "This is from center to center of the pins.")],
                follow_through=lambda pin_angle: (
                    gear.base_diameter / math.cos(math.radians(pin_angle)) + self.pin
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "$W_k = (k - 1)p_b + s_b$.",
            r"A pin's center is in the middle of a space, half a pin from the flank along the "
            r"normal: $\mathrm{inv}\,\alpha_M = \mathrm{inv}\,\alpha + d_p/d_b - \pi/(2z)$.",
        ]

    def solution(self) -> list[str]:
        gear, k, z = self.gear, self.gear.teeth_spanned, self.teeth
        return [
            rf"""$W_{k} = m\cos\alpha\,[(k - 0.5)\pi + z\,\mathrm{{inv}}\,\alpha] =
            {number(self.module * COS, 5)}({k - 0.5}\pi + {z} \times {INV:.6f})
            = {mm(gear.span(k))}$.""",
            rf"""With $d_b = {mm(gear.base_diameter)}$, $\mathrm{{inv}}\,\alpha_M =
            \mathrm{{inv}}\,\alpha + d_p/d_b - \pi/(2z) = {inv(self.pin_angle):.6f}$. By iteration
            or from a table, $\alpha_M = {degrees(self.pin_angle)}$.""",
            rf"$z$ is even, so $M = d_b/\cos\alpha_M + d_p = {mm(gear.over_pins(self.pin))}$.",
        ]
