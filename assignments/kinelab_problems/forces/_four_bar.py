"""Force analysis of a four-bar, by its group of three pins."""

from functools import cached_property
from math import cos, hypot, sin
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_loads
from kinelab.linkage import Forces, Load, four_bar
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed

REVERSED = "This is the torque of the linkage on the crank. The balancing torque is its opposite."


class LoadedFourBar(
    Problem,
    name="forces.four-bar",
    title="A loaded four-bar",
    lesson=7,
    section="A group of three pins",
):
    lengths: tuple[int, int, int, int]
    angle: int
    force: int
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, crank = rng.randrange(400, 501, 50), rng.randrange(120, 181, 20)
        lengths = ground, crank, rng.randrange(360, 461, 20), rng.randrange(260, 341, 20)
        loads = rng.randrange(200, 801, 50), rng.randrange(30, 121, 10)
        drawn = cls(lengths, rng.randrange(50, 141, 10), *loads)
        normal, tangential = drawn.components
        torque = drawn.forces.driving_torque[0]
        require(abs(normal) > 0.4 * tangential, "the normal part is a small difference")
        require(abs(torque) > 0.3 * tangential * crank / 1000, "the torque is a small difference")
        return drawn

    @cached_property
    def forces(self) -> Forces:
        ground, crank, coupler, rocker = (length / 1000 for length in self.lengths)
        middle, angle = (coupler / 2, 0), self.angle * deg
        bars = four_bar(ground, crank, coupler, rocker, coupler_point=middle, angle=angle)
        loads = [Load("coupler", (0, -self.force), "P"), Load("rocker", torque=-self.torque)]
        return bars.forces(loads=loads)

    @property
    def angles(self) -> tuple[float, float]:
        return self.forces.motion.angle["coupler"][0], self.forces.motion.angle["rocker"][0]

    @property
    def printed_angles(self) -> tuple[float, float]:
        """The same to 0.01°, as the statement gives them. Work by hand starts from these."""
        coupler, rocker = (round(angle / deg, 2) * deg for angle in self.angles)
        return coupler, rocker

    @property
    def components(self) -> tuple[float, float]:
        """The crank's force on the coupler, along BC and to its left."""
        (x, y), angle = self.forces.reaction["crank", "coupler"][0], self.angles[0]
        return x * cos(angle) + y * sin(angle), y * cos(angle) - x * sin(angle)

    def normal(self, tangential: float) -> float:
        """From the balance of the whole group square to the rocker."""
        coupler, rocker = self.printed_angles
        across = tangential * cos(rocker - coupler) - self.force * cos(rocker)
        return (across - 1000 * self.torque / self.lengths[3]) / sin(rocker - coupler)

    def closing(self, tangential: float, normal: float) -> float:
        """The side that closes the coupler's force polygon."""
        angle = self.printed_angles[0]
        return hypot(normal - self.force * sin(angle), tangential - self.force * cos(angle))

    def balancing(self, tangential: float, normal: float) -> float:
        between = self.printed_angles[0] - self.angle * deg
        return self.lengths[1] / 1000 * (normal * sin(between) + tangential * cos(between))

    def statement(self) -> str:
        (_, crank, coupler, rocker), (second, third) = self.lengths, self.printed_angles
        return rf"""In this four-bar $l_{{AB}} = {crank}$ mm, $l_{{BC}} = {coupler}$ mm and
            $l_{{DC}} = {rocker}$ mm. Counterclockwise from the $x$ axis, AB lies at
            ${self.angle}^\circ$, BC at ${second / deg:.2f}^\circ$ and DC at
            ${third / deg:.2f}^\circ$. A force $F_2 = {self.force}$ N acts straight down at P, the
            middle of BC, and a clockwise torque $M_3 = {self.torque}$ N·m acts on the rocker.
            Neglect mass and friction. $R_{{12}}$ is the force of crank 1 on coupler 2."""

    def figure(self) -> Figure:
        return draw_loads(self.forces)

    def parts(self) -> list[Part]:
        (normal, tangential), torque = self.components, self.forces.driving_torque[0]
        return [
            Part(
                "tangential",
                """Find $R_{12}^t$, the part of $R_{12}$ square to BC, in N: positive to the left of
                the direction from B to C.""",
                Quantity(tangential, "N", positive="left, up"),
                mistakes=[Mistake(2 * tangential, "About C, the load has half the arm of B.")],
            ),
            Part(
                "normal",
                """Find $R_{12}^n$, its part along BC, in N: positive from B toward C.
                Keep four digits as you work.""",
                Quantity(normal, "N", positive="right, compression"),
                weight=2,
                mistakes=[
                    Mistake(
                        -1000
                        * self.torque
                        / self.lengths[3]
                        / sin(self.angles[1] - self.angles[0]),
                        "The coupler carries a load, so it is not a two-force link.",
                    )
                ],
                follow_through=self.normal,
            ),
            Part(
                "closing",
                """Sketch the coupler's force polygon. Calculate the size of $R_{32}$, the side that
                closes it, in N.""",
                Quantity(hypot(*self.forces.reaction["rocker", "coupler"][0]), "N", positive="any"),
                follow_through=self.closing,
            ),
            Part(
                "torque",
                """Find the balancing torque $M_b$ that must be applied to the crank, in N·m,
                counterclockwise positive.""",
                Quantity(torque, "N*m", positive="counterclockwise"),
                weight=2,
                mistakes=[Mistake(-torque, REVERSED)],
                follow_through=self.balancing,
            ),
        ]

    def from_printed(self) -> dict[str, float]:
        tangential = self.force / 2 * cos(self.printed_angles[0])
        normal = self.normal(tangential)
        return {
            "tangential": tangential,
            "normal": normal,
            "closing": self.closing(tangential, normal),
            "torque": self.balancing(tangential, normal),
        }

    def hints(self) -> list[str]:
        return [
            "Cut out the group 2-3. Split the reactions at B and D along and across their links.",
            "Moments about C, for each link alone, give the two tangential parts.",
            "Sum the group's forces square to DC, and the unknown part along DC drops out.",
        ]

    def solution(self) -> list[str]:
        (normal, tangential), (second, third) = self.components, self.printed_angles
        between, at_rocker = number((third - second) / deg), -1000 * self.torque / self.lengths[3]
        return [
            rf"""Link 2, moments about C: $R_{{12}}^t\,l_{{BC}} = F_2\,(l_{{BC}}/2)\cos\theta_2$, so
            $R_{{12}}^t = {number(tangential)}$ N.""",
            rf"""Link 3, moments about C: $R_{{43}}^t = -M_3/l_{{DC}} = {number(at_rocker)}$ N,
            counted positive to the left of the direction from D to C.""",
            rf"""The group's forces in that direction, with $\theta_3 - \theta_2 = {between}^\circ$:
            $-R_{{12}}^n\sin {between}^\circ + R_{{12}}^t\cos {between}^\circ - F_2\cos\theta_3 +
            R_{{43}}^t = 0$. So $R_{{12}}^n = {number(normal)}$ N.""",
            rf"""Lay $R_{{12}}^n$, $R_{{12}}^t$ and $F_2$ head to tail. The side back to the start
            is $R_{{32}} = \sqrt{{(R_{{12}}^n - F_2\sin\theta_2)^2 + (R_{{12}}^t -
            F_2\cos\theta_2)^2}} = {number(self.closing(tangential, normal))}$ N.""",
            rf"""The crank carries $-R_{{12}}$ at B. With $\theta_2 - \theta_1 =
            {number(second / deg - self.angle)}^\circ$, $M_b = l_{{AB}}\,[{signed(normal)}
            \sin(\theta_2 - \theta_1) + {number(tangential)}\cos(\theta_2 - \theta_1)] =
            {number(self.forces.driving_torque[0])}$ N·m.""",
        ]
