"""A frame, with masked areas and overlays hidden, and whether that may have cut an ID short."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from statistics import median

import cv2
import numpy as np

from app.core.geometry import Box, Pixels, Polygon, Region
from app.core.id_format import IdFormat
from app.core.prepare.overlays import Place
from app.core.results import Reading

# In character heights: how far off the next character, word and line of an ID may begin.
_NEXT_CHARACTER, _NEXT_WORD, _NEXT_LINE = 1.0, 4.0, 1.8
_RUN_ON = 5  # line heights by which an overlay may be longer than was seen
_FILL_SIDE = 96  # pixels; a longer area is shrunk to this to be filled in


@dataclass(frozen=True, eq=False)
class Frame:
    """A picture as it is searched, and what is hidden in it."""

    rgb: Pixels
    grey: Pixels  # as the locator wants it
    to_grey: Callable[[Pixels], Pixels]
    masked: tuple[Box, ...] = ()
    overlays: tuple[Box, ...] = ()

    @classmethod
    def of(cls, rgb: Pixels, masked: tuple[Box, ...], to_grey: Callable[[Pixels], Pixels]) -> Frame:
        picture = wiped(rgb, masked)
        return cls(picture, to_grey(picture), to_grey, masked)

    def showing(self, rgb: Pixels) -> Frame:
        return replace(self, rgb=rgb, grey=self.to_grey(rgb))

    def hides(self, place: Place) -> bool:
        """Whether a marking is only what is left of something hidden."""
        lines = [
            overlay for overlay in self.overlays if place.size < min(overlay.width, overlay.height)
        ]
        areas = [*self.masked, *map(_run_on, lines)]
        middles = [Box.around(corners).centre for corners in place.characters]
        return bool(middles) and all(any(a.contains(middle) for a in areas) for middle in middles)

    def touches(self, region: Region, boxes: Sequence[Box]) -> bool:
        """`boxes` are in the region."""
        areas = (*self.masked, *self.overlays)
        return any(overlaps(area, region.to_source(box.corners)) for area in areas for box in boxes)

    def may_cut(self, region: Region, reading: Reading, id_format: IdFormat) -> bool:
        """Whether part of a character, or a further one, could be hidden."""
        if not self.masked and not self.overlays:
            return False
        height = median(character.box.height for character in reading.characters)
        longer = len(reading.characters) < len(id_format.slots)
        lines = reading.text.count(" ") < sum(slot.separator == " " for slot in id_format.slots)
        across = height * (_NEXT_WORD if lines else _NEXT_WORD / 2 if longer else _NEXT_CHARACTER)
        down = height * _NEXT_LINE if lines else 0
        return self.touches(
            region, [character.box.grown(across, down) for character in reading.characters]
        )


def place_of(region: Region, boxes: Sequence[Box], outline: Polygon, trusted: bool) -> Place:
    """`boxes` are the characters', in the region."""
    corners = region.to_source(tuple(p for box in boxes for p in box.corners)) if boxes else ()
    characters = tuple(corners[at : at + 4] for at in range(0, len(corners), 4))
    return Place(outline or corners, characters, trusted)


def wiped(rgb: Pixels, areas: Sequence[Box]) -> Pixels:
    """Each area is filled smoothly from round it, so that its edges look like no stroke."""
    if not areas:
        return rgb
    hole = np.zeros(rgb.shape[:2], np.uint8)
    for area in areas:
        left, top = (max(0, int(edge)) for edge in area.corners[0])
        right, bottom = (max(0, int(np.ceil(edge))) for edge in area.corners[2])
        hole[top:bottom, left:right] = 1
    picture = rgb.copy()
    for outline in cv2.findContours(hole, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        x, y, width, height = cv2.boundingRect(outline)
        step = max(2, min(width, height) // 4, max(width, height) // _FILL_SIDE)
        rim = 3 * step
        window = np.s_[max(0, y - rim) : y + height + rim, max(0, x - rim) : x + width + rim]
        fill = _filled(rgb[window], hole[window], step)
        np.copyto(picture[window], fill, where=hole[window][..., None] > 0)
    return picture


def _filled(rgb: Pixels, hole: Pixels, step: int) -> Pixels:
    size = [max(2, side // step) for side in hole.shape[::-1]]
    unknown = cv2.resize(hole.astype(np.float32), size, interpolation=cv2.INTER_AREA) > 0
    small = cv2.resize(rgb, size, interpolation=cv2.INTER_AREA)
    small[unknown] = 128  # so that nothing shows through where there is no ground to fill from
    small = cv2.inpaint(small, unknown.astype(np.uint8), 2, cv2.INPAINT_NS)
    return cv2.resize(cv2.blur(small, (3, 3)), hole.shape[::-1], interpolation=cv2.INTER_LINEAR)


def _run_on(line: Box) -> Box:
    if line.width > line.height:
        return line.grown(_RUN_ON * line.height, 0)
    return line.grown(0, _RUN_ON * line.width)


def overlaps(area: Box, polygon: Polygon) -> bool:
    if not area.meets(Box.around(polygon)):
        return False
    hull = cv2.convexHull(np.array(polygon, np.float32))
    return cv2.intersectConvexConvex(np.array(area.corners, np.float32), hull)[0] > 0
