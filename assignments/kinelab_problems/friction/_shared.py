"""What the friction families share."""

from random import Random

from kinelab.units import deg
from kinelab_grader.problems import number

YES_NO = ("Yes", "No")
ACUTE = (0, 90)


def coefficient(rng: Random, low: int, high: int) -> float:
    """A friction coefficient from `low` to `high` hundredths."""
    return rng.randint(low, high) / 100


def in_degrees(angle: float) -> str:
    return rf"{number(angle / deg)}^\circ"


def yes_if(condition: bool) -> str:
    return "Yes" if condition else "No"
