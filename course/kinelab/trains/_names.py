"""Member names: checking them, listing them in messages, and spotting misspellings."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from difflib import SequenceMatcher, get_close_matches
from itertools import combinations

from kinelab._errors import MechanismError
from kinelab.trains._numbers import Scalar

FRAME = "frame"
_OTHER_WORDS_FOR_FRAME = {"ground", "housing", "case", "casing", "fixed", "base", "0", "机架"}
_PRIMES = "'′’\"″"
_SERIAL = re.compile(r"\d+|[ _-]\w$")
_MOST_LISTED = 12


class UnknownMemberError(MechanismError, KeyError):
    """Also a KeyError, so that ``in`` and ``get`` work on a mapping that raises it."""

    __str__ = MechanismError.__str__


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip()


def check_name(name: object) -> None:
    if not isinstance(name, str) or not name.strip():
        raise MechanismError(
            f"A member's name must be text, such as 'sun' or '2', not {name!r}. "
            "A mesh reads: member, teeth, member, teeth."
        )
    if name != name.strip():
        raise MechanismError(f"The name {name!r} has a stray space. Write {name.strip()!r}.")
    if name != FRAME and _folded(name) == FRAME:
        raise MechanismError(f"The fixed member is spelled {FRAME!r}, not {name!r}.")


def one_or_many(names: Iterable[str] | str) -> list[str]:
    """A lone number is kept too, for `check_member` to say that names are text."""
    return list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]


def listing(names: Iterable[str], *, quote: bool = True) -> str:
    items = [repr(name) if quote else name for name in names]
    if len(items) > _MOST_LISTED:
        items[_MOST_LISTED - 1 :] = [f"{len(items) - _MOST_LISTED + 1} others"]
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def check_member(name: object, members: Sequence[str]) -> None:
    if isinstance(name, str) and (name == FRAME or name in members):
        return
    by_spelling = {_folded(member): member for member in (FRAME, *members)}
    close = get_close_matches(_folded(str(name))[:100], by_spelling, n=1)
    guess = f" Did you mean {by_spelling[close[0]]!r}?" if close else ""
    raise UnknownMemberError(
        f"The train has no member {name!r}.{guess} Its members are {listing(members)}."
    )


def misspelling_hint(suspects: Sequence[str], members: Sequence[str]) -> str:
    """A sentence on two names that may be one member, which would explain a spare freedom."""
    for name in members:
        if _folded(name) in _OTHER_WORDS_FOR_FRAME and name in suspects:
            return f" If {name!r} is the fixed member, name it {FRAME!r}."
        if (stem := name.rstrip(_PRIMES)) != name and stem in members:
            return f" If {stem!r} and {name!r} turn as one body, name both {stem!r}."
    for one, other in combinations([*members[:100], FRAME], 2):
        if (one in suspects or other in suspects) and _look_alike(_folded(one), _folded(other)):
            return f" Are {one!r} and {other!r} one member, misspelled?"
    return ""


def _look_alike(one: str, other: str) -> bool:
    if min(len(one), len(other)) < 3:
        return False
    if one == other:
        return True
    # "sun1" and "sun2", or "ring_a" and "ring_b", are numbered on purpose.
    if _SERIAL.sub("", one) == _SERIAL.sub("", other):
        return False
    return sorted(one) == sorted(other) or SequenceMatcher(None, one, other).ratio() >= 0.8


class ByMember(Mapping[str, Scalar]):
    """A read-only value for each moving member. The frame's can be looked up but is not listed."""

    def __init__(self, values: Mapping[str, Scalar], frame: Scalar) -> None:
        self._values = dict(values)
        self._frame = frame

    def __getitem__(self, member: str) -> Scalar:
        if isinstance(member, str) and member in self._values:
            return self._values[member]
        check_member(member, list(self._values))
        return self._frame

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return repr(self._values)


def named_planet(member: str) -> bool:
    return any(word in member.casefold() for word in ("planet", "行星"))


def named_central(member: str) -> bool:
    return any(word in member.casefold() for word in ("sun", "ring", "太阳", "齿圈"))
