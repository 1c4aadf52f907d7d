"""The character CNN in Keras, and its export to ONNX."""

from __future__ import annotations

import io

import keras
import numpy as np
import tensorflow as tf
import tf2onnx

from app.core.geometry import Floats
from app.core.networks.arrays import arrays_in
from app.core.networks.model import Model
from app.core.networks.network import CENTRE, FIRST_CLASS, Network, normalise
from app.training.last_layer import PHASES

# Filters, kernel, stride. A cell sees 29 pixels across and 37 down: little more than one
# character, so the network has little chance to guess a character from its neighbours.
_LAYERS = (
    (24, (5, 5), 2),
    (32, (3, 3), 1),
    (64, (3, 3), 2),
    (64, (3, 3), 1),
    (64, (3, 3), 1),
    (96, (3, 1), 1),
    (128, (1, 1), 1),
)


class ExportError(RuntimeError):
    pass


def build(classes: tuple[str, ...], start: Model | None, precision: str = "float32") -> keras.Model:
    """A network for `classes` that keeps all that `start` knows of them."""
    keras.config.set_dtype_policy(precision)
    pixels = features = keras.Input((None, None, 1), name="pixels")
    for filters, kernel, stride in _LAYERS:
        convolution = keras.layers.Conv2D(filters, kernel, stride, "same", use_bias=False)
        features = keras.layers.BatchNormalization(momentum=0.97)(convolution(features))
        features = keras.layers.ReLU()(features)
    channels = FIRST_CLASS + len(classes)
    # The same as a 1x1 convolution, round which ONNX Runtime would reorder the features twice.
    head = keras.layers.Dense(PHASES * channels)(features)
    network = keras.Model(pixels, [head, features])

    *trunk, kernel_now, bias_now = network.get_weights()
    weights, bias = kernel_now.reshape(-1, PHASES, channels) * 0.1, bias_now.reshape(PHASES, -1)
    bias[:, CENTRE] = -3
    if start is not None:
        *trunk, old_weights, old_bias = arrays_in(start.weights).values()
        kept = [name for name in classes if name in start.classes]
        new, old = (
            [*range(FIRST_CLASS), *(FIRST_CLASS + names.index(name) for name in kept)]
            for names in (classes, start.classes)
        )
        weights[..., new] = old_weights.reshape(len(weights), PHASES, -1)[..., old]
        bias[:, new] = old_bias.reshape(PHASES, -1)[:, old]
    network.set_weights([*trunk, weights.reshape(kernel_now.shape), bias.ravel()])
    return network


def answer(network: keras.Model, pixels: tf.Tensor, training: bool) -> list[tf.Tensor]:
    """The cells' channels, and the last hidden layer."""
    head, features = network(pixels, training=training)
    shape = tf.shape(head)
    return [tf.reshape(head, (shape[0], shape[1], -1, head.shape[-1] // PHASES)), features]


def export(network: keras.Model, classes: tuple[str, ...]) -> Model:
    """Raises ExportError unless ONNX Runtime answers as Keras does."""
    signature = [tf.TensorSpec((None, None, None, 1), tf.float32, name="pixels")]
    function = tf.function(lambda pixels: answer(network, pixels, False), input_signature=signature)
    graph, _ = tf2onnx.convert.from_function(function, signature, opset=17)
    archive = io.BytesIO()
    np.savez(archive, *network.get_weights())
    model = Model(classes, graph.SerializeToString(), archive.getvalue())

    probe = np.random.default_rng(0).integers(0, 256, (48, 80), dtype=np.uint8)
    wanted: Floats = function(normalise(probe)[None, ..., None])[0].numpy()[0]
    if not np.allclose(Network(model).scan(probe).raw, wanted, atol=2e-3, rtol=1e-3):
        raise ExportError("the exported model does not answer as the trained one does")
    return model
