"""Tests a candidate on pieces that it has learned, through twins that each left some out.

The candidate is then stored with what they showed.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import chain
from typing import Any

from app.core.networks import pretrained
from app.core.networks.model import Floors, Model, pack
from app.core.profile import Profile
from app.core.sheets import Sheet
from app.core.teaching.evaluation import Evaluation, calibrated, evaluate
from app.services.crops.dataset import Example
from app.services.models import comparison, holdout
from app.services.models.history import TrainingRecipe
from app.services.models.material import Material, Start
from app.services.station import Station
from app.services.support.errors import ServiceError
from app.services.support.parallel import map_in_order
from app.storage import catalogue
from app.storage.learning import pins, trainings

FOLDS = 3
# With more pieces to test on than this, some are held out for good.
MOST_CROSS_VALIDATED = 100


@dataclass(frozen=True, eq=False)
class FoldPlan:
    """Each fold is tested by a twin of the candidate that has learned all but that fold."""

    folds: list[list[Example]]
    rest: list[Example]  # learned by all; those with new classes first, then the latest
    cross_validated: bool  # if not, there is one fold, and its twin is the candidate

    @property
    def tested(self) -> list[Example]:
        return [*chain(*self.folds)]

    @property
    def learned(self) -> list[Example]:
        return self.rest + self.tested if self.cross_validated else self.rest

    @property
    def held(self) -> list[Example]:
        return [] if self.cross_validated else self.tested

    @property
    def omitted(self) -> list[int | None]:
        """The part that each model leaves out: the twins, and then the candidate."""
        return [*range(len(self.folds)), None] if self.cross_validated else [None]

    def counts(self) -> dict[str, Any]:
        """As a `TrainingRecipe` names them."""
        return {
            "pieces": len(self.learned),
            "crops": sum(map(len, _crops_by_label(self.learned).values())),
            "held_out": len(self.held),
            "folds": len(self.folds) * self.cross_validated,
        }

    def parts(self, most: int | None = None) -> list[list[Sheet]]:
        """What is learned: any folds, and then `most` of the rest."""
        parts = *(self.folds if self.cross_validated else ()), self.rest[:most]
        return [[example.sheet for example in part] for part in parts]


def plan_for(material: Material, start: Start, tested: set[str] | None = None) -> FoldPlan:
    """`tested` names groups to cross-validate on, in place of the usual choice."""
    groups = [group for group in material.groups if group.name not in material.active.seen]
    if tested is not None:
        groups = [group for group in material.groups if group.name in tested]
    elif sum(group.pieces for group in groups) < holdout.FEWEST_PIECES:
        # The active model has learned these, which only favours it.
        groups = [group for group in material.groups if group.name not in start.seen]
    new = material.new_classes(start)
    crossed = tested is not None or sum(group.pieces for group in groups) <= MOST_CROSS_VALIDATED
    names = holdout.folds_of(groups, FOLDS, new) if crossed else [material.hold_out(start)]
    folds = [[example for example in material.examples if example.group in fold] for fold in names]
    rest = [
        example for example in material.examples if not any(example.group in fold for fold in names)
    ]
    rest.sort(
        key=lambda example: (
            new.isdisjoint(mark.label for mark in example.sheet.marks),
            -example.id,
        )
    )
    return FoldPlan(folds, rest, crossed)


@dataclass(frozen=True, eq=False)
class TestedModel:
    model: Model
    twins: list[Model]  # one for each fold
    evaluation: Evaluation  # of the twins, each on its fold


@dataclass(frozen=True, eq=False)
class Tester:
    profile: Profile
    plan: FoldPlan
    floors: Floors | None  # the tested pieces can only raise these; None stands for the profile's
    on_sheet: Callable[[], None]  # may raise to stop the work
    memory: pretrained.Memory

    def tested(self, models: list[Model], known: Evaluation | None = None) -> TestedModel:
        """The twins come first among `models`, and the candidate last."""
        models = [replace(model, floors=self.floors) for model in models]
        evaluation = known or self.evaluated(models)
        before = self.profile.settings.verify.raised_to(self.floors)
        rules = before.raised_to(calibrated(self.profile, models[-1], evaluation).floors)
        floors = Floors(rules.match, rules.read, rules.margin)
        models = [replace(model, floors=floors) for model in models]
        if rules != before:
            # Floors steer the attempts. Lines are read alike under any, and only judged.
            alike = self.profile.finds_lines
            evaluation = evaluation.under(floors) if alike else self.evaluated(models)
        return TestedModel(models[-1], models[: len(self.plan.folds)], evaluation)

    def evaluated(self, models: Sequence[Model]) -> Evaluation:
        """Each fold by its model."""
        folds = self.plan.folds

        def one_fold(at: int) -> Evaluation:
            sheets = [example.sheet for example in folds[at]]
            return evaluate(self.profile, models[at], sheets, self.on_sheet, self.memory)

        whole, count = Evaluation((), {}), 0
        for part, fold in zip(list(map_in_order(one_fold, range(len(folds)))), folds, strict=True):
            whole, count = whole.then(part, count), count + len(fold)
        return whole


def rival_on(station: Station, material: Material, tester: Tester) -> Evaluation:
    """How the active model reads the tested pieces. If it has learned them, how its twins did."""
    tested, earlier = tester.plan.tested, comparison.stored(station, material.active.id)
    if earlier and len(crossed := earlier.crossed(tested)) == len(tested):
        return earlier.candidate.of_sheets({at: example.sheet for at, example in crossed.items()})
    return tester.evaluated([material.active.model] * len(tester.plan.folds))


def store(
    station: Station,
    material: Material,
    plan: FoldPlan,
    candidate: TestedModel,
    rival: Evaluation,
    recipe: TrainingRecipe,
) -> comparison.Comparison:
    profile = material.profile
    model = replace(
        candidate.model, pretrained=pretrained.NAMED, recipe=material.active.model.recipe
    )
    pieces, crossed = comparison.pieces_of(plan.tested), len(plan.tested) - len(plan.held)
    results = comparison.results_of(profile, model, pieces, candidate.evaluation, rival, crossed)
    with station.database.write() as connection:
        if pins.pinned(connection, profile.name) & {example.group for example in material.examples}:
            raise ServiceError(
                "pieces were pinned as the test set during this training; train again"
            )
        model_id = catalogue.add_model(
            connection, station.user, profile.name, pack(model), model.classes, about=asdict(recipe)
        )
        trainings.add_training(
            connection,
            station.user,
            model_id,
            recipe.parent_id,
            trained_groups={example.group for example in plan.learned},
            held_groups={example.group for example in plan.held},
            crops=_crops_by_label(plan.learned),
        )
        return comparison.record(connection, station, model_id, material.active.id, results)


def _crops_by_label(examples: Sequence[Example]) -> dict[str, list[int]]:
    crops = defaultdict(list)
    for example in examples:
        for mark in example.sheet.marks:
            if mark.label is not None and mark.key is not None:
                crops[mark.label].append(mark.key)
    return crops
