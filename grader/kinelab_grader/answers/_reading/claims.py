"""The number that one clause claims, in the unit and sign that the part wants."""

import math
import re
from dataclasses import dataclass, replace

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.bearings import Bearing, from_x_axis
from kinelab_grader.answers._reading.clauses import sides
from kinelab_grader.answers._reading.directions import Direction, directed
from kinelab_grader.answers._reading.numbers import read_arithmetic
from kinelab_grader.answers._reading.patterns import DECIMAL
from kinelab_grader.answers._reading.prose import (
    HEDGE,
    NUMBER_START,
    check_noun,
    unit_and_remark,
    unit_in_heading,
    without_lead,
)
from kinelab_grader.answers._reading.text import format_number, unwrap
from kinelab_grader.answers._reading.units import Words, conversion, unit_words

_TURNS: dict[Words, float] = {(("deg", 1),): 360.0, (("rad", 1),): math.tau, (("turn", 1),): 1.0}


@dataclass(frozen=True)
class Wanted:
    """What a part asks for: its unit, its sign convention, and whether it is a count."""

    unit: str = ""
    positive: str = ""
    whole: bool = False

    @property
    def turn(self) -> float:
        """A full turn in this unit, or zero if it is not that of an angle."""
        return _TURNS.get(unit_words(self.unit), 0.0)


@dataclass(frozen=True)
class Stated:
    """A ``value`` as the part wants it, and the ``number`` and ``unit`` that were written."""

    value: float
    number: float
    unit: str = ""
    factor: float = 1.0


@dataclass(frozen=True)
class Claim:
    """A number in one clause, before directions give it a sign."""

    stated: Stated
    signed: bool
    label: str
    wordy: bool
    directions: tuple[Direction, ...] = ()
    bearing: Bearing | None = None
    alternative: bool = False


def in_wanted_unit(number: float, unit: str, wanted: Wanted) -> Stated:
    if wanted.whole:
        check_noun(unit)
        if abs(number - round(number)) > 1e-9:
            raise UnreadableAnswer(f"Give a whole number, not {format_number(number, 10)}.")
        return Stated(number, number)
    factor = conversion(unit, wanted.unit) if unit else 1.0
    return Stated(number * factor, number, unit, factor)


def read_claim(text: str, wanted: Wanted) -> Claim:
    *labels, last = sides(unwrap(text))
    if len(labels) and not NUMBER_START.search(last):  # 3.5 = i
        *labels, last = reversed([*labels, last])
    last = unwrap(last)
    if not wanted.unit and not wanted.whole:
        last = re.sub(rf"({DECIMAL})(?: to | zu |比)({DECIMAL})", _ratio, last)
    lead, rest = without_lead(last, wanted.whole)
    rest = unwrap(rest)
    number, tail = read_arithmetic(rest, angle=bool(wanted.turn))
    if wanted.whole:
        unit = remark = tail
    else:
        unit, remark = unit_and_remark(tail, wanted.unit)
        unit = unit or unit_in_heading(lead or "".join(labels[:1]), wanted.unit)
    wordy = bool(re.sub(rf"{HEDGE}|[ :]", "", lead + remark))
    signed = number < 0 or rest.startswith("+")
    return Claim(in_wanted_unit(number, unit, wanted), signed, "".join(labels[:1]), wordy)


def _ratio(match: re.Match[str]) -> str:
    """3 to 1 is a ratio, but 3 to 4 may be a range."""
    is_ratio = "比" in match[0] or float(match[1]) > float(match[2]) or float(match[2]) == 1
    return f"{match[1]}:{match[2]}" if is_ratio else match[0]


def with_sign(claim: Claim, wanted: Wanted) -> Stated:
    value, directions = claim.stated.value, list(claim.directions)
    if claim.bearing and value < 0:  # "-110° ccw from +x" says how the angle is measured
        directions = [replace(d, rule=d.rule or d.sense == "counterclockwise") for d in directions]
    value = directed(value, claim.signed, directions, wanted.positive)
    if claim.bearing:
        value = from_x_axis(value, wanted.turn, claim.bearing, bool(directions), wanted.positive)
    if value == claim.stated.value:
        return claim.stated
    return replace(claim.stated, value=value + 0.0, number=value / claim.stated.factor)
