"""Makes an exported CNN reckon in 8-bit integers, which takes under half the time."""

from __future__ import annotations

import logging
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import onnx
from onnxruntime.quantization import CalibrationDataReader, QuantType, quantize_static

from app.core.geometry import Floats
from app.core.networks.model import Model
from app.core.networks.network import open_session, silenced_runtime

# The mean change of a logit. About 0.1 is usual; a second training changes far more.
_TOLERANCE = 0.25


def quantised(model: Model, pictures: Floats) -> Model:
    """`pictures` are normalised, and typical. A model that would change too much stays as it is."""
    silenced_runtime()  # calibration opens sessions of its own
    graph = onnx.load_from_string(model.onnx)
    convolutions = [node.name for node in graph.graph.node if node.op_type == "Conv"]
    with tempfile.TemporaryDirectory(prefix="millmark-training-") as folder:
        exact, coarse = Path(folder, "exact.onnx"), Path(folder, "coarse.onnx")
        exact.write_bytes(model.onnx)
        logging.disable(logging.WARNING)  # it advises a step that does nothing for this graph
        try:
            quantize_static(
                exact,
                coarse,
                _CalibrationSamples(pictures),
                op_types_to_quantize=["Conv", "Relu"],
                nodes_to_exclude=convolutions[:1],  # it is quicker as it is
                per_channel=True,
                activation_type=QuantType.QUInt8,
                weight_type=QuantType.QInt8,
                reduce_range=True,  # full weights overflow on processors without VNNI
            )
        finally:
            logging.disable(logging.NOTSET)
        quick = replace(model, onnx=coarse.read_bytes())
    before, after = (
        np.asarray(open_session(version.onnx).run(None, {"pixels": pictures})[0])
        for version in (model, quick)
    )
    return quick if abs(after - before).mean() < _TOLERANCE else model


class _CalibrationSamples(CalibrationDataReader):  # type: ignore[misc]  # onnxruntime has no types
    def __init__(self, pictures: Floats) -> None:
        self._batches: Iterator[dict[str, Floats]] = iter([{"pixels": pictures}])

    def get_next(self) -> dict[str, Floats] | None:
        return next(self._batches, None)
