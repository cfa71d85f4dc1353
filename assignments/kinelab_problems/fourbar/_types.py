"""Grashof's condition, and the inversions of chains with and without sliders."""

import math
from collections.abc import Set
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_linkage
from kinelab.linkage import Linkage, Slider, four_bar
from kinelab.synthesis import four_bar_properties
from kinelab_grader.answers import Choice, Choices, Point, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require

KINDS = ("Crank-rocker", "Double crank", "Double rocker")
LINKS = ("AD", "AB", "BC", "CD")
NO_PIN = "None of them"


def kind_with_frame(lengths: tuple[int, ...], frame: int) -> str:
    kind = four_bar_properties(*lengths[frame:], *lengths[:frame]).kind
    return kind.replace("rocker-crank", "crank-rocker").capitalize()


def kind_from_pins(pins: Set[str], frame: int) -> str | None:
    """The type, if the pins that turn fully are those of one link, or there are none."""
    if pins not in [{NO_PIN}, *map(set, LINKS)]:
        return None
    return ("Double rocker", "Crank-rocker", "Double crank")[len(pins & set(LINKS[frame]))]


class Grashof(
    Problem,
    name="fourbar.type",
    title="Which type?",
    lesson=10,
    section="Which links turn fully?",
    level="drill",
):
    lengths: tuple[int, ...]
    other_frame: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        lengths = tuple(rng.sample(range(30, 125, 5), 4))
        require(2 * max(lengths) < 0.9 * sum(lengths), "the chain is nearly flat")
        found = four_bar_properties(*lengths)
        require(not found.change_point, "a change point")
        require(found.grashof or rng.random() < 0.35, "chains without a crank should be few")
        return cls(lengths, rng.randrange(1, 4))

    @property
    def sums(self) -> tuple[int, int]:
        extremes = min(self.lengths) + max(self.lengths)
        return extremes, sum(self.lengths) - extremes

    def statement(self) -> str:
        d, a, b, c = self.lengths
        return f"""A four-bar chain has $l_{{AB}} = {a}$, $l_{{BC}} = {b}$, $l_{{CD}} = {c}$ and
            $l_{{AD}} = {d}$ mm. Call it a crank-rocker if either side link, but not both, can turn
            fully about the frame."""

    def figure(self) -> Figure:
        return draw_linkage(four_bar(*self.lengths), driver=False, width=300, height=200)

    @property
    def shortest(self) -> str:
        return LINKS[self.lengths.index(min(self.lengths))]

    def turning_pins(self, margin: float) -> set[str]:
        return set(self.shortest) if margin >= 0 else {NO_PIN}

    def kind_part(self, key: str, prompt: str, frame: int) -> Part:
        return Part(
            key,
            prompt,
            Choice(kind_with_frame(self.lengths, frame), KINDS),
            follow_through=lambda pins: kind_from_pins(pins, frame),
            other_routes=[lambda margin: kind_from_pins(self.turning_pins(margin), frame)],
        )

    def parts(self) -> list[Part]:
        pins = list(four_bar_properties(*self.lengths).turning_pins)
        return [
            Part(
                "margin",
                "Subtract the sum of the shortest and longest links from the sum of the other two. "
                "What is left, in mm, with its sign?",
                Quantity(self.sums[1] - self.sums[0], "mm"),
                weight=2,
                possible=(-sum(self.lengths), sum(self.lengths)),
            ),
            Part(
                "pins",
                "At which pins can the two links make full turns relative to each other?",
                Choices(pins or [NO_PIN], [*"ABCD", NO_PIN]),
                follow_through=self.turning_pins,
            ),
            self.kind_part("kind", "What is the linkage with AD as the frame?", 0),
            self.kind_part(
                "inversion",
                f"What is it with {LINKS[self.other_frame]} as the frame?",
                self.other_frame,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "If the margin is negative, no pin turns fully, whichever link is fixed.",
            "Otherwise both pins of the shortest link do. How many of them are on the frame?",
        ]

    def solution(self) -> list[str]:
        extremes, others = self.sums
        first = rf"$l_{{\min}} + l_{{\max}} = {extremes}$ and the others add up to {others}"
        steps = [f"{first}, which leaves ${others - extremes}$ mm."]
        if extremes > others:
            return [*steps, "So no pin turns fully, and every inversion is a double rocker."]
        shortest = self.shortest
        steps.append(f"So both pins of the shortest link, {' and '.join(shortest)}, turn fully.")
        for frame in (0, self.other_frame):
            count = ("neither", "one", "both")[len(set(shortest) & set(LINKS[frame]))]
            kind = kind_with_frame(self.lengths, frame).lower()
            steps.append(f"The frame {LINKS[frame]} carries {count} of them: a {kind}.")
        return steps


class LengthRange(
    Problem,
    name="fourbar.length-range",
    title="One length is free",
    lesson=10,
    section="Which links turn fully?",
    level="exam",
):
    ground: int
    coupler: int
    rocker: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        ground, *others = sorted(rng.sample(range(30, 155, 5), 3))
        rng.shuffle(others)
        require(ground - abs(others[0] - others[1]) >= 10, "there is hardly room for a crank")
        return cls(ground, *others)

    def lengths_that_give(self, kind: str) -> list[int]:
        """The type changes only where the four lengths, with some signs, add up to zero."""
        d, b, c = self.ground, self.coupler, self.rocker
        edges = {abs(d + b - c), abs(d - b + c), abs(b + c - d)}
        return sorted(a for a in edges if four_bar_properties(d, a, b, c).kind == kind)

    def statement(self) -> str:
        return f"""In the four-bar ABCD the frame is $l_{{AD}} = {self.ground}$ mm, the coupler
            is $l_{{BC}} = {self.coupler}$ mm and $l_{{CD}} = {self.rocker}$ mm. The length of the
            side link AB is yours to choose. Count equality in Grashof's condition as meeting it."""

    def parts(self) -> list[Part]:
        d, b, c = self.ground, self.coupler, self.rocker
        low, high = self.lengths_that_give("double crank")
        return [
            Part(
                "longest_crank",
                "Find the greatest $l_{AB}$, in mm, for a crank-rocker with the crank AB.",
                Quantity(self.lengths_that_give("crank-rocker")[-1], "mm"),
                mistakes=[Mistake(d, "Being the shortest is not enough: check the sums too.")],
            ),
            Part(
                "least_double",
                "Find the least $l_{AB}$, in mm, for a double crank.",
                Quantity(low, "mm"),
                mistakes=[Mistake(d, "The frame is then the shortest, but the sums must fit too.")],
            ),
            Part(
                "greatest_double",
                "Find the greatest $l_{AB}$, in mm, for a double crank.",
                Quantity(high, "mm"),
                mistakes=[Mistake(max(b, c), "AB may itself be the longest link.")],
            ),
            Part(
                "limit",
                "At what $l_{AB}$, in mm, is AB so long that the linkage cannot move at all?",
                Quantity(d + b + c, "mm"),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Which link must be the shortest in each type?",
            "For the double crank, take two cases: AB is the longest link, or it is not.",
        ]

    def solution(self) -> list[str]:
        d, (middle, long) = self.ground, sorted((self.coupler, self.rocker))
        a = "l_{AB}"
        return [
            rf"""In a crank-rocker AB is the shortest: ${a} + {long} \le {d} + {middle}$, so
            ${a} \le {d + middle - long}$ mm.""",
            rf"""In a double crank the frame is the shortest. If AB is not the longest,
            ${d} + {long} \le {a} + {middle}$, so ${a} \ge {d + long - middle}$ mm.""",
            rf"""If AB is the longest, ${d} + {a} \le {middle} + {long}$, so
            ${a} \le {middle + long - d}$ mm.""",
            f"""Any other length gives a double rocker, until AB equals the other three together,
            {d + middle + long} mm.""",
        ]


INVERSIONS = {
    "one of the blocks": "Scotch yoke",
    "the rod AB": "Oldham coupling",
}


class Trammel(
    Problem,
    name="fourbar.trammel",
    title="A chain with two sliders",
    lesson=10,
    section="The four-bar's relatives",
):
    rod: int
    tracer: int
    angle: int
    fixed: str

    @classmethod
    def draw(cls, rng: Random) -> Self:
        rod, tracer = rng.randrange(80, 201, 10), rng.randrange(25, 151, 5)
        require(0.25 < tracer / rod < 0.75 and abs(2 * tracer - rod) >= 15, "P is badly placed")
        return cls(rod, tracer, rng.randrange(25, 66, 5), rng.choice(list(INVERSIONS)))

    @property
    def linkage(self) -> Linkage:
        angle, share = math.radians(self.angle), self.tracer / self.rod
        x, y = self.rod * math.cos(angle), self.rod * math.sin(angle)
        return Linkage(
            {"O": (0, 0), "A": (x, 0), "B": (0, y), "P": (x * (1 - share), y * share)},
            {"frame": "O", "rod": "ABP", "x block": "A", "y block": "B"},
            [Slider("x block"), Slider("y block", direction=(0, 1))],
            driver="rod",
        )

    def statement(self) -> str:
        return f"""The ends of a rod AB, {self.rod} mm long, are pinned to blocks. A slides along
            the $x$ axis and B along the $y$ axis, and the axes cross at O. The point P lies on the
            rod, {self.tracer} mm from A."""

    def figure(self) -> Figure:
        return draw_linkage(self.linkage, driver=False, width=300, height=220)

    def parts(self) -> list[Part]:
        x, y = self.linkage.points["P"]
        options = [*INVERSIONS.values(), "Rocking block", "Rotating guide bar"]
        return [
            Part(
                "place",
                f"Where is P, in mm, when A and B are on the positive axes and the angle OAB is "
                f"{self.angle}°?",
                Point((x, y)),
            ),
            Part(
                "half_axis",
                "P traces an ellipse. Find its half-axis along $x$, in mm.",
                Quantity(x / math.cos(math.radians(self.angle)), "mm"),
                mistakes=[Mistake(self.tracer, "Lay the rod along the $x$ axis: B is then at O.")],
                follow_through=lambda place: abs(place[0]) / math.cos(math.radians(self.angle)),
            ),
            Part(
                "inversion",
                f"Free the guides and fix {self.fixed} instead. Which mechanism is that?",
                Choice(INVERSIONS[self.fixed], options),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Project BP onto the $x$ axis, and AP onto the $y$ axis.",
            "Does the new frame carry two pins, or one pin and one slide?",
        ]

    def solution(self) -> list[str]:
        (x, y), rest = self.linkage.points["P"], self.rod - self.tracer
        pairs = "two pins" if "rod" in self.fixed else "one pin and one slide"
        return [
            rf"""With $\varphi = {self.angle}°$, $x = l_{{BP}}\cos\varphi = {number(x)}$ mm and
            $y = l_{{AP}}\sin\varphi = {number(y)}$ mm.""",
            f"So $(x/{rest})^2 + (y/{self.tracer})^2 = 1$: the half-axis along $x$ is {rest} mm.",
            f"With {self.fixed} fixed, the frame carries {pairs}: the {INVERSIONS[self.fixed]}.",
        ]
