"""One slip, carried on by hand formulas, costs one part in the linkage and cam families."""

import math

import numpy as np
import pytest

from kinelab_grader.problems import Variant, find_problem

TYPE = {"lengths": [80, 30, 90, 70], "other_frame": 1}
PRESS = {"ratio": 1.4, "stroke": 100, "offset": 40}
POSES = [[0, 0, 0], [40, 20, 40], [80, 20, 80], [110, -10, 120]]
PROFILE = {"lift": 30, "rise": 180, "law": "harmonic", "radius": 50, "offset": 14}
PROFILE |= {"roller": 10, "clockwise": True, "angle": 90}
ECCENTRIC = {"radius": 60, "eccentricity": 20, "roller": 10, "offset": 14}
ECCENTRIC |= {"clockwise": False, "angle": 60}
MOTION = {"lift": 20, "angles": [120, 60, 90], "law": "harmonic", "speed": 120, "angle": 210}


def sin(angle):
    return math.sin(math.radians(angle))


def cos(angle):
    return math.cos(math.radians(angle))


def atan(slope):
    return math.degrees(math.atan(slope))


def turned(point, angle, about=(0, 0)):
    x, y = np.subtract(point, about)
    return about[0] + x * cos(angle) - y * sin(angle), about[1] + x * sin(angle) + y * cos(angle)


def center(*places):
    """Where the perpendicular bisectors cross."""
    places = np.array(places)
    squares = (places**2).sum(axis=1)
    return tuple(np.linalg.solve(np.diff(places, axis=0), np.diff(squares) / 2))


def written(value):
    """Three significant figures. Text and designs stay as they are."""
    if isinstance(value, tuple):
        return tuple(map(written, value))
    return float(f"{value:.3g}") if isinstance(value, float) else value


def mark(name, givens, answers):
    variant = Variant.restore(find_problem(name), givens, seed=1)
    return variant.mark({key: written(value) for key, value in answers.items()})


def assert_charged_once(name, givens, **answers):
    """The first answer is the slip, and each of the others is wrong only because of it."""
    results, (slip, *later) = mark(name, givens, answers), answers
    assert results[slip].credit == 0
    assert [key for key in later if not results[key].followed_through] == []


def test_a_wrong_margin_decides_the_pins_and_both_types():
    rocker = "Double rocker"
    assert_charged_once(
        "fourbar.type", TYPE, margin=-10, pins=["None of them"], kind=rocker, inversion=rocker
    )


def test_the_wrong_shortest_link_decides_both_types():
    assert_charged_once(
        "fourbar.type", TYPE, pins=["A", "D"], kind="Double crank", inversion="Crank-rocker"
    )


def test_pins_that_belong_to_no_link_lead_nowhere():
    results = mark("fourbar.type", TYPE, {"pins": ["B", "C", "D"], "inversion": "Crank-rocker"})
    assert results["inversion"].credit == 0


def test_a_wrong_stroke_carries_into_the_time_ratio():
    theta = math.degrees(math.acos((60**2 + 140**2 - 95**2) / (2 * 60 * 140)))
    givens, ratio = {"crank": 40, "rod": 100, "offset": 40}, (180 + theta) / (180 - theta)
    assert_charged_once("fourbar.slider-crank", givens, stroke=95, theta=theta, time_ratio=ratio)


def press_for(theta):
    slope = sin(theta / 2) / cos(theta / 2)
    return {"crank": (1e4 - 8000 * slope) ** 0.5 / 2, "rod": (1e4 + 8000 / slope) ** 0.5 / 2}


def test_a_slider_crank_designed_for_a_wrong_theta():
    theta = 180 * 0.4 / 1.4
    assert_charged_once("synthesis.slider-crank", PRESS, theta=theta, lengths=press_for(theta))


@pytest.mark.parametrize(("stated", "used"), [(40, 50), (30, 40), (3, 3)])
def test_a_design_must_follow_from_a_theta_that_a_slip_could_give(stated, used):
    results = mark("synthesis.slider-crank", PRESS, {"theta": stated, "lengths": press_for(used)})
    assert results["lengths"].credit == 0


def test_a_crank_rocker_designed_for_a_wrong_theta():
    # These lengths give θ = 30°, where the ratio asked for needs 20°.
    givens = {"ratio": 1.25, "swing": 45, "rocker": 100, "least": 30}
    assert_charged_once("synthesis.crank-rocker", givens, theta=30, lengths="33.32, 80, 90.53")


def test_a_link_built_on_a_wrong_pole():
    pole = 47.5, -45.0
    later = [np.add((x, y), turned(pole, turn)) for x, y, turn in POSES[2:]]
    link = dict(zip(("xA", "yA", "xB", "yB"), (*center(pole, *later), *pole), strict=True))
    assert_charged_once("synthesis.burmester", {"poses": POSES}, pole=pole, link=link)
    elsewhere = {"pole": (20, -45), "link": link}
    assert mark("synthesis.burmester", {"poses": POSES}, elsewhere)["link"].credit == 0


@pytest.mark.parametrize("turns", [(30, 60), (-30, -70)], ids=["forward", "misread"])
def test_an_inversion_turned_wrongly(turns):
    givens = {"ground": 100, "crank": 40, "crank_angles": [45, 90, 135]}
    givens["rocker_angles"] = [50, 80, 110]
    first, *others = (turned((40, 0), angle) for angle in givens["crank_angles"])
    second, third = (turned(b, turn, (100, 0)) for b, turn in zip(others, turns, strict=True))
    pin = center(first, second, third)
    assert_charged_once(
        "synthesis.inversion", givens, inverted=third, pin=pin, coupler=math.dist(first, pin)
    )


