"""What collecting says of lateness is what the marks then show."""

import json
from datetime import datetime

import pytest
from openpyxl import Workbook

from support.classroom import HW
from support.downloads import collect, enroll, saved, submitted


@pytest.fixture(scope="module")
def due(new_course):
    course = enroll(new_course())
    course.run("due", HW, "2027-03-26 23:59", "--zone", "UTC", "--penalty", 10, "--grace", 15)
    return course


@pytest.fixture
def course(new_course, due):
    return new_course(due.root)


def table(course, *rows, header="Student ID,Submitted"):
    return "--times", saved(course, "\n".join([header, *rows]))


def stamps(course):
    return {s: files.get("timestamp.txt", "")[:16] for s, files in submitted(course).items()}


def standing(course, student="s001"):
    row = course.exported()[student]
    return row["Status"], row["Late penalty"]


def test_a_date_with_no_hour_is_flagged_only_while_the_hour_matters(course):
    work = {"s001.ipynb": json.dumps(course.solved("s001"))}
    said = collect(course, work, *table(course, "s001,2027-03-27"))
    course.run("grade", HW)
    assert standing(course) == ("check", "0")
    assert course.exported()["s001"]["Notes"] in said
    course.run("due", HW, "--grace", 0)
    assert standing(course) == ("pending", "1.5")
    course.run("due", HW, "2027-03-27", "--grace", 15)
    assert standing(course) == ("pending", "0")
    course.run("due", HW, "2027-03-26")
    assert "check" not in collect(course, work, *table(course, "s001,2027-03-27 00:20"))
    course.run("grade", HW)
    assert standing(course) == ("pending", "1.5")


def test_a_workbooks_date_cell_has_no_hour(course, tmp_path):
    book = Workbook()
    book.active.append(["Student ID", "Submitted"])
    book.active.append(["s001", datetime(2027, 3, 27)])
    book.active.append([5, datetime(2027, 3, 27, 9, 30)])
    book.save(tmp_path / "t.xlsx")
    said = collect(course, {"s001.ipynb": "", "00005.ipynb": ""}, "--times", tmp_path / "t.xlsx")
    assert "s001: the mark will have the status `check`" in said and "00005:" not in said
    assert stamps(course)["00005"] == "2027-03-27 09:30"


def test_new_work_does_not_take_an_older_attempts_penalty(course):
    first = json.dumps(course.solved("s001", p1a_answer="p1_ratio = 1"))
    collect(course, {"s001.ipynb": first}, *table(course, "s001,2027-03-28 10:00"))
    course.run("grade", HW)
    assert standing(course) == ("pending", "3")
    said = collect(course, {"s001.ipynb": json.dumps(course.solved("s001"))})
    course.run("grade", HW)
    assert standing(course) == ("check", "0")
    note = course.exported()["s001"]["Notes"]
    assert "An earlier attempt was late" in note and note in said


def test_of_several_rows_the_latest_counts_whatever_their_order(course):
    rows = ["s001,2027-03-28 10:00", "S001,2027-03-25 10:00", "s001,"]
    said = collect(course, {"s001.ipynb": "one"}, *table(course, *rows))
    assert "The latest counts: Sun 2027-03-28 10:00" in said
    said = collect(course, {"s001.ipynb": "one"}, *table(course, *rows, "s001,2027-03-30 10:00"))
    assert "The table lists a later attempt" in said
    assert stamps(course) == {"s001": "2027-03-28 10:00"}
    assert "Is the table old?" in collect(course, {"s001.ipynb": "two"}, *table(course, *rows))


def test_a_time_written_by_the_instructor_stays_and_is_not_denied(course):
    collect(course, {"s001.ipynb": "one"}, *table(course, "s001,2027-03-28 10:00"))
    assert "no late penalty, for s002" in collect(course, {"s002.ipynb": "two"})
    for student in ("s001", "s002"):
        course.submit(student, b"2027-03-27 08:00:00 UTC", name="timestamp.txt")
    files = {"s001.ipynb": "one", "s002.ipynb": "two"}
    assert "no late penalty" not in collect(course, files, *table(course, "s001,2027-03-28 10:00"))
    assert stamps(course) == dict.fromkeys(["s001", "s002"], "2027-03-27 08:00")


