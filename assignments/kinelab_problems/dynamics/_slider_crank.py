"""A slider-crank, whose equivalent inertia varies with position."""

import math
from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.dynamics import EquivalentModel, reduce_linkage
from kinelab.linkage import Linkage, Load, Mass, slider_crank
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.dynamics._shared import BY_ENERGY


@cache
def _engine(crank: int, rod: int, angle: int) -> Linkage:
    return slider_crank(crank / 1000, rod / 1000, angle=angle * deg)


@cache
def picture(linkage: Linkage) -> Figure:
    return linkage.plot()


class SliderCrank(
    Problem,
    name="dynamics.slider-crank",
    title="Reduce a slider-crank",
    lesson=25,
    section="The equivalent link",
    level="exam",
):
    crank: int
    rod: int
    angle: int
    masses: tuple[int, int]
    inertias: tuple[float, float]
    drive: int
    force: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank, rod = rng.choice(((100, 300), (100, 400), (120, 360)))
        mass = rng.randint(3, 6)
        inertias = rng.randint(3, 9) / 100, round(mass * (rod / 1000) ** 2 / 10, 2)
        drawn = cls(
            crank,
            rod,
            rng.choice((30, 45, 60, 120, 135)),
            (mass, rng.randint(5, 12)),
            inertias,
            rng.randrange(40, 201, 10),
            rng.randrange(400, 2001, 100),
        )
        require(abs(drawn.model.torque_at()) > drawn.drive / 3, "the powers nearly cancel")
        return drawn

    @property
    def linkage(self) -> Linkage:
        return _engine(self.crank, self.rod, self.angle)

    @cached_property
    def model(self) -> EquivalentModel:
        (m2, m3), (j1, j2) = self.masses, self.inertias
        masses = {"crank": Mass(0, j1), "rod": Mass(m2, j2), "block": Mass(m3)}
        loads = [Load("crank", torque=self.drive), Load("block", (self.force, 0))]
        return reduce_linkage(self.linkage, masses=masses, loads=loads)

    @cached_property
    def ratios(self) -> tuple[float, float, float, float]:
        """At unit crank speed: the block's velocity, the rod's ω, and its middle's velocity."""
        now = self.linkage.at()
        x, y = (now.velocity["B"] + now.velocity["C"]) / 2
        return float(now.velocity["C"][0]), float(now.angular_velocity["rod"]), x, y

    def statement(self) -> str:
        (m2, m3), (j1, j2) = self.masses, self.inertias
        return rf"""In this in-line slider-crank, AB = {self.crank} mm and BC = {self.rod} mm.
            The crank stands at $\varphi = {self.angle}°$ from AC and has $J_1 = {j1}$ kg·m²
            about A. The rod has $m_2 = {m2}$ kg, and $J_{{S2}} = {j2}$ kg·m² about its center
            of mass, the middle of BC. The block has $m_3 = {m3}$ kg. A torque of {self.drive}
            N·m turns the crank counterclockwise, and a force of {self.force} N pushes the block
            away from A. Neglect weight and friction, and use exact velocities."""

    def figure(self) -> Figure:
        return picture(self.linkage)

    def parts(self) -> list[Part]:
        block, _, x, y = self.ratios
        inertia, (m2, m3) = self.model.inertia_at(), self.masses
        return [
            Part(
                "ratio",
                r"Find the size of the ratio $v_C/\omega_1$, in m.",
                Quantity(-block, "m", positive="any"),
                mistakes=[
                    Mistake(
                        self.crank / 1000 * math.sin(self.angle * deg),
                        "The rod's swing moves the block too.",
                    )
                ],
            ),
            Part(
                "inertia",
                "Find the equivalent moment of inertia on the crank, in kg·m².",
                Quantity(inertia, "kg·m²"),
                weight=3,
                mistakes=[
                    Mistake(
                        inertia - m2 * (x**2 + y**2),
                        "The rod's center moves: add $m_2 v_{S2}^2/2$.",
                    )
                ],
                follow_through=lambda ratio: (
                    inertia
                    + m3 * (ratio**2 - block**2)
                    + m2 * ((x + (-abs(ratio) - block) / 2) ** 2 - x**2)
                ),
            ),
            Part(
                "torque",
                "Find the net equivalent torque on the crank, in N·m, counterclockwise positive.",
                Quantity(self.model.torque_at(), "N·m", positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.drive - self.force * block,
                        "The block moves toward A, against the force.",
                    )
                ],
                follow_through=lambda ratio: self.drive - self.force * abs(ratio),
            ),
            Part(
                "mass",
                "With the block as the equivalent link instead, find the equivalent mass, in kg.",
                Quantity(self.model.geared(block, sliding=True).inertia_at(), "kg"),
                follow_through=lambda inertia, ratio: inertia / ratio**2,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Only speed ratios matter, so take $\omega_1 = 1$ rad/s and find the velocities.",
            "The velocity of the rod's middle is the mean of the velocity vectors of B and C.",
            BY_ENERGY,
        ]

    def solution(self) -> list[str]:
        block, rod, x, y = self.ratios
        (m2, m3), (j1, j2), inertia = self.masses, self.inertias, self.model.inertia_at()
        beta = math.asin(self.crank / self.rod * math.sin(self.angle * deg)) / deg
        return [
            rf"""Take $\omega_1 = 1$, with crank $r$, rod $l$ and $x$ from A to C. The rod leans at
            $\beta = \arcsin(r\sin\varphi/l) = {number(beta)}°$, so
            $v_C = -r\sin(\varphi + \beta)/\cos\beta = {number(block)}$ and
            $\omega_2 = -r\cos\varphi/(l\cos\beta) = {number(rod)}$.""",
            rf"""With $v_B = (-r\sin\varphi, r\cos\varphi)$, the rod's middle has $v_{{S2}} =
            (v_B + v_C)/2 = ({number(x)}, {number(y)})$, of size ${number(math.hypot(x, y))}$.""",
            rf"""$J_e = {j1} + {j2} \times {signed(rod)}^2 + {m2} \times
            {number(math.hypot(x, y))}^2 + {m3} \times {number(-block)}^2 = {number(inertia)}$
            kg·m².""",
            rf"""$M_e = {self.drive} - {self.force} \times {number(-block)} =
            {number(self.model.torque_at())}$ N·m.""",
            rf"""The energy is the same on any link: $m_e = J_e(\omega_1/v_C)^2 =
            {number(inertia / block**2)}$ kg.""",
        ]
