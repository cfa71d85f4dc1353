"""Lesson 30's families, against designs worked out on paper."""

import math

import numpy as np
import pytest

from kinelab.dynamics import EquivalentModel, steady_state
from kinelab.linkage import shaper
from kinelab.units import deg, rpm
from kinelab_grader.problems import Variant, find_problem

TASK = {"stroke": 400, "ratio": 1.5}
GIVENS = {
    "linkage": {"force": 5000},
    "drive": {"force": 5000, "cutting_speed": 30, "motor": 1440, "belt": 2.5, "module": 5},
    "flywheel": {
        "force": 5000,
        "speed": 45,
        "ram": 60,
        "motor": 1440,
        "fluctuation": 0.05,
        "rim_speed": 25,
    },
    "feed-cam": {"overrun": 20, "lift": 8, "law": "cycloidal", "roller": 8},
}
WORKED = {
    "linkage": {"guide": 647.2, "lengths": (460, 142.1, 647.2, 160, 631.4)},
    "drive": {"speed": 45, "power": "1800 W", "teeth": (20, 64, 20, 80)},
    "flywheel": {"cut_angle": 160.6, "swing": 997, "rim": (330, 54, 80)},
    "feed-cam": {"meets": 27.7, "clears": -24, "cam": (338, 47, 35)},
}


def mark(topic, answers):
    variant = Variant.restore(find_problem(f"project.{topic}"), TASK | GIVENS[topic], 0)
    return variant.mark(answers)


def mark_design(topic, design):
    key = list(WORKED[topic])[-1]
    return mark(topic, {key: design})[key]


@pytest.mark.parametrize("topic", WORKED)
def test_the_lessons_machine_gets_full_marks(topic):
    credits = {key: result.credit for key, result in mark(topic, WORKED[topic]).items()}
    assert credits == dict.fromkeys(WORKED[topic], 1)


@pytest.mark.parametrize(
    ("topic", "design"),
    [
        ("linkage", (430, 133, 647, 185, 633)),
        ("drive", (18, 65, 21, 75)),
        ("flywheel", (320, 50, 100)),
        ("feed-cam", (-23, 50, 30)),
    ],
)
def test_another_valid_design_gets_full_marks(topic, design):
    assert mark_design(topic, design).credit == 1


@pytest.mark.parametrize(
    ("topic", "design", "fault"),
    [
        ("linkage", (300, 92.7, 647.2, 160, 631.4), "pin B"),
        ("linkage", (460, 142.1, 647.2, 160, 647.2), "tilts"),
        ("linkage", (480, 148.3, 647.2, 160, 631.4), "beyond B"),
        ("drive", (15, 48, 20, 80), "17 teeth"),
        ("drive", (20, 80, 20, 64), "radius"),
        ("flywheel", (400, 40, 62), "m/s"),
        ("flywheel", (330, 54, 120), "mass"),
        ("feed-cam", (338, 47, 26), "pressure angle"),
        ("feed-cam", (338, 47, 60), "base radius"),
    ],
)
def test_a_fault_is_named(topic, design, fault):
    result = mark_design(topic, design)
    assert 0 < result.credit < 0.5
    assert fault in result.mark.feedback


@pytest.mark.parametrize(
    ("topic", "design"),
    [
        ("linkage", (0, 0, 0, 0, 0)),
        ("linkage", (100, 200, 647.2, 160, 631.4)),
        ("linkage", (920, 284.2, 647.2, 160, 631.4)),
        ("linkage", (460, 142.1, 647.2, 5, 631.4)),
        ("drive", (20, 20, 80, 80)),
        ("drive", (0, 64, 20, 80)),
        ("flywheel", (330, 54, 70)),
        ("flywheel", (330, -54, -80)),
        ("flywheel", (330, 60, 5000)),
        ("feed-cam", (260, 47, 35)),
        ("feed-cam", (338, 60, 35)),
        ("feed-cam", (0, 1, 35)),
        ("feed-cam", (0, 1, 5000)),
        ("feed-cam", (0, 0, 35)),
    ],
)
def test_a_design_that_dodges_the_task_earns_nothing(topic, design):
    result = mark_design(topic, design)
    assert (result.credit, result.mark.status) == (0, "marked")


