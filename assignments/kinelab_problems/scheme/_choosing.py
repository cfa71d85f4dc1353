"""Finding mechanisms, and combining them into schemes."""

from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.scheme import CATALOG, MorphologicalMatrix, find_mechanisms
from kinelab_grader.answers import Choice, Choices, Count
from kinelab_grader.problems import Mistake, Part, Problem, require

STEPS = (
    "Choose the working principle",
    "Plan the motions of the tools",
    "Choose the types of mechanism",
    "Coordinate the actuators",
    "Find the links' dimensions",
    "Analyze motion and forces",
    "Evaluate the schemes",
)
OUTPUTS = {
    "rotation": "continuous rotation without pauses",
    "oscillation": "a swing to and fro about a fixed pivot",
    "translation": "sliding to and fro along a fixed straight guide",
    "indexing": "rotation in steps, with a pause after each",
}
# Only kinds that nobody could file under two outputs.
PLAIN = (
    *("double crank", "spur gears", "bevel gears", "worm and wheel", "elliptical gears"),
    *("crank-rocker", "oscillating guide bar", "cam with oscillating follower"),
    *("in-line slider-crank", "offset slider-crank", "Scotch yoke"),
    *("cam with translating follower", "Geneva drive", "mutilated gears", "indexing cam"),
)
NEEDS = (
    ("translation", "dwell", "A slide must rest, exactly still, for a third of every cycle"),
    ("translation", "quick return", "A slide must return in less time than it advances"),
    ("oscillation", "dwell", "A lever must swing, and rest exactly still at each end"),
    ("rotation", "can self-lock", "A hoist's drum must turn steadily, and hold with no brake"),
    ("rotation", "varying ratio", "A shaft must turn one way, at a varying speed, and never stop"),
)


class Selection(
    Problem,
    name="scheme.selection",
    title="Mechanisms by their motion",
    lesson=29,
    section="By the motion required",
    level="drill",
):
    offered: tuple[str, ...]
    output: str
    need: int
    step: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        drawn = cls(
            tuple(rng.sample(PLAIN, 7)),
            rng.choice(list(OUTPUTS)),
            rng.randrange(len(NEEDS)),
            rng.randrange(1, 6),
        )
        require(drawn.output != NEEDS[drawn.need][0], "the two questions should differ")
        require(drawn.fitting(drawn.output) and drawn.fitting(*NEEDS[drawn.need][:2]), "none fits")
        return drawn

    def fitting(self, output: str, *features: str) -> list[str]:
        return [n for n in find_mechanisms("rotation", output, features).names if n in self.offered]

    def statement(self) -> str:
        return """You are planning a machine whose main shaft turns steadily one way. Each mechanism
            below would be used alone, with its crank, cam, worm or driving wheel on that shaft."""

    def parts(self) -> list[Part]:
        output, feature, need = NEEDS[self.need]
        return [
            Part(
                "step",
                f'Which design step comes straight after "{STEPS[self.step]}"?',
                Choice(STEPS[self.step + 1], [s for s in STEPS if s != STEPS[self.step]]),
            ),
            Part(
                "motion",
                f"Which mechanisms give {OUTPUTS[self.output]}?",
                Choices(self.fitting(self.output), self.offered),
                weight=2,
            ),
            Part(
                "need",
                f"{need}. Which mechanisms can do that?",
                Choices(self.fitting(output, feature), self.offered),
                weight=2,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "A design goes from what must be done, to what does it, to how large that is.",
            "Sort the list by the motion of the output first. Then look at the special demand.",
        ]

    def solution(self) -> list[str]:
        output, feature, _ = NEEDS[self.need]
        kinds = "\n".join(f"- {e.name}: {e.output}" for e in CATALOG if e.name in self.offered)
        return [
            f"The steps are: {'; '.join(step.lower() for step in STEPS)}.",
            f"Sort the mechanisms by their output.\n\n{kinds}",
            f"So {self.output} comes from: {', '.join(self.fitting(self.output))}.",
            f"""The last demand is for {output} with the feature "{feature}", which leaves:
            {", ".join(self.fitting(output, feature))}.""",
        ]


FUNCTIONS = {
    "Reduce speed": ("spur gears", "worm and wheel", "planetary train", "belt", "chain"),
    "Press": ("slider-crank", "toggle linkage", "disc cam", "Scotch yoke", "screw"),
    "Index the table": ("Geneva drive", "ratchet", "indexing cam", "mutilated gears"),
    "Eject": ("lever", "wedge", "air cylinder", "spring"),
}


class Morphology(
    Problem,
    name="scheme.morphology",
    title="Counting schemes",
    lesson=29,
    section="By function: the morphological matrix",
):
    sizes: tuple[int, ...]
    picks: tuple[int, ...]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sizes = tuple(rng.randint(2, len(row)) for row in FUNCTIONS.values())
        return cls(sizes, tuple(rng.randrange(size) for size in sizes[:3]))

    @property
    def picked(self) -> list[str]:
        return [row[pick] for row, pick in zip(FUNCTIONS.values(), self.picks, strict=False)]

    def matrix(self, rules: int) -> MorphologicalMatrix:
        options = {f: row[:n] for (f, row), n in zip(FUNCTIONS.items(), self.sizes, strict=True)}
        picks = list(zip(FUNCTIONS, self.picked, strict=False))
        return MorphologicalMatrix(options, [dict(picks[:2]), dict(picks[1:])][:rules])

    def statement(self) -> str:
        reducer, press, table = self.picked
        return f"""A scheme for a press takes one option from each row of this morphological matrix.
            For lack of space, two rules apply. Rule 1: "{reducer}" cannot be used with "{press}".
            Rule 2: "{press}" cannot be used with "{table}"."""

    def figure(self) -> Figure:
        return self.matrix(0).plot()

    def parts(self) -> list[Part]:
        a, _, c, d = self.sizes
        total, one, both = (len(self.matrix(rules).schemes) for rules in range(3))
        return [
            Part(
                "total",
                "How many schemes are there, if both rules are ignored?",
                Count(total),
                mistakes=[
                    Mistake(sum(self.sizes), "Each option goes with every other row's: multiply.")
                ],
            ),
            Part(
                "one_rule",
                "How many obey rule 1, if rule 2 is ignored?",
                Count(one),
                mistakes=[
                    Mistake(total - 1, "The pair occurs with every pick from the other rows.")
                ],
                follow_through=lambda total: total - c * d,
            ),
            Part(
                "both_rules",
                "How many obey both rules?",
                Count(both),
                weight=2,
                mistakes=[Mistake(both - d, "Schemes that break both rules were removed twice.")],
                follow_through=lambda one_rule: one_rule - a * d + d,
                other_routes=[lambda total: total - c * d - a * d + d],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "To count the schemes that break a rule, fix its two picks and vary the other rows.",
            "Some schemes break both rules. Remove them only once.",
        ]

    def solution(self) -> list[str]:
        a, b, c, d = self.sizes
        total, one, both = (len(self.matrix(rules).schemes) for rules in range(3))
        return [
            rf"$N = {a} \times {b} \times {c} \times {d} = {total}$.",
            rf"Rule 1 fixes two rows, so ${c} \times {d}$ schemes break it, and {one} remain.",
            rf"""Rule 2 is broken by ${a} \times {d} = {a * d}$ schemes, of which {d} are gone
            already. So ${one} - {a * d} + {d} = {both}$ remain.""",
        ]
