"""Isolates the square end of a billet that a bluish lamp picks out."""

from __future__ import annotations

from collections.abc import Iterator

import cv2
import numpy as np

from app.core.geometry import Floats, Pixels

_SEARCH_SIDE = 400  # pixels; the picture is shrunk to this
_LEAST_AREA = 0.01  # of the picture
# How much of its enclosing quadrilateral an object fills, if it is surely or possibly a face.
_SURELY, _POSSIBLY = 0.93, 0.7


def isolate(rgb: Pixels, fallbacks: bool) -> Floats | None:
    """The face's four corners, clockwise, as they would be without their rounding."""
    shrink = min(1.0, _SEARCH_SIDE / max(rgb.shape[:2]))
    size = [max(1, round(side * shrink)) for side in rgb.shape[1::-1]]
    small = cv2.resize(rgb, size, interpolation=cv2.INTER_AREA)
    best, best_fill = None, _POSSIBLY
    for mask in _masks(small, fallbacks):
        corners, fill = _largest_square(cv2.medianBlur(mask.astype(np.uint8), 5))
        if corners is not None and fill > best_fill:
            best, best_fill = (corners + 0.5) * np.divide(rgb.shape[1::-1], size), fill
        if best_fill > _SURELY:
            break
    return best


def from_top_left(corners: Floats, tilt: float) -> Floats:
    """The same corners, starting with the one that is top left once `tilt` degrees are undone."""
    edges = np.roll(corners, -1, axis=0) - corners
    off_level = np.arctan2(edges[:, 1], edges[:, 0]) + np.radians(tilt)
    return np.roll(corners, -int(np.cos(off_level).argmax()), axis=0)


def _masks(rgb: Pixels, fallbacks: bool) -> Iterator[Pixels]:
    red, _, blue = cv2.split(rgb.astype(np.float32))
    blueness = blue - red
    level = _otsu(blueness)
    yield blueness > level
    if not fallbacks:
        return
    # Otsu may have parted blue paint from the face, or a rusty cradle from everything else.
    yield blueness > _otsu(blueness[blueness <= level])
    yield blueness > _otsu(blueness[blueness > level])
    # Shade on the face weakens the difference, but not the hue.
    hue = cv2.blur(blueness, (3, 3)) / (cv2.blur(blue + red, (3, 3)) + 20)
    yield hue > _otsu(hue)
    # A grey camera, or a white lamp.
    brightness = cv2.blur(blue + red, (5, 5))
    yield brightness > _otsu(brightness)


def _otsu(values: Floats) -> float:
    if not values.size:
        return np.inf
    low, span = float(values.min()), max(float(np.ptp(values)), 1e-6)
    levels = ((values.reshape(1, -1) - low) * (255 / span)).astype(np.uint8)
    level = cv2.threshold(levels, 0, 1, cv2.THRESH_BINARY | cv2.THRESH_OTSU)[0]
    return low + (level + 1) * span / 255


def _largest_square(mask: Pixels) -> tuple[Floats | None, float]:
    """The corners of the largest 8-connected object, and how well it fills them."""
    outlines = cv2.findContours(mask, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]
    outline = max(outlines, key=cv2.contourArea, default=None)
    if outline is None or cv2.contourArea(outline) < max(_LEAST_AREA * mask.size, 100):
        return None, 0
    # The hull bridges the bites that paint and reflections take out of the margins.
    hull = cv2.convexHull(outline).astype(np.float32)
    if len(hull) < 4 or cv2.contourArea(hull) > 0.8 * mask.size:
        return None, 0
    corners = cv2.approxPolyN(hull, 4).reshape(-1, 2)
    sides = np.hypot(*(corners - np.roll(corners, 1, axis=0)).T)
    if len(corners) != 4 or sides.min() < 0.55 * sides.max():
        return None, 0
    area = cv2.contourArea(corners, oriented=True)
    fill = (cv2.contourArea(outline) + cv2.contourArea(hull)) / 2 / abs(area)
    # Opposite sides of unlike length mean that a part of the face is missing.
    skew = float(abs(sides[:2] - sides[2:]).max() / sides.mean())
    return corners if area > 0 else corners[::-1], fill - 0.5 * max(0.0, skew - 0.1)
