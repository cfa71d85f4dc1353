"""Engines whose cylinders differ, against a published answer and the general force analysis."""

import cmath

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from kinelab import MechanismError
from kinelab.balancing import Cylinder, Engine, flat, inline, vee
from kinelab.draw.balancing import draw_engine
from kinelab.linkage import Mass, slider_crank
from kinelab.units import deg, rpm

TURN = np.arange(0, 360, 20) * deg
angles, masses = st.floats(0, 6), st.floats(0.1, 3)
cylinders = st.builds(Cylinder, angles, angles, st.floats(-2, 2))
rows = st.tuples(cylinders, st.floats(0.5, 1), st.floats(3, 5), masses, masses, st.floats(0, 1))


def test_heavier_inner_pistons_leave_only_the_secondary_force():
    # Sarkar, Theory of Machines, example 12.5. FOSSEE's companion gives the masses, the inner
    # cranks' 78.69° and the force; the outer cranks and the gaps are those that balance them.
    row = inline(np.radians([45, 180 + 78.69, 180 - 78.69, -45]), spacing=[2, 1, 2])
    engine = Engine(row, 0.05, 0.2, np.array([160, 576.88, 576.88, 160]), speed=450 * rpm)
    assert engine.force(2).largest == approx(29560, rel=2e-4)
    assert engine.force(1).largest < 1 and engine.couple(1).largest < 1


@settings(max_examples=15)
@given(st.lists(rows, min_size=2, max_size=4))
def test_an_engine_is_the_sum_of_its_own_slider_cranks(rows):
    layout, cranks, rods, pistons, pins, fractions = zip(*rows, strict=True)
    engine = Engine(layout, cranks, rods, pistons, 3, pins, fractions)
    force = couple = 0
    for c, crank, rod, piston, pin, fraction in rows:
        bodies = {"crank": Mass(pin, center="B"), "block": Mass(piston)}
        own = slider_crank(crank, rod).forces(TURN + c.throw - c.axis, speed=3, masses=bodies)
        weight = -9 * fraction * piston * crank * np.exp(1j * (TURN + c.throw))
        turned = own.shaking_force @ (1, 1j) * cmath.rect(1, c.axis) + weight
        force, couple = force + turned, couple + turned * c.z
    found = engine.shaking(TURN, about=0)
    assert found.force @ (1, 1j) == approx(force, abs=1e-7)
    assert found.couple @ (1, 1j) == approx(couple, abs=1e-7)
    orders = [engine.couple(n, about=0, exact=True).at(TURN) for n in range(1, 15)]
    assert sum(orders) == approx(found.couple, abs=1e-6)


def test_each_layout_takes_unequal_gaps():
    assert [c.z for c in vee([0, 1, 2], 1, spacing=(2, 5))] == [0, 0, 2, 2, 7, 7]
    assert [c.z for c in flat([0, 1, 2], spacing=np.array([2, 5]))] == [0, 2, 7]


def test_one_spacing_gives_exact_multiples_of_its_own_type():
    places = [c.z for c in inline([0] * 11, 0.1)]
    assert (repr(places[0]), places[10]) == ("0.0", 1)


def test_the_figures_show_each_cylinders_own_sizes():
    row = vee([0], 90 * deg)
    equal = draw_engine(Engine(row, 1, 4, 1)).svg
    assert draw_engine(Engine(row, [2, 2], [8, 8], 1)).svg == equal
    assert draw_engine(Engine(row, [1, 0.5], 4, 1)).svg != equal
    assert draw_engine(Engine(row, 1, [4, 3], 1)).svg != equal
    # Only the second cylinder has mass, so the force reaches its own m r ω² (1 + λ).
    assert "reaches 1.25" in Engine(inline([0, 0]), [2, 1], 4, [0, 3]).plot().to_html()


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Engine(inline([0, 1]), 1, 4, [1, 2, 3]), "each of the 2 cylinders, not as 3"),
        (lambda: Engine(inline([0, 1]), [1, 5], 4, 1), "longer than the crank, 5"),
        (lambda: Engine(inline([0, 1]), 1, 4, [1, -1]), "zero or more"),
        (lambda: Engine(inline([0, 1]), 1, 4, "2 kg"), "one plain number"),
        (lambda: Engine(4, 1, 4, 1), "list of Cylinder"),
        (lambda: Engine(inline([0, 1]), 1, 4, {1: 160, 2: 577}), "in the order of the cylinders"),
        (lambda: inline([0, 1, 2], {5, 2}), "in the order of the gaps"),
        (lambda: inline([0], -1), "positive"),
        (lambda: inline(4), "throws as a list"),
        (lambda: inline([0, 1, 2], [0, 1, 2]), "2 gaps"),
        (lambda: inline([0, 1, 2], [1, 0]), "positive"),
    ],
)
def test_lists_that_do_not_fit_are_explained(attempt, words):
    with pytest.raises(MechanismError, match=words):
        attempt()
