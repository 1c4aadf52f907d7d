"""Finds straight lines of characters anywhere in a photograph, of any size and slope."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels, Pose
from app.core.locate.base import BaseLocator
from app.core.locate.detections import Detection, axes, sight, sizes_between, window
from app.core.locate.marking import Marking
from app.core.networks.network import PITCHES, Network

_Share = Annotated[float, Field(ge=0.005, le=1)]
_MOST_LINES = 60  # in an image; the strongest are kept
_WIDER = 1.3  # the stretch of the further pose for hairlines


@dataclass(frozen=True, eq=False)
class _CharacterLine:
    centre: Floats
    along: Floats  # a unit vector
    length: float
    height: float
    pitch: float
    turns: int
    weight: float

    def covers(self, point: Floats) -> bool:
        (x, y), (right, down) = point - self.centre, self.along
        within = abs(x * right + y * down) < self.length / 2 + self.height
        return bool(within and abs(y * right - x * down) < 0.7 * self.height)


class Lines(BaseLocator):
    """Character heights are shares of the image's longer side."""

    kind: Literal["lines"]
    smallest: _Share = 0.02
    largest: _Share = 0.2
    turns: Annotated[tuple[Literal[0, 1, 2, 3], ...], Field(min_length=1)] = (0,)
    several: bool = True  # whether an image may show more than one piece
    hairlines: bool = False  # light strokes may be very thin

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        lines = self._lines(grey, network)
        if not lines:
            return []
        poses = [self._poses(line) for line in lines]
        if not self.several:
            rivals = [pose for three in zip(*poses[:3], strict=False) for pose in three]
            return [Marking(poses[0][0].outline, tuple(rivals))]
        markings = [Marking(own[0].outline, own, tentative=True) for own in poses]
        # Last, in case none of them reads: the best line, for a person to look at.
        return [*markings, Marking(poses[0][0].outline, poses[0])]

    def locate_within(self, rgb: Pixels, grey: Pixels, network: Network, box: Box) -> list[Marking]:
        found = self.locate(rgb, grey, network)
        return [marking for marking in found if box.contains(Box.around(marking.outline).centre)]

    def _lines(self, grey: Pixels, network: Network) -> list[_CharacterLine]:
        side = max(grey.shape)
        found = [
            _fitted(chain, turns)
            for height in sizes_between(*sorted((self.smallest * side, self.largest * side)))
            for turns in self.turns
            for chain in _chains(sight(grey, network, height, turns * np.pi / 2), turns)
        ]
        kept: list[_CharacterLine] = []
        for line in sorted(found, key=lambda line: -line.weight):
            if line.weight > 1.8 and not any(other.covers(line.centre) for other in kept):
                kept.append(line)
        return kept[:_MOST_LINES]

    def _poses(self, line: _CharacterLine) -> tuple[Pose, ...]:
        step = line.height / CHARACTER_HEIGHT
        pitch = line.pitch / line.height
        along = line.along * step * pitch / np.clip(pitch, *PITCHES)
        length = line.length / float(np.hypot(*along))
        # Seen from the side, a line slopes and its characters stay upright. A turned one leans.
        upright = axes(line.turns * np.pi / 2)[1] * step
        square = np.array([-line.along[1], line.along[0]]) * step
        downs = [upright, square] if np.hypot(*(upright - square)) > 0.1 * step else [upright]
        sizes = [(length + 12 * CHARACTER_HEIGHT, 6.4 * CHARACTER_HEIGHT)]
        if self.several:
            sizes.insert(0, (length + 6 * CHARACTER_HEIGHT, 2.2 * CHARACTER_HEIGHT))
        poses = [
            window(line.centre, along, down, size, line.turns) for size in sizes for down in downs
        ]
        if self.hairlines:
            # Wider too, which parts a stroke from the streaks beside it.
            size = sizes[0][0] * _WIDER, sizes[0][1]
            wide = window(line.centre, along / _WIDER, upright, size, line.turns)
            poses.append(replace(wide, bold=True))
        opposite = (line.turns + 2) % 4
        if opposite in self.turns:
            poses.append(window(line.centre, -along, -upright, sizes[-1], opposite))
        return tuple(poses)


def _chains(detections: list[Detection], turns: int) -> list[list[Detection]]:
    along, down = axes(turns * np.pi / 2)
    chains: list[list[Detection]] = []
    for detection in sorted(detections, key=lambda detection: float(detection.centre @ along)):
        for chain in chains:
            last = chain[-1]
            across, drop = (
                float((detection.centre - last.centre) @ axis) / last.height
                for axis in (along, down)
            )
            if (
                0.2 < across < 2.4
                and abs(drop) < 0.22 + 0.22 * across
                and 0.7 < detection.height / last.height < 1.4
            ):
                chain.append(detection)
                break
        else:
            chains.append([detection])
    return [chain for chain in chains if len(chain) >= 3]


def _fitted(chain: list[Detection], turns: int) -> _CharacterLine:
    along, down = axes(turns * np.pi / 2)
    centres = np.array([detection.centre for detection in chain])
    weights = np.array([detection.weight for detection in chain]) + 1e-3
    xs = centres @ along
    slope, offset = np.polyfit(xs, centres @ down, 1, w=weights)
    middle = (xs[0] + xs[-1]) / 2
    return _CharacterLine(
        centre=middle * along + (slope * middle + offset) * down,
        along=(along + slope * down) / np.hypot(1, slope),
        length=float(xs[-1] - xs[0]),
        height=float(np.average([detection.height for detection in chain], weights=weights)),
        pitch=float(np.percentile(np.diff(xs), 35)),
        turns=turns,
        weight=float(weights.sum()),
    )
