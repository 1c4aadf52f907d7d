"""How much text is read in one picture, over all looks. That bounds its time and memory."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TypeVar

from app.core.locate.text_lines import TextLine
from app.core.reasons import Cause, Reason

MOST_PIECES, MOST_CHARACTERS = 150, 3000
_PITCH, _SHORTEST = 0.7, 4  # a character's width in heights; and characters that a line costs

Piece = TypeVar("Piece")


@dataclass
class Allowance:
    pieces: int = 0  # that have been read
    characters: float = 0
    overdrawn: bool = False  # something was left unread

    def lines(self, lines: Sequence[TextLine]) -> list[TextLine]:
        """The first, as far as it reaches."""
        costs = accumulate(max(_SHORTEST, line.length / line.height / _PITCH) for line in lines)
        paid = [cost for cost in costs if self.characters + cost <= MOST_CHARACTERS]
        self.characters += max(paid, default=0)
        self.overdrawn |= len(paid) < len(lines)
        return list(lines[: len(paid)])

    def groups(self, groups: list[Piece]) -> list[Piece]:
        taken = groups[: MOST_PIECES - self.pieces]
        self.pieces += len(taken)
        self.overdrawn |= len(taken) < len(groups)
        return taken

    @property
    def reason(self) -> Reason | None:
        limits = Reason.of(Cause.TOO_MUCH_TEXT, pieces=MOST_PIECES, characters=MOST_CHARACTERS)
        return limits if self.overdrawn else None
