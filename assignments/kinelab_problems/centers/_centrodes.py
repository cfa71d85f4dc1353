"""The centrodes of a bar that slides in two straight guides."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import GRAY, Canvas, Figure
from kinelab.draw.linkage import paint_linkage
from kinelab.linkage import InstantCenters, Linkage, Slider
from kinelab_grader.answers import Choice, Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.centers._figures import CONVENTIONS, coordinates, numbered

SHAPES = ("A circle about $O$", "An ellipse with unequal axes", "A straight line", "A parabola")


class Trammel(
    Problem,
    name="centers.centrodes",
    title="Centrodes",
    lesson=4,
    section="Centrodes",
    level="exam",
):
    a: int
    b: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        a, b = rng.sample(range(80, 161, 10), 2)
        drawn = cls(a, b, rng.choice([60, 70, 75, 90, 105, 120]), rng.randrange(200, 801, 100))
        require(min(drawn.center[1], a - drawn.linkage.points["B"][0]) > 35, "nearly a dead pose")
        return drawn

    @cached_property
    def linkage(self) -> Linkage:
        x, y = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        points = {"A": (self.a, 0), "B": (self.b * x, self.b * y)}
        return numbered(points, " A AB B", Slider("1"), Slider("3", direction=(-x, -y)))

    @cached_property
    def centers(self) -> InstantCenters:
        return self.linkage.instant_centers()

    @property
    def center(self) -> tuple[float, float]:
        return self.centers["2", "frame"].point

    def statement(self) -> str:
        return f"""The ends of bar 2 move on two straight lines through the origin $O$: $A$ on the
            $x$ axis, and $B$ on a line at {self.angle}° to it. The frame is link 4. Just now
            $OA = {self.a}$ mm, $OB = {self.b}$ mm, and $A$ moves to the right at {self.speed}
            mm/s. {CONVENTIONS}"""

    def figure(self) -> Figure:
        canvas, points = Canvas(340, 240), self.linkage.points
        canvas.line([points["B"], (0, 0)], color=GRAY, width=1, style="center")
        canvas.arrow((0, 0), (1.4 * self.a, 0), "$x$", color=GRAY, width=0.8)
        canvas.angle((0, 0), 0, math.radians(self.angle), f"{self.angle}°")
        canvas.dot((0, 0), "$O$")
        paint_linkage(canvas, self.linkage, link_labels=True, driver="$v_A$")
        return canvas.figure(
            f"A bar AB joins two blocks on guides that meet at {self.angle}° at O."
        )

    def parts(self) -> list[Part]:
        radius = math.hypot(*self.center)
        return [
            Part("p24", "Locate $P_{24}$, with $y$ upward.", Point(self.center), weight=2),
            Part(
                "spin",
                r"Find $\omega_2$, with its sign.",
                Quantity(
                    self.centers.angular_velocity("2", self.speed),
                    "rad/s",
                    positive="counterclockwise",
                ),
                follow_through=lambda p24: self.speed / p24[1],
            ),
            Part("shape", "What is the bar's fixed centrode?", Choice(SHAPES[0], SHAPES)),
            Part(
                "moving_radius",
                "Its moving centrode is a circle. Find the radius.",
                Quantity(radius / 2, "mm"),
                weight=2,
                mistakes=[Mistake(radius, "$OP_{24}$ is the moving centrode's diameter.")],
                follow_through=lambda p24: math.hypot(*p24) / 2,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Draw the normal to each end's path.",
            "$OAP_{24}B$ has right angles at $A$ and $B$, so one circle holds all four corners.",
        ]

    def solution(self) -> list[str]:
        angle, radius = rf"{self.angle}^\circ", math.hypot(*self.center)
        return [
            rf"""The normals to the guides at $A$ and $B$ cross at $P_{{24}}$. So $x = OA$, and
            $x \cos {angle} + y \sin {angle} = OB$ gives $P_{{24}} = {coordinates(self.center)}$
            mm.""",
            rf"""$A$ is straight below $P_{{24}}$ and moves to the right: $\omega_2 = {self.speed}/
            {signed(self.center[1])} = {number(self.speed / self.center[1])}$ rad/s.""",
            rf"""$O$, $A$, $P_{{24}}$ and $B$ lie on a circle with the diameter $OP_{{24}} =
            AB/\sin {angle} = {number(radius)}$ mm. That is the same in every pose, so the fixed
            centrode is a circle about $O$.""",
            f"""The circle through $A$, $B$ and $P_{{24}}$ keeps its size and its chord $AB$, so it
            moves with the bar. It is the moving centrode, of radius ${number(radius / 2)}$ mm.""",
        ]
