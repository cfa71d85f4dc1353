"""Telling cams, followers and impacts apart."""

from collections.abc import Sequence
from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.cams import DiscCam, FlatFollower, KnifeFollower, MotionProgram, RollerFollower
from kinelab.draw import Figure
from kinelab.draw.cams import draw_cam, draw_motion
from kinelab.units import deg
from kinelab_grader.answers import Choice, Count
from kinelab_grader.problems import Part, Problem, number
from kinelab_problems._alternatives import described
from kinelab_problems.cams._cycle import NAMED, cycle

MOUNTINGS = {
    "Translating, in line": "slides along a line through the cam's axis",
    "Translating, offset": "slides along a line that misses the cam's axis",
    "Oscillating": "swings about a pivot",
}
# A need, the choice that meets it, and why.
JOBS = (
    (
        "follow fine, sharp hollows under a very light load",
        "A knife edge",
        "only a point fits them",
    ),
    ("carry a heavy load with little wear on a cam with hollows", "A roller", "it rolls"),
    (
        "run fast on a convex cam with no pressure angle",
        "A flat face",
        "the push is perpendicular to it",
    ),
    ("run in a groove under load", "A roller", "it can bear on either wall"),
    ("draw in an oil film, with no pin to wear out", "A flat face", "it forms a wedge of oil"),
)
SHAPES = (
    ("turns, and moves a slide parallel to its own axis", "A cylindrical cam"),
    ("turns, and moves a slide perpendicular to its own axis", "A disc cam"),
    ("does not turn, and guides a lathe tool that is fed along it", "A translating cam"),
)


@cache
def _mechanism(tip: str, mounting: str, groove: bool) -> Figure:
    swings, offset = mounting == "Oscillating", 14 * ("offset" in mounting)
    pivot, arm = (90, 75) if swings else (None, None)
    follower: KnifeFollower | RollerFollower | FlatFollower
    if tip == "flat":
        follower = FlatFollower(offset, pivot_distance=pivot)
    elif tip == "roller":
        follower = RollerFollower(7, offset, pivot_distance=pivot, arm_length=arm)
    else:
        follower = KnifeFollower(offset, pivot_distance=pivot, arm_length=arm)
    program = cycle(10 * deg if swings else 14, 140, 30, 140, "harmonic")
    cam = DiscCam(program, follower, 36, groove=groove)
    spring = not (swings or groove)
    figure = draw_cam(cam, guides=False, labels=False, spring=spring, size=240)
    # The usual text names the mechanism, which is the question. Say only what the eye sees.
    end = {"knife": "a sharp tip", "roller": "a small wheel", "flat": "a flat plate"}[tip]
    place = "in a channel cut in the disc's face" if groove else "on the disc's rim"
    held = f"stands in a vertical guide {'to the right of' if offset else 'above'} that pin"
    if swings:
        held = "is pinned to the frame beside the disc"
    alt = (
        f"A disc turns about a fixed pin. A bar {held}, and ends in {end} {place}."
        + " A coil surrounds the bar." * spring
    )
    return described(figure, alt)


