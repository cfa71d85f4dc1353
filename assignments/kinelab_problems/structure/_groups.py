"""Splitting a mechanism into Assur groups."""

import re
from dataclasses import replace
from functools import cache
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import GearContact, Linkage, Pin
from kinelab.structure import AssurGroup, Decomposition
from kinelab_grader.answers import Choice, Choices, Count
from kinelab_grader.problems import Mistake, Part, require
from kinelab_problems._ranges import AT_LEAST_ONE
from kinelab_problems.structure._chains import READING, build
from kinelab_problems.structure._counting import ChainProblem, formula

CLASSES = {2: "Class II", 3: "Class III", 4: "Class IV"}
DYADS = ("RRR", "RRP", "RPR", "PRP", "RPP")
DRIVER_COUNTED = "The driver, with the frame, is not an Assur group."
HINTS = [
    "Start far from the driver. Try to take off two links with three pairs.",
    "Each pair belongs to one group, and what is left must still be a mechanism.",
    "If no dyad comes off, try four links with six pairs. A link with three inner pairs makes "
    "class III, and a loop of four inner pairs class IV.",
]
RULE = "If four inner pairs of a group form a closed loop, the group is of class IV."


@cache
def split(stages: tuple[str, ...], driver: str) -> Decomposition:
    return build(stages).linkage.structure.assur_groups(driver)


def _in_words(group: AssurGroup) -> str:
    inner, outer = (
        ", ".join(
            f"${pair.point}$" if isinstance(pair, Pin) else f"the slide of {pair.links[0]}"
            for pair in pairs
        )
        for pairs in (group.inner_pairs, group.outer_pairs)
    )
    why = {
        2: f"a dyad, {group.kind}",
        3: "one link has three inner pairs, so class III",
        4: "the inner pairs close a loop of four, so class IV",
    }
    links = ", ".join(sorted(group.links, key=int))
    return f"links {links} (inner: {inner}; outer: {outer}): {why[group.group_class]}"


def taking_apart(parts: Decomposition) -> str:
    steps = "\n".join(f"- Take off {_in_words(group)}." for group in reversed(parts.groups))
    return (
        f"{steps}\n\nDriver {parts.linkage.driver} and the frame remain. The highest group makes "
        f"the mechanism {CLASSES[parts.mechanism_class].replace('C', 'c')}."
    )


def replacing(linkage: Linkage, parts: Decomposition) -> list[str]:
    """The steps that simplify a linkage, replace its one higher pair and take it apart."""
    new = parts.linkage.moving_links[-1]
    ends = (
        "the points $N_1$ and $N_2$ where the line of action touches the base circles"
        if isinstance(linkage.contacts[0], GearContact)
        else f"the cam's center of curvature $O_1$ and to ${parts.linkage.links[new][1]}$"
    )
    return [
        *linkage.structure.findings,
        f"Replace the higher pair by a new link {new}, pinned to {ends}. Then\n\n"
        f"$$F = {formula(parts.linkage)}.$$",
        re.sub(r"center\d+", "O_1", re.sub(r"N(\d)", r"N_\1", taking_apart(parts))),
    ]


def _class_part(key: str, prompt: str, parts: Decomposition) -> Part:
    return Part(key, prompt, Choice(CLASSES[parts.mechanism_class], [*CLASSES.values()]), weight=2)


def _after_groups(part: Part, parts: Decomposition) -> Part:
    """The class, as it follows from a student's own number of groups."""
    dyads = sum(len(group.links) for group in parts.groups) // 2

    def from_count(groups: int) -> str | None:
        if groups == dyads:
            return CLASSES[2]
        # Any fewer, and two dyads were taken for one group, unless there is such a group.
        return CLASSES[max(3, parts.mechanism_class)] if dyads / 2 <= groups < dyads else None

    return replace(part, follow_through=from_count)


def _mechanism_class(parts: Decomposition) -> Part:
    prompt = "What is the class of the mechanism?"
    return _after_groups(_class_part("mechanism_class", prompt, parts), parts)


def _groups_part(prompt: str, parts: Decomposition) -> Part:
    count = len(parts.groups)
    mistakes = [Mistake(count + 1, DRIVER_COUNTED)]
    return Part("groups", prompt, Count(count), mistakes=mistakes, possible=AT_LEAST_ONE)


def _last_part(parts: Decomposition) -> Part:
    prompt = """The group farthest from the driver is a dyad. Of which type? R is a turning pair
        and P a sliding pair, and the middle letter is the inner pair."""
    return Part("last", prompt, Choice(parts.groups[-1].kind, DYADS))


class DrivenChain(ChainProblem):
    def figure(self) -> Figure:
        return self.chain.figure()

    def hints(self) -> list[str]:
        return HINTS


