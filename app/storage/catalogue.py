"""Profile versions, models, and which model is active."""

from __future__ import annotations

import json
from collections.abc import Sequence

from sqlalchemy import Connection, bindparam, select

from app.storage import blobs, events
from app.storage.database import Record, all_rows, row_by_id
from app.storage.errors import StorageError
from app.storage.schema.catalogue import activations, models, profile_versions

SHIPPED, TRAINED, IMPORTED = "shipped", "trained", "imported"

_ACTIVE = (
    select(activations.c.model_id)
    .where(activations.c.profile == bindparam("profile"))
    .order_by(activations.c.id.desc())
    .limit(1)
)


def profile_names(connection: Connection) -> list[str]:
    return sorted(connection.scalars(select(profile_versions.c.name).distinct()))


def latest_profile(connection: Connection, name: str, *, saved_only: bool) -> str | None:
    """Its TOML text."""
    query = select(profile_versions.c.source).where(profile_versions.c.name == name)
    if saved_only:
        query = query.where(profile_versions.c.saved)
    source: str | None = connection.scalar(query.order_by(profile_versions.c.id.desc()).limit(1))
    return source


def profile_source(connection: Connection, version_id: int) -> str:
    query = select(profile_versions.c.source).where(profile_versions.c.id == version_id)
    source: str = connection.execute(query).scalar_one()
    return source


def used_profile(connection: Connection, actor: str, name: str, source: str) -> int:
    """The id of the version with this text, which is added if it is new."""
    found: int | None = connection.scalar(
        select(profile_versions.c.id)
        .where(profile_versions.c.name == name, profile_versions.c.source == source)
        .order_by(profile_versions.c.id.desc())
        .limit(1)
    )
    return found or add_profile(connection, actor, name, source, saved=False)


def add_profile(connection: Connection, actor: str, name: str, source: str, *, saved: bool) -> int:
    """A `saved` version takes the place of a built-in profile of the same name."""
    values = {"name": name, "source": source, "saved": saved}
    return int(events.record(connection, actor, profile_versions, values)["id"])


def shipped_model(
    connection: Connection, actor: str, profile: str, packed: bytes, classes: Sequence[str]
) -> int:
    """The id of this shipped model, which is copied in so that it outlives its release."""
    found: int | None = connection.scalar(
        select(models.c.id).where(
            models.c.profile == profile,
            models.c.origin == SHIPPED,
            models.c.packed_hash == blobs.digest(packed),
        )
    )
    return found or add_model(connection, actor, profile, packed, classes, origin=SHIPPED)


def add_model(
    connection: Connection,
    actor: str,
    profile: str,
    packed: bytes,
    classes: Sequence[str],
    *,
    origin: str = TRAINED,
    about: Record | None = None,
) -> int:
    values = {
        "profile": profile,
        "origin": origin,
        "packed_hash": blobs.put(connection, packed),
        "classes": json.dumps(list(classes)),
        "about": json.dumps(dict(about or {})),
    }
    return int(events.record(connection, actor, models, values)["id"])


def models_of(connection: Connection, profile: str) -> list[Record]:
    """Newest first."""
    query = select(models).where(models.c.profile == profile)
    return all_rows(connection, query.order_by(models.c.id.desc()))


def has_trained_model(connection: Connection, profile: str) -> bool:
    query = select(models.c.id).where(models.c.profile == profile, models.c.origin != SHIPPED)
    return connection.scalar(query.limit(1)) is not None


def model_classes(connection: Connection, model_id: int) -> tuple[str, ...]:
    return tuple(json.loads(row_by_id(connection, models, model_id)["classes"]))


def packed_model(connection: Connection, model_id: int) -> bytes:
    key = row_by_id(connection, models, model_id)["packed_hash"]
    packed = blobs.get(connection, key)
    if packed is None or blobs.digest(packed) != key:
        raise StorageError(
            "the database is damaged: model {model} is missing or altered", model=model_id
        )
    return packed


def activate(
    connection: Connection, actor: str, profile: str, model_id: int | None, reason: str = ""
) -> Record:
    """None goes back to the shipped model."""
    values = {"profile": profile, "model_id": model_id, "reason": reason}
    return events.record(connection, actor, activations, values)


def roll_back(connection: Connection, actor: str, profile: str, reason: str) -> Record | None:
    """Withdraws the activation in force. None if there is none."""
    earlier = succession(connection, profile)[:-1]
    if not earlier:
        return None
    values = {"profile": profile, "model_id": earlier[-1], "reason": reason, "rolled_back": True}
    return events.record(connection, actor, activations, values)


def activations_of(connection: Connection, profile: str) -> list[Record]:
    """Oldest first."""
    query = select(activations).where(activations.c.profile == profile)
    return all_rows(connection, query.order_by(activations.c.id))


def succession(connection: Connection, profile: str) -> list[int | None]:
    """From the shipped model, None, to the active one, without those that were rolled back."""
    line: list[int | None] = [None]
    for row in activations_of(connection, profile):
        line = line[:-1] if row["rolled_back"] else [*line, row["model_id"]]
    return line


def active_model_id(connection: Connection, profile: str) -> int | None:
    """None while the shipped model is in use."""
    model_id: int | None = connection.scalar(_ACTIVE, {"profile": profile})
    return model_id
