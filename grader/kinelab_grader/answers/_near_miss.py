"""Telling a student that an answer is only just outside the tolerance."""

from kinelab_grader.answers._base import Mark
from kinelab_grader.answers._marking import WRONG
from kinelab_grader.answers._reading.text import format_number

_USUAL = 0.01
_NEAR = 0.03


def missed_by(error: float, size: float, tolerance: float, allowed: float, in_units: str) -> Mark:
    """The mark for an ``error`` above ``allowed``, in an answer of that ``size``.

    ``in_units`` is ``allowed`` in words, for a tolerance that is not a share of the size.
    """
    is_share = abs(allowed - tolerance * size) <= 1e-6 * allowed
    if is_share and tolerance == _USUAL:
        near, advice = _NEAR * size, "it is within 3 %: carry more digits"
    else:
        # Rounding explains about 1 % under any tolerance, and little more under a wide one.
        near = max(min(3 * allowed, allowed + 0.02 * size), _USUAL * size) if size else 3 * allowed
        needed = f"{format_number(100 * tolerance, 2)} %" if is_share else in_units
        need = f"within {needed}" if allowed > 1e-8 * max(size, 1) else "exact"
        advice = f"it is close: this part must be {need}, so carry more digits"
    if error > near * (1 + 1e-9):
        return WRONG
    return Mark(0.0, f"That is not the right answer, but {advice}.")
