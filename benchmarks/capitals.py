"""Sheets of capitals in random order, and how well the masks find them."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw

from app.core.geometry import Box, Pixels
from app.core.methods.masks.finding import Hit
from benchmarks.printing import font_of_height

# Type is set this many pixels high and then reduced, so letters fall between pixels.
_MASTER = 96
_PITCH, _MARGIN, _LINE = 1.6, 1.3, 40


@dataclass
class Tally:
    printed: Counter[str] = field(default_factory=Counter)
    missed: Counter[str] = field(default_factory=Counter)
    false: Counter[str] = field(default_factory=Counter)

    def add(self, printed: list[Hit], hits: list[Hit]) -> None:
        """A hit is false unless it is the first whose centre lies on a print of its letter."""
        unfound = list(printed)
        for hit in hits:
            own = (one for one in unfound if one.letter == hit.letter)
            found = next((one for one in own if _covers(one.box, hit.box)), None)
            if found is None:
                self.false[hit.letter] += 1
            else:
                unfound.remove(found)
        self.printed.update(one.letter for one in printed)
        self.missed.update(one.letter for one in unfound)

    def rates(self, letter: str) -> tuple[float, float]:
        """Misses for each print of the letter, and false hits for each other letter printed."""
        others = self.printed.total() - self.printed[letter]
        return self.missed[letter] / self.printed[letter], self.false[letter] / others

    def acceptable(self, letter: str) -> bool:
        missed, false = self.rates(letter)
        return missed < 0.1 and false < 0.005


def set_type(
    text: str, font: Path | None, height: float, *, touching: bool = False, stretch: float = 1
) -> tuple[Pixels, list[Hit]]:
    """A grey sheet, and the place of each character on it."""
    lines = [text[at : at + _LINE] for at in range(0, len(text), _LINE)]
    size = (2 * _MARGIN + _PITCH * (len(lines) - 1) + 1, 2 * _MARGIN + 1.6 * len(lines[0]))
    ink = np.zeros([round(side * _MASTER) for side in size], np.uint8)
    placed, widest = [], 0
    for row, line in enumerate(lines):
        top, pen = round((_MARGIN + row * _PITCH) * _MASTER) + row % 4, round(_MARGIN * _MASTER)
        band = ink[top - _MASTER // 4 :][: _MASTER * 3 // 2]
        for number, character in enumerate(line):
            glyph, bearing, advance = _glyph(character, font)
            left = _touching(band, glyph, pen) if touching and number else pen + bearing
            band[:, left : left + glyph.shape[1]] |= glyph
            placed.append((character, left, top, glyph.shape[1]))
            pen = left - bearing + advance
        widest = max(widest, pen)
    ink = ink[:, : widest + round(_MARGIN * _MASTER)]
    down, across = height / _MASTER, stretch * height / _MASTER
    grey = ~cv2.resize(ink, None, fx=across, fy=down, interpolation=cv2.INTER_AREA)
    return grey, [
        Hit(character, Box(left * across, top * down, width * across, height))
        for character, left, top, width in placed
    ]


def _covers(printed: Box, hit: Box) -> bool:
    # A sans-serif I is hardly wider than the rounding of a hit's place.
    width = max(printed.width, printed.height / 3)
    return Box.centred(*printed.centre, width, printed.height).contains(hit.centre)


@cache
def _glyph(character: str, path: Path | None) -> tuple[Pixels, int, int]:
    """Its picture, its left side bearing and its advance."""
    font = font_of_height(path, _MASTER)
    picture = Image.new("L", (3 * _MASTER, _MASTER * 3 // 2))
    ImageDraw.Draw(picture).text((_MASTER, _MASTER * 5 // 4), character, 255, font, "ls")
    left, _, right, _ = picture.getbbox() or (0, 0, 1, 0)
    return np.array(picture)[:, left:right], left - _MASTER, round(font.getlength(character))


def _touching(band: Pixels, glyph: Pixels, pen: int) -> int:
    """Where the glyph's ink meets the ink before it, or it tucks a fifth of its height under."""
    before, own = band[:, max(0, pen - 2 * _MASTER) : pen + _MASTER] > 127, glyph > 127
    ends = pen + _MASTER - before[:, ::-1].argmax(axis=1)
    both = before.any(axis=1) & own.any(axis=1)
    meeting = (ends - own.argmax(axis=1))[both].max(initial=0) - 2
    return int(max(meeting, ends[before.any(axis=1)].max() - _MASTER // 5))
