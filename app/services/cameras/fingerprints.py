"""What a picture is known by. Only its middle counts, since a clock printed at an edge runs on."""

from __future__ import annotations

import zlib
from contextlib import suppress
from dataclasses import dataclass

import cv2
import numpy as np

from app.core.geometry import Pixels
from app.core.prepare.images import decode_image

_EDGE = 0.15  # of the height and of the width, on each side
_HALF_SIZE = cv2.IMREAD_REDUCED_GRAYSCALE_2
_SCENE = 32, 32  # cells, each large enough for the noise to average out
_MOVED, _SAME_SCENE = 12, 2  # grey levels in any one cell


@dataclass(frozen=True, eq=False)
class Fingerprint:
    mark: int  # of the middle's very pixels
    scene: Pixels
    # A video or WebP encoder spreads a change at the edge over the picture, where it looks like
    # noise. Other files keep the middle exactly.
    exact: bool = False
    file: int | None = None  # the mark of all its bytes

    @classmethod
    def of_middle(cls, grey: Pixels, file: bytes | None = None) -> Fingerprint:
        scene = np.asarray(cv2.resize(grey, _SCENE, interpolation=cv2.INTER_AREA))
        if file is None:
            return cls(_mark(grey.data), scene)
        return cls(_mark(grey.data), scene, file[8:12] != b"WEBP", _mark(file))

    @classmethod
    def of_file(cls, file: bytes) -> Fingerprint:
        """Raises ImageError."""
        picture = None
        if file.startswith(b"\xff\xd8") and file.endswith(b"\xff\xd9"):  # quick at half its size
            with suppress(cv2.error):
                picture = cv2.imdecode(np.frombuffer(file, np.uint8), _HALF_SIZE)
        grey = middle(decode_image(file) if picture is None else np.asarray(picture))
        return cls.of_middle(grey, file)

    def is_still_since(self, other: Fingerprint) -> bool:
        return self._difference(other) < _MOVED

    def has_scene_of(self, other: Fingerprint) -> bool:
        """Whether they agree more closely than pictures of two pieces ever would."""
        return self._difference(other) <= _SAME_SCENE

    def _difference(self, other: Fingerprint) -> int:
        return int(cv2.absdiff(self.scene, other.scene).max())


def middle(picture: Pixels) -> Pixels:
    """In grey, for which green stands in."""
    height, width = picture.shape[:2]
    top, left = int(_EDGE * height), int(_EDGE * width)
    inner = picture[top : height - top, left : width - left]
    return np.ascontiguousarray(inner if inner.ndim == 2 else cv2.extractChannel(inner, 1))


def _mark(content: bytes | memoryview) -> int:
    return zlib.crc32(content) << 32 | zlib.adler32(content)
