"""Finds a meter's counter by its red decimals, and the black wheels to their left."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Annotated, Literal

import cv2
import numpy as np
from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels, Pose, Region
from app.core.locate.base import BaseLocator
from app.core.locate.detections import window
from app.core.locate.marking import Marking
from app.core.locate.red_area import RedArea, balanced, red_patches, redness
from app.core.locate.wheels import even_row
from app.core.networks.candidates import Candidate, peaks
from app.core.networks.network import Network

_MOST_WHEELS = 8  # that a region holds; no counter has more black ones
_ENOUGH_WHEELS = 4.3  # sure digits, after which no other red patch is tried


@dataclass(frozen=True, eq=False)
class _Wheels:
    """A row of evenly spaced digits, in the image."""

    first: Floats
    step: Floats  # from one wheel to the next
    count: int
    height: float
    weight: float  # about how many digits were seen


class Counter(BaseLocator):
    kind: Literal["counter"]
    red: RedArea = RedArea()
    # False leaves the published method alone: no colour correction, and its edges as they fall.
    fallback: bool = True
    most_patches: Annotated[int, Field(ge=1, le=20)] = 4

    def grey(self, rgb: Pixels) -> Pixels:
        grey = super().grey(rgb)
        return cv2.convertScaleAbs(grey, alpha=230 / max(20, np.percentile(grey[::4, ::4], 99)))

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        published = self.red.counter(rgb, grey)
        if not self.fallback:
            return [_as_published(published[0])] if published else []
        red = redness(balanced(rgb))
        patches = [*([published[1]] if published else []), *red_patches(red, self.most_patches)]
        best: tuple[float, Pose] | None = None
        for patch, share in ((area, share) for share in (0.62, 0.36) for area in patches):
            wheels = _wheels_beside(patch, share * patch.height, grey, network)
            pose = wheels and _black_wheels(wheels, red)
            if wheels and pose and (best is None or wheels.weight > best[0]):
                best = wheels.weight, pose
            if best and best[0] >= _ENOUGH_WHEELS:
                break
        if best is None:
            return []
        return [Marking(best[1].outline, (best[1],))]


def _as_published(box: Box) -> Marking:
    return Marking(box.corners, (Pose.of_box(box, CHARACTER_HEIGHT / (0.55 * box.height)),))


def _wheels_beside(patch: Box, height: float, grey: Pixels, network: Network) -> _Wheels | None:
    wheels = None
    for _ in range(2):
        height = max(height, 8)
        right = min(patch.x + patch.width + 2 * height, grey.shape[1])
        left = max(0.0, min(patch.x - 11 * height, right - 8))
        area = Box.centred((left + right) / 2, patch.centre[1], right - left, 4.6 * height)
        region = Pose.of_box(area, CHARACTER_HEIGHT / height).cut(grey)
        found = _row(peaks(network.scan(region.pixels), 0.3), region)
        if found is None:
            break
        wheels = max(found, wheels or found, key=lambda row: row.weight)
        if 0.82 < found.height / height < 1.2:
            break
        height = found.height
    return wheels


def _row(candidates: list[Candidate], region: Region) -> _Wheels | None:
    row = even_row(candidates)
    if row is None:
        return None
    in_image = np.array(region.to_source(tuple(digit.box.centre for digit in row.digits)))
    step, first = np.polyfit(row.places, in_image, 1, w=row.weights + 0.01)
    height = float(np.median([digit.box.height for digit in row.digits])) * region.mapping.step
    return _Wheels(first, step, int(row.places[-1]) + 1, height, float(row.weights.sum()))


def _redness_at(wheels: _Wheels, red: Floats, places: Floats, width: float) -> list[float]:
    """As far as the picture reaches. `places` and `width` are in wheels."""
    size = (max(2, round(width * wheels.step[0])), max(2, round(1.2 * wheels.height)))
    return [
        float(cv2.getRectSubPix(red, size, (float(x), float(y))).mean())
        for x, y in wheels.first + places[:, None] * wheels.step
        if 0 <= x < red.shape[1] and 0 <= y < red.shape[0]
    ]


def _black_wheels(wheels: _Wheels, red: Floats) -> Pose | None:
    """The counter up to its first red wheel. None unless black plainly turns to red somewhere."""
    levels = _redness_at(wheels, red, np.arange(wheels.count + 3), 0.6)
    if len(levels) < 4:
        return None
    usual = np.median(levels[: max(2, min(4, len(levels) - 2))])
    rises = np.array(levels[2:]) - usual
    if rises.max() < 0.04 or max(levels) < 0:
        return None
    black = 2 + int(np.argmax(rises > 0.42 * rises.max()))
    if black > 2 and rises[black - 3] > 0.33 * rises.max():
        return None
    # Seen from the side, the wheels crowd together, and one more may stand before the red.
    places = black + np.arange(-0.45, 0.5, 0.05)
    is_red = np.array(_redness_at(wheels, red, places, 0.15)) - usual > 0.42 * rises.max()
    onset = places[is_red.argmax()] if is_red.any() else places[0]
    end = onset if onset > black - 0.2 else places[0]
    scale = wheels.height / CHARACTER_HEIGHT
    pitch = float(np.hypot(*wheels.step))
    middle = wheels.first + (end - _MOST_WHEELS / 2) * wheels.step
    size_in_region = _MOST_WHEELS * pitch / scale, 2 * CHARACTER_HEIGHT
    pose = window(middle, wheels.step / pitch * scale, np.array([0, scale]), size_in_region)
    return replace(pose, wheels=_MOST_WHEELS)
