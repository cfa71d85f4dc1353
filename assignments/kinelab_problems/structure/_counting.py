"""Reading a kinematic diagram, and the mobility formula where nothing upsets it."""

from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.linkage import Contact, Linkage, Pin, Slider
from kinelab_grader.answers import Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._ranges import ANY_SIGN, AT_LEAST_ONE
from kinelab_problems.structure._chains import READING, Chain, build

FRAME_COUNTED = "The frame does not move, so it is not counted in $n$."
SLIDES_FORGOTTEN = "Sliding pairs are lower pairs too. A block has one besides its pin."
MOTIONS = (
    "Nothing can move: this is a structure.",
    "Every link has a determinate motion.",
    "The motion is not determinate: another driver is needed.",
)


class ChainProblem(Problem):
    """A problem about the mechanism that `stages` build."""

    stages: tuple[str, ...]

    @property
    def chain(self) -> Chain:
        return build(self.stages)

    @property
    def linkage(self) -> Linkage:
        return self.chain.linkage

    def figure(self) -> Figure:
        return self.chain.figure(driver=False)


def pairs_in_words(linkage: Linkage) -> str:
    """Every pair by name, as a student lists them."""
    points = [pin.point for pin in linkage.pins]
    pins = [
        f"${p}$" + f" ({points.count(p)} pairs)" * (points.count(p) > 1)
        for p in dict.fromkeys(points)
    ]
    slides = [f"{s.link} on {s.on.replace('frame', 'the frame')}" for s in linkage.sliders]
    touches = [f"{contact.first} with {contact.second}" for contact in linkage.contacts]
    kinds = ("Turning", pins, len(points)), ("Sliding", slides, len(slides))
    return " ".join(
        f"{kind} pairs ({count} in all): {', '.join(names)}." if count else f"{kind} pairs: 0."
        for kind, names, count in (*kinds, ("Higher", touches, len(touches)))
    )


def formula(linkage: Linkage) -> str:
    count = linkage.structure
    return (
        rf"3n - 2p_L - p_H = 3 \times {count.moving_links} - 2 \times {count.lower_pairs} "
        f"- {count.higher_pairs} = {count.gruebler_count}"
    )


def from_counts(links: int, lower: int, higher: int) -> int:
    return 3 * links - 2 * lower - higher


def count_parts(linkage: Linkage, weights: tuple[int, int, int, int]) -> list[Part]:
    """The questions for n, p_L, p_H and F, where nothing upsets the count."""
    count, slides = linkage.structure, len(linkage.sliders)
    return [
        Part(
            "links",
            "Count the moving links, $n$.",
            Count(count.moving_links),
            weight=weights[0],
            mistakes=[Mistake(count.moving_links + 1, FRAME_COUNTED)],
            possible=AT_LEAST_ONE,
        ),
        Part(
            "lower",
            "Count the lower pairs, $p_L$.",
            Count(count.lower_pairs),
            weight=weights[1],
            mistakes=[Mistake(count.lower_pairs - slides, SLIDES_FORGOTTEN)] if slides else [],
            possible=AT_LEAST_ONE,
        ),
        Part(
            "higher", "Count the higher pairs, $p_H$.", Count(count.higher_pairs), weight=weights[2]
        ),
        Part(
            "mobility",
            "Find the mobility $F$.",
            Count(count.mobility),
            weight=weights[3],
            mistakes=[Mistake(count.mobility + 3, FRAME_COUNTED)],
            follow_through=from_counts,
            possible=ANY_SIGN,
        ),
    ]


