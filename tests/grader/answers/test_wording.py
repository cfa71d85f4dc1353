"""Numbers as students in China, India, Germany and the US write them."""

import pytest

from kinelab_grader.answers import Angle, Count, Quantity


def cases(table):
    """Each spelling as a case of its own. Spellings in a row have " | " between them."""
    return [(answer, typed) for answer, row in table for typed in row.split(" | ")]


SPEED = Quantity(-12.5, "rad/s")
RATIO = Quantity(3.5)
SHARE = Quantity(0.82)
LENGTH = Quantity(45, "mm")
FORCE = Quantity(1500, "N")
TORQUE = Quantity(50, "N*m")
INERTIA = Quantity(0.08, "kg*m^2")
TURNS = Quantity(1500, "r/min")
ANGLE = Angle(30.25)

RIGHT = [
    (SPEED, "approx -12.5 | approx. -12.5 | -12.5 rad/s (approx) | -12.5 rad/s approx. | ~ -12.5"),
    (
        SPEED,
        "ca. -12,5 rad/s | 约-12.5 rad/s | Ans: -12.5 rad/s | Ans:- -12.5 | Ans. -12.5 | ω2: -12.5",
    ),
    (SPEED, "-12.5 rad/s; | -12.5 rad/s, | ω ≅ -12.5 | -12.5 rad/s (3 s.f.) | -12.5 to 3 sig figs"),
    (
        SPEED,
        r"-12.5\ \text{rad/s} | $\omega_2 \approx -12.5$ | \(-12.5\) | \boxed{-12.5} | **-12.5**",
    ),
    (SPEED, r"-12{,}5\,\frac{\mathrm{rad}}{\mathrm{s}} | -12.5~\mathrm{rad\,s^{-1}} | `-12.5`"),
    (
        SPEED,
        "minus 12.5 | negative 12.5 rad/s | 负12.5 | -12.5 (negative) | -12,5 1/s | -12,5 s^-1",
    ),
    (SPEED, "-12.5 rad/s (-119.4 rpm) | -12.5 rad/s or -119 rpm | -12.5 rad/s = -119.4 rpm"),
    (
        SPEED,
        "ω = -12.5 rad/s at θ = 30° | At θ = 30°, ω = -12.5 rad/s | Link 2 turns at -12.5 rad/s.",
    ),
    (
        SPEED,
        "答：ω₂＝－12.5 rad/s。 | 构件2的角速度为-12.5弧度每秒 | -12.5 rads^-1 | -12.5 Rad/Sec",
    ),
    (SPEED, "-12.5 ± 0.1 rad/s | (a) -12.5 | -12.5 rad/s (Ans) | -12.5 rad/s Ans. | ω_{2} = −12.5"),
    (
        RATIO,
        "The ratio is 3.5 | the ratio is about 3.5. | 3.5 is the ratio | 传动比为3.5 | i13=3.5",
    ),
    (
        RATIO,
        "Die Übersetzung beträgt 3,5 | 3.5 to 1 | 7 to 2 | 3.5:1 | 3,5 : 1 | 3.5 times | 3.5倍",
    ),
    (
        RATIO,
        "3 1/2 | 3.5 (7/2) | 7/2 (3.5) | 3.5（7/2）"
        " | 7/2 or 3.5 | 3.5x | 三点五 | three point five",
    ),
    (RATIO, "3.5 (no unit) | 3.5 [-] | 3.5 (reduction) | 3.5 > 1 | 3.5 (> 1, so it is continuous)"),
    (
        RATIO,
        "i = 70/20 = 3.5 | 70/20 → 3.5"
        " | z1 = 20, z2 = 70, so i = 3.5 | 3.5, since z2 = 70, z1 = 20",
    ),
    (RATIO, r"i_{1,H} = 3.5 | i_{13}^H = 3.5 | \frac{7}{2} | 3.5 teeth | +3.5 | 3.5 (positive)"),
    (
        RATIO,
        "θ = 22.6°, K = 3.5 | K = 3.5 (θ = 22.6°) | 3.5. It is a reduction. | 3.5 - a reduction",
    ),
    (
        SHARE,
        "0.82 (not self-locking) | 0.82, not self-locking | 0.82 or 82% | 82 % (0.82) | η≈0,82",
    ),
    (
        SHARE,
        "0.82 i.e. 82% | 0.82，即82% | 82 percent | 82 Prozent | 效率约为82% | 百分之82 | 82\\%",
    ),
    (
        SHARE,
        "0.82，不自锁 | 0,82 (keine Selbsthemmung) | 0.82 (82 per cent) | efficiency 0.82 | .82",
    ),
    (Quantity(97.09, "%", 0, 0.1), "97.09 % | 97,1 % | 97.1% (0.971) | η = 0.9709 = 97.09%"),
    (
        Quantity(38),
        "38 times per second | 38 times a second | 38次/秒 | 每秒38次 | 38 per second | 38 times",
    ),
    (
        LENGTH,
        "Ø45 | φ45 mm | R45 | d = Ø45 | 45 mm (0.045 m)"
        " | 0.045 m (45 mm) | 45 mm long | 45 mm dia.",
    ),
    (LENGTH, "45 (mm) | 4.5 (in cm) | 45 in mm | 45, in mm | 45 in total | l (cm) = 4.5 | 4.5 cms"),
    (
        LENGTH,
        "l_AB ≤ 45 mm | at most 45 mm | r_b >= 45 | 45 mm (min) | 45 Millimeter | 45 millimetres",
    ),
    (
        LENGTH,
        "45 mm per stroke | 45 mm/stroke | 45毫米左右 | 45 mm from A | 45 mm at 30° | 1.772 in",
    ),
    (
        FORCE,
        "1500 Newtons | 1500 Newton | 1,5·10³ N | 1,5 kN | 1.500,0 N"
        " | 1'500 N | 1.5 KN | 1.5 kiloNewtons",
    ),
    (
        FORCE,
        "1500 N on the piston | 1500 N in the rod | 1500 N per planet | 1500 N (1.5 kN) | 337 lb",
    ),
    (
        FORCE,
        "The force at 30° is 1500 N | 1500牛顿 | 1.5 x 10^3 N | 1.5 × 10^{3} N | 1,500 N | 1,500",
    ),
    (Quantity(-156.4, "r/min"), "(-)156.4 rpm | -ve 156.4 | 156.4 (minus) | N4 = - 156.4 r.p.m"),
    (SHARE, "0.82 (~82%) | 0.82 / 82% | 0,82 ≙ 82 % | 0.82 > 0 → ok"),
    (LENGTH, "45 mm, say 50 mm | 45 mm (say 46) | 45mm，取50mm | 半径45mm | Root diameter 45 mm"),
    (Count(13), "12.8, say 13 | 12.8，取13 | 13: the pinion | n=7,PL=4,F=3×7-2×4=13"),
    (Quantity(125000, "N"), "1,25,000 N | 1,25,000.0 | 125,000 N | 125 000 N"),
    (Quantity(1234.5, "N"), "1.234,5 N | 1,234.5 N"),
    (Quantity(1.25e6, "N"), "1.250.000 N | 12,50,000 N"),
    (Quantity(1.287), "1,287 | K = 1,287 | K为1,287"),
    (
        TORQUE,
        "36.9 ftlbs | 36.9 foot-pounds | 36.9 ft-lbs | 442.5 in-lb | 442.5 lb in | 50 N-m | 50 N.m",
    ),
    (
        TORQUE,
        r"50 newton-metres | 50 Newtonmeter | 50 Newton meters | 50\,\mathrm{N\cdot m} | 50 Joules",
    ),
    (
        Quantity(6.807, "kW"),
        "6807 Watts | 9.13 h.p. | 9.13 HP | 9,255 PS | 6.807 Kw | 6.8 Kilowatt",
    ),
    (INERTIA, "0.08 kg m^{2} | 0.08 kg-m2 | 0,08 kgm² | 0.08 Kg.m^2 | 0.08 kg sq m | 0.08千克·米²"),
    (
        Quantity(93.6, "m/s^2"),
        "93.6 ms^-2 | 93.6 ms-2 | 93.6 m/sec2 | 93.6 meters per second squared",
    ),
    (Quantity(93.6, "m/s^2"), "93.6米每秒平方 | 93.6米/秒² | 93.6 m s⁻² | 93.6 m/s/s"),
    (
        Quantity(2.5, "m/s"),
        "2.5 ms⁻¹ | 9 kmph | 9 km/hr | 2 1/2 | 2500 mms^-1 | 2,5 Meter pro Sekunde",
    ),
    (Quantity(0.1814, "kg"), "181 gm | 181 gms | 181 Gramm | 0.181 Kgs | 181 grams"),
    (Quantity(6758, "g·mm"), "6758 gm-mm | 6758 gmm | 6.758 gm | 6758 g.mm"),
    (Quantity(237.5, "µm"), r"237.5 um | 237.5 microns | 237.5\,\mu m | 237,5 Mikrometer"),
    (
        TURNS,
        "25 r.p.s. | 1500 U/min | 1500 rotations per minute | 1500 1/min | 1500 R.P.M. | 1500 rpms",
    ),
    (TURNS, "1500 Umdrehungen pro Minute | 1500 revs/min | The left wheel turns at 1500 rpm"),
    (Quantity(0.5), "sin(30 deg) | sin 30° | sin(0.5236) | sin(2.618 rad) | cos(pi/3) | 2(1/4)"),
    (Quantity(14), "2(3+4) | 2 (3+4) | 3(6)-2(2) | 16-2 | 3*10 - 16"),
    (
        ANGLE,
        r"30.25^\circ | 30.25^{\circ} | 30 deg 15 min | 30°15 | θ≤30.25° | 30,25 Grad | 30.25 grad",
    ),
    (ANGLE, "30.25^0 | 30.25⁰ | 30.25o | arctan(0.5832) | tan^-1(0.5832) | atan(0.5832)*180/pi"),
    (ANGLE, "30.25° (0.528 rad) | 30°15′ (30.25°) | α < 30.25° | 0 < α ≤ 30.25° | 30.25 Degrees"),
    (
        ANGLE,
        "30.25° from the x-axis | less than 30.25° | 小于30.25度 | ∠OAB = 30.25° | 2 asin(0.261)",
    ),
    (Angle(250, direction=True), "-110° (250°) | 250° or -110° | -110° = 250°"),
    (
        Count(2),
        "2 d.o.f. | two | Two. | 2 drivers | 2 turning pairs | 2 starts | 2 nos. | 2 Nos | zwei",
    ),
    (
        Count(2),
        "答：F=2 | 2个低副 | 两个 | 二 | 一共两个 | 需要2个原动件"
        " | 自由度为2 | 2 Zähne | 2 pins | 2 links",
    ),
    (
        Count(2),
        "There are two higher pairs | F = 3×6 − 2×8 = 2 | 2 (at B and C) | two (2) | 2 turns",
    ),
    (
        Count(2),
        "2 (one at B, one at C) | F = 2, so it needs two drivers | F = 2 (n = 6, pL = 8) | 2 T",
    ),
    (
        Count(2),
        "2 (3×6-2×8) | 2 (links 2 and 3) | 2 degrees of freedom | DOF: 2 | 2 (2.4 rounded down)",
    ),
    (Count(2), "2, namely links 2 and 3 | n=6, pL=8 → F=2 | two, at B and C | 2 Freiheitsgrade"),
    (
        Count(0),
        "none | None. | zero | nil | 无 | 没有 | 零 | keine | no higher pairs | 0 (none) | 无高副",
    ),
    (Count(0), "There are none | There are no passive freedoms | None (0) | 0个"),
    (Count(1), "one | 一个 | eins | ein Freiheitsgrad | 1 (C) | 1处 | only one"),
    (Count(6), "6th degree | degree 6 | 6次 | sextic | 6 (sextic) | 6. Grades"),
    (Count(52), "fifty-two | 五十二齿 | zweiundfünfzig | z2 = 52 teeth | Gear 2 has 52 teeth"),
]

