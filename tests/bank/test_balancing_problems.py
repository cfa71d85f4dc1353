"""Lessons 27 and 28's families, against answers worked out on paper."""

import pytest

from kinelab_grader.problems import Variant, find_problem

# At 3000 r/min, m r ω² is 4935 N and λ is a quarter.
ENGINE = {"mass": 1.0, "crank": 50, "rod": 200, "speed": 3000}
WORKED = {
    "static": (
        {"rows": [[0.2, 50, 0, 0], [0.15, 100, 90, 0], [0.25, 80, 210, 0]]}
        | {"radius": 150, "thickness": 20},
        {"mass": "59.1 g", "angle": -34.3, "hole_angle": 145.7, "hole_diameter": 21.96},
    ),
    "state": (
        {"rows": [[2, 100, 90, 0], [3, 100, 270, 150], [2, 50, 90, 300]]},
        {"force": 0, "moment": -15000, "state": "Statically balanced, but not dynamically"},
    ),
    "two-plane": (
        {"rows": [[4, 50, 0, 100], [3, 100, 90, 300], [5, 80, 210, 500]]}
        | {"span": 400, "radius": 100},
        {"mass_1": 2.676, "angle_1": 207.8, "mass_2": 3.838, "angle_2": 3.7},
    ),
    "bearing-forces": (
        {"rows": [[40, 100, 0, 100], [20, 100, 90, 600]], "span": 400, "speed": 3000},
        {"force_a": 312.1, "force_b": 312.1, "angle_b": 71.57},
    ),
    "knife-edges": (
        {"mass": 15, "lowest": 250, "putty": 20, "radius": 150, "hole_radius": 120},
        {"angle": 70, "eccentricity": "0.2 mm", "drilled": 25}
        | {"verdict": "Static balance only: a couple may remain"},
    ),
    "trial-run": (
        {"before": [80, 30], "after": [60, 120], "mass": 10, "angle": 60},
        {"effect": "100 um", "effect_phase": 173.1, "mass": 8, "angle": 96.9},
    ),
    "grade": (
        {"grade": 6.3, "mass": 50, "speed": 3000, "arms": [100, 300], "measured": [600, 300]},
        {"eccentricity": "0.02005 mm", "limit_1": "752 g mm", "limit_2": 250.7}
        | {"verdict": "Only plane I passes"},
    ),
    "critical-speed": (
        {"mass": 20, "diameter": 30, "span": 600, "speed": 1500, "eccentricity": 50},
        {"stiffness": 1856, "critical": "304.6 rad/s", "kind": "Rigid", "bow": 18.11},
    ),
    "four-bar": (
        {"lengths": [300, 100, 280, 200], "masses": [1, 2, 1.5], "centers": [50, 70, 100]}
        | {"radii": [50, 100]},
        {"at_b": 1.5, "crank_weight": 4, "rocker_weight": 2.5},
    ),
    # B is at (0, 0.1) and C at (0.4, 0.4). Then ω2 = 0, ω3 = 5, α2 = 75 and α3 = 56.25.
    "shaking": (
        {"lengths": [400, 100, 500, 400], "angle": 90, "speed": 20, "masses": [6, 3]},
        {"force_x": 101.25, "force_y": 165, "moment": 0.75},
    ),
    "slider-crank": (
        {"crank": 50, "rod": 200, "center": 50, "masses": [1, 0.8, 0.6], "percent": 60}
        | {"radius": 80, "speed": 3000, "angle": 30},
        {"reciprocating": 0.8, "counterweight": 1.3, "primary": 1809, "secondary": 987},
    ),
    "inline": (
        ENGINE | {"throws": [0, 120, 240], "spacing": 100},
        {"primary_force": 0, "secondary_force": 0}
        | {"primary_couple": 854.7, "secondary_couple": 213.7},
    ),
    "vee": (
        ENGINE | {"bank": 60},
        {"primary_x": 7402, "primary_y": 2467, "secondary_x": 1068, "secondary_y": 1068},
    ),
    "radial": (
        ENGINE | {"count": 3, "radius": 75},
        {"single": 4935, "primary": 7402, "counterweight": 1, "secondary": 1851},
    ),
}


@pytest.mark.parametrize("topic", WORKED)
def test_paper_answers_get_full_marks(topic):
    givens, answers = WORKED[topic]
    results = Variant.restore(find_problem(f"balancing.{topic}"), givens, seed=1).mark(answers)
    earned = {key: (results[key].credit, results[key].followed_through) for key in answers}
    assert earned == dict.fromkeys(answers, (1, False))


@pytest.mark.parametrize("name", ["balancing.inline", "balancing.vee"])
def test_a_tiny_number_in_every_box_earns_nothing_by_follow_through(name):
    variant = Variant.draw(find_problem(name), 1)
    tiny = {part.key: 0.001 * (1 + index) for index, part in enumerate(variant.parts)}
    assert not any(result.followed_through for result in variant.mark(tiny).values())


def test_the_second_plane_follows_from_the_first_by_the_polygon_of_forces():
    # The masses add up to (-146.4, 100) kg·mm, and this weight is (0, -300).
    answers = {"mass_1": 3, "angle_1": 270, "mass_2": 2.48, "angle_2": 53.8}
    variant = Variant.restore(find_problem("balancing.two-plane"), WORKED["two-plane"][0], 0)
    assert [result.credit for result in variant.mark(answers).values()] == [0, 0, 1, 1]
