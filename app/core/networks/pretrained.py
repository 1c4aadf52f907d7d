"""The pretrained PP-OCR networks, which come in the rapidocr package.

They are run directly. That yields every character's chances, and leaves no code path that could
download anything.
"""

from __future__ import annotations

import hashlib
import os
import threading
from collections.abc import Callable, Hashable
from functools import cache
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from app.common.messages import Message, UserError
from app.core.geometry import Floats, Pixels
from app.core.networks.model import Weights
from app.core.networks.network import open_session

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

Loaded = TypeVar("Loaded")
Memory = dict[Hashable, Any]  # of answers, for reading the same pictures again

FOLDER_VARIABLE = "MILLMARK_WEIGHTS"
_REMEDY = Message(
    "install rapidocr 3.10.0, or set {variable} to a folder that holds its models",
    variable=FOLDER_VARIABLE,
)


class WeightsError(UserError):
    """The pretrained weights are missing, or are not the ones that were named."""


DETECTOR = Weights(
    "PP-OCRv6_det_small.onnx", "090f04abcd9d9a7498bc4ebf677e4cb9bdce1fe4197ddb7e529f1ef44e1ff94f"
)
RECOGNISER = Weights(
    "PP-OCRv6_rec_small.onnx", "6f327246b50388f3c176ae304bd95767ea6dc0c9ae92153ef8cbe210b3c14884"
)


NAMED = DETECTOR, RECOGNISER


def require(recorded: tuple[Weights, ...]) -> None:
    """Raises WeightsError unless what a model records is installed.

    A model of the first release records none. That release came with the same two files.
    """
    for weights in recorded:
        if weights not in NAMED:
            raise WeightsError(
                "the model was made with {weights}, which this release of Millmark does not read "
                "with; roll it back, or train again from another model",
                weights=weights,
            )
    for weights in NAMED:
        _check(_path(weights), weights)


def content(weights: Weights) -> bytes:
    """Raises WeightsError. The very bytes that will run are checked."""
    return _verified(_path(weights), weights)


def _path(weights: Weights) -> Path:
    folder = os.environ.get(FOLDER_VARIABLE)
    try:
        folder = folder or str(distribution("rapidocr").locate_file("rapidocr/models"))
    except PackageNotFoundError as error:
        raise WeightsError(
            "{file}: rapidocr is not installed; {remedy}", file=weights.file, remedy=_REMEDY
        ) from error
    return Path(folder, weights.file)


def _verified(path: Path, weights: Weights) -> bytes:
    try:
        stored = path.read_bytes()
    except OSError as error:
        raise WeightsError(
            "{path}: cannot be read: {cause}; {remedy}", path=path, cause=error, remedy=_REMEDY
        ) from error
    if (found := hashlib.sha256(stored).hexdigest()) != weights.sha256:
        raise WeightsError(
            "{path}: these are other weights, with SHA-256 {found} and not {wanted}; {remedy}",
            path=path,
            found=found,
            wanted=weights.sha256,
            remedy=_REMEDY,
        )
    return stored


@cache
def _check(path: Path, weights: Weights) -> None:
    """Only a success is remembered, so a file that is put right needs no restart."""
    _verified(path, weights)


def loaded_once(load: Callable[[], Loaded]) -> Callable[[], Loaded]:
    """Like `cache`, but threads that ask at the same moment do not each load a copy."""
    lock, remembered = threading.Lock(), cache(load)

    def get() -> Loaded:
        with lock:
            return remembered()

    return get


@loaded_once
def detector() -> InferenceSession:
    return open_session(content(DETECTOR), large=True)


def run(session: InferenceSession, picture: Pixels, memory: Memory | None) -> Floats:
    """The answer for one grey or RGB picture."""
    return once(memory, session, picture, lambda: _answer(session, picture))


def once(
    memory: Memory | None, reader: Hashable, picture: Pixels, read: Callable[[], Loaded]
) -> Loaded:
    """What this reader makes of the picture. With a memory, it is asked only once."""
    if memory is None:
        return read()
    key = reader, picture.shape, hashlib.sha256(picture.tobytes()).digest()
    if key not in memory:
        memory[key] = read()
    answer: Loaded = memory[key]
    return answer


def _answer(session: InferenceSession, picture: Pixels) -> Floats:
    scaled = picture / np.float32(127.5) - 1
    # The networks know pictures as OpenCV holds them, blue first.
    planes = np.stack([scaled] * 3) if picture.ndim == 2 else scaled.transpose(2, 0, 1)[::-1]
    feed = {session.get_inputs()[0].name: np.ascontiguousarray(planes[None])}
    answer: Floats = np.asarray(session.run(None, feed)[0])[0]
    return answer
