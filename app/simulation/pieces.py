"""Whole camera images of coils and billets, for the demo and for tests."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Box, Floats, Pixels
from app.simulation import steel
from app.simulation.lettering import Canvas, Lettering

COIL_SHAPE = (679, 376)
FACE_SHAPE = (124, 108)


class Fault(StrEnum):
    NONE = "none"
    ABSENT = "absent"
    INCOMPLETE = "incomplete"
    FADED = "faded"
    GLARE = "glare"
    SMEARED = "smeared"
    DARK = "dark"


def render_coil(text: str, rng: Generator, fault: Fault = Fault.NONE) -> Pixels:
    """A coil's face seen obliquely, with the laser line overdrawn red and blue."""
    height, width = COIL_SHAPE
    centre_x, centre_y = rng.uniform(132, 148), rng.uniform(338, 354)
    bore, rim, aspect = rng.uniform(103, 107), rng.uniform(245, 315), rng.uniform(0.68, 0.7)
    across = (np.arange(width, dtype=np.float32)[None, :] - np.float32(centre_x)) / aspect
    up = np.float32(centre_y) - np.arange(height, dtype=np.float32)[:, None]
    radius, angle = np.hypot(across, up), np.arctan2(across, up)

    # The ID is painted level on a band, which is then bent round the bore.
    band = Canvas(330, 90, rng)
    lettering = Lettering(rng.uniform(37, 42), gap=0.2, stroke=rng.uniform(0.08, 0.115))
    boxes = band.write(_painted(text, rng, fault), (rng.uniform(32, 42), 45), lettering)
    paint, glare = _spoiled(band.coverage(), boxes, rng, fault)
    middle = bore + rng.uniform(62, 80)
    on_band = (angle * middle).astype("f"), (middle + 45 - radius).astype("f")
    paint, glare = (cv2.remap(layer, *on_band, cv2.INTER_LINEAR) for layer in (paint, glare))

    windings = cv2.remap(
        steel.clouds(rng, (400, 64), 14, 2.6),
        (abs(angle) * 20).astype("f"),
        np.minimum(radius, 399).astype("f"),
        cv2.INTER_LINEAR,
    )
    ground = rng.uniform(0.28, 0.42) + 0.03 * steel.clouds(rng, COIL_SHAPE, 110)
    face = ground + windings * rng.uniform(0.015, 0.04)
    face += (rng.uniform(0.7, 0.92) - face) * paint + glare
    hall = 0.16 + 0.05 * steel.clouds(rng, COIL_SHAPE, 60)
    inside = 0.07 + 0.35 * np.exp(-(((across - 35) / 22) ** 2) - ((up + 25) / 55) ** 2)
    scene = np.where(radius < bore, inside, np.where(radius < rim, face, hall))
    rgb = _photograph(scene, rng, fault, blur=0.9, tint=(1.0, 1.0, 1.03))
    for near, far, colour in ((-bore, -rim, (255, 0, 0)), (bore, rim, (0, 0, 255))):
        ys = centre_y + np.linspace(near, far, 12)
        line = np.column_stack([centre_x + rng.normal(0, 0.5, 12), ys]).round().astype(np.int32)
        cv2.polylines(rgb, [line], False, colour, 2)
    return rgb


def render_billet(text: str, rng: Generator, fault: Fault = Fault.NONE, turns: int = 0) -> Pixels:
    """One sawn billet end. A space in `text` breaks the line; `turns` are clockwise quarters."""
    face = np.rot90(_billet_face(text, rng, fault), -turns)
    return _photograph(face, rng, fault, blur=0.55, tint=(0.9, 1.0, 1.1))


