"""Where the ID format would allow one more character, checks that the steel there is bare.

A character lost to scale or glare, or scrawled on by hand, would otherwise leave a shorter ID
that reads well. The pixels are measured too, since the CNN may be blind to just that character.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from statistics import median

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.networks.candidates import PRESENT
from app.core.networks.network import CELL_HEIGHT, CELL_WIDTH, Maps

# The least of each sign that could be a character. All but the first are shares of the paint's.
_CENTRE, _STROKE, _LONE_STROKE, _ROUGHNESS, _GLARE, _SMUDGE = 0.25, 0.4, 0.45, 0.68, 0.6, 0.19
_WIDER_THAN_A_STROKE = np.ones((7, 7), np.uint8)
_WIDER_THAN_FAT_PAINT = np.ones((21, 21), np.uint8)
_TALLER_THAN_A_CHARACTER = np.ones((round(2.7 * CHARACTER_HEIGHT), 1), np.uint8)


class Surroundings:
    """The steel round one line of characters."""

    def __init__(self, grey: Pixels, line: Sequence[Box]) -> None:
        self._grey, self._line = grey, line
        self._height = median(box.height for box in line)
        steps = [after.centre[0] - before.centre[0] for before, after in pairwise(line)]
        self._pitch = median(steps) if steps else 0.55 * self._height
        self._strokes = _strokes(grey)
        paint = median(_stroke_in(self._strokes, box) for box in line)
        self._paint = max(1.0, paint * _fatness(grey, line))

    def clutter(self, maps: Maps, margin: float | None) -> float:
        """From 1 on, a character could be hidden at an end.

        `margin` is where the marking's other lines begin, if it has any.
        """
        dark, _, bright = _usual_levels(self._grey, self._line)
        contrast = max(1.0, bright - dark)
        indented = margin is None or self._line[0].centre[0] > margin + 0.6 * self._pitch
        signs = [self._smudge() / _SMUDGE]
        for side in (1, -1) if indented else (1,):
            low, middle, high = _levels(self._grey, self._beside(1.2 * side, 0, 0.8, 0.9))
            near = self._beside(1.35 * side, 0, 1.2, 1.1)
            further = self._beside(1.8 * side, 0, 1.2, 0.8)
            ink = _within(maps.ink, further, CELL_WIDTH, CELL_HEIGHT).mean()
            # Where the CNN is sure that there is no text, streaks and scale must be plainer.
            heed = min(1.0, 0.4 + 1.5 * ink)
            signs += [
                heed * _within(maps.centre, near, CELL_WIDTH, CELL_HEIGHT).max() / _CENTRE,
                heed * self._stray_stroke(side) / _STROKE,
                heed * (high - low) / contrast / _ROUGHNESS,
                (middle - dark) / contrast / _GLARE,
            ]
            if side == 1:  # where letters are scrawled on, which the CNN may hardly see
                signs.append(min(1.0, 0.55 + 2.5 * ink) * self._lone_stroke() / _LONE_STROKE)
        return float(max(signs))

    def glare(self) -> float:
        """From 1 on, something as bright as paint follows the line, such as a label."""
        dark, _, bright = _usual_levels(self._grey, self._line)
        _, middle, _ = _levels(self._grey, self._beside(1.2, 0, 0.8, 0.9))
        return (middle - dark) / max(1.0, bright - dark) / _GLARE

    def more_paint(self) -> float:
        """From 1 on, a lone stroke or a smudge follows the line.

        Unlike `clutter`, it rests on the pixels alone, and so suits lettering that the CNN lacks.
        """
        return max(self._lone_stroke() / _LONE_STROKE, self._smudge() / _SMUDGE)

    def added_character(self) -> Box | None:
        """Where strokes after the line's end stand, if there are any."""
        if self._stray_stroke(1) < _STROKE:
            return None
        area = self._beside(1.95, 0, 2.5, 1)
        columns = (_within(self._strokes, area).astype(float) ** 4).sum(axis=0) + 1e-9
        x = max(area.x, 0) + np.average(np.arange(len(columns)) + 0.5, weights=columns)
        return Box.centred(x, area.centre[1], 1.2 * self._pitch, self._height)

    def _smudge(self) -> float:
        """Paint wiped over the next character's place. A streak or a sheen goes on beyond it."""
        dark, _, bright = _usual_levels(self._grey, self._line)
        here, after, above, below = (
            _levels(self._grey, self._beside(across, down, 0.7, height))[1]
            for across, down, height in ((1, 0, 0.8), (2.3, 0, 0.8), (1, -0.9, 0.3), (1, 0.9, 0.3))
        )
        return (here - max(dark, after, min(above, below))) / max(1.0, bright - dark)

    def _lone_stroke(self) -> float:
        """A stroke on smooth steel, as a share of the paint. Streaks and scale come in crowds."""
        area = self._beside(1.85, 0.1, 2.3, 1.1)
        values = np.sort(_within(self._strokes, area), axis=None, kind="stable")
        crowd = float(values[len(values) * 3 // 4])
        return (_stroke_in(self._strokes, area) - 1.5 * crowd) / self._paint

    def _stray_stroke(self, side: int) -> float:
        """As a share of the paint, less what the surface shows everywhere."""
        here, *elsewhere = (
            _stroke_in(self._strokes, self._beside(across * side, down, 2.3, 1.1))
            for across, down in ((1.85, 0.1), (-1.9, 0), (-1.9, -1.3), (2.9, -1.4), (-0.1, 1.15))
        )
        return (here - 0.5 * median(elsewhere)) / self._paint

    def _beside(self, across: float, down: float, width: float, height: float) -> Box:
        """In pitches and heights from the line's last character, or leftwards from its first."""
        x, y = self._line[-1 if across > 0 else 0].centre
        pitch, size = self._pitch, self._height
        return Box.centred(x + across * pitch, y + down * size, width * pitch, height * size)


def blot(grey: Pixels, line: Sequence[Box]) -> float:
    """Above 0, one character is a patch of paint or glare without its neighbours' detail."""
    if len(line) < 3:
        return 0.0
    fine, coarse = (
        cv2.GaussianBlur(grey.astype(np.float32), (0, 0), spread) for spread in (0.7, 1.6)
    )
    inner = [box.grown(-0.1 * box.width, -0.1 * box.height) for box in line]
    detail = np.array([np.abs(_within(fine, box) - _within(coarse, box)).mean() for box in inner])
    dark, _, bright = _usual_levels(grey, inner)
    filled = np.array([_levels(grey, box)[0] - dark for box in inner]) / max(1.0, bright - dark)
    return float(np.max(filled - detail / (np.median(detail) + 1e-3)))


def unread_wheel(grey: Pixels, maps: Maps, line: Sequence[Box], wheels: int) -> float:
    """From 1 on, a counter that ends at the region's right edge has a wheel that was not read."""
    pitch = grey.shape[1] / wheels
    (x, y), height = line[0].centre, line[0].height
    dark, _, bright = _usual_levels(grey, line)
    before = Box.centred(x - pitch, y, 0.5 * pitch, height)
    low = _levels(grey, before)[0]
    # Further left lies either the plate, which is light, or a frame, which is evenly dark.
    darkish = dark + 0.25 * (bright - dark)
    on_black = low < darkish
    peak = _within(maps.centre, before, CELL_WIDTH, CELL_HEIGHT).max() / _CENTRE
    thin = cv2.morphologyEx(grey, cv2.MORPH_TOPHAT, np.ones((1, 13), np.uint8))
    stroke = _stroke_in(thin, before) / max(1, np.median([_stroke_in(thin, box) for box in line]))
    # The plate's edge is a stroke too, but nothing black lies beyond it.
    stroke *= _levels(grey, Box.centred(x - 1.45 * pitch, y, 0.3 * pitch, height))[1] < darkish
    unread_last = (grey.shape[1] - line[-1].centre[0]) / pitch
    plain = peak * _CENTRE / PRESENT  # a reflection can make a wheel as light as the plate
    return float(max(unread_last, plain, max(peak, stroke / 0.6) * on_black))


def _strokes(grey: Pixels) -> Pixels:
    """Thin bright lines, without the long straight ones of a saw or a rim."""
    thin = cv2.morphologyEx(grey, cv2.MORPH_TOPHAT, _WIDER_THAN_A_STROKE)
    widened = cv2.dilate(thin, np.ones((1, 3), np.uint8))
    short = cv2.subtract(thin, cv2.morphologyEx(widened, cv2.MORPH_OPEN, _TALLER_THAN_A_CHARACTER))
    # The steel between two dark scratches is thin too, but no brighter than the rest.
    return cv2.min(
        short, cv2.subtract(cv2.GaussianBlur(grey, (0, 0), 0.6), cv2.medianBlur(grey, 11))
    )


def _fatness(grey: Pixels, line: Sequence[Box]) -> float:
    """Above 1, `_strokes` shows too little of the paint, and any scratch would seem as bright."""
    thin, wide = (
        median(_stroke_in(bright, box) for box in line)
        for kernel in (_WIDER_THAN_A_STROKE, _WIDER_THAN_FAT_PAINT)
        for bright in [cv2.morphologyEx(grey, cv2.MORPH_TOPHAT, kernel)]
    )
    return wide / max(1.0, thin) if wide > 1.6 * thin else 1.0


def _stroke_in(strokes: Pixels, box: Box) -> float:
    """The brightness of a stroke that runs at least half the box's height."""
    rows = np.sort(_within(strokes, box).max(axis=1))
    return float(rows[len(rows) // 2])


def _levels(grey: Pixels, box: Box) -> list[float]:
    values = np.sort(_within(grey, box), axis=None, kind="stable")
    return [float(values[int(share * len(values))]) for share in (0.15, 0.5, 0.92)]


def _usual_levels(grey: Pixels, line: Sequence[Box]) -> list[float]:
    return list(map(median, zip(*(_levels(grey, box) for box in line), strict=True)))


def _within(cells: Floats, box: Box, across: int = 1, down: int = 1) -> Floats:
    rows, columns = cells.shape
    left = min(max(round(box.x / across), 0), columns - 1)
    top = min(max(round(box.y / down), 0), rows - 1)
    right, bottom = round((box.x + box.width) / across), round((box.y + box.height) / down)
    return cells[top : max(bottom, top + 1), left : max(right, left + 1)]
