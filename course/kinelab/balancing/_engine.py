"""The shaking forces and rocking couples of a piston engine at a steady speed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from kinelab._checks import finite, number_array
from kinelab._errors import MechanismError
from kinelab._points import Floats, xy_array
from kinelab._tables import html_table
from kinelab.balancing._inputs import is_list, one_each
from kinelab.balancing._layouts import Cylinder
from kinelab.balancing._piston import Piston
from kinelab.balancing._vectors import total

if TYPE_CHECKING:
    from kinelab.draw import Figure

_PER_CYLINDER = ("crank", "rod", "reciprocating", "rotating", "fraction")


def _angles(angles: ArrayLike) -> Floats:
    array = np.atleast_1d(number_array("shaft's angles", angles))
    if array.ndim != 1 or not array.size or not np.isfinite(array).all():
        raise MechanismError("Give the shaft's angles as one or more finite numbers in a row.")
    return array


@dataclass(frozen=True)
class Harmonic:
    """One `order` of a force or couple: two vectors that turn at `order` times the shaft's speed.

    `forward` turns with the shaft and `backward` against it. Each is x + iy at shaft angle 0.
    """

    order: int
    forward: complex
    backward: complex

    @property
    def largest(self) -> float:
        """The amplitude: the size of the sum when the two vectors line up."""
        return abs(self.forward) + abs(self.backward)

    @property
    def smallest(self) -> float:
        """The size when they oppose each other. It is 0 if the sum stays on one line."""
        return abs(total([abs(self.forward), -abs(self.backward)]))

    def at(self, angles: ArrayLike) -> Floats:
        """The (x, y) components at each of the shaft's `angles`."""
        turn = np.exp(1j * self.order * _angles(angles))
        return xy_array(self.forward * turn + self.backward / turn)

    def _cells(self) -> list[str]:
        return [f"{size:.4g}" for size in (self.largest, abs(self.forward), abs(self.backward))]

    def _repr_html_(self) -> str:
        header = ["Largest", "Turning forward", "Turning backward"]
        return html_table(f"Order {self.order}", header, [self._cells()])


@dataclass(frozen=True)
class Shaking:
    """The `force` on the frame and the `couple`, Σ z F, at each of the shaft's `angles`.

    Both are (n, 2). The couple's first column comes from the x forces, so it acts about y.
    """

    angles: Floats
    force: Floats
    couple: Floats

    def plot(self) -> Figure:
        """The force and the couple against the shaft's angle."""
        from kinelab.draw.balancing._engines import plot_shaking

        return plot_shaking(self)

    def _repr_html_(self) -> str:
        row = [f"{np.hypot(*values.T).max():.4g}" for values in (self.force, self.couple)]
        return html_table("", ["Largest force", "Largest couple"], [row])


