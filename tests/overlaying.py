"""Burns text into a picture, in the styles of cameras' on-screen displays."""

from dataclasses import dataclass
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

FONTS = Path(__file__).parents[1] / "resources" / "fonts"
WHITE, BLACK, YELLOW, GREEN = (255, 255, 255), (0, 0, 0), (255, 255, 0), (0, 255, 0)
PLACES = [(across, down) for across in (0, 0.5, 1) for down in (0, 0.5, 1)]
PLACES.remove((0.5, 0.5))


@dataclass(frozen=True)
class Display:
    height: int = 22  # of a digit
    place: tuple = (0, 0)  # from 0 to 1, across and down
    margin: int = 12
    ink: tuple | None = WHITE  # None: black or white, to suit each character's ground
    font: str = "DejaVuSans.ttf"
    dots: int = 0  # a bitmap font whose dots are this many pixels wide
    outlined: bool = False
    shade: float = 0  # how opaque the box behind it is
    bar: bool = False  # the box spans the picture
    turns: int = 0
    hinted: bool = True  # whether strokes are moved onto whole pixels
    quality: int | None = None  # of the JPEG

    def burned(self, rgb, text):
        """The picture, and the text's box in it before any turn: x, y, width, height."""
        picture = np.rot90(rgb, self.turns).astype(np.float32)
        cover = self._cover(text)
        height, width = cover.shape
        x, y = (
            round(self.margin + share * (side - size - 2 * self.margin))
            for share, side, size in zip(
                self.place, picture.shape[1::-1], (width, height), strict=True
            )
        )
        whole = np.zeros(picture.shape[:2], np.float32)
        whole[y : y + height, x : x + width] = cover
        ink = self._suiting(picture, whole, y, height) if self.ink is None else self.ink
        ground = 255 if self.ink == BLACK else 0
        pad = self.height // 3
        across = np.s_[:] if self.bar else np.s_[max(x - pad, 0) : x + width + pad]
        box = picture[max(y - pad, 0) : y + height + pad, across]
        box += self.shade * (ground - box)
        if self.outlined:
            rim = np.ones((3 + 2 * (self.height // 30),) * 2, np.uint8)
            picture += cv2.dilate(whole, rim)[..., None] * (ground - picture)
        picture += whole[..., None] * (np.float32(ink) - picture)
        burned = np.ascontiguousarray(np.rot90(picture.round().astype(np.uint8), -self.turns))
        if self.quality:
            jpeg = cv2.imencode(".jpg", burned[..., ::-1], [cv2.IMWRITE_JPEG_QUALITY, self.quality])
            burned = cv2.imdecode(jpeg[1], cv2.IMREAD_COLOR_RGB)
        return burned, (x, y, width, height)

    def _cover(self, text):
        zoom = self.dots or 1
        fine = 1 if self.hinted or self.dots else 4
        size = round(self.height / 0.73 / zoom * fine)
        sheet = Image.new("L", (size * (len(text) + 2), size * 6))
        pen = ImageDraw.Draw(sheet)
        pen.fontmode = "1" if self.dots else "L"
        font = ImageFont.truetype(FONTS / self.font, size)
        pen.text((size, size), text, 255, font, spacing=size // 4)
        cover = np.asarray(sheet.crop(sheet.getbbox()).reduce(fine), np.float32) / 255
        return cover.repeat(zoom, 0).repeat(zoom, 1)

    @staticmethod
    def _suiting(picture, cover, y, height):
        ink = np.zeros((picture.shape[1], 1))
        starts = np.flatnonzero(np.diff(cover.any(axis=0).astype(int), prepend=0) > 0)
        for start in starts:
            ink[start:] = 255 * (picture[y : y + height, start : start + height].mean() < 128)
        return ink
