"""The inertia force of one cylinder of an engine, at a speed of 1 rad/s, as x + iy."""

import cmath
import math
from dataclasses import dataclass

import numpy as np

from kinelab._checks import not_negative, positive
from kinelab._errors import MechanismError
from kinelab._points import Complexes, Floats
from kinelab.balancing._layouts import Cylinder

_SAMPLES, _HIGHEST_ORDER = 4096, 64


@dataclass(frozen=True)
class Piston:
    """One slider-crank, with its own sizes and masses."""

    cylinder: Cylinder
    crank: float
    rod: float
    reciprocating: float
    rotating: float
    fraction: float

    def __post_init__(self) -> None:
        positive(crank=self.crank, rod=self.rod)
        not_negative(reciprocating_mass=self.reciprocating, rotating_mass=self.rotating)
        not_negative(fraction=self.fraction)
        if self.rod <= self.crank:
            raise MechanismError(
                f"The rod must be longer than the crank, {float(self.crank):g}, to turn."
            )

    def force(self, shaft: Floats, exact: bool) -> Complexes:
        throw, axis = self.cylinder.throw, self.cylinder.axis
        along = self.reciprocating * self._push(shaft + throw - axis, exact) * cmath.rect(1, axis)
        return np.asarray(self.crank * (along + self._at_pin * np.exp(1j * (shaft + throw))))

    def turning_vectors(self, order: int, exact: bool) -> tuple[complex, complex, complex]:
        """One order of the piston's force, forward and backward, and of the crank pin's."""
        throw, axis = self.cylinder.throw, self.cylinder.axis
        half = self.crank * self.reciprocating * self._coefficient(order, exact) / 2
        phase = order * (throw - axis)
        at_pin = cmath.rect(self.crank * self._at_pin, throw) if order == 1 else 0j
        return cmath.rect(half, axis + phase), cmath.rect(half, axis - phase), at_pin

    @property
    def _at_pin(self) -> float:
        return self.rotating - self.fraction * self.reciprocating

    def _push(self, angle: Floats, exact: bool) -> Floats:
        """A piston's outward inertia force over m r ω², at `angle` from top dead center."""
        ratio, sine = self.crank / self.rod, np.sin(angle)
        second = np.cos(2 * angle)
        if exact:
            second = (second + ratio**2 * sine**4) / (1 - (ratio * sine) ** 2) ** 1.5
        return np.asarray(np.cos(angle) + ratio * second)

    def _coefficient(self, order: int, exact: bool) -> float:
        if order not in range(1, (_HIGHEST_ORDER if exact else 2) + 1):
            raise MechanismError(
                f"The series has the orders 1 and 2, and exact=True gives 1 to 64; not {order}."
            )
        if order % 2:
            return float(order == 1)
        if not exact:
            return self.crank / self.rod
        turn = np.linspace(0, math.tau, _SAMPLES, endpoint=False, dtype=float)
        return float(2 * np.mean(self._push(turn, exact) * np.cos(order * turn)))
