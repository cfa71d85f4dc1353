"""What the reducers' problems share."""

from collections.abc import Callable, Sequence
from typing import SupportsFloat

from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part

# One tooth changes a large ratio by less than the usual 1 %.
TOLERANCE = 0.002
CONVENTION = (
    "Take the input's sense as positive. A ratio is input speed over output speed, with its sign. "
    "Give ratios to four significant digits: they must be right to within 0.2 %."
)
INVERT = "Ride on the input: subtract its speed from the others, and write Willis's equation."


def ratio_part(
    key: str,
    prompt: str,
    ratio: SupportsFloat,
    mistakes: Sequence[Mistake] = (),
    follow_through: Callable[..., float] | None = None,
    *other_routes: Callable[..., float],
) -> Part:
    answer = Quantity(float(ratio), tolerance=TOLERANCE, positive="same")
    return Part(
        key,
        prompt,
        answer,
        weight=2,
        mistakes=mistakes,
        follow_through=follow_through,
        other_routes=other_routes,
    )
