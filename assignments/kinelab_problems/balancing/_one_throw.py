"""V and radial engines, whose rods share one crank pin."""

import math
from functools import cache
from random import Random
from typing import Self

from kinelab.balancing import Cylinder, Engine, radial, vee
from kinelab.draw import Figure
from kinelab.draw.balancing import draw_engine
from kinelab.units import deg, rpm
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, number
from kinelab_problems._alternatives import described
from kinelab_problems.balancing._engines import NO_LAMBDA, EngineProblem, draw_sizes


@cache
def _end_view(cylinders: tuple[Cylinder, ...], angle: float) -> Figure:
    return described(
        draw_engine(Engine(cylinders, 1, 3.6, 1), angle),
        f"An engine from the end of its shaft, with {len(cylinders)} cylinders around one crank. "
        "The x axis points up and the y axis left. The crank's angle φ is counterclockwise from x.",
    )


class Vee(EngineProblem, name="balancing.vee", title="A V-twin", lesson=28, section="V engines"):
    bank: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(*draw_sizes(rng), rng.choice((45, 50, 60, 72, 75, 90, 120)))

    @property
    def amplitudes(self) -> dict[tuple[int, str], float]:
        engine = self.built(vee([0], self.bank * deg))
        # The x parts peak with the crank on the x axis, and the y parts a quarter period later.
        return {
            (order, axis): round(abs(engine.force(order).at(index * 90 * deg / order)[0, index]), 6)
            for order in (1, 2)
            for index, axis in enumerate("xy")
        }

    def statement(self) -> str:
        return (
            f"The two cylinders of a V engine are {self.bank}° apart, in one plane, and their rods "
            f"share a crank pin. The $x$ axis halves the V, and $y$ is perpendicular to it in "
            f"that plane. {self.givens()} An answer may be zero."
        )

    def figure(self) -> Figure:
        return _end_view(vee([0], self.bank * deg), 110 * deg)

    def parts(self) -> list[Part]:
        parts, half = [self.single_part()], self.bank * deg / 2
        once = "Each force acts along its own cylinder, so resolve it along the axis as well."
        for (order, axis), value in self.amplitudes.items():
            name, resolved = ("primary", "secondary")[order - 1], math.cos(half)
            resolved = resolved if axis == "x" else math.sin(half)
            wrong = [Mistake(value / resolved, once), Mistake(value / self.ratio, NO_LAMBDA)]
            prompt = f"Find the amplitude of the {name} force along ${axis}$, in N."
            parts.append(self.scaled(f"{name}_{axis}", prompt, value, "N", *wrong[:order]))
        return parts

    def hints(self) -> list[str]:
        return [
            r"With the cylinders at $\pm\beta$ from $x$, they see $\theta = \varphi \mp \beta$.",
            r"Resolve each force with $\cos\beta$ and $\pm\sin\beta$, and expand the cosines.",
        ]

    def solution(self) -> list[str]:
        size = {key: number(value) for key, value in self.amplitudes.items()}
        return [
            self.first_step(),
            rf"The cylinders lie at $\pm\beta = \pm {self.bank / 2:g}°$, so their crank angles are "
            r"$\varphi \mp \beta$. Resolve both forces along $x$ and $y$, and add.",
            r"Primary: $F_x = 2mr\omega^2\cos^2\beta\cos\varphi$, of amplitude "
            f"${size[1, 'x']}$ N, "
            rf"and $F_y = 2mr\omega^2\sin^2\beta\sin\varphi$, of amplitude ${size[1, 'y']}$ N.",
            r"Secondary: $F_x = 2\lambda mr\omega^2\cos\beta\cos 2\beta\cos 2\varphi$, of "
            f"amplitude "
            rf"${size[2, 'x']}$ N, and $F_y = 2\lambda mr\omega^2\sin\beta\sin 2\beta\sin 2\varphi$"
            f", of amplitude ${size[2, 'y']}$ N.",
        ]


MOTIONS = (
    "It keeps its size and turns with the crank",
    "It keeps its size and turns against the crank",
    "It goes to and fro along one line",
)


class Radial(
    EngineProblem,
    name="balancing.radial",
    title="A radial engine",
    lesson=28,
    section="Radial engines: direct and reverse cranks",
    level="drill",
):
    count: int
    radius: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(*draw_sizes(rng), rng.choice((3, 3, 5, 7)), rng.randrange(70, 101, 10))

    @property
    def counterweight(self) -> float:
        primary = self.built(radial(self.count)).force(1).largest
        return primary / (self.radius / 1000 * (self.speed * rpm) ** 2)

    def statement(self) -> str:
        return (
            f"A radial engine has {self.count} evenly spaced cylinders in one plane, and all their "
            f"rods meet on one crank pin. {self.givens()} An answer may be zero."
        )

    def figure(self) -> Figure:
        return _end_view(radial(self.count), 1.5 * math.pi / self.count)

    def parts(self) -> list[Part]:
        engine = self.built(radial(self.count))
        first, second = engine.force(1).largest, engine.force(2).largest
        half = "Only half of each reciprocating mass turns with the crank."
        return [
            self.single_part(),
            self.scaled(
                "primary",
                "Find the primary force's size in N.",
                first,
                "N",
                Mistake(2 * first, half),
            ),
            Part("motion", "How does the primary force behave?", Choice(MOTIONS[0], MOTIONS)),
            Part(
                "counterweight",
                f"What further mass opposite the crank pin, at a radius of {self.radius} mm, "
                "cancels it? Give it in kg.",
                Quantity(self.counterweight, "kg"),
                follow_through=lambda primary: self.counterweight * primary / first,
            ),
            self.scaled(
                "secondary",
                "Find the secondary force's size in N.",
                second,
                "N",
                Mistake(second / self.ratio, NO_LAMBDA),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Replace each piston by two half masses that turn opposite ways.",
            r"For a cylinder at $\gamma$, order $n$ has them at $\gamma \pm n(\varphi - \gamma)$. "
            r"Put $\varphi = 0$, and see which sets are evenly spread.",
        ]

    def solution(self) -> list[str]:
        engine, half = self.built(radial(self.count)), f"{self.count / 2:g}"
        backward = (
            r"The backward ones, at $3\gamma$, all coincide, and give "
            rf"$1.5\lambda mr\omega^2 = {number(engine.force(2).largest)}$ N."
            if self.count == 3
            else r"So are the backward ones, at $3\gamma$. The secondary force is zero."
        )
        return [
            self.first_step(),
            r"Put the crank at $\varphi = 0$. For a cylinder at $\gamma$, the primary's forward "
            r"half lies on the crank, and its backward half at $2\gamma$. The backward halves are "
            rf"evenly spread and cancel. So ${half}\,mr\omega^2 = "
            f"{number(engine.force(1).largest)}$ N turns with the crank.",
            rf"$m_b = {half} \times {self.mass:g} \times {self.crank}/{self.radius} = "
            f"{number(self.counterweight)}$ kg.",
            rf"The secondary's forward halves, at $-\gamma$, are evenly spread. {backward}",
        ]
