"""Constant-velocity couplings, and variable mobility."""

from math import cos, degrees, isclose, tan
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.drives import draw_press
from kinelab.drives import BallCoupling, SpringRodPress
from kinelab.units import deg
from kinelab_grader.answers import Angle, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems._ranges import ACUTE, AT_LEAST_ONE


class Coupling(
    Problem,
    name="drives.coupling",
    title="A ball coupling's cage",
    lesson=24,
    section="Constant-velocity couplings",
):
    bend: int
    tilt: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(rng.randrange(28, 47, 2), rng.randint(3, 10), rng.randrange(400, 1501, 100))
        require(drawn.coupling.speed_range[0] < 0.93, "too little fluctuation for four digits")
        return drawn

    @property
    def coupling(self) -> BallCoupling:
        return BallCoupling(self.bend * deg, self.tilt * deg)

    def swing(self, angle: float) -> float | None:
        """From the output's angle at 45°. Equal angles deny the fault, and lead nowhere."""
        k = tan(angle * deg)
        return None if isclose(k, 1) else self.speed * abs(1 / k - k)

    def statement(self) -> str:
        return rf"""A ball coupling's output shaft is bent $\alpha = {self.bend}°$ from the line
            of the input, which turns steadily at {self.speed} r/min. Consider one ball. It lies in
            a groove of each shaft, and each groove is in a plane through its shaft's axis. A cage
            keeps the ball in a plane through the joint's center. That plane is tilted by $\gamma$
            from the plane perpendicular to the input, toward the plane perpendicular to the
            output. The shafts' angles $\varphi_1$ and $\varphi_2$ are zero when the ball is on
            the normal to the plane of the shafts, and both grow as the shafts turn."""

    def parts(self) -> list[Part]:
        low, high = self.coupling.speed_range
        return [
            Part(
                "tilt",
                r"Which $\gamma$ gives constant velocity, in degrees?",
                Angle(self.bend / 2),
                mistakes=[
                    Mistake(self.bend, "A plane perpendicular to either shaft gives a Hooke joint.")
                ],
            ),
            Part(
                "angle",
                rf"A faulty cage stays at $\gamma = {self.tilt}°$. Find $\varphi_2$ when "
                r"$\varphi_1 = 45°$, in degrees.",
                Angle(degrees(self.coupling.output_angle(45 * deg))),
                weight=2,
                mistakes=[Mistake(45, "The angles agree only if the plane bisects the shafts.")],
                possible=ACUTE,
            ),
            Part(
                "swing",
                "With that cage, find the output's greatest speed minus its least, in r/min. "
                f"{KEEP_DIGITS}",
                Quantity(self.speed * (high - low), "r/min", positive="any"),
                weight=2,
                mistakes=[Mistake(self.speed * (1 - low), "It runs fast as well as slow.")],
                follow_through=self.swing,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Project the ball's circle along each shaft: $\tan\varphi_2 = k \tan\varphi_1$.",
            r"$k = \cos(\alpha - \gamma)/\cos\gamma$. The speed ratio runs between $k$ and $1/k$.",
        ]

    def solution(self) -> list[str]:
        k, high = self.coupling.speed_range
        angle = degrees(self.coupling.output_angle(45 * deg))
        return [
            rf"""$\tan\varphi_2 = k\tan\varphi_1$, with $k = \cos(\alpha - \gamma)/\cos\gamma$.
            Constant velocity needs $k = 1$, so $\gamma = \alpha/2 = {number(self.bend / 2)}°$.""",
            rf"""The faulty cage has $k = \cos {self.bend - self.tilt}°/\cos {self.tilt}°
            = {number(k)}$, so $\varphi_2 = \arctan k = {number(angle)}°$.""",
            f"The speed swings by $n_1 (1/k - k) = {number(self.speed * (high - k))}$ r/min.",
        ]


class Press(
    Problem,
    name="drives.spring-rod",
    title="A press with a spring rod",
    lesson=24,
    section="Variable mobility",
):
    crank: int
    rod: int
    stop: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, rod = rng.randrange(30, 61, 5), rng.randrange(130, 201, 10)
        return cls(crank, rod, crank + rod - rng.randint(8, 22))

    @property
    def press(self) -> SpringRodPress:
        return SpringRodPress(self.crank, self.rod, self.stop)

    def statement(self) -> str:
        return f"""Crank AB, of length $r = {self.crank}$ mm, drives the ram C along a line through
            A. The rod BC is two links, one sliding in the other. A preloaded spring holds it at
            its full length $l = {self.rod}$ mm until the ram meets the rigid work, at
            AC $= s = {self.stop}$ mm. The crank keeps turning. The spring is not a link."""

    def figure(self) -> Figure:
        return draw_press(self.press)

    def parts(self) -> list[Part]:
        press = self.press
        return [
            Part(
                "chain",
                "Find the mobility $F$ of the chain if both sliding pairs are free to slide.",
                Count(press.linkage().structure.mobility),
                mistakes=[Mistake(1, "The rod is two links, with a sliding pair between them.")],
                possible=AT_LEAST_ONE,
            ),
            Part(
                "pressing",
                "Find $F$ while the ram rests on the work.",
                Count(press.linkage(ram_locked=True).structure.mobility),
                mistakes=[Mistake(0, "The ram joins the frame, but the rod now telescopes.")],
                follow_through=lambda chain: chain - 1,
            ),
            Part(
                "dwell",
                "Through what angle does the crank turn while the ram rests, in degrees?",
                Angle(2 * degrees(press.contact_angle), positive="any"),
                weight=2,
                mistakes=[
                    Mistake(degrees(press.contact_angle), "It rests on both sides of the line AC.")
                ],
            ),
            Part(
                "compression",
                "By how much does the rod shorten at most, in mm?",
                Quantity(float(press.compression(0)), "mm"),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Links that cannot move on each other count as one.",
            "As the ram meets the work, all three sides of the triangle ABC are known.",
        ]

    def solution(self) -> list[str]:
        angle = self.press.contact_angle
        return [
            r"Four moving links, three pins and two sliders: $F = 3 \times 4 - 2 \times 5 = 2$.",
            r"At rest, the ram is part of the frame: $F = 3 \times 3 - 2 \times 4 = 1$.",
            rf"""At contact, $\cos\varphi_0 = (r^2 + s^2 - l^2)/(2rs) = {number(cos(angle))}$. The
            ram rests from $-\varphi_0$ to $\varphi_0$, for ${number(2 * degrees(angle))}°$.""",
            f"""The rod is shortest with B on the line AC. It has then lost
            $l + r - s = {self.rod + self.crank - self.stop}$ mm.""",
        ]
