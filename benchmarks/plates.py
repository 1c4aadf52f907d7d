"""Rendered print on a steel plate."""

from __future__ import annotations

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from app import resources
from app.core.geometry import Pixels
from app.simulation import steel


def plate(
    *lines: tuple[int, int, str],
    size: tuple[int, int] = (640, 400),
    height: int = 34,
    dark: bool = False,
) -> Pixels:
    """`lines` are (x, y, text)."""
    ink = Image.new("L", size)
    font = ImageFont.truetype(resources.resource_path("fonts", "DejaVuSans-Bold.ttf"), height)
    for x, y, text in lines:
        ImageDraw.Draw(ink).text((x, y), text, 255, font)
    rng = np.random.default_rng(0)
    scene = 0.25 + 0.5 * np.asarray(ink) / 255 + 0.02 * steel.clouds(rng, size[::-1], 30)
    grey = steel.photograph(rng, 1 - scene if dark else scene, 0.8, 0.01)
    return cv2.cvtColor(grey, cv2.COLOR_GRAY2RGB)