@pytest.mark.parametrize("seed", range(20))
def test_the_whole_window_found_by_hand_is_accepted(seed):
    variant = Variant.draw(find_problem("project.feed-cam"), seed)
    opens, closes = variant.problem.window
    design = opens, closes + 360 - opens, variant.problem.largest
    assert variant.mark({"cam": design})["cam"].credit == 1


@pytest.mark.parametrize("seed", range(20))
def test_the_flywheel_by_hand_is_within_one_percent_of_the_simulated_one(seed):
    wheel = Variant.draw(find_problem("project.flywheel"), seed).problem
    assert wheel.by_hand == pytest.approx(wheel.needed, rel=0.01)


def test_the_flywheel_asked_for_holds_a_running_machine_to_its_fluctuation():
    givens = TASK | GIVENS["flywheel"]
    needed = Variant.restore(find_problem("project.flywheel"), givens, 0).problem.needed
    phi = np.linspace(0, math.tau, 3601)
    motion = shaper(0.46, 0.1421, 0.6472, 0.16).sweep(phi - 18 * deg)
    x, rate = motion.position["E"][:, 0], -motion.velocity["E"][:, 0]
    load = 5000 * rate * ((rate > 0) & (abs(x[0] - x - 0.2) < 0.18))
    model = EquivalentModel(
        lambda at: needed * 32**2 + 60 * np.interp(at % math.tau, phi, rate) ** 2,
        lambda at, speed, time: load[:-1].mean() - np.interp(at % math.tau, phi, load),
    )
    assert steady_state(model, 45 * rpm).fluctuation == pytest.approx(0.05, rel=0.005)


@pytest.mark.parametrize("seed", range(20))
def test_the_window_found_with_the_true_rod_is_accepted(seed):
    variant = Variant.draw(find_problem("project.feed-cam"), seed)
    task = variant.problem
    half = 90 * deg * (task.ratio - 1) / (task.ratio + 1)
    guide, phi = task.stroke / 2 / math.sin(half), np.arange(3600) / 10
    linkage = shaper(0.7 * guide, 0.7 * guide * math.sin(half), guide, guide / 4)
    x = linkage.sweep(phi * deg - half).position["E"][:, 0]
    over_the_work = phi[x[0] - x > task.overrun]
    marks = variant.mark({"meets": over_the_work[0], "clears": over_the_work[-1]})
    assert marks["meets"].credit == marks["clears"].credit == 1


def whole_machine():
    givens = TASK | GIVENS["drive"] | GIVENS["flywheel"] | GIVENS["feed-cam"]
    del givens["speed"], givens["overrun"]  # they follow from the rest
    return Variant.restore(find_problem("project.shaper"), givens, 0)


def test_the_lessons_machine_gets_full_marks_as_a_whole():
    answers = {key: value for stage in WORKED.values() for key, value in stage.items()}
    marks = whole_machine().mark(answers)
    assert {key: result.credit for key, result in marks.items()} == dict.fromkeys(answers, 1)


@pytest.mark.parametrize("spoiled", WORKED)
@pytest.mark.parametrize("blank", [True, False])
def test_a_slip_or_a_blank_stays_in_its_stage(spoiled, blank):
    right = {k: v for topic in WORKED if topic != spoiled for k, v in WORKED[topic].items()}
    wrong = {k: (1,) * len(v) if isinstance(v, tuple) else 1 for k, v in WORKED[spoiled].items()}
    marks = whole_machine().mark(right if blank else right | wrong)
    assert [key for key, result in marks.items() if result.credit < 1] == list(wrong)


