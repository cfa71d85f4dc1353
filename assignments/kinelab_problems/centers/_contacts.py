"""Instant centers where outlines slide or roll."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import PALETTE, Canvas, Figure, tint
from kinelab.linkage import InstantCenters, Linkage, RollingContact, Slider
from kinelab_grader.answers import Choice, Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.centers._figures import CONVENTIONS, coordinates, with_axes
from kinelab_problems.structure._cams import flat_follower, sliding_follower

LINES = ("The common normal at the contact", "The common tangent", "The line $OA$")
PLACES = ("Where the rim touches the floor", "At $O$", "Where the bar touches the hub")


class Cam(Problem, name="centers.cam", title="A cam's follower", lesson=4, section="A cam"):
    throw: int
    angle: int
    radius: int
    follower: str
    roller: int
    offset: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        radius, follower = rng.randrange(40, 61, 5), rng.choice(["flat", "knife", "roller"])
        drawn = cls(
            rng.randrange(16, radius // 2 + 1, 2),
            rng.choice([30, 45, 60, 120, 135, 150]),
            radius,
            follower,
            rng.choice([10, 12, 15]) * (follower == "roller"),
            rng.choice([-15, -10, 10, 15]) * (follower != "flat"),
            rng.choice([-20, -15, -10, 10, 15, 20]),
        )
        require(abs(drawn.center[0]) >= 6, "the follower is nearly at rest")
        return drawn

    @cached_property
    def linkage(self) -> Linkage:
        if self.follower == "flat":
            return flat_follower(self.throw, self.angle, self.radius)
        return sliding_follower(self.throw, self.angle, self.radius, self.roller, self.offset)

    @cached_property
    def centers(self) -> InstantCenters:
        return self.linkage.instant_centers()

    @property
    def center(self) -> tuple[float, float]:
        return self.centers["1", "2"].point

    def crossing(self, line: str) -> tuple[float, float] | None:
        """Where the chosen line crosses the x axis. OA would only lead back to the origin."""
        if line == LINES[0]:
            return self.center
        if line != LINES[1] or self.follower == "flat":
            return None
        a, b = (complex(*self.linkage.points[name]) for name in "AB")
        normal = (b - a) / abs(b - a)
        contact = a + self.radius * normal
        return contact.real + contact.imag * normal.imag / normal.real, 0

    def statement(self) -> str:
        end = {
            "flat": "a flat face, parallel to the $x$ axis",
            "knife": "a knife edge at $B$",
            "roller": f"a roller of radius {self.roller} mm, pinned at $B$",
        }
        return rf"""Cam 1 is a disc of radius {self.radius} mm with its center at $A$. It turns
            about the origin $O$ at $\omega_1 = {self.speed}$ rad/s. $OA = {self.throw}$ mm, at
            {self.angle}° from the $x$ axis. Follower 2 slides above it, along the line
            $x = {self.offset}$ mm, and ends in {end[self.follower]}. {CONVENTIONS}"""

    def figure(self) -> Figure:
        return with_axes(self.linkage, self.speed)

    def parts(self) -> list[Part]:
        velocity = self.centers.velocity("2", "B", self.speed)[1]
        return [
            Part("line", "On which line must $P_{12}$ always lie?", Choice(LINES[0], LINES)),
            Part(
                "p12",
                "Locate $P_{12}$. Keep four digits as you work.",
                Point(self.center),
                weight=3,
                follow_through=self.crossing,
            ),
            Part(
                "follower_speed",
                "Find the follower's velocity, positive upward.",
                Quantity(velocity, "mm/s", positive="up"),
                weight=2,
                mistakes=[Mistake(self.speed * self.throw, "This is the speed of $A$.")],
                follow_through=lambda p12: self.speed * p12[0],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The outlines slide along their tangent. A circle's normal passes through its center.",
            "The follower's center with the frame is at infinity, square to its guide.",
        ]

    def solution(self) -> list[str]:
        (xa, ya), (xb, yb), x = self.linkage.points["A"], self.linkage.points["B"], self.center[0]
        normal = (
            f"The normal is the vertical through $A$, so $x_{{12}} = x_A = {number(x)}$ mm."
            if self.follower == "flat"
            else rf"""The normal is the line $AB$, and $AB = {self.radius + self.roller}$ mm. So
            $y_B - y_A = \sqrt{{AB^2 - (x_B - x_A)^2}} = {number(yb - ya)}$ mm, and
            $x_{{12}} = x_A - y_A\,\frac{{x_B - x_A}}{{y_B - y_A}} =
            {number(xa)} - {number(ya)} \times
            \frac{{{number(xb - xa)}}}{{{number(yb - ya)}}} = {number(x)}$ mm."""
        )
        return [
            """$P_{12}$ lies on the common normal. By Kennedy's theorem it is also on the line from
            $O$ square to the guide, which is the $x$ axis. So $y_{12} = 0$.""",
            f"$A = {coordinates((xa, ya))}$ mm.",
            normal,
            rf"""The follower moves like the cam's point $P_{{12}} = {coordinates(self.center)}$ mm:
            $v_2 = \omega_1 x_{{12}} = {self.speed} \times {signed(x)} = {number(self.speed * x)}$
            mm/s.""",
        ]


class Spool(
    Problem,
    name="centers.rolling",
    title="A rolling spool",
    lesson=4,
    section="Rolling",
    level="drill",
):
    rim: int
    hub: int
    above: bool
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        rim = rng.randrange(60, 121, 10)
        hub = rng.randrange(25, rim * 2 // 3 + 1, 5)
        return cls(rim, hub, rng.random() < 0.5, rng.randrange(100, 501, 50))

    @property
    def height(self) -> int:
        """Of the bar above the floor."""
        return self.rim + (self.hub if self.above else -self.hub)

    @cached_property
    def centers(self) -> InstantCenters:
        rim, height = self.rim, self.height
        points = {"O": (0, rim), "Q": (-rim, rim), "G": (1.8 * rim, height)}
        contacts = [
            RollingContact("2", "frame", (0, 0), ("O", None)),
            RollingContact("2", "1", (0, height), ("O", None)),
        ]
        links = {"frame": "", "1": "G", "2": "OQ"}
        return Linkage(points, links, [Slider("1")], "1", contacts).instant_centers()

    def statement(self) -> str:
        return f"""Spool 2 rolls on the floor, link 3, on its rim of radius {self.rim} mm. Its hub
            has the radius {self.hub} mm. Bar 1 moves to the right at {self.speed} mm/s, and touches
            the {"top" if self.above else "bottom"} of the hub. Nothing slips. $Q$ is the point of
            the rim that is level with the center $O$, on the left. {CONVENTIONS}"""

    def figure(self) -> Figure:
        canvas, rim, height = Canvas(380, 190), self.rim, self.height
        bar, spool = PALETTE[:2]
        canvas.circle((0, rim), rim, color=spool, fill=tint(spool, 0.1))
        canvas.circle((0, rim), self.hub, color=spool, fill=tint(spool, 0.3))
        canvas.ground([(-1.5 * rim, 0), (2.2 * rim, 0)])
        canvas.line([(-0.5 * rim, height), (1.6 * rim, height)], color=bar, width=3)
        canvas.arrow((1.7 * rim, height), (2.2 * rim, height), "$v_1$")
        canvas.label((1.3 * rim, height), "1", color=bar)
        canvas.label((-0.71 * rim, 1.71 * rim), "2", color=spool)
        canvas.dot((0, rim), "$O$")
        canvas.dot((-rim, rim), "$Q$")
        side = "top" if self.above else "bottom"
        return canvas.figure(f"A spool on a floor. A level bar touches the {side} of its hub.")

    def parts(self) -> list[Part]:
        velocity = {point: self.centers.velocity("2", point, self.speed) for point in "OQ"}
        about_center = self.speed / (self.rim - self.height)
        # How far O is above the chosen center. The bar's contact moves, so it leads nowhere.
        drop = {PLACES[0]: self.rim, PLACES[1]: 0}
        return [
            Part("p23", "Where is $P_{23}$?", Choice(PLACES[0], PLACES)),
            Part(
                "spin",
                r"Find $\omega_2$, with its sign.",
                Quantity(
                    self.centers.angular_velocity("2", self.speed),
                    "rad/s",
                    positive="counterclockwise",
                ),
                weight=2,
                mistakes=[Mistake(about_center, "The spool turns about $P_{23}$, not about $O$.")],
                follow_through=lambda p23: -self.speed / (self.height - self.rim + drop[p23]),
            ),
            Part(
                "center_speed",
                "Find the velocity of $O$, positive to the right.",
                Quantity(velocity["O"][0], "mm/s", positive="right"),
                follow_through=lambda spin: -spin * self.rim,
                other_routes=[lambda p23, spin: -spin * drop[p23]],
            ),
            Part(
                "rim_speed",
                "Find the speed of $Q$.",
                Quantity(math.hypot(*velocity["Q"]), "mm/s", positive="any"),
                mistakes=[Mistake(velocity["O"][0], "Measure to $Q$ from $P_{23}$.")],
                follow_through=lambda spin: abs(spin) * self.rim * math.sqrt(2),
                other_routes=[
                    lambda p23, spin: abs(spin) * math.hypot(self.rim, drop[p23]),
                    lambda center_speed: abs(center_speed) * math.sqrt(2),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return ["Where two links roll without slip, the point of contact is their instant center."]

    def solution(self) -> list[str]:
        spin = self.centers.angular_velocity("2", self.speed)
        return [
            "$P_{23}$ is the rim's contact with the floor, and $P_{12}$ the hub's with the bar.",
            rf"""$P_{{12}}$ is ${self.rim} {"+" if self.above else "-"} {self.hub} = {self.height}$
            mm above $P_{{23}}$ and moves to the right, so the spool turns clockwise: $\omega_2 =
            {-self.speed}/{self.height} = {number(spin)}$ rad/s.""",
            rf"$v_O = {number(-spin)} \times {self.rim} = {number(-spin * self.rim)}$ mm/s.",
            rf"""$Q$ is $\sqrt 2 \times {self.rim}$ mm from $P_{{23}}$, so $v_Q =
            {number(-spin * self.rim * math.sqrt(2))}$ mm/s.""",
        ]
