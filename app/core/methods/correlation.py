"""Template correlation, as published for stamped billets: threshold a character, then match it.

A character is a grey picture cut close, with a border of background and no neighbours.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from app.core.geometry import Floats, Pixels

_DEVIATIONS = 0.9  # below the mean, where ink begins
LEAST_SCORE = 0.6  # a character that scores less is rejected
SCALES = (0.92, 1.0, 1.08, 1.16)  # the sizes at which each template is tried
# How far beyond the picture a template may reach, as a share of the picture's height.
_SLACK = 0.12


def threshold(grey: Pixels) -> Pixels:
    """True where there is ink, which is dark: invert light lettering first."""
    level = cv2.equalizeHist(np.ascontiguousarray(grey))
    ink = level < level.mean() - _DEVIATIONS * level.std()
    smooth: Pixels = cv2.blur(ink.astype(np.float32), (3, 3)) > 0.5
    return smooth


@dataclass(frozen=True, eq=False)
class Templates:
    classes: tuple[str, ...]
    ink: Pixels  # (classes, height, width), True on the strokes

    @classmethod
    def of(cls, inks: Sequence[Pixels], labels: Sequence[str]) -> Templates:
        """One template for each label, from thresholded characters of one size."""
        stack, names = np.stack(inks), np.array([*labels])
        classes = tuple(sorted(set(labels)))
        return cls(classes, np.stack([_typical(stack[names == name]) for name in classes]))

    def scores(self, ink: Pixels) -> Floats:
        """For each class, its best correlation with a thresholded character, from -1 to 1."""
        height, width = self.ink.shape[1:]
        if ink.shape != (height, width):
            ink = _resized(ink, width, height)
        shape = self._field
        field = np.full(shape, -1, np.float32)
        top, left = (shape[0] - height) // 2, (shape[1] - width) // 2
        field[top : top + height, left : left + width] = _signs(ink)
        spectrum = np.fft.rfft2(field)
        best = []
        for (rows, columns), spectra in self._spectra:
            sums = np.fft.irfft2(spectrum * spectra, shape)
            # Further on, the template would wrap round the field's edge.
            inside = sums[:, : shape[0] - rows + 1, : shape[1] - columns + 1]
            best.append(inside.max(axis=(1, 2)) / (rows * columns))
        scores: Floats = np.max(best, axis=0)
        return scores

    @cached_property
    def _field(self) -> tuple[int, int]:
        height, width = self.ink.shape[1:]
        spare = 2 * max(1, round(_SLACK * height))
        rows, columns = (max(s + spare, round(s * max(SCALES))) for s in (height, width))
        return rows, columns

    @cached_property
    def _spectra(self) -> list[tuple[tuple[int, int], Floats]]:
        """For each scale, the templates' size and their conjugate spectra."""
        spectra = []
        for scale in SCALES:
            height, width = (max(1, round(side * scale)) for side in self.ink.shape[1:])
            scaled = np.stack([_signs(_resized(ink, width, height)) for ink in self.ink])
            spectra.append(((height, width), np.fft.rfft2(scaled, self._field).conj()))
        return spectra


def _typical(inks: Pixels) -> Pixels:
    """The pixels most often inked, as many as an average example has.

    A plain majority would thin the strokes wherever the examples are not quite aligned.
    """
    often = inks.mean(axis=0)
    typical: Pixels = (often >= np.quantile(often, 1 - inks.mean())) & (often > 0)
    return typical


def _signs(ink: Pixels) -> Floats:
    return np.where(ink, np.float32(1), np.float32(-1))


def _resized(ink: Pixels, width: int, height: int) -> Pixels:
    resized: Pixels = cv2.resize(ink.astype(np.float32), (width, height)) > 0.5
    return resized
