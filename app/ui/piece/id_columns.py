"""Lines up an expected ID and a reading, character by character."""

from __future__ import annotations

from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest

from app.core.id_format import MAX_LENGTH, plain
from app.core.reasons import Cause, Reason
from app.core.results import Character, Reading

# Below this, a character is drawn as doubtful. It only guides the eye; the profile judges.
DOUBTFUL = 0.9


@dataclass(frozen=True)
class IdColumn:
    expected: str | None
    read: Character | None
    starts_group: bool  # a gap or a line break stands before it
    differs: bool  # never, unless there is both an expected ID and a reading
    doubtful: bool


def line_up(
    expected: str | None, reading: Reading | None, reason: Reason | None = None
) -> list[IdColumn]:
    """A dropped or extra character leaves a hole, so that the rest still lines up."""
    wanted = plain(expected or "")[: 2 * MAX_LENGTH]
    characters = reading.characters if reading else ()
    read = "".join(character.text for character in characters)
    wanted_gaps, read_gaps = _gaps(expected or ""), _gaps(reading.text if reading else "")
    doubted = {at for at, character in enumerate(characters) if character.confidence < DOUBTFUL}
    doubted |= _named_by(reason, read)
    return [
        IdColumn(
            expected=None if left is None else wanted[left],
            read=None if right is None else characters[right],
            starts_group=left in wanted_gaps if wanted_gaps else right in read_gaps,
            differs=bool(expected and reading) and not _agree(wanted, read, left, right),
            doubtful=right in doubted,
        )
        for left, right in _pairs(wanted, read)
    ]


def _named_by(reason: Reason | None, read: str) -> set[int]:
    """The places in the reading that the rejection is about, however confident they look."""
    if reason and reason.cause in (Cause.UNSURE, Cause.ILLEGIBLE):
        return {int(reason.details["position"]) - 1}
    if reason and reason.cause is Cause.ATTEMPTS_DISAGREE:
        return {
            right
            for rival in map(plain, (reason.details["one"], reason.details["other"]))
            for left, right in _pairs(rival, read)
            if right is not None and not _agree(rival, read, left, right)
        }
    return set()


def _agree(wanted: str, read: str, left: int | None, right: int | None) -> bool:
    return left is not None and right is not None and wanted[left] == read[right]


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
    return {len(plain(text[:at])) for at, character in enumerate(text) if not plain(character)} - {
        0
    }
