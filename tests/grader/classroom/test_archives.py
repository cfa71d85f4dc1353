"""Work in an archive is recovered, or has no final mark and a note of the true cause."""

import gzip
import json
import subprocess
import sys
import tarfile
from io import BytesIO

import pytest

from kinelab_grader.classroom._intake import archive, members
from support.classroom import HW
from support.downloads import collect, enroll, rarred, submitted, zipped

WORK = {"hw.ipynb": "work", "fig/a.png": "picture"}
RAR = rarred(WORK)


@pytest.fixture(scope="module")
def enrolled(new_course):
    return enroll(new_course())


@pytest.fixture
def course(new_course, enrolled):
    return new_course(enrolled.root)


@pytest.fixture
def no_bsdtar(monkeypatch):
    monkeypatch.setattr(members, "find_bsdtar", lambda: None)


def tarred(files, compression="gz"):
    content = BytesIO()
    with tarfile.open(fileobj=content, mode=f"w:{compression}") as packed:
        for name, text in files.items():
            info = tarfile.TarInfo(f"./hw/{name}")
            info.size = len(text)
            packed.addfile(info, BytesIO(text.encode()))
    return content.getvalue()


def locked(files):
    raw = bytearray(zipped(files))
    raw[raw.index(b"PK\x01\x02") + 8] |= 1
    return bytes(raw)


