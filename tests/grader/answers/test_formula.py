import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from kinelab_grader.answers import Formula

TEETH = ("z1", "z2", "z2'", "z3")
z1, z2, z3 = sympy.symbols("z1 z2 z3", positive=True)


@pytest.mark.parametrize(
    ("value", "symbols", "spellings"),
    [
        ("1 + z3/z1", (), ["(z1 + z3)/z1", "i = 1+z_3/z_1", "１＋ｚ３／ｚ１", "1 + z₃ z₁⁻¹"]),
        (
            "1 + z3/z1",
            (),
            ["1+Z3/Z1", "$1+z_{3}/z_{1}$", "(z1+z3):z1", "i_{1,H} = ω1/ωH = 1+z3/z1"],
        ),
        ("1 + z3/z1", (), [r"1+\frac{z_3}{z_1}", "1 − (−z3/z1)"]),
        ("z2*z3/(z1*z2')", TEETH, ["z2z3/(z1z2′)", "z2 z3/z1/z2’", "z3z2/(z2pz1)", "z₂z₃/(z₁z′₂)"]),
        ("z2*z3/(z1*z2p)", (), ["(z2/z1)(z3/z2')", z2 * z3 / z1 / sympy.Symbol("z_2'")]),
        ("z1*z2 + z1*z3", TEETH, ["z1(z2+z3)", "(z2+z3)z1", "z1·[z2+z3]", "z1×z2+z1×z3"]),
        ("m*v**2/2", (), ["1/2 m v^2", "mv²/2", "0.5mv^2", "0,5 m v v", "½mv²"]),
        ("r*omega^2*cos(theta)", (), ["rω²cosθ", "r w^2 cos theta", r"r\omega^2\cos(\theta)"]),
        ("sin(2*φ)", (), ["2 sin φ cos φ", "sin2phi", "sin 2ϕ", "2sin(varphi)cos(phi)"]),
        ("1 - cos(x)^2", (), ["sin^2(x)", "sin²x", "(sin x)^2", "sin(x)**2", "sin^2 x"]),
        ("sqrt(l^2 - e^2)", (), ["√(l²−e²)", "sqrt(l-e) sqrt(l+e)", "(l^2-e^2)^0.5"]),
        ("asin(r/l)", (), ["arctan(r/sqrt(l^2-r^2))", "sin^-1(r/l)", "sin⁻¹(r/l)"]),
        ("e^(f*alpha)", (), ["exp(fα)", "e^(α f)"]),
        ("I*E/(N*S*lambda)", (), ["EI/(λNS)", "I E/N/S/lambda"]),
        ("tanh(f*a/2)", (), ["(e^(fa) - 1)/(e^(fa) + 1)"]),
        ("atan2(y, x)", (), ["atan(y/x)"]),
        ("R - r", (), ["-(r-R)"]),
        ("abs(a-b)", (), ["|b-a|", "sqrt((a-b)^2)"]),
        ("pi*n/30", (), ["2πn/60", "npi/30"]),
        ("z1*z12", (), ["z12z1", "z1z12"]),
        ("omega_H*z_1", (), ["ωH z1", "z1ω_H", "wh z1"]),
        ("0", TEETH, [0, "z1/3 - z1/3", "(z1+z2)^2 - z1^2 - 2z1z2 - z2^2"]),
        (1 + z3 / z1, (z1, z2, z3), ["(z1+z3+z2-z2)/z1", 1 + sympy.Symbol("z_3") / z1]),
        (0.98 * z1 / 3, "z1 z2", ["49 z1/150", 0.98 * sympy.Symbol("z1", integer=True) / 3]),
    ],
)
def test_equivalent_formulas_earn_full_credit(value, symbols, spellings):
    answer = Formula(value, symbols)
    for spelling in spellings:
        assert answer.mark(spelling).credit == 1, (spelling, answer.mark(spelling))
        reading = answer.form.read(spelling)
        assert answer.mark(reading.text).credit == answer.mark(reading.value).credit == 1


