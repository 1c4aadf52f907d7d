"""Hides masked areas and overlays from the search, and tells when that may have cut an ID short."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from statistics import median
from typing import TypeVar

import cv2
import numpy as np

from app.core.geometry import Box, Pixels, Polygon, Region
from app.core.id_format import IdFormat
from app.core.prepare.overlays import Place, overlays_at
from app.core.results import Reading

Seen = TypeVar("Seen")

_MOST_LOOKS = 4
# In character heights: how far off the next character, word and line of an ID may begin.
_NEXT_CHARACTER, _NEXT_WORD, _NEXT_LINE = 1.0, 4.0, 1.8
_RUN_ON = 5  # line heights by which an overlay may be longer than was seen
_FILL_SIDE = 96  # pixels; a longer area is shrunk to this to be filled in


@dataclass(frozen=True)
class Hidden:
    """What is hidden in one image."""

    masked: tuple[Box, ...] = ()
    overlays: tuple[Box, ...] = ()

    def holds(self, place: Place) -> bool:
        """Whether a marking is only what is left of something hidden."""
        lines = [one for one in self.overlays if place.size < min(one.width, one.height)]
        areas = [*self.masked, *map(_run_on, lines)]
        middles = [Box.around(one).centre for one in place.characters]
        return bool(middles) and all(any(a.contains(one) for a in areas) for one in middles)

    def touches(self, region: Region, boxes: Sequence[Box]) -> bool:
        """`boxes` are in the region."""
        areas = (*self.masked, *self.overlays)
        return any(_meet(area, region.to_source(box.corners)) for area in areas for box in boxes)

    def may_cut(self, region: Region, reading: Reading, id_format: IdFormat) -> bool:
        """Whether part of a character, or a further one, could be hidden."""
        if not self.masked and not self.overlays:
            return False
        height = median(one.box.height for one in reading.characters)
        longer = len(reading.characters) < len(id_format.slots)
        lines = reading.text.count(" ") < sum(slot.separator == " " for slot in id_format.slots)
        across = height * (_NEXT_WORD if lines else _NEXT_WORD / 2 if longer else _NEXT_CHARACTER)
        down = height * _NEXT_LINE if lines else 0
        return self.touches(region, [one.box.grown(across, down) for one in reading.characters])


def look_past(
    rgb: Pixels,
    masked: Sequence[Box],
    look: Callable[[Pixels], Seen],
    places_of: Callable[[Seen], Sequence[Place]],
) -> tuple[Seen, Hidden]:
    """What `look` sees once the masked areas, and any overlay that it met, are wiped away."""
    picture = wiped(rgb, masked)
    overlays: list[Box] = []
    for _ in range(_MOST_LOOKS):
        seen = look(picture)
        places = places_of(seen)
        found = overlays_at(picture, places)
        overlays += found
        met = any(_meet(area, place.outline) for area in found for place in places)
        if not found or (not met and any(place.trusted for place in places)):
            break
        picture = wiped(picture, found)
    return seen, Hidden(tuple(masked), tuple(overlays))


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


def _meet(area: Box, polygon: Polygon) -> bool:
    around = Box.around(polygon).within(area)
    if not around.width * around.height:
        return False
    hull = cv2.convexHull(np.array(polygon, np.float32))
    return cv2.intersectConvexConvex(np.array(area.corners, np.float32), hull)[0] > 0
