"""Cycloidal and RV reducers."""

from functools import cache
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.drives import draw_rv
from kinelab.drives import CycloidDisc, rv_drive
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.drives._ratios import CONVENTION, INVERT, TOLERANCE, ratio_part

_rv_section = cache(draw_rv)


class Cycloid(
    Problem, name="drives.cycloid", title="A cycloid disc", lesson=24, section="The cycloidal drive"
):
    pins: int
    radius: int
    pin_radius: int
    eccentricity: float
    output_pin: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sizes = rng.randrange(60, 121, 5), rng.randint(4, 8), rng.randint(4, 10) / 2
        drawn = cls(rng.randrange(10, 31, 2), *sizes, rng.randrange(10, 17, 2))
        require(0.45 < drawn.disc.shortening < 0.8, "an unusual shortening coefficient")
        require(drawn.eccentricity != drawn.pin_radius, "the tip would lie on the pin circle")
        return drawn

    @property
    def disc(self) -> CycloidDisc:
        return CycloidDisc(self.pins, self.radius, self.pin_radius, self.eccentricity)

    def statement(self) -> str:
        return f"""A cycloidal reducer has a fixed ring of $z_p = {self.pins}$ pins, each of radius
            $r_p = {self.pin_radius}$ mm, centered on a circle of radius $R = {self.radius}$ mm.
            The disc has one lobe fewer, and no clearance. The input is an eccentric with
            $e = {self.eccentricity:g}$ mm. The output shaft carries pins of diameter
            {self.output_pin} mm, which roll in holes in the disc. {CONVENTION}"""

    def parts(self) -> list[Part]:
        disc, e = self.disc, self.eccentricity
        return [
            ratio_part(
                "ratio",
                "Find the ratio.",
                disc.drive.ratio,
                [Mistake(self.pins, "This is the ratio with the disc held and the ring turning.")],
            ),
            Part(
                "shortening",
                "Find the shortening coefficient $K$: the ring's pitch radius over $R$.",
                Quantity(disc.shortening),
                mistakes=[Mistake(e * disc.lobes / self.radius, "Use the pins, not the lobes.")],
            ),
            Part(
                "tip",
                "Find the distance from the disc's center to a lobe's tip, to the nearest 0.1 mm.",
                Quantity(disc.tip_radius, "mm", tolerance=TOLERANCE),
                mistakes=[Mistake(self.radius + e, "The disc lies a pin's radius inside this.")],
            ),
            Part(
                "hole",
                "Find the diameter of the holes, in mm.",
                Quantity(self.output_pin + 2 * e, "mm"),
                mistakes=[Mistake(self.output_pin + e, "The radii differ by $e$, so add $2e$.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            INVERT,
            "The pitch radii are in the ratio of pins to lobes, and differ by $e$.",
            "Seen from the disc, a pin's center is between $R - e$ and $R + e$ away.",
        ]

    def solution(self) -> list[str]:
        disc, e = self.disc, self.eccentricity
        return [
            rf"""The disc has $z_c = {disc.lobes}$ lobes, and $(n_c - n_H)/(0 - n_H) = z_p/z_c$. So
            $i = -z_c/(z_p - z_c) = {disc.drive.ratio}$.""",
            rf"""The ring's pitch radius is $e z_p = {number(e * self.pins)}$ mm, so
            $K = e z_p/R = {number(disc.shortening)}$.""",
            f"The tip is at $R + e - r_p = {number(disc.tip_radius)}$ mm.",
            f"""A hole's center circles its pin's at the distance $e$, so its diameter is
            ${self.output_pin} + 2e = {number(self.output_pin + 2 * e)}$ mm.""",
        ]


class Rv(
    Problem,
    name="drives.rv",
    title="A robot's RV joint",
    lesson=24,
    section="The RV drive",
    level="exam",
):
    sun: int
    planet: int
    pins: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth = rng.randint(12, 20), rng.randint(30, 54), rng.randrange(24, 45, 4)
        return cls(*teeth, rng.randrange(1000, 3001, 100))

    def statement(self) -> str:
        return f"""In this RV reducer, sun 1 has $z_1 = {self.sun}$ teeth and turns at
            $n_1 = +{self.speed}$ r/min. Each planet 2 has $z_2 = {self.planet}$ and is fixed to a
            crank that turns in carrier H. These parallel cranks (one is drawn) carry disc 3, of
            {self.pins - 1} lobes. Ring 4 has $z_4 = {self.pins}$ pins and is fixed.
            {CONVENTION}"""

    def figure(self) -> Figure:
        return _rv_section()

    def parts(self) -> list[Part]:
        drive = rv_drive(self.sun, self.planet, self.pins)
        speed = drive.solve(self.speed).speed
        in_series = self.planet / self.sun * (self.pins - 1)
        return [
            ratio_part(
                "ratio",
                "Find $i_{1H}$.",
                drive.ratio,
                [Mistake(in_series, "The stages are not in series: the planets ride on H.")],
            ),
            Part(
                "crank",
                "Find $n_2 - n_H$, a crank's speed on the carrier, in r/min, with its sign.",
                Quantity(speed["crank"] - speed["carrier"], "r/min", positive="same"),
                mistakes=[Mistake(speed["crank"], "This is $n_2$. Subtract the carrier's speed.")],
                follow_through=lambda ratio: -self.pins * self.speed / ratio,
                other_routes=[lambda ratio: -self.sun / self.planet * self.speed * (1 - 1 / ratio)],
            ),
            ratio_part(
                "ring_ratio",
                "Now H is held and ring 4 is the output. Find $i_{14}$.",
                drive.mounted(output="ring", held="carrier").ratio,
                [Mistake(-drive.ratio, "The size changes too: $i_{14}^H = 1 - i_{1H}$.")],
                lambda ratio: 1 - ratio,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The cranks form a parallelogram with H and the disc, so $n_3 = n_H$.",
            "Hold H. The disc then only orbits, and a turn of the cranks moves the ring one pin.",
        ]

    def solution(self) -> list[str]:
        ratio = rv_drive(self.sun, self.planet, self.pins).ratio
        carrier = self.speed / ratio
        return [
            rf"""Hold H. Then $i_{{12}}^H = -z_2/z_1$. The disc orbits without turning, and moves
            the ring one pin for each turn of the cranks: $i_{{24}}^H = z_4$. So
            $i_{{14}}^H = -{self.planet} \times {self.pins}/{self.sun} = {number(1 - ratio, 5)}$,
            which answers the last part.""",
            f"With the ring fixed, $i_{{1H}} = 1 - i_{{14}}^H = {number(ratio, 5)}$.",
            f"""So $n_H = {number(carrier)}$ r/min, and
            $n_2 - n_H = z_4 (0 - n_H) = {number(-self.pins * carrier)}$ r/min.""",
        ]
