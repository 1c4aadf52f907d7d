"""Finds text that runs along a circle seen obliquely, from the characters themselves."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, ArcMapping, Floats, Pixels, Pose
from app.core.locate.base import BaseLocator
from app.core.locate.detections import axes, sight, sizes_between
from app.core.locate.marking import Marking
from app.core.networks.network import Network

_Share = Annotated[float, Field(ge=0.01, le=1)]
_ANGLES = np.radians(np.arange(0, 360, 24))  # the CNN spots only upright characters
_MOST_PAIRED = 30  # characters; every pair of them is tried


@dataclass(frozen=True, eq=False)
class _Spots:
    """Detections as arrays, surest first."""

    centres: Floats
    downs: Floats  # unit vectors, from each character's top to its foot
    heights: Floats
    weights: Floats

    def where(self, chosen: Floats) -> _Spots:
        return _Spots(
            *(column[chosen] for column in (self.centres, self.downs, self.heights, self.weights))
        )


class Ring(BaseLocator):
    """Character heights are shares of the image's longer side."""

    kind: Literal["ring"]
    smallest: _Share = 0.05
    largest: _Share = 0.13
    # Where the characters' feet point: the text runs clockwise if it is to the centre.
    feet: Literal["centre", "rim"] = "centre"

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        spots = self._spots(grey, network)
        sign = 1 if self.feet == "centre" else -1
        ellipse = _likeliest_circle(spots, sign)
        if ellipse is None:
            return []
        for tolerance in (0.9, 0.6, 0.4):
            on_it = spots.where(_agreement(ellipse, spots, sign, tolerance) > 0)
            if len(on_it.weights) < 3:
                return []
            ellipse = _refined(ellipse, on_it, sign)
        poses = _poses(ellipse, on_it, sign)
        return [Marking(poses[0].outline, poses)]

    def _spots(self, grey: Pixels, network: Network) -> _Spots:
        side = max(grey.shape)
        found = [
            (detection, axes(angle)[1])
            for height in sizes_between(*sorted((self.smallest * side, self.largest * side)))
            for angle in _ANGLES
            for detection in sight(grey, network, height, angle)
            if detection.weight > 0.45
        ]
        found.sort(key=lambda pair: -pair[0].weight)
        return _Spots(
            np.array([detection.centre for detection, _ in found]).reshape(-1, 2),
            np.array([down for _, down in found]).reshape(-1, 2),
            np.array([detection.height for detection, _ in found]),
            np.array([detection.weight for detection, _ in found]),
        )


# An ellipse is (x, y, radius, the logarithm of its aspect, shear), as ArcMapping takes them.
def _on_circle(ellipse: Floats, vectors: Floats) -> Floats:
    """Image vectors as they would be if the ring were seen square on."""
    across = (vectors[:, 0] + ellipse[4] * vectors[:, 1]) / np.exp(ellipse[3])
    return np.column_stack([across, vectors[:, 1]])


def _errors(ellipse: Floats, spots: _Spots, sign: int) -> tuple[Floats, Floats]:
    """How far each character is off the ring, in heights, and how far turned, in radians."""
    x, y = _on_circle(ellipse, ellipse[:2] - spots.centres).T
    down_x, down_y = _on_circle(ellipse, spots.downs * sign).T
    turned = np.arctan2(x * down_y - y * down_x, x * down_x + y * down_y)
    return (np.hypot(x, y) - ellipse[2]) / spots.heights, turned


def _agreement(ellipse: Floats, spots: _Spots, sign: int, tolerance: float) -> Floats:
    off, turned = _errors(ellipse, spots, sign)
    near: Floats = np.maximum(1 - (off / tolerance) ** 2, 0) * (abs(turned) < 0.55)
    return near * spots.weights


def _likeliest_circle(spots: _Spots, sign: int) -> Floats | None:
    """Any two characters point at a centre. The one that most others agree with wins."""
    distinct: list[int] = []
    for at, centre in enumerate(spots.centres):
        apart = np.hypot(*(spots.centres[distinct] - centre).T) > 0.4 * spots.heights[at]
        if apart.all() and len(distinct) < _MOST_PAIRED:
            distinct.append(at)
    circles = []
    for first, second in combinations(distinct, 2):
        between = spots.centres[second] - spots.centres[first]
        spread = (spots.downs[first] - spots.downs[second]) * sign
        if spread @ spread > 0.1:
            radius = between @ spread / (spread @ spread)
            pair = [first, second]
            centre = (spots.centres[pair] + spots.downs[pair] * sign * radius).mean(axis=0)
            if radius > 1.5 * spots.heights[first]:
                circles.append(np.array([*centre, radius, 0, 0]))
    return max(circles, key=lambda circle: _agreement(circle, spots, sign, 0.6).sum(), default=None)


def _refined(ellipse: Floats, spots: _Spots, sign: int) -> Floats:
    from scipy.optimize import least_squares  # slow to import, and only rings need it

    def residuals(guess: Floats) -> Floats:
        off, turned = _errors(guess, spots, sign)
        # A short arc fits many ellipses; the last term prefers the roundest.
        return np.concatenate(
            [off / 0.1 * spots.weights, turned / 0.25 * spots.weights, guess[3:] / 0.3]
        )

    fitted: Floats = least_squares(residuals, ellipse, loss="soft_l1", x_scale="jac", max_nfev=30).x
    return fitted


def _poses(ellipse: Floats, spots: _Spots, sign: int) -> tuple[Pose, ...]:
    """The whole ring unwrapped, cut open at each of its widest gaps."""
    x, y, radius, aspect, shear = map(float, ellipse)
    across, down = _on_circle(ellipse, spots.centres - (x, y)).T
    angles = np.sort(np.arctan2(across, -down))
    gaps = np.diff(angles, append=angles[0] + 2 * np.pi)
    heights = np.hypot(*_on_circle(ellipse, spots.downs).T) * spots.heights
    step = float(np.average(heights, weights=spots.weights)) / CHARACTER_HEIGHT
    rows = round(2.2 * CHARACTER_HEIGHT)
    poses = []
    for gap in np.argsort(-gaps)[:3]:
        for squeeze in (1, 1.3):
            angle_step = squeeze * step / abs(radius)
            mapping = ArcMapping(
                x, y, float(np.exp(aspect)), radius + sign * step * rows / 2, sign * step,
                float(angles[gap] + gaps[gap] / 2), sign * angle_step, shear,
            )  # fmt: skip
            poses.append(Pose(mapping, min(max(round(2 * np.pi / angle_step), 8), 4000), rows))
    return tuple(poses)
