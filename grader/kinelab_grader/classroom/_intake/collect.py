"""Collecting a download: sort its files into attempts, and give each to one student or to none."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field, replace
from itertools import combinations
from pathlib import Path
from tempfile import TemporaryDirectory

from kinelab_grader._errors import KinelabError
from kinelab_grader._files import RESERVED_NAME
from kinelab_grader.classroom._clock import to_utc
from kinelab_grader.classroom._course import Course
from kinelab_grader.classroom._intake.archive import Entry, Parts, unpack
from kinelab_grader.classroom._intake.attempts import TIMESTAMP, Attempt, Files, History, describe
from kinelab_grader.classroom._intake.reply_name import feedback_prefix
from kinelab_grader.classroom._intake.roster import find_student, load_roster
from kinelab_grader.classroom._intake.senders import Directory, Sender
from kinelab_grader.classroom._intake.times import Times, read_times

MAX_NAME_LENGTH = 60
Upload = list[tuple[Sender, Entry]]
"""The files of one attempt."""


@dataclass
class Collected:
    """Students by what became of their work; ``left`` says what was not collected, and why."""

    new: list[str] = field(default_factory=list)
    unchanged: list[str] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)
    untimed: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)


def collect(
    course: Course,
    assignment: str,
    source: Path,
    matches: dict[str, str],
    times_file: Path | None = None,
    zone: str = "",
) -> Collected:
    """``matches`` gives the student for a sender's key, where the instructor has decided it."""
    if not (roster := load_roster(course)):
        raise KinelabError("The course has no students yet. Run `kinelab roster FILE` first.")
    if course.root.is_relative_to(source.resolve()):
        raise KinelabError(f"{source} holds the course itself. Name the download alone.")
    directory, outcome = Directory(roster), Collected()
    times = read_times(times_file, directory, zone) if times_file else Times()
    histories = {student: History(course, assignment, student) for student in roster}
    owners = _Owners(
        directory, histories, times, {k: find_student(roster, s) for k, s in matches.items()}
    )
    with TemporaryDirectory() as scratch:
        if not (entries := unpack(source, Path(scratch))):
            raise KinelabError(f"There are no files in {source}.")
        outcome.left += [
            f"{entry}: refused, as {entry.refusal}." for entry in entries if entry.refusal
        ]
        uploads = _uploads([(directory.sender(entry.parts), entry) for entry in entries])
        if unused := matches.keys() - {upload[0][0].key for upload in uploads}:
            raise KinelabError(f"--match names {min(unused)!r}, which is not in this download.")
        for student, own in sorted(owners.sort(uploads, outcome.left).items()):
            attempts = [_attempt(upload, student, times, zone) for upload in own]
            try:
                _keep(student, histories[student], attempts, outcome)
            except OSError as error:
                outcome.left.append(f"{student}: the files cannot be stored: {error}")
    outcome.missing = [s for s in roster if not course.folder("submitted", assignment, s).exists()]
    return outcome


def _uploads(files: Upload) -> list[Upload]:
    groups: dict[object, Upload] = defaultdict(list)
    for sender, entry in files:
        groups[sender.system, sender.key, sender.within, sender.time].append((sender, entry))
    uploads: list[Upload] = []
    for group in groups.values():
        # Canvas calls a second hw.ipynb hw-1.ipynb. Both are here if two downloads were merged.
        newest: dict[str, int] = defaultdict(int)
        for sender, _ in group:
            newest[_first_name(sender)] = max(newest[_first_name(sender)], sender.order)
        versions: dict[int, Upload] = defaultdict(list)
        for sender, entry in group:
            is_newest = sender.order == newest[_first_name(sender)]
            versions[0 if is_newest else sender.order].append((sender, entry))
        uploads += versions.values()
    return uploads


def _first_name(sender: Sender) -> str:
    return re.sub(r"(-\d{1,2})+(?=\.\w+$)", "", sender.rest[0])


