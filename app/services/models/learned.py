"""Which data a model learned, and whether training again would help."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection

from app.common.messages import Message
from app.core.profile import Profile
from app.core.results import NOISE
from app.services.models.history import History
from app.storage.learning import crop_filters, crops, pins, trainings
from app.storage.learning.labels import Origin

WORTH_TRAINING = 10  # pictures


@dataclass(frozen=True)
class LearnedData:
    crop_ids: tuple[int, ...]
    pictures: dict[Origin, int]  # of those that this database still teaches
    seen: tuple[datetime, datetime] | None  # the first and the last


@dataclass(frozen=True)
class TrainingAdvice:
    helps: bool
    why: Message


def learned_data(connection: Connection, profile: str, model_id: int) -> LearnedData:
    """In its own training. It also keeps what its parent had learned."""
    own, groups = (
        trainings.crops_learned(connection, model_id),
        trainings.own_groups(connection, model_id),
    )
    origins = {
        group: Origin(origin)
        for group, origin in crops.teaching_groups(connection, profile)
        if group in groups
    }
    return LearnedData(
        tuple(own),
        Counter(origins.values()),
        crop_filters.seen_between(connection, profile, groups),
    )


def training_advice(connection: Connection, profile: Profile, known: History) -> TrainingAdvice:
    active = known.model(known.active_id) if known.active_id else None
    newest = next(iter(known.models), None)
    if newest and newest.recipe and not known.was_active(newest.id):
        return TrainingAdvice(
            False,
            Message("Model {number} is waiting to be compared or activated.", number=newest.id),
        )
    pinned = pins.pinned(connection, profile.name)
    pictures = {
        group: origin
        for group, origin in crops.teaching_groups(connection, profile.name)
        if group not in pinned
    }
    labels = {row["label"] for row in crops.counts(connection, profile.name)} - {NOISE}
    if len(pictures) > 1 and (
        lacking := labels - set(active.classes if active else profile.classes)
    ):
        said = Message(
            "There are crops of {classes}, which the active model has not learned.",
            classes=tuple(sorted(lacking)),
        )
        return TrainingAdvice(True, said)
    used: set[str] = set()
    if active and active.recipe:
        used = trainings.groups_seen(connection, active.id) | trainings.groups_held(
            connection, profile.name, active.id
        )
        learned = trainings.crops_learned(connection, active.id)
        now = crops.changed_labels(connection, profile.name)
        if stale := sum(crop in learned and label != learned[crop] for crop, label in now.items()):
            said = Message(
                "Crops that the active model learned, and that were since "
                "relabelled or taken out: {count:,}.",
                count=stale,
            )
            return TrainingAdvice(True, said)
    # A sure match shows only what the model can read already.
    new = sum(origin != Origin.AUTOMATIC for group, origin in pictures.items() if group not in used)
    if new >= WORTH_TRAINING:
        return TrainingAdvice(
            True,
            Message(
                "Labelled pictures that the active model has not learned: {count:,}.", count=new
            ),
        )
    few = Message(
        "It takes about {least} new labelled pictures that the model could not read surely. "
        "So far: {count:,}.",
        count=new,
        least=WORTH_TRAINING,
    )
    return TrainingAdvice(False, few)
