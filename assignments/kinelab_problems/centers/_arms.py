"""Passing an angular velocity from one link to the next through the pin that they share."""

import math
from collections.abc import Callable

Spot = tuple[float, float]
Measure = Callable[[complex, complex], float]


def _by_y(first: complex, second: complex) -> float:
    return first.imag / second.imag


def _by_x(first: complex, second: complex) -> float:
    return first.real / second.real


def _by_length(first: complex, second: complex) -> float:
    ratio = first / second
    return math.copysign(abs(ratio), ratio.real)


MEASURES = (_by_y, _by_x, _by_length)
"""Ways to compare two arms. They disagree once a slip has moved a center off its line."""


def passed_on(measure: Measure, speed: float, pin: Spot, driver: Spot, driven: Spot) -> float:
    """The speed of the link that turns about ``driven``, from that of the one about ``driver``."""
    return speed * measure(complex(*pin) - complex(*driver), complex(*pin) - complex(*driven))
