"""Mesh losses in planetary trains, and self-locking."""

from dataclasses import replace
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains import GearTrain, TrainState
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, exact, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.trains._sets import (
    FORGOT_CARRIER,
    UPSIDE_DOWN,
    BasicSet,
    draw_teeth,
    sketch,
    tooth_list,
)

LOSS_MODEL = r"""Seen from the carrier, the driven central gear receives $\eta^H$ times the power of
    the driving one. There are no other losses."""
DRIVERS = ("Gear 1", "Gear 3")
LOCKING = ("No: it drives the carrier", "Yes: it cannot drive the carrier")


def with_losses(gears: BasicSet, efficiency: float) -> GearTrain:
    first, second = gears.train.meshes
    return GearTrain([replace(first, efficiency=efficiency), second])


class RollingPower(
    Problem,
    name="trains.efficiency",
    title="Losses of a planetary set",
    lesson=22,
    section="Efficiency and self-locking",
    level="drill",
):
    teeth: tuple[int, ...]
    source: str
    power: float
    efficiency: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        power, efficiency = rng.choice([4, 5.5, 7.5, 11, 15, 22]), rng.randint(94, 97) / 100
        return cls(draw_teeth("simple", rng), rng.choice("113"), power, efficiency)

    @property
    def held(self) -> str:
        return "3" if self.source == "1" else "1"

    @cached_property
    def state(self) -> TrainState:
        train = with_losses(BasicSet("simple", self.teeth), self.efficiency)
        return train.solve({self.source: 1, self.held: 0}, {self.source: self.power}, "H")

    def statement(self) -> str:
        return rf"""Gear {self.source} takes in $P = {self.power:g}$ kW, gear {self.held} is held,
            and the carrier is the output. With its carrier at rest, the set has the efficiency
            $\eta^H = {self.efficiency}$. {LOSS_MODEL} {tooth_list(self.teeth)}"""

    def figure(self) -> Figure:
        return sketch("simple", input=self.source, output="H", held=self.held)

    def parts(self) -> list[Part]:
        a, state, lost = self.source, self.state, 1 - self.efficiency
        ratio, rolling = 1 / state.speed["H"], state.meshes[a == "3"].rolling_power
        whole = "Only the power relative to the carrier passes through rolling teeth."
        return [
            Part(
                "ratio",
                f"Find $i_{{{a}H}} = n_{a}/n_H$.",
                Quantity(ratio, positive="same"),
                mistakes=[Mistake(1 - ratio, FORGOT_CARRIER)],
            ),
            Part(
                "rolling_power",
                f"Find $P^H$, the power of gear {a} as seen from the carrier, in kW.",
                Quantity(rolling, "kW"),
                weight=2,
                mistakes=[
                    Mistake(self.power / ratio, r"This is $M \omega_H$, the part that is carried."),
                ],
                follow_through=lambda ratio: self.power * abs(1 - 1 / ratio),
            ),
            Part(
                "loss",
                "How much power is lost, in W?",
                Quantity(1000 * state.loss, "W"),
                mistakes=[Mistake(1000 * self.power * lost, whole)],
                follow_through=lambda rolling_power: 1000 * rolling_power * lost,
                possible=(0, 1000 * self.power),
            ),
            Part(
                "efficiency",
                "Find the efficiency in %, to within 0.1.",
                Quantity(100 * state.efficiency, "%", tolerance=0.0011),
                mistakes=[Mistake(100 * self.efficiency, whole)],
                follow_through=lambda loss: 100 - loss / (10 * self.power),
                other_routes=[
                    lambda rolling_power: 100 * (1 - lost * rolling_power / self.power),
                    lambda ratio: 100 * (1 - lost * abs(1 - 1 / ratio)),
                ],
                possible=(0, 100),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Riding on the carrier changes the speeds, but not the torques or the losses.",
            r"$P^H = M(\omega - \omega_H)$, while $P = M\omega$.",
        ]

    def solution(self) -> list[str]:
        a, b, state = self.source, self.held, self.state
        ratio, rolling = 1 / state.speed["H"], state.meshes[a == "3"].rolling_power
        return [
            f"With gear {b} held, $i_{{{a}H}} = 1 + z_{b}/z_{a} = {number(ratio)}$.",
            rf"$$P^H = M_{a}(\omega_{a} - \omega_H) = P\left(1 - \frac{{1}}{{i_{{{a}H}}}}\right) = "
            rf"{number(rolling)} \text{{ kW}}.$$",
            rf"""It is positive, so gear {a} drives in the inverted train too, and the loss is
            $P_f = (1 - \eta^H)P^H = {number(1000 * state.loss)}$ W.""",
            rf"So $\eta = 1 - P_f/P = {number(100 * state.efficiency)}$ %.",
        ]


class SelfLocking(
    Problem,
    name="trains.self-locking",
    title="Will the hoist hold?",
    lesson=22,
    section="Efficiency and self-locking",
    level="exam",
):
    teeth: tuple[int, ...]
    efficiency: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        arm, planet = rng.randint(18, 32), rng.randint(24, 50)
        step = planet + rng.choice([-1, 1]) * rng.randint(2, 9)
        drawn = cls((arm + planet, planet, step, arm + step), rng.randint(90, 97) / 100)
        inverted = drawn.gears.inverted_ratio
        require(step >= 17 and not 0.98 < inverted < 1.07, "four digits would not be enough")
        require(abs(drawn.drives[1].efficiency) > 0.12, "it is on the edge of self-locking")
        return drawn

    @cached_property
    def gears(self) -> BasicSet:
        return BasicSet("ring-ring", self.teeth)

    @cached_property
    def drives(self) -> tuple[TrainState, ...]:
        """Lifting, and lowering."""
        train = with_losses(self.gears, self.efficiency)
        return tuple(train.solve({a: 1, "3": 0}, {a: 1}, b) for a, b in (("H", "1"), ("1", "H")))

    def forward(self, ratio: float, driver: str) -> float:
        exponent = 1 if driver == DRIVERS[0] else -1
        return 100 / ratio / (1 - (1 - 1 / ratio) * self.efficiency**exponent)

    def statement(self) -> str:
        return rf"""A hoist's motor drives the carrier H. Ring 3 is fixed, and ring 1 turns the drum
            that lifts the load. With its carrier at rest, the train has the efficiency
            $\eta^H = {self.efficiency}$ in either direction. {LOSS_MODEL} Use the balance of
            torques, with no approximation. {tooth_list(self.teeth)}"""

    def figure(self) -> Figure:
        return sketch("ring-ring", input="H", output="1", held="3")

    def parts(self) -> list[Part]:
        lifting, locks = self.drives[0], self.drives[1].self_locking
        ratio, third_drives = 1 / lifting.speed["1"], lifting.meshes[1].driver == "3"
        return [
            Part(
                "ratio",
                f"Find $i_{{H1}} = n_H/n_1$, with its sign. {KEEP_DIGITS}",
                Quantity(ratio, positive="same"),
                mistakes=[Mistake(1 / ratio, UPSIDE_DOWN)],
            ),
            Part(
                "driver",
                "While the load is lifted, which gear drives as seen from the carrier?",
                Choice(DRIVERS[third_drives], DRIVERS),
                mistakes=[
                    Mistake(
                        DRIVERS[not third_drives],
                        r"Gear 1 drives there if $M_1(\omega_1 - \omega_H) > 0$, and the load's "
                        r"torque $M_1$ opposes $\omega_1$.",
                    )
                ],
                follow_through=lambda ratio: DRIVERS[not ratio > 1],
            ),
            Part(
                "efficiency",
                rf"Find the efficiency of lifting, $\eta_{{H1}}$, in %. {KEEP_DIGITS}",
                Quantity(100 * lifting.efficiency, "%"),
                weight=3,
                mistakes=[
                    Mistake(
                        100 * self.efficiency,
                        "The teeth pass many times the input power, so far more is lost.",
                    )
                ],
                follow_through=self.forward,
                other_routes=[lambda driver: self.forward(ratio, driver)],
                possible=(0, 100),
            ),
            Part(
                "locking",
                "With the motor off, the load pulls on gear 1. Is the train self-locking?",
                Choice(LOCKING[locks], LOCKING),
                mistakes=[
                    Mistake(
                        LOCKING[not locks],
                        r"It locks if $i_{13}^H$ lies between $\eta^H$ and $1/\eta^H$.",
                    )
                ],
                follow_through=lambda ratio: LOCKING[
                    self.efficiency <= 1 - 1 / ratio <= 1 / self.efficiency
                ],
                other_routes=[lambda efficiency: LOCKING[efficiency < 50]],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"With $\omega_H = 1$, find the signs of $\omega_1$, $M_1$ and $\omega_1 - \omega_H$.",
            r"$M_3 = -i_{13}^H (\eta^H)^t M_1$, where $t = +1$ if gear 1 drives as seen from H, "
            r"and $-1$ if it is driven. The three torques add up to zero.",
        ]

    def solution(self) -> list[str]:
        inverted, eta = self.gears.inverted_ratio, self.efficiency
        lifting, lowering = self.drives
        below = inverted < 1
        up, down = (r"\,\eta^H", r"/\eta^H") if below else (r"/\eta^H", r"\,\eta^H")
        lossy = inverted * eta if below else inverted / eta
        return [
            self.gears.inverted_step(),
            f"""With 3 held, $i_{{1H}} = 1 - i_{{13}}^H = {exact(1 - inverted)}$, so
            $i_{{H1}} = {number(1 / (1 - inverted))}$.""",
            rf"""Take $\omega_H > 0$. Then $\omega_1$ is {"positive" if below else "negative"}, the
            load's torque $M_1$ is {"negative" if below else "positive"}, and
            $\omega_1 - \omega_H < 0$. So $M_1(\omega_1 - \omega_H)$ is
            {"positive: gear 1" if below else "negative: gear 3"} drives as seen from H.""",
            rf"Then $M_H = -M_1(1 - i_{{13}}^H{up})$, and" + "\n\n"
            rf"$$\eta_{{H1}} = \frac{{1 - i_{{13}}^H}}{{1 - i_{{13}}^H{up}}} = "
            rf"\frac{{{number(1 - inverted)}}}{{{number(1 - lossy)}}} = "
            rf"{number(lifting.efficiency)} = {number(100 * lifting.efficiency)}\,\%.$$",
            "When gear 1 is the input, the flow seen from H reverses:\n\n"
            rf"$$\eta_{{1H}} = \frac{{1 - i_{{13}}^H{down}}}{{1 - i_{{13}}^H}} = "
            rf"{number(lowering.efficiency)}.$$"
            f"\n\nThe train is {'' if lowering.self_locking else 'not '}self-locking.",
        ]
