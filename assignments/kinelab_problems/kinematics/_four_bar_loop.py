"""The four-bar's loop equation, and the driver's limits."""

import cmath
import math
from collections.abc import Callable
from functools import cached_property, partial
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Instant, Linkage, four_bar
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.kinematics._shared import (
    MM,
    SIGNS,
    crank_angle,
    crank_figure,
    crank_speed,
    degrees,
    direction,
    require_readable,
    sense,
)

# Ground, crank, coupler and rocker, in mm.
Lengths = tuple[int, int, int, int]
ANGLES = {"coupler": ("B", r"$\theta_2$"), "rocker": ("D", r"$\theta_3$")}
ALT = "A four-bar: crank AB, coupler BC and rocker DC, with D to the right of A."
OTHER_ASSEMBLY = "This is the other assembly, with C on the far side of the line BD."
STOPS = STRETCHED, EXTENDED, FLAT, PERPENDICULAR = (
    "BC and CD are in line",
    "AB and BC are in line",
    "AB and AD are in line",
    "BC is square to CD",
)


def draw_crank_rocker(rng: Random) -> Lengths:
    ground, crank = rng.randrange(160, 221, 10), rng.randrange(60, 91, 10)
    coupler, rocker = rng.randrange(140, 201, 10), rng.randrange(110, 161, 10)
    require(ground + crank < coupler + rocker, "the crank must turn fully")
    require(ground - crank > abs(coupler - rocker), "the crank must turn fully")
    return ground, crank, coupler, rocker


def assembled(lengths: Lengths, angle: float | None, flipped: bool = False) -> Linkage:
    ground, crank, coupler, rocker = (length * MM for length in lengths)
    return four_bar(ground, crank, coupler, rocker, angle=angle, flipped=flipped)


def _dimensions(lengths: Lengths) -> str:
    ground, crank, coupler, rocker = lengths
    return rf"""In this four-bar $l_1 = AB = {crank}$, $l_2 = BC = {coupler}$, $l_3 = DC = {rocker}$
            and $l_4 = AD = {ground}$ mm, with AD along the $x$ axis. $\theta_1$, $\theta_2$ and
            $\theta_3$ are the directions from A to B, from B to C and from D to C."""


