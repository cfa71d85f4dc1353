"""How much unbalance may stay, and whether a rotor is rigid."""

import math
from random import Random
from typing import Self

from kinelab.balancing import (
    critical_speed,
    is_rigid,
    permissible_unbalance,
    shaft_stiffness,
    whirl_radius,
)
from kinelab.units import rpm
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.balancing._shared import IN_RPM

VERDICTS = {
    (True, True): "Both planes pass",
    (True, False): "Only plane I passes",
    (False, True): "Only plane II passes",
    (False, False): "Neither plane passes",
}


class Grade(
    Problem,
    name="balancing.grade",
    title="Permissible unbalance",
    lesson=27,
    section="Balance grades",
    level="drill",
):
    grade: float
    mass: int
    speed: int
    arms: tuple[int, int]
    measured: tuple[int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        grade, mass = rng.choice((2.5, 6.3, 16)), rng.randrange(20, 121, 5)
        speed, (near, far) = rng.randrange(1000, 4001, 500), rng.sample(range(100, 401, 50), 2)
        limits = cls(grade, mass, speed, (near, far), (0, 0)).limits
        first, second = (
            int(round(limit * rng.choice((0.7, 0.85, 1.15, 1.3)), -1)) for limit in limits
        )
        require(min(limits) > 100, "rounding would blur the verdict")
        return cls(grade, mass, speed, (near, far), (first, second))

    @property
    def eccentricity(self) -> float:
        return permissible_unbalance(1000 * self.grade, self.mass, self.speed * rpm).eccentricity

    @property
    def limits(self) -> tuple[float, float]:
        allowed = permissible_unbalance(self.grade, 1000 * self.mass, self.speed * rpm)
        return allowed.split(0, (-self.arms[0], self.arms[1]))

    def verdict(self, limit_1: float, limit_2: float) -> str:
        return VERDICTS[self.measured[0] <= limit_1, self.measured[1] <= limit_2]

    def statement(self) -> str:
        return rf"""A rigid rotor of {self.mass} kg runs at up to {self.speed} r/min. It must meet
            the balance grade G {self.grade:g}, which allows $e\omega = {self.grade:g}$ mm/s. Its
            center of mass lies between the correction planes, {self.arms[0]} mm from plane I and
            {self.arms[1]} mm from plane II. Share the allowance by the lever rule."""

    def parts(self) -> list[Part]:
        (first, second), (near, far) = self.limits, self.arms
        swapped = "The plane nearer the center of mass gets the larger share."
        return [
            Part(
                "eccentricity",
                "Find the permissible eccentricity $[e]$ in µm.",
                Quantity(self.eccentricity, "µm"),
                mistakes=[Mistake(self.eccentricity * rpm, IN_RPM)],
            ),
            Part(
                "limit_1",
                "Find the permissible unbalance in plane I, in g·mm.",
                Quantity(first, "g·mm"),
                mistakes=[Mistake(second, swapped)],
                follow_through=lambda eccentricity: self.mass * eccentricity * far / (near + far),
            ),
            Part(
                "limit_2",
                "Find the permissible unbalance in plane II, in g·mm.",
                Quantity(second, "g·mm"),
                mistakes=[Mistake(first, swapped)],
                follow_through=lambda eccentricity: self.mass * eccentricity * near / (near + far),
                other_routes=[
                    lambda limit_1: limit_1 * near / far,
                    lambda eccentricity, limit_1: self.mass * eccentricity - limit_1,
                ],
            ),
            Part(
                "verdict",
                f"A balancing machine finds {self.measured[0]} g·mm in plane I and "
                f"{self.measured[1]} g·mm in plane II. What is the verdict?",
                Choice(self.verdict(first, second), list(VERDICTS.values())),
                follow_through=self.verdict,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The grade is $[e]\omega$, with $\omega$ in rad/s.",
            "The whole allowance is $m[e]$, and 1 kg·µm is 1 g·mm.",
        ]

    def solution(self) -> list[str]:
        (first, second), (near, far) = self.limits, self.arms
        omega, whole = number(self.speed * rpm), number(first + second)
        return [
            rf"$\omega = {omega}$ rad/s, so $[e] = 1000 \times {self.grade:g}/{omega} = "
            f"{number(self.eccentricity)}$ µm.",
            rf"In all, $[mr] = {self.mass} \times {number(self.eccentricity)} = {whole}$ g·mm.",
            rf"Plane I gets ${whole} \times {far}/{near + far} = {number(first)}$ g·mm, and plane "
            rf"II gets ${whole} \times {near}/{near + far} = {number(second)}$ g·mm.",
            f"Compare each with its own measurement. {self.verdict(first, second)}.",
        ]


KINDS = {True: "Rigid", False: "Flexible"}


class Critical(
    Problem,
    name="balancing.critical-speed",
    title="Rigid or flexible?",
    lesson=27,
    section="Rigid or flexible?",
):
    mass: int
    diameter: int
    span: int
    speed: int
    eccentricity: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        shaft = rng.randrange(10, 61, 5), rng.randrange(20, 46, 5), rng.randrange(500, 901, 50)
        drawn = cls(*shaft, rng.randrange(1000, 4001, 250), rng.randrange(20, 81, 10))
        ratio = drawn.speed / drawn.critical
        require(0.3 < ratio < 0.66 or 0.74 < ratio < 0.85 or 1.2 < ratio < 2, "too near a limit")
        return drawn

    @property
    def stiffness(self) -> float:
        return shaft_stiffness(self.diameter / 1000, self.span / 1000, 210e9)

    @property
    def critical(self) -> float:
        return critical_speed(self.mass, self.stiffness) / rpm

    def kind(self, critical: float) -> str:
        return KINDS[is_rigid(self.speed, critical)]

    def bow(self, critical: float) -> float:
        return whirl_radius(self.eccentricity, self.speed, critical)

    def statement(self) -> str:
        return rf"""A disc of {self.mass} kg sits midway between two bearings that are
            $L = {self.span}$ mm apart, on a solid shaft of diameter $d = {self.diameter}$ mm. The
            shaft's stiffness there is $k = 48EI/L^3$, with $I = \pi d^4/64$ and $E = 210$ GPa. The
            disc's center of mass is {self.eccentricity} µm off the shaft's axis, and it runs at
            {self.speed} r/min. Leave out damping, gravity and the shaft's own mass."""

    def parts(self) -> list[Part]:
        return [
            Part("stiffness", "Find $k$ in N/mm.", Quantity(self.stiffness / 1000, "N/mm")),
            Part(
                "critical",
                "Find the critical speed $n_c$ in r/min.",
                Quantity(self.critical, "r/min"),
                weight=2,
                mistakes=[
                    Mistake(self.critical / math.sqrt(1000), r"In $\sqrt{k/m}$, put $k$ in N/m.")
                ],
                follow_through=lambda stiffness: critical_speed(self.mass, 1000 * stiffness) / rpm,
            ),
            Part(
                "kind",
                "A rotor counts as rigid below $0.7 n_c$. Which is this one?",
                Choice(self.kind(self.critical), list(KINDS.values())),
                follow_through=self.kind,
            ),
            Part(
                "bow",
                "How far does the shaft bow out at the disc? Give the size in µm.",
                Quantity(self.bow(self.critical), "µm", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.eccentricity * (self.speed / self.critical) ** 2,
                        "The bow itself carries the mass farther out: the radius is $y + e$.",
                    )
                ],
                follow_through=self.bow,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The critical speed is the natural frequency, $\omega_c = \sqrt{k/m}$.",
            r"The shaft's spring force $ky$ holds the centrifugal force $m(y + e)\omega^2$.",
        ]

    def solution(self) -> list[str]:
        area_moment, ratio = number(math.pi * self.diameter**4 / 64), self.speed / self.critical
        return [
            rf"$I = {area_moment}$ mm⁴, so $k = 48 \times 210000 \times {area_moment}/{self.span}^3"
            f" = {number(self.stiffness / 1000)}$ N/mm.",
            rf"With $k$ in N/m, $\omega_c = \sqrt{{{number(self.stiffness)}/{self.mass}}} = "
            f"{number(self.critical * rpm)}$ rad/s, or $n_c = {number(self.critical)}$ r/min.",
            f"$n/n_c = {number(ratio)}$, so the rotor is {self.kind(self.critical).lower()}.",
            rf"$$|y| = \frac{{e\,(n/n_c)^2}}{{|1 - (n/n_c)^2|}} = "
            rf"\frac{{{self.eccentricity} \times "
            rf"{number(ratio**2)}}}{{|1 - {number(ratio**2)}|}} = {number(self.bow(self.critical))}"
            r" \text{ µm}.$$",
        ]
