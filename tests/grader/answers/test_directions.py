import pytest

from kinelab_grader.answers import Angle, Count, Quantity, UnreadableAnswer
from kinelab_grader.answers._forms import form_from_data


@pytest.mark.parametrize("kind", [Quantity, Angle, Count])
def test_the_form_carries_the_convention(kind):
    answer = kind(3, positive="counterclockwise, same").expecting(4)
    assert answer.form.to_data()["positive"] == "counterclockwise, same"
    assert form_from_data(answer.form.to_data()) == answer.form
    assert "positive" not in kind(3).form.to_data()
    assert form_from_data(kind(3).form.to_data()) == kind(3).form


@pytest.mark.parametrize("kind", [Quantity, Angle, Count])
@pytest.mark.parametrize("positive", ["ccw", "up, down", "any, up", "up,", None])
def test_an_unknown_convention_is_refused(kind, positive):
    with pytest.raises(ValueError, match="positive is"):
        kind(3, positive=positive)


def cases(table):
    return [
        (positive, value, typed) for positive, value, row in table for typed in row.split(" | ")
    ]


CCW = "counterclockwise"
SIGNED = [
    (
        CCW,
        -6,
        "6 cw | 6 rad/s c.w. | 6 CW | 6cw | 6 rad/s 顺时针 | 6 ↻ | ↻ 6 | -6 (clockwise) | -6 cw",
    ),
    (
        CCW,
        -6,
        "6 rad/s im Uhrzeigersinn | 顺时针6 rad/s | 6 rad/s，方向为顺时针 | 6 rad/s（顺时针方向）",
    ),
    (
        CCW,
        -6,
        "6 rad/s in the clockwise direction | clockwise, 6 | ω (cw) = 6 | 6 (cw) rad/s | 6（顺）",
    ),
    (CCW, -6, "-6 rad/s (6 rad/s cw) | -6, i.e. 6 cw | -6 (ccw positive)"),
    (
        CCW,
        -6,
        "-6 (negative means clockwise) | -6（逆时针为正）"
        " | 6 (taking cw as positive) | -6 (cw is -ve)",
    ),
    (
        CCW,
        -6,
        "6 cw, opposite to the crank | -6 (opposite to the crank) | It turns clockwise at 6 rad/s",
    ),
    (
        CCW,
        -6,
        "-6（负号表示顺时针） | 6 rad/s, so it is clockwise | 6 rad/s - clockwise | 6 (clock wise)",
    ),
    (
        CCW,
        6,
        "6 ccw | 6 ACW | 6 anticlockwise | 6 anti-clockwise | 6 counter clockwise | +6 (c.c.w.)",
    ),
    (CCW, 6, "6 逆时针 | 6 ↺ | 6 gegen den Uhrzeigersinn | 6 im Gegenuhrzeigersinn | 6 (ccw +)"),
    (CCW, 6, "6 ccw (the crank is cw) | +6, since the crank turns cw | 6 anti-cw | n_left = 6"),
    ("clockwise", 6, "6 cw | -6 (ccw positive)"),
    (
        "right",
        -6,
        "6 to the left | 6 ← | ←6 | 6 leftward | 6 向左 | 6 nach links | 6 in the -x direction",
    ),
    (
        "right",
        -6,
        "6 rad/s towards the left | 6，方向水平向左 | 6 沿x轴负方向 | -6 (positive to the right)",
    ),
    (
        "right",
        6,
        "6 → | → 6 | 6 (right) | 6 +x | 6 (+x) | 6 along the positive x axis | 6 nach rechts",
    ),
    ("up", -6, "6 downward | 6 down | 6 ↓ | 6 向下 | 6 nach unten | 6 acting vertically downwards"),
    ("up", 6, "6 upward | 6 向上 | 6 (rounded down)"),
    ("outward", -6, "6 inward | 6 radially inwards | 6 toward the pivot | -6 (toward C)"),
    ("outward", 6, "6 away from C | 6 outwards"),
    ("tension", 6, "6 (T) | 6 tensile | 6 in tension | 6 受拉 | 6 (Zug)"),
    ("tension", -6, "6 (C) | 6 compressive | 6 (compression) | 6（压）"),
    (
        "same",
        6,
        "6 同向 | 6 (same direction as gear 1)"
        " | 6, in the same sense as the input | 6 gleichsinnig",
    ),
    (
        "same",
        -6,
        "6 reversed | 6 (opposite to gear 1) | 6，与轮1转向相反 | -6 (reverse) | 6 gegensinnig",
    ),
    ("same", -6, "-6 (the negative sign shows that it turns in the opposite direction) | 6 反向"),
    ("forward", -6, "6 backward | 6 rückwärts"),
    ("counterclockwise, same", -6, "6 cw | 6 opposite | 6 cw (opposite)"),
    (
        "any",
        6,
        "6 cw | 6 to the left | 6 (compression) | 6 向下 | 6 (opposite to the crank) | 6 toward A",
    ),
]
REFUSED = [
    (CCW, "contradict", "-6 ccw | +6 cw | 6 cw ccw | 6 (negative) ccw"),
    (CCW, "does not settle", "6 (the crank is cw) | 6 left | -6 upward | 6 opposite"),
    (CCW, "which way", "6 opposite to clockwise | 6 not clockwise | 6 (not cw)"),
    (CCW, "contradict|more than one", "6 cw or ccw | 6 cw or 6 ccw"),
    ("outward", "does not settle", "6 toward C"),
    ("counterclockwise, same", "contradict", "6 cw, same direction"),
    ("", "Leave out the direction", "6 cw | -6 (clockwise) | 6 向左 | 6 reversed"),
]


