"""Counterweights on the links that turn about the frame."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from kinelab._checks import check_names, not_negative
from kinelab._errors import MechanismError
from kinelab._tables import html_table
from kinelab.balancing._rotor import Correction, Unbalance
from kinelab.balancing._vectors import degrees, polar, total
from kinelab.linkage import Forces, Linkage, Mass

if TYPE_CHECKING:
    from kinelab.draw import Figure


@dataclass(frozen=True)
class LinkageBalance:
    """A linkage with its `bare` masses, its `counterweights` by link, and the `masses` with them.

    A counterweight is a point mass. Its radius is from the link's fixed pivot, and its angle is
    counterclockwise from the line that runs from there to the link's moving pin. `centers` are
    the counterweights' places in the drawn pose.
    """

    linkage: Linkage
    bare: Mapping[str, Mass]
    counterweights: Mapping[str, Unbalance]
    centers: Mapping[str, tuple[float, float]]
    masses: Mapping[str, Mass]

    def forces(self, inputs: ArrayLike, speed: float = 1) -> tuple[Forces, Forces]:
        """The force analysis without the counterweights, and with them."""
        return (
            self.linkage.forces(inputs, speed=speed, masses=self.bare),
            self.linkage.forces(inputs, speed=speed, masses=self.masses),
        )

    def peaks(self, inputs: ArrayLike, speed: float = 1) -> Peaks:
        """The gain and the cost: by name, the largest size of each effect (before, after)."""
        runs = self.forces(inputs, speed)
        sizes = {
            "shaking force": [np.hypot(*run.shaking_force.T) for run in runs],
            "shaking moment": [abs(run.shaking_moment) for run in runs],
            "driving torque": [abs(run.driving_torque) for run in runs],
        }
        for link in self.counterweights:
            on_frame = [np.hypot(*run.reaction[link, "frame"].T) for run in runs]
            sizes[f"force in the {link}'s bearing"] = on_frame
        return Peaks({name: (float(a.max()), float(b.max())) for name, (a, b) in sizes.items()})

    def plot(self) -> Figure:
        """The linkage with its counterweights."""
        from kinelab.draw.balancing._linkages import draw_counterweights

        return draw_counterweights(self)

    def _repr_html_(self) -> str:
        rows = [
            (link, f"{weight.mass:.4g}", f"{weight.radius:g}", degrees(weight.angle))
            for link, weight in self.counterweights.items()
        ]
        return html_table("Counterweights", ["On", "Mass", "Radius", "Angle from the link"], rows)


class Peaks(dict[str, tuple[float, float]]):
    """Pairs (before, after) that show themselves as a table."""

    def _repr_html_(self) -> str:
        rows = [
            (name, f"{before:.4g}", f"{after if after > 1e-9 * before else 0:.4g}")
            for name, (before, after) in self.items()
        ]
        return html_table("", ["Largest", "Bare", "With counterweights"], rows)


class _Loop:
    """A linkage of three moving links, with its points and centers of mass as complex numbers."""

    def __init__(self, linkage: Linkage, masses: Mapping[str, Mass], sliders: int) -> None:
        if not isinstance(linkage, Linkage):
            raise MechanismError(f"Give a Linkage first, as four_bar builds, not {linkage!r}.")
        if not isinstance(masses, Mapping) or not all(isinstance(m, Mass) for m in masses.values()):
            raise MechanismError("Give each link's mass as Mass(mass, inertia, center), by name.")
        self.linkage, self.bare = linkage, dict(masses)
        check_names(masses, linkage.moving_links, "moving link")
        self.pivoted = [
            link for link in linkage.moving_links if self.pin(link, "frame") is not None
        ]
        self.blocks = [
            slider.link if slider.on == "frame" else slider.on
            for slider in linkage.sliders
            if "frame" in (slider.link, slider.on)
        ]
        ends = self.pivoted + self.blocks
        floating = [link for link in linkage.moving_links if link not in ends]
        counts = len(self.pivoted), len(self.blocks), len(linkage.sliders), len(floating)
        pins = [self.pin(end, floating[0]) for end in ends] if floating else []
        self.pins = [pin for pin in pins if pin is not None]
        if counts != (2 - sliders, sliders, sliders, 1) or len(set(self.pins)) != 2:
            wanted = "a crank, a rod and a block on the frame" if sliders else "four pinned links"
            raise MechanismError(f"This method needs one loop of {wanted}.")
        self.coupler = floating[0]
        # Where the coupler's center lies from pin to pin: complex if it is off their line.
        self.share = (self.center(self.coupler) - self.pins[0]) / (self.pins[1] - self.pins[0])

    def pin(self, link: str, other: str) -> complex | None:
        names = [name for name in self.linkage.links[link] if name in self.linkage.links[other]]
        return complex(*self.linkage.points[names[0]]) if names else None

    def mass(self, link: str) -> Mass:
        return self.bare.get(link, Mass())

    def center(self, link: str) -> complex:
        where, own = self.mass(link).center, self.linkage.links[link]
        if where is None:
            return sum(complex(*self.linkage.points[name]) for name in own) / len(own)
        if isinstance(where, str):
            check_names([where], own, f"point of link {link!r}")
            return complex(*self.linkage.points[where])
        return complex(*where)

    def balanced(self, carried: list[complex], radii: Mapping[str, float]) -> LinkageBalance:
        """Balance each pivoted link about its pivot, with a `carried` mass at its moving pin."""
        if not isinstance(radii, Mapping) or set(radii) != set(self.pivoted):
            raise MechanismError(
                f"Give a counterweight's radius for each of {self.pivoted}, by name."
            )
        weights, centers, masses = {}, {}, dict(self.bare)
        for link, pin, load in zip(self.pivoted, self.pins, carried, strict=False):
            pivot, own, center = self.pin(link, "frame") or 0j, self.mass(link), self.center(link)
            if pin == pivot:
                raise MechanismError(f"The link {link!r} needs some length between its pins.")
            along = (pin - pivot) / abs(pin - pivot)
            needed = -total([own.mass * (center - pivot), load * (pin - pivot)])
            weight = weights[link] = Correction(*polar(needed / along)).added(radii[link])
            at = pivot + (needed / weight.mass if needed else -along * weight.radius)
            centers[link] = at.real, at.imag
            if weight.mass:
                both = own.mass + weight.mass
                joint = (own.mass * center + weight.mass * at) / both
                inertia = own.inertia + own.mass * weight.mass / both * abs(at - center) ** 2
                masses[link] = Mass(both, inertia, (joint.real, joint.imag))
        frozen = MappingProxyType
        return LinkageBalance(
            self.linkage, frozen(self.bare), frozen(weights), frozen(centers), frozen(masses)
        )


def balance_four_bar(
    linkage: Linkage, masses: Mapping[str, Mass], radii: Mapping[str, float]
) -> LinkageBalance:
    """The two counterweights, at `radii` by link, that hold the center of mass still.

    The shaking force is then zero at any speed. A center of mass may lie off its link's line.
    """
    loop = _Loop(linkage, masses, sliders=0)
    coupler = loop.mass(loop.coupler).mass
    return loop.balanced([coupler * (1 - loop.share), coupler * loop.share], radii)


def balance_slider_crank(
    linkage: Linkage, masses: Mapping[str, Mass], radius: float, fraction: float = 0.5
) -> LinkageBalance:
    """The crank's counterweight for all the rotating mass and a `fraction` of the reciprocating.

    The rod's mass is shared between its pins by the lever rule.
    """
    not_negative(fraction=fraction)
    loop = _Loop(linkage, masses, sliders=1)
    rod = loop.mass(loop.coupler).mass
    reciprocating = rod * loop.share.real + loop.mass(loop.blocks[0]).mass
    carried = rod * (1 - loop.share) + float(fraction) * reciprocating
    return loop.balanced([carried], {loop.pivoted[0]: radius})
