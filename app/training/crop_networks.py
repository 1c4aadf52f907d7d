"""Fits `cnn` and `classic-cnn` on single crops. Their weights come back as plain arrays."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

import keras
import numpy as np
import tensorflow as tf

from app.common.tasks import Task
from app.core.geometry import Floats
from app.core.methods.classifiers.crop_set import Arrays, CropSet
from app.core.methods.classifiers.networks import (
    CLASSIC_HEIGHT,
    CLASSIC_WIDTH,
    classic_input,
    cnn_input,
)
from app.core.networks.model import Model
from app.core.networks.network import FIRST_CLASS
from app.core.sheets import CROP_SIZE
from app.training import cnn
from app.training.varying import varied

_BATCH = 32
_CNN_EPOCHS, _CNN_FEWEST_STEPS, _CNN_MOST_STEPS, _CNN_RATE = 15, 60, 600, 3e-3
_CLASSIC_EPOCHS, _CLASSIC_BATCH, _CLASSIC_RATE = 20, 16, 0.01


def warm_up(_task: Task) -> None:
    """Calling it makes a child process import TensorFlow."""


def fit_cnn(crop_set: CropSet, start: Model, task: Task) -> Arrays:
    """The character CNN, trained further from `start` on the middle cells alone."""
    learner, rng = _cnn_learner(len(crop_set.classes)), np.random.default_rng(0)
    learner.restart(cnn.build(crop_set.classes, start).get_weights())
    steps = int(np.clip(_CNN_EPOCHS * len(crop_set) / _BATCH, _CNN_FEWEST_STEPS, _CNN_MOST_STEPS))
    order = np.concatenate(
        [rng.permutation(len(crop_set)) for _ in range(steps * _BATCH // len(crop_set) + 1)]
    )
    for step in range(steps):
        share, batch = (step + 1) / steps, order[step * _BATCH :][:_BATCH]
        crops = np.stack([varied(crop, rng) for crop in crop_set.crops[batch]])
        rate = _CNN_RATE * min(share / 0.08, (1 + np.cos(np.pi * share)) / 2)
        learner.learn(cnn_input(crops, learner.window), crop_set.targets[batch], np.float32(rate))
        task.report(round(100 * share), 100)
    return learner.arrays()


def fit_classic(crop_set: CropSet, task: Task) -> Arrays:
    network, first_weights, learn = _classic_learner(len(crop_set.classes))
    for variable, value in zip(network.variables, first_weights, strict=True):
        variable.assign(value)
    pixels, rng = classic_input(crop_set.crops), np.random.default_rng(0)
    for epoch in range(1, _CLASSIC_EPOCHS + 1):
        order = rng.permutation(len(crop_set))
        batches = np.resize(order, (-(-len(order) // _CLASSIC_BATCH), _CLASSIC_BATCH))
        learn(pixels[batches], crop_set.targets[batches])
        task.report(epoch, _CLASSIC_EPOCHS)
    return {
        f"{'bias' if at % 2 else 'kernel'}{at // 2}": weights
        for at, weights in enumerate(network.get_weights())
    }


class CnnLearner:
    """Runs the layers without padding on just the pixels that matter, for a fifth of the work."""

    def __init__(self, classes: int) -> None:
        self._network = cnn.build(("",) * classes, None)
        layers = self._network.layers
        convolutions = [layer for layer in layers if isinstance(layer, keras.layers.Conv2D)]
        self._head = layers[-1]
        norms = [layer for layer in layers if isinstance(layer, keras.layers.BatchNormalization)]
        self._layers = list(zip(convolutions, norms, strict=True))
        self.window = np.array(
            [*_receptive_field(convolutions, 0), *_receptive_field(convolutions, 1)]
        )
        self._optimizer = keras.optimizers.AdamW(weight_decay=0.05, beta_2=0.99)
        self._optimizer.build(self._network.trainable_variables)
        self._untouched = [variable.numpy() for variable in self._optimizer.variables]
        self.learn = tf.function(self._learn, autograph=False)

    def restart(self, weights: list[Floats]) -> None:
        self._network.set_weights(weights)
        self._optimizer.set_weights(self._untouched)

    def arrays(self) -> Arrays:
        head, offset = (variable.numpy() for variable in self._head_for_classes())
        strides = np.array([convolution.strides[0] for convolution, _ in self._layers])
        arrays = {"window": self.window, "strides": strides, "head": head, "offset": offset}
        for at, (convolution, norm) in enumerate(self._layers):
            gamma, beta, mean, variance = norm.get_weights()
            scale = gamma / np.sqrt(variance + norm.epsilon)
            arrays[f"kernel{at}"] = convolution.get_weights()[0] * scale
            arrays[f"bias{at}"] = beta - mean * scale
        return arrays

    def _learn(self, cells: tf.Tensor, targets: tf.Tensor, rate: tf.Tensor) -> None:
        with tf.GradientTape() as tape:
            for convolution, norm in self._layers:
                cells = tf.nn.conv2d(cells, convolution.kernel, convolution.strides, "VALID")
                cells = tf.nn.relu(norm(cells, training=True))
            head, offset = self._head_for_classes()
            scores = tf.einsum("nxf,xfc->nc", tf.reduce_sum(cells, axis=1), head) / 4 + offset
            loss = _cross_entropy(targets, scores)
        self._optimizer.learning_rate = rate
        self._optimizer.apply(tape.gradient(loss, self._network.trainable_variables))

    def _head_for_classes(self) -> tuple[tf.Tensor, tf.Tensor]:
        """The middle lies between the right half of one step and the left half of the next."""
        kernel = tf.reshape(self._head.kernel, (self._head.kernel.shape[0], 2, -1))
        offset = tf.reduce_mean(tf.reshape(self._head.bias, (2, -1)), axis=0)
        return tf.stack([kernel[:, 1], kernel[:, 0]])[..., FIRST_CLASS:], offset[FIRST_CLASS:]


# Building a graph takes as long as a small fit, so each is used again for the next fold.
_cnn_learner = cache(CnnLearner)


@cache
def _classic_learner(classes: int) -> tuple[keras.Model, list[Floats], Callable[..., None]]:
    keras.utils.set_random_seed(0)
    layers = keras.layers
    network = keras.Sequential(
        [
            keras.Input((CLASSIC_HEIGHT, CLASSIC_WIDTH, 1)),
            layers.Conv2D(16, 3, activation="relu"),
            layers.Dropout(0.2),
            layers.Conv2D(16, 3, activation="relu"),
            layers.MaxPooling2D(2),
            layers.Conv2D(32, 3, activation="relu"),
            layers.MaxPooling2D(2),
            layers.Flatten(),
            layers.Dropout(0.2),
            layers.Dense(512, activation="relu"),
            layers.Dropout(0.2),
            layers.Dense(classes),
        ]
    )

    def learn(pixels: tf.Tensor, targets: tf.Tensor) -> None:
        def step(at: tf.Tensor) -> list[tf.Tensor]:
            with tf.GradientTape() as tape:
                loss = _cross_entropy(targets[at], network(pixels[at], training=True))
            variables = network.trainable_variables
            for variable, slope in zip(variables, tape.gradient(loss, variables), strict=True):
                variable.assign_sub(_CLASSIC_RATE * slope)
            return [at + 1]

        tf.while_loop(lambda at: at < tf.shape(pixels)[0], step, [0], parallel_iterations=1)

    signature = [
        tf.TensorSpec((None, _CLASSIC_BATCH, CLASSIC_HEIGHT, CLASSIC_WIDTH, 1)),
        tf.TensorSpec((None, _CLASSIC_BATCH), tf.int32),
    ]
    first_weights = [variable.numpy() for variable in network.variables]
    return network, first_weights, tf.function(learn, signature, autograph=False)


def _cross_entropy(targets: tf.Tensor, scores: tf.Tensor) -> tf.Tensor:
    return tf.reduce_mean(tf.nn.sparse_softmax_cross_entropy_with_logits(targets, scores))


def _receptive_field(convolutions: list[keras.layers.Conv2D], axis: int) -> tuple[int, int]:
    """The pixels of a crop, along one axis, on which the two middle steps depend."""
    steps = CROP_SIZE // int(np.prod([layer.strides[axis] for layer in convolutions]))
    first, last = steps // 2 - 1, steps // 2
    for convolution in reversed(convolutions):
        size, stride = convolution.kernel_size[axis], convolution.strides[axis]
        padding = (size - stride) // 2
        first, last = first * stride - padding, last * stride - padding + size - 1
    return first, last + 1
