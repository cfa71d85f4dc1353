"""A part's right answer, as simulated students of four countries would type it."""

from dataclasses import dataclass

from kinelab_grader.answers import Angle, Choice, Count, Point, Quantity
from kinelab_grader.answers._quantity import markdown_unit


@dataclass(frozen=True)
class Habit:
    """``senses`` are the words for counterclockwise and clockwise."""

    number: str
    count: str
    option: str
    point: str
    senses: tuple[str, str]
    units: dict[str, str]
    decimal_mark: str = "."

    def digits(self, value):
        return f"{value:.6g}".replace(".", self.decimal_mark)

    def typed(self, answer):
        """Text, or ``None`` for a kind that is typed alike everywhere."""
        if isinstance(answer, Count):
            return self.count.format(answer.value)
        if isinstance(answer, Choice):
            return self.option.format(letter=answer.reference(), text=answer.value)
        if isinstance(answer, Point):
            return self.point.format(*map(self.digits, answer.value), answer.unit)
        if not isinstance(answer, Quantity | Angle):
            return None
        unit = self.units.get(markdown_unit(answer.unit), markdown_unit(answer.unit))
        value = round(answer.value, 9)
        if isinstance(answer, Quantity) and "counterclockwise" in answer.positive:
            return self.number.format(f"{self.digits(abs(value))} {unit} {self.senses[value < 0]}")
        return self.number.format(f"{self.digits(value)} {unit}".strip())


CHINA = Habit(
    "答：约{}。",
    "{}个",
    "选{letter}",
    "（{}，{}）{}",
    ("逆时针", "顺时针"),
    {"mm": "毫米", "r/min": "转/分", "deg": "度"},
)
INDIA = Habit(
    "Ans: {} (approx)",
    "{} nos.",
    "Option ({letter})",
    "x = {0} {2} and y = {1} {2}",
    ("anticlockwise", "clockwise"),
    {"r/min": "r.p.m.", "N·m": "N-m", "m/s²": "ms^-2", "N": "Newtons"},
)
GERMANY = Habit(
    "ca. {}",
    "= {}",
    "{letter})",
    "({}; {}) {}",
    ("gegen den Uhrzeigersinn", "im Uhrzeigersinn"),
    {"r/min": "U/min", "deg": "Grad", "N·m": "Nm"},
    decimal_mark=",",
)
US = Habit(
    "The answer is {}.",
    "It is {}.",
    "({letter}) {text}",
    "P = ({}, {}) {}",
    ("CCW", "CW"),
    {"r/min": "rpm", "deg": "degrees"},
)
