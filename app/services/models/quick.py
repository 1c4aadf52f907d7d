"""Trains a candidate in seconds, by refitting last layers. It never imports TensorFlow.

It starts from the active model as it was before any quick training, so that quick trainings do
not pile up, and a label that has been withdrawn is forgotten.
"""

from __future__ import annotations

import platform
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from importlib import import_module

from app.common.tasks import UNWATCHED, Task
from app.core.networks import pretrained
from app.core.profile import Profile
from app.core.teaching.evaluation import Evaluation
from app.services.crops import harvest
from app.services.models import comparison, lettering
from app.services.models.chance import falls_behind
from app.services.models.folds import FoldPlan, TestedModel, Tester, plan_for, store
from app.services.models.history import ModelPart, TrainingRecipe
from app.services.models.material import Material, gather
from app.services.models.progress import Phase, TrainingState
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.parallel import map_in_order, one_thread_each
from app.training.quick_cnn import QuickCnn

_LIBRARIES = "onnxruntime", "numpy", "cv2"


def train(
    station: Station,
    profile: Profile,
    *,
    seed: int = 0,
    task: Task = UNWATCHED,
) -> comparison.Comparison:
    """Blocks until the candidate is stored. The active model stays, whatever happens."""
    station.require(Permission.TRAIN)
    started = time.monotonic()
    task.report(detail=TrainingState(Phase.GATHERING))
    harvest.catch_up(station, task.part())
    material = gather(station, profile)
    task.report(detail=TrainingState(Phase.LEARNING))
    memory: pretrained.Memory = {}
    with one_thread_each():
        if lettering.align_drafts(station, material, seed, task.check, memory):
            material = gather(station, profile)
    plan = plan_for(material, material.base)
    plan = replace(plan, rest=plan.rest[: lettering.MOST_LEARNED])
    candidate, refitted, rival = learn(material, plan, seed, task.check, memory)
    task.check()
    model = lettering.with_scene(station, material, candidate.model)
    versions = {name: import_module(name).__version__ for name in _LIBRARIES}
    recipe = TrainingRecipe(
        **plan.counts(),
        parent_id=material.base.id,
        seed=seed,
        steps=0,
        seconds=round(time.monotonic() - started, 1),
        libraries={"python": platform.python_version(), **versions},
        curve=[],
        quick=True,
        refitted=refitted,
    )
    return store(station, material, plan, replace(candidate, model=model), rival, recipe)


def learn(
    material: Material,
    plan: FoldPlan,
    seed: int,
    check: Callable[[], None],
    memory: pretrained.Memory,
) -> tuple[TestedModel, tuple[ModelPart, ...], Evaluation]:
    """With the parts that were refitted, and how the active model reads the tested pieces.

    The line reader is always refitted. The CNN is if it has classes to learn, or else if it helps.
    """
    profile, start, active = material.profile, material.base.model, material.active.model
    tester = Tester(profile, plan, start.floors, check, memory)
    parts, omitted = plan.parts(lettering.MOST_LEARNED), plan.omitted

    with one_thread_each(), ThreadPoolExecutor(2) as beside:
        rivalling = beside.submit(tester.evaluated, [active] * len(plan.folds))
        teaching = beside.submit(lettering.line_layers, profile, start, plan, seed, check, memory)
        known = set(material.classes) == set(start.classes)
        cnn = QuickCnn(
            start, material.classes, parts, seed, check, briefly=known and profile.finds_lines
        )
        cnns = list(map_in_order(cnn.fitted, omitted))
        rival, layers = rivalling.result(), teaching.result()
        lines = (ModelPart.LINE_READER,) if layers[-1] != start.line_layer else ()
        models = [
            replace(refitted, line_layer=layer)
            for refitted, layer in zip(cnns, layers, strict=True)
        ]
        refitted = tester.tested(models)
        needed = not known or not plan.folds
        # Reading with the line reader is slow, so its twins are tried alone only on a sign of harm.
        new = refitted.evaluation
        harmless = not (falls_behind(new, rival) or new.adds_false_match_to(rival))
        # A few pieces cannot show a gain, but their characters are ten times as many.
        if needed or (harmless and (profile.finds_lines or new.crops_right > rival.crops_right)):
            return refitted, (ModelPart.CNN, *lines), rival
        models = [replace(start, line_layer=layer) for layer in layers]
        kept = tester.tested(models, rival if models[-1] == active else None)
        if _gains(new, kept.evaluation):
            return refitted, (ModelPart.CNN, *lines), rival
        return kept, lines, rival


def _gains(new: Evaluation, old: Evaluation) -> bool:
    more = (new.matched, new.read, new.crops_right) > (old.matched, old.read, old.crops_right)
    return (more or old.adds_false_match_to(new)) and not new.adds_false_match_to(old)
