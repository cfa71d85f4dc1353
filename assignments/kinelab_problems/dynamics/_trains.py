"""Gear trains reduced to one link."""

from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.dynamics import EquivalentModel, Planets, reduce_train
from kinelab.trains import GearTrain, Mesh, external, internal
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.dynamics._shared import BY_ENERGY, NOT_SQUARED


class Reducer(
    Problem,
    name="dynamics.reducer",
    title="Reduce a gear train",
    lesson=25,
    section="The equivalent link",
    level="drill",
):
    teeth: tuple[int, int, int, int]
    inertias: tuple[float, float, float]
    drive: int
    load: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        z1, z3 = rng.choice((18, 20, 24)), rng.choice((20, 22, 26))
        first, second = rng.choice((2, 2.5, 3)), rng.choice((2, 2.5, 3))
        inertias = rng.randint(2, 8) / 100, rng.randint(10, 30) / 100, rng.randint(5, 30) / 10
        teeth = z1, round(z1 * first), z3, round(z3 * second)
        drawn = cls(teeth, inertias, rng.randrange(20, 61, 5), rng.randrange(60, 201, 10))
        require(drawn.model.torque_at() > drawn.drive / 4, "the torques nearly cancel")
        return drawn

    @cached_property
    def train(self) -> GearTrain:
        z1, z2, step, z3 = self.teeth
        return GearTrain([external("1", z1, "2", z2), external("2", step, "3", z3)])

    @cached_property
    def model(self) -> EquivalentModel:
        inertias = dict(zip("123", self.inertias, strict=True))
        return reduce_train(
            self.train, "1", inertias=inertias, torques={"1": self.drive, "3": -self.load}
        )

    @property
    def ratios(self) -> tuple[float, float]:
        z1, z2, step, z3 = self.teeth
        return z2 / z1, z2 * z3 / (z1 * step)

    def statement(self) -> str:
        j1, j2, j3 = self.inertias
        return f"""The three shafts, with all that they carry, have the moments of inertia
            $J_1 = {j1}$, $J_2 = {j2}$ and $J_3 = {j3}$ kg·m². A torque of {self.drive} N·m drives
            shaft 1, and a torque of {self.load} N·m resists shaft 3. Neglect friction, and take
            shaft 1 as the equivalent link."""

    def figure(self) -> Figure:
        return self.train.plot(input="1", output="3")

    def parts(self) -> list[Part]:
        (j1, j2, j3), (i2, i3), model = self.inertias, self.ratios, self.model
        return [
            Part(
                "inertia",
                "Find the equivalent moment of inertia $J_e$, in kg·m².",
                Quantity(model.inertia_at(), "kg·m²"),
                weight=2,
                mistakes=[
                    Mistake(j1 + j2 / i2 + j3 / i3, NOT_SQUARED),
                    Mistake(
                        j1 + j2 * i2**2 + j3 * i3**2,
                        "The ratios are upside down: a slow shaft counts for less.",
                    ),
                ],
            ),
            Part(
                "torque",
                "Find the net equivalent torque $M_e$, in N·m, positive if it drives.",
                Quantity(model.torque_at(), "N·m", positive="forward, same"),
                weight=2,
                mistakes=[
                    Mistake(
                        self.drive - self.load / i3**2,
                        "Power is linear in speed: do not square this ratio.",
                    ),
                    Mistake(
                        self.drive + self.load / i3, "A load takes power, so its term is negative."
                    ),
                ],
            ),
            Part(
                "acceleration",
                "Find the angular acceleration of shaft 1, in rad/s².",
                Quantity(model.acceleration_at(), "rad/s²", positive="forward, same"),
                follow_through=lambda inertia, torque: torque / inertia,
            ),
        ]

    def hints(self) -> list[str]:
        return [r"Find $|\omega_2/\omega_1|$ and $|\omega_3/\omega_1|$ from the teeth.", BY_ENERGY]

    def solution(self) -> list[str]:
        (j1, j2, j3), model = self.inertias, self.model
        i2, i3 = map(number, self.ratios)
        return [
            f"""From the teeth, $|i_{{12}}| = z_2/z_1 = {i2}$ and $|i_{{13}}| = z_2 z_3/(z_1
            z_{{2'}}) = {i3}$.""",
            f"""Equal energy: $J_e = {j1} + {j2}/{i2}^2 + {j3}/{i3}^2 =
            {number(model.inertia_at())}$ kg·m².""",
            f"""Equal power: $M_e = {self.drive} - {self.load}/{i3} =
            {number(model.torque_at())}$ N·m.""",
            rf"""$J_e$ is constant, so $\alpha = M_e/J_e = {number(model.acceleration_at())}$
            rad/s².""",
        ]


