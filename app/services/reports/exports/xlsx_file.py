"""A workbook, written a row at a time, in which text is never a formula or a number."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any, BinaryIO

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from app.services.reports.exports.rows import PieceRow

# Excel's limit, less the titles. Further pieces go on further sheets.
SHEET_ROWS = 1_048_575

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_LIKE_AN_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_WIDE = dict.fromkeys(("seen_at", "decided_at", "outcome_at", "seen_at_utc"), 22)
_WIDE |= dict.fromkeys(("file", "reason", "note", "outcome_note"), 36)


def write_xlsx(file: BinaryIO, rows: Iterable[PieceRow], about: Sequence[tuple[str, str]]) -> None:
    book = Workbook(write_only=True)
    try:
        sheet = _add_sheet(book)
        for count, row in enumerate(rows):
            if count and count % SHEET_ROWS == 0:
                sheet = _add_sheet(book)
            sheet.append([_cell(sheet, value) for value in row])
        sheet = book.create_sheet("About")
        sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 18, 80
        for pair in about:
            sheet.append([_cell(sheet, text) for text in pair])
        book.save(file)
    except BaseException:
        for sheet in book.worksheets:  # or their temporary files stay until the program ends
            with suppress(Exception):
                sheet.close()
            with suppress(Exception):
                sheet._writer.cleanup()
        raise


def _add_sheet(book: Any) -> Any:
    number = len(book.worksheets) + 1
    sheet = book.create_sheet("Pieces" if number == 1 else f"Pieces {number}")
    titles = [WriteOnlyCell(sheet, name) for name in PieceRow._fields]
    for column, title in enumerate(titles, start=1):
        title.font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(column)].width = _WIDE.get(title.value, 16)
    sheet.freeze_panes = "A2"
    sheet.auto_filter.ref = f"A:{get_column_letter(len(titles))}"
    sheet.append(titles)
    return sheet


def _cell(sheet: Any, value: object) -> object:
    if not isinstance(value, str):
        return value
    text = _LIKE_AN_ESCAPE.sub("_x005F_", _NOT_IN_XML.sub("\ufffd", value))
    if not text.startswith(("=", "#", "+", "-", "@")):
        return text
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "s"
    cell.quotePrefix = True  # so that it stays text when someone edits the cell
    return cell
