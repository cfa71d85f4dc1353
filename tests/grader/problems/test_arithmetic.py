import pytest

from kinelab_grader.problems._audit.arithmetic import false_equations, numbers_in


@pytest.mark.parametrize(
    ("template", "right", "wrong"),
    [
        (r"$F = 3n - 2p_L = 3 \times 5 - 2 \times 7 = #$", "1", "2"),
        (
            r"$$d = \sqrt{\frac{4 \times 0.18}{\pi \times 7.8 \times 10^{-6}}} = # \text{ mm}.$$",
            "171.4",
            "173.4",
        ),
        (r"$\alpha = \arctan(25.71/50) = #^\circ$", "27.21", "27.6"),
        (r"$f_v = 0.16/\sin 50^\circ = #$, so it slides", "0.2089", "0.2489"),
        (r"$v = 0.3 \times 5 = #$ mm/s", "1500", "150"),
        (r"$e = 104.4 - 100.1 = #$", "4.349", "4.5"),
        (r"$a = 2, \quad b = -12 \times (-3) = #$", "36", "-36"),
        (r"$\eta = 3/4 = #\%$", "75", "70"),
    ],
)
def test_printed_arithmetic_is_redone_to_within_its_rounding(template, right, wrong):
    assert list(false_equations(template.replace("#", right))) == []
    assert len(list(false_equations(template.replace("#", wrong)))) == 1


def test_numbers_are_found_with_their_signs_and_without_subscripts():
    text = r"$P_{13} = (-12.5,\ 4)$, $i_1 = -\frac{3}{4}$ and $J = 2.5 \times 10^{-5}$"
    assert numbers_in(text) == [-12.5, 4, -0.75, 2.5e-5]
