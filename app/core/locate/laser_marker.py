"""Finds a coil's ID from the laser line, overdrawn red above the bore and blue below."""

from __future__ import annotations

from dataclasses import dataclass
from statistics import median
from typing import Annotated, ClassVar, Literal

import cv2
import numpy as np
from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, ArcMapping, Box, Pixels, Pose
from app.core.locate.base import BaseLocator
from app.core.locate.marking import Marking, Plate
from app.core.networks.candidates import PRESENT, Candidate
from app.core.networks.network import Network
from app.core.reasons import Cause
from app.core.settings import Length

_FIRST_ANGLE, _LAST_ANGLE = np.radians(-14), np.radians(100)  # clockwise from the top
_PLATE_HEIGHT = 300  # pixels
_STAIN = 0.25  # of the brightness of the paint
_NEAREST_COIL = 100  # pixels from one laser line to the next coil's
_MOST_COILS = 20


@dataclass(frozen=True)
class _Beam:
    x: float
    top: float
    bottom: float
    broken: bool


class LaserMarker(BaseLocator):
    """Lengths are in pixels of a frame `frame_height` high, and scale with the frame."""

    failure: ClassVar[Cause] = Cause.NO_MARKER

    kind: Literal["laser-marker"]
    frame_height: Length = 679
    bore_radius: Length = 105
    wall: Length = 165  # an average coil, from bore to rim
    aspect: Annotated[float, Field(ge=0.2, le=2)] = 0.69  # the face's width over its height
    character_height: Annotated[float, Field(ge=8, le=1000)] = 40
    text_above_bore: Length = 80
    region_width: Length = 200
    region_below_top: Length = 20
    region_below_bore: Length = 70

    def grey(self, rgb: Pixels) -> Pixels:
        """Without the red line, whose broken pieces would look like a 1 before the ID."""
        grey = super().grey(rgb)
        red, green, blue = cv2.split(rgb)
        reach = max(2, round(3 * rgb.shape[0] / self.frame_height))
        covered = cv2.dilate(_drawn(red, green, blue), np.ones((reach, 2 * reach - 1), np.uint8))
        left, top, width, height = cv2.boundingRect(covered)
        rows, columns = np.nonzero(covered[top : top + height, left : left + width])
        rows, columns = rows + top, columns + left
        grey[rows, columns] = grey[rows, np.maximum(columns - 4 * reach, 0)]
        return grey

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        scale = rgb.shape[0] / self.frame_height
        red, green, blue = cv2.split(rgb)
        belows = _beams(_drawn(blue, green, red), scale)
        markings = []
        for above in _beams(_drawn(red, green, blue), scale):
            own = (beam for beam in belows if abs(beam.x - above.x) < self.bore_radius * scale)
            markings.append(self._marking(above, next(own, None), scale))
        return markings

    def _marking(self, above: _Beam, below: _Beam | None, scale: float) -> Marking:
        bore = self.bore_radius * scale
        centres = [above.bottom + bore]
        if below is not None:
            # Any one end may be missing; the middle of three estimates survives that.
            centres += [below.top - bore, (above.top + below.bottom) / 2]
        x, y = above.x, float(np.median(centres))
        wall = max(self.wall * scale, y - bore - above.top)
        text, size = bore + self.text_above_bore * scale, self.character_height * scale
        poses = [self._arc(x, y, self.aspect, text - 1.75 * size, text + 1.75 * size, size)]
        poses += [
            self._arc(x, y, self.aspect * change, bore - 0.2 * size, bore + wall, size)
            for change in (1, 1.2, 0.85)
        ]
        box = self._published_region(above, scale)
        return Marking(box.corners, tuple(poses), self._plate(box, scale))

    def sifted(self, candidates: list[Candidate], region: Pixels) -> list[Candidate]:
        """Without the stains that the CNN, seeing local contrast only, takes for blots of paint."""
        named = [
            candidate
            for candidate in candidates
            if candidate.presence >= PRESENT and candidate.chances[-1] < 0.1
        ]
        if not named or len(named) == len(candidates):
            return candidates
        strokes = cv2.morphologyEx(region, cv2.MORPH_TOPHAT, np.ones((1, 9), np.uint8))
        least = _STAIN * median(_brightest(strokes, candidate.box) for candidate in named)
        return [
            candidate
            for candidate in candidates
            if candidate.chances[-1] < 0.5 or _brightest(strokes, candidate.box) > least
        ]

    def _arc(
        self, x: float, y: float, aspect: float, inner: float, outer: float, size: float
    ) -> Pose:
        step = size / CHARACTER_HEIGHT
        angle_step = step / ((inner + outer) / 2)
        mapping = ArcMapping(x, y, aspect, outer, step, float(_FIRST_ANGLE), angle_step)
        width = round((_LAST_ANGLE - _FIRST_ANGLE) / angle_step)
        return Pose(mapping, width, round((outer - inner) / step))

    def _published_region(self, line: _Beam, scale: float) -> Box:
        short = line.bottom - line.top < 0.6 * self.wall * scale
        rim = line.bottom - self.wall * scale if line.broken or short else line.top
        top = rim + self.region_below_top * scale
        bottom = max(line.bottom + self.region_below_bore * scale, top + 1)
        return Box(line.x, top, self.region_width * scale, bottom - top)

    def _plate(self, box: Box, scale: float) -> Plate:
        zoom = _PLATE_HEIGHT / box.height
        squeeze = min(1.0, box.width / box.height)
        size = self.character_height * scale * zoom * squeeze
        return Plate(Pose.of_box(box, zoom), squeeze, size, (0, _PLATE_HEIGHT))


def _brightest(strokes: Pixels, box: Box) -> float:
    return float(strokes[box.window].max(initial=0))


def _drawn(channel: Pixels, *others: Pixels) -> Pixels:
    """1 where the picture is overdrawn in this channel's colour."""
    return cv2.threshold(cv2.subtract(channel, cv2.max(*others)), 70, 1, cv2.THRESH_BINARY)[1]


def _beams(drawn: Pixels, scale: float) -> list[_Beam]:
    """Each coil's upright line, with the parts that stand above and below it. Longest first."""
    mask = cv2.dilate(drawn, np.ones((3, 3), np.uint8))
    left, top, width, height = cv2.boundingRect(mask)
    if not height:
        return []
    stats = cv2.connectedComponentsWithStats(mask[top : top + height, left : left + width])[2][1:]
    x, y, width, height = (stats[:, :4] + (left, top, 0, 0)).T
    thin, middle, beams = width < 25 * scale, x + width / 2, list[_Beam]()
    while thin.any() and height[thin].max() >= 12 * scale:
        apart = abs(middle - middle[np.where(thin, height, 0).argmax()]) / scale
        parts = thin & (apart < 12)
        beams.append(
            _Beam(
                float(np.average(middle[parts], weights=height[parts])),
                float(y[parts].min() + 1),
                float((y + height)[parts].max() - 1),
                broken=bool(parts.sum() > 1),
            )
        )
        thin &= apart > _NEAREST_COIL
    return beams[:_MOST_COILS]
