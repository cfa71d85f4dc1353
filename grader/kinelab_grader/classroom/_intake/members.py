"""The members of one archive, whatever its kind. None is ever written under its own name."""

import gzip
import os
import re
import shutil
import stat
import struct
import subprocess
import sys
import tarfile
import unicodedata
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from threading import Timer
from typing import Any
from zipfile import ZipFile, ZipInfo

MAX_SECONDS = 60
SUFFIX = re.compile(r"(?i)\.(zipx?|rar|7z|(tar\.)?(gz|bz2|xz|zst)|tar|tgz|tbz2?|txz|alz|egg)$")
_SIGNATURES = {b"PK\x03\x04": "zip", b"Rar!": "rar", b"7z\xbc\xaf": "7z", b"\x1f\x8b": "gz"}
_UTF8_FLAG = 0x800
_UNICODE_PATH_FIELD = 0x7075


class UnreadableError(Exception):
    """Its text is the cause, as a clause: "it needs a password"."""


@dataclass(frozen=True)
class Member:
    """``size`` is as the archive states it, or 0. Open a member before asking for the next."""

    name: str
    size: int
    open: Callable[[], Any]
    is_link: bool = False


def kind_of(path: Path, name: str) -> str:
    """The kind of archive, or empty. The content decides, since students rename files."""
    suffix = SUFFIX.search(name)
    # A .docx or an .xlsx is a zip too.
    if not suffix and "." in name and not name.lower().endswith(".ipynb"):
        return ""
    with path.open("rb") as file:
        start = file.read(4)
    kinds = (kind for signature, kind in _SIGNATURES.items() if start.startswith(signature))
    return next(kinds, suffix[1].lower().rpartition(".")[2] if suffix else "")


def members(path: Path, name: str, kind: str) -> Generator[Member, None, None]:
    """Raises ``UnreadableError`` for an archive that cannot be read to its end."""
    try:
        if kind == "zip":
            yield from _zipped(path)
        elif tarfile.is_tarfile(path):
            with tarfile.open(path, encoding="utf-8") as archive:
                yield from _tarred(archive)
        elif kind == "gz" and not re.search(r"(?i)\.(tar\.gz|tgz)$", name):
            yield Member(SUFFIX.sub("", name), 0, partial(gzip.open, path))
        elif kind in ("tar", "gz", "tgz"):
            raise UnreadableError("the archive is damaged")
        else:
            yield from _converted(path, kind)
    except UnreadableError:
        raise
    except Exception:  # each format and method of compression has errors of its own
        raise UnreadableError(f"the {'zip' if kind == 'zip' else 'archive'} is damaged") from None


def _zipped(path: Path) -> Iterator[Member]:
    def opened(info: ZipInfo) -> Any:
        if info.flag_bits & 1:
            raise UnreadableError("it needs a password")
        return archive.open(info)

    with ZipFile(path) as archive:
        for info in archive.infolist():
            if not info.filename.endswith(("/", "\\")):
                is_link = stat.S_ISLNK(info.external_attr >> 16)
                yield Member(_zipped_name(info), info.file_size, partial(opened, info), is_link)


def _tarred(archive: tarfile.TarFile) -> Iterator[Member]:
    for info in archive:
        if not info.isdir():
            opener = partial(archive.extractfile, info)
            yield Member(name_text(info.name), info.size, opener, not info.isfile())


def find_bsdtar() -> str | None:
    """It reads RAR and 7z, and is the ``tar`` that comes with Windows and macOS."""
    windows = Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32", "tar.exe")
    return shutil.which(str(windows) if sys.platform == "win32" else "bsdtar")


def _converted(path: Path, kind: str) -> Iterator[Member]:
    """bsdtar rewrites the archive as a stream of tar, so it writes no file itself."""
    if not (program := find_bsdtar()):
        raise UnreadableError(f"a .{kind} archive needs the program bsdtar, which is not installed")
    command = [program, "-c", "-f", "-", "--format", "pax", f"@{path.resolve()}"]
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=subprocess.PIPE, stderr=quiet) as process:
        timer = Timer(MAX_SECONDS, process.kill)
        timer.start()
        is_whole = False
        try:
            with (
                suppress(tarfile.TarError),
                tarfile.open(fileobj=process.stdout, mode="r|", encoding="utf-8") as archive,
            ):
                yield from _tarred(archive)
                process.communicate()
                is_whole = process.returncode == 0
        finally:
            timer.cancel()
            process.kill()
    if not is_whole:
        raise UnreadableError(f"the .{kind} archive is damaged, locked or of a kind bsdtar lacks")


def _zipped_name(info: ZipInfo) -> str:
    if not info.flag_bits & _UTF8_FLAG:
        with suppress(UnicodeError):
            return _unicode_path(info.extra) or _decoded(info.orig_filename.encode("cp437"))
    return info.filename


def _unicode_path(extra: bytes) -> str:
    while len(extra) >= 4:
        kind, size = struct.unpack("<HH", extra[:4])
        if kind == _UNICODE_PATH_FIELD:
            return extra[9 : 4 + size].decode("utf-8")
        extra = extra[4 + size :]
    return ""


def _decoded(raw: bytes) -> str:
    """macOS writes UTF-8 without saying so, Chinese Windows GBK, and Western Windows cp850."""
    with suppress(UnicodeDecodeError):
        return raw.decode("utf-8")
    western = raw.decode("cp850")
    try:
        chinese = raw.decode("gbk")
    except UnicodeDecodeError:
        return western
    # The "ül" of a German name is also a rare character in GBK.
    is_rare = chinese.encode("gb2312", "ignore").isascii()
    is_latin = all(c.isascii() or unicodedata.category(c) in ("Ll", "Lu") for c in western)
    return western if is_rare and is_latin else chinese


def name_text(name: str) -> str:
    """Unpacking on Linux can leave a name in bytes that are not UTF-8."""
    try:
        return _decoded(name.encode("utf-8", "surrogateescape"))
    except UnicodeEncodeError:
        return name.encode("utf-8", "replace").decode("utf-8")
