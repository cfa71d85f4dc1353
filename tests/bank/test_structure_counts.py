"""Chapter 2: one slip is charged once, and the labeled chains agree with independent methods."""

from dataclasses import replace
from math import cos, radians, sin

import numpy as np
import pytest

from kinelab.structure._freedom import null_space, scaled_equations
from kinelab.structure._replace import without
from kinelab_grader.problems import Variant, find_problem

TRAPS = {"stages": ["roller", "hinge", "long_ram"]}
LABELED = TRAPS | {"numbers": [3, 7, 2, 5, 6, 1, 4], "letters": "CEDFHJGBA"}
SLIPS = {
    "a missed hinge": (
        "structure.traps",
        TRAPS,
        {"hinges": 0, "passive": 1, "links": 6, "lower": 7, "higher": 1, "mobility": 3},
        "hinges",
    ),
    "a kept roller": (
        "structure.traps",
        TRAPS,
        {"hinges": 1, "passive": 0, "links": 7, "lower": 9, "higher": 1, "mobility": 2},
        "passive",
    ),
    "kept idlers": (
        "structure.traps",
        {"stages": ["three_idlers", "rocker", "lever"]},
        {"hinges": 1, "passive": 0, "links": 9, "lower": 11, "higher": 6, "mobility": -1},
        "links",
    ),
    "a roller not named": (
        "structure.find-traps",
        LABELED,
        {"hinges": "H", "passive": "No link", "links": 7, "lower": 9, "higher": 1, "mobility": 2},
        "passive",
    ),
    "a plain pin taken for a hinge": (
        "structure.find-traps",
        LABELED,
        {"hinges": "H, F", "links": 6, "lower": 9, "higher": 1, "mobility": -1},
        "hinges",
    ),
    "a negative mobility": (
        "structure.mobility",
        {"stages": ["crank", "rocker", "rocker", "lever"]},
        {"links": 7, "lower": 11, "higher": 0, "mobility": -1}
        | {"motion": "Nothing can move: this is a structure."},
        "lower",
    ),
    "two dyads taken for one group": (
        "structure.assur-groups",
        {"stages": ["crank", "coupler", "rocker", "slider"]},
        {"groups": 2, "mechanism_class": "Class III"},
        "groups",
    ),
    "the new link forgotten": (
        "structure.full-analysis",
        {"stages": ["gears", "lever"]},
        {"links": 4, "lower": 5},
        "links",
    ),
    "the wrong driver": (
        "structure.name-groups",
        {"stages": ["crank", "rocker", "coupler", "slider"], "numbers": [1, 2, 3, 4, 5, 6, 7]}
        | {"letters": "ABCDEFGHJ", "driver": "7", "asked": ["4", "1"]},
        {"group": "4, 5", "kind": "A dyad, RRR", "mechanism_class": "Class II"},
        "group",
    ),
    "sine for cosine": (
        "structure.replace-gears",
        {"radii": [40, 60], "pressure_angle": 20},
        {"crank": 40 * sin(radians(20)), "link": 100 * cos(radians(20))},
        "crank",
    ),
    "the platform forgotten": (
        "structure.platform",
        {"legs": [[3, "SPS"], [1, "UP"]]},
        {"links": 7, "constraints": 42, "drivers": 0},
        "links",
    ),
}


@pytest.mark.parametrize(("name", "givens", "answers", "slip"), SLIPS.values(), ids=SLIPS)
def test_one_slip_is_charged_once(name, givens, answers, slip):
    results = Variant.restore(find_problem(name), givens, seed=1).mark(answers)
    assert [key for key in answers if results[key].credit < 1] == [slip]
    assert any(result.followed_through for result in results.values())


def test_a_wrong_count_of_pairs_with_no_earlier_cause_earns_nothing():
    variant = Variant.restore(find_problem("structure.traps"), TRAPS, seed=1)
    assert variant.mark({"hinges": 1, "passive": 1, "links": 6, "lower": 9})["lower"].credit == 0


@pytest.mark.parametrize("seed", range(25))
def test_the_links_left_free_are_those_that_the_equations_let_move(seed):
    variant = Variant.draw(find_problem("structure.several-drivers"), seed)
    linkage = variant.problem.linkage
    rows = scaled_equations(linkage, linkage.joints, linkage.structure._freedoms[2][None])[1][0]
    # The driver is the first link, so its three coordinates come first.
    motions = null_space(rows[:, 3:])
    sizes = np.linalg.norm(motions, axis=0).reshape(-1, 3).max(axis=1)
    free = {link for link, size in zip(linkage.moving_links[1:], sizes, strict=True) if size > 1e-8}
    assert variant.parts[-1].answer.value == free


@pytest.mark.parametrize("seed", range(25))
def test_just_one_offered_link_can_go_with_no_change_of_mobility(seed):
    variant = Variant.draw(find_problem("structure.find-traps"), seed)
    linkage = variant.problem.linkage
    answer = next(part.answer for part in variant.parts if part.key == "redundant")
    guided = [slider.link for slider in linkage.sliders]

    def is_spare(link):
        rest = without(replace(linkage, driver=None), [link]).structure
        return rest.redundant_constraints < linkage.structure.redundant_constraints and (
            rest.mobility == linkage.structure.mobility
        )

    spare = [link for link in answer.options if guided.count(link) == 2 or is_spare(link)]
    assert spare == [answer.value]