class _Owners:
    def __init__(
        self,
        directory: Directory,
        histories: dict[str, History],
        times: Times,
        told: dict[str, str],
    ) -> None:
        self._directory, self._told = directory, told
        self._known = {
            (attempt.system, attempt.key): student
            for student, history in histories.items()
            for attempt in history.attempts
            if attempt.system
        } | {("Moodle", number): student for number, student in times.participants.items()}

    def sort(self, uploads: list[Upload], left: list[str]) -> dict[str, list[Upload]]:
        fits = {upload[0][0]: self._students(upload[0][0]) for upload in uploads}
        accounts: dict[tuple[str, str], set[str]] = defaultdict(set)
        for (system, key), student in self._known.items():
            accounts[system, student].add(key)
        for sender, fitting in fits.items():
            if len(fitting) == 1:
                accounts[sender.system, min(fitting)].add(sender.key)
        owned = defaultdict(list)
        for upload in uploads:
            sender, entry = upload[0]
            students = sorted(fits[sender])
            is_settled = sender.key in self._told or (sender.system, sender.key) in self._known
            if len(students) != 1:
                why = f"it fits {' and '.join(students) or 'nobody on the roster'}"
            elif sender.name and not is_settled and len(accounts[sender.system, students[0]]) > 1:
                why = f"two {sender.system} accounts fit {students[0]}"
            else:
                owned[students[0]].append(upload)
                continue
            if any(each.file for _, each in upload):
                left.append(f'{entry}: {why}. To place it, add --match "{sender.key}=STUDENT-ID".')
        return owned

    def _students(self, sender: Sender) -> set[str]:
        student = self._told.get(sender.key) or self._known.get((sender.system, sender.key))
        return {student} if student else self._directory.students(sender)


def _attempt(upload: Upload, student: str, times: Times, zone: str) -> tuple[Attempt, Files]:
    sender = max((sender for sender, _ in upload), key=lambda sender: sender.order)
    files = _files([(sender.rest, entry.file) for sender, entry in upload if entry.file])
    listed = times.of_participant.get(sender.key) if sender.system == "Moodle" else None
    time = to_utc(sender.time, zone) if sender.time else listed or times.of_student.get(student)
    attempt = replace(
        describe(files),
        system=sender.system,
        key=sender.key,
        prefix=feedback_prefix(each for each, _ in upload),
        time=time.isoformat() if time else "",
        order=sender.order,
        is_late=sender.is_late,
    )
    return attempt, files


def _files(found: list[tuple[Parts, Path]]) -> Files:
    """Safe names, with the notebook at the top however deep it was zipped."""
    homes = {
        parts[:-1] for parts, _ in found if parts[-1].lower().endswith((".ipynb", ".ipynb.json"))
    }
    home = min(homes) if len(homes) == 1 else ()
    files: Files = {}
    # A student's own timestamp.txt must not pass for the time of handing in.
    taken, folders = {TIMESTAMP}, set[str]()
    for parts, path in sorted(found, key=lambda each: (-len(each[0]), each[0])):
        *above, name = map(_safe, parts[len(home) :] if parts[:-1][: len(home)] == home else parts)
        above = [f"_{each}" if each.casefold() == TIMESTAMP else each for each in above]
        folders |= {"/".join(above[: end + 1]).casefold() for end in range(len(above))}
        while (key := "/".join([*above, name]).casefold()) in taken or key in folders:
            name = f"_{name}"
        taken.add(key)
        files["/".join([*above, name])] = path
    return files


def _safe(name: str) -> str:
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", unicodedata.normalize("NFC", name)).rstrip(". ")
    name = re.sub(r"(?i)\.ipynb(\.json)?$", ".ipynb", name)[-MAX_NAME_LENGTH:]
    return f"_{name}" if not name or RESERVED_NAME.match(name) else name


def _keep(
    student: str, history: History, attempts: list[tuple[Attempt, Files]], outcome: Collected
) -> None:
    fresh = [a for a, _ in attempts if a.has_notebook and history.find(a) is None]
    for one, other in combinations(fresh, 2):
        if not (one.is_same(other) or one.is_before(other) or other.is_before(one)):
            outcome.left.append(
                f"{student}: there are two versions, and nothing tells which is later. "
                "Collect them one at a time, the older first."
            )
            return
    before = len(history.attempts)
    indices = [history.add(attempt, files) for attempt, files in attempts]
    history.place_latest()
    graded = history.attempts[history.latest]
    (outcome.new if len(history.attempts) > before else outcome.unchanged).append(student)
    if not graded.time and graded.system != "Canvas":
        outcome.untimed.append(student)
    if not graded.has_notebook:
        outcome.notes.append(f"{student} handed in no notebook.")
    elif history.latest not in indices or any(graded.is_before(a) for a, _ in attempts):
        outcome.notes.append(
            f"{student}: attempt {history.latest + 1} in {history.folder} is the one to be "
            "graded. What this download has is older, or has no notebook."
        )
    if graded.is_late and not graded.time:
        outcome.notes.append(f"{student} is late, by Canvas, which does not say how late.")
