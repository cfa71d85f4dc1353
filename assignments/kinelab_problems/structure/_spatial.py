"""The count in space, for single loops and for platforms on legs."""

from random import Random
from typing import Self

from kinelab.structure import spatial_count
from kinelab_grader.answers import Count
from kinelab_grader.problems import Mistake, Part, Problem, require
from kinelab_problems._ranges import ANY_SIGN, AT_LEAST_ONE

NAMES = {
    "R": "revolute",
    "P": "prismatic",
    "H": "screw",
    "C": "cylindrical",
    "U": "universal (two crossed turning axes, counted as one pair)",
    "S": "spherical",
}
HINTS = [
    "A pair that leaves $f$ freedoms is of class $6 - f$, and takes away that many.",
    "What can a rod do if it has a ball joint at each end?",
]
PLATFORMS = (
    *((6, leg) for leg in ("UPS", "SPS", "RUS", "RSS", "PUS", "PSS")),
    *((3, leg) for leg in ("RPS", "RRS", "PRS", "UPU", "RUU")),
)


def _class(pair: str) -> int:
    return 6 - spatial_count(1, pair)


def _key(pairs: str) -> str:
    return "; ".join(f"{pair} is {NAMES[pair]}" for pair in dict.fromkeys(pairs))


class Spatial(
    Problem,
    name="structure.spatial",
    title="Mobility in space",
    lesson=2,
    section="In space",
    level="drill",
):
    legs: int
    pairs: str

    @classmethod
    def draw(cls, rng: Random) -> Self:
        if rng.random() < 0.3:
            return cls(*rng.choice(PLATFORMS))
        inner = "".join(rng.choices(["R", "C", "U", "S", "SS"], k=rng.randint(1, 3)))
        drawn = cls(0, rng.choice("RPH") + inner + rng.choice("RPC"))
        require(inner.count("S") <= 1 + inner.count("SS") <= 2, "a group of links could spin")
        require(1 <= drawn.count - drawn.spins <= 2, "too stiff or too loose")
        return drawn

    @property
    def links(self) -> int:
        return self.legs * (len(self.pairs) - 1) + 1 if self.legs else len(self.pairs) - 1

    @property
    def all_pairs(self) -> str:
        return self.pairs * (self.legs or 1)

    @property
    def count(self) -> int:
        return spatial_count(self.links, self.all_pairs)

    @property
    def spins(self) -> int:
        return (self.legs or 1) * (self.pairs.count("S") == 2)

    def statement(self) -> str:
        order = "–".join(self.pairs)
        key = _key(self.pairs)
        layout = (
            f"""A platform stands on {self.legs} legs. Each leg is two links, with the pairs {order}
            from the frame to the platform."""
            if self.legs
            else f"A spatial linkage is one loop. From the frame round to the frame: {order}."
        )
        return f"{layout} {key}. No special geometry makes any constraint redundant."

    def parts(self) -> list[Part]:
        taken, pairs = 6 * self.links - self.count, len(self.all_pairs)
        return [
            Part(
                "links",
                "How many moving links are there?",
                Count(self.links),
                mistakes=[Mistake(self.links + 1, "The frame is not a moving link.")],
                possible=AT_LEAST_ONE,
            ),
            Part(
                "constraints",
                "How many freedoms do all the pairs together take away?",
                Count(taken),
                mistakes=[Mistake(6 * pairs - taken, "These are the freedoms that they leave.")],
                possible=AT_LEAST_ONE,
            ),
            Part(
                "count",
                "Evaluate the spatial mobility formula.",
                Count(self.count),
                mistakes=[Mistake(3 * self.links - taken, "A link in space has six freedoms.")],
                follow_through=lambda links, constraints: 6 * links - constraints,
                possible=ANY_SIGN,
            ),
            Part(
                "drivers",
                "How many drivers does it need? An idle spin needs none.",
                Count(self.count - self.spins),
                mistakes=[Mistake(self.count, "What lies between two ball joints can spin idly.")]
                if self.spins
                else [],
                follow_through=lambda count: max(0, count - self.spins),
            ),
        ]

    def hints(self) -> list[str]:
        return HINTS

    def solution(self) -> list[str]:
        pairs, taken = self.all_pairs, 6 * self.links - self.count
        kinds = dict.fromkeys(pairs)
        classes = ", ".join(f"{pair} is of class {_class(pair)}" for pair in kinds)
        terms = " + ".join(rf"{pairs.count(pair)} \times {_class(pair)}" for pair in kinds)
        return [
            f"Two links a leg, and the platform: $n = {self.links}$."
            if self.legs
            else f"A loop has as many links as pairs, and one is the frame: $n = {self.links}$.",
            f"{classes}. Together they take away ${terms} = {taken}$.",
            rf"$F = 6 \times {self.links} - {taken} = {self.count}$.",
            f"""What lies between two ball joints can spin about the line through them. Less these
            passive freedoms, it needs ${self.count} - {self.spins} = {self.count - self.spins}$."""
            if self.spins
            else f"Nothing can spin idly, so it needs {self.count}.",
        ]