REFUSED = [
    (
        RATIO,
        "3.5 or 4 | 4 or 3.5 | 3.5 (4) | 3.5 (or maybe 4) | 3.5, 4 | 3.5; 4 | 3.5 and 4 | 3.5或4",
    ),
    (
        RATIO,
        "3.5 to 4 | 3.5~4 | 3.5-4 | ±3.5 | +-3.5 | not 3.5"
        " | i ≠ 3.5 | i != 3.5 | 不是3.5 | half of 3.5",
    ),
    (
        RATIO,
        "3.5 thousand | 3.5k | 3.5万 | 3.5 (×10^3) | 3.5 squared"
        " | root 3.5 | x + 3.5 | x3.5 | 3.5 dB",
    ),
    (
        RATIO,
        "Ans - 3.5 | i = 3.5 and j = 4 | i = 4, i = 3.5"
        " | between 3 and 3.5 | 3.5 oder 3.6 | f(3.5)",
    ),
    (
        RATIO,
        "it is not 3.5 | 3.5 (or four) | 3.5 maybe 4"
        " | n = 3.5, so i = 4 | 3.5 (negative) or 3.5 (positive)",
    ),
    (RATIO, "3.5 (4?) | one over 3.5 | 3.5 times ten | 3.5 to the power 2 | 3.5 of 7 | 3.5的平方"),
    (Quantity(12), "12 or 12.4 | 12 (13)"),
    (Quantity(0.5), "sin(30) | sin 30 | 1-1/2 | 252*cos(20) | 8×10-2 | 10-2 | 1.5×103"),
    (
        LENGTH,
        "45 mm (0.05 m) | 45 (kg) | 45, cm | 45 mm kg | 45 blorp | 45 mm per second | 45 mm 3",
    ),
    (Quantity(2.5, "m/s"), "2.5 ms | 2.5 m"),
    (Quantity(7), "1,500 | 7,000,0"),
    (ANGLE, "90 - atan(1.7) | 30°75"),
    (
        Count(2),
        "2 mm | 2 or 3 | two or three | 2-3 | 2 kg | 2° | 2% | 2n | more than 2 | 两三个 | 2+",
    ),
    (
        Count(2),
        "two hundred | two thirds | 2 and a half"
        " | 2 lower pairs, 1 higher pair | 2 dozen | not two",
    ),
    (Count(0), "no idea | keine Ahnung | 无法确定 | 不知道 | none of your business"),
    (Count(1), "z1 | 不一定 | one half"),
]


@pytest.mark.parametrize(("answer", "typed"), cases(RIGHT))
def test_a_right_answer_earns_its_mark_however_it_is_put(answer, typed):
    mark = answer.mark(typed)
    assert mark.credit == 1, mark.feedback
    assert answer.expecting(2 * answer.value + 7).mark(typed).credit == 0


@pytest.mark.parametrize(("answer", "typed"), cases(REFUSED))
def test_what_has_two_meanings_or_two_values_is_refused(answer, typed):
    assert answer.mark(typed).status == "unreadable", answer.form.read(typed)


def test_a_point_is_always_a_decimal_point():
    assert FORCE.form.read("1.500 N").value == 1.5


def test_a_comma_that_could_be_either_is_named_in_the_feedback():
    assert "thousands" in FORCE.mark("1,500 N").feedback
    assert "decimal point" in FORCE.mark("1,500 kN").feedback
    assert "1600 or 1.600" in FORCE.mark("1,600 N").feedback


def test_of_two_forms_the_more_exact_is_marked():
    assert Quantity(1.666, tolerance=0.002).mark("1.7 (1.666)").credit == 1
    assert Quantity(1.666, tolerance=0.002).mark("1.666 (about 1.7)").credit == 1
