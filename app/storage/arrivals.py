"""What is stored of the files in a camera's folder, and which of them still wait for an ID."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, and_, bindparam, func, or_, select, true, union

from app.storage.database import Record, all_rows, first_row
from app.storage.schema.line import awaited
from app.storage.schema.pieces import files, pieces, verdicts

_BY_FINGERPRINT = select(files).where(files.c.fingerprint == bindparam("fingerprint"))


def by_fingerprint(connection: Connection, fingerprint: str) -> Record | None:
    return first_row(connection, _BY_FINGERPRINT, fingerprint=fingerprint)


def versions(connection: Connection, profile: str, sources: Sequence[str]) -> list[Record]:
    """Every file stored under these paths, oldest first."""
    query = select(files).where(files.c.source.in_(sources), files.c.profile == profile)
    return all_rows(connection, query.order_by(files.c.id))


def latest_verdicts(connection: Connection, file_id: int) -> list[Record]:
    """One for each of the file's pieces."""
    query = select(verdicts).join_from(pieces, verdicts, verdicts.c.id == pieces.c.verdict_id)
    return all_rows(connection, query.where(pieces.c.file_id == file_id).order_by(pieces.c.id))


def last_under(connection: Connection, profile: str, prefix: str) -> Record | None:
    query = select(files).where(_under(profile, prefix)).order_by(files.c.id.desc())
    return first_row(connection, query.limit(1))


def followed(
    connection: Connection, profile: str, prefix: str, all_since: datetime, open_since: datetime
) -> list[Record]:
    """A row for each piece of the files stored lately, and of older ones that are still open."""
    unsettled = or_(pieces.c.plain_expected.is_(None), pieces.c.waiting == true())
    first, first_open = (_first_since(connection, since) for since in (all_since, open_since))
    chosen = union(
        select(files.c.id).where(files.c.id >= first),
        select(pieces.c.file_id).where(unsettled, pieces.c.file_id >= first_open),
    )
    columns = files.c.id, files.c.at, files.c.source, files.c.seen_at
    query = select(*columns, pieces.c.expected, pieces.c.verdict).join_from(files, pieces)
    query = query.where(files.c.id.in_(chosen), _under(profile, prefix))
    return all_rows(connection, query.order_by(files.c.id.desc()))


def overdue(
    connection: Connection, profile: str, prefix: str, now: datetime, limit: int
) -> list[Record]:
    due = select(awaited.c.file_id).where(awaited.c.due_at <= now)
    query = select(files).where(files.c.id.in_(due), _under(profile, prefix))
    return all_rows(connection, query.order_by(files.c.id).limit(limit))


def start_waiting(connection: Connection, file_id: int, due_at: datetime) -> None:
    connection.execute(awaited.insert(), {"file_id": file_id, "due_at": due_at})


def stop_waiting(connection: Connection, file_id: int) -> None:
    connection.execute(awaited.delete().where(awaited.c.file_id == file_id))


def newest_case(connection: Connection) -> int:
    """The id of the latest verdict that waits for a person, or 0."""
    query = select(func.max(pieces.c.verdict_id)).where(pieces.c.waiting == true())
    return connection.scalar(query) or 0


def _under(profile: str, prefix: str) -> ColumnElement[bool]:
    # Not LIKE, which ignores case on SQLite.
    return and_(files.c.profile == profile, func.substr(files.c.source, 1, len(prefix)) == prefix)


def _first_since(connection: Connection, since: datetime) -> int:
    """Files are numbered in the order of their times, so bisection stands in for an index."""
    low, high = 1, (connection.scalar(select(func.max(files.c.id))) or 0) + 1
    while low < high:
        middle = (low + high) // 2
        at = connection.scalar(select(files.c.at).where(files.c.id == middle))
        low, high = (low, middle) if at is None or at >= since else (middle + 1, high)
    return low
