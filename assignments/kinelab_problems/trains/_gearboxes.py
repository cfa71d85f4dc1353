"""Gearboxes read from a structure matrix, and the Simpson gearbox."""

from functools import cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains import Gearbox, GearTrain, Mesh, ShiftTable, external, internal
from kinelab_grader.answers import Choice, Count, Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, require, signed
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.trains._sets import UPSIDE_DOWN

ROLES = ("The sun", "The ring", "The carrier")
NUMERALS = ("I", "II", "III", "IV", "V")
HOW_TO_READ = """In the figure each horizontal line is a shaft, and a part is joined to the shafts
    on which it has a dot."""


def simple_set(sun: str, ring: str, carrier: str, z_sun: int, z_ring: int) -> list[Mesh]:
    planet, z_planet = f"planet on {carrier}", (z_ring - z_sun) // 2
    return [
        external(sun, z_sun, planet, z_planet, carrier=carrier),
        internal(planet, z_planet, ring, z_ring, carrier=carrier),
    ]


class StructureMatrix(
    Problem,
    name="trains.structure-matrix",
    title="Read a structure matrix",
    lesson=22,
    section="Any gearbox, by matrices",
):
    sun: int
    planet: int
    columns: tuple[int, ...]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sun, planet, ring, carrier = rng.sample(range(1, 5), 4)
        driven, braked, output = rng.sample([sun, ring, carrier], 3)
        units = sun, planet, carrier, planet, ring, carrier
        teeth = rng.randrange(20, 41, 2), rng.randint(17, 30)
        return cls(*teeth, (0, output, *units, 0, driven, 0, braked, braked))

    @cached_property
    def box(self) -> Gearbox:
        matrix = [[int(owner == row) for owner in self.columns] for row in range(5)]
        units = [(self.sun, self.planet), (self.planet, -self.ring)]
        return Gearbox.from_structure(
            matrix, units, clutches=["y1", "y2"], brakes=["Z1"], shifts=[[1, 0, 1], [1, 1, 0]]
        )

    @property
    def ring(self) -> int:
        return self.sun + 2 * self.planet

    def role(self, element: int) -> int:
        """Whether a basic element is on the sun, the ring or the carrier."""
        return [self.columns[j - 1] for j in (3, 7, 5)].index(self.columns[element - 1])

    def first_gear(self, held: str, alpha: float) -> float:
        """A member that is wrongly taken as held changes places with the one that is."""
        inverted = alpha * self.ring / self.planet
        factors = [1, -inverted, inverted - 1]
        braked, taken = self.role(13), ROLES.index(held)
        factors[braked], factors[taken] = factors[taken], factors[braked]
        return -factors[self.role(2)] / factors[self.role(10)]

    def statement(self) -> str:
        numbers = (f"&ensp;{column}&ensp;" for column in range(1, 14))
        lines = ["| Member | " + " | ".join(numbers) + " |", "|:-:" * 14 + "|"]
        for row, name in enumerate(NUMERALS):
            lines.append(f"| {name} | {' | '.join(str(int(c == row)) for c in self.columns)} |")
        return (
            "This is the structure matrix of a two-speed gearbox: a 1 means that the column's "
            "element is part of the row's rigid member. Element 1 is the input and 2 the "
            f"output. Elements 3, 4, 5 are unit 1: a sun of {self.sun} teeth, a planet "
            f"of {self.planet} and the carrier. Elements 6, 7, 8 are unit 2: the "
            f"planet, a ring of {self.ring} teeth and the carrier. Clutch $y_1$ is 9 and 10, "
            "clutch $y_2$ is 11 and 12, and 13 is the drum of brake $Z_1$. The shift matrix has "
            "the columns $y_1$, $y_2$, $Z_1$, and the rows (1, 0, 1) for first gear and (1, 1, 0) "
            "for second, with a 1 for what is engaged.\n\n" + "\n".join(lines)
        )

    def parts(self) -> list[Part]:
        ratio = self.box.solve("1").ratio
        return [
            Part(
                "mobility",
                "What is the mobility with nothing engaged?",
                Count(self.box.mobility),
                mistakes=[Mistake(2, "The input shaft is a member too, and turns on its own.")],
            ),
            Part("held", "What does the brake hold?", Choice(ROLES[self.role(13)], ROLES)),
            Part(
                "alpha",
                r"Unit 1 obeys $n_3 - \alpha n_4 + (\alpha - 1) n_5 = 0$. Find $\alpha$.",
                Quantity(-self.planet / self.sun),
                mistakes=[Mistake(self.planet / self.sun, "An external mesh reverses the sense.")],
                possible=ANY_SIGN,
            ),
            Part(
                "ratio",
                "Find the ratio of first gear, input speed over output speed, with its sign.",
                Quantity(ratio, positive="same"),
                weight=3,
                mistakes=[Mistake(1 / ratio, UPSIDE_DOWN)],
                follow_through=self.first_gear,
                other_routes=[lambda held: self.first_gear(held, -self.planet / self.sun)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "The elements that have a 1 in the same row are one rigid member.",
            "Find which of sun, ring and carrier share a row with elements 10, 13 and 2.",
        ]

    def solution(self) -> list[str]:
        driven, held, output = (self.role(element) for element in (10, 13, 2))
        factors = self.sun, self.ring, -self.sun - self.ring
        return [
            "There are $p = 5$ members and $x = 2$ units, so $F = p - x = 3$.",
            f"""Follow the rows. Clutch $y_1$ joins the input to {ROLES[driven].lower()}, the brake
            holds {ROLES[held].lower()}, and {ROLES[output].lower()} is the output.""",
            rf"""Unit 1 is external: $\alpha = -z_b/z_a = -{self.planet}/{self.sun} =
            {number(-self.planet / self.sun)}$.""",
            rf"""Eliminating the planet from the two units gives ${self.sun}\,n_\text{{sun}} +
            {self.ring}\,n_\text{{ring}} - {self.sun + self.ring}\,n_H = 0$. First gear engages
            $y_1$ and $Z_1$, so $i = -{signed(factors[output])}/{signed(factors[driven])} =
            {number(self.box.solve("1").ratio)}$.""",
        ]


class Simpson(
    Problem,
    name="trains.simpson",
    title="A Simpson gearbox",
    lesson=22,
    section="Clutches and brakes",
    level="exam",
):
    sun: int
    rings: tuple[int, int]
    speed: int
    torque: int

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sun = rng.randint(28, 40)
        rings = sun + 2 * rng.randint(17, 25), sun + 2 * rng.randint(17, 25)
        require(rings[0] != rings[1], "equal sets hide mistakes")
        return cls(sun, rings, rng.randrange(1500, 3001, 250), rng.randrange(150, 401, 25))

    @cached_property
    def box(self) -> Gearbox:
        first = simple_set("S", "R1", "out", self.sun, self.rings[0])
        second = simple_set("S", "out", "H2", self.sun, self.rings[1])
        return Gearbox(
            GearTrain([*first, *second]),
            "in",
            "out",
            clutches={"C1": ("in", "R1"), "C2": ("in", "S")},
            brakes={"B1": "S", "B2": "H2"},
            shifts={"1": "C1 B2", "2": "C1 B1", "R": "C2 B2"},
        )

    @cached_property
    def gears(self) -> ShiftTable:
        return self.box.table(self.speed, self.torque)

    def statement(self) -> str:
        return f"""Two simple planetary sets share the sun shaft S. {HOW_TO_READ} First gear engages
            clutch C1 and brake B2, second gear C1 and B1, and reverse C2 and B2. The input turns at
            $+{self.speed}$ r/min with {self.torque} N·m. A ratio is the input speed over the output
            speed, with its sign. Neglect losses."""

    def figure(self) -> Figure:
        return self.box.plot()

    def parts(self) -> list[Part]:
        gears = self.gears
        low, second, reverse = (gears[name].ratio for name in "12R")
        return [
            Part(
                "second",
                "Find the ratio of second gear.",
                Quantity(second, positive="same"),
                mistakes=[
                    Mistake(1 + self.rings[0] / self.sun, "The ring is driven here, not the sun.")
                ],
            ),
            Part(
                "reverse",
                "Find the ratio of reverse.",
                Quantity(reverse, positive="same"),
                mistakes=[Mistake(-self.rings[0] / self.sun, "B2 holds the carrier of set 2.")],
            ),
            Part(
                "first",
                "Find the ratio of first gear.",
                Quantity(low, positive="same"),
                weight=2,
                mistakes=[Mistake(second, "The sun is not at rest: set 2 turns it backward.")],
                follow_through=lambda second, reverse: second - reverse * (second - 1),
            ),
            Part(
                "brake_torque",
                "How large is the torque on brake B2 in first gear, in N·m?",
                Quantity(abs(gears["1"].element_torque["B2"]), "N·m", positive="any"),
                mistakes=[
                    Mistake(low * self.torque, "That is the load. The brake takes the difference.")
                ],
                follow_through=lambda first: abs(first - 1) * self.torque,
            ),
            Part(
                "slip",
                "In first gear, how fast do the two sides of C2 slip past each other, in r/min?",
                Quantity(abs(gears["1"].slip["C2"]), "r/min", positive="any"),
                mistakes=[
                    Mistake(abs(gears["1"].speed["S"]), "That is one side. The other turns too.")
                ],
                follow_through=lambda first, reverse: abs(self.speed * (1 - reverse / first)),
                other_routes=[
                    lambda first: abs(self.speed * (1 - reverse / first)),
                    lambda second, first: abs(self.speed * (1 - 1 / first) * second / (second - 1)),
                ],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            r"Each set obeys $n_\text{sun} + K n_\text{ring} = (1 + K) n_H$, with its own $K$.",
            "The torques from outside, of the engine, the load and the brake, add up to zero.",
        ]

    def solution(self) -> list[str]:
        gears = self.gears
        k1, k2 = (number(ring / self.sun) for ring in self.rings)
        low, sun = gears["1"], gears["1"].speed["S"]
        return [
            rf"With $K_1 = {self.rings[0]}/{self.sun} = {k1}$ and $K_2 = {self.rings[1]}/{self.sun}"
            rf" = {k2}$, the two sets give" + "\n\n"
            r"$$n_S + K_1 n_{R1} = (1 + K_1) n_\text{out}, \qquad "
            r"n_S + K_2 n_\text{out} = (1 + K_2) n_{H2}.$$",
            f"Second gear: $n_S = 0$, so $i_2 = (1 + K_1)/K_1 = {number(gears['2'].ratio)}$.",
            f"Reverse: $n_{{H2}} = 0$ and S is driven, so $i_R = -K_2 = -{k2}$.",
            rf"""First gear: $n_{{H2}} = 0$ gives $n_S = -K_2 n_\text{{out}}$, and then
            $i_1 = (1 + K_1 + K_2)/K_1 = {number(low.ratio)}$.""",
            rf"""The load is $-i_1 M$, so the brake supplies $(i_1 - 1) M =
            {number(low.element_torque["B2"])}$ N·m.""",
            rf"""The sun turns at $-K_2 \times {self.speed}/i_1 = {number(sun)}$ r/min, so C2 slips
            at ${self.speed} + {number(-sun)} = {number(self.speed - sun)}$ r/min.""",
        ]
