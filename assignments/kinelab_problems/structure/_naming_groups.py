"""Assur groups, named link by link."""

from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.structure import AssurGroup, Decomposition
from kinelab_grader.answers import Choice, Choices
from kinelab_grader.problems import Part, require
from kinelab_problems.structure._chains import Chain, build
from kinelab_problems.structure._counting import formula
from kinelab_problems.structure._groups import (
    CLASSES,
    DYADS,
    HINTS,
    RULE,
    replacing,
    taking_apart,
)
from kinelab_problems.structure._labeled import LabeledChain, draw_labels, in_order, links_in_words

KINDS = {**{f"A dyad, {dyad}": 2 for dyad in DYADS}, "Class III": 3, "Class IV": 4}
MIDDLES = ("rocker", "swivel", "coupler", "hinge", "block", "triad", "tetrad")


def _kind(group: AssurGroup) -> str:
    return f"A dyad, {group.kind}" if group.group_class == 2 else CLASSES[group.group_class]


class GroupsByName(LabeledChain):
    """`asked` holds links of different groups. The first is in a group of the highest class."""

    driver: str
    asked: tuple[str, ...]

    @classmethod
    def asking(
        cls, rng: Random, labels: tuple[tuple[str, ...], tuple[int, ...], str], driver: str
    ) -> Self:
        split = cls(*labels, driver, ()).split
        require(len(split.groups) >= 2, "one group leaves nothing to find")
        require(all(len(group.links) <= 4 for group in split.groups), "too large a group")
        groups = rng.sample(split.groups, len(split.groups))
        groups.sort(key=lambda group: -group.group_class)
        drawn = [str(number) for number in labels[1]]
        asked = (rng.choice([link for link in drawn if link in g.links]) for g in groups[:2])
        return cls(*labels, driver, tuple(asked))

    @cached_property
    def chain(self) -> Chain:
        return build(self.stages, self.numbers, self.letters, self.driver)

    @cached_property
    def split(self) -> Decomposition:
        return self.linkage.structure.assur_groups()

    def group_of(self, link: str) -> AssurGroup:
        return next(group for group in self.split.groups if link in group.links)

    def figure(self) -> Figure:
        return self.chain.figure()

    def members_part(self, key: str, link: str) -> Part:
        return Part(
            key,
            f"Which links form the Assur group that contains link {link}? Include link {link}.",
            Choices(
                self.group_of(link).links,
                in_order(self.split.linkage.moving_links),
                keep_order=True,
            ),
            weight=3,
        )

    def kind_of(self, links: frozenset[str]) -> str | None:
        """The kind of a group, even of one that the leftmost link would have as the driver."""
        usual = self.linkage.structure.assur_groups(str(self.numbers[0]))
        groups = (*self.split.groups, *usual.groups)
        return next((_kind(group) for group in groups if set(group.links) == links), None)

    def group_parts(self) -> list[Part]:
        group = self.group_of(self.asked[0])
        rest = max(other.group_class for other in self.split.groups if other is not group)
        return [
            self.members_part("group", self.asked[0]),
            Part(
                "kind",
                """What kind of group is that? In a dyad's name, R is a turning pair, P is a sliding
                pair, and the middle letter is the inner pair.""",
                Choice(_kind(group), list(KINDS)),
                follow_through=lambda group: self.kind_of(group),
            ),
            self.members_part("other_group", self.asked[1]),
            Part(
                "mechanism_class",
                "What is the class of the mechanism?",
                Choice(CLASSES[self.split.mechanism_class], [*CLASSES.values()]),
                follow_through=lambda kind: CLASSES[max(KINDS[kind], rest)],
            ),
        ]

    def hints(self) -> list[str]:
        return HINTS

    def groups_found(self) -> str:
        return " ".join(
            f"The group that contains link {link} is {links_in_words(self.group_of(link).links)}."
            for link in self.asked
        )


class NameTheGroups(
    GroupsByName,
    name="structure.name-groups",
    title="Name the groups",
    lesson=3,
    section="Taking a mechanism apart",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        middle = rng.sample(MIDDLES, rng.choice([1, 2, 2]))
        source, end = rng.choice(["crank", "shaper"]), rng.choice(["lever", "slider", "ram"])
        labels = draw_labels(rng, (source, *middle, end))
        linkage = build(*labels).linkage
        drivers = [joint.links[0] for joint in linkage.joints if joint.links[1] == "frame"]
        # Driven from elsewhere, a compound hinge can make a group whose class books dispute.
        if linkage.structure.compound_hinges:
            drivers = [linkage.moving_links[0]]
        return cls.asking(rng, labels, rng.choice(drivers))

    def statement(self) -> str:
        return f"""Link {self.driver} drives this mechanism, as the arrow shows. {self.reading}

            Split the mechanism into Assur groups. {RULE}"""

    def parts(self) -> list[Part]:
        return self.group_parts()

    def solution(self) -> list[str]:
        return [
            f"$F = {formula(self.linkage)}$, so one driver is right.",
            taking_apart(self.split),
            self.groups_found(),
        ]


class ReplaceAndSplit(
    GroupsByName,
    name="structure.replace-and-split",
    title="Replace, then split",
    lesson=3,
    section="Replacing higher pairs",
    level="exam",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        source = rng.choice(["crank", "shaper", "gears", "knife", "roller", "roller"])
        middle = rng.sample(MIDDLES, rng.randint(1, 2))
        if source in ("crank", "shaper"):
            middle = rng.sample(["geared", middle[0]], 2)
        end = rng.choice(["lever", "slider", "ram", "long_ram"])
        labels = draw_labels(rng, (source, *middle, end))
        drawn = cls.asking(rng, labels, str(labels[1][0]))
        require(int(drawn.new_link) > max(drawn.numbers), "the new link takes the roller's number")
        require(drawn.partner not in drawn.asked, "one question would answer another")
        return drawn

    @property
    def new_link(self) -> str:
        return self.split.linkage.moving_links[-1]

    @property
    def partner(self) -> str:
        return next(link for link in self.group_of(self.new_link).links if link != self.new_link)

    def statement(self) -> str:
        return f"""Link {self.driver} drives this mechanism, as the arrow shows. {self.reading}

            Weld any roller to the link that carries it, and leave out any redundant constraint.
            Replace the higher pair by a new link with two lower pairs, and call the new link
            {self.new_link}. Then split the result into Assur groups. {RULE}"""

    def parts(self) -> list[Part]:
        links = in_order(self.split.linkage.moving_links)[:-1]
        prompt = f"Which link forms a dyad with the new link {self.new_link}?"
        return [
            Part("partner", prompt, Choice(self.partner, links, keep_order=True), weight=2),
            *self.group_parts(),
        ]

    def solution(self) -> list[str]:
        return [
            *replacing(self.linkage, self.split),
            f"The new link forms a dyad with link {self.partner}. {self.groups_found()}",
        ]
