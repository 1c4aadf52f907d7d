"""Pages and counts of pieces. Each is answered from an index, however long the history."""

from __future__ import annotations

from datetime import datetime

from sqlalchemy import Connection, func, select, true, tuple_

from app.storage.database import Record, all_rows
from app.storage.errors import StorageError
from app.storage.schema.blobs import blobs
from app.storage.schema.events import events
from app.storage.schema.pieces import files, pieces, verdicts

# A piece's state, and what else a row of a list shows.
SUMMARIES = select(
    pieces,
    files.c.name.label("file_name"),
    verdicts.c.details,
    blobs.c.content.label("thumbnail"),
).select_from(
    pieces.join(files, files.c.id == pieces.c.file_id)
    .join(verdicts, verdicts.c.id == pieces.c.verdict_id)
    .outerjoin(blobs, blobs.c.hash == verdicts.c.thumbnail_hash)
)

_ORDER = pieces.c.seen_at, pieces.c.id
_PLACE = tuple_(*_ORDER)
_WAITING = pieces.c.waiting == true()


def piece_count(connection: Connection) -> int:
    # Pieces are numbered without gaps and never removed.
    return connection.scalar(select(func.max(pieces.c.id))) or 0


def event_count(connection: Connection) -> int:
    return connection.scalar(select(func.max(events.c.id))) or 0


def waiting_by_profile(connection: Connection) -> dict[str, int]:
    query = select(pieces.c.profile, func.count()).where(_WAITING).group_by(pieces.c.profile)
    return {row[0]: row[1] for row in connection.execute(query)}


def waiting(
    connection: Connection, profile: str | None, after: tuple[datetime, int] | None, limit: int
) -> list[Record]:
    query = SUMMARIES.where(_WAITING)
    if profile is not None:
        query = query.where(pieces.c.profile == profile)
    if after is not None:
        query = query.where(after < _PLACE)
    return all_rows(connection, query.order_by(*_ORDER).limit(limit))


def summary(connection: Connection, piece_id: int) -> Record:
    rows = all_rows(connection, SUMMARIES.where(pieces.c.id == piece_id))
    if not rows:
        raise StorageError(f"the database is damaged: records of piece {piece_id} are missing")
    return rows[0]


def neighbours(
    connection: Connection, piece: Record, count: int
) -> tuple[list[Record], list[Record]]:
    """The pieces of the same profile just before and just after it, each oldest first."""
    place = piece["seen_at"], piece["id"]
    line = SUMMARIES.where(pieces.c.profile == piece["profile"]).limit(count)
    before = line.where(place > _PLACE).order_by(*(column.desc() for column in _ORDER))
    after = line.where(place < _PLACE).order_by(*_ORDER)
    return all_rows(connection, before)[::-1], all_rows(connection, after)
