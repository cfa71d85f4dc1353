"""Polygons of cylinder-driven mechanisms, redrawn as a student would and held to the solver."""

import math
import re

import numpy as np
import pytest

from kinelab import MechanismError
from kinelab.linkage import CamContact, Linkage, Slider, rocking_block


def with_cylinders(points, links, *cylinders, sliders=()):
    """Each cylinder is two letters: the pin of its barrel, and that of its rod."""
    links, sliders = dict(links), list(sliders)
    for start, end in cylinders:
        links |= {f"barrel {start}": start, f"rod {start}": end}
        way = tuple(np.subtract(points[end], points[start]))
        sliders.append(Slider(f"rod {start}", f"barrel {start}", way))
    return Linkage(points, links, sliders, [f"rod {start}" for start, _ in cylinders])


BOOM = {"A": (0, 0), "C": (2, -0.6), "B": (1.2, 0.8)}
ARM = {"D": (4, 3), "E": (2, 2.4), "F": (4.2, 3.9), "G": (6, 0.5)}
PLATE = {"A": (0, 0), "B": (6, 0), "C": (3, 6), "D": (2, 2), "E": (4.5, 1.5), "F": (3.5, 3.5)}
DIRECT = {
    "boom": with_cylinders(BOOM, {"frame": "AC", "boom": "AB"}, "CB"),
    "rod on the frame": with_cylinders(BOOM, {"frame": "AC", "boom": "AB"}, "BC").driven_by(
        "barrel B"
    ),
    "offset guide": Linkage(
        BOOM | {"D": (2.5, 0)},
        {"frame": "AC", "boom": "AB", "barrel": "CD", "rod": "B"},
        [Slider("barrel", "rod", (-0.3, 1.4))],
        "rod",
    ),
    "rocking block": rocking_block(2, 1).driven_by("rod"),
    "pushing a block": with_cylinders(
        {"C": (0, 0), "B": (2, 1)}, {"frame": "C", "block": "B"}, "CB", sliders=[Slider("block")]
    ),
    "excavator": with_cylinders(
        BOOM | ARM, {"frame": "AC", "boom": "ABDE", "stick": "DFG"}, "CB", "EF"
    ),
    "telescope": with_cylinders(
        BOOM | {"D": (3, 2)},
        {"frame": "AC", "boom": "AB", "jib": "D"},
        "CB",
        sliders=[Slider("jib", "boom", (3, 2))],
    ).driven_by("rod C", "jib"),
    "turning jib": with_cylinders(
        BOOM | {"D": (3, 2)}, {"frame": "AC", "boom": "AB", "jib": "BD"}, "CB"
    ).driven_by("rod C", "jib"),
    "plate on two bars": with_cylinders(
        PLATE, {"frame": "ABC", "plate": "DEF", "left": "AD", "right": "BE"}, "CF"
    ),
    "plate on three cylinders": with_cylinders(
        PLATE, {"frame": "ABC", "plate": "DEF"}, "AD", "BE", "CF"
    ),
}
SCISSOR = with_cylinders(
    {"A": (0, 0), "B": (4, 0), "M": (2, 1), "P": (1, 0.3), "Q": (1, 1.7)},
    {"frame": "A", "a": "AMP", "b": "BMQ", "foot": "B"},
    "PQ",
    sliders=[Slider("foot")],
)


def crossing(first, second, way, other_way):
    back = other_way.conjugate()
    return first + way * ((second - first) * back).imag / (way * back).imag


def redrawn(state, polygon):
    """The images, from the known legs and only the directions of the others."""
    places = {point: complex(*at) for point, at in state.position.items()}
    guides = {link: complex(*s.direction) for s in state.linkage.sliders for link in s.links}
    reached = {next(iter(polygon.images)): 0j}
    for step in polygon.steps:
        lines = []
        if special := re.search(r"point (\w).* where (\w\w) and (\w\w) meet", step.explanation):
            (a, b), (c, d) = ([places[point] for point in line] for line in special.group(2, 3))
            places[special[1]] = crossing(a, c, b - a, d - c)
        for leg in step.legs:
            if leg.known:
                reached[leg.tip] = reached[leg.tail] + complex(*leg.vector)
            elif leg.direction == "along the guide":
                lines.append((reached[leg.tail], guides[leg.link]))
            else:
                line = places[leg.direction[-1]] - places[leg.direction[-2]]
                lines.append((reached[leg.tail], 1j * line))
        if lines:
            (first, way), (second, other_way) = lines
            reached[step.found[0]] = crossing(first, second, way, other_way)
    return reached


