"""ID formats: regular expressions of literals, character sets and counted repeats."""

from __future__ import annotations

import re
import string
from dataclasses import dataclass, replace

from app.common.messages import UserError

ALPHABET = string.digits + string.ascii_uppercase
MAX_LENGTH = 64

_SEPARATORS = re.compile(r"[\s\-\u2010-\u2015]")
_TOKEN = re.compile(
    r"(?P<atom>\[[^\]]*\]|\\[d-]|[0-9A-Za-z \-])"
    r"(?:\{(?P<least>[0-9]{1,4})(?:,(?P<most>[0-9]{1,4}))?\}|(?P<optional>\?))?"
)


class IdFormatError(UserError, ValueError):
    pass


def plain(text: str) -> str:
    """The form in which IDs are compared: upper case, without spaces and hyphens."""
    # Only ASCII is folded: str.upper would turn a typed "ß" into "SS".
    return "".join(c.upper() if c.isascii() else c for c in _SEPARATORS.sub("", text))


def one_apart(one: str, other: str) -> bool:
    """By one wrong, lost or added character, as the IDs of neighbouring pieces are."""
    short, long = sorted((plain(one), plain(other)), key=len)
    if len(short) == len(long):
        return sum(a != b for a, b in zip(short, long, strict=True)) == 1
    return any(long[:at] + long[at + 1 :] == short for at in range(len(long)))


@dataclass(frozen=True)
class Slot:
    """One place in an ID."""

    allowed: str
    optional: bool = False
    separator: str = ""  # what stands before it: "", "-", or " " for a gap or a line break


@dataclass(frozen=True)
class IdFormat:
    pattern: str
    slots: tuple[Slot, ...]

    @classmethod
    def parse(cls, pattern: str) -> IdFormat:
        body = pattern.strip().removeprefix("^").removesuffix("$")
        slots: list[Slot] = []
        separator, position = "", 0
        while position < len(body):
            token = _TOKEN.match(body, position)
            if token is None:
                raise IdFormatError(
                    "cannot use {character!r} in the ID format {format!r}: write only letters, "
                    "digits, sets such as [0-9] and repeats such as {{5}} or {{2,5}}",
                    character=body[position],
                    format=pattern,
                )
            position = token.end()
            if token["atom"] in (" ", "-", "\\-"):
                separator = token["atom"][-1] if slots else ""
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
        return cls(pattern, tuple(slots))

    @property
    def shortest(self) -> int:
        return sum(not slot.optional for slot in self.slots)

    def fits(self, text: str) -> bool:
        return self.narrowed_to(text) is not None

    def narrowed_to(self, text: str) -> IdFormat | None:
        """The format that allows `text` alone, with this one's gaps; None if it does not fit."""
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
        return _matching(re.compile(atom, re.IGNORECASE), atom, pattern)
    except re.error as error:
        raise IdFormatError(
            "{msg} in the ID format {format!r}", msg=error.msg, format=pattern
        ) from error


def _matching(compiled: re.Pattern[str], atom: str, pattern: str) -> str:
    allowed = "".join(compiled.findall(ALPHABET))
    if not allowed:
        raise IdFormatError(
            "the set {atom} allows no letter or digit, in {format!r}", atom=atom, format=pattern
        )
    return allowed
