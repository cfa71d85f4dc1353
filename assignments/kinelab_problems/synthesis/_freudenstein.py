"""Three precision points, by the linear loop equations of the four-bar and the slider-crank."""

import cmath
import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations
from random import Random
from typing import Self

import numpy as np

from kinelab.draw import Figure
from kinelab.linkage import slider_crank
from kinelab.synthesis import FunctionGenerator, synthesize_function, synthesize_slider_function
from kinelab.units import deg
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.synthesis._sketches import ANGLES, rough_pins, symbols

EQUATION = r"\cos\varphi = P_0\cos\psi + P_1\cos(\psi - \varphi) + P_2"
LENGTHS = r"$P_0 = c/a$, $P_1 = -c/d$ and $P_2 = (a^2 - b^2 + c^2 + d^2)/(2ad)$"
SUBTRACT = "Write the equation for each position, and subtract the first from the other two."

Pairs = tuple[tuple[int, int], ...]
# Each equation's two coefficients and its left side.
Rows = Sequence[tuple[float, float, float]]


def _table(pairs: Pairs, output: str, unit: str) -> str:
    rows = "\n".join(f"| {n} | {phi}° | {out}{unit} |" for n, (phi, out) in enumerate(pairs, 1))
    return f"\n\n| Position | $\\varphi$ | ${output}$ |\n|---|---|---|\n{rows}"


def _four_bar_rows(pairs: Pairs) -> Rows:
    angles = [(phi * deg, psi * deg) for phi, psi in pairs]
    return [(math.cos(psi), math.cos(psi - phi), math.cos(phi)) for phi, psi in angles]


def _rounding_errors(rows: Rows, errors: Sequence[float], found: Sequence[float]) -> list[float]:
    """The most that errors of these sizes in the three columns can change P₀, P₁ and P₂."""
    inverse = np.linalg.inv([(first, second, 1) for first, second, _ in rows])
    worst = errors[0] * abs(found[0]) + errors[1] * abs(found[1]) + errors[2]
    return list(abs(inverse).sum(axis=1) * worst)


def _p1_routes(rows: Rows) -> list[Callable[[float], float]]:
    """P₁ from P₀, by substituting into the difference of any two of the equations."""

    def route(first: float, second: float, left: float) -> Callable[[float], float]:
        return lambda p0: (left - first * p0) / second

    differences = (np.subtract(later, earlier).tolist() for earlier, later in combinations(rows, 2))
    return [route(*row) for row in differences if abs(row[1]) > 1e-9]


def _p2_routes(rows: Rows) -> list[Callable[[float, float], float]]:
    """P₂ from the other two, by substituting into any of the equations."""

    def route(first: float, second: float, left: float) -> Callable[[float, float], float]:
        return lambda p0, p1: left - first * p0 - second * p1

    return [route(*row) for row in rows]


def _elimination(rows: Rows, found: Sequence[float]) -> list[str]:
    def line(first: float, second: float, left: float, end: str = "") -> str:
        left, first, second = (round(value, 8) for value in (left, first, second))
        right = rf"{number(first, 5)}\,P_0 + {signed(second, 5)}\,P_1{end}"
        return f"\n\n$${number(left, 5)} = {right}$$"

    p0, p1, p2 = (number(value, 5) for value in found)
    return [
        "Put in the three positions:" + "".join(line(*row, " + P_2") for row in rows),
        "Subtract the first from the others:"
        + "".join(line(*np.subtract(row, rows[0])) for row in rows[1:]),
        f"These give $P_0 = {p0}$ and $P_1 = {p1}$. Then the first equation gives $P_2 = {p2}$.",
    ]


def four_bar_steps(pairs: Pairs, design: FunctionGenerator) -> list[str]:
    d, a, b, c = map(number, design.lengths.values())
    return [
        f"Freudenstein's equation is ${EQUATION}$, with {LENGTHS}.",
        *_elimination(_four_bar_rows(pairs), design.coefficients),
        rf"""With $d = {d}$ mm, $c = -P_1 d = {c}$ mm, $a = c/P_0 = {a}$ mm and
        $b = \sqrt{{a^2 + c^2 + d^2 - 2adP_2}} = {b}$ mm.""",
    ]


def _draw_crank_angles(rng: Random) -> list[int]:
    first = rng.randrange(25, 61, 5)
    second = first + rng.randrange(40, 61, 5)
    return [first, second, second + rng.randrange(40, 61, 5)]


