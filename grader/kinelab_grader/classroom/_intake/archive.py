"""The files in a download, with archives opened. No name from one is used as a path here."""

import os
import re
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from kinelab_grader._errors import KinelabError
from kinelab_grader.classroom._intake.members import (
    SUFFIX,
    Budget,
    Member,
    UnreadableError,
    kind_of,
    members,
    name_text,
)

MAX_FILE_MEGABYTES = 50
MAX_STUDENT_ZIP_MEGABYTES = 200
MAX_STUDENT_STREAM_MEGABYTES = 1000
MAX_TOTAL_MEGABYTES = 4000
MAX_ENTRIES = 50_000
MAX_ZIP_ENTRIES = 2000
MAX_DEPTH = 3
MAX_FOLDERS = 40
CHECKPOINTS = ".ipynb_checkpoints"
# Browsers and Notepad add an ending of their own.
NOTEBOOK = re.compile(r"(?i)\.ipynb(\.json|\.txt)?$")
_LITTER = {"__macosx", ".ds_store", "thumbs.db", "desktop.ini", "__pycache__", ".git", ".venv"}
_LITTER |= {"site-packages", ".virtual_documents"}
Parts = tuple[str, ...]


@dataclass(frozen=True)
class Entry:
    """A file and its path in the download, through any archives; or why it is refused.

    An archive that cannot be opened has both, so that the instructor can try it.
    ``archives`` are those within the download that it came out of.
    """

    parts: Parts
    file: Path | None = None
    refusal: str = ""
    archives: tuple[Path, ...] = ()

    def __str__(self) -> str:
        return "/".join(self.parts)

    @property
    def is_notebook(self) -> bool:
        return bool(NOTEBOOK.search(self.parts[-1]))

    @property
    def may_be_work(self) -> bool:
        """A notebook, or an archive that could hold one."""
        return self.is_notebook or bool(self.refusal and SUFFIX.search(self.parts[-1]))


def unpack(source: Path, scratch: Path) -> list[Entry]:
    """Every file of a folder or an archive. What is packed is written into ``scratch``."""
    unpacker, name = _Unpacker(scratch), name_text(source.name)
    if source.is_dir():
        entries = list(unpacker.folder(source))
    elif NOTEBOOK.search(name):
        entries = unpacker.file((name,), source, 0)
    else:
        try:
            entries = list(unpacker.archive((), source, name, kind_of(source, name) or "zip", 1))
        except UnreadableError as error:
            raise KinelabError(
                f"{name} is not a folder or a whole zip file: {error}. "
                "Download it again, or unpack it."
            ) from None
    return _without_checkpoints(entries)


class _TooLargeError(Exception):
    """Of an archive within the download, counting all the archives within it."""


