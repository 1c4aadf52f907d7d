"""The published method: a percentile filter, then erosions and dilations."""

from __future__ import annotations

import cv2
import numpy as np

from app.core.geometry import Box, Pixels
from app.core.methods.pages.ink import (
    dilate,
    erode,
    find_ink,
    find_marks,
    neighbours,
    runs,
    text_height,
)
from app.core.methods.pages.layout import Layout

# The text height that the published sizes suit: 12-point type at 200 dpi.
_HEIGHT = 24


def analyse(grey: Pixels) -> Layout:
    # Of nine bits, the 70th percentile is 1 if three are.
    cleaned = (neighbours(find_ink(grey)) >= 3).view(np.uint8)
    core = erode(cleaned, 3, 3)
    height = text_height(find_marks(core)[1])
    if height is None:
        return Layout(cleaned)
    scale = height / _HEIGHT
    bars = erode(dilate(core, 3 * scale, 51 * scale), 9 * scale, 3 * scale)
    # Specks that outlive the erosion would each make a column or a word.
    text = core & dilate(bars, 9 * scale, 3 * scale)
    blocks = dilate(dilate(text, 79 * scale, 19 * scale), 79 * scale, 19 * scale)
    columns = runs(blocks.max(axis=0))
    lines = sum(len(runs(bars[:, left:right].max(axis=1))) for left, right in columns)
    # The published side of 13 bridges 12 pixels, and it is the gap that grows with the type.
    side = 12 * scale + 1
    blobs = dilate(dilate(text, 1, side), side, 1)
    outlines = cv2.findContours(blobs, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]
    words = tuple(Box(*cv2.boundingRect(outline)).corners for outline in outlines)
    return Layout(cleaned, len(columns), lines, words, height)
