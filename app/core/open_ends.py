"""Where the ID format would allow one more character, checks that the steel there is bare.

A character lost to scale or glare, or scrawled on by hand, would otherwise leave a shorter ID
that reads well. The pixels are measured too, since the CNN may be blind to just that character.
"""

from __future__ import annotations

from collections.abc import Sequence

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.network import CELL_HEIGHT, CELL_WIDTH, Maps

# The least of each sign that could be a character. All but the first are shares of the paint's.
_CENTRE, _STROKE, _ROUGHNESS, _GLARE = 0.25, 0.52, 0.55, 0.6
_WIDER_THAN_A_STROKE = np.ones((7, 7), np.uint8)
_TALLER_THAN_A_CHARACTER = np.ones((round(2.7 * CHARACTER_HEIGHT), 1), np.uint8)


def clutter(grey: Pixels, maps: Maps, line: Sequence[Box], margin: float | None) -> float:
    """From 1 on, a character could be hidden at an end of `line`.

    `margin` is where the marking's other lines begin, if it has any.
    """
    centres = np.array([box.centre for box in line])
    height = float(np.median([box.height for box in line]))
    pitch = float(np.median(np.diff(centres[:, 0]))) if len(line) > 1 else 0.55 * height
    dark, _, bright = np.median([_levels(grey, box) for box in line], axis=0)
    contrast = max(1.0, bright - dark)
    strokes = _strokes(grey)
    paint = max(1.0, float(np.median([_stroke_in(strokes, box) for box in line])))
    ends = [(centres[-1], pitch)]
    if margin is None or centres[0, 0] > margin + 0.6 * pitch:
        ends.append((centres[0], -pitch))
    signs = []
    for (x, y), step in ends:
        low, middle, high = _levels(grey, Box.centred(x + 1.2 * step, y, 0.8 * pitch, 0.9 * height))
        near = Box.centred(x + 1.35 * step, y, 1.2 * pitch, 1.1 * height)
        further = Box.centred(x + 1.75 * step, y + 0.1 * height, 2.1 * pitch, 1.1 * height)
        signs += [
            _within(maps.centre, near, CELL_WIDTH, CELL_HEIGHT).max() / _CENTRE,
            _stroke_in(strokes, further) / paint / _STROKE,
            (high - low) / contrast / _ROUGHNESS,
            (middle - dark) / contrast / _GLARE,
        ]
    return float(max(signs))


def unread_wheel(grey: Pixels, maps: Maps, line: Sequence[Box], wheels: int) -> float:
    """From 1 on, a counter that ends at the region's right edge has a wheel that was not read."""
    pitch = grey.shape[1] / wheels
    (x, y), height = line[0].centre, line[0].height
    dark, _, bright = np.median([_levels(grey, box) for box in line], axis=0)
    before = Box.centred(x - pitch, y, 0.5 * pitch, height)
    low = _levels(grey, before)[0]
    # Further left lies either the plate, which is light, or a frame, which is evenly dark.
    on_black = low - dark < 0.25 * (bright - dark)
    peak = _within(maps.centre, before, CELL_WIDTH, CELL_HEIGHT).max() / _CENTRE
    return float(max((grey.shape[1] - line[-1].centre[0]) / pitch, peak * on_black))


def _strokes(grey: Pixels) -> Pixels:
    """Thin bright lines, without the long straight ones of a saw or a rim."""
    thin = cv2.morphologyEx(grey, cv2.MORPH_TOPHAT, _WIDER_THAN_A_STROKE)
    widened = cv2.dilate(thin, np.ones((1, 3), np.uint8))
    return cv2.subtract(thin, cv2.morphologyEx(widened, cv2.MORPH_OPEN, _TALLER_THAN_A_CHARACTER))


def _stroke_in(strokes: Pixels, box: Box) -> float:
    """The brightness of a stroke that runs at least half the box's height."""
    rows = np.sort(_within(strokes, box).max(axis=1))
    return float(rows[len(rows) // 2])


def _levels(grey: Pixels, box: Box) -> Floats:
    values = np.sort(_within(grey, box), axis=None).astype(float)
    return values.take([int(share * len(values)) for share in (0.15, 0.5, 0.92)])


def _within(cells: Floats, box: Box, across: int = 1, down: int = 1) -> Floats:
    rows, columns = cells.shape
    left = min(max(round(box.x / across), 0), columns - 1)
    top = min(max(round(box.y / down), 0), rows - 1)
    right, bottom = round((box.x + box.width) / across), round((box.y + box.height) / down)
    return cells[top : max(bottom, top + 1), left : max(right, left + 1)]
