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
_FRESH_PER_BATCH = 6
_REMEMBERED = 3000
_TYPICAL_TILES = 96


def fit(
    classes: tuple[str, ...],
    start: Model | None,
    tiles: Iterator[Tile],
    *,
    steps: int,
    rate: float,
    seed: int,
    on_step: Callable[[int, float, float], None],
    precision: str = "float32",
) -> Model:
    """Calls `on_step` with the step's number, its loss and its share of right characters."""
    keras.utils.set_random_seed(seed)
    network = cnn.build(classes, start, precision)
    warm_up = max(1, steps // 25)
    schedule = keras.optimizers.schedules.CosineDecay(
        rate / 20, max(1, steps - warm_up), 0.01, warmup_target=rate, warmup_steps=warm_up
    )
    optimizer = keras.optimizers.AdamW(schedule, weight_decay=0.02, beta_2=0.99)
    optimizer.build(network.trainable_variables)

    def learn(batch: TrainingExample) -> tuple[tf.Tensor, tf.Tensor]:
        with tf.GradientTape() as tape:
            cells = cnn.answer(network, batch.pixels, True)[0]
            loss, accuracy = _judge(tf.cast(cells, tf.float32), batch)
        optimizer.apply(tape.gradient(loss, network.trainable_variables))
        return loss, accuracy

    compiled = tf.function(learn, autograph=False)
    batches = _batches(tiles, classes, np.random.default_rng(seed))
    with ThreadPoolExecutor(1) as renderer:
        upcoming = renderer.submit(next, batches)
        for step in range(1, steps + 1):
            batch, upcoming = upcoming.result(), renderer.submit(next, batches)
            loss, accuracy = compiled(batch)
            on_step(step, float(loss), float(accuracy))
    exact = cnn.build(classes, None)
    exact.set_weights(network.get_weights())
    typical = [example_of(next(tiles), classes).pixels for _ in range(_TYPICAL_TILES)]
    return quantised(cnn.export(exact, classes), np.stack(typical))


def _batches(
    tiles: Iterator[Tile], classes: tuple[str, ...], rng: np.random.Generator
) -> Iterator[TrainingExample]:
    recent = deque((example_of(next(tiles), classes) for _ in range(BATCH_SIZE)), _REMEMBERED)
    while True:
        fresh = [example_of(next(tiles), classes) for _ in range(_FRESH_PER_BATCH)]
        again = [recent[at] for at in rng.integers(len(recent), size=BATCH_SIZE - len(fresh))]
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
