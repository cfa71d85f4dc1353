"""The web pages and Excel 2003 XML that registries save under the name ``.xls``."""

import codecs
import re
from html.parser import HTMLParser

from kinelab_grader.classroom._intake.workbooks import MAX_COLUMNS, MAX_ROWS, Rows

_DECLARED = re.compile(rb"""(?i)<(?:meta[^>]*charset|\?xml[^>]*encoding)\s*=\s*["']?([\w-]+)""")
# Pages name a standard, and hold Windows's extension of it.
_EXTENDED = {"gb2312": "gb18030", "gbk": "gb18030", "euc_kr": "cp949", "big5": "cp950"}
_EXTENDED |= {"shift_jis": "cp932", "iso8859-1": "cp1252"}


def is_markup(text: str) -> bool:
    return text.lstrip("\ufeff \t\r\n").startswith("<") and bool(re.search(r"(?i)[<:]table", text))


def declared_encoding(raw: bytes) -> str | None:
    """The code page that a page states, unless it has since been saved as UTF-8."""
    found = _DECLARED.search(raw[:4000])
    if not found or raw.decode("utf-8", "ignore").encode() == raw:
        return None
    try:
        name = codecs.lookup(found[1].decode()).name
    except LookupError:
        return None
    return None if name.startswith("utf") else _EXTENDED.get(name, name)


def markup_sheets(text: str) -> list[Rows]:
    """A page's tables make one sheet, since a long list is often cut into several."""
    parser = _Cells()
    parser.feed(re.sub(r"(?s)<!\[CDATA\[([^<]*?)\]\]>", r"\1", text))
    parser.close()
    return parser.sheets


class _Cells(HTMLParser):
    """Takes cells as they open, because these files often leave them unclosed."""

    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[Rows] = [[]]
        self._open: int | None = None
        # For each column, the last row that a cell from above covers.
        self._covered: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag, rows = tag.rpartition(":")[2], self.sheets[-1]
        counts = {
            key.rpartition(":")[2]: int(value)
            for key, value in attrs
            if value and re.fullmatch(r"[0-9]{1,6}", value)
        }
        if tag == "worksheet":
            self.sheets.append([])
            self._covered = {}
        elif tag in ("tr", "row") and len(rows) <= MAX_ROWS:
            rows.append([])
            self._open = None
        elif tag in ("td", "th", "cell") and rows and len(rows[-1]) < MAX_COLUMNS:
            self._add_cell(rows[-1], len(rows), counts)
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        elif tag in ("script", "style", "comment"):
            self._open = None

    def _add_cell(self, row: list[str], number: int, counts: dict[str, int]) -> None:
        row += [""] * (min(counts.get("index", 0), MAX_COLUMNS) - 1 - len(row))
        while self._covered.get(len(row), 0) >= number:
            row.append("")
        self._open = len(row)
        width = counts.get("colspan") or counts.get("mergeacross", 0) + 1
        for _ in range(max(1, min(width, MAX_COLUMNS - len(row)))):
            self._covered[len(row)] = number + counts.get("rowspan", 1) - 1
            row.append("")

    def handle_endtag(self, tag: str) -> None:
        if tag.rpartition(":")[2] in ("td", "th", "cell", "tr", "row", "table"):
            self._open = None

    def handle_data(self, data: str) -> None:
        if self._open is not None and self.sheets[-1]:
            self.sheets[-1][-1][self._open] += data
