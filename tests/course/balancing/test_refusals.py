"""Data typed as a textbook prints it is taken, or refused with its real fault."""

from fractions import Fraction

import pytest

from kinelab import MechanismError
from kinelab.balancing import (
    BalancingMachine,
    TrialRun,
    Unbalance,
    balance_four_bar,
    balance_rotor,
    balance_static,
    bearing_forces,
    field_balance,
    firing_throws,
    permissible_unbalance,
)
from kinelab.linkage import Mass, four_bar

MASS, BARS = Unbalance(2, 1, 0, 1), four_bar(4, 1, 3.5, 3)


def test_fractions_show_in_a_table():
    assert "<td>0.5</td>" in balance_rotor([MASS], (Fraction(1, 2), 2))._repr_html_()
    assert "<td>0.063</td>" in permissible_unbalance(Fraction(63, 10), 5, 100)._repr_html_()


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Unbalance([2, 3], [0.1, 0.2]), "mass must be one plain number"),
        (lambda: balance_static(MASS), "unbalances as a list"),
        (lambda: balance_rotor([MASS], 0.5), "two correction planes as a list"),
        (lambda: balance_rotor([MASS], ("L", "M")), "one plain number, not 'L'"),
        (lambda: bearing_forces([MASS], (0, 1, 2), 10), "shared in many ways"),
        (lambda: firing_throws(1342), "as a list"),
        (lambda: firing_throws("1-3-4-2"), "as a list"),
        (lambda: field_balance((1, 0), TrialRun(MASS, (2, 1))), "runs as a list"),
        (lambda: field_balance((1, 0), [TrialRun(10, (2, 1))]), "TrialRun\\(Unbalance"),
        (lambda: BalancingMachine().remaining((10, 0)), "Unbalance\\(mass"),
        (lambda: permissible_unbalance("G6.3", 1, 1), "grade must be one plain number"),
        (lambda: permissible_unbalance(1, 1, 1).split(1, (0, 2, 3)), "two planes, not 3"),
        (lambda: balance_four_bar(BARS, [1, 2, 3], {}), "by name"),
        (lambda: balance_four_bar(BARS, {"crank": Mass(1)}, 0.5), "radius for each"),
    ],
)
def test_the_wrong_shape_of_data_is_explained(attempt, words):
    with pytest.raises(MechanismError, match=words):
        attempt()
