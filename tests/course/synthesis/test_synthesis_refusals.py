"""A textbook's design data: taken, or refused for the true reason."""

import math
from fractions import Fraction

import numpy as np
import pytest
import sympy as sp

from kinelab import MechanismError
from kinelab.linkage import four_bar
from kinelab.synthesis import (
    FunctionTask,
    check_positions,
    cognates,
    coordinate_cranks,
    crank_rocker_for_time_ratio,
    extreme_angle,
    four_bar_properties,
    guide_bar_for_time_ratio,
    guide_body,
    join_dyads,
    rotation_pole,
    slider_crank_for_time_ratio,
    synthesize_function,
    synthesize_path,
)

POSES = [(0, 0, 0), (2, 1, 0.4), (3, 3, 1)]
PATH = [(0, 0), (1, 1), (2, 1), (3, 0)]
ENDS = (1, 2), (0, 1), (0, 1)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: extreme_angle("1:1.25"), "`time_ratio` must be one plain number"),
        (lambda: extreme_angle(Fraction(4, 5)), "unlike 0.8"),
        (lambda: four_bar_properties(4, 1, 3.5, 3).transmission_angle([0, 1]), "one plain number"),
        (lambda: four_bar_properties(4, 1, 3.5, 3).transmission_angle(math.nan), "finite"),
        (lambda: crank_rocker_for_time_ratio(1.25, (0.5, 1.2), rocker=1), "`swing` must be one"),
        (lambda: slider_crank_for_time_ratio(1.5, 50, offset=0), "K can only be 1"),
        (lambda: guide_bar_for_time_ratio(2, crank=-1), "`crank` must be positive"),
        (lambda: guide_bar_for_time_ratio(1e12, crank=1), "as long as the ground"),
        (lambda: FunctionTask(sp.log(sp.Symbol("x")), *ENDS), "lambdify"),
        (lambda: FunctionTask(lambda x: (-x) ** 0.5, *ENDS), "no real, finite value"),
        (lambda: synthesize_function([0.5, 1], [1, 1.3]), "three or more pairs"),
        (lambda: guide_body(POSES, moving_pivots=2), "two points"),
        (lambda: guide_body(POSES[:2], moving_pivots=PATH[:2], distances=2), "must be 2 finite"),
        (lambda: rotation_pole(POSES[1], POSES[1]), "the same"),
        (lambda: coordinate_cranks(4, 1, 0.5, 1), "`crank_angles` must be a list"),
        (lambda: coordinate_cranks(4, 1, [0, 1, 2], [0, 1, 2]), "in one line"),
        (lambda: check_positions(four_bar(4, 1, 3.5, 3), {"B": (1, 0)}), "list of dicts"),
        (lambda: cognates((4, 1, 3.5, 3)), "Give a four-bar"),
        (lambda: join_dyads(POSES, (0, 0), (1, 1)), "two dyads"),
        (lambda: synthesize_path(PATH, min_transmission_angle=(0.7, 2.4)), "one plain number"),
        (lambda: synthesize_path(PATH, constraints=[1]), "one function"),
        (lambda: synthesize_path(PATH, seed=1.5), "whole number"),
    ],
)
def test_a_refusal_gives_the_true_reason(attempt, reason):
    with pytest.raises(MechanismError, match=reason):
        attempt()


@pytest.mark.parametrize("exact", [Fraction, sp.Rational])
def test_exact_numbers_give_what_floats_do(exact):
    design = slider_crank_for_time_ratio(exact(3, 2), exact(50), offset=exact(20))
    assert design.lengths == slider_crank_for_time_ratio(1.5, 50, offset=20).lengths
    (bars,) = synthesize_function([0.5, 1, 1.5], [1, 1.3, 1.7], ground=exact(5, 2))
    assert bars.lengths["ground"] == 2.5
    assert "crank-rocker" in four_bar_properties(4, 1, exact(7, 2), 3)._repr_html_()


@pytest.mark.parametrize("repeated", [{"offset": 0}, {"crank": 25}])
def test_an_in_line_slider_crank_may_be_given_what_its_stroke_implies(repeated):
    design = slider_crank_for_time_ratio(1, 50, rod=100, **repeated)
    assert design.lengths == pytest.approx({"crank": 25, "rod": 100, "offset": 0})


@pytest.mark.parametrize("seed", [None, [1, 2], np.random.default_rng(1)])
def test_any_seed_that_numpy_takes_will_do(seed):
    (design,) = synthesize_path(PATH, count=1, effort=0.1, seed=seed)
    assert design.linkage.turns_fully


def test_the_values_of_a_dict_serve_as_a_list():
    cranks, rockers = {1: 0.5, 2: 1, 3: 1.5}, [1, 1.3, 1.7]
    design = coordinate_cranks(4, 1, cranks.values(), rockers)
    assert design.lengths == coordinate_cranks(4, 1, [0.5, 1, 1.5], rockers).lengths
    run = check_positions(four_bar(4, 1, 3.5, 3), {"up": {"B": (0, 1)}}.values())
    assert run.inputs == pytest.approx([math.pi / 2])