class FourBarLoop(
    Problem,
    name="kinematics.four-bar-loop",
    title="A four-bar's loop",
    lesson=6,
    section="The four-bar",
    level="exam",
):
    lengths: Lengths
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        problem = cls(draw_crank_rocker(rng), crank_angle(rng), crank_speed(rng))
        theta, first = problem.state.angle, problem.angle * deg
        require(math.sin(theta["rocker"] - theta["coupler"]) > 0.6, "near a toggle")
        require_readable(0.3, *(math.sin(first - theta[link]) for link in ANGLES))
        require_readable(0.15 * problem.speed**2, problem.state.angular_acceleration["rocker"])
        return problem

    @cached_property
    def state(self) -> Instant:
        return assembled(self.lengths, self.angle * deg).at(speed=self.speed)

    def statement(self) -> str:
        return rf"""{_dimensions(self.lengths)} The crank is at $\theta_1 = {self.angle}^\circ$ and
            turns {sense(self.speed)} at a steady {abs(self.speed)} rad/s. {SIGNS}"""

    def figure(self) -> Figure:
        return crank_figure(self.state, ALT + " C is above AD.", ANGLES)

    def rates(self, theta2: float, theta3: float) -> tuple[float, float]:
        _, crank, coupler, rocker = self.lengths
        common = self.speed * crank / math.sin((theta3 - theta2) * deg)
        return (
            common * math.sin((self.angle - theta3) * deg) / coupler,
            common * math.sin((self.angle - theta2) * deg) / rocker,
        )

    def rocker_rate(
        self, part: Callable[[float], float], theta2: float, theta3: float, omega2: float
    ) -> float:
        """From the sine or the cosine ``part`` of the velocity equation."""
        _, crank, coupler, rocker = self.lengths
        known = self.speed * crank * part(self.angle * deg) + omega2 * coupler * part(theta2 * deg)
        return known / (rocker * part(theta3 * deg))

    def alpha(self, theta2: float, theta3: float, omega2: float, omega3: float) -> float:
        _, crank, coupler, rocker = self.lengths
        gap = (theta3 - theta2) * deg
        known = self.speed**2 * crank * math.cos((self.angle - theta2) * deg) + omega2**2 * coupler
        return (known - omega3**2 * rocker * math.cos(gap)) / (rocker * math.sin(gap))

    def parts(self) -> list[Part]:
        theta, omega = self.state.angle, self.state.angular_velocity
        ground, crank, coupler, rocker = self.lengths
        other = assembled(self.lengths, self.angle * deg, flipped=True).at().angle
        to_d = ground - cmath.rect(crank, self.angle * deg)

        def to_c(theta3: float) -> complex:
            return (to_d + cmath.rect(rocker, theta3 * deg)) / coupler

        def by_cosine(theta3: float) -> float:
            return math.copysign(math.acos(to_c(theta3).real), to_c(theta3).imag) / deg

        return [
            Part(
                "theta3",
                r"Find $\theta_3$ in degrees, for the assembly shown.",
                direction(theta["rocker"]),
                weight=2,
                mistakes=[Mistake(other["rocker"] / deg, OTHER_ASSEMBLY)],
            ),
            Part(
                "theta2",
                r"Find $\theta_2$ in degrees.",
                direction(theta["coupler"]),
                follow_through=lambda theta3: cmath.phase(to_c(theta3)) / deg,
                other_routes=[lambda theta3: math.asin(to_c(theta3).imag) / deg, by_cosine],
            ),
            Part(
                "omega2",
                r"Find $\omega_2$ in rad/s, with its sign.",
                Quantity(omega["coupler"], "rad/s", positive="counterclockwise"),
                follow_through=lambda theta2, theta3: self.rates(theta2, theta3)[0],
            ),
            Part(
                "omega3",
                r"Find $\omega_3$ in rad/s, with its sign.",
                Quantity(omega["rocker"], "rad/s", positive="counterclockwise"),
                follow_through=lambda theta2, theta3: self.rates(theta2, theta3)[1],
                other_routes=[partial(self.rocker_rate, part) for part in (math.sin, math.cos)],
            ),
            Part(
                "alpha3",
                r"Find $\alpha_3$ in rad/s², with its sign. Keep four digits as you work.",
                Quantity(
                    self.state.angular_acceleration["rocker"],
                    "rad/s^2",
                    positive="counterclockwise",
                ),
                weight=2,
                mistakes=[
                    Mistake(
                        self.alpha(theta["coupler"] / deg, theta["rocker"] / deg, 0, 0),
                        r"The terms in $\omega_2^2$ and $\omega_3^2$ are missing.",
                    )
                ],
                follow_through=self.alpha,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The loop is $l_1 e^{i\theta_1} + l_2 e^{i\theta_2} = l_4 + l_3 e^{i\theta_3}$.",
            r"Put $\theta_2$ alone on one side, and square and add the two parts to remove it.",
            r"Differentiate, multiply by $e^{-i\theta_2}$ and keep the real part: link 2's "
            "unknown drops out.",
        ]

    def solution(self) -> list[str]:
        ground, crank, coupler, rocker = self.lengths
        theta, omega = self.state.angle, self.state.angular_velocity
        x, y = ground - crank * math.cos(self.angle * deg), -crank * math.sin(self.angle * deg)
        c = (coupler**2 - rocker**2 - x**2 - y**2) / (2 * rocker)
        return [
            rf"""From B to D is $x = l_4 - l_1\cos\theta_1 = {number(x)}$ and
            $y = -l_1\sin\theta_1 = {number(y)}$ mm: a length $d = {number(math.hypot(x, y))}$ mm at
            $\varphi = {degrees(math.atan2(y, x))}$.""",
            rf"""The loop is $l_2 e^{{i\theta_2}} = d e^{{i\varphi}} + l_3 e^{{i\theta_3}}$. Equal
            sizes give $\cos(\theta_3 - \varphi) = \dfrac{{l_2^2 - l_3^2 - d^2}}{{2 l_3 d}} =
            {number(c / math.hypot(x, y))}$. C is left of the line from B to D, so take the positive
            root: $\theta_3 = {degrees(theta["rocker"])}$.""",
            rf"""$\tan\theta_2 = \dfrac{{y + l_3\sin\theta_3}}{{x + l_3\cos\theta_3}} =
            \dfrac{{{number(coupler * math.sin(theta["coupler"]))}}}
            {{{number(coupler * math.cos(theta["coupler"]))}}}$, so
            $\theta_2 = {degrees(theta["coupler"])}$.""",
            rf"""With $\omega_1 = {self.speed}$ rad/s,
            $\omega_2 = \omega_1\dfrac{{l_1\sin(\theta_1 - \theta_3)}}{{l_2\sin(\theta_3 -
            \theta_2)}} = {number(omega["coupler"])}$ rad/s and
            $\omega_3 = \omega_1\dfrac{{l_1\sin(\theta_1 - \theta_2)}}{{l_3\sin(\theta_3 -
            \theta_2)}} = {number(omega["rocker"])}$ rad/s.""",
            rf"""$\alpha_3 = \dfrac{{\omega_1^2 l_1\cos(\theta_1 - \theta_2) + \omega_2^2 l_2 -
            \omega_3^2 l_3\cos(\theta_3 - \theta_2)}}{{l_3\sin(\theta_3 - \theta_2)}} =
            {number(self.state.angular_acceleration["rocker"])}$ rad/s².""",
        ]


class DriverRange(
    Problem,
    name="kinematics.singular",
    title="Where the driver stops",
    lesson=6,
    section="Singular positions",
    level="drill",
):
    lengths: Lengths

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, crank = rng.randrange(150, 221, 10), rng.randrange(80, 131, 10)
        coupler, rocker = rng.randrange(80, 141, 10), rng.randrange(80, 141, 10)
        require(ground - crank > abs(coupler - rocker), "the links must not fold")
        cosine = (ground**2 + crank**2 - (coupler + rocker) ** 2) / (2 * ground * crank)
        require(-0.75 < cosine < 0.2, "the driver must stop well short of the axis")
        return cls((ground, crank, coupler, rocker))

    @cached_property
    def bars(self) -> Linkage:
        return assembled(self.lengths, 50 * deg)

    def crank_at(self, why: str) -> float | None:
        """The crank's angle where the chosen condition holds, by the cosine rule."""
        if why == FLAT:
            return None  # there is nothing to work out
        ground, crank, coupler, rocker = self.lengths
        near, far = {
            STRETCHED: (crank, coupler + rocker),
            EXTENDED: (crank + coupler, rocker),
            PERPENDICULAR: (crank, math.hypot(coupler, rocker)),
        }[why]
        return math.acos((ground**2 + near**2 - far**2) / (2 * ground * near)) / deg

    def rocker_at(self, why: str, limit: float) -> float | None:
        if why == FLAT:
            return None
        ground, crank, coupler, rocker = self.lengths
        on_line = cmath.rect(crank + coupler if why == EXTENDED else crank, limit * deg)
        aside = math.atan2(coupler, rocker) if why == PERPENDICULAR else 0
        return (cmath.phase(on_line - ground) - aside) / deg

    def statement(self) -> str:
        return (
            f"{_dimensions(self.lengths)} Link 1 is turned counterclockwise until it stops. {SIGNS}"
        )

    def figure(self) -> Figure:
        return crank_figure(self.bars.at(), ALT, ANGLES, height=200)

    def parts(self) -> list[Part]:
        limit = self.bars.driver_range[1]
        return [
            Part(
                "why",
                "What is true when it stops?",
                Choice(STRETCHED, STOPS),
                mistakes=[Mistake(EXTENDED, "There link 3 turns back, but link 1 goes on.")],
            ),
            Part(
                "limit",
                r"Find $\theta_1$ there, in degrees.",
                Angle(limit / deg, positive="counterclockwise"),
                weight=2,
                mistakes=[Mistake(180 - limit / deg, "The cosine has the wrong sign.")],
                follow_through=self.crank_at,
                possible=(0, 180),
            ),
            Part(
                "theta3",
                r"Find $\theta_3$ there, in degrees.",
                direction(self.bars.at(limit).angle["rocker"]),
                follow_through=self.rocker_at,
                other_routes=[partial(self.rocker_at, STRETCHED)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The velocity equations have the determinant $l_2 l_3 \sin(\theta_3 - \theta_2)$.",
            "How far apart can B and D get? Use the cosine rule in the triangle ABD.",
        ]

    def solution(self) -> list[str]:
        ground, crank, coupler, rocker = self.lengths
        limit = self.bars.driver_range[1]
        x, y = crank * math.cos(limit) - ground, crank * math.sin(limit)
        return [
            rf"""As $\theta_1$ grows, B moves away from D. It can go no farther than
            $l_2 + l_3 = {coupler + rocker}$ mm, with BC and CD in line. There
            $\sin(\theta_3 - \theta_2) = 0$, and the two assemblies meet.""",
            rf"""$\cos\theta_1 = \dfrac{{{crank}^2 + {ground}^2 - {coupler + rocker}^2}}{{2 \times
            {crank} \times {ground}}} = {number(math.cos(limit))}$, so
            $\theta_1 = {degrees(limit)}$.""",
            rf"""Link 3 then points from D toward B, along $({number(x)}, {number(y)})$ mm:
            $\theta_3 = {degrees(math.atan2(y, x))}$.""",
        ]
