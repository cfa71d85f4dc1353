"""Work goes to the student who handed it in, or is listed; it never goes to another."""

import json
from datetime import datetime

import pytest

from kinelab_grader.classroom._intake.archive import Entry
from kinelab_grader.classroom._intake.directory import Directory
from kinelab_grader.classroom._intake.roster import Person
from kinelab_grader.classroom._intake.senders import identify
from support import downloads
from support.classroom import HW
from support.downloads import DOWNLOADS, HandIn, collect, enroll, saved, submitted, zipped

PEOPLE = [
    Person("20270001", "甲一"),
    Person("20270002", "乙二"),
    Person("20270003", "乙二三"),
    Person("s001", "Aa", "Ann", "ann@example.org", "ann.aa", "501"),
    Person("s002", "Müßig", "Zoé"),
    Person("s003", "Twin", "Sim"),
    Person("s004", "Twin", "Sim"),
    Person("0012345", "Cc Cy Dee"),
    Person("ME-27-01", "Final"),
]


def fits(*paths, download="download.zip"):
    entries = [Entry(tuple(path.split("/"))) for path in paths]
    senders = identify(entries, Directory({person.id: person for person in PEOPLE}), download)
    return [" ".join(sorted(sender.students)) for sender in senders]


@pytest.mark.parametrize(
    ("path", "students"),
    [
        ("Ｓ００１.ipynb", "s001"),
        ("hw1_Ｓ００１ (1).ipynb", "s001"),
        ("cs001.ipynb", ""),
        ("s0011.ipynb", ""),
        ("hw20270001jiayi.ipynb", "20270001"),
        ("hw_12345.ipynb", "0012345"),
        ("hw me-27-01 v2.ipynb", "ME-27-01"),
        ("ann.aa_hw.ipynb", "s001"),
        ("ann@example.org/hw.ipynb", "s001"),
        ("hw - Ann Aa.ipynb", "s001"),
        ("AA_ANN_hw1.ipynb", "s001"),
        ("AnnAa.tar.gz/hw.ipynb", "s001"),
        ("Zoe Muessig.ipynb", "s002"),
        ("mussig, zoe.ipynb", "s002"),
        ("Zoe\u0301 Mu\u0308ßig.ipynb", "s002"),
        ("Cy Dee Cc.ipynb", "0012345"),
        ("机械1班甲一第3次作业.ipynb", "20270001"),
        ("乙二三.ipynb", "20270003"),
        ("甲一丁.ipynb", ""),
        ("20279999_甲一.ipynb", ""),
        ("hw final.ipynb", ""),
        ("Sim Twin.ipynb", "s003 s004"),
        ("Sim Twin s004.ipynb", "s004"),
        ("s002 Ann Aa.ipynb", "s001 s002"),
        ("s001/s002.ipynb", "s001 s002"),
        ("s001/hw_2027_326_final.ipynb", "s001"),
        ("机械_2701_20270001_甲一.ipynb", "20270001"),
        ("甲一_2701_20270001_hw.ipynb", "20270001"),
        ("hw_1_2_20270001.ipynb", "20270001"),
        ("机械_501_20270001_hw.ipynb", "20270001 s001"),
        ("aaann_501_9001_s002.ipynb", "s001"),
        ("stranger_999_9001_s002.ipynb", ""),
        ("mussigzoe_LATE_502_text.html", "s002"),
        ("一 甲_71_assignsubmission_file/hw.ipynb", "20270001"),
        ("Ann Aa Other_71_assignsubmission_file/hw.ipynb", ""),
        ("HW_12345_attempt_2027-03-26-10-00-00_hw.ipynb", "0012345"),
        ("41001-77001 - Aa, Ann - Mar 26, 2027 905 PM - s002 - hw.ipynb", "s001"),
        ("41001-77001 - s004 - Sim Twin - 26 March 2027 2105/hw.ipynb", "s004"),
    ],
)
def test_whom_a_name_fits(path, students):
    assert fits(path) == [students]


@pytest.mark.parametrize(
    "pattern",
    ["机械_2701_{id}_{name}", "机械_501_{id}_{name}", "me_2701_10{n}_{name}", "{name}_2701_3_hw"],
)
def test_a_class_number_is_not_a_canvas_user(pattern):
    paths = [pattern.format(n=n, id=p.id, name=p.name) + ".ipynb" for n, p in enumerate(PEOPLE[:3])]
    assert fits(*paths) == ["20270001", "20270002", "20270003"]


@pytest.mark.parametrize("folder", ["20270001-20270003", "甲一.zip", "from s001"])
def test_a_folder_of_the_whole_class_is_nobodys(folder):
    names = ["20270001.ipynb", "20270002/hw.ipynb", "20270003.ipynb", "hw.ipynb"]
    assert fits(*(f"{folder}/{name}" for name in names)) == ["20270001", "20270002", "20270003", ""]


def test_a_classmates_notebook_in_a_folder_is_in_doubt_alone():
    paths = ["s001/hw.ipynb", "s001/s002.ipynb", "s001/s003.png"]
    assert fits(*paths) == ["s001", "s001 s002", "s001"]


def test_the_downloads_own_name_counts_only_for_one_nameless_notebook():
    assert fits("hw.ipynb", "a.png", download="s001.zip") == ["s001", "s001"]
    assert fits("a.ipynb", "b.ipynb", download="s001.zip") == ["", ""]
    assert fits("s002.ipynb", download="s001.zip") == ["s002"]


