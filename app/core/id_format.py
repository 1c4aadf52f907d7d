"""ID formats: regular expressions of literals, sets, counted repeats and alternatives."""

from __future__ import annotations

import re
import string
from dataclasses import dataclass, replace

from app.common.messages import UserError

ALPHABET = string.digits + string.ascii_uppercase
LIKE_AN_ID = 0.8  # of the shortest ID's characters: text with fewer that suit is other text
MAX_LENGTH = 64  # characters
MAX_ALTERNATIVES = 8  # a picture is read once for each
SEPARATORS = " -/."

_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015/.]")
_SEPARATOR = re.compile(r"\\?([ /.-])|\[\\?([ /.-])(?:\\?[ /.-])*\]")
_BRACKETED = re.compile(r"\((?:\?:)?([^()]*)\)")
_TOKEN = re.compile(
    r"(?P<atom>\[[^\]]*\]|\\[d/.-]|[0-9A-Za-z /.\-])"
    r"(?:\{(?P<least>[0-9]{1,4})(?:,(?P<most>[0-9]{1,4}))?\}|(?P<optional>\?))?"
)


class IdFormatError(UserError, ValueError):
    pass


def plain(text: str) -> str:
    """The form in which IDs are compared: upper case, without spaces, hyphens, slashes and dots."""
    # Only ASCII is folded: str.upper would turn a typed "ß" into "SS".
    return "".join(c.upper() if c.isascii() else c for c in _SEPARATORS.sub("", text))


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
    separator: str = ""  # what stands before it: "", "-", "/", ".", or " " for a gap or a new line


@dataclass(frozen=True)
class IdFormat:
    pattern: str
    slots: tuple[Slot, ...]  # with alternatives, those of the longest
    alternatives: tuple[IdFormat, ...] = ()  # none, or two and more

    @classmethod
    def parse(cls, pattern: str) -> IdFormat:
        bodies = [_bare(body) for body in _bare(pattern).split("|")]
        if len(bodies) > MAX_ALTERNATIVES:
            raise IdFormatError(
                "the ID format has more than {most} alternatives", most=MAX_ALTERNATIVES
            )
        parsed = [cls(body, cls._slots(body, pattern)) for body in dict.fromkeys(bodies)]
        longest = max(parsed, key=lambda alternative: len(alternative.slots))
        return cls(pattern, longest.slots, tuple(parsed) if len(parsed) > 1 else ())

    @staticmethod
    def _slots(body: str, pattern: str) -> tuple[Slot, ...]:
        slots: list[Slot] = []
        separator, position = "", 0
        while position < len(body):
            token = _TOKEN.match(body, position)
            between = token and _SEPARATOR.fullmatch(token["atom"])
            if token is None or (token["atom"] == "." and _means_any_character(token, separator)):
                raise IdFormatError(
                    "cannot use {character!r} in the ID format {format!r}: write only letters, "
                    "digits, sets such as [0-9] and repeats such as {{5}} or {{2,5}}",
                    character=body[position],
                    format=pattern,
                )
            position = token.end()
            if between:
                separator = (between[1] or between[2]) if slots else ""
                continue
            repeated = _repeat(token, pattern)
            if repeated:
                slots += [replace(repeated[0], separator=separator), *repeated[1:]]
                separator = ""
            if len(slots) > MAX_LENGTH:
                raise IdFormatError(
                    "the ID format allows more than {most} characters", most=MAX_LENGTH
                )
        if all(slot.optional for slot in slots):
            raise IdFormatError("the ID format {format!r} allows an empty ID", format=pattern)
        return tuple(slots)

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
        code = plain(text)
        # For each count of characters used so far, one way to have used them.
        ways: dict[int, tuple[Slot, ...]] = {0: ()}
        for slot in self.slots:
            taken = {
                used + 1: (*way, Slot(code[used], separator=slot.separator))
                for used, way in ways.items()
                if used < len(code) and code[used] in slot.allowed
            }
            ways = {**taken, **ways} if slot.optional else taken
        if len(code) not in ways:
            return None
        slots = ways[len(code)]
        return IdFormat("".join(slot.separator + slot.allowed for slot in slots), slots)


def _bare(pattern: str) -> str:
    body = pattern.strip().removeprefix("^").removesuffix("$")
    return bracketed[1] if (bracketed := _BRACKETED.fullmatch(body)) else body


def _means_any_character(dot: re.Match[str], separator_before: str) -> bool:
    """A dot is a full stop between two characters. Anywhere else it is a slip."""
    at_an_end = dot.start() == 0 or dot.end() == len(dot.string)
    return at_an_end or dot[0] != "." or separator_before == "."


def _repeat(token: re.Match[str], pattern: str) -> list[Slot]:
    least = 0 if token["optional"] else int(token["least"] or 1)
    most = 1 if token["optional"] else int(token["most"] or least)
    if most < least:
        raise IdFormatError(
            "the repeat in {repeat!r} counts down, in the ID format {format!r}",
            repeat=token[0],
            format=pattern,
        )
    allowed = _characters(token["atom"], pattern)
    return [Slot(allowed, optional=count >= least) for count in range(min(most, MAX_LENGTH + 1))]


def _characters(atom: str, pattern: str) -> str:
    if not re.fullmatch(r"\[\^?(\\d|[0-9A-Za-z-])+\]|\\d|[0-9A-Za-z]", atom) or "--" in atom:
        raise IdFormatError(
            "the set {atom} may hold only letters and digits, in {format!r}",
            atom=atom,
            format=pattern,
        )
    try:
        allowed = "".join(re.findall(atom, ALPHABET, re.IGNORECASE))
    except re.error as error:
        raise IdFormatError(
            "{msg} in the ID format {format!r}", msg=error.msg, format=pattern
        ) from error
    if not allowed:
        raise IdFormatError(
            "the set {atom} allows no letter or digit, in {format!r}", atom=atom, format=pattern
        )
    return allowed
