"""Forward and reverse strokes, and self-locking: the jack and the wedge press."""

from math import atan, inf, tan
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.friction import draw_jack, draw_wedge_press
from kinelab.friction import (
    Strokes,
    friction_angle,
    lead_angle,
    pivot_torque,
    screw,
    wedge_press,
)
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.friction._shared import ACUTE, YES_NO, coefficient, in_degrees, yes_if


class Jack(Problem, name="friction.jack", title="A screw jack", lesson=9, section="The screw jack"):
    load: int
    diameter: int
    pitch: int
    starts: int
    friction: float
    handle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        thread = rng.randrange(30, 61, 2), rng.choice((6, 8, 10)), rng.choice((1, 2, 2, 3))
        drawn = cls(
            rng.randrange(10, 41, 2), *thread, coefficient(rng, 8, 15), rng.randrange(500, 901, 100)
        )
        require(abs(drawn.alpha - friction_angle(drawn.friction)) > 0.5 * deg, "too close to call")
        return drawn

    @property
    def alpha(self) -> float:
        return lead_angle(self.starts * self.pitch, self.diameter)

    @property
    def collar(self) -> float:
        radii = {"outer_radius": self.diameter * 0.75, "inner_radius": self.diameter / 4}
        return pivot_torque(self.load, self.friction, worn=True, **radii)

    def strokes(self, collar: float) -> Strokes:
        thread = {"mean_diameter": self.diameter, "lead": self.starts * self.pitch}
        return screw(self.load, self.friction, collar_torque=collar, **thread)

    def statement(self) -> str:
        starts = ("one start", "two starts", "three starts")[self.starts - 1]
        return f"""A jack lifts $Q = {self.load}$ kN. Its square thread has {starts}, a pitch of
            {self.pitch} mm and a mean diameter $d_2 = {self.diameter}$ mm. The cup does not turn:
            it bears on the screw's head over a worn-in ring of diameters {self.diameter // 2} mm
            and {self.diameter * 3 // 2} mm. In the thread and under the cup, the coefficient of
            friction is $f = {self.friction}$. The hand pushes square to the handle,
            $L = {self.handle}$ mm from the axis."""

    def figure(self) -> Figure:
        return draw_jack()

    def parts(self) -> list[Part]:
        bare, whole, phi = self.strokes(0), self.strokes(self.collar), friction_angle(self.friction)
        arm, to_hand = self.load * self.diameter / 2, 1000 / self.handle
        pitch = Mistake(
            lead_angle(self.pitch, self.diameter) / deg, "The lead is starts times pitch."
        )
        forgot = "The friction under the cup is left out."

        def efficiency(alpha: float, hand_force: float) -> float | None:
            share = arm * tan(alpha * deg) * to_hand / hand_force
            return share if share <= 1 else None

        return [
            Part(
                "alpha",
                "Find the lead angle, in degrees.",
                Angle(self.alpha / deg),
                mistakes=[pitch] * (self.starts > 1),
                possible=ACUTE,
            ),
            Part(
                "hand_force",
                "Find the force on the handle that raises the load, in N.",
                Quantity(whole.forward * to_hand, "N", positive="any"),
                weight=2,
                mistakes=[Mistake(bare.forward * to_hand, forgot)],
                follow_through=lambda alpha: (arm * tan(alpha * deg + phi) + self.collar) * to_hand,
            ),
            Part(
                "efficiency",
                "Find the whole jack's efficiency in lifting, as a number between 0 and 1.",
                Quantity(whole.efficiency),
                weight=2,
                mistakes=[Mistake(bare.efficiency, forgot)],
                follow_through=efficiency,
                other_routes=[lambda hand_force: efficiency(self.alpha / deg, hand_force)],
                possible=(0, 1),
            ),
            Part(
                "locks",
                "Would the thread hold the load by itself, with no friction under the cup?",
                Choice(yes_if(bare.self_locking), YES_NO),
                follow_through=lambda alpha: yes_if(alpha * deg <= phi),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The handle supplies two torques: the thread's and the cup's.",
            "The efficiency is the torque needed without any friction, over the real one.",
            "On the reverse stroke, change the sign of the friction angle.",
        ]

    def solution(self) -> list[str]:
        bare, whole, phi = self.strokes(0), self.strokes(self.collar), friction_angle(self.friction)
        verdict = r"\le \varphi$: it is" if bare.self_locking else r"> \varphi$: it is not"
        return [
            rf"""The lead is {self.starts * self.pitch} mm, so
            $\alpha = \arctan\frac{{l}}{{\pi d_2}} = {in_degrees(self.alpha)}$; and
            $\varphi = \arctan f = {in_degrees(phi)}$.""",
            rf"""The thread takes $\frac{{d_2}}{{2}} Q\tan(\alpha + \varphi) =
            {number(bare.forward)}$ N·m, and the cup
            $fQ\frac{{R + r}}{{2}} = {number(self.collar)}$ N·m. Their sum is
            $M = {number(whole.forward)}$ N·m, and $M/L =
            {number(whole.forward * 1000 / self.handle)}$ N.""",
            rf"""Without friction $M_0 = \frac{{d_2}}{{2}} Q\tan\alpha = {number(whole.ideal)}$ N·m,
            so $\eta = M_0/M = {number(whole.efficiency)}$.""",
            rf"For the thread, $\alpha {verdict} self-locking.",
        ]


class WedgePress(
    Problem,
    name="friction.wedge-press",
    title="A wedge press",
    lesson=9,
    section="The wedge press",
    level="exam",
):
    load: int
    angle: int
    friction: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(rng.randrange(2000, 20001, 500), rng.randint(8, 24), coefficient(rng, 8, 18))
        phi = friction_angle(drawn.friction) / deg
        require(drawn.angle > phi + 1, "the ram would change sides in its guide")
        require(abs(drawn.angle - 2 * phi) > 2.5, "the reverse force is a small difference")
        return drawn

    @property
    def strokes(self) -> Strokes:
        return wedge_press(self.load, self.angle * deg, self.friction)

    def statement(self) -> str:
        return rf"""A horizontal force $F$ drives wedge 2, of angle $\alpha = {self.angle}^\circ$,
            under ram 3, which presses against $Q = {self.load}$ N. On all three sliding faces
            (under the wedge, on its slope and in the ram's guide) the coefficient of friction is
            $f = {self.friction}$. Neglect weight, and any tipping of the ram."""

    def figure(self) -> Figure:
        return draw_wedge_press(self.angle * deg, self.friction)

    def parts(self) -> list[Part]:
        strokes, alpha, phi = self.strokes, self.angle * deg, friction_angle(self.friction)
        one_face = "This is for a single slope. The base and the guide have friction too."

        def added(force: float, stroke: int) -> float:
            """The angle by which friction raises a force going in (1), or lowers it (-1)."""
            angle = stroke * (atan(force / self.load) - alpha)
            if angle < phi / 2:
                raise ValueError("Nothing about friction follows from a force that leaves it out.")
            return angle

        return [
            Part(
                "force",
                "Find the force $F$ that drives the wedge in steadily, in N.",
                Quantity(strokes.forward, "N", positive="any"),
                weight=2,
                mistakes=[Mistake(self.load * tan(alpha + phi), one_face)],
                possible=(strokes.ideal, inf),
            ),
            Part(
                "efficiency",
                "Find the efficiency of that stroke, as a number between 0 and 1.",
                Quantity(strokes.efficiency),
                follow_through=lambda force: strokes.ideal / force,
                possible=(0, 1),
            ),
            Part(
                "reverse",
                """Find the force $F'$ on the wedge while it moves out steadily under the same $Q$,
                in N: positive in the direction of $F$, negative if the wedge must be pulled.
                Keep four digits as you work.""",
                Quantity(strokes.reverse, "N", positive="same, forward, inward, right"),
                weight=2,
                mistakes=[Mistake(self.load * tan(alpha - phi), one_face)],
                follow_through=lambda force: self.load * tan(alpha - added(force, 1)),
            ),
            Part(
                "limit",
                "Find the largest wedge angle at which this press is self-locking, in degrees.",
                Angle(2 * phi / deg),
                mistakes=[Mistake(phi / deg, one_face)],
                follow_through=lambda force: added(force, 1) / deg,
                other_routes=[lambda reverse: added(reverse, -1) / deg],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Draw each total reaction at φ from its normal, leaning against the relative sliding.",
            "The ram and the wedge each carry three forces. Their triangles share one side.",
            "For the reverse stroke, change the sign of φ. It locks if $F'$ is zero or less.",
        ]

    def solution(self) -> list[str]:
        strokes, phi = self.strokes, friction_angle(self.friction)
        return [
            rf"""$\varphi = \arctan f = {in_degrees(phi)}$. The ram's triangle gives
            $R_{{23}} = Q\cos\varphi/\cos(\alpha + 2\varphi)$, and the wedge's gives
            $F = R_{{32}}\sin(\alpha + 2\varphi)/\cos\varphi$.""",
            rf"So $F = Q\tan(\alpha + 2\varphi) = {number(strokes.forward)}$ N.",
            rf"""Without friction $F_0 = Q\tan\alpha = {number(strokes.ideal)}$ N, so
            $\eta = F_0/F = {number(strokes.efficiency)}$.""",
            rf"""Moving out, every friction force reverses:
            $F' = Q\tan(\alpha - 2\varphi) = {number(strokes.reverse)}$ N.""",
            rf"It locks when $F' \le 0$, so when $\alpha \le 2\varphi = {in_degrees(2 * phi)}$.",
        ]
