"""The project's first stage: the quick-return linkage, and the force on its crank pin."""

import math
from functools import lru_cache, partial
from random import Random
from typing import Self

import numpy as np

from kinelab.draw import Figure
from kinelab.linkage import Load, shaper
from kinelab.synthesis import guide_bar_properties
from kinelab_grader.answers import Design, Quantity, Requirement
from kinelab_grader.problems import Mistake, Part, number
from kinelab_problems.project._machine import (
    CUT_SHARE,
    OVERRUN,
    RATIOS,
    Stage,
    arcsin,
    half_swing,
    run,
    sine,
    sketch,
)

SPARE_GUIDE = 40  # mm beyond the block's farthest place
FIELDS = ("ground", "crank", "guide", "rod", "height")


@lru_cache(maxsize=16)
def _measure(*lengths: float) -> tuple[float, float, float]:
    """The stroke, the rod's greatest tilt in degrees, and the pin force for a cut of 1 N."""
    cycle = run(*lengths)
    cut = np.linspace(cycle.passes(OVERRUN), cycle.passes(1 - OVERRUN), 21)
    start = -math.asin(lengths[1] / lengths[0])
    forces = shaper(*lengths).forces(cut + start, loads=[Load("ram", force=(1, 0))])
    tilt = np.arcsin(abs(np.sin(cycle.motion.angle["rod"]))).max()
    pin = np.hypot(*forces.reaction["crank", "block"].T).max()
    return cycle.stroke, math.degrees(tilt), float(pin)


