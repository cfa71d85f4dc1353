"""Reading one number and its unit, from text or from a value."""

import math
import re
from fractions import Fraction

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.evaluate import constant_value
from kinelab_grader.answers._reading.markup import plain
from kinelab_grader.answers._reading.names import Vocabulary
from kinelab_grader.answers._reading.parser import NUMBER, parse
from kinelab_grader.answers._reading.patterns import DECIMAL
from kinelab_grader.answers._reading.separators import join_groups, resolve_commas
from kinelab_grader.answers._reading.text import quoted, right_hand_side
from kinelab_grader.answers._reading.traps import (
    is_in_radians,
    refuse_bare_degrees,
    refuse_two_meanings,
)
from kinelab_grader.answers._reading.tree import FUNCTIONS
from kinelab_grader.answers._transport.values import Expression, Measured

_NO_SYMBOLS = Vocabulary()
NAMED = rf"(?i:pi(?![a-qs-z])|(?:arc)?(?:{'|'.join(FUNCTIONS)}|ln)(?=\s*[(\d^{{])(?<!sec))"
"""The constant and the functions that a number may hold."""

_ARITHMETIC = re.compile(rf"{NUMBER}|{NAMED}|[π√⁄\s+\-*/^:,(){{}}\[\]]")
_DEGREE = r"(?:°|度|(?i:deg(?:ree)?s?|grad)\.?)"
_SEXAGESIMAL = re.compile(
    rf"([+-]?) ?(\d+) ?{_DEGREE} ?(?=\d)"
    rf"(?:({DECIMAL}) ?(?:'(?!')|分|min(?:ute)?[sn]?\b|$))? ?"
    rf"(?:({DECIMAL}) ?(?:''|秒|se[ck](?:ond|unde)?[sn]?\b))?(?! ?[\d.])"
)
_TRIGONOMETRIC = r"(?:sin|cos|tan|cot)(?:\^\(?\d\)?)?[ ({]{0,3}-?"


def read_number(value: object) -> tuple[float, str]:
    """A finite real number and its unit, if it has one, from a simplified value."""
    match value:
        case bool():
            raise UnreadableAnswer(f"Give a number, not {value}.")
        case float() if not math.isfinite(value):
            raise UnreadableAnswer(f"Give a finite number, not {value}.")
        case float() if 1e-99 < abs(value) < 1e99:
            return float(value), ""
        case int() | float() | Fraction():
            return constant_value(Fraction(value)), ""
        case Expression(tree):
            return constant_value(tree), ""
        case Measured(magnitude, unit) if not isinstance(magnitude, str):
            return read_number(magnitude)[0], unit
        case str():
            return read_arithmetic(right_hand_side(plain(value)))
        case (only,):
            return read_number(only)
        case (int(whole), int() | float() as rest) if rest >= 0:
            raise UnreadableAnswer(_comma_advice(whole, rest))
    raise UnreadableAnswer("Give one number, with no comma in it.")


def _comma_advice(whole: int, rest: float) -> str:
    """For ``1,500`` typed in a code cell, which is the tuple (1, 500)."""
    digits = f"{rest:g}" if rest else "000"
    readings = [] if "." in digits else [f"{whole}.{digits} with a decimal point"]
    if whole and len(digits.partition(".")[0]) == 3:
        readings.append(f"{whole}{digits} without the comma")
    advice = f"Write {', or '.join(readings)}." if readings else "Give one."
    return f"Python reads a comma as separating two numbers. {advice}"


def read_arithmetic(text: str, angle: bool = False) -> tuple[float, str]:
    """The value of the arithmetic that starts plain ``text``, and the words that follow it.

    If an ``angle`` is wanted, arctan(0.5) is known to be in radians.
    """
    text = _respelled(text, angle)
    if (parts := _SEXAGESIMAL.match(text)) and (parts[3] or parts[4]):
        degrees, minutes, seconds = (constant_value(Fraction(p or 0)) for p in parts.groups()[1:])
        if max(minutes, seconds) >= 60:
            raise UnreadableAnswer("The minutes and seconds of an angle must be below 60.")
        size = degrees + minutes / 60 + seconds / 3600
        return -size if parts[1] == "-" else size, f"° {text[parts.end() :]}".strip()
    if re.fullmatch(r"[+-]?(\s*[\d.]+\s*°\s*[+-])+\s*[\d.]+\s*°", text):
        text = text.replace("°", "") + "°"  # 180° - 30°
    number, unit = _split_unit(text)
    if not number:
        raise not_a_number(text)
    refuse_two_meanings(number)
    tree = parse(number, _NO_SYMBOLS)
    refuse_bare_degrees(tree)
    if angle and re.fullmatch(f"{_DEGREE}?", unit) and is_in_radians(tree):
        unit = "rad"
    return constant_value(tree), unit


def not_a_number(text: str) -> UnreadableAnswer:
    return UnreadableAnswer(f"{quoted(text)} is not a number. Write it as in 12.5 or -3/7.")


def _respelled(text: str, angle: bool) -> str:
    """Habits of handwriting and of keyboards, as the parser takes them."""
    text = re.sub(r"(?<=[\d)]) ?[xX] ?(?=[\d(])", "*", text)
    text = resolve_commas(join_groups(text))
    text = re.sub(r"^([+-]?)(\d+) (\d\d?)/(\d\d?)(?![\d.])", _mixed_number, text)
    if angle or not text.startswith("10^"):  # a raised zero or o stands in for the degree sign
        text = re.sub(
            rf"^([+-]? ?{DECIMAL})(?: ?\^(?:[0o]|[({{][0o][)}}])|o)(?![\w.*])", r"\1°", text
        )
    text = re.sub(rf"({_TRIGONOMETRIC}{DECIMAL}) ?{_DEGREE}", r"\1°", text)
    return re.sub(rf"({_TRIGONOMETRIC})({DECIMAL}) ?rad(?= ?\))", r"\1(\2*180/pi)°", text)


def _mixed_number(match: re.Match[str]) -> str:
    sign, whole, top, bottom = match.groups()
    return f"{sign}({whole}+{top}/{bottom})" if int(top) < int(bottom) else match[0]


def _split_unit(text: str) -> tuple[str, str]:
    """Cut ``text`` where the arithmetic ends."""
    end = 0
    while True:
        if token := _ARITHMETIC.match(text, end):
            end = token.end()
        elif text[end : end + 1] == "°" and re.search(
            rf"{_TRIGONOMETRIC}(?:{DECIMAL}|\({DECIMAL}\*180/pi\))$", text[max(0, end - 60) : end]
        ):
            end += 1
        else:
            break
    if end == len(text):
        return text, ""
    # These belong to the unit: 5 (mm), 5 1/s, 5/s, and a LaTeX fraction of units.
    lead = re.search(
        r"(?:(?<=[\dπi)])\s*[(\[]\s*1\s*/|(?<=[\dπi)])\s+1\s*/|⁄ ?\{|[(\[/])?\s*$", text[:end]
    )
    cut = lead.start() if lead else end
    return text[:cut].strip().removesuffix("*"), text[cut:].strip()
