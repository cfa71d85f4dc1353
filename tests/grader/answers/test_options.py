"""Options named by letter and text together, or in the student's own words."""

import pytest

from kinelab_grader.answers import Choice, Choices

KINDS = ["Crank-rocker", "Double crank", "Double rocker"]
MACHINES = ["A machine", "A Scotch yoke", "A slider-crank"]
CLASSES = ["Class III", "Class II", "Class IV"]
YES_NO = ["Yes", "No"]
LOCKING = ["No: it drives the carrier", "Yes: it cannot drive the carrier"]
WORM = ["It runs back: the wheel drives the worm.", "It holds: the drive is self-locking."]
MOTION = [
    "Nothing can move: this is a structure.",
    "Every link has a determinate motion.",
    "The motion is not determinate: another driver is needed.",
]
GEARS = ["Gear 3′", "Gear 3", "Gear 1"]
TURNING = ["Clockwise", "Counterclockwise"]
LINKS = ["Link 2", "Link 5", "Link 1", "Link 3"]
PARTS = ["rod", "bush", "rod cap", "piston"]


def cases(table):
    return [(options, typed) for options, row in table for typed in row.split(" | ")]


SECOND = [
    (
        KINDS,
        "Option B | B) Double crank | (B) Double crank"
        " | double-crank | B (double crank) | b: double",
    ),
    (
        KINDS,
        "Ans: (b) | The answer is B. | 选B | 答：B | B选项"
        " | Antwort B | B is correct | Double crank (B)",
    ),
    (
        KINDS,
        "B - double crank | B，双曲柄机构 | 双曲柄机构 | Doppelkurbel"
        " | It is a double-crank mechanism",
    ),
    (
        KINDS,
        "B, because the shortest link is the frame"
        " | Double crank (Grashof) | B (not C) | **B** | 'B'",
    ),
    (
        KINDS,
        "B (a crank-rocker would need AB to be shortest) | option (b) double crank | B、双曲柄",
    ),
    (
        MACHINES,
        "A Scotch yoke | scotch yoke | a scotch yoke mechanism | (B) A Scotch yoke | B. yoke",
    ),
    (CLASSES, "Ⅱ级 | II | class 2 | 2 | II级机构 | 二级 | Klasse II | B (Class II) | B Ⅱ级"),
    (
        YES_NO,
        "No | no. | No, it does not | 否 | nein | B) No | N"
        " | No (the angle is 5° too large) | 不能",
    ),
    (LOCKING, "Yes | yes, it is self-locking | B: Yes | ja | 是 | it cannot drive the carrier"),
    (
        WORM,
        "It holds | self-locking | B, it holds | 自锁 | (B) It holds: the drive is self-locking.",
    ),
    (MOTION, "determinate | B - determinate motion | Every link has a determinate motion"),
    (GEARS, "3 | gear 3 | Gear3 | 齿轮3 | B (gear 3)"),
    (
        TURNING,
        "ccw | anticlockwise | counter-clockwise | 逆时针 | B (CCW) | ↺ | gegen den Uhrzeigersinn",
    ),
    (["To the left", "To the right"], "right | 向右 | → | B, right"),
    (["A", "B", "C"], "Scheme B | (B) B | 方案B"),
    (["At $C$", "At $O$", "At infinity"], "O | at O | B (at O)"),
    (["20°", "25°"], "25 | 25° | 25 degrees | B) 25°"),
]
REFUSED = [
    (
        KINDS,
        "B) Double rocker | A (double crank) | B or C | B, C | B/C | B (or C) | double | B 双摇杆",
    ),
    (
        KINDS,
        "Double crank or double rocker | not double crank | Double crank, crank-rocker | not B",
    ),
    (KINDS, "Double crank (C) | B and C | B, maybe double rocker | B或C | B C | the | (B) (C)"),
    (YES_NO, "A) No | yes and no | no idea | yes/no | Yes, no"),
    (WORM, "not self-locking | B, not self-locking | A, it holds"),
    (MOTION, "can move | B, not determinate"),
    (GEARS, "3, 1 | 3 or 1"),
    (TURNING, "A (ccw) | cw or ccw"),
    (CLASSES, "II or III | B (Class III)"),
]


@pytest.mark.parametrize(("options", "typed"), cases(SECOND))
def test_an_option_is_found_by_its_letter_or_its_words(options, typed):
    assert Choice(options[0], options).form.read(typed).value == options[1]


@pytest.mark.parametrize(("options", "typed"), cases(REFUSED))
def test_words_that_point_two_ways_are_refused(options, typed):
    answer = Choice(options[1], options)
    assert answer.mark(typed).status == "unreadable", answer.form.read(typed)


