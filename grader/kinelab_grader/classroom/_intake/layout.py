"""Where the files of one attempt go: under safe names, with the notebook at the top."""

import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

from kinelab_grader._files import RESERVED_NAME
from kinelab_grader.classroom._intake.archive import CHECKPOINTS, NOTEBOOK, Entry, Parts
from kinelab_grader.classroom._intake.attempts import FAULTS, TIMESTAMP, Files, fingerprint

MAX_NAME_LENGTH = 60
MAX_LISTED = 10
_BACKUP = re.compile(r"(?i)(?<![a-z])(old|backups?|bak|alt|sicherung)(?![a-z])|备份|旧")
# A student's own files must not pass for the time of handing in, or for what Kinelab found.
_OURS = {TIMESTAMP, FAULTS}


@dataclass(frozen=True)
class Layout:
    """``faults`` keep a mark from being final. ``remarks`` are said when collecting."""

    files: Files
    faults: list[str]
    remarks: list[str]


def lay_out(entries: list[Entry], assignment: str) -> Layout:
    """``entries`` have the student's own paths."""
    refused = [f"{e} was handed in, but not opened, as {e.refusal}." for e in entries if e.refusal]
    faults = []
    kept = [entry for entry in entries if entry.refusal and entry.file]
    remarks = [f"{entry} is kept in submitted/ as it came. Unpack it there." for entry in kept]
    if any(entry.is_notebook and CHECKPOINTS not in entry.parts for entry in entries):
        entries = [entry for entry in entries if CHECKPOINTS not in entry.parts]
    found = [(entry.parts, entry.file) for entry in entries if entry.file]
    notebooks = [(e.parts, fingerprint(e.file)) for e in entries if e.file and e.is_notebook]
    home = _home(notebooks, assignment)
    at_home = {content for parts, content in notebooks if parts[:-1] == home}
    others = [parts for parts, content in notebooks if content not in at_home]
    if home is None:
        faults.append(f"Nothing tells which notebook is to be graded: {_listed(others)}.")
    elif rivals := [parts for parts in others if not _is_backup(parts)]:
        faults.append(f"Also handed in, in another folder, and not graded: {_listed(rivals)}.")
    elif others:
        remarks.append(f"taken for a backup, and not graded: {_listed(others)}.")
    if home and CHECKPOINTS in home:
        faults.append("The only notebook is Jupyter's checkpoint, which may lack the last changes.")
    return Layout(_files(found, home or ()), refused[:MAX_LISTED] + faults, remarks + faults)


def _home(notebooks: list[tuple[Parts, bytes]], assignment: str) -> Parts | None:
    """The folder of the notebook to be graded; ``None`` if two are as likely."""

    def rank(parts: Parts) -> tuple[bool, bool, int]:
        return _is_backup(parts), assignment.casefold() not in parts[-1].casefold(), len(parts)

    best = min((rank(parts) for parts, _ in notebooks), default=None)
    likeliest = [(parts[:-1], content) for parts, content in notebooks if rank(parts) == best]
    homes, contents = {home for home, _ in likeliest}, {content for _, content in likeliest}
    return None if len(homes) > 1 and len(contents) > 1 else min(homes, default=())


def _is_backup(parts: Parts) -> bool:
    return any(map(_BACKUP.search, parts[:-1]))


def _listed(paths: list[Parts]) -> str:
    more = f" and {len(paths) - MAX_LISTED} more" if paths[MAX_LISTED:] else ""
    return ", ".join("/".join(parts) for parts in sorted(paths)[:MAX_LISTED]) + more


def _files(found: list[tuple[Parts, Path]], home: Parts) -> Files:
    files: Files = {}
    taken, folders = set(_OURS), set[str]()
    for parts, path in sorted(found, key=lambda each: (-len(each[0]), each[0])):
        is_at_home = parts[:-1][: len(home)] == home
        *above, name = map(_safe, parts[len(home) :] if is_at_home else parts)
        if not (is_at_home or above) and NOTEBOOK.search(name):
            above = ["other"]
        above = [f"_{each}" if each.casefold() in taken else each for each in above]
        folders |= {"/".join(above[: end + 1]).casefold() for end in range(len(above))}
        while (key := "/".join([*above, name]).casefold()) in taken or key in folders:
            name = f"_{name}"
        taken.add(key)
        files["/".join([*above, name])] = path
    return files


def _safe(name: str) -> str:
    name = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", unicodedata.normalize("NFC", name)).rstrip(". ")
    name = NOTEBOOK.sub(".ipynb", name)[-MAX_NAME_LENGTH:]
    return f"_{name}" if not name or RESERVED_NAME.match(name) else name
