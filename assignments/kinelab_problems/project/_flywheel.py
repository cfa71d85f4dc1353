"""The project's flywheel."""

import math
from functools import cached_property, partial
from random import Random
from typing import Self

import numpy as np

from kinelab.draw import Figure
from kinelab.dynamics import mean_torque, size_flywheel
from kinelab.units import rpm
from kinelab_grader.answers import Angle, Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, number, require
from kinelab_problems.project._machine import (
    CUT_SHARE,
    LAYOUT,
    OVERRUN,
    RATIOS,
    Stage,
    arcsin,
    sine,
    sketch,
    unit_cycle,
)

IRON = 7200  # kg/m³
GRACE = 1.02  # so that a wheel sized by hand, without the ram's mass, is never just too small


class Wheel(
    Stage,
    name="project.flywheel",
    title="The shaper's flywheel",
    lesson=30,
    level="exam",
    section="The flywheel",
):
    stroke: int
    ratio: float
    force: int
    speed: float
    ram: int
    motor: int
    fluctuation: float
    rim_speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        task = rng.randrange(300, 601, 20), rng.choice(RATIOS), rng.randrange(4000, 9001, 500)
        running = rng.randrange(30, 51, 5), rng.randrange(40, 81, 10), rng.choice([960, 1440])
        drawn = cls(*task, *running, *cls.draw_limits(rng))
        drawn.require_fair()
        return drawn

    @staticmethod
    def draw_limits(rng: Random) -> tuple[float, int]:
        """The coefficient of fluctuation and the rim's speed."""
        return rng.choice([0.04, 0.05, 0.06, 0.08]), rng.choice([25, 30])

    def require_fair(self) -> None:
        rim = self.example()
        require(rim["thickness"] <= rim["diameter"] / 5.5, "the rim is not thin")
        require(abs(self.by_hand / self.needed - 1) < 0.01, "the ram's mass matters")

    @property
    def work(self) -> float:
        return CUT_SHARE * self.force * self.stroke / 1000

    @property
    def cut_angle(self) -> float:
        return 2 * (arcsin(CUT_SHARE) + arcsin(CUT_SHARE * sine(self.ratio)))

    def swing(self, cut_angle: float) -> float:
        return self.work * (1 - cut_angle / 360)

    @property
    def by_hand(self) -> float:
        return self.swing(self.cut_angle) / ((self.motor * rpm) ** 2 * self.fluctuation)

    @property
    def largest(self) -> float:
        return 2000 * self.rim_speed / (self.motor * rpm)

    @property
    def heaviest(self) -> int:
        return math.ceil(1.3 * 4 * self.by_hand / (self.largest / 1000) ** 2)

    @cached_property
    def needed(self) -> float:
        """The inertia on the motor's shaft, from the linkage's motion and with the ram's mass."""
        cycle = unit_cycle(self.ratio)
        rate = cycle.rate * self.stroke / 1000
        cut = np.linspace(cycle.passes(OVERRUN), cycle.passes(1 - OVERRUN), 81)
        angles = np.array([0, cut[0], *cut, cut[-1], math.tau])
        load = np.array([0, 0, *(self.force * np.interp(cut, cycle.angle, rate)), 0, 0])
        return size_flywheel(
            angles,
            mean_torque(angles, load) - load,
            self.speed * rpm,
            self.fluctuation,
            machine_inertia=lambda at: self.ram * np.interp(at, cycle.angle, rate) ** 2,
        ).on_shaft(self.motor * rpm)

    def example(self) -> dict[str, float]:
        diameter = 10 * math.floor(self.largest / 10)
        area = 4e15 * self.by_hand / (math.pi * IRON * diameter**3)
        thickness = round(math.sqrt(area / 1.5))
        return {"diameter": diameter, "thickness": thickness, "width": math.ceil(area / thickness)}

    def statement(self) -> str:
        return f"""{LAYOUT} The crank turns at {self.speed:g} r/min. The stroke is
            $H = {self.stroke}$ mm and the time ratio is $K = {self.ratio:g}$. The ram cuts with
            $F = {self.force}$ N, except in the first and last 5 % of the working stroke.
            {self.setting()}"""

    def setting(self) -> str:
        return rf"""The motor gives a constant torque, at a mean speed of {self.motor} r/min. A
            flywheel on the motor's shaft must keep the coefficient of speed fluctuation (greatest
            speed minus least, over the mean) within $[\delta] = {self.fluctuation:g}$. For the
            flywheel, neglect all friction, so that $\eta = 1$. By hand, also neglect the links'
            masses and the rod's tilt. Your design is tested with the ram's {self.ram} kg and the
            tilt included, and the test allows for the small difference that they make."""

    def figure(self) -> Figure:
        return sketch()

    def check(
        self, diameter: float, thickness: float, width: float, scale: float = 1
    ) -> list[Requirement]:
        """``scale`` is the swing that the student found over the true one, to follow through."""
        if min(diameter, thickness, width) <= 0 or thickness >= diameter:
            return [Requirement("the sizes are positive, and the rim has a hole", False, True)]
        mass = IRON * math.pi * diameter * thickness * width / 1e9
        inertia, speed = mass * (diameter / 2000) ** 2, self.motor * rpm * diameter / 2000
        # A smaller swing lowers the stated limit only where almost any rim would pass otherwise.
        heaviest = self.heaviest * max(scale, min(1, 2 * scale))
        return [
            Requirement(
                f"the fluctuation is within {self.fluctuation:g} (yours is about "
                f"{self.fluctuation * self.needed / inertia:.3g})",
                inertia * GRACE >= self.needed * scale,
                essential=True,
            ),
            Requirement(
                f"the rim runs at {self.rim_speed} m/s or less (yours at {speed:.1f})",
                speed <= self.rim_speed * 1.002,
                essential=speed > 1.5 * self.rim_speed,
            ),
            Requirement(
                f"the mass is at most {heaviest:.4g} kg (yours is {mass:.1f})",
                mass <= heaviest,
                essential=mass > 2 * heaviest,
            ),
            Requirement("the thickness is at most a fifth of D", thickness <= diameter / 5),
        ]

    def parts(self) -> list[Part]:
        example = self.example()
        whole = 360 * self.ratio / (1 + self.ratio)
        return [
            Part(
                "cut_angle",
                "Through what angle does the crank turn during the cut, in degrees?",
                Angle(self.cut_angle),
                mistakes=[
                    Mistake(whole, "That is the whole working stroke, with its overruns."),
                    Mistake(CUT_SHARE * whole, "The ram is slow near the ends of its stroke."),
                ],
            ),
            Part(
                "swing",
                r"Find the largest swing of energy $\Delta W_\text{max}$, in J.",
                Quantity(self.swing(self.cut_angle), "J"),
                mistakes=[Mistake(self.work, "The motor goes on working during the cut.")],
                follow_through=lambda cut_angle: self.swing(cut_angle),
            ),
            Part(
                "rim",
                f"""Choose the mean diameter $D$, radial thickness and axial width of a rim of
                density {IRON} kg/m³. Take $J_F = mD^2/4$. Its mean speed at the diameter $D$ may be
                at most {self.rim_speed} m/s, its mass at most {self.heaviest} kg, and its thickness
                at most $D/5$.""",
                Design(example, dict.fromkeys(example, "mm"), self.check),
                weight=3,
                follow_through=lambda swing: partial(
                    self.check, scale=swing / self.swing(self.cut_angle)
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"""From midstroke to $u = 2s/H - 1$, the crank turns by $\arcsin u + \arcsin ku$,
            where $k = \sin(\theta/2)$.""",
            "The wheel slows down through the whole cut, as in a punch press.",
            "The lightest rim has the largest diameter that its speed allows.",
        ]

    def solution(self) -> list[str]:
        diameter, thickness, width = self.example().values()
        mass = 4e6 * self.by_hand / diameter**2
        return [
            rf"""$k = \sin(\theta/2) = {number(sine(self.ratio))}$. The cut runs from $u = -0.9$ to
            0.9, so $\Phi_c = 2(\arcsin 0.9 + \arcsin 0.9k) = {number(self.cut_angle)}°$.""",
            rf"""$W = 0.9FH = {number(self.work)}$ J, and $\Delta W_\text{{max}} =
            W(1 - \Phi_c/360°) = {number(self.swing(self.cut_angle))}$ J.""",
            rf"""The motor's shaft has $\omega_m = {number(self.motor * rpm)}$ rad/s, so $J_F =
            \Delta W_\text{{max}}/(\omega_m^2[\delta]) = {number(self.by_hand)}$ kg·m².""",
            rf"""$D \le 2v/\omega_m = {number(self.largest)}$ mm. Take {diameter:g} mm. Then
            $m = 4J_F/D^2 = {number(mass)}$ kg, which needs the section $m/(\pi D\rho) =
            {1e9 * mass / (math.pi * diameter * IRON):.0f}$ mm². Make it {thickness:g} mm thick
            and {width:g} mm wide.""",
        ]
