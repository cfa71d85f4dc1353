"""True tooth outlines: the envelope of a rack cutter whose tips are rounded, or a ring's."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from kinelab._errors import MechanismError
from kinelab._points import Floats, xy_array
from kinelab.gears._checks import whole
from kinelab.gears._circles import Circles
from kinelab.gears._involute import roll_length

MAX_POINTS = 2_000_000


def cutter_radius(angle: float, addendum: float, clearance: float) -> float:
    """In modules: the rounding that fills the clearance (0.38), or the largest that fits."""
    half_tip = math.pi / 4 - (addendum + clearance) * math.tan(angle)
    if half_tip < 0:
        raise MechanismError(
            "The cutter's teeth come to a point before they reach the root. "
            "Use a smaller pressure angle, clearance_factor or addendum_factor; the factors are "
            "in modules."
        )
    return min(clearance, half_tip * math.cos(angle)) / (1 - math.sin(angle))


@dataclass(frozen=True)
class Cut:
    """One flank of an external gear. Points are radii, and angles from the tooth's center line."""

    gear: Circles

    @cached_property
    def rounding(self) -> tuple[float, float, float]:
        """The cutter's tip arc in modules: its center along and above the rolling line; radius."""
        gear, angle = self.gear, self.gear.pressure_angle
        radius = cutter_radius(angle, gear.addendum_factor, gear.clearance_factor)
        depth = gear.addendum_factor + gear.clearance_factor - radius
        along = math.pi / 4 + depth * math.tan(angle) + radius / math.cos(angle)
        return along, gear.shift - depth, radius

    def fillet(self, slope: Any) -> tuple[Any, Any]:
        """What is cut by the point of the tip arc whose normal rises at `slope`, from α to 90°."""
        gear, (along, above, radius) = self.gear, self.rounding
        along = (along - radius * np.cos(slope)) * gear.transverse_module
        above = (above - radius * np.sin(slope)) * gear.module
        # A point cuts at the moment when its normal passes through the pitch point.
        aside = above * math.cos(gear.helix_angle) / np.tan(slope)
        rolling = gear.diameter / 2
        turned = (aside - along) / rolling
        return np.hypot(aside, rolling + above), np.arctan2(aside, rolling + above) - turned

    @cached_property
    def joint(self) -> float:
        """The `slope` at which the fillet meets the involute."""
        gear, (_, above, radius) = self.gear, self.rounding
        start, base = gear.pressure_angle, gear.base_diameter / 2
        straight_depth = (radius * math.sin(start) - above) * gear.module
        if straight_depth <= gear.diameter / 2 * math.sin(gear.transverse_pressure_angle) ** 2:
            return start
        # Undercut: the fillet starts in the space, and crosses the involute above the base circle.
        outside, inside = start, math.pi / 2
        for _ in range(52):
            middle = (outside + inside) / 2
            distance, angle = self.fillet(middle)
            roll = roll_length(2 * distance, 2 * base) / base
            if distance > base and angle > involute(gear, roll)[1]:
                outside = middle
            else:
                inside = middle
        return outside

    @property
    def form_diameter(self) -> float:
        return max(2 * float(self.fillet(self.joint)[0]), self.gear.base_diameter)


def involute(gear: Circles, roll: Any) -> tuple[Any, Any]:
    """Radius and angle of the flank where the string has unwound through the angle `roll`."""
    radius = gear.base_diameter / 2 * np.hypot(1, roll)
    return radius, gear._base_half_angle - roll + np.arctan(roll)


def _flank(gear: Circles, inner: float, outer: float, samples: int) -> Any:
    low, high = (
        2 * roll_length(d, gear.base_diameter) / gear.base_diameter for d in (inner, outer)
    )
    # This spacing keeps every chord equally close to the curve.
    radius, angle = involute(gear, np.linspace(low**1.5, high**1.5, samples) ** (2 / 3))
    return radius * np.exp(1j * angle)


def _space_side(ring: Circles, samples: int) -> Any:
    """From a ring's tip to its root, above the x axis, as complex numbers."""
    inner, root = ring._reach_diameter, ring._ring_root
    if root.form_diameter <= max(inner, ring.base_diameter):
        raise MechanismError(
            "The ring's teeth end before its fillets do, so they have no involute. Bring its "
            "shift closer to zero, or shorten its tips less."
        )
    side = np.append(_flank(ring, inner, root.form_diameter, samples)[:-1], root.arc(samples))
    if inner < ring.base_diameter:
        return np.append(side[0] * inner / ring.base_diameter, side)
    return side


def _tooth_side(gear: Circles, samples: int) -> Any:
    """From an external gear's root to its tip, above the x axis, as complex numbers."""
    cut, outer = Cut(gear), gear._reach_diameter
    # The fillet is long where the slope is small.
    spread = np.linspace(0, math.sqrt(1 / math.tan(cut.joint)), samples) ** 2
    slopes = (np.arctan2(1, spread) + np.linspace(math.pi / 2, cut.joint, samples)) / 2
    radius, angle = cut.fillet(slopes)
    if angle.min() > 0 and gear.tip_shortening > 0 and gear.tip_diameter <= cut.form_diameter:
        raise MechanismError(
            f"Shortening the tips by {gear.tip_shortening:.4g} modules leaves only the fillets. "
            "Shorten them less."
        )
    if angle.min() <= 0 or cut.form_diameter >= outer:
        cure = "more" if gear.shift < gear.min_shift else "less"
        raise MechanismError(
            f"With {gear.teeth} teeth and the shift {gear.shift:.4g}, the cutter leaves no "
            f"working tooth. Use more teeth or {cure} shift."
        )
    flank = _flank(gear, cut.form_diameter, outer, samples)
    return np.append((radius * np.exp(1j * angle))[:-1], flank)


def outline(gear: Circles, samples: int) -> Floats:
    samples = whole("number of samples", samples)
    if not 2 <= samples <= MAX_POINTS / (5 * gear.teeth):
        raise MechanismError(
            f"An outline takes 2 samples or more, and at most {MAX_POINTS // 5:,} samples × teeth."
        )
    side = (_space_side if gear.internal else _tooth_side)(gear, samples)
    steps = max(samples // 4, 2)
    tip = abs(side[-1]) * np.exp(1j * np.linspace(0, np.angle(side[-1]), steps))
    root = abs(side[0]) * np.exp(1j * np.linspace(np.angle(side[0]), math.pi / gear.teeth, steps))
    half = np.concatenate([tip, side[::-1], root])
    tooth = np.concatenate([half[::-1].conj(), half])
    tooth = tooth[:-1][abs(np.diff(tooth)) > 1e-9 * gear.module]
    turns = np.exp(2j * math.pi * np.arange(gear.teeth) / gear.teeth)
    return xy_array(np.outer(turns, tooth).ravel())


def as_complex(points: Floats) -> Any:
    return points[..., 0] + 1j * points[..., 1]
