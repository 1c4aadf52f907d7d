"""PP-OCR's recogniser, with its last layer cut down to the characters of an ID."""

from __future__ import annotations

import string
import unicodedata
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from app.core.geometry import Floats, Pixels
from app.core.id_format import ALPHABET
from app.core.networks import pretrained
from app.core.networks.arrays import arrays_in
from app.core.networks.network import open_session, softmax
from app.core.read.ctc import BLANK, COLUMN

if TYPE_CHECKING:
    from onnxruntime import InferenceSession

STRIP_HEIGHT = 48  # fixed by the pretrained recogniser
_FEATURES = 120  # that its last layer takes
STEP_WIDTH = 8  # pixels of the strip
GAP = len(ALPHABET) + 1  # the output for a space or a sign, after the blank and the characters
# It knows 18,000 characters, and takes some of ours for others that are drawn alike.
DRAWN_ALIKE = {"Ø": "0", "ø": "0", "∅": "0", "θ": "0", "Θ": "0", "〇": "0", "l": "1"}


@dataclass(frozen=True, eq=False)
class _Recogniser:
    session: InferenceSession  # it answers with the last layer's input
    weights: Floats  # (features + 1, kept outputs); the last row is the bias
    outputs: Floats  # (kept outputs, ours): 1 where the one counts for the other
    all_weights: Floats  # (features + 1, all of its outputs)
    signs: list[str]  # of those; the first is "", for the blank


class LineReader:
    """`layer` is what teaching has changed in the last layer. Safe to share between threads."""

    def __init__(self, layer: bytes | None = None, memory: pretrained.Memory | None = None) -> None:
        self.memory = memory
        # (features + 1, outputs), added to the logits.
        self.change: Floats = np.zeros((_FEATURES + 1, GAP + 1), np.float32)
        if layer is not None:
            self.change = arrays_in(layer)["change"]

    def read(self, strip: Pixels) -> Floats:
        """For each step of a strip, the chances of the blank, each character and a gap."""
        return softmax(self.logits(self.features(strip)))

    def read_untaught(self, strip: Pixels) -> Floats:
        """The chances of each of `all_signs`. Teaching leaves these alone."""
        return softmax(self.features(strip) @ _recogniser().all_weights)

    def logits(self, described: Floats) -> Floats:
        recogniser = _recogniser()
        chances = softmax(_times(described, recogniser.weights))
        pretrained_logits: Floats = np.log(_times(chances, recogniser.outputs) + 1e-12)
        return pretrained_logits + _times(described, self.change)

    def features(self, strip: Pixels) -> Floats:
        """What the last layer is given at each step, and a 1 for its bias."""
        described = pretrained.run(_recogniser().session, strip, self.memory)
        return np.column_stack([described, np.ones(len(described), np.float32)])


def _times(left: Floats, right: Floats) -> Floats:
    """Not `@`: for so small a product, waking BLAS's threads takes longer than the sums."""
    product: Floats = np.einsum("ij,jk->ik", left, right)
    return product


def all_signs() -> list[str]:
    return _recogniser().signs


def without_gaps(chances: Floats) -> Floats:
    """As `ctc` takes them. IDs are compared without their spaces and signs."""
    steps = chances[:, :GAP].astype(float)
    steps[:, BLANK] += chances[:, GAP]
    return steps


@pretrained.loaded_once
def _recogniser() -> _Recogniser:
    import onnx  # slow to import, and most profiles read without it

    model = onnx.load_from_string(pretrained.content(pretrained.RECOGNISER))
    graph = model.graph
    stored = {tensor.name: tensor for tensor in graph.initializer}
    cut = max(at for at, node in enumerate(graph.node) if node.op_type == "MatMul")
    described, kernel = graph.node[cut].input
    bias = next(name for node in graph.node[cut + 1 :] for name in node.input if name in stored)
    weights = np.vstack([onnx.numpy_helper.to_array(stored[name]) for name in (kernel, bias)])
    del graph.node[cut:], graph.output[:]
    graph.output.append(onnx.helper.make_tensor_value_info(described, onnx.TensorProto.FLOAT, None))
    for name in (kernel, bias):
        graph.initializer.remove(stored[name])
    listed = next(entry.value for entry in model.metadata_props if entry.key == "character")
    signs = ["", *listed.split("\n")[: weights.shape[1] - 2], " "]
    meant = [BLANK, *map(_output_for, signs[1:-1]), GAP]
    kept = {at: output for at, output in enumerate(meant) if output is not None}
    outputs = np.eye(GAP + 1, dtype=np.float32)[list(kept.values())]
    session = open_session(model.SerializeToString())
    return _Recogniser(session, weights[:, list(kept)], outputs, weights, signs)


def _output_for(character: str) -> int | None:
    usual = DRAWN_ALIKE.get(character) or unicodedata.normalize("NFKC", character)
    if len(usual) == 1 and usual in string.punctuation:
        return GAP
    return COLUMN.get(usual.upper()) if usual.isascii() else None
