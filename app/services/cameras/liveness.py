"""Tells a live picture from a frozen one, by the noise that a working sensor always has."""

from __future__ import annotations

from enum import Enum, auto

import cv2

from app.core.geometry import Pixels
from app.services.cameras.fingerprints import Fingerprint, middle
from app.services.cameras.memory import CameraMemory

# More different pictures of a still scene in a row show the noise. For a slow stream of files,
# those of `_LIVELY_SECONDS` are enough.
_LIVELY_FRAMES, _LIVELY_SNAPSHOTS, _LIVELY_SECONDS = 50, 4, 2.0
# A video encoder goes on refining a frozen picture, and makes key frames of it. That gives small
# changes and short runs of larger ones, but never a long run.
_LEAST_CHANGE = 0.05  # grey levels, as the mean over the frame
THAWING_FRAMES = 10


class Life(Enum):
    NEW = auto()
    FROZEN = auto()
    # These two are from a camera that has shown no noise, and so may be sound.
    UNCHANGED = auto()
    RETURNED = auto()  # after another picture: fit to look at, but not to judge a piece by


class Liveness:
    """For one connection. What it learns goes into the memory."""

    def __init__(self, memory: CameraMemory) -> None:
        self._memory = memory
        self._before: Fingerprint | None = None
        self._grey_before: Pixels | None = None
        self._different = self._changes_since_piece = 0
        self._going_round = False

    def of_file(self, picture: Fingerprint, *, streamed: bool) -> Life:
        memory, before, self._before = self._memory, self._before, picture
        seen = memory.was_seen(picture.mark)
        if seen:
            self._different = 0
        elif before and picture.exact:
            # Movement is no proof of noise: a camera may well filter all noise from a still scene.
            self._different += picture.is_still_since(before)
            memory.lively |= self._different > self._changes_needed(streamed)
            self._changes_since_piece += not streamed
            memory.rewrites |= self._changes_since_piece > 1 and picture.has_scene_of(before)
        if memory.lively:
            return Life.FROZEN if seen else Life.NEW
        if before and before.mark == picture.mark:
            return Life.RETURNED if self._going_round else Life.UNCHANGED
        # A snapshot file may be put back, and then stays. A loop moves on, or is all of one scene.
        self._going_round = bool(seen and before and (streamed or picture.has_scene_of(before)))
        return Life.RETURNED if seen else Life.NEW

    def of_frame(self, frame: Pixels) -> tuple[Fingerprint, Life]:
        """For a decoded stream."""
        memory, grey = self._memory, middle(frame)
        picture = Fingerprint.of_middle(grey)
        before, grey_before = self._before, self._grey_before
        self._before, self._grey_before = picture, grey
        seen, moved = memory.was_seen(picture.mark), before and not picture.is_still_since(before)
        if seen or _change(grey_before, grey) < _LEAST_CHANGE:
            self._different = 0
        elif memory.lively or not moved:
            self._different += 1
        memory.lively |= self._different > _LIVELY_FRAMES
        if memory.lively:
            return picture, Life.NEW if self._different >= THAWING_FRAMES else Life.FROZEN
        # The key frames of a still scene without noise come round too, but nothing moves in them.
        self._going_round = seen and (bool(moved) or self._going_round)
        return picture, Life.RETURNED if self._going_round else Life.NEW

    def note_piece(self, pictures: tuple[Fingerprint, ...]) -> None:
        self._memory.last_piece, self._changes_since_piece = pictures, 0

    def _changes_needed(self, streamed: bool) -> float:
        if not streamed:
            return _LIVELY_SNAPSHOTS
        period = max(self._memory.period, _LIVELY_SECONDS / _LIVELY_FRAMES)
        return max(_LIVELY_SECONDS / period, _LIVELY_SNAPSHOTS)


def _change(before: Pixels | None, grey: Pixels) -> float:
    if before is None or before.shape != grey.shape:
        return 0
    return cv2.mean(cv2.absdiff(before, grey))[0]
