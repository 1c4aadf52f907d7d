"""`cnn` and `classic-cnn`, run from their weights. app.training fits them."""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from app.core.geometry import Floats, Pixels
from app.core.methods.classifiers.crop_set import Arrays
from app.core.methods.classifiers.features import close_ups
from app.core.networks.network import normalise

# The published crops were 120x180, which is far more than a character of 24 pixels holds.
CLASSIC_WIDTH, CLASSIC_HEIGHT = 20, 30
_AT_ONCE = 64  # crops; this bounds the memory


def classic_input(crops: Pixels) -> Floats:
    return (close_ups(crops, CLASSIC_WIDTH, CLASSIC_HEIGHT)[..., None] - np.float32(128)) / 64


def score_classic(arrays: Arrays, crops: Pixels) -> Floats:
    def scored(cells: Floats) -> Floats:
        cells = _pooled(_convolved(_convolved(cells, arrays, 0), arrays, 1))
        flat = _pooled(_convolved(cells, arrays, 2)).reshape(len(cells), -1)
        hidden = np.maximum(flat @ arrays["kernel3"] + arrays["bias3"], 0)
        scores: Floats = hidden @ arrays["kernel4"] + arrays["bias4"]
        return scores

    return np.vstack([scored(classic_input(part)) for part in _parts(crops)])


def cnn_input(crops: Pixels, window: Floats) -> Floats:
    """`window` bounds the pixels that the four cells in a crop's middle see."""
    top, bottom, left, right = window
    return np.stack([normalise(crop)[top:bottom, left:right, None] for crop in crops])


def score_cnn(arrays: Arrays, crops: Pixels) -> Floats:
    """As `Network.classify` answers, without working out the cells that it leaves unused."""

    def scored(cells: Floats) -> Floats:
        for layer, stride in enumerate(arrays["strides"]):
            cells = _convolved(cells, arrays, layer, stride)
        scores: Floats = np.einsum("nyxf,xfc->nc", cells, arrays["head"]) / 4 + arrays["offset"]
        return scores

    return np.vstack([scored(cnn_input(part, arrays["window"])) for part in _parts(crops)])


def _parts(crops: Pixels) -> list[Pixels]:
    return [crops[at : at + _AT_ONCE] for at in range(0, len(crops), _AT_ONCE)]


def _convolved(cells: Floats, arrays: Arrays, layer: int, stride: int = 1) -> Floats:
    kernel = arrays[f"kernel{layer}"]
    windows = sliding_window_view(cells, kernel.shape[:2], axis=(1, 2))[:, ::stride, ::stride]
    sums = np.tensordot(windows, kernel, axes=((4, 5, 3), (0, 1, 2)))
    active: Floats = np.maximum(sums + arrays[f"bias{layer}"], 0)
    return active


def _pooled(cells: Floats) -> Floats:
    rows, columns = (side // 2 * 2 for side in cells.shape[1:3])
    cells = np.maximum(cells[:, 0:rows:2], cells[:, 1:rows:2])
    pooled: Floats = np.maximum(cells[:, :, 0:columns:2], cells[:, :, 1:columns:2])
    return pooled
