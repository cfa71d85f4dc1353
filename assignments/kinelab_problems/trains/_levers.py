"""The Ravigneaux set and the Lepelletier gearbox, by the lever."""

from functools import cache, cached_property
from random import Random
from typing import Self

from kinelab.draw import Figure
from kinelab.trains import Gearbox, GearState, GearTrain, external, find_levers, internal
from kinelab_grader.answers import Quantity
from kinelab_grader.problems import Mistake, Part, Problem, number, signed
from kinelab_problems._ranges import ANY_SIGN
from kinelab_problems.trains._gearboxes import HOW_TO_READ, simple_set
from kinelab_problems.trains._sets import UPSIDE_DOWN

ONE_OF_TWO = """Sun 1 meshes the long planets, which mesh ring 3. Sun 2 meshes short planets, which
    mesh the long ones. All planets ride on the carrier H."""
STRAIGHT = "Along the lever, the speeds lie on a straight line."


class Ravigneaux(Problem):
    large: int
    small: int
    ring: int

    @staticmethod
    def draw_teeth(rng: Random) -> tuple[int, int, int]:
        large = rng.randint(34, 44)
        return large, large - rng.randint(6, 10), large + 2 * rng.randint(20, 27)

    @cached_property
    def rear(self) -> GearTrain:
        long = (self.ring - self.large) // 2
        return GearTrain(
            [
                external("1", self.large, "long", long, carrier="H"),
                internal("long", long, "3", self.ring, carrier="H"),
                external("2", self.small, "short", 19, carrier="H"),
                external("short", 19, "long", long, carrier="H"),
            ]
        )

    @cached_property
    def places(self) -> tuple[float, float]:
        """Of suns 1 and 2, with the carrier at 0 and the ring at 1."""
        at = find_levers(self.rear)[0].position
        first, second = (float((at[sun] - at["H"]) / (at["3"] - at["H"])) for sun in "12")
        return first, second

    def lever_step(self) -> str:
        return (
            "Put H at $x = 0$ and the ring at $x = 1$. Each sun then sits at its ratio to the ring "
            "in the inverted train. From sun 1 there is one external mesh, and from sun 2 two:\n\n"
            rf"$$x_1 = -\frac{{{self.ring}}}{{{self.large}}} = {number(self.places[0])}, \qquad "
            rf"x_2 = +\frac{{{self.ring}}}{{{self.small}}} = {number(self.places[1])}.$$"
        )


@cache
def _sketch() -> Figure:
    return RavigneauxLever(38, 30, 86).rear.plot(teeth=False, output="3")


class RavigneauxLever(
    Ravigneaux,
    name="trains.lever",
    title="A Ravigneaux lever",
    lesson=22,
    section="The lever diagram",
):
    @classmethod
    def draw(cls, rng: Random) -> Self:
        return cls(*cls.draw_teeth(rng))

    def statement(self) -> str:
        return f"""In this Ravigneaux set, $z_1 = {self.large}$, $z_2 = {self.small}$ and
            $z_3 = {self.ring}$. {ONE_OF_TWO} The ring is the output. Draw its lever, with H at
            $x = 0$ and the ring at $x = 1$."""

    def figure(self) -> Figure:
        return _sketch()

    def parts(self) -> list[Part]:
        x1, x2 = self.places
        second, overdrive = self.rear.ratio("2", "3", "1"), self.rear.ratio("H", "3", "1")
        side = "Hold H: a sun that turns against the ring lies on the other side of H from it."
        return [
            Part(
                "x1",
                "Where on the lever is sun 1? Give $x_1$, with its sign.",
                Quantity(x1),
                mistakes=[
                    Mistake(-x1, side),
                    Mistake(1 / x1, "The smaller gear lies farther out."),
                ],
                possible=ANY_SIGN,
            ),
            Part(
                "x2",
                "Where is sun 2?",
                Quantity(x2),
                mistakes=[Mistake(-x2, side)],
                possible=ANY_SIGN,
            ),
            Part(
                "second",
                "Sun 1 is held and sun 2 is driven. Find the ratio $n_2/n_3$.",
                Quantity(second, positive="same"),
                weight=2,
                mistakes=[Mistake(x2, "The lever pivots about the held member, not about H.")],
                follow_through=lambda x1, x2: (x2 - x1) / (1 - x1),
            ),
            Part(
                "overdrive",
                "Sun 1 is held and the carrier is driven. Find the ratio $n_H/n_3$.",
                Quantity(overdrive, positive="same"),
                weight=2,
                mistakes=[Mistake(1 / overdrive, UPSIDE_DOWN)],
                follow_through=lambda x1: -x1 / (1 - x1),
            ),
        ]

    def hints(self) -> list[str]:
        return [
            f"{STRAIGHT} With H held and the ring at speed 1, each member's speed is its $x$.",
            "Speeds are proportional to distances from the held member.",
        ]

    def solution(self) -> list[str]:
        x1, x2 = self.places
        return [
            self.lever_step(),
            "With sun 1 held, speeds are proportional to distances from $x_1$:\n\n"
            rf"$$\frac{{n_2}}{{n_3}} = \frac{{x_2 - x_1}}{{1 - x_1}} = "
            rf"\frac{{{number(x2 - x1)}}}{{{number(1 - x1)}}} = "
            rf"{number(self.rear.ratio('2', '3', '1'))}, \qquad \frac{{n_H}}{{n_3}} = "
            rf"\frac{{0 - x_1}}{{1 - x_1}} = {number(self.rear.ratio('H', '3', '1'))}.$$",
        ]


