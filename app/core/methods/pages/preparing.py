"""Leaves level text alone on a page: no specks, slant, rules or pictures."""

from __future__ import annotations

import cv2
import numpy as np

from app.core.geometry import Floats, Pixels
from app.core.methods.pages.ink import dilate, erode

_STEEPEST = 5  # degrees
_FEWEST_FOR_SKEW = 12  # letters
# In text heights.
_SPECK, _SHORTEST_LETTER, _TALLEST_LETTER, _LONGEST_WORD = 0.11, 0.45, 5, 25


def letters_among(marks: Floats, height: float) -> Floats:
    """The marks that are too tall for punctuation."""
    letters: Floats = marks[marks[:, 3] >= max(_SHORTEST_LETTER * height, 4)]
    return letters


def is_speck(marks: Floats, height: float) -> Floats:
    specks: Floats = marks[:, 4] < (_SPECK * height) ** 2
    return specks


def is_graphic(marks: Floats, height: float) -> Floats:
    widths, heights = marks[:, 2], marks[:, 3]
    rule = (widths > 3 * height) & (heights < _SHORTEST_LETTER * height)
    graphics: Floats = (
        rule | (heights > _TALLEST_LETTER * height) | (widths > _LONGEST_WORD * height)
    )
    return graphics


def erased(ink: Pixels, labels: Pixels, unwanted: Floats) -> Pixels:
    kept = ink.copy()
    at = np.flatnonzero(ink.view(bool))
    kept.ravel()[at[unwanted[labels.ravel()[at] - 1]]] = 0
    return kept


def without_rules(ink: Pixels, height: float) -> Pixels:
    """Frees the letters that touch a table's lines or an underline."""
    length, thick = _TALLEST_LETTER * height, dilate(ink, 3, 3)
    level = dilate(erode(dilate(ink, 3, 1), 1, length), 1, length)
    upright = dilate(erode(thick, length, 1), length, 1)
    # Close-set letters also run together for a length, but never in a thin line alone.
    level &= 1 - dilate(erode(thick, 0.4 * height, 1), 0.4 * height, 3)
    freed: Pixels = ink & (1 - (level | upright))
    return freed


def find_skew(letters: Floats, height: float) -> float:
    """The clockwise turn, in degrees, at which the letters' feet line up best."""
    if len(letters) < _FEWEST_FOR_SKEW:
        return 0.0
    xs, feet = letters[:, 0] + letters[:, 2] / 2, letters[:, 1] + letters[:, 3]
    # Strips are judged apart, or a slant could line one column up with the next.
    strips = (xs // (20 * height)).astype(int)

    def sharpness(degrees: float) -> float:
        rows = (feet - xs * np.tan(np.radians(degrees))) * 16 / height
        bins = (rows - rows.min()).astype(int)
        counts = np.bincount(bins + strips * (bins.max() + 8))
        return float(np.square(np.convolve(counts, (1, 2, 3, 2, 1))).sum())

    best = max(sorted(np.linspace(-_STEEPEST, _STEEPEST, 101), key=abs), key=sharpness)
    return round(float(best), 1) if sharpness(best) > 1.02 * sharpness(0) else 0.0


def levelled(ink: Pixels, skew: float) -> tuple[Pixels, Floats]:
    """The page turned level on a sheet large enough for it, and the matrix that leads back."""
    size = np.array(ink.shape[::-1])
    turn = cv2.getRotationMatrix2D((size / 2).tolist(), skew, 1)
    larger = np.ceil(abs(turn[:, :2]) @ size).astype(int)
    turn[:, 2] += (larger - size) / 2
    turned = cv2.warpAffine(ink * np.uint8(255), turn, larger.tolist())
    return (turned > 110).view(np.uint8), cv2.invertAffineTransform(turn)
