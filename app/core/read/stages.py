"""Pictures for the stage grid."""

from __future__ import annotations

from collections.abc import Iterable

import cv2
import numpy as np

from app.core.geometry import Box, Pixels
from app.core.locate.pose_search import PosedView
from app.core.networks.network import CELL_HEIGHT, CELL_WIDTH, Maps, normalise
from app.core.results import Reading, Stage, StageKind
from app.core.sheets import CROP_SIZE, cut_crop

_USED, _LEFT_OVER = (90, 200, 255), (255, 170, 0)  # blue and amber
_SHOWN_INK = 0.15  # the presence from which ink that was not read is ringed


def boxes_stage(grey: Pixels, used: Iterable[Box], left_over: Iterable[Box] = ()) -> Stage:
    """Characters of the reading in blue boxes; other ink in amber ellipses."""
    picture = cv2.cvtColor(grey, cv2.COLOR_GRAY2RGB)
    for box in left_over:
        cv2.ellipse(picture, (box.centre, (box.width + 2, box.height + 2), 0), _LEFT_OVER)
    for box in used:
        cv2.rectangle(picture, box.rounded(), _USED)
    return Stage(StageKind.BOXES, picture)


def strip_stage(crops: list[Pixels]) -> tuple[Stage, ...]:
    """The middles of the crops, side by side."""
    if not crops:
        return ()
    middle = np.s_[
        CROP_SIZE // 2 - 16 : CROP_SIZE // 2 + 16, CROP_SIZE // 2 - 9 : CROP_SIZE // 2 + 9
    ]
    framed = [cv2.copyMakeBorder(crop[middle], 0, 0, 1, 1, cv2.BORDER_CONSTANT) for crop in crops]
    return (Stage(StageKind.STRIP, np.hstack(framed)),)


def reading_stages(
    grey: Pixels, reading: Reading | None, ink: Iterable[Box] = ()
) -> tuple[Stage, ...]:
    used = [character.box for character in reading.characters] if reading else []
    left_over = [box for box in ink if box not in used]
    crops = [cut_crop(grey, box) for box in used]
    return (boxes_stage(grey, used, left_over), *strip_stage(crops))


def scan_stages(
    grey: Pixels, maps: Maps, reading: Reading | None, ink: Iterable[Box] = ()
) -> tuple[Stage, ...]:
    contrast = np.clip(100 + 50 * normalise(grey), 0, 255).astype(np.uint8)
    centres = cv2.resize(maps.centre * 255, None, fx=CELL_WIDTH, fy=CELL_HEIGHT)
    return (
        Stage(StageKind.REGION, grey),
        Stage(StageKind.FILTERED, contrast),
        Stage(StageKind.CLEANED, centres[: grey.shape[0], : grey.shape[1]].astype(np.uint8)),
        *reading_stages(grey, reading, ink),
    )


def view_stages(view: PosedView) -> tuple[Stage, ...]:
    ink = (candidate.box for candidate in view.candidates if candidate.presence >= _SHOWN_INK)
    return scan_stages(view.region.pixels, view.maps, view.decoded.reading, ink)