def render_billet_frame(texts: Sequence[str], rng: Generator) -> tuple[Pixels, list[Box]]:
    """Billets side by side on a cooling bed, and the box of each face."""
    height, width = FACE_SHAPE
    shape = (3 * height, (len(texts) + 2) * width)
    scene = 0.2 + 0.05 * steel.clouds(rng, shape, 70) + 0.02 * steel.clouds(rng, shape, 4, 40)
    boxes = []
    for place, text in enumerate(texts, 1):
        x, y = place * width, height + int(rng.integers(-8, 9))
        scene[y : y + height, x : x + width] = _billet_face(text, rng, Fault.NONE)
        boxes.append(Box(x, y, width, height))
    return _photograph(scene, rng, Fault.NONE, blur=0.55, tint=(0.9, 1.0, 1.1)), boxes


def _billet_face(text: str, rng: Generator, fault: Fault) -> Floats:
    height, width = FACE_SHAPE
    canvas = Canvas(width, height, rng)
    lettering = Lettering(rng.uniform(20, 22.5), width=0.36, stroke=rng.uniform(0.07, 0.09))
    x, y, tilt = rng.uniform(26, 38), rng.uniform(40, 52), rng.normal(0, 0.015)
    boxes = []
    for row, line in enumerate(_painted(text, rng, fault).split(" ")):
        boxes += canvas.write(line, (x, y + row * 30), lettering, tilt)
    paint, glare = _spoiled(canvas.coverage(), boxes, rng, fault)
    face = rng.uniform(0.32, 0.48) + 0.025 * steel.clouds(rng, FACE_SHAPE, 45)
    face += steel.grooves(rng, FACE_SHAPE, upright=True) * rng.uniform(0.006, 0.028)
    face[-30:] += steel.patches(rng, (30, width), 22, 0.4) * np.linspace(0, 0.12, 30)[:, None]
    face += (rng.uniform(0.8, 0.95) - face) * paint + glare
    rim = np.zeros(FACE_SHAPE, np.float32)
    rim[6:-6, 5:-5] = 1
    shaded: Floats = face * (0.35 + 0.65 * cv2.GaussianBlur(rim, (0, 0), 1.3))
    return shaded


def _painted(text: str, rng: Generator, fault: Fault) -> str:
    if fault is Fault.ABSENT:
        return ""
    return text[: int(rng.integers(3, 6))] if fault is Fault.INCOMPLETE else text


def _spoiled(
    paint: Floats, boxes: list[Box], rng: Generator, fault: Fault
) -> tuple[Floats, Floats]:
    """The paint with its fault, and the glare that lies on it."""
    paint = paint * np.clip(1 + 0.08 * steel.clouds(rng, paint.shape, 4), 0, 1)
    if not boxes or fault not in (Fault.FADED, Fault.GLARE, Fault.SMEARED):
        return paint, np.zeros_like(paint)
    struck = boxes[rng.integers(len(boxes))]
    (x, y), size = struck.centre, struck.height
    rows, columns = np.indices(paint.shape, dtype=np.float32)
    spot = np.exp(-(((columns - x) / (0.55 * size)) ** 2) - ((rows - y) / (0.6 * size)) ** 2)
    if fault is Fault.GLARE:
        return paint, (np.sqrt(spot) * rng.uniform(0.6, 0.9)).astype("f")
    if fault is Fault.FADED:
        flaked = np.clip(
            1 - 1.6 * spot * (0.7 + 0.5 * steel.clouds(rng, paint.shape, size / 4)), 0, 1
        )
        return (paint * flaked * rng.uniform(0.2, 0.45)).astype("f"), np.zeros_like(paint)
    smear = 1.8 * cv2.GaussianBlur(paint, (0, 0), size / 8, sigmaY=size / 5)
    mixed = np.minimum(1.5 * spot, 1)
    return np.minimum(paint * (1 - mixed) + smear * mixed, 1).astype("f"), np.zeros_like(paint)


def _photograph(
    scene: Floats, rng: Generator, fault: Fault, blur: float, tint: tuple[float, float, float]
) -> Pixels:
    exposure = rng.uniform(0.03, 0.06) if fault is Fault.DARK else 1
    grey = steel.photograph(rng, scene * exposure, blur, grain=0.008)
    return cv2.merge([cv2.convertScaleAbs(grey, alpha=gain) for gain in tint])
