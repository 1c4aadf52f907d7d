"""Camera images of sheared billet ends with a hammered order, lying in a cradle."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Box, Floats, Pixels
from app.resources import resource_path
from app.simulation import steel
from app.simulation.engraving import relief
from app.simulation.pieces import Fault
from app.simulation.punches import Punches

_PAINTS = (
    (0.8, 0.2, 0.15),
    (0.85, 0.75, 0.2),
    (0.8, 0.85, 0.9),
    (0.2, 0.55, 0.3),
    (0.1, 0.3, 0.9),
)


@dataclass(frozen=True)
class Rig:
    """One plant's camera, lamp, cradle and punches. The defaults suit the built-in profile."""

    punches: Punches
    shape: tuple[int, int] = (480, 640)
    side: float = 260  # of the face, in pixels
    tilt: float = 35  # degrees, anticlockwise
    obliqueness: float = 0.0  # how far perspective moves the corners, as a share of the side
    blueness: float = 0.2  # of the lamp
    light: float = 0.6  # where the lamp stands, in radians
    line_length: float = 0.7  # of eight characters, as a share of the side

    @classmethod
    def usual(cls) -> Rig:
        return cls(Punches(resource_path("fonts", "DejaVuSans.ttf"), 0.9, 0.2, 0.01))

    @classmethod
    def random(cls, rng: Generator, typefaces: Sequence[Path] = ()) -> Rig:
        height = int(rng.choice((400, 480, 600, 768)))
        return cls(
            Punches.random(rng, typefaces),
            (height, round(height * rng.uniform(1, 1.5))),
            side=height * rng.uniform(0.45, 0.65),
            tilt=rng.uniform(28, 42) if rng.random() < 0.7 else rng.uniform(-5, 75),
            obliqueness=rng.uniform(0, 0.025),
            blueness=rng.uniform(0.05, 0.35),
            light=rng.uniform(0, 2 * np.pi),
            line_length=rng.uniform(0.55, 0.78),
        )


def render_stamped_billet(
    text: str, rng: Generator, rig: Rig, fault: Fault = Fault.NONE, turns: int = 0
) -> Pixels:
    """`turns` are clockwise quarters. The rough corner is at the stamp's bottom right."""
    angle = np.radians(90 * turns - rig.tilt + rng.normal(0, 1))
    face = _face(text, rng, rig, fault, rig.light - angle)
    side = len(face)
    square = np.array(Box(0, 0, side, side).corners)
    turned = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
    corners = (square - side / 2 + rng.normal(0, rig.obliqueness * side, (4, 2))) @ turned
    room = np.maximum(np.array(rig.shape[::-1]) / 2 - abs(corners).max(axis=0), 0)
    corners += np.array(rig.shape[::-1]) / 2 + rng.uniform(-0.7, 0.7, 2) * room
    placing = cv2.getPerspectiveTransform(square.astype("f"), corners.astype("f"))
    cover, face = (
        cv2.warpPerspective(layer, placing, rig.shape[::-1])
        for layer in (_outline(rng, side), face)
    )
    scene = _cradle(rng, rig, corners)
    scene += (face - scene) * cover[..., None]
    return _photograph(rng, scene * (rng.uniform(0.02, 0.04) if fault is Fault.DARK else 1))


def _face(text: str, rng: Generator, rig: Rig, fault: Fault, light: float) -> Floats:
    """Upright and in colour, lit from `light`."""
    side = round(rig.side)
    shape = side, side
    height = side * rig.line_length / 8 / max(rig.punches.pitch, 0.6)
    depth, boxes = _stamp(text, rng, rig, fault, height)
    struck = boxes[rng.integers(len(boxes))] if boxes else Box.centred(side / 2, side / 2, 9, 9)
    if fault is Fault.FADED:
        depth *= 0.6 * np.clip(1 - _spot(shape, struck, 0.7), 0.3, 1)
    if fault is Fault.SMEARED:  # the hammer bounced
        depth = np.maximum(depth, np.roll(depth, (round(height / 4), round(height / 5)), (0, 1)))
    shading = stamp_shading(rng, depth, light, height)
    ground = steel.grooves(rng, shape, rng.random() < 0.5) * rng.uniform(0.005, 0.035)
    ground += steel.clouds(rng, shape, rng.uniform(1.5, 4)) * rng.uniform(0.01, 0.045)
    ground += steel.clouds(rng, shape, side / 3) * rng.uniform(0.02, 0.1)
    ground -= steel.patches(rng, shape, side / 8, 1.4) * rng.uniform(0, 0.2)
    torn = relief(steel.clouds(rng, shape, side * rng.uniform(0.01, 0.025)), light, 0.8)
    shading += _rough_margins(rng, side) * torn / torn.std() * rng.uniform(0.13, 0.3)

    lamp = np.array([1 - rig.blueness, 1 - 0.3 * rig.blueness, 1 + rig.blueness], np.float32)
    colour = (1 + ground[..., None]) * lamp * np.float32(rng.uniform(0.3, 0.6))
    if rng.random() < 0.2:
        # Thick paint smooths a rough margin, and spattered paint roughens a smooth one.
        stripe = _spot(shape, Box.centred(side / 2, -0.44 * side, 0, side), 0.6)
        spatter = 0.25 * steel.clouds(rng, shape, side / 50) * (stripe > 0.42) * rng.integers(2)
        coat = np.rot90(np.clip((stripe + spatter - 0.48) * 20, 0, 1), int(rng.integers(4)))
        shading *= 1 - 0.9 * coat
        colour += (_PAINTS[rng.integers(len(_PAINTS))] * lamp * 0.8 - colour) * coat[..., None]
    if rng.random() < 0.35:
        x, y = rng.uniform(0, side, 2)
        daub = Box.centred(x, y, 0, side * rng.uniform(0.07, 0.2))
        ragged = _spot(shape, daub, 1) + 0.08 * steel.clouds(rng, shape, side / 20)
        paint = np.clip((ragged - 0.45) * 12, 0, 1)[..., None] * rng.uniform(0.6, 1)
        colour += (_PAINTS[rng.integers(len(_PAINTS))] * lamp * 0.8 - colour) * paint
    colour *= np.maximum(1 + shading, 0.1)[..., None]
    glare = np.zeros(shape, np.float32)
    if fault is Fault.GLARE:
        glare += _spot(shape, struck, 1) * rng.uniform(1.2, 2.5)
    elif rng.random() < 0.4:
        x, y = rng.uniform(0, side, 2)
        gleam = Box.centred(x, y, 0, side * rng.uniform(0.08, 0.3))
        glare += _spot(shape, gleam, 1) * rng.uniform(0.1, 0.45) * (1 + 2 * ground - 0.5 * depth)
    lit: Floats = colour + glare[..., None]
    return lit


