"""The law of gearing, and the involute."""

import math
from random import Random
from typing import Self

from kinelab.draw import GRAY, PALETTE, Canvas, Figure
from kinelab.gears import Gear, inv, inverse_inv
from kinelab_grader.answers import Choice, Function, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.gears._shared import (
    ACUTE,
    COS,
    KEEP_DIGITS,
    angle,
    degrees,
    inv_of_degrees,
    mm,
)

FIXED_POINT = "The common normal always cuts the line of centers at the same point."
CONDITIONS = (
    FIXED_POINT,
    "The point of contact always lies on the line of centers.",
    "The profiles roll on each other without sliding.",
    "Both profiles are involutes; no other curves will do.",
)


class LawOfGearing(
    Problem,
    name="gears.law-of-gearing",
    title="The law of gearing",
    lesson=15,
    section="The law of gearing",
):
    distance: int
    contact: tuple[int, int]
    slope: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        distance = rng.randrange(120, 201, 10)
        contact = rng.randrange(50, 86, 5), rng.randrange(20, 41, 5)
        drawn = cls(distance, contact, rng.randrange(50, 71, 5), rng.randrange(10, 41, 2))
        require(0.2 < drawn.pitch_radius / distance < 0.45, "an extreme or nearly equal pair")
        return drawn

    @property
    def pitch_radius(self) -> float:
        return self.contact[0] - self.contact[1] / math.tan(math.radians(self.slope))

    def mate_speed(self, pitch_radius: float) -> float:
        return -self.speed * pitch_radius / (self.distance - pitch_radius)

    def statement(self) -> str:
        return rf"""Two profiles turn about $O_1 = (0, 0)$ and $O_2 = ({self.distance}, 0)$ mm. At
            this instant they touch at $K = {self.contact}$ mm, where their common normal makes
            ${self.slope}^\circ$ with the $x$ axis. Profile 1 turns counterclockwise, which is
            positive, at $\omega_1 = {self.speed}$ rad/s."""

    def figure(self) -> Figure:
        canvas, (x, y), slope = Canvas(380, 200), self.contact, math.radians(self.slope)
        dx, dy = math.cos(slope), math.sin(slope)
        canvas.line([(0, 0), (self.distance, 0)], color=GRAY, width=1, style="center")
        for n, pivot, side in ((1, 0, -1), (2, self.distance, 1)):
            center = x + side * 12 * dx, y + side * 12 * dy
            canvas.line([(pivot, 0), center], color=PALETTE[n - 1], width=3)
            canvas.circle(center, 12, color=PALETTE[n - 1])
            canvas.pivot((pivot, 0), f"$O_{n}$")
        canvas.line([(x - 18 * dx, y - 18 * dy), (x + 40 * dx, y + 40 * dy)], width=1)
        canvas.label((x + 40 * dx, y + 40 * dy), "common normal", side="right")
        canvas.dot(self.contact, "$K$")
        return canvas.figure("Two rounded levers touch at K. Their normal rises to the right.")

    def parts(self) -> list[Part]:
        speed = self.mate_speed(self.pitch_radius)
        return [
            Part(
                "pitch_radius",
                "Find $O_1P$, the distance from $O_1$ to the pitch point, in mm.",
                Quantity(self.pitch_radius, "mm"),
                mistakes=[Mistake(self.contact[0], "P lies on the normal, not straight below K.")],
                possible=(0, self.distance),
            ),
            Part(
                "speed",
                r"Find $\omega_2$ in rad/s, with its sign.",
                Quantity(speed, "rad/s", positive="counterclockwise"),
                mistakes=[Mistake(self.speed**2 / speed, "The longer arm to P turns more slowly.")],
                follow_through=self.mate_speed,
            ),
            Part(
                "condition",
                "What must hold if two profiles are to keep a constant ratio?",
                Choice(FIXED_POINT, CONDITIONS),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Extend the common normal until it cuts the line of centers.",
            "That point is the instant center of the two bodies: both have one velocity there.",
        ]

    def solution(self) -> list[str]:
        (x, y), near = self.contact, self.pitch_radius
        return [
            rf"Along the normal, $O_1P = {x} - {y}/\tan {self.slope}^\circ = {mm(near)}$.",
            rf"""P lies between the axes, so the senses are opposite: $\omega_2 = -\omega_1 \cdot
            O_1P/O_2P = -{self.speed} \times {number(near)}/{number(self.distance - near)}
            = {number(self.mate_speed(near))}$ rad/s.""",
            "The ratio depends on P alone, so it is constant if P stays put. Any pair of conjugate "
            "profiles does that, sliding as it goes.",
        ]


class InvolutePoint(
    Problem,
    name="gears.involute-point",
    title="A point of an involute",
    lesson=15,
    section="Its equation",
    level="drill",
):
    base_radius: int
    radius: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        base = rng.randrange(30, 101, 5)
        return cls(base, round(base * rng.uniform(1.2, 1.5)))

    @property
    def gear(self) -> Gear:
        """Any gear with this base circle has this involute."""
        return Gear(self.base_radius / (10 * COS), 20)

    def statement(self) -> str:
        return f"""An involute starts at A on a base circle of center O and radius
            $r_b = {self.base_radius}$ mm. Its point K is $r_K = {self.radius}$ mm from O.
            {KEEP_DIGITS}"""

    def parts(self) -> list[Part]:
        pressure = self.gear.pressure_angle_at(2 * self.radius)
        unwound = math.degrees(math.tan(pressure))
        return [
            Part(
                "pressure_angle",
                r"Find the pressure angle $\alpha_K$ at K, in degrees.",
                angle(pressure),
                mistakes=[Mistake(90 - math.degrees(pressure), "$r_b/r_K$ is its cosine.")],
                possible=ACUTE,
            ),
            Part(
                "polar_angle",
                r"Find the polar angle $\theta_K = \angle AOK$, in degrees.",
                angle(inv(pressure)),
                mistakes=[
                    Mistake(
                        unwound,
                        r"This is the whole angle unwound. Subtract $\alpha_K$ from it.",
                    )
                ],
                follow_through=lambda pressure_angle: math.degrees(inv_of_degrees(pressure_angle)),
                # The angle unwound also comes from the two radii, by Pythagoras.
                other_routes=[lambda pressure_angle: unwound - pressure_angle],
            ),
            Part(
                "curvature_radius",
                "Find the involute's radius of curvature at K, in mm.",
                Quantity(self.gear.curvature_radius_at(2 * self.radius), "mm"),
                mistakes=[Mistake(self.radius, "The center of curvature is on the base circle.")],
                follow_through=lambda pressure_angle: (
                    self.base_radius * math.tan(math.radians(pressure_angle))
                ),
                other_routes=[
                    lambda pressure_angle: self.radius * math.sin(math.radians(pressure_angle)),
                    lambda pressure_angle, polar_angle: (
                        self.base_radius * math.radians(pressure_angle + polar_angle)
                    ),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Draw the tangent from K to the base circle. It closes a right triangle with O.",
            r"In $\tan\alpha_K - \alpha_K$, the angle and the result are both in radians.",
        ]

    def solution(self) -> list[str]:
        pressure = self.gear.pressure_angle_at(2 * self.radius)
        return [
            rf"$\alpha_K = \arccos({self.base_radius}/{self.radius}) = {degrees(pressure)}$.",
            rf"""$\theta_K = \tan\alpha_K - \alpha_K = {math.tan(pressure):.5f} - {pressure:.5f}
            = {inv(pressure):.5f}$ rad, or ${degrees(inv(pressure))}$.""",
            rf"$\rho_K = r_b \tan\alpha_K = {mm(self.base_radius * math.tan(pressure))}$.",
        ]


class InverseInvolute(
    Problem,
    name="gears.inverse-involute",
    title="Program the inverse of inv",
    lesson=15,
    section="Going backward",
    by_hand=False,
):
    example: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(rng.randrange(100, 400))

    def statement(self) -> str:
        value = self.example / 10000
        return rf"""No formula gives $\alpha$ from $\mathrm{{inv}}\,\alpha = \tan\alpha - \alpha$,
            so it is found by iteration. For example, {value:g} must give
            {math.degrees(inverse_inv(value)):.3f} degrees."""

    def from_printed(self) -> dict[str, float]:
        """The rounded angle only lets the student test their function."""
        return {}

    def parts(self) -> list[Part]:
        values = [(self.example / 10000 * factor,) for factor in (0.02, 0.3, 0.8, 1.7, 6, 20)]

        def by_solver(value: float) -> float:
            return math.degrees(inverse_inv(value))

        return [
            Part(
                "code",
                "Write `angle_of(value)`, which returns the angle in degrees to within 0.1 %, for "
                "values from 0.0001 to 1. Use no more than the `math` module.",
                Function(by_solver, "angle_of", ["value"], inputs=values),
            )
        ]

    def hints(self) -> list[str]:
        return [
            r"For small angles $\mathrm{inv}\,\alpha \approx \alpha^3/3$. That is a first guess.",
            r"The derivative of $\mathrm{inv}\,\alpha$ is $\tan^2\alpha$. Use Newton's method.",
        ]

    def solution(self) -> list[str]:
        return [
            r"Start from $\alpha = \sqrt[3]{3\,\mathrm{inv}\,\alpha}$, which is slightly large, "
            "and let Newton's method bring it down.",
            """
            ```python
            import math


            def angle_of(value):
                alpha = (3 * value) ** (1 / 3)
                for _ in range(20):
                    alpha -= (math.tan(alpha) - alpha - value) / math.tan(alpha) ** 2
                return math.degrees(alpha)
            ```""",
        ]
