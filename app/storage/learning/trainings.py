"""What each model trained on, and its comparisons."""

from __future__ import annotations

import json
from collections.abc import Collection, Mapping, Sequence

from sqlalchemy import Connection, select

from app.storage import events
from app.storage.database import Record, first_row
from app.storage.schema.catalogue import models
from app.storage.schema.trainings import comparisons, model_names, trainings


def add_training(
    connection: Connection,
    actor: str,
    model_id: int,
    parent_id: int,
    *,
    trained_groups: Collection[str],
    held_groups: Collection[str],
    crops: Mapping[str, Sequence[int]],
) -> None:
    values = {
        "model_id": model_id,
        "parent_id": parent_id,
        "trained_groups": json.dumps(sorted(trained_groups)),
        "held_groups": json.dumps(sorted(held_groups)),
        "crops": json.dumps(crops, sort_keys=True, separators=(",", ":")),
    }
    events.record(connection, actor, trainings, values)


def groups_seen(connection: Connection, *model_ids: int) -> set[str]:
    """The groups that these models or any of their ancestors trained on."""
    seen: set[str] = set()
    query = select(trainings.c.parent_id, trainings.c.trained_groups)
    left = set(model_ids)
    while left:
        # A parent is older than its child, so going newest first visits each model once.
        left.remove(model_id := max(left))
        if row := first_row(connection, query.where(trainings.c.model_id == model_id)):
            seen.update(json.loads(row["trained_groups"]))
            left.add(row["parent_id"])
    return seen


def own_groups(connection: Connection, model_id: int) -> set[str]:
    query = select(trainings.c.trained_groups).where(trainings.c.model_id == model_id)
    return set(json.loads(connection.scalar(query) or "[]"))


def crops_learned(connection: Connection, model_id: int) -> dict[int, str]:
    """With the labels that they had then."""
    by_label = json.loads(
        connection.scalar(select(trainings.c.crops).where(trainings.c.model_id == model_id)) or "{}"
    )
    return {crop_id: label for label, crop_ids in by_label.items() for crop_id in crop_ids}


def groups_used(connection: Connection, profile: str) -> set[str]:
    """Those that any of its models trained on, or was calibrated on."""
    query = select(trainings.c.trained_groups, trainings.c.held_groups)
    query = query.join(models, models.c.id == trainings.c.model_id).where(
        models.c.profile == profile
    )
    return {
        group for row in connection.execute(query) for listed in row for group in json.loads(listed)
    }


def add_name(connection: Connection, actor: str, model_id: int, name: str, note: str) -> None:
    events.record(
        connection, actor, model_names, {"model_id": model_id, "name": name, "note": note}
    )


def names(connection: Connection) -> dict[int, tuple[str, str]]:
    """Each named model's name and note."""
    query = select(*model_names.c["model_id", "name", "note"]).order_by(model_names.c.id)
    return {model_id: (name, note) for model_id, name, note in connection.execute(query)}


def groups_held(connection: Connection, profile: str, model_id: int | None = None) -> set[str]:
    """The groups held out from this model, or else from the profile's latest."""
    query = (
        select(trainings.c.held_groups)
        .join(models, models.c.id == trainings.c.model_id)
        .where(models.c.profile == profile)
    )
    if model_id is not None:
        query = query.where(models.c.id == model_id)
    return set(json.loads(connection.scalar(query.order_by(models.c.id.desc()).limit(1)) or "[]"))


def add_comparison(
    connection: Connection, actor: str, model_id: int, rival_id: int, results: Record
) -> Record:
    written = json.dumps(results, separators=(",", ":"), default=float)
    values = {"model_id": model_id, "rival_id": rival_id, "results": written}
    return events.record(connection, actor, comparisons, values)


def latest_comparison(connection: Connection, model_id: int) -> Record | None:
    query = select(comparisons).where(comparisons.c.model_id == model_id)
    return first_row(connection, query.order_by(comparisons.c.id.desc()).limit(1))


def first_comparison(connection: Connection, model_id: int) -> Record | None:
    query = select(comparisons).where(comparisons.c.model_id == model_id)
    return first_row(connection, query.order_by(comparisons.c.id).limit(1))
