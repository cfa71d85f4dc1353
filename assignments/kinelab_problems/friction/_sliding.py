"""Friction in sliding pairs: the slope and the groove."""

from math import atan, cos, sin, tan
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.friction import draw_groove, draw_incline
from kinelab.friction import (
    Strokes,
    friction_angle,
    groove_friction,
    incline,
)
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.friction._shared import ACUTE, coefficient, in_degrees

WRONG_SIDE = "The total reaction leans against the sliding: add φ going up, subtract it going down."


class Slope(
    Problem,
    name="friction.incline",
    title="A block on a slope",
    lesson=8,
    section="The slope",
    level="drill",
):
    load: int
    slope: int
    friction: float
    along: bool

    @classmethod
    def draw(cls, rng: Random) -> Self:
        slope, friction = rng.randint(18, 40), coefficient(rng, 10, 25)
        return cls(rng.randrange(200, 2001, 50), slope, friction, rng.random() < 0.4)

    @property
    def force_angle(self) -> float:
        return self.slope * deg * self.along

    def effort(self, phi: float) -> float:
        lean = self.slope * deg + phi
        return self.load * sin(lean) / cos(lean - self.force_angle)

    @property
    def strokes(self) -> Strokes:
        return incline(self.load, self.slope * deg, self.friction, force_angle=self.force_angle)

    def statement(self) -> str:
        way = "parallel to the slope" if self.along else "horizontal"
        return rf"""Block 1 carries a vertical load $Q = {self.load}$ N, its weight included, on a
            slope of $\alpha = {self.slope}^\circ$. The coefficient of friction is
            $f = {self.friction}$. The force $F$ is {way}, and positive as drawn, pushing uphill."""

    def figure(self) -> Figure:
        return draw_incline(self.slope * deg, self.friction, force_angle=self.force_angle)

    def parts(self) -> list[Part]:
        strokes = self.strokes
        return [
            Part(
                "phi",
                "Find the friction angle, in degrees.",
                Angle(friction_angle(self.friction) / deg),
                possible=ACUTE,
            ),
            Part(
                "up",
                "Find the force $F$ that moves the block up at a steady speed, in N.",
                Quantity(strokes.forward, "N", positive="up, right"),
                weight=2,
                mistakes=[
                    Mistake(strokes.reverse, WRONG_SIDE),
                    Mistake(strokes.ideal, "This is the force without friction."),
                ],
                follow_through=lambda phi: self.effort(phi * deg),
            ),
            Part(
                "down",
                "Find the force $F'$ that lets it slide down at a steady speed, in N.",
                Quantity(strokes.reverse, "N", positive="up, right"),
                weight=2,
                mistakes=[Mistake(strokes.forward, WRONG_SIDE)],
                follow_through=lambda phi: self.effort(-phi * deg),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Join the normal force and the friction into one total reaction, at φ from the normal.",
            "Three forces act on the block. Draw their triangle and use the law of sines.",
        ]

    def solution(self) -> list[str]:
        phi, strokes = friction_angle(self.friction), self.strokes

        def formula(sign: str) -> str:
            lean = rf"(\alpha {sign} \varphi)"
            return rf"Q\sin{lean}/\cos\varphi" if self.along else rf"Q\tan{lean}"

        return [
            rf"$\varphi = \arctan {self.friction} = {in_degrees(phi)}$.",
            rf"""Going up, the total reaction leans $\alpha + \varphi =
            {in_degrees(self.slope * deg + phi)}$ from the vertical. The triangle of $Q$, $F$ and
            $R_{{21}}$ gives $F = {formula("+")} = {number(strokes.forward)}$ N.""",
            rf"""Going down, it leans to the other side of the normal, $\alpha - \varphi =
            {in_degrees(self.slope * deg - phi)}$ from the vertical:
            $F' = {formula("-")} = {number(strokes.reverse)}$ N.""",
        ]


class Groove(
    Problem,
    name="friction.groove",
    title="A table on V-ways",
    lesson=8,
    section="The V-groove",
    level="drill",
):
    load: int
    groove: int
    friction: float
    lean: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        groove, friction = rng.choice((60, 70, 80, 100, 110, 120)), coefficient(rng, 8, 20)
        drawn = cls(rng.randrange(500, 5001, 100), groove, friction, rng.randint(6, 20))
        require(abs(drawn.lean * deg - atan(drawn.equivalent)) > deg, "too close to call")
        return drawn

    @property
    def equivalent(self) -> float:
        return groove_friction(self.friction, self.groove / 2 * deg)

    def outcome(self, equivalent: float) -> str:
        return (
            "It slides" if tan(self.lean * deg) > equivalent else "It stays, however large the push"
        )

    def statement(self) -> str:
        return rf"""A machine table slides along a horizontal V-groove, at right angles to the
            page. The groove's faces are $2\theta = {self.groove}^\circ$ apart, the vertical load is
            $Q = {self.load}$ N, and the coefficient of friction is $f = {self.friction}$."""

    def figure(self) -> Figure:
        return draw_groove(self.groove / 2 * deg, forces=False)

    def parts(self) -> list[Part]:
        f, half = self.friction, self.groove / 2 * deg
        return [
            Part(
                "equivalent",
                "Find the equivalent coefficient of friction $f_v$.",
                Quantity(self.equivalent),
                weight=2,
                mistakes=[
                    Mistake(f / cos(half), "The groove's half angle goes in by its sine."),
                    Mistake(f * sin(half), "A groove raises the friction: divide by the sine."),
                ],
                possible=(0, 1),
            ),
            Part(
                "force",
                "Find the force along the groove that keeps the table moving, in N.",
                Quantity(self.equivalent * self.load, "N", positive="any"),
                mistakes=[Mistake(f * self.load, "This is the friction on a flat way.")],
                follow_through=lambda equivalent: equivalent * self.load,
            ),
            Part(
                "outcome",
                rf"""Now $Q$ and that force are replaced by one push, which leans
                ${self.lean}^\circ$ from the vertical in the direction of the groove's length.
                Neglect the table's weight. What does the table do?""",
                Choice(self.outcome(self.equivalent), [self.outcome(0), self.outcome(1)]),
                follow_through=self.outcome,
                other_routes=[lambda force: self.outcome(force / self.load)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Balance the load with the two normal forces. Together they are larger than $Q$.",
            r"With $f_v$ the groove acts as a plane, whose friction angle is $\arctan f_v$.",
        ]

    def solution(self) -> list[str]:
        fv, phi = number(self.equivalent), atan(self.equivalent)
        side = "outside" if self.lean * deg > phi else "inside"
        return [
            rf"""The normal forces add up to $Q/\sin\theta$, so $f_v = f/\sin\theta =
            {self.friction}/\sin {self.groove // 2}^\circ = {fv}$.""",
            rf"$F = f_v Q = {fv} \times {self.load} = {number(self.equivalent * self.load)}$ N.",
            rf"""$\varphi_v = \arctan f_v = {in_degrees(phi)}$, so a push at ${self.lean}^\circ$ is
            {side} the friction angle. {self.outcome(self.equivalent)}.""",
        ]
