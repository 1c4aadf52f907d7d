"""The sheets of an XLSX workbook as rows of text."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from app.common.messages import Message
from app.services.inputs.cells import Continued, NumberedCells
from app.services.support.errors import ServiceError

MAX_UNPACKED_BYTES = 500_000_000
_EXACT_DIGITS = 15
_UNREADABLE = Message("not an XLSX workbook, or a truncated or damaged one")
_OTHER_KINDS = {  # by a file in the archive
    "mimetype": Message("an OpenDocument file (.ods)"),
    "content.xml": Message("an OpenDocument file (.ods)"),
    "xl/workbook.bin": Message("a binary workbook (.xlsb)"),
    "Index/Document.iwa": Message("a Numbers file"),
    "word/document.xml": Message("a Word document"),
}
_MERGED = re.compile(rb"""mergeCell\s+ref=["']([A-Z]+)(\d+):[A-Z]+(\d+)""")

# It warns of every style and extension that it does not keep.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


def sheets(content: bytes) -> Iterator[tuple[str, Iterator[NumberedCells]]]:
    """The name and non-blank rows of each visible sheet, starting with the one that was open."""
    book = _opened(content, values=True)
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        if sheet.sheet_state == "visible":
            yield sheet.title, _rows(sheet, content)


def _opened(content: bytes, *, values: bool) -> Any:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            other = _other_kind(archive)
            size = sum(member.file_size for member in archive.infolist())
        if not other and size <= MAX_UNPACKED_BYTES:
            return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values)
    except Exception as error:  # openpyxl passes on whatever its parsers raise.
        raise ServiceError(_UNREADABLE) from error
    if other:
        raise ServiceError("{kind} cannot be read; save the table as XLSX or CSV", kind=other)
    raise ServiceError(
        "the workbook unpacks to more than the limit of {most} MB", most=MAX_UNPACKED_BYTES // 10**6
    )


def _other_kind(archive: zipfile.ZipFile) -> str | None:
    names = set(archive.namelist())
    other = next((kind for name, kind in _OTHER_KINDS.items() if name in names), None)
    return other or (None if "[Content_Types].xml" in names else Message("a ZIP archive"))


def _merged(sheet: Any) -> dict[int, list[tuple[int, int]]]:
    """For each row, the column and last row of the merged cells that start in it."""
    merged = defaultdict(list)
    with sheet._get_source() as source:  # a sheet that is read as a stream does not list them
        for column, first, last in _MERGED.findall(source.read()):
            merged[int(first)].append((column_index_from_string(column.decode()) - 1, int(last)))
    return merged


def _rows(sheet: Any, content: bytes) -> Iterator[NumberedCells]:
    # Only a second view of the sheet tells an empty cell from a formula with no stored result.
    formulas = _opened(content, values=False)[sheet.title]
    # Some programs record a smaller size than the sheet has.
    sheet.reset_dimensions()
    formulas.reset_dimensions()
    try:
        merged, continued = _merged(sheet), dict[int, tuple[int, str]]()
        for number, (cells, sources) in enumerate(zip(sheet, formulas, strict=True), start=1):
            texts = [_text(cell, source) for cell, source in zip(cells, sources, strict=True)]
            if any(texts):
                continued = {at: merge for at, merge in continued.items() if number <= merge[0]}
                for at, (_, text) in continued.items():
                    texts += [""] * (at + 1 - len(texts))
                    texts[at] = texts[at] or Continued(text)
                for at, last in merged.get(number, ()):
                    continued[at] = last, "".join(texts[at : at + 1])
                yield number, texts
    except Exception as error:
        raise ServiceError(_UNREADABLE) from error


def _text(cell: Any, source: Any) -> str:
    """Where the spreadsheet has changed what was typed, the text shows it and fits no ID."""
    value = cell.value
    if value is None:
        return "#FORMULA!" if source.data_type == "f" and cell.data_type == "n" else ""
    if isinstance(value, datetime.datetime) and value.time() != datetime.time():
        return f"{value:%Y/%m/%d %H:%M:%S}"
    if isinstance(value, datetime.date):
        return f"{value:%Y/%m/%d}"
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value, cell.number_format or "")
    return str(value)


def _number(value: float, number_format: str) -> str:
    if abs(value) >= 10**_EXACT_DIGITS or "E+" in number_format.upper():
        return f"{value:.5E}"
    if value != int(value):
        return str(value)
    # A format such as 00000 or 000-00 is how a sheet keeps leading zeros on a number.
    padded = re.fullmatch(r'[0 \\"-]+', number_format)
    return str(int(value)).zfill(number_format.count("0") if padded else 0)
