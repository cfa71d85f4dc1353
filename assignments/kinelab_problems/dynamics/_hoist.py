"""A hoist reduced to its load."""

from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.dynamics import draw_hoist
from kinelab.dynamics import EquivalentModel, reduce_train
from kinelab.trains import GearTrain, external
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require

_figure = cache(draw_hoist)


class Hoist(
    Problem,
    name="dynamics.hoist",
    title="Braking a hoist",
    lesson=25,
    section="Both constant: braking",
):
    teeth: tuple[int, int]
    inertias: tuple[float, float]
    radius: int
    mass: int
    brake: int
    speed: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(
            (20, rng.choice((80, 100, 120))),
            (rng.randint(10, 40) / 100, rng.randint(10, 40) / 10),
            rng.choice((100, 125, 150, 200)),
            rng.randrange(200, 801, 50),
            rng.randrange(100, 401, 20),
            rng.randint(10, 25) / 10,
        )
        require(0.4 < drawn.model.torque_at() / (9.81 * drawn.mass) < 1.5, "a sensible brake")
        return drawn

    @cached_property
    def model(self) -> EquivalentModel:
        train = GearTrain([external("1", self.teeth[0], "2", self.teeth[1])])
        inertias = dict(zip("12", self.inertias, strict=True))
        # Shaft 1 turns against shaft 2, so its negative torque lifts.
        drum = reduce_train(train, "2", inertias=inertias, torques={"1": -self.brake})
        return drum.geared(self.radius / 1000, sliding=True).plus(self.mass, -9.81 * self.mass)

    def statement(self) -> str:
        (z1, z2), (j1, j2) = self.teeth, self.inertias
        return f"""A hoist has $z_1 = {z1}$, $z_2 = {z2}$ and a drum of radius {self.radius} mm. The
            motor's shaft has $J_1 = {j1}$ kg·m² and the drum's $J_2 = {j2}$ kg·m², with all that
            turns with them. A load of $m = {self.mass}$ kg is going **down** at {self.speed} m/s
            when the motor is switched off and the brake applies a constant {self.brake} N·m to its
            shaft. Take the load as the equivalent link, and $g = 9.81$ m/s²."""

    def figure(self) -> Figure:
        return _figure()

    def parts(self) -> list[Part]:
        mass, force, weight = self.model.inertia_at(), self.model.torque_at(), 9.81 * self.mass
        return [
            Part(
                "mass",
                "Find the equivalent mass $m_e$, in kg.",
                Quantity(mass, "kg"),
                weight=2,
                mistakes=[Mistake(mass - self.mass, "The load's own mass moves too.")],
            ),
            Part(
                "force",
                "Find the net equivalent force $F_e$ while braking, in N, positive upward.",
                Quantity(force, "N", positive="up"),
                weight=2,
                mistakes=[
                    Mistake(force + weight, "The load's weight still does work."),
                    Mistake(force + 2 * weight, "Going down, the weight works against the brake."),
                ],
            ),
            Part(
                "distance",
                "How far does the load go before it stops, in m?",
                Quantity(self.speed**2 / (2 * self.model.acceleration_at()), "m", positive="any"),
                follow_through=lambda mass, force: mass * self.speed**2 / (2 * abs(force)),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"For each m/s of the load, the drum turns at $1/r$ rad/s, and the motor $z_2/z_1$ "
            r"times as fast.",
            "The work of the net force must remove all of $m_e v^2/2$.",
        ]

    def solution(self) -> list[str]:
        (z1, z2), (j1, j2), model = self.teeth, self.inertias, self.model
        drum, motor = number(1000 / self.radius), number(1000 / self.radius * z2 / z1)
        return [
            rf"$\omega_2/v = 1/r = {drum}$ and $|\omega_1/v| = z_2/(z_1 r) = {motor}$ rad/m.",
            rf"""$m_e = {self.mass} + {j1} \times {motor}^2 + {j2} \times {drum}^2 =
            {number(model.inertia_at())}$ kg.""",
            rf"""The brake acts upward and the weight downward: $F_e = {self.brake} \times {motor} -
            {self.mass} \times 9.81 = {number(model.torque_at())}$ N.""",
            f"""By energy, $s = m_e v^2/(2F_e) =
            {number(self.speed**2 / (2 * model.acceleration_at()))}$ m.""",
        ]
