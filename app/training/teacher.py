"""Fits a classifier of any kind. Importing this does not import TensorFlow."""

from __future__ import annotations

import os
import queue
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Sequence
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Self

import numpy as np

from app.common.messages import Message
from app.core.classifiers import calibrating
from app.core.classifiers.classifier import Classifier, Kind
from app.core.classifiers.lesson import Arrays, Lesson, evenly_sampled
from app.core.model import Model, pack
from app.core.network import FIRST_CLASS, Network
from app.training.launcher import TrainingError

LESSON_FILE, START_FILE, FITTED_FILE = "lesson.npz", "start.zip", "fitted.npz"
# Takes the share of the work that is done. It is called often, and may raise to stop the work.
OnShare = Callable[[float], None]

_AUDITION = 120  # crops on which the starting models are tried
# Threads gain little on networks this small, and the line needs the other cores.
_ENVIRONMENT = {
    "TF_CPP_MIN_LOG_LEVEL": "3",
    "KERAS_BACKEND": "tensorflow",
    "TF_NUM_INTRAOP_THREADS": "1",
    "TF_NUM_INTEROP_THREADS": "1",
}


class Teacher:
    """A context manager. One child process, started on demand, serves all its fits.

    `cnn` begins from whichever of `starts` already reads the lesson best.
    """

    def __init__(self, starts: Sequence[Model] = ()) -> None:
        self._starts = starts
        self._resources = ExitStack()
        self._child: _Child | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    def prepare(self, kind: Kind, on_share: OnShare) -> None:
        """Does now what would otherwise slow the first fit."""
        if kind not in calibrating.QUICK_LEARNERS:
            self._started(on_share)
        elif kind == "svm":
            import sklearn.svm  # noqa: F401

    def fit(self, kind: Kind, lesson: Lesson, on_share: OnShare = lambda _: None) -> Classifier:
        """Raises TrainingError, with the cause."""

        def learn(part: Lesson) -> Arrays:
            on_share(0)
            if kind in calibrating.QUICK_LEARNERS:
                return calibrating.QUICK_LEARNERS[kind](part)
            start = self._best_start(part) if kind == "cnn" else None
            return self._started(on_share).learn(kind, part, start, on_share)

        try:
            return calibrating.fit(kind, lesson, learn)
        except OSError as error:
            raise TrainingError("training could not run: {cause}", cause=error) from error

    def _started(self, on_share: OnShare) -> _Child:
        if self._child is None:
            self._child = _Child(self._resources)
            self._child.wait(on_share)
        return self._child

    def _best_start(self, lesson: Lesson) -> Model:
        trial = lesson[np.array(evenly_sampled(lesson.labels.tolist(), _AUDITION))]

        def right(model: Model) -> int:
            given = Network(model).classify(list(trial.crops))[:, FIRST_CLASS:].argmax(axis=1)
            return int((np.array(model.classes)[given] == trial.labels).sum())

        return max(self._starts, key=right) if len(self._starts) > 1 else self._starts[0]


class _Child:
    def __init__(self, resources: ExitStack) -> None:
        name = resources.enter_context(tempfile.TemporaryDirectory(prefix="millmark-training-"))
        self._folder = Path(name)
        self._lines = queue.SimpleQueue[bytes | None]()
        process = subprocess.Popen(
            [sys.executable, "-m", "app.training.crop_worker", name],
            bufsize=0,
            cwd=Path(__file__).resolve().parents[2],
            env={**os.environ, **_ENVIRONMENT},
            stdin=subprocess.PIPE,  # when it closes, the child ends itself
            stdout=subprocess.PIPE,
            stderr=resources.enter_context((self._folder / "log").open("wb")),
            creationflags=getattr(subprocess, "BELOW_NORMAL_PRIORITY_CLASS", 0),
        )
        self._process = resources.enter_context(process)
        listener = threading.Thread(target=self._listen, daemon=True)
        listener.start()
        resources.callback(listener.join)
        resources.callback(process.kill)

    def learn(self, kind: Kind, lesson: Lesson, start: Model | None, on_share: OnShare) -> Arrays:
        np.savez(self._folder / LESSON_FILE, lesson.crops, lesson.labels, lesson.groups)
        if start is not None:
            (self._folder / START_FILE).write_bytes(pack(start))
        assert self._process.stdin is not None
        self._process.stdin.write(f"{kind}\n".encode())
        self.wait(on_share)
        with np.load(self._folder / FITTED_FILE, allow_pickle=False) as stored:
            return dict(stored)

    def wait(self, on_share: OnShare) -> None:
        """Until the child is ready for more."""
        share = 0.0
        while True:
            on_share(share)
            with suppress(queue.Empty):
                line = self._lines.get(timeout=0.1)
                if line is None:
                    raise TrainingError("training stopped: {cause}", cause=self._cause())
                if line.strip() == b"ready":
                    return
                if line.startswith(b"share "):
                    share = float(line.split()[1])

    def _listen(self) -> None:
        for line in self._process.stdout or ():
            self._lines.put(line)
        self._lines.put(None)

    def _cause(self) -> str:
        crashed = self._process.wait() > 0
        lines = (self._folder / "log").read_text(errors="replace").strip().splitlines()
        return lines[-1] if lines and crashed else Message("its process was ended")
