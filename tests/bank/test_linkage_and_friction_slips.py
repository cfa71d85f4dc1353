"""One slip in the problems of lessons 04 to 09, carried forward by hand, is charged once."""

from math import acos, asin, atan, atan2, cos, degrees, hypot, radians, sin, sqrt, tan

import pytest

from kinelab_grader.problems import Variant, find_problem

FOUR_BAR = {"b": [20, 30], "c": [90, 70], "ground": 100, "speed": 10}
WEDGE = {"load": 10000, "angle": 22, "friction": 0.15}
JACK = {"load": 20, "diameter": 40, "pitch": 8, "starts": 2, "friction": 0.1, "handle": 600}


def marked(name, givens, answers):
    results = Variant.restore(find_problem(name), givens, seed=1).mark(answers)
    return {key: results[key] for key in answers}


def assert_charged_once(name, givens, answers):
    """The first answer is the slip. Each later one is wrong too, but follows from it."""
    slip, *later = marked(name, givens, answers).values()
    assert slip.credit == 0
    assert [result.part.key for result in later if not result.followed_through] == []


def test_a_misplaced_coupler_center_is_carried_by_distances():
    x, y = 95, 120  # It belongs at (82.4, 123.5).
    coupler = -10 * hypot(20, 30) / hypot(x - 20, y - 30)
    rocker = -coupler * hypot(x - 90, y - 70) / hypot(10, 70)
    answers = {"p24": (x, y), "rocker_speed": rocker, "coupler_speed": coupler}
    assert_charged_once("centers.four-bar", FOUR_BAR, answers)


def test_a_wrong_place_for_the_block_moves_both_centers():
    xb, yb = 20, 40 * sin(radians(60))
    xc = sqrt(120**2 - yb**2) - xb  # It should be a sum.
    y13 = yb * xc / (xc - xb)
    answers = {"p13": (0, y13), "p24": (xc, xc * sqrt(3))}
    answers |= {"block_speed": -10 * y13, "rod_speed": 10 * xb / (xb - xc)}
    givens = {"crank": 40, "rod": 120, "angle": 60, "speed": 10}
    assert_charged_once("centers.slider-crank", givens, answers)


def test_a_spool_taken_to_turn_about_its_middle():
    answers = {"p23": "At $O$", "spin": -200 / 40, "center_speed": 0, "rim_speed": 5 * 100}
    givens = {"rim": 100, "hub": 40, "above": True, "speed": 200}
    assert_charged_once("centers.rolling", givens, answers)


def test_a_cams_center_put_on_the_tangent():
    # A is at (0, 20), and the knife edge is 30 to its right and 40 above it.
    givens = {"throw": 20, "angle": 90, "radius": 50, "follower": "knife", "roller": 0}
    x = 30 + 60 * 40 / 30
    answers = {"line": "The common tangent", "p12": (x, 0), "follower_speed": 10 * x}
    assert_charged_once("centers.cam", givens | {"offset": 30, "speed": 10}, answers)


def test_a_reversed_sliding_velocity_reverses_the_coriolis_term():
    givens = {"ground": 400, "crank": 300, "angle": 0, "speed": 10}
    answers = {"sliding": -2.4, "alpha3": (24 + 17.28) / 0.5}
    assert_charged_once("kinematics.guide-bar", givens, answers)


def test_a_coriolis_term_wrongly_chosen_for_the_yoke():
    givens = {"crank": 100, "slot": 60, "angle": 30, "speed": 10}
    # The yoke slides down the block at 1 m/s, so the term is 20 m/s² at -30°. Along that
    # direction the pin has -5 m/s², and the yoke's acceleration has the share cos 30°.
    answers = {"coriolis": r"It is $2\omega_1 v_{B3B2}$", "acceleration": 15 / cos(radians(30))}
    assert_charged_once("kinematics.scotch-yoke", givens, answers)


def test_a_driver_stopped_where_the_rocker_turns_back():
    limit = acos((160**2 + 230**2 - 90**2) / (2 * 160 * 230))
    rocker = atan2(230 * sin(limit), 230 * cos(limit) - 160)
    answers = {"why": "AB and BC are in line", "limit": degrees(limit), "theta3": degrees(rocker)}
    assert_charged_once("kinematics.singular", {"lengths": [160, 120, 110, 90]}, answers)


def test_a_slip_in_a_loops_side_changes_its_length_as_well_as_its_angle():
    first = radians(60)
    x, y = 0.24 + 0.1 * cos(first), -0.1 * sin(first)  # x should be a difference
    length, angle = hypot(x, y), atan2(y, x)
    growth, omega = sin(first - angle), -cos(first - angle) / length
    answers = {"theta2": degrees(angle), "growth": growth, "omega2": omega}
    answers["alpha2"] = (10 * sin(first - angle) - 2 * growth * omega) / length
    givens = {"ground": 240, "crank": 100, "angle": 60, "speed": 10}
    assert_charged_once("kinematics.rocking-block", givens, answers)


