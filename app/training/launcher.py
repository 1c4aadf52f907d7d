"""Runs a training job in a child process. Importing this does not import TensorFlow."""

from __future__ import annotations

import json
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from app.common.messages import Message, UserError
from app.core.model import Model, unpack
from app.training.job import RESULT_FILE, Job

_PACKAGE_PARENT = Path(__file__).resolve().parents[2]


class TrainingError(UserError):
    pass


class TrainingCancelledError(TrainingError):
    pass


@dataclass(frozen=True)
class Progress:
    step: int
    steps: int
    loss: float
    accuracy: float  # on the varied tiles just learned from
    seconds_left: float


@dataclass(frozen=True)
class Trained:
    model: Model
    steps: int
    libraries: dict[str, str]  # versions, by name


def train(
    job: Job, on_progress: Callable[[Progress], None], cancel: threading.Event | None = None
) -> Trained:
    """Blocks until done. Raises TrainingCancelledError, or TrainingError with the cause."""
    cancel = cancel or threading.Event()
    with tempfile.TemporaryDirectory(prefix="millmark-training-") as name:
        folder = Path(name)
        job.save(folder)
        with (folder / "log").open("wb") as log, _start(folder, log) as child:
            watcher = threading.Thread(target=_kill_on, args=(cancel, child))
            watcher.start()
            try:
                summary = _follow(child, on_progress)
                child.wait()
            finally:
                child.kill()
                watcher.join()
        if cancel.is_set():
            raise TrainingCancelledError("training was cancelled")
        if child.returncode or summary is None:
            lines = (folder / "log").read_text(errors="replace").strip().splitlines()
            cause = (
                lines[-1] if lines and child.returncode > 0 else Message("its process was ended")
            )
            raise TrainingError("training stopped: {cause}", cause=cause)
        return Trained(unpack((folder / RESULT_FILE).read_bytes()), **summary)


def _start(folder: Path, log: Any) -> subprocess.Popen[str]:
    return subprocess.Popen(
        [sys.executable, "-m", "app.training.worker", str(folder)],
        cwd=_PACKAGE_PARENT,
        env={**os.environ, "TF_CPP_MIN_LOG_LEVEL": "3", "KERAS_BACKEND": "tensorflow"},
        # The child ends itself when this pipe closes, so it cannot outlive a killed parent.
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=log,
        text=True,
        creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
    )


def _follow(
    child: subprocess.Popen[str], on_progress: Callable[[Progress], None]
) -> dict[str, Any] | None:
    assert child.stdout is not None
    summary = None
    for line in child.stdout:
        kind, _, content = line.partition(" ")
        if kind == "progress":
            on_progress(Progress(**json.loads(content)))
        elif kind == "done":
            summary = json.loads(content)
    return summary


def _kill_on(cancel: threading.Event, child: subprocess.Popen[str]) -> None:
    while child.poll() is None:
        if cancel.wait(0.1):
            child.kill()
            child.wait()
