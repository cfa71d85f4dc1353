"""Friction in a V thread, and under a nut."""

from math import atan, tan
from random import Random
from typing import Self

from kinelab.friction import (
    Strokes,
    friction_angle,
    lead_angle,
    pivot_torque,
    screw,
    thread_friction,
)
from kinelab.units import deg
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems.friction._shared import ACUTE, coefficient, in_degrees

# Metric threads: major diameter, pitch and mean diameter, in mm (ISO 724).
BOLTS = ((8, 1.25, 7.188), (10, 1.5, 9.026), (12, 1.75, 10.863), (16, 2, 14.701), (20, 2.5, 18.376))


class Bolt(Problem, name="friction.bolt", title="Tightening a nut", lesson=8, section="Screws"):
    thread: tuple[float, float, float]
    preload: int
    friction: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        thread = rng.choice(BOLTS)
        return cls(thread, rng.randint(thread[0] - 2, 2 * thread[0]), coefficient(rng, 10, 20))

    @property
    def face(self) -> tuple[float, float]:
        """The inner and outer diameters of the nut's face."""
        return self.thread[0] + 1, 1.5 * self.thread[0]

    @property
    def angles(self) -> tuple[float, float]:
        equivalent = thread_friction(self.friction, 30 * deg)
        return lead_angle(*self.thread[1:]), friction_angle(equivalent)

    @property
    def torques(self) -> tuple[Strokes, float]:
        """Those of the thread and of the face. Kilonewtons times millimeters are N·m."""
        _, pitch, mean = self.thread
        load, f, (inner, outer) = self.preload, self.friction, self.face
        return (
            screw(load, f, mean_diameter=mean, lead=pitch, flank_angle=30 * deg),
            pivot_torque(load, f, outer_radius=outer / 2, inner_radius=inner / 2),
        )

    def statement(self) -> str:
        (size, pitch, mean), (inner, outer) = self.thread, self.face
        return rf"""An M{size:g} bolt has a single V thread with a thread angle of $60^\circ$, a
            pitch of {pitch:g} mm and a mean diameter $d_2 = {mean}$ mm. Its nut is tightened until
            the bolt pulls with $Q = {self.preload}$ kN. The nut's face is a ring of diameters
            {inner:g} mm and {outer:g} mm, with uniform pressure. In the thread and on the face, the
            coefficient of friction is $f = {self.friction}$."""

    def parts(self) -> list[Part]:
        (alpha, phi), (thread, face) = self.angles, self.torques
        arm = self.preload * self.thread[2] / 2
        return [
            Part("alpha", "Find the lead angle, in degrees.", Angle(alpha / deg), possible=ACUTE),
            Part(
                "phi",
                r"Find the thread's equivalent friction angle $\varphi_v$, in degrees.",
                Angle(phi / deg),
                mistakes=[
                    Mistake(atan(self.friction) / deg, "This is a square thread's friction angle."),
                    Mistake(
                        atan(2 * self.friction) / deg, "Use the cosine of half the thread angle."
                    ),
                ],
                possible=ACUTE,
            ),
            Part(
                "thread_torque",
                "Find the torque that the thread takes as the nut is tightened, in N·m.",
                Quantity(thread.forward, "N*m", positive="any"),
                weight=2,
                mistakes=[Mistake(2 * thread.forward, "The arm is the mean radius, not diameter.")],
                follow_through=lambda alpha, phi: arm * tan((alpha + phi) * deg),
            ),
            Part(
                "wrench_torque",
                "Find the torque on the wrench, for thread and face together, in N·m.",
                Quantity(thread.forward + face, "N*m", positive="any"),
                weight=2,
                mistakes=[Mistake(thread.forward + 2 * face, "The face's formula takes radii.")],
                follow_through=lambda thread_torque: thread_torque + face,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Unroll one turn: a slope whose base is the mean circumference.",
            r"The flank angle $\beta$ is half the thread angle, and $f_v = f/\cos\beta$.",
            "The nut's face is a new thrust pivot.",
        ]

    def solution(self) -> list[str]:
        (alpha, phi), (thread, face), (inner, outer) = self.angles, self.torques, self.face
        _, pitch, mean = self.thread
        return [
            rf"$\alpha = \arctan\dfrac{{{pitch:g}}}{{\pi \times {mean}}} = {in_degrees(alpha)}$.",
            rf"$\varphi_v = \arctan({self.friction}/\cos 30^\circ) = {in_degrees(phi)}$.",
            rf"""With $Q$ in kN and lengths in mm, torques are in N·m. The thread takes
            $\frac{{d_2}}{{2}} Q \tan(\alpha + \varphi_v) = {number(mean / 2)} \times {self.preload}
            \times \tan {in_degrees(alpha + phi)} = {number(thread.forward)}$ N·m.""",
            rf"""With $R = {outer / 2:g}$ mm and $r = {inner / 2:g}$ mm the face takes
            $\frac{{2}}{{3}} f Q \frac{{R^3 - r^3}}{{R^2 - r^2}} = {number(face)}$ N·m. The wrench
            gives the sum, ${number(thread.forward + face)}$ N·m.""",
        ]
