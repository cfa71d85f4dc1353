"""The differential of a driven axle."""

import math
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_differential
from kinelab.trains import GearTrain, external
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number

USES = (
    "It splits one motion into two",
    "It gives a very large ratio in a small space",
    "It adds two motions into one",
    "It keeps a fixed ratio between the wheels",
)

# Two meshing spur planets between equal suns obey the same equation as the bevel planet.
AXLE = GearTrain(
    [
        external("1", 30, "2", 15, carrier="H"),
        external("2", 15, "twin", 15, carrier="H"),
        external("twin", 15, "3", 30, carrier="H"),
    ]
)


class CarDifferential(
    Problem,
    name="trains.car-differential",
    title="A car in a bend",
    lesson=18,
    section="The car differential",
):
    pinion: int
    crown: int
    speed: int
    track: float
    radius: int
    turn: str

    @classmethod
    def draw(cls, rng: Random) -> Self:
        gears = rng.randint(9, 13), rng.choice([37, 41, 43, 47])
        speed, track = rng.randrange(400, 901, 50), rng.choice([1.4, 1.5, 1.6, 1.8])
        return cls(*gears, speed, track, rng.randint(5, 12), rng.choice(["left", "right"]))

    @property
    def cage(self) -> float:
        final_drive = GearTrain([external("5", self.pinion, "H", self.crown)])
        return abs(float(final_drive.solve({"5": self.speed}).speed["H"]))

    @property
    def left_offset(self) -> float:
        return self.track / 2 * (-1 if self.turn == "left" else 1)

    def left_wheel(self, cage: float, offset: float) -> float:
        return cage * (self.radius + offset) / self.radius

    def statement(self) -> str:
        return f"""The drive pinion 5 of a car's rear axle has {self.pinion} teeth and turns at
            {self.speed} r/min. The crown wheel 4 has {self.crown} teeth and is fixed to the
            carrier H. The side gears 1 and 3 are equal.
            The car drives forward through a **{self.turn}** bend without skidding. The
            middle of the axle follows a circle of radius $r = {self.radius}$ m, and the wheels are
            $B = {self.track}$ m apart. Count forward rolling as positive."""

    def figure(self) -> Figure:
        return draw_differential()

    def parts(self) -> list[Part]:
        cage, offset = self.cage, self.left_offset
        return [
            Part(
                "cage_speed",
                "Find the speed $n_H$ of the carrier, in r/min.",
                Quantity(cage, "r/min", positive="forward"),
                mistakes=[
                    Mistake(
                        self.speed * self.crown / self.pinion,
                        "The larger gear turns more slowly: the tooth ratio is upside down.",
                    )
                ],
                possible=(0, math.inf),
            ),
            Part(
                "left_speed",
                "Find the speed $n_1$ of the left wheel, in r/min.",
                Quantity(self.left_wheel(cage, offset), "r/min", positive="forward"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.left_wheel(cage, -offset),
                        "This is the other wheel. The one on the inside of the bend is the slower.",
                    ),
                    Mistake(
                        self.left_wheel(cage, 2 * offset),
                        "Each wheel is only half the track from the middle of the axle.",
                    ),
                ],
                follow_through=lambda cage_speed: self.left_wheel(cage_speed, offset),
            ),
            Part(
                "spin_speed",
                """Later the left wheel stands still on dry road and the right one spins on ice,
                with the pinion at the same speed. Find $n_3$, in r/min.""",
                Quantity(AXLE.solve({"H": cage, "1": 0}).speed["3"], "r/min", positive="forward"),
                mistakes=[Mistake(cage, "The carrier turns at the mean of the wheels' speeds.")],
                follow_through=lambda cage_speed: 2 * cage_speed,
            ),
            Part("use", "What job does the train 1-2-3-H do in the bend?", Choice(USES[0], USES)),
        ]

    def hints(self) -> list[str]:
        return [
            "Gears 5 and 4 are a fixed-axis pair, and 4 is one body with H.",
            "Hold H: the side gears turn equally fast in opposite senses, so $i_{13}^H = -1$.",
            "Each wheel's speed is proportional to the radius of its own path.",
        ]

    def solution(self) -> list[str]:
        cage, offset = self.cage, self.left_offset
        side, sign = ("inner", "-") if offset < 0 else ("outer", "+")
        return [
            rf"$n_H = n_5 z_5/z_4 = {self.speed} \times {self.pinion}/{self.crown}"
            f" = {number(cage)}$ r/min.",
            "With H held, $(n_1 - n_H)/(n_3 - n_H) = -z_3/z_1 = -1$, so $n_1 + n_3 = 2 n_H$.",
            f"The wheels' speeds are as the radii of their paths. The left is the {side} one:\n\n"
            rf"$$n_1 = n_H \frac{{r {sign} B/2}}{{r}} = {number(cage)} \times "
            rf"\frac{{{number(self.radius + offset)}}}{{{self.radius}}} = "
            rf"{number(self.left_wheel(cage, offset))} \text{{ r/min}}.$$",
            f"On ice $n_1 = 0$, so $n_3 = 2 n_H = {number(2 * cage)}$ r/min.",
            "In the bend one input, the carrier, is split between two outputs. The road decides "
            "the shares.",
        ]