@pytest.fixture(scope="module")
def enrolled(new_course):
    return enroll(new_course())


@pytest.fixture
def course(new_course, enrolled):
    return new_course(enrolled.root)


@pytest.mark.parametrize("system", DOWNLOADS)
def test_each_system_delivers_notebooks_pictures_and_times(new_course, system):
    course = new_course()
    one = {"hw.ipynb": "one", "sketch-1.png": "a", "sketch-2.png": "b"}
    two = {"work.zip": zipped({"hw/hw.ipynb": "two", "hw/图.jpg": "c"})}
    hand_ins = [
        HandIn("s001", "Öne", "Sim", 501, one, datetime(2027, 3, 26, 0, 5)),
        HandIn("s002", "学生", "乙", 502, two, datetime(2027, 3, 27, 12, 30), is_late=True),
    ]
    course.run("roster", saved(course, downloads.canvas_roster(hand_ins)))
    tables = {"Canvas": downloads.time_table, "Moodle": downloads.moodle_worksheet}
    times = ("--times", saved(course, tables[system](hand_ins))) if system in tables else ()
    files = DOWNLOADS[system](hand_ins)
    collect(course, files, *times, "--zone", "UTC")
    found = submitted(course)
    for each in found.values():
        each.pop("receipt.txt", None)
    assert found == {
        "s001": one | {"timestamp.txt": "2027-03-26 00:05:00 UTC"},
        "s002": {"hw.ipynb": "two", "图.jpg": "c", "timestamp.txt": "2027-03-27 12:30:00 UTC"},
    }
    assert "new work: 0. Collected before: 2" in collect(course, files, *times, "--zone", "UTC")


def test_a_picture_sent_apart_is_put_beside_the_latest_notebook(course):
    sent = [{"hw.ipynb": "old"}, {"a.png": "first"}, {"hw.ipynb": "new"}, {"a.png": "second"}]
    hand_ins = [
        HandIn("s001", "One", "Sim", 41001, files, datetime(2027, 3, 26, hour))
        for hour, files in enumerate(sent, 9)
    ]
    for count in (3, 4, 4):
        collect(course, downloads.brightspace_download(hand_ins[:count]), "--zone", "UTC")
    assert submitted(course)["s001"] == {
        "hw.ipynb": "new",
        "a.png": "first",
        "attempt-4-a.png": "second",
        "timestamp.txt": "2027-03-26 11:00:00 UTC",
    }
    assert len(list((course.root / "attempts" / "s001" / HW).glob("*/"))) == 4


def test_canvas_test_student_is_passed_over_and_a_text_entry_is_kept(course):
    files = {"studenttest_599_9003_s001.ipynb": "trial", "onesim_501_text.html": "<p>sorry</p>"}
    said = collect(course, files)
    assert "is passed over" in said and "s001 handed in no notebook" in said
    assert submitted(course) == {"s001": {"text.html": "<p>sorry</p>"}}


def test_one_match_places_a_nameless_folder_with_its_pictures(course):
    files = {"all/mine/hw.ipynb": "one", "all/mine/a.png": "a", "all/s002.ipynb": "two"}
    assert collect(course, files, status=1).count('--match "all/mine=STUDENT-ID"') == 1
    collect(course, files, "--match", "all/mine=s001")
    assert submitted(course)["s001"] == {"hw.ipynb": "one", "a.png": "a"}


def test_a_student_who_may_own_a_listed_file_is_not_called_absent(course):
    assert "Nothing from 3: 00005, s001, s002." in collect(course, {"Sim Twin.ipynb": ""}, status=1)


def test_two_routes_for_one_student(course):
    canvas, moodle = "onesim_501_9001_hw.ipynb", "Sim One_71_assignsubmission_file/hw.ipynb"
    assert "two versions" in collect(course, {canvas: "a", moodle: "b"}, status=1)
    course.run("grade", HW)
    row = course.exported()["s001"]
    assert row["Status"] == "not graded" and "Two versions came" in row["Notes"]
    collect(course, {canvas: "a"})
    assert "came another way" in collect(course, {moodle: "b"})
    assert submitted(course) == {"s001": {"hw.ipynb": "b"}}


def test_a_corrected_match_names_the_student_who_had_the_work(course):
    files = {"Sim Twin_73_assignsubmission_file/hw.ipynb": "twin"}
    collect(course, files, "--match", "73=s004")
    assert "collected for s004 before" in collect(course, files, "--match", "73=s003")


def test_an_id_typed_without_its_zeros_is_still_that_students(course):
    work = json.dumps(course.solved("5"))
    collect(course, {"00005.ipynb": work, "s001.ipynb": work})
    course.run("grade", HW)
    rows = course.exported()
    assert (rows["'00005"]["Status"], rows["'00005"]["Total (of 15)"]) == ("pending", "13")
    assert "which is another student's" in rows["s001"]["Notes"]
    assert float(rows["s001"]["Total (of 15)"]) < 13


def test_the_end_of_a_blackboard_login_is_not_a_padded_id():
    directory = Directory({p.id: p for p in [Person("s001", login="aa_5"), Person("00005")]})
    entry = Entry(("Homework 1_aa_5_attempt_2027-03-26-21-05-09_hw.ipynb",))
    assert identify([entry], directory, "download.zip")[0].students == {"s001"}
