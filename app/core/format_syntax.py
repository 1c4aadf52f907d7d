"""Takes an ID format's regular expression apart, into sets, separators and groups."""

from __future__ import annotations

import re
import string
from dataclasses import dataclass

from app.common.messages import UserError

ALPHABET = string.digits + string.ascii_uppercase
# A question mark is left out, since it stands for a character that is not known.
SEPARATORS = " " + string.punctuation.replace("?", "")
_LONGEST, _DEEPEST = 5000, 10  # a format's characters, and groups within groups

_SIGN = f"[{re.escape(SEPARATORS)}]"
_SEPARATOR = re.compile(
    rf"\\({_SIGN})|(?![][(){{}}|*+^$\\])({_SIGN})|\[(?!\^)\\?(?!\])({_SIGN})(?:(?!\]){_SIGN})*\]"
)
_SET = re.compile(r"\[[^\]]*\]|\\d|[0-9A-Za-z]")
_OPENING = re.compile(r"\((?:\?:|\?P?<\w+>)?")
_REPEAT = re.compile(r"\{([0-9]{1,4})(?:,([0-9]{1,4}))?\}|\?")


class IdFormatError(UserError, ValueError):
    pass


@dataclass(frozen=True)
class Term:
    """A set of characters, a separator or a group, and how often it stands."""

    allowed: str = ""
    separator: str = ""
    choices: tuple[Choice, ...] = ()
    least: int = 1
    most: int = 1


@dataclass(frozen=True)
class Choice:
    """The whole format, or what stands between two bars."""

    written: str
    terms: tuple[Term, ...]

    def matches(self, code: str) -> bool:
        """`code` has no separators."""
        return len(code) in self._ends(code, {0})

    def _ends(self, code: str, starts: set[int]) -> set[int]:
        for term in (term for term in self.terms if not term.separator):
            ends = set(starts) if term.least == 0 else set[int]()
            # No repeat can take more characters than there are.
            for count in range(1, min(term.most, term.least + len(code)) + 1):
                after = {at + 1 for at in starts if at < len(code) and code[at] in term.allowed}
                after = after.union(*(choice._ends(code, starts) for choice in term.choices))
                settled, starts = after == starts, after
                if count >= term.least or settled:
                    ends |= starts
                if settled:
                    break
            starts = ends
        return starts


def choices_in(pattern: str) -> tuple[Choice, ...]:
    """Raises IdFormatError."""
    if len(pattern) > _LONGEST:
        raise IdFormatError("the ID format is longer than {most:,} signs", most=_LONGEST)
    body = pattern.strip()
    choices, end = _choices(body, 0, 0)
    if end < len(body):
        raise _unusable(body, end)
    while len(choices) == 1 and len(terms := choices[0].terms) == 1:
        if not terms[0].choices or (terms[0].least, terms[0].most) != (1, 1):
            break
        choices = terms[0].choices
    return choices


def _choices(pattern: str, at: int, depth: int) -> tuple[tuple[Choice, ...], int]:
    """Up to a closing bracket or the end, whose place is given too."""
    choices = []
    while True:
        while pattern.startswith(("^", " ^"), at):
            at += 1
        start, terms = at, list[Term]()
        while at < len(pattern) and pattern[at] not in "|)$":
            term, at = _term(pattern, at, depth)
            terms.append(term)
        choices.append(Choice(pattern[start:at].strip(), tuple(terms)))
        while pattern.startswith(("$", " "), at):
            at += 1
        if not pattern.startswith("|", at):
            return tuple(choices), at
        at += 1


def _term(pattern: str, at: int, depth: int) -> tuple[Term, int]:
    allowed, separator, choices = "", "", tuple[Choice, ...]()
    if found := _SEPARATOR.match(pattern, at):
        separator, end = found[1] or found[2] or found[3], found.end()
    elif found := _SET.match(pattern, at):
        allowed, end = _characters(found[0], pattern), found.end()
    elif depth < _DEEPEST and (found := _OPENING.match(pattern, at)):
        choices, end = _choices(pattern, found.end(), depth + 1)
        if not pattern.startswith(")", end):
            raise IdFormatError(
                "a bracket is not closed in the ID format {format!r}", format=pattern
            )
        end += 1
    else:
        raise _unusable(pattern, at)
    repeat = _REPEAT.match(pattern, end)
    # A dot is a full stop between two characters. Anywhere else it is a slip.
    at_an_end = pattern[:at][-1:] in "^|." or pattern[end : end + 1] in "$|"
    if pattern[at] == "." and (repeat or at_an_end):
        raise _unusable(pattern, at)
    if repeat is None:
        return Term(allowed, separator, choices), end
    least, most = (int(repeat[1]), int(repeat[2] or repeat[1])) if repeat[1] else (0, 1)
    if most < least:
        raise IdFormatError(
            "the repeat in {repeat!r} counts down, in the ID format {format!r}",
            repeat=pattern[at : repeat.end()],
            format=pattern,
        )
    return Term(allowed, separator, choices, least, most), repeat.end()


def _unusable(pattern: str, at: int) -> IdFormatError:
    return IdFormatError(
        "cannot use {character!r} in the ID format {format!r}: write only letters, digits, "
        "separators, sets such as [0-9], groups such as (AB|CD) and repeats such as {{2,5}}",
        character=pattern[at],
        format=pattern,
    )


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
