"""The follower's motion at a point, and at its peaks."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.cams import LAWS, MotionProgram, Rise
from kinelab.draw import Figure
from kinelab.draw.cams import draw_motion
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.cams._cycle import DEGREES, NAMED, RPM, cycle, law_at, radians

RISING = "up, outward"


class MotionAtAngle(
    Problem,
    name="cams.motion",
    title="Motion at one cam angle",
    lesson=13,
    section="Four classical laws",
    level="drill",
):
    lift: int
    angles: tuple[int, int, int]
    law: str
    speed: int
    angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        rise, top, back = (
            rng.choice([90, 120, 150]),
            rng.choice([30, 60]),
            rng.choice([60, 90, 120]),
        )
        start, length = rng.choice([(0, rise), (rise + top, back)])
        angle = rng.randrange(5, length, 5)
        require(0.09 < abs(angle / length - 0.5) < 0.31, "a value is too near zero")
        law = rng.choice(["parabolic", "harmonic", "cycloidal", "3-4-5"])
        lift, speed = rng.randrange(10, 41, 2), rng.randrange(60, 301, 30)
        return cls(lift, (rise, top, back), law, speed, start + angle)

    @cached_property
    def program(self) -> MotionProgram:
        return cycle(self.lift, *self.angles, self.law)

    def statement(self) -> str:
        rise, top, back = self.angles
        return rf"""A cam turns at {self.speed} r/min. From $\varphi = 0$ its follower rises
            $h = {self.lift}$ mm in {rise}°, dwells for {top}°, returns in {back}° and dwells again.
            Both strokes follow {NAMED[self.law]}. Consider the cam angle
            $\varphi = {self.angle}^\circ$, and take the direction of the rise as positive.
            {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        return draw_motion(self.program, rows=1, marks={"P": self.angle * deg})

    def parts(self) -> list[Part]:
        at, omega = self.angle * deg, self.speed * rpm
        s = float(self.program.displacement(at))
        v, a = float(self.program.velocity(at, omega)), float(self.program.acceleration(at, omega))
        flipped = "A rise has $s = hf$, and a return has $s = h(1 - f)$."
        return [
            Part(
                "displacement",
                "Find the displacement $s$ from the lowest position, in mm.",
                Quantity(s, "mm", positive=RISING),
                mistakes=[Mistake(self.lift - s, flipped)],
            ),
            Part(
                "velocity",
                "Find the velocity $v$ in mm/s, with its sign.",
                Quantity(v, "mm/s", positive=RISING),
                mistakes=[
                    Mistake(v * deg, DEGREES),
                    Mistake(v / omega, r"This is $ds/d\varphi$. Multiply it by $\omega$."),
                ],
            ),
            Part(
                "acceleration",
                "Find the acceleration $a$ in m/s², with its sign.",
                Quantity(a / 1000, "m/s^2", positive=RISING),
                mistakes=[
                    Mistake(a / 1000 / rpm**2, RPM),
                    Mistake(a / 1000 / omega, r"The acceleration goes with $\omega^2$."),
                    Mistake(a, "This is the number of mm/s²."),
                ],
                # The velocity shows the student's rate ω/Φ and sign, which the acceleration shares.
                follow_through=lambda velocity: a / 1000 * (velocity / v) * abs(velocity / v),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Which segment holds this angle, and what share $u$ of that segment has passed?",
            r"For a rise, $s = hf(u)$, $v = hf'\omega/\Phi$ and $a = hf''\omega^2/\Phi^2$.",
            "For a return, $s = h(1 - f)$, and $v$ and $a$ change sign.",
        ]

    def solution(self) -> list[str]:
        rise, top, back = self.angles
        rising, at, omega = self.angle < rise, self.angle * deg, self.speed * rpm
        past, length = (self.angle, rise) if rising else (self.angle - rise - top, back)
        minus, name = ("", r"\Phi") if rising else ("-", r"\Phi'")
        _, slope, bend, _ = LAWS[self.law](past / length)
        rate = number(omega / (length * deg))
        return [
            f"The cam is {past}° into the {'rise' if rising else 'return'}, so $u = {past}/{length}"
            f" = {number(past / length)}$ and\n\n{law_at(self.law, past / length, 3)}",
            rf"""With $\omega = {number(omega)}$ rad/s and ${name} = {radians(length)}$ rad, $u$
            grows at the rate $k = \omega/{name} = {rate}$ per second.""",
            f"$s = {'hf' if rising else 'h(1 - f)'} = {number(self.program.displacement(at))}$ mm.",
            rf"""$v = {minus}hf'k = {minus}{self.lift} \times {number(slope)} \times {rate}
            = {number(self.program.velocity(at, omega))}$ mm/s.""",
            rf"""$a = {minus}hf''k^2 = {minus}{self.lift / 1000} \times {signed(bend)} \times
            {rate}^2 = {number(self.program.acceleration(at, omega) / 1000)}$ m/s².""",
        ]


class PeakValues(
    Problem, name="cams.peaks", title="How fast may it run?", lesson=13, section="Choosing"
):
    lift: int
    rise: int
    laws: tuple[str, str]
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        old = rng.choice(["parabolic", "harmonic", "cycloidal"])
        new = rng.choice(["3-4-5", "4-5-6-7", "modified sine", "modified trapezoid"])
        require((old, new) != ("harmonic", "modified trapezoid"), "the speed hardly changes")
        lift, rise = rng.randrange(10, 41, 2), rng.randrange(60, 151, 15)
        return cls(lift, rise, (old, new), rng.randrange(120, 601, 30))

    def statement(self) -> str:
        return f"""A cam at {self.speed} r/min lifts its follower $h = {self.lift}$ mm in
            {self.rise}°, between two dwells, by {NAMED[self.laws[0]]}."""

    def parts(self) -> list[Part]:
        old, new = (Rise(self.lift, self.rise * deg, law) for law in self.laws)
        peaks = old.peaks(self.speed * rpm)
        ratio = old.peaks().acceleration / new.peaks().acceleration
        velocity, acceleration = peaks.velocity / 1000, peaks.acceleration / 1000
        jerk = new.peaks(self.speed * rpm).jerk / 1000

        # All three peaks come from one rate ω/Φ. These give the student's rate over the right one.
        def rate_in_velocity(own: float) -> float:
            return own / velocity

        def rate_in_acceleration(own: float) -> float:
            return math.sqrt(own / acceleration)

        return [
            Part(
                "velocity",
                "Find the peak velocity, in m/s.",
                Quantity(velocity, "m/s", positive="any"),
                mistakes=[
                    Mistake(velocity * deg, DEGREES),
                    Mistake(
                        self.lift / 1000 * self.speed * 6 / self.rise,
                        "This is the mean velocity. Multiply it by the law's $C_v$.",
                    ),
                ],
            ),
            Part(
                "acceleration",
                "Find the peak acceleration, in m/s².",
                Quantity(acceleration, "m/s^2", positive="any"),
                mistakes=[Mistake(acceleration / rpm**2, RPM)],
                follow_through=lambda velocity: acceleration * rate_in_velocity(velocity) ** 2,
            ),
            Part(
                "new_speed",
                rf"""The cam is recut to {NAMED[self.laws[1]]}, whose peak acceleration is
                ${number(LAWS[self.laws[1]].peaks.acceleration)}\,h\omega^2/\Phi^2$, with $\Phi$ the
                angle of the rise. At what speed, in r/min, is the peak the same as before?""",
                Quantity(self.speed * math.sqrt(ratio), "r/min", positive="any"),
                mistakes=[Mistake(self.speed * ratio, "Acceleration goes with the speed squared.")],
                follow_through=lambda acceleration: (
                    math.sqrt(acceleration * 1000 / new.peaks().acceleration) / rpm
                ),
            ),
            Part(
                "jerk",
                rf"""The new law has the jerk coefficient
                $C_j = {number(LAWS[self.laws[1]].peaks.jerk)}$, the peak of $|d^3(s/h)/du^3|$ with
                $u$ the fraction of the rise's angle. Find its peak jerk at the original
                {self.speed} r/min, in m/s³.""",
                Quantity(jerk, "m/s^3", positive="any"),
                mistakes=[Mistake(jerk / rpm**3, RPM)],
                follow_through=lambda velocity: jerk * rate_in_velocity(velocity) ** 3,
                other_routes=[lambda acceleration: jerk * rate_in_acceleration(acceleration) ** 3],
            ),
        ]

    def from_printed(self) -> dict[str, float]:
        old, new = (LAWS[law].peaks for law in self.laws)
        acceleration, jerk = float(number(new.acceleration)), float(number(new.jerk))
        return {
            "new_speed": self.speed * math.sqrt(old.acceleration / acceleration),
            "jerk": jerk * self.lift / 1000 * (6 * self.speed / self.rise) ** 3,
        }

    def hints(self) -> list[str]:
        return [
            r"$v_{\max} = C_v h\omega/\Phi$ and $a_{\max} = C_a h\omega^2/\Phi^2$.",
            r"For the same lift and angle, keep $C_a \omega^2$ the same.",
            r"Each further derivative by time brings one more factor $\omega/\Phi$.",
        ]

    def solution(self) -> list[str]:
        old, new = (LAWS[law].peaks for law in self.laws)
        rate, lift = self.speed * 6 / self.rise, self.lift / 1000
        peaks, ratio = old.scaled(lift, rate), old.acceleration / new.acceleration
        return [
            rf"""$\omega = {number(self.speed * rpm)}$ rad/s and $\Phi = {radians(self.rise)}$ rad,
            so $\omega/\Phi = {number(rate)}$ per second.""",
            rf"""$v_{{\max}} = C_v h\omega/\Phi = {number(old.velocity)} \times {lift} \times
            {number(rate)} = {number(peaks.velocity)}$ m/s.""",
            rf"""$a_{{\max}} = C_a h\omega^2/\Phi^2 = {number(old.acceleration)} \times {lift}
            \times {number(rate)}^2 = {number(peaks.acceleration)}$ m/s².""",
            rf"""$C_a n^2$ must stay the same: $n = {self.speed}\sqrt{{{number(old.acceleration)}/
            {number(new.acceleration)}}} = {number(self.speed * math.sqrt(ratio))}$ r/min.""",
            rf"""$j_{{\max}} = C_j h\omega^3/\Phi^3 = {number(new.jerk)} \times {lift} \times
            {number(rate)}^3 = {number(new.scaled(lift, rate).jerk)}$ m/s³.""",
        ]
