"""Paints lines of characters: single-stroke, dot-sprayed, stencilled, printed or by hand."""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from app.core.geometry import Box, Floats, Point
from app.simulation import matrix
from app.simulation.glyphs import FORMS, ROUNDINGS, strokes
from app.simulation.typefaces import glyph

# Paint is drawn this many times too large, then reduced, for strokes of any width.
_FINE = 3
_PRINTED_STROKE = 0.1  # prints a font as it is


class Technique(Enum):
    STROKE = auto()
    DOTS = auto()
    STENCIL = auto()
    HAND = auto()
    SCRATCH = auto()
    MATRIX = auto()  # dots on a grid of five by seven


@dataclass(frozen=True)
class Lettering:
    """One marker's way of writing. All sizes but `height` are shares of the height."""

    height: float
    width: float = 0.42
    gap: float = 0.14
    stroke: float = 0.085
    slant: float = 0.0
    wobble: float = 0.008
    technique: Technique = Technique.STROKE
    rounding: int = 2
    form: int | None = 1  # None: each character takes any of its forms
    spatters: bool = True
    trail: float = 0.0  # how far the lower strokes run on below the character
    face: Path | None = None  # a font to print with; `stroke` then only thickens or thins it

    @classmethod
    def random(cls, rng: Generator, height: float) -> Lettering:
        technique = list(Technique)[rng.choice(4, p=(0.76, 0.07, 0.06, 0.11))]
        by_hand = technique is Technique.HAND
        narrow = technique is Technique.STROKE and rng.random() < 0.7
        width = rng.uniform(0.29, 0.44) if narrow else rng.uniform(0.38, 0.66)
        stroke = min(0.05 + rng.gamma(2, 0.018 if narrow else 0.028), 0.42 * width)
        if technique is not Technique.STROKE:
            stroke = rng.uniform(0.09, 0.16)
        return cls(
            height=height,
            width=width,
            gap=rng.uniform(0.05, 0.16) if narrow else stroke + rng.uniform(-0.02, 0.2),
            stroke=stroke,
            slant=rng.normal(0.02, 0.11) if by_hand or rng.random() < 0.1 else rng.normal(0, 0.04),
            wobble=rng.uniform(0.02, 0.045) if by_hand else rng.uniform(0.002, 0.016),
            technique=technique,
            rounding=int(rng.integers(len(ROUNDINGS))),
            form=None,
        )

    @property
    def pitch(self) -> float:
        return (self.width + self.gap) * self.height


