"""The one value that a student's words state, in the unit and sign that the part wants."""

import math
import re
from dataclasses import dataclass, replace
from functools import lru_cache

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.agreement import agree, last_place
from kinelab_grader.answers._reading.bearings import Bearing, from_x_axis, take_bearing
from kinelab_grader.answers._reading.clauses import Clause, clauses, sides
from kinelab_grader.answers._reading.directions import Direction, directed, take_directions
from kinelab_grader.answers._reading.markup import plain
from kinelab_grader.answers._reading.number_words import in_digits
from kinelab_grader.answers._reading.numbers import not_a_number, read_arithmetic, read_number
from kinelab_grader.answers._reading.patterns import ALTERNATIVE, DECIMAL, FREE_DIGIT, words
from kinelab_grader.answers._reading.prose import (
    HEDGE,
    NUMBER_START,
    changes_size,
    check_noun,
    unit_and_remark,
    without_lead,
)
from kinelab_grader.answers._reading.separators import AmbiguousComma
from kinelab_grader.answers._reading.text import format_number, quoted, unwrap
from kinelab_grader.answers._reading.unit_names import is_unit
from kinelab_grader.answers._reading.units import conversion, converts, unit_words

_PLAIN = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:e-?[0-9])?) ?(.*)")
_TURNS = {(("deg", 1),): 360.0, (("rad", 1),): math.tau, (("turn", 1),): 1.0}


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
class _Claim:
    """A number in one clause, before directions give it a sign."""

    stated: Stated
    signed: bool
    label: str
    wordy: bool
    directions: tuple[Direction, ...] = ()
    bearing: Bearing | None = None
    alternative: bool = False


def read_stated(given: object, wanted: Wanted) -> Stated:
    """The value of a simplified answer."""
    if isinstance(given, tuple) and len(given) == 1:
        return read_stated(given[0], wanted)
    if not isinstance(given, str):
        return _converted(*read_number(given), wanted)
    simple = _PLAIN.fullmatch(given)
    if simple and simple[2].replace("°", "deg").replace("*", "·") in ("", wanted.unit):
        return _converted(float(simple[1]) + 0.0, simple[2], wanted)
    return _read_text(given, wanted)


def _converted(number: float, unit: str, wanted: Wanted) -> Stated:
    if wanted.whole:
        check_noun(unit)
        if abs(number - round(number)) > 1e-9:
            raise UnreadableAnswer(f"Give a whole number, not {format_number(number, 10)}.")
        return Stated(number, number)
    factor = conversion(unit, wanted.unit) if unit else 1.0
    return Stated(number * factor, number, unit, factor)


@lru_cache(maxsize=1024)
def _read_text(given: str, wanted: Wanted) -> Stated:
    text = plain(given)
    if wanted.unit in ("mm", "cm", "m"):  # the draftsman's signs for a diameter and a radius
        text = re.sub(r"(?<!\w)[ØøΦφ⌀∅R](?=[\d.,]+ ?(?:[cm]?m)?$)", "", text)
    claims: list[_Claim] = []
    loose: list[Direction] = []
    bearing: Bearing | None = None
    failure: UnreadableAnswer | None = None
    for clause in clauses(text, wanted.unit):
        rest, axis = take_bearing(clause.text) if wanted.turn else (clause.text, None)
        rest, directions = take_directions(rest, wanted.positive)
        try:
            claim = _claim_in(Clause(rest, clause.role), claims, text, wanted)
        except _OtherQuantity as error:
            claim, failure = None, failure or UnreadableAnswer(str(error))
        if claim is None:
            loose += directions
            bearing = bearing or axis
            continue
        if clause.role == "conclusion" and len({c.label for c in claims} - {""}) > 1:
            claims = []  # n = 5, p = 7, so F = 1
        alternative = clause.role == "alternative"
        claims.append(
            replace(claim, directions=tuple(directions), bearing=axis, alternative=alternative)
        )
    if not claims:
        raise failure or not_a_number(text)
    first = claims[0]
    claims[0] = replace(
        first, directions=(*first.directions, *loose), bearing=first.bearing or bearing
    )
    # In "5 rad/s (48 rpm) cw", one direction serves both numbers.
    shared = tuple(direction for claim in claims for direction in claim.directions)
    for reading in (claims, [replace(claim, directions=shared) for claim in claims]):
        if stated := _agreed(reading, wanted):
            return stated
    raise _several(text)


class _OtherQuantity(UnreadableAnswer):
    """A labeled value that cannot be the answer. It is working, if the answer is there too."""


def _several(text: str) -> UnreadableAnswer:
    return UnreadableAnswer(
        f"{quoted(text)} gives more than one value. Give a single number, with its unit if any."
    )


