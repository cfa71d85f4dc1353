"""Tables of eccentric masses, and vector sums written out as by hand."""

import cmath
import math
from collections.abc import Iterable, Sequence
from random import Random

from kinelab.balancing import Unbalance
from kinelab.linkage import Linkage
from kinelab.units import deg
from kinelab_grader.answers import Angle
from kinelab_grader.problems import number, require, signed

# Mass, radius, angle in degrees, and place along the shaft.
Row = tuple[float, int, int, int]

ANGLES = "Angles are counterclockwise from the $x$ axis, which is fixed in the rotor."
HEAVY_SIDE = "This is the direction of the unbalance. A weight goes on the opposite side."
NOT_VECTORS = "The products $mr$ point different ways, so add them as vectors."
IN_RPM = r"The speed must be in rad/s: $\omega = \pi n/30$."


def draw_rows(rng: Random, places: Sequence[int]) -> tuple[Row, ...]:
    angles = rng.sample(range(0, 360, 30), len(places))
    radii = [rng.randrange(60, 151, 10) for _ in places]
    return tuple((rng.randint(2, 9), *row) for row in zip(radii, angles, places, strict=True))


def unbalances(rows: Iterable[Row]) -> list[Unbalance]:
    return [Unbalance(mass, radius, angle * deg, z) for mass, radius, angle, z in rows]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n\n" + "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines) + "\n\n"


def mass_table(rows: Iterable[Row], unit: str = "kg") -> str:
    cells = [(n, f"{m:g}", r, f"{angle}°") for n, (m, r, angle, _) in enumerate(rows, 1)]
    return table(["Mass", f"$m$, {unit}", "$r$, mm", "Angle"], cells)


def bearing(vector: complex) -> float:
    """A vector's direction in degrees, from 0 up to 360."""
    return round(math.degrees(cmath.phase(vector)), 9) % 360


def direction(vector: complex) -> Angle:
    return Angle(bearing(vector), direction=True, positive="counterclockwise")


def pair(vector: complex) -> str:
    return f"({number(round(vector.real, 9))}, {number(round(vector.imag, 9))})"


def sum_of(terms: Iterable[float]) -> str:
    return " + ".join(signed(round(term, 9)) for term in terms)


def components(terms: Sequence[complex], name: str = "U") -> str:
    """The sum of the x parts and the sum of the y parts, as two displayed equations."""
    parts = {"x": [term.real for term in terms], "y": [term.imag for term in terms]}
    return "\n\n".join(
        f"$${name}_{axis} = {sum_of(values)} = {number(round(sum(values), 9))}$$"
        for axis, values in parts.items()
    )


def require_clear_sum(terms: Sequence[complex]) -> None:
    require(abs(sum(terms)) > 0.2 * sum(map(abs, terms)), "the terms nearly cancel")


def along(linkage: Linkage, start: str, end: str, share: float) -> tuple[float, float]:
    (x, y), (far_x, far_y) = linkage.points[start], linkage.points[end]
    return x + share * (far_x - x), y + share * (far_y - y)