class Kinds(
    Problem,
    name="cams.kinds",
    title="Name the mechanism",
    lesson=13,
    section="Kinds of cam and follower",
    level="drill",
):
    tip: str
    mounting: str
    groove: bool
    job: int
    shape: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        tip, groove = rng.choice(
            [
                ("knife", False),
                ("roller", False),
                ("roller", True),
                ("roller", True),
                ("flat", False),
            ]
        )
        mounting = rng.choice(list(MOUNTINGS))
        return cls(tip, mounting, groove, rng.randrange(len(JOBS)), rng.randrange(len(SHAPES)))

    def statement(self) -> str:
        return "Look at this cam mechanism, then choose parts for two other machines."

    def figure(self) -> Figure:
        return _mechanism(self.tip, self.mounting, self.groove)

    def parts(self) -> list[Part]:
        closures = ["Force closure", "Form closure"]
        return [
            Part("mounting", "How does the follower move?", Choice(self.mounting, list(MOUNTINGS))),
            Part("closure", "What keeps it on the cam?", Choice(closures[self.groove], closures)),
            Part(
                "tip",
                f"Another follower must {JOBS[self.job][0]}. Which tip suits it best?",
                Choice(JOBS[self.job][1], ["A knife edge", "A roller", "A flat face"]),
            ),
            Part(
                "shape",
                f"A cam {SHAPES[self.shape][0]}. What is it?",
                Choice(SHAPES[self.shape][1], [name for _, name in SHAPES]),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Extend the follower's stem. Does it pass through the cam's axis?",
            "Could you lift the follower off the cam by hand?",
        ]

    def solution(self) -> list[str]:
        _, tip, reason = JOBS[self.job]
        return [
            f"The follower {MOUNTINGS[self.mounting]}: {self.mounting.lower()}.",
            "The groove's two walls hold the roller: form closure."
            if self.groove
            else "Only a spring or its weight holds it on the cam: force closure.",
            f"{tip} suits that job, because {reason}.",
            f"{SHAPES[self.shape][1]} {SHAPES[self.shape][0]}.",
        ]


IMPACTS = {"rigid": "Rigid impact", "soft": "Soft impact", "none": "No impact"}


class Impacts(
    Problem,
    name="cams.impacts",
    title="Rigid and soft impact",
    lesson=13,
    section="Four classical laws",
):
    lift: int
    angles: tuple[int, int, int]
    laws: tuple[str, str]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        names = ["uniform", "parabolic", "harmonic", "parabolic", "harmonic", "cycloidal", "3-4-5"]
        angles = rng.choice([90, 120, 150]), rng.choice([0, 0, 40]), rng.choice([90, 120, 150])
        return cls(rng.randrange(10, 41, 5), angles, (rng.choice(names), rng.choice(names)))

    @cached_property
    def program(self) -> MotionProgram:
        return cycle(self.lift, *self.angles, *self.laws)

    @property
    def marks(self) -> dict[str, float]:
        rise, top, back = self.angles
        return {"P": 0, "Q": rise / 2 * deg, "R": rise * deg, "S": (rise + top + back) * deg}

    def impact(self, angle: float) -> str:
        found = (j.impact for j in self.program.junctions if abs(j.angle - angle) < 1e-9)
        return next(found, "none")

    def soft_count(self, at_marks: Sequence[str], *, mirrored: bool = False) -> int:
        """The soft impacts in a turn, given the verdicts at P, Q, R and S.

        With `mirrored`, the return's unmarked points are judged like the marked points that
        resemble them, as they are by a student who has misremembered a law.
        """
        (rise, top, back), (_, at_q, _, at_s) = self.angles, at_marks
        start, middle = (IMPACTS[self.impact((rise + top + past) * deg)] for past in (0, back / 2))
        if mirrored:
            start, middle = at_s, at_q if self.laws[0] == self.laws[1] else middle
        # With no dwell at the top, the return starts at R.
        verdicts = [*at_marks, middle, start] if top else [*at_marks, middle]
        return verdicts.count(IMPACTS["soft"])

    def statement(self) -> str:
        rise, top, back = self.angles
        pause = f"After a dwell of {top}°" if top else "With no dwell at the top,"
        return f"""A cam turns steadily. Its follower rises {self.lift} mm in {rise}° by
            {NAMED[self.laws[0]]}. {pause} it returns in {back}° by {NAMED[self.laws[1]]}. It
            dwells for the rest of the turn."""

    def figure(self) -> Figure:
        return draw_motion(self.program, rows=1, marks=self.marks)

    def parts(self) -> list[Part]:
        places = ["the start of the rise", "the middle of the rise", "the end of the rise"]
        where = dict(zip(self.marks, [*places, "the end of the return"], strict=True))
        return [
            *(
                Part(
                    f"at_{name.lower()}",
                    f"What happens at {name}, {where[name]}?",
                    Choice(IMPACTS[self.impact(angle)], list(IMPACTS.values())),
                )
                for name, angle in self.marks.items()
            ),
            Part(
                "soft_count",
                "How many soft impacts are there in one whole turn? Do not count rigid ones.",
                Count(sum(j.impact == "soft" for j in self.program.junctions)),
                follow_through=lambda at_p, at_q, at_r, at_s: self.soft_count(
                    [at_p, at_q, at_r, at_s]
                ),
                other_routes=[
                    lambda at_p, at_q, at_r, at_s: self.soft_count(
                        [at_p, at_q, at_r, at_s], mirrored=True
                    )
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Sketch $v$ and $a$ under the $s$ diagram. In a dwell both are zero.",
            "A jump in $v$ is a rigid impact. A jump in $a$ alone is a soft one.",
            "Where a rise runs straight into a return, compare the two accelerations.",
        ]

    def solution(self) -> list[str]:
        angles = {round(j.angle / deg) for j in self.program.junctions} | {self.angles[0] // 2}
        rows = ["| Cam angle | $s'$, mm/rad | $s''$, mm/rad² | Impact |", "|---|---|---|---|"]
        for angle in sorted(angles):
            sides = [angle * deg - 1e-9, angle * deg]
            cells = [
                " → ".join(f"${number(round(value, 4))}$" for value in rate(sides))
                for rate in (self.program.velocity, self.program.acceleration)
            ]
            rows.append(f"| {angle}° | {' | '.join(cells)} | {self.impact(angle * deg)} |")
        soft = sum(j.impact == "soft" for j in self.program.junctions)
        return [
            r"Find $s' = v/\omega$ and $s'' = a/\omega^2$ just before and just after each point."
            + "\n\n"
            + "\n".join(rows),
            f"The number of places where $s''$ alone jumps is {soft}.",
        ]
