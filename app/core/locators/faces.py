"""Finds the marked faces in a frame, or takes a close-up as one face."""

from __future__ import annotations

from typing import Annotated, Literal

import cv2
import numpy as np
from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, Box, Pixels, Pose
from app.core.locators.base import BaseLocator
from app.core.locators.marking import Marking
from app.core.network import CELL_HEIGHT, CELL_WIDTH, Network

_MOST_FACES = 200
# The search shrinks a frame to no more than this many pixels.
_LARGEST_SEARCH = 4_000_000


class Faces(BaseLocator):
    kind: Literal["faces"]
    character_height: Annotated[float, Field(ge=8, le=1000)] = 21  # pixels, in a whole frame
    face_side: Annotated[float, Field(ge=2, le=20)] = 5.4  # character heights
    turns: Annotated[tuple[Literal[0, 1, 2, 3], ...], Field(min_length=1)] = (0, 2, 1, 3)

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        whole = Box(0, 0, *grey.shape[::-1])
        inked = [] if self._is_one_face(whole) else self._inked(grey, network)
        faces = [self._marking(box, self.character_height, tentative=True) for box in inked]
        # Last, in case all of these are clutter: the image as a close-up of one face.
        return [*faces, *self.locate_within(rgb, grey, network, whole)]

    def locate_within(self, rgb: Pixels, grey: Pixels, network: Network, box: Box) -> list[Marking]:
        if self._is_one_face(box):
            return [self._marking(box, self.character_height)]
        side = max(float(np.sqrt(box.width * box.height)), box.width / 2, box.height / 2)
        return [self._marking(box, side / self.face_side)]

    def _is_one_face(self, box: Box) -> bool:
        return max(box.width, box.height) <= 1.5 * self.face_side * self.character_height

    def _marking(self, box: Box, size: float, tentative: bool = False) -> Marking:
        scale = CHARACTER_HEIGHT / size
        poses = [
            Pose.of_box(box, scale * change, turns)
            for change in ((1,) if tentative else (1, 0.65, 1.5))
            for turns in self.turns
        ]
        return Marking(box.corners, tuple(poses), tentative=tentative)

    def _inked(self, grey: Pixels, network: Network) -> list[Box]:
        """A window round each patch of text. Half the reading size is enough to find them."""
        size = self.character_height
        scale = min(CHARACTER_HEIGHT / 2 / size, float(np.sqrt(_LARGEST_SEARCH / grey.size)))
        shrunk = [max(8, round(side * scale)) for side in grey.shape[::-1]]
        ink = network.scan(cv2.resize(grey, shrunk, interpolation=cv2.INTER_AREA)).ink
        text = (ink > 0.4).astype(np.uint8)
        joined = cv2.morphologyEx(text, cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8))
        stats = cv2.connectedComponentsWithStats(joined)[2][1:]
        cell = np.array([CELL_WIDTH, CELL_HEIGHT]) / scale
        boxes = []
        for patch in stats[np.argsort(-stats[:, cv2.CC_STAT_AREA])][:_MOST_FACES]:
            if patch[cv2.CC_STAT_AREA] * cell.prod() < 1.1 * size**2:
                break
            corner, extent = patch[:2] * cell, patch[2:4] * cell
            window = np.maximum(extent + 1.7 * size, np.array((0.8, 0.95)) * self.face_side * size)
            boxes.append(Box.centred(*(corner + extent / 2), *window))
        return sorted(boxes, key=lambda box: box.x)
