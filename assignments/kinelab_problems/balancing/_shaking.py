"""What a linkage does to its frame."""

from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Forces, Mass
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems._precision import as_printed
from kinelab_problems.balancing._crank_rockers import (
    CRANK_ROCKERS,
    LINKS,
    Lengths,
    crank_rocker,
    diagram,
)
from kinelab_problems.balancing._shared import pair, require_clear_sum, sum_of, table

# Mass, inertia, center, its acceleration, and angular acceleration.
Body = tuple[float, float, complex, complex, float]


def _moments(bodies: list[Body]) -> list[float]:
    """For each link in turn: x F_y, −y F_x and the inertia couple."""
    return [
        term
        for m, inertia, at, a, alpha in bodies
        for term in (-at.real * m * a.imag, at.imag * m * a.real, -inertia * alpha)
    ]


def _printed(value: complex) -> complex:
    return complex(as_printed(value.real), as_printed(value.imag))


class ShakingAtAnInstant(
    Problem,
    name="balancing.shaking",
    title="Shaking force and moment",
    lesson=28,
    section="Shaking force and shaking moment",
):
    lengths: Lengths
    angle: int
    speed: int
    masses: tuple[int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        pose = rng.choice(CRANK_ROCKERS), rng.choice((30, 45, 60, 135, 150))
        drawn = cls(*pose, rng.randrange(20, 41, 5), (rng.randint(2, 6), rng.randint(2, 6)))
        forces = [-mass * a for mass, _, _, a, _ in drawn.rows]
        require_clear_sum([force.real for force in forces])
        require_clear_sum([force.imag for force in forces])
        require_clear_sum(drawn.moments)
        return drawn

    @cached_property
    def bodies(self) -> dict[str, Mass]:
        bars = zip(LINKS[1:], self.masses, self.lengths[2:], strict=True)
        return {link: Mass(m, round(m * (size / 1000) ** 2 / 12, 3)) for link, m, size in bars}

    @cached_property
    def run(self) -> Forces:
        return crank_rocker(self.lengths, self.angle).forces(speed=self.speed, masses=self.bodies)

    @cached_property
    def rows(self) -> list[Body]:
        """Links 2 and 3."""
        return [
            (
                body.mass,
                body.inertia,
                complex(*self.run.center[link][0]),
                -complex(*self.run.inertia_force[link][0]) / body.mass,
                float(self.run.motion.angular_acceleration[link][0]),
            )
            for link, body in self.bodies.items()
        ]

    @property
    def moments(self) -> list[float]:
        return _moments(self.rows)

    def from_printed(self) -> dict[str, float]:
        rows = [
            (m, inertia, _printed(at), _printed(a), as_printed(alpha))
            for m, inertia, at, a, alpha in self.rows
        ]
        force = -sum(m * a for m, _, _, a, _ in rows)
        return {"force_x": force.real, "force_y": force.imag, "moment": sum(_moments(rows))}

    def statement(self) -> str:
        header = ["Link", "$m$, kg", "$J_S$, kg·m²", "$S$, m", "$a_S$, m/s²", r"$\alpha$, rad/s²"]
        cells = [
            (link, m, f"{inertia:g}", f"${pair(at)}$", f"${pair(a)}$", f"${number(alpha)}$")
            for link, (m, inertia, at, a, alpha) in enumerate(self.rows, 2)
        ]
        return (
            "Crank 1 turns steadily and is balanced about A. The table gives the other links at "
            "the instant drawn; $S$ is a link's center of mass. The origin is A, $x$ points to D "
            f"and $y$ is up. Counterclockwise is positive.{table(header, cells)}The shaking force "
            "and moment are what the links' inertia exerts on the frame. Leave weight out."
        )

    def figure(self) -> Figure:
        return diagram(self.lengths, self.angle)

    def parts(self) -> list[Part]:
        moment = float(self.run.shaking_moment[0])
        against = "An inertia force points against the acceleration."
        return [
            *(
                Part(
                    f"force_{axis}",
                    f"Find the shaking force's ${axis}$ component in N, with its sign.",
                    Quantity(value, "N", positive=way),
                    mistakes=[Mistake(-value, against)],
                )
                for axis, way, value in zip(
                    "xy", ("right", "up"), self.run.shaking_force[0].tolist(), strict=True
                )
            ),
            Part(
                "moment",
                "Find the shaking moment about A in N·m, with its sign.",
                Quantity(moment, "N·m", positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(moment - sum(self.moments[2::3]), r"Add the couples $-J_S\alpha$ too.")
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Each link has an inertia force $-m a_S$ at $S$ and a couple $-J_S\alpha$.",
            "A force at $(x, y)$ has the moment $x F_y - y F_x$ about the origin.",
        ]

    def solution(self) -> list[str]:
        second, third = (-m * a for m, _, _, a, _ in self.rows)
        return [
            f"The inertia forces $-m a_S$ are ${pair(second)}$ N on link 2 "
            f"and ${pair(third)}$ N on "
            "link 3. The balanced, steady crank adds nothing.",
            f"Their sum is the shaking force, ${pair(second + third)}$ N.",
            r"Add $x F_y$, $-y F_x$ and $-J_S\alpha$ for link 2, then for link 3:" + "\n\n"
            rf"$$M_s = {sum_of(self.moments)} = {number(sum(self.moments))} \text{{ N·m}}.$$",
        ]
