"""Measures how deeply the steel is dented, as a witness beside the CNN.

The CNN sees local contrast only, so it can find a T in the grain of bare steel, or miss one that
was struck lightly. Either way, one billet of an order would pass as another.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.locate.pose_search import PosedView
from app.core.networks.candidates import PRESENT, Candidate
from app.core.networks.network import CELL_HEIGHT, CELL_WIDTH

# Depths, from 0 for bare steel to 1 for the stamp's usual character.
_GRAIN, _PERHAPS, _SURELY = 0.1, 0.15, 0.3
# Shares of the side, from the edge: no punch lands on the rim, and tears may fill the margin.
_RIM, _MARGIN = 0.06, 0.12
_PLAIN = 0.75  # the presence of what must be taken for a character even among tears
_GLIMPSED, _SEEN = 0.03, 0.3  # presences too
_CLIPPED, _GLARE = 245, 0.2  # a grey level, and the share of it that could drown a letter
_FLAKE = 1.3  # times a dent's contrast


class Dents:
    def __init__(self, face: Pixels, stamp: Sequence[Box]) -> None:
        # A median keeps the edge of paint or scale, so only thin lines are left.
        ground = cv2.medianBlur(face, CHARACTER_HEIGHT // 2 + 1).astype(np.float32)
        lines = abs(cv2.GaussianBlur(face.astype(np.float32), (0, 0), 1) - ground)
        # Dark paint dims a dent as much as the steel.
        self._lines = lines / np.clip(ground / (np.median(ground[::4, ::4]) + 1), 0.4, 1)
        self._face = face
        height, width = face.shape
        spread = np.linspace(0.2, 0.8, 5)
        places = [Box.centred(x * width, y * height, 15, 24) for x in spread for y in spread]
        self._bare, struck = (
            np.median(list(map(self._contrast, boxes))) for boxes in (places, stamp)
        )
        self._unit = max(struck - self._bare, 0.5)

    def is_fainter_than(self, grains: float) -> bool:
        """The less the stamp stands out from the grain, the less a light letter would show."""
        return bool(self._unit < grains * self._bare)

    def is_flaked(self, box: Box) -> bool:
        """The steel's own shade changes across it by more than a dent does."""
        dark, light = np.percentile(_within(self._shade, box), (10, 90))
        return bool(light - dark > _FLAKE * (self._unit + self._bare))

    def is_shallow(self, box: Box) -> bool:
        return self.depth(box) < _SURELY

    def depth(self, box: Box) -> float:
        return float((self._contrast(box) - self._bare) / self._unit)

    @cached_property
    def _shade(self) -> Pixels:
        return cv2.medianBlur(self._face, 9)

    def _contrast(self, box: Box) -> float:
        values = np.sort(_within(self._lines, box), axis=None)
        return float(values[int(0.88 * len(values))])


def without_grain(candidates: list[Candidate], face: Pixels) -> list[Candidate]:
    inside = [
        candidate for candidate in candidates if _inside(face, _RIM).contains(candidate.box.centre)
    ]
    stamp = [candidate.box for candidate in inside if candidate.presence >= _PLAIN]
    if len(stamp) < 3:
        return inside
    dents, smooth = Dents(face, stamp), _inside(face, _MARGIN)

    def is_grain(candidate: Candidate) -> bool:
        if candidate.presence >= _PLAIN:
            return dents.depth(candidate.box) < _GRAIN
        return dents.depth(candidate.box) < _SURELY or not smooth.contains(candidate.box.centre)

    return [
        replace(candidate, presence=candidate.presence / 10) if is_grain(candidate) else candidate
        for candidate in inside
    ]


def could_hide_a_letter(view: PosedView, dents: Dents, classes: Sequence[int]) -> bool:
    """`classes` are the places of those that a last character, which was not read, may have."""
    assert view.decoded.reading
    boxes = view.decoded.reading.boxes
    return _after(view, boxes, dents) or _elsewhere(view, boxes, dents, classes)


def _after(view: PosedView, boxes: list[Box], dents: Dents) -> bool:
    """Whether a character could stand after the last one."""
    face, (x, y), height = view.region.pixels, boxes[-1].centre, boxes[-1].height
    pitch = (x - boxes[0].centre[0]) / max(1, len(boxes) - 1)
    places = [Box.centred(x + step * pitch, y, 0.8 * pitch, height) for step in (1.1, 1.4, 1.7)]
    glare = any(np.mean(_within(face, box) >= _CLIPPED) >= _GLARE for box in places)
    if glare or dents.is_fainter_than(1.5):
        return True
    edge = (1 - _MARGIN) * face.shape[1]
    smooth = [replace(box, width=min(box.width, edge - box.x)) for box in places]
    depth = max((dents.depth(box) for box in smooth if box.width >= 0.55 * pitch), default=0)
    # The CNN's own answer, since a light letter may have been sifted out as grain.
    cells = Box((x + 0.8 * pitch) / CELL_WIDTH, y / CELL_HEIGHT - 2, 1.1 * pitch / CELL_WIDTH, 4)
    seen = float(_within(view.maps.centre, cells).max())
    enough = _GLIMPSED if depth >= _PERHAPS else _SEEN / 3 if dents.is_fainter_than(4) else _SEEN
    return depth >= _SURELY or seen >= enough


def _elsewhere(view: PosedView, boxes: list[Box], dents: Dents, classes: Sequence[int]) -> bool:
    smooth = _inside(view.region.pixels, _MARGIN)
    return any(
        candidate.presence * candidate.chances[list(classes)].sum() >= PRESENT
        and smooth.contains(candidate.box.centre)
        and dents.depth(candidate.box) >= _SURELY
        and not any(box.contains(candidate.box.centre) for box in boxes)
        for candidate in view.candidates
    )


def _inside(face: Pixels, border: float) -> Box:
    size = np.array(face.shape[::-1])
    return Box.centred(*size / 2, *size * (1 - 2 * border))


def _within(picture: Floats, box: Box) -> Floats:
    return picture[box.nearest_window(picture)]
