"""Which links a diagram joins, and which of them one driver controls."""

from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Pin
from kinelab_grader.answers import Count, Quantity
from kinelab_grader.problems import Mistake, Part, number, require
from kinelab_problems.structure._chains import build
from kinelab_problems.structure._counting import count_parts, formula, pairs_in_words
from kinelab_problems.structure._labeled import LabeledChain, draw_labels, in_order, links_in_words

SOURCES = ("crank", "gears", "knife", "shaper")
MIDDLES = ("rocker", "swivel", "coupler", "geared", "triad", "tetrad")
ENDS = ("lever", "slider", "ram")


class LinksAndPairs(
    LabeledChain,
    name="structure.links-and-pairs",
    title="What is joined to what?",
    lesson=2,
    section="Pairs, chains and diagrams",
    level="drill",
):
    drawn: int
    scale: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        stages = rng.choice(SOURCES), *rng.sample(MIDDLES, rng.randint(1, 2)), rng.choice(ENDS)
        drawn = cls(*draw_labels(rng, stages), rng.randrange(22, 79, 2), rng.choice([2, 4, 5, 8]))
        require(drawn.busy, "no link has three pairs")
        return drawn

    @property
    def busy(self) -> dict[str, int]:
        """The number of pairs of each moving link that has three or more."""
        ends = [link for joint in self.linkage.joints for link in joint.links]
        links = in_order(self.linkage.moving_links)
        return {link: ends.count(link) for link in links if ends.count(link) >= 3}

    def on_frame(self, *, pinned: bool = False) -> list[str]:
        joints = (j for j in self.linkage.joints if isinstance(j, Pin) or not pinned)
        return [j.links[0] for j in joints if j.links[1] == "frame"]

    def statement(self) -> str:
        return f"This is the kinematic diagram of a plane mechanism. {self.reading}"

    def parts(self) -> list[Part]:
        pins, pivoted = len(self.linkage.pins), self.on_frame(pinned=True)
        slides = Mistake(pivoted, "A link that slides on the frame forms a pair with it too.")
        return [
            Part(
                "on_frame",
                "Which links form a pair with the frame?",
                self.which_links(self.on_frame()),
                mistakes=[slides] if pivoted != self.on_frame() else [],
            ),
            Part(
                "three_pairs",
                "Which moving links have three or more pairs? Count pairs of every kind.",
                self.which_links(self.busy),
            ),
            Part(
                "turning",
                "How many turning pairs are there in the whole mechanism?",
                Count(pins),
                mistakes=[Mistake(pins - len(pivoted), "A pivot on the frame is a turning pair.")],
            ),
            Part(
                "real_length",
                rf"""On another drawing, made to the length scale $\mu_l = {self.scale / 1000}$
                m/mm, two pins of one link are {self.drawn} mm apart. How far apart are they in the
                real machine, in mm?""",
                Quantity(self.drawn * self.scale, "mm"),
                mistakes=[
                    Mistake(self.drawn / self.scale, r"Multiply the drawn length by $\mu_l$.")
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Hatching marks the frame. Look at each hatched pivot and each hatched guide.",
            "Go along one link at a time. Count its pins, its sliding pairs, and the places where "
            "it touches a cam or a gear.",
        ]

    def solution(self) -> list[str]:
        busy = " ".join(f"Link {link} has {pairs} pairs." for link, pairs in self.busy.items())
        real = self.drawn * self.scale
        return [
            f"The hatched pivots and guides hold {links_in_words(self.on_frame())}.",
            f"Count the pairs of each link. {busy} Every other moving link has two pairs.",
            pairs_in_words(self.linkage),
            rf"""The scale $\mu_l$ is the real length over the drawn length. So the real length is
            ${self.drawn} \times {self.scale / 1000} = {number(real / 1000)}$ m, or {real} mm.""",
        ]


class SeveralDrivers(
    LabeledChain,
    name="structure.several-drivers",
    title="One motor is not enough",
    lesson=2,
    section="Counting freedoms",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        first = rng.sample(MIDDLES, rng.randint(0, 1))
        rest = rng.sample([*MIDDLES, "loose", "loose"], rng.randint(0, 2))
        stages = rng.choice(SOURCES), *first, "loose", *rest, rng.choice(ENDS)
        require(first or stages[0] != "crank", "only the driver would be held")
        return cls(*draw_labels(rng, stages))

    @property
    def held(self) -> tuple[str, ...]:
        """The links that the motor controls: all those before the first extra freedom."""
        before = self.stages[: self.stages.index("loose")]
        return build(before, self.numbers, self.letters).linkage.moving_links

    def figure(self) -> Figure:
        return self.chain.figure()

    def statement(self) -> str:
        return f"""A designer fits one motor to this plane mechanism, at link {self.numbers[0]}, and
            finds that the motion is not determinate. {self.reading}"""

    def parts(self) -> list[Part]:
        free = (link for link in self.linkage.moving_links if link not in self.held)
        return [
            *count_parts(self.linkage, weights=(2, 3, 1, 1)),
            Part(
                "free",
                f"The motor holds link {self.numbers[0]} still. Which links can still move?",
                self.which_links(free),
                weight=4,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "$F = 3n - 2p_L - p_H$, and a mechanism needs $F$ drivers.",
            "A link that is held still acts as a part of the frame. Work outward from it. Which "
            "links next to it have no freedom left?",
        ]

    def solution(self) -> list[str]:
        count, (driver, *held) = self.linkage.structure, self.held
        free = self.linkage.moving_links[len(self.held) :]
        part = build(self.stages[: self.stages.index("loose")]).linkage
        return [
            f"There are {count.moving_links} moving links. {pairs_in_words(self.linkage)}",
            f"$$F = {formula(self.linkage)}.$$\n\nSo the mechanism needs {count.mobility} drivers.",
            f"""Look at link {driver} together with {links_in_words(held)}, and leave out the other
            links. This part has $F = {formula(part)}$. The motor takes away that one freedom, so
            the whole part stands still.""",
            f"""The pin ${self.linkage.links[free[0]][0]}$ now acts as a fixed pivot. Link {free[0]}
            can turn about it, and moves the links beyond. So {links_in_words(free)} can still
            move.""",
        ]
