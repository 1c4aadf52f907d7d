"""Finds columns, lines and words by the gaps that the page itself shows."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import cv2
import numpy as np

from app.core.geometry import Box, Floats, Pixels, Polygon
from app.core.methods.pages import preparing
from app.core.methods.pages.ink import despeckle, find_ink, find_marks, runs, text_height
from app.core.methods.pages.layout import Layout

# A valley parts two hills if it is no higher than this share of the lower one.
_COLUMN_VALLEY, _LINE_VALLEY = 0.26, 0.15
_ITALIC = 0.25  # how far such type leans for each pixel of its height
# In text heights.
_GUTTER, _NARROWEST_SPACE, _USUAL_SPACE = 1.25, 0.24, 0.36


@dataclass(frozen=True, eq=False)
class _Line:
    left: int
    top: int
    ink: Pixels  # set upright
    lean: float
    height: float  # of its type
    strokes: Floats  # (start, end) of each run of ink along it

    @property
    def gaps(self) -> Floats:
        gaps: Floats = (self.strokes[1:, 0] - self.strokes[:-1, 1]) / self.height
        return gaps


def analyse(grey: Pixels) -> Layout:
    ink = despeckle(find_ink(grey))
    labels, marks = find_marks(ink)
    height = text_height(marks)
    if height is None:
        return Layout(np.zeros_like(ink))
    text = cleaned = preparing.erased(ink, labels, preparing.is_speck(marks, height))
    skew = preparing.find_skew(preparing.letters_among(marks, height), height)
    back = np.eye(2, 3)
    if skew:
        text, back = preparing.levelled(text, skew)
        marks = find_marks(text)[1]
    if preparing.is_graphic(marks, height).any():
        text = preparing.without_rules(text, height)
        labels, marks = find_marks(text)
        graphics = preparing.is_graphic(marks, height)
        text, marks = preparing.erased(text, labels, graphics), marks[~graphics]
    letters = preparing.letters_among(marks, height)
    if not len(letters):
        return Layout(cleaned)
    columns, blocks = _columns(letters, height)
    lines = [line for block in blocks for line in _lines(text, block, height)]
    space = _narrowest_space(np.concatenate([line.gaps for line in lines]), height)
    words = tuple(word for line in lines for word in _words(line, space, back))
    return Layout(cleaned, columns, len(lines), words, height, skew)


def _columns(letters: Floats, height: float) -> tuple[int, list[Floats]]:
    """Their number, and the letters of each. Lines that run across columns come as one more."""
    left, top, width, tall = letters[:, :4].T
    # A line's letters are joined by a dilation, on a grid of a few cells to the text height.
    cell = max(1, int(height / 8))
    reach = round(_gutter(letters, height) / 2)
    first, last = left // cell, (left + width + 2 * reach) // cell
    middle, half = top + tall // 2, np.minimum(tall, round(height)) // 4
    upper, lower = (middle - half) // cell, (middle + half) // cell + 1
    bars = np.zeros((lower.max(), last.max()), bool)
    for x0, x1, y0, y1 in np.column_stack([first, last, upper, lower]).tolist():
        bars[y0:y1, x0:x1] = True
    gutters = _valleys(bars.sum(axis=0), _COLUMN_VALLEY)
    crossings = np.cumsum(np.append(0, bars[:, gutters].any(axis=1)))
    across = crossings[lower] > crossings[upper]
    middles = (first + last) / 2
    column = np.where(across, -1, np.searchsorted(gutters, middles))
    return len(gutters) + 1, [letters[column == number] for number in np.unique(column)]


def _gutter(letters: Floats, height: float) -> float:
    """The narrowest gap between columns. Typewriter spaces are wide, and may line up by chance."""
    left, top, width, tall = letters[:, :4].T
    band = (top + tall) // height
    order = np.lexsort((left, band))
    gaps = left[order][1:] - (left + width)[order][:-1]
    spaces = gaps[(gaps > 0.45 * height) & (gaps < 1.6 * height)]
    usual = np.percentile(spaces, 40) if len(spaces) else 0
    return float(max(_GUTTER * height, min(1.7 * usual, 1.8 * height)))


def _lines(text: Pixels, letters: Floats, height: float) -> list[_Line]:
    left, top, width, tall = letters[:, :4].T
    # Only the letters' middles count, since descenders reach into the next line.
    steps = np.zeros(len(text) + 2)
    np.add.at(steps, top + tall // 4, width)
    np.add.at(steps, top + tall * 3 // 4 + 1, -width)
    cuts = _valleys(np.cumsum(steps), _LINE_VALLEY)
    margin = round(0.6 * height)  # for punctuation
    start, end = max(0, left.min() - margin), (left + width).max() + margin
    lines = []
    for above, below in pairwise([0, *cuts, len(text)]):
        own = (top + tall / 2 >= above) & (top + tall / 2 < below)
        if not own.any():
            continue
        size = float(np.percentile(tall[own], 80))
        if size < 0.55 * height and np.count_nonzero(own) < 3:
            continue
        first, last = max(above, top[own].min()), min(below, (top + tall)[own].max())
        ink, lean = _upright(text[first:last, start:end])
        # A line without tall letters is not in smaller type.
        size = height if 0.62 * height < size < 1.35 * height else size
        lines.append(
            _Line(int(start), int(first), ink, lean, size, runs(ink.max(axis=0, initial=0)))
        )
    return lines


def _upright(line: Pixels) -> tuple[Pixels, float]:
    """Italic words overhang their spaces. Returns the line, and the lean taken out of it."""
    height, width = line.shape
    shear = np.array([[1, _ITALIC, 0], [0, 1, 0]])
    sheared = cv2.warpAffine(line, shear, (width + height, height), flags=cv2.INTER_NEAREST)
    plain, leaning = (np.square(ink.sum(axis=0, dtype=np.int32)).sum() for ink in (line, sheared))
    return (sheared, _ITALIC) if leaning > 1.05 * plain else (line, 0.0)


def _valleys(profile: Floats, depth: float) -> list[int]:
    """The middle of each run that is empty, or nearly so beside the hills on both sides."""
    valleys = []
    hill = floor = 0.0
    start = end = 0
    for at, value in enumerate(profile.tolist()):
        if value > floor and hill and floor <= depth * min(hill, value):
            valleys.append((start + end) // 2)
            hill = 0
        if value >= hill:
            hill = floor = value
        elif value < floor:
            floor, start, end = value, at, at
        elif value == floor and end == at - 1:
            end = at
    return valleys


def _narrowest_space(gaps: Floats, height: float) -> float:
    """The rarest width between the gaps within words and those between them."""
    if not len(gaps):
        return _USUAL_SPACE
    # Justified lines widen their spaces without limit.
    widths = np.rint(np.minimum(gaps, max(0.6, 5 * np.median(gaps)), dtype=float) * height)
    widths = np.minimum(widths, 65535).astype(np.uint16)
    otsu = cv2.threshold(widths[None], 0, 1, cv2.THRESH_OTSU)[0]
    narrow, wide = widths[widths <= otsu], widths[widths > otsu]
    within = np.median(narrow if len(narrow) else widths)
    if not len(narrow) or not len(wide) or np.median(wide) < max(2 * within, _USUAL_SPACE * height):
        return float(max(_USUAL_SPACE, 2 * within / height))
    counts = np.convolve(np.bincount(widths), np.ones(2 * max(1, round(height / 24))))
    lag = max(1, round(height / 24)) - 1
    # A cut at n parts the widths below n from the rest.
    cuts = np.arange(int(max(within, _NARROWEST_SPACE * height)) + 1, int(np.median(wide)) + 1)
    if not len(cuts):
        return _USUAL_SPACE
    rarest = cuts[counts[cuts + lag] == counts[cuts + lag].min()]
    return float((rarest[len(rarest) // 2] - 0.5) / height)


def _words(line: _Line, space: float, back: Floats) -> list[Polygon]:
    words = []
    margin = max(1.0, line.height / 10)
    for strokes in np.split(line.strokes, np.flatnonzero(line.gaps > space) + 1):
        start, end = strokes[0, 0], strokes[-1, 1]
        rows = np.flatnonzero(line.ink[:, start:end].any(axis=1))
        if len(rows) >= 0.45 * line.height:
            left, right = line.left + start - margin, line.left + end - 1 + margin
            top, bottom = line.top + rows[0] - margin, line.top + rows[-1] + margin
            box = Box(left, top, right - left, bottom - top)
            corners = [(x - line.lean * (y - line.top), y, 1) for x, y in box.corners]
            words.append(tuple((x, y) for x, y in (np.array(corners) @ back.T).tolist()))
    return words
