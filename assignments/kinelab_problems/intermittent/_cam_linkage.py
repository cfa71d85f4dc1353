"""A cam-linkage, designed backward from its path."""

import cmath
import math
from functools import cache, cached_property
from random import Random
from typing import Self

import numpy as np

from kinelab.draw import GRAY, PALETTE, Canvas, Figure, tint
from kinelab.intermittent import CamLinkage
from kinelab.units import deg
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS

Span = tuple[int, int]
SIDE_STEPS = 100


def _corners(across: Span, up: Span) -> list[tuple[int, int]]:
    """Counterclockwise from the lower left."""
    (left, right), (low, high) = across, up
    return [(left, low), (right, low), (right, high), (left, high)]


def _design(across: Span, up: Span, rod: int) -> CamLinkage:
    corners = _corners(across, up)
    sides = zip(corners, [*corners[1:], corners[0]], strict=True)
    path = [np.linspace(start, end, SIDE_STEPS, endpoint=False) for start, end in sides]
    return CamLinkage(np.concatenate(path), rod)


@cache
def _sketch() -> Figure:
    across, up, row = (160, 200), (40, 65), 5 * SIDE_STEPS // 2
    design, canvas = _design(across, up, 100), Canvas(440, 260)
    angle, c, d = design.crank_angles[row], design.path[row], design.cam_radii[row]
    turned = angle - design.crank_angles
    outline = design.cam_radii[:, None] * np.column_stack([np.cos(turned), np.sin(turned)])
    b = design.crank * math.cos(angle), design.crank * math.sin(angle)
    canvas.polygon(outline, color=PALETTE[0], width=1.5, fill=tint(PALETTE[0]))
    canvas.arrow((0, 0), (215, 0), "$x$", color=GRAY, width=1)
    canvas.arrow((0, 0), (0, 135), "$y$", color=GRAY, width=1)
    follower = [(d, 0), (d + 6, 4), (d + 85, 4), (d + 85, -4), (d + 6, -4)]
    canvas.polygon(follower, color=PALETTE[1], fill=tint(PALETTE[1]))
    canvas.ground([(d + 45, -4), (d + 75, -4)])
    canvas.polygon(_corners(across, up), color=PALETTE[3], width=1.5)
    for n, corner in enumerate(_corners(across, up), 1):
        canvas.dot(corner, str(n), color=PALETTE[3])
    canvas.line([(0, 0), b, c, (d, 0)], width=3)
    canvas.pivot((0, 0), "$A$")
    for name, at in {"$B$": b, "$C$": c, "$D$": (d, 0)}.items():
        canvas.pin(at, name)
    return canvas.figure(
        "The crank AB and a cam turn about A. The cam pushes the slider D along the x axis. The "
        "links BC and DC lead C around a rectangle, whose corners are numbered 1 to 4 "
        "counterclockwise from the lower left."
    )


