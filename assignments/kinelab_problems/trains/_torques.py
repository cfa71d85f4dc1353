"""Torques and forces in one epicyclic set."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_train
from kinelab.trains import TrainState
from kinelab.trains.methods import Network
from kinelab.units import rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.trains._planetary import DRIVES
from kinelab_problems.trains._sets import INVERTED_SIGN, STEPPED, BasicSet, draw_teeth


class SetTorques(
    Problem,
    name="trains.torques",
    title="Three torques of a set",
    lesson=21,
    section="One set",
    level="drill",
):
    kind: str
    teeth: tuple[int, ...]
    drive: tuple[str, str, str]
    speed: int
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        kind = rng.choice(["simple", *STEPPED])
        load = rng.randrange(200, 1501, 50), rng.randrange(20, 201, 10)
        return cls(kind, draw_teeth(kind, rng), rng.choice(DRIVES), *load)

    @cached_property
    def gears(self) -> BasicSet:
        return BasicSet(self.kind, self.teeth)

    @cached_property
    def state(self) -> TrainState:
        source, target, held = self.drive
        return self.gears.train.solve({source: self.speed, held: 0}, {source: self.torque}, target)

    def statement(self) -> str:
        source, target, held = self.drive
        return f"""Gear {held} is held and {target} drives a load. A motor turns {source} steadily
            at $+{self.speed}$ r/min with the torque $M_{source} = +{self.torque}$ N·m. Neglect
            losses. Each torque is the one applied to the train from outside, and is positive in
            the motor's sense."""

    def figure(self) -> Figure:
        source, target, held = self.drive
        return draw_train(self.gears.train, input=source, output=target, held=held)

    def parts(self) -> list[Part]:
        source, target, held = self.drive
        torque, inverted = self.state.torque, self.gears.inverted_ratio
        slipped = {"1": 1, "3": inverted, "H": -inverted - 1}
        return [
            Part(
                "load",
                f"Find $M_{target}$ in N·m, with its sign. {KEEP_DIGITS}",
                Quantity(torque[target], "N·m", positive="same"),
                weight=2,
                mistakes=[
                    Mistake(-torque[target], "The load opposes the speed of the output."),
                    Mistake(self.torque * slipped[target] / slipped[source], INVERTED_SIGN),
                ],
            ),
            Part(
                "reaction",
                f"Find the torque $M_{held}$ that holds gear {held}, in N·m, with its sign.",
                Quantity(torque[held], "N·m", positive="same"),
                mistakes=[Mistake(-torque[held], "The three outside torques add up to zero.")],
                follow_through=lambda load: -self.torque - load,
            ),
            Part(
                "power",
                "How much power reaches the load, in kW?",
                Quantity(-self.state.power[target] * rpm / 1000, "kW"),
                mistakes=[
                    Mistake(self.torque * self.speed / 1000, "Convert r/min to rad/s first.")
                ],
                follow_through=lambda load: abs(load * self.state.speed[target]) * rpm / 1000,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Find the inverted ratio $i_{13}^H$ first.",
            "The torques are in the proportion $M_1 : M_3 : M_H = 1 : -i_{13}^H : i_{13}^H - 1$.",
            "The held gear takes torque but no power.",
        ]

    def solution(self) -> list[str]:
        source, target, held = self.drive
        inverted, torque = self.gears.inverted_ratio, self.state.torque
        return [
            self.gears.inverted_step(),
            f"So $M_1 : M_3 : M_H = 1 : {signed(-inverted)} : {signed(inverted - 1)}$. With "
            f"$M_{source} = {self.torque}$, this gives $M_{target} = {number(torque[target])}$ N·m "
            f"and $M_{held} = {number(torque[held])}$ N·m. The three add up to zero.",
            rf"Nothing is lost, so the load gets $P = {self.torque} \times {self.speed} \times "
            rf"\pi/30 = {number(self.state.power[source] * rpm)}$ W, or "
            f"{number(self.state.power[source] * rpm / 1000)} kW.",
        ]


class ToothForces(
    Problem, name="trains.tooth-forces", title="Forces on a planet", lesson=21, section="One set"
):
    kind: str
    teeth: tuple[int, ...]
    planets: int
    module: float
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        kind, planets = rng.choice(["simple", "sun-ring"]), rng.choice([3, 4])
        teeth = draw_teeth(kind, rng)
        z1, z2, step, z3 = *teeth[:2], *teeth[-2:]
        spacing = (z1 * step + z2 * z3) % (planets * math.gcd(z2, step))
        require(spacing == 0, "the planets cannot be spaced evenly")
        require((z1 + z2) * math.sin(math.pi / planets) > max(z2, step) + 2, "the planets touch")
        return cls(kind, teeth, planets, rng.choice([2.0, 2.5, 3.0]), rng.randrange(40, 301, 10))

    @cached_property
    def network(self) -> Network:
        return Network(BasicSet(self.kind, self.teeth).train)

    @cached_property
    def forces(self) -> tuple[float, float, float, float]:
        """On one planet from the sun, the ring and the pin; and the ring's torque."""
        state = self.network.train.solve({"1": 1, "3": 0}, {"1": self.torque}, "H")
        meters = self.module / 1000
        sun, ring = (load.tooth_force(meters) / self.planets for load in state.meshes)
        pin = self.network.pin_force(state, "2", meters) / self.planets
        return sun, ring, pin, float(state.torque["3"])

    def statement(self) -> str:
        return f"""Sun 1 is driven steadily with {self.torque} N·m, ring 3 is held, and H drives the
            load. There are {self.planets} planets, which share the load equally; one is drawn. All
            gears are standard spur gears of module {self.module:g} mm. Neglect friction, weight
            and inertia, and give sizes only."""

    def figure(self) -> Figure:
        return draw_train(self.network.train, input="1", output="H", held="3")

    def parts(self) -> list[Part]:
        sun, ring, pin, held = self.forces
        lever, radius = self.teeth[1] / self.teeth[-2], self.module * self.teeth[-1] / 2000
        arm = self.module * sum(self.teeth[:2]) / 2000
        return [
            Part(
                "sun_force",
                "Find the tangential force between the sun and one planet, in N.",
                Quantity(sun, "N", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(sun * self.planets, "This is the force of all the planets together."),
                    Mistake(sun / 2, "The lever arm is the pitch radius $mz/2$, not the diameter."),
                ],
            ),
            Part(
                "ring_force",
                "Find the tangential force between the ring and one planet, in N.",
                Quantity(ring, "N", positive="any"),
                follow_through=lambda sun_force: sun_force * lever,
            ),
            Part(
                "pin_force",
                "Find the tangential force on one planet's pin, in N.",
                Quantity(pin, "N", positive="any"),
                mistakes=[Mistake(sun, "Sun and ring both push the planet, and the same way.")],
                follow_through=lambda sun_force, ring_force: sun_force + ring_force,
            ),
            Part(
                "ring_torque",
                "Find the torque that holds the ring, in N·m.",
                Quantity(held, "N·m", positive="any"),
                mistakes=[Mistake(held / self.planets, "Every planet pushes on the ring.")],
                follow_through=lambda ring_force: ring_force * self.planets * radius,
                other_routes=[lambda pin_force: pin_force * self.planets * arm - self.torque],
            ),
            Part(
                "per_tooth",
                "The cut-set equations give each mesh one unknown, the torque per tooth $F$ of all "
                "the planets together: that mesh's torque on a gear, over the gear's number of "
                "teeth. Find its size for the ring's mesh, in N·m.",
                Quantity(held / self.teeth[-1], "N·m", positive="any"),
                mistakes=[
                    Mistake(held / self.teeth[-1] / self.planets, "This is one planet's share.")
                ],
                follow_through=lambda ring_torque: ring_torque / self.teeth[-1],
                other_routes=[lambda ring_force: ring_force * self.planets * self.module / 2000],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The planets' forces, at the sun's pitch radius, balance the sun's torque.",
            "The planet turns freely, so its two tooth forces have no net moment about its pin.",
            "The pin balances the sum of the two tangential forces.",
        ]

    def solution(self) -> list[str]:
        sun, ring, pin, held = self.forces
        r1, r3 = (number(self.module * self.teeth[k] / 2000) for k in (0, -1))
        return [
            f"The pitch radii $mz/2$ are $r_1 = {r1}$ m and $r_3 = {r3}$ m.",
            rf"For the sun, $F_{{12}} = {self.torque}/({self.planets} \times {r1}) = "
            f"{number(sun)}$ N.",
            rf"Moments about the planet's pin give $F_{{23}} = F_{{12}} \times {self.teeth[1]}/"
            f"{self.teeth[-2]} = {number(ring)}$ N.",
            "The two forces act on opposite sides of the pin, so they point the same way, and the "
            f"pin carries $F_{{12}} + F_{{23}} = {number(pin)}$ N.",
            rf"The ring needs $M_3 = {self.planets} \times {number(ring)} \times {r3} = "
            f"{number(held)}$ N·m.",
            f"Only one mesh crosses the cut around the ring, so $z_3 |F| = M_3$ and $|F| = "
            f"{number(held)}/{self.teeth[-1]} = {number(held / self.teeth[-1])}$ N·m.",
        ]
