"""A first, quick reading of each line, which is enough to tell an ID from other text."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import cv2
import numpy as np

from app.core.geometry import Floats, Pixels, Pose
from app.core.locate.text_lines import TextLine
from app.core.read import ctc
from app.core.read.line_reader import GAP, STEP_WIDTH, STRIP_HEIGHT, LineReader, without_gaps

STRIP_SHARE = 1.45  # a strip's height over its characters'
CLEAR = 0.95  # a row of this clarity is plain to read
_WIDE_STEP = 1.45  # times the usual one, from a character to the next, parts two words
WIDE_PITCH = 1.0  # in heights. The detector often stops short of such a line's ends
_MOST_LENGTHENINGS = 3
_LONGEST_STRIP = 1600  # pixels


@dataclass(frozen=True, eq=False)
class Row:
    """A line, read one way up."""

    number: int  # the line's; its other way up has the same
    line: TextLine
    places: Floats  # of its characters, along the line
    chances: Floats  # (characters, 36)
    breaks: tuple[int, ...]  # the characters that start a word, and then their count
    steps: Floats

    @property
    def clarity(self) -> float:
        return float(self.chances.max(axis=1).mean()) if len(self.places) else 0.0

    @cached_property
    def pitch(self) -> float:
        """The usual distance from a character to the next."""
        return (
            float(np.median(np.diff(self.places)))
            if len(self.places) > 1
            else 0.7 * self.line.height
        )

    def step_to(self, at: int) -> float:
        """From the character before."""
        return float(self.places[at] - self.places[at - 1])

    def between(self, start: float, end: float) -> tuple[TextLine, Floats]:
        """The steps between two places, with the line that they divide."""
        count = len(self.steps)
        edges = (np.array([start, end]) / self.line.length + 0.5) * count
        first = int(np.clip(edges[0], 0, count - 1))
        last = int(np.clip(np.ceil(edges[1]), first + 1, count))
        places = (place_of_step(self.line, step - 0.5, count) for step in (first, last))
        return self.line.between(*places), self.steps[first:last]


def strip_of(
    picture: Pixels, line: TextLine, stretch: float = 1.0, share: float = STRIP_SHARE
) -> Pixels:
    """As the line reader takes it."""
    return stretched(strip_pose(line, stretch, share).cut(picture).pixels)


def strip_pose(line: TextLine, stretch: float, share: float) -> Pose:
    """The line reader's steps divide the line's length evenly."""
    down = STRIP_HEIGHT / (share * line.height)
    width = np.clip(line.length * down * stretch, 2 * STEP_WIDTH, _LONGEST_STRIP)
    across = round(width / STEP_WIDTH) * STEP_WIDTH / line.length
    return line.pose(across, down, share * line.height)


def stretched(strip: Pixels) -> Pixels:
    """From black to white."""
    return cv2.normalize(strip, strip, 0, 255, cv2.NORM_MINMAX)


def place_of_step(line: TextLine, step: float, count: int) -> float:
    return ((step + 0.5) / count - 0.5) * line.length


def read_row(reader: LineReader, picture: Pixels, number: int, line: TextLine) -> Row:
    row = _row_along(reader, picture, number, line.grown(0.3 * line.height))
    for _ in range(_MOST_LENGTHENINGS):
        if len(row.places) < 3 or row.clarity < CLEAR or row.pitch < WIDE_PITCH * line.height:
            break
        longer = _row_along(reader, picture, number, row.line.grown(row.pitch))
        if longer.clarity < CLEAR or len(longer.places) <= len(row.places):
            break
        row = longer
    return row


def _row_along(reader: LineReader, picture: Pixels, number: int, line: TextLine) -> Row:
    chances = reader.read(strip_of(picture, line, stretch=1.2))
    steps = without_gaps(chances)
    runs = ctc.runs(steps)
    peaks = [run.start + steps[run, 1:].max(axis=1).argmax() for run in runs]
    places = np.array([place_of_step(line, float(np.mean(run)), len(steps)) for run in runs])
    usual = np.median(np.diff(places)) if len(runs) > 1 else 0
    parted = [
        at
        for at, (before, after) in enumerate(pairwise(runs), 1)
        if chances[before.stop : after.start, GAP].max(initial=0) > 0.3
        or places[at] - places[at - 1] > _WIDE_STEP * usual
    ]
    return Row(number, line, places, steps[peaks, 1:], (0, *parted, len(runs)), steps)
