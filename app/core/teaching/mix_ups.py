"""Tells which expected IDs may serve as labels, from blind readings of a run of pieces.

Tracking goes wrong in runs, such as one piece behind. The ID on a piece is then a neighbour's.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from enum import Enum, auto

from app.core.id_format import plain
from app.core.results import Reading

_NEIGHBOURS = 3  # on each side
_LEAST_LIKENESS = 0.7  # of a reading with the expected ID, to be a misreading of it
_SURE_CHARACTER = 0.9


class Worth(Enum):
    """Of an expected ID, as a label."""

    TEACHES = auto()
    UNKNOWN = auto()  # too little was read to tell
    MIX_UP = auto()


@dataclass(frozen=True)
class TrackedPiece:
    expected: str
    reading: Reading | None
    mismatch: bool = False  # the reader is sure of another ID

    @property
    def text(self) -> str:
        return self.reading.text if self.reading else ""

    @property
    def agrees(self) -> bool:
        return plain(self.text) == plain(self.expected)

    def likeness(self, code: str) -> float:
        return SequenceMatcher(None, plain(self.text), plain(code)).ratio()


def worth_of(run: Sequence[TrackedPiece], classes: Sequence[str]) -> list[Worth]:
    """The pieces are in the order in which they passed. `classes` are those that the reader has."""
    alone = [_alone(piece, _neighbours(run, at), classes) for at, piece in enumerate(run)]

    def in_its_run(at: int) -> Worth:
        piece, beside = run[at], [near for near in (at - 1, at + 1) if 0 <= near < len(run)]
        if piece.agrees or alone[at] is Worth.MIX_UP:
            return alone[at]
        if alone[at] is Worth.UNKNOWN and Worth.MIX_UP in (alone[near] for near in beside):
            return Worth.MIX_UP
        # Tracking that slips gives one ID twice.
        twice = any(plain(run[near].expected) == plain(piece.expected) for near in beside)
        near_one = Worth.MIX_UP in alone[max(0, at - _NEIGHBOURS) : at + 1 + _NEIGHBOURS]
        return Worth.UNKNOWN if twice or near_one else alone[at]

    return list(map(in_its_run, range(len(run))))


def _neighbours(run: Sequence[TrackedPiece], at: int) -> set[str]:
    near = run[max(0, at - _NEIGHBOURS) : at + 1 + _NEIGHBOURS]
    return {plain(piece.expected) for piece in near} - {plain(run[at].expected)}


def _alone(piece: TrackedPiece, neighbours: set[str], classes: Sequence[str]) -> Worth:
    if piece.agrees:
        return Worth.TEACHES
    own, other = piece.likeness(piece.expected), max(map(piece.likeness, neighbours), default=0)
    if piece.mismatch or (other > own and other >= _LEAST_LIKENESS):
        return Worth.MIX_UP
    misread = own >= _LEAST_LIKENESS and own > other and not _contradicts(piece, classes)
    return Worth.TEACHES if misread else Worth.UNKNOWN


def _contradicts(piece: TrackedPiece, classes: Sequence[str]) -> bool:
    """With a sure character that the ID lacks. One in an unlearned letter's place says nothing."""
    assert piece.reading
    code, characters = plain(piece.expected), piece.reading.characters
    changes = SequenceMatcher(None, plain(piece.reading.text), code).get_opcodes()
    return any(
        character.confidence >= _SURE_CHARACTER
        for change, start, end, first, last in changes
        if change != "equal" and set(code[first:last]) <= set(classes)
        for character in characters[start:end]
    )
