"""What all engine problems share, and the forces and couples of an in-line engine."""

import cmath
from collections.abc import Sequence
from random import Random
from typing import Self

from kinelab.balancing import Cylinder, Engine, inline
from kinelab.draw import Figure
from kinelab.draw.balancing import draw_crank_star
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number
from kinelab_problems._alternatives import described
from kinelab_problems.balancing._shared import IN_RPM, pair

NO_LAMBDA = r"The secondary force has the factor $\lambda = r/l$."
CRANKSHAFTS = (
    (0, 180),
    (0, 90),
    (0, 120, 240),
    (0, 180, 0),
    (0, 90, 180),
    (0, 180, 180, 0),
    (0, 90, 270, 180),
    (0, 180, 90, 270),
    (0, 90, 180, 270),
    (0, 216, 144, 72, 288),
)


def draw_sizes(rng: Random) -> tuple[float, int, int, int]:
    sizes = rng.randrange(40, 61, 5), rng.randrange(160, 241, 20)
    return rng.randint(5, 16) / 10, *sizes, rng.randrange(1500, 4001, 250)


class EngineProblem(Problem):
    """The givens that every engine has, and the force of one cylinder."""

    mass: float
    crank: int
    rod: int
    speed: int

    def built(self, cylinders: Sequence[Cylinder]) -> Engine:
        return Engine(cylinders, self.crank / 1000, self.rod / 1000, self.mass, self.speed * rpm)

    @property
    def single(self) -> float:
        return self.built(inline([0])).force(1).largest

    @property
    def ratio(self) -> float:
        return self.crank / self.rod

    def givens(self) -> str:
        return (
            f"The speed is {self.speed} r/min. Each cylinder has a reciprocating mass of "
            f"$m = {self.mass:g}$ kg, the crank radius is $r = {self.crank}$ mm, and the rods are "
            f"$l = {self.rod}$ mm long. The rotating masses, and only they, are balanced. Take a "
            r"piston's inertia force as $mr\omega^2(\cos\theta + \lambda\cos 2\theta)$ toward its "
            r"cylinder head, with $\lambda = r/l$ and $\theta$ from its own top dead center."
        )

    def single_part(self) -> Part:
        return Part(
            "single",
            r"Find $mr\omega^2$ for one cylinder, in N.",
            Quantity(self.single, "N", positive="any"),
            mistakes=[Mistake(self.single / rpm**2, IN_RPM)],
        )

    def scaled(self, key: str, prompt: str, value: float, unit: str, *wrong: Mistake) -> Part:
        """A part whose answer is in proportion to the first, and may be zero."""
        return Part(
            key,
            prompt,
            Quantity(
                value, unit, absolute=self.single * (1e-3 if unit == "N" else 1e-4), positive="any"
            ),
            weight=2,
            mistakes=[m for m in wrong if abs(m.value - value) > 0.03 * value + self.single / 400],
            follow_through=lambda single: value * single / self.single,
        )

    def first_step(self) -> str:
        omega = number(self.speed * rpm)
        return (
            rf"$\omega = {omega}$ rad/s, so $mr\omega^2 = {self.mass:g} \times "
            rf"{self.crank / 1000:g} \times {omega}^2 = {number(self.single)}$ N. "
            rf"Also $\lambda = {number(self.ratio)}$."
        )


class InLine(
    EngineProblem,
    name="balancing.inline",
    title="An in-line engine",
    lesson=28,
    section="In-line engines",
    level="exam",
):
    throws: tuple[int, ...]
    spacing: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(*draw_sizes(rng), rng.choice(CRANKSHAFTS), rng.randrange(90, 151, 10))

    @property
    def engine(self) -> Engine:
        return self.built(inline([throw * deg for throw in self.throws], self.spacing / 1000))

    def statement(self) -> str:
        return (
            f"An in-line engine has {len(self.throws)} cylinders, "
            f"{self.spacing} mm apart. From the "
            f"front, its cranks stand at {', '.join(f'{throw}°' for throw in self.throws)}. "
            f"{self.givens()} Take couples about the plane midway between the end cylinders. "
            "An answer may be zero."
        )

    def figure(self) -> Figure:
        cranks = ", ".join(f"{n} at {throw}°" for n, throw in enumerate(self.throws, 1))
        return described(
            draw_crank_star([throw * deg for throw in self.throws]),
            f"The cranks seen from the end of the shaft, numbered from the front: {cranks}.",
        )

    def parts(self) -> list[Part]:
        engine, parts = self.engine, [self.single_part()]
        for kind, find, unit in (("force", engine.force, "N"), ("couple", engine.couple, "N·m")):
            first, second = find(1).largest, find(2).largest
            ask = f"{kind}'s amplitude in {unit}."
            undoubled = Mistake(first * self.ratio, "For the secondary, double each crank's angle.")
            parts += [
                self.scaled(f"primary_{kind}", f"Find the primary {ask}", first, unit),
                self.scaled(
                    f"secondary_{kind}",
                    f"Find the secondary {ask}",
                    second,
                    unit,
                    undoubled,
                    Mistake(second / self.ratio, NO_LAMBDA),
                ),
            ]
        return parts

    def hints(self) -> list[str]:
        return [
            "Add a unit vector along each crank. For the secondary, double every angle first.",
            "For a couple, multiply each vector by its signed distance from the middle plane.",
        ]

    def solution(self) -> list[str]:
        count, steps = len(self.throws), [self.first_step()]
        arms = [(place - (count - 1) / 2) * self.spacing / 1000 for place in range(count)]
        steps.append(f"From the middle, the cranks are at $z = {', '.join(map(number, arms))}$ m.")
        for order, name in ((1, "Primary"), (2, "Secondary")):
            angles = [order * throw % 360 for throw in self.throws]
            units = [cmath.rect(1, angle * deg) for angle in angles]
            force, couple = sum(units), sum(z * u for z, u in zip(arms, units, strict=True))
            factor = number(self.single * self.ratio ** (order - 1))
            label = r"mr\omega^2" if order == 1 else r"\lambda mr\omega^2"
            steps.append(
                f"{name}: ${label} = {factor}$ N, with unit vectors at "
                f"{', '.join(f'{angle}°' for angle in angles)}. They add "
                f"to ${pair(force)}$, so the "
                rf"force is ${number(round(abs(force), 9))} \times {factor} = "
                f"{number(self.engine.force(order).largest)}$ N. Each times its $z$, they add to "
                rf"${pair(couple)}$ m, so the couple is ${number(round(abs(couple), 9))} \times "
                f"{factor} = {number(self.engine.couple(order).largest)}$ N·m."
            )
        return steps
