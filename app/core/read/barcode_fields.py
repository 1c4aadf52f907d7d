"""Finds the ID in a barcode's content: bare, or after a GS1 or an ANSI MH10 identifier."""

from __future__ import annotations

import re
from collections.abc import Iterator
from enum import IntEnum


class CodeField(IntEnum):
    """The likeliest to be the piece's ID comes first."""

    SERIAL = 0  # or all of the content
    LOT = 1  # such as the heat
    UNNAMED = 2  # a word in content of no known layout


_SERIALS, _LOTS = ("00", "21", "250", "8004"), ("10", "251")
_GS1 = re.compile(r"\(([0-9]{2,4})\)([^(]*)")
_ENVELOPE = "[)>\x1e"  # ISO 15434
_DATA_IDENTIFIER = re.compile(r"[0-9]{0,2}([A-Z])(.+)")
_DATA_FIELDS = {"S": CodeField.SERIAL, "J": CodeField.SERIAL, "T": CodeField.LOT}


def fields_in(text: str, raw: str) -> Iterator[tuple[CodeField, str]]:
    """`text` is as zxing-cpp shows it, with brackets round GS1's identifiers.

    A field that is named as something else, such as a date or a part number, is left out.
    """
    if raw.startswith(_ENVELOPE):
        for record in raw.removeprefix(_ENVELOPE).rstrip("\x04").split("\x1e"):
            kind, *elements = record.split("\x1d")
            for element in elements:
                yield from {"05": _gs1_element, "06": _data_element}.get(kind, _words)(element)
    elif _GS1.match(text):
        for identifier, value in _GS1.findall(text):
            yield from _gs1_element(identifier + value)
    else:
        yield CodeField.SERIAL, text
        for element in raw.split("\x1d"):
            yield from _data_element(element)
            yield from _words(element)


def _gs1_element(element: str) -> Iterator[tuple[CodeField, str]]:
    for field, identifiers in ((CodeField.SERIAL, _SERIALS), (CodeField.LOT, _LOTS)):
        yield from ((field, element[len(own) :]) for own in identifiers if element.startswith(own))
    if element.startswith("9"):  # a company's own use
        yield CodeField.UNNAMED, element[2:]


def _data_element(element: str) -> Iterator[tuple[CodeField, str]]:
    if (found := _DATA_IDENTIFIER.fullmatch(element)) and found[1] in _DATA_FIELDS:
        yield _DATA_FIELDS[found[1]], found[2]


def _words(element: str) -> Iterator[tuple[CodeField, str]]:
    """As in "ID: 6142758", SN6142758 or a web address."""
    words = {*re.findall("[0-9A-Za-z]+", element), *re.split("[:;,=|&\r\n\t]", element)}
    words |= {re.sub("^[A-Za-z]{2,}", "", word) for word in words}
    yield from ((CodeField.UNNAMED, word) for word in sorted(words))
