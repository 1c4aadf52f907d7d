"""The dents that a row of punches leaves in steel."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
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
_PILLOWS_FONT, _OPENCVS_FONT = Path("pillow"), Path("opencv")
# Lines from x, y to x, y, in shares of a character's box. A foot is centred on the stem.
_SERIFS = {
    "T": ((0, 0, 0, 0.28), (1, 0, 1, 0.28), (0.25, 1, 0.75, 1)),
    "B": ((-0.18, 0, 0.2, 0), (-0.18, 1, 0.2, 1)),
    "2": ((1, 0.8, 1, 1),),
    "4": ((0.45, 1, 1, 1),),
    "7": ((0, 0, 0, 0.22),),
}


@dataclass(frozen=True)
class Punches:
    """One set of punches. Sizes are shares of the characters' height."""

    cut: Path | Lettering  # a typeface, or single strokes
    widening: float
    gap: float
    looseness: float  # how far each punch shifts and turns in its holder
    boldening: tuple[int, int] = (0, 0)  # drawn pixels added to upright and to level strokes
    serifs: bool = False

    @classmethod
    def random(cls, rng: Generator, typefaces: Sequence[Path] = ()) -> Punches:
        """Cut after one of `typefaces`; without any, after a bundled one or as single strokes."""
        fonts = typefaces or sorted(resource_path("fonts").glob("*.ttf"))
        cut: Path | Lettering = fonts[int(rng.integers(len(fonts)))]
        if not typefaces and rng.random() < 0.5:
            cut = replace(
                Lettering(_DRAWN, rng.uniform(0.42, 0.62), spatters=False),
                stroke=rng.uniform(0.08, 0.16),
                rounding=int(rng.integers(len(ROUNDINGS))),
                form=int(rng.integers(30)),
            )
        return cls(cut, rng.uniform(0.8, 1.08), rng.uniform(0.1, 0.36), rng.uniform(0.003, 0.025))

    def recut(self, rng: Generator) -> Punches:
        """With more variety than a plant would choose, for a model to learn from."""
        cut = (self.cut, _PILLOWS_FONT, _OPENCVS_FONT)[rng.choice(3, p=(0.7, 0.15, 0.15))]
        heavy = isinstance(cut, Path) and "Bold" in cut.name
        upright = int(rng.integers(-4, 1) if heavy else rng.integers(0, 5))
        level = upright - int(rng.integers(0, 4))
        return replace(
            self,
            cut=cut,
            widening=rng.uniform(0.68, 1.1),
            gap=rng.uniform(0.05, 0.3),
            boldening=(upright, max(level, -5 if heavy else -1)),
            serifs=bool(rng.random() < 0.25),
        )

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
        face = self._face(character) * bite * np.float32(rng.uniform(0.75, 1) / 255)
        scale, angle = height / _DRAWN, rng.normal(0, 1.3 * self.looseness)
        face = cv2.GaussianBlur(face, (0, 0), 0.35 / scale)
        turned = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
        axes = turned * (scale * self.widening, scale)
        placing = np.column_stack([axes, np.array((x, y)) - 0.5 - axes @ np.full(2, _DRAWN - 0.5)])
        np.maximum(depth, cv2.warpAffine(face, placing, depth.shape[::-1]), out=depth)
        return Box.centred(x, y, self._width(character) * height, height)

    def _width(self, character: str) -> float:
        return cv2.boundingRect(self._face(character))[2] / _DRAWN * self.widening

    def _face(self, character: str) -> Pixels:
        face = _drawn(self.cut, character).copy()
        for change, direction in zip(self.boldening, ((0, 1), (1, 0)), strict=True):
            element = np.ones(1 + abs(change) * np.array(direction), np.uint8)
            face = (cv2.dilate if change > 0 else cv2.erode)(face, element)
        x, y, width, height = cv2.boundingRect(face)
        for serif in _SERIFS.get(character, ()) if self.serifs else ():
            ends = np.reshape(serif, (2, 2)) * (width - 4, height - 4) + (x + 2, y + 2)
            cv2.polylines(face, [ends.astype(np.int32)], False, 255, 3)
        return face


@lru_cache(maxsize=64)
def _drawn(cut: Path | Lettering, character: str) -> Pixels:
    if isinstance(cut, Path):
        return _typed(cut, character)
    if character == "0" and cut.form is not None and cut.form % 7:
        cut = replace(cut, form=0)  # few sets of punches have a slashed zero
    canvas = Canvas(2 * _DRAWN, 2 * _DRAWN, np.random.default_rng(0))
    canvas.write(character, (_DRAWN, _DRAWN), cut)
    return (canvas.coverage() * 255).astype(np.uint8)


@cache
def _typed(typeface: Path, character: str) -> Pixels:
    if typeface is _OPENCVS_FONT:
        large = np.zeros((400, 400), np.uint8)
        cv2.putText(large, character, (80, 300), cv2.FONT_HERSHEY_SIMPLEX, 7, 255, 1, cv2.LINE_AA)
        x, y, width, height = cv2.boundingRect(large)
        square = cv2.getRectSubPix(large, (2 * height, 2 * height), (x + width / 2, y + height / 2))
        return cv2.resize(square, (2 * _DRAWN, 2 * _DRAWN), interpolation=cv2.INTER_AREA)
    built_in = typeface is _PILLOWS_FONT
    font = ImageFont.load_default(200) if built_in else ImageFont.truetype(typeface, 200)
    assert isinstance(font, ImageFont.FreeTypeFont)
    font = font.font_variant(size=200 * _DRAWN / -font.getbbox("8", anchor="ls")[1])
    picture = Image.new("L", (2 * _DRAWN, 2 * _DRAWN))
    ImageDraw.Draw(picture).text((_DRAWN, 1.5 * _DRAWN), character, 255, font, anchor="ms")
    return np.array(picture)
