"""The sizes of standard gears."""

import math
from random import Random
from typing import Self

from kinelab.gears import Gear, GearPair, Rack
from kinelab_grader.answers import Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem
from kinelab_problems.gears._shared import (
    CLOSELY,
    FORM,
    HALF,
    MODULES,
    RADIUS,
    SIN,
    mm,
    size,
)

SHAFTS = {
    "are parallel, and must turn in opposite senses": "An external spur or helical pair",
    "are parallel, and must turn in the same sense": "An internal pair",
    "meet at a right angle": "A bevel pair",
    "cross at a right angle without meeting, with a ratio of 50": "A worm and wheel",
}


class Dimensions(
    Problem,
    name="gears.dimensions",
    title="Sizes of a standard gear",
    lesson=15,
    section="The standard gear",
    level="drill",
):
    module: float
    teeth: int
    internal: bool

    @classmethod
    def draw(cls, rng: Random) -> Self:
        internal = rng.random() < 0.4
        teeth = rng.randrange(40, 81) if internal else rng.randrange(18, 61)
        return cls(rng.choice(MODULES), teeth, internal)

    @property
    def gear(self) -> Gear:
        return Gear(self.module, self.teeth, internal=self.internal)

    def statement(self) -> str:
        return f"""A standard {"internal" if self.internal else "external"} spur gear has
            $z = {self.teeth}$ teeth, the module $m = {self.module:g}$ mm, {FORM}. {CLOSELY}"""

    def parts(self) -> list[Part]:
        gear, rack = self.gear, Rack(self.module)
        d, tip, root = gear.diameter, gear.tip_diameter, gear.root_diameter
        way = "An external gear's teeth point outward, and a ring's teeth point inward."
        return [
            Part(
                "tip_diameter",
                "Find the tip diameter $d_a$, in mm.",
                size(tip),
                mistakes=[
                    Mistake((tip + d) / 2, "A diameter takes the addendum twice, once a side."),
                    Mistake(2 * d - tip, way),
                ],
            ),
            Part(
                "root_diameter",
                "Find the root diameter $d_f$, in mm.",
                size(root),
                mistakes=[
                    Mistake(2 * d - tip, "The dedendum includes the clearance $c^* m$."),
                    Mistake(2 * d - root, way),
                ],
                # The student's tip circle shows how high, and which way, they took the teeth.
                follow_through=lambda tip_diameter: d - 1.25 * (tip_diameter - d),
                other_routes=[lambda tip_diameter: tip_diameter - (tip - root)],
            ),
            Part(
                "base_diameter",
                "Find the base diameter $d_b$, in mm.",
                size(gear.base_diameter),
                mistakes=[Mistake(gear.base_diameter / 2, RADIUS), Mistake(d * SIN, "Use cos α.")],
            ),
            Part(
                "base_pitch",
                "Find the base pitch $p_b$, in mm.",
                Quantity(gear.base_pitch, "mm"),
                mistakes=[Mistake(gear.pitch, "This is the pitch on the reference circle.")],
                follow_through=lambda base_diameter: math.pi * base_diameter / self.teeth,
            ),
            Part(
                "rack_tip",
                "A standard rack has the same module. How thick are its teeth at the tip, in mm?",
                Quantity(rack.thickness_at(rack.addendum), "mm"),
                mistakes=[Mistake(rack.thickness_at(rack.addendum / 2), "Both flanks lean in.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Start from the reference circle, $d = mz$. Which way do the teeth point?",
            r"A rack's tooth is $\pi m/2$ thick on its datum line, with flanks at $\alpha$.",
        ]

    def solution(self) -> list[str]:
        gear, (out, back) = self.gear, "-+" if self.internal else "+-"
        tip = Rack(self.module).thickness_at(self.module)
        return [
            f"""$d = mz = {mm(gear.diameter)}$, $h_a = m = {mm(gear.addendum)}$ and
            $h_f = 1.25 m = {mm(gear.dedendum)}$.""",
            f"""The teeth point {"inward" if self.internal else "outward"}, so
            $d_a = d {out} 2h_a = {mm(gear.tip_diameter)}$ and
            $d_f = d {back} 2h_f = {mm(gear.root_diameter)}$.""",
            rf"""$d_b = d\cos\alpha = {mm(gear.base_diameter)}$ and
            $p_b = \pi m\cos\alpha = {mm(gear.base_pitch)}$.""",
            rf"The rack's tip is $\pi m/2 - 2h_a\tan\alpha = {mm(tip)}$ thick.",
        ]


class LostGear(
    Problem,
    name="gears.lost-gear",
    title="Replace a lost gear",
    lesson=15,
    section="The standard gear",
):
    teeth: int
    tip_diameter: float
    distance: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        pair = GearPair(rng.choice(MODULES), (rng.randrange(18, 36), rng.randrange(40, 91)))
        return cls(pair.teeth[0], pair.tip_diameters[0], pair.center_distance)

    @property
    def pair(self) -> GearPair:
        module = self.tip_diameter / (self.teeth + 2)
        return GearPair(module, (self.teeth, round(2 * self.distance / module) - self.teeth))

    def statement(self) -> str:
        return f"""The large gear of a standard external spur pair is lost. The pinion has
            $z_1 = {self.teeth}$ teeth and measures {self.tip_diameter:g} mm over its tips. The
            bearings are at the standard center distance, {self.distance:g} mm. Take {FORM}.
            {CLOSELY}"""

    def parts(self) -> list[Part]:
        pair = self.pair
        return [
            Part(
                "module",
                "Find the module, in mm.",
                Quantity(pair.module, "mm"),
                mistakes=[
                    Mistake(self.tip_diameter / self.teeth, "$mz$ is the reference diameter.")
                ],
            ),
            Part(
                "teeth",
                "How many teeth had the lost gear?",
                Count(pair.teeth[1]),
                mistakes=[Mistake(sum(pair.teeth), "This counts the teeth of both gears.")],
                follow_through=lambda module: round(2 * self.distance / module) - self.teeth,
                possible=(1, math.inf),
            ),
            Part(
                "blank",
                "To what outside diameter must its blank be turned, in mm?",
                size(pair.tip_diameters[1]),
                mistakes=[Mistake(pair.diameters[1], "The blank reaches the tip circle.")],
                follow_through=lambda module, teeth: module * (teeth + 2),
                other_routes=[lambda module: 2 * self.distance - module * (self.teeth - 2)],
            ),
        ]

    def hints(self) -> list[str]:
        return ["Write the tip diameter in terms of $m$ and $z$.", "Both gears have one module."]

    def solution(self) -> list[str]:
        pair = self.pair
        return [
            f"$m = d_{{a1}}/(z_1 + 2) = {self.tip_diameter:g}/{self.teeth + 2} "
            f"= {mm(pair.module)}$.",
            f"$z_2 = 2a/m - z_1 = {sum(pair.teeth)} - {self.teeth} = {pair.teeth[1]}$.",
            f"$d_{{a2}} = m(z_2 + 2) = {mm(pair.tip_diameters[1])}$.",
        ]


class InchPair(
    Problem,
    name="gears.inch-pair",
    title="Gears from an inch catalog",
    lesson=15,
    section="The standard gear",
    level="drill",
):
    pitch: int
    teeth: tuple[int, int]
    shafts: str

    @classmethod
    def draw(cls, rng: Random) -> Self:
        teeth = rng.randrange(18, 31), rng.randrange(36, 81, 2)
        return cls(rng.choice([4, 6, 8, 10, 12, 16]), teeth, rng.choice(list(SHAFTS)))

    @property
    def pair(self) -> GearPair:
        return GearPair(25.4 * Gear.from_diametral_pitch(self.pitch, 20).module, self.teeth)

    def statement(self) -> str:
        return f"""A catalog lists two standard external spur gears of {self.teeth[0]} and
            {self.teeth[1]} teeth, with a diametral pitch of {self.pitch} teeth per inch. An inch
            is 25.4 mm. {CLOSELY}"""

    def parts(self) -> list[Part]:
        pair = self.pair
        return [
            Part(
                "module",
                "What module is that, in mm?",
                Quantity(pair.module, "mm"),
                mistakes=[Mistake(1 / pair.module, "A larger diametral pitch is a smaller tooth.")],
            ),
            Part(
                "distance",
                "Find their standard center distance, in mm.",
                size(pair.center_distance),
                mistakes=[Mistake(2 * pair.center_distance, HALF)],
                follow_through=lambda module: module * sum(self.teeth) / 2,
            ),
            Part(
                "kind",
                f"Two other shafts of the machine {self.shafts}. Which single pair joins them?",
                Choice(SHAFTS[self.shafts], list(SHAFTS.values())),
            ),
        ]

    def hints(self) -> list[str]:
        return ["The diametral pitch is $z/d$ with $d$ in inches. The module is $d/z$ in mm."]

    def solution(self) -> list[str]:
        return [
            f"$m = 25.4/{self.pitch} = {mm(self.pair.module)}$.",
            f"$a = m(z_1 + z_2)/2 = {mm(self.pair.center_distance)}$.",
            f"{SHAFTS[self.shafts]} joins shafts that {self.shafts}.",
        ]
