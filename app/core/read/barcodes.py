"""Reads the Data Matrix, QR and Code 128 codes that hold an ID."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import cv2
import numpy as np

from app.core.geometry import AffineMapping, Box, Pixels, Polygon, Pose, Region
from app.core.id_format import IdFormat, plain
from app.core.results import NOISE, Character, Reading

# The library turns a picture by quarters, and follows bars that lean by less than 10 degrees.
_TURNS = range(0, 90, 15)
_DOT_GAPS = 3, 5, 7  # pixels between peened dots, which are closed up
_SHOWN_SIDE = 240  # pixels


@dataclass(frozen=True, eq=False)
class Barcode:
    reading: Reading
    corners: Polygon  # its own
    region: Region
    outline: Polygon  # of the region


def read_barcodes(
    rgb: Pixels, id_format: IdFormat, in_view: Callable[[Box], bool]
) -> list[Barcode]:
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    found: dict[tuple[str, Box], Polygon] = {}
    for content, corners in _decoded(grey):
        narrowed, box = id_format.narrowed_to(content), Box.around(corners)
        if narrowed and in_view(box):
            reach = box.grown(*[max(box.width, box.height) / 2] * 2)
            if not any(
                text == narrowed.pattern and reach.contains(at.centre) for text, at in found
            ):
                found[narrowed.pattern, box] = corners
    return [_barcode(grey, text, corners) for (text, _), corners in found.items()]


def _decoded(grey: Pixels) -> Iterator[tuple[str, Polygon]]:
    import zxingcpp

    def read(picture: Pixels, kinds: str, back: AffineMapping) -> Iterator[tuple[str, Polygon]]:
        for polarity in (picture, ~picture):
            for code in zxingcpp.read_barcodes(polarity, zxingcpp.barcode_formats_from_str(kinds)):
                at = code.position
                corners = at.top_left, at.top_right, at.bottom_right, at.bottom_left
                x, y = back.to_source(
                    *np.array([(corner.x, corner.y) for corner in corners], float).T
                )
                yield code.text, tuple(zip(x.tolist(), y.tolist(), strict=True))

    yield from read(grey, "DataMatrix,QRCode", AffineMapping())
    for gap in _DOT_GAPS:
        for thicken in (cv2.erode, cv2.dilate):
            thick = thicken(grey, np.ones((gap, gap), np.uint8))
            yield from read(thick, "DataMatrix,QRCode", AffineMapping())
    for degrees in _TURNS:
        turned, back = _turned(grey, degrees)
        yield from read(turned, "DataMatrix,Code128", back)


def _turned(grey: Pixels, degrees: float) -> tuple[Pixels, AffineMapping]:
    height, width = grey.shape
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    size = round(width * cos + height * sin), round(width * sin + height * cos)
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    matrix[:, 2] += (size[0] - width) / 2, (size[1] - height) / 2
    turned = cv2.warpAffine(grey, matrix, size, borderMode=cv2.BORDER_REPLICATE)
    return turned, AffineMapping(tuple(cv2.invertAffineTransform(matrix).ravel().tolist()))


def _barcode(grey: Pixels, text: str, corners: Polygon) -> Barcode:
    box = Box.around(corners)
    side = max(box.width, box.height, 1)
    area = box.grown(0.2 * side, 0.2 * side)
    region = Pose.of_box(area, _SHOWN_SIDE / side).cut(grey)
    inside, code = Box.around(region.from_source(box.corners)), plain(text)
    step = inside.width / len(code)
    characters = tuple(
        Character(
            sign, 1, NOISE, 0, Box(inside.x + at * step, inside.y, step, max(inside.height, 1))
        )
        for at, sign in enumerate(code)
    )
    return Barcode(Reading(text, characters), corners, region, area.corners)
