"""The members of one archive, whatever its kind. None is ever written under its own name."""

import bz2
import gzip
import io
import lzma
import os
import re
import shutil
import stat
import struct
import subprocess
import sys
import tarfile
import unicodedata
import zlib
from collections.abc import Callable, Generator, Iterator
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from pathlib import Path
from threading import Timer
from types import SimpleNamespace
from typing import Any
from zipfile import ZipFile, ZipInfo

MAX_SECONDS = 60
MAX_RAR_HEADERS = 100_000
SUFFIX = re.compile(r"(?i)\.(zipx?|rar|7z|(tar\.)?(gz|bz2|xz|zst)|tar|tgz|tbz2?|txz|alz|egg)$")
_TAR_SUFFIX = re.compile(r"(?i)\.(tar(\.(gz|bz2|xz))?|tgz|tbz2?|txz)$")
_SIGNATURES = {b"PK\x03\x04": "zip", b"Rar!\x1a\x07": "rar", b"7z\xbc\xaf\x27\x1c": "7z"}
_SIGNATURES |= {b"\x1f\x8b": "gz", b"BZh": "bz2", b"\xfd7zXZ": "xz"}
_DECOMPRESSORS: dict[str, Callable[..., Any]] = {"gz": gzip.open, "bz2": bz2.open, "xz": lzma.open}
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


class Budget:
    """Bounds what is decompressed. In all but a zip, that includes the files passed over."""

    def __init__(self, megabytes: float) -> None:
        self._megabytes, self._bytes = megabytes, 0

    def read(self, stream: Any, size: int) -> bytes:
        block: bytes = stream.read(size)
        self._bytes += len(block)
        if self._bytes > self._megabytes * 1e6:
            raise UnreadableError(f"it unpacks to more than {self._megabytes:,} MB")
        return block


def kind_of(path: Path, name: str) -> str:
    """The kind of archive, or empty. The content decides, since students rename files."""
    suffix = SUFFIX.search(name)
    # A .docx or an .xlsx is a zip too.
    if not suffix and "." in name and not name.lower().endswith(".ipynb"):
        return ""
    return _kind_by_content(path) or (suffix[1].lower().rpartition(".")[2] if suffix else "")


def _kind_by_content(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(6)
    return next((kind for mark, kind in _SIGNATURES.items() if start.startswith(mark)), "")


def members(path: Path, name: str, kind: str, budget: Budget) -> Generator[Member, None, None]:
    """Raises ``UnreadableError`` for an archive that cannot be read to its end."""
    try:
        if kind == "zip":
            yield from _zipped(path)
        elif kind not in ("rar", "7z") or _kind_by_content(path) != kind:
            # bsdtar gets nothing else: it would follow a text that lists this computer's files.
            yield from _streamed(path, name, kind, budget)
        elif kind == "rar":
            yield from _from_rar(path, budget)
        else:
            yield from _converted(path, kind, budget)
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


def _streamed(path: Path, name: str, kind: str, budget: Budget) -> Iterator[Member]:
    """A tar, compressed or not, or one compressed file."""
    opened = partial(_DECOMPRESSORS.get(_kind_by_content(path), open), path, "rb")
    with opened() as stream:
        is_tar = stream.read(262).endswith(b"ustar") or _TAR_SUFFIX.search(name)
        stream.seek(0)
        if is_tar:
            yield from _tarred(stream, budget)
        elif _kind_by_content(path):
            yield Member(SUFFIX.sub("", name), 0, opened)
        else:
            raise UnreadableError(f"the .{kind} archive is damaged or of an unsupported kind")


def _tarred(stream: Any, budget: Budget) -> Iterator[Member]:
    metered: Any = SimpleNamespace(read=partial(budget.read, stream))
    with tarfile.open(fileobj=metered, mode="r|", encoding="utf-8") as archive:
        for info in archive:
            if not info.isdir():
                opener = partial(archive.extractfile, info)
                yield Member(name_text(info.name), info.size, opener, not info.isfile())
    while metered.read(1 << 20):  # a checksum comes last
        pass


def find_bsdtar() -> str | None:
    """It reads RAR and 7z, and is the ``tar`` that comes with Windows and macOS."""
    windows = Path(os.environ.get("SYSTEMROOT", "C:/Windows"), "System32", "tar.exe")
    return shutil.which(str(windows) if sys.platform == "win32" else "bsdtar")


def _from_rar(path: Path, budget: Budget) -> Iterator[Member]:
    """bsdtar can give a locked or corrupt file of a RAR as if it were sound."""

    def checked(member: Member) -> io.BytesIO:
        with member.open() as source:
            content = source.read()
        # The rarer BLAKE2 takes the place of a CRC, and is not checked.
        if not {(len(content), zlib.crc32(content)), (len(content), None)} & stated:
            raise UnreadableError("it is damaged")
        return io.BytesIO(content)

    stated = _rar_checksums(path)
    with closing(_converted(path, "rar", budget)) as found:
        for member in found:
            yield replace(member, open=partial(checked, member))


def _rar_checksums(path: Path) -> set[tuple[int, int | None]]:
    """The size and the CRC of each file."""
    import rarfile

    headers = count(1)

    def note_header(_: object) -> None:
        if next(headers) > MAX_RAR_HEADERS:
            raise UnreadableError(f"it holds more than {MAX_RAR_HEADERS:,} files")

    with path.open("rb") as file:
        archive = rarfile.RarFile(file, info_callback=note_header, part_only=True)
    if archive.needs_password():
        raise UnreadableError("it needs a password")
    return {(info.file_size, info.CRC) for info in archive.infolist()}


def _converted(path: Path, kind: str, budget: Budget) -> Generator[Member, None, None]:
    """bsdtar rewrites the archive as a stream of tar, so it writes no file itself."""
    if not (program := find_bsdtar()):
        raise UnreadableError(f"a .{kind} archive needs the program bsdtar, which is not installed")
    command = [program, "-c", "-f", "-", "--format", "pax", f"@{path.resolve()}"]
    quiet = subprocess.DEVNULL
    # In a locale without Unicode, it fails on a Chinese name.
    env = os.environ | {"LC_ALL": "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"}
    with subprocess.Popen(
        command, env=env, stdin=quiet, stdout=subprocess.PIPE, stderr=quiet
    ) as process:
        timer = Timer(MAX_SECONDS, process.kill)
        timer.start()
        is_whole = False
        try:
            with suppress(tarfile.TarError):
                yield from _tarred(process.stdout, budget)
                is_whole = process.wait() == 0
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
