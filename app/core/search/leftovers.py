"""Looks closer at text that belongs to no piece. The detector may have seen too little of it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice
from statistics import median

import cv2
import numpy as np

from app.core.geometry import Box, Pixels
from app.core.judge.weighed_id import WeighedId
from app.core.locate.text_lines import TextLine, find_lines
from app.core.networks.pretrained import Memory
from app.core.read.grouping import Group
from app.core.read.rows import CLEAR, Row

_CLOSE_HEIGHT = 44  # of characters, for the detector
# In characters' heights.
_LEAST_SIZE, _LEAST_LENGTH, _MARGIN = 0.8, 2.0, 2.2
_TWO_LINES = 1.7  # times the height at which the detector outlines one
_MOST_PIXELS = 1_000_000  # of all windows, as the detector gets them
_MOST_GUESSES = 2  # each costs a further run of the detector


def beside_pieces(
    rgb: Pixels,
    rows: Sequence[Row],
    groups: Sequence[Group],
    pieces: Sequence[WeighedId],
    memory: Memory | None,
) -> list[TextLine]:
    """Further lines of the size of these pieces, which were read well."""
    taken = [span.scanned.line for piece in pieces for span in piece.spans]
    height = median(line.height for line in taken)
    outlined = median(span.row.line.height for piece in pieces for span in piece.group.spans)
    turned = median(abs(line.along[1]) for line in taken) > 0.7
    leftovers = [
        line
        for line in _leftovers(rows, groups, pieces)
        if line.height > _LEAST_SIZE * height and line.length > _LEAST_LENGTH * height
    ]
    found: list[TextLine] = []
    for line in _round(rgb, leftovers, height, turned, memory):
        for part in _halves(line) if line.height > _TWO_LINES * outlined else (line,):
            if not any(known.covers(part.centre) for known in (*taken, *found)):
                found.append(part)
    return found


def too_small(
    rgb: Pixels,
    rows: Sequence[Row],
    groups: Sequence[Group],
    scale: float,
    turned: bool,
    memory: Memory | None,
) -> list[TextLine]:
    """Where nothing was read at this scale: the lines round the likeliest small text."""
    found: list[TextLine] = []
    small = (
        other for other in _leftovers(rows, groups, ()) if other.height * scale < _CLOSE_HEIGHT
    )
    new = (other for other in small if not any(line.covers(other.centre) for line in found))
    for guess in islice(new, _MOST_GUESSES):
        # Its outline may be round two lines.
        lines = list(
            _round(rgb, [guess], min(guess.height, _CLOSE_HEIGHT / 2 / scale), turned, memory)
        )
        found += [other for other in lines if not any(line.covers(other.centre) for line in found)]
    return found


def _leftovers(
    rows: Sequence[Row], groups: Sequence[Group], pieces: Sequence[WeighedId]
) -> Iterator[TextLine]:
    """Words that suit the format and belong to no piece; then lines that cannot be read."""
    for group in groups:
        span, *more = group.spans
        suits = not more and span.fit > max(2, 0.75 * span.part.shortest)
        if suits and not any(group.overlaps(piece.group) for piece in pieces):
            yield span.row.line.between(*span.places[[0, -1]]).grown(span.row.pitch)
    known = {span.row.number for piece in pieces for span in piece.group.spans}
    known |= {row.number for row in rows if row.clarity > CLEAR}
    yield from {row.number: row.line for row in rows if row.number not in known}.values()


def _round(
    rgb: Pixels, lines: Sequence[TextLine], height: float, turned: bool, memory: Memory | None
) -> Iterator[TextLine]:
    """What the detector finds in windows round these lines, whose characters have this height."""
    scale, room = _CLOSE_HEIGHT / height, float(_MOST_PIXELS)
    for window in _windows(rgb, lines, _MARGIN * height):
        room -= window.width * window.height * scale**2
        for line in find_lines(rgb[window.window], scale, turned, memory) if room >= 0 else ():
            yield replace(line, centre=line.centre + np.array([window.x, window.y]))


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


def _halves(line: TextLine) -> list[TextLine]:
    return [replace(line.lowered(at * line.height / 4), height=line.height / 2) for at in (-1, 1)]
