"""The numbers that a student may have worked on with, given the ones that they wrote down."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

CARRIED_FIGURES = 3
MOST_FROM_UNWRITTEN_DIGITS = 0.5
"""How far unwritten digits may move a result, as a share of it or of the right answer."""

_MOST_FIGURES = 8
_ALMOST_HALF = 0.499
_SWEEPS = 6
_NUDGE = 0.01

Values = dict[str, Any]


@dataclass(frozen=True)
class Own:
    """A student's value. If it earned its marks, ``unrounded`` is the value that it stood for.

    At a slip and after it, nobody knows the digits that they left unwritten.
    """

    value: Any
    unrounded: Any = None
    after_slip: bool = False


def to_figures(value: Any, figures: int = CARRIED_FIGURES) -> Any:
    """A number or a point to so many significant figures. Anything else stays as it is."""
    if isinstance(value, tuple):
        return tuple(to_figures(each, figures) for each in value)
    return float(f"{value:.{figures}g}") if isinstance(value, float) else value


def ways_to_carry(own: Mapping[str, Own]) -> Iterator[Values]:
    """A student may work on with fewer digits than they typed, or with all of a known value's."""
    typed = {key: each.value for key, each in own.items()}
    kept = {key: e.value if e.unrounded is None else e.unrounded for key, e in own.items()}
    rounded = {key: to_figures(value) for key, value in kept.items()}
    ways = [typed, kept, rounded, {key: to_figures(value) for key, value in typed.items()}]
    for key in own:
        ways += [typed | {key: rounded[key]}, kept | {key: rounded[key]}]
    return (way for index, way in enumerate(ways) if way not in ways[:index])


def at_rounding_limits(own: Mapping[str, Own]) -> Iterator[Values]:
    """The values with one number in turn as low, or as high, as rounds to the one written."""
    start = _before_guessing(own)
    for digit in _unwritten_digits(own):
        yield from (digit.shifted(start, share) for share in (-1, 1))


def nearest_before_rounding(
    own: Mapping[str, Own],
    outcome: Callable[[Values], complex | None],
    target: complex,
    right: complex,
) -> Iterator[Values]:
    """Of all values that round to the ones written, those whose ``outcome`` is nearest ``target``.

    Each number in turn takes a step of Newton's method, within its limits.
    """
    values, digits = _before_guessing(own), _unwritten_digits(own)
    if not digits or (reached := outcome(values)) is None:
        return
    if abs(target - reached) > MOST_FROM_UNWRITTEN_DIGITS * max(abs(reached), abs(right)):
        return
    shares = dict.fromkeys(digits, 0.0)
    for digit in digits * _SWEEPS:
        if (nudged := outcome(digit.shifted(values, _NUDGE))) is None or nudged == reached:
            continue
        step = _NUDGE * ((target - reached) / (nudged - reached)).real
        share = max(-1, min(1, shares[digit] + step))
        values, shares[digit] = digit.shifted(values, share - shares[digit]), share
        if (reached := outcome(values)) is None:
            return
    yield values


@dataclass(frozen=True)
class _Digit:
    """The most that rounding hid of the number ``key``, or of one ``axis`` of that point."""

    key: str
    axis: int
    most: float

    def shifted(self, values: Values, share: float) -> Values:
        value, step = values[self.key], share * self.most
        if isinstance(value, tuple):
            return values | {
                self.key: tuple(x + step * (i == self.axis) for i, x in enumerate(value))
            }
        return values | {self.key: value + step}


def _before_guessing(own: Mapping[str, Own]) -> Values:
    return {
        key: each.value if each.after_slip or each.unrounded is None else each.unrounded
        for key, each in own.items()
    }


def _unwritten_digits(own: Mapping[str, Own]) -> list[_Digit]:
    return [
        _Digit(key, axis, _ALMOST_HALF * _last_digit(number))
        for key, each in own.items()
        if each.after_slip
        for axis, number in enumerate(each.value if isinstance(each.value, tuple) else [each.value])
        if isinstance(number, float) and number
    ]


def _last_digit(number: float) -> float:
    """The place value of the last figure written, taking a short number to have three."""
    # A change of unit leaves noise in the far digits.
    fitting = (
        figures
        for figures in range(CARRIED_FIGURES, _MOST_FIGURES)
        if math.isclose(to_figures(number, figures), number)
    )
    return 10.0 ** (math.floor(math.log10(abs(number))) - next(fitting, _MOST_FIGURES) + 1)
