"""Lower pairs in place of a cam or a pair of gears."""

import math
from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.draw.linkage import draw_linkage
from kinelab.linkage import GearContact, Linkage
from kinelab.structure import replace_higher_pairs
from kinelab_grader.answers import Choice, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems.structure._cams import flat_follower, sliding_follower, swinging_follower

MECHANISMS = {
    "RRR": "A four-bar linkage",
    "RRP": "A slider-crank",
    "RPR": "A guide-bar mechanism",
    "RPP": "A Scotch yoke",
}


def _equivalent(linkage: Linkage) -> Choice:
    return Choice(
        MECHANISMS[linkage.structure.assur_groups().groups[0].kind], [*MECHANISMS.values()]
    )


def _length(linkage: Linkage, link: str) -> float:
    first, *_, last = linkage.links[link]
    return math.dist(linkage.points[first], linkage.points[last])


class CamReplacement(
    Problem,
    name="structure.replace-cam",
    title="Replacing a cam",
    lesson=3,
    section="Replacing higher pairs",
    level="drill",
):
    throw: int
    angle: int
    radius: int
    roller: int
    swings: bool

    @classmethod
    def draw(cls, rng: Random) -> Self:
        radius, angle = rng.randrange(40, 71, 5), rng.choice([30, 45, 60, 120, 135, 150])
        throw, roller = rng.randrange(14, radius // 2 + 1, 2), rng.randrange(8, 17, 2)
        require(throw != roller, "equal lengths hide mistakes")
        return cls(throw, angle, radius, roller, rng.random() < 0.5)

    @cached_property
    def linkage(self) -> Linkage:
        cam = self.throw, self.angle, self.radius, self.roller
        return (
            swinging_follower(*cam, 2 * self.radius) if self.swings else sliding_follower(*cam, 0)
        )

    def statement(self) -> str:
        return f"""Cam 1 is a disc of radius {self.radius} mm with its center at $A$. It turns about
            $O$, and $OA = {self.throw}$ mm. Roller 3 has a radius of {self.roller} mm. Replace the
            higher pair by lower pairs."""

    def figure(self) -> Figure:
        return draw_linkage(self.linkage, link_labels=True)

    def parts(self) -> list[Part]:
        lower = replace_higher_pairs(self.linkage)
        flat = _equivalent(flat_follower(self.throw, self.angle, self.radius))
        return [
            Part("mechanism", "Which mechanism results?", _equivalent(self.linkage)),
            Part(
                "crank",
                "How long is its crank?",
                Quantity(_length(lower, "1"), "mm"),
                weight=2,
                mistakes=[
                    Mistake(self.radius, "The crank runs from the axis to the cam's center.")
                ],
            ),
            Part(
                "link",
                "How long is the new link?",
                Quantity(_length(lower, lower.moving_links[-1]), "mm"),
                weight=2,
                mistakes=[Mistake(self.radius, "The link goes on to the center of the roller.")],
            ),
            Part(
                "flat",
                "The cam now lifts a sliding flat-faced follower. Which mechanism results?",
                flat,
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Which two points keep their distance as the cam turns?",
            "The center of curvature of a flat face is at infinity. A pin there is a sliding pair.",
        ]

    def solution(self) -> list[str]:
        return [
            "The outlines' centers of curvature are $A$ and $B$. Weld the roller, and pin a new "
            "link at those two points.",
            f"""The crank is $OA = {self.throw}$ mm, and the new link is $AB = {self.radius} +
            {self.roller} = {self.radius + self.roller}$ mm. The follower
            {"swings" if self.swings else "slides"}, so this is
            {_equivalent(self.linkage).value.lower()}.""",
            "With a flat face, the new link is a block pinned at $A$ that slides on the follower, "
            "parallel to the face. The follower slides too: a Scotch yoke.",
        ]


class GearReplacement(
    Problem,
    name="structure.replace-gears",
    title="Replacing a mesh",
    lesson=3,
    section="Replacing higher pairs",
):
    radii: tuple[int, int]
    pressure_angle: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls((rng.randrange(24, 49, 4), rng.randrange(55, 101, 5)), rng.choice([20, 25]))

    @cached_property
    def linkage(self) -> Linkage:
        angle = math.radians(self.pressure_angle)
        mesh = GearContact("1", "2", (self.radii[0], 0), ("A", "B"), pressure_angle=angle)
        points = {"A": (0, 0), "B": (sum(self.radii), 0)}
        return Linkage(points, {"frame": "AB", "1": "A", "2": "B"}, driver="1", contacts=[mesh])

    def statement(self) -> str:
        return f"""Two gears have the pitch radii $r_1 = {self.radii[0]}$ mm and
            $r_2 = {self.radii[1]}$ mm. The teeth's common normal passes through the pitch point,
            at {self.pressure_angle}° to the pitch circles' common tangent. The teeth's centers of
            curvature, $N_1$ and $N_2$, are the feet of the perpendiculars from $A$ and $B$ to that
            normal. Replace the higher pair by lower pairs."""

    def figure(self) -> Figure:
        return draw_linkage(self.linkage, link_labels=True, driver=False, width=300, height=240)

    def parts(self) -> list[Part]:
        lower = replace_higher_pairs(self.linkage)
        swapped = "The angle is measured from the tangent, so sine and cosine change places."
        slope = math.tan(math.radians(self.pressure_angle))
        crank, link = _length(lower, "1"), _length(lower, "3")
        return [
            Part("mechanism", "Which mechanism results?", _equivalent(self.linkage)),
            Part(
                "crank",
                "How long is the link that stands for gear 1?",
                Quantity(crank, "mm"),
                mistakes=[Mistake(crank * slope, swapped)],
                possible=(0, self.radii[0]),
            ),
            Part(
                "link",
                "How long is the new link?",
                Quantity(link, "mm"),
                weight=2,
                mistakes=[Mistake(link / slope, swapped)],
                follow_through=lambda crank: (
                    sum(self.radii) * math.sqrt(1 - (crank / self.radii[0]) ** 2)
                ),
            ),
        ]

    def hints(self) -> list[str]:
        return ["Call the pitch point $P$. Solve the right triangles $AN_1P$ and $BN_2P$."]

    def solution(self) -> list[str]:
        lower, angle = replace_higher_pairs(self.linkage), rf"{self.pressure_angle}^\circ"
        return [
            "Pin a new link at $N_1$ and $N_2$. Then $AN_1N_2B$ is a four-bar linkage.",
            rf"""With $P$ the pitch point, the right triangle $AN_1P$ has the angle ${angle}$ at
            $A$. So $AN_1 = r_1 \cos {angle} = {number(_length(lower, "1"))}$ mm.""",
            rf"""$N_1N_2 = N_1P + PN_2 = (r_1 + r_2) \sin {angle} = {number(_length(lower, "3"))}$
            mm.""",
        ]