def _claim_in(clause: Clause, earlier: list[_Claim], text: str, wanted: Wanted) -> _Claim | None:
    """The value that ``clause`` offers as the answer, or None if it is only a remark."""
    body, role = clause.text, clause.role
    if not re.search(FREE_DIGIT, body) and (body.lower() != "no" or body == text):
        body = re.sub(words("minus|negative") + r" (?=\d)|负(?=\d)", "-", in_digits(body))
    if earlier and role != "reason":
        unitless = not earlier[-1].stated.unit and not wanted.whole
        bare_unit = is_unit(body.removeprefix("in ")) and not NUMBER_START.search(body)
        if changes_size(body) or (unitless and bare_unit and not _restates(body, wanted)):
            raise UnreadableAnswer(f"Write {quoted(body)} as part of the number or its unit.")
    if role in ("aside", "reason") and (offer := re.search(ALTERNATIVE, body)):
        if role == "aside" or not offer.start():
            body, role = body[offer.end() :].strip(), "alternative"
    if role == "reason" or not NUMBER_START.search(body) or (role == "aside" and not earlier):
        return None
    try:
        claim = _claim(body, wanted)
    except UnreadableAnswer as error:
        if earlier and role in ("aside", "conclusion"):
            return None
        if role == "alternative" or isinstance(error, AmbiguousComma):
            raise
        if len(sides(body)) > 1 or (earlier and not NUMBER_START.match(body.lstrip("+-"))):
            raise _OtherQuantity(str(error)) from None
        raise
    if not earlier or role == "alternative":
        return claim
    if role == "aside" and claim.label not in ("", earlier[0].label):
        return None
    spelled = body != clause.text
    if claim.wordy and (role != "statement" or spelled or not NUMBER_START.match(body)):
        return claim if claim.label and role == "statement" else None
    return claim


def _restates(unit: str, wanted: Wanted) -> bool:
    """Whether a remark such as ", in mm" only names the unit that was asked for."""
    unit = unit.removeprefix("in ")
    return converts(unit, wanted.unit) and conversion(unit, wanted.unit) == 1


def _claim(text: str, wanted: Wanted) -> _Claim:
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
        heading = re.search(r"(?:[(\[]| in )([^()\[\]]+)[)\]]?:?$", lead or "".join(labels[:1]))
        if heading and not unit and is_unit(heading[1]) and converts(heading[1], wanted.unit):
            unit = heading[1]  # v (km/h) = 9
    wordy = bool(re.sub(rf"{HEDGE}|[ :]", "", lead + remark))
    signed = number < 0 or rest.startswith("+")
    return _Claim(_converted(number, unit, wanted), signed, "".join(labels[:1]), wordy)


def _ratio(match: re.Match[str]) -> str:
    """3 to 1 is a ratio, but 3 to 4 may be a range."""
    is_ratio = "比" in match[0] or float(match[1]) > float(match[2]) or float(match[2]) == 1
    return f"{match[1]}:{match[2]}" if is_ratio else match[0]


def _signed(claim: _Claim, wanted: Wanted) -> Stated:
    value, directions = claim.stated.value, list(claim.directions)
    if claim.bearing and value < 0:  # "-110° ccw from +x" says how the angle is measured
        directions = [replace(d, rule=d.rule or d.sense == "counterclockwise") for d in directions]
    value = directed(value, claim.signed, directions, wanted.positive)
    if claim.bearing:
        value = from_x_axis(value, wanted.turn, claim.bearing, bool(directions), wanted.positive)
    if value == claim.stated.value:
        return claim.stated
    return replace(claim.stated, value=value + 0.0, number=value / claim.stated.factor)


def _agreed(claims: list[_Claim], wanted: Wanted) -> Stated | None:
    """The most exact of the values, if all are the same but for rounding."""
    values = [_signed(claim, wanted) for claim in claims]
    if wanted.unit == "%" and any(v.unit for v in values):  # 97.1 % (0.971)
        values = [
            v if v.unit or abs(v.value) > 1 else Stated(100 * v.value, v.value, "", 100)
            for v in values
        ]
    best, *others = values
    for claim, other in zip(claims[1:], others, strict=True):
        both = best.value, other.value
        places = last_place(best.number) * best.factor, last_place(other.number) * other.factor
        converted = best.factor != other.factor
        if claim.alternative:  # "12 or 12.4" is two tries
            places = min(places[0], 0.01 * abs(both[0])), min(places[1], 0.01 * abs(both[1]))
        if not agree(both, (0, 0) if wanted.whole else places, converted, wanted.turn):
            return None
        if places[1] < places[0] / 2 and agree(both, places, converted):
            best = other
    return best
