"""Compound hinges, passive freedoms and redundant constraints."""

from random import Random
from typing import Self

from kinelab_grader.answers import Choice, Choices, Count
from kinelab_grader.problems import Mistake, Part, require
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.structure._chains import READING
from kinelab_problems.structure._counting import ChainProblem, formula, pairs_in_words
from kinelab_problems.structure._labeled import LabeledChain, draw_labels, in_order
from kinelab_problems.structure._miscounts import (
    HINTS,
    MISSED,
    SIMPLIFY,
    miscounts,
    simplified_parts,
    simplifying,
)

REASONS = {
    "repeated pair": "Repeated pair: the same two links are joined twice.",
    "constant distance": "Constant distance: it is a bar between points that keep their distance.",
    "coincident path": "Coincident path: it is a block whose pin would run straight without it.",
    "symmetric part": "Symmetric part: it is one of several equal gears, where one would do.",
}
NO_LINK = "No link"


class Traps(
    ChainProblem,
    name="structure.traps",
    title="Mobility, with traps",
    lesson=2,
    section="Three traps",
    level="exam",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        source = rng.choice(["roller", "roller", "gears", "trammel", "two_idlers", "three_idlers"])
        middle = [rng.choice(["hinge", "hinge", "cranks", "rocker", "swivel"])]
        middle += rng.choice([[], [], ["loose"], ["hinge"], ["coupler"]])
        drawn = cls(
            (source, *middle, rng.choice(["lever", "slider", "ram", "long_ram", "long_ram"]))
        )
        require(len(drawn.linkage.moving_links) <= 10, "too many links to tell apart")
        traps = {trap for trap, _ in miscounts(drawn.linkage.structure)}
        require(len(traps) >= 2, "an exam question holds several traps")
        return drawn

    def statement(self) -> str:
        return f"""Find the mobility of this plane mechanism. {READING} {self.chain.facts}

            {SIMPLIFY}"""

    def parts(self) -> list[Part]:
        structure = self.linkage.structure
        hinges, rollers = len(structure.compound_hinges), len(structure.passive_freedoms)
        return [
            Part(
                "hinges",
                "At how many points is there a compound hinge?",
                Count(hinges),
                mistakes=[Mistake(hinges - 1, "Look again at each pin; the frame is a link too.")]
                if hinges
                else [],
            ),
            Part("passive", "How many passive freedoms are there?", Count(rollers)),
            *simplified_parts(
                structure,
                weights=(2, 2, 1, 2),
                extra_hinges=lambda found: found - hinges,
                keeps_roller=lambda found: found < rollers,
            ),
        ]

    def hints(self) -> list[str]:
        return HINTS

    def solution(self) -> list[str]:
        return simplifying(self.linkage.structure)


class FindTheTraps(
    LabeledChain,
    name="structure.find-traps",
    title="Find the traps, then count",
    lesson=2,
    section="Three traps",
    level="exam",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        source = rng.choice(["roller", "roller", "roller", "gears", "shaper"])
        middle, end = [rng.choice(["hinge", "block"])], rng.choice(["lever", "slider", "ram"])
        middle += rng.choice([[], [], ["hinge"], ["swivel"], ["geared"], ["triad"], ["loose"]])
        match rng.choice(["guide", "guide", "bar", "bar", "bar", "path", "gear"]):
            case "guide":
                end = "long_ram"
            case "bar":
                middle.append("cranks")
            case "path":
                source = "trammel"
            case _:
                source = rng.choice(["two_idlers", "three_idlers"])
        return cls(*draw_labels(rng, (source, *rng.sample(middle, len(middle)), end)))

    @property
    def culprit(self) -> str:
        """The link that is redundant, or that has a redundant guide."""
        first = self.linkage.structure.redundancies[0]
        return first.links[0] if first.links else first.joints[0].links[0]

    def statement(self) -> str:
        return f"Find the mobility of this plane mechanism. {self.reading}\n\n{SIMPLIFY}"

    def parts(self) -> list[Part]:
        structure, labels = self.linkage.structure, self.chain.labels
        hinges = {labels[hinge.point] for hinge in structure.compound_hinges}
        pins = {labels[pin.point] for pin in self.linkage.pins}
        roller = next((spin.link for spin in structure.passive_freedoms), NO_LINK)
        links = in_order(self.linkage.moving_links)
        # Offer only one link that could be blamed. The rest may run without the first link, too.
        unfair = {roller, self.linkage.moving_links[0], *self.chain.alike} - {self.culprit}
        return [
            Part(
                "hinges",
                "At which point or points is there a compound hinge? The frame counts as a link.",
                Choices(hinges, sorted(labels.values()), keep_order=True),
                weight=3,
            ),
            Part(
                "passive",
                "Which link has a passive freedom?",
                Choice(roller, [*links, NO_LINK], keep_order=True),
            ),
            Part(
                "redundant",
                """One of the links listed here brings a redundant constraint: the link itself, or
                one of its guides, can be taken away with no change in the motion of the rest. Which
                link is it?""",
                Choice(
                    self.culprit, [link for link in links if link not in unfair], keep_order=True
                ),
                weight=2,
            ),
            *simplified_parts(
                structure,
                weights=(2, 3, 1, 1),
                extra_hinges=lambda found: (
                    len(found) - len(hinges) if found <= pins and found & hinges else None
                ),
                keeps_roller=lambda found: found == NO_LINK != roller,
            ),
        ]

    def hints(self) -> list[str]:
        return HINTS

    def solution(self) -> list[str]:
        return simplifying(self.linkage.structure)


class Redundant(
    ChainProblem,
    name="structure.redundancy",
    title="It should not move",
    lesson=2,
    section="Redundant constraints",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        source, end = (
            rng.choice(["crank", "gears", "knife"]),
            rng.choice(["lever", "slider", "ram"]),
        )
        middle = rng.choice([[], ["rocker"], ["coupler"], ["swivel"], ["loose"]])
        match rng.choice(list(REASONS)):
            case "repeated pair":
                end = "long_ram"
            case "constant distance":
                middle.append("cranks")
            case "coincident path":
                source = "trammel"
            case _:
                source = rng.choice(["two_idlers", "three_idlers"])
        drawn = cls((source, *middle, end))
        require(len(drawn.linkage.moving_links) <= 10, "too many links to tell apart")
        return drawn

    def statement(self) -> str:
        return f"""This plane mechanism is more mobile than the formula says. {READING}
            {self.chain.facts}"""

    def parts(self) -> list[Part]:
        structure = self.linkage.structure
        first, count = structure.redundancies[0], structure.gruebler_count
        what = f"Link {first.links[0]}" if first.links else "One guide"
        return [
            Part(
                "count",
                """Evaluate $3n - 2p_L - p_H$ with all the $n$ moving links, $p_L$ lower pairs and
                $p_H$ higher pairs that are drawn. A hinge of $k$ links counts as $k - 1$ pairs.""",
                Count(count),
                weight=2,
                mistakes=[Mistake(count + 2, MISSED["hinge"])] if structure.compound_hinges else [],
                possible=ANY_SIGN,
            ),
            Part(
                "kind",
                f"{what} can be taken away with no change in the motion. Why?",
                Choice(REASONS[first.kind], list(REASONS.values())),
            ),
            Part(
                "redundant",
                """How many redundant constraints $p'$ are there in all? That is the freedoms taken
                away by all the redundant pairs, less those of the links that go with them.""",
                Count(structure.redundant_constraints),
                # The true mobility can be found first, from the simplified mechanism.
                follow_through=lambda count: (
                    structure.mobility - count if count < structure.mobility else None
                ),
            ),
            Part(
                "mobility",
                "Find the true mobility $F$.",
                Count(structure.mobility),
                mistakes=[Mistake(count, "This is the formula's count. Add $p'$ to it.")],
                follow_through=lambda count, redundant: count + redundant,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Which part works only because some lengths are equal, or some lines parallel?",
            "A link brings three freedoms. Compare that with what its pairs take away.",
        ]

    def solution(self) -> list[str]:
        structure, steps = self.linkage.structure, []
        for each in structure.redundancies:
            taken = sum(joint.constraints for joint in each.joints)
            balance = f"Its pairs take away {taken} freedoms and it brings 3" if each.links else ""
            steps.append(
                f"{each.description} {balance or 'It takes away 2 freedoms and brings none'}, so "
                f"it adds {each.constraints} to $p'$."
            )
        return [
            f"Count all that is drawn. {pairs_in_words(self.linkage)}",
            f"$${formula(self.linkage)}.$$",
            *steps,
            f"""$F = {structure.gruebler_count} + p' = {structure.gruebler_count} +
            {structure.redundant_constraints} = {structure.mobility}$.""",
        ]
