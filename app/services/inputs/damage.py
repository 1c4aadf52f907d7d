"""What a spreadsheet does to IDs and file names that it takes for numbers or dates."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from urllib.parse import unquote

from app.common.messages import Message
from app.core.id_format import IdFormat

_MONTH = "(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]{0,6}"
_DAMAGE = {
    r"\d([.,]\d+E[+-]?|E\+)\d+": Message("turned into scientific notation"),
    r"\d{1,4}[/.]\d\d?[/.]\d{1,4}( .*)?|\d\d?:\d\d(:\d\d)?.*": Message(
        "turned into a date or time"
    ),
    rf"\d\d?[-. ]+{_MONTH}([-. ]+\d+)?|{_MONTH}[-. ]+\d+": Message("turned into a date or time"),
    r"\d+([.,'’]\d+)+": Message("formatted as a number"),
    r"#+|#N/?[AV]|#[A-Z/0]+[!?]": Message("replaced by an error, or by a formula with no result"),
}
_DAMAGE_PATTERNS = [(re.compile(form, re.IGNORECASE), what) for form, what in _DAMAGE.items()]
_MOST_LOST_ZEROS = 12
_SCIENTIFIC = re.compile(r"\d(?:[.,](\d{1,15}))?E\+?\d{1,3}", re.IGNORECASE)
_GROUPED = re.compile(r"\d{1,3}([.,'’ ]\d{3})+")
_NUMBER = re.compile(r"\d{1,40}([.,]\d{1,40})?")
_DATE = re.compile(r"\d{1,4}([-/. :]\d{1,4}){2,5}")


def spreadsheet_damage(text: str, id_format: IdFormat | None = None) -> str | None:
    """What a spreadsheet has done to this ID and how to prevent it, if it shows."""
    if id_format and id_format.fits(text):
        return None
    what = next((what for form, what in _DAMAGE_PATTERNS if form.fullmatch(text)), None)
    if id_format and text.isdecimal():
        padded = ("0" * count + text for count in range(1, _MOST_LOST_ZEROS + 1))
        what = (
            Message("stripped of its leading zeros") if any(map(id_format.fits, padded)) else None
        )
    return what and (
        Message(
            "the ID {text} looks damaged by a spreadsheet ({what}); format the column as text "
            "and enter the ID again",
            text=text,
            what=what,
        )
    )


def traces_in_cell(cell: str) -> Iterator[object]:
    """A `file` cell may stand for any name that has one of these among its `traces_of_name`."""
    if found := _SCIENTIFIC.fullmatch(cell):
        yield len(found[1] or ""), Decimal(cell.replace(",", "."))
    if _GROUPED.fullmatch(cell):
        yield Decimal(re.sub(r"\D", "", cell))
    if "%" in cell:
        yield unquote(cell).replace("\\", "/").rpartition("/")[2].casefold()
    yield from _values(cell)


def traces_of_name(name: str, stem: str) -> Iterator[object]:
    yield from (name.casefold(), stem.casefold(), *_values(stem))
    if _NUMBER.fullmatch(stem) and stem.isdecimal():
        for places in range(16):
            yield places, Decimal(f"{Decimal(stem) + Decimal('0.1'):.{places}E}")  # halves go up


def _values(text: str) -> Iterator[object]:
    if _NUMBER.fullmatch(text):
        yield Decimal(text.replace(",", "."))
    if _DATE.fullmatch(text):  # in any order, and with or without the century
        yield frozenset(int(part) % 2000 for part in re.findall(r"\d+", text)) - {0}
