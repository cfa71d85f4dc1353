"""Sign conventions: which sense of an answer counts as positive."""

from functools import lru_cache

ANY = "any"
"""The convention of a part that asks for a size only."""

_AXES = [
    ("counterclockwise", "clockwise"),
    ("right", "left"),
    ("up", "down"),
    ("outward", "inward"),
    ("tension", "compression"),
    ("same", "opposite"),
    ("forward", "backward"),
]
OPPOSITE = dict(_AXES) | {second: first for first, second in _AXES}


@lru_cache(maxsize=256)
def signs(positive: str) -> dict[str, int]:
    """The sign of each sense that ``positive`` settles. ``ValueError`` if it is no convention."""
    if positive in ("", ANY):
        return {}
    senses = [sense.strip() for sense in positive.split(",")] if isinstance(positive, str) else [""]
    if not all(sense in OPPOSITE and OPPOSITE[sense] not in senses for sense in senses):
        choices = "; ".join(" or ".join(axis) for axis in _AXES)
        raise ValueError(
            f'positive is "{ANY}", or one or more of these with commas between them: {choices}. '
            f"It cannot be {positive!r}."
        )
    return dict.fromkeys(senses, 1) | {OPPOSITE[sense]: -1 for sense in senses}
