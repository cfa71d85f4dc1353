"""Weighted evaluation."""

from random import Random
from typing import Self

from kinelab.scheme import Evaluation
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require

CRITERIA = ("Motion", "Strength", "Cost", "Size")
SCHEMES = ("Linkage", "Cam", "Gear")


class Weighing(
    Problem,
    name="scheme.evaluation",
    title="How safe is the winner?",
    lesson=29,
    section="Choosing among schemes",
):
    percent: tuple[int, ...]
    scores: tuple[tuple[int, ...], ...]
    criterion: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        percent = rng.sample(rng.choice([(40, 30, 20, 10), (35, 30, 20, 15), (40, 25, 20, 15)]), 4)
        scores = tuple(tuple(rng.randint(3, 10) for _ in CRITERIA) for _ in SCHEMES)
        drawn = cls(tuple(percent), scores, rng.randrange(4))
        first, second, third = sorted(drawn.table.totals.values(), reverse=True)
        require(first - second > 0.29 and second - third > 0.09, "the ranking should be clear")
        (q1, rest1), (q2, rest2) = drawn.lines
        require(q2 - q1 >= 2 and rest1 - rest2 > 0.8, "the runner-up must be able to overtake")
        return drawn

    @property
    def table(self) -> Evaluation:
        weights = dict(zip(CRITERIA, self.percent, strict=True))
        return Evaluation(weights, dict(zip(SCHEMES, self.scores, strict=True)))

    @property
    def lines(self) -> list[tuple[float, float]]:
        """The first two schemes' scores on the criterion, and their means on the others."""
        table = self.table
        rest = table.with_weight(CRITERIA[self.criterion], 0).totals
        return [(table.scores[name][self.criterion], rest[name]) for name in table.ranking[:2]]

    def break_even(self, score: float) -> float:
        """The weight at which the second scheme catches a first whose total is ``score``."""
        weight, ((q1, _), (q2, rest2)) = self.percent[self.criterion] / 100, self.lines
        lead = (score - weight * q1) / (1 - weight) - rest2
        return lead / (lead + q2 - q1)

    def statement(self) -> str:
        rows = [("Scheme", *CRITERIA), ("---",) * 5, ("*Weight*", *(p / 100 for p in self.percent))]
        lines = [*rows, *((name, *row) for name, row in zip(SCHEMES, self.scores, strict=True))]
        table = "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
        return (
            f"Three schemes are scored from 0 to 10. Higher is better in every column.\n\n{table}"
        )

    def parts(self) -> list[Part]:
        table, name = self.table, CRITERIA[self.criterion]
        first, second, _ = table.ranking
        even = table.break_even(name, first, second)
        assert even is not None
        (q1, _), (q2, _) = self.lines
        unscaled = table.weights[name] + (table.totals[first] - table.totals[second]) / (q2 - q1)
        return [
            Part("best", "Which scheme has the highest weighted score?", Choice(first, SCHEMES)),
            Part(
                "score",
                "What is that score?",
                Quantity(table.totals[first]),
                mistakes=[Mistake(sum(table.scores[first]) / 4, "This mean ignores the weights.")],
                follow_through=lambda best: table.totals[best],
                possible=(0, 10),
            ),
            Part(
                "break_even",
                f"""The weight of {name} is raised, and the other weights shrink in proportion so
                that the sum stays 1. At what weight does the scheme that is now second draw level
                with the one that is now first?""",
                Quantity(even),
                weight=2,
                mistakes=[Mistake(unscaled, "The other weights must shrink as this one grows.")],
                follow_through=self.break_even,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Multiply each score by its weight, and add.",
            "With the weight $w$, a total is $wq + (1 - w)R$. Here $q$ is the score on that "
            "criterion, and $R$ is the weighted mean of the others.",
        ]

    def solution(self) -> list[str]:
        table, name = self.table, CRITERIA[self.criterion]
        first, second, _ = table.ranking
        weight, ((q1, r1), (q2, r2)) = number(table.weights[name]), self.lines
        sums = [
            f"{scheme}: $H = "
            + " + ".join(rf"{p / 100} \times {q}" for p, q in zip(self.percent, row, strict=True))
            + f" = {number(table.totals[scheme])}$."
            for scheme, row in table.scores.items()
        ]
        rests = [
            rf"""{scheme}, without {name}: $R = ({number(table.totals[scheme])} - {weight} \times
            {q})/(1 - {weight}) = {number(rest)}$."""
            for scheme, (q, rest) in zip((first, second), self.lines, strict=True)
        ]
        return [
            *sums,
            f"So {first} is first and {second} is second.",
            *rests,
            f"""They are level when ${q1}w + {number(r1)}(1 - w) = {q2}w + {number(r2)}(1 - w)$,
            so $w = {number(self.break_even(table.totals[first]))}$.""",
        ]