@pytest.mark.parametrize("seed", range(10))
def test_the_stages_designs_make_one_working_machine(seed):
    variant = Variant.draw(find_problem("project.shaper"), seed)
    task, own = variant.problem, {part.key: part.answer.reference() for part in variant.parts}
    lengths, teeth, rim, cam = own["lengths"], own["teeth"], own["rim"], own["cam"]
    phi, half = np.linspace(0, math.tau, 3601), math.asin(lengths["crank"] / lengths["ground"])
    motion = shaper(**lengths).sweep(phi - half)
    x, rate = motion.position["E"][:, 0], -motion.velocity["E"][:, 0] / 1000
    travel = (x[0] - x) / task.stroke

    reduction = task.belt * teeth["z2"] * teeth["z4"] / (teeth["z1"] * teeth["z3"])
    speed = task.motor * rpm / reduction
    cutting_time = phi[travel.argmax()] / speed
    assert 0.06 * np.ptp(x) / cutting_time == pytest.approx(task.cutting_speed, rel=0.02)
    assert lengths["crank"] < task.module * teeth["z4"] / 2

    feeding = (phi / deg - cam["start"]) % 360 <= cam["rise"]
    assert travel[feeding].max() < 0.05

    wheel = 7200 * math.pi * rim["diameter"] ** 3 * rim["thickness"] * rim["width"] / 4e15
    load = task.force * rate * ((rate > 0) & (abs(travel - 0.5) < 0.45))
    model = EquivalentModel(
        lambda at: wheel * reduction**2 + task.ram * np.interp(at % math.tau, phi, rate) ** 2,
        lambda at, speed, time: load[:-1].mean() - np.interp(at % math.tau, phi, load),
    )
    assert steady_state(model, speed).fluctuation == pytest.approx(task.fluctuation, rel=0.03)


@pytest.mark.parametrize(
    ("topic", "answers", "slipped"),
    [
        # Half a turn taken for the working stroke: n = 37.5 r/min, so the gears give 15.36.
        ("drive", {"speed": 37.5, "power": 1.5, "teeth": (20, 77, 20, 80)}, ["speed"]),
        # A half swing of 17° for 18°.
        ("linkage", {"guide": 684, "lengths": (495, 144.7, 684, 180, 669)}, ["guide"]),
        # The whole working stroke taken for the cut, so a smaller wheel seems enough.
        ("flywheel", {"cut_angle": 216, "swing": 720, "rim": (330, 54, 58)}, ["cut_angle"]),
        # The same slip, and a smaller, heavier rim that still keeps to the stated mass.
        ("flywheel", {"cut_angle": 216, "swing": 720, "rim": (280, 54, 96)}, ["cut_angle"]),
        ("feed-cam", {"meets": 35, "clears": -24, "cam": (338, 55, 30)}, ["meets"]),
    ],
)
def test_a_design_follows_from_the_students_own_slip(topic, answers, slipped):
    results = mark(topic, answers)
    assert [key for key, result in results.items() if result.credit < 1] == slipped
    assert mark_design(topic, list(answers.values())[-1]).credit < 1


@pytest.mark.parametrize(
    ("topic", "answers"),
    [
        ("feed-cam", {"meets": 85, "clears": 275, "cam": (280, 160, 30)}),
        ("flywheel", {"swing": 100, "rim": (300, 50, 70)}),
    ],
)
def test_a_wild_guess_does_not_make_the_design_easy(topic, answers):
    assert [result.credit for result in mark(topic, answers).values()] == [0, 0, 0]


def test_the_dial_turns_the_window_and_the_cam_with_it():
    variant = Variant.draw(find_problem("project.shaper-dial"), 3)
    givens = variant.givens
    dial = givens.pop("dial")
    plain = {
        p.key: p.answer for p in Variant.restore(find_problem("project.shaper"), givens, 3).parts
    }
    counted_from_the_stroke = {key: plain[key].value for key in ("meets", "clears", "cam")}
    cam = plain["cam"].value
    on_dial = {key: plain[key].value + dial for key in ("meets", "clears")}
    on_dial["cam"] = cam | {"start": cam["start"] + dial}
    assert [variant.mark(on_dial)[key].credit for key in on_dial] == [1, 1, 1]
    assert [variant.mark(counted_from_the_stroke)[key].credit for key in on_dial] == [0, 0, 0]
