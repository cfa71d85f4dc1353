"""Reading the lists that describe a rotor or an engine."""

from collections.abc import Iterable, Mapping, Set
from typing import Any, TypeVar

import numpy as np

from kinelab._checks import check_number
from kinelab._errors import MechanismError

_Item = TypeVar("_Item")


def is_list(value: object) -> bool:
    return np.iterable(value) and not isinstance(value, str)


def listed(values: Iterable[_Item], what: str) -> list[_Item]:
    if not is_list(values):
        raise MechanismError(f"Give {what} as a list, not {values!r}.")
    return list(values)


def read_places(places: Iterable[float], what: str) -> list[float]:
    found = listed(places, f"the places of the two {what}")
    for place in found:
        check_number(f"place of each of the {what}", place)
    return found


def one_each(value: Any, count: int, name: str, owners: str) -> tuple[float, ...]:
    """`count` values, from one for all or from a list of them."""
    if isinstance(value, Mapping | Set):
        raise MechanismError(f"Give {name} as a list in the order of the {owners}, not {value!r}.")
    values = tuple(value) if is_list(value) else (value,) * count
    if len(values) != count:
        raise MechanismError(
            f"Give {name} as one number, or as one for each of the {count} {owners}, "
            f"not as {len(values)}."
        )
    return values
