"""The full training of a CNN, as its child process runs it."""

from __future__ import annotations

import platform
import time
from collections.abc import Callable, Iterator
from dataclasses import replace
from math import ceil

import cv2
import keras
import numpy as np
import onnxruntime
import tensorflow as tf
import tf2onnx

from app.common.tasks import Task
from app.core.geometry import Floats
from app.core.networks.model import Model
from app.core.networks.network import Network
from app.core.sheets import Sheet
from app.simulation.looks import LOOKS, SCRAWLED_LOOKS
from app.simulation.tiles import Tile
from app.training.augmenting import site_tiles
from app.training.difficulty import difficulties
from app.training.fitting import BATCH_SIZE, Learner
from app.training.launcher import StepResult, Trained, TrainingRun

_FEWEST_STEPS, _MOST_STEPS = 900, 2400
# These keep a training on a few dozen pieces within two minutes.
_STEPS_WITH_TWINS, _SMALL_BATCH = 600, 8


def train(run: TrainingRun, task: Task) -> Trained:
    """The model goes on from the mean of its twins' weights, so their steps are not lost."""
    crops = sum(len(sheet.marks) for sheet in run.sheets())
    rounds = len(run.parts)
    usual = int(np.clip(30 * np.sqrt(crops), _FEWEST_STEPS, _MOST_STEPS))
    few = rounds > 1 and usual == _FEWEST_STEPS
    steps = ceil((run.steps or (_STEPS_WITH_TWINS if few else usual)) / rounds)
    report = _reporter(task, steps * rounds)
    # A few pieces must not undo what the model knows of the classes that they lack.
    rate = float(np.interp(np.log10(crops), (2.5, 3.7), (1.3e-3, 2.5e-3)))
    learner, rng = Learner(run.classes, run.start, run.seed), np.random.default_rng(run.seed)

    def learned(weights: list[Floats], without: int | None) -> Model:
        tiles = _mixed_tiles(run, run.sheets(without), rng)
        learner.network.set_weights(weights)
        learner.learn(tiles, steps, rate, report, _SMALL_BATCH if few else BATCH_SIZE)
        return replace(learner.model(tiles), look=run.start.look)

    start, models, ends = learner.network.get_weights(), [], []
    for without in range(rounds - 1):
        models.append(learned(start, without))
        ends.append(learner.network.get_weights())
    mean = [np.mean(layer, axis=0) for layer in zip(*ends, strict=True)]
    models.append(learned(mean or start, None))
    libraries = {
        lib.__name__: lib.__version__ for lib in (tf, keras, tf2onnx, onnxruntime, np, cv2)
    }
    return Trained(models, steps * rounds, {"python": platform.python_version(), **libraries})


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
        yield next(own) if rng.random() < own_share else LOOKS[run.start.look](rng, run.classes)