def faults(course, student="s001"):
    return submitted(course)[student].get("collect-notes.txt", "")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("s001.tar.gz", tarred(WORK)),
        ("s001.tar.xz", tarred(WORK, "xz")),
        ("s001.tbz2", tarred(WORK, "bz2")),
        ("s001.7z", tarred(WORK, "")),
        ("s001.tar", tarred(WORK, "")),
        ("s001.zip", zipped({"inner.tgz": tarred(WORK)})),
        ("s001.rar", zipped(WORK)),
        ("s001.ipynb", zipped(WORK)),
        ("s001", zipped(WORK)),
        ("onesim_501_9001_hw.tar.gz", tarred(WORK)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_archives_are_opened_by_their_content(course, name, content):
    collect(course, {name: content})
    assert submitted(course) == {"s001": WORK}


def test_a_download_can_be_a_tar_and_a_document_stays_whole(course, tmp_path):
    (tmp_path / "all.tar.gz").write_bytes(tarred({"s001.ipynb.txt": "one"}))
    course.run("collect", HW, tmp_path / "all.tar.gz")
    collect(course, {"s002/hw.ipynb.gz": gzip.compress(b"two"), "s002/a.docx": zipped({"x": ""})})
    assert submitted(course)["s001"] == {"s001.ipynb": "one"}
    assert sorted(submitted(course)["s002"]) == ["a.docx", "hw.ipynb"]


def test_names_from_german_windows_are_not_read_as_chinese(course):
    collect(course, {"s001/Lösung.ipynb".encode("cp850"): "one"})
    assert submitted(course) == {"s001": {"Lösung.ipynb": "one"}}


@pytest.mark.usefixtures("no_bsdtar")
@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("s001.rar", RAR, "a .rar archive needs the program bsdtar"),
        ("s001.zip", b"7z\xbc\xaf\x27\x1c", "a .7z archive needs"),
        ("s001.zip", locked({"hw.ipynb": "work"}), "it needs a password"),
        ("s001.rar", rarred(WORK, is_locked=True), "it needs a password"),
        ("s001.zip", zipped(WORK)[:-30], "the zip is damaged"),
        ("s001.tar.gz", tarred(WORK)[:-40], "damaged"),
        ("s001.zip", zipped({}), "the archive is empty"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unopened_archive_is_kept_and_the_rest_is_collected(course, name, content, cause):
    assert cause in collect(course, {name: content, "s002.ipynb": "two"}, status=1)
    assert cause in faults(course)
    assert (course.root / "submitted" / "s001" / HW / name).read_bytes() == content
    assert submitted(course)["s002"] == {"s002.ipynb": "two"}


@pytest.mark.usefixtures("no_bsdtar")
def test_unopened_work_leaves_no_final_mark(course):
    work = {student: json.dumps(course.solved(student)) for student in ("s001", "s002")}
    collect(course, {"s001.ipynb": work["s001"]})
    collect(course, {"s001.rar": RAR, "s002.ipynb": work["s002"], "s002.rar": RAR}, status=1)
    course.run("grade", HW)
    rows = course.exported()
    assert [rows[student]["Status"] for student in work] == ["not graded", "check"]
    assert all(rows[s]["Notes"].startswith(f"{s}.rar was handed in, but not") for s in work)
    course.submit("s001", work["s001"].encode())
    course.run("grade", HW)
    assert course.exported()["s001"]["Total (of 15)"] == "13"


@pytest.mark.skipif(not members.find_bsdtar(), reason="bsdtar is not installed")
def test_bsdtar_opens_a_7z_in_any_locale(course, tmp_path, monkeypatch):
    work = WORK | {"图.png": "sketch"}
    (tmp_path / "a.tar").write_bytes(tarred(work, ""))
    monkeypatch.setenv("LC_ALL", "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8")
    command = [members.find_bsdtar(), "-c", "-f", "a.7z", "--format", "7zip", "@a.tar"]
    subprocess.run(command, cwd=tmp_path, check=True)
    monkeypatch.setenv("LC_ALL", "C")
    whole = (tmp_path / "a.7z").read_bytes()
    collect(course, {"s001.7z": whole, "s002.7z": whole[:-20]}, status=1)
    assert submitted(course)["s001"] == work
    assert "damaged" in faults(course, "s002")


@pytest.mark.skipif(not members.find_bsdtar(), reason="bsdtar is not installed")
def test_a_corrupt_file_of_a_rar_is_not_taken_for_the_work(course):
    collect(course, {"s001.rar": RAR, "s002.rar": RAR.replace(b"work", b"w0rk")}, status=1)
    assert submitted(course)["s001"] == WORK
    assert "hw.ipynb was handed in, but not opened, as it is damaged" in faults(course, "s002")
    assert sorted(submitted(course)["s002"]) == ["collect-notes.txt", "fig/a.png", "s002.rar"]


@pytest.mark.parametrize("name", ["s001.7z", "s001.rar", "s001.zst"])
def test_a_list_of_this_computers_files_is_not_followed(course, tmp_path, name):
    (tmp_path / "key").write_text("answers", encoding="utf-8")
    listing = f"#mtree\nhw.ipynb type=file contents={(tmp_path / 'key').as_posix()}\n"
    collect(course, {name: listing}, status=1)
    assert sorted(submitted(course)["s001"]) == ["collect-notes.txt", name]


def test_what_a_tar_makes_us_pass_over_is_bounded_too(course, monkeypatch):
    monkeypatch.setattr(archive, "MAX_STUDENT_STREAM_MEGABYTES", 0.1)
    littered = tarred({".venv/a": "0" * 40_000} | WORK, "bz2")
    nested = zipped({f"{n}.tbz2": littered for n in range(3)})
    collect(course, {"s001.zip": nested, "s002.tbz2": littered}, status=1)
    assert "unpacks to more than 0.1 MB" in faults(course)
    assert submitted(course)["s002"] == WORK


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in is a shell script")
@pytest.mark.parametrize("ending", ["exit 0", "exit 1", "exec sleep 600"])
def test_bsdtars_files_count_only_if_it_succeeds(course, tmp_path, monkeypatch, ending):
    (tmp_path / "a.tar").write_bytes(tarred(WORK, ""))
    program = tmp_path / "bsdtar"
    program.write_text(f"#!/bin/sh\ncat '{tmp_path}/a.tar'\n{ending}\n", encoding="utf-8")
    program.chmod(0o755)
    monkeypatch.setattr(members, "find_bsdtar", lambda: str(program))
    if "sleep" in ending:
        monkeypatch.setattr(members, "MAX_SECONDS", 0.2)
    succeeds = ending == "exit 0"
    collect(course, {"s001.rar": RAR}, status=0 if succeeds else 1)
    expected = WORK if succeeds else ["collect-notes.txt", "s001.rar"]
    assert sorted(submitted(course)["s001"]) == sorted(expected)


@pytest.mark.parametrize(
    ("files", "graded", "fault"),
    [
        ({"a/hw.ipynb": "new", "a/old/hw.ipynb": "old"}, "new", ""),
        ({"final/x/hw.ipynb": "new", "备份/hw.ipynb": "old"}, "new", ""),
        ({"a/hw.ipynb": "same", "b/hw.ipynb": "same"}, "same", ""),
        ({"hw.ipynb": "new", ".ipynb_checkpoints/hw-checkpoint.ipynb": "old"}, "new", ""),
        ({"a/.ipynb_checkpoints/hw-checkpoint.ipynb": "old"}, "old", "Jupyter's checkpoint"),
        ({"hw.ipynb": "blank", "solved/hw.ipynb": "new"}, "blank", "not graded: s001"),
        ({f"a/{HW}.ipynb": "new", "Untitled.ipynb": "x"}, "new", "Untitled.ipynb"),
        ({"v1/hw.ipynb": "a", "v2/hw.ipynb": "b"}, None, "v1/hw.ipynb, s001.zip/v2/hw.ipynb"),
    ],
)
def test_which_of_several_notebooks_is_graded(course, files, graded, fault):
    collect(course, {"onesim_501_9001_s001.zip": zipped(files)})
    found = submitted(course)["s001"]
    at_top = [text for name, text in found.items() if name.endswith(".ipynb") and "/" not in name]
    assert at_top == ([graded] if graded else [])
    assert fault in faults(course) if fault else not faults(course)


def test_one_students_huge_archive_does_not_stop_the_class(course, monkeypatch):
    monkeypatch.setattr(archive, "MAX_STUDENT_ZIP_MEGABYTES", 0.01)
    monkeypatch.setattr(archive, "MAX_TOTAL_MEGABYTES", 0.03)
    monkeypatch.setattr(archive, "MAX_ENTRIES", 50)
    nested = zipped({f"{n}.zip": zipped({"data": "0" * 9000}) for n in range(9)})
    littered = zipped({"hw.ipynb": "two"} | {f".venv/{n}": "" for n in range(60)})
    collect(course, {"s001.zip": nested, "s002.zip": littered}, status=1)
    assert "holds at most" in faults(course)
    assert submitted(course)["s002"] == {"hw.ipynb": "two"}


def test_endless_paths_and_names_do_not_stop_the_class(course):
    files = {"s001/" + "a/" * 20_000 + "hw.ipynb": "", "1-2 - " + "2027 -" * 9000: ""}
    assert "over 40 folders deep" in collect(course, files | {"s002.ipynb": "two"}, status=1)
    assert submitted(course)["s002"] == {"s002.ipynb": "two"}
