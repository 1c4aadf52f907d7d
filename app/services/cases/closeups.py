"""A marking cut from the camera's own pixels: straight, in colour, and large enough to read."""

from __future__ import annotations

from dataclasses import astuple, dataclass

import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Region
from app.services.cases.case import Case

ENLARGEMENT = 4
LONGEST_SIDE = 1600
# Kept round the reading, in character heights: what the reader missed is usually just beside it.
SURROUNDINGS = 8


@dataclass(frozen=True, eq=False)
class Closeup:
    pixels: Pixels
    characters: tuple[Box, ...] = ()  # in `pixels`, one for each character of the reading

    def turned(self) -> Closeup:
        """By a quarter, clockwise."""
        height = self.pixels.shape[0]
        boxes = (
            Box(height - box.y - box.height, box.x, box.height, box.width)
            for box in self.characters
        )
        return Closeup(np.rot90(self.pixels, -1), tuple(boxes))


def closeup_of(case: Case, drawn: Box | None = None) -> Closeup | None:
    """Of the box `drawn` now or with its decision, else of the marking; None if none was found."""
    finding, original = case.finding, case.original
    drawn = drawn or (case.decision.box if case.decision else None)
    if drawn and original is not None:
        inside = original[drawn.window]
        return Closeup(inside) if inside.size else None
    if finding.region is None:
        return None
    boxes = (
        tuple(character.box for character in finding.reading.characters) if finding.reading else ()
    )
    if original is None:
        return Closeup(finding.region.pixels, boxes)
    area = _area(finding.region, boxes)
    zoom = min(ENLARGEMENT, LONGEST_SIDE / max(area.width, area.height))
    left, top, width, height = (zoom * side for side in astuple(area))
    mapping = finding.region.mapping.zoomed(zoom).moved(left, top)
    cut = Region.cut(original, mapping, max(1, round(width)), max(1, round(height)))
    placed = (
        Box(zoom * box.x - left, zoom * box.y - top, zoom * box.width, zoom * box.height)
        for box in boxes
    )
    return Closeup(_within_picture(cut, original), tuple(placed))


def _within_picture(cut: Region, original: Pixels) -> Pixels:
    """A cut repeats the picture's edge, which would look like bare metal after a cut-off ID."""
    height, width = cut.pixels.shape[:2]
    across, down = (np.arange(side, dtype=np.float32) + 0.5 for side in (width, height))
    x, y = cut.mapping.to_source(across[None, :], down[:, None])
    cut.pixels[(x < 0) | (y < 0) | (x > original.shape[1]) | (y > original.shape[0])] = 0
    return cut.pixels


def _area(region: Region, boxes: tuple[Box, ...]) -> Box:
    height, width = region.pixels.shape[:2]
    if not boxes:
        return Box(0, 0, width, height)
    text = Box.around(tuple(point for box in boxes for point in box.corners))
    # A marking may run up to the region's edge, or over it.
    most = Box(0, 0, width, height).grown(CHARACTER_HEIGHT / 2, CHARACTER_HEIGHT / 2)
    reach = SURROUNDINGS * CHARACTER_HEIGHT
    return text.grown(reach, reach).within(Box.around(most.corners + text.corners))
