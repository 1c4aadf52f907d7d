"""Which of a camera's frames may stand for the piece of a trigger."""

from __future__ import annotations

from dataclasses import dataclass

from app.core.geometry import Pixels
from app.services.cameras.fingerprints import Fingerprint
from app.services.cameras.memory import CameraMemory


@dataclass(frozen=True)
class Kept:
    content: bytes | Pixels
    fingerprint: Fingerprint | None  # None if it is no picture
    came_at: float
    taken_at: float
    unchanged_since: float  # when the first of these same pictures was taken


@dataclass(frozen=True)
class Demand:
    """A camera that has shown its noise is judged by time alone. Others must show a change."""

    memory: CameraMemory
    after: float

    def allows(self, frame: Kept) -> bool:
        memory, picture = self.memory, frame.fingerprint
        if picture is None or frame.taken_at < self.after:
            return False
        if memory.lively or self._is_reused(picture):  # the history holds that, with its picture
            return True
        if picture.exact and not (memory.rewrites and frame.unchanged_since < self.after):
            return all(picture.mark != last.mark for last in memory.last_piece)
        return not self._has_last_scene(picture)

    def prefers(self, frame: Kept) -> bool:
        """Whether it is allowed, and there is no reason to wait for the file to be replaced."""
        memory, picture = self.memory, frame.fingerprint
        if picture is None or not self.allows(frame):
            return False
        if memory.lively:
            return True
        stood = frame.unchanged_since < self.after
        due = stood and (memory.rewrites or self._has_last_scene(picture))
        return not (due or self._is_reused(picture))

    def _has_last_scene(self, picture: Fingerprint) -> bool:
        return any(map(picture.has_scene_of, self.memory.last_piece))

    def _is_reused(self, picture: Fingerprint) -> bool:
        files = {last.file for last in self.memory.last_piece}
        return picture.file is not None and files == {picture.file}
