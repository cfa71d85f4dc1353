"""Self-locking by the friction circle: the eccentric clamp."""

from math import asin, atan, sin
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.friction import (
    EccentricClamp,
    friction_angle,
    friction_circle,
)
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.friction._shared import YES_NO, coefficient, in_degrees, yes_if


class Clamp(
    Problem,
    name="friction.clamp",
    title="An eccentric clamp",
    lesson=9,
    section="The eccentric clamp",
    level="exam",
):
    diameter: int
    eccentricity: int
    angle: int
    pin: int
    friction: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        diameter = rng.randrange(60, 121, 10)
        disc = diameter, rng.randint(diameter // 7, diameter // 5), rng.randrange(30, 71, 5)
        drawn = cls(*disc, rng.randrange(12, 25, 2), coefficient(rng, 12, 20))
        clamp = drawn.clamp
        require(abs(clamp.arm) > 0.6, "the arm is a small difference")
        require(abs(clamp.arm - clamp.circle) > 0.3, "too close to call")
        require(clamp.largest_eccentricity < 0.85 * clamp.eccentricity, "it nearly always locks")
        return drawn

    @property
    def clamp(self) -> EccentricClamp:
        circle = friction_circle(self.pin / 2, self.friction)
        disc = self.diameter, self.eccentricity, self.angle * deg
        return EccentricClamp(*disc, self.friction, circle)

    def limit(self, circle: float) -> float:
        phi = atan(self.friction)
        return (phi + asin((self.diameter / 2 * sin(phi) + circle) / self.eccentricity)) / deg

    def limit_from_arm(self, circle: float, arm: float) -> float:
        """With the term in D as the student had it in ``arm``."""
        phi = atan(self.friction)
        return (phi + asin(sin(self.angle * deg - phi) + (circle - arm) / self.eccentricity)) / deg

    def statement(self) -> str:
        return rf"""A disc of diameter $D = {self.diameter}$ mm and center A turns on a pin at O,
            with $OA = e = {self.eccentricity}$ mm. It has been turned clockwise until it grips the
            work at B, with OA at $\delta = {self.angle}^\circ$ from the downward vertical; then the
            handle is let go. On the work the coefficient of friction is $f = {self.friction}$. The
            pin is {self.pin} mm in diameter, with an equivalent coefficient
            $f_v = {self.friction}$. Neglect the weight of disc and handle."""

    def figure(self) -> Figure:
        return self.clamp.plot(forces=False)

    def parts(self) -> list[Part]:
        clamp, farthest = self.clamp, self.diameter / 2 + self.eccentricity
        return [
            Part(
                "circle",
                "Find the radius of the pin's friction circle, in mm.",
                Quantity(clamp.circle, "mm"),
                mistakes=[
                    Mistake(2 * clamp.circle, "It takes the pin's radius, not its diameter.")
                ],
                possible=(0, self.pin / 2),
            ),
            Part(
                "arm",
                """Suppose that the disc is about to slip open. Find the arm about O of the work's
                total reaction on it, in mm: positive if its moment is counterclockwise.
                Keep four digits as you work.""",
                Quantity(clamp.arm, "mm", absolute=0.02, positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.eccentricity * sin(clamp.angle),
                        "This is the normal force's arm. The total reaction leans by φ.",
                    )
                ],
                possible=(-farthest, farthest),
            ),
            Part(
                "locks",
                "Does the clamp stay shut?",
                Choice(yes_if(clamp.self_locking), YES_NO),
                follow_through=lambda circle, arm: yes_if(arm <= circle),
            ),
            Part(
                "limit",
                r"It locks from $\delta = 0$ up to a certain angle. Find that angle, in degrees.",
                Angle(self.limit(clamp.circle), positive="any"),
                weight=2,
                mistakes=[Mistake(self.limit(0), "The pin's friction helps to hold it too.")],
                follow_through=self.limit,
                other_routes=[self.limit_from_arm],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "To open, the disc turns counterclockwise. Which way does its rim slide at B?",
            "Find the distance from A to the reaction's line, and then that from O.",
            "The disc cannot turn while that line cuts the friction circle.",
        ]

    def solution(self) -> list[str]:
        clamp = self.clamp
        verdict = r"\le \rho$: it stays shut" if clamp.self_locking else r"> \rho$: it opens"
        return [
            rf"""$\rho = f_v r = {number(clamp.circle)}$ mm, and $\varphi = \arctan f =
            {in_degrees(friction_angle(self.friction))}$.""",
            rf"""Opening, the rim slides to the right at B, so the reaction leans φ to the left. Its
            arm about O is $s = e\sin(\delta - \varphi) - \frac{{D}}{{2}}\sin\varphi =
            {number(clamp.arm)}$ mm.""",
            f"Here $s {verdict}.",
            rf"""At the limit $s = \rho$, so $\delta = \varphi + \arcsin\dfrac{{(D/2)\sin\varphi +
            \rho}}{{e}} = {number(self.limit(clamp.circle))}^\circ$.""",
        ]