@pytest.mark.parametrize(
    ("options", "typed"),
    cases(
        [
            (
                LINKS,
                "Links 2 and 1 | 1, 2 | (A) Link 2; (C) Link 1 | A (link 2), C (link 1) | 选AC",
            ),
            (
                LINKS,
                "Options A and C | A & C. | A und C | 构件1、2"
                " | A) Link 2 C) Link 1 | 1 2 | Ans: a, c",
            ),
            (
                LINKS,
                "A, C (both are pinned to the frame) | A and C, because they turn | Both A and C",
            ),
            (PARTS, "rod, rod cap | the rod and the rod cap | A rod, C rod cap"),
            (["$P_{13}$", "$P_{15}$", "$P_{24}$"], "P13, P24 | A (P13) and C (P24) | P₁₃、P₂₄"),
            (["Mesh 1–2", "Mesh 2–3", "Mesh 4–5"], "1-2, 4-5 | mesh 1-2 and mesh 4-5"),
        ]
    ),
)
def test_several_options_are_found_by_letters_or_words(options, typed):
    assert Choices(options[:1], options).form.read(typed).value == {options[0], options[2]}


@pytest.mark.parametrize(
    "typed", ["A or C", "(A) Link 5, (C) Link 1", "1, 2, 9", "(A) 1", "A, C, maybe D"]
)
def test_a_hedged_list_is_refused(typed):
    assert Choices(LINKS[::2], LINKS).mark(typed).status == "unreadable"


@pytest.mark.parametrize("kind", [Choice, Choices])
def test_options_that_keep_their_order_are_not_shuffled(kind):
    numbers = list("23456")
    kept = kind("3", numbers, keep_order=True).expecting("4").shuffled("seed")
    assert list(kept.options) == numbers != list(kind("3", numbers).shuffled("seed").options)
    assert kept.form.to_data() == kind("3", numbers).form.to_data()


@pytest.mark.parametrize(
    ("options", "typed", "meant"),
    [
        *(("23456", typed, "35") for typed in ("3, 5", "links 3 and 5", "构件3、5", (3, 5))),
        *(("CEGH", typed, "CG") for typed in ("C, G", "CG", "points C and G", "C点和G点")),
    ],
)
def test_numerals_and_point_letters_are_matched_by_their_text(options, typed, meant):
    assert Choices(list(meant), list(options), keep_order=True).mark(typed).credit == 1


@pytest.mark.parametrize(
    ("options", "typed"),
    cases(
        [
            (KINDS, "anything but double crank | except double crank | isnt double crank"),
            (KINDS, "B (probably C) | B, actually C | B -> C | B vs C | B, I mean C"),
            (KINDS, "A rigid frame | a guess"),
            (YES_NO, "Yes, or maybe not | no way to tell | No answer"),
            (["It locks", "It does not lock"], "it fails to lock | it doesnt lock"),
        ]
    ),
)
def test_an_option_that_is_ruled_out_or_taken_back_is_not_chosen(options, typed):
    assert Choice(options[0], options).mark(typed).status == "unreadable"


@pytest.mark.parametrize(
    "typed", ["A, because it turns", "A since it turns", "A it is", "A crank-rocker", "A (Grashof)"]
)
def test_the_letter_a_may_start_a_sentence(typed):
    assert Choice(KINDS[0], KINDS).mark(typed).credit == 1


@pytest.mark.parametrize("typed", ["all except 3 and 5", "3 (and 5)", "AC (maybe D)", "A to C"])
def test_a_list_loses_no_word_that_changes_it(typed):
    assert Choices("3", list("23456")).mark(typed).status == "unreadable"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("points A and G", {"A", "G"}),
        ("joint A, joint C", {"A", "C"}),
        ("C' G", {"C'", "G"}),
        ("C G", {"C", "G"}),
        ("'A' 'C'", {"A", "C"}),
    ],
)
def test_a_point_keeps_its_name(typed, meant):
    assert Choices("A", ["A", "C", "C'", "G"]).form.read(typed).value == meant


@pytest.mark.parametrize("typed", ["No (loaded or not)", "No it fails to lock"])
def test_a_reason_may_follow_a_plain_no(typed):
    assert Choice("No", YES_NO).mark(typed).credit == 1


@pytest.mark.parametrize(
    ("typed", "credit"),
    [
        ("A, C (links 3 and 2)", 1),
        ("A and C: Link 2, Link 3", 1),
        ("nur A und C", 1),
        ("只有A、C", 1),
        ("A, C (links 3 and 4)", 0),
        ("A, C (or links 3 and 4)", 0),
        ("A, B (links 3 and 2)", 0),
        ("nur A", 0),
    ],
)
def test_several_letters_may_be_followed_by_the_same_options_in_words(typed, credit):
    links = Choices(["Link 3", "Link 2"], ["Link 3", "Link 4", "Link 2", "Link 5"])
    assert links.mark(typed).credit == credit
