"""Whether two numbers are one value, written twice."""

import math
from decimal import Decimal

_CONVERSION_SLACK = 0.002


def last_place(number: float) -> float:
    """The size of the last digit that counts in ``number``: 8560 may be rounded, but 3 is 3.0."""
    if not number:
        return 0.0
    digits = Decimal(f"{number:.12g}").normalize()
    first, last = digits.adjusted(), int(digits.as_tuple().exponent)
    return 10.0 ** min(last, first - 1, max(0, first - 2))


def agree(
    values: tuple[float, float], places: tuple[float, float], converted: bool, turn: float = 0.0
) -> bool:
    """Whether rounding to ``places`` explains the gap. Angles may differ by a whole ``turn``."""
    gap = values[0] - values[1]
    gap = abs(math.remainder(gap, turn) if turn else gap)
    size = max(map(abs, values))
    return gap <= max(places) / 2 + size * (_CONVERSION_SLACK if converted else 1e-12)
