"""Finds the marked faces in a frame, or takes a close-up as one face."""

from __future__ import annotations

from typing import Annotated, Literal

import cv2
import numpy as np
from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels, Pose
from app.core.locate.base import BaseLocator
from app.core.locate.marking import Marking
from app.core.networks.network import CELL_HEIGHT, CELL_WIDTH, Network

_MOST_FACES = 200  # in a frame; those with most text are kept
_LEAST_TEXT = 1.0  # squares one character high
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
        count, labels = cv2.connectedComponents(joined)
        cell = np.array([CELL_WIDTH, CELL_HEIGHT]) / scale
        # Railings and stacks look faintly like text over a wide area; a marking plainly does.
        plain, least_cells = ink > 0.9, _LEAST_TEXT * size**2 / cell.prod()
        amounts = np.bincount(labels[plain], minlength=count)[1:]
        boxes = []
        for patch in np.argsort(-amounts)[:_MOST_FACES]:
            if amounts[patch] < least_cells:
                break
            places = (np.argwhere(labels == patch + 1)[:, ::-1] + 0.5) * cell
            for part in self._parted(places):
                if plain[tuple((part / cell).astype(int).T[::-1])].sum() < least_cells:
                    continue
                corner, extent = part.min(axis=0), np.ptp(part, axis=0)
                least = np.array((0.8, 0.95)) * self.face_side * size
                window = np.maximum(extent + cell + 1.7 * size, least)
                boxes.append(Box.centred(*(corner + extent / 2), *window))
        return sorted(boxes, key=lambda box: box.x)

    def _parted(self, places: Floats) -> list[Floats]:
        """A patch longer than a face has joined two, so it is cut where it is thinnest."""
        extent = np.ptp(places, axis=0)
        if extent.max() <= 1.15 * self.face_side * self.character_height:
            return [places]
        along = places[:, extent.argmax()]
        counts, edges = np.histogram(along, 9)
        cut = edges[3 + counts[3:6].argmin()] + (edges[1] - edges[0]) / 2
        return [*self._parted(places[along < cut]), *self._parted(places[along >= cut])]
