"""The link-element method: basic loops and their Jacobian rows."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from random import Random
from typing import Any, Self

from kinelab.draw import Figure
from kinelab.draw.trains import draw_train
from kinelab.trains import GearTrain, external, internal
from kinelab.trains.methods import basic_loops
from kinelab_grader.answers import Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, exact, number, require
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.trains._coupled_sets import equation
from kinelab_problems.trains._sets import BasicSet, draw_teeth

ROW_SUM = "A loop is closed, so the elements of its two gears and its carrier add up to zero."


class JacobianRows(
    Problem,
    name="trains.loops",
    title="Basic loops and Jacobian rows",
    lesson=20,
    section="Link elements",
    level="drill",
):
    kind: str
    teeth: tuple[int, ...]
    extra: tuple[int, ...]  # none, or z3′ and z4, or those and z5 on H
    n1: int
    other_speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        kind = rng.choice(["simple", "sun-ring", "sun-sun"])
        gear, pinion = rng.randrange(24, 41, 2), rng.randint(18, 23)
        extra = (gear, pinion, gear + 2 * pinion)[: rng.choice([0, 2, 3])]
        speeds = rng.randrange(300, 1501, 50), rng.choice([-1, 1]) * rng.randrange(40, 201, 20)
        drawn = cls(kind, draw_teeth(kind, rng), extra, *speeds)
        a, b, c = drawn.without_planet
        terms = (c, b * extra[2] / -gear) if extra[2:] else (a * drawn.n1, b * drawn.speed["3"])
        require(abs(sum(terms)) > max(map(abs, terms)) / 4, "two terms nearly cancel")
        return drawn

    @cached_property
    def train(self) -> GearTrain:
        meshes = list(BasicSet(self.kind, self.teeth).train.meshes)
        if self.extra:
            meshes.append(external("3", self.extra[0], "4", self.extra[1], labels=("3'", "4")))
        if self.extra[2:]:
            meshes.append(internal("4", self.extra[1], "H", self.extra[2], labels=("4", "5")))
        return GearTrain(meshes)

    @property
    def known(self) -> dict[str, int]:
        other = {} if self.extra[2:] else {"4" if self.extra else "3": self.other_speed}
        return {"1": self.n1} | other

    @cached_property
    def speed(self) -> Mapping[str, Any]:
        return self.train.solve(self.known).speed

    @cached_property
    def rows(self) -> list[dict[str, int]]:
        return [dict(loop.elements) for loop in basic_loops(self.train) if loop.type != "III"]

    @property
    def without_planet(self) -> list[int]:
        """The factors of n1, n3 and nH, once n2 is removed from the first two rows."""
        one, two = self.rows[:2]
        return [two["2"] * one.get(m, 0) - one["2"] * two.get(m, 0) for m in "13H"]

    def carrier_speed(self, first_element: float, second_element: float) -> float:
        """From the student's elements of H, and the right ones of the gears."""
        a, b, _ = self.without_planet
        return self.solve_reduced(
            a, b, self.rows[1]["2"] * first_element - self.rows[0]["2"] * second_element
        )

    def carrier_speed_by_closed_rows(self, first_element: float, second_element: float) -> float:
        """The slip was in a central gear's element, so each row still adds up to zero."""
        first_planet, second_planet = (row["2"] for row in self.rows[:2])
        a = -second_planet * (first_planet + first_element)
        b = first_planet * (second_planet + second_element)
        return self.solve_reduced(a, b, -a - b)

    def solve_reduced(self, a: float, b: float, c: float) -> float:
        """The nH for which a n1 + b n3 + c nH = 0."""
        if self.extra[2:]:
            return -a * self.n1 / (c - b * self.extra[2] / self.extra[0])
        return -(a * self.n1 + b * float(self.speed["3"])) / c

    def statement(self) -> str:
        speeds = " and ".join(f"$n_{name} = {n:+}$ r/min" for name, n in self.known.items())
        drum = " Ring 5 is one body with H." if self.extra[2:] else ""
        return f"""Analyze this train by link elements, given {speeds}.{drum} In the row of a loop,
            an external gear has the element $+z$ and a ring gear $-z$. Take the sense of gear 1
            as positive."""

    def figure(self) -> Figure:
        return draw_train(self.train, input=list(self.known), output="H")

    def parts(self) -> list[Part]:
        one, two = self.rows[:2]
        return [
            Part(
                "loops",
                "How many independent loops has the train?",
                Count(len(self.rows)),
                mistakes=[
                    Mistake(len(self.rows) + 1, "In $p - n + 1$, the $n$ links include the frame.")
                ],
            ),
            Part(
                "first_element",
                "Find the element of H in the loop through the mesh of gear 1, with its sign.",
                Count(one["H"]),
                mistakes=[Mistake(-one["H"], ROW_SUM)],
                possible=ANY_SIGN,
            ),
            Part(
                "second_element",
                "Find the element of H in the loop through the mesh of gear 3 with the planet, "
                "with its sign.",
                Count(two["H"]),
                mistakes=[
                    Mistake(-two["H"], ROW_SUM),
                    Mistake(two["3"] - two["2"], "Look again: is gear 3 external, or a ring?"),
                ],
                possible=ANY_SIGN,
            ),
            Part(
                "carrier_speed",
                "Solve the rows for $n_H$ in r/min, with its sign.",
                Quantity(self.speed["H"], "r/min", positive="same"),
                weight=3,
                follow_through=self.carrier_speed,
                other_routes=[self.carrier_speed_by_closed_rows],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Every moving link has one bearing. Count those and the meshes, then use $p - n + 1$.",
            ROW_SUM,
            "Remove $n_2$ from the planet's two rows. Any other rows have fixed axes.",
        ]

    def solution(self) -> list[str]:
        moving, loops = len(self.train.members), len(self.rows)
        reduced = equation(dict(zip("13H", self.without_planet, strict=True)))
        n3 = f"$n_3 = {number(self.speed['3'])}$ r/min"
        if self.extra[2:]:
            n3 = rf"$n_3 = {exact(Fraction(-self.extra[2], self.extra[0]))}\,n_H$"
        return [
            f"There are $n = {moving + 1}$ links with the frame, and $p = {moving} + {loops}$ "
            f"pairs, so $p - n + 1 = {loops}$: one loop for each mesh.",
            "The rows are\n\n" + "\n".join(f"- ${equation(row)}$" for row in self.rows),
            f"So the element of H is ${self.rows[0]['H']}$ in the first row and "
            f"${self.rows[1]['H']}$ in the second.",
            f"{self.rows[1]['2']} times the first, less {self.rows[0]['2']} times the second, "
            f"removes $n_2$: ${reduced}$.",
            f"With {n3}{' from the fixed-axis part' * bool(self.extra)} and $n_1 = {self.n1}$, "
            f"this gives $n_H = {number(self.speed['H'])}$ r/min.",
        ]
