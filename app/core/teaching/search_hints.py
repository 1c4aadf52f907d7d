"""Learns how a plant's markings usually stand in its pictures."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import cv2
import numpy as np

from app.core.geometry import Box, Floats, Pixels, Region
from app.core.networks.model import SearchHints
from app.core.sheets import Sheet

_USUAL = 0.7  # the share of the pieces that makes a search hint
_FEWEST_PIECES = 5  # fewer give no hint
_SIMILAR_SIZE = 1.5  # times the median height, either way


def hints_of(sheets: Sequence[Sheet], pictured: Iterable[tuple[Sheet, Pixels]]) -> SearchHints:
    """`pictured` has some of the sheets, each with the RGB picture that it was cut from."""
    outlines = [_outlines(sheet) for sheet in sheets if sheet.text is not None and sheet.marks]
    heights = np.array([np.median(np.hypot(*(boxes[:, 3] - boxes[:, 0]).T)) for boxes in outlines])
    alongs = [(boxes[:, 1] - boxes[:, 0]).sum(axis=0) for boxes in outlines]
    turns = [round(np.degrees(np.arctan2(y, x)) / 90) % 4 for x, y in alongs]
    height = None
    if outlines:
        middle = float(np.median(heights))
        near = abs(np.log(heights / middle)) < np.log(_SIMILAR_SIZE)
        height = round(middle, 1) if _usual(near.tolist()) else None
    light = _usual([_is_light(sheet, rgb) for sheet, rgb in pictured])
    return SearchHints(height, _usual(turns), None if light is None else bool(light))


def _usual(values: Sequence[int]) -> int | None:
    usual = max(set(values), key=values.count, default=0)
    common = len(values) >= _FEWEST_PIECES and values.count(usual) >= _USUAL * len(values)
    return usual if common else None


def _outlines(sheet: Sheet) -> Floats:
    """(characters, corners, 2), in the picture."""
    return np.array([sheet.region.to_source(mark.box.corners) for mark in sheet.marks])


def _is_light(sheet: Sheet, rgb: Pixels) -> bool:
    """Whether the picture shows the characters as the sheet does, and not in the negative."""
    pixels = sheet.region.pixels
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    again = Region.cut(grey, sheet.region.mapping, *pixels.shape[::-1]).pixels
    area = Box.around(sum((mark.box.corners for mark in sheet.marks), ())).window
    return bool(np.vdot(pixels[area] - pixels[area].mean(), again[area].astype(float)) >= 0)
