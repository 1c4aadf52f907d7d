"""Trains a candidate in seconds, by refitting last layers. It never imports TensorFlow.

It starts from the active model as it was before any quick training, so that quick trainings do
not pile up, and a label that has been withdrawn is forgotten.
"""

from __future__ import annotations

import platform
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from importlib import import_module
from itertools import chain

from threadpoolctl import threadpool_limits

from app.common.tasks import UNWATCHED, Task
from app.core.networks import pretrained
from app.core.networks.model import Floors, Model
from app.core.profile import Profile
from app.core.teaching.evaluation import Evaluation, calibrated, evaluate
from app.core.teaching.line_layer import QuickLines
from app.services.crops import harvest
from app.services.crops.dataset import Example
from app.services.models import comparison, holdout, lettering
from app.services.models.chance import falls_behind
from app.services.models.history import ModelPart, TrainingRecipe
from app.services.models.material import Material, crops_by_label, gather, store
from app.services.models.progress import Phase, TrainingState
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.parallel import map_in_order
from app.training.quick_cnn import QuickCnn

FOLDS = 3
# With more pieces to test on than this, some are held out, as in full training.
MOST_CROSS_VALIDATED = 100
_LIBRARIES = "onnxruntime", "numpy", "cv2"


@dataclass(frozen=True, eq=False)
class FoldPlan:
    """Each fold is tested by a twin of the candidate that has learned all but that fold."""

    folds: list[list[Example]]
    rest: list[Example]  # learned by all
    cross_validated: bool  # if not, there is one fold, and its twin is the candidate

    @property
    def tested(self) -> list[Example]:
        return [*chain(*self.folds)]


@dataclass(frozen=True, eq=False)
class QuickModel:
    model: Model
    refitted: tuple[ModelPart, ...]
    twins: list[Model]  # one for each fold
    evaluation: Evaluation  # of the twins, each on its fold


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
    with _one_thread_each():
        if lettering.align_drafts(station, material, seed, task.check, memory):
            material = gather(station, profile)
    plan = plan_for(material)
    candidate, rival = learn(material, plan, seed, task.check, memory)
    task.check()
    model, tested = candidate.model, plan.tested
    learned, held = (plan.rest + tested, []) if plan.cross_validated else (plan.rest, tested)
    model = replace(model, search_hints=lettering.learned_hints(station, material))
    pieces, crossed = comparison.pieces_of(tested), len(tested) - len(held)
    results = comparison.results_of(profile, model, pieces, candidate.evaluation, rival, crossed)
    versions = {name: import_module(name).__version__ for name in _LIBRARIES}
    recipe = TrainingRecipe(
        parent_id=material.base.id,
        seed=seed,
        steps=0,
        seconds=round(time.monotonic() - started, 1),
        pieces=len(learned),
        crops=sum(map(len, crops_by_label(learned).values())),
        held_out=len(held),
        libraries={"python": platform.python_version(), **versions},
        curve=[],
        quick=True,
        refitted=candidate.refitted,
        folds=len(plan.folds) if plan.cross_validated else 0,
    )
    return store(station, material, model, recipe, results, learned=learned, held=held)


def plan_for(material: Material, tested: set[str] | None = None) -> FoldPlan:
    """`tested` names groups to cross-validate on, in place of the usual choice."""
    base = material.base
    groups = [group for group in material.groups if group.name not in material.active.seen]
    if tested is not None:
        groups = [group for group in material.groups if group.name in tested]
    elif sum(group.pieces for group in groups) < holdout.FEWEST_PIECES:
        # The active model has learned these, which only favours it.
        groups = [group for group in material.groups if group.name not in base.seen]
    new = material.new_classes(base)
    crossed = tested is not None or sum(group.pieces for group in groups) <= MOST_CROSS_VALIDATED
    names = holdout.folds_of(groups, FOLDS, new) if crossed else [material.hold_out(base)]
    folds = [[example for example in material.examples if example.group in fold] for fold in names]
    rest = [
        example for example in material.examples if not any(example.group in fold for fold in names)
    ]
    # New classes first, then the latest.
    rest.sort(
        key=lambda example: (
            new.isdisjoint(mark.label for mark in example.sheet.marks),
            -example.id,
        )
    )
    return FoldPlan(folds, rest[: lettering.MOST_LEARNED], crossed)


