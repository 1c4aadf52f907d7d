"""Ink: a page as 1 for print and 0 for paper, and the marks that it consists of."""

from __future__ import annotations

import cv2
import numpy as np

from app.core.geometry import Floats, Pixels

_SMALLEST_TEXT = 6  # pixels
_LEAST_CONTRAST = 0.15  # of the paper's brightness
_HEAVY_NOISE = 0.075  # of all pixels
_PAPER_CELLS = 160  # along the longer side


def find_ink(grey: Pixels) -> Pixels:
    """Print is the lesser part of the page, whether it is dark on light or light on dark."""
    if not cv2.countNonZero(cv2.inRange(grey, np.array(1), np.array(254))):
        dark = grey < 128
        return (~dark if np.count_nonzero(dark) > dark.size / 2 else dark).view(np.uint8)
    paper = _paper(grey)
    # Print differs from the paper far more than grain does.
    strength = np.arange(256.0) ** 4
    darker, lighter = (
        np.bincount(cv2.subtract(high[::3, ::3], low[::3, ::3]).ravel(), minlength=256) @ strength
        for high, low in ((paper, grey), (grey, paper))
    )
    if lighter > 2 * darker:
        grey, paper = ~grey, ~paper
    # What is far darker than the page is no shadow, but a border or a picture.
    paper = np.maximum(paper, np.uint8(np.median(paper[::9, ::9]) / 2))
    depth = cv2.divide(cv2.subtract(paper, grey), paper, scale=255)
    otsu = cv2.threshold(depth, 0, 1, cv2.THRESH_OTSU)[0]
    # On a blank page Otsu would cut the paper's grain in two.
    grain = np.percentile(grey[::5, ::5] / np.maximum(paper[::5, ::5], 1), 84) - 1
    return (depth > max(otsu, 255 * _LEAST_CONTRAST, 255 * 4 * grain)).view(np.uint8)


def neighbours(ink: Pixels) -> Pixels:
    """How many pixels of each 3x3 square are ink."""
    return cv2.boxFilter(ink, -1, (3, 3), normalize=False, borderType=cv2.BORDER_CONSTANT)


def despeckle(ink: Pixels) -> Pixels:
    """Removes salt and pepper without thickening or thinning a stroke."""
    count = neighbours(ink)
    gentle = (count + ink * np.uint8(3) >= 6).view(np.uint8)
    if np.count_nonzero(gentle != ink) < _HEAVY_NOISE * ink.size:
        return gentle
    # Specks this dense clump together, and only a majority vote clears them.
    return (neighbours(gentle) >= 5).view(np.uint8)


def find_marks(ink: Pixels) -> tuple[Pixels, Floats]:
    """Connected ink: each pixel's label, and from label 1 on (x, y, width, height, area)."""
    _, labels, stats, _ = cv2.connectedComponentsWithStats(ink)
    return labels, stats[1:]


def text_height(marks: Floats) -> float | None:
    """The height of capitals and tall letters in the commonest type, or None without text."""
    heights, areas = marks[:, 3], marks[:, 4]
    heights = np.sort(heights[(heights >= _SMALLEST_TEXT) & (areas >= 2 * _SMALLEST_TEXT)])
    if not len(heights):
        return None
    # Weighing by height lets letters outvote specks. The limit keeps a frame from outvoting them.
    weights = np.cumsum(np.minimum(heights, 2 * heights[len(heights) * 3 // 4]))
    middle = heights[np.searchsorted(weights, weights[-1] / 2)]
    return float(np.percentile(heights[(heights > 0.6 * middle) & (heights < 1.7 * middle)], 80))


def dilate(ink: Pixels, height: float, width: float) -> Pixels:
    return cv2.dilate(ink, _rectangle(height, width))


def erode(ink: Pixels, height: float, width: float) -> Pixels:
    return cv2.erode(ink, _rectangle(height, width))


def runs(flags: Floats) -> Floats:
    """A row (start, end) for each run of true values."""
    return np.flatnonzero(np.diff(flags.astype(bool), prepend=False, append=False)).reshape(-1, 2)


def _rectangle(height: float, width: float) -> Pixels:
    # Odd sides, so that nothing moves.
    return np.ones((int(height) // 2 * 2 + 1, int(width) // 2 * 2 + 1), np.uint8)


def _paper(grey: Pixels) -> Pixels:
    """The page without its print, shadows included."""
    step = max(1, max(grey.shape) // _PAPER_CELLS, min(grey.shape) // 40)
    coarse = cv2.medianBlur(np.ascontiguousarray(grey[::step, ::step]), 31)
    return cv2.resize(coarse, grey.shape[::-1])
