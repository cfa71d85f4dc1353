"""A function scaled to angles: precision points, and the structural error between them."""

import cmath
import math
from collections.abc import Callable
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import four_bar
from kinelab.synthesis import FunctionTask, chebyshev_spacing
from kinelab.units import deg
from kinelab_grader.answers import Angle, Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._precision import KEEP_DIGITS
from kinelab_problems.synthesis._sketches import ANGLES, rough_pins, symbols

FUNCTIONS: dict[str, Callable[[float], float]] = {
    r"\sqrt{x}": math.sqrt,
    "x^2": lambda x: x * x,
    r"\ln x": math.log,
    "1/x": lambda x: 1 / x,
    "x^{1.5}": lambda x: x**1.5,
}
LINEAR = r"The rocker's angle follows $y$, not $x$. Put $x$ through the function first."

Span = tuple[int, int]


def _task(function: str, interval: Span, crank: Span, rocker: Span) -> FunctionTask:
    """The task with its angles in degrees."""
    return FunctionTask(FUNCTIONS[function], interval, crank, rocker)


def _described(function: str, interval: Span, crank: Span, rocker: Span) -> str:
    return rf"""$y = {function}$ from $x_0 = {interval[0]}$ to $x_m = {interval[1]}$. Over that
        interval $\varphi$ goes from {crank[0]}° to {crank[1]}°, linearly with $x$, and $\psi$ is to
        go from {rocker[0]}° to {rocker[1]}°, linearly with $y$."""


def _scaling_step(task: FunctionTask, x: float) -> str:
    (x0, xm), (phi0, phim), (psi0, psim) = task.interval, task.inputs, task.outputs
    (phi,), (psi,) = task.at(x)
    y, y0, ym = (number(task.function(value), 5) for value in (x, x0, xm))
    return (
        f"At $x = {number(x)}$, $y = {y}$. Scale each to its link:\n\n"
        rf"$$\varphi = {phi0}° + {phim - phi0}° \times \frac{{{number(x)} - {x0}}}{{{xm} - {x0}}} "
        rf"= {phi:.2f}°, \qquad \psi = {psi0}° + {psim - psi0}° \times "
        rf"\frac{{{y} - {y0}}}{{{ym} - {y0}}} = {psi:.2f}°.$$"
    )


