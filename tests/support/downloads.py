"""A simulated roster, and zips as learning management systems and students make them."""

import csv
import re
import struct
import zlib
from dataclasses import dataclass
from datetime import datetime
from io import BytesIO, StringIO
from zipfile import ZIP_DEFLATED, ZipFile

from support.classroom import HW

ROSTER = """\
Student,ID,SIS User ID,SIS Login ID,Section,Email
"One, Sim",501,s001,sim_one,A,s001@example.org
学生乙,502,s002,sim2,A,s002@example.org
"Twin, Sim",503,s003,sim3,A,s003@example.org
"Twin, Sim",504,s004,sim4,A,s004@example.org
=1+1,505,00005,sim5,A,s005@example.org
"""


def enroll(course):
    path = course.root / "class.csv"
    path.write_text(ROSTER, encoding="utf-8")
    course.run("roster", path)
    return course


def zipped(files):
    """A name given as bytes is stored as it is, with no mark of its encoding."""
    content = BytesIO()
    stand_ins = {n: f"{i}".ljust(len(n), "#") for i, n in enumerate(files) if type(n) is bytes}
    with ZipFile(content, "w", ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(stand_ins.get(name, name), data)
    raw = content.getvalue()
    for name, stand_in in stand_ins.items():
        raw = raw.replace(stand_in.encode(), name)
    return raw


def rarred(files, *, is_locked=False):
    """A RAR 4 archive that stores each text without compression. A lock is only its flag."""

    def header(kind, flags, body=b""):
        head = struct.pack("<BHH", kind, flags, 7 + len(body)) + body
        return struct.pack("<H", zlib.crc32(head) & 0xFFFF) + head

    raw = b"Rar!\x1a\x07\x00" + header(0x73, 0, bytes(6))
    for name, text in files.items():
        data = text.encode()
        fields = (
            len(data),
            len(data),
            3,
            zlib.crc32(data),
            0x50210000,
            29,
            0x30,
            len(name),
            0o100644,
        )
        body = struct.pack("<IIBIIBBHI", *fields) + name.encode()
        raw += header(0x74, 0x8000 | 4 * is_locked, body) + data
    return raw + header(0x7B, 0x4000)


@dataclass(frozen=True)
class HandIn:
    """One submission. ``account`` is the student's number in the system, and ``time`` is local."""

    student: str
    last_name: str
    first_name: str
    account: int
    files: dict
    time: datetime = datetime(2027, 3, 26, 21, 5)
    is_late: bool = False

    @property
    def name(self):
        return f"{self.first_name} {self.last_name}".strip()


def canvas_download(hand_ins):
    """Like each builder here, it gives the files by name, for ``zipped`` or ``collect``."""
    files = {}
    for each in sorted(hand_ins, key=lambda each: each.time):
        name = re.sub(r"\W", "", each.last_name + each.first_name).lower()
        start = f"{name}{'_LATE' * each.is_late}_{each.account}"
        for own, content in each.files.items():
            files[f"{start}_{9001 + len(files)}_{own}"] = content
    return files


def moodle_download(hand_ins):
    return {
        f"{each.name}_{each.account}_assignsubmission_file/{own}": content
        for each in hand_ins
        for own, content in each.files.items()
    }


def blackboard_download(hand_ins):
    files = {}
    for each in hand_ins:
        start = f"Homework 1_{each.student}_attempt_{each.time:%Y-%m-%d-%H-%M-%S}"
        files[f"{start}.txt"] = f"Name: {each.name} ({each.student})\n"
        files |= {f"{start}_{own}": content for own, content in each.files.items()}
    return files


def brightspace_download(hand_ins):
    files = {"index.html": "<html><body>Submissions</body></html>"}
    for each in hand_ins:
        time = each.time
        when = f"{time:%b} {time.day}, {time.year} {time.hour % 12 or 12}{time:%M %p}"
        folder = f"{each.account}-77001 - {each.name} - {when}"
        files |= {f"{folder}/{own}": content for own, content in each.files.items()}
    return files


DOWNLOADS = {
    "Canvas": canvas_download,
    "Moodle": moodle_download,
    "Blackboard": blackboard_download,
    "Brightspace": brightspace_download,
}


def _csv(*rows):
    text = StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def canvas_roster(hand_ins):
    """The text of a gradebook's export. It serves as the roster for every system."""
    rows = {(f"{h.last_name}, {h.first_name}", h.account, h.student, h.student) for h in hand_ins}
    return _csv(("Student", "ID", "SIS User ID", "SIS Login ID"), *sorted(rows))


def moodle_worksheet(hand_ins):
    """The text of a grading worksheet, for --times."""
    rows = (
        (f"Participant {h.account}", h.name, h.student, f"{h.time:%A, %d %B %Y, %I:%M %p}")
        for h in hand_ins
    )
    return _csv(("Identifier", "Full name", "ID number", "Last modified (submission)"), *rows)


def time_table(hand_ins):
    """The text of an instructor's own table, for --times."""
    rows = ((each.student, f"{each.time:%Y-%m-%d %H:%M}") for each in hand_ins)
    return _csv(("Student ID", "Submitted"), *rows)


def saved(course, text, name="table.csv"):
    path = course.root.parent / name
    path.write_text(text, encoding="utf-8")
    return path


def submitted(course):
    """The text of each file in ``submitted/``, by student and name."""

    def contents(folder):
        files = (path for path in folder.rglob("*") if path.is_file())
        return {p.relative_to(folder).as_posix(): p.read_text("utf-8", "replace") for p in files}

    return {folder.name: contents(folder / HW) for folder in (course.root / "submitted").iterdir()}


def collect(course, files, *options, status=0):
    path = course.root.parent / "download.zip"
    path.write_bytes(zipped(files))
    return course.run("collect", HW, path, *options, status=status)