def draw_pairs(rng: Random) -> tuple[int, Pairs]:
    """A ground length, and whole degrees close to three positions of a four-bar."""
    ground, angles = rng.randrange(80, 151, 10), _draw_crank_angles(rng)
    lengths = 1, rng.uniform(0.5, 0.75), rng.uniform(1, 1.3), rng.uniform(0.7, 1)
    rocker = (round(cmath.phase(rough_pins(lengths, phi)[1] - 1) / deg) for phi in angles)
    pairs = tuple(zip(angles, rocker, strict=True))
    rows = _four_bar_rows(pairs)
    found = np.linalg.lstsq([(*row[:2], 1) for row in rows], [row[2] for row in rows])[0]
    errors = _rounding_errors(rows, [5e-5] * 3, list(found))
    require((errors < 0.005 * abs(found)).all(), "four digits would not be enough")
    return ground, pairs


def solve(ground: int, pairs: Pairs) -> FunctionGenerator:
    inputs, outputs = np.radians(pairs).T
    return synthesize_function(inputs, outputs, ground=ground)[0]


def require_plain(design: FunctionGenerator) -> None:
    lengths = design.lengths.values()
    require(design.works and not design.input_offset + design.output_offset, "a defect")
    require(max(lengths) < 3.5 * min(lengths), "the proportions are poor")


class Freudenstein(
    Problem,
    name="synthesis.freudenstein",
    title="Three pairs of angles",
    lesson=12,
    level="exam",
    section="Freudenstein's equation",
):
    ground: int
    pairs: Pairs

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(*draw_pairs(rng))
        require_plain(drawn.design)
        return drawn

    @cached_property
    def design(self) -> FunctionGenerator:
        return solve(self.ground, self.pairs)

    def statement(self) -> str:
        return (
            f"A four-bar with the ground $d = {self.ground}$ mm must pass through the three "
            f"positions below. {ANGLES} The sketch is not to scale. Write its loop "
            f"equation as ${EQUATION}$, and keep at least four decimals in the cosines."
            + _table(self.pairs, r"\psi", "°")
        )

    def figure(self) -> Figure:
        return symbols()

    def parts(self) -> list[Part]:
        (d, a, b, c), (p0, p1, p2) = self.design.lengths.values(), self.design.coefficients

        def coupler(p2: float, a: float, c: float) -> float | None:
            square = a * a + c * c + d * d - 2 * a * d * p2
            return math.sqrt(square) if square > 0 else None

        rows = _four_bar_rows(self.pairs)
        (to_p1, *also_to_p1), (to_p2, *also_to_p2) = _p1_routes(rows), _p2_routes(rows)
        return [
            Part("p0", "Find $P_0$.", Quantity(p0), possible=ANY_SIGN),
            Part(
                "p1",
                "Find $P_1$.",
                Quantity(p1),
                possible=ANY_SIGN,
                follow_through=to_p1,
                other_routes=also_to_p1,
            ),
            Part(
                "p2",
                "Find $P_2$.",
                Quantity(p2),
                possible=ANY_SIGN,
                follow_through=to_p2,
                other_routes=also_to_p2,
            ),
            Part(
                "c",
                "Find the rocker's length $c$, in mm.",
                Quantity(c, "mm"),
                mistakes=[Mistake(-d / p1, "$P_1$ is $-c/d$, not $-d/c$.")],
                follow_through=lambda p1: -p1 * d,
                # A negative length is a link that points the opposite way.
                other_routes=[lambda p1: abs(p1) * d],
            ),
            Part(
                "a",
                "Find the crank's length $a$, in mm.",
                Quantity(a, "mm"),
                mistakes=[Mistake(c * p0, "$P_0$ is $c/a$, not $a/c$.")],
                follow_through=lambda p0, c: c / p0,
                other_routes=[lambda p0, p1: -p1 * d / p0, lambda p0, c: abs(c / p0)],
            ),
            Part(
                "b",
                "Find the coupler's length $b$, in mm.",
                Quantity(b, "mm"),
                follow_through=coupler,
                other_routes=[lambda p0, p1, p2: coupler(p2, -p1 * d / p0, -p1 * d)],
            ),
        ]

    def hints(self) -> list[str]:
        return [SUBTRACT, f"Squaring the loop equation gives {LENGTHS}."]

    def solution(self) -> list[str]:
        return four_bar_steps(self.pairs, self.design)


