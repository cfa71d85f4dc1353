"""From a machine's parts list to its links."""

from dataclasses import dataclass
from random import Random
from typing import Self

from kinelab_grader.answers import Choices, Count
from kinelab_grader.problems import Mistake, Part, Problem


@dataclass(frozen=True)
class _Machine:
    """`moving` and `fastened` say how each part is held, and by which other part.

    The `base` and each part in `moving` found a link. The first of `moving` is driven.
    """

    base: str
    moving: dict[str, tuple[str, str]]
    fastened: dict[str, tuple[str, str]]


# Released homework depends on these, so add machines and leave these as they are.
MACHINES = {
    "punch press": _Machine(
        "bed",
        {
            "drive shaft": ("turns in", "column"),
            "crankshaft": ("turns in", "column"),
            "rod": ("turns on the crank pin of", "crankshaft"),
            "ram": ("is hinged to the rod, and slides in", "guide"),
        },
        {
            "column": ("bolted to", "bed"),
            "guide": ("screwed to", "column"),
            "die": ("clamped to", "bed"),
            "pulley": ("keyed to", "drive shaft"),
            "small gear": ("keyed to", "drive shaft"),
            "large gear": ("keyed to", "crankshaft"),
            "rod cap": ("bolted to", "rod"),
            "punch holder": ("bolted to", "ram"),
            "punch": ("clamped in", "punch holder"),
        },
    ),
    "jaw crusher": _Machine(
        "body",
        {
            "eccentric shaft": ("turns in", "bearing block"),
            "swing jaw": ("hangs on the turning journal of", "eccentric shaft"),
            "toggle plate": ("is hinged to the swing jaw, and rocks on", "toggle seat"),
        },
        {
            "bearing block": ("bolted to", "body"),
            "toggle seat": ("bolted to", "body"),
            "first wear plate": ("bolted to", "body"),
            "pulley": ("keyed to", "eccentric shaft"),
            "flywheel": ("keyed to", "eccentric shaft"),
            "balance weight": ("bolted to", "flywheel"),
            "second wear plate": ("bolted to", "swing jaw"),
        },
    ),
    "shaping machine": _Machine(
        "base",
        {
            "crank disc": ("turns in", "column"),
            "block": ("turns on", "crank pin"),
            "guide bar": ("has a slot for the block, and swings on", "pivot pin"),
            "short rod": ("is hinged to", "guide bar"),
            "ram": ("is hinged to the short rod, and slides on", "column"),
        },
        {
            "column": ("bolted to", "base"),
            "pivot pin": ("pressed into", "column"),
            "crank pin": ("pressed into", "crank disc"),
            "gear rim": ("bolted to", "crank disc"),
            "wear strip": ("screwed to", "guide bar"),
            "tool holder": ("bolted to", "ram"),
            "tool": ("clamped in", "tool holder"),
        },
    ),
    "parts feeder": _Machine(
        "table",
        {
            "camshaft": ("turns in", "bracket"),
            "roller": ("rolls on the cam, and turns on", "roller pin"),
            "lever": ("swings on", "pivot pin"),
            "rod": ("is hinged to", "lever"),
            "slide": ("is hinged to the rod, and slides on", "rail"),
        },
        {
            "bracket": ("welded to", "table"),
            "pivot pin": ("pressed into", "bracket"),
            "rail": ("screwed to", "table"),
            "cam": ("keyed to", "camshaft"),
            "sprocket": ("keyed to", "camshaft"),
            "roller pin": ("pressed into", "lever"),
            "pusher": ("screwed to", "slide"),
            "rubber pad": ("glued to", "pusher"),
        },
    ),
}


class PartsList(
    Problem,
    name="introduction.parts-list",
    title="Links from a parts list",
    lesson=1,
    section="Part, link, mechanism, machine",
):
    """`order` holds the parts in the order of their numbers."""

    machine: str
    order: tuple[str, ...]
    asked: str

    @classmethod
    def draw(cls, rng: Random) -> Self:
        name = rng.choice(list(MACHINES))
        machine = MACHINES[name]
        parts = [machine.base, *machine.moving, *machine.fastened]
        drawn = cls(name, tuple(rng.sample(parts, len(parts))), "")
        others = [part for link in drawn.links[2:] if len(link) > 1 for part in link]
        return cls(name, drawn.order, rng.choice(others))

    @property
    def links(self) -> list[list[str]]:
        """The parts of each link: the frame, the driver, then the others."""
        machine = MACHINES[self.machine]

        def founder(part: str) -> str:
            return founder(machine.fastened[part][1]) if part in machine.fastened else part

        founders = machine.base, *machine.moving
        return [[part for part in self.order if founder(part) == each] for each in founders]

    def number(self, part: str) -> str:
        return str(self.order.index(part) + 1)

    def row(self, part: str) -> str:
        machine = MACHINES[self.machine]
        held = "stands on the floor"
        if part != machine.base:
            how, other = (machine.moving | machine.fastened)[part]
            held = f"{'is ' if part in machine.fastened else ''}{how} the {other}"
        return f"| {self.number(part)} | {part} | It {held}. |"

    def statement(self) -> str:
        rows = "\n".join(map(self.row, self.order))
        return (
            f"This is the parts list of a {self.machine}. A motor, which is not listed, turns the "
            f"{next(iter(MACHINES[self.machine].moving))}. Parts that are bolted, screwed, keyed, "
            "clamped, pressed, welded or glued together cannot move against each other. "
            "You may type part numbers in place of the options' letters.\n\n"
            f"| Number | Part | How it is held |\n|---|---|---|\n{rows}"
        )

    def parts(self) -> list[Part]:
        links, numbers = self.links, [self.number(part) for part in self.order]

        def which(link: list[str]) -> Choices:
            return Choices([self.number(part) for part in link], numbers, keep_order=True)

        return [
            Part("frame", "Which parts make up the frame?", which(links[0]), weight=2),
            Part("driver", "Which parts make up the driving link?", which(links[1]), weight=2),
            Part(
                "link",
                f"""Which parts make up the link that contains part {self.number(self.asked)}?
                Include that part.""",
                which(next(link for link in links if self.asked in link)),
                weight=2,
            ),
            Part(
                "moving",
                "How many moving links are there?",
                Count(len(links) - 1),
                mistakes=[
                    Mistake(len(links), "The frame is a link, but not a moving one."),
                    Mistake(len(self.order) - len(links[0]), "Fastened parts make one link."),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Start from the part that stands on the floor, and collect all that is fastened to it.",
            "If A is fastened to B, and B to C, then all three parts are one link.",
        ]

    def solution(self) -> list[str]:
        frame, driver, *others = (
            ", ".join(f"{self.number(part)} ({part})" for part in link) for link in self.links
        )
        return [
            f"The frame is all that is fastened to the part on the floor: parts {frame}.",
            f"The driver is the link that the motor turns: parts {driver}.",
            "The other parts make one link for each line:\n\n"
            + "\n".join(f"- {link}" for link in others),
            f"With the driver, that makes {len(others) + 1} moving links.",
        ]