@pytest.mark.parametrize(("positive", "value", "typed"), cases(SIGNED))
def test_direction_words_are_read_through_the_convention(positive, value, typed):
    answer = Quantity(value, "rad/s", positive=positive)
    assert answer.form.read(typed).text == f"{value} rad/s"
    assert answer.mark(typed).credit == 1
    assert "sign is wrong" in answer.expecting(-value).mark(typed).feedback


@pytest.mark.parametrize(("positive", "message", "typed"), cases(REFUSED))
def test_directions_that_do_not_settle_the_sign_are_refused(positive, message, typed):
    with pytest.raises(UnreadableAnswer, match=message):
        Quantity(6, "rad/s", positive=positive).form.read(typed)


def test_a_converted_value_is_read_back_with_its_sign():
    form = Quantity(1, "rad/s", positive=CCW).form
    assert form.read("6.283 rad/s (60 rpm) cw").text == "-6.283 rad/s"
    assert form.read("60 rpm cw").text == "-6.283 rad/s (from -60 rpm)"


def test_a_count_takes_a_direction():
    assert Count(-4, positive=CCW).mark("4 turns clockwise").credit == 1


@pytest.mark.parametrize(
    ("typed", "degrees"),
    [
        *[("30° cw from +x", -30), ("30° below the x axis", -30), ("30° above the -x axis", 150)],
        *[("30° below the negative x-axis", 210), ("30° cw from the +y axis", 60), ("30° cw", -30)],
        *[("30° to the left of the +y axis", 120), ("30° below the horizontal", -30)],
        *[("-110° (ccw from +x)", -110), ("30° from the positive x axis", 30), ("x轴下方30°", -30)],
        *[
            ("330° (30° cw from +x)", 330),
            ("与x轴正向成30°", 30),
            ("30° (measured ccw from x)", 30),
        ],
    ],
)
def test_an_angle_may_name_the_axis_that_it_is_measured_from(typed, degrees):
    assert Angle(0, direction=True, positive=CCW).form.read(typed).value == pytest.approx(degrees)


@pytest.mark.parametrize(
    ("positive", "typed"),
    [(CCW, "30° from the y axis"), (CCW, "30° above the y axis"), ("", "30° below the x axis")],
)
def test_an_axis_that_leaves_the_angle_open_is_refused(positive, typed):
    assert Angle(30, direction=True, positive=positive).mark(typed).status == "unreadable"
