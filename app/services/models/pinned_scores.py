"""Each model's result on the pinned test set."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass

from sqlalchemy import Connection

from app.common.tasks import UNWATCHED, Task
from app.core.networks.model import unpack
from app.core.profile import Profile
from app.core.teaching.evaluation import evaluate
from app.services.crops import dataset
from app.services.station import Station
from app.storage import blobs, catalogue
from app.storage.learning import crops, pins, trainings


@dataclass(frozen=True)
class PinnedScore:
    pieces: int
    matched: int
    false_matches: int
    crops: int
    crops_right: int
    learned: int  # pinned pictures that it has learned, as an imported model may have


@dataclass(frozen=True)
class PinnedScores:
    grounds: str  # changes with the profile, the set or any of its labels; empty if there is no set
    by_model: dict[int, PinnedScore]


def scores_in(connection: Connection, profile: Profile) -> PinnedScores:
    """Those that are known."""
    labelled = crops.live_in_groups(connection, profile.name, pins.pinned(connection, profile.name))
    if not labelled:
        return PinnedScores("", {})
    grounds = blobs.digest(json.dumps([profile.source, labelled]).encode())
    return PinnedScores(
        grounds,
        {model: PinnedScore(**score) for model, score in pins.scores(connection, grounds).items()},
    )


def score_models(station: Station, profile: Profile, task: Task = UNWATCHED) -> PinnedScores:
    """Reads the set with each model that has no result on it as it is now, the newest first."""
    with station.database.read() as connection:
        known, pinned = scores_in(connection, profile), pins.pinned(connection, profile.name)
        models = catalogue.models_of(connection, profile.name)
    due = [row["id"] for row in models if row["id"] not in known.by_model]
    if not (known.grounds and due):
        return known
    sheets = [example.sheet for example in dataset.examples(station, profile.name, pinned)]
    for done, model_id in enumerate(due):
        task.advance(done, len(due))
        with station.database.read() as connection:
            model = unpack(catalogue.packed_model(connection, model_id))
            learned = len(pinned & trainings.groups_seen(connection, model_id))
        read = evaluate(profile, model, sheets, task.check)
        counts = (
            len(read.trials),
            read.matched,
            len(read.false_matches),
            read.crops,
            read.crops_right,
        )
        known.by_model[model_id] = score = PinnedScore(*counts, learned)
        with station.database.write() as connection:
            pins.put_score(connection, model_id, known.grounds, asdict(score))
    return known
