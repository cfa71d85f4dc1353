"""Small problem families for testing the classroom. Between them they use every kind of answer."""

from kinelab.draw import Figure
from kinelab_grader.answers import (
    Angle,
    Choice,
    Choices,
    Count,
    Design,
    Essay,
    Formula,
    Function,
    Point,
    Quantity,
    Requirement,
    Sketch,
)
from kinelab_grader.problems import Mistake, Part, Problem

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="60" height="60"><circle cx="30" cy="30" r="25"/></svg>'  # noqa: E501
HIDDEN_INPUT = 86421


class Pair(Problem, name="small.pair", title="A gear pair"):
    teeth: int
    speed: int

    @classmethod
    def draw(cls, rng):
        return cls(rng.randrange(30, 200), rng.randrange(500, 3000, 10))

    def statement(self):
        return f"A pinion of 17 teeth turns at {self.speed} rpm and drives $z_2$ = {self.teeth}."

    def figure(self):
        return Figure(SVG, "A gear")

    def parts(self):
        ratio = self.teeth / 17
        return [
            Part(
                "ratio",
                "Find the ratio $i$.",
                Quantity(ratio),
                mistakes=[Mistake(1 / ratio, "The ratio is upside down.")],
            ),
            Part(
                "speed",
                "Find the gear's speed.",
                Quantity(self.speed / ratio, "rpm"),
                weight=2,
                follow_through=lambda ratio: self.speed / ratio,
            ),
            Part("sense", "How does it turn?", Choice("Against", ["Against", "With", "Not"])),
            Part("why", "Why?", Essay("The pitch circles roll without slipping.")),
        ]

    def hints(self):
        return ["Divide the teeth, a secret hint."]

    def solution(self):
        return [
            rf"The ratio works out as $i = \frac{{{self.teeth}}}{{17}}$.",
            rf"$n_2 = {self.speed} \times 17/{self.teeth} = {self.speed * 17 / self.teeth:.4g}$.",
        ]


class Code(Problem, name="small.code", title="A function"):
    factor: int

    @classmethod
    def draw(cls, rng):
        return cls(rng.randrange(2, 500))

    def statement(self):
        return f"A train multiplies speeds by {self.factor}."

    def parts(self):
        inputs = [(HIDDEN_INPUT + self.factor,), (3,), (-7.5,)]
        scaled = Function(lambda speed: speed * self.factor, "scaled", ["speed"], inputs)
        return [Part("code", "Write `scaled`.", scaled)]

    def hints(self):
        return ["Multiply."]

    def solution(self):
        return [f"Multiply by {self.factor}."]


class Rest(Problem, name="small.rest", title="The other kinds"):
    size: int

    @classmethod
    def draw(cls, rng):
        return cls(rng.randrange(20, 80))

    def statement(self):
        return f"The size is {self.size}."

    def parts(self):
        def check(a, b):
            return [Requirement("They add up", a + b == self.size)]

        def draw(a, b):
            return Figure(SVG, f"A split into {a} and {b}")

        return [
            Part("count", "Count.", Count(self.size)),
            Part("several", "Pick.", Choices(["x", "z"], ["x", "y", "z"])),
            Part("angle", "Turn.", Angle(self.size)),
            Part("point", "Place.", Point((self.size, -5))),
            Part("formula", "Derive.", Formula(f"{self.size} + z3/z1")),
            Part(
                "design",
                "Split.",
                Design({"a": 1, "b": self.size - 1}, {"a": int, "b": int}, check, draw),
            ),
            Part("sketch", "Draw.", Sketch("Two circles.")),
        ]

    def hints(self):
        return ["Look."]

    def solution(self):
        return ["Read it off."]
