"""Tells a live picture from a frozen one, by the noise that a working sensor always has."""

from __future__ import annotations

import zlib
from collections import deque

import cv2
import numpy as np

from app.core.geometry import Pixels

# So many different frames in a row show the noise. From then on, a repeat means frozen.
LIVELY_FRAMES, LIVELY_SNAPSHOTS = 50, 4
# A video encoder goes on refining a frozen picture, and makes key frames of it. That gives small
# changes and short runs of larger ones, but never a long run.
_LEAST_CHANGE = 0.05  # grey levels, as the mean over the frame
_THAWING_FRAMES = 10
_SCENE = 32, 32  # cells, each large enough for the noise to average out
_MOVED, _SAME_SCENE = 12, 2  # grey levels in any one cell


class Liveness:
    def __init__(self, lively: bool) -> None:
        self.lively, self.frozen = lively, False
        self._seen, self._different = deque[int](maxlen=500), 0
        self._before: Pixels | None = None

    def is_new_file(self, content: bytes, to_be_lively: int | None) -> bool:
        """For a camera that sends image files. Without `to_be_lively` it learns nothing."""
        mark = zlib.crc32(content)
        first, repeat = not self._seen, mark in self._seen
        if not repeat:
            self._seen.append(mark)
        if to_be_lively:
            self._different = 0 if repeat else self._different + 1
            self.lively |= self._different > to_be_lively
        self.frozen = self.lively and repeat
        # After a new connection, the first frame of a frozen camera would look new.
        return not (self.lively and (repeat or first))

    def is_new_frame(self, frame: Pixels) -> bool:
        """For a decoded stream."""
        green = cv2.extractChannel(frame, 1)
        before, self._before = self._before, green
        if before is None or before.shape != green.shape:
            self._different = 0
        elif cv2.mean(cv2.absdiff(before, green))[0] < _LEAST_CHANGE:
            self._different, self.frozen = 0, self.lively
        # Movement is no proof of noise: a camera may well filter all noise from a still scene.
        elif self.lively or _difference(_scene(before), _scene(green)) < _MOVED:
            self._different += 1
        self.lively |= self._different > LIVELY_FRAMES
        thawed = self._different >= _THAWING_FRAMES
        self.frozen &= not thawed
        return thawed or not self.lively


def same_scene(one: bytes, other: bytes) -> bool:
    """Whether two JPEG files agree more closely than pictures of two pieces ever would."""
    greys = (
        cv2.imdecode(np.frombuffer(file, np.uint8), cv2.IMREAD_REDUCED_GRAYSCALE_2)
        for file in (one, other)
    )
    return _difference(*(_scene(np.asarray(grey)) for grey in greys)) <= _SAME_SCENE


def _scene(grey: Pixels) -> Pixels:
    return np.asarray(cv2.resize(grey, _SCENE, interpolation=cv2.INTER_AREA))


def _difference(one: Pixels, other: Pixels) -> int:
    return int(cv2.absdiff(one, other).max())
