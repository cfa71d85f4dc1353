"""Strain-wave, ball, movable-tooth and nutating drives."""

import math
from fractions import Fraction
from functools import cache
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.drives import draw_nutating
from kinelab.drives import (
    Reducer,
    ball_drive,
    movable_tooth_drive,
    nutating_drive,
    strain_wave_drive,
)
from kinelab_grader.answers import Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.drives._ratios import CONVENTION, INVERT, ratio_part

_nutating_section = cache(draw_nutating)


class StrainWave(
    Problem,
    name="drives.strain-wave",
    title="A strain-wave drive",
    lesson=24,
    section="The strain-wave drive",
    level="drill",
):
    flexspline: int
    waves: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        waves = rng.choice((2, 2, 3))
        return cls(waves * rng.randrange(50, 161, 5), waves, rng.randrange(1000, 3001, 100))

    @property
    def drive(self) -> Reducer:
        return strain_wave_drive(self.flexspline, self.flexspline + self.waves, self.waves)

    def statement(self) -> str:
        return f"""The generator H of a strain-wave drive has {self.waves} waves, and is the input
            at $+{self.speed}$ r/min. The flexspline inside the rigid ring has
            $z_f = {self.flexspline}$ teeth. The ring has the fewest teeth that will work.
            {CONVENTION}"""

    def parts(self) -> list[Part]:
        flexspline, ratio = self.flexspline, self.drive.ratio
        return [
            Part(
                "ring",
                "How many teeth has the ring?",
                Count(flexspline + self.waves),
                mistakes=[Mistake(flexspline + 1, "The teeth must line up at every wave.")],
                possible=(flexspline + 1, math.inf),
            ),
            ratio_part(
                "ratio",
                "The ring is held, and the flexspline is the output. Find the ratio.",
                ratio,
                [Mistake(1 - ratio, "This is the ratio with the flexspline held.")],
                lambda ring: -flexspline / (ring - flexspline),
            ),
            Part(
                "speed",
                "Find the flexspline's speed then, in r/min, with its sign.",
                Quantity(
                    self.drive.solve(self.speed).speed["flexspline"], "r/min", positive="same"
                ),
                follow_through=lambda ratio: self.speed / ratio,
            ),
            ratio_part(
                "ring_ratio",
                "Now the flexspline is held, and the ring is the output. Find the ratio.",
                self.drive.mounted(output="ring", held="flexspline").ratio,
                [Mistake(-ratio, "The output's own teeth go on top, and it is now the ring.")],
                lambda ratio: 1 - ratio,
                lambda ring: ring / (ring - flexspline),
            ),
        ]

    def hints(self) -> list[str]:
        return ["From one wave to the next, the ring must gain a whole tooth.", INVERT]

    def solution(self) -> list[str]:
        ratio = self.drive.ratio
        return [
            f"The ring gains a tooth at each wave: $z_r = {self.flexspline + self.waves}$.",
            f"""Put $n_r = 0$ in $(n_f - n_H)/(n_r - n_H) = z_r/z_f$:
            $i = z_f/(z_f - z_r) = {ratio}$, and $n_f = {number(self.speed / ratio)}$ r/min.""",
            f"With $n_f = 0$ instead, $i = z_r/(z_r - z_f) = {1 - ratio}$.",
        ]


