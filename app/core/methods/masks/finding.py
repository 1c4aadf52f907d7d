"""Finds letters: each step's mask is tried everywhere, shifted to the letter's centre and ANDed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np

from app.core.geometry import Box, Pixels
from app.core.methods.masks.alphabet import NOMINAL_HEIGHT, Alphabet, Step
from app.core.methods.masks.mask import Mask
from app.core.methods.pages.ink import despeckle, dilate

# The fixed masks suit text of these heights. Other text is resized.
_SMALLEST, _LARGEST = 21, 25
_WIDER = 1.2  # times as wide as a hit, a letter may hold it as a part


@dataclass(frozen=True)
class Hit:
    letter: str
    box: Box


class MaskPage:
    """Ink made ready for masks. It remembers where each fits, since letters share them."""

    def __init__(self, ink: Pixels, height: float, masks: dict[str, Mask]) -> None:
        ink = despeckle(ink)
        self.zoom = 1.0 if _SMALLEST <= height <= _LARGEST else NOMINAL_HEIGHT / height
        if self.zoom != 1:
            size = [max(1, round(side * self.zoom)) for side in ink.shape[::-1]]
            how = cv2.INTER_AREA if self.zoom < 1 else cv2.INTER_LINEAR
            resized = cv2.resize(ink * np.uint8(255), size, interpolation=how)
            ink = (resized > 110).view(np.uint8)
        # A hairline would slip between a mask's cells.
        self.ink = cv2.dilate(ink, np.ones((2, 2), np.uint8))
        self.height = height * self.zoom
        self._masks = masks
        self._fits: dict[tuple[str, int | None], Pixels] = {}

    def near(self, mask: str, slack: int) -> Pixels:
        """1 where the mask fits within the slack."""
        if (mask, None) not in self._fits:
            self._fits[mask, None] = self._masks[mask].fits(self.ink, self.height)
        if (mask, slack) not in self._fits:
            self._fits[mask, slack] = dilate(self._fits[mask, None], 3, 2 * self.scaled(slack) + 1)
        return self._fits[mask, slack]

    def scaled(self, offset: int) -> int:
        return round(offset * self.height / NOMINAL_HEIGHT)

    def surviving(self, steps: tuple[Step, ...], among: Pixels) -> Pixels:
        """The centres, of those given, at which every step holds."""
        alive = among.copy()
        for step in steps:
            rows, their_rows = _overlap(self.scaled(step.down), alive.shape[0])
            columns, their_columns = _overlap(self.scaled(step.right), alive.shape[1])
            alive[rows, columns] &= self.near(step.mask, step.slack)[their_rows, their_columns]
        return alive


def find_letters(ink: Pixels, height: float, alphabet: Alphabet) -> list[Hit]:
    """Upright capitals that are `height` pixels high, from the left. Hits may overlap."""
    # With this margin, no step of a letter in the picture looks beyond the sheet.
    margin = round(height)
    sheet = MaskPage(np.pad(ink, margin), height, alphabet.masks)
    inside = np.pad(np.ones_like(ink), margin)
    inside = cv2.resize(inside, sheet.ink.shape[::-1], interpolation=cv2.INTER_NEAREST)
    after = cache(lambda shared: sheet.surviving(shared, inside))
    hits = []
    for letter in sorted({form.letter for form in alphabet.forms}):
        forms = [form for form in alphabet.forms if form.letter == letter]
        survivors = [sheet.surviving(form.own, after(form.shared)) for form in forms]
        for rows, columns in _clusters(np.bitwise_or.reduce(survivors), sheet.height / 4):
            best = int(np.argmax([alive[rows, columns].sum() for alive in survivors]))
            x, y = (axis.mean() / sheet.zoom - margin for axis in (columns, rows))
            hits.append(Hit(letter, Box.centred(x, y, forms[best].width * height, height)))
    return sorted(hits, key=lambda hit: hit.box.centre)


def without_parts(hits: list[Hit]) -> list[Hit]:
    """Drops hits that lie in a clearly wider letter, as an I does in an H, or a V in an M."""
    if not hits:
        return []
    xs, ys, widths, heights = np.array(
        [(*hit.box.centre, hit.box.width, hit.box.height) for hit in hits]
    ).T
    return [
        hit
        for hit, x, y, width in zip(hits, xs, ys, widths, strict=True)
        if not np.any(
            (widths > _WIDER * width) & (abs(xs - x) < widths / 2) & (abs(ys - y) < heights / 2)
        )
    ]


def _overlap(shift: int, length: int) -> tuple[slice, slice]:
    start, end = max(0, -shift), max(0, length - max(0, shift))
    return slice(start, end), slice(start + shift, end + shift)


def _clusters(alive: Pixels, reach: float) -> list[tuple[Pixels, Pixels]]:
    """The rows and columns of each group of survivors: one letter leaves several."""
    rows, columns = np.divmod(np.flatnonzero(alive.view(bool)), alive.shape[1])
    if not len(rows):
        return []
    labels = cv2.connectedComponents(dilate(alive, reach, reach))[1][rows, columns]
    return [(rows[labels == label], columns[labels == label]) for label in np.unique(labels)]
