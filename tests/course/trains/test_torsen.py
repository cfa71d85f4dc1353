"""Planets that mesh each other across their carrier's axis, as in a Torsen differential."""

import pickle
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from kinelab import MechanismError
from kinelab.trains import GearTrain, SelfLockingError, bevel, external, find_levers, worm
from kinelab.trains.methods import GearboxMatrices, LinkElements, Network, StateSpace


def torsen(forward=1, back=None, spur=1):
    losses = {"carrier": "case", "efficiency": forward, "back_efficiency": back}
    return [
        worm("left", 13, "p", 6, **losses),
        external("p", 12, "q", 12, carrier="case", efficiency=spur),
        worm("right", 13, "q", 6, **losses),
    ]


def test_the_case_turns_at_the_mean_speed_of_the_wheels():
    train = GearTrain(torsen())
    state = train.solve({"left": 44, "right": 56}, {"case": 100}, "left")
    assert dict(state.speed) == {"left": 44, "p": -13, "case": 50, "q": 13, "right": 56}
    assert state.angular_velocity("q") == (50, 0, 13)
    assert (train.mobility, state.torque["left"], state.torque["right"]) == (2, -50, -50)
    assert dict(find_levers(train)[0].position) == {"left": 0, "case": 0.5, "right": 1}


@given(st.floats(0.5, 1), st.floats(0.2, 1), st.floats(0.9, 1), st.sampled_from([-20, -1, 1, 20]))
def test_the_slower_wheel_gets_more_torque_by_the_losses_between_them(forward, back, spur, lead):
    speeds = {"left": 50 + lead, "right": 50 - lead}
    state = GearTrain(torsen(forward, back, spur)).solve(speeds, {"case": 100}, "left")
    slow, fast = (state.torque[name] for name in sorted(speeds, key=speeds.get))
    assert (fast / slow, fast + slow) == approx((forward * spur * back, -100))
    assert sum(state.power.values()) == approx(state.loss)


@given(st.lists(st.integers(10, 40), min_size=6, max_size=6), st.permutations(range(3)))
def test_seen_from_its_carrier_it_is_a_train_on_fixed_axes(z, order):
    fixed = [
        bevel("1", z[0], "p", z[1]),
        external("p", z[2], "q", z[3]),
        worm("3", z[4], "q", z[5], wheel_side="+z", hand="left"),
    ]
    carried = GearTrain(replace(fixed[index], carrier="H") for index in order)
    seen = carried.solve({"1": 10, "H": 3}).relative_to("H").speed
    assert {name: seen[name] for name in "1pq3"} == dict(GearTrain(fixed).solve({"1": 7}).speed)


def test_the_matrix_methods_agree():
    train, speeds = GearTrain(torsen()), {"left": 44, "right": 56}
    state = train.solve(speeds, {"case": 100}, "left")
    assert LinkElements(train, speeds).solve(speeds).speed == state.speed
    for method in (Network(train), StateSpace(train, speeds)):
        found = method.solve(speeds, {"case": 100}, "left")
        assert (found.speed, found.torque) == (state.speed, state.torque)
    matrices = GearboxMatrices(GearTrain(torsen(0.8, 0.5)), "case", "left", "right")
    assert matrices.solve().efficiency == approx(2 * 0.4 / 1.4)


def test_self_locking_worms_let_no_wheel_spin_under_load():
    with pytest.raises(SelfLockingError):
        GearTrain(torsen(0.4)).solve({"case": 1, "right": 0}, {"left": -1}, "case")


def test_the_meshes_stay_those_that_were_given():
    train = GearTrain(torsen())
    assert list(train.meshes) == torsen() and set(train.meshes) == set(torsen())
    assert train.meshes[1] != train.meshes[0]
    assert pickle.loads(pickle.dumps(train)).ratio("left", "right", "case") == -1
    # Without the worms, the same mesh is an ordinary one again.
    assert GearTrain(train.meshes[1:2]).ratio("p", "case", "q") == 2


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: GearTrain(torsen()).plot(), "mesh across their carrier's axis"),
        (lambda: GearTrain(torsen()[:2]), "two axes"),
        (
            lambda: GearTrain(
                [*torsen()[:2], worm("right", 13, "q", 6, carrier="case", wheel_side="z")]
            ),
            "two axes",
        ),
    ],
)
def test_what_cannot_be_done_is_explained(attempt, words):
    with pytest.raises(MechanismError, match=words):
        attempt()
