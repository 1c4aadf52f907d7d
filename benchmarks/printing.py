"""Typefaces, and what a scanner does to a printed sheet."""

from __future__ import annotations

from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import ImageFont

from app.core.geometry import Pixels

FONT_FOLDER = Path("/usr/share/fonts")
# Regular and bold, from Debian's fonts-urw-base35 and fonts-liberation.
TYPEFACES = {
    "urw": {
        "Helvetica": ("NimbusSans-Regular.otf", "NimbusSans-Bold.otf"),
        "Times": ("NimbusRoman-Regular.otf", "NimbusRoman-Bold.otf"),
        "Courier": ("NimbusMonoPS-Regular.otf", "NimbusMonoPS-Bold.otf"),
    },
    "liberation": {
        "Helvetica": ("LiberationSans-Regular.ttf", "LiberationSans-Bold.ttf"),
        "Times": ("LiberationSerif-Regular.ttf", "LiberationSerif-Bold.ttf"),
        "Courier": ("LiberationMono-Regular.ttf", "LiberationMono-Bold.ttf"),
    },
}


@cache
def find_font(name: str, folder: Path = FONT_FOLDER) -> Path:
    path = next(folder.rglob(name), None)
    if path is None:
        raise SystemExit(
            f"{name} is not in {folder}: install fonts-urw-base35 and fonts-liberation"
        )
    return path


@cache
def font_of_height(path: Path | None, height: float) -> ImageFont.FreeTypeFont:
    """With capitals this many pixels high. Without a path, the font inside Pillow."""
    font = ImageFont.truetype(path, 1000) if path else ImageFont.load_default(1000)
    assert isinstance(font, ImageFont.FreeTypeFont)
    return font.font_variant(size=1000 * height / -font.getbbox("H", anchor="ls")[1])


def one_bit(grey: Pixels, flipped: float, rng: np.random.Generator, cut: float = 128) -> Pixels:
    """Black and white, with a share of the pixels flipped."""
    white = (grey >= cut) ^ (rng.random(grey.shape, np.float32) < flipped)
    scan: Pixels = white * np.uint8(255)
    return scan


def shaded(grey: Pixels, rng: np.random.Generator) -> Pixels:
    """Grey print on grainy paper that darkens to one side."""
    light = np.linspace(0.55, 1, grey.shape[1], dtype=np.float32)
    soft = (60 + 0.7 * cv2.GaussianBlur(grey, (0, 0), 0.6).astype(np.float32)) * light
    scan: Pixels = np.clip(soft + 5 * rng.standard_normal(grey.shape, np.float32), 0, 255)
    return scan.astype(np.uint8)