def test_a_reversed_inertia_couple_enters_the_driving_torque():
    givens = {"mass": 4, "inertia": 0.1, "distance": 250, "omega": 8, "alpha": 60}
    assert_charged_once("forces.inertia", givens, {"couple": 6, "torque": 4 * 0.25**2 * 60 - 6})


def test_a_wrong_row_of_the_matrix_is_solved_as_written():
    problem = Variant.draw(find_problem("forces.matrix"), 3)
    (ax, ay, alpha), givens = problem.problem.printed, problem.givens
    (xb, yb), (xc, yc), mass = givens["b"], givens["c"], givens["mass"]
    p, q = (yb - yc) / 2000, (xc - xb) / 2000  # the arm runs the wrong way
    rocker = (givens["inertia"] * alpha - p * mass * ax - q * mass * ay) / (-2 * q)
    answers = {"row": (p, q), "rocker": rocker, "crank": (mass * ax, mass * ay - rocker)}
    assert_charged_once("forces.matrix", givens, answers)


def test_inertia_forces_taken_along_the_accelerations():
    givens = {"crank": 100, "angle": 90, "speed": 40, "masses": [3, 5], "inertia": 0.04}
    torque = (2000 * 4 + 226.3 + 5 * 56.57 * 4) / 40
    answers = {"rod_power": -226.3, "torque": torque, "shaking": (339.4, -320)}
    assert_charged_once("forces.virtual-power", givens | {"load": 2000}, answers)


def test_a_shapers_rod_taken_as_horizontal():
    givens = {"ground": 310, "crank": 120, "guide": 600, "drop": 80, "angle": 30, "cutting": 4000}
    block = 4000 * 600 * sin(radians(74.3)) / 384.2
    torque = block * 0.12 * cos(radians(44.3))
    answers = {"rod_force": 4000, "block_force": block, "torque": torque}
    assert_charged_once("forces.shaper", givens, answers)


def wedge_answers(added):
    force, alpha = 10000 * tan(radians(22) + added), radians(22)
    answers = {"force": force, "efficiency": 10000 * tan(alpha) / force}
    return answers | {"reverse": 10000 * tan(alpha - added), "limit": degrees(added)}


def test_a_wedge_with_friction_on_one_face():
    assert_charged_once("friction.wedge-press", WEDGE, wedge_answers(atan(0.15)))


def test_a_wedge_with_no_friction_earns_nothing_for_its_reverse_stroke():
    results = marked("friction.wedge-press", WEDGE, wedge_answers(0.001))
    assert results["reverse"].credit == results["limit"].credit == 0


def test_a_clamps_diameter_used_as_its_radius():
    givens = {"diameter": 60, "eccentricity": 14, "angle": 70, "pin": 20, "friction": 0.12}
    phi = atan(0.12)
    arm = 14 * sin(radians(70) - phi) - 60 * sin(phi)
    limit = degrees(phi + asin((60 * sin(phi) + 1.2) / 14))
    assert_charged_once("friction.clamp", givens, {"arm": arm, "limit": limit})


def test_a_rod_force_on_the_wrong_side_of_both_pins():
    givens = {"crank": 100, "rod": 300, "angle": 60, "force": 2000, "circle": 8, "friction": 0.15}
    line = asin(100 * sin(radians(60)) / 300) + asin(16 / 300)
    force = 2000 / (cos(line) + 0.15 * sin(line))
    answers = {"tangent": "Above the circle at B, and below the circle at C", "line": degrees(line)}
    answers |= {"rod_force": force, "torque": force * 0.1 * sin(radians(60) + line)}
    assert_charged_once("friction.slider-crank", givens, answers)


def test_a_jack_earns_nothing_for_an_efficiency_above_one():
    results = marked("friction.jack", JACK, {"hand_force": 50, "efficiency": 50.93 / 0.6 / 50})
    assert results["efficiency"].credit == 0


def test_nothing_follows_from_a_machine_that_gives_out_more_than_it_takes():
    givens = {"efficiencies": [0.95, 0.96, 0.8, 0.6, 0.75], "outputs": [5, 1]}
    answers = {"worm_power": 0.45, "motor_power": (5 / 0.768 + 0.45) / 0.95}
    assert marked("friction.mixed-system", givens, answers)["motor_power"].credit == 0


def test_a_rocker_that_turns_clockwise_is_negative():
    variant = Variant.draw(find_problem("centers.four-bar"), 90210)
    answer = next(part.answer for part in variant.parts if part.key == "rocker_speed")
    assert (answer.value, answer.positive) == (pytest.approx(-5.94, abs=0.01), "counterclockwise")
