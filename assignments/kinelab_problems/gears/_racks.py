"""A rack as a mate, and as a cutter."""

import math
from random import Random
from typing import Self

from kinelab.gears import Gear, RackAndPinion
from kinelab.units import rpm
from kinelab_grader.answers import Choice, Choices, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.gears._shared import FORM, KEEP_DIGITS, MODULES, SHIFT_SIGN, TAN, mm

SAME_HOB = "One hob cuts them all exactly, but form milling needs a cutter for each range of teeth."
CUTTERS = (
    SAME_HOB,
    "One form cutter cuts them all exactly, but hobbing needs a hob for each range of teeth.",
    "Either one hob or one form cutter cuts them all exactly.",
)
CUT, SOUND = "The cutter removes part of the involute.", "The fillet joins the involute smoothly."


class RackMesh(
    Problem,
    name="gears.rack-mesh",
    title="What meshes with a pinion",
    lesson=16,
    section="Teeth in mesh",
    level="drill",
):
    module: float
    teeth: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(rng.choice(MODULES), rng.randrange(18, 41), rng.randrange(30, 201, 10))

    @property
    def mesh(self) -> RackAndPinion:
        return RackAndPinion(Gear(self.module, self.teeth))

    def statement(self) -> str:
        return f"""A standard spur pinion has $z = {self.teeth}$ teeth, the module
            $m = {self.module:g}$ mm, {FORM}. It turns at {self.speed} r/min, and drives a standard
            rack without backlash."""

    def parts(self) -> list[Part]:
        mesh, m, z = self.mesh, self.module, self.teeth
        others = [(m, 2 * z + 1, 20), (m, 3 * z, 20), (m, z, 25), (2 * m, z, 20)]
        options = {
            rf"$m = {module:g}$ mm, $z = {teeth}$, $\alpha = {pressure}^\circ$": Gear(
                module, teeth, pressure_angle=math.radians(pressure)
            )
            for module, teeth, pressure in others
        }
        pitch = mesh.pinion.base_pitch
        fitting = [text for text, gear in options.items() if math.isclose(gear.base_pitch, pitch)]
        speed = mesh.travel(self.speed * rpm)
        return [
            Part(
                "speed",
                "Find the rack's speed, in mm/s.",
                Quantity(speed, "mm/s", positive="any"),
                mistakes=[Mistake(2 * speed, r"$v = \omega r$ takes the radius.")],
            ),
            Part(
                "contact_ratio",
                f"Find the contact ratio. {KEEP_DIGITS}",
                Quantity(mesh.contact_ratio),
                weight=2,
                mistakes=[
                    Mistake(mesh.path_length / mesh.pinion.pitch, "Divide by the base pitch."),
                    Mistake(2 * mesh.recess_length / pitch, "The rack's tips lie on a line."),
                ],
            ),
            Part(
                "mates",
                "Which of these spur gears would mesh correctly with the pinion?",
                Choices(fitting, list(options)),
            ),
            Part(
                "cutters",
                "Gears of this module and pressure angle are wanted with 20 to 120 teeth. Which "
                "is true?",
                Choice(SAME_HOB, CUTTERS),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The rack's tip line cuts the line of action $h_a/\sin\alpha$ from the pitch point.",
            "Gears mesh correctly when their base pitches are equal.",
        ]

    def solution(self) -> list[str]:
        mesh, gear = self.mesh, self.mesh.pinion
        return [
            rf"""$v = \omega r = {number(self.speed * rpm)} \times {gear.diameter / 2:g}
            = {number(mesh.travel(self.speed * rpm))}$ mm/s.""",
            rf"""The approach is $m/\sin\alpha = {mm(mesh.approach_length)}$, and the recess is
            $\sqrt{{r_a^2 - r_b^2}} - r\sin\alpha = {mm(mesh.recess_length)}$. Their sum over
            $p_b = {mm(gear.base_pitch)}$ is
            $\varepsilon_\alpha = {number(mesh.contact_ratio)}$.""",
            rf"A mate needs the same $\pi m\cos\alpha$: the two with $m = {self.module:g}$ mm and "
            "20°. The number of teeth does not matter.",
            "A hob generates whatever involute the rolling calls for. A form cutter copies one "
            "shape, and the shape depends on the base circle, so on $z$.",
        ]


class RackCutting(
    Problem,
    name="gears.rack-cutting",
    title="Setting a rack cutter",
    lesson=16,
    section="Cutting teeth",
):
    module: float
    feed: float
    turning: float
    distance: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        shift = rng.choice([-0.2, -0.1, 0.1, 0.2, 0.3, 0.4, 0.5])
        gear = Gear(rng.choice([2, 3, 4, 5, 6, 8]), rng.randrange(10, 16), shift)
        require(abs(shift - gear.min_shift) > 0.05, "too near the limit to call")
        mesh, turning = RackAndPinion(gear), rng.choice([0.1, 0.2, 0.4, 0.5])
        return cls(gear.module, round(mesh.travel(turning), 6), turning, round(mesh.distance, 6))

    @property
    def gear(self) -> Gear:
        teeth = round(2 * self.feed / self.turning / self.module)
        return Gear(self.module, teeth, self.distance / self.module - teeth / 2)

    def statement(self) -> str:
        return rf"""A rack cutter with the module $m = {self.module:g}$ mm, {FORM} generates a spur
            gear. It moves at $v = {self.feed:g}$ mm/s while the blank turns at
            $\omega = {self.turning:g}$ rad/s. Its datum line, where tooth and space are equal, is
            $L = {self.distance:g}$ mm from the blank's axis. {SHIFT_SIGN}"""

    def parts(self) -> list[Part]:
        gear, m = self.gear, self.module
        return [
            Part("teeth", "How many teeth does it cut?", Count(gear.teeth), possible=(1, math.inf)),
            Part(
                "shift",
                "Find the shift coefficient $x$, with its sign.",
                Quantity(gear.shift, positive="outward"),
                mistakes=[Mistake(gear.shift * m, "This is $xm$. Divide by the module.")],
                follow_through=lambda teeth: self.distance / m - teeth / 2,
            ),
            Part(
                "min_shift",
                r"Find the least shift coefficient $x_{\min}$ that avoids undercut.",
                # Wide enough for both (17 - z)/17 and the exact formula.
                Quantity(gear.min_shift, absolute=0.008, positive="outward"),
                follow_through=lambda teeth: 1 - teeth / gear.min_teeth,
                other_routes=[lambda teeth: (17 - teeth) / 17],
            ),
            Part(
                "root",
                "What happens at the root of the teeth?",
                Choice(CUT if gear.undercut else SOUND, (CUT, SOUND)),
                follow_through=lambda shift, min_shift: CUT if shift < min_shift else SOUND,
            ),
            Part(
                "thickness",
                "Find the tooth thickness on the reference circle, in mm.",
                Quantity(gear.thickness, "mm"),
                mistakes=[
                    Mistake(gear.pitch / 2, "A shift changes the thickness."),
                    Mistake(gear.pitch / 4 + gear.thickness / 2, "The shift moves both flanks."),
                ],
                follow_through=lambda shift: m * (math.pi / 2 + 2 * shift * TAN),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The speeds fix the circle that rolls on the cutter, and that is the reference circle.",
            "The datum line lies $xm$ outside the reference circle.",
        ]

    def solution(self) -> list[str]:
        gear, radius = self.gear, self.gear.diameter / 2
        return [
            rf"$r = v/\omega = {mm(radius)}$, so $z = 2r/m = {gear.teeth}$.",
            f"$x = (L - r)/m = ({self.distance:g} - {radius:g})/{self.module:g} "
            f"= {gear.shift:.2g}$.",
            rf"""$x_{{\min}} = h_a^* - (z/2)\sin^2\alpha = {gear.min_shift:.3f}$. The rounded rule
            $(17 - z)/17 = {(17 - gear.teeth) / 17:.3f}$ is accepted too.""",
            f"$x$ is {'below' if gear.undercut else 'above'} that. "
            f"{CUT if gear.undercut else SOUND}",
            rf"$s = m(\pi/2 + 2x\tan\alpha) = {mm(gear.thickness)}$.",
        ]
