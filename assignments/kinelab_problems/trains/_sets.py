"""The basic epicyclic sets, with central gears 1 and 3 and carrier H, and their hand formulas."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from random import Random
from typing import Any

from kinelab.draw import Figure
from kinelab.trains import GearTrain, external, internal
from kinelab_grader.problems import exact, require

STEPPED = ("sun-ring", "sun-sun", "ring-ring")
SIGN_RULE = "Each external mesh reverses the sense of rotation; an internal mesh keeps it."
FORGOT_CARRIER = (
    "This is a ratio of the inverted train, in which the carrier stands still. "
    "Here the carrier turns: subtract its speed from both gears' speeds first."
)
INVERTED_SIGN = (
    "The inverted train's ratio has the wrong sign. Hold the carrier and count the external "
    "meshes from one central gear to the other: each gives a minus sign."
)
UPSIDE_DOWN = (
    "The ratio is upside down. $i_{ab}$ is the speed of $a$ over the speed of $b$, "
    "which is driven teeth over driving teeth."
)


@dataclass(frozen=True)
class BasicSet:
    """``kind`` is "simple", with teeth z1, z2, z3, or one of STEPPED, with z1, z2, z2′, z3."""

    kind: str
    teeth: tuple[Any, ...]

    @cached_property
    def train(self) -> GearTrain:
        z1, z2, *_, z3 = self.teeth
        step = self.teeth[-2]
        first = internal("2", z2, "1", z1, carrier="H") if self.kind == "ring-ring" else None
        second = external if self.kind == "sun-sun" else internal
        return GearTrain(
            [
                first or external("1", z1, "2", z2, carrier="H"),
                second("2", step, "3", z3, carrier="H"),
            ]
        )

    @cached_property
    def inverted_ratio(self) -> Any:
        return self.train.ratio("1", "3", held="H")

    @property
    def external_meshes(self) -> int:
        return sum(not mesh.internal for mesh in self.train.meshes)

    def inverted_formula(self) -> str:
        sign = "-" if self.external_meshes % 2 else "+"
        return sign + (
            r"\frac{z_3}{z_1}" if self.kind == "simple" else r"\frac{z_2 z_3}{z_1 z_{2'}}"
        )

    def inverted_step(self) -> str:
        """The first step of every hand solution, with numbers."""
        z1, z2, *_, z3 = self.teeth
        sign = "-" if self.external_meshes % 2 else "+"
        numbers = (
            rf"\frac{{{z3}}}{{{z1}}}"
            if self.kind == "simple"
            else rf"\frac{{{z2} \times {z3}}}{{{z1} \times {self.teeth[2]}}}"
        )
        meshes = ("no external mesh", "one external mesh", "two external meshes")
        return (
            f"Hold the carrier. The path from 1 to 3 has {meshes[self.external_meshes]}, so\n\n"
            rf"$$i_{{13}}^H = \frac{{n_1 - n_H}}{{n_3 - n_H}} = {self.inverted_formula()}"
            f" = {sign}{numbers} = {exact(self.inverted_ratio)}.$$"
        )


@cache
def sketch(kind: str, **marks: Any) -> Figure:
    """One stick diagram, without tooth counts, for every set of this kind."""
    teeth = {"simple": (24, 24, 72), "sun-ring": (24, 32, 20, 76), "sun-sun": (24, 32, 22, 34)}
    return BasicSet(kind, teeth.get(kind, (64, 32, 22, 54))).train.plot(teeth=False, **marks)


def tooth_list(teeth: tuple[int, ...]) -> str:
    names = ("1", "2", "3") if len(teeth) == 3 else ("1", "2", "{2'}", "3")
    listed = ", ".join(f"$z_{name} = {z}$" for name, z in zip(names, teeth, strict=True))
    return f"The teeth are {listed}. The figure is not to scale."


def draw_teeth(kind: str, rng: Random) -> tuple[int, ...]:
    """Teeth that put gears 1 and 3 on one axis with a single module."""
    sun, planet, step = rng.randrange(18, 41, 2), rng.randint(18, 40), rng.randint(17, 36)
    if kind == "simple":
        return sun, planet, sun + 2 * planet
    arm = sun + planet
    z1 = arm + planet if kind == "ring-ring" else sun
    z3 = arm - step if kind == "sun-sun" else arm + step
    require(z3 >= 17 and abs(step - planet) >= 4, "the planet's two gears must differ visibly")
    # Close to 1, rounding the inverted ratio would swamp the answer.
    require(abs(Fraction(planet * z3, z1 * step) - 1) > 0.15, "the set is too sensitive")
    return z1, planet, step, z3


def ratio_from_inverted(inverted: Any, source: str, target: str) -> Any:
    """Willis's equation solved for i from ``source`` to ``target``, the third member held."""
    weight = {"1": 1, "3": -inverted, "H": inverted - 1}
    return -weight[target] / weight[source]


def willis_with_one_held(source: str, target: str) -> str:
    """The hand step from the inverted ratio to the wanted one, as a formula."""
    (held,) = {"1", "3", "H"} - {source, target}
    equation, first, second, top, bottom = {
        "3": (r"\frac{n_1 - n_H}{0 - n_H}", "1", "H", "1 - i_{13}^H", "1"),
        "1": (r"\frac{0 - n_H}{n_3 - n_H}", "3", "H", "i_{13}^H - 1", "i_{13}^H"),
    }[held]
    if (source, target) != (first, second):
        top, bottom = bottom, top
    result = top if bottom == "1" else rf"\frac{{{top}}}{{{bottom}}}"
    return (
        rf"{equation} = i_{{13}}^H \quad\Rightarrow\quad "
        rf"i_{{{source}{target}}} = \frac{{n_{source}}}{{n_{target}}} = {result}"
    )
