"""ID formats: the places of an ID, and the characters that each allows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from app.common.messages import Message
from app.core.format_syntax import ALPHABET as ALPHABET
from app.core.format_syntax import SEPARATORS as SEPARATORS
from app.core.format_syntax import Choice, Term, choices_in
from app.core.format_syntax import IdFormatError as IdFormatError

LIKE_AN_ID = 0.8  # of the shortest ID's characters: text with fewer that suit is other text
MAX_LENGTH = 64  # characters
MAX_ALTERNATIVES = 8  # a picture is read once for each
USUAL_SEPARATORS = " -/."  # any ID may have these, and others only if its format does

_SEPARATORS = re.compile(rf"[\s\u2010-\u2015{re.escape(SEPARATORS)}]")


def plain(text: str) -> str:
    """The form in which IDs are compared: upper case, without spaces and other separators."""
    # Only ASCII is folded: str.upper would turn a typed "ß" into "SS".
    return "".join(c.upper() if c.isascii() else c for c in _SEPARATORS.sub("", text))


def foreign_in(text: str) -> Message | None:
    """Names a character from another alphabet, which may look just like one of ours."""
    sign = next((sign for sign in plain(text) if not sign.isascii()), None)
    if sign is None:
        return None
    return Message(
        "its {character} is not a plain Latin letter or digit, but {code} {name}",
        character=sign if sign.isprintable() else "?",
        code=f"U+{ord(sign):04X}",
        name=unicodedata.name(sign, "").title(),
    )


def one_apart(text: str, other: str) -> bool:
    """By one wrong, lost or added character, as the IDs of neighbouring pieces are."""
    short, long = sorted((plain(text), plain(other)), key=len)
    if len(short) == len(long):
        return sum(a != b for a, b in zip(short, long, strict=True)) == 1
    return any(long[:at] + long[at + 1 :] == short for at in range(len(long)))


@dataclass(frozen=True)
class Slot:
    """One place in an ID."""

    allowed: str
    optional: bool = False
    separator: str = ""  # what stands before it; " " is a gap or a new line


class SlotRun:
    """Tells which texts some slots can hold, in a time that only grows with their length.

    Bit n of a state says that the first n slots can hold the text so far.
    """

    def __init__(self, slots: Sequence[Slot]) -> None:
        self._count = len(slots)
        self._optional = sum(slot.optional << at for at, slot in enumerate(slots))
        self._allowing = {
            sign: sum((sign in slot.allowed) << at for at, slot in enumerate(slots))
            for sign in set().union(*(slot.allowed for slot in slots))
        }

    def holds(self, code: str) -> bool:
        return bool(self._states(code)[-1] >> self._count)

    def places(self, code: str) -> list[int]:
        """The slot of each character of a text that it holds: the earliest that will do."""
        places, end = list[int](), self._count
        for sign, state in zip(code[::-1], self._states(code)[-2::-1], strict=True):
            taking = state & self._allowing[sign]
            end = next(
                at for at in range(end) if taking >> at & 1 and self._skipping(2 << at) >> end & 1
            )
            places.append(end)
        return places[::-1]

    def _states(self, code: str) -> list[int]:
        states = [self._skipping(1)]
        for sign in code:
            states.append(self._skipping((states[-1] & self._allowing.get(sign, 0)) << 1))
        return states

    def _skipping(self, state: int) -> int:
        """The sum's carry runs through optional slots that follow each other."""
        return state | ((self._optional + (state & self._optional)) ^ self._optional)


