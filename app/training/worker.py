"""The full training of a CNN, as its child process runs it."""

from __future__ import annotations

import platform
import time
from collections.abc import Iterator
from dataclasses import replace

import cv2
import keras
import numpy as np
import onnxruntime
import tensorflow as tf
import tf2onnx

from app.common.tasks import Task
from app.core.networks.network import Network
from app.simulation.looks import LOOKS
from app.simulation.tiles import Tile
from app.training.augmenting import site_tiles
from app.training.difficulty import difficulties
from app.training.fitting import fit
from app.training.launcher import StepResult, Trained, TrainingRun

_FEWEST_STEPS, _MOST_STEPS = 900, 2400


def train(run: TrainingRun, task: Task) -> Trained:
    crops = sum(len(sheet.marks) for sheet in run.sheets)
    steps = run.steps or int(np.clip(30 * np.sqrt(crops), _FEWEST_STEPS, _MOST_STEPS))
    recent: list[tuple[float, float]] = []
    started = time.monotonic()

    def report(step: int, loss: float, accuracy: float) -> None:
        nonlocal started
        if step == 1:
            # The first step includes building the graph, which says nothing of the rest.
            started = time.monotonic()
        recent.append((loss, accuracy))
        if step % max(1, steps // 100) == 0 or step == steps:
            loss, accuracy = np.mean(recent, axis=0)
            recent.clear()
            left = (time.monotonic() - started) / max(1, step - 1) * (steps - step)
            task.report(step, steps, StepResult(float(loss), float(accuracy), left))

    # A few pieces must not undo what the model knows of the classes that they lack.
    rate = float(np.interp(np.log10(crops), (2.5, 3.7), (1.3e-3, 2.5e-3)))
    tiles = _mixed_tiles(run, crops)
    model = fit(
        run.classes, run.start, tiles, steps=steps, rate=rate, seed=run.seed, on_step=report
    )
    libraries = {
        lib.__name__: lib.__version__ for lib in (tf, keras, tf2onnx, onnxruntime, np, cv2)
    }
    versions = {"python": platform.python_version(), **libraries}
    return Trained(replace(model, look=run.start.look), steps, versions)


def _mixed_tiles(run: TrainingRun, crops: int) -> Iterator[Tile]:
    """Renders keep rare classes alive, and the fewer the crops, the more of them are needed."""
    rng = np.random.default_rng(run.seed)
    to_learn = difficulties(Network(run.start), run.sheets)
    own = site_tiles(run.sheets, to_learn, rng, scrawls=run.start.look == "billet")
    own_share = float(np.interp(np.log10(crops), (1, 2.5, 3.7), (0.15, 0.42, 0.8)))
    while True:
        yield next(own) if rng.random() < own_share else LOOKS[run.start.look](rng, run.classes)
