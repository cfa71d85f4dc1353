"""Turns, rather than speeds, of a planet that rolls on a fixed gear."""

from cmath import rect
from random import Random
from typing import Self

from kinelab.draw import GRAY, PALETTE, Canvas, Figure, tint
from kinelab.trains import GearTrain, external, internal
from kinelab.units import deg
from kinelab_grader.answers import Angle, Point, Sketch
from kinelab_grader.problems import Mistake, Part, Problem, number, require
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.trains._sets import SIGN_RULE


class RollingPlanet(
    Problem,
    name="trains.table-method",
    title="A mixer's planet, by the table",
    lesson=18,
    section="The table method",
):
    planet: int
    multiple: int  # the fixed gear's teeth over the planet's
    inside: bool
    module: int
    arm_turn: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        inside = rng.random() < 0.5
        multiple = rng.choice([3, 4, 5] if inside else [2, 3, 4])
        turn = rng.choice([20, 25, 35, 40, 50, 55, 65, 70, 75, 80])
        drawn = cls(rng.randrange(18, 27, 2), multiple, inside, rng.choice([2, 3, 4]), turn)
        require(min(map(abs, drawn.blade(drawn.planet_turn))) > 10, "a coordinate is near zero")
        return drawn

    @property
    def fixed(self) -> int:
        return self.multiple * self.planet

    @property
    def radius(self) -> int:
        return self.module * self.planet // 2

    @property
    def arm(self) -> int:
        return self.radius * (self.multiple + (-1 if self.inside else 1))

    @property
    def planet_turn(self) -> int:
        mesh = internal if self.inside else external
        train = GearTrain([mesh("2", self.planet, "frame", self.fixed, carrier="H")])
        return int(train.solve({"H": self.arm_turn}).speed["2"])

    def blade(self, planet_turn: float) -> tuple[float, float]:
        at = rect(self.arm, self.arm_turn * deg) + rect(self.radius, planet_turn * deg)
        return at.real, at.imag

    def statement(self) -> str:
        return f"""In a mixer, planet 2 ($z_2 = {self.planet}$) rolls
            {"inside the fixed ring" if self.inside else "around the fixed sun"} 1
            ($z_1 = {self.fixed}$). The module is $m = {self.module}$ mm, so each pitch radius is
            $mz/2$. The planet turns on the pin A, and a blade P is fixed to its pitch circle. From
            the position shown, the arm H turns {self.arm_turn}° counterclockwise,
            which is the positive sense."""

    def figure(self) -> Figure:
        canvas, fixed = Canvas(420, 340), self.radius * self.multiple
        center, blade, end = (self.arm, 0), (self.arm + self.radius, 0), self.arm + 2 * self.radius
        rim = [rect(fixed, (1 if self.inside else -1) * k * 5 * deg) for k in range(73)]
        canvas.ground([(point.real, point.imag) for point in rim])
        canvas.label((-0.71 * fixed, 0.71 * fixed), "1", side="above left")
        canvas.circle(center, self.radius, color=PALETTE[1], fill=tint(PALETTE[1]))
        canvas.label((self.arm - 0.7 * self.radius, 0.7 * self.radius), "2", color=PALETTE[1])
        canvas.arrow((0, 0), (end, 0), "$x$", color=GRAY, width=1)
        canvas.arrow((0, 0), (0, fixed + self.radius), "$y$", color=GRAY, width=1)
        canvas.line([(0, 0), center], color=PALETTE[0], width=4)
        canvas.label((self.arm / 3, 0), "H", side="above", color=PALETTE[0])
        canvas.pin((0, 0), "$O$")
        canvas.pin(center)
        canvas.label(center, "$A$", side="below")
        canvas.dot(blade, "$P$")
        return canvas.figure(
            f"Face view. Planet 2 is {'inside' if self.inside else 'outside'} the fixed gear 1, "
            "whose center O is the origin. The planet's center A is on the positive x axis, and "
            "P is on that axis too, on the far side of A from O."
        )

    def parts(self) -> list[Part]:
        turn, relative = self.planet_turn, self.planet_turn - self.arm_turn
        cusps = f"{self.multiple} equal arches that meet in {self.multiple} cusps"
        return [
            Part(
                "on_pin",
                "Through what angle does the planet turn relative to the arm? Give its sign.",
                Angle(relative, positive="counterclockwise"),
                mistakes=[
                    Mistake(turn, "This is the turn seen from the frame. Subtract the arm's turn."),
                    Mistake(
                        -relative,
                        f"Seen from the arm, the fixed gear turns backward. {SIGN_RULE}",
                    ),
                ],
                possible=ANY_SIGN,
            ),
            Part(
                "turn",
                "Through what angle does it turn as seen from the frame? Give its sign.",
                Angle(turn, positive="counterclockwise"),
                mistakes=[Mistake(relative, "Add the table's first row: the arm's own turn.")],
                follow_through=lambda on_pin: on_pin + self.arm_turn,
                possible=ANY_SIGN,
            ),
            Part(
                "blade",
                "Where is P now? Give $(x, y)$ in mm.",
                Point(self.blade(turn), "mm"),
                weight=2,
                follow_through=lambda turn: self.blade(turn),
            ),
            Part(
                "path",
                "Sketch the path of P over a whole turn of the arm.",
                Sketch(
                    f"A closed {'hypo' if self.inside else 'epi'}cycloid of {cusps} on the fixed "
                    f"pitch circle, lying {'inside' if self.inside else 'outside'} that circle."
                ),
            ),
        ]

    def from_printed(self) -> dict[str, float]:
        return {}  # the fixed gear's teeth are exact

    def hints(self) -> list[str]:
        return [
            "Row 1 of the table: lock everything together and turn it with the arm.",
            "Row 2: hold the arm and turn gear 1 back to where it belongs. What does 2 do?",
            "Go from O to A along the arm, then from A to P along a line fixed in the planet.",
        ]

    def solution(self) -> list[str]:
        arm, turn = self.arm_turn, self.planet_turn
        x, y = self.blade(turn)
        sign = "-" if self.inside else "+"
        return [
            f"""Add two motions. The mesh is {"internal" if self.inside else "external"}, so in the
            second the planet turns {"with" if self.inside else "against"} gear 1, and
            $z_1/z_2 = {self.multiple}$ times as far.

            | Motion | Arm H | Gear 1 | Planet 2 |
            |---|---|---|---|
            | All locked together | {arm}° | {arm}° | {arm}° |
            | Arm held, gear 1 turned back | 0 | ${-arm}$° | ${turn - arm}$° |
            | Sum | {arm}° | 0 | ${turn}$° |""",
            f"The second row is the turn relative to the arm, ${turn - arm}$°. "
            f"The sum, ${turn}$°, is the turn seen from the frame.",
            rf"""$OA = m(z_1 {sign} z_2)/2 = {self.arm}$ mm and $AP = {self.radius}$ mm, so
            $x = {self.arm} \cos {arm}° + {self.radius} \cos({turn}°) = {number(x)}$ mm and
            $y = {self.arm} \sin {arm}° + {self.radius} \sin({turn}°) = {number(y)}$ mm.
            P is at $({number(x)}, {number(y)})$ mm.""",
            "P stops for an instant each time it touches the fixed pitch circle, which makes a "
            f"cusp. That happens $z_1/z_2 = {self.multiple}$ times in a turn of the arm.",
        ]
