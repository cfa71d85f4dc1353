"""Reading a function's numbers and points as its signature declares them."""

import inspect
import math
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from kinelab._errors import MechanismError
from kinelab._points import Point

_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")


def read_number(value: Any, name: str) -> float:
    """One finite number. An exact one, such as a fraction or sympy's √2, becomes a float."""
    try:
        if isinstance(value, str | bytes | complex) or getattr(value, "ndim", 0):
            raise TypeError
        number = value if isinstance(value, int | float) else float(value)
    except (TypeError, ValueError):
        raise MechanismError(
            f"`{name}` must be one number, with no unit or symbol in it, not {value!r}."
        ) from None
    if not math.isfinite(number):
        raise MechanismError(f"`{name}` must be finite, not {value}.")
    return number


def read_numbers(values: Any, name: str, count: int = 2) -> tuple[float, ...]:
    """Exactly `count` finite numbers."""
    try:
        numbers = tuple(read_number(value, name) for value in values)
    except (TypeError, MechanismError):
        numbers = ()
    if len(numbers) != count:
        raise MechanismError(f"`{name}` must be {count} finite numbers, not {values!r}.")
    return numbers


def _read_whole(value: Any, name: str) -> int:
    if (number := read_number(value, name)) % 1:
        raise MechanismError(f"`{name}` must be a whole number, not {value}.")
    return int(number)


_READERS: dict[Any, Callable[[Any, str], Any]] = {
    float: read_number,
    int: _read_whole,
    Point: read_numbers,
}


def reads_numbers(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """Check and convert the arguments that are declared `float`, `int` or a pair of floats."""
    parameters = inspect.signature(function).parameters
    readers = {
        name: (reader, parameter.annotation != kind)
        for name, parameter in parameters.items()
        for kind, reader in _READERS.items()
        if parameter.annotation in (kind, kind | None)
    }
    names = list(parameters)

    def read(name: str, value: Any) -> Any:
        if name not in readers:
            return value
        reader, optional = readers[name]
        return None if optional and value is None else reader(value, name)

    @wraps(function)
    def checked(*args: _Parameters.args, **options: _Parameters.kwargs) -> _Result:
        given: Any = (*map(read, names, args), *args[len(names) :])
        named: Any = {name: read(name, value) for name, value in options.items()}
        return function(*given, **named)

    return checked
