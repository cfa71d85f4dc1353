"""Reading the versioned files of a course."""

import codecs
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from kinelab_grader._errors import KinelabError

FORMAT = 1
"""The version of every format that has not changed since the first release."""
SHEET_FORMAT = 2
"""The version of the question sheet, and of the frozen homework that holds one."""
MAX_MEGABYTES = 50


def read_text(path: Path, megabytes: int = MAX_MEGABYTES) -> str:
    """A UTF-8 file, or a UTF-16 one that says so, as Windows editors save them."""
    if path.stat().st_size > megabytes * 1_000_000:
        raise KinelabError(f"{path.name} is larger than {megabytes} MB.")
    raw = path.read_bytes()
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return raw.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise KinelabError(f"{path.name} is not UTF-8 (line {line}). Save it as UTF-8.") from None


def read_json(path: Path, megabytes: int = MAX_MEGABYTES) -> dict[str, Any]:
    """A file that holds one JSON object."""
    try:
        data = json.loads(read_text(path, megabytes))
    except (ValueError, RecursionError) as error:
        raise KinelabError(f"{path.name} is damaged or is another kind of file: {error}") from None
    if not isinstance(data, dict):
        raise KinelabError(f"{path.name} is damaged or is another kind of file.")
    return data


def require_format(data: Mapping[str, Any], what: str, newest: int = FORMAT) -> None:
    """Refuse ``data`` unless its version is one from 1 to ``newest``."""
    version = data.get("format")
    if type(version) is not int or version < 1:
        raise KinelabError(f"{what} must state its version, as format = {newest}.")
    if version > newest:
        raise KinelabError(
            f"{what} is in format {version}, and this Kinelab reads format {newest}. "
            "Upgrade Kinelab."
        )


def read_stored(path: Path, newest: int = FORMAT) -> dict[str, Any]:
    """A versioned JSON file."""
    data = read_json(path)
    require_format(data, path.name, newest)
    return data
