"""Looks closer at text that belongs to no piece, in a picture that plainly shows one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import median

import cv2
import numpy as np

from app.core.geometry import Box, Pixels
from app.core.text.grouping import Group
from app.core.text.lines import TextLine, find_lines
from app.core.text.piece import Piece
from app.core.text.words import Row

_CLOSE_HEIGHT = 44  # of characters, for the detector
# In characters' heights.
_LEAST_SIZE, _LEAST_LENGTH, _MARGIN = 0.8, 2.0, 2.2
_TWO_LINES = 1.7  # times the height at which the detector outlines one
_LEGIBLE = 0.95
_MOST_PIXELS = 1_000_000  # of all windows, as the detector gets them


def lines_seen_closer(
    rgb: Pixels, rows: Sequence[Row], groups: Sequence[Group], settled: Sequence[Piece]
) -> list[TextLine]:
    """Those that the detector finds in a window round each leftover, and no piece has."""
    taken = [stretch.scanned.line for piece in settled for stretch in piece.stretches]
    height = median(line.height for line in taken)
    outlined = median(span.row.line.height for piece in settled for span in piece.group.spans)
    leftovers = [
        line
        for line in _leftovers(rows, groups, settled)
        if line.height > _LEAST_SIZE * height and line.length > _LEAST_LENGTH * height
    ]
    scale, room, found = _CLOSE_HEIGHT / height, float(_MOST_PIXELS), list[TextLine]()
    for window in _windows(rgb, leftovers, _MARGIN * height):
        if (room := room - window.width * window.height * scale**2) < 0:
            break
        for line in find_lines(rgb[window.window], scale):
            line = replace(line, centre=line.centre + np.array([window.x, window.y]))
            for part in _halves(line) if line.height > _TWO_LINES * outlined else (line,):
                if not any(one.covers(part.centre) for one in (*taken, *found)):
                    found.append(part)
    return found


def _halves(line: TextLine) -> list[TextLine]:
    step = line.height / 4 * line.down
    return [replace(line, centre=line.centre + at * step, height=line.height / 2) for at in (-1, 1)]


def _leftovers(
    rows: Sequence[Row], groups: Sequence[Group], settled: Sequence[Piece]
) -> Iterator[TextLine]:
    """Words that suit the format and belong to no piece, and lines that cannot be read."""
    for group in groups:
        (span, *more) = group.spans
        suits = not more and span.fit > max(2, 0.75 * span.part.shortest)
        if suits and not any(group.overlaps(piece.group) for piece in settled):
            yield span.row.line.between(*span.places[[0, -1]]).grown(span.row.pitch)
    known = {span.row.number for piece in settled for span in piece.group.spans}
    known |= {row.number for row in rows if row.clarity > _LEGIBLE}
    yield from {row.number: row.line for row in rows if row.number not in known}.values()


def _windows(rgb: Pixels, lines: Sequence[TextLine], margin: float) -> list[Box]:
    """The smallest first. Those that would overlap are one."""
    if not lines:
        return []
    mask = np.zeros(rgb.shape[:2], np.uint8)
    for line in lines:
        cv2.rectangle(mask, Box.around(line.outline).grown(margin, margin).rounded(), 1, -1)
    outlines = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]
    boxes = (Box(*cv2.boundingRect(outline)) for outline in outlines)
    return sorted(boxes, key=lambda box: box.width * box.height)
