"""Trains a candidate from the active model. Nothing is stored until it has been compared."""

from __future__ import annotations

import threading
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from enum import StrEnum

from app.core.evaluation import Evaluation, calibrated, evaluate
from app.core.model import Model, pack
from app.core.profile import Profile
from app.core.results import NOISE
from app.services import dataset, harvest
from app.services.errors import ServiceError
from app.services.models import comparison, holdout
from app.services.models.history import Recipe
from app.services.roles import Permission
from app.services.station import Station
from app.storage import catalogue, trainings
from app.training import launcher
from app.training.job import Job
from app.training.profile_classifiers import with_classifiers

_HOW_TO_ADD = "import labelled images in Labelling or with `millmark dataset import`"


class Phase(StrEnum):
    GATHERING = "gathering the labelled crops"
    STARTING = "starting the training process"
    LEARNING = "learning"
    COMPARING = "comparing with the active model"


@dataclass(frozen=True)
class Progress:
    phase: Phase
    done: int = 0
    total: int = 0  # 0 while it is not known
    seconds_left: float | None = None
    curve: tuple[tuple[int, float, float], ...] = ()  # step, loss and accuracy, so far


class CancelledError(ServiceError):
    def __init__(self) -> None:
        super().__init__("training was cancelled; the active model is unchanged")


@dataclass(frozen=True)
class _Split:
    classes: tuple[str, ...]
    learned: list[dataset.Example]
    held: list[dataset.Example]


def train(
    station: Station,
    profile: Profile,
    *,
    seed: int = 0,
    steps: int | None = None,
    on_progress: Callable[[Progress], None] = lambda _: None,
    cancel: threading.Event | None = None,
) -> comparison.Comparison:
    """Blocks until the candidate is stored. The active model stays, whatever happens."""
    station.require(Permission.TRAIN)
    started, stop = time.monotonic(), cancel or threading.Event()
    curve: list[tuple[int, float, float]] = []

    def report(phase: Phase, done: int = 0, total: int = 0, left: float | None = None) -> None:
        if stop.is_set():
            raise CancelledError
        on_progress(Progress(phase, done, total, left, tuple(curve)))

    def learned(step: launcher.Progress) -> None:
        curve.append((step.step, round(step.loss, 4), round(step.accuracy, 4)))
        report(Phase.LEARNING, step.step, step.steps, step.seconds_left if step.step > 1 else None)

    report(Phase.GATHERING)
    harvest.catch_up(station, cancelled=stop.is_set)
    parent = station.setup(profile)
    start = parent.reader.model
    split = _split(station, profile, start, parent.model_id)
    report(Phase.STARTING)
    job = Job(split.classes, start, tuple(one.sheet for one in split.learned), seed, steps)
    trained = _launch(profile, job, learned, lambda _: report(Phase.COMPARING), stop)

    def evaluated(model: Model) -> Evaluation:
        counts = iter(range(1, len(split.held) + 1))
        sheets = [one.sheet for one in split.held]
        return evaluate(
            profile, model, sheets, lambda: report(Phase.COMPARING, next(counts), len(sheets))
        )

    candidate = evaluated(trained.model)
    model = calibrated(profile, trained.model, candidate)
    rules = profile.settings.verify
    if rules.raised_to(model.floors) != rules:
        candidate = evaluated(model)
    results = comparison.results_of(profile, model, split.held, candidate, evaluated(start))
    crops = _crops_by_label(split.learned)
    recipe = Recipe(
        parent_id=parent.model_id,
        seed=seed,
        steps=trained.steps,
        seconds=round(time.monotonic() - started, 1),
        pieces=len(split.learned),
        crops=sum(map(len, crops.values())),
        held_out=len(split.held),
        libraries=trained.libraries,
        curve=curve,
    )
    with station.database.write() as connection:
        model_id = catalogue.add_model(
            connection, station.user, profile.name, pack(model), model.classes, about=asdict(recipe)
        )
        trainings.add_training(
            connection,
            station.user,
            model_id,
            parent.model_id,
            trained_groups={one.group for one in split.learned},
            held_groups={one.group for one in split.held},
            crops=crops,
        )
        return comparison.record(connection, station, model_id, parent.model_id, results)


def _split(station: Station, profile: Profile, start: Model, start_id: int) -> _Split:
    examples = list(dataset.examples(station, profile.name))
    groups = holdout.groups_of(examples)
    labels = {label for group in groups for label in group.labels} - {NOISE}
    if not labels:
        raise ServiceError(
            f"too little data: {profile.name} has no labelled crop of a character; {_HOW_TO_ADD}"
        )
    if len(groups) < 2:
        raise ServiceError(
            f"too little data: all the labelled crops of {profile.name} come from one piece or "
            f"image, and at least one more is needed to test the model on; {_HOW_TO_ADD}"
        )
    known = {*start.classes, *profile.classes, *dataset.classes(station, profile.name), *labels}
    with station.database.read() as connection:
        seen = trainings.groups_seen(connection, start_id)
        held_before = trainings.groups_held(connection, profile.name)
    new_classes = labels - set(start.classes)
    held = holdout.hold_out(groups, seen=seen, held_before=held_before, new_classes=new_classes)
    return _Split(
        (*sorted(known - {NOISE}), NOISE),
        learned=[one for one in examples if one.group not in held],
        held=[one for one in examples if one.group in held],
    )


def _launch(
    profile: Profile,
    job: Job,
    on_progress: Callable[[launcher.Progress], None],
    on_classifiers: Callable[[float], None],
    stop: threading.Event,
) -> launcher.Trained:
    try:
        trained = launcher.train(job, on_progress, stop)
        model = with_classifiers(profile, trained.model, job.sheets, on_classifiers)
        return replace(trained, model=model)
    except launcher.TrainingCancelledError as error:
        raise CancelledError from error
    except launcher.TrainingError as error:
        raise ServiceError(f"{error}; the active model is unchanged") from error
    except OSError as error:
        raise ServiceError(f"training could not run: {error}") from error


def _crops_by_label(examples: Sequence[dataset.Example]) -> dict[str, list[int]]:
    crops = defaultdict(list)
    for example in examples:
        for mark in example.sheet.marks:
            if mark.label is not None and mark.key is not None:
                crops[mark.label].append(mark.key)
    return crops
