"""Finding the two coordinates of a point in typed text."""

import re
from typing import NamedTuple

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.markup import plain
from kinelab_grader.answers._reading.patterns import (
    ALTERNATIVE,
    DECIMAL,
    FREE_DIGIT,
    REASON,
    UNIT_INTRO,
    words,
)
from kinelab_grader.answers._reading.prose import (
    COPULA,
    HEDGE,
    NUMBER_START,
    check_lead,
    unit_in_heading,
)
from kinelab_grader.answers._reading.text import bracketed, split_outside_brackets, unwrap
from kinelab_grader.answers._reading.unit_names import is_unit

AND = rf"{words('and|und', '和')}|&"
_SEPARATORS = (
    *(rf"[,;]? ?(?:{AND})", ";", r"\|", r",\s", r",(?=[^\d.])", r"\s/\s|/(?=-)"),
    *(r"\s(?=[A-Za-z]\w* ?[=:])", r"(?<=\w)\s+(?=[+-]?\.?\d)(?!\d{3},)", ",", "/"),
)
_TERM = rf"([+-]?) ?({DECIMAL}(?:,\d+)?)? ?\*? ?(?:([ij])\^?|e_?([xy]))"
_VECTOR = re.compile(rf"(?:{_TERM})(?: ?(?=[+-]){_TERM})?(?![a-z])")
_OTHER_AXES = re.compile(
    r"[^=]*?(?<!\w)(?:y ?, ?x\)? ?=|[rρ](?: ?=[^=]*)?, ?(?:[θφ]|theta|phi)\)? ?=)"
)
_REMARK = rf",? (?:i\.e\.|{REASON}|{words('so|which|on|that is')}) "


class Pair(NamedTuple):
    """Two coordinates, x first, and a ``unit`` that was written after both."""

    values: object
    unit: str = ""
    y_last: bool = False
    """Whether a unit after y serves x too, as in "1.25, -4 cm"."""


def coordinates(typed: str, wanted: str) -> list[Pair]:
    """Each statement of the point in ``typed``, for a part whose unit is ``wanted``."""
    text = re.sub(r"<([^<>]*,[^<>]*)>", r"(\1)", plain(typed)).replace(")^T", ")")
    text = text.translate(str.maketrans("îĵ", "ij", "\u0302"))
    if _OTHER_AXES.match(text):
        raise UnreadableAnswer("Give the coordinates x and y, in that order.")
    spans = [(start, end) for start, end in bracketed(text) if _is_pair(text, start, end)]
    lead = text[: spans[0][0]] if spans else ""
    if spans and not re.search(FREE_DIGIT, re.split(f"=|{COPULA}", lead)[-1]):
        check_lead(re.sub("- ?$", "*", lead))  # -(1, 2) is not (1, 2)
        following = [start for start, _ in spans[1:]] + [len(text)]
        unit = unit_in_heading(lead, wanted)
        return [
            _as_pair(text[start:end], _tail(text[end:until]) or unit)
            for (start, end), until in zip(spans, following, strict=True)
        ]
    text = re.split(_REMARK, _without_heading(unwrap(text)))[0]
    enclosed = re.fullmatch(r"(\(.*\)|\[.*\]) ?([^\W\d].*)", text)
    text, tail = (
        enclosed.groups() if enclosed and unwrap(enclosed[1]) != enclosed[1] else (text, "")
    )
    return [_from_vector(unwrap(text), tail) or _as_pair(text, tail)]


def _as_pair(text: str, unit: str) -> Pair:
    return Pair(pair(text), unit, y_last=_axis(unwrap(text)) != "y")


def pair(text: str) -> list[str]:
    """The pieces of "(x, y)", x first. There are two if it is a pair."""
    text = unwrap(text)
    splits = (split_outside_brackets(text, separator) for separator in _SEPARATORS)
    pieces = next((pieces for pieces in splits if len(pieces) == 2), [text])
    if re.fullmatch(r"-?\d+,\d+/\d{2,}", text):  # x/y, as written in Germany, or a fraction
        raise UnreadableAnswer("Put a semicolon between the two coordinates.")
    if len(pieces) == 2:
        axes = [_axis(piece) for piece in pieces]
        if axes[0] and axes[0] == axes[1]:
            raise UnreadableAnswer(f"{axes[0]} is given twice. Give x and y.")
        if axes[0] == "y" or axes[1] == "x":
            pieces.reverse()
    return pieces


def _axis(piece: str) -> str:
    """The axis that a label such as y, xA or R_{12x} names."""
    label = re.match(r"([\w{}']+) ?[=:]", piece)
    axis = label and re.search(r"^[xyq]|[xy]\}?$", label[1].lower())
    return axis[0][0].replace("q", "y") if axis else ""


def _is_pair(text: str, start: int, end: int) -> bool:
    if re.match(r" ?[-+*/^,] ?[\d(]", text[end:]) or re.search(r"[\d)] ?[-+*/^] ?$", text[:start]):
        return False
    pieces = pair(text[start:end])
    return len(pieces) == 2 and all(map(NUMBER_START.search, pieces))


def _tail(text: str) -> str:
    if re.search(rf"{ALTERNATIVE}.*{FREE_DIGIT}|^[,;] ?-?\d", text):
        raise UnreadableAnswer("Give a single point.")
    apart = re.fullmatch(rf", ?(?:{UNIT_INTRO})?(\w+)", text)
    if apart and is_unit(apart[1]):
        return apart[1]
    return re.split(rf"[=,;]|{ALTERNATIVE}|{_REMARK}", text)[0].strip()


def _without_heading(text: str) -> str:
    """Drop "P13:" from "P13: x = 1, y = 2", and "P =" from "P = 1, 2"."""
    heading = re.match(rf"(.*?)(?:[=:]|{COPULA}(?: at)?|{HEDGE})[ :]*", text)
    if not heading or re.search(FREE_DIGIT, heading[1]):
        return text
    rest = text[heading.end() :]
    labels_one = _axis(text) and "," not in heading[1]
    if not re.match(r"[^\d]\w* ?[=:]", rest) and labels_one:
        return text
    check_lead(heading[0])
    return _without_heading(rest) if len(rest) < 200 else rest


def _from_vector(text: str, tail: str) -> Pair | None:
    """The coordinates of 12.5i - 40j, or of the complex number 12.5 - 40j."""
    text = re.sub(
        rf"^([+-]?{DECIMAL}) ?([+-]) ?(?:({DECIMAL}) ?[ij]|[ij] ?({DECIMAL}))", r"\1i\2\3\4j", text
    )
    if not (vector := _VECTOR.match(text)):
        return None
    parts: dict[str, str] = {}
    for sign, size, unit_vector, axis in (vector.groups()[:4], vector.groups()[4:]):
        if name := axis or {"i": "x", "j": "y"}.get(unit_vector):
            if name in parts:
                return None
            parts[name] = sign + (size or "1")
    if len(parts) == 1 and not vector[2]:
        return None
    return Pair([parts.get("x", "0"), parts.get("y", "0")], tail or text[vector.end() :].strip())
