"""The training loop."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor

import keras
import numpy as np
import tensorflow as tf

from app.core.networks.model import Model
from app.core.networks.network import CENTRE, FIRST_CLASS, HEIGHT, INK, WIDTH
from app.simulation.tiles import Tile
from app.training import cnn
from app.training.quantising import quantised
from app.training.targets import TrainingExample, example_of

BATCH_SIZE = 16
# Making a tile costs half as much as learning from it, so each is shown about three times.
_FRESH_SHARE = 0.375
_REMEMBERED = 3000
_TYPICAL_TILES = 48


class Learner:
    """One network, which can learn several times over from different weights."""

    def __init__(
        self, classes: tuple[str, ...], start: Model | None, seed: int, precision: str = "float32"
    ) -> None:
        keras.utils.set_random_seed(seed)
        self._classes, self._rng = classes, np.random.default_rng(seed)
        self.network = cnn.build(classes, start, precision)
        self._optimizer = keras.optimizers.AdamW(weight_decay=0.02, beta_2=0.99)
        self._optimizer.build(self.network.trainable_variables)
        self._step = tf.function(self._learn_from, autograph=False)

    def learn(
        self,
        tiles: Iterator[Tile],
        steps: int,
        rate: float,
        on_step: Callable[[float, float], None],
        batch_size: int = BATCH_SIZE,
    ) -> None:
        """Calls `on_step` with each step's loss and its share of right characters."""
        restart(self._optimizer)
        schedule = rates(steps, rate)
        batches = _batches(tiles, self._classes, batch_size, self._rng)
        with ThreadPoolExecutor(1) as renderer:
            upcoming = renderer.submit(next, batches)
            for step in range(steps):
                batch, upcoming = upcoming.result(), renderer.submit(next, batches)
                self._optimizer.learning_rate = schedule(step)
                on_step(*map(float, self._step(batch)))

    def model(self, tiles: Iterator[Tile]) -> Model:
        """As it is now. The tiles show what it will typically see."""
        exact = cnn.build(self._classes, None)
        exact.set_weights(self.network.get_weights())
        typical = [example_of(next(tiles), self._classes).pixels for _ in range(_TYPICAL_TILES)]
        return quantised(cnn.export(exact, self._classes), np.stack(typical))

    def _learn_from(self, batch: TrainingExample) -> tuple[tf.Tensor, tf.Tensor]:
        with tf.GradientTape() as tape:
            cells = cnn.answer(self.network, batch.pixels, True)[0]
            loss, accuracy = _judge(tf.cast(cells, tf.float32), batch)
        self._optimizer.apply(tape.gradient(loss, self.network.trainable_variables))
        return loss, accuracy


def restart(optimizer: keras.Optimizer) -> None:
    for variable in optimizer.variables:
        variable.assign(np.zeros(variable.shape, variable.dtype))


def rates(steps: int, highest: float) -> Callable[[int], tf.Tensor]:
    """For each step: a short rise, and a long fall."""
    warm_up = max(1, steps // 25, min(steps // 10, 15))
    schedule: Callable[[int], tf.Tensor] = keras.optimizers.schedules.CosineDecay(
        highest / 20, max(1, steps - warm_up), 0.01, warmup_target=highest, warmup_steps=warm_up
    )
    return schedule


def _batches(
    tiles: Iterator[Tile], classes: tuple[str, ...], size: int, rng: np.random.Generator
) -> Iterator[TrainingExample]:
    recent = deque((example_of(next(tiles), classes) for _ in range(size)), _REMEMBERED)
    while True:
        fresh = [example_of(next(tiles), classes) for _ in range(round(_FRESH_SHARE * size))]
        again = [recent[at] for at in rng.integers(len(recent), size=size - len(fresh))]
        recent.extend(fresh)
        yield TrainingExample(*map(np.stack, zip(*fresh, *again, strict=True)))


def _judge(cells: tf.Tensor, wanted: TrainingExample) -> tuple[tf.Tensor, tf.Tensor]:
    surprise = tf.nn.sigmoid_cross_entropy_with_logits
    logits = cells[..., FIRST_CLASS:]
    label = tf.nn.sparse_softmax_cross_entropy_with_logits(wanted.label, logits)
    size = tf.reduce_sum(tf.abs(cells[..., WIDTH : HEIGHT + 1] - wanted.size), axis=-1)
    per_cell = (
        label * wanted.label_weight
        + surprise(wanted.centre, cells[..., CENTRE]) * wanted.known * 0.7
        + surprise(wanted.ink, cells[..., INK]) * wanted.known * 0.1
        + size * wanted.centre * 0.5
    )
    characters = tf.reduce_sum(wanted.centre) + 1
    right = tf.cast(tf.argmax(logits, -1, output_type=tf.int32) == wanted.label, tf.float32)
    return tf.reduce_sum(per_cell) / characters, tf.reduce_sum(right * wanted.centre) / characters
