"""Shared settings, as JSON values. Every change stays in the history, so keep secrets out."""

from __future__ import annotations

import json
from typing import Any

from sqlalchemy import Connection, bindparam, select

from app.storage import events
from app.storage.schema.settings import settings

_LATEST = (
    select(settings.c.value)
    .where(settings.c.key == bindparam("key"))
    .order_by(settings.c.id.desc())
    .limit(1)
)


def get(connection: Connection, key: str, default: Any = None) -> Any:
    stored = _stored(connection, key)
    return default if stored is None else json.loads(stored)


def put(connection: Connection, actor: str, key: str, value: Any) -> None:
    written = json.dumps(value, sort_keys=True)
    if written != _stored(connection, key):
        events.record(connection, actor, settings, {"key": key, "value": written})


def _stored(connection: Connection, key: str) -> str | None:
    value: str | None = connection.scalar(_LATEST, {"key": key})
    return value