def test_a_time_reaches_work_that_the_instructor_has_mended(course):
    collect(course, {"s001/hw.ipynb": "one"})
    course.submit("s001", b"mended", name="hw.ipynb")
    collect(course, {"s001/scan.pdf": "scan"})
    collect(course, {"s001/hw.ipynb": "one"}, *table(course, "s001,2027-03-28 10:00"))
    assert submitted(course)["s001"] == {
        "hw.ipynb": "mended",
        "scan.pdf": "scan",
        "timestamp.txt": "2027-03-28 10:00:00 UTC",
    }


def test_a_scans_time_is_not_the_notebooks(course):
    collect(course, {"s001/hw.ipynb": "one"}, *table(course, "s001,2027-03-25 10:00"))
    collect(course, {"s001/scan.pdf": "scan"}, *table(course, "s001,2027-03-28 10:00"))
    assert stamps(course) == {"s001": "2027-03-25 10:00"}


def test_canvas_says_late_and_the_table_says_otherwise(course):
    work = {"onesim_LATE_501_9001_hw.ipynb": "one"}
    assert "`check`. Late by Canvas, with no time" in collect(course, work)
    said = collect(course, work, *table(course, "s001,2027-03-26 20:00"))
    assert "not by the time given: no penalty" in said and "`check`" not in said
    assert "collect again" in course.run("due", HW, "--zone", "America/Chicago")


def test_canvas_late_is_flagged_under_nbgraders_own_penalty_too(new_course):
    course = enroll(new_course())
    course.run("due", HW, "2027-03-26")
    work = {"onesim_LATE_501_9001_hw.ipynb": "one"}
    assert "has no late penalty" in collect(course, work)
    course.configure('c.LateSubmissionPlugin.penalty_method = "zero"')
    assert "`check`" in collect(course, work)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("识别码,全名,电子邮件,最后修改（学生）", "参与者11,Sim One,,2027年03月27日 星期六 21:05"),
        (
            "ID,Vollständiger Name,E-Mail-Adresse,Zuletzt geändert (Abgabe)",
            'Teilnehmer/in11,Sim One,s001@example.org,"Samstag, 27. März 2027, 21:05"',
        ),
        ("Matrikelnummer;Datum;Uhrzeit", "s001;27.03.2027;21:05"),
        ("Student ID,Date,Time", "s001,2027-03-01,2027-03-27 21:05"),
        (
            "Tunniste,Koko nimi,Sähköposti,Muokattu (palautus),Muokattu (arvosana)",
            'Osallistuja 11,Sim One,s001@example.org,"lauantai, 27. maaliskuuta 2027, 21.05",-',
        ),
        ("Name,Submitted", '"One, Sim",3/27/2027 9:05 PM'),
        ("Student,ID,SIS User ID,Submitted", '"One, Sim",501,,2027-03-27T21:05:00Z'),
        ("学号,提交时间", "Ｓ００１,46473.878472222"),
    ],
)
def test_tables_in_other_languages_and_shapes(course, header, row):
    files = {"Sim One_11_assignsubmission_file/hw.ipynb": "one"}
    collect(course, files, *table(course, row, header=header))
    assert stamps(course) == {"s001": "2027-03-27 21:05"}


def test_a_strangers_row_is_passed_over_and_an_unclear_one_is_named(course):
    files = {"s001.ipynb": "one"}
    said = collect(course, files, *table(course, "s001,03/04/2027 9:00"), status=1)
    assert "row 2" in said and "2027-03-04 or 2027-04-03" in said and not submitted(course)
    said = collect(course, files, *table(course, "s001,03/04/2027 9:00", "s999,26/03/2027 9:00"))
    assert "named in row 3" in said and stamps(course) == {"s001": "2027-04-03 09:00"}
    twins = table(course, "Sim Twin,2027-03-26", header="Name,Submitted")
    assert "it fits s003 and s004" in collect(course, files, *twins, status=1)


def test_the_tables_assumed_encoding_is_said(course, tmp_path):
    (tmp_path / "t.csv").write_text("学号,提交时间\ns002,2027-03-26 9:00", encoding="gbk")
    said = collect(course, {"s002.ipynb": "two"}, "--times", tmp_path / "t.csv")
    assert "taken to say '学号' in gb18030" in said


def test_the_tables_encoding_can_be_named(course, tmp_path):
    (tmp_path / "t.csv").write_text("姓名,Submitted\n学生乙,2027-03-26 9:00", encoding="cp932")
    collect(course, {"s002.ipynb": "two"}, "--times", tmp_path / "t.csv", "--encoding", "cp932")
    assert stamps(course) == {"s002": "2027-03-26 09:00"}
