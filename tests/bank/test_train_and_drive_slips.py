"""One slip in a train, an indexer or a drive, carried on by hand, costs only its own part."""

from math import atan, cos, degrees, pi, radians, sin, tan

import pytest

from kinelab_grader.problems import Variant, find_problem

COUPLED = [20, 20, 60, 24, 36, 96]  # ring over sun is 3, then 4
BACK_BY_C = "Out of the set 1, 2, 3 by B, through the other set, and back by C"
GIVENS = {
    "trains.fixed-axis": {"pairs": [[18, 36], [20, 27], [27, 40], [20, 80]]}
    | {"ends_in_ring": True, "speed": 960},
    "trains.planetary": {"sun": 18, "planet": 27, "drive": ["1", "H", "3"], "speed": 1000},
    "trains.positive-negative": {"kind": "ring-ring", "teeth": [80, 30, 20]},
    "trains.tooth-conditions": {"sun": 18, "ring": 72},
    "trains.loops": {"kind": "simple", "teeth": [20, 30, 80], "extra": []}
    | {"n1": 1000, "other_speed": 100},
    "trains.coupled-sets": {"layout": "A0C ACB", "teeth": COUPLED, "speed": 1000},
    "trains.basic-unit": {"ring": False, "teeth": [20, 30], "speeds": [400, 100], "torque": 40},
    "trains.joined-units": {"fixed_ring": True, "teeth": [20, 30], "torque": 40},
    "trains.circulating-power": {"layout": "ABC C0B", "teeth": COUPLED, "speed": 960, "power": 17},
    "trains.self-locking": {"teeth": [50, 30, 36, 56], "efficiency": 0.9},
    "trains.efficiency": {"teeth": [18, 27, 72], "source": "3", "power": 15, "efficiency": 0.95},
    "trains.hybrid": {"teeth": [30, 24, 78], "engine_speed": 2000}
    | {"engine_torque": 90, "ring_speed": 1500},
    "trains.structure-matrix": {"sun": 20, "planet": 30}
    | {"columns": [0, 3, 1, 2, 4, 2, 3, 4, 0, 1, 0, 4, 4]},
    "trains.lepelletier": {"large": 38, "small": 31, "ring": 86, "front": [37, 71]},
    "intermittent.geneva-timing": {"slots": 6, "pins": 1, "rest": 0.5},
    "intermittent.geneva-motion": {"slots": 6, "internal": False, "distance": 100}
    | {"speed": 60, "angle": 30},
    "drives.coupling": {"bend": 40, "tilt": 10, "speed": 1000},
    "drives.nutating": {"teeth": [40, 41, 31, 30], "speed": 1230},
    "drives.strain-wave": {"flexspline": 200, "waves": 2, "speed": 3000},
    "drives.spring-rod": {"crank": 40, "rod": 120, "stop": 145},
}


def mark(name, answers):
    return Variant.restore(find_problem(name), GIVENS[name], seed=1).mark(answers)


def geneva_by_differences(crank):
    """The external wheel's motion at 30° and one turn a second, from its angle alone."""
    step = 1e-4
    before, now, after = (
        atan(crank * sin(at) / (100 - crank * cos(at)))
        for at in (radians(30) + 2 * pi * step * k for k in (-1, 0, 1))
    )
    return {
        "velocity": (after - before) / (2 * step),
        "acceleration": abs(after - 2 * now + before) / step**2,
    }


