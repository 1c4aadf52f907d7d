"""Learns how a plant's markings usually stand in its pictures."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import cv2
import numpy as np

from app.core.geometry import Box, Floats, Pixels, Region
from app.core.networks.model import SearchHints
from app.core.scene import Scene
from app.core.sheets import Sheet

_USUAL = 0.7  # the share of the pieces that makes a search hint
_FEWEST_PIECES = 5  # fewer give no hint
_SIMILAR_SIZE = 1.5  # times the median height, either way
_MARGIN = 0.05  # of the picture, round the place where IDs stood


def hints_of(sheets: Sequence[Sheet], pictured: Iterable[tuple[Sheet, Pixels]]) -> SearchHints:
    """`pictured` has some of the sheets, each with the RGB picture that it was cut from."""
    outlines = [_outlines(sheet) for sheet in sheets if sheet.text is not None and sheet.marks]
    heights, turns = np.array([*map(_height, outlines)]), [*map(_turns, outlines)]
    height = None
    if outlines:
        middle = float(np.median(heights))
        near = abs(np.log(heights / middle)) < np.log(_SIMILAR_SIZE)
        height = round(middle, 1) if _usual(near.tolist()) else None
    light = _usual([_is_light(sheet, rgb) for sheet, rgb in pictured])
    return SearchHints(height, _usual(turns), None if light is None else bool(light))


def scene_of(pictures: Sequence[tuple[tuple[int, ...], Sequence[Sheet]]]) -> Scene | None:
    """Each picture's shape, with the sheets of all its pieces."""
    pieces = [(shape, _outlines(sheet)) for shape, sheets in pictures for sheet in sheets]
    if len(pieces) < _FEWEST_PIECES:
        return None
    shapes = np.array([shape[1::-1] for shape, _ in pieces])
    corners = np.vstack([boxes.reshape(-1, 2) / shape[1::-1] for shape, boxes in pieces])
    low, high = corners.min(axis=0), corners.max(axis=0)
    # Of n pieces, about two in n + 1 later ones will lie outside them.
    margin = _MARGIN + (high - low) / len(pieces)
    place = np.concatenate([low - margin, high + margin]).clip(0, 1).round(3)
    heights = np.array([_height(boxes) for _, boxes in pieces])
    relative = bool(np.log(heights / shapes[:, 1]).std() < 0.99 * np.log(heights).std())
    heights /= shapes[:, 1] if relative else 1
    counts = [len(sheets) for _, sheets in pictures]
    return Scene(
        tuple(place.tolist()),
        (round(float(heights.min()), 4), round(float(heights.max()), 4)),
        relative,
        tuple(np.bincount([_turns(boxes) for _, boxes in pieces], minlength=4).tolist()),
        (min(counts), max(counts)),
    )


def _height(boxes: Floats) -> float:
    return float(np.median(np.hypot(*(boxes[:, 3] - boxes[:, 0]).T)))


def _turns(boxes: Floats) -> int:
    x, y = (boxes[:, 1] - boxes[:, 0]).sum(axis=0)
    return int(round(np.degrees(np.arctan2(y, x)) / 90) % 4)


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
