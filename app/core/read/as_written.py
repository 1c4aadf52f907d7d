"""What a line says, sign for sign. The readers of IDs see only 36 characters, and skip the rest."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cache
from statistics import mean
from typing import NamedTuple

import cv2
import numpy as np

from app.core.geometry import Floats, Pixels
from app.core.read import ctc
from app.core.read.close_ups import CloseUp
from app.core.read.line_reader import DRAWN_ALIKE, LineReader, all_signs
from app.core.read.rows import WIDE_PITCH, place_of_step, stretched, strip_pose

_SHARE, _TALL_SHARE = 1.5, 1.9  # a strip's height over its characters'; and with room for accents
_SEEN = 0.5  # the chance from which a sign counts
_FOREIGN = 0.05  # and a letter of another alphabet. Under this, scrawled letters would be held
_SAME_LINE = 0.6  # with less in common with the reading, it has not made out the line at all
_UNEVEN = 1.3  # a step over the usual one, from which it has room for a dot
# In pixels: a letter that is looked at alone, the place of its accent, and the least hole in it.
_LETTER_HEIGHT, _ABOVE, _HOLE = 36, np.s_[:10, 10:-10], 20
_GREEK = "ΓΔΞΠΣΦΨΩ"  # the other capitals are drawn as Latin ones are
# What joins more to an ID. A dot or a colon after letters only ends a label, as in "No.482915".
_MORE_AFTER = re.compile(r"( ?[-/_+] ?\w+|[.:,]\w+)+")
_MORE_BEFORE = re.compile(r"(\w+ ?[-/_+] ?|\w*[0-9][.:,])+$")
_DAY, _MONTH = "(0?[1-9]|[12][0-9]|3[01])", "(0?[1-9]|1[0-2])"
_YEAR, _TO = "(19|20)?[0-9]{2}", "[-./,]"
_DATE = f"({_DAY}{_TO}{_MONTH}|{_MONTH}{_TO}{_DAY}){_TO}{_YEAR}|{_YEAR}{_TO}{_MONTH}{_TO}{_DAY}"
_TIME = "([01]?[0-9]|2[0-4])(:[0-5][0-9]|[:.][0-5][0-9][:.][0-5][0-9])"
_DATE_OR_TIME = re.compile(f"({_DATE})({_TIME})?|{_TIME}")


class _Sign(NamedTuple):
    text: str
    place: float
    chance: float


@dataclass(frozen=True)
class Written:
    own: str  # where the reading's characters are
    before: str = ""  # more of the same word
    after: str = ""
    foreign: bool = False

    @property
    def text(self) -> str:
        return self.before + self.own + self.after

    @property
    def says_more(self) -> bool:
        return bool(self.before or self.after or self.foreign)

    @property
    def is_date_or_time(self) -> bool:
        return _DATE_OR_TIME.fullmatch(self.text.replace(" ", "")) is not None


def as_written(reader: LineReader, seen: CloseUp, *, quickly: bool) -> Written:
    """Each look takes as long as all of a quick scan, so none is taken that could show nothing.

    `quickly` skips letters with nothing above them.
    """
    letters = _with_foreign_letters(reader, seen, quickly)
    if letters != seen.text:
        return Written(letters, foreign=True)
    steps = np.sort(np.diff(seen.places))
    uneven = len(steps) > 1 and steps[-1] > _UNEVEN * steps[(len(steps) - 1) // 3]
    worth_a_look = uneven or _is_wide(seen) or _has_ink_beside(seen)
    return _with_signs(reader, seen) if worth_a_look else Written(seen.text)


def _has_ink_beside(seen: CloseUp) -> bool:
    """Like its characters', and where a sign would follow or lead."""
    line, step = seen.line.grown(2 * seen.pitch), 10  # pixels to a character
    grey = seen.cut_grey(line.pose(step / seen.pitch, 1.5 * step / line.height, 1.1 * line.height))
    # A sign ends within the line's height, where an edge or a streak runs on.
    strokes = np.diff(cv2.blur(grey.astype(np.float32), (1, 2)), axis=0)
    own, beside = strokes[:, 2 * step : -2 * step], strokes[:, np.r_[: step + 3, -step - 3 : 0]]
    least = 0.3 * np.ptp(own) if own.size else 0
    return bool(np.ptp(beside, axis=0).max() > least)


def _is_wide(seen: CloseUp) -> bool:
    return seen.pitch > WIDE_PITCH * seen.line.height


