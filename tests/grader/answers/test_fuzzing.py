"""Seeded fuzzing of the reader."""

import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from kinelab_grader.answers import (
    Angle,
    Choice,
    Choices,
    Count,
    Design,
    Formula,
    Point,
    Quantity,
    Requirement,
)

OPTIONS = ["Yes: it holds", "No", "Link 2", "$P_{13}$"]
FIELDS = {"xA": "mm", "yA": "mm", "crank": int}
ANSWERS = [
    Quantity(2, "rad/s", positive="counterclockwise, same"),
    Quantity(2, "mm", positive="right"),
    Quantity(2),
    Quantity(2, "%"),
    Angle(2, direction=True, positive="counterclockwise"),
    Count(2),
    Point((2, 3)),
    Choice("No", OPTIONS),
    Choices(["No"], OPTIONS),
    Formula("2*a/b"),
    Design(dict.fromkeys(FIELDS, 2), FIELDS, lambda **_: [Requirement("It exists", True)]),
]
FRAGMENTS = [
    *"0129.,;:=()[]{}+-*/^ '°%<≤≈±→←↻|\\$_~，。ABxyij约为个无二十度或向İſ",
    *[
        "2",
        "2.5",
        "1,500",
        "10",
        "1e99",
        " ",
        " ",
        ", ",
        " = ",
        "(2, 3)",
        "xA",
        "crank",
        "No",
        "link ",
    ],
    *[" or ", " so ", " is ", " at ", " to ", " and ", " not ", " since ", " in ", " per ", "i.e."],
    *[" cw", " ccw", " left", " positive", " negative", " below the x axis", " from +y", "顺时针"],
    *[" mm", " rad/s", " rpm", " deg", " min", "ms-1", "two", "none", "sin", "atan(", "pi", "Ans:"],
    *[r"\text{", r"\frac", r"\left|", r"^\circ", r"\sqrt[3]", "**", "ſix", "teeth", "squared"],
]
SEEDED = settings(max_examples=300, derandomize=True, deadline=None)


@SEEDED
@given(st.lists(st.sampled_from(FRAGMENTS), max_size=10).map("".join))
def test_no_text_raises(text):
    for answer in ANSWERS:
        mark = answer.mark(text)
        assert mark.status in ("marked", "blank", "unreadable")
        assert mark.feedback


LEADS = [
    "",
    "approx ",
    "ca. ",
    "约",
    "Ans: ",
    "答：",
    "ω2 = ",
    "v_{B} ≈ ",
    "The answer is ",
    "~",
    "ω3: ",
]
ENDINGS = [
    "",
    ".",
    ";",
    "。",
    " (approx)",
    " (3 s.f.)",
    ", as expected",
    " (see the sketch)",
    " Ans.",
]
SPACES = st.sampled_from(["", " ", "  ", "\u00a0", "\u3000", "\t"])
NUMBERS = st.builds(
    lambda value, spec: format(value, spec),
    st.floats(-1e6, 1e6).filter(lambda value: not 0 < abs(value) < 1e-99),
    st.sampled_from([".0f", ".1f", ".2f", ".4f", ".3e", ".4g"]),
)
UNITS = [
    ("", ""),
    ("%", ""),
    ("rpm", "rad/s"),
    ("N·m", "N*m"),
    ("cm", "mm"),
    ("°", "deg"),
    ("", "N"),
]


@SEEDED
@given(
    NUMBERS,
    st.sampled_from(UNITS),
    st.sampled_from(LEADS),
    st.sampled_from(ENDINGS),
    st.tuples(SPACES, SPACES, SPACES, SPACES),
)
def test_a_hedge_label_or_space_never_changes_a_number(number, units, lead, ending, spaces):
    unit, wanted = units
    form = Quantity(1, wanted).form
    a, b, c, d = spaces
    dressed = f"{a}{lead}{b}{number}{c}{unit}{ending}{d}"
    assert form.read(dressed).value == form.read(f"{number} {unit}").value


@SEEDED
@given(NUMBERS, NUMBERS, st.sampled_from(LEADS), st.sampled_from(ENDINGS), SPACES)
def test_a_hedge_label_or_space_never_changes_a_point(x, y, lead, ending, space):
    dressed = f"{lead}({space}{x},{space}{y}){space}mm{ending}"
    assert Point((0, 0)).form.read(dressed).value == (float(x), float(y))


@SEEDED
@given(
    st.integers(1, 900),
    st.floats(1.05, 10),
    st.sampled_from(
        ["{} or {}", "{}, {}", "{} ({})", "{}; {}", "{}或{}", "{} (maybe {})", "{} and {}"]
    ),
    st.booleans(),
)
def test_two_different_values_never_earn_a_mark(right, factor, pattern, right_first):
    values = [right, round(right * factor) + 1][:: 1 if right_first else -1]
    for answer in (Count(right), Quantity(right), Quantity(right, "mm")):
        assert answer.mark(pattern.format(*values)).credit == 0


@pytest.mark.slow
def test_long_repetitive_text_does_not_hang():
    """Repetition is what makes a pattern backtrack. The timeout only ends a hang."""
    script = f"""
import runpy
names = runpy.run_path({__file__!r})
for piece in names["FRAGMENTS"]:
    for text in ((piece * 990)[:990], "2 " + ((piece + " ") * 990)[:990] + "!"):
        for answer in names["ANSWERS"]:
            answer.mark(text)
"""
    subprocess.run(
        [sys.executable, "-X", "utf8", "-"], input=script.encode(), check=True, timeout=900
    )