@dataclass(frozen=True)
class IdFormat:
    pattern: str
    slots: tuple[Slot, ...]  # with alternatives, those of the longest
    alternatives: tuple[IdFormat, ...] = ()  # none, or two and more
    # With groups, the slots allow more than the format does: those of (AB|CD) also hold AD.
    grouped: Choice | None = None
    separators: str = USUAL_SEPARATORS

    @classmethod
    def parse(cls, pattern: str) -> IdFormat:
        parsed: list[IdFormat] = []
        for choice in dict.fromkeys(choices_in(pattern)):
            grouped = choice if any(term.choices for term in choice.terms) else None
            signs = USUAL_SEPARATORS + _separators_in(choice)
            for layout in _layouts(choice.terms):
                slots = _slots(layout)
                if all(slot.optional for slot in slots):
                    raise IdFormatError(
                        "the ID format {format!r} allows an empty ID", format=pattern
                    )
                parsed.append(cls(choice.written, slots, (), grouped, signs))
            _check_count(parsed)
        longest = max(parsed, key=lambda alternative: len(alternative.slots))
        return replace(longest, pattern=pattern, alternatives=tuple(parsed) * (len(parsed) > 1))

    @property
    def varies(self) -> bool:
        """In length, so that an ID less a character can be another."""
        return any(slot.optional for body in self.each for slot in body.slots)

    @property
    def shortest(self) -> int:
        return min(sum(not slot.optional for slot in body.slots) for body in self.each)

    @property
    def each(self) -> tuple[IdFormat, ...]:
        """Its alternatives, or itself if it has none."""
        return self.alternatives or (self,)

    def fits(self, text: str) -> bool:
        return self.narrowed_to(text) is not None

    def suiting(self, text: str) -> int:
        """How many of its characters, kept in their order, could stand in an ID."""
        if self.alternatives:
            return max(alternative.suiting(text) for alternative in self.alternatives)
        most = [0] * (len(self.slots) + 1)  # within the first so many slots
        for character in plain(text):
            before = most.copy()
            for at, slot in enumerate(self.slots):
                most[at + 1] = max(
                    most[at], before[at + 1], before[at] + (character in slot.allowed)
                )
        return most[-1]

    def narrowed_to(self, text: str) -> IdFormat | None:
        """The format that allows `text` alone, with this one's gaps; None if it does not fit."""
        if self.alternatives:
            narrowed = (alternative.narrowed_to(text) for alternative in self.alternatives)
            return next(filter(None, narrowed), None)
        code, others = plain(text), set(SEPARATORS).difference(self.separators)
        if len(code) > len(self.slots) or others & set(text) or not self._run.holds(code):
            return None
        if self.grouped and not self.grouped.matches(code):
            return None
        slots = tuple(
            Slot(sign, separator=self.slots[at].separator if count else "")
            for count, (sign, at) in enumerate(zip(code, self.places(code), strict=True))
        )
        written = "".join(slot.separator + slot.allowed for slot in slots)
        return IdFormat(written, slots, separators=self.separators)

    def places(self, code: str) -> list[int]:
        """The slot of each character of a plain ID that fits."""
        return self._run.places(code)

    @cached_property
    def _run(self) -> SlotRun:
        return SlotRun(self.slots)


# One way in which an ID can be laid out. A slot that allows nothing stands for its separator.
_Layout = tuple[Slot, ...]


def _layouts(terms: Iterable[Term]) -> list[_Layout]:
    layouts: list[_Layout] = [()]
    for term in terms:
        layouts = _followed_by(layouts, _repeated(term))
    return layouts


def _repeated(term: Term) -> list[_Layout]:
    if term.separator:
        return [(Slot("", separator=term.separator),)]
    once = [layout for choice in term.choices for layout in _layouts(choice.terms)]
    if all(len(layout) == 1 and layout[0].allowed and not layout[0].optional for layout in once):
        allowed = _any_of(term.allowed, *(slot.allowed for (slot,) in once))  # (A|B) is [AB]
        once = [(Slot(allowed),)]
    # What may be left out gets optional slots, since the judge weighs whether those are empty.
    spare = [tuple(replace(slot, optional=bool(slot.allowed)) for slot in own) for own in once]
    layouts: list[_Layout] = [()]
    for count in range(min(term.most, MAX_LENGTH + 1)):
        layouts = _followed_by(layouts, once if count < term.least else spare)
    return layouts


def _followed_by(firsts: list[_Layout], seconds: list[_Layout]) -> list[_Layout]:
    """Of separators that follow each other, the last counts."""
    return _merged(
        first[: -1 if first and second and not (first[-1].allowed or second[0].allowed) else None]
        + second
        for first in firsts
        for second in seconds
    )


def _merged(layouts: Iterable[_Layout]) -> list[_Layout]:
    """Those with digits, letters and separators in the same places are read as one."""
    alike: dict[object, _Layout] = {}
    for layout in layouts:
        if sum(bool(slot.allowed) for slot in layout) > MAX_LENGTH:
            raise IdFormatError("the ID format allows more than {most} characters", most=MAX_LENGTH)
        kinds = tuple(
            (slot.optional, bool(slot.separator), slot.allowed.isdigit(), slot.allowed.isalpha())
            for slot in layout
        )
        alike[kinds] = tuple(
            replace(slot, allowed=_any_of(slot.allowed, other.allowed))
            for slot, other in zip(alike.get(kinds, layout), layout, strict=True)
        )
        _check_count(list(alike))
    return list(alike.values())


def _any_of(*sets: str) -> str:
    return "".join(sorted(set("".join(sets))))


def _check_count(alternatives: Sequence[object]) -> None:
    if len(alternatives) > MAX_ALTERNATIVES:
        raise IdFormatError(
            "the ID format has more than {most} alternatives", most=MAX_ALTERNATIVES
        )


def _slots(layout: _Layout) -> tuple[Slot, ...]:
    """A separator before the first character or after the last parts nothing."""
    slots, separator = list[Slot](), ""
    for slot in layout:
        if slot.allowed:
            slots.append(replace(slot, separator=separator if slots else ""))
        separator = slot.separator
    return tuple(slots)


def _separators_in(choice: Choice) -> str:
    return "".join(
        term.separator + "".join(map(_separators_in, term.choices)) for term in choice.terms
    )
