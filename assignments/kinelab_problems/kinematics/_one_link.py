"""Velocity polygons and images, from the relative motion of two points of one link."""

import cmath
import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Instant, Linkage, Slider, four_bar
from kinelab.units import deg
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.kinematics._shared import (
    ABSOLUTE_FOR_RELATIVE,
    BY_DRAWING,
    MM,
    SIGNS,
    crank_angle,
    crank_figure,
    crank_speed,
    degrees,
    drawn,
    require_readable,
    sense,
    signed_size,
    size,
    sketch,
)


class Image(
    Problem,
    name="kinematics.image",
    title="A sliding bar",
    lesson=5,
    section="The image principle",
    level="drill",
):
    length: int
    to_point: int
    slope: int
    speed: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        length, slope = rng.randrange(400, 1001, 100), rng.choice((25, 30, 35, 40, 50, 55, 60))
        speed = rng.choice((1, -1)) * rng.randrange(4, 21, 2) / 10
        return cls(length, length * rng.choice((3, 4, 6, 7)) // 10, slope, speed)

    @cached_property
    def state(self) -> Instant:
        x, y = (self.length * MM * f(self.slope * deg) for f in (math.cos, math.sin))
        share = self.to_point / self.length
        points = {"B": (-x, 0), "C": (0, y), "E": (x * (share - 1), y * share)}
        links = {"frame": "", "shoe": "B", "bar": "BCE", "block": "C"}
        sliders = [Slider("shoe"), Slider("block", direction=(0, 1))]
        return Linkage(points, links, sliders, "shoe").at(speed=self.speed)

    def statement(self) -> str:
        return rf"""Bar 2 joins block 1, on a level guide, to block 3, on an upright one. Its length
            is $l_{{BC}} = {self.length}$ mm, and E lies on it {self.to_point} mm from B. Block 1
            moves {"right" if self.speed > 0 else "left"} at a steady {abs(self.speed)} m/s, and now
            the direction from B to C is $\theta_2 = {self.slope}^\circ$. {SIGNS} {BY_DRAWING}"""

    def figure(self) -> Figure:
        canvas = sketch(self.state, {"bar": ("B", r"$\theta_2$")}, 220)
        x, step = self.state.position["B"][0], 0.1 * self.length * MM
        half = math.copysign(step, self.speed)
        canvas.arrow((x - half, -1.3 * step), (x + half, -1.3 * step), "$v_B$")
        return canvas.figure(
            "A bar rises from block B on a floor to block C on a wall at its right."
        )

    def parts(self) -> list[Part]:
        state, length, slope = self.state, self.length * MM, self.slope * deg
        omega, rise = state.angular_velocity["bar"], state.velocity["C"][1]
        share = self.to_point / self.length

        def from_image(omega2: float) -> float:
            return math.hypot((1 - share) * self.speed, share * omega2 * length * math.cos(slope))

        def from_b(omega2: float) -> float:
            return abs(self.speed + 1j * omega2 * cmath.rect(share * length, slope))

        return [
            Part(
                "omega2",
                r"Find $\omega_2$ in rad/s, with its sign.",
                drawn(omega, "rad/s", "counterclockwise"),
                mistakes=[Mistake(rise / length, ABSOLUTE_FOR_RELATIVE)],
            ),
            Part(
                "speed_e",
                "Find the speed of E in m/s, from the velocity image.",
                drawn(size(state.velocity["E"]), "m/s", "any"),
                mistakes=[
                    Mistake(
                        (1 - share) * abs(self.speed) + share * abs(rise),
                        "Velocities are vectors: divide the line $bc$, not the two speeds.",
                    )
                ],
                follow_through=from_image,
                other_routes=[from_b],
            ),
            Part(
                "acceleration_c",
                "Find the acceleration of C in m/s², positive upward.",
                drawn(state.acceleration["C"][1], "m/s^2", "up"),
                mistakes=[
                    Mistake(-(omega**2) * length, "This is $a^n_{CB}$ alone. Add $a^t_{CB}$."),
                ],
                follow_through=lambda omega2: -(omega2**2) * length / math.sin(slope),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "In $v_C = v_B + v_{CB}$, $v_C$ is upright and $v_{CB}$ is square to the bar.",
            "The image $e$ divides $bc$ as E divides BC.",
            r"B has no acceleration, so $a_C = a^n_{CB} + a^t_{CB}$, with $a^n = \omega_2^2 l$.",
        ]

    def solution(self) -> list[str]:
        state, length = self.state, self.length * MM
        omega, rise = state.angular_velocity["bar"], state.velocity["C"][1]
        share = self.to_point / self.length
        return [
            rf"""Draw $pb$ level, {abs(self.speed)} m/s long. An upright through $p$ and a line
            through $b$ square to BC meet at $c$. In this right triangle
            $v_{{CB}} = v_B/\sin\theta_2 = {number(abs(omega) * length)}$ m/s and
            $v_C = v_B/\tan\theta_2 = {number(abs(rise))}$ m/s.""",
            rf"""Placed at C, the vector $bc$ turns the bar {sense(omega)} about B, so
            $\omega_2 = {number(omega)}$ rad/s, of size $v_{{CB}}/l_{{BC}}$.""",
            rf"""Put $e$ on $bc$ with $be/bc = BE/BC = {number(share)}$. Then
            $v_E = pe = \sqrt{{{number((1 - share) * abs(self.speed))}^2 +
            {number(share * abs(rise))}^2}} = {number(size(state.velocity["E"]))}$ m/s.""",
            rf"""From $p'$ draw $a^n_{{CB}} = \omega_2^2 l_{{BC}} = {number(omega**2 * length)}$
            m/s² in the direction C → B. The square to it meets the upright below $p'$:
            $a_C = -a^n_{{CB}}/\sin\theta_2 = {number(state.acceleration["C"][1])}$ m/s².""",
        ]


class FourBarVelocities(
    Problem,
    name="kinematics.four-bar-polygon",
    title="A four-bar's velocity polygon",
    lesson=5,
    level="exam",
    section="Two points of one link",
):
    lengths: tuple[int, int, int, int]
    point: tuple[int, int]
    angle: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, crank = rng.randrange(160, 221, 10), rng.randrange(60, 91, 10)
        coupler, rocker = rng.randrange(140, 201, 10), rng.randrange(110, 161, 10)
        point = rng.randrange(60, 101, 10), rng.randrange(40, 71, 10)
        problem = cls((ground, crank, coupler, rocker), point, crank_angle(rng), crank_speed(rng))
        state, pin = problem.state, problem.speed * crank * MM
        require(math.sin(state.angle["rocker"] - state.angle["coupler"]) > 0.7, "near a toggle")
        relative = size(state.velocity["C"] - state.velocity["B"])
        require_readable(0.35 * pin, relative, size(state.velocity["C"]), size(state.velocity["E"]))
        return problem

    @cached_property
    def state(self) -> Instant:
        ground, crank, coupler, rocker = (length * MM for length in self.lengths)
        point = self.point[0] * MM, self.point[1] * MM
        bars = four_bar(ground, crank, coupler, rocker, coupler_point=point, angle=self.angle * deg)
        points = {name.replace("P", "E"): at for name, at in bars.points.items()}
        return Linkage(points, {**bars.links, "coupler": "BCE"}, (), "crank").at(speed=self.speed)

    def statement(self) -> str:
        ground, crank, coupler, rocker = self.lengths
        return rf"""In this four-bar $l_{{AB}} = {crank}$, $l_{{BC}} = {coupler}$,
            $l_{{CD}} = {rocker}$ and $l_{{AD}} = {ground}$ mm, and AD is level. From B, the point E
            of the coupler is {self.point[0]} mm along BC and {self.point[1]} mm square to it, on
            the side shown. The crank is at $\theta_1 = {self.angle}^\circ$ and turns
            {sense(self.speed)} at {abs(self.speed)} rad/s. {SIGNS} {BY_DRAWING}"""

    def figure(self) -> Figure:
        return crank_figure(self.state, "A four-bar ABCD with C above AD, and E above BC.")

    def parts(self) -> list[Part]:
        state, coupler = self.state, self.lengths[2] * MM
        omega, relative = state.angular_velocity, state.velocity["C"] - state.velocity["B"]
        b, c, d, e = (complex(*state.position[name]) for name in "BCDE")
        mirrored = b + (c - b) * ((e - b) / (c - b)).conjugate()
        pin = complex(*state.velocity["B"])

        def rocker(omega2: float) -> float:
            return signed_size(pin + 1j * omega2 * (c - b), 1j * (c - d)) / abs(c - d)

        def from_image(omega3: float) -> float:
            return abs(pin + (1j * omega3 * (c - d) - pin) * (e - b) / (c - b))

        return [
            Part(
                "omega2",
                r"Find the coupler's $\omega_2$ in rad/s, with its sign.",
                drawn(omega["coupler"], "rad/s", "counterclockwise"),
                mistakes=[
                    Mistake(
                        math.copysign(size(state.velocity["C"]) / coupler, omega["coupler"]),
                        ABSOLUTE_FOR_RELATIVE,
                    )
                ],
            ),
            Part(
                "omega3",
                r"Find the rocker's $\omega_3$ in rad/s, with its sign.",
                drawn(omega["rocker"], "rad/s", "counterclockwise"),
                mistakes=[
                    Mistake(
                        math.copysign(size(relative) / self.lengths[3] / MM, omega["rocker"]),
                        "The rocker turns about the fixed D, so use $pc$, not $bc$.",
                    )
                ],
                other_routes=[rocker],
            ),
            Part(
                "speed_e",
                "Find the speed of E in m/s.",
                drawn(size(state.velocity["E"]), "m/s", "any"),
                mistakes=[
                    Mistake(
                        size(state.coincident("coupler", (mirrored.real, mirrored.imag))[0]),
                        "The image is mirrored: $b$, $c$, $e$ must run the same way as B, C, E.",
                    )
                ],
                follow_through=lambda omega2: abs(pin + 1j * omega2 * (e - b)),
                other_routes=[from_image],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Draw the linkage to scale first: the polygon takes its directions from it.",
            "In $v_C = v_B + v_{CB}$, $v_C$ is square to CD and $v_{CB}$ is square to BC.",
            "The image is similar to the link, and its corners run in the same order.",
        ]

    def solution(self) -> list[str]:
        state, (_, crank, coupler, rocker) = self.state, (n * MM for n in self.lengths)
        omega2, omega3 = (state.angular_velocity[link] for link in ("coupler", "rocker"))
        return [
            f"""Drawn to scale, BC lies at ${degrees(state.angle["coupler"])}$ and DC at
            ${degrees(state.angle["rocker"])}$.""",
            rf"""Draw $pb$ square to AB, for $v_B = {abs(self.speed)} \times {number(crank)} =
            {number(abs(self.speed) * crank)}$ m/s. A line through $b$ square to BC and one through
            $p$ square to CD meet at $c$. Read $v_{{CB}} = bc = {number(abs(omega2) * coupler)}$ m/s
            and $v_C = pc = {number(abs(omega3) * rocker)}$ m/s.""",
            rf"""Place each vector at C. The first turns the coupler {sense(omega2)} about B, and
            the second turns the rocker {sense(omega3)} about D. Dividing by the lengths,
            $\omega_2 = {number(omega2)}$ rad/s and $\omega_3 = {number(omega3)}$ rad/s.""",
            f"""On $bc$ build the triangle $bce$ similar to BCE, counterclockwise as BCE is. Read
            $v_E = pe = {number(size(state.velocity["E"]))}$ m/s.""",
        ]
