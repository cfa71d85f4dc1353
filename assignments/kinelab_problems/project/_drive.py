"""The project's motor and gears."""

import math
from functools import partial
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains import GearTrain, external
from kinelab_grader.answers import Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, number, require
from kinelab_problems.project._machine import CUT_SHARE, RATIOS, Stage


def _reducer(z1: int, z2: int, z3: int, z4: int) -> GearTrain:
    first = external("1", z1, "2", z2)
    return GearTrain([first, external("2", z3, "4", z4, labels=("3", "4"))])


class Drive(
    Stage,
    name="project.drive",
    title="The shaper's motor and gears",
    lesson=30,
    section="The motor and the gears",
):
    stroke: int
    ratio: float
    force: int
    cutting_speed: int
    motor: int
    belt: float
    module: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        task = rng.randrange(300, 651, 10), rng.choice(RATIOS), rng.randrange(3000, 9001, 500)
        speed, motor, belt, module = cls.draw_drive(rng)
        drawn = cls(*task, speed, motor, belt, module)
        drawn.require_fair()
        return drawn

    @staticmethod
    def draw_drive(rng: Random) -> tuple[int, int, float, int]:
        """The cutting speed, the motor's speed, the belt's ratio and the module."""
        speeds = rng.randrange(20, 41, 2), rng.choice([960, 1440]), rng.choice([2, 2.5, 3])
        return *speeds, rng.choice([5, 6])

    def require_fair(self) -> None:
        require(8 <= self.reduction <= 18, "two stages do not suit the reduction")
        require(self.module * self.example()[3] / 2 <= self.radii[1], "gear 4 is too large")

    @property
    def speed(self) -> float:
        return 1000 * self.cutting_speed * self.ratio / (self.stroke * (1 + self.ratio))

    @property
    def reduction(self) -> float:
        return self.motor / self.belt / self.speed

    @property
    def radii(self) -> tuple[int, int]:
        least = 10 * round((0.36 * self.stroke + 30) / 10)
        return least, least + 60

    def power(self, speed: float) -> float:
        return CUT_SHARE * self.force * self.stroke / 1000 * speed / 60 / 0.75 / 1000

    def example(self) -> tuple[int, int, int, int]:
        stage = math.sqrt(self.reduction)
        z4 = max(math.ceil(2 * self.radii[0] / self.module), math.ceil(17 * stage))
        z3 = round(z4 / stage)
        return 20, round(20 * self.reduction * z3 / z4), z3, z4

    def statement(self) -> str:
        return f"""A shaper has the stroke $H = {self.stroke}$ mm and the time ratio
            $K = {self.ratio:g}$. It cuts with $F = {self.force}$ N over 90 % of its working stroke.
            {self.setting()}"""

    def setting(self) -> str:
        return rf"""The ram's mean speed over its working stroke is to be
            $v_m = {self.cutting_speed}$ m/min. A motor at {self.motor} r/min drives gear 1 through
            a belt that reduces the speed {self.belt:g} times. Gear 1 drives gear 2, and gear 3, on
            the same shaft as 2, drives gear 4, which is the crank. All are standard external spur
            gears of module {self.module} mm. The efficiency from motor to tool is $\eta = 0.75$."""

    def check(
        self, z1: int, z2: int, z3: int, z4: int, aim: float | None = None
    ) -> list[Requirement]:
        """``aim`` is the crank speed that the student found, to follow through from."""
        speed = self.motor / self.belt / float(_reducer(z1, z2, z3, z4).ratio("1", "4"))
        found, (least, most) = self.cutting_speed * speed / self.speed, self.radii
        radius = self.module * z4 / 2
        return [
            Requirement(
                f"the mean speed is within 2 % of {self.cutting_speed} m/min "
                f"(yours is {found:.4g})",
                abs(speed / (aim or self.speed) - 1) <= 0.02,
                essential=True,
            ),
            Requirement("no gear has under 17 teeth", min(z1, z2, z3, z4) >= 17),
            Requirement("no stage reduces more than 5 times", z2 <= 5 * z1 and z4 <= 5 * z3),
            Requirement(
                f"gear 4's reference radius is {least} to {most} mm (yours is {radius:g})",
                least <= radius <= most,
            ),
        ]

    def picture(self, z1: int, z2: int, z3: int, z4: int) -> Figure:
        return _reducer(z1, z2, z3, z4).plot(input="1", output="4")

    def parts(self) -> list[Part]:
        fields = dict.fromkeys(("z1", "z2", "z3", "z4"), int)
        example = dict(zip(fields, self.example(), strict=True))
        even = Mistake(
            500 * self.cutting_speed / self.stroke, "The working stroke takes over half of a turn."
        )
        lossless = Mistake(0.75 * self.power(self.speed), "The motor also supplies the losses.")
        return [
            Part(
                "speed",
                "Find the crank speed $n$ that gives $v_m$, in r/min.",
                Quantity(self.speed, "r/min", positive="any"),
                mistakes=[even],
            ),
            Part(
                "power",
                "Find the motor's mean power at that speed, in kW.",
                Quantity(self.power(self.speed), "kW"),
                mistakes=[lossless],
                follow_through=lambda speed: self.power(speed),
            ),
            Part(
                "teeth",
                f"""Choose the teeth to give $v_m$ within 2 %. No gear may have under 17 teeth, and
                no stage may reduce more than 5 times. To carry the crank pin and fit the housing,
                gear 4 needs a reference radius of {self.radii[0]} to {self.radii[1]} mm.""",
                Design(example, fields, self.check, draw=self.picture),
                weight=3,
                follow_through=lambda speed: partial(self.check, aim=speed),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The working stroke takes the share $K/(K + 1)$ of a turn.",
            "Choose $z_4$ from its radius, and two nearly equal stages. Round $z_2$ last.",
        ]

    def solution(self) -> list[str]:
        z1, z2, z3, z4 = self.example()
        work = CUT_SHARE * self.force * self.stroke / 1000
        return [
            rf"$n = v_m K/(H(K + 1)) = {number(self.speed)}$ r/min, with $H$ in meters.",
            rf"""A cut takes $W = 0.9FH = {number(work)}$ J, so $P = Wn/(60\eta) =
            {number(self.power(self.speed))}$ kW.""",
            rf"""The gears must give $i = {self.motor}/({self.belt:g} \times {number(self.speed)}) =
            {number(self.reduction)}$, or about {number(math.sqrt(self.reduction))} a stage.""",
            rf"""Take $z_4 = {z4}$, of radius {self.module * z4 / 2:g} mm, with $z_3 = {z3}$ and
            $z_1 = {z1}$. Then $z_2 = i z_1 z_3/z_4$ rounds to {z2}, and the ratio is
            {number(z2 * z4 / (z1 * z3))}.""",
        ]
