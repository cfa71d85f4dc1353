"""The bottom of a ring's space: an arc that touches both the involute and the root circle."""

import math
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from kinelab.gears._involute import inverse_inv, roll_length

# In modules. A space whose flanks meet before the root circle ends in an arc of this radius.
CLOSING_FILLET = 0.1


@dataclass(frozen=True)
class RingRoot:
    """A fillet of `radius` on the circle of radius `root`, above a space that lies on the x axis.

    The space takes up twice `half_angle` on the base circle, of radius `base`.
    """

    base: float
    half_angle: float
    root: float
    radius: float

    @classmethod
    def fit(
        cls, base: float, half_angle: float, root: float, clearance: float, module: float
    ) -> Self:
        """The fillet that fills the `clearance`, or the largest that the space has room for."""
        form = max(root - clearance, base)
        filling = (root**2 - form**2) / (2 * (root - roll_length(2 * form, 2 * base)))
        large = min(filling, root - base)
        if (whole := cls(base, half_angle, root, large))._center_angle >= 0:
            return whole
        small = 0.0
        if cls(base, half_angle, root, small)._center_angle < 0:
            radius = min(large, CLOSING_FILLET * module, max(half_angle, 0) * base)
            center = base / math.cos(inverse_inv(max(half_angle - radius / base, 0)))
            return cls(base, half_angle, center + radius, radius)
        for _ in range(52):
            middle = (small + large) / 2
            if cls(base, half_angle, root, middle)._center_angle >= 0:
                small = middle
            else:
                large = middle
        return cls(base, half_angle, root, small)

    @property
    def _center_roll(self) -> float:
        return roll_length(2 * (self.root - self.radius), 2 * self.base) / self.base

    @property
    def _center_angle(self) -> float:
        """The center lies on an involute parallel to the flank. Below 0, two fillets cross."""
        roll = self._center_roll
        return self.half_angle - self.radius / self.base - roll + math.atan(roll)

    @property
    def form_diameter(self) -> float:
        return 2 * math.hypot(self.base, self.base * self._center_roll + self.radius)

    def arc(self, samples: int) -> Any:
        """From the involute to the root circle, as complex numbers."""
        turns = np.linspace(math.pi / 2 - math.atan(self._center_roll), 0, samples)
        points = self.root + self.radius * (np.exp(1j * turns) - 1)
        return points * np.exp(1j * max(self._center_angle, 0))
