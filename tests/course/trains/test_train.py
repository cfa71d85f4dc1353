import pickle
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from tests.course.trains.example_trains import TRAINS, simple_set

from kinelab import MechanismError
from kinelab.trains import GearTrain, external, internal

SIMPLE = TRAINS["simple"]
TRIANGLE = [external("a", 20, "b", 30), external("b", 30, "c", 40), external("c", 40, "a", 20)]


@pytest.mark.parametrize(
    ("given", "kind"),
    [
        (41, Fraction),
        (np.int64(41), Fraction),
        (sympy.Integer(41), Fraction),
        (41.0, float),
        (np.float32(41), float),
    ],
)
def test_the_result_is_of_the_kind_given(given, kind):
    arm = SIMPLE.solve({"sun": given, "ring": 0}).speed["arm"]
    assert (arm, type(arm)) == (11, kind)


def test_numpy_teeth_do_not_overflow():
    train = GearTrain(external(str(i), np.int8(1), str(i + 1), sympy.S(100)) for i in range(12))
    assert train.ratio("0", "12") == 100**12


def test_symbols_as_teeth_and_speeds():
    z1, z2, z3, w = sympy.symbols("z1 z2 z3 w")
    train = GearTrain(simple_set("1", "2", "3", "H", z1, z2, z3))
    assert train.ratio("1", "H", held=["3"]) == (z1 + z3) / z1
    assert train.solve({"1": w, "3": w, "H": w}).speed["2"] == w
    assert SIMPLE.solve({"sun": 41 * sympy.pi, "ring": 0}).speed["arm"] == 11 * sympy.pi
    with pytest.raises(MechanismError, match="contradict"):
        train.solve({"1": w, "3": 0, "H": w})


def test_the_inverted_train():
    seen = SIMPLE.solve({"sun": 41, "ring": 0}).relative_to("arm").speed
    assert (seen["sun"], seen["ring"], seen["arm"], seen["frame"]) == (30, -11, 0, -11)
    assert SIMPLE.ratio("sun", "ring", held="arm") == Fraction(-60, 22)


def test_redundant_planets_leave_the_mobility_alone():
    assert TRAINS["three planets"].mobility == 2
    assert TRAINS["three planets"].ratio("1", "H", held="3") == Fraction(41, 11)


def test_a_spare_float_speed_may_be_rounded_to_six_figures():
    assert SIMPLE.solve({"sun": 2000.0, "ring": 0, "arm": 536.585}).speed["sun"] == 2000
    with pytest.raises(MechanismError, match="contradict"):
        SIMPLE.solve({"sun": 2000.0, "ring": 0, "arm": 536.5})


def test_a_ratio_needs_only_its_own_output_determined():
    assert TRAINS["fixed and planetary"].ratio("1", "2") == -2


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: GearTrain(TRIANGLE).solve({"a": 1}), "is locked: 'a', 'b' and 'c' cannot turn"),
        (
            lambda: GearTrain([*TRIANGLE, external("d", 9, "e", 9)]).solve({"d": 1}),
            "partly locked: 'a', 'b' and 'c' cannot",
        ),
        (lambda: SIMPLE.solve({"sun": 1}), "'planet', 'arm' and 'ring' are undetermined"),
        (lambda: SIMPLE.solve({}), "needs 2 more speeds"),
        (
            lambda: SIMPLE.solve({"sun": 41, "ring": 0, "arm": 10}),
            "'sun' = 41 and 'ring' = 0, the meshes make 'arm' = 11, not 10",
        ),
        (
            lambda: TRAINS["fixed and planetary"].solve({"1": 2, "4": 5, "2": 1}),
            "with '1' = 2, the meshes make '2' = -1",
        ),
        (lambda: SIMPLE.solve({"frame": 1}), "'frame' stands still"),
        (lambda: SIMPLE.solve({"Sun": 1}), "Did you mean 'sun'"),
        (lambda: SIMPLE.solve({"sun": 1, "ring": 0}).speed["amr"], "Did you mean 'arm'"),
        (lambda: SIMPLE.solve({"sun": float("nan")}), "finite number"),
        (lambda: SIMPLE.solve({"sun": "fast"}), "finite number"),
        (lambda: SIMPLE.solve([1, 0]), "speeds by member"),
        (lambda: SIMPLE.ratio("sun", "ring", held="ring"), "ratio is infinite"),
        (lambda: SIMPLE.ratio("sun", "arm", held="sun"), "both the input and held"),
        (lambda: GearTrain([]), "one or more meshes"),
        (lambda: GearTrain([external("a", 9, "b", 9)] * 2001), "at most 2000"),
        (lambda: external("a", 0, "b", 9), "whole number"),
        (lambda: external("a", 20.5, "b", 9), "whole number"),
        (lambda: external("a", True, "b", 9), "finite number"),
        (lambda: external(1, 20, 2, 40), "must be text"),
        (lambda: external("a", 9, "a", 9), "with itself"),
        (lambda: external("a", 9, "b", 9, carrier="b"), "both a gear and the carrier"),
        (lambda: external("a", 9, "b", 9, carrier="Frame"), "spelled 'frame'"),
        (lambda: external("a ", 9, "b", 9), "stray space"),
        (lambda: external("a", 9, "b", 9, efficiency=98), "at most 1"),
        (lambda: external("a", 9, "b", 9, labels="ab"), "labels takes"),
        (lambda: internal("ring", 60, "planet", 19), "the ring is second"),
        (lambda: GearTrain([external("a", 9, "b", 9, labels=("x", "x"))]).gears, "two different"),
    ],
)
def test_errors_name_their_cause(attempt, message):
    with pytest.raises(MechanismError, match=message):
        attempt()


