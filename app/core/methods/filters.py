"""Filters that lift paint off the steel before thresholding."""

from __future__ import annotations

from functools import lru_cache
from typing import Annotated, Literal

import cv2
import numpy as np
from pydantic import Field

from app.core.geometry import Floats, Pixels
from app.core.settings import Settings

_Side = Annotated[int, Field(ge=1, le=255)]
_Gain = Annotated[float, Field(ge=0, le=20)]


class TopHat(Settings):
    """Keeps what is brighter than its surroundings and thinner than the ellipse."""

    kind: Literal["top-hat"]
    width: _Side = 11
    height: _Side = 13

    def apply(self, grey: Pixels) -> Pixels:
        ellipse = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (self.width, self.height))
        return cv2.morphologyEx(grey, cv2.MORPH_TOPHAT, ellipse)


class Homomorphic(Settings):
    """Damps the lighting, which varies slowly, and raises the detail."""

    kind: Literal["homomorphic"]
    low_gain: _Gain
    high_gain: _Gain
    cutoff: Annotated[float, Field(gt=0, le=0.5)] = 0.035  # cycles a pixel

    def apply(self, grey: Pixels) -> Pixels:
        height, width = grey.shape
        spare = [(0, cv2.getOptimalDFTSize(side + 32) - side) for side in grey.shape]
        logarithm = np.log1p(np.pad(cv2.GaussianBlur(grey, (0, 0), 1), spare, "reflect"), dtype="f")
        spectrum = np.fft.rfft2(logarithm) * _gains(self, logarithm.shape)
        filtered = np.fft.irfft2(spectrum, logarithm.shape)[:height, :width]
        bright = np.exp(filtered - filtered.max())
        # Dark detail is not paint, and a few sparks must not set the scale.
        low, high = np.percentile(bright[::3, ::3], (50, 99.5))
        stretched: Pixels = np.clip((bright - low) / max(high - low, 1e-9) * 255, 0, 255)
        return stretched.astype(np.uint8)


class Clahe(Settings):
    kind: Literal["clahe"]
    clip_limit: Annotated[float, Field(gt=0, le=40)] = 2.0
    tiles: Annotated[int, Field(ge=1, le=32)] = 8

    def apply(self, grey: Pixels) -> Pixels:
        return cv2.createCLAHE(self.clip_limit, (self.tiles, self.tiles)).apply(grey)


Filter = Annotated[TopHat | Homomorphic | Clahe, Field(discriminator="kind")]


@lru_cache(maxsize=32)
def _gains(settings: Homomorphic, shape: tuple[int, int]) -> Floats:
    squared = np.fft.fftfreq(shape[0])[:, None] ** 2 + np.fft.rfftfreq(shape[1]) ** 2
    high_pass = 1 - np.exp(-squared / settings.cutoff**2)
    gains: Floats = settings.low_gain + (settings.high_gain - settings.low_gain) * high_pass
    return gains.astype(np.float32)