@cache
def _planetary_figure(meshes: tuple[Mesh, ...]) -> Figure:
    return GearTrain(meshes).plot(held="3", input="1", output="H")


class Planetary(
    Problem,
    name="dynamics.planetary",
    title="Planets spin and orbit",
    lesson=25,
    section="The equivalent link",
    level="exam",
):
    sun: int
    planet: int
    module: int
    mass: float
    inertias: tuple[float, float, float]
    load: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sun, planet = rng.choice((18, 21, 24)), rng.choice((24, 27, 30, 33))
        mass = rng.randint(4, 9) * planet**2 // 360 / 2
        spin = round(mass * (planet * 0.0025) ** 2 / 2, 3)
        inertias = rng.randint(3, 9) / 1000, spin, rng.randint(10, 30) / 100
        return cls(
            sun, planet, 5, mass, inertias, rng.randrange(20, 81, 5), rng.randrange(80, 161, 10)
        )

    @cached_property
    def train(self) -> GearTrain:
        ring = self.sun + 2 * self.planet
        return GearTrain(
            [
                external("1", self.sun, "2", self.planet, carrier="H"),
                internal("2", self.planet, "3", ring, carrier="H"),
            ]
        )

    @property
    def arm(self) -> float:
        return self.module * (self.sun + self.planet) / 2000

    def model(self, count: int = 3, orbit: bool = True) -> EquivalentModel:
        return reduce_train(
            self.train,
            "1",
            held="3",
            inertias=dict(zip("12H", self.inertias, strict=True)),
            torques={"H": -self.load},
            planets={"2": Planets(count, self.mass * orbit, self.arm)},
        )

    def statement(self) -> str:
        j1, j2, jh = self.inertias
        return f"""Ring 3 is fixed, and the gears are standard, of module {self.module} mm. There
            are three planets, each of mass {self.mass:g} kg. About their own axes, the sun has
            $J_1 = {j1}$, each planet $J_2 = {j2}$, and the carrier without its planets
            $J_H = {jh}$ kg·m². A constant torque of {self.load} N·m resists the carrier. The sun
            is turning at {self.speed} rad/s when its drive is cut off. Take the sun as the
            equivalent link."""

    def figure(self) -> Figure:
        return _planetary_figure(self.train.meshes)

    def parts(self) -> list[Part]:
        model = self.model()
        return [
            Part(
                "inertia",
                "Find the equivalent moment of inertia $J_e$, in kg·m².",
                Quantity(model.inertia_at(), "kg·m²"),
                weight=3,
                mistakes=[
                    Mistake(
                        self.model(orbit=False).inertia_at(),
                        "A planet's center moves too: add its $m v^2/2$.",
                    ),
                    Mistake(
                        self.model(count=1).inertia_at(),
                        "One planet is drawn, but there are three.",
                    ),
                ],
            ),
            Part(
                "torque",
                "Find the size of the equivalent resisting torque, in N·m.",
                Quantity(-model.torque_at(), "N·m", positive="any"),
                mistakes=[
                    Mistake(
                        self.load * self.sun / (self.sun + 2 * self.planet),
                        "The carrier's ratio is $1 + z_3/z_1$, not $z_3/z_1$.",
                    )
                ],
            ),
            Part(
                "time",
                "How long does the train take to stop, in s?",
                Quantity(-self.speed / model.acceleration_at(), "s"),
                follow_through=lambda inertia, torque: inertia * self.speed / abs(torque),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Find $\omega_H/\omega_1$ and $\omega_2/\omega_1$ by Willis's equation.",
            r"A planet's energy is $J_2\omega_2^2/2 + m_2 (l_H\omega_H)^2/2$, where $l_H = r_1 + "
            r"r_2$.",
        ]

    def solution(self) -> list[str]:
        (j1, j2, jh), model = self.inertias, self.model()
        speeds = self.train.solve({"1": 1, "3": 0}).speed
        h, p, arm = number(speeds["H"]), number(speeds["2"]), number(self.arm)
        return [
            rf"""With the ring held, $\omega_H/\omega_1 = z_1/(z_1 + z_3) = {h}$. The sun's mesh
            gives $\omega_2/\omega_1 = {h} - (z_1/z_2)(1 - {h}) = {p}$.""",
            f"The planets' pins are at $l_H = r_1 + r_2 = {arm}$ m from the axis.",
            rf"""$J_e = {j1} + 3 \times {j2} \times ({p})^2 + (3 \times {self.mass:g} \times
            {arm}^2 + {jh}) \times {h}^2 = {number(model.inertia_at())}$ kg·m².""",
            rf"$M_r = {self.load} \times {h} = {number(-model.torque_at())}$ N·m.",
            rf"""Both are constant, so $t = J_e\omega_1/M_r =
            {number(-self.speed / model.acceleration_at())}$ s.""",
        ]
