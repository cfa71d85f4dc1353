"""The mobility formula, solved for one of its counts."""

from random import Random
from typing import Self

from kinelab_grader.answers import Count
from kinelab_grader.problems import Mistake, Part, Problem, require
from kinelab_problems.structure._counting import FRAME_COUNTED, from_counts


class MissingCount(
    Problem,
    name="structure.missing-count",
    title="The missing count",
    lesson=2,
    section="Counting freedoms",
    level="drill",
):
    """Each design is its moving links, lower pairs and higher pairs. One count is not shown."""

    linkage: tuple[int, int, int]
    geared: tuple[int, int, int]
    hinged: tuple[int, int, int]
    hinge: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        def design(higher: int) -> tuple[int, int, int]:
            links = rng.randint(5, 16)
            mobility = rng.choice([f for f in (1, 2, 3) if (links - higher - f) % 2 == 0])
            lower = (3 * links - higher - mobility) // 2
            require(lower >= links, "every link needs a lower pair to carry it")
            return links, lower, higher

        hinged, hinge = design(rng.randint(0, 2)), rng.randint(3, 5)
        require(hinged[1] + hinged[2] - hinged[0] >= hinge, "too few loops to meet at one pin")
        return cls(design(0), design(rng.randint(1, 4)), hinged, hinge)

    @property
    def plain_pins(self) -> int:
        return self.hinged[1] - (self.hinge - 1)

    def statement(self) -> str:
        return """Each question is about a different plane mechanism. None has a passive freedom or
            a redundant constraint, and each has just the drivers that it needs for a determinate
            motion."""

    def parts(self) -> list[Part]:
        (links, lower, _), geared, hinged = self.linkage, self.geared, self.hinged
        return [
            Part(
                "lower",
                f"""A linkage has {links + 1} links, the frame included, and no higher pair. Its
                mobility is {from_counts(*self.linkage)}. How many lower pairs has it?""",
                Count(lower),
            ),
            Part(
                "links",
                f"""A mechanism with gears has $p_L = {geared[1]}$ lower pairs and $p_H =
                {geared[2]}$ higher pairs. Its mobility is {from_counts(*geared)}. How many moving
                links has it?""",
                Count(geared[0]),
                mistakes=[Mistake(geared[0] + 1, FRAME_COUNTED)],
            ),
            Part(
                "other_pairs",
                f"""A mechanism has $n = {hinged[0]}$ moving links, $p_H = {hinged[2]}$ higher pairs
                and a mobility of {from_counts(*hinged)}. At one point, {self.hinge} links share a
                pin. How many lower pairs are there besides those at that pin?""",
                Count(self.plain_pins),
                mistakes=[
                    Mistake(self.plain_pins - 1, "A hinge of $k$ links is $k - 1$ pairs, not $k$."),
                    Mistake(hinged[1] - 1, "A compound hinge is more than one pair."),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Write $F = 3n - 2p_L - p_H$, put in what you know, and solve for what is left.",
            "The frame is not counted in $n$. A hinge of $k$ links is $k - 1$ turning pairs.",
        ]

    def solution(self) -> list[str]:
        (links, lower, _), geared, hinged = self.linkage, self.geared, self.hinged
        return [
            rf"""Without the frame, the linkage has $n = {links}$ moving links. Solve $F = 3n -
            2p_L$ for the lower pairs: $p_L = (3n - F)/2 = (3 \times {links} -
            {from_counts(*self.linkage)})/2 = {lower}$.""",
            rf"""For the mechanism with gears, solve $F = 3n - 2p_L - p_H$ for the moving links:
            $n = (F + 2p_L + p_H)/3 = ({from_counts(*geared)} + 2 \times {geared[1]} +
            {geared[2]})/3 = {geared[0]}$.""",
            rf"""The third mechanism has $p_L = (3n - p_H - F)/2 = (3 \times {hinged[0]} -
            {hinged[2]} - {from_counts(*hinged)})/2 = {hinged[1]}$ lower pairs in all. The hinge of
            {self.hinge} links makes {self.hinge - 1} of them, which leaves ${hinged[1]} -
            {self.hinge - 1} = {self.plain_pins}$.""",
        ]
