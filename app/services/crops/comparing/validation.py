"""Fits each classifier on all folds but one, and tries it on that one."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from app.common.tasks import UNWATCHED, Progress, Task
from app.core.geometry import Floats
from app.core.methods.classifiers.classifier import KINDS, Kind
from app.core.methods.classifiers.crop_set import CropSet
from app.services.crops.comparing.material import ComparedCrops, TooFewCropsError
from app.training.classifier_fitter import ClassifierFitter

FOLDS = 10
SURE = 0.95
# About how long each takes. The quickest go first, so that there is soon something to see.
_EFFORT: dict[Kind, int] = {
    "knn": 1,
    "elm": 1,
    "svm": 2,
    "correlation": 2,
    "classic-cnn": 7,
    "cnn": 14,
}


@dataclass(frozen=True)
class CurrentFold:
    """The detail of a comparison's progress."""

    kind: Kind
    fold: int  # from 1
    folds: int


@dataclass(frozen=True)
class Score:
    kind: Kind
    crops: int
    folds: int
    accuracy: float
    deviation: float  # of the folds' accuracies
    copies: int  # crops that were tried while an exact copy was among those fitted on
    accuracy_without_copies: float | None
    confidence: float  # the mean; it is near the accuracy if the classifier is well calibrated
    sure: int  # crops with a confidence of SURE or more
    sure_wrong: int
    fit_seconds: float  # for one fold
    ms_per_crop: float


def cross_validate(
    material: ComparedCrops,
    folds: int = FOLDS,
    kinds: Sequence[Kind] = KINDS,
    task: Task = UNWATCHED,
) -> Iterator[Score]:
    """Yields each score once it is known."""
    crop_set = material.crop_set
    held = crop_set.folds(folds)
    if any(len(crop_set[~fold].classes) < 2 for fold in held):
        raise TooFewCropsError(
            "too little data: {origin} needs two classes or more, each with crops from at "
            "least two pieces or pictures",
            origin=material.origin,
        )
    total, done = sum(_EFFORT[kind] for kind in set(kinds)), 0

    def part(kind: Kind, fold: int) -> Task:
        def report(progress: Progress) -> None:
            share = progress.done / (progress.total or 1)
            effort = done + _EFFORT[kind] * (fold + share) / len(held)
            task.report(round(100 * effort / total), 100, CurrentFold(kind, fold + 1, len(held)))

        return task.part(report)

    with ClassifierFitter(material.starts) as fitter:
        for kind in (kind for kind in _EFFORT if kind in kinds):
            yield _scored(fitter, kind, crop_set, held, partial(part, kind))
            done += _EFFORT[kind]


def _scored(
    fitter: ClassifierFitter,
    kind: Kind,
    crop_set: CropSet,
    folds: list[Floats],
    task_of: Callable[[int], Task],
) -> Score:
    right, copied = np.zeros((2, len(crop_set)), bool)
    confidence, fitting, trying = np.zeros(len(crop_set)), 0.0, 0.0
    task_of(0).advance()
    fitter.prepare(kind, task_of(0))
    for fold, held in enumerate(folds):
        started = time.perf_counter()
        classifier = fitter.fit(kind, crop_set[~held], task_of(fold))
        fitted = time.perf_counter()
        chances = classifier.chances(crop_set.crops[held])
        fitting, trying = fitting + fitted - started, trying + time.perf_counter() - fitted
        right[held] = np.array(classifier.classes)[chances.argmax(axis=1)] == crop_set.labels[held]
        confidence[held] = chances.max(axis=1)
        copied[held] = np.isin(crop_set.pictures[held], crop_set.pictures[~held])
    sure = confidence >= SURE
    return Score(
        kind,
        crops=len(crop_set),
        folds=len(folds),
        accuracy=float(right.mean()),
        deviation=float(np.std([right[held].mean() for held in folds])),
        copies=int(copied.sum()),
        accuracy_without_copies=None if copied.all() else float(right[~copied].mean()),
        confidence=float(confidence.mean()),
        sure=int(sure.sum()),
        sure_wrong=int((sure & ~right).sum()),
        fit_seconds=fitting / len(folds),
        ms_per_crop=1000 * trying / len(crop_set),
    )