@pytest.mark.parametrize(
    ("planet", "again", "ring", "hint"),
    [
        ("planet", "plnaet", "frame", "Are 'planet' and 'plnaet' one member"),
        ("2", "2'", "frame", "name both '2'"),
        ("planet", "planet", "ground", "name it 'frame'"),
        ("planet", "planet", "frmae", "Are 'frmae' and 'frame' one member"),
        ("planet1", "planet2", "frame", r"speed 0\)\.$"),
    ],
)
def test_a_misspelling_in_the_meshes_is_pointed_out(planet, again, ring, hint):
    meshes = [
        external("sun", 20, planet, 20, carrier="H"),
        internal(again, 20, ring, 60, carrier="H"),
    ]
    with pytest.raises(MechanismError, match=hint):
        GearTrain(meshes).solve({"sun": 1})


def labels(train):
    return [gear.label for gear in train.gears]


def test_gear_labels():
    assert labels(TRAINS["three stages"]) == ["1", "2", "2′", "3", "4", "4′", "5"]
    assert labels(SIMPLE) == ["sun", "planet", "ring"]
    assert {"sun", "sun′"} <= set(labels(TRAINS["Simpson"]))


def test_labels_tell_equal_gears_apart_and_name_a_fixed_gear():
    first = external("1", 20, "2", 40)
    assert labels(GearTrain([first, external("2", 40, "3", 60)])) == ["1", "2", "3"]
    second = external("2", 40, "3", 60, labels=("2'", None))
    assert labels(GearTrain([first, second])) == ["1", "2", "2′", "3"]
    sun = external("1", 20, "2", 20, carrier="H")
    ring = internal("2", 20, "frame", 60, carrier="H", labels=("2", "3"))
    assert labels(GearTrain([sun, ring])) == ["1", "2", "3"]


def test_tables_escape_names():
    train = GearTrain([external("<b>", 20, "x", 30)])
    for html in (train._repr_html_(), train.solve({"x": 1})._repr_html_()):
        assert "&lt;b&gt;" in html
        assert "<b>" not in html
    assert "<td>−3/2</td><td>−1.5</td>" in html


def test_a_solved_train_survives_pickling():
    state = SIMPLE.solve({"sun": 1, "ring": 0})
    assert pickle.loads(pickle.dumps((SIMPLE, state))) == (SIMPLE, state)


def test_solving_imports_neither_sympy_nor_drawing():
    script = (
        "import sys; from kinelab.trains import *;"
        "GearTrain([external('a', 20, 'b', 30)]).solve({'a': 1.5});"
        "print([m for m in ('sympy', 'numpy', 'kinelab.draw') if m in sys.modules])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


def test_a_member_given_as_a_number_is_pointed_to_its_name():
    train = GearTrain([external("1", 20, "2", 40, carrier="3")])
    with pytest.raises(MechanismError, match="Did you mean '3'"):
        train.ratio("1", "2", held=3)
    with pytest.raises(MechanismError, match="Did you mean '2'"):
        train.solve({"1": 1, "3": 0}, {"1": 1}, outputs=2)
