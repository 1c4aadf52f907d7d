"""Finds overlays: text that the camera prints along a frame's edges, such as the time or an ID."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import median

import numpy as np

from app.core.geometry import Box, Pixels, Polygon
from app.core.prepare.printed_lines import LEAST_HEIGHT, PrintedLine, text_lines

# The tallest characters, as shares of the frame's longer and shorter sides.
_TALLEST = 0.08, 0.15
# The usual margin between print and edge: the less of these heights and this share of the frame.
_MARGIN, _MARGIN_SHARE = 2.0, 0.05
_SIDE_DEPTH = 1.6  # at the least: pieces often stand at a frame's sides, and print seldom does
# The more margins a line lies from the edge, the more printed it must look.
_DEPTHS, _PRINTEDNESS = (1.0, 2.5), (-1.0, 2.0)
_BAND = 0.15  # of the frame, searched at its top and bottom if nothing was read
_SAMPLE = 8  # character heights of a line that are enough to tell print

_Band = tuple[float, float]


@dataclass(frozen=True)
class Place:
    """Where a marking was found, in the image."""

    outline: Polygon
    characters: tuple[Polygon, ...]  # each clockwise from its top left
    trusted: bool

    @property
    def box(self) -> Box:
        return Box.around(sum(self.characters, ()) or self.outline)

    @property
    def size(self) -> float:
        """Its characters' height; 0 if it has none."""
        sides = [np.hypot(*np.subtract(corners[3], corners[0])) for corners in self.characters]
        return float(median(sides or [0]))

    @property
    def runs_level(self) -> bool:
        middles = np.reshape(self.characters, (-1, 4, 2)).mean(axis=1)
        across, down = abs(middles[3:] - middles[:-3]).T
        return bool(4 * np.count_nonzero(down < 0.12 * across) > len(across))

    def transposed(self) -> Place:
        outline, *characters = (
            tuple((y, x) for x, y in polygon) for polygon in (self.outline, *self.characters)
        )
        return Place(outline, tuple(characters), self.trusted)


def overlays_at(rgb: Pixels, places: Sequence[Place]) -> list[Box]:
    """The printed lines that may have been taken for these markings, or have kept one from view.

    Only the strips of the picture in which they could lie are searched.
    """
    frame, turned = _Frame(rgb), _Frame(rgb.swapaxes(0, 1))
    if frame.tallest < LEAST_HEIGHT:
        return []
    strips = frame.strips(places)
    if not any(place.trusted for place in places):
        strips += [(0, _BAND * frame.height), ((1 - _BAND) * frame.height, frame.height)]
    upright = turned.overlays(turned.strips([place.transposed() for place in places]))
    return [*frame.overlays(strips), *(Box(box.y, box.x, box.height, box.width) for box in upright)]


class _Frame:
    """A picture, searched for print that runs level."""

    def __init__(self, rgb: Pixels) -> None:
        self._rgb = rgb
        self.height, self.width = sides = rgb.shape[:2]
        self.tallest: float = min(_TALLEST[0] * max(sides), _TALLEST[1] * min(sides))

    def strips(self, places: Sequence[Place]) -> list[_Band]:
        """The rows to search."""
        strips: list[_Band] = []
        inner: list[tuple[_Band, float]] = []
        for place in places:
            size, level = place.size or self.tallest / 2, place.runs_level
            if place.trusted and (size > 1.3 * self.tallest or not level):
                continue
            (left, top), _, (right, bottom), _ = place.box.grown(0, size / 2).corners
            if top < _reach(size, self.height) + size:
                strips.append((0, bottom + 1.5 * size))
            if self.height - bottom < _reach(size, self.height) + size:
                strips.append((top - 1.5 * size, self.height))
            if min(left, self.width - right) < _reach(size, self.width):
                strips.append((top, bottom))
            elif level:
                inner.append(((top, bottom), size))
        for rows in self._joined(band for band, _ in inner):
            if self._runs_in_from_a_side(rows, median(size for _, size in inner)):
                strips.append((rows.start, rows.stop))
        return strips

    def overlays(self, strips: Iterable[_Band]) -> list[Box]:
        depths = {
            line: self._depth(line)
            for rows in self._joined(strips)
            for line in text_lines(self._rgb, rows, self.tallest)
        }
        printed: list[PrintedLine] = []
        for line in sorted(depths, key=depths.__getitem__):
            # A further line of a block is as near the edge as the first.
            depth = min(
                [depths[line], *(depths[other] for other in printed if _stacked(line, other))]
            )
            depths[line] = depth
            if depth > _DEPTHS[-1] or line.printedness < np.interp(depth, _DEPTHS, _PRINTEDNESS):
                continue
            if line.printedness > _PRINTEDNESS[-1] or not _goes_with_paint(line, depths):
                printed.append(line)
        # The rim takes in outlines, shadows and the ringing of compression.
        boxes = (line.box.grown(0.4 * line.height, 2 + 0.12 * line.height) for line in printed)
        return list(dict.fromkeys(boxes))

    def _runs_in_from_a_side(self, rows: range, size: float) -> bool:
        """A long line that reaches a marking from the side must cross one of two small windows."""
        reach, length = round(_reach(size, self.width)), round(_SAMPLE * size)
        start = max(0, reach - length // 2)
        return any(
            line.printedness > _PRINTEDNESS[0]
            for side in (self._rgb, self._rgb[:, ::-1])
            for line in text_lines(side[:, start : start + length], rows, self.tallest)
        )

    def _joined(self, bands: Iterable[_Band]) -> list[range]:
        rows = np.zeros(self.height + 2, bool)
        for top, bottom in bands:
            rows[1:-1][max(0, round(top)) : max(0, round(bottom))] = True
        return [range(*ends) for ends in np.flatnonzero(rows[1:] != rows[:-1]).reshape(-1, 2)]

    def _depth(self, line: PrintedLine) -> float:
        """How many margins lie between a line and the nearest edge."""
        (left, top), _, (right, bottom), _ = line.box.corners
        return min(
            min(top, self.height - bottom) / _margin(line.height, self.height),
            max(min(left, self.width - right) / _margin(line.height, self.width), _SIDE_DEPTH),
        )


def _margin(size: float, side: int) -> float:
    return min(_MARGIN * size, _MARGIN_SHARE * side)


def _reach(size: float, side: int) -> float:
    return _DEPTHS[-1] * _margin(size, side)


def _goes_with_paint(line: PrintedLine, lines: Iterable[PrintedLine]) -> bool:
    """Whether it has lines above or below it, none of them print: then it is level by chance."""
    others = [
        other.printedness
        for other in lines
        if _stacked(line, other) and abs(other.box.centre[1] - line.box.centre[1]) > line.height
    ]
    return bool(others) and max(others) < _PRINTEDNESS[0]


def _stacked(line: PrintedLine, other: PrintedLine) -> bool:
    shared = other.box.grown(0, 1.2 * other.height).within(line.box)
    return shared.width * shared.height > 0 and 0.7 < line.height / other.height < 1.4
