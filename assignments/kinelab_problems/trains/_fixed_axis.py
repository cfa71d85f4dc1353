"""Trains whose axes all stand still."""

from collections.abc import Collection
from fractions import Fraction
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_train
from kinelab.trains import GearTrain, external, internal
from kinelab_grader.answers import Choice, Choices, Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, Problem, Rejected, number, signed
from kinelab_problems.trains._sets import SIGN_RULE, UPSIDE_DOWN


class FixedAxis(
    Problem,
    name="trains.fixed-axis",
    title="A fixed-axis train",
    lesson=18,
    section="Fixed-axis trains",
    level="drill",
):
    pairs: tuple[tuple[int, int], ...]  # driving and driven teeth of each mesh
    ends_in_ring: bool
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        meshes, ends_in_ring = rng.choice([3, 4]), rng.random() < 0.5
        pairs = [[rng.randint(17, 26), rng.randrange(30, 61, 2)] for _ in range(meshes)]
        idler = rng.randrange(1, meshes)
        pairs[idler - 1][1] = pairs[idler][0] = rng.randint(27, 29)
        if ends_in_ring:
            pairs[-1][1] = rng.randrange(72, 101, 4)
        speed = rng.choice([720, 960, 1200, 1440, 1500, 2900])
        return cls(tuple((a, b) for a, b in pairs), ends_in_ring, speed)

    @property
    def last(self) -> str:
        return str(len(self.pairs) + 1)

    @property
    def idler(self) -> str:
        joints = zip(self.pairs, self.pairs[1:], strict=False)
        return next(str(k) for k, (before, after) in enumerate(joints, 2) if before[1] == after[0])

    @property
    def train(self) -> GearTrain:
        kinds = [external] * (len(self.pairs) - 1) + [internal if self.ends_in_ring else external]
        return GearTrain(
            kind(str(k), driving, str(k + 1), driven)
            for k, (kind, (driving, driven)) in enumerate(zip(kinds, self.pairs, strict=True), 1)
        )

    def statement(self) -> str:
        return f"""Shaft 1 of this train turns at $n_1 = +{self.speed}$ r/min, with its near side
            moving along the arrow. Take that sense as positive. Gears with the same number, such
            as 2 and 2′, are one body."""

    def figure(self) -> Figure:
        return draw_train(self.train, input="1", output=self.last, arrows={"1": -1})

    def parts(self) -> list[Part]:
        train, last = self.train, self.last
        ratio, speed = train.ratio("1", last), train.solve({"1": self.speed}).speed
        others = train.members[1:]
        alike = [f"Shaft {name}" for name in others if speed[name] > 0]
        gears = [f"Gear {gear.label}" for gear in train.gears]

        def sense(arrows: Collection[str]) -> int:
            return 1 if f"Shaft {last}" in arrows else -1

        return [
            Part(
                "arrows",
                "Carry the arrow through the train. Which shafts turn the same way as shaft 1?",
                Choices(alike, [f"Shaft {name}" for name in others]),
            ),
            Part(
                "idler",
                "Which gear's tooth count has no effect on the output speed?",
                Choice(f"Gear {self.idler}", gears),
            ),
            Part(
                "ratio",
                f"Find the ratio $i_{{1{last}}} = n_1/n_{last}$, with its sign.",
                Quantity(ratio, positive="same"),
                weight=2,
                mistakes=[
                    Mistake(-ratio, f"The sign is wrong. {SIGN_RULE}"),
                    Mistake(1 / ratio, UPSIDE_DOWN),
                ],
                follow_through=lambda arrows: abs(ratio) * sense(arrows),
            ),
            Part(
                "speed",
                f"Find the output speed $n_{last}$ in r/min, with its sign.",
                Quantity(speed[last], "r/min", positive="same, up"),
                mistakes=[Mistake(self.speed * ratio, "Divide the input speed by the ratio.")],
                follow_through=lambda ratio: self.speed / ratio,
                other_routes=[lambda arrows, ratio: abs(self.speed / ratio) * sense(arrows)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            SIGN_RULE,
            "List the meshes from input to output, and mark the driving gear of each.",
            r"$i = (-1)^m \times$ (product of driven teeth) / (product of driving teeth), where "
            "$m$ counts the external meshes.",
        ]

    def solution(self) -> list[str]:
        train, last = self.train, self.last
        ratio, speed = train.ratio("1", last), train.solve({"1": self.speed}).speed
        senses = ", ".join(f"{name} {'↑' if n > 0 else '↓'}" for name, n in speed.items())
        driving, driven = (r" \times ".join(map(str, z)) for z in zip(*self.pairs, strict=True))
        reversals = len(self.pairs) - self.ends_in_ring
        return [
            f"{SIGN_RULE} The arrows are: {senses}.",
            f"Gear {self.idler} is driven in one mesh and drives in the next. Its teeth cancel: "
            "it is an idler.",
            f"There are {reversals} external meshes, so\n\n"
            rf"$$i_{{1{last}}} = (-1)^{reversals} \frac{{{driven}}}{{{driving}}}"
            f" = {number(ratio)}.$$",
            f"$n_{last} = n_1 / i_{{1{last}}} = {self.speed} / {signed(ratio)}"
            f" = {number(speed[last])}$ r/min.",
        ]


FEWEST_TEETH = 17
RATIO_TOLERANCE = Fraction(1, 100)


def _reverted(z1: int, z2: int, z3: int, z4: int) -> GearTrain:
    return GearTrain(
        [
            external("1", z1, "2", z2, labels=("1", "2")),
            external("2", z3, "4", z4, labels=("3", "4")),
        ]
    )


class RevertedDesign(
    Problem,
    name="trains.reverted-design",
    title="Design a coaxial reducer",
    lesson=18,
    level="exam",
    section="Many meshes",
):
    ratio: float
    module: int
    center_distance: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        module = rng.choice([2, 3, 4])
        drawn = cls(rng.randrange(10, 27) / 2, module, module * rng.randrange(40, 61, 2))
        drawn.example()  # rejects a target that cannot be met
        return drawn

    @property
    def tooth_sum(self) -> int:
        return 2 * self.center_distance // self.module

    def error(self, ratio: Fraction) -> Fraction:
        return abs(ratio / Fraction(self.ratio) - 1)

    def example(self) -> tuple[int, int, int, int]:
        """The hand search: first pinions from the even split outward, second pinion to suit."""
        total = self.tooth_sum
        even = total / (1 + self.ratio**0.5)
        for z1 in sorted(range(FEWEST_TEETH, total // 2), key=lambda z: abs(z - even)):
            z3 = round(total / (1 + self.ratio * z1 / (total - z1)))
            ratio = Fraction((total - z1) * (total - z3), z1 * z3)
            if z3 >= FEWEST_TEETH and self.error(ratio) <= RATIO_TOLERANCE:
                return z1, total - z1, z3, total - z3
        raise Rejected("no tooth counts meet the target")

    def check(self, z1: int, z2: int, z3: int, z4: int) -> list[Requirement]:
        ratio = _reverted(z1, z2, z3, z4).ratio("1", "4")
        return [
            Requirement(
                f"the ratio is within 1 % of {self.ratio:g} (yours is {float(ratio):.4g})",
                self.error(ratio) <= RATIO_TOLERANCE,
                essential=True,
            ),
            Requirement("gears 1 and 2 span the center distance", z1 + z2 == self.tooth_sum),
            Requirement("gears 3 and 4 span the center distance", z3 + z4 == self.tooth_sum),
            Requirement("no gear has under 17 teeth", min(z1, z2, z3, z4) >= FEWEST_TEETH),
        ]

    def statement(self) -> str:
        return f"""The input and output shafts of this reducer lie on one line,
            $a = {self.center_distance}$ mm from the countershaft that carries gears 2 and 3.
            All four gears have the module $m = {self.module}$ mm, so a gear of $z$ teeth has the
            pitch radius $mz/2$. The figure is not to scale."""

    def figure(self) -> Figure:
        sketch = _reverted(20, 44, 24, 40)
        return draw_train(sketch, teeth=False, input="1", output="4", coaxial=[("1", "4")])

    def parts(self) -> list[Part]:
        fields = dict.fromkeys(("z1", "z2", "z3", "z4"), int)
        return [
            Part(
                "teeth",
                f"""Choose $z_1$ to $z_4$ so that both pairs span the center distance, the ratio
                $i_{{14}} = n_1/n_4$ is within 1 % of {self.ratio:g}, and no gear has fewer than
                {FEWEST_TEETH} teeth. Any design that does so earns full marks.""",
                Design(dict(zip(fields, self.example(), strict=True)), fields, self.check),
            )
        ]

    def hints(self) -> list[str]:
        return [
            "The center distance fixes the sum of the teeth of each pair.",
            r"Start with two nearly equal stages, each close to $\sqrt{i_{14}}$.",
            "Fix $z_1$, work out the ratio left for the second stage, and round $z_3$. "
            "If you miss by more than 1 %, try the next $z_1$.",
        ]

    def solution(self) -> list[str]:
        z1, z2, z3, z4 = self.example()
        total, rest, ratio = self.tooth_sum, self.ratio * z1 / z2, Fraction(z2 * z4, z1 * z3)
        return [
            rf"Both pairs span $a$: $z_1 + z_2 = z_3 + z_4 = 2a/m = {total}$.",
            rf"""Equal stages would need $z_1 = {total}/(1 + \sqrt{{{self.ratio:g}}})
            = {number(total / (1 + self.ratio**0.5))}$. Try whole numbers outward from there.
            The first that works is $z_1 = {z1}$, with $z_2 = {z2}$.""",
            rf"""The second stage must give ${self.ratio:g} \times {z1}/{z2} = {number(rest)}$, so
            $z_3 = {total}/(1 + {number(rest)}) = {number(total / (1 + rest))}$. Round to
            $z_3 = {z3}$, which leaves $z_4 = {z4}$.""",
            rf"""Check: $i_{{14}} = \frac{{{z2} \times {z4}}}{{{z1} \times {z3}}}
            = {number(ratio)}$, which is {float(self.error(ratio)) * 100:.2f} % from the target.""",
        ]
