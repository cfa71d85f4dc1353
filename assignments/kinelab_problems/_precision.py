"""The digits that a problem asks for, and the digits that it prints."""

KEEP_DIGITS = "Keep at least four significant digits as you work."


def as_printed(value: float) -> float:
    """A worked-out number as a statement gives it, to four significant figures."""
    return float(f"{round(value, 9):.4g}")
