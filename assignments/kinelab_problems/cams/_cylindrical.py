"""A groove in a drum."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import (
    LAWS,
    CylindricalCam,
    size_cylindrical_cam,
)
from kinelab.draw import Figure
from kinelab.draw.cams import draw_development
from kinelab.units import deg
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.cams._cycle import NAMED, cycle, in_degrees, radians


class Cylindrical(
    Problem,
    name="cams.cylindrical",
    title="A cylindrical cam",
    lesson=14,
    section="A drum",
    level="drill",
):
    lift: int
    rise: int
    back: int
    law: str
    limit: int
    radius: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        rise, back = rng.sample([90, 105, 120, 150], 2)
        law, limit = rng.choice(["parabolic", "harmonic", "cycloidal"]), rng.choice([30, 35])
        drawn = cls(rng.randrange(20, 51, 5), rise, back, law, limit, rng.randrange(40, 91, 10))
        require(1.1 < drawn.radius / drawn.least < 1.8, "the drum does not suit the motion")
        return drawn

    @cached_property
    def cam(self) -> CylindricalCam:
        program = cycle(self.lift, self.rise, 40, self.back, self.law)
        return CylindricalCam(program, self.radius, 8, clockwise=True)

    @cached_property
    def least(self) -> float:
        return size_cylindrical_cam(self.cam.program, max_pressure_angle=self.limit * deg).radius

    def statement(self) -> str:
        return f"""A groove in a drum moves a slide {self.lift} mm along the drum's axis in
            {self.rise}° of rotation. After a dwell it brings the slide back in {self.back}°. Both
            strokes follow {NAMED[self.law]}. The groove drives both, so the pressure angle at its
            mean radius $R$ may not exceed {self.limit}° in either."""

    def figure(self) -> Figure:
        return draw_development(self.cam)

    def parts(self) -> list[Part]:
        shorter, longer = sorted([self.rise, self.back])
        slope = math.tan(self.limit * deg)
        least_length = self.least * self.rise * deg
        return [
            Part(
                "radius",
                "Find the least mean radius $R$, in mm.",
                Quantity(self.least, "mm"),
                weight=2,
                mistakes=[
                    Mistake(self.least * shorter / longer, "The shorter stroke is the steeper."),
                    Mistake(
                        self.lift / (shorter * deg * slope),
                        "This uses the mean slope. The limit applies to the steepest point.",
                    ),
                ],
            ),
            Part(
                "length",
                f"""The drum is made with $R = {self.radius}$ mm. When it is unrolled, what length
                of its circumference does the outward stroke take, in mm?""",
                Quantity(float(self.cam.pitch_curve(self.rise * deg)[0]), "mm"),
            ),
            Part(
                "pressure_angle",
                "Find that drum's greatest pressure angle, in degrees.",
                Angle(self.cam.max_pressure_angle().value / deg, positive="any"),
                follow_through=lambda radius: math.atan(radius * slope / self.radius) / deg,
                other_routes=[lambda length: math.atan(least_length * slope / length) / deg],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Unrolled, the groove is the graph of $s$ against $R\varphi$.",
            r"Its slope is $\tan\alpha = s'/R$, and the greatest $s'$ is $C_v h/\Phi$.",
        ]

    def solution(self) -> list[str]:
        shorter, cv = min(self.rise, self.back), LAWS[self.law].peaks.velocity
        fastest = number(cv * self.lift / (shorter * deg))
        return [
            rf"""The shorter stroke takes $\Phi = {radians(shorter)}$ rad. With $C_v =
            {number(cv)}$, the greatest $|s'|$ is $C_v h/\Phi = {fastest}$ mm/rad.""",
            rf"$R \ge {fastest}/\tan {self.limit}^\circ = {number(self.least)}$ mm.",
            rf"""The outward stroke takes ${self.radius} \times {number(self.rise * deg)} =
            {number(self.radius * self.rise * deg)}$ mm of the strip.""",
            rf"""$\alpha_{{\max}} = \arctan({fastest}/{self.radius}) =
            {in_degrees(self.cam.max_pressure_angle().value)}$.""",
        ]
