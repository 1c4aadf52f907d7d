"""The parts of an ID format that can stand on one line: from one of its gaps to another."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, pairwise

import numpy as np

from app.core.geometry import Floats
from app.core.id_format import ALPHABET, IdFormat, Slot, SlotRun
from app.core.read.ctc import COLUMN

# Many letterings draw each pair alike. Unless a place allows both, the format says which it is.
TWINS = ("0", "O"), ("1", "I")


@dataclass(frozen=True, eq=False)
class Part:
    """Its texts spell a twin as the digit, wherever the readers need not tell the two apart."""

    start: int
    end: int
    slots: tuple[Slot, ...]

    @cached_property
    def shortest(self) -> int:
        return sum(not slot.optional for slot in self.slots)

    @cached_property
    def gaps(self) -> set[int]:
        """The numbers of characters after which the format has a gap or a sign."""
        return {
            count
            for at in _breaks(self.slots)[1:-1]
            for count in range(at - sum(self.optional[:at]), at + 1)
        }

    @cached_property
    def fewest_seen(self) -> float:
        """The characters that words must show to be taken for it.

        A word that may be left out must show too, unless a sign joins it to the rest. The
        detector misses a lone character, so its absence proves nothing.
        """
        gaps = (at for at, slot in enumerate(self.slots) if at and slot.separator == " ")
        words = pairwise([0, *gaps, len(self.slots)])
        spare = sum(all(self.optional[start:end]) for start, end in words)
        return self.shortest + spare if spare else self.shortest / 2

    @cached_property
    def allowed(self) -> Floats:
        """(slots, 36): 1 for each character that may stand there, or whose twin may."""
        sets = [self.spelling(slot.allowed) for slot in self.slots]
        alphabet = self.spelling(ALPHABET)
        return np.array([[sign in allowed for sign in alphabet] for allowed in sets], float)

    @cached_property
    def optional(self) -> list[bool]:
        return [slot.optional for slot in self.slots]

    def fits(self, text: str) -> bool:
        return self._run.holds(text)

    def spelling(self, text: str) -> str:
        return text.translate(self._folding)

    def folded(self, steps: Floats) -> Floats:
        """A reader's steps, in this part's spelling."""
        steps = steps.copy()
        for letter, digit in self._folding.items():
            steps[:, COLUMN[chr(digit)]] += steps[:, COLUMN[chr(letter)]]
            steps[:, COLUMN[chr(letter)]] = 0
        return steps

    def written(self, text: str) -> list[tuple[str, str]]:
        """Each character of a text that fits, as the format has it, with what stands before it."""
        slots = (self.slots[at] for at in self._run.places(text))
        return [
            (slot.separator, slot.allowed[self.spelling(slot.allowed).index(character)])
            for slot, character in zip(slots, text, strict=True)
        ]

    @cached_property
    def _folding(self) -> dict[int, int]:
        return {
            ord(letter): ord(digit)
            for digit, letter in TWINS
            if not any(digit in slot.allowed and letter in slot.allowed for slot in self.slots)
        }

    @cached_property
    def _run(self) -> SlotRun:
        return SlotRun([replace(slot, allowed=self.spelling(slot.allowed)) for slot in self.slots])


def parts_of(id_format: IdFormat) -> list[Part]:
    """A word that may be left out stays with the one that a sign joins it to."""
    slots = id_format.slots
    breaks = _breaks(slots)
    spare = [(a, b) for a, b in pairwise(breaks) if all(slot.optional for slot in slots[a:b])]
    joined = {
        at for ends in spare for at in ends if at in breaks[1:-1] and slots[at].separator != " "
    }
    cuts = [at for at in breaks if at not in joined]
    return [Part(start, end, slots[start:end]) for start, end in combinations(cuts, 2)]


def _breaks(slots: tuple[Slot, ...]) -> list[int]:
    """The slots that start a word, and then their count."""
    return [0, *(at for at, slot in enumerate(slots) if at and slot.separator), len(slots)]