class PrecisionPoints(
    Problem,
    name="synthesis.chebyshev",
    title="Where to be exact",
    lesson=12,
    section="From a function to angles",
    level="drill",
):
    function: str
    interval: Span
    crank: Span
    rocker: Span
    count: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        low, phi, psi = rng.randint(1, 3), rng.randrange(20, 61, 5), rng.randrange(20, 61, 5)
        return cls(
            rng.choice(list(FUNCTIONS)),
            (low, low + rng.randint(2, 5)),
            (phi, phi + rng.choice([60, 75, 90, 120])),
            (psi, psi + rng.choice([60, 80, 90])),
            rng.randint(3, 5),
        )

    @cached_property
    def task(self) -> FunctionTask:
        return _task(self.function, self.interval, self.crank, self.rocker)

    @property
    def points(self) -> list[float]:
        return list(chebyshev_spacing(*self.interval, self.count))

    def statement(self) -> str:
        task = _described(self.function, self.interval, self.crank, self.rocker)
        return rf"""A four-bar, with its crank at the angle $\varphi$ and its rocker at $\psi$, is
            to generate {task} It will be exact at {self.count} precision points with Chebyshev
            spacing, numbered from the smallest $x$. Both angles are measured counterclockwise.
            {KEEP_DIGITS}"""

    def parts(self) -> list[Part]:
        (low, high), (first, second, *_) = self.interval, self.points
        (phi,), (psi,) = self.task.at(first)
        share = (first - low) / (high - low)
        return [
            Part(
                "x1",
                "Find $x_1$.",
                Quantity(first),
                possible=(low, high),
                mistakes=[Mistake(low, "Chebyshev's points all lie inside the interval.")],
            ),
            Part("x2", "Find $x_2$.", Quantity(second)),
            Part(
                "crank",
                r"Find the crank's angle $\varphi_1$ at the first point, in degrees.",
                Angle(phi, positive="counterclockwise"),
                mistakes=[Mistake(phi - self.crank[0], "Add the crank's starting angle.")],
                follow_through=lambda x1: self.task.at(x1)[0][0],
            ),
            Part(
                "rocker",
                r"Find the rocker's angle $\psi_1$ there, in degrees.",
                Angle(psi, positive="counterclockwise"),
                weight=2,
                mistakes=[
                    Mistake(self.rocker[0] + share * (self.rocker[1] - self.rocker[0]), LINEAR)
                ],
                follow_through=lambda x1: self.task.at(x1)[1][0],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The $i$th of $n$ points is the middle of the interval, less half its width times "
            r"$\cos\frac{(2i - 1)180°}{2n}$.",
            r"$\psi$ has covered the same share of its swing as $y$ has of its range.",
        ]

    def solution(self) -> list[str]:
        low, high = self.interval
        middle, half = number((low + high) / 2), number((high - low) / 2)
        points = [
            rf"$x_{i} = {middle} - {half}\cos {number((2 * i - 1) * 90 / self.count)}° = "
            f"{number(self.points[i - 1])}$"
            for i in (1, 2)
        ]
        return [
            f"The interval's middle is {middle} and its half-width {half}. "
            f"With $n = {self.count}$, {points[0]} and {points[1]}.",
            _scaling_step(self.task, self.points[0]),
        ]


class StructuralError(
    Problem,
    name="synthesis.structural-error",
    title="How wrong in between?",
    lesson=12,
    section="From a function to angles",
):
    lengths: tuple[int, int, int, int]
    function: str
    interval: Span
    crank: Span
    rocker: Span
    x: float

    @classmethod
    def draw(cls, rng: Random) -> Self:
        lengths = 100, rng.randrange(30, 56, 5), rng.randrange(85, 126, 5), rng.randrange(60, 91, 5)
        start, low = rng.randrange(40, 91, 10), rng.randint(1, 3)
        crank, high = (start, start + rng.choice([60, 80, 90])), low + rng.randint(1, 2)
        ends = (rough_pins(lengths, angle)[1] - lengths[0] for angle in crank)
        first, last = (round(cmath.phase(arm) / deg) for arm in ends)
        require(20 <= first <= last - 30 <= 130, "the rocker's swing is awkward")
        x = round(low + (high - low) * rng.choice([0.3, 0.4, 0.5, 0.6, 0.7]), 1)
        drawn = cls(lengths, rng.choice(list(FUNCTIONS)), (low, high), crank, (first, last), x)
        (phi,), (wanted,) = drawn.task.at(x)
        error = cmath.phase(rough_pins(lengths, phi)[1] - lengths[0]) / deg - wanted
        require(1 < abs(error) < 4, "the error is too small or too large")
        return drawn

    @cached_property
    def task(self) -> FunctionTask:
        return _task(self.function, self.interval, self.crank, self.rocker)

    @cached_property
    def angles(self) -> tuple[float, float, float]:
        """The crank's angle, and the rocker's as wanted and as it is, in degrees."""
        (phi,), (wanted,) = self.task.at(self.x)
        points = four_bar(*self.lengths, angle=phi * deg).points
        return phi, wanted, cmath.phase(complex(*points["C"]) - self.lengths[0]) / deg

    def statement(self) -> str:
        d, a, b, c = self.lengths
        task = _described(self.function, self.interval, self.crank, self.rocker)
        return f"""A four-bar has $a = {a}$, $b = {b}$, $c = {c}$ and $d = {d}$ mm, and is assembled
            with C above AD, as in the sketch (not to scale). {ANGLES} It is used to generate {task}
            Check it at $x = {self.x:g}$. Give angles in degrees, to 0.1° or better.
            {KEEP_DIGITS}"""

    def figure(self) -> Figure:
        return symbols()

    def parts(self) -> list[Part]:
        phi, wanted, actual = self.angles
        share = (phi - self.crank[0]) / (self.crank[1] - self.crank[0])
        linear = self.rocker[0] + share * (self.rocker[1] - self.rocker[0])
        fits = [
            "The sum of the squared residuals is least, but no pair need be exact",
            "All twelve pairs are exact",
            "Five pairs are exact, and the others are close",
            "The largest structural error is least",
        ]
        return [
            Part(
                "wanted",
                r"At what angle $\psi$ should the rocker be?",
                Angle(wanted, tolerance=0, absolute=0.3, positive="counterclockwise"),
                possible=(0, 180),
                mistakes=[Mistake(linear, LINEAR)],
            ),
            Part(
                "actual",
                "At what angle is it?",
                Angle(actual, tolerance=0, absolute=0.3, positive="counterclockwise"),
                possible=(0, 180),
                weight=2,
            ),
            Part(
                "error",
                "Find the structural error, the actual angle minus the wanted one.",
                Angle(actual - wanted, tolerance=0, absolute=0.35, positive="counterclockwise"),
                mistakes=[Mistake(wanted - actual, "Subtract the wanted angle from the actual.")],
                follow_through=lambda wanted, actual: actual - wanted,
            ),
            Part(
                "fit",
                "The linkage is redesigned by least squares on Freudenstein's equation, with "
                "twelve pairs of angles and the same starting angles. What is true of the result?",
                Choice(fits[0], fits),
            ),
            Part(
                "pairs",
                "If both starting angles were left free as well as the lengths, how many arbitrary "
                "pairs of angles could a four-bar meet exactly, at most?",
                Count(5),
                mistakes=[
                    Mistake(3, "Each starting angle is one more unknown."),
                    Mistake(6, "Enlarging a linkage changes no angle: only three ratios count."),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Scale $x$ to $\varphi$, and $y$ to the wanted $\psi$.",
            "The diagonal BD splits the four-bar into two triangles. Find the angle at D in each.",
        ]

    def solution(self) -> list[str]:
        (d, a, b, c), (phi, wanted, actual) = self.lengths, self.angles
        diagonal = d - cmath.rect(a, phi * deg)
        near, f = -cmath.phase(diagonal) / deg, number(abs(diagonal), 5)
        return [
            _scaling_step(self.task, self.x),
            rf"""In the triangle ABD, $BD = \sqrt{{{a}^2 + {d}^2 - 2 \times {a} \times {d}
            \cos {phi:.2f}°}} = {f}$ mm, and $\sin\angle ADB = {a}\sin {phi:.2f}°/{f}$, so
            $\angle ADB = {near:.2f}°$.""",
            rf"""In the triangle BCD, $\cos\angle BDC = \dfrac{{{f}^2 + {c}^2 - {b}^2}}{{2 \times
            {f} \times {c}}}$, so $\angle BDC = {180 - near - actual:.2f}°$.""",
            rf"""The rocker is at $180° - \angle ADB - \angle BDC = {actual:.2f}°$, and the error is
            ${actual:.2f}° - {wanted:.2f}° = {actual - wanted:.2f}°$.""",
            """Three coefficients cannot satisfy twelve equations. Least squares makes the sum of
            their squared residuals least, which is not the same as the largest error.""",
            "Three ratios of lengths and two starting angles are 5 unknowns, so 5 pairs.",
        ]