class SliderFunction(
    Problem,
    name="synthesis.slider-function",
    title="Three places of a slider",
    lesson=12,
    level="exam",
    section="The slider-crank",
):
    pairs: Pairs

    @classmethod
    def draw(cls, rng: Random) -> Self:
        angles, crank = _draw_crank_angles(rng), rng.uniform(30, 60)
        bars = slider_crank(crank, crank * rng.uniform(2, 3), crank * rng.uniform(0.3, 0.8))
        places = bars.sweep(np.radians(angles)).position["C"][:, 0]
        drawn = cls(tuple(zip(angles, map(round, places), strict=True)))
        (p0, p1, p2), design = drawn.design.coefficients, drawn.design
        require(not design.defects and not design.input_offset and p1 > 8 * p0, "a poor linkage")
        errors = _rounding_errors(drawn.rows, [0.01, 5e-5, 5], (p0, p1, p2))
        require(errors[0] < 0.005 * p0 and errors[1] < 0.8 * p0, "four digits would not be enough")
        return drawn

    @property
    def rows(self) -> Rows:
        return [(s * math.cos(phi * deg), math.sin(phi * deg), s * s) for phi, s in self.pairs]

    @cached_property
    def design(self) -> FunctionGenerator:
        angles, places = np.transpose(self.pairs)
        return synthesize_slider_function(angles * deg, places)[0]

    def statement(self) -> str:
        return (
            r"Design an offset slider-crank for the three positions below. The crank's angle "
            r"$\varphi$ is counterclockwise from the $x$ axis, and the block's pin C is at "
            r"$x = s$, $y = e$, with A as the origin and $y$ upward. The sketch is not to scale. "
            "The equations are subtracted, so keep at least four decimals in sines and cosines."
            + _table(self.pairs, "s", " mm")
        )

    def figure(self) -> Figure:
        return symbols(slider=True)

    def parts(self) -> list[Part]:
        (a, b), (p0, p1, p2) = self.design.lengths.values(), self.design.coefficients

        def offset_by(to_p1: Callable[[float], float]) -> Callable[[float], float]:
            return lambda a: to_p1(2 * a) / (2 * a)

        def rod_at(phi: int, s: int) -> Callable[[float, float], float]:
            return lambda a, e: abs(complex(s, e) - cmath.rect(a, phi * deg))

        to_offset, *also_to_offset = map(offset_by, _p1_routes(self.rows))
        to_rod, *also_to_rod = (rod_at(*position) for position in self.pairs)
        return [
            Part(
                "a",
                "Find the crank's length $a$, in mm.",
                Quantity(a, "mm"),
                weight=2,
                mistakes=[Mistake(p0, r"The coefficient of $s\cos\varphi$ is $2a$.")],
            ),
            Part(
                "e",
                "Find the offset $e$, in mm.",
                Quantity(p1 / p0, "mm", absolute=1, positive="up"),
                mistakes=[Mistake(p1 / a, r"The coefficient of $\sin\varphi$ is $2ae$.")],
                follow_through=to_offset,
                # The last route is for a slip made after the coefficients were found.
                other_routes=[*also_to_offset, lambda a: p1 / (2 * a)],
            ),
            Part(
                "b",
                "Find the rod's length $b$, in mm.",
                Quantity(b, "mm"),
                mistakes=[Mistake(math.sqrt(p2), "The constant term is $b^2 - a^2 - e^2$.")],
                follow_through=to_rod,
                other_routes=[*also_to_rod, lambda a, e: math.sqrt(p2 + a * a + e * e)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"The rod keeps its length: $(s - a\cos\varphi)^2 + (e - a\sin\varphi)^2 = b^2$.",
            rf"Expand it into $s^2 = P_0\,s\cos\varphi + P_1\sin\varphi + P_2$. {SUBTRACT}",
        ]

    def solution(self) -> list[str]:
        (a, b), (p0, p1, _) = self.design.lengths.values(), self.design.coefficients
        return [
            r"The rod's length gives $s^2 = P_0\,s\cos\varphi + P_1\sin\varphi + P_2$, with "
            r"$P_0 = 2a$, $P_1 = 2ae$ and $P_2 = b^2 - a^2 - e^2$.",
            *_elimination(self.rows, self.design.coefficients),
            rf"""So $a = P_0/2 = {number(a)}$ mm, $e = P_1/P_0 = {number(p1 / p0)}$ mm and
            $b = \sqrt{{P_2 + a^2 + e^2}} = {number(b)}$ mm.""",
        ]
