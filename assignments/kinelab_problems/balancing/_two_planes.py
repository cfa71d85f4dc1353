"""The lever rule: corrections in two planes, and forces on two bearings."""

import cmath
from random import Random
from typing import Self

from kinelab.balancing import Correction, balance_rotor, bearing_forces
from kinelab.draw import Figure
from kinelab.draw.balancing import draw_rotor
from kinelab.units import deg, rpm
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems.balancing._shared import (
    ANGLES,
    HEAVY_SIDE,
    IN_RPM,
    Row,
    bearing,
    components,
    direction,
    draw_rows,
    mass_table,
    require_clear_sum,
    unbalances,
)

LEVER = "The lever rule is the wrong way round: the nearer plane takes the larger share."


def _lever(rows: tuple[Row, ...], span: int, end: int) -> tuple[list[complex], str]:
    """Each mass's share at z = 0 (`end` 0) or z = `span` (`end` 1), and the same in words."""
    arms = [z if end else span - z for *_, z in rows]
    terms = [u.vector * arm / span for u, arm in zip(unbalances(rows), arms, strict=True)]
    words = ", ".join(
        rf"${m * r:g} \times {signed(arm)}/{span} = {number(m * r * arm / span)}$ at {angle}°"
        for (m, r, angle, _), arm in zip(rows, arms, strict=True)
    )
    return terms, words


class TwoPlane(
    Problem,
    name="balancing.two-plane",
    title="Two correction planes",
    lesson=27,
    section="Dynamic balance: two planes",
    level="exam",
):
    rows: tuple[Row, ...]
    span: int
    radius: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        span = rng.choice((400, 500, 600))
        places = sorted(rng.sample([z for z in range(100, span + 201, 100) if z != span], 3))
        rows = draw_rows(rng, places)
        for end in (0, 1):
            require_clear_sum(_lever(rows, span, end)[0])
        return cls(rows, span, rng.choice((150, 160, 200)))

    def statement(self) -> str:
        return (
            "A rigid rotor has three eccentric masses, placed along the shaft as drawn. "
            f"{ANGLES}{mass_table(self.rows)}Balance it dynamically by adding one weight in plane "
            f"I and one in plane II, each at a radius of {self.radius} mm."
        )

    def figure(self) -> Figure:
        return draw_rotor(unbalances(self.rows), planes=(0, self.span), unit="mm")

    def remainder(self, mass_1: float, angle_1: float) -> complex:
        """The mr in plane II that closes the polygon of forces, once plane I has its weight."""
        first = cmath.rect(mass_1 * self.radius, angle_1 * deg)
        return -first - sum(each.vector for each in unbalances(self.rows))

    def second_mass(self, mass_1: float, angle_1: float) -> float:
        return abs(self.remainder(mass_1, angle_1)) / self.radius

    def second_angle(self, mass_1: float, angle_1: float) -> float:
        return bearing(self.remainder(mass_1, angle_1))

    def parts(self) -> list[Part]:
        fixes, parts = balance_rotor(unbalances(self.rows), (0, self.span)), []
        for index, (plane, fix, other) in enumerate(
            zip(("I", "II"), fixes, fixes[::-1], strict=True), 1
        ):
            parts += [
                Part(
                    f"mass_{index}",
                    f"Find the mass to add in plane {plane}, in kg.",
                    Quantity(fix.added(self.radius).mass, "kg"),
                    weight=3,
                    mistakes=[Mistake(other.added(self.radius).mass, LEVER)],
                    follow_through=self.second_mass if index == 2 else None,
                ),
                Part(
                    f"angle_{index}",
                    f"At what angle does it go in plane {plane}?",
                    direction(fix.vector),
                    weight=2,
                    mistakes=[Mistake(bearing(-fix.vector), HEAVY_SIDE)],
                    follow_through=self.second_angle if index == 2 else None,
                ),
            ]
        return parts

    def hints(self) -> list[str]:
        return [
            "Share each $mr$ between the two planes, as a beam's load is shared by its supports.",
            "A mass outside the planes has a negative share in the farther one.",
            "Then balance each plane as if it were a disc.",
        ]

    def solution(self) -> list[str]:
        steps = [
            f"Measure $z$ from plane I, and let $L = {self.span}$ mm. A mass puts $mr(L - z)/L$ "
            "into plane I and $mrz/L$ into plane II."
        ]
        for end, fix in enumerate(balance_rotor(unbalances(self.rows), (0, self.span))):
            terms, words = _lever(self.rows, self.span, end)
            steps += [
                f"Plane {'I' * (end + 1)} gets, in kg·mm, {words}.\n\n{components(terms)}",
                f"That is ${number(fix.mass_radius)}$ kg·mm at {bearing(-fix.vector):.1f}°. Add "
                f"${number(fix.mass_radius)}/{self.radius} = "
                f"{number(fix.added(self.radius).mass)}$ "
                f"kg opposite it, at {bearing(fix.vector):.1f}°.",
            ]
        return steps


