"""Places that may hold a character, and how the CNN's maps yield them."""

from __future__ import annotations

from dataclasses import dataclass

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats
from app.core.networks.network import (
    CELL_HEIGHT,
    CELL_WIDTH,
    FIRST_CLASS,
    HEIGHT,
    WIDTH,
    Maps,
    softmax,
)

# From this presence on, a candidate counts as a character.
PRESENT = 0.5
_DOWN, _ACROSS = np.mgrid[-1:2, -1:2].reshape(2, -1)


@dataclass(frozen=True, eq=False)
class Candidate:
    box: Box  # in the region
    presence: float  # the chance that it is a character at all
    chances: Floats  # of each class, if it is

    @property
    def weight(self) -> float:
        """The chance that it is one particular character."""
        return self.presence * float(self.chances[:-1].max())


def peaks(maps: Maps, faintest: float, most: int = 120) -> list[Candidate]:
    centre = maps.centre
    # A character's own peak is flat, so smoothing finds its middle.
    smooth = cv2.GaussianBlur(centre, (3, 3), 0.7, borderType=cv2.BORDER_CONSTANT)
    highest = cv2.dilate(smooth, np.ones((5, 5), np.uint8))
    rows, columns = np.nonzero((smooth >= highest) & (centre >= faintest))
    strongest = np.argsort(-smooth[rows, columns])[:most]
    if not len(strongest):
        return []
    rows = (rows[strongest, None] + _DOWN).clip(0, centre.shape[0] - 1)
    columns = (columns[strongest, None] + _ACROSS).clip(0, centre.shape[1] - 1)
    around = centre[rows, columns]
    weights = around**2 / (around**2).sum(axis=1, keepdims=True)
    channels = np.einsum("pn,pnc->pc", weights, maps.raw[rows, columns])
    xs = ((weights * columns).sum(axis=1) + 0.5) * CELL_WIDTH
    ys = ((weights * rows).sum(axis=1) + 0.5) * CELL_HEIGHT
    sizes = np.exp(np.clip(channels[:, WIDTH : HEIGHT + 1], -2, 1)) * CHARACTER_HEIGHT
    chances = softmax(channels[:, FIRST_CLASS:])
    boxes = (Box.centred(*numbers) for numbers in np.column_stack([xs, ys, sizes]).tolist())
    return list(map(Candidate, boxes, around.max(axis=1).tolist(), chances))


def in_reading_order(candidates: list[Candidate]) -> list[list[Candidate]]:
    """Lines from the top, each from the left."""
    lines: list[list[Candidate]] = []
    for candidate in sorted(candidates, key=lambda candidate: candidate.box.centre[0]):
        y, reach = candidate.box.centre[1], candidate.box.height / 2
        line = next((line for line in lines if abs(line[-1].box.centre[1] - y) < reach), None)
        if line is None:
            lines.append([candidate])
        else:
            line.append(candidate)
    return sorted(lines, key=lambda line: line[0].box.centre[1])
