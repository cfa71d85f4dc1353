"""Sorting a download's files into uploads, and giving each to one student or to none."""

import re
from collections import defaultdict
from dataclasses import dataclass, field

from kinelab_grader._errors import KinelabError
from kinelab_grader.classroom._intake.archive import NOTEBOOK, Entry
from kinelab_grader.classroom._intake.attempts import History
from kinelab_grader.classroom._intake.members import SUFFIX
from kinelab_grader.classroom._intake.senders import is_test_student
from kinelab_grader.classroom._intake.systems import Sender

Upload = list[tuple[Sender, Entry]]
"""The files of one attempt."""


@dataclass
class Sorted:
    """``claimants`` are the students who may own something that is ``left``."""

    owned: dict[str, list[Upload]] = field(default_factory=dict)
    claimants: set[str] = field(default_factory=set)
    notes: list[str] = field(default_factory=list)
    left: list[str] = field(default_factory=list)


class Owners:
    """``told`` holds the instructor's decisions; ``participants``, those of Moodle's worksheet."""

    def __init__(
        self, histories: dict[str, History], participants: dict[str, str], told: dict[str, str]
    ) -> None:
        self._told = told
        self._known: dict[tuple[str, str], set[str]] = defaultdict(set)
        for student, history in histories.items():
            for attempt in history.attempts:
                if attempt.system:
                    self._known[attempt.system, attempt.key].add(student)
        self._earlier = dict(self._known)
        self._known |= {("Moodle", number): {student} for number, student in participants.items()}

    def sort(self, files: Upload) -> Sorted:
        if unused := self._told.keys() - {key for each in files for key in _keys(*each)}:
            raise KinelabError(f"--match names {min(unused)!r}, which is not in this download.")
        indexed = {sender.within for sender, _ in files if sender.system == "Brightspace"}
        files = [
            (s, e) for s, e in files if e.parts[-1] != "index.html" or e.parts[:-1] not in indexed
        ]
        fits = [self._students(*each) for each in files]
        accounts: dict[tuple[str, str], set[str]] = defaultdict(set)
        for (system, key), students in self._known.items():
            for student in students:
                accounts[system, student].add(key)
        for (sender, _), students in zip(files, fits, strict=True):
            if len(students) == 1:
                accounts[sender.system, min(students)].add(sender.key)
        result = Sorted()
        owned: dict[str, Upload] = defaultdict(list)
        unplaced: dict[tuple[str, str], str] = {}
        for (sender, entry), students in zip(files, fits, strict=True):
            account = sender.system, sender.key
            is_settled = self._decision(sender, entry) or account in self._known
            if not students and is_test_student(sender):
                result.notes.append(f"{entry} is the test student's, and is passed over.")
                continue
            if len(students) != 1:
                why = f"it fits {' and '.join(sorted(students)) or 'nobody on the roster'}"
            elif sender.name and not is_settled and len(accounts[sender.system, min(students)]) > 1:
                why = f"two {sender.system} accounts fit {min(students)}"
            else:
                owned[min(students)].append((sender, entry))
                result.notes += [
                    f"{sender.system}'s {sender.key} was collected for {other} before. Take that "
                    f"work out of submitted/{other} and attempts/{other}."
                    for other in sorted(self._earlier.get(account, set()) - students)
                ]
                continue
            result.claimants |= students
            if entry.file or entry.may_be_work:
                cure = f'To place it, add --match "{sender.key}=STUDENT-ID".'
                unplaced.setdefault(account, f"{entry}: {why}. {cure}")
        result.owned = {student: _uploads(own) for student, own in sorted(owned.items())}
        result.left = list(unplaced.values())
        return result

    def _decision(self, sender: Sender, entry: Entry) -> str:
        return next((self._told[key] for key in _keys(sender, entry) if key in self._told), "")

    def _students(self, sender: Sender, entry: Entry) -> set[str]:
        if student := self._decision(sender, entry):
            return {student}
        return self._known.get((sender.system, sender.key)) or set(sender.students)


def _keys(sender: Sender, entry: Entry) -> list[str]:
    """What --match may call a file: its own path, or the key that is offered for it."""
    return [str(entry), sender.key, *([] if sender.system else [sender.key.rpartition("/")[2]])]


def _uploads(files: Upload) -> list[Upload]:
    """One student's files, by attempt."""
    groups: dict[object, Upload] = defaultdict(list)
    for sender, entry in files:
        when = sender.time or (sender.system == "Brightspace" and sender.prefix)
        account = sender.system and sender.key
        groups[sender.system, account, sender.within, when].append((sender, entry))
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
    """sketch-1.png and sketch-2.png are two pictures, not two versions of one."""
    name = sender.rest[0]
    if NOTEBOOK.search(name) or SUFFIX.search(name):
        return re.sub(r"(-\d{1,2})+(?=\.\w+$)", "", name)
    return f"{sender.order}/{name}"
