"""Steel surfaces, the wear of paint on them, and the camera. Brightness runs from 0 to 1."""

from __future__ import annotations

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Floats, Pixels

Shape = tuple[int, ...]


def clouds(rng: Generator, shape: Shape, across: float, down: float | None = None) -> Floats:
    """Smooth noise of about unit strength whose features have the given size."""
    height, width = shape
    coarse = (int(height / (down or across)) + 2, int(width / across) + 2)
    noise = rng.standard_normal(coarse, dtype=np.float32)
    return cv2.resize(noise, (width, height), interpolation=cv2.INTER_CUBIC)


def patches(rng: Generator, shape: Shape, size: float, level: float) -> Floats:
    """A ragged mask, covering less the higher `level` is."""
    ragged = clouds(rng, shape, size) + 0.25 * clouds(rng, shape, 2.5, 5)
    return np.clip((ragged - level) * 5, 0, 1)


def grooves(rng: Generator, shape: Shape, upright: bool) -> Floats:
    """A saw's streaks, or a coil's windings when they lie level."""
    height, width = shape if upright else shape[::-1]
    streaks = clouds(rng, (height, width), rng.uniform(1.2, 3.5), rng.uniform(18, 120))
    down = np.linspace(-1, 1, height, dtype=np.float32)[:, None]
    bend = (rng.normal(0, 0.05) * down + rng.normal(0, 0.03) * down**2) * height
    x = np.arange(width, dtype=np.float32)[None, :] + bend
    y = np.repeat(np.arange(height, dtype=np.float32)[:, None], width, axis=1)
    bent = cv2.remap(streaks, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REFLECT)
    return bent if upright else bent.T


def surface(rng: Generator, shape: Shape, upright: bool) -> Floats:
    """Streaks, scale and rough patches round zero, in units of the paint's contrast."""
    roughness = min(0.02 + rng.exponential(0.075), 0.36)
    texture = grooves(rng, shape, upright) * roughness * (1 + 0.45 * clouds(rng, shape, 35))
    texture += clouds(rng, shape, rng.uniform(15, 50)) * rng.uniform(0.02, 0.22)
    texture += clouds(rng, shape, rng.uniform(1.5, 5)) * rng.exponential(0.025)
    if rng.random() < 0.45:
        scale = patches(rng, shape, rng.uniform(12, 45), rng.uniform(0.3, 1.3))
        texture += scale * rng.normal(0.08, 0.22)
    if rng.random() < 0.3:
        crust = clouds(rng, shape, rng.uniform(1.5, 3), rng.uniform(2, 6))
        texture += patches(rng, shape, 35, rng.uniform(0.5, 1.3)) * crust * rng.uniform(0.1, 0.35)
    if rng.random() < 0.3:
        specks = np.clip(clouds(rng, shape, rng.uniform(2, 4), rng.uniform(2, 7)) - 1.7, 0, 0.6)
        texture += specks * rng.uniform(-1.2, 1.6)
    if rng.random() < 0.15:
        flakes = np.clip(clouds(rng, shape, rng.uniform(1.8, 3), rng.uniform(2.5, 5)), -0.6, 1.5)
        texture += patches(rng, shape, 30, rng.uniform(0.7, 1.4)) * flakes * rng.uniform(0.25, 0.55)
    return texture


def wear(rng: Generator, paint: Floats) -> Floats:
    """Paint as it is found: uneven, pitted, and sometimes with overspray round it."""
    shape = paint.shape
    if rng.random() < 0.25:
        mist = cv2.GaussianBlur(paint, (0, 0), rng.uniform(1, 2.4))
        paint = np.minimum(paint * rng.uniform(0.4, 1) + mist * rng.uniform(0.4, 1.3), 1.1)
    uneven = 1 + clouds(rng, shape, rng.uniform(10, 40)) * rng.uniform(0, 0.25)
    pitted = 1 + clouds(rng, shape, rng.uniform(1.5, 4)) * rng.uniform(0.03, 0.27)
    if rng.random() < 0.2:
        pitted *= 1 - patches(rng, shape, rng.uniform(3, 6), 1.2) * rng.uniform(0.5, 1)
    if rng.random() < 0.2:
        # Shade or scale can all but hide one character among clear ones.
        pitted *= 1 - patches(rng, shape, rng.uniform(14, 30), 0.7) * rng.uniform(0.3, 0.72)
    worn: Floats = paint * np.clip(uneven, 0.45, 1.3) * np.clip(pitted, 0, 1.3)
    return worn


def photograph(rng: Generator, scene: Floats, blur: float, grain: float) -> Pixels:
    """Lens, sensor, the camera's own sharpening, and JPEG."""
    picture: Floats = cv2.GaussianBlur(
        scene.astype(np.float32), (0, 0), blur, sigmaY=blur * rng.uniform(0.8, 1.25)
    )
    if blur > 0.7 and rng.random() < 0.3:
        # A piece that is still moving.
        picture = cv2.blur(picture, (3, 1))
    picture += rng.standard_normal(picture.shape, dtype=np.float32) * grain
    if rng.random() < 0.55:
        soft = cv2.GaussianBlur(picture, (0, 0), rng.uniform(0.9, 2))
        picture += (picture - soft) * rng.uniform(0.3, 1.5)
    pixels: Pixels = np.clip(picture * 255, 0, 255).astype(np.uint8)
    if rng.random() < 0.5:
        quality = [cv2.IMWRITE_JPEG_QUALITY, int(rng.integers(45, 95))]
        decoded = cv2.imdecode(cv2.imencode(".jpg", pixels, quality)[1], cv2.IMREAD_UNCHANGED)
        assert decoded is not None
        return decoded
    return pixels