class Bearings(
    Problem,
    name="balancing.bearing-forces",
    title="Bearing forces",
    lesson=27,
    section="Forces on the bearings",
):
    rows: tuple[Row, ...]
    span: int
    speed: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        span = rng.choice((400, 500, 600))
        places = sorted(rng.sample([z for z in range(100, span + 201, 100) if z != span], 2))
        rows = tuple((10 * m, r, angle, z) for m, r, angle, z in draw_rows(rng, places))
        for end in (0, 1):
            require_clear_sum(_lever(rows, span, end)[0])
        require(rows[0][3] < span, "one mass should lie between the bearings")
        return cls(rows, span, rng.randrange(900, 3001, 300))

    def statement(self) -> str:
        return (
            f"A rigid rotor turns at {self.speed} r/min in bearings A and "
            f"B. It is balanced but for "
            f"two small masses. {ANGLES} Leave weight out.{mass_table(self.rows, 'g')}"
        )

    def figure(self) -> Figure:
        return draw_rotor(unbalances(self.rows), bearings=(0, self.span), unit="mm")

    @property
    def loads(self) -> list[complex]:
        found = bearing_forces(unbalances(self.rows), (0, self.span), self.speed * rpm)
        # A gram times a millimeter is a millionth of a kg·m.
        return [Correction(load.force / 1e6, load.angle).vector for load in found]

    def parts(self) -> list[Part]:
        on_a, on_b = self.loads
        swapped = "The lever rule is the wrong way round: the nearer bearing takes more."
        reaction = "This is the bearing's force on the rotor. The force on the bearing is opposite."
        return [
            *(
                Part(
                    f"force_{name.lower()}",
                    f"Find the size of the rotating force on bearing {name}, in N.",
                    Quantity(abs(own), "N", positive="any"),
                    weight=2,
                    mistakes=[Mistake(abs(other), swapped), Mistake(abs(own) / rpm**2, IN_RPM)],
                )
                for name, own, other in (("A", on_a, on_b), ("B", on_b, on_a))
            ),
            Part(
                "angle_b",
                "At what angle does the rotor's force on bearing B point?",
                direction(on_b),
                mistakes=[Mistake(bearing(-on_b), reaction)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Each mass pulls outward with $mr\omega^2$. 1 g·mm is $10^{-6}$ kg·m.",
            "Take moments about one bearing to find the force on the other, as vectors.",
        ]

    def solution(self) -> list[str]:
        omega = number(self.speed * rpm)
        steps = [
            rf"$\omega = \pi \times {self.speed}/30 = {omega}$ rad/s. With $z$ from A and "
            f"$L = {self.span}$ mm, a mass puts $mr(L - z)/L$ on A and $mrz/L$ on B."
        ]
        for end, (name, load) in enumerate(zip("AB", self.loads, strict=True)):
            terms, words = _lever(self.rows, self.span, end)
            steps += [
                f"Bearing {name} gets, in g·mm, {words}.\n\n{components(terms)}",
                rf"So $F_{name} = {number(abs(sum(terms)))} \times 10^{{-6}} \times {omega}^2 = "
                f"{number(abs(load))}$ N, at {bearing(load):.1f}°.",
            ]
        return steps
