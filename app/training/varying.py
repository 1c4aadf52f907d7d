"""Another look at a crop, as a different cut of the same character might give."""

from __future__ import annotations

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Pixels
from app.core.sheets import CROP_SIZE


def varied(crop: Pixels, rng: Generator, across: float = 1) -> Pixels:
    """`across` is the typical stretch of its width."""
    linear = np.diag(np.exp(rng.normal(0, (0.12, 0.08))) * (across, 1))
    linear += rng.normal(0, 0.05, (2, 2))
    middle = np.full(2, (CROP_SIZE - 1) / 2)
    matrix = np.column_stack([linear, middle - linear @ middle + rng.normal(0, 1.1, 2)])
    moved = cv2.warpAffine(crop, matrix, crop.shape, borderMode=cv2.BORDER_REPLICATE)
    return cv2.GaussianBlur(moved, (0, 0), rng.uniform(0.5, 1.5)) if rng.random() < 0.3 else moved