class MixedLegs(
    Problem,
    name="structure.platform",
    title="A platform on unlike legs",
    lesson=2,
    section="In space",
):
    """`legs` holds each kind of leg: how many there are, and its pairs from the frame."""

    legs: tuple[tuple[int, str], ...]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        free = rng.choice(["UPS", "SPS", "RUS", "RSS", "PUS", "PSS", "RRPS", "SS", "US"])
        guiding = rng.choice(["RPS", "RRS", "PRS", "UPU", "RPU", "UP", "RS", "CS", "RRPU", "S"])
        drawn = cls(((rng.randint(2, 5), free), (rng.randint(1, 3), guiding)))
        legs = sum(number for number, _ in drawn.legs)
        require(legs <= 7 and 1 <= drawn.count - drawn.spins <= legs, "each driver needs a leg")
        return drawn

    @property
    def links(self) -> int:
        return 1 + sum(number * (len(leg) - 1) for number, leg in self.legs)

    @property
    def pairs(self) -> str:
        return "".join(number * leg for number, leg in self.legs)

    @property
    def count(self) -> int:
        return spatial_count(self.links, self.pairs)

    @property
    def spins(self) -> int:
        return sum(number for number, leg in self.legs if leg.count("S") == 2)

    def statement(self) -> str:
        rows = "\n".join(f"| {number} | {'–'.join(leg)} |" for number, leg in self.legs)
        return (
            "A robot's platform moves in space. It is joined to the frame by two kinds of leg. "
            "Along a leg there is one link between each pair and the next, so a leg of just one "
            "pair has no link of its own.\n\n"
            f"| Number of legs | Pairs, from the frame to the platform |\n|---|---|\n{rows}\n\n"
            f"{_key(self.pairs)}. No special geometry makes any constraint redundant."
        )

    def parts(self) -> list[Part]:
        taken = 6 * self.links - self.count
        return [
            Part(
                "links",
                "How many moving links are there?",
                Count(self.links),
                weight=3,
                mistakes=[
                    Mistake(self.links - 1, "The platform is a moving link too."),
                    Mistake(self.links + 1, "The frame is not a moving link."),
                ],
                possible=AT_LEAST_ONE,
            ),
            Part(
                "constraints",
                "How many freedoms do all the pairs together take away?",
                Count(taken),
                weight=4,
                mistakes=[
                    Mistake(6 * len(self.pairs) - taken, "These are the freedoms that they leave.")
                ],
                possible=AT_LEAST_ONE,
            ),
            Part(
                "drivers",
                "How many drivers does the robot need? A passive freedom needs none.",
                Count(self.count - self.spins),
                weight=2,
                mistakes=[Mistake(self.count, "What lies between two ball joints can spin idly.")]
                if self.spins
                else [],
                follow_through=lambda links, constraints: max(
                    0, 6 * links - constraints - self.spins
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return ["Count one leg of each kind, then multiply. Remember the platform.", *HINTS]

    def solution(self) -> list[str]:
        taken, kinds = 6 * self.links - self.count, dict.fromkeys(self.pairs)
        links = " + ".join(rf"{number} \times {len(leg) - 1}" for number, leg in self.legs)
        each = " ".join(f"Each {pair} takes away {_class(pair)} freedoms." for pair in kinds)
        terms = " + ".join(rf"{self.pairs.count(pair)} \times {_class(pair)}" for pair in kinds)
        return [
            f"A leg has one link fewer than it has pairs. With the platform, $n = {links} + 1 = "
            f"{self.links}$.",
            f"{each} Count the pairs of each kind in all the legs: together they take away "
            f"${terms} = {taken}$.",
            rf"A link in space has six freedoms, so $F = 6 \times {self.links} - {taken} = "
            f"{self.count}$.",
            f"""In each of the {self.spins} legs with two ball joints, what lies between them can
            spin about the line through them. These freedoms are passive, so the number of drivers
            is ${self.count} - {self.spins} = {self.count - self.spins}$."""
            if self.spins
            else f"No leg can spin idly, so the number of drivers is {self.count}.",
        ]
