"""What a locator finds."""

from __future__ import annotations

from dataclasses import dataclass

from app.core.geometry import Point, Polygon, Pose


@dataclass(frozen=True)
class Plate:
    """The area that segmented attempts filter, where that is not the straightened region."""

    pose: Pose
    squeeze: float  # its height is multiplied by this after filtering, then padded back
    character_height: float
    pivot: Point | None  # characters stand on a circle round it; None: they stand level


@dataclass(frozen=True)
class Marking:
    outline: Polygon  # in the image
    poses: tuple[Pose, ...]  # likeliest first
    plate: Plate | None = None
    tentative: bool = False  # may be clutter: drop it unless characters are found
    hammered: bool = False  # its characters are dents, whose depth can be measured
