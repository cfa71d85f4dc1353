from zipfile import ZipInfo

import pytest

from kinelab_grader.classroom._intake import archive
from support.classroom import HW
from support.downloads import collect, enroll, submitted, zipped

MOODLE = "Sim One_71_assignsubmission_file/hw.ipynb"


@pytest.fixture(scope="module")
def enrolled(new_course):
    return enroll(new_course())


@pytest.fixture
def course(new_course, enrolled):
    return new_course(enrolled.root)


def kept(course, student):
    return sorted(
        p.read_text("utf-8") for p in (course.root / "attempts" / student).rglob("*.ipynb")
    )


def test_canvas_goes_by_user_number_and_opens_nested_zips(course):
    inner = {
        "作业/作业.ipynb".encode("gbk"): "two",
        "作业/data/a?.csv": "1",
        "作业/timestamp.txt": "2000-01-01",
        "作业/.ipynb_checkpoints/old.ipynb": "",
        "__MACOSX/作业/._作业.ipynb": "",
    }
    files = {
        "onesim_501_9001_hw_1_2_b.ipynb": "one",
        "_502_9002_work.zip": zipped(inner),
        "twinsim_LATE_504_9003_hw-1.ipynb": "four",
        "twinsim_LATE_504_8000_hw.ipynb": "older",
        "onesim_999_9004_hw.ipynb": "a namesake who is not on the roster",
    }
    output = collect(course, files, status=1)
    assert submitted(course) == {
        "s001": {"hw_1_2_b.ipynb": "one"},
        "s002": {"作业.ipynb": "two", "data/a_.csv": "1", "_timestamp.txt": "2000-01-01"},
        "s004": {"hw-1.ipynb": "four"},
    }
    assert kept(course, "s004") == ["four", "older"]
    assert '--match "999=STUDENT-ID"' in output and "s004 is late" in output
    assert "Nothing from 2: 00005, s003" in output


def test_moodle_namesakes_are_listed_until_the_instructor_decides(course):
    files = {
        MOODLE: "one",
        "学生乙_501_assignsubmission_file_/hw.ipynb".encode("gbk"): "two",
        "Sim Twin_73_assignsubmission_file_hw.ipynb": "twin",
    }
    assert "it fits s003 and s004" in collect(course, files, status=1)
    assert submitted(course) == {"s001": {"hw.ipynb": "one"}, "s002": {"hw.ipynb": "two"}}
    assert "not in this download" in collect(course, files, "--match", "74=s004", status=1)
    collect(course, files, "--match", "73=S004")
    assert "new work: 0. Collected before: 3" in collect(course, files)
    assert submitted(course)["s004"] == {"hw.ipynb": "twin"}
    stranger = {"Sim One_99_assignsubmission_file/hw.ipynb": "not theirs"}
    assert "two Moodle accounts fit s001" in collect(course, stranger, status=1)


def test_moodles_worksheet_tells_namesakes_apart_and_gives_times(course, tmp_path):
    sheet = tmp_path / "grades.csv"
    sheet.write_text(
        "Identifier,Full name,Email address,Last modified (submission)\n"
        'Participant 73,Sim Twin,s003@example.org,"Friday, 26 March 2027, 9:05 PM"\n'
        "Participant 74,Sim Twin,s004@example.org,-\n",
        encoding="utf-8",
    )
    files = {"Sim Twin_73_assignsubmission_file/hw.ipynb": "twin"}
    for zone, hour in (("UTC", 21), ("Asia/Shanghai", 13)):
        collect(course, files, "--times", sheet, "--zone", zone)
        stamp = f"2027-03-26 {hour}:05:00 UTC"
        assert submitted(course) == {"s003": {"hw.ipynb": "twin", "timestamp.txt": stamp}}


def test_blackboard_keeps_every_attempt_and_places_the_latest_notebook(course):
    name = "HW_1_sim_one_attempt_2027-03-{}-10-00-00{}".format
    files = {name(26, "_hw.ipynb"): "new", name(26, ".txt"): "r", name(27, "_scan.pdf"): "pdf"}
    collect(course, files | {name(25, "_hw.ipynb"): "old"}, "--zone", "America/Chicago")
    assert "is older" in collect(course, {name(24, "_hw.ipynb"): "oldest"})
    stamp = "2027-03-26 15:00:00 UTC"
    assert submitted(course)["s001"] == {
        "hw.ipynb": "new",
        "receipt.txt": "r",
        "scan.pdf": "pdf",
        "timestamp.txt": stamp,
    }
    assert kept(course, "s001") == ["new", "old", "oldest"]


def test_nothing_in_submitted_is_lost_and_an_old_download_does_not_come_back(course):
    course.submit("s001", b"by hand")
    collect(course, {MOODLE: "first"})
    course.submit("s001", b"mended", name="hw.ipynb")
    collect(course, {MOODLE: "first"})
    assert submitted(course)["s001"] == {"hw.ipynb": "mended"}
    collect(course, {MOODLE: "second"})
    assert "is older" in collect(course, {MOODLE: "first"})
    assert submitted(course)["s001"] == {"hw.ipynb": "second"}
    assert kept(course, "s001") == ["by hand", "first", "mended", "second"]


def test_a_folder_named_by_ids(course, tmp_path):
    for name in (
        "s001/hw.ipynb",
        "学生S002作业.ipynb",
        "s003 s004.ipynb",
        "a/00005.ipynb",
        "b/00005.ipynb",
    ):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(name, encoding="utf-8")
    output = course.run("collect", HW, tmp_path, status=1)
    assert sorted(submitted(course)) == ["00005", "s001", "s002"]
    assert {"version-1/00005.ipynb", "version-2/00005.ipynb"} < submitted(course)["00005"].keys()
    assert "fits s003 and s004" in output and "00005: there are two versions" in output


def test_unsafe_entries_are_refused_and_the_rest_is_collected(course, monkeypatch):
    monkeypatch.setattr(archive, "MAX_FILE_MEGABYTES", 0.001)
    link = ZipInfo("s001/link")
    link.external_attr = 0o120777 << 16
    deep = zipped({"b.zip": zipped({"c.zip": zipped({"hw.ipynb": ""})})})
    files = {"s001/hw.ipynb": "one", "s001/../../out": "", "s001/x.zip": "cut", link: "hw.ipynb"}
    files |= {"s002/hw.ipynb": "x" * 1001, "s003/a.zip": deep, "C:\\out": ""}
    output = collect(course, files, status=1)
    for cause in ("leaves the folder", "damaged", "a link", "larger than", "nested more than 3"):
        assert cause in output
    assert {student: sorted(files) for student, files in submitted(course).items()} == {
        "s001": ["collect-notes.txt", "hw.ipynb", "x.zip"],
        "s002": ["collect-notes.txt"],
        "s003": ["a.zip/b.zip/c.zip", "collect-notes.txt"],
    }
    assert not list(course.root.parent.rglob("out"))
    monkeypatch.setattr(archive, "MAX_ENTRIES", 3)
    assert "Nothing was collected" in collect(course, files, status=1)
    assert "not a folder or a whole zip" in course.run(
        "collect", HW, course.root / "class.csv", status=1
    )