@pytest.mark.parametrize(
    ("value", "given", "feedback"),
    [
        ("1 + z3/z1", "1 - z3/z1", "not equivalent"),
        ("1 + z3/z1", "-1 - z3/z1", "sign"),
        ("1 + z3/z1", "z1/(z1+z3)", "reciprocal"),
        ("z2/z2'", "1", "not equivalent"),
        ("x/3", "0.333x", "rounded"),
        ("a - b", "abs(a-b)", "not equivalent"),
        ("cos(t)", "sqrt(1-sin(t)^2)", "not equivalent"),
        ("z - 17", "abs(z-17)", "not equivalent"),
        ("R/r", "r/R", "reciprocal"),
        ("x", "x + 1e-6", "not equal"),
    ],
)
def test_other_formulas_earn_nothing(value, given, feedback):
    mark = Formula(value).mark(given)
    assert (mark.credit, mark.status) == (0, "marked")
    assert feedback in mark.feedback


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("z4/z1", "z4\". Use only z1, z2, z2', z3"),
        ("z12", "Unknown symbol"),
        (sympy.Symbol("q"), "Unknown symbol"),
        ("z2z3/z1z2'", "z2*z3/(z1*z2') or (z2*z3/z1)*z2'"),
        ("(z1+z2", "brackets"),
        ("z1/(z2-z2)", "zero"),
        ("z1.__class__", "Unknown symbol"),
        ("z1 acos(9)", "complex"),
        ("sin(cos(tan(sqrt(sin(z1)))))", "nested"),
        (sympy.Function("f")(z1), "cannot hold"),
        (True, "formula"),
    ],
)
def test_unreadable_formulas_say_why(given, message):
    mark = Formula("z1", TEETH).mark(given)
    assert mark.status == "unreadable"
    assert message in mark.feedback


def test_the_reading_is_sympy_and_unambiguous_text():
    reading = Formula("z1", TEETH).form.read("1 - z1/z2*z3^2")
    assert reading.value == 1 - z1 * z3**2 / z2
    assert reading.text == "1 - (z1/z2)*z3^2"


def test_the_right_answer_is_shown_in_latex():
    assert Formula("z2p^2*ω1").show() == r"$z_{2'}^{2} \omega_{1}$"
    assert Formula("z3/z1").show() == r"$\dfrac{z_{3}}{z_{1}}$"


@pytest.mark.parametrize(
    ("symbol", "shown"),
    [("z2'", "z_{2'}"), ("z₂′", "z_{2'}"), ("r'1", "{r_{1}'}"), ("a'", "{a'}")],
)
def test_a_prime_stays_with_what_it_follows(symbol, shown):
    answer = Formula(symbol, [symbol])
    assert answer.show() == f"${shown}$"
    assert answer.mark(answer.show()).credit == 1


def test_expecting_keeps_the_form():
    answer = Formula("1 + z3/z1", TEETH)
    assert answer.expecting(z2 / z1).form == answer.form
    assert answer.expecting(z2 / z1).mark("z2/z1").credit == 1


@pytest.mark.parametrize(
    ("value", "symbols"), [("a+b", ["a"]), ("a+", ()), ("z1", ["z1", "z_1"]), ("sqrt(-a)", ())]
)
def test_a_bad_right_formula_is_an_authors_error(value, symbols):
    with pytest.raises(ValueError):
        Formula(value, symbols)


RATIONAL_FUNCTIONS = st.recursive(
    st.sampled_from([z1, z2, z3, sympy.S(1), sympy.S(-2), sympy.Rational(3, 7)]),
    lambda inner: st.builds(
        lambda a, b, pick: [a + b, a - b, a * b, a / b, a**2, a**-1][pick],
        inner,
        inner,
        st.integers(0, 5),
    ),
    max_leaves=6,
)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(RATIONAL_FUNCTIONS, RATIONAL_FUNCTIONS)
def test_marks_agree_with_exact_algebra(right, other):
    assume(not (right + other).has(sympy.zoo, sympy.nan))
    answer = Formula(right, (z1, z2, z3))
    for same in (str(sympy.factor(right)), str(sympy.expand(right)), answer.reference()):
        assert answer.mark(same).credit == 1
    assert answer.mark(str(other)).credit == (sympy.cancel(right - other) == 0)


@pytest.mark.parametrize(
    "given",
    [
        "1+(z2/z1)x(z3/z2')",
        r"i_{1H}=1+\frac{z_2 z_3}{z_1 z_2^{\prime}}",
        r"\(1 + \dfrac{z_{2} \cdot z_{3}}{z_{1} z_{2^\prime}}\)",
        "Ans: 1 + z2 x z3/(z1 x z2');",
        "The ratio is 1 + z2 z3/(z1 z2').",
        "答：i1H=1+z2z3/(z1z2′)。",
    ],
)
def test_a_formula_is_read_with_labels_and_in_latex(given):
    assert Formula("1 + z2*z3/(z1*z2')", TEETH).mark(given).credit == 1


@pytest.mark.parametrize(
    "value",
    [
        *[
            "r*omega^2*cos(theta)",
            "sqrt(l^2 - r^2*sin(phi)^2)",
            "asin(r/l)",
            "e^(f*alpha)",
            "x*y/2",
        ],
        *[
            "abs(a - b)*c",
            "ln(a/b)",
            "a^(1/3)",
            "atan2(y, x)",
            "pi*n/30",
            "omega_H*z_1",
            "-a/(b - c)",
        ],
        *["tan(a)*b", "Phi*lambda", "0.98*a"],
    ],
)
def test_the_key_can_be_pasted_back(value):
    answer = Formula(value)
    assert answer.mark(answer.show()).credit == 1, answer.show()
