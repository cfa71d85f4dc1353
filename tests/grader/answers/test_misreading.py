"""Words that change an answer are never passed over, and harmless ones cost nothing."""

import pytest

from kinelab_grader.answers import Angle, Count, Point, Quantity

SPEED = Quantity(5, "rad/s", positive="counterclockwise")
LENGTH = Quantity(5, "mm")
HEADING = Angle(30, direction=True, positive="counterclockwise")
RATIO = Quantity(1.666)
POINT = Point((1, 2))


def cases(table):
    return [(answer, typed, *rest) for answer, row, *rest in table for typed in row.split(" | ")]


REFUSED = [
    (SPEED, "5 (could be 6) | 5, probably 6 | 5, no wait 6 | 5 (actually 6) | 5, I mean 6"),
    (SPEED, "5 rad/s clokwise | 5 (clockwize) | 5 conter-clockwise | 5 rad/s sens horaire"),
    (SPEED, "5 (it does not turn ccw) | 5 rad/s against clockwise"),
    (LENGTH, "5 (cm, rounded) | 5, measured in cm | 5 mm a second | 5 mm sq"),
    (RATIO, "1.666 (1 or 2) | 1.666 (or 2 pairs) | 1 or 2 pairs | 1.666 thirds | 1.666 kHz"),
    (Count(0), "I have no idea how many links | 无法确定自由度 | keine Ahnung wie viele Glieder"),
    (Count(3), "3 (3 or 4 links)"),
    (POINT, "(y, x) = (1, 2) | r = 1, θ = 2 | (r, θ) = (1, 2) | (1, 2) x 10 | (1, 2); 3, 4"),
]
READ = [
    (SPEED, "probably 5 | It may be 5 | 5 out of the page | 5 anti-clock", 5),
    (SPEED, "5 rad/s into the page | 5 cw (z out of the page)", -5),
    (Quantity(1, "r/s"), "in rpm: 60 | RPM = 60 | 60 (measured in rpm) | 60 in units of rpm", 1),
    (LENGTH, "Length in cm: 5 | 5 (unit is cm)", 50),
    (LENGTH, "dm = 5 | dm: 5 | m = 5 | 5 mm (may be rounded to 6)", 5),
    (HEADING, "turn: 210 | 210° (third quadrant)", 210),
    (HEADING, "30° south of east", -30),
    (HEADING, "30° West of North", 120),
    (RATIO, "1.666 (1 or 2 pairs in mesh) | 1.666, so one or two pairs | 1.666（1或2对齿）", 1.666),
    (Quantity(38), "38 Hz | 38 per second | 38 1/s | 38 s⁻¹", 38),
    (POINT, "(1, 2), in cm | in cm: (1, 2) | P (cm) = (1, 2)", (10, 20)),
]


@pytest.mark.parametrize(("answer", "typed"), cases(REFUSED))
def test_words_that_change_the_answer_are_refused(answer, typed):
    assert answer.mark(typed).status == "unreadable", answer.form.read(typed)


@pytest.mark.parametrize(("answer", "typed", "value"), cases(READ))
def test_words_are_read_as_they_are_meant(answer, typed, value):
    assert answer.form.read(typed).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("answer", "typed"),
    [
        (Quantity(10747, "N"), "10.747 N"),
        (Quantity(10.747, "kN"), "F = 10.747 N"),
        (Quantity(-1450, "r/min"), "-1.450"),
        (Quantity(10000), "10.000"),
    ],
)
def test_a_point_may_mark_thousands(answer, typed):
    assert answer.mark(typed).credit == 1
    assert "thousands" in answer.mark(typed).feedback


@pytest.mark.parametrize("typed", ["1.5 mm", "1.5000 mm", "1.500 mm (0.15 cm)", "1.600 mm", 1.5])
def test_any_other_point_is_a_decimal_point(typed):
    assert Quantity(1500, "mm").mark(typed).credit == 0


def test_a_bare_number_that_may_be_in_a_larger_unit_earns_nothing():
    mark = Quantity(1500, "mm").mark("1.500")
    assert mark.credit == 0
    assert "1000 times" in mark.feedback