@pytest.mark.parametrize("name", [*DIRECT, "scissor"])
@pytest.mark.parametrize("kind", ["velocity", "acceleration"])
def test_crossing_the_lines_gives_what_the_solver_does(name, kind):
    linkage = DIRECT.get(name, SCISSOR)
    state = linkage.at(np.add(linkage.drawn_input, 0.1), speed=0.7, acceleration=-0.4)
    polygon = getattr(state, f"{kind}_polygon")()
    assert ("cannot be started" in polygon.steps[0].explanation) == (name == "scissor")
    reached = redrawn(state, polygon)
    for point, vector in getattr(state, kind).items():
        if "frame" not in linkage.links_at(point):
            image = point.lower() + "'" * (kind == "acceleration")
            assert reached[image] == pytest.approx(complex(*vector))
    assert f"The {kind} polygon" in polygon.plot(len(polygon.steps)).svg


def test_a_boom_by_hand():
    # The cylinder CB is 5 long and extends at 2. B moves at 2.5, and across the cylinder at 1.5.
    boom = with_cylinders(
        {"A": (0, 0), "B": (3, 0), "C": (0, -4)}, {"frame": "AC", "1": "AB"}, "CB"
    )
    state = boom.at(speed=2, acceleration=1)
    sizes = {leg.symbol: leg.size for step in state.velocity_polygon().steps for leg in step.legs}
    assert sizes == pytest.approx({"v_{C3C2}": 2, "v_{B}": 2.5, "v_{BC3}": 1.5})
    slide, meet = state.acceleration_polygon().steps
    assert slide.equation == "a_{C3} = a^k_{C3C2} + a^r_{C3C2}"
    assert meet.equation == "a_{B} = a^n_{B} + a^t_{B} = a_{C3} + a^n_{BC3} + a^t_{BC3}"
    known = [leg.size for leg in (*slide.legs, *meet.legs) if leg.known]
    assert known == pytest.approx([2 * 0.3 * 2, 1, 2.5**2 / 3, 1.5**2 / 5])


def test_the_scissor_s_explanation_gives_its_angular_acceleration():
    state = SCISSOR.at(speed=0.7, acceleration=-0.4)
    assert "starts from a." in state.acceleration_polygon().steps[0].explanation
    omega = state.angular_velocity["a"]
    trial = SCISSOR.driven_by("a").at(speed=omega).slide_acceleration["rod P", "barrel P"]
    assert (-0.4 - trial) * omega / 0.7 == pytest.approx(state.angular_acceleration["a"])


def test_published_cylinder():
    """Hibbeler and Gupta, Engineering Mechanics, example 16.5: a crank of 1 at 0.620 rad/s."""
    state = rocking_block(2, 1, angle=math.pi / 6).driven_by("rod").at(speed=0.5)
    legs = {leg.symbol: leg for step in state.acceleration_polygon().steps for leg in step.legs}
    assert legs["a^n_{B}"].size == pytest.approx(0.62**2, abs=0.001)
    assert legs["a^t_{B}"].size == pytest.approx(0.416, abs=0.0011)


def test_a_higher_pair_is_named_as_the_reason():
    points = {"A": (0, 0), "B": (0.6, 0), "C": (-4, 2)}
    touch = CamContact("lever", "cam", (0.6, 2), (None, "B"))
    cam = Linkage(points, {"frame": "AC", "cam": "AB", "lever": "C"}, (), "cam", [touch])
    with pytest.raises(MechanismError, match="higher pair at lever"):
        cam.at().velocity_polygon()
