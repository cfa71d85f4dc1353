"""Decimal commas, and the marks that group digits."""

import re

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.text import quoted

_EITHER_COMMA = re.compile(
    r"(?<![\w.])(?<!\d,)([1-9]\d{0,2})(?:[,，]|\{,\})(\d{3})(?!\d|[.,]\d)", re.ASCII
)
_THOUSANDS_POINT = re.compile(r"(?<![\d.])(?<!\d,)([1-9]\d{0,2})\.(\d{3})(?![\deE]|[.,]\d)")


class AmbiguousComma(UnreadableAnswer):
    """A comma could be a decimal point, or could mark thousands."""


def comma_readings(value: object) -> dict[str, object]:
    """A simplified value that holds 1,500, respelled for each thing that the comma can be."""

    def respelled(item: object, mark: str) -> object:
        if isinstance(item, tuple):
            return tuple(respelled(each, mark) for each in item)
        if isinstance(item, dict):
            return {key: respelled(each, mark) for key, each in item.items()}
        return _EITHER_COMMA.sub(rf"\1{mark}\2", item) if isinstance(item, str) else item

    return {"marking thousands": respelled(value, ""), "a decimal point": respelled(value, ".")}


def without_thousands_point(value: object) -> str | None:
    """The text 10.747 as it is meant in Germany, unless it has a point that must be decimal."""
    if not isinstance(value, str):
        return None
    text, count = _THOUSANDS_POINT.subn(r"\1\2", value)
    return text if count and not re.search(r"\.\d", text) else None


def join_groups(text: str) -> str:
    """``text`` without the spaces, apostrophes and repeated points that mark thousands."""
    groups = r"(?<![\d.,^])\d{1,3}(?:(?:[ _']\d{3})+(?![\d/])|(?:\.\d{3}){2,}(?![\d.,]))"
    return re.sub(groups, lambda number: re.sub(r"\D", "", number[0]), text)


def resolve_commas(text: str) -> str:
    """``text`` with decimal commas as points, and without commas between thousands."""
    return re.sub(r"(?<![\w.])\d[\d.]*,[\d.,]*\d", _resolve_commas, text)


def _resolve_commas(match: re.Match[str]) -> str:
    digits = match[0]
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise AmbiguousComma(
            f"{digits} could be {digits.replace(',', '')} or {digits.replace(',', '.')}. "
            "Write the one you mean, without a comma."
        )
    if re.fullmatch(r"([1-9]\d{0,2}(,\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d+)?", digits):
        return digits.replace(",", "")
    if re.fullmatch(r"(\d+|[1-9]\d{0,2}(\.\d{3})+),\d+", digits):
        return digits.replace(".", "").replace(",", ".")
    raise UnreadableAnswer(f"{quoted(digits)} is not one number. Write it without commas.")
