"""The one value that a student's words state, however many clauses they run to."""

import re
from dataclasses import replace
from functools import lru_cache

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.agreement import agree, last_place
from kinelab_grader.answers._reading.bearings import Bearing, take_bearing
from kinelab_grader.answers._reading.claims import (
    Claim,
    Stated,
    Wanted,
    in_wanted_unit,
    read_claim,
    with_sign,
)
from kinelab_grader.answers._reading.clauses import ROUNDED_TO, Clause, clauses, sides
from kinelab_grader.answers._reading.directions import Direction, of_the_answer, take_directions
from kinelab_grader.answers._reading.markup import plain
from kinelab_grader.answers._reading.number_words import COUNTED, in_digits
from kinelab_grader.answers._reading.numbers import not_a_number, read_number
from kinelab_grader.answers._reading.patterns import ALTERNATIVE, FREE_DIGIT, UNIT_INTRO, words
from kinelab_grader.answers._reading.prose import (
    NUMBER_START,
    changes_size,
)
from kinelab_grader.answers._reading.separators import AmbiguousComma
from kinelab_grader.answers._reading.text import quoted
from kinelab_grader.answers._reading.unit_names import is_unit
from kinelab_grader.answers._reading.units import conversion, converts

_PLAIN = re.compile(r"(-?[0-9]{1,20}(?:\.[0-9]{1,20})?(?:e-?[0-9])?) ?(.*)")
# In "1.666 (1 or 2 pairs in mesh)", the "or" offers no second answer.
_A_FEW_THINGS = re.compile(
    rf"(?<![\d.])(?<!\d,)(?:\d|one|ein) ?(?:{ALTERNATIVE}) ?(?:\d|two|zwei) ?[个对]?(?={COUNTED})"
)


def read_stated(given: object, wanted: Wanted) -> Stated:
    """The value of a simplified answer."""
    if isinstance(given, tuple) and len(given) == 1:
        return read_stated(given[0], wanted)
    if not isinstance(given, str):
        return in_wanted_unit(*read_number(given), wanted)
    simple = _PLAIN.fullmatch(given)
    if simple and simple[2].replace("°", "deg").replace("*", "·") in ("", wanted.unit):
        return in_wanted_unit(float(simple[1]) + 0.0, simple[2], wanted)
    return _read_text(given, wanted)


@lru_cache(maxsize=1024)
def _read_text(given: str, wanted: Wanted) -> Stated:
    text = plain(given)
    if wanted.unit in ("mm", "cm", "m"):  # the draftsman's signs for a diameter and a radius
        text = re.sub(r"(?<!\w)[ØøΦφ⌀∅R](?=[\d.,]+ ?(?:[cm]?m)?$)", "", text)
    if wanted.whole:  # 12.8, say 13
        text = re.sub(rf"(?<=\.\d)(\d*),? ?(?:so )?{ROUNDED_TO} ?(?=\d)", r"\1 = ", text)
    elif number := NUMBER_START.search(text):
        text = text[: number.end()] + _A_FEW_THINGS.sub("some ", text[number.end() :])
    claims: list[Claim] = []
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
            loose += of_the_answer(clause.text, directions)
            bearing = bearing or axis
            continue
        concludes = clause.role == "conclusion" or len(sides(rest)) > 2
        if concludes and len({c.label for c in claims} - {"", claim.label}) > 1:
            claims = []  # n = 5, p = 7, so F = 1
        alternative = clause.role == "alternative"
        claims.append(
            replace(claim, directions=tuple(directions), bearing=axis, alternative=alternative)
        )
    if not claims:
        raise failure or not_a_number(text)
    first = claims[0]
    if 0 < wanted.turn / 4 < abs(first.stated.value):  # "320° (down and right)" needs no sign
        loose = [direction for direction in loose if "clockwise" in direction.sense]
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


def _claim_in(clause: Clause, earlier: list[Claim], text: str, wanted: Wanted) -> Claim | None:
    """The value that ``clause`` offers as the answer, or None if it is only a remark."""
    body, role = clause.text, clause.role
    if not re.search(FREE_DIGIT, body) and (body.lower() != "no" or body == text):
        body = re.sub(words("minus|negative") + r" (?=\d)|负(?=\d)", "-", in_digits(body))
    if earlier and role != "reason":
        unitless = not earlier[-1].stated.unit and not wanted.whole
        if changes_size(body) or (unitless and _names_other_unit(body, wanted)):
            raise UnreadableAnswer(f"Write {quoted(body)} as part of the number or its unit.")
    offer = re.search(ALTERNATIVE, body)
    if offer and (role == "aside" or (role == "reason" and not offer.start())):
        body, role = body[offer.end() :].strip(), "alternative"
    if role == "reason" or not NUMBER_START.search(body) or (role == "aside" and not earlier):
        return None
    try:
        claim = read_claim(body, wanted)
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


def _names_other_unit(remark: str, wanted: Wanted) -> bool:
    """Whether a remark such as "in cm, rounded" names a unit that is not the one asked for."""
    pieces = (re.sub(f"^(?:{UNIT_INTRO})", "", piece.strip()) for piece in remark.split(","))
    return any(
        not (converts(piece, wanted.unit) and conversion(piece, wanted.unit) == 1)
        for piece in pieces
        if is_unit(piece) and not NUMBER_START.search(piece)
    )


def _agreed(claims: list[Claim], wanted: Wanted) -> Stated | None:
    """The most exact of the values, if all are the same but for rounding."""
    values = [with_sign(claim, wanted) for claim in claims]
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