FRONT = 1 + 37 / 71
WRONG_K = cos(radians(40)) / cos(radians(10))
# The first answer is the slip. Every other one is wrong too, and follows from it.
SLIPS = [
    ("trains.fixed-axis", {"arrows": ["Shaft 3", "Shaft 5"], "ratio": 16, "speed": 60}),
    (
        "trains.planetary",  # the planet's speed comes from the ring's mesh
        {"ring_teeth": 45, "ratio": 3.5, "planet_speed": 1000 / 3.5 * (1 - 45 / 27)},
    ),
    ("trains.positive-negative", {"sign": "A negative train", "ratio": 1 + 30 * 70 / (80 * 20)}),
    ("trains.tooth-conditions", {"most_planets": 5, "buildable": [f"{k} planets" for k in "235"]}),
    (
        "trains.loops",  # ring 3 is taken as external: 20 n1 − 80 n3 + 60 nH = 0
        {"second_element": -110, "carrier_speed": (80 * 100 - 20 * 1000) / 60},
    ),
    (
        "trains.coupled-sets",  # the second set: nA + 4 nC = 5 nB
        {"ratio": 2, "output_speed": 500, "link_speed": (5 * 500 - 1000) / 4},
    ),
    (
        "trains.basic-unit",  # λ1 = +2/3, so M2 = −60 while gear 2 and H turn forward
        {"factor": "1/3", "speed": 300, "carrier_torque": 20, "leaving": ["Gear 2"]},
    ),
    ("trains.joined-units", {"matrix": "diag(1, 1)", "torque": 60}),
    (
        "trains.circulating-power",  # MB = 3 MA, and nB = −nA/2
        {"ratio": -2, "power_at_b": -25.5, "power_at_c": 8.5}
        | {"path": BACK_BY_C, "circulating": 8.5},
    ),
    (
        "trains.self-locking",  # the inverted ratio is taken as 1.25
        {"ratio": -4, "driver": "Gear 3", "efficiency": 100 * 0.25 / (1.25 / 0.9 - 1)}
        | {"locking": "No: it drives the carrier"},
    ),
    ("trains.efficiency", {"ratio": 5, "efficiency": 100 * (1 - 0.05 * 0.8)}),
    (
        "trains.hybrid",  # the engine's power less the ring's
        {"ring_torque": 25, "electric_power": (90 * 2000 - 25 * 1500) * pi / 30_000},
    ),
    ("trains.structure-matrix", {"alpha": 1.5, "ratio": 4}),
    ("trains.structure-matrix", {"held": "The ring", "ratio": 1 + 80 / 20}),
    (
        "trains.lepelletier",  # sun 2 is put on the wrong side of the lever
        {"first": -FRONT * 86 / 31, "fourth": 1 / (1 - (1 / FRONT - 1) * 31 / 86)},
    ),
    (
        "intermittent.geneva-timing",
        {"coefficient": "1/6", "speed": 100, "most_pins": 5, "internal": "5/6"},
    ),
    (
        "intermittent.geneva-motion",  # R = a tan 30°
        {"crank": 57.7, "peak": 2 * pi * 57.7 / 42.3} | geneva_by_differences(57.7),
    ),
    ("drives.coupling", {"angle": degrees(atan(WRONG_K)), "swing": 1000 * (1 / WRONG_K - WRONG_K)}),
    (
        "drives.nutating",
        {"spin": 1260.75, "ratio": 1 / (1 - 41 * 31 / (40 * 30))}
        | {"speed": 1230 - 1260.75 * 31 / 30},
    ),
    ("drives.strain-wave", {"ring": 201, "ratio": -200, "speed": -15, "ring_ratio": 201}),
    ("drives.spring-rod", {"chain": 1, "pressing": 0}),
]


@pytest.mark.parametrize(("name", "answers"), SLIPS, ids=[name for name, _ in SLIPS])
def test_a_slip_is_charged_once(name, answers):
    results = mark(name, answers)
    slip, *carried = answers
    assert results[slip].credit == 0
    assert [key for key in carried if not results[key].followed_through] == []


LEADS_NOWHERE = [
    ("intermittent.geneva-timing", {"coefficient": 1.5, "internal": -0.5}),
    ("intermittent.geneva-motion", {"crank": 150} | geneva_by_differences(150)),
    ("trains.self-locking", {"efficiency": 240, "locking": "No: it drives the carrier"}),
    ("drives.strain-wave", {"ring": 198, "ratio": 100}),
    ("drives.coupling", {"angle": 45, "swing": 0}),
    (
        "drives.coupling",
        {"angle": 139, "swing": 1000 * (tan(radians(139)) - 1 / tan(radians(139)))},
    ),
]


@pytest.mark.parametrize(("name", "answers"), LEADS_NOWHERE)
def test_nothing_follows_from_a_value_that_cannot_be(name, answers):
    assert [key for key, result in mark(name, answers).items() if result.credit] == []


def test_a_rounded_third_makes_no_room_for_another_pin():
    results = mark("intermittent.geneva-timing", {"coefficient": 0.333, "most_pins": 3})
    assert (results["coefficient"].credit, results["most_pins"].credit) == (1, 0)
