"""Measures what a camera has done to a marking: blur, a cut, and a second copy of the picture."""

from __future__ import annotations

from collections.abc import Sequence
from operator import eq

import cv2
import numpy as np

from app.core.geometry import Box, Pixels, Region

SHARP = 2.0  # from this `sharpness` on, there is no blur
# Sound photographs stay under 0.85 and 0.14. A ghost of three parts in ten reaches 0.16.
_COMBED, _ECHO, _FAINT_ECHO = 1.1, 0.19, 0.15
_OWN_ECHO = 0.6  # of clean print, for the share of its characters that repeat at one distance
_LARGEST_PATCH = 192  # pixels; a larger one is shrunk before its echo is sought
_ROOMY = 5  # characters that there is room for beside a line that was not cut out
_NEAREST_ECHO = 3  # pixels; nearer, it is blur


def sharpness(grey: Pixels, boxes: Sequence[Box]) -> float:
    """Fine detail over coarse on a line at the CNN's size, in the direction that has least."""
    area = grey[Box.around(boxes[0].corners + boxes[-1].corners).window].astype(np.float32)
    if min(area.shape) < 4:
        return 0.0
    fine, coarse = (cv2.GaussianBlur(area, (0, 0), spread) for spread in (0.7, 2.0))
    return min(
        float(np.diff(fine, axis=axis).std() / (np.diff(coarse, axis=axis).std() + 1e-3))
        for axis in (0, 1)
    )


def is_cut_off(picture: Pixels, region: Region, boxes: Sequence[Box]) -> bool:
    """Whether the picture's edge runs through any of these characters of the region."""
    inner = (box.grown(-0.12 * box.width, -0.12 * box.height) for box in boxes)
    corners = region.to_source(tuple(point for box in inner for point in box.corners))
    return not all(map(Box(0, 0, *picture.shape[1::-1]).contains, corners))


def runs_off(picture: Pixels, region: Region, boxes: Sequence[Box]) -> bool:
    """Whether a further character would lie outside the picture.

    A picture that was cut close round the line is taken to show all of it.
    """
    if len(boxes) < 2:
        return False
    first, last = np.array(region.to_source((boxes[0].centre, boxes[-1].centre)))
    step, frame = (last - first) / (len(boxes) - 1), Box(0, 0, *picture.shape[1::-1])
    return any(
        not frame.contains(tuple(end + outward)) and frame.contains(tuple(other - _ROOMY * outward))
        for end, other, outward in ((last, first, step), (first, last, -step))
    )


def is_doubled(grey: Pixels, marking: Box, text: str, height: float, *, varies: bool) -> bool:
    """By interlacing, a ghost or motion. These make characters that both readers are sure of.

    Where the ID's length `varies`, even a faint ghost can add one, if it lies a character away.
    """
    margin = 0.3 * min(marking.width, marking.height) + 12
    around = marking.grown(margin, margin).within(Box(0, 0, *grey.shape[::-1]))
    patch = grey[around.window]
    if min(patch.shape) < 16:
        return False
    words = text.split()
    repeats = max(
        sum(sum(map(eq, word, word[step:])) for word in words) for step in range(1, len(text) + 1)
    )
    near, far = _echoes(patch, height / 3)
    own = _OWN_ECHO * repeats / len("".join(words))
    faint = varies and far > max(_FAINT_ECHO, own)
    return _combing(patch) > _COMBED or max(near, far) > _ECHO or faint


def _combing(patch: Pixels) -> float:
    """How much more a row differs from the next than from the one after."""
    near, far = (cv2.norm(patch[step:], patch[:-step], cv2.NORM_L1) for step in (1, 2))
    return near / (far + 0.5 * patch.size)


def _echoes(patch: Pixels, reach: float) -> tuple[float, float]:
    """The cepstrum's peaks within this reach and past it: half the strength of a shifted copy."""
    shrink = min(1.0, _LARGEST_PATCH / max(patch.shape))
    size = [cv2.getOptimalDFTSize(max(16, round(side * shrink))) for side in patch.shape[::-1]]
    if shrink < 1:
        patch = cv2.resize(patch, size, interpolation=cv2.INTER_AREA)
    pixels = patch.astype(np.float32)
    pixels = (pixels - pixels.mean()) * cv2.createHanningWindow(pixels.shape[::-1], cv2.CV_32F)
    spectrum = np.abs(np.fft.rfft2(pixels, size[::-1]))
    cepstrum = np.fft.irfft2(np.log(spectrum + 1), size[::-1])
    near = np.arange(1 - _NEAREST_ECHO, _NEAREST_ECHO)
    cepstrum[np.ix_(near, near)] = 0
    down, across = (abs(np.fft.fftfreq(side, 1 / side)) for side in cepstrum.shape)
    within = np.maximum(down[:, None], across) < shrink * reach
    return cepstrum.max(where=within, initial=0), cepstrum.max(where=~within, initial=0)
