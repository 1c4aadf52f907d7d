"""Characters spotted anywhere in an image, by scanning it at several sizes and angles."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, AffineMapping, Floats, Pixels, Pose
from app.core.networks.candidates import peaks
from app.core.networks.network import Network

# The CNN finds characters from about 0.75 to 1.35 times the usual size.
_SIZE_STEP = 1.65
_MOST_DETECTIONS = 600  # in one scan; the strongest are kept


@dataclass(frozen=True, eq=False)
class Detection:
    centre: Floats  # in the image
    height: float
    weight: float  # the chance that it is one particular upright character


def sizes_between(smallest: float, largest: float) -> list[float]:
    """Character heights to scan for, largest first, since those scans are the cheapest."""
    count = max(1, int(np.ceil(np.log(largest / smallest) / np.log(_SIZE_STEP))))
    return [largest * (smallest / largest) ** ((at + 0.5) / count) for at in range(count)]


def axes(angle: float) -> tuple[Floats, Floats]:
    """Along and down a line of text that is turned clockwise by `angle` radians."""
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([cos, sin]), np.array([-sin, cos])


def window(
    centre: Floats, along: Floats, down: Floats, size: tuple[float, float], turns: int = 0
) -> Pose:
    """`along` and `down` are one region pixel's steps in the image; `size` is in region pixels."""
    width, height = (max(8, round(side)) for side in size)
    x, y = centre - along * width / 2 - down * height / 2
    matrix = along[0], down[0], x, along[1], down[1], y
    return Pose(AffineMapping(tuple(map(float, matrix))), width, height, turns)


def sight(grey: Pixels, network: Network, height: float, angle: float) -> list[Detection]:
    step = height / CHARACTER_HEIGHT
    along, down = axes(angle)
    image = np.array(grey.shape[::-1])
    # The corners of a slanted view hold little, so it is no larger than a level one.
    extent = [float(np.hypot(*(image * axis))) / step for axis in (along, down)]
    region = window(image / 2, along * step, down * step, (extent[0], extent[1])).cut(grey)
    found = []
    for candidate in peaks(network.scan(region.pixels), 0.3, _MOST_DETECTIONS):
        (centre,) = region.to_source((candidate.box.centre,))
        weight = candidate.presence * float(candidate.chances[:-1].max())
        found.append(Detection(np.array(centre), candidate.box.height * step, weight))
    return found