def learn(
    material: Material,
    plan: FoldPlan,
    seed: int,
    check: Callable[[], None],
    memory: pretrained.Memory,
) -> tuple[QuickModel, Evaluation]:
    """With how the active model reads the tested pieces. `check` may raise to stop the work.

    The line reader is always refitted. The CNN is if it has classes to learn, or else if it helps.
    """
    profile, start, active = material.profile, material.base.model, material.active.model
    tester = _Tester(profile, plan, start.floors, check, memory)
    taught = plan.folds if plan.cross_validated else [[]]
    parts = [[example.sheet for example in part] for part in (*taught, plan.rest)]
    # What each model leaves out: the twins, and then the candidate.
    omitted = [*range(len(plan.folds)), None] if plan.cross_validated else [None]

    def line_layers() -> list[bytes | None]:
        if not profile.reads_lines:
            return [start.line_layer] * len(omitted)
        return list(map(QuickLines(start.line_layer, parts, seed, check, memory).fitted, omitted))

    with _one_thread_each(), ThreadPoolExecutor(2) as beside:
        rivalling = beside.submit(tester.evaluated, [active] * len(plan.folds))
        teaching = beside.submit(line_layers)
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
        refitted = tester.tested((ModelPart.CNN, *lines), models)
        needed = not known or not plan.folds
        # Reading with the line reader is slow, so its twins are tried alone only on a sign of harm.
        new = refitted.evaluation
        harmless = not (falls_behind(new, rival) or new.adds_false_match_to(rival))
        # A few pieces cannot show a gain, but their characters are ten times as many.
        if needed or (harmless and (profile.finds_lines or new.crops_right > rival.crops_right)):
            return refitted, rival
        models = [replace(start, line_layer=layer) for layer in layers]
        kept = tester.tested(lines, models, rival if models[-1] == active else None)
        return refitted if _gains(new, kept.evaluation) else kept, rival


def _gains(new: Evaluation, old: Evaluation) -> bool:
    more = (new.matched, new.read, new.crops_right) > (old.matched, old.read, old.crops_right)
    return (more or old.adds_false_match_to(new)) and not new.adds_false_match_to(old)


def _one_thread_each() -> AbstractContextManager[object]:
    """The folds use the cores. BLAS's own threads would spin against them and against the line."""
    limits: AbstractContextManager[object] = threadpool_limits(1, "blas")
    return limits


@dataclass(frozen=True, eq=False)
class _Tester:
    profile: Profile
    plan: FoldPlan
    floors: Floors | None  # a few pieces can show that one is too low, but not that it is too high
    check: Callable[[], None]
    memory: pretrained.Memory

    def tested(
        self, refitted: tuple[ModelPart, ...], models: list[Model], known: Evaluation | None = None
    ) -> QuickModel:
        """The twins come first among `models`, and the candidate last."""
        evaluation = known or self.evaluated(models)
        before = self.profile.settings.verify.raised_to(self.floors)
        rules = before.raised_to(calibrated(self.profile, models[-1], evaluation).floors)
        floors = Floors(rules.match, rules.read, rules.margin)
        models = [replace(model, floors=floors) for model in models]
        if rules != before:
            # Floors steer the attempts. Lines are read alike under any, and only judged.
            alike = self.profile.finds_lines
            evaluation = evaluation.under(floors) if alike else self.evaluated(models)
        return QuickModel(models[-1], refitted, models[: len(self.plan.folds)], evaluation)

    def evaluated(self, models: Sequence[Model]) -> Evaluation:
        """Each fold by its model."""
        folds = self.plan.folds

        def one_fold(at: int) -> Evaluation:
            sheets = [example.sheet for example in folds[at]]
            return evaluate(self.profile, models[at], sheets, self.check, self.memory)

        whole, count = Evaluation((), {}), 0
        for part, fold in zip(list(map_in_order(one_fold, range(len(folds)))), folds, strict=True):
            whole, count = whole.then(part, count), count + len(fold)
        return whole
