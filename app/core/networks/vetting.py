"""Checks that a model from elsewhere is sound, and holds nothing but data."""

from __future__ import annotations

import io
import math
import zipfile
from dataclasses import astuple

import numpy as np

from app.common.messages import UserError
from app.core.geometry import Box
from app.core.id_format import ALPHABET
from app.core.networks.arrays import arrays_in
from app.core.networks.model import Model, unpack
from app.core.networks.network import FIRST_CLASS, Network
from app.core.results import NOISE
from app.core.sheets import CROP_SIZE

LARGEST_UNPACKED = 200_000_000  # bytes; a model has about one million
# Plain arithmetic on arrays: nothing here loops, branches or opens a file.
_OPERATIONS = {
    *("Add", "Cast", "Concat", "Conv", "DequantizeLinear", "Gather", "Identity", "MatMul"),
    *("MaxPool", "Mul", "Pad", "QuantizeLinear", "ReduceProd", "Relu", "Reshape", "Shape"),
    *("Slice", "Squeeze", "Transpose", "Unsqueeze"),
}


class UnsoundModelError(UserError):
    pass


def check_size(archive: zipfile.ZipFile) -> None:
    """By the sizes that it declares, beyond which nothing is unpacked."""
    if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
        most = LARGEST_UNPACKED // 1_000_000
        raise UnsoundModelError("it unpacks to more than {most} MB", most=most)


def vetted(packed: bytes) -> Model:
    """Raises UnsoundModelError."""
    try:
        check_size(zipfile.ZipFile(io.BytesIO(packed)))
        model = unpack(packed)
        _check_graph(model.onnx)
        _check_numbers(model)
        network, blank = Network(model), np.zeros((CROP_SIZE, CROP_SIZE), np.uint8)
        answer = network.classify([blank])
        network.ends.more_after(blank, [Box(0, 0, *blank.shape)])  # other layers would raise
        known = set(model.classes[:-1]) <= set(ALPHABET) and model.classes[-1] == NOISE
        if not (
            known
            and answer.shape == (1, FIRST_CLASS + len(model.classes))
            and np.isfinite(answer).all()
        ):
            raise UnsoundModelError("the model's network does not fit its classes")
    except UnsoundModelError:
        raise
    except Exception as error:  # a dozen libraries read its parts, each with errors of its own
        raise UnsoundModelError("the model is damaged: {cause}", cause=str(error)[:200]) from error
    return model


def _check_graph(content: bytes) -> None:
    import onnx  # slow to import

    network = onnx.load_model_from_string(content)
    graph = network.graph
    foreign = [
        node.op_type for node in graph.node if node.domain or node.op_type not in _OPERATIONS
    ]
    outside = any(tensor.external_data for tensor in graph.initializer) or graph.sparse_initializer
    if foreign or outside or network.functions:
        raise UnsoundModelError("the model's network holds more than weights and plain arithmetic")


def _check_numbers(model: Model) -> None:
    """A number that is none compares as false, and so could slip under a floor."""
    archives = model.weights, model.line_layer, model.line_ends, *dict(model.classifiers).values()
    for content in filter(None, archives):
        check_size(zipfile.ZipFile(io.BytesIO(content)))
        if not all(
            array.dtype.kind != "f" or np.isfinite(array).all()
            for array in arrays_in(content).values()
        ):
            raise UnsoundModelError("the model's weights are not all numbers")
    numbers = [*astuple(model.floors)] if model.floors else []
    numbers += [
        weight for part in (astuple(model.rule) if model.rule else ()) for weight in part.values()
    ]
    numbers += model.length_doubts.values()
    if scene := model.scene:
        numbers += [*scene.place, *scene.heights, *scene.turns, *scene.pieces]
    if not all(map(math.isfinite, numbers)):
        raise UnsoundModelError("the model's weights are not all numbers")