class Pairs(
    ChainProblem,
    name="structure.pairs",
    title="Reading a diagram",
    lesson=2,
    section="Pairs, chains and diagrams",
    level="drill",
):
    length: int
    scale: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        stages = (
            rng.choice(["crank", "gears", "knife"]),
            *rng.sample(["rocker", "swivel", "coupler"], rng.randint(1, 2)),
            rng.choice(["lever", "slider", "ram", "loose"]),
        )
        scale = rng.choice([2, 4, 5, 8])
        return cls(stages, scale * rng.randrange(20, 76, 5), scale)

    def statement(self) -> str:
        return f"This is the kinematic diagram of a plane chain. {READING} {self.chain.facts}"

    def parts(self) -> list[Part]:
        pins, slides, touches = (
            sum(isinstance(joint, kind) for joint in self.linkage.joints)
            for kind in (Pin, Slider, Contact)
        )
        closed = "Closed: every link has two or more pairs.", "Partly open: a link has one pair."
        pivots = sum(pin.second == "frame" for pin in self.linkage.pins)
        return [
            Part(
                "turning",
                "How many turning pairs are there?",
                Count(pins),
                mistakes=[Mistake(pins - pivots, "A pivot on the frame is a turning pair too.")],
                possible=AT_LEAST_ONE,
            ),
            Part("sliding", "How many sliding pairs?", Count(slides)),
            Part("higher", "How many higher pairs?", Count(touches)),
            Part(
                "constraints",
                "How many freedoms of plane motion do all these pairs take away?",
                Count(sum(joint.constraints for joint in self.linkage.joints)),
                mistakes=[Mistake(pins + slides + touches, "Each lower pair takes away two.")],
                follow_through=lambda turning, sliding, higher: 2 * (turning + sliding) + higher,
            ),
            Part(
                "chain",
                "Is the chain closed?",
                Choice(closed[self.stages[-1] == "loose"], closed),
            ),
            Part(
                "drawn_length",
                rf"""You redraw it to the length scale $\mu_l = {self.scale / 1000}$ m/mm. Two pins
                of one link are really {self.length} mm apart. How far apart do you draw them?""",
                Quantity(self.length / self.scale, "mm"),
                mistakes=[Mistake(self.length * self.scale, r"Divide the real length by $\mu_l$.")],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Each small open circle is a pin. Each block or sleeve is a sliding pair.",
            "Where outlines touch at a point, as cams and gear teeth do, the pair is higher.",
        ]

    def solution(self) -> list[str]:
        count, last = self.linkage.structure, self.linkage.moving_links[-1]
        return [
            pairs_in_words(self.linkage),
            rf"""A lower pair takes away two freedoms and a higher pair one: $2 \times
            {count.lower_pairs} + {count.higher_pairs} =
            {2 * count.lower_pairs + count.higher_pairs}$.""",
            f"Link {last} hangs on one pin, so the chain is partly open."
            if self.stages[-1] == "loose"
            else "Every link has at least two pairs, so the chain is closed.",
            rf"""$\mu_l$ is real length over drawn length, so draw ${number(self.length / 1000)}/
            {self.scale / 1000} = {number(self.length / self.scale)}$ mm.""",
        ]


class Mobility(
    ChainProblem,
    name="structure.mobility",
    title="The mobility formula",
    lesson=2,
    section="Counting freedoms",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        middle = rng.sample(["rocker", "swivel", "coupler", "triad", "tetrad"], 1)
        middle.insert(rng.randint(0, 1), rng.choice(["rocker", "coupler", "loose", "propped"]))
        source, end = (
            rng.choice(["crank", "gears", "knife"]),
            rng.choice(["lever", "slider", "ram"]),
        )
        drawn = cls((source, *middle, end))
        require(len(drawn.linkage.moving_links) <= 10, "too many links to tell apart")
        require(not drawn.linkage.structure.findings, "this count should hold no traps")
        return drawn

    def statement(self) -> str:
        return f"A designer proposes this plane mechanism. {READING} {self.chain.facts}"

    def parts(self) -> list[Part]:
        count = self.linkage.structure
        return [
            *count_parts(self.linkage, weights=(1, 2, 1, 2)),
            Part(
                "motion",
                "One motor is fitted, to link 1. What happens?",
                Choice(MOTIONS[count.mobility], MOTIONS),
                follow_through=lambda mobility: MOTIONS[max(0, min(2, mobility))],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Go from left to right, and tick each pin, block, sleeve and contact once.",
            "$F = 3n - 2p_L - p_H$. The motion is determinate if $F > 0$ equals the drivers.",
        ]

    def solution(self) -> list[str]:
        count = self.linkage.structure
        return [
            f"There are {count.moving_links} moving links. {pairs_in_words(self.linkage)}",
            f"$$F = {formula(self.linkage)}.$$",
            f"Compare $F$ with the one driver. {MOTIONS[count.mobility]}",
        ]
