"""What the end network learns from: lines' ends as they are, and with something after them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels, Region
from app.core.id_format import ALPHABET
from app.core.networks.line_ends import HEIGHT, WIDTH, end_of, mirrored
from app.core.read.close_ups import rows_of
from app.core.results import NOISE
from app.core.sheets import Mark, Sheet
from app.simulation import steel
from app.simulation.lettering import Canvas
from app.simulation.looks import LOOKS
from app.simulation.painting import streaks
from app.simulation.scenes import render_sheet
from app.simulation.tiles import scrawl
from app.training import augmenting, spoiling
from app.training.spoiling import MarkedLine

_MORE_SHARE = 0.4
_SCRAWLED = "".join(sign for sign in ALPHABET if sign not in "1I")  # those would be streaks
_TILE_LOOKS = "billet", "billet", "billet", "any", "any", "slab", "hammered"


def ends_on(sheets: Iterable[Sheet]) -> list[MarkedLine]:
    """Of each line, with its start mirrored. Only beside a whole ID is the steel surely bare."""
    ends = []
    for sheet in (sheet for sheet in sheets if sheet.text is not None):
        boxes = [mark.box for mark in sheet.marks if mark.label != NOISE]
        for row in (boxes[row] for row in rows_of(boxes) if len(boxes[row]) > 1):
            ends += [_cut(sheet.region.pixels, row), _cut(*mirrored(sheet.region.pixels, row))]
    return ends


def rendered_ends(rng: Generator) -> list[MarkedLine]:
    """Those of one render."""
    if rng.random() < 0.25:
        sheet = render_sheet(rng)
        grey = sheet.region.pixels
        detail = grey.astype(np.float32) - cv2.medianBlur(grey, 21)
        light = sum((detail[mark.box.nearest_window(grey)] ** 3).sum() for mark in sheet.marks) > 0
        return ends_on([replace(sheet, region=Region(grey if light else 255 - grey))])
    tile = LOOKS[_TILE_LOOKS[rng.integers(len(_TILE_LOOKS))]](rng, (*ALPHABET, NOISE))
    boxes, (height, width) = [mark.box for mark in tile.marks], tile.pixels.shape
    return [
        _cut(tile.pixels, row)
        for row in (boxes[row] for row in rows_of(boxes))
        if len(row) > 1
        and row[-1].centre[0] < width - 1.4 * CHARACTER_HEIGHT
        and row[-1].centre[1] < height - CHARACTER_HEIGHT / 2
    ]


def end_example(ends: Sequence[MarkedLine], rng: Generator) -> tuple[Floats, bool]:
    """What the network is shown, and whether more follows."""
    line, more = ends[int(rng.integers(len(ends)))], rng.random() < _MORE_SHARE
    if rng.random() < 0.2:
        line = _with(line, streaks(rng, line.pixels.shape, int(rng.integers(1, 8))))
    if rng.random() < 0.3:
        line = _near_a_rim(line, rng)
    if more:
        line = _scrawled(line, rng) if rng.random() < 0.45 else _losing_its_last(line, rng)
    elif rng.random() < 0.2:
        line = spoiling.patched_after(line)
    grey = augmenting.aged(line.pixels, rng) if rng.random() < 0.35 else line.pixels
    # The reader's boxes are a little off, and now and then it has the wrong polarity.
    (across, down), zoom = rng.normal(0, 1, 2), np.exp(rng.normal(0, 0.07))
    boxes = [
        Box.centred(box.centre[0] + across, box.centre[1] + down, box.width, box.height * zoom)
        for box in (mark.box for mark in line.marks)
    ]
    seen = end_of(255 - grey if rng.random() < 0.04 else grey, boxes)
    return seen[::-1] if rng.random() < 0.25 else seen, more


def _cut(grey: Pixels, row: Sequence[Box]) -> MarkedLine:
    """Little more than the network sees, at its size, since spoiling takes time for each pixel."""
    zoom, (x, y) = CHARACTER_HEIGHT / np.median([box.height for box in row]), row[-1].centre
    left, top = WIDTH - 12 - zoom * x, HEIGHT / 2 + 6 - zoom * y
    moving, size = np.array([[zoom, 0, left], [0, zoom, top]]), (2 * WIDTH - 24, HEIGHT + 12)
    boxes = (
        Box(zoom * box.x + left, zoom * box.y + top, zoom * box.width, zoom * box.height)
        for box in row[-3:]
    )
    pixels = cv2.warpAffine(grey, moving, size, borderMode=cv2.BORDER_REPLICATE)
    return MarkedLine(pixels, tuple(Mark(box, None) for box in boxes), "", can_be_shorter=True)


def _near_a_rim(line: MarkedLine, rng: Generator) -> MarkedLine:
    """The piece ends soon after the line, and perhaps just below it too."""
    shape, (x, y) = line.pixels.shape, line.marks[-1].box.centre
    down, across = np.indices(shape) - np.array([y, x])[:, None, None]
    right, bottom = rng.uniform((1.1, 0.7), (2.2, 2.5)) * CHARACTER_HEIGHT
    tilt = rng.normal(0, 0.08)
    outside = np.maximum(across + tilt * down - right, down - tilt * across - bottom)
    outside += steel.clouds(rng, shape, 12) * rng.uniform(0, 0.8)
    burr = np.exp(-((outside / rng.uniform(0.8, 2.5)) ** 2)) * rng.normal(0.1, 0.5)
    behind = rng.normal(-0.3, 0.8) + steel.clouds(rng, shape, 60, 20) * rng.uniform(0, 0.5)
    behind = np.median(line.pixels) + line.contrast * behind
    pixels = line.pixels + (behind - line.pixels) * (outside / 2).clip(0, 1)
    return _with(replace(line, pixels=pixels), burr)


def _scrawled(line: MarkedLine, rng: Generator) -> MarkedLine:
    """In any hand: from the line's size to over twice that, from a faint scratch to fat chalk."""
    last, (height, width) = line.marks[-1].box, line.pixels.shape
    size, canvas = CHARACTER_HEIGHT * rng.uniform(0.9, 1.45), Canvas(width, height, rng)
    y = last.centre[1] + rng.uniform(-0.35, 0.15) * CHARACTER_HEIGHT
    apart = rng.uniform(0, CHARACTER_HEIGHT) if rng.random() < 0.15 else -2
    after = Box.centred(last.centre[0] + apart, y, last.width, size)
    scrawl(canvas, rng, _SCRAWLED[rng.integers(len(_SCRAWLED))], after)
    ink = canvas.coverage()
    if rng.random() < 0.2:
        ink = cv2.dilate(ink, np.ones((rng.integers(2, 4),) * 2, np.uint8))
    ragged = 1 + steel.clouds(rng, ink.shape, rng.uniform(1.5, 4)) * rng.uniform(0, 0.4)
    ink = cv2.GaussianBlur(ink * ragged.clip(0, 1.6), (0, 0), 0.55)
    return _with(line, ink / max(0.1, ink.max()) * rng.uniform(0.5, 1.7))


def _losing_its_last(line: MarkedLine, rng: Generator) -> MarkedLine:
    """The line ends a character early, and that one is spoiled or only overlooked."""
    way = _WAYS[rng.integers(len(_WAYS))]
    spoiled = way(replace(line, marks=line.marks[-1:]), rng)
    return replace(spoiled, marks=line.marks[:-1])


def _overlooked(line: MarkedLine, rng: Generator) -> MarkedLine:
    share = rng.uniform(0.35, 1)
    return replace(line, pixels=augmenting.faded(line.pixels, line.marks[-1].box, share))


def _with(line: MarkedLine, ink: Floats) -> MarkedLine:
    pixels = line.pixels + ink * max(12, line.contrast)
    return replace(line, pixels=pixels.clip(0, 255).astype(np.uint8))


_WAYS: tuple[spoiling.Way, ...] = (
    *(_overlooked, _overlooked, spoiling.flaked),
    *(spoiling.ground_away, spoiling.smeared, spoiling.covered),
)
