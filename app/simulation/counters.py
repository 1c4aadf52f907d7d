"""Meters' counters: light digits on dark wheels, set in a light plate with dark print."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels, Point
from app.core.sheets import Mark
from app.simulation import steel
from app.simulation.glyphs import FORMS, ROUNDINGS
from app.simulation.lettering import Canvas, Lettering
from app.simulation.tiles import TILE_HEIGHT, TILE_WIDTH, Tile, add_edges

METER_SHAPE = (480, 640)
# A wheel turned further than this share of a digit's height shows neither value.
_BETWEEN = 0.3
# From one digit on a wheel to the next, in heights.
_WHEEL_STEP = 1.35


def render_counter_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    shape = (TILE_HEIGHT, TILE_WIDTH)
    size = CHARACTER_HEIGHT * float(np.exp(np.clip(rng.normal(0, 0.12), -0.33, 0.33)))
    scene = _plate(rng, shape)
    marks: list[Mark] = []
    y = rng.uniform(0.55, 1.0) * size if rng.random() < 0.93 else np.inf
    while y < TILE_HEIGHT - 0.3 * size:
        lettering = _lettering(rng, size)
        x = rng.uniform(-0.1, 0.5) * size if rng.random() < 0.65 else rng.uniform(0.6, 2) * size
        count = int((TILE_WIDTH - x) / lettering.pitch) + 1 + int(rng.random() < 0.8)
        rolls = np.where(rng.random(count) < 0.1, rng.uniform(-0.67, 0.67, count), 0)
        rolls += rng.normal(0, 0.04, count)
        digits = "".join(map(str, rng.integers(10, size=count)))
        marks += _set_counter(scene, rng, digits, rolls, (x, y), lettering)
        y += size * rng.uniform(1.5, 2.1)
    scene = scene * (1 + steel.clouds(rng, shape, 30) * rng.uniform(0, 0.25))
    scene += np.maximum(steel.clouds(rng, shape, rng.uniform(15, 60), 25), 0) * rng.exponential(
        0.07
    )
    scene += steel.clouds(rng, shape, rng.uniform(1.5, 5)) * rng.exponential(0.02)
    scene = scene * np.exp(rng.uniform(np.log(0.2), 0.1)) + rng.uniform(0, 0.3)
    blur = min(0.45 + rng.exponential(0.6), 2.3) * size / CHARACTER_HEIGHT
    pixels = steel.photograph(rng, scene, blur, grain=rng.uniform(0.001, 0.016))
    return Tile(pixels, tuple(marks), tuple(mark.box for mark in marks))


def render_meter(text: str, rng: Generator, last_roll: float = 0) -> Pixels:
    """A meter that reads `text`, with three red decimals. The last black wheel may be turning."""
    scene = np.full(METER_SHAPE, 0.8, np.float32)
    lettering = Lettering(rng.uniform(28, 34), width=0.45, gap=0.75, stroke=0.13, form=0)
    x, y = rng.uniform(90, 130), rng.uniform(200, 280)
    rolls = np.zeros(len(text) + 3)
    rolls[len(text) - 1] = last_roll
    digits = text + "".join(map(str, rng.integers(10, size=3)))
    _set_counter(scene, rng, digits, rolls, (x, y), lettering, plain=True)
    rgb = cv2.merge([steel.photograph(rng, scene, 1.0, grain=0.005)] * 3)
    left, right = (round(x + (wheel - 0.5) * lettering.pitch) for wheel in (len(text), len(digits)))
    decimals = rgb[
        round(y - 0.7 * lettering.height) : round(y + 0.7 * lettering.height), left:right
    ]
    decimals[..., 0] = np.maximum(decimals[..., 0], 170)
    return rgb


def _lettering(rng: Generator, height: float) -> Lettering:
    width = rng.uniform(0.3, 0.68)
    stroke = min(rng.uniform(0.08, 0.2), 0.4 * width)
    return Lettering(
        height,
        width,
        gap=stroke + rng.uniform(0.25, 0.95),
        stroke=stroke,
        slant=rng.normal(0, 0.06),
        wobble=0.004,
        rounding=int(rng.integers(len(ROUNDINGS))),
        form=None,
        spatters=False,
    )


def _plate(rng: Generator, shape: tuple[int, int]) -> Floats:
    """Dark print is not the counter, however much it looks like a number."""
    canvas = Canvas(shape[1], shape[0], rng)
    for y in np.arange(rng.uniform(0, 20), shape[0], rng.uniform(22, 60)):
        text = "".join(rng.choice([*FORMS, " ", " ", *"0123456789"], 7))
        printed = replace(_lettering(rng, rng.uniform(9, 28)), gap=rng.uniform(0.2, 0.35))
        canvas.write(text, (rng.uniform(-20, 50), y), printed)
    plate: Floats = rng.uniform(0.5, 1.2) * (1 - canvas.coverage() * rng.uniform(0.4, 1))
    add_edges(rng, plate, (), rng.poisson(1.5))
    return np.maximum(plate, 0)


def _set_counter(
    scene: Floats,
    rng: Generator,
    digits: str,
    rolls: Floats,
    start: Point,
    lettering: Lettering,
    plain: bool = False,
) -> list[Mark]:
    height, width = scene.shape
    size, pitch = lettering.height, lettering.pitch
    tilt = 0 if plain else rng.normal(0, 0.045)
    canvas, marks = Canvas(width, height, rng), []
    for place, (digit, roll) in enumerate(zip(digits, rolls, strict=True)):
        x, y = start[0] + place * pitch, start[1] + tilt * place * pitch
        for step in (-1, 0, 1):
            shown = str((int(digit) + step) % 10)
            # Counters have no slashed zero or crossed seven.
            form = 0 if plain or shown == "0" else int(rng.integers(4 if shown == "7" else 60))
            centre = x, y + (roll + step * _WHEEL_STEP) * size
            (box,) = canvas.write(shown, centre, replace(lettering, form=form), tilt)
            if step == 0 and abs(roll) > _BETWEEN:
                marks.append(Mark(Box.centred(x, y, box.width, box.height), "?"))
            elif step == 0:
                marks.append(Mark(box, digit if abs(roll) < 0.75 * _BETWEEN else None))
    rows, columns = np.indices(scene.shape, dtype=np.float32)
    wheel = (columns - start[0]) / pitch + 0.5
    off_line = abs(rows - start[1] - tilt * (columns - start[0])) / size
    opening = 0.7 if plain else rng.uniform(0.55, 0.85)
    ground = 0.08 if plain else rng.uniform(0.03, 0.3)
    face = ground + canvas.coverage() * (0.8 if plain else rng.uniform(0.2, 0.75))
    face *= 1 - np.minimum(off_line, 1) ** 2 * rng.uniform(0, 1)
    if not plain:
        between = abs(wheel % 1 - 0.5) > 0.5 - rng.uniform(
            0.02, 0.4 * (1 - lettering.width * size / pitch)
        )
        face = np.where(between, ground + rng.normal(0, 0.09), face)
    frame = np.where(off_line < opening, face, ground * rng.uniform(0.3, 1.5))
    inside = (wheel > -rng.uniform(0, 0.5)) & (wheel < len(digits))
    np.copyto(scene, frame, where=inside & (off_line < opening + rng.exponential(0.07)))
    return marks
