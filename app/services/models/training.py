"""Trains a candidate from the active model. Nothing is stored until it has been compared."""

from __future__ import annotations

import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from app.common.tasks import UNWATCHED, Progress, Task
from app.core.networks import pretrained
from app.core.profile import Profile
from app.services.crops import harvest
from app.services.models import comparison, lettering, trust
from app.services.models.folds import Tester, plan_for, rival_on, store
from app.services.models.history import ModelPart, TrainingRecipe, history_in
from app.services.models.holdout import FEWEST_PIECES
from app.services.models.material import Material, Start, gather, start_at
from app.services.models.progress import Phase, TrainingState
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.parallel import one_thread_each
from app.training import launcher
from app.training.installed import require_training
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
    require_training()
    started = time.monotonic()
    curve: list[tuple[int, float, float]] = []

    def report(phase: Phase, done: int = 0, total: int = 0, left: float | None = None) -> None:
        task.advance(done, total, TrainingState(phase, left, tuple(curve)))

    def learned(progress: Progress) -> None:
        step, result = progress.done, progress.detail
        if result is None:
            report(Phase.ENDS, step, progress.total)
            return
        curve.append((step, round(result.loss, 4), round(result.accuracy, 4)))
        report(Phase.LEARNING, step, progress.total, result.seconds_left if step > 1 else None)

    report(Phase.GATHERING)
    harvest.catch_up(station, task.part())
    material = gather(station, profile)
    if lettering.align_drafts(station, material, seed, task.check):
        material = gather(station, profile)
    start = _start(station, material)
    plan, memory = plan_for(material, start), pretrained.Memory()
    report(Phase.STARTING)
    run = launcher.TrainingRun(
        material.classes, start.model, plan.parts(), seed, steps, line_ends=profile.format.varies
    )
    # The start's floors were set for other weights.
    tester = Tester(profile, plan, None, task.check, memory)
    with one_thread_each(), ThreadPoolExecutor(1) as beside:
        # Both are done while TensorFlow starts.
        rivalling = beside.submit(rival_on, station, material, tester)
        teaching = beside.submit(
            lettering.line_layers, profile, start.model, plan, seed, task.check, memory
        )
        try:
            trained = launcher.train(run, task.part(learned))
            report(Phase.COMPARING)
            models = [
                with_classifiers(profile, model, run.sheets(without), task.part())
                for model, without in zip(trained.models, plan.omitted, strict=True)
            ]
        except launcher.TrainingError as error:
            raise ServiceError("{cause}; the active model is unchanged", cause=error) from error
        seen = lettering.with_scene(station, material, start.model)
        models = [
            replace(model, line_layer=layer, search_hints=seen.search_hints, scene=seen.scene)
            for model, layer in zip(models, teaching.result(), strict=True)
        ]
        if profile.finds_lines:
            watched = task.part(lambda at: report(Phase.TRUST, at.done, at.total))
            models = trust.with_rules(
                profile, start.model.rule, models, plan, seed, watched, memory
            )
            report(Phase.COMPARING)
        candidate = tester.tested(models)
    model = candidate.model
    recipe = TrainingRecipe(
        **plan.counts(),
        parent_id=start.id,
        seed=seed,
        steps=trained.steps,
        seconds=round(time.monotonic() - started, 1),
        libraries=trained.libraries,
        curve=curve,
        refitted=(
            ModelPart.CNN,
            *[ModelPart.LINE_READER] * (model.line_layer != start.model.line_layer),
        ),
    )
    return store(station, material, plan, candidate, rivalling.result(), recipe)


def _start(station: Station, material: Material) -> Start:
    """The latest fully trained model that leaves pieces to test on."""
    start = material.base
    with station.database.read() as connection:
        known = history_in(connection, material.profile)
        while recipe := known.model(start.id).recipe:
            unseen = sum(group.pieces for group in material.groups if group.name not in start.seen)
            if unseen >= FEWEST_PIECES:
                break
            start = start_at(connection, known.before_quick(recipe.parent_id))
    return start
