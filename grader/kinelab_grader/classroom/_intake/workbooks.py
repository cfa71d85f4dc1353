"""The sheets of an Excel workbook, old or new, as rows of text."""

import io
import re
import warnings
from collections.abc import Iterator
from datetime import datetime, time
from typing import Any
from zipfile import ZipFile

from kinelab_grader._errors import KinelabError

MAX_UNPACKED_MEGABYTES = 200
MAX_ROWS = 20_000
MAX_COLUMNS = 500
Rows = list[list[str]]


def xlsx_sheets(raw: bytes, name: str) -> list[Rows]:
    from openpyxl import load_workbook

    try:
        with ZipFile(io.BytesIO(raw)) as archive:
            if sum(each.file_size for each in archive.infolist()) > MAX_UNPACKED_MEGABYTES * 1e6:
                raise ValueError(f"it unpacks to more than {MAX_UNPACKED_MEGABYTES} MB")
            if "content.xml" in archive.namelist():
                raise ValueError("it is an OpenDocument file. Save it as .xlsx or CSV.")
        with warnings.catch_warnings(action="ignore"):  # of styles, which do not matter here
            book = load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
            return [list(_xlsx_rows(s)) for s in book.worksheets if s.sheet_state == "visible"]
    except Exception as error:  # openpyxl raises many kinds
        raise KinelabError(f"{name} cannot be read as an .xlsx workbook: {error}") from None


def _xlsx_rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some exporters state a size of one cell
    for number, row in enumerate(sheet.iter_rows()):
        cells = [_cell_text(cell.value, cell.number_format or "") for cell in row[:MAX_COLUMNS]]
        if number < MAX_ROWS or any(cells):
            yield cells


def xls_sheets(raw: bytes, name: str, encoding: str | None) -> list[Rows]:
    import xlrd

    try:
        book = xlrd.open_workbook(
            file_contents=raw,
            logfile=io.StringIO(),
            encoding_override=encoding,
            formatting_info=True,
            ragged_rows=True,
        )
        return [list(_xls_rows(book, sheet)) for sheet in book.sheets() if not sheet.visibility]
    except Exception:  # xlrd raises many kinds
        raise KinelabError(
            f"{name} is a damaged or locked Excel file. Save it as .xlsx or CSV, with no password."
        ) from None


def _xls_rows(book: Any, sheet: Any) -> Iterator[list[str]]:
    import xlrd

    def text(cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code[cell.value])
        if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return str(cell.value)
        is_date = cell.ctype == xlrd.XL_CELL_DATE
        value = xlrd.xldate_as_datetime(cell.value, book.datemode) if is_date else cell.value
        style = book.format_map.get(book.xf_list[cell.xf_index].format_key)
        return _cell_text(value, style.format_str or "" if style else "")

    for number, row in enumerate(sheet.get_rows()):
        cells = list(map(text, row))
        if number < MAX_ROWS or any(cells):
            yield cells


def _cell_text(value: Any, number_format: str) -> str:
    if type(value) in (int, float) and value == int(value):
        if abs(value) >= 1e15:  # a spreadsheet keeps 15 digits
            return f"{value:.14E}"
        padded = re.fullmatch("0+", number_format)
        return str(int(value)).zfill(len(padded[0]) if padded else 0)
    # A day typed with no hour is stored as its midnight.
    if isinstance(value, datetime) and value.time() == time() and "h" not in number_format.lower():
        return str(value.date())
    return "" if value is None else str(value)
