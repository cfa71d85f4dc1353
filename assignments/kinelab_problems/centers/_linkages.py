"""Velocities of a four-bar and of a six-bar built on it, by instant centers."""

import math
from functools import cached_property, partial
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import InstantCenters, Slider
from kinelab_grader.answers import Count, Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.centers._arms import MEASURES, Measure, Spot, passed_on
from kinelab_problems.centers._figures import CONVENTIONS, coordinates, listing, numbered, with_axes

SWAPPED = "This is the other center that Kennedy's theorem gives. Check which links each joins."
UPSIDE_DOWN = "The ratio is upside down: the link whose pivot is nearer the center turns faster."
SPEEDS = [speed for speed in range(-30, 31, 2) if abs(speed) >= 6]


def _draw_four_bar(rng: Random) -> tuple[Spot, Spot, int]:
    ground = rng.randrange(80, 131, 10)
    b = rng.choice([-30, -20, -10, 10, 20, 30]), rng.randrange(20, 41, 10)
    c = ground + rng.choice([-40, -30, -20, -10, 10, 20]), b[1] + rng.choice([20, 30, 40, 50])
    require(c[0] - b[0] >= 40, "a cramped figure")
    return b, c, ground


def _require_near(centers: InstantCenters, *links: tuple[str, str]) -> None:
    for ends in links:
        distance = math.hypot(*centers[ends].point)
        require(10 <= distance <= 400, "a center is too near the origin, or too far, to be fair")


