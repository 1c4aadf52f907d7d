"""Fits the classifiers that a profile's segmented attempts name, to be stored in its model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from app.core.attempts.segmented import Segmented
from app.core.classifiers.classifier import pack
from app.core.classifiers.lesson import Lesson, evenly_sampled
from app.core.geometry import Box
from app.core.model import Model
from app.core.profile import Profile
from app.core.results import NOISE
from app.core.sheets import Mark, Sheet, cut_crop
from app.training.launcher import TrainingError
from app.training.teacher import OnShare, Teacher

# `knn` keeps and searches every crop, so this bounds a model's size and the time to read.
_MOST_CROPS = 3000
_COPIES, _NOISE_TRIES = 2, 8


def with_classifiers(
    profile: Profile, model: Model, sheets: Sequence[Sheet], on_share: OnShare = lambda _: None
) -> Model:
    """Raises TrainingError, with the cause."""
    attempts = [one for one in profile.settings.attempts if isinstance(one, Segmented)]
    kinds = sorted({one.classifier for one in attempts} - {"cnn"})
    if not kinds:
        return model
    lesson = _lesson(sheets)
    if len(lesson.classes) < 2:
        raise TrainingError(f"too little data: {kinds[0]} needs crops of two classes or more")
    with Teacher() as teacher:
        fitted = [(kind, pack(teacher.fit(kind, lesson, on_share))) for kind in kinds]
    return replace(model, classifiers=tuple(fitted))


def _lesson(sheets: Sequence[Sheet]) -> Lesson:
    rng = np.random.default_rng(0)
    marks = [(at, mark) for at, sheet in enumerate(sheets) for mark in _marks(sheet, rng)]
    chosen = evenly_sampled([str(mark.label) for _, mark in marks], _MOST_CROPS)
    marks = [marks[at] for at in chosen]
    return Lesson.of(
        [cut_crop(sheets[at].region.pixels, mark.box) for at, mark in marks],
        [str(mark.label) for _, mark in marks],
        [at for at, _ in marks],
    )


def _marks(sheet: Sheet, rng: Generator) -> Iterator[Mark]:
    """Its own; and for a whole ID, copies as far off as a component's box may be, and noise."""
    labelled = [mark for mark in sheet.marks if mark.label is not None]
    yield from labelled
    if sheet.text is None or not labelled:
        return
    for mark in labelled * _COPIES:
        x, y = mark.box.centre + rng.normal(0, 0.035 * mark.box.height, 2)
        height = mark.box.height * np.exp(rng.normal(0, 0.06))
        yield replace(mark, box=Box.centred(x, y, mark.box.width, height))
    size = labelled[0].box.height
    centres = np.array([mark.box.centre for mark in sheet.marks])
    for x, y in rng.random((_NOISE_TRIES, 2)) * sheet.region.pixels.shape[::-1]:
        if np.hypot(*(centres - (x, y)).T).min() > 0.7 * size:
            yield Mark(Box.centred(x, y, size / 2, size), NOISE)
