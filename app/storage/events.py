"""Writes history. Each row gets an event that holds its hash and extends the chain."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime
from functools import cache
from typing import Any

from sqlalchemy import Column, Connection, Executable, Float, Table, func, select

from app.storage.database import Record, first_row, insert_into
from app.storage.schema.base import is_history, storable
from app.storage.schema.events import events

# What the first event chains to.
ORIGIN = "0" * 64

_story_time: ContextVar[datetime | None] = ContextVar("story_time", default=None)


@contextmanager
def dated(moment: datetime) -> Iterator[None]:
    """Dates what this thread records. For the demo, whose story is set in the past."""
    token = _story_time.set(moment)
    try:
        yield
    finally:
        _story_time.reset(token)


def record(connection: Connection, actor: str, table: Table, values: Record) -> Record:
    """Append a row to a history table, inside `Database.write`. Returns it as it is stored.

    `id`, `actor` and `at` are filled in; `values` may give an `at` of its own.
    """
    if not is_history(table):
        raise ValueError(f"{table.name} is not a history table")
    if unknown := values.keys() - table.columns.keys():
        raise ValueError(f"{table.name} has no column {', '.join(sorted(unknown))}")
    last_event, last_hash, *last_rows = connection.execute(_ends(table)).one()
    row_id = max(last or 0 for last in last_rows) + 1
    given = {"at": _story_time.get() or datetime.now(UTC), **values, "id": row_id, "actor": actor}
    row = {column.name: _as_stored(column, given.get(column.name)) for column in table.columns}
    event = {
        "id": (last_event or 0) + 1,
        "at": row["at"],
        "actor": row["actor"],
        "subject": table.name,
        "row_id": row_id,
        "piece_id": row.get("piece_id"),
        "row_hash": row_hash(row),
    }
    connection.execute(insert_into(table), row)
    event["hash"] = event_hash(last_hash or ORIGIN, event)
    connection.execute(insert_into(events), event)
    return row


def head(connection: Connection) -> Record | None:
    """The latest event. Its hash vouches for everything before it."""
    return first_row(connection, select(events).order_by(events.c.id.desc()).limit(1))


def row_hash(row: Record) -> str:
    """NULLs are left out, so that adding a column keeps the hashes of older rows."""
    present = {name: value for name, value in row.items() if value is not None}
    canonical = json.dumps(present, sort_keys=True, separators=(",", ":"), default=_as_text)
    return hashlib.sha256(canonical.encode()).hexdigest()


def event_hash(previous_hash: str, event: Record) -> str:
    return row_hash({**event, "hash": None, "previous": previous_hash})


@cache
def _ends(table: Table) -> Executable:
    # Both the table and the log are asked, so that an id is not used again after damage to one.
    queries = (
        select(func.max(events.c.id)),
        select(events.c.hash).order_by(events.c.id.desc()).limit(1),
        select(func.max(events.c.row_id)).where(events.c.subject == table.name),
        select(func.max(table.c.id)),
    )
    return select(*(query.scalar_subquery() for query in queries))


def _as_stored(column: Column[Any], value: Any) -> Any:
    """The value that either engine will give back, since that is what gets verified."""
    if value is None:
        return None
    if isinstance(column.type, Float):
        number = float(value) + 0.0  # SQLite drops the sign of zero, and stores NaN as NULL
        return number if number == number else None
    if isinstance(value, str):
        return storable(value)
    if isinstance(value, int) and column.type.python_type in (bool, int):
        return column.type.python_type(value)
    return value


def _as_text(value: object) -> str:
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat(timespec="microseconds")
    if isinstance(value, bytes):
        return hashlib.sha256(value).hexdigest()
    raise TypeError(f"a history row cannot hold a {type(value).__name__}")
