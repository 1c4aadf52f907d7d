"""Checks that an order read without a letter has none.

A T or B lost to glare, struck too lightly or struck in an odd place would otherwise leave seven
digits that read well, and the first billet of an order would pass as any other.
"""

from __future__ import annotations

import cv2
import numpy as np

from app.core.candidates import PRESENT
from app.core.geometry import CHARACTER_HEIGHT, Box, Floats
from app.core.survey import View

_MARGIN = 0.12  # of the side; the shear's tears look like strokes
_CLIPPED = 245
# The least of each sign that could be a letter: strokes as a share of the digits', and glare.
_STROKES, _GLARE = 0.3, 0.2


def may_hide_letter(view: View, letters: list[int]) -> bool:
    """`letters` are the places, among the model's classes, of those that may follow the order."""
    assert view.decoded.reading is not None
    digits = [character.box for character in view.decoded.reading.characters]
    grey = view.region.pixels
    height, width = grey.shape
    smooth = Box.centred(width / 2, height / 2, *(np.array([width, height]) * (1 - 2 * _MARGIN)))
    if any(
        one.presence * one.chances[letters].sum() >= PRESENT and smooth.contains(one.box.centre)
        for one in view.candidates
        if one.box not in digits
    ):
        return True
    strokes, glare = _signs(view, digits, smooth)
    return strokes >= _STROKES or glare >= _GLARE


def _signs(view: View, digits: list[Box], smooth: Box) -> tuple[float, float]:
    grey = view.region.pixels.astype(np.float32)
    (x, y), height = digits[-1].centre, float(np.median([box.height for box in digits]))
    pitch = (x - digits[0].centre[0]) / max(1, len(digits) - 1)
    places = [Box.centred(x + step * pitch, y, 0.8 * pitch, height) for step in (1.1, 1.4, 1.7)]
    # Thin lines, dark or bright. A median keeps the edge of paint or scale, so that drops out.
    lines = cv2.GaussianBlur(grey, (0, 0), 0.9) - cv2.medianBlur(
        view.region.pixels, CHARACTER_HEIGHT // 2 + 1
    )
    bare = float(np.percentile(abs(_within(lines, smooth)).ravel(), 85))
    struck = float(np.median([_stroke(lines, box) for box in digits]))
    clear = [box for box in places if smooth.contains(box.corners[1])]
    strongest = max((_stroke(lines, box) for box in clear), default=bare)
    glare = max(float(np.mean(_within(grey, box) >= _CLIPPED)) for box in places)
    return (strongest - bare) / max(struck - bare, 1), glare


def _stroke(lines: Floats, box: Box) -> float:
    """The contrast of a stroke that runs through most of the box's height."""
    return float(np.percentile(abs(_within(lines, box)).max(axis=1), 35))


def _within(picture: Floats, box: Box) -> Floats:
    x, y, width, height = box.rounded()
    top, left = (
        int(np.clip(at, 0, side - 1)) for at, side in zip((y, x), picture.shape, strict=True)
    )
    return picture[top : max(y + height, top + 1), left : max(x + width, left + 1)]
