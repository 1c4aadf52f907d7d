"""Fits the classifiers that a profile's segmented attempts name, to be stored in its model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
from numpy.random import Generator

from app.common.tasks import UNWATCHED, Task
from app.core.geometry import Box
from app.core.methods.classifiers.classifier import pack
from app.core.methods.classifiers.crop_set import CropSet, evenly_sampled
from app.core.methods.correlation_attempt import Correlation
from app.core.methods.segmented import Segmented
from app.core.networks.model import Model
from app.core.profile import Profile
from app.core.results import NOISE
from app.core.sheets import Mark, Sheet, cut_crop
from app.training.classifier_fitter import ClassifierFitter
from app.training.launcher import TrainingError
from app.training.varying import varied

# `knn` keeps and searches every crop, so this bounds a model's size and the time to read.
_MOST_CROPS = 3000
_NOISE_TRIES = 8
# A segmented attempt sees characters narrower than a sheet has them, if it squeezes the view.
_COPIES = (1.0, 1.0, 0.9, 0.9, 0.8, 0.8, 0.8)


def with_classifiers(
    profile: Profile, model: Model, sheets: Sequence[Sheet], task: Task = UNWATCHED
) -> Model:
    """Raises TrainingError, with the cause."""
    attempts = [
        attempt
        for attempt in profile.settings.attempts
        if isinstance(attempt, Segmented | Correlation)
    ]
    kinds = sorted({attempt.classifier for attempt in attempts} - {"cnn"})
    if not kinds:
        return model
    crop_set = _crop_set(sheets)
    if len(crop_set.classes) < 2:
        raise TrainingError(
            "too little data: {classifier} needs crops of two classes or more", classifier=kinds[0]
        )
    with ClassifierFitter() as fitter:
        fitted = [(kind, pack(fitter.fit(kind, crop_set, task))) for kind in kinds]
    return replace(model, classifiers=tuple(fitted))


def _crop_set(sheets: Sequence[Sheet]) -> CropSet:
    rng = np.random.default_rng(0)
    marks = [
        (at, mark, across) for at, sheet in enumerate(sheets) for mark, across in _marks(sheet, rng)
    ]
    labels = [str(mark.label) for _, mark, _ in marks]
    chosen, crops = evenly_sampled(labels, _MOST_CROPS), []
    for at, mark, across in (marks[index] for index in chosen):
        crop = cut_crop(sheets[at].region.pixels, mark.box)
        crops.append(crop if across is None else varied(crop, rng, across))
    return CropSet.of(
        crops, [labels[index] for index in chosen], [marks[index][0] for index in chosen]
    )


def _marks(sheet: Sheet, rng: Generator) -> Iterator[tuple[Mark, float | None]]:
    """Its own; and for a whole ID, noise, and copies to vary, each with its stretch."""
    labelled = [mark for mark in sheet.marks if mark.label is not None]
    yield from ((mark, None) for mark in labelled)
    if sheet.text is None or not labelled:
        return
    yield from product(labelled, _COPIES)
    size = labelled[0].box.height
    centres = np.array([mark.box.centre for mark in sheet.marks])
    for x, y in rng.random((_NOISE_TRIES, 2)) * sheet.region.pixels.shape[::-1]:
        if np.hypot(*(centres - (x, y)).T).min() > 0.7 * size:
            yield Mark(Box.centred(x, y, size / 2, size), NOISE), None