class FourBar(
    Problem,
    name="centers.four-bar",
    title="Centers of a four-bar",
    lesson=4,
    section="Kennedy's theorem",
):
    b: Spot
    c: Spot
    ground: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(*_draw_four_bar(rng), rng.choice(SPEEDS))
        _require_near(drawn.centers, ("1", "3"), ("2", "frame"))
        return drawn

    @cached_property
    def centers(self) -> InstantCenters:
        points = {"A": (0, 0), "B": self.b, "C": self.c, "D": (self.ground, 0)}
        return numbered(points, "AD AB BC DC").instant_centers()

    def coupler_speed(self, measure: Measure, p24: Spot) -> float:
        return passed_on(measure, self.speed, self.b, (0, 0), p24)

    def rocker_from_coupler(self, measure: Measure, p24: Spot) -> float:
        return passed_on(measure, self.coupler_speed(measure, p24), self.c, p24, (self.ground, 0))

    def coupler_from_rocker(self, measure: Measure, p24: Spot, rocker_speed: float) -> float:
        return passed_on(measure, rocker_speed, self.c, (self.ground, 0), p24)

    def statement(self) -> str:
        return rf"""At this instant the pins of a four-bar are at {listing(self.centers.linkage)},
            in mm. The frame is link 4. Crank 1 turns at $\omega_1 = {self.speed}$ rad/s.
            {CONVENTIONS}"""

    def figure(self) -> Figure:
        return with_axes(self.centers.linkage, self.speed)

    def parts(self) -> list[Part]:
        p13, p24 = self.centers["1", "3"].point, self.centers["2", "frame"].point
        omega = {link: self.centers.angular_velocity(link, self.speed) for link in "23"}
        through_b = [partial(self.coupler_speed, measure) for measure in MEASURES]
        through_c = [partial(self.coupler_from_rocker, measure) for measure in MEASURES]
        return [
            Part(
                "count",
                "How many instant centers has the mechanism?",
                Count(len(self.centers)),
                mistakes=[Mistake(3, "The frame counts as a link in $N(N - 1)/2$.")],
            ),
            Part("p13", "Locate $P_{13}$.", Point(p13), weight=2, mistakes=[Mistake(p24, SWAPPED)]),
            Part("p24", "Locate $P_{24}$.", Point(p24), weight=2, mistakes=[Mistake(p13, SWAPPED)]),
            Part(
                "rocker_speed",
                r"Find $\omega_3$, with its sign.",
                Quantity(omega["3"], "rad/s", positive="counterclockwise"),
                weight=2,
                mistakes=[Mistake(self.speed**2 / omega["3"], UPSIDE_DOWN)],
                follow_through=lambda p13: self.speed * p13[0] / (p13[0] - self.ground),
                other_routes=[partial(self.rocker_from_coupler, measure) for measure in MEASURES],
            ),
            Part(
                "coupler_speed",
                r"Find $\omega_2$, with its sign.",
                Quantity(omega["2"], "rad/s", positive="counterclockwise"),
                weight=2,
                follow_through=through_b[0],
                other_routes=through_b[1:] + through_c,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The pins are four of the centers. Each other one is where two opposite sides cross.",
            "$P_{13}$ has one velocity, whether you take it on link 1 or on link 3.",
            "$B$ is on the crank, which turns about $A$, and on the coupler, about $P_{24}$.",
        ]

    def solution(self) -> list[str]:
        p13, p24 = self.centers["1", "3"].point, self.centers["2", "frame"].point
        omega = {link: self.centers.angular_velocity(link, self.speed) for link in "23"}
        (xb, yb), (xc, yc) = self.b, self.c
        return [
            r"Four links have $4 \times 3/2 = 6$ centers. $A$, $B$, $C$ and $D$ are four of them.",
            rf"""$P_{{13}}$ is on $BC$ and on $AD$, the $x$ axis: $x_{{13}} = x_B - y_B\,
            \frac{{x_C - x_B}}{{y_C - y_B}} = {xb} - {yb} \times \frac{{{xc - xb}}}{{{yc - yb}}}
            = {number(p13[0])}$ mm. So $P_{{13}} = {coordinates(p13)}$ mm.""",
            rf"""$P_{{24}}$ is on $AB$ and on $DC$. Solve $s\,{coordinates(self.b)} =
            ({self.ground},\ 0) + t\,{coordinates((xc - self.ground, yc))}$ to get
            $s = {number(p24[1] / yb)}$, so $P_{{24}} = {coordinates(p24)}$ mm.""",
            rf"""At $P_{{13}}$, $\omega_1 (x_{{13}} - x_A) = \omega_3 (x_{{13}} - x_D)$, so
            $\omega_3 = {self.speed} \times {signed(p13[0])}/{signed(p13[0] - self.ground)} =
            {number(omega["3"])}$ rad/s.""",
            rf"""At $B$, $\omega_1 (y_B - y_A) = \omega_2 (y_B - y_{{24}})$, so $\omega_2 =
            {self.speed} \times {yb}/{signed(yb - p24[1])} = {number(omega["2"])}$ rad/s.""",
        ]


class SixBar(
    Problem,
    name="centers.six-bar",
    title="Across a six-bar",
    lesson=4,
    section="Six links, step by step",
    level="exam",
):
    b: Spot
    c: Spot
    ground: int
    e: Spot
    f: Spot
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        b, c, ground = _draw_four_bar(rng)
        e = max(c[0], ground) + rng.choice([20, 30]), c[1] + rng.choice([-20, -10, 10])
        f = e[0] + rng.randrange(70, 101, 10), rng.choice([20, 30, 40])
        require(e[1] - f[1] >= 10, "the rod should slope")
        drawn = cls(b, c, ground, e, f, rng.choice(SPEEDS))
        _require_near(drawn.centers, ("1", "3"), ("1", "5"))
        return drawn

    @cached_property
    def centers(self) -> InstantCenters:
        points = {"A": (0, 0), "B": self.b, "C": self.c, "D": (self.ground, 0)}
        points |= {"E": self.e, "F": self.f}
        return numbered(points, "AD AB BC DCE EF F", Slider("5")).instant_centers()

    def statement(self) -> str:
        return rf"""The pins of this feed mechanism are at {listing(self.centers.linkage)}, in mm.
            Block 5 slides parallel to the $x$ axis, and the frame is link 6. Crank 1 turns at
            $\omega_1 = {self.speed}$ rad/s. {CONVENTIONS}"""

    def figure(self) -> Figure:
        return with_axes(self.centers.linkage, self.speed, width=540)

    def parts(self) -> list[Part]:
        p13, p35, p15 = (self.centers[a, b].point for a, b in ("13", "35", "15"))
        velocity = self.centers.velocity("5", "F", self.speed)[0]
        return [
            Part(
                "relative",
                "How many of its instant centers are relative, not absolute?",
                Count(sum(not center.absolute for center in self.centers.values())),
                mistakes=[Mistake(len(self.centers), "Leave out those shared with the frame.")],
            ),
            Part("p13", "Locate $P_{13}$.", Point(p13), weight=2),
            Part("p35", "Locate $P_{35}$.", Point(p35), weight=2),
            Part(
                "p15",
                "Locate $P_{15}$.",
                Point(p15),
                weight=2,
                follow_through=lambda p13, p35: (
                    0,
                    p13[1] - p13[0] * (p35[1] - p13[1]) / (p35[0] - p13[0]),
                ),
            ),
            Part(
                "block_speed",
                "Find the block's velocity, positive to the right.",
                Quantity(velocity, "mm/s", positive="right"),
                weight=2,
                follow_through=lambda p15: -self.speed * p15[1],
                other_routes=[
                    lambda p13, p35: -self.speed * p13[0] / (p13[0] - self.ground) * p35[1]
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Draw the circle diagram. Links 1, 2, 3, 6 make one loop, and 3, 4, 5, 6 another.",
            "The chord 15 closes the triangles 1-3-5 and 1-6-5.",
        ]

    def solution(self) -> list[str]:
        p13, p35, p15 = (self.centers[a, b].point for a, b in ("13", "35", "15"))
        return [
            r"There are $6 \times 5/2 = 15$ centers. Five involve the frame, so 10 are relative.",
            f"$P_{{13}}$ is where $BC$ crosses $AD$: ${coordinates(p13)}$ mm.",
            f"""$P_{{56}}$ is at infinity, straight up. So $P_{{35}}$ is where $EF$ crosses the
            vertical through $D$: ${coordinates(p35)}$ mm.""",
            rf"""$P_{{15}}$ is where $P_{{13}}P_{{35}}$ crosses the vertical through $A$:
            $x_{{15}} = 0$ and $y_{{15}} = {number(p35[1])} \times {signed(-p13[0])}/
            {signed(p35[0] - p13[0])} = {number(p15[1])}$ mm. So
            $P_{{15}} = {coordinates(p15)}$ mm.""",
            rf"""The block moves like the crank's point $P_{{15}}$: $v_5 = -\omega_1 y_{{15}} =
            {number(-self.speed * p15[1])}$ mm/s.""",
        ]
