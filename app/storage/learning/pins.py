"""The pinned test set, and each model's result on it."""

from __future__ import annotations

import json
from collections.abc import Collection

from sqlalchemy import Connection, select

from app.storage import events
from app.storage.database import Record
from app.storage.schema.trainings import pins, test_scores


def pinned(connection: Connection, profile: str) -> set[str]:
    """The keys of its groups."""
    groups: set[str] = set()
    query = select(pins.c.pinned, pins.c.group_keys).where(pins.c.profile == profile)
    for is_pinned, keys in connection.execute(query.order_by(pins.c.id)):
        (groups.update if is_pinned else groups.difference_update)(json.loads(keys))
    return groups


def record(
    connection: Connection, actor: str, profile: str, groups: Collection[str], is_pinned: bool
) -> None:
    values = {"profile": profile, "pinned": is_pinned, "count": len(groups)}
    events.record(connection, actor, pins, values | {"group_keys": json.dumps(sorted(groups))})


def scores(connection: Connection, grounds: str) -> dict[int, Record]:
    query = select(*test_scores.c["model_id", "score"]).where(test_scores.c.grounds == grounds)
    return {model_id: json.loads(score) for model_id, score in connection.execute(query)}


def put_score(connection: Connection, model_id: int, grounds: str, score: Record) -> None:
    connection.execute(test_scores.delete().where(test_scores.c.model_id == model_id))
    values = {"model_id": model_id, "grounds": grounds, "score": json.dumps(score)}
    connection.execute(test_scores.insert(), values)
