"""Power in a closed differential: the first set has all three shafts, and the second closes it."""

from dataclasses import dataclass
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains import TrainState
from kinelab.units import rpm
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.trains._coupled_sets import (
    CIRCULATING,
    SET_SIGN,
    SPLITTING,
    CoupledSets,
    draw_sets,
)
from kinelab_problems.trains._sets import UPSIDE_DOWN

HINTS = [
    "Find the speeds first, with one Willis equation for each set.",
    "On a simple set, the torques of sun, ring and carrier are as $z_1 : z_3 : -(z_1 + z_3)$.",
    "Torque times speed is the power that enters the set. The three powers add up to zero.",
]
LOADS = (720, 960, 1450), (3, 4, 5, 11, 15, 22, 30)


@dataclass(frozen=True)
class ClosedDrive:
    """The sets, driven at A with ``power`` in kW."""

    sets: CoupledSets
    speed: int
    power: int

    @property
    def torque(self) -> float:
        return 1000 * self.power / (self.speed * rpm)

    @cached_property
    def state(self) -> TrainState:
        return self.sets.train.solve({"A": self.speed}, {"A": self.torque}, "B")

    def torque_on_first_set(self, shaft: str) -> float:
        return float(sum(load.torque.get(shaft, 0) for load in self.state.meshes[:2]))

    def power_into_first_set(self, shaft: str) -> float:
        return self.torque_on_first_set(shaft) * float(self.state.speed[shaft]) * rpm / 1000

    def power_from_ratio(self, shaft: str, ratio: float) -> float:
        """At B or C, from a student's own ratio. The second set ties the speed of C to B's."""
        return self.power_into_first_set(shaft) * float(self.sets.ratio) / ratio

    def statement(self) -> str:
        return f"""{self.sets.shafts} A motor delivers {self.power} kW to A at $+{self.speed}$
            r/min, and B drives the load. Neglect losses."""

    def ratio_part(self) -> Part:
        a, b, _ = self.sets.by_hand((-1, -1))
        return Part(
            "ratio",
            "Find $i_{AB} = n_A/n_B$, with its sign.",
            Quantity(self.sets.ratio, positive="same"),
            weight=2,
            mistakes=[Mistake(a / b, SET_SIGN), Mistake(1 / self.sets.ratio, UPSIDE_DOWN)],
        )

    def steps(self) -> list[str]:
        row, speed = self.sets.rows()[0], self.state.speed
        table = "\n".join(
            f"| {shaft} | ${number(speed[shaft])}$ | ${number(self.torque_on_first_set(shaft))}$ "
            f"| ${number(self.power_into_first_set(shaft))}$ |"
            for shaft in "ABC"
        )
        return [
            *self.sets.willis_steps(),
            self.sets.elimination_step(),
            rf"The motor's torque is $M_A = 9549 \times {self.power}/{self.speed} = "
            f"{number(self.torque)}$ N·m. The torques on the set 1, 2, 3 are as the factors of its "
            f"equation, $M_A : M_B : M_C = {' : '.join(signed(row[s]) for s in 'ABC')}$.\n\n"
            f"| Shaft | Speed, r/min | Torque, N·m | Power in, kW |\n|---|---|---|---|\n{table}",
        ]


