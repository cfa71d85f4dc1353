"""Who handed each file in. The download is read as a whole: a name can be a whole class's."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from functools import cache

from kinelab_grader.classroom._intake.archive import Entry, Parts
from kinelab_grader.classroom._intake.directory import MIN_ID_WITHIN_NAME, Directory
from kinelab_grader.classroom._intake.systems import Sender, named_by_system
from kinelab_grader.classroom._intake.table import heading_key

MIN_CANVAS_FILE_NUMBER = 100
_TEST_STUDENTS = {"studenttest", "teststudent", "测试学生", "学生测试"}


def identify(entries: list[Entry], directory: Directory, download: str) -> list[Sender]:
    """The sender of each entry. ``download`` is its name, which counts if no other name does."""
    senders = _Reader(entries, directory).senders
    owners = frozenset(directory.named_in(download))
    is_nameless = not any(sender.system or sender.students for sender in senders)
    if is_nameless and len(owners) == 1 and sum(entry.is_notebook for entry in entries) == 1:
        return [Sender("", min(owners), (), entry.parts, students=owners) for entry in entries]
    return senders


def is_test_student(sender: Sender) -> bool:
    """The account with which an instructor sees the course as a student does."""
    if sender.system == "Blackboard":
        return sender.key.endswith("_previewuser")
    return sender.system == "Canvas" and heading_key(sender.name) in _TEST_STUDENTS


class _Reader:
    def __init__(self, entries: list[Entry], directory: Directory) -> None:
        self._directory, self._named_in = directory, cache(directory.named_in)
        self._class_numbers = self._shared_numbers(entries)
        by_system = [self._by_system(entry.parts) for entry in entries]
        self._works = Counter(
            entry.parts[:end]
            for entry in entries
            if entry.may_be_work
            for end in range(1, len(entry.parts))
        )
        self._below: dict[Parts, set[str]] = defaultdict(set)
        self._claimed: set[Parts] = set()
        for entry, sender in zip(entries, by_system, strict=True):
            for end in range(1, len(entry.parts)):
                named = sender.students if sender else self._named_below(entry.parts[end:])
                if sender or named:
                    self._claimed.add(entry.parts[:end])
                if entry.may_be_work:
                    self._below[entry.parts[:end]] |= named
        self.senders = [s or self._by_own_name(e) for e, s in zip(entries, by_system, strict=True)]

    def _named_below(self, parts: Parts) -> set[str]:
        return set().union(*map(self._named_in, parts))

    def _by_own_name(self, entry: Entry) -> Sender:
        parts = entry.parts
        for index, part in enumerate(parts):
            path, students = parts[: index + 1], self._named_in(part)
            inside = self._below.get(path, set())
            # A class's folder can bear a range of IDs, or the name of whoever gathered it.
            if not students or len(inside - students) > 1 or (inside and len(students) > 1):
                continue
            if strangers := inside - students:
                # Only the notebook is in doubt, unless it is the folder's only one.
                if self._works[path] == 1:
                    students = students | strangers
                elif entry.may_be_work and self._named_below(parts[index + 1 :]) & strangers:
                    both = frozenset(students | strangers)
                    return Sender("", str(entry), parts[:-1], parts[-1:], students=both)
            key = min(students) if len(students) == 1 else "/".join(path)
            rest = parts[index + 1 :] or (part,)
            return Sender("", key, parts[:index], rest, students=frozenset(students))
        # One --match places a folder that holds one notebook and names nobody.
        for end in range(1, len(parts)):
            if self._works[parts[:end]] == 1 and parts[:end] not in self._claimed:
                return Sender("", "/".join(parts[:end]), parts[: end - 1], parts[end:])
        return Sender("", str(entry), parts[:-1], parts[-1:])

    def _by_system(self, parts: Parts) -> Sender | None:
        """The outermost name counts: a student chooses those inside it."""
        for index, part in enumerate(parts):
            sender = named_by_system(parts[:index], part, parts[index + 1 :])
            if sender and (sender.system != "Canvas" or self._is_from_canvas(sender, part)):
                return replace(sender, students=frozenset(self._students(sender)))
        return None

    def _students(self, sender: Sender) -> set[str]:
        directory = self._directory
        if sender.system == "Blackboard":
            # The title of the assignment and the login can both have underscores.
            words = sender.key.split("_")
            logins = ["_".join(words[start:]) for start in range(1, len(words))]
            # The 5 of the login lee_5 is not the ID 00005.
            if len(words[-1]) < MIN_ID_WITHIN_NAME:
                return set().union(*map(directory.with_exact_login, logins))
            return set().union(*map(directory.with_login, logins))
        named = directory.with_name(sender.name)
        if sender.system != "Canvas":
            return named or directory.ids_in(sender.name)
        if not (numbered := directory.with_canvas_number(sender.key)):
            return directory.without_canvas_number(named)
        return numbered if numbered & named else numbered | directory.ids_in(str(sender.order))

    def _shared_numbers(self, entries: list[Entry]) -> set[str]:
        """Numbers that stand where Canvas puts a user's, on the files of several students."""
        named: dict[str, set[frozenset[str]]] = defaultdict(set)
        for part in {part for entry in entries for part in entry.parts}:
            if (sender := named_by_system((), part, ())) and sender.system == "Canvas":
                # What a known user called their own file is no evidence.
                text = f"{sender.name}_{sender.order}" if self._students(sender) else part
                if students := self._named_in(text):
                    named[sender.key].add(frozenset(students))
        return {number for number, each in named.items() if not frozenset.intersection(*each)}

    def _is_from_canvas(self, sender: Sender, part: str) -> bool:
        """Students' own CLASS_2701_ID_NAME has the shape of Canvas's NAME_USER_FILE_NAME."""
        if sender.is_late:
            return True
        if sender.key in self._class_numbers:
            return False
        ids = self._directory.ids_in(f"{sender.name}_{sender.order}")
        if students := self._students(sender):
            return bool(self._directory.with_canvas_number(sender.key)) or not ids & students
        if ids or len(self._named_below(sender.within)) == 1:
            return False
        is_like_canvas = (
            re.fullmatch(r"[\w-]*", sender.name) is not None
            and sender.name == sender.name.lower()
            and sender.order >= MIN_CANVAS_FILE_NUMBER
        )
        return is_like_canvas or not self._named_in(part)
