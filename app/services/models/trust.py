"""Fits the judge's confidence for a plant, on pieces that the readers had not learned."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle, islice

import numpy as np

from app.common.tasks import Task
from app.core.judge.confidence import shipped_rule
from app.core.networks.model import Model, Rule
from app.core.networks.pretrained import Memory
from app.core.profile import Profile
from app.core.reader import Reader
from app.services.models.folds import FoldPlan
from app.services.support.parallel import map_in_order
from app.training import spoiling, weighing
from app.training.plant_samples import samples_of

# These bound the time. More pieces each give fewer copies.
COPIES, _MOST_COPIES_OF_A_PIECE = 200, 14


def with_rules(
    profile: Profile,
    start: Rule | None,
    models: Sequence[Model],
    plan: FoldPlan,
    seed: int,
    task: Task,
    memory: Memory,
) -> list[Model]:
    """`models` are as `plan.omitted` lists them. A twin's rule has not seen its fold either."""
    readers = [Reader(profile, model, memory) for model in models[: len(plan.folds)]]
    sheets = [
        (fold, example.sheet)
        for fold, examples in enumerate(plan.folds)
        for example in examples
        if example.sheet.text
    ]
    each = min(_MOST_COPIES_OF_A_PIECE, -(-COPIES // max(1, len(sheets))))
    ways = cycle(spoiling.WAYS)
    chosen = [[*islice(ways, each)] for _ in sheets]

    def read(at: int) -> list[weighing.SpanSample]:
        task.check()
        (fold, sheet), rng = sheets[at], np.random.default_rng([seed, at])
        return [*samples_of(readers[fold], sheet, chosen[at], rng)]

    found = []
    for (fold, _), samples in zip(sheets, map_in_order(read, range(len(sheets))), strict=True):
        found.append((fold, samples))
        task.report(len(found), len(sheets))

    def with_rule(model: Model, without: int | None) -> Model:
        own = [sample for fold, samples in found if fold != without for sample in samples]
        return replace(model, rule=weighing.fitted(own, start or shipped_rule()) if own else start)

    return list(map(with_rule, models, plan.omitted))
