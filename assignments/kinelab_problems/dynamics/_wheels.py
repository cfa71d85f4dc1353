"""A press's flywheel, and a rim's dimensions."""

from functools import cache
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.dynamics import draw_rim
from kinelab.dynamics import PunchPress, Wheel, loop_diagram, punch_press, size_rim
from kinelab.units import rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.dynamics._shared import DELTA, IN_RPM, SWING

_rim_figure = cache(draw_rim)


class Press(
    Problem,
    name="dynamics.punch-press",
    title="A punch press",
    lesson=26,
    section="The punch press",
):
    work: int
    holes: int
    punch_time: float
    speed: int
    fluctuation: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(
            rng.randrange(3000, 12001, 500),
            rng.choice((15, 20, 24, 30)),
            rng.choice((0.2, 0.25, 0.3, 0.4)),
            rng.randrange(200, 401, 20),
            rng.choice((0.1, 0.12, 0.15)),
        )

    @property
    def press(self) -> PunchPress:
        return punch_press(
            self.work, 60 / self.holes, self.punch_time, self.speed * rpm, self.fluctuation
        )

    def statement(self) -> str:
        return f"""A press punches {self.holes} holes a minute. Each takes {self.work} J, spread
            evenly over {self.punch_time} s. The motor gives constant power. The flywheel's
            shaft turns at a mean {self.speed} r/min, and {DELTA} may be {self.fluctuation}.
            Neglect losses, and all inertia but the flywheel's."""

    def parts(self) -> list[Part]:
        press = self.press
        return [
            Part(
                "power",
                "Find the motor's power, in kW.",
                Quantity(press.motor_power / 1000, "kW"),
                mistakes=[
                    Mistake(
                        self.work / self.punch_time / 1000,
                        "That is without a flywheel. With one, the motor has the whole cycle.",
                    )
                ],
            ),
            Part(
                "swing",
                "How much energy does the flywheel give to each hole, in J?",
                Quantity(press.swing, "J"),
                weight=2,
                mistakes=[Mistake(self.work, "The motor goes on working during the punch.")],
                follow_through=lambda power: self.work - 1000 * power * self.punch_time,
            ),
            Part(
                "inertia",
                "Find the flywheel's moment of inertia, in kg·m².",
                Quantity(press.inertia, "kg·m²"),
                weight=2,
                mistakes=[Mistake(press.inertia * rpm**2, IN_RPM)],
                follow_through=lambda swing: press.inertia * swing / press.swing,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The motor supplies one hole's work in one whole cycle.",
            "During the punch, the flywheel gives whatever the motor does not.",
        ]

    def solution(self) -> list[str]:
        press = self.press
        power = number(press.motor_power)
        return [
            f"""A cycle lasts ${number(60 / self.holes)}$ s, so $P =
            {self.work}/{number(60 / self.holes)} = {power}$ W, or
            ${number(press.motor_power / 1000)}$ kW.""",
            rf"""${SWING} = {self.work} - {power} \times {self.punch_time} =
            {number(press.swing)}$ J.""",
            rf"""$J_F = {number(press.swing)}/({number(self.speed * rpm)}^2 \times
            {self.fluctuation}) = {number(press.inertia)}$ kg·m².""",
        ]


class Rim(Problem, name="dynamics.rim", title="Size a rim", lesson=26, section="The wheel itself"):
    swing: int
    speed: int
    play: int
    diameter: float
    aspect: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(
            rng.randrange(1000, 5001, 200),
            rng.randrange(200, 501, 50),
            rng.randint(3, 10),
            rng.randint(8, 16) / 10,
            rng.choice((1.5, 2.0)),
        )
        require(drawn.rim.rim_speed(drawn.speed * rpm) < 30, "too fast for cast iron")
        require(drawn.rim.thickness < drawn.diameter / 7, "the rim is not thin")
        return drawn

    @property
    def fluctuation(self) -> float:
        return 2 * self.play / self.speed

    @property
    def inertia(self) -> float:
        diagram = loop_diagram([self.swing, -self.swing])
        return diagram.flywheel(self.speed * rpm, self.fluctuation).inertia

    @property
    def rim(self) -> Wheel:
        return size_rim(self.inertia, self.diameter, 7200, aspect=self.aspect)

    def statement(self) -> str:
        return f"""An engine's energy swings by {self.swing} J, and its speed must stay between
            {self.speed - self.play} and {self.speed + self.play} r/min. The flywheel is of cast
            iron, 7200 kg/m³, with a mean diameter $D = {self.diameter}$ m and $H/B =
            {self.aspect:g}$. Count only the rim's inertia, and take its mass to lie on the mean
            diameter."""

    def from_printed(self) -> dict[str, float]:
        return {}  # the two speeds are exact

    def figure(self) -> Figure:
        return _rim_figure()

    def parts(self) -> list[Part]:
        rim, delta = self.rim, self.fluctuation
        return [
            Part(
                "fluctuation",
                r"Find the coefficient of speed fluctuation $\delta$, as a decimal.",
                Quantity(delta),
                mistakes=[Mistake(delta / 2, "Take the whole range, from least to greatest.")],
                possible=(0, 2),
            ),
            Part(
                "mass",
                "Find the rim's mass, in kg.",
                Quantity(rim.mass, "kg"),
                weight=2,
                mistakes=[
                    Mistake(2 * rim.mass, "That is for a solid disc. A rim has $J = mD^2/4$."),
                    Mistake(rim.mass / 4, "$D$ is the diameter: $J = m(D/2)^2$."),
                ],
                follow_through=lambda fluctuation: rim.mass * delta / fluctuation,
            ),
            Part(
                "width",
                "Find the rim's width $B$, in mm.",
                Quantity(1000 * rim.width, "mm"),
                mistakes=[Mistake(1000 * rim.thickness, "This is the radial thickness $H$.")],
                follow_through=lambda mass: 1000 * rim.width * abs(mass / rim.mass) ** 0.5,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            rf"{DELTA}, and $J_F = {SWING}/(\omega_m^2\delta)$.",
            r"The rim's volume is $\pi D H B$.",
        ]

    def solution(self) -> list[str]:
        rim, delta = self.rim, number(self.fluctuation)
        return [
            rf"$n_m = {self.speed}$ r/min, so $\delta = {2 * self.play}/{self.speed} = {delta}$.",
            rf"""$J_F = {self.swing}/({number(self.speed * rpm)}^2 \times {delta}) =
            {number(self.inertia)}$ kg·m², and $m = 4J_F/D^2 = {number(rim.mass)}$ kg.""",
            rf"""$m = 7200\,\pi D \times {self.aspect:g}B^2$ gives $B =
            {number(1000 * rim.width)}$ mm.""",
        ]
