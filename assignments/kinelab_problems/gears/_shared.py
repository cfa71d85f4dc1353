"""Wording, tolerances and mistakes that the gear problems share."""

import math

from kinelab.gears import inv
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import number

MODULES = (2, 2.5, 3, 4, 5, 6, 8)
ALPHA = math.radians(20)
COS, SIN, TAN, INV = math.cos(ALPHA), math.sin(ALPHA), math.tan(ALPHA), inv(ALPHA)

FORM = (
    r"the pressure angle $\alpha = 20^\circ$, the addendum coefficient $h_a^* = 1$ and the "
    "clearance coefficient $c^* = 0.25$"
)
NORMAL_FORM = (
    r"the pressure angle $\alpha_n = 20^\circ$, the addendum coefficient $h_{an}^* = 1$ and the "
    "clearance coefficient $c_n^* = 0.25$"
)
CLOSELY = (
    "Keep at least four digits as you work, because diameters and center distances must be right "
    "within 0.5\u00a0%."
)
KEEP_DIGITS = "Keep five digits as you work, because you will subtract nearly equal numbers."
PRINTED_INV = round(INV, 6)
INV_20 = (
    rf"Take $\mathrm{{inv}}\,20^\circ = {PRINTED_INV}$. Keep six decimals in your own values of "
    "inv, and five digits in other numbers."
)
SHIFT_SIGN = "A shift is positive if the cutter is moved outward, away from the gear's axis."

ACUTE = (0, 90)

RADIUS = "This is the radius. The question asks for the diameter."
HALF = "The center distance is the sum of the radii, not of the diameters."


def size(value: float) -> Quantity:
    """A diameter or center distance, as closely as three significant figures always give it.

    At 1 %, a root circle would pass without its clearance.
    """
    return Quantity(value, "mm", tolerance=0.005)


def fine_size(value: float) -> Quantity:
    """A size whose point is a small correction. Its prompt must ask for 0.01 mm."""
    return Quantity(value, "mm", tolerance=0.002)


def angle(radians: float) -> Angle:
    return Angle(math.degrees(radians))


def degrees(radians: float) -> str:
    return rf"{number(math.degrees(radians), 5)}^\circ"


def mm(value: float) -> str:
    return rf"{number(value, 5)} \text{{ mm}}"


def inv_of_degrees(value: float) -> float:
    return inv(math.radians(value))
