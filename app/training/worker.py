"""The child process: trains the job in the folder it is given, reporting on standard output."""

from __future__ import annotations

import json
import os
import platform
import shutil
import sys
import threading
import time
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import cv2
import keras
import numpy as np
import onnxruntime
import tensorflow as tf
import tf2onnx

from app.core.model import pack
from app.core.network import Network
from app.simulation.looks import LOOKS
from app.simulation.tiles import Tile
from app.training.augmenting import site_tiles
from app.training.difficulty import difficulties
from app.training.fitting import fit
from app.training.job import RESULT_FILE, Job

_FEWEST_STEPS, _MOST_STEPS = 900, 2400


def _run(folder: Path) -> None:
    job = Job.load(folder)
    crops = sum(len(sheet.marks) for sheet in job.sheets)
    steps = job.steps or int(np.clip(30 * np.sqrt(crops), _FEWEST_STEPS, _MOST_STEPS))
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
            _say(
                "progress", step=step, steps=steps, loss=loss, accuracy=accuracy, seconds_left=left
            )

    # A few pieces must not undo what the model knows of the classes that they lack.
    rate = float(np.interp(np.log10(crops), (2.5, 3.7), (1.3e-3, 2.5e-3)))
    tiles = _mixed_tiles(job, crops)
    model = fit(
        job.classes, job.start, tiles, steps=steps, rate=rate, seed=job.seed, on_step=report
    )
    (folder / RESULT_FILE).write_bytes(pack(replace(model, look=job.start.look)))
    libraries = {
        lib.__name__: lib.__version__ for lib in (tf, keras, tf2onnx, onnxruntime, np, cv2)
    }
    _say("done", steps=steps, libraries={"python": platform.python_version(), **libraries})


def _mixed_tiles(job: Job, crops: int) -> Iterator[Tile]:
    """Renders keep rare classes alive, and the fewer the crops, the more of them are needed."""
    rng = np.random.default_rng(job.seed)
    to_learn = difficulties(Network(job.start), job.sheets)
    own = site_tiles(job.sheets, to_learn, rng, scrawls=job.start.look == "billet")
    own_share = float(np.interp(np.log10(crops), (1, 2.5, 3.7), (0.15, 0.42, 0.8)))
    while True:
        yield next(own) if rng.random() < own_share else LOOKS[job.start.look](rng, job.classes)


def _say(kind: str, **content: object) -> None:
    print(kind, json.dumps(content), flush=True)


def _end_with_parent(folder: Path) -> None:
    os.read(sys.stdin.fileno(), 1)
    shutil.rmtree(folder, ignore_errors=True)
    os._exit(1)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        # Reviewing and ingesting go first.
        os.nice(5)
    cv2.setNumThreads(1)
    threading.Thread(target=_end_with_parent, args=(Path(sys.argv[1]),), daemon=True).start()
    _run(Path(sys.argv[1]))
