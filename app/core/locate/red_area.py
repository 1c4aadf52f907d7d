"""The red decimals of a counter: the published search, and one that survives bad light."""

from __future__ import annotations

from typing import Annotated

import cv2
import numpy as np
from pydantic import Field

from app.core.geometry import Box, Floats, Pixels
from app.core.settings import Length, Settings, Share

_Hue = Annotated[float, Field(ge=0, le=360)]
# Patches are looked for in a copy with this longer side.
_SEARCH_SIDE = 320


class RedArea(Settings):
    """Lengths are in pixels of a photograph whose shorter side is `shorter_side`."""

    hue_below: _Hue = 15
    hue_above: _Hue = 330
    saturation: Share = 0.3
    lightness: Share = 0.1
    shorter_side: Length = 480
    smoothing: Length = 10
    difference: Length = 3
    least_height: Length = 25
    tolerance: Length = 2

    def counter(self, rgb: Pixels, grey: Pixels) -> tuple[Box, Box] | None:
        """The black part of the counter, and the red part."""
        hue, lightness, saturation = cv2.split(cv2.cvtColor(rgb, cv2.COLOR_RGB2HLS))
        red = (hue < self.hue_below / 2) | (hue > self.hue_above / 2)
        red &= (saturation > 255 * self.saturation) & (lightness > 255 * self.lightness)
        rows = self._rows(red.sum(axis=1), min(grey.shape) / self.shorter_side)
        if rows is None:
            return None
        top, bottom = rows
        reddened = _longest_run(red[top:bottom].mean(axis=0) > 0.2, bridge=(bottom - top) // 2)
        if reddened is None or reddened[0] < 8:
            return None
        right = reddened[0]
        dark = cv2.threshold(
            grey[top:bottom, :right], 0, 1, cv2.THRESH_BINARY_INV | cv2.THRESH_OTSU
        )[1]
        left = (_longest_run(dark.mean(axis=0) > 0.4, bridge=(bottom - top) // 2) or (0, 0))[0]
        return Box(left, top, right - left, bottom - top), Box(
            right, top, reddened[1] - right, bottom - top
        )

    def _rows(self, counts: Floats, scale: float) -> tuple[int, int] | None:
        reach, apart, least, tolerance = (
            max(1, round(length * scale))
            for length in (self.smoothing, self.difference, self.least_height, self.tolerance)
        )
        smooth = cv2.blur(counts.astype(np.float32)[:, None], (1, 2 * reach + 1)).ravel()
        padded = np.pad(smooth, apart, "edge")
        change = padded[2 * apart :] - padded[: -2 * apart]
        top = int(change.argmax())
        if change[top] <= 0 or top + least >= len(change):
            return None
        bottom = top + least + int(change[top + least :].argmin())
        return max(0, top - tolerance), min(len(change), bottom + tolerance)


def balanced(rgb: Pixels) -> Pixels:
    """The photograph with its plate, taken to be the brightest large area, made white."""
    sample = rgb[::6, ::6].reshape(-1, 3)
    brightness = sample.sum(axis=1)
    white = sample[brightness >= np.percentile(brightness, 75)].mean(axis=0)
    return cv2.transform(rgb, np.diag(220 / np.maximum(white, 8)))


def redness(rgb: Pixels) -> Floats:
    """Near 0 for greys and for skin or rust, which are yellower; it rises to about 0.7."""
    red, green, blue = cv2.split(cv2.blur(rgb, (3, 3)).astype(np.float32))
    excess: Floats = (red - green - np.maximum(green - blue, 0)) / (red + green + 50)
    return excess


def red_patches(red: Floats, most: int) -> list[Box]:
    """The reddest wide patches, reddest first."""
    shrink = min(1.0, _SEARCH_SIDE / max(red.shape))
    size = [max(1, round(side * shrink)) for side in red.shape[::-1]]
    small = cv2.resize(red, size, interpolation=cv2.INTER_AREA)
    smooth = cv2.blur(cv2.morphologyEx(small, cv2.MORPH_CLOSE, np.ones((3, 7))), (5, 3))
    standing_out = smooth - cv2.blur(smooth, (41, 61))
    patches = []
    for _ in range(most):
        _, strongest, _, place = cv2.minMaxLoc(cv2.blur(standing_out, (13, 7)))
        if strongest < 0.02:
            break
        labels = cv2.connectedComponents((standing_out > 0.45 * strongest).astype(np.uint8))[1]
        label = labels[place[1], place[0]]
        patch = (labels == label) if label else np.zeros(labels.shape, bool)
        patch[place[1], place[0]] = True
        x, y, width, height = cv2.boundingRect(patch.astype(np.uint8))
        # A sloping counter's box is taller than the counter.
        thickness = min(height, 1.15 * float(np.percentile(patch.sum(axis=0)[x : x + width], 80)))
        patches.append(
            Box.centred(*(np.array([x + width / 2, y + height / 2, width, thickness]) / shrink))
        )
        standing_out[max(0, y - 4) : y + height + 4, max(0, x - 6) : x + width + 6] = 0
    return patches


def _longest_run(flags: Floats, bridge: int) -> tuple[int, int] | None:
    places = np.flatnonzero(flags)
    if not len(places):
        return None
    run = max(np.split(places, np.flatnonzero(np.diff(places) > bridge) + 1), key=len)
    return int(run[0]), int(run[-1]) + 1
