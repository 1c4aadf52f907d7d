"""Tells a live picture from a frozen one, by the noise that a working sensor always has.

Only the middle of a picture counts, since the clock that a camera prints at an edge runs on.
"""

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
_REMEMBERED = 500  # frames; a stuck driver or recorder may go round several
_EDGE = 0.15  # of the height, at the top and at the bottom
_SCENE = 32, 32  # cells, each large enough for the noise to average out
_MOVED, _SAME_SCENE = 12, 2  # grey levels in any one cell


class Liveness:
    def __init__(self, lively: bool) -> None:
        self.lively, self.frozen = lively, False
        self._seen, self._different = deque[int](maxlen=_REMEMBERED), 0
        self._before: Pixels | None = None

    def is_new_file(self, content: bytes, to_be_lively: int | None) -> bool:
        """For a camera that sends image files. Without `to_be_lively` it learns nothing."""
        first, repeat = not self._seen, self._was_seen(_mark_of(content))
        if to_be_lively:
            self._different = 0 if repeat else self._different + 1
            self.lively |= self._different > to_be_lively
        self.frozen = self.lively and repeat
        # After a new connection, the first frame of a frozen camera would look new.
        return not (self.lively and (repeat or first))

    def is_new_frame(self, frame: Pixels) -> bool:
        """For a decoded stream."""
        green = cv2.extractChannel(_middle(frame), 1)
        before, self._before = self._before, green
        repeat = self._was_seen(zlib.crc32(green.data))
        if before is None or before.shape != green.shape:
            self._different = 0
        elif repeat or cv2.mean(cv2.absdiff(before, green))[0] < _LEAST_CHANGE:
            self._different, self.frozen = 0, self.lively
        # Movement is no proof of noise: a camera may well filter all noise from a still scene.
        elif self.lively or _difference(_scene(before), _scene(green)) < _MOVED:
            self._different += 1
        self.lively |= self._different > LIVELY_FRAMES
        thawed = self._different >= _THAWING_FRAMES
        self.frozen &= not thawed
        return thawed or not self.lively

    def _was_seen(self, mark: int) -> bool:
        if mark in self._seen:
            return True
        self._seen.append(mark)
        return False


def same_scene(one: bytes, other: bytes) -> bool:
    """Whether two frames of a video agree more closely than pictures of two pieces ever would."""
    first, second = _middle_of(one), _middle_of(other)
    assert first is not None and second is not None
    return _difference(_scene(first), _scene(second)) <= _SAME_SCENE


def same_picture(one: bytes, other: bytes) -> bool:
    """Whether two files differ, but only in a printed clock or in their headers."""
    return one != other and _mark_of(one) == _mark_of(other)


def _mark_of(file: bytes) -> int:
    middle = _middle_of(file)
    return zlib.crc32(file if middle is None else middle.data)


def _middle_of(file: bytes) -> Pixels | None:
    """Only of a JPEG, which alone is quick to decode at half its size."""
    if not file.startswith(b"\xff\xd8"):
        return None
    try:
        grey = cv2.imdecode(np.frombuffer(file, np.uint8), cv2.IMREAD_REDUCED_GRAYSCALE_2)
    except cv2.error:
        return None
    return None if grey is None else _middle(np.asarray(grey))


def _middle(picture: Pixels) -> Pixels:
    edge = int(_EDGE * len(picture))
    return picture[edge : len(picture) - edge]


def _scene(grey: Pixels) -> Pixels:
    return np.asarray(cv2.resize(grey, _SCENE, interpolation=cv2.INTER_AREA))


def _difference(one: Pixels, other: Pixels) -> int:
    return int(cv2.absdiff(one, other).max())
