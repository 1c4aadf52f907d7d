"""Finds lines of text by their pixels alone, and measures how printed they look.

Text that a camera prints never passed through its lens. It is level to a fraction of a pixel and
its strokes end sharply, which paint on a piece seldom manages.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from app.core.geometry import Box, Floats, Pixels

LEAST_HEIGHT = 6  # pixels
_LEAST_GLYPHS = 4  # that make a line
_WIDEST_GAP = 2.5  # character heights
# Ink is whatever exceeds one of these, in lightness, darkness or colourfulness.
_GREY_LEVELS, _COLOUR_LEVELS = (252, 235, 205, 165, 115, 50), (170, 100)
# A logistic fit of rendered print against photographed and rendered markings.
_BIAS, _WEIGHTS = -24.45, (8.2, -2.7, -0.55)  # of sharpness, slope and grain
_VIVID = 2.0  # added for a pure colour, whose edges are measured badly in grey
_MOST_INK = 0.995  # with more, there is no ground for a line to stand on
_RIM = 2  # pixels of ground looked at above and below a glyph


@dataclass(frozen=True, eq=False)
class PrintedLine:
    """Glyphs of about one height, side by side."""

    box: Box  # with the punctuation and small letters that run on from them
    height: float
    glyphs: Floats  # x, y, width and height of each
    grey: Pixels
    vivid: bool  # its ink is a pure colour

    @cached_property
    def printedness(self) -> float:
        """The log odds that it is print."""
        edges = np.array([self._edges(*glyph) for glyph in self.glyphs])
        middles = self.glyphs[:, 0] + self.glyphs[:, 2] / 2
        slope = sum(_slope(middles, edges[:, side], self.height) for side in (0, 1)) / 2
        grains, contrasts = np.median([self._ink(*glyph) for glyph in self.glyphs], axis=0)
        grain = grains / max(contrasts, 10)
        signs = np.median(edges[:, 2]), np.log(slope + 0.0007), np.log(grain + 0.005)
        return float(_BIAS + _VIVID * self.vivid + np.dot(_WEIGHTS, signs))

    def _ink(self, x: int, y: int, width: int, height: int) -> tuple[float, float]:
        """How much a glyph's ink varies from row to row, and how far it stands off the ground."""
        patch = self.grey[y : y + height, x : x + width].astype(np.float32)
        ground = self.grey[max(0, y - _RIM) : y + height + _RIM, x : x + width][[0, -1]].mean()
        rows = np.sort(((patch - ground) * (1 if patch.mean() > ground else -1)).max(axis=1))
        return float(np.median(abs(rows - rows[height // 2]))), float(rows[3 * height // 4])

    def _edges(self, x: int, y: int, width: int, height: int) -> tuple[float, float, float]:
        """A glyph's top and bottom to a fraction of a pixel, and how sharp the sharper is."""
        rows = np.arange(y - _RIM, y + height + _RIM)
        inside = (rows >= 0) & (rows < len(self.grey))
        patch = self.grey[rows.clip(0, len(self.grey) - 1), x : x + width].astype(np.float32)
        near = ((rows == y - 1) | (rows == y + height)) & inside
        if near.any() and patch[near].mean() > patch[_RIM:-_RIM].mean():
            patch = -patch
        patch[~inside] = patch.min()
        (top, first), (bottom, second) = _rise(patch), _rise(patch[::-1])
        # Where the frame cuts a glyph off, anything ends sharply.
        return rows[0] + top, rows[-1] - bottom, max(first * inside[1], second * inside[-2])


def text_lines(rgb: Pixels, rows: range, tallest: float) -> Iterator[PrintedLine]:
    """Those within these rows of the picture. A line may come once for each level of ink."""
    strip = np.ascontiguousarray(rgb[rows.start : rows.stop])
    grey = cv2.cvtColor(strip, cv2.COLOR_RGB2GRAY)
    red, green, blue = cv2.split(strip)
    colour = cv2.max(cv2.max(red, green), blue) - cv2.min(cv2.min(red, green), blue)
    # Light and dark go together, since some cameras invert each character to suit its ground.
    for planes, levels in (
        ((grey, cv2.bitwise_not(grey)), _GREY_LEVELS),
        ((colour,), _COLOUR_LEVELS),
    ):
        for level in levels:
            blobs = np.concatenate([_blobs(plane, level, tallest) for plane in planes])
            # What the strip cuts off would look level and sharp.
            top, bottom = blobs[:, 1], blobs[:, 1] + blobs[:, 3]
            whole = (top > 0) | (rows.start == 0)
            whole &= (bottom < len(rows)) | (rows.stop == len(rgb))
            blobs = blobs[whole][np.argsort(blobs[whole, 0])]
            for glyphs in _chains(blobs, tallest):
                height = float(np.median(glyphs[:, 3]))
                box = _run_on(glyphs, blobs, height)
                vivid = level == _COLOUR_LEVELS[0] or _is_coloured(colour, box)
                box = Box(box.x, box.y + rows.start, box.width, box.height)
                yield PrintedLine(box, height, glyphs[:, :4], grey, vivid)


def _is_coloured(colour: Pixels, line: Box) -> bool:
    """Compression smears colour over a line, so its glyphs may show only in grey."""
    x, y, width, height = line.rounded()
    around = colour[max(0, y - height // 2) : y + 3 * height // 2, x : x + width]
    inked = np.percentile(colour[y : y + height, x : x + width], 90)
    return bool(inked - np.median(around[[0, -1]]) > _COLOUR_LEVELS[-1])


def _blobs(plane: Pixels, level: int, tallest: float) -> Floats:
    """The x, y, width, height and area of each patch of ink that could be part of a line."""
    ink = cv2.threshold(plane, level, 1, cv2.THRESH_BINARY)[1]
    if not 0 < cv2.countNonZero(ink) < _MOST_INK * ink.size:
        return np.empty((0, 5), np.int32)
    x, y, width, height = cv2.boundingRect(ink)
    # Short labels are twice as quick, and a patch with its gaps takes at least four pixels.
    labels = cv2.CV_16U if (width + 1) * (height + 1) < 4 * 0xFFFF else cv2.CV_32S
    blobs = cv2.connectedComponentsWithStats(ink[y : y + height, x : x + width], ltype=labels)[2]
    blobs = blobs[1:] + np.array((x, y, 0, 0, 0), np.int32)
    wide, tall = blobs[:, 2], blobs[:, 3]
    kept: Floats = blobs[(tall >= 4) & (tall <= 1.4 * tallest) & (wide <= 4 * tall)]
    return kept


def _chains(blobs: Floats, tallest: float) -> Iterator[Floats]:
    blobs = blobs[(blobs[:, 3] >= LEAST_HEIGHT) & (blobs[:, 3] <= tallest)]
    left, top, width, height, area = blobs.T
    right, bottom = left + width, top + height
    shaped = (width >= 0.35 * height) & (area < 0.9 * width * height)  # unlike a railing's bars
    # Most blobs are clutter with too few others at their height to be worth a look.
    slack, tops = np.maximum(1, np.round(0.12 * height)), np.sort(top)
    company = np.searchsorted(tops, top + slack, "right") - np.searchsorted(tops, top - slack)
    free = shaped & (company >= _LEAST_GLYPHS)
    for seed in np.flatnonzero(free):
        if not free[seed]:
            continue
        off = np.maximum(abs(top - top[seed]), abs(bottom - bottom[seed]))
        level = np.flatnonzero(off <= slack[seed])
        if len(level) < _LEAST_GLYPHS:
            continue
        parted = left[level[1:]] - right[level[:-1]] > _WIDEST_GAP * height[seed]
        runs = np.concatenate([[0], np.cumsum(parted)])
        run = level[runs == runs[level == seed]]
        if len(run) >= _LEAST_GLYPHS and 2 * shaped[run].sum() >= len(run):
            free[run] = False
            yield blobs[run]


def _run_on(glyphs: Floats, blobs: Floats, height: float) -> Box:
    corners = np.concatenate([glyphs[:, :2], glyphs[:, :2] + glyphs[:, 2:4]])
    (left, top), (right, bottom) = corners.min(axis=0), corners.max(axis=0)
    x, y, width, tall = blobs[:, :4].T
    beside = (y >= top - 0.45 * height) & (y + tall <= bottom + 0.4 * height)
    beside &= tall >= 0.6 * height
    while True:
        joined = beside & (x < right + 1.2 * height) & (x + width > left - 1.2 * height)
        ends = x[joined].min(initial=left), (x + width)[joined].max(initial=right)
        if ends == (left, right):
            break
        left, right = ends
    top, bottom = y[joined].min(initial=top), (y + tall)[joined].max(initial=bottom)
    return Box(float(left), float(top), float(right - left), float(bottom - top))


def _rise(patch: Floats) -> tuple[float, float]:
    """How far down a glyph begins, and the share of that edge that falls within one pixel."""
    steps = np.diff(patch[: 2 * _RIM + 1], axis=0).clip(0) + 1e-3
    depths = np.arange(1, len(steps) + 1)
    totals = steps.sum(axis=0)
    starts = np.where(totals >= 0.7 * totals.max(), depths @ steps / totals, np.inf)
    profile = steps[:, starts <= starts.min() + 0.3].mean(axis=1)
    plain = (profile - 0.1 * profile.max()).clip(0)
    return float(depths @ plain / plain.sum()), float(profile.max() / profile.sum())


def _slope(xs: Floats, ys: Floats, height: float) -> float:
    """The lower quartile over pairs that lie far apart, since round glyphs overshoot the line."""
    across, down = (xs - xs[:, None]).ravel(), (ys - ys[:, None]).ravel()
    far = across > np.ptp(xs) / 3
    # A row of pieces is level over its length too, so length beyond a word's earns nothing.
    slopes = abs(down[far]) / np.minimum(across[far], 4 * height)
    return float(np.percentile(slopes, 25)) if far.any() else np.inf