def _with_signs(reader: LineReader, seen: CloseUp) -> Written:
    line = seen.line.grown(max(3.5 * seen.line.height, 2.6 * seen.pitch))
    chances = reader.read_untaught(stretched(seen.cut(strip_pose(line, 1.2, _SHARE))))
    signs = [
        _Sign(
            _name(chances[run.start]),
            place_of_step(line, mean(run), len(chances)),
            chances[run].max(),
        )
        for run in ctc.runs(chances)
    ]
    characters = [at for at, sign in enumerate(signs) if sign.text.isalnum()]
    if not characters:
        return Written(seen.text)
    apart = abs(np.subtract.outer(seen.places[[0, -1]], [signs[at].place for at in characters]))
    first, last = (characters[at] for at in apart.argmin(axis=1))
    own = "".join(sign.text for sign in signs[first : last + 1])
    if SequenceMatcher(None, "".join(filter(str.isalnum, own)), seen.text).ratio() < _SAME_LINE:
        return Written(seen.text)
    before = _MORE_BEFORE.search(_spelt(signs[:first]))
    after = _MORE_AFTER.match(_spelt(signs[last + 1 :]))
    return Written(
        own.replace(" ", "") if _is_wide(seen) else own,
        before[0] if before else _in_step(signs[first::-1], seen)[::-1],
        after[0] if after else _in_step(signs[last:], seen),
    )


def _with_foreign_letters(reader: LineReader, seen: CloseUp, quickly: bool) -> str:
    """Its text, with Ä where that was read as A."""
    grounds = {at: _ground(seen, at) for at, sign in enumerate(seen.text) if sign.isalpha()}
    # The recogniser takes Ø for a slashed zero, and that is an O where a letter must stand.
    text = [
        "Ø" if sign == "O" and _holes(grounds[at]) > 1 else sign
        for at, sign in enumerate(seen.text)
    ]
    marked = "L" in text or any(not ground[_ABOVE].all() for ground in grounds.values())
    if not grounds or (quickly and not marked):
        return "".join(text)
    line, (columns, letters) = seen.line.grown(0.9 * seen.line.height), _foreign_letters()
    strip = stretched(seen.cut(strip_pose(line, 1.2, _TALL_SHARE)))
    foreign = reader.read_untaught(strip)[:, columns]
    for step in np.flatnonzero(foreign.sum(axis=1) > _FOREIGN).tolist():
        at = int(abs(seen.places - place_of_step(line, step, len(foreign))).argmin())
        if at in grounds:
            text[at] = letters[foreign[step].argmax()]
    return "".join(text)


def _ground(seen: CloseUp, at: int) -> Pixels:
    """1 where there is no ink, on and round one character."""
    place, height = seen.places[at], seen.line.height
    zoom, line = _LETTER_HEIGHT / height, seen.line.between(place, place).grown(0.6 * height)
    grey = seen.cut_grey(line.pose(zoom, zoom, 1.8 * height))
    light = cv2.threshold(cv2.GaussianBlur(grey, (0, 0), 0.7), 0, 1, cv2.THRESH_OTSU)[1]
    return light if light.mean() > 0.5 else 1 - light


def _holes(ground: Pixels) -> int:
    x, y, width, tall, area = cv2.connectedComponentsWithStats(ground, connectivity=4)[2][1:].T
    inner = (x > 0) & (y > 0) & (x + width < ground.shape[1]) & (y + tall < len(ground))
    return int(np.sum(inner & (area > _HOLE)))


def _name(chances: Floats) -> str:
    name = unicodedata.normalize("NFKC", all_signs()[chances.argmax()])
    name = "-" if unicodedata.category(name[0]) == "Pd" else DRAWN_ALIKE.get(name, name).upper()
    return name if name.isascii() else "?"


def _spelt(signs: Sequence[_Sign]) -> str:
    return "".join(sign.text if sign.chance >= _SEEN or sign.text == " " else "?" for sign in signs)


def _in_step(signs: Sequence[_Sign], seen: CloseUp) -> str:
    """Where characters stand far apart, a gap like theirs ends no word. The first is the ID's."""
    more, last = "", signs[0].place
    for sign in signs[1:] if _is_wide(seen) else ():
        in_step = 0.7 < abs(sign.place - last) / seen.pitch < 1.3
        if in_step and sign.text.isalnum() and sign.chance >= _SEEN:
            more, last = more + sign.text, sign.place
    return more


@cache
def _foreign_letters() -> tuple[list[int], list[str]]:
    """Their places among the recogniser's characters, and their capitals."""
    capitals = (unicodedata.normalize("NFKC", name).upper() for name in all_signs())
    found = {
        at: name
        for at, name in enumerate(capitals)
        if len(name) == 1
        and not (name.isascii() or name in DRAWN_ALIKE)
        and (name in _GREEK or unicodedata.name(name, "").startswith("LATIN"))
    }
    return list(found), list(found.values())
