"""The dents that a row of punches leaves in steel."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from app.core.geometry import Box, Floats, Pixels, Point
from app.resources import resource_path
from app.simulation.glyphs import ROUNDINGS
from app.simulation.lettering import Canvas, Lettering

# A punch is drawn this high, in the middle of a square twice as large.
_DRAWN = 48


@dataclass(frozen=True)
class Punches:
    """One set of punches. Sizes are shares of the characters' height."""

    cut: Path | Lettering  # a typeface, or single strokes
    widening: float
    gap: float
    looseness: float  # how far each punch shifts and turns in its holder

    @classmethod
    def random(cls, rng: Generator, typefaces: Sequence[Path] = ()) -> Punches:
        """Cut after one of `typefaces`; without any, after a bundled one or as single strokes."""
        fonts = typefaces or sorted(resource_path("fonts").glob("*.ttf"))
        cut: Path | Lettering = fonts[rng.integers(len(fonts))]
        if not typefaces and rng.random() < 0.5:
            cut = replace(
                Lettering(_DRAWN, rng.uniform(0.42, 0.62), spatters=False),
                stroke=rng.uniform(0.08, 0.16),
                rounding=int(rng.integers(len(ROUNDINGS))),
                form=int(rng.integers(30)),
            )
        return cls(cut, rng.uniform(0.8, 1.08), rng.uniform(0.1, 0.36), rng.uniform(0.003, 0.025))

    @property
    def pitch(self) -> float:
        return self._width("0") + self.gap

    def strike(
        self, depth: Floats, character: str, centre: Point, height: float, rng: Generator
    ) -> Box:
        """Deepens `depth` by one character. A punch that stands askew bites more on one side."""
        x, y = np.add(centre, rng.normal(0, self.looseness * height, 2) * (0.6, 1))
        ramp = np.linspace(-1, 1, 2 * _DRAWN, dtype=np.float32)
        lean = rng.normal(0, 0.2, 2).astype("f")
        bite = np.clip(1 + lean[0] * ramp + lean[1] * ramp[:, None], 0.3, 1.3)
        face = _drawn(self.cut, character) * bite * np.float32(rng.uniform(0.75, 1) / 255)
        scale, angle = height / _DRAWN, rng.normal(0, 1.3 * self.looseness)
        face = cv2.GaussianBlur(face, (0, 0), 0.35 / scale)
        turned = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        axes = turned * (scale * self.widening, scale)
        placing = np.column_stack([axes, np.array((x, y)) - 0.5 - axes @ np.full(2, _DRAWN - 0.5)])
        np.maximum(depth, cv2.warpAffine(face, placing, depth.shape[::-1]), out=depth)
        return Box.centred(x, y, self._width(character) * height, height)

    def _width(self, character: str) -> float:
        return cv2.boundingRect(_drawn(self.cut, character))[2] / _DRAWN * self.widening


def _drawn(cut: Path | Lettering, character: str) -> Pixels:
    if isinstance(cut, Path):
        return _typed(cut, character)
    canvas = Canvas(2 * _DRAWN, 2 * _DRAWN, np.random.default_rng(0))
    canvas.write(character, (_DRAWN, _DRAWN), cut)
    return (canvas.coverage() * 255).astype(np.uint8)


@cache
def _typed(typeface: Path, character: str) -> Pixels:
    font = ImageFont.truetype(typeface, 200)
    font = font.font_variant(size=200 * _DRAWN / -font.getbbox("8", anchor="ls")[1])
    picture = Image.new("L", (2 * _DRAWN, 2 * _DRAWN))
    ImageDraw.Draw(picture).text((_DRAWN, 1.5 * _DRAWN), character, 255, font, anchor="ms")
    return np.array(picture)
