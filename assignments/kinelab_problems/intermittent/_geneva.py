"""Geneva drives: timing, geometry and motion."""

import math
from functools import cache
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.intermittent import draw_geneva
from kinelab.intermittent import Geneva
from kinelab.units import deg, rpm
from kinelab_grader.answers import Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS

ENTRY = "The slots are radial, and a pin enters along the slot, with no blow."


@cache
def _figure(slots: int, internal: bool) -> Figure:
    return draw_geneva(Geneva(slots, internal=internal), 35 * deg)


class GenevaTiming(
    Problem,
    name="intermittent.geneva-timing",
    title="Timing an indexing table",
    lesson=23,
    section="Geometry and timing",
):
    slots: int
    pins: int
    rest: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        slots = rng.choice([3, 4, 5, 6, 8, 10])
        return cls(slots, rng.randint(1, Geneva(slots).max_pins), rng.randrange(4, 31) / 10)

    def statement(self) -> str:
        pins = "one pin" if self.pins == 1 else f"{self.pins} evenly spaced pins"
        return f"""An external Geneva drive indexes a table. The wheel has {self.slots} slots, and
            the driver, which turns steadily, has {pins}. {ENTRY} The work needs each rest to last
            {self.rest} s."""

    def driver_speed(self, coefficient: float) -> float:
        return 60 * (1 - coefficient) / (self.pins * self.rest)

    def most_pins(self, coefficient: float) -> int:
        # 0.333 stands for a third: three such steps leave no rest.
        return math.floor(0.98 * self.pins / coefficient)

    def parts(self) -> list[Part]:
        drive, internal = Geneva(self.slots, pins=self.pins), Geneva(self.slots, internal=True)
        k = drive.motion_coefficient
        one_pin = Mistake(k / self.pins, "Every pin makes a step in each turn of the driver.")
        whole_turn = Mistake(
            self.driver_speed(k) * self.pins, "One turn holds a rest for each pin."
        )
        return [
            Part(
                "coefficient",
                "Find the motion coefficient $k$, the fraction of the time that the wheel moves.",
                Quantity(k),
                mistakes=[one_pin] if self.pins > 1 else [],
                possible=(0, 1),
            ),
            Part(
                "speed",
                "Find the driver's speed in r/min.",
                Quantity(drive.times(rpm)[1] / self.rest, "r/min", positive="any"),
                weight=2,
                mistakes=[whole_turn] if self.pins > 1 else [],
                follow_through=lambda coefficient: self.driver_speed(coefficient),
            ),
            Part(
                "most_pins",
                "At most how many pins could the driver have, if the wheel must still rest?",
                Count(drive.max_pins),
                mistakes=[
                    Mistake(drive.max_pins + 1, "That makes $k$ 1 or more: no rest is left.")
                ],
                follow_through=self.most_pins,
            ),
            Part(
                "internal",
                "Find $k$ for an internal Geneva drive with as many slots, and one pin.",
                Quantity(internal.motion_coefficient),
                mistakes=[Mistake(k / self.pins, "An internal drive's pin takes the longer arc.")],
                follow_through=lambda coefficient: 1 - coefficient / self.pins,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "At entry the crank is perpendicular to the slot. How far does it turn before the "
            "pin leaves?",
            "From one step to the next, the driver turns 360° divided by the number of pins.",
        ]

    def solution(self) -> list[str]:
        z, pins, drive = self.slots, self.pins, Geneva(self.slots, pins=self.pins)
        k = drive.motion_coefficient
        return [
            rf"$k = K(z - 2)/(2z) = {pins} \times {z - 2}/{2 * z} = {number(k)}$, for $K$ pins.",
            rf"""A rest lasts $(1 - k)\,60/(K n_1)$ seconds, so $n_1 = 60(1 - {number(k)})/({pins}
            \times {self.rest}) = {number(self.driver_speed(k))}$ r/min.""",
            f"""$k < 1$ needs $K < 2z/(z - 2) = {number(2 * z / (z - 2))}$, so $K$ is at most
            {drive.max_pins}.""",
            f"The internal drive has $k = (z + 2)/(2z) = {number((z + 2) / (2 * z))}$.",
        ]


class GenevaMotion(
    Problem,
    name="intermittent.geneva-motion",
    title="A Geneva wheel",
    lesson=23,
    section="Speed and acceleration",
    level="exam",
):
    slots: int
    internal: bool
    distance: int
    speed: int
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        layout = rng.choice([4, 5, 6, 8]), rng.random() < 0.3, rng.randrange(80, 201, 10)
        drawn = cls(*layout, rng.randrange(30, 181, 10), rng.randrange(15, 51, 5))
        require(drawn.angle * deg < 0.4 * drawn.drive.motion_angle, "the pin is nearly out")
        return drawn

    @property
    def drive(self) -> Geneva:
        return Geneva(self.slots, self.distance, internal=self.internal)

    def motion_from(self, crank: float) -> tuple[float, float]:
        """The sizes of the wheel's velocity and acceleration, by the hand formulas."""
        omega, angle = self.speed * rpm, self.angle * deg
        ratio = crank / self.distance * (1 if self.internal else -1)
        square = 1 + 2 * ratio * math.cos(angle) + ratio**2
        return (
            abs(omega * ratio * (math.cos(angle) + ratio) / square),
            abs(omega**2 * ratio * (1 - ratio**2) * math.sin(angle) / square**2),
        )

    def statement(self) -> str:
        return rf"""An {"internal" if self.internal else "external"} Geneva drive has {self.slots}
            slots, one pin and a center distance of $a = {self.distance}$ mm. {ENTRY} The driver
            turns steadily at {self.speed} r/min. Its angle $\varphi_1$ is measured from the middle
            of a step. Give magnitudes."""

    def figure(self) -> Figure:
        return _figure(self.slots, self.internal)

    def parts(self) -> list[Part]:
        drive, omega = self.drive, self.speed * rpm
        other = Geneva(self.slots, internal=not self.internal)
        acceleration = float(drive.acceleration(-self.angle * deg, omega))
        side = 1 if self.internal else -1
        return [
            Part(
                "crank",
                "Find the crank radius $R$ in mm.",
                Quantity(drive.crank_radius, "mm"),
                mistakes=[
                    Mistake(self.distance * math.tan(drive.step / 2), "$a$ is the hypotenuse.")
                ],
                possible=(0, self.distance),
            ),
            Part(
                "peak",
                "Find the wheel's greatest angular velocity in rad/s.",
                Quantity(drive.peak_velocity * omega, "rad/s", positive="any"),
                weight=2,
                mistakes=[Mistake(other.peak_velocity * omega, "Check the length $O_2A$ there.")],
                follow_through=lambda crank: omega * crank / (self.distance + side * crank),
            ),
            Part(
                "velocity",
                rf"Find its angular velocity at $\varphi_1 = {self.angle}°$, in rad/s. "
                f"{KEEP_DIGITS}",
                Quantity(float(drive.velocity(self.angle * deg, omega)), "rad/s", positive="any"),
                weight=2,
                follow_through=lambda crank: self.motion_from(crank)[0],
            ),
            Part(
                "acceleration",
                "Find the magnitude of its angular acceleration there, in rad/s².",
                Quantity(acceleration, "rad/s^2", positive="any"),
                weight=2,
                mistakes=[Mistake(acceleration / omega, r"It goes with $\omega_1$ squared.")],
                follow_through=lambda crank: self.motion_from(crank)[1],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "At entry the two axes and the pin form a right triangle, with its right angle at A.",
            r"Write $\tan\varphi_2$ from the triangle $O_1 A O_2$, and differentiate.",
        ]

    def solution(self) -> list[str]:
        drive, omega, angle = self.drive, self.speed * rpm, self.angle * deg
        ratio, sign = drive.crank_radius / self.distance, "+" if self.internal else "-"
        square = 1 + ratio**2 + (2 if self.internal else -2) * ratio * math.cos(angle)
        return [
            rf"""$\lambda = R/a = \sin(180°/{self.slots}) = {number(ratio)}$, so
            $R = {number(drive.crank_radius)}$ mm. Also $\omega_1 = {number(omega)}$ rad/s.""",
            rf"""In the middle of the step, $\omega_2 = \omega_1\lambda/(1 {sign} \lambda)
            = {number(drive.peak_velocity * omega)}$ rad/s.""",
            rf"""With $D = 1 {sign} 2\lambda\cos\varphi_1 + \lambda^2 = {number(square)}$,
            $\omega_2 = \omega_1\lambda(\cos\varphi_1 {sign} \lambda)/D
            = {number(float(drive.velocity(angle, omega)))}$ rad/s.""",
            rf"""$|\varepsilon_2| = \omega_1^2\lambda(1 - \lambda^2)\sin\varphi_1/D^2
            = {number(float(drive.acceleration(-angle, omega)))}$ rad/s².""",
        ]
