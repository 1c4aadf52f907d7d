"""How a plant's IDs stand in its pictures. What is usual is looked for first."""

from __future__ import annotations

from dataclasses import dataclass

from app.core.geometry import Box, Pixels, Point

# How far later pieces may be from the taught sizes, and still be usual.
_SMALLER, _LARGER = 0.7, 1.5
_TINY = 0.45  # smaller text is no ID, however well it reads


@dataclass(frozen=True)
class Scene:
    place: tuple[float, float, float, float]  # left, top, right and bottom, as shares of a picture
    heights: tuple[float, float]  # of the smallest characters, and of the largest
    relative: bool  # they are shares of the picture's height, and otherwise pixels
    turns: tuple[int, int, int, int]  # how many pieces had each quarter turn, clockwise
    pieces: tuple[int, int]  # in one picture: the fewest, and the most

    def box(self, picture: Pixels) -> Box:
        left, top, right, bottom = self.place
        height, width = picture.shape[:2]
        return Box(left * width, top * height, (right - left) * width, (bottom - top) * height)

    def pixel_heights(self, picture: Pixels) -> tuple[float, float]:
        unit = len(picture) if self.relative else 1
        return self.heights[0] * unit, self.heights[1] * unit

    def is_small(self, picture: Pixels, height: float) -> bool:
        return height < _SMALLER * self.pixel_heights(picture)[0]

    def is_tiny(self, picture: Pixels, height: float) -> bool:
        return height < _TINY * self.pixel_heights(picture)[0]

    def holds(self, picture: Pixels, middle: Point, height: float) -> bool:
        large = height > _LARGER * self.pixel_heights(picture)[1]
        return not (large or self.is_small(picture, height)) and self.box(picture).contains(middle)
