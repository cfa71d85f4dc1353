"""What the kinematics problems share. Givens are in mm and degrees; models are in meters."""

import math
from collections.abc import Callable, Mapping
from random import Random

import numpy as np
from numpy.typing import NDArray

from kinelab.draw import GRAY, Canvas, Figure
from kinelab.draw.linkage import paint_linkage
from kinelab.linkage import Instant
from kinelab_grader.answers import Angle, Quantity
from kinelab_grader.problems import number, require

MM = 1e-3
SIGNS = "Angles run from the $+x$ axis, which points right, and counterclockwise is positive."
BY_DRAWING = "Draw the polygons to scale, or solve their triangles: answers count within 3 %."
ABSOLUTE_FOR_RELATIVE = (
    "A link's angular velocity comes from the *relative* velocity of two of its points."
)
NO_CORIOLIS = "The Coriolis term is missing: the block slides along a guide that turns."
HALF_CORIOLIS = r"The Coriolis acceleration has a factor 2: it is $2\omega v_r$."


def drawn(value: float, unit: str, positive: str) -> Quantity:
    """An answer that may be read off a drawing."""
    return Quantity(value, unit, tolerance=0.03, positive=positive)


def direction(radians: float) -> Angle:
    return Angle(math.degrees(radians), direction=True, positive="counterclockwise")


def degrees(radians: float) -> str:
    return rf"{number(math.degrees(radians))}^\circ"


def size(vector: NDArray[np.float64]) -> float:
    return math.hypot(*vector)


def signed_size(vector: complex, along: complex) -> float:
    """The length of a polygon's side, negative if it points against ``along``."""
    return math.copysign(abs(vector), (vector / along).real)


def reaches(vector: NDArray[np.float64]) -> list[Callable[[float], float]]:
    """The length of ``vector`` that goes with a student's angle for it, in degrees.

    Their slip was in the angle alone, or in the y part, or in the x part.
    """
    x, y = map(float, vector)
    return [
        lambda angle: math.hypot(x, y),
        lambda angle: abs(x / math.cos(math.radians(angle))),
        lambda angle: abs(y / math.sin(math.radians(angle))),
    ]


def sense(value: float) -> str:
    return "counterclockwise" if value > 0 else "clockwise"


def crank_angle(rng: Random, low: int = 20, high: int = 160) -> int:
    angle = rng.randrange(low, high + 1, 5)
    require(15 < angle % 90 < 75, "a crank near an axis hides mistakes")
    return angle


def crank_speed(rng: Random) -> int:
    return rng.choice((1, -1)) * rng.choice((5, 8, 10, 12, 15, 20, 25))


def require_readable(scale: float, *values: float) -> None:
    require(min(map(abs, values)) > abs(scale), "an answer is a small difference of large terms")


def sketch(state: Instant, angles: Mapping[str, tuple[str, str]], height: float = 250) -> Canvas:
    """The linkage, with some links' angles marked: each link maps to a vertex and a label."""
    canvas, linkage = Canvas(420, height), state.linkage
    paint_linkage(canvas, linkage, link_labels=True, driver=False)
    for link, (vertex, label) in angles.items():
        x, y = linkage.points[vertex]
        canvas.line([(x, y), (x + 0.13 * linkage.size, y)], color=GRAY, width=1, style="dashed")
        angle = state.angle[link]
        if link not in linkage.drivers:
            angle = math.remainder(angle, math.tau)
        canvas.angle((x, y), 0, angle, label, size=24 if link in linkage.drivers else 36)
    return canvas


def crank_figure(
    state: Instant, alt: str, angles: Mapping[str, tuple[str, str]] = {}, height: float = 250
) -> Figure:
    canvas = sketch(state, {"crank": ("A", r"$\theta_1$"), **angles}, height)
    omega, toward = state.angular_velocity["crank"], state.angle["crank"]
    canvas.turning_arrow(state.position["A"], omega, r"$\omega_1$", toward=toward + 0.3, size=40)
    return canvas.figure(alt)
