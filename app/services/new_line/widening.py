"""Changes to an ID format, one position at a time. The typed IDs always go on fitting."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from app.core.id_format import ALPHABET, MAX_LENGTH, IdFormat, Slot
from app.services.new_line.notes import Notes
from app.services.profiles.suggestions import DIGITS, EITHER, LETTERS, pattern_of

Slots = tuple[Slot, ...]
Change = Callable[[Slots, int], Iterator[Slots]]  # what to try, in order

_SETS = DIGITS, LETTERS, EITHER, ALPHABET


def changed(notes: Notes, change: Change, alternative: int, place: int) -> Notes:
    each = [id_format.slots for id_format in notes.id_format.each]
    for slots in change(each[alternative], place):
        pattern = pattern_of([*each[:alternative], slots, *each[alternative + 1 :]])
        if all(map(IdFormat.parse(pattern).fits, notes.all_ids)):
            return replace(notes, widened=pattern)
    return notes


def next_set(slots: Slots, place: int) -> Iterator[Slots]:
    """Wider, and after the widest the narrowest again."""
    own = slots[place].allowed
    wider = [alphabet for alphabet in _SETS if set(alphabet) > set(own)]
    for allowed in wider or _SETS:
        yield *slots[:place], replace(slots[place], allowed=allowed), *slots[place + 1 :]


def longer(slots: Slots, _place: int) -> Iterator[Slots]:
    if len(slots) < MAX_LENGTH:
        yield *slots, Slot(slots[-1].allowed, optional=True)


def shorter(slots: Slots, _place: int) -> Iterator[Slots]:
    """Takes back a position that no typed ID uses, or else lets one more be absent."""
    if slots[-1].optional:
        yield slots[:-1]
    needed = [at for at, slot in enumerate(slots) if not slot.optional]
    if len(needed) > 1:
        yield tuple(
            replace(slot, optional=True) if at == needed[-1] else slot
            for at, slot in enumerate(slots)
        )
