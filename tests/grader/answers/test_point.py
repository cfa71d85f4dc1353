import numpy as np
import pint
import pytest
import sympy

from kinelab_grader.answers import Point

ANSWER = Point((12.5, -40))


@pytest.mark.parametrize(
    "given",
    [
        *[(12.5, -40), np.array([12.5, -40]), sympy.Matrix([12.5, -40]), sympy.Point(12.5, -40)],
        *[{"y": -40, "x": 12.5}, ("1.25 cm", "-40"), "(12.5, -40)", "12.5,-40", "12.5 -40"],
        *["（１２．５，－４０）", "(12,5; -40)", "12,5, -40", "[1.25, -4] cm", "1.25, -4 cm"],
        *["(12.5 mm, -0.04 m)", "x = 12.5, y = -40", "y=-40, x=12.5", "C(12.5, -40)"],
        *["P = (25/2, -40) mm", "12.5 mm -40 mm"],
    ],
)
def test_a_point_is_read_in_many_spellings(given):
    assert ANSWER.form.read(given).value == pytest.approx((12.5, -40))
    assert ANSWER.mark(given).credit == 1


def test_a_pint_array_is_converted():
    reading = ANSWER.form.read(pint.Quantity(np.array([1.25, -4]), "cm"))
    assert reading.text == "(12.5, -40) mm (from 1.25 centimeter, -4 centimeter)"


def test_a_comma_between_two_coordinates_is_no_thousands_mark():
    assert ANSWER.form.read("(10,200)").value == (10, 200)


@pytest.mark.parametrize("given", [5, "5", (1, 2, 3), "1,5,2,5", "(1, 2) kg", (1, None), {1, 2}])
def test_anything_but_two_ordered_lengths_is_unreadable(given):
    assert ANSWER.mark(given).status == "unreadable"


def test_the_tolerance_is_a_distance_so_a_zero_coordinate_can_be_marked():
    assert Point((100, 0)).mark((100, 0.5)).credit == 1
    assert Point((100, 0)).mark((100.9, 0.9)).credit == 0
    assert Point((0, 0)).mark("(0, 0)").credit == 1


def test_slips_are_named():
    assert "sign" in ANSWER.mark((12.5, 40)).feedback
    assert "order" in ANSWER.mark((-40, 12.5)).feedback


@pytest.mark.parametrize(
    "given",
    [
        *[
            "P13 = (12.5, -40) mm",
            "P_{13}=(12.5,-40)",
            "12.5i - 40j",
            "≈(12.5, -40)",
            "P13 (12.5, -40)",
        ],
        *[
            "x = 12.5 mm and y = -40 mm",
            "P13: x = 12.5, y = -40",
            "(x, y) = (12.5, -40)",
            "12.5 - 40j",
        ],
        *["P(12,5|-40)", "(12,5 / -40) mm", "(12,5,-40)", "<12.5, -40>", "(1.25 i - 4 j) cm"],
        *["P13 is at (12.5, -40) mm.", "答：P13的坐标为（12.5，-40）mm", "Ry = -40, Rx = 12.5"],
        *[
            r"$P_{13} = \left(12.5,\ -40\right)\,\text{mm}$",
            "(12.5, -40) mm (approx)",
            "-40j + 12.5i",
        ],
        *["(12.5, -40) mm, i.e. 40 mm below A", "(12.5, -40) mm = (1.25, -4) cm", "x=12.5 y=-40"],
        *[
            "12.5 right, 40 down",
            "B3' = (12.5; -40)",
            "(12,5 mm/-40,0 mm)",
            "(12.5, -40)^T",
            "x: 12.5; y: -40",
            "P = 12.5, -40",
        ],
        *["x ≈ 12,5 mm, y ≈ -40 mm", "p = 12.5, q = -40", "(12,500; -40)", "approx. (12.5, -40)"],
    ],
)
def test_a_point_is_read_with_labels_and_remarks(given):
    mark = ANSWER.mark(given)
    assert mark.credit == 1, mark.feedback


@pytest.mark.parametrize(
    "given",
    [
        *["(12.5, -40) or (40, 1)", "(1, 2) (12.5, -40)", "-(12.5, -40)", "not (12.5, -40)"],
        *["x = 12.5, x = -40", "2*(12.5, -40)", "12.5i - 40i", "(12.5, -40) thousand"],
    ],
)
def test_two_points_or_a_changed_point_are_refused(given):
    assert ANSWER.mark(given).status == "unreadable"