class SplitPower(
    Problem,
    name="trains.split-power",
    title="Power on two paths",
    lesson=21,
    section="Where the power goes",
):
    layout: str
    teeth: tuple[int, ...]
    speed: int
    power: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(*draw_sets(rng, SPLITTING), *map(rng.choice, LOADS))

    @cached_property
    def drive(self) -> ClosedDrive:
        return ClosedDrive(CoupledSets(self.layout, self.teeth), self.speed, self.power)

    def statement(self) -> str:
        return self.drive.statement()

    def figure(self) -> Figure:
        return self.drive.sets.figure()

    def parts(self) -> list[Part]:
        drive = self.drive
        direct, closing = (-drive.power_into_first_set(shaft) for shaft in "BC")
        return [
            drive.ratio_part(),
            Part(
                "output_torque",
                "Find the size of the load's torque, in N·m.",
                Quantity(abs(drive.state.torque["B"]), "N·m", positive="any"),
                mistakes=[
                    Mistake(
                        abs(drive.torque_on_first_set("B")),
                        "This is what B gets from the first set. The second set adds to it.",
                    )
                ],
                follow_through=lambda ratio: abs(ratio) * drive.torque,
            ),
            Part(
                "direct_power",
                "How much power goes from the set 1, 2, 3 straight to B, in kW?",
                Quantity(direct, "kW"),
                weight=2,
                mistakes=[Mistake(self.power, "C turns and carries torque, so it takes a share.")],
                follow_through=lambda ratio: abs(drive.power_from_ratio("B", ratio)),
                other_routes=[
                    lambda output_torque: (
                        self.power * abs(drive.torque_on_first_set("B")) / output_torque
                    )
                ],
            ),
            Part(
                "closing_power",
                "How much power passes through the gears 4, 5, 6, in kW?",
                Quantity(closing, "kW"),
                follow_through=lambda direct_power: self.power - direct_power,
                other_routes=[
                    lambda direct_power: abs(self.power - direct_power),
                    lambda ratio: abs(drive.power_from_ratio("C", ratio)),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return HINTS

    def solution(self) -> list[str]:
        drive = self.drive
        direct, closing = (number(-drive.power_into_first_set(shaft)) for shaft in "BC")
        return [
            *drive.steps(),
            f"Power leaves the set by both B and C, so it splits: {direct} kW goes straight to B, "
            f"and {closing} kW by C through the gears 4, 5, 6.",
            f"The load's torque has the size $|i_{{AB}}| M_A = "
            f"{number(abs(drive.state.torque['B']))}$ N·m.",
        ]


class CirculatingPower(
    Problem,
    name="trains.circulating-power",
    title="Power in a loop",
    lesson=21,
    section="When power goes in a circle",
    level="exam",
):
    layout: str
    teeth: tuple[int, ...]
    speed: int
    power: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(*draw_sets(rng, CIRCULATING), *map(rng.choice, LOADS))
        require(drawn.circulating > drawn.power / 5, "a small difference would be hard to get")
        return drawn

    @cached_property
    def drive(self) -> ClosedDrive:
        return ClosedDrive(CoupledSets(self.layout, self.teeth), self.speed, self.power)

    @property
    def circulating(self) -> float:
        return float(self.drive.state.circulating_power) * rpm / 1000

    @property
    def returning(self) -> str:
        """The shaft by which power comes back into the first set."""
        return max("BC", key=self.drive.power_into_first_set)

    def statement(self) -> str:
        return f"""{self.drive.statement()} The power of a shaft at the set 1, 2, 3 is positive if
            it enters that set, and negative if it leaves."""

    def figure(self) -> Figure:
        return self.drive.sets.figure()

    def parts(self) -> list[Part]:
        drive = self.drive
        at_b, at_c = (drive.power_into_first_set(shaft) for shaft in "BC")
        ways = {
            "C": "Out of the set 1, 2, 3 by B, through the other set, and back by C",
            "B": "Out of the set 1, 2, 3 by C, through the other set, and back by B",
        }

        def path(power_at_b: float, power_at_c: float) -> str | None:
            if power_at_b * power_at_c >= 0:
                return None
            return ways["B" if power_at_b > 0 else "C"]

        return [
            drive.ratio_part(),
            Part(
                "power_at_b",
                "Find the power of B at the set 1, 2, 3, in kW, with its sign.",
                Quantity(at_b, "kW", positive="inward"),
                weight=2,
                mistakes=[
                    Mistake(-self.power, "This is the load's power. B also joins the second set."),
                    Mistake(-at_b, "Power enters where torque and speed have the same sign."),
                ],
                follow_through=lambda ratio: drive.power_from_ratio("B", ratio),
            ),
            Part(
                "power_at_c",
                "Find the power of C at that set, in kW, with its sign.",
                Quantity(at_c, "kW", positive="inward"),
                follow_through=lambda power_at_b: -self.power - power_at_b,
                other_routes=[lambda ratio: drive.power_from_ratio("C", ratio)],
            ),
            Part(
                "path",
                "Which way does power go around the loop?",
                Choice(ways[self.returning], list(ways.values())),
                follow_through=path,
            ),
            Part(
                "circulating",
                "How much power circulates, that is, comes back into the set 1, 2, 3, in kW?",
                Quantity(self.circulating, "kW"),
                mistakes=[
                    Mistake(
                        self.circulating + self.power,
                        "This branch carries the motor's power as well as the circulating power.",
                    )
                ],
                follow_through=lambda power_at_b, power_at_c: max(power_at_b, power_at_c, 0),
                other_routes=[
                    lambda power_at_b, power_at_c, path: abs(
                        power_at_b if path == ways["B"] else power_at_c
                    )
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return HINTS

    def solution(self) -> list[str]:
        return [
            *self.drive.steps(),
            f"Power enters the set by {self.returning}, although the only motor is on A. So "
            f"{number(self.circulating)} kW circulates, and the set's third shaft carries that and "
            f"the motor's {self.power} kW together.",
        ]
