"""What the published classifiers see of a crop: its character alone, and 1,722 features."""

from __future__ import annotations

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Floats, Pixels
from app.core.sheets import CROP_SIZE

SIDE = 40  # pixels, of a close-up
_ROWS = round(1.1 * CHARACTER_HEIGHT)  # a character with a tenth as margin
_TOP = (CROP_SIZE - _ROWS) // 2
_USUAL_WIDTH, _WIDEST = 18, 28  # of a character, in pixels of a crop
_GRID, _LEVELS = 4, 8  # cells along a side, and grey levels of a cell's mean


def close_ups(crops: Pixels, width: int = SIDE, height: int = SIDE) -> Pixels:
    """Each crop's character without its neighbours, at one size, brightness and contrast."""
    return np.stack([cv2.resize(_evenly_lit(_character(crop)), (width, height)) for crop in crops])


def features(characters: Pixels) -> Floats:
    """Of 40x40 close-ups, each feature from 0 to 1: (characters, 1722)."""
    count, cell = len(characters), SIDE // _GRID
    grey = characters / np.float32(255)
    dark = (grey < grey.mean(axis=(1, 2), keepdims=True)).astype(np.float32)
    means, shares = (
        plane.reshape(count, _GRID, cell, _GRID, cell).mean(axis=(2, 4)) for plane in (grey, dark)
    )
    upper = np.triu(np.ones((SIDE, SIDE), bool))
    parts = (
        grey,
        np.round(means * (_LEVELS - 1)) / (_LEVELS - 1),
        shares,
        shares.mean(axis=2),
        shares.mean(axis=1),
        dark[:, upper].mean(axis=1),
        dark[:, ~upper].mean(axis=1),
        dark.mean(axis=2),
        dark.mean(axis=1),
    )
    return np.hstack([part.reshape(count, -1) for part in parts])


def _character(crop: Pixels) -> Pixels:
    band, width = crop[_TOP : _TOP + _ROWS], _USUAL_WIDTH
    # A picture that another tool cut close was padded to a crop, and all of it is the character.
    if np.all(crop[:_TOP] == crop[0, 0]) and np.all(crop[_TOP + _ROWS :] == crop[0, 0]):
        filled = np.flatnonzero((band != crop[0, 0]).any(axis=0))
        reach = np.max(abs(filled - (CROP_SIZE - 1) / 2), initial=0)
        width = int(np.clip(2 * reach + 1, _USUAL_WIDTH, _WIDEST))
    left = (CROP_SIZE - width) // 2
    return band[:, left : left + width]


def _evenly_lit(grey: Pixels) -> Pixels:
    detail = grey.astype(np.float32)
    detail -= cv2.GaussianBlur(detail, (0, 0), _ROWS / 4)
    even: Pixels = np.clip(128 + 80 * (detail - detail.mean()) / (detail.std() + 1), 0, 255)
    return even.astype(np.uint8)
