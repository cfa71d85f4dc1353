"""Text that is good arithmetic, but may not mean what the arithmetic says."""

import math
import re
from fractions import Fraction

from kinelab_grader.answers._base import UnreadableAnswer
from kinelab_grader.answers._reading.evaluate import constant_value
from kinelab_grader.answers._reading.patterns import DECIMAL
from kinelab_grader.answers._reading.tree import Node, Tree, write

_TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc")
_INVERSE = ("asin", "acos", "atan", "atan2")


def refuse_two_meanings(text: str) -> None:
    """Refuse arithmetic that people also write to mean something else."""
    if mixed := re.fullmatch(r"-?(\d+)-([1-9]\d?)/(2|3|4|8|16)", text):
        whole, top, bottom = map(int, mixed.groups())
        if top < bottom and math.gcd(top, bottom) == 1:
            _refuse(text, f"{whole} and {top}/{bottom}, or a subtraction", "a decimal number")
    power = re.fullmatch(rf"(?:[+-]?{DECIMAL} ?\* ?)?10 ?(-\d\d?)", text) or re.fullmatch(
        r"[+-]?[1-9]\.\d+ ?\* ?10([2-9])", text
    )
    if power:
        _refuse(text, "a power of ten that has lost its ^", f"10^{power[1]} for the power")
    span = re.fullmatch(rf"({DECIMAL})-({DECIMAL})", text)
    if span and float(span[1]) < float(span[2]) <= 1.5 * float(span[1]):
        _refuse(text, "a range or a subtraction", "one number")
    if re.fullmatch(rf"(?:-?{DECIMAL} ?)?\+- ?{DECIMAL}", text):
        _refuse(text, "plus or minus", "one number with one sign")


def _refuse(text: str, meaning: str, advice: str) -> None:
    raise UnreadableAnswer(f"{text[:40]} could be {meaning}. Write {advice}.")


def _holds(tree: Tree, operations: tuple[str, ...]) -> bool:
    return isinstance(tree, Node) and (
        tree.operation in operations or any(_holds(a, operations) for a in tree.arguments)
    )


def refuse_bare_degrees(tree: Tree) -> None:
    """A calculator takes sin(30) in degrees, and Python in radians."""
    if not isinstance(tree, Node):
        return
    if tree.operation in _TRIGONOMETRIC and not _holds(
        angle := tree.arguments[0], ("pi", *_INVERSE)
    ):
        size = constant_value(angle)
        if abs(size) > math.pi / 2:
            name = tree.operation
            raise UnreadableAnswer(
                f"{write(tree)[:40]} could be in degrees or radians. "
                f"Write {name}({size:g}°) or {name}({size:g} rad)."
            )
    for argument in tree.arguments:
        refuse_bare_degrees(argument)


def is_in_radians(tree: Tree) -> bool:
    """Whether ``tree`` is an angle from an inverse function, such as 2 asin(0.3), unconverted."""
    if not isinstance(tree, Node) or tree.operation in _INVERSE:
        return isinstance(tree, Node)
    angles = [argument for argument in tree.arguments if is_in_radians(argument)]
    others = [argument for argument in tree.arguments if argument not in angles]
    if not angles or tree.operation not in ("+", "neg", "*", "/"):
        return False
    if tree.operation != "+":
        return all(isinstance(factor, Fraction) and 0.25 <= abs(factor) <= 4 for factor in others)
    if all(_holds(term, ("pi",)) for term in others):
        return True
    raise UnreadableAnswer("This may add degrees to radians. Work out the angle and give that.")
