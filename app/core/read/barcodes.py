"""Reads the Data Matrix, QR, PDF417, Code 128 and Code 39 codes that hold an ID."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import cv2
import numpy as np

from app.core.geometry import AffineMapping, Box, Pixels, Polygon, Pose, Region
from app.core.id_format import IdFormat, plain
from app.core.read.barcode_fields import CodeField, fields_in
from app.core.results import NOISE, Character, Reading

# The library turns a picture by quarters, and follows bars that lean by less than 10 degrees.
_TURNS = range(0, 90, 15)
_DOT_GAPS = 3, 5, 7  # pixels between peened dots, which are closed up
_SHOWN_SIDE = 240  # pixels

_Decoded = tuple[list[tuple[CodeField, str]], Polygon]


@dataclass(frozen=True, eq=False)
class Barcode:
    reading: Reading
    corners: Polygon  # its own
    region: Region
    outline: Polygon  # of the region
    named: bool  # it says that this is an ID. If not, it can only speak against the print


def read_barcodes(
    rgb: Pixels, id_format: IdFormat, in_view: Callable[[Box], bool]
) -> list[Barcode]:
    """Of each code, its likeliest field that fits. A serial number makes lots beside it no IDs."""
    grey = cv2.cvtColor(rgb, cv2.COLOR_RGB2GRAY)
    found: dict[tuple[str, Box], tuple[CodeField, Polygon]] = {}
    for fields, corners in _decoded(grey):
        box = Box.around(corners)
        reach = box.grown(*[max(box.width, box.height) / 2] * 2)
        for field, content in fields if in_view(box) else ():
            if (narrowed := id_format.narrowed_to(content)) and not any(
                text == narrowed.pattern and reach.contains(at.centre) for text, at in found
            ):
                found[narrowed.pattern, box] = field, corners
    best = min((field for field, _ in found.values()), default=None)
    return [
        _barcode(grey, text, corners, named=field is not CodeField.UNNAMED)
        for (text, _), (field, corners) in found.items()
        if field is best
    ]


def _decoded(grey: Pixels) -> Iterator[_Decoded]:
    import zxingcpp

    def read(picture: Pixels, kinds: str, back: AffineMapping) -> Iterator[_Decoded]:
        for polarity in (picture, ~picture):
            for code in zxingcpp.read_barcodes(polarity, zxingcpp.barcode_formats_from_str(kinds)):
                at = code.position
                corners = at.top_left, at.top_right, at.bottom_right, at.bottom_left
                x, y = back.to_source(
                    *np.array([(corner.x, corner.y) for corner in corners], float).T
                )
                fields = sorted(fields_in(code.text, code.bytes.decode("latin-1")))
                yield fields, tuple(zip(x.tolist(), y.tolist(), strict=True))

    yield from read(grey, "DataMatrix,QRCode", AffineMapping())
    for gap in _DOT_GAPS:
        for thicken in (cv2.erode, cv2.dilate):
            thick = thicken(grey, np.ones((gap, gap), np.uint8))
            yield from read(thick, "DataMatrix,QRCode", AffineMapping())
    for degrees in _TURNS:
        turned, back = _turned(grey, degrees)
        yield from read(turned, "DataMatrix,Code128,Code39,PDF417", back)


def _turned(grey: Pixels, degrees: float) -> tuple[Pixels, AffineMapping]:
    height, width = grey.shape
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    size = round(width * cos + height * sin), round(width * sin + height * cos)
    matrix = cv2.getRotationMatrix2D((width / 2, height / 2), degrees, 1)
    matrix[:, 2] += (size[0] - width) / 2, (size[1] - height) / 2
    turned = cv2.warpAffine(grey, matrix, size, borderMode=cv2.BORDER_REPLICATE)
    return turned, AffineMapping(tuple(cv2.invertAffineTransform(matrix).ravel().tolist()))


def _barcode(grey: Pixels, text: str, corners: Polygon, *, named: bool) -> Barcode:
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
    return Barcode(Reading(text, characters), corners, region, area.corners, named)
