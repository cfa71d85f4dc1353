"""An engine's numbers, worked back from what can be measured on it."""

from random import Random
from typing import Self

from kinelab.trains import GearTrain, external
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.introduction._engine import TWO_TURNS


class MeasuredEngine(
    Problem,
    name="introduction.measured-engine",
    title="An engine, measured",
    lesson=1,
    section="The slider-crank: how far?",
):
    farthest: int
    nearest: int
    mean_speed: float
    teeth: tuple[int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        crank = rng.randint(25, 80)
        rod = round(crank * rng.uniform(3, 4.2))
        teeth = rng.randint(17, 30), rng.randint(20, 56)
        require(abs(teeth[0] - teeth[1]) >= 4, "nearly equal gears hide a ratio upside down")
        return cls(rod + crank, rod - crank, rng.randint(12, 28) / 2, teeth)

    @property
    def stroke(self) -> int:
        return self.farthest - self.nearest

    def speed_for(self, crank: float) -> float:
        return 60_000 * self.mean_speed / (4 * crank)

    def pump_speed(self, speed: float) -> float:
        train = GearTrain([external("crank", self.teeth[0], "pump", self.teeth[1])])
        return abs(float(train.solve({"crank": speed}).speed["pump"]))

    def statement(self) -> str:
        return f"""An engine's piston slides on a line through the axis of the crankshaft. As the
            crankshaft turns, the distance from that axis to the piston's pin changes between
            {self.nearest} mm and {self.farthest} mm. A gear of {self.teeth[0]} teeth on the
            crankshaft meshes with a gear of {self.teeth[1]} teeth on the shaft of an oil pump."""

    def parts(self) -> list[Part]:
        crank = self.stroke / 2
        speed = self.speed_for(crank)
        return [
            Part(
                "crank",
                "How long is the crank, in mm?",
                Quantity(crank, "mm"),
                weight=2,
                mistakes=[Mistake(self.stroke, "That is the stroke, which is twice the crank.")],
                possible=(0, self.farthest),
            ),
            Part(
                "rod",
                "How long is the connecting rod, in mm?",
                Quantity(self.farthest - crank, "mm"),
                weight=2,
                follow_through=lambda crank: self.farthest - crank,
                other_routes=[lambda crank: self.nearest + crank],
            ),
            Part(
                "speed",
                f"""At what speed of the crankshaft, in r/min, is the piston's mean speed
                {self.mean_speed:g} m/s? The mean speed is the distance traveled over the time.""",
                Quantity(speed, "r/min", positive="any"),
                weight=3,
                mistakes=[Mistake(2 * speed, "The piston makes two strokes in a turn.")],
                follow_through=lambda crank: self.speed_for(crank),
            ),
            Part(
                "pump_speed",
                "How fast does the pump's shaft then turn, in r/min? Give the size only.",
                Quantity(self.pump_speed(speed), "r/min", positive="any"),
                weight=2,
                mistakes=[
                    Mistake(
                        speed * self.teeth[1] / self.teeth[0], "The larger gear is the slower one."
                    )
                ],
                follow_through=lambda speed: self.pump_speed(speed),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "At each end of the stroke, the crank $r$ and the rod $l$ are in line. The two "
            "distances are $l + r$ and $l - r$.",
            "The piston travels two strokes in each turn of the crankshaft.",
            "Both gears pass the same number of teeth a minute: $n_1 z_1 = n_2 z_2$.",
        ]

    def solution(self) -> list[str]:
        far, near, (first, second) = self.farthest, self.nearest, self.teeth
        speed = self.speed_for(self.stroke / 2)
        return [
            f"""Call the crank's length $r$ and the rod's length $l$. Stretched out in line, they
            reach $l + r = {far}$ mm. Folded over each other, they reach $l - r = {near}$ mm.""",
            f"""Subtract the two equations: $r = ({far} - {near})/2 = {self.stroke // 2}$ mm. Add
            them: $l = ({far} + {near})/2 = {(far + near) // 2}$ mm.""",
            rf"""The stroke is $H = 2r = {self.stroke / 1000}$ m, and the piston covers it twice in
            each turn. At $n_1$ r/min its mean speed is $v_m = 2Hn_1/60$. So $n_1 = 60v_m/(2H) =
            60 \times {self.mean_speed:g}/(2 \times {self.stroke / 1000}) = {number(speed)}$
            r/min.""",
            rf"""Both gears pass the same number of teeth a minute. So the pump turns at $n_2 =
            n_1 z_1/z_2 = {number(speed)} \times {first}/{second} =
            {number(self.pump_speed(speed))}$ r/min.""",
        ]


class ValveTiming(
    Problem,
    name="introduction.valve-timing",
    title="How long is the valve open?",
    lesson=1,
    section="The cam: when?",
):
    valve: str
    early: int
    late: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        valve = rng.choice(["intake", "exhaust"])
        small, large = rng.randint(4, 30), rng.randint(30, 75)
        early, late = (small, large) if valve == "intake" else (large, small)
        return cls(valve, early, late, rng.randrange(900, 5401, 100))

    @property
    def open_angle(self) -> int:
        return self.early + 180 + self.late

    def milliseconds(self, crank_angle: float) -> float:
        return 1000 * crank_angle / (6 * self.speed)

    def statement(self) -> str:
        return f"""A four-stroke engine runs steadily at {self.speed} r/min. Its {self.valve} valve
            opens {self.early}° before the {self.valve} stroke begins, and closes {self.late}° after
            that stroke ends. Both are angles of the crankshaft. A cam with one lobe lifts the
            valve."""

    def parts(self) -> list[Part]:
        opened, shut = self.milliseconds(self.open_angle), self.milliseconds(720 - self.open_angle)
        return [
            Part(
                "lobe",
                "Through how many degrees does the camshaft turn while the valve is open?",
                Angle(self.open_angle / 2, positive="any"),
                mistakes=[
                    Mistake(self.open_angle, f"That is the crankshaft's angle. {TWO_TURNS}"),
                    Mistake((self.early + self.late) / 2, "It is open during the stroke too."),
                ],
                possible=(0, 360),
            ),
            Part(
                "open_time",
                "For how long does the valve stay open each time, in ms?",
                Quantity(opened, "ms"),
                mistakes=[Mistake(opened / 2, "The camshaft turns at half the engine's speed.")],
                follow_through=lambda lobe: self.milliseconds(2 * lobe),
            ),
            Part(
                "shut_time",
                "For how long does it then stay shut before it opens again, in ms?",
                Quantity(shut, "ms"),
                mistakes=[Mistake(shut - self.milliseconds(360), TWO_TURNS)],
                follow_through=lambda open_time: self.shut_after(open_time),
                other_routes=[lambda lobe: self.shut_after(self.milliseconds(2 * lobe))],
            ),
        ]

    def shut_after(self, open_time: float) -> float | None:
        rest = self.milliseconds(720) - open_time
        return rest if rest > 0 else None

    def hints(self) -> list[str]:
        return ["A stroke takes 180° of the crankshaft.", TWO_TURNS, "1 r/min is 6° a second."]

    def solution(self) -> list[str]:
        angle, rate = self.open_angle, 6 * self.speed
        opened, shut = self.milliseconds(angle), self.milliseconds(720 - angle)
        return [
            f"""A stroke takes 180° of the crankshaft. So the valve is open while the crankshaft
            turns ${self.early} + 180 + {self.late} = {angle}$°.""",
            f"The camshaft turns half as far: ${angle}/2 = {angle / 2:g}$°.",
            rf"""The crankshaft turns ${self.speed} \times 360/60 = {rate}$° a second. So the valve
            is open for ${angle}/{rate} = {number(opened / 1000)}$ s, or {number(opened)} ms.""",
            f"""The valve opens once in a cycle, which is 720° of the crankshaft. So it is shut for
            $(720 - {angle})/{rate} = {number(shut / 1000)}$ s, or {number(shut)} ms.""",
        ]
