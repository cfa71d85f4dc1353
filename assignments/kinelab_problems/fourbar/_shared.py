"""What the problems on time ratios and transmission angles share."""

import math

from kinelab.synthesis import Properties
from kinelab_grader.answers import Angle, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, number
from kinelab_problems._ranges import AT_LEAST_ONE

EXTREME_ANGLE = r"""Find the extreme-position angle $\theta$, in degrees: the amount by which the
    crank's turn in one stroke differs from 180°."""


def in_degrees(angle: float | None) -> float:
    if angle is None:
        raise ValueError("This linkage has no such angle.")
    return math.degrees(angle)


def time_ratio_parts(found: Properties) -> list[Part]:
    theta = in_degrees(found.extreme_angle)
    return [
        Part(
            "theta",
            EXTREME_ANGLE,
            Angle(theta, absolute=0.2, positive="any"),
            weight=2,
            possible=(0, 180),
            mistakes=[
                Mistake(
                    180 - theta, r"This is the crank's turn in the quick stroke, $180° - \theta$."
                )
            ],
        ),
        Part(
            "time_ratio",
            "Find the time ratio $K$, the slow stroke's time over the quick one's.",
            Quantity(found.time_ratio or 1),
            possible=AT_LEAST_ONE,
            mistakes=[
                Mistake(
                    (180 - theta) / (180 + theta),
                    "$K$ is the slow stroke's time over the quick one's.",
                )
            ],
            follow_through=lambda theta: (180 + theta) / (180 - theta),
        ),
    ]


def time_ratio_step(found: Properties) -> str:
    theta, ratio = in_degrees(found.extreme_angle), found.time_ratio or 1
    return (
        rf"$K = \dfrac{{180° + \theta}}{{180° - \theta}} = "
        rf"\dfrac{{{number(180 + theta)}}}{{{number(180 - theta)}}} = {number(ratio)}$."
    )


def cosine_rule(first: float, second: float, opposite: float) -> str:
    """The angle between two sides of a triangle, worked out in print."""
    angle = math.acos((first**2 + second**2 - opposite**2) / (2 * first * second))
    x, y, z = map(number, (first, second, opposite))
    return (
        rf"\arccos\dfrac{{{x}^2 + {y}^2 - {z}^2}}{{2 \times {x} \times {y}}} = "
        f"{number(math.degrees(angle))}°"
    )


def transmission_step(found: Properties) -> str:
    d, a, b, c = found.lengths.values()
    return rf"""With the crank along the frame, BD is {number(d - a)} or {number(d + a)} mm, and
        the angle BCD is ${cosine_rule(b, c, d - a)}$ or ${cosine_rule(b, c, d + a)}$. Replace an
        obtuse angle by its supplement, and take the smaller:
        $\gamma_{{\min}} = {number(math.degrees(found.min_transmission_angle))}°$."""


def near(
    name: str,
    value: float,
    wanted: float,
    allowed: float,
    unit: str = "",
    *,
    essential: bool = False,
) -> Requirement:
    text = f"{name} is {wanted:g}{unit} ± {allowed:g}{unit} (yours is {value:.4g}{unit})"
    return Requirement(text, abs(value - wanted) <= allowed + 1e-9, essential)


def transmits(found: Properties, wanted: float) -> Requirement:
    least = in_degrees(found.min_transmission_angle)
    text = f"The transmission angle is at least {wanted}° (yours falls to {least:.1f}°)"
    return Requirement(text, least >= wanted - 0.05)
