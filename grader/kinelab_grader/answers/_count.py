"""A whole number: teeth, links, degrees of freedom."""

import re
from dataclasses import dataclass, field, replace
from typing import Any, Self

from kinelab_grader.answers._base import Mark, Reading, UnreadableAnswer
from kinelab_grader.answers._marking import CORRECT, WRONG, ReadAnswer, SignedForm, received
from kinelab_grader.answers._quantity import real_number
from kinelab_grader.answers._reading.conventions import signs
from kinelab_grader.answers._reading.numbers import read_number
from kinelab_grader.answers._reading.text import format_number, quoted

_THING_COUNTED = re.compile(
    r"|teeth|tooth|t|dofs?|degrees? of freedom|(link|pair|joint|planet|gear|center|slot)s?"
    r"|个?(齿|自由度)?",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class CountForm(SignedForm):
    kind = "count"

    @property
    def instruction(self) -> str:
        return "Give a whole number."

    def read(self, given: object) -> Reading:
        number, unit = read_number(received(given))
        if not _THING_COUNTED.fullmatch(unit):
            raise UnreadableAnswer(f"Give a whole number alone, without {quoted(unit)}.")
        if abs(number - round(number)) > 1e-9:
            raise UnreadableAnswer(f"Give a whole number, not {format_number(number, 10)}.")
        return Reading(round(number), str(round(number)))


@dataclass(frozen=True)
class Count(ReadAnswer):
    """A whole number, marked by equality."""

    value: int
    positive: str = field(default="", kw_only=True)

    def __post_init__(self) -> None:
        signs(self.positive)
        number = real_number(self.value)
        if abs(number - round(number)) > 1e-9:
            raise ValueError(f"A Count is a whole number, not {self.value}.")
        object.__setattr__(self, "value", round(number))

    @property
    def form(self) -> CountForm:
        return CountForm(positive=self.positive)

    def _judge(self, given: object) -> Mark:
        return CORRECT if self.form.read(given).value == self.value else WRONG

    def show(self) -> str:
        return str(self.value)

    def reference(self) -> int:
        return self.value

    def near_miss(self) -> int:
        return self.value + 1

    def expecting(self, value: Any) -> Self:
        return replace(self, value=value)
