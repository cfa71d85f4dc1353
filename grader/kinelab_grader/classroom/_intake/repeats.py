"""Knowing an upload that was collected before, though it is now laid out another way.

An earlier version, or one without bsdtar, kept a RAR as it came and named some files differently.
So files are compared by content, and a file counts as kept if an archive around it was.
"""

from dataclasses import dataclass, replace
from functools import cache

from kinelab_grader.classroom._intake.archive import CHECKPOINTS, Entry
from kinelab_grader.classroom._intake.attempts import Attempt, Files, History, fingerprint


@dataclass(frozen=True)
class Repeat:
    """``more`` are the upload's files that no attempt has. None of them is a notebook."""

    attempt: Attempt
    more: Files


def find_repeat(
    history: History, attempt: Attempt, files: Files, entries: list[Entry]
) -> Repeat | None:
    """The kept attempt that stands for this upload.

    ``None`` also where the new layout has more to give, and displaces no mended or later work.
    """
    if not history.attempts or history.find(attempt) is not None:
        return None
    content_of = cache(fingerprint)
    forms = {e: set(map(content_of, (e.file, *e.archives))) for e in entries if e.file}
    offered = set[bytes]().union(*forms.values())
    # The first release kept neither checkpoints nor zips that it could not open.
    needed = [
        e for e in forms if CHECKPOINTS not in e.parts and not e.parts[-1].lower().endswith(".zip")
    ]
    stored = list(map(history.files_of, range(len(history.attempts))))
    contents = [set(map(content_of, each.values())) for each in stored]
    apart = set[bytes]().union(
        *(
            each
            for each, old in zip(contents, history.attempts, strict=True)
            if not old.has_notebook
        )
    )
    for index, old in reversed(list(enumerate(history.attempts))):
        kept = contents[index]
        notebooks = {content_of(p) for name, p in stored[index].items() if name.endswith(".ipynb")}
        if (
            not old.is_same(replace(attempt, digest=old.digest))
            or not notebooks <= offered
            or ((kept or needed) and not kept & offered)
            or any(e.may_be_work and not forms[e] & kept for e in needed)
        ):
            continue
        unknown = {e.file for e in needed if not forms[e] & (kept | apart)}
        more = {name: path for name, path in files.items() if path in unknown}
        if any(later.has_notebook for later in history.attempts[index + 1 :]):
            return None if more else Repeat(old, {})
        if history.is_mended or _outline(files) == _outline(stored[index]):
            return Repeat(old, more)
        return None
    return None


def _outline(files: Files) -> set[tuple[bytes, bool]]:
    """Each content, and whether it stands where the notebook to be graded does."""
    return {(fingerprint(p), n.endswith(".ipynb") and "/" not in n) for n, p in files.items()}
