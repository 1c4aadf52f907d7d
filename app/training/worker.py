"""The full training of a CNN, as its child process runs it."""

from __future__ import annotations

import platform
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from math import ceil
from typing import TypeVar

import cv2
import keras
import numpy as np
import onnxruntime
import tensorflow as tf
import tf2onnx

from app.common.tasks import Task
from app.core.id_format import plain
from app.core.judge.confidence import length_doubts
from app.core.networks.line_ends import EndNetwork
from app.core.networks.model import Model
from app.core.networks.network import Network
from app.core.sheets import Sheet
from app.simulation.looks import LOOKS, SCRAWLED_LOOKS
from app.simulation.tiles import Tile
from app.training.augmenting import site_tiles
from app.training.difficulty import difficulties
from app.training.end_examples import end_example, ends_on, rendered_ends
from app.training.end_fitting import EndLearner
from app.training.fitting import BATCH_SIZE, Learner
from app.training.launcher import StepResult, Trained, TrainingRun
from app.training.spoiling import with_one_illegible

_FEWEST_STEPS, _MOST_STEPS = 900, 2400
# These keep a training on a few dozen pieces within two minutes.
_STEPS_WITH_TWINS, _SMALL_BATCH = 600, 8
_END_STEPS, _END_RATE = ((40, 800), (400, 2500)), 5e-4  # for so many pieces, so many steps
_SPOILED = 0.15  # of the plant's own tiles

_Learned = TypeVar("_Learned")


def train(run: TrainingRun, task: Task) -> Trained:
    crops = sum(len(sheet.marks) for sheet in run.sheets())
    rounds = len(run.parts)
    usual = int(np.clip(30 * np.sqrt(crops), _FEWEST_STEPS, _MOST_STEPS))
    few = rounds > 1 and usual == _FEWEST_STEPS
    steps = ceil((run.steps or (_STEPS_WITH_TWINS if few else usual)) / rounds)
    report = _reporter(task, steps * rounds)
    # A few pieces must not undo what the model knows of the classes that they lack.
    rate = float(np.interp(np.log10(crops), (2.5, 3.7), (1.3e-3, 2.5e-3)))
    learner, rng = Learner(run.classes, run.start, run.seed), np.random.default_rng(run.seed)

    def learned(without: int | None) -> Model:
        tiles = _mixed_tiles(run, run.sheets(without), rng)
        learner.learn(tiles, steps, rate, report, _SMALL_BATCH if few else BATCH_SIZE)
        return replace(learner.model(tiles), look=run.start.look)

    models = _with_twins(learner.network, learned, rounds)
    if run.line_ends:
        taught = zip(models, _line_ends(run, task), strict=True)
        models = [
            replace(model, line_ends=ends, length_doubts=doubts) for model, (ends, doubts) in taught
        ]
    libraries = {
        lib.__name__: lib.__version__ for lib in (tf, keras, tf2onnx, onnxruntime, np, cv2)
    }
    return Trained(models, steps * rounds, {"python": platform.python_version(), **libraries})


def _with_twins(
    network: keras.Model, learned: Callable[[int | None], _Learned], rounds: int
) -> list[_Learned]:
    """The last goes on from the mean of its twins' weights, so their steps are not lost."""
    start, twins, weights = network.get_weights(), [], []
    for without in range(rounds - 1):
        network.set_weights(start)
        twins.append(learned(without))
        weights.append(network.get_weights())
    network.set_weights([np.mean(layer, axis=0) for layer in zip(*weights, strict=True)] or start)
    return [*twins, learned(None)]


def _line_ends(run: TrainingRun, task: Task) -> list[tuple[bytes, dict[str, float]]]:
    """Each model's end network and length doubts. Renders keep few pieces from being memorised."""
    learner, rng = EndLearner(run.seed), np.random.default_rng(run.seed)
    learner.network.set_weights(EndNetwork().weights)
    pieces, rounds, done = len(run.sheets()), len(run.parts), count(1)
    steps = ceil((run.steps or np.interp(pieces, *_END_STEPS)) / rounds)
    renders = [end for _ in range(min(steps * rounds, 500)) for end in rendered_ends(rng)]

    def learned(without: int | None) -> tuple[bytes, dict[str, float]]:
        sheets = run.sheets(without)
        own, share = ends_on(sheets), np.interp(pieces, (0, 20, 500), (0, 0.6, 0.85))
        weights = learner.learned(
            lambda: end_example(own if own and rng.random() < share else renders or own, rng),
            steps,
            _END_RATE,
            lambda _loss: task.report(next(done), steps * rounds),
        )
        return weights, length_doubts([plain(sheet.text) for sheet in sheets if sheet.text])

    return _with_twins(learner.network, learned, rounds)


def _reporter(task: Task, steps: int) -> Callable[[float, float], None]:
    recent: list[tuple[float, float]] = []
    step, started = 0, time.monotonic()

    def report(loss: float, accuracy: float) -> None:
        nonlocal step, started
        step += 1
        if step == 1:
            # The first step includes building the graph, which says nothing of the rest.
            started = time.monotonic()
        recent.append((loss, accuracy))
        if step % max(1, steps // 100) == 0 or step == steps:
            loss, accuracy = np.mean(recent, axis=0)
            recent.clear()
            left = (time.monotonic() - started) / max(1, step - 1) * (steps - step)
            task.report(step, steps, StepResult(float(loss), float(accuracy), left))

    return report


def _mixed_tiles(run: TrainingRun, sheets: list[Sheet], rng: np.random.Generator) -> Iterator[Tile]:
    """Renders keep rare classes alive, and the fewer the crops, the more of them are needed."""
    crops = sum(len(sheet.marks) for sheet in sheets)
    to_learn = difficulties(Network(run.start), sheets)
    own = site_tiles(sheets, to_learn, rng, scrawls=run.start.look in SCRAWLED_LOOKS)
    own_share = float(np.interp(np.log10(crops + 1), (0, 1, 2, 3.7), (0, 0.15, 0.6, 0.8)))
    while True:
        if rng.random() >= own_share:
            yield LOOKS[run.start.look](rng, run.classes)
        else:
            yield with_one_illegible(next(own), rng) if rng.random() < _SPOILED else next(own)
