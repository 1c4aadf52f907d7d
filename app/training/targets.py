"""What the CNN should answer for each cell of a tile."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats
from app.core.networks.network import CELL_HEIGHT, CELL_WIDTH, normalise
from app.core.results import NOISE
from app.simulation.tiles import Tile

# Empty cells outnumber characters' cells by about this much.
_BACKGROUND_WEIGHT = 0.02


class TrainingExample(NamedTuple):
    pixels: Floats
    centre: Floats
    ink: Floats
    known: Floats  # 0 where neither centre nor ink may be judged
    size: Floats  # the logarithms of width and height over the usual height
    label: Floats
    label_weight: Floats


def example_of(tile: Tile, classes: tuple[str, ...]) -> TrainingExample:
    """A character outside `classes` is a centre of class noise; a noise mark is no centre."""
    height, width = tile.pixels.shape
    xs = (np.arange(width // CELL_WIDTH, dtype=np.float32) + 0.5) * CELL_WIDTH
    ys = (np.arange(height // CELL_HEIGHT, dtype=np.float32)[:, None] + 0.5) * CELL_HEIGHT

    def inside(box: Box, spare: float = 0) -> Floats:
        x, y = box.centre
        return (abs(xs - x) <= box.width / 2 + spare) & (abs(ys - y) <= box.height / 2 + spare)

    shape = (len(ys), len(xs))
    centre, ink = np.zeros(shape, np.float32), np.zeros(shape, bool)
    known = np.full(shape, tile.complete)
    size = np.zeros((*shape, 2), np.float32)
    label = np.full(shape, len(classes) - 1, np.int32)
    label_weight = np.zeros(shape, np.float32)
    for box in tile.ink:
        ink |= inside(box, box.height / 8)
    untaught = np.zeros(shape, bool)
    for mark in tile.marks:
        box = mark.box
        x, y = box.centre
        cut_off = (
            min(box.x, width - box.x - box.width) < -1.5
            or min(box.y, height - box.y - box.height) < -2
        )
        if mark.label is None or cut_off:
            untaught |= inside(box)
            continue
        known |= inside(box)
        across = abs(xs - x) / max(1, box.width / 11)
        near = np.clip(1.6 - across / 2, 0, 1) * np.clip(1.75 - abs(ys - y) / 4, 0, 1)
        own = near > label_weight
        label_weight[own] = near[own]
        if mark.label != NOISE:
            centre[own] = near[own]
            size[own] = np.log(np.array([box.width, box.height]) / CHARACTER_HEIGHT)
            label[own] = classes.index(mark.label if mark.label in classes else NOISE)
    known &= ~untaught | (centre > 0)
    label_weight += _BACKGROUND_WEIGHT * (known & ~ink & (label_weight == 0))
    pixels = normalise(tile.pixels)[..., None]
    return TrainingExample(
        pixels, centre, ink.astype("f"), known.astype("f"), size, label, label_weight
    )
