"""What a kernel sends back for one request, kept within the limits on output."""

import json
from base64 import b64encode
from contextlib import suppress
from typing import Any

from kinelab_grader._runner import setup

EMPTY_INPUTS = 10
MAX_FAILED_IMPORTS = 50


class Reply:
    """Errors and results count however much was printed."""

    def __init__(self) -> None:
        self.content: dict[str, Any] = {"outputs": []}
        self._size = self._printed = self._inputs = 0

    def show(self, data: dict[str, Any]) -> None:
        texts = {
            kind: b64encode(value).decode("ascii") if isinstance(value, bytes) else value
            for kind, value in data.items()
            if isinstance(value, str | bytes)
        }
        self._add({"data": texts}, len(json.dumps(texts)))

    def print(self, stream: str, text: str) -> None:
        kept = text[: max(setup.MAX_TEXT - self._printed, 0)]
        self._printed += len(text)
        outputs = self.content["outputs"]
        if kept and outputs and outputs[-1].get("name") == stream:
            outputs[-1]["text"] += kept
        elif kept:
            self._add({"name": stream, "text": kept}, len(kept))
        if kept != text:
            self.content["cut"] = True

    def _add(self, output: dict[str, Any], size: int) -> None:
        outputs = self.content["outputs"]
        if self._size + size > setup.MAX_CELL_OUTPUT or len(outputs) >= setup.MAX_OUTPUTS:
            self.content["cut"] = True
        else:
            self._size += size
            outputs.append(output)

    def fail(self, error: BaseException) -> None:
        self.content["error_name"] = type(error).__name__[:100]
        with suppress(Exception):
            self.content["error_text"] = str(error)[:300]

    def fail_import(self, text: str, names: str) -> None:
        failed = self.content.setdefault("failed_imports", [])
        if [text[:300], names] not in failed and len(failed) < MAX_FAILED_IMPORTS:
            failed.append([text[:300], names])
            self.print("stderr", f"{setup.FAILED_IMPORT}{text[:300]}\n")

    def input(self) -> str:
        """As if Enter were pressed, so that the rest of the cell runs; but not for ever."""
        self.content["asked"] = True
        self._inputs += 1
        if self._inputs > EMPTY_INPUTS:
            raise EOFError("nobody is there to type while a notebook is graded")
        return ""