class RamLinkage(
    Stage, name="project.linkage", title="The shaper's linkage", lesson=30, section="The linkage"
):
    stroke: int
    ratio: float
    force: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(rng.randrange(300, 651, 10), rng.choice(RATIOS), rng.randrange(3000, 9001, 500))

    @property
    def guide(self) -> float:
        return self.stroke / 2 / sine(self.ratio)

    @property
    def sag(self) -> float:
        return self.guide * (1 - math.cos(math.radians(half_swing(self.ratio))))

    @property
    def widest(self) -> float:
        """The greatest distance between the pivots that keeps the block on the guide."""
        return (self.guide - SPARE_GUIDE) / (1 + sine(self.ratio))

    @property
    def longest_rod(self) -> int:
        return 10 * round(0.3 * self.guide / 10)

    @property
    def most_tilt(self) -> int:
        return math.ceil(math.degrees(math.asin(2 * self.sag / self.guide)) + 0.5)

    @property
    def most_force(self) -> int:
        return 100 * math.ceil(self.pin_force(0.88 * self.widest) / 100)

    def ratio_for(self, guide: float) -> float:
        """The time ratio at which a guide of this length gives the stroke."""
        half = arcsin(self.stroke / 2 / guide)
        return (90 + half) / (90 - half)

    def pin_force(self, ground: float) -> float:
        """By hand, at the ends of the cut, with the rod taken as level."""
        k = sine(self.ratio)
        cosine = math.sqrt(1 - (CUT_SHARE * k) ** 2)
        arm = ground * (cosine + k * math.sqrt(1 - CUT_SHARE**2))
        return self.force * self.guide * cosine / arm

    def example(self) -> dict[str, float]:
        ground = 10 * math.floor((self.widest - 1) / 10)
        rod = 10 * math.ceil(self.guide / 40)
        lengths = ground, ground * sine(self.ratio), self.guide, rod, self.guide - self.sag / 2
        return {name: round(length, 1) for name, length in zip(FIELDS, lengths, strict=True)}

    def statement(self) -> str:
        return f"""Design a shaper's linkage for the stroke $H = {self.stroke}$ mm and the time
            ratio $K = {self.ratio:g}$. The crank turns counterclockwise, and the ram cuts on its
            slow stroke, to the left. A horizontal force $F = {self.force}$ N resists it, except in
            the first and last 5 % of that stroke. {self.setting()} A is directly above C. The
            figure is not to scale."""

    def setting(self) -> str:
        return "For the forces in the linkage, neglect weight, inertia and friction."

    def figure(self) -> Figure:
        return sketch()

    def check(
        self,
        ground: float,
        crank: float,
        guide: float,
        rod: float,
        height: float,
        aim: tuple[float, float] | None = None,
    ) -> list[Requirement]:
        """``aim`` is the stroke and time ratio that a student's own slip leads to."""
        wanted_stroke, wanted_ratio = aim or (self.stroke, self.ratio)
        ratio = guide_bar_properties(ground, crank).time_ratio
        if ratio is None or crank >= ground:
            return [Requirement("the crank is shorter than AC, so the guide rocks", False, True)]
        stroke, tilt, pin = _measure(ground, crank, guide, rod, height)
        spare, pin = guide - ground - crank, pin * self.force
        return [
            Requirement(
                f"the stroke is within 1 % of {self.stroke} mm (yours is {stroke:.1f})",
                abs(stroke / wanted_stroke - 1) <= 0.01,
                essential=True,
            ),
            Requirement(
                f"the time ratio is within 0.02 of {self.ratio:g} (yours is {ratio:.3f})",
                abs(ratio - wanted_ratio) <= 0.02,
                essential=True,
            ),
            Requirement(
                f"the guide reaches {SPARE_GUIDE} mm beyond B (yours reaches {spare:.1f})",
                spare >= SPARE_GUIDE - 0.5,
                essential=spare < 0,
            ),
            Requirement(f"the rod is at most {self.longest_rod} mm long", rod <= self.longest_rod),
            Requirement(
                f"the rod tilts by at most {self.most_tilt}° (yours by {tilt:.1f}°)",
                tilt <= self.most_tilt,
            ),
            Requirement(
                f"the pin B carries at most {self.most_force} N (yours carries {pin:.0f})",
                pin <= self.most_force,
            ),
        ]

    def from_printed(self) -> dict[str, float]:
        return {}  # the limits are exact

    def running(self, **lengths: float) -> Figure:
        return shaper(**lengths).animate(trace=["D"])

    def parts(self) -> list[Part]:
        whole = self.stroke / 2 / math.sin(math.radians(2 * half_swing(self.ratio)))
        return [
            Part(
                "guide",
                "Find the length $l_{CD}$ that gives this stroke, in mm.",
                Quantity(self.guide, "mm"),
                mistakes=[Mistake(whole, "The guide swings by half of θ to each side.")],
                possible=(self.stroke / 2, math.inf),
            ),
            Part(
                "lengths",
                f"""Choose the ground AC, the crank AB, the guide CD, the rod DE and the height of
                E's path above C. The stroke must be right within 1 %, and $K$ within 0.02. The
                guide must always reach at least {SPARE_GUIDE} mm beyond B. The rod may be at most
                {self.longest_rod} mm long, and tilt at most {self.most_tilt}° from the horizontal.
                During the cut (not in the overruns), the pin B may carry at most
                {self.most_force} N.""",
                Design(self.example(), dict.fromkeys(FIELDS, "mm"), self.check, draw=self.running),
                weight=5,
                # The slip is in the guide's swing, or in the last step from that to its length.
                follow_through=lambda guide: partial(
                    self.check, aim=(self.stroke, self.ratio_for(guide))
                ),
                other_routes=[
                    lambda guide: partial(
                        self.check, aim=(self.stroke * guide / self.guide, self.ratio)
                    )
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"With $k = \sin(\theta/2)$, the guide is $H/(2k)$ and the crank is $k\,l_{AC}$.",
            "The farther B is from C, the less it carries. Make AC as long as the guide allows.",
            "The rod tilts least if the ram's path is halfway between D's highest and lowest.",
        ]

    def solution(self) -> list[str]:
        ground, crank, guide, rod, height = self.example().values()
        k, half = sine(self.ratio), number(half_swing(self.ratio))
        tilt = math.degrees(math.asin(self.sag / 2 / rod))
        return [
            rf"""$\theta/2 = 90°(K - 1)/(K + 1) = {half}°$ and $k = \sin(\theta/2) = {number(k)}$,
            so $l_{{CD}} = H/(2k) = {guide:g}$ mm.""",
            rf"""B is at most $l_{{AC}}(1 + k)$ from C, so $l_{{AC}} \le (l_{{CD}} -
            {SPARE_GUIDE})/(1 + k) = {number(self.widest)}$ mm. Take {ground:g} mm. Then
            $l_{{AB}} = k\,l_{{AC}} = {crank:g}$ mm.""",
            rf"""D sags by $f = l_{{CD}}(1 - \cos {half}°) = {number(self.sag)}$ mm. Put the ram at
            the height $l_{{CD}} - f/2 = {height:g}$ mm. A rod of {rod:g} mm then tilts by at most
            $\arcsin(f/(2l_{{DE}})) = {number(tilt)}°$.""",
            rf"""The pin force is greatest at an end of the cut, where $u = 0.9$ and
            $\sin\beta = ku = {number(CUT_SHARE * k)}$. With the rod taken as level,
            $R = F\,l_{{CD}}\cos\beta/(l_{{AC}}\cos\beta + l_{{AB}}\sqrt{{1 - u^2}}) =
            {self.pin_force(ground):.0f}$ N. That leaves room for the few percent that the rod's
            tilt adds.""",
        ]
