"""Trains a candidate from the active model. Nothing is stored until it has been compared."""

from __future__ import annotations

import time
from dataclasses import replace

from app.common.tasks import UNWATCHED, Progress, Task
from app.core.networks.model import Model
from app.core.profile import Profile
from app.core.teaching.evaluation import Evaluation, calibrated, evaluate
from app.services.crops import harvest
from app.services.models import comparison, lettering
from app.services.models.history import ModelPart, TrainingRecipe
from app.services.models.material import Material, Start, crops_by_label, gather, store
from app.services.models.progress import Phase, TrainingState
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.training import launcher
from app.training.profile_classifiers import with_classifiers


def train(
    station: Station,
    profile: Profile,
    *,
    seed: int = 0,
    steps: int | None = None,
    task: Task = UNWATCHED,
) -> comparison.Comparison:
    """Blocks until the candidate is stored. The active model stays, whatever happens."""
    station.require(Permission.TRAIN)
    started = time.monotonic()
    curve: list[tuple[int, float, float]] = []

    def report(phase: Phase, done: int = 0, total: int = 0, left: float | None = None) -> None:
        task.advance(done, total, TrainingState(phase, left, tuple(curve)))

    def learned(progress: Progress) -> None:
        step, result = progress.done, progress.detail
        curve.append((step, round(result.loss, 4), round(result.accuracy, 4)))
        report(Phase.LEARNING, step, progress.total, result.seconds_left if step > 1 else None)

    report(Phase.GATHERING)
    harvest.catch_up(station, task.part())
    material = gather(station, profile)
    if lettering.align_drafts(station, material, seed, task.check):
        material = gather(station, profile)
    start, names = _start(material)
    taught = [example for example in material.examples if example.group not in names]
    held = [example for example in material.examples if example.group in names]
    report(Phase.STARTING)
    sheets = tuple(example.sheet for example in taught)
    run = launcher.TrainingRun(material.classes, start.model, sheets, seed, steps)
    try:
        trained = launcher.train(run, task.part(learned))
        report(Phase.COMPARING)
        model = with_classifiers(profile, trained.model, sheets, task.part())
    except launcher.TrainingError as error:
        raise ServiceError("{cause}; the active model is unchanged", cause=error) from error
    if profile.reads_lines:
        layer = lettering.line_layer(start.model, taught, seed, task.check)
        hints = lettering.learned_hints(station, material)
        model = replace(model, line_layer=layer, search_hints=hints)

    def evaluated(model: Model) -> Evaluation:
        counts = iter(range(1, len(held) + 1))
        sheets = [example.sheet for example in held]
        return evaluate(
            profile, model, sheets, lambda: report(Phase.COMPARING, next(counts), len(sheets))
        )

    candidate = evaluated(model)
    model = calibrated(profile, model, candidate)
    rules = profile.settings.verify
    if rules.raised_to(model.floors) != rules:
        candidate = evaluated(model)
    rival = evaluated(material.active.model)
    results = comparison.results_of(profile, model, comparison.pieces_of(held), candidate, rival)
    recipe = TrainingRecipe(
        parent_id=start.id,
        seed=seed,
        steps=trained.steps,
        seconds=round(time.monotonic() - started, 1),
        pieces=len(taught),
        crops=sum(map(len, crops_by_label(taught).values())),
        held_out=len(held),
        libraries=trained.libraries,
        curve=curve,
        refitted=(
            ModelPart.CNN,
            *[ModelPart.LINE_READER] * (model.line_layer != start.model.line_layer),
        ),
    )
    return store(station, material, model, recipe, results, learned=taught, held=held)


def _start(material: Material) -> tuple[Start, set[str]]:
    """The model to start from, and the groups to hold out.

    A quick model may have learned every piece. Then only its base leaves any to test on.
    """
    options = [(start, material.hold_out(start)) for start in (material.active, material.base)]
    return max(options, key=lambda option: len(option[1]))
