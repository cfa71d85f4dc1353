"""The shared test must itself catch faulty families."""

import random
from dataclasses import replace

import pytest

from kinelab_grader.answers import Design, Quantity, Requirement
from kinelab_grader.problems import Part, audit
from support.small_problems import Pair


def with_speed_part(**changes):
    def parts(self):
        ratio, speed, *rest = Pair.parts(self)
        return [ratio, replace(speed, **changes), *rest]

    return {"parts": parts}


def equal_to(wanted):
    return lambda x: [Requirement("x is the same", abs(x - wanted) < 0.01)]


FAULTS = {
    "variants differ": {"draw": classmethod(lambda cls, rng: cls(40, 1000))},
    "from rng alone": {"draw": classmethod(lambda cls, rng: cls(40, random.randrange(10**9)))},
    "raw string": {"solution": lambda self: ["$\frac{1}{2}$ without its raw string"]},
    r"'\\' is left": {"hints": lambda self: [r"$\nosuchcommand$"]},
    "amp;": {"hints": lambda self: [r"$$a &= 1$$"]},
    "needs a statement, parts, hints": {"hints": lambda self: []},
    "used once": with_speed_part(key="ratio", follow_through=None),
    "earlier parts only": with_speed_part(follow_through=lambda sense: 1),
    "follow-through from the right answers": with_speed_part(follow_through=lambda ratio: -ratio),
    "a 5 % error gets full marks": with_speed_part(
        answer=Quantity(100, tolerance=0.1), follow_through=None
    ),
    "speed: follow-through from the right": with_speed_part(other_routes=[lambda ratio: ratio]),
    "it has a sign": with_speed_part(prompt="Find the speed, with its sign."),
    "outside the possible range": with_speed_part(possible=(0, 1)),
    "three significant figures lose": with_speed_part(
        answer=Quantity(123.4, tolerance=0.001), follow_through=None
    ),
    "prints no value that gets full marks": {"solution": lambda self: ["Divide."]},
    "arithmetic is wrong": {"solution": lambda self: [*Pair.solution(self), r"$6 \times 7 = 43$"]},
    "add from_printed": {"statement": lambda self: f"{self.speed}, {self.teeth / 17:.2f}"},
    "worked from the numbers as printed": {
        "from_printed": lambda self: {"speed": self.speed / round(self.teeth / 17)}
    },
    "in every box earns": {
        "parts": lambda self: [
            Part("a", "Find a.", Quantity(3.3)),
            Part(
                "b",
                "Copy it.",
                Design({"x": 3.3}, {"x": float}, equal_to(3.3)),
                follow_through=lambda a: equal_to(a),
            ),
        ]
    },
}


def test_a_sound_family_passes():
    assert audit(Pair, seeds=20) == []


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_found(fault):
    family = type("Faulty", (Pair,), dict(FAULTS[fault]), name="test.faulty")
    assert fault in " ".join(audit(family, seeds=20))
