"""Rendered markings that only look like an ID, each beside a sound one that must pass.

Lettering, size, colours and steel vary with the seed.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from app.core.geometry import Pixels
from app.simulation import steel
from app.simulation.typefaces import faces

_PAINTS = (235, 235, 230), (240, 210, 60), (25, 25, 30), (30, 40, 120)
_OTHER_PAINTS = (210, 40, 30), (40, 160, 60)
_ACCENTED = {"A": "ÄÅÁ", "L": "Ł", "O": "ØÖÓ", "U": "Ü", "E": "É", "N": "Ñ", "S": "Š", "Z": "Ž"}


class Plate:
    """Places are in character heights from its middle."""

    def __init__(self, rng: Generator) -> None:
        self.rng, self.height = rng, float(rng.uniform(22, 50))
        self._font = ImageFont.truetype(faces()[rng.integers(len(faces()))], self.height / 0.7)
        self._size = round(26 * self.height), round(10 * self.height)
        self.paint = _PAINTS[rng.integers(len(_PAINTS))]
        self._layers: list[tuple[Image.Image, tuple[int, int, int]]] = []

    def _layer(self, paint: tuple[int, int, int]) -> Image.Image:
        self._layers.append((Image.new("L", self._size), paint))
        return self._layers[-1][0]

    def _at(self, x: float, y: float) -> tuple[float, float]:
        return self._size[0] / 2 + x * self.height, self._size[1] / 2 + y * self.height

    def width_of(self, text: str) -> float:
        return self._font.getlength(text) / self.height

    def write(self, text: str, x: float = 0, y: float = 0, turn: float = 0) -> Plate:
        ink = Image.new("L", self._size)
        ImageDraw.Draw(ink).text(self._at(x, y + 0.5), text, 255, self._font, "ms")
        turned = ink.rotate(-math.degrees(turn), Image.Resampling.BICUBIC, center=self._at(x, y))
        self._layer(self.paint).paste(turned)
        return self

    def spread(self, text: str, pitch: float, bend: float = 0) -> Plate:
        """`bend` is the angle of the last character."""
        for sign, share in zip(text, np.linspace(-1, 1, len(text)), strict=True):
            along, angle = share * pitch * (len(text) - 1) / 2, share * bend
            x, y = np.sinc(angle / np.pi), np.sin(angle / 2) * np.sinc(angle / 2 / np.pi)
            self.write(sign, along * x, along * y, angle)
        return self

    def stroke(self, reach: float, left: float, right: float) -> Plate:
        paints = self.paint, self.paint, *_OTHER_PAINTS
        ink = ImageDraw.Draw(self._layer(paints[self.rng.integers(len(paints))]))
        width = max(2, round(self.rng.uniform(0.07, 0.16) * self.height))
        ink.line([self._at(-reach, left), self._at(reach, right)], 255, width)
        return self

    def picture(self) -> Pixels:
        rng, shape = self.rng, self._size[::-1]
        ground = rng.uniform(0.15, 0.35) if sum(self.paint) > 380 else rng.uniform(0.55, 0.8)
        grain = steel.clouds(rng, shape, 40) * 0.03 + steel.clouds(rng, shape, 3) * rng.uniform(
            0, 0.04
        )
        scene = np.dstack([255 * (ground + grain)] * 3)
        for ink, paint in self._layers:
            scene += (paint - scene) * (np.asarray(ink) / 255)[..., None]
        tilt = cv2.getRotationMatrix2D(self._at(0, 0), rng.uniform(-4, 4), 1)
        scene = cv2.warpAffine(scene, tilt, self._size, borderMode=cv2.BORDER_REFLECT)
        scene = cv2.GaussianBlur(scene, (0, 0), rng.uniform(0.5, 1.1)) + rng.normal(
            0, 2, scene.shape
        )
        pixels: Pixels = scene.clip(0, 255).astype(np.uint8)
        return pixels


@dataclass(frozen=True)
class Kind:
    id_format: str
    # Marks the plate, soundly or not, and gives the ID that it has or only seems to have.
    mark: Callable[[Plate, bool], str]

    def rendered(self, seed: int, *, sound: bool) -> tuple[Pixels, str]:
        plate = Plate(np.random.default_rng(seed))
        text = self.mark(plate, sound)
        return plate.picture(), text


def _digits(plate: Plate, count: int) -> str:
    return "".join(map(str, plate.rng.integers(10, size=count)))


def _struck(plate: Plate, sound: bool) -> str:
    text, rng = _digits(plate, 6), plate.rng
    reach, slant = plate.width_of(text) / 2 + rng.uniform(0, 0.8), rng.uniform(0.4, 0.9)
    plate.write(text)
    if sound:
        plate.stroke(reach, *[rng.choice((-0.8, 0.8))] * 2)
    elif rng.random() < 0.6:
        plate.stroke(reach, *rng.uniform(-0.3, 0.3, 2))
    else:
        plate.stroke(reach, slant, -slant).stroke(reach, -slant, slant)
    return text


def _longer(plate: Plate, sound: bool) -> str:
    text = _digits(plate, 6)
    forms = ("{}   KG", "LOT  {}", "No.{}") if sound else ("{}-2", "{}/A", "{}-07", "B-{}", "3/{}")
    plate.write(plate.rng.choice(forms).format(text))
    return text


def _wide(plate: Plate, sound: bool) -> str:
    text, start = _digits(plate, 7), plate.rng.integers(2)
    plate.spread(text, plate.rng.uniform(1.3, 2.6))
    return text if sound else text[start:6]


def _foreign(plate: Plate, sound: bool) -> str:
    letter, digits = plate.rng.choice(list(_ACCENTED)), _digits(plate, 5)
    plate.write((letter if sound else plate.rng.choice(list(_ACCENTED[letter]))) + digits)
    return f"{letter}{digits}"


def _date(plate: Plate, sound: bool) -> str:
    day, month, minute = plate.rng.integers((1, 1, 0), (24, 13, 60))
    dates = "{0:02}.{1:02}.2025", "2024-{1:02}-{0:02}", "{0:02}/{1:02}/24", "{0:02}:{2:02}:20"
    others = "48{0:02}-9{2:02}", "7{0:02}.6{2:02}", "{1:02}-87-{2:02}"
    text = plate.rng.choice(others if sound else dates).format(day, month, minute)
    plate.write(text)
    return "".join(filter(str.isdigit, text))


def _curved(plate: Plate, sound: bool) -> str:
    text, bend = f"7{_digits(plate, 4)}7", plate.rng.uniform(0.3, 0.8) * plate.rng.choice((-1, 1))
    plate.spread(text, 1.1 * plate.width_of("0"), bend)
    return text if sound else f"1{text[1:]}" if bend > 0 else f"{text[:-1]}1"


KINDS = {
    "crossed out": Kind("[0-9]{6}", _struck),
    "longer": Kind("[0-9]{6}", _longer),
    "widely spaced": Kind("[0-9]{5,7}", _wide),
    "foreign letter": Kind("[A-Z][0-9]{5}", _foreign),
    "date or time": Kind("[0-9]{6,8}", _date),
    "on an arc": Kind("[0-9]{6}", _curved),
}
