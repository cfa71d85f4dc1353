"""A download that the first release collected, and laid out its own way, is collected again."""

import json
from hashlib import sha256

import pytest

from kinelab_grader.classroom._intake import members
from support.classroom import HW
from support.downloads import collect, enroll, rarred, submitted, zipped

RAR = rarred({"hw.ipynb": "work"})
CHECKPOINT = "s001/.ipynb_checkpoints/hw-checkpoint.ipynb"
# Each download, what the first release kept of it, and whether today's refuses any of it.
DOWNLOADS = {
    "rar": ({"s001.rar": RAR}, {"s001.rar": RAR}, False),
    "rar beside": (
        {"s001/a.ipynb": b"a", "s001/b.rar": RAR},
        {"a.ipynb": b"a", "b.rar": RAR},
        False,
    ),
    "ending": ({"s001/hw.ipynb.txt": b"work"}, {"hw.ipynb.txt": b"work"}, False),
    "renamed zip": ({"s001.ipynb": (ZIP := zipped({"hw.ipynb": "w"}))}, {"s001.ipynb": ZIP}, False),
    "backup": (
        {"s001/a/hw.ipynb": b"work", "s001/a/old/hw.ipynb": b"old"},
        {"a/hw.ipynb": b"work", "a/old/hw.ipynb": b"old"},
        False,
    ),
    "checkpoint": ({"s001/a.pdf": b"scan", CHECKPOINT: b"old"}, {"a.pdf": b"scan"}, False),
    "damaged zip": ({"s001.zip": b"PK"}, {}, True),
}
needs_bsdtar = pytest.mark.skipif(not members.find_bsdtar(), reason="bsdtar is not installed")


@pytest.fixture(scope="module")
def enrolled(new_course):
    return enroll(new_course())


@pytest.fixture
def course(new_course, enrolled):
    return new_course(enrolled.root)


def collected_before(course, files):
    folder, digest = course.root / "attempts" / "s001" / HW, sha256()
    for place in (folder / "1", course.root / "submitted" / "s001" / HW):
        place.mkdir(parents=True)
        for name, content in files.items():
            (place / name).parent.mkdir(parents=True, exist_ok=True)
            (place / name).write_bytes(content)
    for name, content in sorted(files.items()):
        digest.update(name.encode() + sha256(content).digest())
    has_notebook = any(name.endswith(".ipynb") for name in files)
    attempt = {"digest": digest.hexdigest()[:32], "has_notebook": has_notebook}
    record = json.dumps({"format": 1, "placed": 0, "attempts": [attempt]})
    (folder / "attempts.json").write_text(record, encoding="utf-8")


@pytest.mark.parametrize("since", ["mended", "sent again"])
@pytest.mark.parametrize(("download", "kept", "is_refused"), DOWNLOADS.values(), ids=DOWNLOADS)
def test_what_came_since_stays(course, download, kept, is_refused, since):
    collected_before(course, kept)
    if since == "mended":
        course.submit("s001", b"better", name="hw.ipynb")
    else:
        collect(course, {"s001/hw.ipynb": "better"})
    before = submitted(course)
    is_refused |= RAR in download.values() and not members.find_bsdtar()
    said = collect(course, download, status=int(is_refused))
    assert "new work: 0" in said and "Unpack it there" not in said
    assert submitted(course) == before


@needs_bsdtar
def test_an_archive_that_nobody_unpacked_is_now_opened(course):
    collected_before(course, {"s001.rar": RAR})
    collect(course, {"s001.rar": RAR})
    assert submitted(course)["s001"]["hw.ipynb"] == "work"


@needs_bsdtar
def test_installing_bsdtar_does_not_undo_mending_but_new_work_does(course, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(members, "find_bsdtar", lambda: None)
        collect(course, {"s001.rar": RAR}, status=1)
    course.submit("s001", b"mended", name="hw.ipynb")
    assert "collected before" in collect(course, {"s001.rar": RAR})
    assert submitted(course)["s001"]["hw.ipynb"] == "mended"
    collect(course, {"s001.rar": rarred({"hw.ipynb": "new"})})
    assert submitted(course)["s001"] == {"hw.ipynb": "new"}


def test_a_file_that_was_left_before_goes_beside_the_mended_notebook(course):
    collect(course, {"onesim_501_9001_hw.ipynb": "work"})
    course.submit("s001", b"mended", name="hw.ipynb")
    download = {"onesim_501_9001_hw.ipynb": "work", "onesim_501_text.html": "text"}
    collect(course, download)
    assert "new work: 0" in collect(course, download)
    assert submitted(course)["s001"] == {"hw.ipynb": "mended", "text.html": "text"}