class RollingTeeth(
    Problem,
    name="drives.rolling-teeth",
    title="Balls and rollers",
    lesson=24,
    section="Teeth that roll",
):
    balls: int
    rollers: int
    ring: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ring = rng.randint(9, 29)
        rollers = ring + rng.choice((-1, 1))
        return cls(rng.randint(11, 41), rollers, ring, rng.randrange(600, 1801, 100))

    def statement(self) -> str:
        return f"""Two reducers are offered for a motor that turns at $+{self.speed}$ r/min.
            In the ball planetary drive, the motor's eccentric carries a disc with a groove of
            {self.balls - 1} waves. The fixed plate's groove has {self.balls + 1} waves, and
            {self.balls} balls run in both. The disc's rotation is the output. In the movable-tooth
            drive, the motor's eccentric cam pushes {self.rollers} rollers, one in each slot of a
            cage, against a fixed ring of {self.ring} waves. The cage is the output.
            {CONVENTION}"""

    def parts(self) -> list[Part]:
        drive, movable = ball_drive(self.balls), movable_tooth_drive(self.rollers, self.ring)
        return [
            ratio_part(
                "ball_ratio",
                "Find the ball drive's ratio.",
                drive.ratio,
                [Mistake(1 - self.balls, "The grooves differ by two waves, not by one.")],
            ),
            Part(
                "ball_speed",
                "How fast does the circle of balls turn about its own center, seen from the frame? "
                "Answer in r/min, with its sign.",
                Quantity(drive.solve(self.speed).speed["balls"], "r/min", positive="same"),
                mistakes=[Mistake(self.speed / drive.ratio, "This is the disc's speed.")],
                follow_through=lambda ball_ratio: (
                    self.speed * (1 + (1 / ball_ratio - 1) * (self.balls - 1) / self.balls)
                ),
            ),
            ratio_part(
                "cage_ratio",
                "Find the movable-tooth drive's ratio.",
                movable.ratio,
                [Mistake(1 - movable.ratio, "This is the ratio with the cage held.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [INVERT, "Seen from the input, waves, balls and rollers all pass at the same rate."]

    def solution(self) -> list[str]:
        balls, cage = self.balls, movable_tooth_drive(self.rollers, self.ring).ratio
        return [
            """Seen from the input H, $z (n - n_H)$ is the same for each member. With one member
            held, any other has $n_H/n = z/(z - z_0)$, where $z_0$ is the held member's count.""",
            f"""The disc: $i = {balls - 1}/({balls - 1} - {balls + 1})
            = {number(ball_drive(balls).ratio)}$.""",
            f"""The balls: $n_H/n = {balls}/({balls} - {balls + 1}) = {-balls}$, so
            $n = {number(-self.speed / balls)}$ r/min.""",
            f"The cage: $i = {self.rollers}/({self.rollers} - {self.ring}) = {cage}$.",
        ]


class Nutating(
    Problem,
    name="drives.nutating",
    title="A nutating drive",
    lesson=24,
    section="The nutating drive",
    level="exam",
):
    teeth: tuple[int, int, int, int]
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        z1, z3 = rng.randint(24, 60), rng.randint(24, 60)
        teeth = z1, z1 + rng.randint(1, 2), z3 + rng.randint(1, 2), z3
        drawn = cls(teeth, rng.randrange(1000, 3001, 100))
        require(abs(drawn.drive.ratio) < 300, "too large a ratio to tell mistakes apart")
        return drawn

    @property
    def drive(self) -> Reducer:
        z1, z2, face, z3 = self.teeth
        return nutating_drive(z1, z2, (face, z3))

    def statement(self) -> str:
        z1, z2, face, z3 = self.teeth
        return f"""The slanted crank H turns at $+{self.speed}$ r/min and carries the wobbler 2-2′.
            Face 2, with $z_2 = {z2}$ teeth, meshes the fixed gear 1, with $z_1 = {z1}$. Face 2′,
            with $z_{{2'}} = {face}$, meshes the output gear 3, with $z_3 = {z3}$. Work in exact
            fractions until the end. {CONVENTION}"""

    def figure(self) -> Figure:
        return _nutating_section()

    def parts(self) -> list[Part]:
        z1, z2, face, z3 = self.teeth
        inverted, ratio = Fraction(z1 * face, z2 * z3), self.drive.ratio
        return [
            Part(
                "spin",
                "How fast does the wobbler turn on its bearing on H? Give the size, in r/min.",
                Quantity(
                    self.speed - self.drive.solve(self.speed).speed["wobbler"],
                    "r/min",
                    positive="any",
                ),
                mistakes=[Mistake(self.speed * z2 / z1, "The mesh's ratio is upside down.")],
            ),
            ratio_part(
                "ratio",
                "Find $i_{H3}$.",
                ratio,
                [
                    Mistake(1 / (1 + inverted), "Seen from H, gears 1 and 3 turn the same way."),
                    Mistake(1 - ratio, "This is the ratio with gear 3 held."),
                ],
                lambda spin: self.speed / (self.speed - spin * face / z3),
            ),
            Part(
                "speed",
                "Find $n_3$, in r/min, with its sign.",
                Quantity(self.speed / float(ratio), "r/min", positive="same"),
                follow_through=lambda ratio: self.speed / ratio,
            ),
        ]

    def hints(self) -> list[str]:
        return [INVERT, "Each pair of faces meshes like an internal pair: the sense is kept."]

    def solution(self) -> list[str]:
        z1, z2, face, z3 = self.teeth
        ratio = self.drive.ratio
        return [
            f"""Seen from H, gear 1 turns backward at {self.speed} r/min, so the wobbler turns on
            its bearing at $n_H z_1/z_2 = {number(self.speed * z1 / z2)}$ r/min.""",
            f"""Both meshes keep the sense:
            $i_{{31}}^H = z_1 z_{{2'}}/(z_2 z_3) = {z1 * face}/{z2 * z3}$.""",
            f"""With gear 1 fixed, $i_{{H3}} = 1/(1 - i_{{31}}^H)
            = {z2 * z3}/({z2 * z3} - {z1 * face}) = {number(ratio)}$.""",
            f"$n_3 = n_H/i_{{H3}} = {number(self.speed / ratio)}$ r/min.",
        ]
