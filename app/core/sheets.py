"""Labelled characters in their surroundings: what training learns from."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Region

# A crop is this many pixels square with its character in the middle; the rest is context.
CROP_SIZE = 48


@dataclass(frozen=True)
class Mark:
    """One character's box in a region."""

    box: Box
    label: str | None  # a character, NOISE, or None for ink that must teach nothing
    key: int | None = None  # the caller's own name for the crop, echoed in results


@dataclass(frozen=True, eq=False)
class Sheet:
    """A region with its marks, in reading order."""

    region: Region
    marks: tuple[Mark, ...]
    # The whole ID, when the marks cover all of it. Only then is the rest of the region noise.
    text: str | None = None


def cut_crop(pixels: Pixels, box: Box) -> Pixels:
    """The grey crop of the character in `box`, scaled to the usual height, with its context."""
    step = box.height / CHARACTER_HEIGHT
    x, y = (centre - 0.5 - step * (CROP_SIZE - 1) / 2 for centre in box.centre)
    return cv2.warpAffine(
        pixels,
        np.array([[step, 0, x], [0, step, y]]),
        (CROP_SIZE, CROP_SIZE),
        flags=cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP,
        borderMode=cv2.BORDER_REPLICATE,
    )


def sheet_of_picture(grey: Pixels, label: str) -> Sheet:
    """A sheet for a picture of one character. A picture of a crop's size is taken as a crop."""
    height, width = grey.shape
    if (height, width) != (CROP_SIZE, CROP_SIZE):
        # Other tools cut close round the character, leaving about a tenth as margin.
        scale = 1.1 * CHARACTER_HEIGHT / height
        size = (int(np.clip(round(width * scale), 1, CROP_SIZE)), round(height * scale))
        grey = cv2.resize(grey, size, interpolation=cv2.INTER_AREA)
        rim = np.concatenate([grey[0], grey[-1], grey[:, 0], grey[:, -1]])
        padded = np.full((CROP_SIZE, CROP_SIZE), np.median(rim), np.uint8)
        left, top = (CROP_SIZE - size[0]) // 2, (CROP_SIZE - size[1]) // 2
        padded[top : top + size[1], left : left + size[0]] = grey
        grey = padded
    box = Box.centred(CROP_SIZE / 2, CROP_SIZE / 2, CHARACTER_HEIGHT / 2, CHARACTER_HEIGHT)
    return Sheet(Region(grey), (Mark(box, label),))
