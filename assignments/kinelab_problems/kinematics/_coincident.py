"""Coincident points on a turning guide, and their Coriolis acceleration."""

import cmath
import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Instant, Linkage, Slider, guide_bar
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.kinematics._shared import (
    BY_DRAWING,
    HALF_CORIOLIS,
    MM,
    NO_CORIOLIS,
    SIGNS,
    crank_angle,
    crank_figure,
    crank_speed,
    degrees,
    direction,
    drawn,
    require_readable,
    sense,
    size,
)


class Coriolis(
    Problem,
    name="kinematics.coriolis",
    title="A block on a turning arm",
    lesson=5,
    section="Coincident points on two links",
    level="drill",
):
    radius: int
    angle: int
    omega: int
    sliding: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        omega, sliding = rng.randint(2, 6), rng.randrange(4, 16) / 10
        omega, sliding = omega * rng.choice((1, -1)), sliding * rng.choice((1, -1))
        return cls(rng.randrange(200, 601, 50), crank_angle(rng), omega, sliding)

    @cached_property
    def state(self) -> Instant:
        b = cmath.rect(self.radius * MM, self.angle * deg)
        points = {"A": (0, 0), "B": (b.real, b.imag), "C": (1.5 * b.real, 1.5 * b.imag)}
        links = {"frame": "A", "crank": "AC", "block": "B"}
        arm = Linkage(points, links, [Slider("block", "crank", points["B"])], ("crank", "block"))
        return arm.at(speed=(self.omega, self.sliding))

    def statement(self) -> str:
        return rf"""Arm 1 turns {sense(self.omega)} at a steady {abs(self.omega)} rad/s. Block 2 is
            pulled along it, {"away from" if self.sliding > 0 else "toward"} A, at a steady
            {abs(self.sliding)} m/s. Now $l_{{AB}} = {self.radius}$ mm and
            $\theta_1 = {self.angle}^\circ$. {SIGNS}"""

    def figure(self) -> Figure:
        return crank_figure(self.state, "An arm pivoted at A, with a block B on it.", height=190)

    def parts(self) -> list[Part]:
        coriolis, normal = self.state.coriolis("block", "crank"), self.omega**2 * self.radius * MM
        heading = math.atan2(coriolis[1], coriolis[0])
        return [
            Part(
                "coriolis",
                "Find the size of the block's Coriolis acceleration, in m/s².",
                Quantity(size(coriolis), "m/s^2", positive="any"),
                mistakes=[Mistake(size(coriolis) / 2, HALF_CORIOLIS)],
            ),
            Part(
                "heading",
                "In which direction does it point? Give the angle from the $+x$ axis, in degrees.",
                direction(heading),
                mistakes=[
                    Mistake(
                        math.degrees(heading) + 180,
                        "Turn the *sliding* velocity a quarter turn the way that the arm turns.",
                    )
                ],
            ),
            Part(
                "total",
                "Find the size of the block's whole acceleration, in m/s².",
                Quantity(size(self.state.acceleration["B"]), "m/s^2", positive="any"),
                mistakes=[
                    Mistake(normal, NO_CORIOLIS),
                    Mistake(normal + size(coriolis), "The two parts are square to each other."),
                ],
                follow_through=lambda coriolis: math.hypot(normal, coriolis),
                other_routes=[
                    lambda coriolis, heading: abs(
                        cmath.rect(coriolis, (heading - self.angle) * deg) - normal
                    )
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Let $B_1$ be the point of the arm under the block. It moves on a circle.",
            r"$a_{B2} = a_{B1} + a^k + a^r$, with $a^k = 2\omega_1 v_r$. Here $a^r = 0$.",
        ]

    def solution(self) -> list[str]:
        coriolis = size(self.state.coriolis("block", "crank"))
        normal, way = self.omega**2 * self.radius * MM, self.angle + 180 * (self.sliding < 0)
        return [
            rf"""$a^k = 2\omega_1 v_r = 2 \times {abs(self.omega)} \times {abs(self.sliding)} =
            {number(coriolis)}$ m/s².""",
            f"""The sliding velocity points at {way}°. A quarter turn {sense(self.omega)}, as the
            arm turns, gives {(way + (90 if self.omega > 0 else -90)) % 360}°.""",
            rf"""The arm's point has $a_{{B1}} = \omega_1^2 l_{{AB}} = {number(normal)}$ m/s² toward
            A, square to $a^k$, and the sliding is steady. So
            $a_{{B2}} = \sqrt{{{number(normal)}^2 + {number(coriolis)}^2}} =
            {number(size(self.state.acceleration["B"]))}$ m/s².""",
        ]


class GuideBar(
    Problem,
    name="kinematics.guide-bar",
    title="A guide bar",
    lesson=5,
    section="Coincident points on two links",
    level="exam",
):
    ground: int
    crank: int
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground = rng.randrange(200, 401, 20)
        crank = 10 * round(ground * rng.uniform(0.04, 0.06))
        problem = cls(ground, crank, crank_angle(rng), crank_speed(rng))
        state, pin = problem.state, problem.speed * crank * MM
        require_readable(0.3 * pin, state.slide_velocity["block", "guide"])
        tangential = state.angular_acceleration["guide"] * size(state.position["B"])
        require_readable(0.2 * pin * problem.speed, tangential)
        return problem

    @cached_property
    def state(self) -> Instant:
        ground, crank = self.ground * MM, self.crank * MM
        bar = guide_bar(ground, crank, 1.15 * (ground + crank), angle=self.angle * deg)
        return bar.at(speed=self.speed)

    def statement(self) -> str:
        return rf"""Crank 1, $l_{{AB}} = {self.crank}$ mm, turns {sense(self.speed)} at a steady
            {abs(self.speed)} rad/s. Block 2 slides on guide 3, whose pivot C is {self.ground} mm
            straight below A. Now $\theta_1 = {self.angle}^\circ$. {SIGNS} {BY_DRAWING}"""

    def figure(self) -> Figure:
        alt = "A crank AB whose block B slides on a guide CD, pivoted at C below A."
        return crank_figure(self.state, alt, height=320)

    def parts(self) -> list[Part]:
        state = self.state
        omega, alpha = state.angular_velocity["guide"], state.angular_acceleration["guide"]
        sliding, reach = state.slide_velocity["block", "guide"], size(state.position["B"])
        across, pin = alpha * reach + 2 * omega * sliding, self.speed * self.crank * MM

        def other_side(omega3: float) -> float:
            return math.copysign(math.sqrt(pin**2 - (omega3 * reach) ** 2), sliding)

        def alpha3(omega3: float, sliding: float, coriolis: float) -> float:
            return (across - math.copysign(coriolis, omega3 * sliding)) / reach

        return [
            Part(
                "omega3",
                r"Find $\omega_3$ in rad/s, with its sign.",
                drawn(omega, "rad/s", "counterclockwise"),
                mistakes=[
                    Mistake(
                        self.speed * self.crank * MM / reach,
                        "Only the part of $v_{B2}$ square to the guide turns it.",
                    )
                ],
            ),
            Part(
                "sliding",
                "Find the block's velocity along the guide in m/s, positive away from C.",
                drawn(sliding, "m/s", "outward, up"),
                other_routes=[other_side],
            ),
            Part(
                "coriolis",
                "Find the size of the Coriolis acceleration, in m/s².",
                drawn(size(state.coriolis("block", "guide")), "m/s^2", "any"),
                mistakes=[
                    Mistake(abs(omega * sliding), HALF_CORIOLIS),
                    Mistake(
                        abs(2 * self.speed * sliding),
                        "Use the angular velocity of the guide, not of the crank.",
                    ),
                ],
                follow_through=lambda omega3, sliding: abs(2 * omega3 * sliding),
            ),
            Part(
                "alpha3",
                r"Find $\alpha_3$ in rad/s², with its sign.",
                drawn(alpha, "rad/s^2", "counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(across / reach, NO_CORIOLIS),
                    Mistake(
                        (across + 2 * omega * sliding) / reach,
                        r"The Coriolis term is reversed. Turn $v_{B3B2}$ the way of $\omega_3$.",
                    ),
                ],
                follow_through=alpha3,
                other_routes=[
                    lambda coriolis: alpha3(omega, sliding, coriolis),
                    lambda omega3, sliding: sliding * (self.speed - 2 * omega3) / reach,
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "$B_2$ is the crank pin, and $B_3$ is the point of the guide under it.",
            "In $v_{B3} = v_{B2} + v_{B3B2}$, the first is square to the guide, the last along it.",
            "$a^n_{B3} + a^t_{B3} = a_{B2} + a^k + a^r$. Project it square to the guide.",
        ]

    def solution(self) -> list[str]:
        state, pin = self.state, abs(self.speed) * self.crank * MM
        omega, alpha = state.angular_velocity["guide"], state.angular_acceleration["guide"]
        sliding, reach = state.slide_velocity["block", "guide"], size(state.position["B"])
        heading = math.degrees(state.angle["guide"]) - math.copysign(90, omega * sliding)
        return [
            f"""Drawn to scale, $l_{{CB}} = {number(reach)}$ m and the guide lies at
            ${degrees(state.angle["guide"])}$.""",
            rf"""Draw $pb_2$ square to AB, {number(pin)} m/s long. A line through $b_2$ along the
            guide and one through $p$ square to it meet at $b_3$. Read
            $v_{{B3}} = {number(abs(omega) * reach)}$ m/s, {sense(omega)} about C, so
            $\omega_3 = {number(omega)}$ rad/s. The block's sliding velocity runs from $b_3$ to
            $b_2$: ${number(sliding)}$ m/s.""",
            rf"""$a^k_{{B3B2}} = 2 \times {number(abs(omega))} \times {number(abs(sliding))} =
            {number(abs(2 * omega * sliding))}$ m/s². It is $b_2 b_3$ turned a quarter turn
            {sense(omega)}, so it points at ${number(heading % 360)}^\circ$.""",
            rf"""From $p'$ draw $a_{{B2}} = {number(pin * abs(self.speed))}$ m/s² toward A, then
            $a^k$, then a line along the guide. From $p'$ again draw
            $a^n_{{B3}} = \omega_3^2 l_{{CB}} = {number(omega**2 * reach)}$ m/s² toward C, then a
            line square to the guide. They meet at $b_3'$.""",
            rf"""Read $a^t_{{B3}} = {number(abs(alpha) * reach)}$ m/s², {sense(alpha)} about C.
            Dividing by $l_{{CB}}$, $\alpha_3 = {number(alpha)}$ rad/s².""",
        ]
