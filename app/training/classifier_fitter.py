"""Fits a classifier of any kind. Importing this does not import TensorFlow."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Self

import numpy as np

from app.common.children import Child
from app.common.tasks import UNWATCHED, Task
from app.core.methods.classifiers import calibrating
from app.core.methods.classifiers.classifier import Classifier, Kind
from app.core.methods.classifiers.crop_set import Arrays, CropSet, evenly_sampled
from app.core.networks.model import Model
from app.core.networks.network import FIRST_CLASS, Network
from app.training.launcher import explained, tensorflow_child

_AUDITION = 120  # crops on which the starting models are tried
# Threads gain little on networks this small, and the line needs the other cores.
_ONE_THREAD = {"TF_NUM_INTRAOP_THREADS": "1", "TF_NUM_INTEROP_THREADS": "1"}
_NETWORKS = "app.training.crop_networks"


class ClassifierFitter:
    """A context manager. One child process, started on demand, serves all its fits.

    `cnn` begins from whichever of `starts` already reads the crops best.
    """

    def __init__(self, starts: Sequence[Model] = ()) -> None:
        self._starts = starts
        self._resources = ExitStack()
        self._child: Child | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._resources.close()

    def prepare(self, kind: Kind, task: Task) -> None:
        """Does now what would otherwise slow the first fit."""
        if kind not in calibrating.QUICK_LEARNERS:
            self._call(task, "warm_up")
        elif kind == "svm":
            import sklearn.svm  # noqa: F401

    def fit(self, kind: Kind, crop_set: CropSet, task: Task = UNWATCHED) -> Classifier:
        """Raises TrainingError, with the cause."""

        def learn(part: CropSet) -> Arrays:
            task.advance()
            if kind in calibrating.QUICK_LEARNERS:
                return calibrating.QUICK_LEARNERS[kind](part)
            if kind == "cnn":
                return self._call(task, "fit_cnn", part, self._best_start(part))
            return self._call(task, "fit_classic", part)

        return calibrating.fit(kind, crop_set, learn)

    def _call(self, task: Task, function: str, *arguments: object) -> Arrays:
        with explained():
            if self._child is None:
                self._child = self._resources.enter_context(tensorflow_child(**_ONE_THREAD))
            arrays: Arrays = self._child.call(f"{_NETWORKS}:{function}", *arguments, task=task)
            return arrays

    def _best_start(self, crop_set: CropSet) -> Model:
        trial = crop_set[np.array(evenly_sampled(crop_set.labels.tolist(), _AUDITION))]

        def right(model: Model) -> int:
            given = Network(model).classify(list(trial.crops))[:, FIRST_CLASS:].argmax(axis=1)
            return int((np.array(model.classes)[given] == trial.labels).sum())

        return max(self._starts, key=right) if len(self._starts) > 1 else self._starts[0]
