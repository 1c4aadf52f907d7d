"""Each line of a reading, to be cut from its picture again: in colour, and with more round it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from statistics import median

import numpy as np

from app.core.geometry import Box, Floats, Mapping, Pixels, Pose, Region
from app.core.id_format import plain
from app.core.locate.text_lines import TextLine
from app.core.prepare.hiding import Frame
from app.core.results import Reading


@dataclass(frozen=True, eq=False)
class CloseUp:
    frame: Frame
    mapping: Mapping  # of the region that the rest is measured in
    line: TextLine  # from the middle of its first character to that of its last
    places: Floats  # of its characters, along the line
    text: str

    @cached_property
    def pitch(self) -> float:
        steps = np.diff(self.places).tolist()
        return max(1.0, median(steps)) if steps else 0.7 * self.line.height

    def cut(self, pose: Pose) -> Pixels:
        return pose.cut_through(self.mapping, self.frame.rgb)

    def cut_grey(self, pose: Pose) -> Pixels:
        """As the locator sees it, so without a laser line."""
        return pose.cut_through(self.mapping, self.frame.grey)


def close_ups(frame: Frame, region: Region, reading: Reading) -> list[CloseUp]:
    found, boxes = [], reading.boxes
    for row in rows_of(boxes):
        line = TextLine.through(boxes[row])
        places = np.array([line.place_of(np.array(box.centre))[0] for box in boxes[row]])
        text = "".join(character.text for character in reading.characters[row])
        found.append(CloseUp(frame, region.mapping, line, places, text))
    return found


def bend_of(reading: Reading) -> float:
    """The angle by which an arc turns the ends of its most curved word. One stray end is no arc."""
    ends = list(accumulate((len(plain(word)) for word in reading.text.split(" ")), initial=0))
    bends = [0.0]
    for boxes in (reading.boxes[start:end] for start, end in pairwise(ends) if end - start > 4):
        xs, ys = np.array([box.centre for box in boxes]).T
        if len(set(xs)) == len(xs):
            first, last = (np.polyfit(xs[own], ys[own], 2)[0] for own in np.s_[1:, :-1])
            bends.append(min(abs(first), abs(last)) * np.ptp(xs) * (first * last > 0))
    return max(bends)


def rows_of(boxes: Sequence[Box]) -> list[slice]:
    """Those that follow each other on one line. They come in reading order."""
    starts = [0]
    for at, (last, box) in enumerate(pairwise(boxes), 1):
        across, down = np.subtract(box.centre, last.centre) / last.height
        if not (-0.5 < across < 3 and abs(down) < 0.6):
            starts.append(at)
    ends = [*starts[1:], len(boxes)]
    return [slice(start, end) for start, end in zip(starts, ends, strict=True) if end > start]