class Groups(
    DrivenChain,
    name="structure.assur-groups",
    title="Assur groups",
    lesson=3,
    section="Taking a mechanism apart",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        kinds = ["rocker", "swivel", "coupler", "hinge", "triad", "triad", "tetrad"]
        middle = rng.sample(kinds, rng.choice([1, 2, 2, 2]))
        drawn = cls(("crank", *middle, rng.choice(["lever", "slider", "ram"])))
        require(len(drawn.linkage.moving_links) <= 9, "too many links to tell apart")
        return drawn

    def statement(self) -> str:
        return f"Link 1 drives this mechanism. {READING} {self.chain.facts} {RULE}"

    def parts(self) -> list[Part]:
        parts = split(self.stages, "1")
        links = [f"Link {link}" for link in self.linkage.moving_links]
        return [
            _last_part(parts),
            _groups_part("Into how many Assur groups does the mechanism split?", parts),
            Part(
                "first",
                "Which links form the group that is attached directly to the driver?",
                Choices([f"Link {link}" for link in parts.groups[0].links], links),
                weight=2,
            ),
            _mechanism_class(parts),
        ]

    def solution(self) -> list[str]:
        return [
            f"$F = {formula(self.linkage)}$, so one driver is right.",
            taking_apart(split(self.stages, "1")),
        ]


class OtherDriver(
    DrivenChain,
    name="structure.other-driver",
    title="Another driver",
    lesson=3,
    section="Taking a mechanism apart",
    level="exam",
):
    driver: str

    @classmethod
    def draw(cls, rng: Random) -> Self:
        middle = [rng.choice(["coupler", "coupler", "triad", "tetrad"])]
        middle.insert(rng.randint(0, 1), rng.choice(["", "rocker", "coupler"]))
        stages = ("crank", *filter(None, middle), rng.choice(["lever", "slider"]))
        joints = build(stages).linkage.joints
        driver = rng.choice([j.links[0] for j in joints if j.links[1] == "frame"][1:])
        own, other = split(stages, "1"), split(stages, driver)
        require(all(len(group.links) <= 4 for group in other.groups), "too large a group")
        require(own.mechanism_class != other.mechanism_class or rng.random() < 0.2, "no surprise")
        return cls(stages, driver)

    def statement(self) -> str:
        return f"""This mechanism has one freedom. It may be driven by link 1, as the arrow shows,
            or by link {self.driver}. {READING} {RULE}"""

    def parts(self) -> list[Part]:
        own, other = split(self.stages, "1"), split(self.stages, self.driver)
        prompt = f"What is its class when link {self.driver} drives?"
        return [
            _class_part("own_class", "What is its class when link 1 drives?", own),
            _groups_part(f"How many Assur groups has it when link {self.driver} drives?", other),
            _after_groups(_class_part("other_class", prompt, other), other),
        ]

    def solution(self) -> list[str]:
        return [
            f"With link {driver} driving:\n\n{taking_apart(split(self.stages, driver))}"
            for driver in ("1", self.driver)
        ]


class WithHigherPair(
    DrivenChain,
    name="structure.full-analysis",
    title="A full analysis",
    lesson=3,
    section="Replacing higher pairs",
    level="exam",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        middle = rng.sample(["rocker", "swivel", "hinge", "triad", "tetrad"], rng.randint(0, 2))
        end = rng.choice(["lever", "slider", "ram", "long_ram"])
        drawn = cls((rng.choice(["gears", "knife", "roller"]), *middle, end))
        require(len(drawn.linkage.moving_links) <= 10, "too many links to tell apart")
        return drawn

    def statement(self) -> str:
        return f"""Link 1 drives this mechanism. {READING} {self.chain.facts}

            Remove any passive freedom and redundant constraint, replace the higher pair by lower
            pairs, and split the result into Assur groups. {RULE}"""

    def parts(self) -> list[Part]:
        parts = split(self.stages, "1")
        count = parts.linkage.structure
        # The pairs that go with a new link forgotten, a dyad miscounted, or a roller kept.
        extra_pairs = {0: 0, -1: -2, -2: -3, 2: 3} | ({1: 1} if self.stages[0] == "roller" else {})
        extra_groups = {0: 0, -2: -1, 2: 1}
        return [
            Part(
                "links",
                "How many moving links has the equivalent mechanism of lower pairs?",
                Count(count.moving_links),
                mistakes=[Mistake(count.moving_links - 1, "The replacement adds a link.")],
                possible=AT_LEAST_ONE,
            ),
            Part(
                "lower",
                "How many lower pairs has it?",
                Count(count.lower_pairs),
                mistakes=[Mistake(count.lower_pairs - 2, "The new link brings two lower pairs.")],
                follow_through=lambda links: (
                    count.lower_pairs + extra_pairs[links - count.moving_links]
                    if links - count.moving_links in extra_pairs
                    else None
                ),
            ),
            _last_part(parts),
            replace(
                _groups_part("Into how many Assur groups does it split?", parts),
                follow_through=lambda links: (
                    len(parts.groups) + extra_groups[links - count.moving_links]
                ),
            ),
            _mechanism_class(parts),
        ]

    def solution(self) -> list[str]:
        return replacing(self.linkage, split(self.stages, "1"))
