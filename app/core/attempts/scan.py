"""The scan attempt: the CNN run densely over the grey region, with no threshold."""

from __future__ import annotations

from typing import Literal

import cv2
import numpy as np

from app.core.attempts.drawing import reading_stages
from app.core.attempts.scene import Named, Proposal, Scene
from app.core.network import CELL_HEIGHT, CELL_WIDTH, normalise
from app.core.results import Stage, StageKind
from app.core.survey import View


class Scan(Named):
    reader: Literal["scan"]
    relief: bool = False  # a second look takes in the negative too, as suits engraving

    def run(self, scene: Scene) -> Proposal:
        # Choosing the pose has already scanned the region.
        return Proposal(scene.view.decoded, lambda: _stages(scene.view))


def _stages(view: View) -> tuple[Stage, ...]:
    grey = view.region.pixels
    contrast = np.clip(100 + 50 * normalise(grey), 0, 255).astype(np.uint8)
    centres = cv2.resize(view.maps.centre * 255, None, fx=CELL_WIDTH, fy=CELL_HEIGHT)
    ink = [candidate.box for candidate in view.candidates if candidate.presence >= 0.15]
    return (
        Stage(StageKind.REGION, grey),
        Stage(StageKind.FILTERED, contrast),
        Stage(StageKind.CLEANED, centres[: grey.shape[0], : grey.shape[1]].astype(np.uint8)),
        *reading_stages(grey, view.decoded.reading, ink),
    )
