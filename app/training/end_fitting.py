"""Trains the end network."""

from __future__ import annotations

import io
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import keras
import numpy as np
import tensorflow as tf

from app.core.geometry import Floats
from app.core.networks.line_ends import HEIGHT, LAYERS, WIDTH
from app.training.fitting import rates, restart

_BATCH_SIZE, _FRESH = 48, 12  # making an example costs more than learning from it
_REMEMBERED = 20_000

Example = tuple[Floats, bool]


class EndLearner:
    """One network, which can learn several times over from different weights."""

    def __init__(self, seed: int, precision: str = "float32") -> None:
        keras.utils.set_random_seed(seed)
        keras.config.set_dtype_policy(precision)
        layers = (
            keras.layers.Conv2D(*layer, activation="relu", kernel_initializer="he_normal")
            for layer in LAYERS
        )
        ends = keras.layers.Flatten(), keras.layers.Dense(1, dtype="float32")
        self.network = keras.Sequential([keras.Input((HEIGHT, WIDTH, 1)), *layers, *ends])
        self._optimizer = keras.optimizers.AdamW(weight_decay=0.05, global_clipnorm=2)
        self._optimizer.build(self.network.trainable_variables)
        self._step = tf.function(self._learn_from, autograph=False)
        self._rng = np.random.default_rng(seed)

    def learned(
        self,
        example: Callable[[], Example],
        steps: int,
        rate: float,
        on_step: Callable[[float], None],
    ) -> bytes:
        """As `EndNetwork` takes it. `on_step` is given each step's loss."""
        restart(self._optimizer)
        schedule, recent = rates(steps, rate), deque[Example](maxlen=_REMEMBERED)

        def batch() -> tuple[Floats, Floats]:
            fresh = [example() for _ in range(_FRESH if recent else _BATCH_SIZE)]
            recent.extend(fresh)
            again = self._rng.integers(len(recent), size=_BATCH_SIZE - len(fresh))
            seen, more = zip(*fresh, *(recent[at] for at in again), strict=True)
            return np.stack(seen)[..., None], np.array(more, np.float32)

        with ThreadPoolExecutor(1) as maker:
            upcoming = maker.submit(batch)
            for step in range(steps):
                now, upcoming = upcoming.result(), maker.submit(batch)
                self._optimizer.learning_rate = schedule(step)
                on_step(float(self._step(*now)))
        archive = io.BytesIO()
        np.savez(archive, *self.network.get_weights())
        return archive.getvalue()

    def _learn_from(self, seen: tf.Tensor, more: tf.Tensor) -> tf.Tensor:
        with tf.GradientTape() as tape:
            odds = self.network(seen)[:, 0]
            loss = tf.reduce_mean(tf.nn.sigmoid_cross_entropy_with_logits(more, odds))
        self._optimizer.apply(tape.gradient(loss, self.network.trainable_variables))
        return loss
