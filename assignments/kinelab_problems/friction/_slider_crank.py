"""A slider-crank, by friction circles."""

from functools import cached_property, partial
from math import asin, cos, sin
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.friction import (
    SliderCrankFriction,
    slider_crank_friction,
)
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.friction._shared import ACUTE, coefficient, in_degrees


def _tangent(at_crank: str, at_slider: str) -> str:
    return f"{at_crank} the circle at B, and {at_slider} the circle at C"


TANGENTS = [_tangent(b, c) for b in ("Above", "Below") for c in ("above", "below")]
# Whether each is steeper than the rod, or flatter.
TILTS = dict(zip(TANGENTS, (0, 1, -1, 0), strict=True))


class FrictionCircles(
    Problem,
    name="friction.slider-crank",
    title="A slider-crank with friction",
    lesson=8,
    section="A slider-crank with friction",
    level="exam",
):
    crank: int
    rod: int
    angle: int
    force: int
    circle: int
    friction: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank = rng.randrange(80, 151, 10)
        angle = rng.choice((45, 50, 55, 60, 65, 70, 110, 115, 120, 125, 130))
        sizes = crank, crank * rng.choice((25, 30, 35)) // 10, angle, rng.randrange(1000, 5001, 250)
        return cls(*sizes, rng.randint(crank // 20, crank // 12), coefficient(rng, 10, 20))

    @cached_property
    def state(self) -> SliderCrankFriction:
        sizes = self.crank, self.rod, self.angle * deg, self.force
        return slider_crank_friction(*sizes, circles=self.circle, guide_friction=self.friction)

    def rod_force(self, line: float) -> float:
        return self.force / (cos(line) + self.friction * sin(line))

    def arm(self, line: float) -> float:
        return self.crank * sin(self.angle * deg + line) - 2 * self.circle

    def statement(self) -> str:
        return rf"""The force $F = {self.force}$ N drives slider 3 to the left, and crank 1 turns
            counterclockwise against a resisting torque $M_r$. The guide passes through A;
            $l_{{AB}} = {self.crank}$ mm, $l_{{BC}} = {self.rod}$ mm and the angle CAB is
            $\theta = {self.angle}^\circ$. Each of the three pins has a friction circle of radius
            $\rho = {self.circle}$ mm, and the guide's coefficient of friction is
            $f = {self.friction}$. Neglect weight, inertia and any tipping of the slider."""

    def figure(self) -> Figure:
        return self.state.plot(forces=False)

    def parts(self) -> list[Part]:
        state, early = self.state, self.angle < 90
        right, other = ("above", "below") if early else ("below", "above")
        tilt = asin(2 * self.circle / self.rod)
        swing = "See whether the rod's angle to the guide is growing or shrinking at this position."

        def torque(pins: int, tangent: str, line: float, rod_force: float) -> float:
            """A line above B reverses friction at one of the crank's ``pins``, or at both."""
            gain = 2 * pins * self.circle if tangent.startswith("Above") else 0
            return rod_force * (self.arm(line * deg) + gain) / 1000

        return [
            Part(
                "tangent",
                "The force in the rod runs along a common tangent of two friction circles. Which?",
                Choice(_tangent("Below", right), TANGENTS),
                mistakes=[
                    Mistake(_tangent("Below", other), swing),
                    Mistake(_tangent("Above", other), "Here friction would help the rotation."),
                ],
            ),
            Part(
                "line",
                "Find the acute angle between that force and the guide, in degrees.",
                Angle(state.force_obliquity / deg, positive="any"),
                mistakes=[Mistake((state.obliquity - tilt * (not early)) / deg, swing)],
                follow_through=lambda tangent: (state.obliquity + tilt * TILTS[tangent]) / deg,
                possible=ACUTE,
            ),
            Part(
                "rod_force",
                "Find the size of the force in the rod, in N.",
                Quantity(state.rod_force, "N", positive="any"),
                mistakes=[
                    Mistake(self.force / cos(state.force_obliquity), "The guide has friction too.")
                ],
                follow_through=lambda line: self.rod_force(line * deg),
            ),
            Part(
                "torque",
                "Find the size of the torque $M_r$ that the crank can overcome, in N·m.",
                Quantity(state.torque / 1000, "N*m", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(state.ideal_torque / 1000, "This is the torque without friction."),
                    Mistake(
                        (state.torque + state.rod_force * self.circle) / 1000,
                        "The circles at A and at B both shorten the couple's arm.",
                    ),
                ],
                follow_through=partial(torque, 1),
                other_routes=[
                    partial(torque, 2),
                    lambda line, rod_force: rod_force * self.arm(line * deg) / 1000,
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The rod is in compression. How does it turn relative to the crank, and to the slider?",
            "At each pin, the force on the rod has a moment that opposes that relative rotation.",
            "The crank carries two equal and opposite forces, each tangent to a friction circle.",
        ]

    def solution(self) -> list[str]:
        state, line = self.state, self.state.force_obliquity
        if self.angle < 90:
            at_slider = "is growing, so it turns clockwise on the slider, and $R_{32}$ passes above"
            tangent = r"The tangent crosses the rod: $\beta' = \beta - \arcsin(2\rho/l_{BC})"
        else:
            at_slider = "is shrinking, so it turns counterclockwise, and $R_{32}$ passes below"
            tangent = (
                r"The circles are equal, so the tangent is parallel to the rod: $\beta' = \beta"
            )
        return [
            f"""The rod is in compression. The angle ABC is closing, so the rod turns clockwise
            relative to the crank, and $R_{{12}}$ passes below B. The rod's angle to the guide
            {at_slider} C.""",
            rf"""The rod lies at $\beta = \arcsin(l_{{AB}}\sin\theta/l_{{BC}}) =
            {in_degrees(state.obliquity)}$ to the guide. {tangent} = {in_degrees(line)}$.""",
            rf"""On the slider, $F = R\cos\beta' + fR\sin\beta'$, so
            $R = {number(state.rod_force)}$ N.""",
            rf"""On the crank, $R_{{21}}$ and $R_{{41}}$ make a couple of arm $h =
            l_{{AB}}\sin(\theta + \beta') - 2\rho = {number(self.arm(line))}$ mm. So
            $M_r = Rh = {number(state.torque / 1000)}$ N·m.""",
        ]
