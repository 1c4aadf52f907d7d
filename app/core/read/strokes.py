"""Finds a stroke that has been drawn through a line of characters, to cross it out."""

from __future__ import annotations

from functools import lru_cache

import cv2
import numpy as np

from app.core.geometry import Floats
from app.core.read.close_ups import CloseUp

# The line is cut at this size, in pixels, and with this many heights in view.
_HEIGHT, _PITCH, _IN_VIEW = 24, 16, 5
_THICKEST = 11  # pixels
_WAVER = np.ones((3, 1), np.uint8)  # it may stray from its path by a pixel
# Of the characters' contrast. Streaks and touching characters seldom reach it.
_STROKE = 0.2
_BROKEN = 1 / 16  # of its length, a stroke may fail to show
_CROSSING = 0.25  # of its length must lie among the characters


def is_crossed_out(seen: CloseUp) -> bool:
    """Whether a stroke in any colour runs on through the characters and the gaps between."""
    if len(seen.places) < 3:
        return False
    line, across = seen.line.grown(0.25 * seen.line.height), _PITCH / seen.pitch
    rgb = seen.cut(line.pose(across, _HEIGHT / line.height, _IN_VIEW * line.height))
    grey, *colours = cv2.split(cv2.cvtColor(rgb, cv2.COLOR_RGB2YCrCb).astype(np.float32))
    band = slice((len(rgb) - _HEIGHT) // 2, (len(rgb) + _HEIGHT) // 2)
    contrast = float(np.ptp(np.percentile(grey[band, ::2], (3, 97)))) + 8
    gaps = ((seen.places[1:] + seen.places[:-1] + line.length) / 2 * across).astype(int)
    gaps = gaps.clip(0, rgb.shape[1] - 1)
    colours = [2 * own for own in colours]  # these span half the range of grey
    planes = [grey, *(own for own in colours if np.ptp(own[band]) > _STROKE * contrast)]
    least, near = _STROKE * contrast, np.s_[band.start - 12 : band.stop + 12 : 2, ::3]
    for plane in planes:
        raised = plane - np.median(plane[near])
        for side in (raised, -raised):
            # Compression smears the characters' own colour over their gaps.
            own = 0 if plane is grey else float(np.percentile(side[band, ::2], 70))
            if _has_stroke(side, gaps, max(least, own)):
                return True
    return False


def _has_stroke(raised: Floats, gaps: Floats, least: float) -> bool:
    """A path that is a thin line between the characters, and is unbroken."""
    ridge, paths = _ridge(raised[:, gaps]), _paths(raised.shape[1])
    # Tool marks, windings and scratches lie all over the steel. A stroke must stand out from them.
    usual = np.partition(ridge, 7 * ridge.size // 10, None)[7 * ridge.size // 10]
    shows = cv2.dilate(ridge, _WAVER) - usual > least
    missing = np.count_nonzero(~shows[paths[:, gaps], np.arange(len(gaps))], axis=1)
    paths = paths[missing <= (len(gaps) - 1) // 4]
    if not len(paths):
        return False
    shows = cv2.dilate(np.maximum(raised, _ridge(raised) - usual), _WAVER) > least
    return bool(shows[paths, np.arange(paths.shape[1])].mean(axis=1).max() >= 1 - _BROKEN)


def _ridge(raised: Floats) -> Floats:
    return cv2.morphologyEx(raised, cv2.MORPH_TOPHAT, np.ones((_THICKEST, 1), np.uint8))


@lru_cache(maxsize=32)
def _paths(width: int) -> Floats:
    """(paths, columns): the row of each. They slant, bow and waver as a hand does."""
    x = np.linspace(-1, 1, width)
    waves = [np.sin(turns * x + start) for turns in (2.5, 5) for start in np.arange(4) * np.pi / 2]
    offsets, slopes = np.arange(-20, 21, 2), np.arange(-40, 41, 2.5)
    straight = (offsets[:, None, None] + slopes[:, None] * x).reshape(-1, width)
    level = straight[abs(straight).max(axis=1) < _HEIGHT / 2]
    paths = np.vstack([straight, *(level + 2.5 * wave for wave in waves)])
    paths = paths[(abs(paths) < 0.33 * _HEIGHT).mean(axis=1) >= _CROSSING]
    rows: Floats = (
        (paths + _IN_VIEW * _HEIGHT / 2).round().astype(np.int16).clip(0, _IN_VIEW * _HEIGHT - 1)
    )
    return rows