def stamp_shading(rng: Generator, depth: Floats, light: float, height: float) -> Floats:
    """What raking light makes of dents: a bright wall, a dark wall and a shaded floor."""
    walls = relief(depth, light, height * rng.uniform(0.025, 0.05))
    floor = rng.uniform(0, 1)
    shading: Floats = (walls * rng.uniform(0.5, 1) - depth * floor) * rng.uniform(0.4, 0.8)
    return shading


def _stamp(
    text: str, rng: Generator, rig: Rig, fault: Fault, height: float
) -> tuple[Floats, list[Box]]:
    side, pitch = round(rig.side), rig.punches.pitch * height
    depth = np.zeros((side, side), np.float32)
    if fault in (Fault.ABSENT, Fault.INCOMPLETE):
        text = text[: 0 if fault is Fault.ABSENT else int(rng.integers(3, 7))]
    x = (side - 8 * pitch) * rng.uniform(0.3, 0.5) + pitch / 2
    y, slope = side * rng.uniform(0.25, 0.68), rng.normal(0, 0.015)
    boxes = []
    for place, character in enumerate(text):
        # The letter is added with a punch of its own.
        along = (place + character.isalpha() * rng.uniform(0.05, 0.4)) * pitch
        centre = x + along, y + slope * along
        boxes.append(rig.punches.strike(depth, character, centre, height, rng))
    return depth, boxes


def _rough_margins(rng: Generator, side: int) -> Floats:
    """Where the shear tore the steel instead of cutting it: along the bottom and the right."""
    rows, columns = np.indices((side, side), dtype=np.float32) / side
    inward = 1 - np.maximum(rows, columns) + 0.01 * steel.clouds(rng, (side, side), side / 10)
    torn: Floats = np.clip((rng.uniform(0.075, 0.12) - inward) * 50, 0, 1)
    return torn


def _spot(shape: tuple[int, int], box: Box, heights: float) -> Floats:
    rows, columns = np.indices(shape, dtype=np.float32)
    x, y = box.centre
    spot: Floats = np.exp(-((columns - x) ** 2 + (rows - y) ** 2) / (heights * box.height) ** 2)
    return spot


def _outline(rng: Generator, side: int) -> Floats:
    """1 on the face, whose corners are rounded and whose edges are a little ragged."""
    radius = side * rng.uniform(0.02, 0.1)
    beyond = np.maximum(abs(np.arange(side) + 0.5 - side / 2) - (side / 2 - radius), 0)
    inside = radius - np.hypot(beyond, beyond[:, None])
    inside -= abs(steel.clouds(rng, (side, side), side / 25)) * side * 0.003
    cover: Floats = np.clip(inside, 0, 1).astype("f")
    return cover


def _cradle(rng: Generator, rig: Rig, corners: Floats) -> Floats:
    """The hall, the billet's flank, and the rails that it lies on. The lamp reaches none."""
    shade = rng.uniform(0.1, 0.35) * (1 + 0.25 * steel.clouds(rng, rig.shape, rig.side / 3))
    flank = np.vstack([corners, corners + rng.normal(0, 0.12 * rig.side, 2)]).astype(np.int32)
    cv2.fillConvexPoly(shade, cv2.convexHull(flank), rng.uniform(0.1, 0.4))
    lowest = int(corners[:, 1].argmax())
    for other in (lowest - 1, (lowest + 1) % 4):
        ends = corners[lowest] + np.outer((-0.1, 1.4), corners[other] - corners[lowest])
        rail = (ends + np.array((0, 0.06 * rig.side))).astype(np.int32)
        cv2.polylines(shade, [rail], False, rng.uniform(0.15, 0.6), round(0.08 * rig.side))
    shade *= 1 + 0.1 * steel.clouds(rng, rig.shape, 4)
    warmth = rng.uniform(0, 0.2)
    hall: Floats = shade[..., None] * np.array([1 + warmth, 1, 1 - warmth], np.float32)
    return hall


def _photograph(rng: Generator, scene: Floats) -> Pixels:
    picture = np.asarray(cv2.GaussianBlur(scene, (0, 0), rng.uniform(0.4, 0.9)), np.float32)
    picture += rng.standard_normal(picture.shape, dtype=np.float32) * rng.uniform(0.003, 0.015)
    return np.clip(picture * 255, 0, 255).astype(np.uint8)
