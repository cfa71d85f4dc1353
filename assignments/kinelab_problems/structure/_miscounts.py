"""Counting a simplified mechanism, and what each overlooked trap does to the counts."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Any

from kinelab.structure import Structure
from kinelab_grader.answers import Count
from kinelab_grader.problems import Mistake, Part
from kinelab_problems._ranges import ANY_SIGN, AT_LEAST_ONE
from kinelab_problems.structure._counting import (
    formula,
    from_counts,
    pairs_in_words,
)

SIMPLIFY = (
    "For the numbers of links and pairs, count the *simplified* mechanism: weld any roller to the "
    "link that carries it, and leave out every redundant link and pair."
)
HINTS = [
    "At each pin, count the links that meet there. Include the frame.",
    "Is any link round and free to spin without moving the rest?",
    "Cover one link or guide at a time. If the rest moves as before, it is redundant.",
]
MISSED = {
    "hinge": "You missed a compound hinge: three links on one pin make two turning pairs.",
    "roller": "You kept the roller's passive freedom: weld the roller to its arm first.",
    "repeated pair": "You counted a repeated pair: two parallel guides of one bar count once.",
    "constant distance": "You kept a redundant link: two parallel cranks do the work of three.",
    "coincident path": "You kept a redundant block, whose pin would follow that path without it.",
    "symmetric part": "You kept a symmetric part: one idler does the work of all.",
}


def miscounts(structure: Structure) -> Iterator[tuple[str, tuple[int, ...]]]:
    """Each trap, with what overlooking it adds to n, p_L and p_H."""
    if hinges := structure.simplified.structure.compound_hinges:
        for missed in range(len(hinges)):
            yield "hinge", (0, -1 - missed, 0)
    if structure.passive_freedoms:
        yield "roller", (1, 1, 0)
    for kind in dict.fromkeys(each.kind for each in structure.redundancies):
        kept = [each for each in structure.redundancies if each.kind == kind]
        taken = [joint.constraints for each in kept for joint in each.joints]
        yield kind, (sum(len(each.links) for each in kept), taken.count(2), taken.count(1))


def _mistakes(right: int, errors: list[tuple[str, int]]) -> list[Mistake]:
    """Where several oversights give one number, the sentence names them all."""
    mistakes = []
    for error in dict.fromkeys(error for _, error in errors if error):
        first, *others = (MISSED[trap] for trap, own in errors if own == error)
        text = " ".join([first, *(f"Or else y{other[1:]}" for other in others)])
        mistakes.append(Mistake(right + error, text))
    return mistakes


def _kept_with(structure: Structure, extra_links: int) -> tuple[int, int] | None:
    """The lower and higher pairs of the idle links that a student kept, if there are so many."""
    idle = [(1, 1, 0)] * len(structure.passive_freedoms)
    for each in structure.redundancies:
        taken = [joint.constraints for joint in each.joints]
        idle += [(len(each.links), taken.count(2), taken.count(1))] if each.links else []
    for size in range(len(idle) + 1):
        for kept in combinations(idle, size):
            if sum(by[0] for by in kept) == extra_links:
                return sum(by[1] for by in kept), sum(by[2] for by in kept)
    return None


def simplified_parts(
    structure: Structure,
    weights: tuple[int, int, int, int],
    extra_hinges: Callable[[Any], int | None],
    keeps_roller: Callable[[Any], bool],
) -> list[Part]:
    """The questions for n, p_L, p_H and F, which come after the parts `hinges` and `passive`.

    The two functions read a student's answers to those: how many hinges too many they found, and
    whether they overlooked a roller.
    """
    plain, slips = structure.simplified.structure, list(miscounts(structure))

    def lower_from(hinges: Any, links: int) -> int | None:
        # A wrong n that no idle link explains, such as one with the frame, adds no pairs.
        kept, extra = _kept_with(structure, links - plain.moving_links), extra_hinges(hinges)
        return None if extra is None else plain.lower_pairs + extra + (kept[0] if kept else 0)

    def pairs_from(links: int, kind: int) -> int | None:
        kept = _kept_with(structure, links - plain.moving_links)
        return None if kept is None else (plain.lower_pairs, plain.higher_pairs)[kind] + kept[kind]

    def mistakes(right: int, index: int) -> list[Mistake]:
        return _mistakes(right, [(trap, by[index]) for trap, by in slips])

    return [
        Part(
            "links",
            "Count the simplified mechanism's moving links, $n$.",
            Count(plain.moving_links),
            weight=weights[0],
            mistakes=mistakes(plain.moving_links, 0),
            follow_through=lambda passive: plain.moving_links + keeps_roller(passive),
            possible=AT_LEAST_ONE,
        ),
        Part(
            "lower",
            "Count the simplified mechanism's lower pairs, $p_L$.",
            Count(plain.lower_pairs),
            weight=weights[1],
            mistakes=mistakes(plain.lower_pairs, 1),
            follow_through=lower_from,
            other_routes=[
                lambda links: pairs_from(links, 0),
                lambda hinges: lower_from(hinges, plain.moving_links),
            ],
            possible=AT_LEAST_ONE,
        ),
        Part(
            "higher",
            "Count the simplified mechanism's higher pairs, $p_H$.",
            Count(plain.higher_pairs),
            weight=weights[2],
            mistakes=mistakes(plain.higher_pairs, 2),
            follow_through=lambda links: pairs_from(links, 1),
        ),
        Part(
            "mobility",
            "Find the mobility $F$, the number of drivers that it needs.",
            Count(structure.mobility),
            weight=weights[3],
            mistakes=_mistakes(
                structure.mobility, [(trap, from_counts(*by)) for trap, by in slips]
            ),
            follow_through=from_counts,
            possible=ANY_SIGN,
        ),
    ]


def simplifying(structure: Structure) -> list[str]:
    """The worked solution: each trap, then the count."""
    plain = structure.simplified
    links = sorted(plain.moving_links, key=int)
    return [
        f"Look for the traps first. Compound hinges: {len(structure.compound_hinges)}. "
        f"Passive freedoms: {len(structure.passive_freedoms)}.",
        *structure.findings,
        f"That leaves {len(links)} moving links: {', '.join(links)}. {pairs_in_words(plain)}",
        f"$$F = {formula(plain)}.$$",
    ]