class RectanglePath(
    Problem,
    name="intermittent.cam-linkage",
    title="A cam-linkage for a rectangle",
    lesson=23,
    level="exam",
    section="Compound",
):
    across: Span
    up: Span
    rod: int
    corner: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        left, low = rng.randrange(160, 221, 10), rng.randrange(40, 61, 5)
        across, up = (left, left + rng.randrange(30, 51, 5)), (low, low + rng.randrange(20, 41, 5))
        drawn = cls(across, up, rng.randrange(90, 131, 10), rng.choice([2, 4]))
        require(drawn.rod >= 1.25 * up[1], "the rod stands too steep")
        radii = drawn.design.cam_radii
        require(radii.min() >= 1.2 * np.ptp(radii), "the cam is too small for its stroke")
        require(35 < drawn.lead(*drawn.lengths) < 145, "four digits would not be enough")
        return drawn

    @cached_property
    def design(self) -> CamLinkage:
        return _design(self.across, self.up, self.rod)

    @property
    def lengths(self) -> tuple[float, float]:
        return self.design.crank, self.design.coupler

    def place(self, corner: int) -> complex:
        return complex(*_corners(self.across, self.up)[corner - 1])

    def lead(self, crank: float, coupler: float) -> float:
        """The angle BAC at the corner asked for, in degrees."""
        reach = abs(self.place(self.corner))
        return math.acos((reach**2 + crank**2 - coupler**2) / (2 * reach * crank)) / deg

    def crank_angle(self, crank: float, coupler: float, side: int = 1) -> float:
        ahead = side if self.corner == 4 else -side
        return (
            cmath.phase(self.place(self.corner)) / deg + ahead * self.lead(crank, coupler)
        ) % 360

    def radius(self, corner: int) -> float:
        return float(self.design.cam_radii[(corner - 1) * SIDE_STEPS])

    def statement(self) -> str:
        (left, right), (low, high) = self.across, self.up
        return f"""A slow transfer arm leads the pin C around a rectangle, from $x = {left}$ to
            {right} mm and from $y = {low}$ to {high} mm, through the corners 1, 2, 3 and 4 in that
            order. The crank AB and a disc cam turn together about the origin A, counterclockwise,
            once for each lap. The cam pushes a knife-edge follower along the $x$ axis. The pin D is
            at the knife edge, and stays to the left of C. The link DC is {self.rod} mm long. The
            figure is not to scale. {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        return _sketch()

    def parts(self) -> list[Part]:
        (crank, coupler), at = self.lengths, self.place(self.corner)
        angle = self.design.crank_angles[(self.corner - 1) * SIDE_STEPS] / deg % 360
        width = self.across[1] - self.across[0]
        return [
            Part(
                "crank",
                "Find the length AB, in mm.",
                Quantity(crank, "mm"),
                mistakes=[Mistake(2 * crank, "AC varies by twice the crank's length.")],
                possible=(0, abs(self.place(3))),
            ),
            Part(
                "coupler",
                "Find the length BC, in mm.",
                Quantity(coupler, "mm"),
                mistakes=[Mistake(coupler + crank, "That is the greatest AC, which is AB + BC.")],
                follow_through=lambda crank: abs(self.place(3)) - crank,
                other_routes=[lambda crank: abs(self.place(1)) + crank],
            ),
            Part(
                "angle",
                f"Find the direction of AB when C is at corner {self.corner}, in degrees "
                "counterclockwise from the $x$ axis.",
                Angle(angle, direction=True, positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.crank_angle(crank, coupler, side=-1),
                        "B is on the other side of AC: the crank is ahead of AC while C comes "
                        "nearer to A, and behind it while C moves away.",
                    )
                ],
                follow_through=lambda crank, coupler: self.crank_angle(crank, coupler),
            ),
            Part(
                "radius",
                "Find the cam's radius AD at that instant, in mm.",
                Quantity(self.radius(self.corner), "mm"),
                mistakes=[
                    Mistake(at.real - self.rod, "DC slopes, so it spans less than its length in x.")
                ],
            ),
            Part(
                "lift",
                "Find the follower's whole stroke, in mm.",
                Quantity(float(np.ptp(self.design.cam_radii)), "mm"),
                mistakes=[Mistake(width, "D also moves while C goes up or down.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "AB and BC lie in line when C is farthest from A, and again when it is nearest.",
            "Find the angle at A in the triangle ABC. The crank points along AC at the farthest "
            "point: on which side of AC is it as it turns on from there?",
            r"With C at $(x, y)$, $AD = x - \sqrt{DC^2 - y^2}$. Where is that greatest, and least?",
        ]

    def solution(self) -> list[str]:
        (crank, coupler), at = self.lengths, self.place(self.corner)
        near, far = (number(abs(self.place(corner)), 5) for corner in (1, 3))
        going, side, sign = (
            ("coming nearer to", "ahead of", "+")
            if self.corner == 4
            else ("moving away from", "behind", "-")
        )
        direction, lead = cmath.phase(at) / deg, self.lead(crank, coupler)
        return [
            f"""Corner 3 is farthest from A, at {far} mm, and corner 1 is nearest, at {near} mm. So
            $AB = ({far} - {near})/2 = {number(crank)}$ mm and $BC = ({far} + {near})/2 =
            {number(coupler, 5)}$ mm.""",
            rf"""At corner {self.corner}, $AC = {number(abs(at), 5)}$ mm, in the direction
            {direction:.2f}°. From $\cos\angle BAC = (AC^2 + AB^2 - BC^2)/(2\,AC \cdot AB)$,
            $\angle BAC = {lead:.2f}°$.""",
            f"""C is {going} A there, so the crank is {side} AC. Its direction is
            ${direction:.2f}° {sign} {lead:.2f}°$, that is,
            {self.crank_angle(crank, coupler):.1f}°.""",
            rf"""$AD = x - \sqrt{{DC^2 - y^2}} = {at.real:g} - \sqrt{{{self.rod}^2 - {at.imag:g}^2}}
            = {number(self.radius(self.corner))}$ mm.""",
            f"""AD grows with both $x$ and $y$. It is {number(self.radius(1))} mm at corner 1 and
            {number(self.radius(3))} mm at corner 3, so the stroke is
            {number(self.radius(3) - self.radius(1))} mm.""",
        ]
