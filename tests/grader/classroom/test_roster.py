from datetime import datetime

import pytest
from openpyxl import Workbook

from kinelab_grader._errors import KinelabError
from kinelab_grader.classroom._intake.roster import Person, read_roster

WESTERN = 'Student ID,Last name,First name\n20270001,"Doe, Jr.",Zoë\n20270002,Müller,Éva\n'
WESTERN_PEOPLE = [Person("20270001", "Doe, Jr.", "Zoë"), Person("20270002", "Müller", "Éva")]
CHINESE = "机械原理 名单\n\n序号,学 号,姓名\n1,20270001,张三\n,,\n2,20270002,李喆\n合计,,\n"


@pytest.fixture
def read(tmp_path):
    def read(content, saved_as="utf-8", **options):
        path = tmp_path / "class.csv"
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content.encode(saved_as) if isinstance(content, str) else content)
        return read_roster(path, **options)

    return read


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("delimiter", ",;\t")
def test_every_way_of_saving_gives_the_same_class(read, encoding, delimiter):
    text = WESTERN.replace(",", delimiter).replace(f"Doe{delimiter}", "Doe,")
    assert read(f"Machines, spring\n\n{text}\n".replace("\n", "\r\n"), encoding) == WESTERN_PEOPLE


@pytest.mark.parametrize("encoding", ["utf-8", "gbk", "utf-16"])
def test_a_chinese_list(read, encoding):
    assert read(CHINESE, encoding) == [Person("20270001", "张三"), Person("20270002", "李喆")]


def test_gbk_is_known_by_the_names_alone_and_another_encoding_is_not_guessed(read):
    assert read("ID,Name\n1,张三\n", "gbk") == [Person("1", "张三")]
    with pytest.raises(KinelabError, match="--encoding"):
        read("ID,Name\n1,Μαρία\n", "cp1253")
    assert read("ID,Name\n1,Μαρία\n", "cp1253", encoding="cp1253") == [Person("1", "Μαρία")]


@pytest.mark.parametrize(
    "text", ["20270001.0", '"20,270,001"', "2.0270001E+7", "'20270001", " ２０２７０００１ "]
)
def test_an_id_that_became_a_number(read, text):
    assert read(f"ID,Name\n{text},A\n") == [Person("20270001", "A")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("ID,Name\n2.027E+11,A\n", "row 2.*rounded"),
        ("ID,Name\n1,A\n#N/A,B\n", "row 3.*cannot be an ID"),
        ("ID,Who,Group\n1,A,x\n,B,x\n", "row 3.*blank"),
        ("ID,Name\n1,A\n,B\n", "row 3.*blank"),
        ("ID,Name\ns1,A\nS1,B\n", "row 3.*also the ID"),
        ("ID,Name\n../up,A\n", "cannot be an ID"),
        ("ID,Name\nnul,A\n", "cannot be an ID"),
        ("ID,Name\n1,Doe, Jr.\n", "row 2 has more cells"),
        ('ID,Name\n1,"A\n2,B\n', "never closed"),
        ("1,A\n2,B\n", "no header"),
        ("ID,Name\n", "no student IDs"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx"),
        (b"PK\x03\x04cut off", "cannot be read"),
    ],
)
def test_a_bad_list_names_the_cause(read, content, cause):
    with pytest.raises(KinelabError, match=cause):
        read(content)


def test_a_workbook(read):
    book = Workbook()
    for row in (["名单"], [], ["学号", "姓名"], [202700010001, "张三"], [42, "李四"]):
        book.active.append(row)
    book.active["A5"].number_format = "00000"
    assert read(book) == [Person("202700010001", "张三"), Person("00042", "李四")]
    for value, cause in ((2027000100010001000, "rounded"), (datetime(2027, 1, 2), "cannot be")):
        book.active["A5"] = value
        with pytest.raises(KinelabError, match=f"row 5.*{cause}"):
            read(book)


def test_canvas_own_export(read):
    text = (
        "Student,ID,SIS User ID,SIS Login ID,Section,HW (7)\n,,,,,Manual Posting\n"
        '    Points Possible,,,,,10\n"One, Sim",501,s001,sim1,A,\n"Student, Test",9,,ab12,A,\n'
    )
    assert read(text) == [Person("s001", "One", "Sim", "", "sim1", "501")]
    assert read(text, id_column="sis login id")[0].id == "sim1"


def test_importing_again_updates_and_lost_zeros_can_be_mended(course, tmp_path):
    file = tmp_path / "class.csv"
    file.write_text("ID,Name,Email\n7,A,a@example.org\n123,B,\n", encoding="utf-8")
    assert "--digits 3 --replace" in course.run("roster", file)
    assert "student 7, and this list has 007" in course.run("roster", file, "--digits", 3, status=1)
    course.submit("kept", b"")
    course.run("roster", file, "--digits", 3, "--replace")
    file.write_text("ID,Name\n007,C\n", encoding="utf-8")
    assert "and kept: 123, kept" in course.run("roster", file)
    assert course.run("roster").splitlines()[:3] == ["007  C  a@example.org", "123  B", "kept"]
