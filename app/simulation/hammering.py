"""Training tiles of hammered orders: many cuts of punch, among torn steel, scale and paint."""

from __future__ import annotations

import string
from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels
from app.core.sheets import Mark
from app.simulation import steel
from app.simulation.engraving import relief
from app.simulation.punches import Punches
from app.simulation.tiles import TILE_HEIGHT, TILE_WIDTH, Tile, add_edges

_SHAPE = TILE_HEIGHT, TILE_WIDTH
_STRANGERS = "ACEFHKLMNPRUVXY"
_UPSIDE_DOWN = {"0": "0", "6": "9", "8": "8", "9": "6"}


def render_hammered_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    kind = rng.choice(("upright", "inverted", "sideways", "bare"), p=(0.7, 0.13, 0.02, 0.15))
    depth = np.zeros(_SHAPE[::-1] if kind == "sideways" else _SHAPE, np.float32)
    marks = [] if kind == "bare" else _strike_lines(rng, depth, classes)
    boxes = [mark.box for mark in marks]
    if kind == "sideways":
        depth, marks = np.rot90(depth), []
        boxes = [Box(b.y, TILE_HEIGHT - b.x - b.width, b.height, b.width) for b in boxes]
    if rng.random() < 0.5 if kind == "sideways" else kind == "inverted":
        depth = depth[::-1, ::-1]
        boxes = [
            replace(b, x=TILE_WIDTH - b.x - b.width, y=TILE_HEIGHT - b.y - b.height) for b in boxes
        ]
        marks = [Mark(box, _upside_down(mark)) for box, mark in zip(boxes, marks, strict=False)]
    return Tile(_photographed(rng, np.ascontiguousarray(depth), boxes), tuple(marks), tuple(boxes))


def _upside_down(mark: Mark) -> str:
    """Most characters become strangers, and so does a 1 unless it is a plain bar."""
    bar = mark.label == "1" and mark.box.width < 0.25 * mark.box.height
    return "1" if bar else _UPSIDE_DOWN.get(str(mark.label), "?")


def _strike_lines(rng: Generator, depth: Floats, classes: tuple[str, ...]) -> list[Mark]:
    rows, columns = depth.shape
    size = CHARACTER_HEIGHT * float(np.exp(np.clip(rng.normal(0, 0.11), -0.33, 0.33)))
    letters = [name for name in classes[:-1] if name.isalpha()] or [*_STRANGERS]
    marks, y = [], rng.uniform(0.55, 0.9) * size
    # A real stamp has bare steel all round it, whose grain must not be taken for a character.
    alone = rng.random() < 0.45
    y = rng.uniform(y, rows - y) if alone else y
    while y < rows - 0.4 * size:
        punches = Punches.random(rng).recut(rng)
        x, slope = rng.uniform(0.1, 0.9) * size, rng.normal(0, 0.025)
        end = columns if rng.random() < 0.6 else rng.uniform(0.4, 0.9) * columns
        if rng.random() < 0.3:
            x, end = rng.uniform(0.3, 0.65) * columns, columns
        while x < end:
            group = (string.digits, letters, _STRANGERS)[rng.choice(3, p=(0.8, 0.18, 0.02))]
            character = group[rng.integers(len(group))]
            box = punches.strike(depth, character, (x, y + slope * (x - columns / 2)), size, rng)
            marks.append(Mark(box, character))
            x += punches.pitch * size * (rng.uniform(1.1, 1.7) if rng.random() < 0.1 else 1)
        y += rows if alone else size * rng.uniform(1.25, 1.7)
    return marks


def _photographed(rng: Generator, depth: Floats, text: list[Box]) -> Pixels:
    light = rng.uniform(0, 2 * np.pi)
    depth = depth * np.clip(1 + steel.clouds(rng, _SHAPE, 3) * rng.exponential(0.07), 0, 2)
    if rng.random() < 0.2:  # a punch that hardly bit, among others that did
        depth *= 1 - steel.patches(rng, _SHAPE, 25, 0.6) * rng.uniform(0.3, 0.6)
    floor = rng.choice((-1, -0.2, 0.1, 0.8), p=(0.58, 0.2, 0.12, 0.1)) * rng.random()
    walls = rng.uniform(0.8 if abs(floor) < 0.5 else 0, 1.3)
    marking = depth * floor + walls * relief(depth, light, rng.uniform(0.4, 1.3))
    # Too faint a stamp would teach the model to guess.
    marking /= max(float(np.percentile(abs(cv2.blur(marking, (2, 2))), 99)), 0.2)
    ground = steel.grooves(rng, _SHAPE, rng.random() < 0.5) * min(rng.exponential(0.05), 0.16)
    ground += steel.clouds(rng, _SHAPE, rng.uniform(1, 4)) * rng.uniform(0.02, 0.17)
    ground += steel.clouds(rng, _SHAPE, 45) * rng.uniform(0, 0.4)
    for _ in range(rng.poisson(1.3)):  # scale and paint
        patch = steel.patches(rng, _SHAPE, rng.uniform(10, 50), rng.uniform(0.8, 1.6))
        ground += patch * rng.normal(-0.15, 0.55)
    add_edges(rng, ground, tuple(text), rng.poisson(0.7))
    if rng.random() < 0.45:
        ground += _torn_margin(rng, light, text)
    scene = rng.uniform(0.25, 0.6) * (1 + (marking + ground) * rng.uniform(0.15, 0.6))
    if rng.random() < 0.3:  # flakes of scale, whose edges cross the strokes
        scene *= 1 - steel.patches(rng, _SHAPE, rng.uniform(18, 40), 1.2) * rng.uniform(0.05, 0.22)
    if rng.random() < 0.2:  # a daub of paint; under a dark one the dents show less
        daub = steel.patches(rng, _SHAPE, rng.uniform(25, 50), rng.uniform(0.6, 1.3))
        shade = rng.uniform(0.4, 0.8) * rng.choice((1, 1, 2.6))
        coat = shade * (0.45 * scene + 0.55 * scene.mean())
        scene += (coat - scene) * daub
    if rng.random() < 0.25:
        scene += np.maximum(steel.clouds(rng, _SHAPE, 45), 0) * rng.uniform(0.05, 0.2)
    if rng.random() < 0.5:  # a small face, which is enlarged for reading
        shrunk = [round(side * rng.uniform(0.6, 0.9)) for side in _SHAPE[::-1]]
        coarse = cv2.resize(scene, shrunk, interpolation=cv2.INTER_AREA)
        coarse = coarse + rng.normal(0, rng.uniform(0, 0.013), coarse.shape).astype("f")
        scene = cv2.resize(coarse, _SHAPE[::-1])
    return steel.photograph(rng, scene, rng.uniform(0.3, 0.95), rng.uniform(0.001, 0.008))


def _torn_margin(rng: Generator, light: float, text: list[Box]) -> Floats:
    """Tears or spattered paint, up to the characters' very edges."""
    clear = np.zeros(_SHAPE, np.float32)
    for box in text:
        cv2.rectangle(clear, Box.centred(*box.centre, box.width + 4, box.height).rounded(), 1, -1)
    area = np.clip(steel.clouds(rng, _SHAPE, 70) * 4 + 1, 0, 1) * (1 - cv2.blur(clear, (5, 5)))
    bumps = steel.clouds(rng, _SHAPE, rng.uniform(1.5, 7))
    tears = np.clip(bumps * 5, -1, 1) if rng.random() < 0.25 else relief(bumps, light, 0.8)
    margin: Floats = area * tears / tears.std() * rng.uniform(0.2, 0.9)
    return margin
