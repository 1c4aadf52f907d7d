"""Runs a model's CNN over grey pixels."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from types import ModuleType
from typing import TYPE_CHECKING, cast

import cv2
import numpy as np

from app.core.geometry import CHARACTER_HEIGHT, Floats, Pixels
from app.core.networks.line_ends import EndNetwork
from app.core.networks.model import Model

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

# The CNN answers once for each cell of this many pixels.
CELL_WIDTH, CELL_HEIGHT = 2, 4
# Its channels, in order; one for each class follows.
CENTRE, INK, WIDTH, HEIGHT, FIRST_CLASS = range(5)
# The usual distance between characters' centres, in heights. Others are stretched towards it.
PITCHES = 0.5, 0.72


@dataclass(frozen=True, eq=False)
class Maps:
    """The CNN's answer for every cell of a picture."""

    raw: Floats  # (rows, columns, channels)

    @cached_property
    def centre(self) -> Floats:
        """The chance that an upright character, known or not, is centred on the cell."""
        return sigmoid(self.raw[..., CENTRE])

    @cached_property
    def ink(self) -> Floats:
        """The chance that the cell lies in text, at any turn and down to half the usual size."""
        return sigmoid(self.raw[..., INK])


def normalise(grey: Pixels) -> Floats:
    """Local contrast, so that faint paint in shadow looks like fresh paint in glare."""
    pixels = grey.astype(np.float32)
    pixels -= cv2.blur(pixels, (CHARACTER_HEIGHT - 3,) * 2)
    spread = cv2.blur(pixels * pixels, (CHARACTER_HEIGHT + 7,) * 2)
    # The constant keeps the grain of a blank surface from being raised to ink.
    normalised: Floats = pixels / np.sqrt(spread + 4)
    return normalised


def softmax(logits: Floats) -> Floats:
    odds = np.exp(logits - logits.max(axis=-1, keepdims=True))
    shares: Floats = odds / odds.sum(axis=-1, keepdims=True)
    return shares


def silenced_runtime() -> ModuleType:
    """ONNX Runtime, with its telemetry off. Call it before anything opens a session.

    The variable that `app` sets does not reach the builds that report through Windows' own
    tracing, nor a library that the calling program loaded first.
    """
    import onnxruntime  # slow to import, and the window opens without it

    onnxruntime.disable_telemetry_events()
    return cast(ModuleType, onnxruntime)


def open_session(onnx: bytes, *, large: bool = False) -> InferenceSession:
    onnxruntime = silenced_runtime()
    options = onnxruntime.SessionOptions()
    # Whole images in parallel use the cores better, unless a network's pictures are large.
    options.intra_op_num_threads = 2 if large else 1
    if large:
        options.add_session_config_entry("session.intra_op.allow_spinning", "0")
        options.enable_cpu_mem_arena = False  # it would keep the most that it ever needed
    options.log_severity_level = 3
    # Regions come in every size, and a plan kept for each would grow without end.
    options.enable_mem_pattern = False
    return onnxruntime.InferenceSession(onnx, options, providers=["CPUExecutionProvider"])


class Network:
    """Safe to share between threads."""

    def __init__(self, model: Model) -> None:
        self.classes = model.classes
        self.classifiers = dict(model.classifiers)
        self.ends = EndNetwork(model.line_ends)
        self._session = open_session(model.onnx)

    def scan(self, grey: Pixels) -> Maps:
        return Maps(self._run([grey])[0][0])

    def classify(self, crops: list[Pixels]) -> Floats:
        """The channels at the middle of each crop: (crops, channels)."""
        return _middle(self._run(crops)[0])

    def describe(self, crops: list[Pixels]) -> Floats:
        """What the last hidden layer sees at the middle of each crop: (crops, features)."""
        return _middle(self._run(crops)[1])

    def features(self, grey: Pixels) -> Floats:
        """What the last hidden layer sees everywhere: (rows, pairs of columns, features)."""
        hidden: Floats = self._run([grey])[1][0]
        return hidden

    def _run(self, pictures: list[Pixels]) -> list[Floats]:
        height, width = pictures[0].shape
        padded = (side + -side % CELL_HEIGHT for side in (height, width))
        batch = np.zeros((len(pictures), *padded, 1), np.float32)
        for place, picture in zip(batch, pictures, strict=True):
            place[:height, :width, 0] = normalise(picture)
        return list(map(np.asarray, self._session.run(None, {"pixels": batch})))


def _middle(cells: Floats) -> Floats:
    row, column = cells.shape[1] // 2, cells.shape[2] // 2
    mean: Floats = cells[:, row - 1 : row + 1, column - 1 : column + 1].mean(axis=(1, 2))
    return mean


def sigmoid(logits: Floats) -> Floats:
    chance: Floats = 0.5 + 0.5 * np.tanh(logits / 2)
    return chance
