"""What the force families share."""

OPPOSES = "An inertia force or couple points against the acceleration."


def as_printed(value: float) -> float:
    """A worked-out number as a statement gives it, to four significant figures."""
    return float(f"{round(value, 9):.4g}")
