"""CSV that a spreadsheet opens without changing or running anything in it."""

from __future__ import annotations

import codecs
import csv
import re
from collections.abc import Iterable
from typing import BinaryIO

from app.services.reports.exports.rows import PieceRow

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]")
_MONTHS = "JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC"
# Text that Excel would turn into something else. None of it can hold a quotation mark.
_MISTAKEN = re.compile(
    rf"""
    0\d+ | \d{{12,}}                                # leading zeros; long numbers get rounded
    | [\d.,]+ E [+-]? \d+                           # 12E34
    | \d* [.,] \d* | \d{{1,3}} (\ \d{{3}})+         # 1.50, and 12 345 where a space groups digits
    | \d{{1,4}} ([-/.:] \d{{1,4}}){{1,2}}           # dates and times
    | \d{{1,2}} \  [AP]M?
    | (\d{{1,4}} [-\ ]?)? ({_MONTHS}) [A-Z]{{0,6}} [-\ ]? \d{{1,4}}
    | \d{{1,4}} [-\ ]? ({_MONTHS}) [A-Z]{{0,6}}
    | TRUE | FALSE
    """,
    re.VERBOSE | re.IGNORECASE | re.ASCII,
)
_LONGEST_IN_FORMULA = 255


def for_spreadsheet(text: str) -> str:
    """Most text comes back as it is."""
    if _FORMULA.match(text):
        return f"'{text}"
    if len(text) <= _LONGEST_IN_FORMULA and _MISTAKEN.fullmatch(text):
        return f'="{text}"'
    return text


def write_csv(file: BinaryIO, rows: Iterable[PieceRow], *, raw: bool, semicolons: bool) -> None:
    """`semicolons` is for the Excel of countries that write a decimal comma."""

    def cell(value: object) -> object:
        if isinstance(value, str):
            return value if raw else for_spreadsheet(value)
        return str(value).replace(".", ",") if semicolons and isinstance(value, float) else value

    if not raw:
        file.write(codecs.BOM_UTF8)  # without it, Excel garbles accents
    writer = csv.writer(codecs.getwriter("utf-8")(file), delimiter=";" if semicolons else ",")
    writer.writerow(PieceRow._fields)
    writer.writerows(map(cell, row) for row in rows)