@pytest.mark.parametrize("wrong", range(3))
def test_one_miscopied_cosine_in_freudensteins_equations(wrong):
    pairs = [[35, 67], [75, 81], [115, 103]]
    left = [cos(phi) + 0.02 * (n == wrong) for n, (phi, _) in enumerate(pairs)]
    p0, p1, p2 = np.linalg.solve([(cos(psi), cos(psi - phi), 1) for phi, psi in pairs], left)
    c = -100 * p1
    a = c / p0
    b = math.sqrt(a * a + c * c + 100**2 - 200 * a * p2)
    answers = {"p0": p0, "p1": p1, "p2": p2, "c": c, "a": a, "b": b}
    results = mark("synthesis.freudenstein", {"ground": 100, "pairs": pairs}, answers)
    assert sorted(result.credit for result in results.values()) == [0, 1, 1, 1, 1, 1]
    assert results["p2"].followed_through


def test_one_miscopied_square_in_the_sliders_equations():
    pairs = [[30, 150], [80, 122], [130, 90]]
    rows = [(s * cos(phi), sin(phi), 1) for phi, s in pairs]
    p0, p1, p2 = np.linalg.solve(rows, [150**2, 122**2, 9100])
    a, e = p0 / 2, p1 / p0
    b = math.sqrt(p2 + a * a + e * e)
    assert_charged_once("synthesis.slider-function", {"pairs": pairs}, a=a, e=e, b=b)


def test_a_cognate_at_the_other_cognates_scale():
    givens = {"lengths": [120, 30, 100, 90], "arms": [60, 80]}
    assert_charged_once("synthesis.cognates", givens, rocker=60, coupler=54, crank=18)


def test_a_misremembered_law_carries_into_the_count_of_impacts():
    givens = {"lift": 20, "angles": [120, 40, 120], "laws": ["cycloidal", "harmonic"]}
    assert_charged_once("cams.impacts", givens, at_s="No impact", soft_count=0)
    assert_charged_once("cams.impacts", givens, at_p="Soft impact", soft_count=3)


def test_a_speed_left_in_turns_a_minute():
    rate = 120 / (math.pi / 2)
    velocity = -20 * math.pi / 2 * sin(60) * rate
    acceleration = -0.02 * math.pi**2 / 2 * cos(60) * rate**2
    assert_charged_once("cams.motion", MOTION, velocity=velocity, acceleration=acceleration)

    givens = {"lift": 20, "rise": 90, "laws": ["cycloidal", "modified sine"], "speed": 300}
    rate = 300 / (math.pi / 2)
    peaks = {"velocity": 2 * 0.02 * rate, "acceleration": math.tau * 0.02 * rate**2}
    assert_charged_once("cams.peaks", givens, **peaks, jerk=69.47 * 0.02 * rate**3)


def test_a_polynomial_solved_from_its_last_coefficient():
    givens = {"lift": 10, "angle": 40, "feed": 30, "feed_angle": 120}
    c5 = 36
    c4 = 10 - 3 * 10 - 2 * c5
    assert_charged_once("cams.polynomial", givens, c3=10 - c4 - c5, c4=c4, c5=c5)


def test_a_profile_that_starts_from_the_base_radius_and_not_from_its_height():
    alpha = atan(29 / 65)
    contact = 14 - 10 * sin(alpha), 65 - 10 * cos(alpha)
    answers = {"pitch_point": turned((14, 65), 90), "pressure_angle": alpha}
    assert_charged_once("cams.profile-point", PROFILE, **answers, surface_point=turned(contact, 90))


def test_a_profile_turned_the_wrong_way():
    alpha = atan(29 / 63)
    contact = 14 - 10 * sin(alpha), 63 - 10 * cos(alpha)
    answers = {"pitch_point": turned((14, 63), -90), "surface_point": turned(contact, -90)}
    assert_charged_once("cams.profile-point", PROFILE, **answers)


@pytest.mark.parametrize("pitch", [50, 70], ids=["roller subtracted", "wrong subtraction"])
def test_an_eccentric_cam_with_a_wrong_base_circle(pitch):
    low, high = math.sqrt(30**2 - 14**2), math.sqrt((pitch + 20) ** 2 - 14**2)
    x, y = turned((-14 * 20 / 30, -low * 20 / 30), 60)
    above = math.sqrt(pitch**2 - (14 - x) ** 2)
    assert_charged_once(
        "cams.eccentric",
        ECCENTRIC,
        base=30,
        lift=high - low,
        rise_angle=f"{180 + atan(14 / low) - atan(14 / high):.1f}",
        displacement=y + above - low,
        pressure_angle=atan(abs(14 - x) / above),
    )


def test_an_offset_to_the_wrong_side_needs_a_larger_cam():
    givens = {"lift": 40, "rise": 90, "limit": 30, "clockwise": True, "offset": 8}
    larger = math.hypot(52.11 + 8 * math.sqrt(3), 8)
    assert_charged_once(
        "cams.base-circle", givens, side="To the right of the axis", with_offset=larger
    )


def test_a_wrong_swing_carries_from_the_distance_into_the_pressure_angle():
    givens = {"distance": 100, "arm": 80, "radius": 60, "swing": 20, "rise": 120}
    givens |= {"clockwise": False, "angle": 60}
    theta = 36.87 + 20
    distance = math.sqrt(100**2 + 80**2 - 16000 * cos(theta))
    alpha = atan((80 * (1 + math.pi / 12) - 100 * cos(theta)) / (100 * sin(theta)))
    assert_charged_once("cams.oscillating", givens, distance=distance, pressure_angle=alpha)
