"""Lines up an expected ID and a reading, character by character."""

from __future__ import annotations

from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest

from app.core.id_format import MAX_LENGTH, plain
from app.core.results import Character, Reading


@dataclass(frozen=True)
class Column:
    expected: str | None
    read: Character | None
    starts_group: bool  # a gap or a line break stands before it

    @property
    def differs(self) -> bool:
        return self.expected != (self.read.text if self.read else None)


def line_up(expected: str | None, reading: Reading | None) -> list[Column]:
    """A dropped or extra character leaves a hole, so that the rest still lines up."""
    wanted = plain(expected or "")[: 2 * MAX_LENGTH]
    characters = reading.characters if reading else ()
    wanted_gaps, read_gaps = _gaps(expected or ""), _gaps(reading.text if reading else "")
    return [
        Column(
            None if left is None else wanted[left],
            None if right is None else characters[right],
            left in wanted_gaps if wanted_gaps else right in read_gaps,
        )
        for left, right in _pairs(wanted, "".join(one.text for one in characters))
    ]


def _pairs(wanted: str, read: str) -> list[tuple[int | None, int | None]]:
    if len(wanted) == len(read):
        return [(at, at) for at in range(len(read))]
    steps = SequenceMatcher(None, wanted, read).get_opcodes()
    return [
        pair
        for _, start, end, read_start, read_end in steps
        for pair in zip_longest(range(start, end), range(read_start, read_end))
    ]


def _gaps(text: str) -> set[int]:
    text = text[: 4 * MAX_LENGTH]
    return {len(plain(text[:at])) for at, one in enumerate(text) if not plain(one)} - {0}
