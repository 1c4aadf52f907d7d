"""Finds a billet's sheared end, its turn, and the line of characters hammered into it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from app.core.geometry import CHARACTER_HEIGHT, Box, Floats, Pixels, Pose
from app.core.locate import dents
from app.core.locate.base import BaseLocator
from app.core.locate.detections import sizes_between, window
from app.core.locate.marking import Marking
from app.core.locate.rough_corner import RoughCorner, Vote
from app.core.locate.square_face import from_top_left, isolate
from app.core.networks.candidates import Candidate, peaks
from app.core.networks.network import Network

_Height = Annotated[float, Field(ge=0.03, le=0.4)]  # a share of the face's side
# Weights are about how many characters were read.
_WHOLE_LINE, _SOME_LINE = 6.4, 3.0
# Lines are stretched or squeezed to a pitch within these, in character heights.
_PITCHES = (0.62, 0.8)


class StampedFace(BaseLocator):
    kind: Literal["stamped-face"]
    tilt: Annotated[float, Field(ge=-180, le=180)] = 35  # the cradle's; degrees, anticlockwise
    rough: RoughCorner = RoughCorner()
    smallest_character: _Height = 0.05
    largest_character: _Height = 0.2
    # The published method: colour alone isolates the face, and a sure vote is final.
    published: bool = False

    def locate(self, rgb: Pixels, grey: Pixels, network: Network) -> list[Marking]:
        corners = isolate(rgb, fallbacks=not self.published)
        if corners is not None:
            corners = from_top_left(corners, self.tilt)
            vote = self.rough.vote(grey, corners)
        elif self.published or max(grey.shape) > 2 * min(grey.shape):
            return []
        else:  # perhaps a close-up, with nothing round the face
            corners, vote = np.array(Box(0, 0, *grey.shape[::-1]).corners), Vote((0, 2, 1, 3), 4)
        best = self._best_line(grey, network, corners, vote)
        poses = [best.pose()]
        if not (self.published and vote.sure):
            # If it reads as well upside down, the pose search must see that, and reject the piece.
            poses.append(best.inverted().pose())
        return [
            Marking(tuple((float(x), float(y)) for x, y in corners), tuple(poses), hammered=True)
        ]

    def sifted(self, candidates: list[Candidate], region: Pixels) -> list[Candidate]:
        return dents.without_grain(candidates, region)

    def _best_line(self, grey: Pixels, network: Network, corners: Floats, vote: Vote) -> _StampLine:
        lines: dict[int, _StampLine] = {}
        for turns in vote.turns[: vote.possible if self.published else None]:
            if turns in lines:
                continue
            line = lines[turns] = self._line(grey, network, np.roll(corners, -turns, axis=0), turns)
            if line.weight >= _SOME_LINE and not self.published:
                # Most digits look like digits upside down, so only a comparison tells.
                other = line.inverted().fitted(grey, network)
                lines.setdefault(other.turns, other)
            if (
                max(fitted.weight for fitted in lines.values()) >= _WHOLE_LINE
                and not self.published
            ):
                break
        best = max(lines.values(), key=lambda line: line.weight)
        return best if best.weight >= _SOME_LINE else lines[vote.turns[0]]

    def _line(self, grey: Pixels, network: Network, corners: Floats, turns: int) -> _StampLine:
        """The best line at any size, with the face's top left corner at `corners[0]`."""
        top_left, top_right, bottom_right, bottom_left = corners
        along = (top_right - top_left + bottom_right - bottom_left) / 2
        down = (bottom_left - top_left + bottom_right - top_right) / 2
        sizes = sizes_between(*sorted((self.smallest_character, self.largest_character)))
        lines = []
        for size in sorted(sizes, key=lambda size: abs(np.log(size / np.median(sizes)))):
            side = CHARACTER_HEIGHT / size
            frame = _StampLine(corners.mean(axis=0), along / side, down / side, (side, side), turns)
            lines.append(frame.fitted(grey, network))
            if lines[-1].weight >= _WHOLE_LINE:
                break
        best = max(lines, key=lambda line: line.weight)
        if best.weight < _SOME_LINE:
            return lines[0]
        return best.fitted(grey, network)  # a first scan at the wrong size measures poorly


@dataclass(frozen=True, eq=False)
class _StampLine:
    """A view of the whole face in which one line of characters is level and of the usual size."""

    centre: Floats  # of the face, in the image
    along: Floats  # one region pixel's steps in the image
    down: Floats
    size: tuple[float, float]
    turns: int
    weight: float = 0.0

    def pose(self) -> Pose:
        return window(self.centre, self.along, self.down, self.size, self.turns)

    def inverted(self) -> _StampLine:
        return _StampLine(self.centre, -self.along, -self.down, self.size, (self.turns + 2) % 4)

    def fitted(self, grey: Pixels, network: Network) -> _StampLine:
        row = _heaviest_row(peaks(network.scan(self.pose().cut(grey).pixels), 0.2))
        weight = sum(candidate.weight for candidate in row)
        if weight < _SOME_LINE:
            return _StampLine(self.centre, self.along, self.down, self.size, self.turns, weight)
        xs, ys = np.array([candidate.box.centre for candidate in row]).T
        slope = float(np.polyfit(xs, ys, 1, w=[candidate.presence for candidate in row])[0])
        height = float(np.median([candidate.box.height for candidate in row]))
        pitch = float(np.median(np.diff(np.sort(xs)))) / height
        tall = float(np.clip(height / CHARACTER_HEIGHT, 0.7, 1.5))
        wide = tall * float(np.clip(pitch / np.clip(pitch, *_PITCHES), 0.8, 1.25))
        return _StampLine(
            self.centre,
            (self.along + slope * self.down) * wide,
            (self.down - slope * self.along) * tall,
            (self.size[0] / wide, self.size[1] / tall),
            self.turns,
            weight,
        )


def _heaviest_row(candidates: list[Candidate]) -> list[Candidate]:
    if not candidates:
        return []
    xs, ys = np.array([candidate.box.centre for candidate in candidates]).T
    slopes = np.linspace(-0.15, 0.15, 11)[:, None, None]
    off_line = abs(ys - ys[:, None] - slopes * (xs - xs[:, None])) / CHARACTER_HEIGHT
    rows = (off_line < 0.25).reshape(-1, len(candidates))
    best = rows[(rows @ np.array([candidate.weight for candidate in candidates])).argmax()]
    return [candidate for candidate, kept in zip(candidates, best, strict=True) if kept]
