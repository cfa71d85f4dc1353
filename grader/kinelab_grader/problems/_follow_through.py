"""Whether an answer follows from the student's own earlier ones."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from inspect import signature
from typing import Any

from kinelab_grader.answers import Angle, Answer, Count, Design, Point, Quantity
from kinelab_grader.answers._quantity import ROUNDING_NOISE
from kinelab_grader.problems._model import Part
from kinelab_grader.problems._plausible import is_possible, size

CARRIED_FIGURES = 3
_USUAL_TOLERANCE = 0.01
_LOOSEST_TOLERANCE = 0.05

Route = Callable[..., Any]


@dataclass(frozen=True)
class Own:
    """A student's value. If it earned its marks, ``unrounded`` is the value that it stood for."""

    value: Any
    unrounded: Any = None


def routes(part: Part) -> list[Route]:
    """Each way to compute ``part`` from earlier parts."""
    return [route for route in (part.follow_through, *part.other_routes) if route]


def keys_of(route: Route) -> list[str]:
    return list(signature(route).parameters)


def earlier_keys(part: Part) -> list[str]:
    """The keys of the parts that this one follows through from."""
    return list(dict.fromkeys(key for route in routes(part) for key in keys_of(route)))


def right_value(answer: Answer) -> Any:
    """The right answer, in the shape in which a student's is read."""
    if isinstance(answer, Quantity | Angle | Count | Point):
        return answer.value
    return answer.form.read(answer.reference()).value


def follows(
    part: Part, given: object, own: Mapping[str, Own], answers: Mapping[str, Answer]
) -> Answer | None:
    """The answer that the student's ``own`` values lead to, if ``given`` is that.

    A route needs at least one of them. It takes any other earlier part at its right value.
    """
    for route in routes(part):
        keys = keys_of(route)
        if not (used := {key: own[key] for key in keys if key in own}):
            continue
        others = {key: right_value(answers[key]) for key in keys if key not in used}
        for carried in _ways_to_carry(used):
            expected = leads_to(part, route, others | carried)
            if expected is not None and expected.mark(given).credit == 1:
                return expected
    return None


def unwritten(part: Part, own: Mapping[str, Own], answers: Mapping[str, Answer]) -> dict[str, Own]:
    """What a student who left ``part`` blank would have found, so that a chain can pass it."""
    route = part.follow_through
    if route is None or isinstance(part.answer, Design) or own.keys().isdisjoint(keys_of(route)):
        return {}
    values = {k: own[k].value if k in own else right_value(answers[k]) for k in keys_of(route)}
    if (found := leads_to(part, route, values)) is None:
        return {}
    value = right_value(found)
    return {part.key: Own(value, value)} if is_possible(part, value) else {}


def leads_to(part: Part, route: Route, values: Mapping[str, Any]) -> Answer | None:
    """The answer to ``part`` if the earlier parts had these ``values``."""
    try:
        value = route(**values)
        return None if value is None else expecting(part.answer, value)
    except (ArithmeticError, ValueError, TypeError, LookupError):
        # The values describe no mechanism: a zero ratio, the root of a negative, no such gear.
        return None


def expecting(answer: Answer, value: Any) -> Answer:
    """``answer`` moved to ``value``, with a tolerance in proportion to that."""
    if isinstance(answer, Design):
        return replace(answer, check=value)
    if isinstance(answer, Count):
        return answer.expecting(round(value))
    moved = answer.expecting(value)
    if not isinstance(moved, Quantity | Angle | Point) or getattr(moved, "direction", False):
        return moved
    share = max(moved.tolerance, moved.absolute / max(size(right_value(answer)), ROUNDING_NOISE))
    return replace(
        moved,
        tolerance=max(moved.tolerance, min(share, _USUAL_TOLERANCE)),
        absolute=min(moved.absolute, _LOOSEST_TOLERANCE * size(moved.value)),
    )


def _ways_to_carry(own: Mapping[str, Own]) -> Iterator[dict[str, Any]]:
    """A student may work on with fewer digits than they typed, or with more."""
    typed = {key: each.value for key, each in own.items()}
    kept = {key: e.value if e.unrounded is None else e.unrounded for key, e in own.items()}
    rounded = {key: to_figures(value) for key, value in kept.items()}
    ways = [typed, kept, rounded, {key: to_figures(value) for key, value in typed.items()}]
    for key, each in own.items():
        ways += [typed | {key: rounded[key]}, kept | {key: rounded[key]}]
        if each.unrounded is None:
            ways += [kept | {key: value} for value in _before_rounding(each.value)]
    return (way for index, way in enumerate(ways) if way not in ways[:index])


def to_figures(value: Any) -> Any:
    """A number or a point to three significant figures. Anything else stays as it is."""
    if isinstance(value, tuple):
        return tuple(map(to_figures, value))
    return float(f"{value:.{CARRIED_FIGURES}g}") if isinstance(value, float) else value


def _before_rounding(value: Any) -> list[float]:
    """Numbers that a calculator may have shown when the student wrote down ``value``."""
    if not isinstance(value, float) or not value or to_figures(value) != value:
        return []
    last_digit = 10.0 ** (math.floor(math.log10(abs(value))) - CARRIED_FIGURES + 1)
    return [value + share * last_digit for share in (-0.4, -0.2, 0.2, 0.4)]