class Canvas:
    """Where paint has landed."""

    def __init__(self, width: int, height: int, rng: Generator) -> None:
        self._size = width, height
        self._fine = np.zeros((height * _FINE, width * _FINE), np.uint8)
        self._rng = rng

    def coverage(self) -> Floats:
        return cv2.resize(self._fine, self._size, interpolation=cv2.INTER_AREA) / np.float32(255)

    def write(self, text: str, start: Point, lettering: Lettering, tilt: float = 0) -> list[Box]:
        """Paints from `start`, the first character's centre. A space leaves a gap and no box."""
        x, y = start
        boxes = []
        close_ones = lettering.form is None and self._rng.random() < 0.4
        for character in text:
            if lettering.face and character != " ":
                box = self._printed(character, (x, y + tilt * (x - start[0])), lettering, tilt)
                boxes.append(box)
                x += box.width + lettering.gap * lettering.height
                continue
            squeeze = 0.1 * lettering.pitch if close_ones and character == "1" else 0
            x -= squeeze
            if character != " ":
                centre = x, y + tilt * (x - start[0])
                boxes.append(self._character(character, centre, lettering, tilt))
            x += lettering.pitch - squeeze
        return boxes

    def line(self, points: Floats, thickness: float, strength: float = 1.0) -> None:
        path = np.round((points * _FINE - 0.5) * 16).astype(np.int32)
        width = max(1, round(thickness * _FINE - 0.7))
        cv2.polylines(self._fine, [path], False, round(255 * strength), width, shift=4)

    def dot(self, centre: Point | Floats, diameter: float, strength: float = 1.0) -> None:
        self.line(np.array([centre, centre]), diameter, strength)

    def _character(self, character: str, centre: Point, lettering: Lettering, tilt: float) -> Box:
        rng, on_grid = self._rng, lettering.technique is Technique.MATRIX
        forms = len((matrix.FORMS if on_grid else FORMS)[character])
        form = int(rng.integers(forms)) if lettering.form is None else lettering.form % forms
        shake = rng.normal(0, lettering.wobble, 11)
        height = lettering.height * (1 + 2 * shake[0])
        width = lettering.height * lettering.width * (1 + 3 * shake[1])
        x, y = np.add(centre, shake[2:4] * height * (0.8, 1.4))
        thickness = lettering.stroke * height * rng.uniform(0.88, 1.12)
        rounding = lettering.rounding
        paths = [matrix.dots(character, form)] if on_grid else strokes(character, form, rounding)
        for unit in paths:
            # Smooth waves move neighbouring points together, so strokes still meet.
            waves = np.sin(unit[:, ::-1] * 5 + shake[4:6] / lettering.wobble * 3)
            points = unit * (width, height * 0.93) + waves * shake[6:8] * height
            points[:, 1] += lettering.trail * height * np.clip(2.5 * unit[:, 1] - 0.25, 0, 1)
            points[:, 0] -= (lettering.slant + 2 * shake[8]) * points[:, 1]
            points += np.column_stack([x - tilt * points[:, 1], y + tilt * points[:, 0]])
            self._stroke(points, thickness, lettering)
        if lettering.technique is Technique.STENCIL and character not in "1ITY":
            across = x + (0.1 * width if character in "047" else 0)
            for top, bottom in ((-0.55, -0.3), (0.3, 0.55))[: 1 if character in "47" else 2]:
                bridge = np.array([(across, y + top * height), (across, y + bottom * height)])
                self.line(bridge, 0.07 * height, strength=0)
        return Box.centred(x, y, width + thickness, height)

    def _printed(self, character: str, at: Point, lettering: Lettering, tilt: float) -> Box:
        """`at` is where a digit's centre would be."""
        assert lettering.face
        ink, digit_width, digit_height = glyph(lettering.face, character)
        if weight := round((lettering.stroke - _PRINTED_STROKE) * digit_height):
            ink = (cv2.dilate if weight > 0 else cv2.erode)(
                ink, np.ones((abs(weight) + 1,) * 2, "B")
            )
        across = lettering.width * lettering.height / digit_width
        down = lettering.height / digit_height
        width = max((ink.shape[1] - 24) * across, 0.6 * lettering.width * lettering.height)
        x, y = at[0] + (width - lettering.width * lettering.height) / 2, at[1]
        turn = np.array([[across, -(lettering.slant + tilt) * down], [tilt * across, down]]) * _FINE
        shift = np.array([x, y]) * _FINE - turn @ np.array(ink.shape[::-1]) / 2
        placed = cv2.warpAffine(ink, np.column_stack([turn, shift]), self._fine.shape[::-1])
        np.maximum(self._fine, placed, out=self._fine)
        return Box.centred(x, y, width, lettering.height)

    def _stroke(self, points: Floats, thickness: float, lettering: Lettering) -> None:
        if lettering.technique in (Technique.DOTS, Technique.MATRIX):
            on_grid = lettering.technique is Technique.MATRIX
            for dot in points if on_grid else _spaced(points, lettering.height / 6.5):
                self.dot(dot, thickness)
            return
        if lettering.technique is Technique.SCRATCH:
            path = _spaced(points, 3.5)
            path += self._rng.normal(0, 0.45, path.shape)
            self.line(path, thickness, self._rng.uniform(0.5, 1))
            return
        self.line(points, thickness)
        if not lettering.spatters:
            return
        # A nozzle leaves a blob where it opens or closes, and sometimes a tail or a drip.
        rng = self._rng
        end, luck = points[-int(rng.integers(2))], rng.random()
        if luck < 0.15:
            self.dot(end, thickness * 1.45)
        elif luck < 0.27:
            tail = rng.normal((0, 0.06), (0.06, 0.1)) * lettering.height
            self.line(np.array([end, end + tail]), thickness * 0.7, rng.uniform(0.4, 1))
        elif luck < 0.31:
            source = points[rng.integers(len(points))]
            drip = np.array([rng.normal(0, 0.02), rng.uniform(0.15, 0.5)]) * lettering.height
            self.line(np.array([source, source + drip]), thickness * 0.6, rng.uniform(0.3, 0.9))


def _spaced(points: Floats, step: float) -> Floats:
    """Points along a path, about `step` apart."""
    along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    stops = np.linspace(0, along[-1], max(2, round(along[-1] / step) + 1))
    return np.column_stack([np.interp(stops, along, axis) for axis in points.T])