@dataclass(frozen=True)
class Engine:
    """Slider-cranks on one shaft that turns at `speed`, in rad/s.

    Each cylinder has a `reciprocating` mass, and a `rotating` mass at its crank pin that no
    counterweight cancels. Counterweights opposite each crank balance `fraction` of the
    reciprocating mass of every cylinder on it.

    Parameters
    ----------
    cylinders : list of Cylinder
        Where the cylinders and their cranks stand, as `inline`, `vee`, `flat` or `radial` give it.
    crank, rod : float or list of float
        The crank's radius and the rod's length, in meters or any one unit. Like the masses and
        `fraction`, each is one number for all cylinders, or a list in the order of `cylinders`.
    reciprocating : float or list of float
        The mass that moves with a piston, zero or more. Kilograms and meters give newtons.
    speed : float
        The shaft's speed in rad/s, counterclockwise positive.
    rotating : float or list of float
        The unbalanced mass at a crank pin, zero or more.
    fraction : float or list of float
        The share of a reciprocating mass that is balanced, zero or more: 0.5 is half.

    Raises
    ------
    MechanismError
        If a list has the wrong length, or a rod is no longer than its crank.

    Examples
    --------
    Heavier inner pistons cancel the primary force and couple of four cranks:

    >>> from kinelab.balancing import inline
    >>> from kinelab.units import deg, rpm
    >>> row = inline([45 * deg, 258.69 * deg, 101.31 * deg, 315 * deg], spacing=[0.4, 0.2, 0.4])
    >>> engine = Engine(row, 0.05, 0.2, [160, 576.89, 576.89, 160], speed=450 * rpm)
    >>> [round(part.largest) for part in (engine.force(1), engine.couple(1), engine.force(2))]
    [0, 0, 29563]
    """

    cylinders: Sequence[Cylinder]
    crank: float | Sequence[float]
    rod: float | Sequence[float]
    reciprocating: float | Sequence[float]
    speed: float = 1
    rotating: float | Sequence[float] = 0
    fraction: float | Sequence[float] = 0

    def __post_init__(self) -> None:
        object.__setattr__(
            self, "cylinders", tuple(self.cylinders) if is_list(self.cylinders) else ()
        )
        if not self.cylinders or not all(isinstance(c, Cylinder) for c in self.cylinders):
            raise MechanismError("Give a list of Cylinder, as inline, vee, flat or radial do.")
        for name in _PER_CYLINDER:
            if is_list(value := getattr(self, name)):
                object.__setattr__(
                    self, name, one_each(value, len(self.cylinders), name, "cylinders")
                )
        finite(speed=self.speed)
        _ = self._pistons

    @cached_property
    def _pistons(self) -> tuple[Piston, ...]:
        count = len(self.cylinders)
        columns = [one_each(getattr(self, n), count, n, "cylinders") for n in _PER_CYLINDER]
        return tuple(map(Piston, self.cylinders, *columns))

    def force(self, order: int, *, exact: bool = False) -> Harmonic:
        """The primary (1) or secondary (2) force by the usual series, or any order if `exact`."""
        return self._harmonic(order, exact, [1] * len(self.cylinders))

    def couple(self, order: int, *, about: float | None = None, exact: bool = False) -> Harmonic:
        """The same for the couple about the plane z = `about`, by default the engine's middle."""
        return self._harmonic(order, exact, self._arms(about))

    def shaking(
        self, angles: ArrayLike, *, about: float | None = None, exact: bool = True
    ) -> Shaking:
        """All orders together; or, if not `exact`, the primary and secondary of the series."""
        shaft = _angles(angles)
        forces = np.array([piston.force(shaft, exact) for piston in self._pistons]) * self.speed**2

        def summed(arms: Sequence[float]) -> Floats:
            result = xy_array(np.array(arms) @ forces)
            noise = 1e-12 * sum(map(abs, arms)) * abs(forces).max()
            return np.where(abs(result) > noise, result, 0.0)

        return Shaking(shaft, summed([1] * len(forces)), summed(self._arms(about)))

    def plot(self) -> Figure:
        """The engine from the end of its shaft, running, with its shaking force."""
        from kinelab.draw.balancing import animate_engine

        return animate_engine(self)

    def _arms(self, about: float | None) -> list[float]:
        places = [cylinder.z for cylinder in self.cylinders]
        about = (min(places) + max(places)) / 2 if about is None else about
        finite(reference_plane=about)
        return [z - about for z in places]

    def _harmonic(self, order: int, exact: bool, arms: Sequence[float]) -> Harmonic:
        forward, backward = [], []
        for arm, piston in zip(arms, self._pistons, strict=True):
            ahead, behind, at_pin = piston.turning_vectors(order, exact)
            forward += [arm * ahead, arm * at_pin]
            backward.append(arm * behind)
        return Harmonic(order, total(forward) * self.speed**2, total(backward) * self.speed**2)

    def _repr_html_(self) -> str:
        rows = [
            [f"{name} {kind}", *find(order)._cells()]
            for kind, find in (("force", self.force), ("couple", self.couple))
            for order, name in ((1, "Primary"), (2, "Secondary"))
        ]
        header = ["", "Largest", "Turning forward", "Turning backward"]
        return html_table("By the series; couples about the middle", header, rows)
