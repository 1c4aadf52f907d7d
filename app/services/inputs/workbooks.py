"""The sheets of an XLSX workbook as rows of text."""

from __future__ import annotations

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Sequence
from typing import Any

import openpyxl

from app.common.messages import Message
from app.services.support.errors import ServiceError

MAX_UNPACKED_BYTES = 500_000_000
_EXACT_DIGITS = 15
_UNREADABLE = Message("not an XLSX workbook, or a truncated or damaged one")

# It warns of every style and extension that it does not keep.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


def sheets(content: bytes) -> Iterator[Iterator[tuple[int, Sequence[str]]]]:
    """Numbered non-blank rows for each visible sheet, starting with the one that was open."""
    book = _opened(content, values=True)
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        if sheet.sheet_state == "visible":
            yield _rows(sheet, content)


def _opened(content: bytes, *, values: bool) -> Any:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) <= MAX_UNPACKED_BYTES:
                return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=values)
    except Exception as error:  # openpyxl passes on whatever its parsers raise.
        raise ServiceError(_UNREADABLE) from error
    raise ServiceError(
        "the workbook unpacks to more than the limit of {most} MB", most=MAX_UNPACKED_BYTES // 10**6
    )


def _rows(sheet: Any, content: bytes) -> Iterator[tuple[int, Sequence[str]]]:
    # Only a second view of the sheet tells an empty cell from a formula with no stored result.
    formulas = _opened(content, values=False)[sheet.title]
    # Some programs record a smaller size than the sheet has.
    sheet.reset_dimensions()
    formulas.reset_dimensions()
    try:
        for number, (cells, sources) in enumerate(zip(sheet, formulas, strict=True), start=1):
            texts = [_text(cell, source) for cell, source in zip(cells, sources, strict=True)]
            if any(texts):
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
