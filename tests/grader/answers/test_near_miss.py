import pytest

from kinelab_grader.answers import Angle, Point, Quantity


@pytest.mark.parametrize(
    ("answer", "given", "advice"),
    [
        (Quantity(100), 102.9, "within 3 %: carry more digits"),
        (Quantity(-100, "N"), "-0.098 kN", "within 3 %: carry more digits"),
        (Angle(30), 30.5, "within 3 %: carry more digits"),
        (Point((30, 40)), (31, 40), "within 3 %: carry more digits"),
        (Quantity(100, tolerance=0.002), 100.5, "must be within 0.2 %"),
        (Quantity(100, tolerance=0.03), 104, "must be within 3 %"),
        (Quantity(20, "mm", tolerance=0, absolute=0.1), 20.2, "must be within 0.1 mm"),
        (Angle(358.5, direction=True), 0.2, "must be within 0.9°"),
        (Quantity(1 / 3, tolerance=0), 0.333, "must be exact"),
    ],
)
def test_a_near_miss_is_told_so_and_earns_nothing(answer, given, advice):
    mark = answer.mark(given)
    assert (mark.credit, mark.status) == (0, "marked")
    assert advice in mark.feedback


@pytest.mark.parametrize(
    ("answer", "given"),
    [
        (Quantity(100), 103.1),
        (Quantity(100, tolerance=0.002), 102),
        (Quantity(100, tolerance=0.03), 106),
        (Angle(300, direction=True), 305),
        (Point((30, 40)), (32, 40)),
        (Quantity(0), 0.001),
    ],
)
def test_a_miss_that_rounding_cannot_explain_is_plainly_wrong(answer, given):
    assert answer.mark(given).feedback == "That is not the right answer."
