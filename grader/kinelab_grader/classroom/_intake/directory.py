"""Finding students by an ID, a login or a name, however it is spelled. All who fit are given."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator

from kinelab_grader.classroom._intake.archive import NOTEBOOK
from kinelab_grader.classroom._intake.members import SUFFIX
from kinelab_grader.classroom._intake.roster import Person
from kinelab_grader.classroom._intake.table import heading_key
from kinelab_grader.homework._sheet import normal_id

# A shorter number could be the 1 of "hw (1).ipynb", or a year; a shorter login, any word.
MIN_ID_WITHIN_NAME = 5
MIN_ID_WITHIN_WORD = 4
MAX_WORDS = 8
MAX_NAME_LENGTH = 255
_HAN = "\u3400-\u9fff\uac00-\ud7af"
# Chinese has no spaces, so a name ends only at a word that is known to stand beside one.
_BESIDE = "作业|作業|的|第|班|姓名|学号"
_WORD = re.compile(rf"\d+|{_BESIDE}|(?:(?!{_BESIDE})[{_HAN}])+|[^\W\d_{_HAN}]+")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
_STROKES = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "\u0131": "i", "æ": "ae"})
Index = dict[str, set[str]]


class Directory:
    def __init__(self, roster: dict[str, Person]) -> None:
        self._roster = roster
        # A folder made by hand can spell a listed student's ID in another case.
        people = {normal_id(p.id): p for p in sorted(roster.values(), key=lambda p: bool(p.name))}
        self._ids = {key: {person.id} for key, person in people.items()}
        self._unpadded: Index = defaultdict(set)
        self._logins: Index = defaultdict(set)
        self._names: Index = defaultdict(set)
        self._canvas: Index = defaultdict(set)
        for key, person in people.items():
            self._unpadded[key.lstrip("0")].add(person.id)
            for login in (person.id, person.login, person.email):
                self._logins[normal_id(login)].add(person.id)
            for name in _orders(f"{person.last_name} {person.first_name}"):
                for spelling in (name, *_unaccented(name)):
                    self._names[spelling].add(person.id)
            self._canvas[person.canvas_id].add(person.id)
        for index in (self._unpadded, self._logins, self._names, self._canvas):
            index.pop("", None)

    def with_exact_login(self, login: str) -> set[str]:
        return self._logins.get(normal_id(login), set())

    def with_login(self, login: str) -> set[str]:
        """A spreadsheet drops the zeros in front of an ID."""
        unpadded = normal_id(login).lstrip("0")
        return self.with_exact_login(login) or self._unpadded.get(unpadded, set())

    def with_name(self, name: str) -> set[str]:
        """The whole name, in either order. Accents count only where they tell students apart."""
        orders = _orders(name)
        bare = [spelling for each in orders for spelling in _unaccented(each)]
        return _under(self._names, orders) or _under(self._names, bare)

    def with_canvas_number(self, number: str) -> set[str]:
        return self._canvas.get(number, set())

    def without_canvas_number(self, students: set[str]) -> set[str]:
        return {student for student in students if not self._roster[student].canvas_id}

    def ids_in(self, text: str) -> set[str]:
        return set().union(*self._mentions(_stem(text), by_name=False))

    def named_in(self, file_name: str) -> set[str]:
        """Everyone whom the name of a file or a folder mentions. An ID tells namesakes apart."""
        stem = _stem(file_name)
        mentions, ids = self._mentions(stem, by_name=True), self.ids_in(file_name)
        students = set().union(*(each & ids or each for each in mentions))
        # With a number like an ID but not the student's, it may be a namesake from another class.
        lengths = {len(n) for n in re.findall(r"\d+", stem) if len(n) >= MIN_ID_WITHIN_NAME}
        if not ids and any(s.isdecimal() and len(s) in lengths for s in students):
            return set()
        return students

    def _mentions(self, stem: str, *, by_name: bool) -> list[set[str]]:
        """The students for each run of words that names any, and is not inside a longer one."""
        if whole := self._logins.get(normal_id(stem)):
            return [whole]
        found = {}
        for start, end in _runs(stem):
            students = self._with_id_at(stem, start, end)
            if by_name:
                students = students | self._with_name_at(stem, start, end)
            if students:
                found[start, end] = students
        return [
            students
            for (start, end), students in found.items()
            if not any(a <= start and end <= b and b - a > end - start for a, b in found)
        ]

    def _with_id_at(self, stem: str, start: int, end: int) -> set[str]:
        key = stem[start:end]
        is_glued = re.search(r"[a-z\d]", stem[start - 1 : start] + stem[end : end + 1])
        if len(key) >= MIN_ID_WITHIN_NAME:
            is_long = len(key.lstrip("0")) >= MIN_ID_WITHIN_NAME
            unpadded = self._unpadded.get(key.lstrip("0")) if is_long else None
            return self._ids.get(key) or self._logins.get(key) or unpadded or set()
        if key.isdecimal() or (is_glued and len(key) < MIN_ID_WITHIN_WORD):
            return set()
        return self._ids.get(key, set())

    def _with_name_at(self, stem: str, start: int, end: int) -> set[str]:
        text = stem[start:end]
        students = set() if re.search(r"\d", text) else self.with_name(text)
        if text == stem or re.fullmatch(f"[{_HAN}]{{2,}}", text):
            return students
        # A name of one word could be any word.
        return {s for s in students if len(re.findall(r"\w+", self._roster[s].name)) > 1}


def _under(index: Index, keys: list[str]) -> set[str]:
    return set().union(*(index.get(key, ()) for key in keys))


def _stem(file_name: str) -> str:
    name = unicodedata.normalize("NFKC", file_name[:MAX_NAME_LENGTH])
    return SUFFIX.sub("", NOTEBOOK.sub("", name)).casefold()


def _runs(text: str) -> Iterator[tuple[int, int]]:
    words = list(_WORD.finditer(text))
    for index, first in enumerate(words):
        for last in words[index : index + MAX_WORDS]:
            yield first.start(), last.end()


def _orders(name: str) -> list[str]:
    """A name that is not divided into first and last can begin at any of its words."""
    words = [key for key in map(heading_key, re.split(r"[\s,_]+", name)) if key]
    return ["".join(words[start:] + words[:start]) for start in range(len(words))]


def _unaccented(name: str) -> list[str]:
    """Müller is typed as Muller or as Mueller."""
    spellings = (each.translate(_STROKES) for each in (name, name.translate(_UMLAUTS)))
    return [re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", s)) for s in spellings]