class _Unpacker:
    def __init__(self, scratch: Path) -> None:
        self._files = (scratch / str(number) for number in count())
        self._entries = self._bytes = 0
        self._ceiling: tuple[float, float] | None = None
        self._budget = Budget(0)

    def folder(self, root: Path) -> Iterator[Entry]:
        def parts_of(path: Path) -> Parts:
            return tuple(map(name_text, path.relative_to(root).parts)) or (root.name,)

        closed: list[OSError] = []
        for folder, folders, files in os.walk(root, onerror=closed.append):
            folders[:] = sorted(name for name in folders if not _is_litter((name,)))
            for path in (Path(folder, name) for name in [*sorted(files), *folders]):
                parts = parts_of(path)
                try:
                    if path.is_symlink():
                        yield Entry(parts, refusal="it is a link")
                    elif path.is_file() and not _is_litter(parts):
                        path.open("rb").close()
                        self._count(1, min(path.stat().st_size, _limit(parts) * 1_000_000))
                        yield from self.file(parts, path, 0)
                except OSError as error:
                    yield Entry(parts, refusal=f"it cannot be read ({error.strerror})")
        for fault in closed:
            refusal = f"it cannot be read ({fault.strerror})"
            yield Entry(parts_of(Path(fault.filename)), refusal=refusal)

    def file(self, parts: Parts, path: Path, depth: int) -> list[Entry]:
        if path.stat().st_size > _limit(parts) * 1e6:
            return [Entry(parts, refusal=f"it is larger than {_limit(parts)} MB")]
        if not (kind := kind_of(path, parts[-1])):
            return [Entry(parts, path)]
        if depth >= MAX_DEPTH:
            return [Entry(parts, path, f"archives are nested more than {MAX_DEPTH} deep")]
        if self._ceiling:
            self._bytes -= path.stat().st_size  # what it holds is counted in its place
            return self._inner(parts, path, kind, depth)
        before, self._budget = (self._entries, self._bytes), Budget(MAX_STUDENT_STREAM_MEGABYTES)
        self._ceiling = before[0] + MAX_ZIP_ENTRIES, before[1] + MAX_STUDENT_ZIP_MEGABYTES * 1e6
        try:
            return self._inner(parts, path, kind, depth)
        except _TooLargeError:
            self._entries, self._bytes = before
            limits = f"{MAX_ZIP_ENTRIES:,} files or {MAX_STUDENT_ZIP_MEGABYTES} MB"
            return [Entry(parts, path, f"an archive within a download holds at most {limits}")]
        finally:
            self._ceiling = None

    def _inner(self, parts: Parts, path: Path, kind: str, depth: int) -> list[Entry]:
        try:
            entries = list(self.archive(parts, path, parts[-1], kind, depth + 1))
        except UnreadableError as error:
            return [Entry(parts, path, str(error))]
        entries = [replace(entry, archives=(path, *entry.archives)) for entry in entries]
        return entries or [Entry(parts, path, "the archive is empty")]

    def archive(
        self, outer: Parts, path: Path, name: str, kind: str, depth: int
    ) -> Iterator[Entry]:
        is_damaged = False
        budget = self._budget if outer else Budget(MAX_TOTAL_MEGABYTES)
        with closing(members(path, name, kind, budget)) as found:
            for member in found:
                inner = tuple(p for p in re.split(r"[/\\]", member.name) if p not in ("", "."))
                parts = (*outer, *inner)
                if not inner or _is_litter(inner):
                    continue
                self._count(1, 0)
                if len(inner) > MAX_FOLDERS:
                    yield Entry(
                        parts[:MAX_FOLDERS], refusal=f"it is over {MAX_FOLDERS} folders deep"
                    )
                elif ".." in inner or re.match(r"[/\\]|[A-Za-z]:", member.name):
                    yield Entry(parts, refusal="its path leaves the folder")
                elif member.is_link:
                    yield Entry(parts, refusal="it is a link")
                elif member.size > _limit(parts) * 1e6:
                    yield Entry(parts, refusal=f"it is larger than {_limit(parts)} MB")
                else:
                    try:
                        yield from self.file(parts, self._extract(member, _limit(parts)), depth)
                    except UnreadableError as error:
                        is_damaged = True
                        yield Entry(parts, refusal=str(error))
        if is_damaged and outer:
            yield Entry(outer, path)

    def _extract(self, member: Member, megabytes: int) -> Path:
        """It stops just past the limit, whatever size was stated."""
        self._count(0, member.size)
        path = next(self._files)
        with path.open("wb") as target:
            try:
                with member.open() as source:
                    while target.tell() <= megabytes * 1e6 and (block := source.read(1 << 20)):
                        target.write(block)
            except UnreadableError:
                raise
            except Exception as error:  # each method of compression has errors of its own
                raise UnreadableError(f"it cannot be unpacked ({error})") from None
        self._count(0, path.stat().st_size - member.size)
        return path

    def _count(self, entries: int, size: int) -> None:
        self._entries += entries
        self._bytes += size
        if self._ceiling and (self._entries > self._ceiling[0] or self._bytes > self._ceiling[1]):
            raise _TooLargeError
        if self._entries > MAX_ENTRIES or self._bytes > MAX_TOTAL_MEGABYTES * 1e6:
            raise KinelabError(
                f"The download holds more than {MAX_ENTRIES:,} files or {MAX_TOTAL_MEGABYTES:,} "
                "MB. Nothing was collected: collect it in parts."
            )


def _limit(parts: Parts) -> int:
    return MAX_STUDENT_ZIP_MEGABYTES if SUFFIX.search(parts[-1]) else MAX_FILE_MEGABYTES


def _is_litter(parts: Parts) -> bool:
    return any(part.casefold() in _LITTER or part.startswith(("._", "~$")) for part in parts)


def _without_checkpoints(entries: list[Entry]) -> list[Entry]:
    """Jupyter's own copy of a notebook is kept only in a folder that has no other."""
    notebooks = [e.parts for e in entries if e.is_notebook and CHECKPOINTS not in e.parts]
    served = {parts[:end] for parts in notebooks for end in range(len(parts))}
    return [
        entry
        for entry in entries
        if CHECKPOINTS not in entry.parts
        or (entry.is_notebook and entry.parts[: entry.parts.index(CHECKPOINTS)] not in served)
    ]
