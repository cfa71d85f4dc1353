"""Moodle's grading worksheet, known by its shape in whatever language it is."""

import re
import unicodedata
from collections.abc import Sequence

from kinelab_grader.classroom._intake.headings import MOODLE_TIME, PARTICIPANT, meaning

# "Participant 11" or "参与者11". An ID such as s11 has fewer letters.
_PARTICIPANT = re.compile(r"(\D{6,}|\D*[^\x00-\x7f]\D*)[1-9]\d*")
_QUALIFIED = re.compile(r"(.+?)\s*\(.+\)")
_EMAIL = re.compile(r"[^@\s]+@[^@\s]+\.\w+")


def in_english(header: list[str], below: Sequence[list[str]]) -> list[str]:
    """A worksheet's header with the columns that matter named in English. Any other, as it is."""
    meanings = list(map(meaning, header))
    time = meanings.index(MOODLE_TIME) if MOODLE_TIME in meanings else _first_of_pair(header)
    if time is None:
        return header
    # Totals and remarks are not participants.
    rows = [row for row in below if sum(map(bool, row)) > 2 and row != header]
    columns = [[row[i] for row in rows if i < len(row) and row[i]] for i in range(len(header))]
    # The order of the columns is evidence only while it is Moodle's own.
    places = range(len(header)) if MOODLE_TIME in meanings else [0]
    numbered = [i for i in places if meanings[i] in ("", PARTICIPANT) and _are_numbered(columns[i])]
    if not numbered:
        return header
    first = next((i for i in numbered if header[i].upper() == "ID" or meanings[i]), numbered[0])
    if first and not (header[first].upper() == "ID" or meanings[first]):
        return header
    names = {first: PARTICIPANT, time: MOODLE_TIME}
    for index, cells in enumerate(columns):
        if "Email" not in meanings and cells and all(map(_EMAIL.fullmatch, cells)):
            names.setdefault(index, header[index] if meanings[index] else "Email address")
    if first == 0 and "Full name" not in meanings and not meanings[1]:
        names.setdefault(1, "Full name")
    return [names.get(index, heading) for index, heading in enumerate(header)]


def _first_of_pair(header: list[str]) -> int | None:
    """Two headings read "Last modified (...)": the submission's, and later the grade's."""
    found = [_QUALIFIED.fullmatch(unicodedata.normalize("NFKC", heading)) for heading in header]
    stems = [each[1] if each else "" for each in found]
    pairs = [index for index, stem in enumerate(stems) if stem and stems.count(stem) == 2]
    return pairs[0] if len(pairs) == 2 else None


def _are_numbered(cells: list[str]) -> bool:
    words = {found[1] if (found := _PARTICIPANT.fullmatch(cell)) else "" for cell in cells}
    return len(words) == 1 and "" not in words