def _carrier_driven(front: float, place: float) -> float:
    """The ratio with H on the input, and the sun at ``place`` driven through set 1."""
    return 1 / (1 + (1 / front - 1) / place)


class Lepelletier(
    Ravigneaux,
    name="trains.lepelletier",
    title="A six-speed gearbox",
    lesson=22,
    section="Ravigneaux and Lepelletier",
    level="exam",
):
    front: tuple[int, int]

    @classmethod
    def draw(cls, rng: Random) -> Self:
        sun = rng.randint(33, 42)
        return cls(*cls.draw_teeth(rng), (sun, sun + 2 * rng.randint(17, 21)))

    @cached_property
    def box(self) -> Gearbox:
        return Gearbox(
            GearTrain([*simple_set("frame", "in", "F", *self.front), *self.rear.meshes]),
            "in",
            "3",
            clutches={"A": ("F", "2"), "B": ("F", "1"), "E": ("in", "H")},
            brakes={"C": "1", "D": "H"},
        )

    @cached_property
    def gears(self) -> dict[str, GearState]:
        return {engaged: self.box.solve(engaged) for engaged in ("A D", "A E", "B E", "B D")}

    def statement(self) -> str:
        return f"""In this Lepelletier gearbox, set 1 is a simple planetary set whose sun is fixed.
            Set 2 is a Ravigneaux set, with $z_1 = {self.large}$, $z_2 = {self.small}$ and
            $z_3 = {self.ring}$. {ONE_OF_TWO} A, B and E are clutches, and C and D are brakes.
            {HOW_TO_READ} A ratio is the input speed over the output speed, with its sign."""

    def figure(self) -> Figure:
        return self.box.plot()

    def parts(self) -> list[Part]:
        x1, x2 = self.places
        front = 1 / self.gears["A D"].speed["F"]
        first, fourth, fifth, reverse = (self.gears[e].ratio for e in ("A D", "A E", "B E", "B D"))
        two_speeds = "The two clutches bring different speeds, so the set does not turn as a block."
        return [
            Part(
                "front",
                r"Find the ratio of set 1, $n_\text{in}/n_F$.",
                Quantity(front, positive="same"),
                mistakes=[
                    Mistake(1 + self.front[1] / self.front[0], "The ring is driven, not the sun.")
                ],
            ),
            Part(
                "first",
                "Find the ratio of first gear, with A and D engaged.",
                Quantity(first, positive="same"),
                mistakes=[Mistake(-first, "From sun 2 to the ring there are two external meshes.")],
                follow_through=lambda front: front * x2,
            ),
            Part(
                "reverse",
                "Find the ratio with B and D engaged.",
                Quantity(reverse, positive="same"),
                follow_through=lambda front: front * x1,
            ),
            Part(
                "fourth",
                "Find the ratio of fourth gear, with A and E engaged.",
                Quantity(fourth, positive="same"),
                weight=2,
                mistakes=[Mistake(1, two_speeds)],
                follow_through=lambda front, first: _carrier_driven(front, first / front),
                other_routes=[lambda front: _carrier_driven(front, x2)],
            ),
            Part(
                "fifth",
                "Find the ratio of fifth gear, with B and E engaged.",
                Quantity(fifth, positive="same"),
                weight=2,
                mistakes=[Mistake(1, two_speeds)],
                follow_through=lambda front, reverse: _carrier_driven(front, reverse / front),
                other_routes=[lambda front: _carrier_driven(front, x1)],
            ),
        ]

    def hints(self) -> list[str]:
        return [
            "Set 1 always gives F the same share of the input speed. Draw the lever of set 2.",
            f"{STRAIGHT} Each gear fixes two points of that line; read it at the ring.",
        ]

    def solution(self) -> list[str]:
        slow = self.gears["A D"].speed["F"]
        x1, x2 = self.places

        def gear(name: str, engaged: str, carrier: int, x: float) -> str:
            state = self.gears[engaged]
            return f"""{name}: $n_H = {carrier}$, so $n_3 = {carrier} + ({number(slow)} -
                {carrier})/{signed(x)} = {number(state.speed["3"])}$ and
                $i = {number(state.ratio)}$."""

        return [
            rf"""Set 1: $n_\text{{in}}/n_F = 1 + {self.front[0]}/{self.front[1]} =
            {number(1 / slow)}$. Take the input speed as 1, so $n_F = {number(slow)}$.""",
            self.lever_step(),
            r"The line through H and a sun at $x$ gives $n_3 = n_H + (n_\text{sun} - n_H)/x$.",
            gear("A and D", "A D", 0, x2),
            gear("B and D", "B D", 0, x1),
            gear("A and E", "A E", 1, x2),
            gear("B and E", "B E", 1, x1),
        ]
