"""The end network: it says whether a character follows a line's last one, or could be hidden there.

A character that is scrawled on by hand, ground away or under scale would otherwise leave a shorter
ID that reads well. The character CNN sees too little at once to tell it from streaks.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from statistics import median

import cv2
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.networks.arrays import arrays_in

SHIPPED_FILE = Path(__file__).with_name("line_ends.npz")
# Filters, kernel and stride, without padding. One weighted sum of all cells follows.
LAYERS = (16, 5, 2), (32, 3, 1), (32, 3, 2), (48, 3, 1), (64, 3, 2), (64, 3, 1)
WIDTH, HEIGHT = 77, 69
_BEFORE = 22  # pixels that lie before the last character's middle
_OWN = np.s_[22:46, : _BEFORE + 4]  # the line's last characters
_GREATEST = 6.0  # in their contrast


class EndNetwork:
    """`weights` is an .npz of each layer's kernel and bias. None takes those learned on renders."""

    def __init__(self, weights: bytes | None = None) -> None:
        self.weights = list(arrays_in(weights or _shipped()).values())

    def more_after(self, grey: Pixels, line: Sequence[Box]) -> float:
        """In log odds. The characters must be light on dark."""
        *trunk, last, base = self.weights
        cells = end_of(grey, line)[..., None]
        for kernel, bias, (_, side, stride) in zip(trunk[::2], trunk[1::2], LAYERS, strict=True):
            windows = sliding_window_view(cells, (side, side), (0, 1))[::stride, ::stride]
            cells = np.maximum(np.tensordot(windows, kernel, ((3, 4, 2), (0, 1, 2))) + bias, 0)
        return float(np.nan_to_num(cells.ravel() @ last.ravel() + base[0], nan=np.inf))

    def more_before(self, grey: Pixels, line: Sequence[Box]) -> float:
        return self.more_after(*mirrored(grey, line))


def end_of(grey: Pixels, line: Sequence[Box]) -> Floats:
    """The steel round a line's end, in the contrast of its characters."""
    step, (x, y) = median(box.height for box in line) / CHARACTER_HEIGHT, line[-1].centre
    source = np.array([[step, 0, x - step * _BEFORE], [0, step, y - step * HEIGHT / 2]])
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    end = cv2.warpAffine(grey, source, (WIDTH, HEIGHT), None, flags, cv2.BORDER_REPLICATE)
    # The constant keeps the grain of a blank surface from being raised to ink.
    scaled = (end - np.median(end[_OWN])) / (end[_OWN].std() + 2)
    seen: Floats = scaled.clip(-_GREATEST, _GREATEST).astype(np.float32)
    return seen


def mirrored(grey: Pixels, line: Sequence[Box]) -> tuple[Pixels, list[Box]]:
    """So that the line's start is its end."""
    right = grey.shape[1]
    boxes = [Box(right - box.x - box.width, box.y, box.width, box.height) for box in line]
    return cv2.flip(grey, 1), boxes[::-1]


@cache
def _shipped() -> bytes:
    return SHIPPED_FILE.read_bytes()
