"""Finds and removes the pictures that only old, matched pieces use."""

from __future__ import annotations

from datetime import datetime

from sqlalchemy import Connection, func, select

from app.storage.schema.retention import removals


def removed_at(connection: Connection, key: str | None) -> datetime | None:
    query = select(func.max(removals.c.at)).where(removals.c.hash == key)
    moment: datetime | None = connection.scalar(query)
    return moment
