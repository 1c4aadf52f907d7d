"""Printed characters, from the fonts that come with Millmark and with ReportLab."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from importlib.metadata import distribution
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from app.core.geometry import Pixels
from app.resources import resource_path

_SIZE = 96
# Like Helvetica, Times and Courier, each regular and bold.
_REPORTLAB_FACES = ("_a______", "_ab_____", "_er_____", "_eb_____", "com_____", "cob_____")
_UNSEEN_FACES = (
    "_ai_____.pfb",
    "_abi____.pfb",
    "_ebi____.pfb",
    "cobo____.pfb",
    "VeraBI.ttf",
    "zx______.pfb",
    "zy______.pfb",
)


@cache
def faces() -> tuple[Path, ...]:
    theirs = _of_reportlab(f"{name}.pfb" for name in _REPORTLAB_FACES)
    return *sorted(resource_path("fonts").glob("*.ttf")), *theirs


@cache
def unseen_faces() -> tuple[Path, ...]:
    """No model is trained on these."""
    return _of_reportlab(_UNSEEN_FACES) or faces()


def _of_reportlab(names: Iterable[str]) -> tuple[Path, ...]:
    folder = Path(str(distribution("reportlab").locate_file("reportlab/fonts")))
    return tuple(path for name in names if (path := folder / name).is_file())


@cache
def glyph(face: Path, character: str) -> tuple[Pixels, float, float]:
    """Its ink, centred on the middle of a capital; and a digit's width and height in that."""
    font = ImageFont.truetype(face, _SIZE)
    picture = Image.new("L", (2 * _SIZE, 2 * _SIZE))
    ImageDraw.Draw(picture).text((_SIZE / 2, 1.4 * _SIZE), "8", 255, font, "ls")
    _, top, width, height = cv2.boundingRect(np.asarray(picture))
    picture = Image.new("L", picture.size)
    ImageDraw.Draw(picture).text((_SIZE / 2, 1.4 * _SIZE), character, 255, font, "ls")
    left, _, own_width, _ = cv2.boundingRect(np.asarray(picture))
    centre = left + own_width / 2, top + height / 2
    ink = cv2.getRectSubPix(np.asarray(picture), (own_width + 24, round(1.6 * height)), centre)
    return ink, width, height
