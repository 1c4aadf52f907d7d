"""Sets a model beside the active one, on pieces that neither of them trained on."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass
from datetime import datetime
from enum import StrEnum

from sqlalchemy import Connection

from app.common.messages import Template
from app.common.tasks import UNWATCHED, Task
from app.core.judge.evidence import Trust
from app.core.networks.model import Floors, Model, unpack
from app.core.profile import Profile
from app.core.teaching.evaluation import Evaluation, Trial, evaluate
from app.services.crops import dataset, disputes
from app.services.models import holdout
from app.services.models.chance import falls_behind
from app.services.models.history import history
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage import catalogue
from app.storage.database import Record
from app.storage.learning import trainings


class Objection(StrEnum):
    UNTESTED = Template("no labelled piece is left that neither model trained on")
    FALSE_MATCH = Template("it adds a false match")
    WORSE = Template("it reads the held-out pieces worse than the active model")


@dataclass(frozen=True)
class HeldOutPiece:
    example_id: int
    name: str


@dataclass(frozen=True)
class ClassResult:
    label: str
    crops: int
    rival_right: int
    candidate_right: int


@dataclass(frozen=True)
class Comparison:
    model_id: int
    rival_id: int  # the model that was active
    at: datetime
    pieces: tuple[HeldOutPiece, ...]  # a trial's `sheet` is a place in this
    candidate: Evaluation
    rival: Evaluation
    floors: Floors  # that the candidate was judged with
    # The first of the pieces were each read by a twin of the candidate that had not learned it.
    cross_validated: int = 0

    @property
    def objections(self) -> tuple[Objection, ...]:
        raised = {
            Objection.UNTESTED: not self.pieces,
            Objection.FALSE_MATCH: self.candidate.adds_false_match_to(self.rival),
            Objection.WORSE: falls_behind(self.candidate, self.rival),
        }
        return tuple(objection for objection, holds in raised.items() if holds)

    @property
    def is_better(self) -> bool:
        safer = self.rival.adds_false_match_to(self.candidate)
        gains = self.candidate.matched > self.rival.matched
        return not self.objections and (safer or gains or falls_behind(self.rival, self.candidate))

    def crossed(self, examples: Sequence[dataset.Example]) -> dict[int, dataset.Example]:
        """Those of these that were cross-validated, each by its place in `pieces`."""
        own = {piece.example_id: at for at, piece in enumerate(self.pieces[: self.cross_validated])}
        return {own[example.id]: example for example in examples if example.id in own}

    @property
    def classes(self) -> list[ClassResult]:
        """Those among the held-out crops."""
        cells = self.candidate.confusion
        return [
            ClassResult(
                label,
                sum(len(keys) for (truth, _), keys in cells.items() if truth == label),
                len(self.rival.confusion.get((label, label), ())),
                len(cells.get((label, label), ())),
            )
            for label in sorted({label for label, _ in cells})
        ]


def compare(
    station: Station,
    profile: Profile,
    model_id: int,
    *,
    task: Task = UNWATCHED,
) -> Comparison:
    """With the labels as they are now."""
    station.require(Permission.TRAIN)
    rival = station.setup(profile)
    known = history(station, profile)
    known.model(model_id)
    if model_id == rival.model_id:
        raise ServiceError("model {model} is active already", model=model_id)
    with station.database.read() as connection:
        model = unpack(catalogue.packed_model(connection, model_id))
        seen = trainings.groups_seen(connection, model_id, rival.model_id)
        held_before = trainings.groups_held(connection, profile.name, max(model_id, rival.model_id))
        if known.before_quick(rival.model_id) != rival.model_id:
            # A quick model may have learned every piece. Meeting it on those only favours it.
            own = trainings.groups_held(connection, profile.name, model_id)
            seen, held_before = seen - own, held_before | own
        first = trainings.first_comparison(connection, model_id)
    disputes.recall_unconfirmed(station)
    examples = list(dataset.examples(station, profile.name))
    names = holdout.for_comparing(holdout.groups_of(examples), seen=seen, held_before=held_before)
    held = [example for example in examples if example.group in names]
    # Its twins are gone and it has learned their pieces, so their readings are carried over.
    earlier = _comparison(first) if first else None
    crossed = dict(sorted(earlier.crossed(examples).items())) if earlier else {}
    held = [example for example in held if example not in crossed.values()]
    same_rival = earlier and earlier.rival_id == rival.model_id
    total = 2 * len(held) + len(crossed) * (not same_rival)
    steps = iter(range(1, total + 1))

    def read(tried: Model, some: Iterable[dataset.Example]) -> Evaluation:
        sheets = [example.sheet for example in some]
        return evaluate(profile, tried, sheets, lambda: task.advance(next(steps), total))

    candidate, active = read(model, held), read(rival.reader.model, held)
    pieces, carried = pieces_of([*crossed.values(), *held]), len(crossed)
    if earlier:
        sheets = {place: example.sheet for place, example in crossed.items()}
        candidate = earlier.candidate.of_sheets(sheets).then(candidate, carried)
        before = (
            earlier.rival.of_sheets(sheets)
            if same_rival
            else read(rival.reader.model, crossed.values())
        )
        active = before.then(active, carried)
    results = results_of(profile, model, pieces, candidate, active, carried)
    with station.database.write() as connection:
        return record(connection, station, model_id, rival.model_id, results)


def stored(station: Station, model_id: int) -> Comparison | None:
    """The model's latest comparison, whichever model was active then."""
    with station.database.read() as connection:
        return stored_in(connection, model_id)


def stored_in(connection: Connection, model_id: int) -> Comparison | None:
    row = trainings.latest_comparison(connection, model_id)
    return None if row is None else _comparison(row)


def pieces_of(examples: Sequence[dataset.Example]) -> list[HeldOutPiece]:
    return [HeldOutPiece(example.id, example.name) for example in examples]


def results_of(
    profile: Profile,
    model: Model,
    pieces: Sequence[HeldOutPiece],
    candidate: Evaluation,
    rival: Evaluation,
    cross_validated: int = 0,
) -> Record:
    rules = profile.settings.verify.raised_to(model.floors)
    return {
        "pieces": [astuple(piece) for piece in pieces],
        "candidate": _evaluation_json(candidate),
        "rival": _evaluation_json(rival),
        "floors": (rules.match, rules.read, rules.margin),
        "cross_validated": cross_validated,
    }


def record(
    connection: Connection, station: Station, model_id: int, rival_id: int, results: Record
) -> Comparison:
    row = trainings.add_comparison(connection, station.user, model_id, rival_id, results)
    return _comparison(row)


def _comparison(row: Record) -> Comparison:
    results = json.loads(row["results"])
    return Comparison(
        row["model_id"],
        row["rival_id"],
        row["at"],
        tuple(HeldOutPiece(*piece) for piece in results["pieces"]),
        _evaluation(results["candidate"]),
        _evaluation(results["rival"]),
        Floors(*results["floors"]),
        results.get("cross_validated", 0),
    )


def _evaluation_json(evaluation: Evaluation) -> Record:
    return {
        "trials": [astuple(trial) for trial in evaluation.trials],
        "confusion": [(*cell, keys) for cell, keys in evaluation.confusion.items()],
    }


def _evaluation(written: Record) -> Evaluation:
    return Evaluation(
        tuple(
            Trial(sheet, truth, text, confidence, Trust(trust))
            for sheet, truth, text, confidence, trust in written["trials"]
        ),
        {(label, given): tuple(keys) for label, given, keys in written["confusion"]},
    )
