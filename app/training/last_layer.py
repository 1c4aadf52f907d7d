"""The CNN's last layer, taken out of a model and put back without TensorFlow."""

from __future__ import annotations

import io
from dataclasses import replace

import numpy as np
import onnx
from onnx import helper, numpy_helper

from app.core.geometry import Floats
from app.core.networks.arrays import arrays_in
from app.core.networks.model import Model
from app.core.networks.network import CELL_HEIGHT, CELL_WIDTH, FIRST_CLASS
from app.core.results import NOISE

# The layers step 4 pixels each way; the last one answers for two cells side by side.
PHASES = CELL_HEIGHT // CELL_WIDTH
# A class that has not been taught is this much less likely than noise, as a logit.
_UNTAUGHT = -4


def layer_of(model: Model, classes: tuple[str, ...]) -> Floats:
    """(features + 1, phases, channels), the bias last.

    The model knows every character outside its classes as noise, so a new class starts from that.
    """
    *_, weights, bias = _arrays(model)
    layer = np.vstack([weights.reshape(-1, len(bias)), bias])
    known = [model.classes.index(name if name in model.classes else NOISE) for name in classes]
    channels = [*range(FIRST_CLASS), *(FIRST_CLASS + place for place in known)]
    chosen: Floats = layer.reshape(len(layer), PHASES, -1)[..., channels]
    chosen[-1, :, FIRST_CLASS:] += [0 if name in model.classes else _UNTAUGHT for name in classes]
    return chosen


def with_layer(model: Model, classes: tuple[str, ...], layer: Floats) -> Model:
    """Both for reading and for training further."""
    flat = layer.reshape(len(layer), -1).astype(np.float32)
    weights, bias = flat[:-1], flat[-1]
    archive = io.BytesIO()
    np.savez(archive, *_arrays(model)[:-2], weights, bias)
    graph = _graph_with(model.onnx, weights, bias)
    return replace(model, classes=classes, onnx=graph, weights=archive.getvalue())


def _arrays(model: Model) -> list[Floats]:
    return list(arrays_in(model.weights).values())


def _graph_with(packed: bytes, weights: Floats, bias: Floats) -> bytes:
    """Releases have exported this layer in several forms, so all of it is cut off and made anew."""
    whole = onnx.load_from_string(packed)
    graph = whole.graph
    cells, features = (output.name for output in graph.output)
    needed = {features}
    for at in reversed(range(len(graph.node))):
        if needed.intersection(graph.node[at].output):
            needed.update(graph.node[at].input)
        else:
            del graph.node[at]
    for listed in (graph.initializer, graph.value_info):
        for at in reversed(range(len(listed))):
            if listed[at].name not in needed:
                del listed[at]
    channels = len(bias) // PHASES
    constants = {
        "weights": weights,
        "bias": bias,
        "shape": np.array([0, 0, -1, channels], np.int64),
    }
    graph.initializer.extend(
        numpy_helper.from_array(value, f"last/{name}") for name, value in constants.items()
    )
    graph.node.extend(
        [
            helper.make_node("MatMul", [features, "last/weights"], ["last/product"]),
            helper.make_node("Add", ["last/product", "last/bias"], ["last/sum"]),
            helper.make_node("Reshape", ["last/sum", "last/shape"], [cells]),
        ]
    )
    graph.output[0].type.tensor_type.shape.dim[-1].dim_value = channels
    return bytes(whole.SerializeToString())
