"""Finds the marking in a box that a person drew, round the piece or round the marking alone.

The profile's locator has failed on this image once, perhaps for want of a laser line or of red
decimals. So it is also shown the box alone, and then come two searches that need nothing but the
characters.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from app.core.geometry import Box, Pixels, Pose
from app.core.locate.lines import Lines
from app.core.locate.marking import Marking
from app.core.locate.ring import Ring
from app.core.reader import Reader
from app.core.sheets import Sheet

# A hand may cut the marking short, by this share of the box's longer side.
_SLACK = 0.15
# Characters' heights, as shares of the longer side; none is less than `_LEAST_HEIGHT` pixels.
_SMALLEST, _LARGEST, _LEAST_HEIGHT = 0.027, 0.3, 8


def searches(reader: Reader, rgb: Pixels, grey: Pixels, box: Box) -> Iterator[list[Marking]]:
    """What each search finds, the cheapest first. It may lie outside the box: see `holds`."""
    room = _SLACK * max(box.width, box.height)
    grown = box.grown(room, room)
    left, top = (max(0, round(edge)) for edge in (grown.x, grown.y))
    part = np.s_[
        top : max(0, round(grown.y + grown.height)), left : max(0, round(grown.x + grown.width))
    ]
    if min(grey[part].shape) < _LEAST_HEIGHT or min(box.width, box.height) < _LEAST_HEIGHT / 2:
        return
    locator, network = reader.profile.settings.locator, reader.network

    def in_image(poses: Iterable[Pose]) -> Marking:
        moved = tuple(replace(pose, mapping=pose.mapping.shifted(left, top)) for pose in poses)
        return Marking(moved[0].outline, moved)

    yield locator.locate_within(rgb, grey, network, box)
    yield [in_image(marking.poses) for marking in locator.locate(rgb[part], grey[part], network)]
    side = max(grey[part].shape)
    smallest = min(1, max(_LEAST_HEIGHT / side, _SMALLEST))
    for search in (Lines.of_any_kind(), Ring(kind="ring", smallest=smallest, largest=_LARGEST)):
        found = search.locate(rgb[part], grey[part], network)
        yield [in_image([pose]) for marking in found for pose in marking.poses]


def holds(box: Box, sheet: Sheet) -> bool:
    """Whether the sheet is of the piece in the box, and not of its neighbour."""
    if not sheet.marks:
        return False
    centres = sheet.region.to_source(tuple(mark.box.centre for mark in sheet.marks))
    return 2 * sum(map(box.contains, centres)) > len(centres)
