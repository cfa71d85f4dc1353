"""Redoing the arithmetic that a worked solution prints."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise

from kinelab_grader.answers import UnreadableAnswer
from kinelab_grader.answers._reading.evaluate import constant_value
from kinelab_grader.answers._reading.names import Vocabulary
from kinelab_grader.answers._reading.parser import parse

_MATHEMATICS = re.compile(r"\$\$(.+?)\$\$|\$(.+?)\$", re.DOTALL)
_NEXT_EQUATION = re.compile(r"\\q?quad|\\\\|\\Rightarrow|\\[lg]eq?\b|\\ne\b|[<>;]|(?<!\\),")
_POWER_OF_TEN = re.compile(r"(\d) *\\times *10\^\{(-?\d+)\}")
_FRACTION = re.compile(r"(-?)\\[dt]?frac\{(\d+)\}\{(\d+)\}")
_NUMBER = re.compile(r"(?<![\d.])(\d+(?:\.\d+)?)(e-?\d+)?")
_SUBSCRIPT = re.compile(r"_(\{[^{}]*\}|\w)")
_UNIT = re.compile(r"\\(text|mathrm)\{[^{}]*\}(\^\d)?\s*$")
_PLAIN = (
    (r"\^\{?\\circ\}?", "°"),
    (r"\\(left|right|[,;! ])|&", " "),
    (r"\\(times|cdot)", "*"),
    (r"\\[dt]?frac(\d)(\d)", r"(\1/\2)*"),
    (r"\\[dt]?frac", "⁄"),
    (r"\\%", "/100"),
    (r"\\", " "),
)
# One side may be in millimeters and the other in meters, or in watts and kilowatts.
_UNIT_STEPS = (1, 1e3, 1e-3)
_NO_SYMBOLS = Vocabulary()


def numbers_in(text: str) -> list[float]:
    """Every number that ``text`` prints, with its sign, in order."""
    text = _POWER_OF_TEN.sub(r"\1e\2", _SUBSCRIPT.sub("", text)).replace("−", "-")
    text = _FRACTION.sub(lambda m: f"{m[1]}{int(m[2]) / int(m[3])!r}", text)
    return [float(found[0]) for found in re.finditer(f"-?{_NUMBER.pattern}", text)]


def false_equations(text: str) -> Iterator[str]:
    """Each pair of sides, both in numbers alone, that differ by more than their rounding."""
    for display, inline in _MATHEMATICS.findall(text):
        for equation in _NEXT_EQUATION.split(" ".join((display or inline).split())):
            sides = [(side, _plain(side)) for side in re.split(r"=|\\approx", equation)]
            numeric = [(side, plain) for side, plain in sides if _value(plain) is not None]
            for (left, plain_left), (right, plain_right) in pairwise(numeric):
                if not _agree(plain_left, plain_right):
                    yield f"{left.strip()} = {right.strip()}"


def _plain(side: str) -> str:
    side = _POWER_OF_TEN.sub(r"\1e\2", _UNIT.sub("", side.strip().removesuffix(".")))
    for pattern, replacement in _PLAIN:
        side = re.sub(pattern, replacement, side)
    return side.strip()


def _value(side: str) -> float | None:
    if re.search(r"(?<![a-z])e(?![a-z^\d-])|^e\b", side):  # an offset, not Euler's number
        return None
    with suppress(UnreadableAnswer):
        return constant_value(parse(side, _NO_SYMBOLS))
    return None


def _agree(left: str, right: str) -> bool:
    a, b = _value(left), _value(right)
    assert a is not None and b is not None
    if math.isclose(a, b, rel_tol=5e-4, abs_tol=1e-9):
        return True
    # The degree sign may be left to one side, or stand after the formula.
    steps = (*_UNIT_STEPS, math.degrees(1), math.radians(1)) if _has_angle(left + right) else None
    slack_a, slack_b = _rounding(left, a), _rounding(right, b)
    return any(abs(a * step - b) <= slack_a * step + slack_b for step in steps or _UNIT_STEPS)


def _has_angle(text: str) -> bool:
    return "°" in text or "arc" in text


def _rounding(side: str, value: float) -> float:
    """How far ``value`` moves if each long or decimal number is off by half its last digit."""
    slack = 0.0
    for found in _NUMBER.finditer(side):
        whole, _, decimals = found[1].partition(".")
        figures = len((whole + decimals).lstrip("0"))
        # A short number is exact, or has lost the zeros that made it up to three figures.
        half_digit = 0.5 * 10.0 ** -(len(decimals) + max(0, 3 - figures))
        if decimals or figures > 2:
            nudged = f"{float(found[1]) + half_digit:.12f}{found[2] or ''}"
            moved = _value(side[: found.start()] + nudged + side[found.end() :])
            slack += abs(moved - value) if moved is not None else math.inf
    return slack
