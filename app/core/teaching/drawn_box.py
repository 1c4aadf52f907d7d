"""Finds the marking in a box that a person drew, round the piece or round the marking alone.

The profile's locator has failed on this image once, perhaps for want of a laser line or of red
decimals. So it is also shown the box alone, and then come two searches that need nothing but the
characters.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Pose
from app.core.locate.detections import Detection, axes, sight, sizes_between, window
from app.core.locate.marking import Marking
from app.core.locate.ring import Ring
from app.core.networks.network import Network
from app.core.reader import Reader
from app.core.sheets import Sheet

# A hand may cut the marking short, by this share of the box's longer side.
_SLACK = 0.15
# Characters' heights, as shares of the box's longer side; none is less than `_LEAST_HEIGHT` pixels.
_SMALLEST, _LARGEST, _LEAST_HEIGHT = 0.035, 0.4, 8
_ANGLES = np.radians(np.arange(0, 360, 22.5))  # the CNN spots only upright characters
_MOST_STRAIGHT = 4  # scans that each give a pose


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
    for search in (_straight, _curved):
        yield [in_image([pose]) for pose in search(grey[part], network)]


def holds(box: Box, sheet: Sheet) -> bool:
    """Whether the sheet is of the piece in the box, and not of its neighbour."""
    if not sheet.marks:
        return False
    centres = sheet.region.to_source(tuple(mark.box.centre for mark in sheet.marks))
    return 2 * sum(map(box.contains, centres)) > len(centres)


def _heights(grey: Pixels) -> tuple[float, float]:
    side = max(grey.shape) / (1 + 2 * _SLACK)
    smallest = max(_LEAST_HEIGHT, _SMALLEST * side)
    return smallest, max(smallest, _LARGEST * side)


def _straight(grey: Pixels, network: Network) -> Iterator[Pose]:
    """The whole picture, at the sizes and angles at which it shows the most characters."""
    scans = [
        (
            angle,
            [
                detection
                for detection in sight(grey, network, height, angle)
                if detection.weight > 0.5
            ],
        )
        for height in sizes_between(*_heights(grey))
        for angle in _ANGLES
    ]
    scans.sort(key=lambda scan: -sum(detection.weight for detection in scan[1]))
    for angle, found in scans[:_MOST_STRAIGHT]:
        if len(found) >= 2:
            step = float(np.median([detection.height for detection in found])) / CHARACTER_HEIGHT
            along, down = axes(angle + _slope(found, angle))
            picture = np.array(grey.shape[::-1])
            width, height = (float(picture @ abs(axis)) / step for axis in (along, down))
            yield window(picture / 2, along * step, down * step, (width, height))


def _slope(found: list[Detection], angle: float) -> float:
    """By how many radians the lines run off `angle`, from characters that stand side by side."""
    places = (
        np.array([detection.centre / found[0].height for detection in found])
        @ np.array(axes(angle)).T
    )
    across, drop = (places[:, None] - places).reshape(-1, 2).T
    beside = (across > 0.3) & (across < 3) & (abs(drop) < 0.3 * across)
    return float(np.median(np.arctan2(drop, across)[beside])) if beside.any() else 0.0


def _curved(grey: Pixels, network: Network) -> Iterator[Pose]:
    smallest, largest = (min(1, height / max(grey.shape)) for height in _heights(grey))
    for marking in Ring(kind="ring", smallest=smallest, largest=largest).locate(
        grey, grey, network
    ):
        yield from marking.poses
