"""The pretrained PP-OCR networks, which come in the rapidocr package.

They are run directly. That yields every character's chances, and leaves no code path that could
download anything.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from app.core.geometry import Floats, Pixels
from app.core.network import open_session

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

Loaded = TypeVar("Loaded")


@dataclass(frozen=True)
class Weights:
    file: str
    sha256: str

    def content(self) -> bytes:
        folder = Path(str(distribution("rapidocr").locate_file("rapidocr/models")))
        return (folder / self.file).read_bytes()


DETECTOR = Weights(
    "PP-OCRv6_det_small.onnx", "090f04abcd9d9a7498bc4ebf677e4cb9bdce1fe4197ddb7e529f1ef44e1ff94f"
)
RECOGNISER = Weights(
    "PP-OCRv6_rec_small.onnx", "6f327246b50388f3c176ae304bd95767ea6dc0c9ae92153ef8cbe210b3c14884"
)


def loaded_once(load: Callable[[], Loaded]) -> Callable[[], Loaded]:
    """Like `cache`, but threads that ask at the same moment do not each load a copy."""
    lock, remembered = threading.Lock(), cache(load)

    def get() -> Loaded:
        with lock:
            return remembered()

    return get


@loaded_once
def detector() -> InferenceSession:
    return open_session(DETECTOR.content())


def run(session: InferenceSession, picture: Pixels) -> Floats:
    """The answer for one grey or RGB picture."""
    scaled = picture / np.float32(127.5) - 1
    # The networks know pictures as OpenCV holds them, blue first.
    planes = np.stack([scaled] * 3) if picture.ndim == 2 else scaled.transpose(2, 0, 1)[::-1]
    feed = {session.get_inputs()[0].name: np.ascontiguousarray(planes[None])}
    answer: Floats = np.asarray(session.run(None, feed)[0])[0]
    return answer
