"""Friction in turning pairs: journals and pivots."""

from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.friction import draw_journal, draw_pivot
from kinelab.friction import (
    friction_circle,
    pivot_torque,
)
from kinelab.units import rpm
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._alternatives import described
from kinelab_problems.friction._shared import coefficient

RADIUS = "The formula takes the radius, and the diameter was given."
TURNS, STAYS = "It starts to turn", "It stays at rest, however large the load"


class Journal(
    Problem,
    name="friction.journal",
    title="A journal bearing",
    lesson=8,
    section="The journal and its friction circle",
    level="drill",
):
    diameter: int
    friction: float
    load: int
    speed: int
    offset: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        size = rng.randrange(60, 161, 10), coefficient(rng, 8, 16)
        drawn = cls(*size, rng.randint(2, 20), rng.randrange(60, 401, 20), rng.randint(3, 13))
        require(abs(drawn.offset / drawn.circle - 1) > 0.1, "too close to call")
        return drawn

    @property
    def circle(self) -> float:
        return friction_circle(self.diameter / 2, 1.27 * self.friction)

    def statement(self) -> str:
        return rf"""A journal {self.diameter} mm in diameter carries a radial load
            $Q = {self.load}$ kN. The coefficient of friction is $f = {self.friction}$, and the
            journal is worn in, so that the equivalent coefficient is $f_v = 1.27f$."""

    def figure(self) -> Figure:
        return described(
            draw_journal(self.diameter / 2, 0, self.offset, forces=False),
            "Journal 1 in bearing 2, under a vertical load Q whose line is e from its axis.",
        )

    def parts(self) -> list[Part]:
        rho = self.circle
        return [
            Part(
                "circle",
                r"Find the radius $\rho$ of the friction circle, in mm.",
                Quantity(rho, "mm"),
                mistakes=[
                    Mistake(2 * rho, RADIUS),
                    Mistake(self.friction * self.diameter / 2, "Use the equivalent coefficient."),
                ],
                possible=(0, self.diameter / 2),
            ),
            Part(
                "power",
                f"Find the power lost at {self.speed} r/min, in W.",
                Quantity(self.load * rho * self.speed * rpm, "W"),
                follow_through=lambda circle: self.load * circle * self.speed * rpm,
            ),
            Part(
                "outcome",
                f"""The shaft is at rest, and $Q$ alone acts on it, $e = {self.offset}$ mm from its
                axis. What does the shaft do?""",
                Choice(TURNS if self.offset > rho else STAYS, [TURNS, STAYS]),
                follow_through=lambda circle: TURNS if self.offset > circle else STAYS,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The total reaction equals the load, and its arm about the axis is at most $\rho$.",
            "Does the load's line cut the friction circle, or pass outside it?",
        ]

    def solution(self) -> list[str]:
        rho = self.circle
        torque, omega = self.load * rho, self.speed * rpm
        verdict = (
            f"passes outside the circle. {TURNS}" if self.offset > rho else f"cuts it. {STAYS}"
        )
        return [
            rf"""$\rho = f_v r = 1.27 \times {self.friction} \times {self.diameter // 2} =
            {number(rho)}$ mm.""",
            rf"""$M_f = Q\rho = {number(torque)}$ N·m and $\omega = {number(omega)}$ rad/s, so the
            loss is $M_f\,\omega = {number(torque * omega)}$ W.""",
            f"Compare $e = {self.offset}$ mm with the friction circle: the load's line {verdict}.",
        ]


class Pivot(
    Problem,
    name="friction.pivot",
    title="A thrust pivot, new and worn in",
    lesson=8,
    section="The thrust pivot",
):
    outer: int
    inner: int
    load: int
    friction: float
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        outer = rng.randrange(80, 241, 20)
        inner = rng.randrange(outer // 4, outer // 2, 5)
        return cls(
            outer, inner, rng.randint(4, 40), coefficient(rng, 4, 12), rng.randrange(60, 301, 20)
        )

    def torque(self, *, worn: bool) -> float:
        radii = {"outer_radius": self.outer / 2, "inner_radius": self.inner / 2}
        return pivot_torque(self.load, self.friction, worn=worn, **radii)

    def statement(self) -> str:
        return f"""A vertical shaft stands on a flat ring of diameters $2R = {self.outer}$ mm and
            $2r = {self.inner}$ mm. It carries $Q = {self.load}$ kN and turns at {self.speed} r/min.
            The coefficient of friction is $f = {self.friction}$."""

    def figure(self) -> Figure:
        return draw_pivot(self.outer / 2, self.inner / 2)

    def parts(self) -> list[Part]:
        new, worn = self.torque(worn=False), self.torque(worn=True)
        return [
            Part(
                "new",
                "Find the friction torque when the pivot is new (uniform pressure), in N·m.",
                Quantity(new, "N*m", positive="any"),
                weight=2,
                mistakes=[Mistake(2 * new, RADIUS), Mistake(worn, "This is for uniform wear.")],
            ),
            Part(
                "worn",
                "Find the friction torque when it is worn in (uniform wear), in N·m.",
                Quantity(worn, "N*m", positive="any"),
                weight=2,
                mistakes=[Mistake(2 * worn, RADIUS), Mistake(new, "This is for uniform pressure.")],
            ),
            Part(
                "power",
                "Find the power that the worn-in pivot loses, in W.",
                Quantity(worn * self.speed * rpm, "W"),
                follow_through=lambda worn: worn * self.speed * rpm,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Add up the friction torques of thin rings.",
            "Wear goes as pressure times radius. If that is constant, the arm is the mean radius.",
        ]

    def solution(self) -> list[str]:
        R, r, worn = f"{self.outer / 2:g}", f"{self.inner / 2:g}", self.torque(worn=True)
        force = rf"{self.friction} \times {self.load}"
        return [
            rf"""With $Q$ in kN and radii in mm, torques are in N·m. New: $M_f = \frac{{2}}{{3}} f Q
            \frac{{R^3 - r^3}}{{R^2 - r^2}} = \frac{{2}}{{3}} \times {force} \times
            \frac{{{R}^3 - {r}^3}}{{{R}^2 - {r}^2}} = {number(self.torque(worn=False))}$ N·m.""",
            rf"""Worn in: $M_f = f Q \frac{{R + r}}{{2}} = {force} \times \frac{{{R} + {r}}}{{2}} =
            {number(worn)}$ N·m.""",
            rf"""$P_f = M_f\,\omega = {number(worn)} \times {number(self.speed * rpm)} =
            {number(worn * self.speed * rpm)}$ W.""",
        ]
