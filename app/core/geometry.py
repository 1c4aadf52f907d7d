"""Boxes, and the mappings between a straightened region and its source image."""

from __future__ import annotations

from dataclasses import asdict, dataclass, replace
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

# 8-bit pixels: (height, width) grey or (height, width, 3) RGB.
Pixels = NDArray[Any]
Floats = NDArray[Any]
Point = tuple[float, float]
Polygon = tuple[Point, ...]

# Locators scale every region so that its characters are about this many pixels high.
CHARACTER_HEIGHT = 24


@dataclass(frozen=True)
class Box:
    x: float
    y: float
    width: float
    height: float

    @classmethod
    def centred(cls, x: float, y: float, width: float, height: float) -> Box:
        return cls(float(x - width / 2), float(y - height / 2), float(width), float(height))

    @classmethod
    def around(cls, points: Polygon) -> Box:
        xs, ys = zip(*points, strict=True)
        return cls(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys))

    @property
    def centre(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2

    @property
    def corners(self) -> Polygon:
        """Clockwise from the top left."""
        right, bottom = self.x + self.width, self.y + self.height
        return (self.x, self.y), (right, self.y), (right, bottom), (self.x, bottom)

    def contains(self, point: Point) -> bool:
        x, y = point
        return self.x <= x <= self.x + self.width and self.y <= y <= self.y + self.height

    def meets(self, other: Box) -> bool:
        common = self.within(other)
        return common.width * common.height > 0

    def centres_on(self, other: Box) -> bool:
        """Whether either one's middle lies in the other."""
        return self.contains(other.centre) or other.contains(self.centre)

    def grown(self, across: float, down: float) -> Box:
        """By this much on each side."""
        return Box.centred(*self.centre, self.width + 2 * across, self.height + 2 * down)

    def within(self, other: Box) -> Box:
        """The part that lies in `other`; it has no area if they do not meet."""
        left, top = max(self.x, other.x), max(self.y, other.y)
        right = min(self.x + self.width, other.x + other.width)
        bottom = min(self.y + self.height, other.y + other.height)
        return Box(left, top, max(0.0, right - left), max(0.0, bottom - top))

    def rounded(self) -> list[int]:
        return [round(self.x), round(self.y), round(self.width), round(self.height)]

    @property
    def window(self) -> tuple[slice, slice]:
        """Indexes the part of a picture that the box covers, which may be none."""
        x, y, width, height = self.rounded()
        return slice(max(y, 0), max(y + height, 0)), slice(max(x, 0), max(x + width, 0))

    def nearest_window(self, picture: Pixels) -> tuple[slice, slice]:
        """The same, but never empty: at least the picture's nearest pixel."""
        rows, columns = self.window
        top, left = min(rows.start, len(picture) - 1), min(columns.start, picture.shape[1] - 1)
        return slice(top, max(rows.stop, top + 1)), slice(left, max(columns.stop, left + 1))


@dataclass(frozen=True)
class AffineMapping:
    """Region to source: x' = a x + b y + c, y' = d x + e y + f."""

    matrix: tuple[float, ...] = (1.0, 0.0, 0.0, 0.0, 1.0, 0.0)

    def to_source(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        a, b, c, d, e, f = self.matrix
        return a * x + b * y + c, d * x + e * y + f

    def to_region(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        inverse = cv2.invertAffineTransform(np.array(self.matrix).reshape(2, 3))
        return AffineMapping(tuple(inverse.ravel())).to_source(x, y)

    def zoomed(self, factor: float) -> AffineMapping:
        a, b, c, d, e, f = self.matrix
        return AffineMapping((a / factor, b / factor, c, d / factor, e / factor, f))

    def moved(self, x: float, y: float) -> AffineMapping:
        """For a region that starts at this point of the present one."""
        a, b, c, d, e, f = self.matrix
        return AffineMapping((a, b, a * x + b * y + c, d, e, d * x + e * y + f))

    def shifted(self, x: float, y: float) -> AffineMapping:
        """For a source in which the present one starts at this point."""
        a, b, c, d, e, f = self.matrix
        return AffineMapping((a, b, c + x, d, e, f + y))

    @property
    def step(self) -> float:
        """Source pixels for each region pixel."""
        a, b, _, d, e, _ = self.matrix
        return float(np.sqrt(abs(a * e - b * d)))


@dataclass(frozen=True)
class ArcMapping:
    """A ring seen obliquely, unwrapped: x runs clockwise from the top, y runs inwards."""

    centre_x: float
    centre_y: float
    aspect: float  # the ring's width over its height in the source
    outer_radius: float
    radius_step: float
    first_angle: float  # radians
    angle_step: float
    shear: float = 0.0  # how far right the ring leans for each pixel of its height

    def to_source(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        radius = self.outer_radius - y * self.radius_step
        angle = self.first_angle + x * self.angle_step
        across, up = radius * np.sin(angle), radius * np.cos(angle)
        return self.centre_x + self.aspect * across + self.shear * up, self.centre_y - up

    def to_region(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        up = self.centre_y - y
        across = (x - self.centre_x - self.shear * up) / self.aspect
        travelled = (np.arctan2(across, up) - self.first_angle) * np.sign(self.angle_step)
        return (
            # A point just before the region's start is not a whole turn after it.
            ((travelled + 0.1) % (2 * np.pi) - 0.1) / abs(self.angle_step),
            (self.outer_radius - np.hypot(across, up)) / self.radius_step,
        )

    def zoomed(self, factor: float) -> ArcMapping:
        return replace(
            self, radius_step=self.radius_step / factor, angle_step=self.angle_step / factor
        )

    def moved(self, x: float, y: float) -> ArcMapping:
        return replace(
            self,
            outer_radius=self.outer_radius - y * self.radius_step,
            first_angle=self.first_angle + x * self.angle_step,
        )

    def shifted(self, x: float, y: float) -> ArcMapping:
        return replace(self, centre_x=self.centre_x + x, centre_y=self.centre_y + y)

    @property
    def step(self) -> float:
        return abs(self.radius_step)


Mapping = AffineMapping | ArcMapping


def mapping_to_json(mapping: Mapping) -> dict[str, Any]:
    return {"kind": "arc" if isinstance(mapping, ArcMapping) else "affine", **asdict(mapping)}


def mapping_from_json(stored: dict[str, Any]) -> Mapping:
    if stored["kind"] == "affine":
        return AffineMapping(tuple(stored["matrix"]))
    return ArcMapping(**{key: value for key, value in stored.items() if key != "kind"})


@dataclass(frozen=True, eq=False)
class Region:
    """A marking and its surroundings: grey, upright, with level lines of text."""

    pixels: Pixels
    mapping: Mapping = AffineMapping()

    @classmethod
    def cut(cls, grey: Pixels, mapping: Mapping, width: int, height: int) -> Region:
        return cls(_sampled(grey, (mapping,), width, height), mapping)

    def to_source(self, points: Polygon) -> Polygon:
        return _polygon(*self.mapping.to_source(*np.array(points, dtype=float).T))

    def from_source(self, points: Polygon) -> Polygon:
        return _polygon(*self.mapping.to_region(*np.array(points, dtype=float).T))


@dataclass(frozen=True)
class Pose:
    """One way of cutting a region from an image."""

    mapping: Mapping
    width: int
    height: int
    turns: int = 0  # quarter turns, clockwise, that the marking has in the image
    wheels: int = 0  # if it cuts a counter: how many wheels would fill its width
    bold: bool = False  # bright strokes are thickened first, or shrinking would fade thin ones

    @classmethod
    def of_box(cls, box: Box, scale: float, turns: int = 0) -> Pose:
        cos, sin = ((1, 0), (0, 1), (-1, 0), (0, -1))[turns]
        x, y = box.corners[turns]
        width, height = (box.height, box.width) if turns % 2 else (box.width, box.height)
        mapping = AffineMapping((cos, -sin, x, sin, cos, y))
        return cls(mapping, round(width), round(height), turns).zoomed(scale)

    def zoomed(self, factor: float) -> Pose:
        width, height = (max(8, round(side * factor)) for side in (self.width, self.height))
        return replace(self, mapping=self.mapping.zoomed(factor), width=width, height=height)

    @property
    def outline(self) -> Polygon:
        """The area that it cuts, in the image."""
        xs = np.linspace(0, self.width, 40 if isinstance(self.mapping, ArcMapping) else 2)
        ys = np.repeat([0.0, self.height], len(xs))
        return _polygon(*self.mapping.to_source(np.concatenate([xs, xs[::-1]]), ys))

    def cut(self, grey: Pixels) -> Region:
        if self.bold:
            grey = cv2.dilate(grey, np.ones((round(self.mapping.step) | 1,) * 2, np.uint8))
        return Region.cut(grey, self.mapping, self.width, self.height)

    def cut_through(self, mapping: Mapping, picture: Pixels) -> Pixels:
        """For a pose within a region. It may reach past that region's edges."""
        return _sampled(picture, (self.mapping, mapping), self.width, self.height)


def _sampled(picture: Pixels, mappings: tuple[Mapping, ...], width: int, height: int) -> Pixels:
    """Through each mapping in turn."""
    x = np.arange(width, dtype=np.float32)[None, :] + 0.5
    y = np.arange(height, dtype=np.float32)[:, None] + 0.5
    step = 1.0
    for mapping in mappings:
        (x, y), step = mapping.to_source(x, y), step * mapping.step
    left, top = (
        min(max(int(axis.min() - 2), 0), side - 1)
        for axis, side in zip((x, y), picture.shape[1::-1], strict=True)
    )
    area = picture[top : max(top, int(y.max())) + 3, left : max(left, int(x.max())) + 3]
    x, y = x - left, y - top
    if step > 1.4:
        # Sampling a much finer picture directly would alias its grain.
        size = [max(1, round(side * 1.2 / step)) for side in area.shape[1::-1]]
        x, y = x * size[0] / area.shape[1], y * size[1] / area.shape[0]
        area = cv2.resize(area, size, interpolation=cv2.INTER_AREA)
    # Coordinates name pixel corners here and pixel centres in OpenCV.
    x, y = (np.asarray(axis - 0.5, np.float32) for axis in (x, y))
    return cv2.remap(area, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)


def _polygon(xs: Floats, ys: Floats) -> Polygon:
    return tuple(zip(xs.tolist(), ys.tolist(), strict=True))
