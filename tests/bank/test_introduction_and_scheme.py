"""The families of lessons 01 and 29, against answers worked out on paper."""

import pytest

from kinelab_grader.problems import Variant, find_problem

CRUSHER = [
    *("flywheel", "body", "swing jaw", "toggle seat", "pulley", "toggle plate", "bearing block"),
    *("balance weight", "first wear plate", "eccentric shaft", "second wear plate"),
]
MEASURED = {"farthest": 190, "nearest": 110, "mean_speed": 8, "teeth": [20, 30]}
VALVE = {"valve": "intake", "early": 15, "late": 45, "speed": 3000}
WORKED = [
    (
        "introduction.terms",
        {"things": ["a lathe", "a shaft with a gear keyed to it"]},
        {"thing_1": "A machine", "thing_2": "A link of several parts"},
    ),
    (
        "introduction.links-and-parts",
        {"fastened": ["flywheel", "pulley", "cover", "bush"], "oiler": False},
        {"pieces": 8, "moving": 3, "same": ["crankshaft", "pulley"]},
    ),
    (
        "introduction.mechanisms",
        {"shift": 0, "mechanism": "cam", "conversion": "gear", "neighbor": "cam"},
        {"members": ["Link 1", "Link 2", "Link 3"], "shared": "Link 3"},
    ),
    (
        "introduction.timing-gears",
        {"teeth": 18, "speed": 3000},
        {"teeth": 36, "speed": 1500, "openings": 25},
    ),
    (
        "introduction.four-strokes",
        {"speed": 3000, "milliseconds": 25},
        {"crank": 450, "cam": 225, "stroke": "Power"},
    ),
    (
        "introduction.piston",
        {"crank": 40, "rod": 150, "speed": 3000},
        {"stroke": 80, "mean_speed": 8, "travel": 45.43},
    ),
    (
        "introduction.parts-list",
        {"machine": "jaw crusher", "order": CRUSHER, "asked": "swing jaw"},
        {"frame": "2, 4, 7, 9", "driver": "1, 5, 8, 10", "link": "3, 11", "moving": 3},
    ),
    (
        "introduction.measured-engine",
        MEASURED,
        {"crank": 40, "rod": 150, "speed": 3000, "pump_speed": 2000},
    ),
    ("introduction.valve-timing", VALVE, {"lobe": 120, "open_time": 13.3, "shut_time": 26.7}),
    (
        "scheme.selection",
        {
            "offered": ["Scotch yoke", "offset slider-crank", "Geneva drive"],
            "output": "indexing",
            "need": 1,
            "step": 2,
        },
        {
            "step": "Coordinate the actuators",
            "motion": ["Geneva drive"],
            "need": ["offset slider-crank"],
        },
    ),
    (
        "scheme.morphology",
        {"sizes": [3, 3, 4, 2], "picks": [0, 1, 2]},
        {"total": 72, "one_rule": 64, "both_rules": 60},
    ),
    (
        "scheme.evaluation",
        {
            "percent": [40, 20, 25, 15],
            "scores": [[9, 7, 6, 5], [4, 10, 5, 7], [6, 3, 9, 8]],
            "criterion": 2,
        },
        {"best": "Linkage", "score": 7.25, "break_even": 0.408},
    ),
    (
        "scheme.cycle-diagram",
        {"feeder": [0, 90, 210], "punch": [120, 240, 330], "reach": 30, "depth": 20, "rate": 40},
        {"time": 0.5, "enters": 150, "leaves": 174, "delay": 34},
    ),
    (
        "scheme.shortest-cycle",
        {"feeder": [0.5, 0.3], "punch": [0.4, 0.25, 0.3], "shares": [40, 50], "margin": 0.04},
        {"serial": 1.75, "inside": 0.6, "period": 1, "angle": 180},
    ),
]


@pytest.mark.parametrize(("name", "givens", "answers"), WORKED, ids=[case[0] for case in WORKED])
def test_paper_answers_get_full_marks(name, givens, answers):
    results = Variant.restore(find_problem(name), givens, seed=1).mark(answers)
    earned = {key: (results[key].credit, results[key].followed_through) for key in answers}
    assert earned == dict.fromkeys(answers, (1, False))


SLIPS = [
    (
        "introduction.four-strokes",
        {"speed": 3000, "milliseconds": 25},
        {"crank": 75, "cam": 37.5, "stroke": "Intake"},
    ),
    (
        "introduction.measured-engine",
        MEASURED,
        {"crank": 80, "rod": 110, "speed": 1500, "pump_speed": 1000},
    ),
    ("introduction.valve-timing", VALVE, {"lobe": 30, "open_time": 3.33, "shut_time": 36.7}),
    ("introduction.timing-gears", {"teeth": 18, "speed": 3000}, {"teeth": 9, "openings": 100}),
]


@pytest.mark.parametrize(("name", "givens", "answers"), SLIPS, ids=[case[0] for case in SLIPS])
def test_a_slip_in_the_first_part_is_charged_once(name, givens, answers):
    results = Variant.restore(find_problem(name), givens, seed=1).mark(answers)
    assert [results[key].credit for key in answers] == [0] + [1] * (len(answers) - 1)
