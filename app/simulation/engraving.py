"""Training tiles of characters cut or hammered into steel, where light and shade show them."""

from __future__ import annotations

from dataclasses import replace

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Box, Floats, Pixels
from app.simulation import steel
from app.simulation.glyphs import ROUNDINGS
from app.simulation.lettering import Lettering, Technique
from app.simulation.tiles import Tile, add_edges, lay_out


def render_engraved_tile(rng: Generator, classes: tuple[str, ...]) -> Tile:
    layout = lay_out(rng, classes, _lettering, favourite=("-", 0.07))
    return layout.tile(_photographed(rng, layout.coverage, layout.ink))


def relief(depth: Floats, light: float, softness: float) -> Floats:
    """How much brighter a groove's walls are, lit from the direction `light` in radians."""
    soft = cv2.GaussianBlur(depth.astype(np.float32), (0, 0), softness)
    down, across = np.gradient(soft)
    shading: Floats = (across * np.cos(light) + down * np.sin(light)) * 2.8 * softness
    return shading


def _lettering(rng: Generator, height: float) -> Lettering:
    width = rng.uniform(0.36, 0.62) if rng.random() < 0.7 else rng.uniform(0.55, 0.85)
    stroke = rng.uniform(0.055, 0.15)
    lettering = Lettering(
        height,
        width,
        gap=stroke + rng.uniform(0.05, 0.3),
        stroke=stroke,
        slant=rng.normal(0, 0.08),
        wobble=rng.uniform(0.002, 0.012),
        # Peening machines draw straight lines, so their corners are chamfered.
        rounding=len(ROUNDINGS) - 1 if rng.random() < 0.5 else int(rng.integers(len(ROUNDINGS))),
        form=None,
        spatters=False,
    )
    peened = replace(lettering, technique=Technique.DOTS, stroke=rng.uniform(0.09, 0.17))
    return peened if rng.random() < 0.2 else lettering


def _photographed(rng: Generator, cut: Floats, text: tuple[Box, ...]) -> Pixels:
    shape = cut.shape
    cut = cut * np.clip(
        1 + steel.clouds(rng, shape, rng.uniform(1.5, 4)) * rng.uniform(0, 0.3), 0, 2
    )
    # A groove's floor is dark where the surface gleams and bright where it is dull.
    floor = rng.choice((-1.0, -0.8, -0.4, 0.0, 0.5, 1.0)) + steel.clouds(rng, shape, 40) * 0.3
    walls = np.sqrt(np.maximum(1 - floor**2, 0.02)) * rng.uniform(0.7, 1.2)
    marking = cut * floor + walls * relief(cut, rng.uniform(0, 2 * np.pi), rng.uniform(0.6, 1.2))
    if rng.random() < 0.35:
        burr = cv2.GaussianBlur(cut, (0, 0), rng.uniform(0.9, 1.5)) * (1 - np.minimum(cut, 1))
        marking -= burr * np.sign(floor.mean()) * rng.uniform(0.4, 1.6)
    marking *= np.clip(1 + steel.clouds(rng, shape, 25) * rng.uniform(0, 0.3), 0.4, 1.5)
    machined = rng.random() < 0.7
    texture = _tool_marks(rng, shape) if machined else steel.surface(rng, shape, rng.random() < 0.5)
    texture += steel.clouds(rng, shape, rng.uniform(1, 2)) * rng.exponential(0.07)
    add_edges(rng, texture, text, rng.poisson(0.8) if text else int(rng.integers(2, 20)))
    contrast = float(np.exp(rng.uniform(np.log(0.05), np.log(0.4))))
    scene = contrast * (texture * (1 - 0.7 * np.minimum(cut, 1)) + marking)
    scene += rng.uniform(0.3, 0.72) + steel.clouds(rng, shape, 40) * rng.uniform(0, 0.1)
    if rng.random() < 0.4:
        streak = steel.clouds(rng, shape, *rng.permutation([rng.uniform(6, 18), 90]))
        scene += np.maximum(streak - 0.5, 0) * rng.uniform(0.05, 0.3) * (1 + texture - 0.6 * cut)
    blur = min(0.3 + rng.exponential(0.22), 1.3)
    return steel.photograph(rng, scene, blur, grain=rng.uniform(0.001, 0.01))


def _tool_marks(rng: Generator, shape: tuple[int, ...]) -> Floats:
    """The fine arcs that a lathe or a mill leaves, sometimes crossing."""
    rows, columns = np.indices(shape, dtype=np.float32)
    marks = np.zeros(shape, np.float32)
    for _ in range(rng.integers(1, 3)):
        x, y = rng.normal(0, 130, 2)
        phase = np.hypot(columns - x, rows - y) * 2 * np.pi / rng.uniform(2.2, 5.5)
        strength = min(rng.exponential(0.14), 0.5) * (1 + 0.5 * steel.clouds(rng, shape, 30))
        marks += np.sin(phase + 0.7 * steel.clouds(rng, shape, 12)) * strength
    return marks
