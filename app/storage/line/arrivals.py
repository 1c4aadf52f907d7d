"""What is stored of the files in a camera's folder, and which of them still wait for an ID."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Select,
    and_,
    bindparam,
    func,
    or_,
    select,
    true,
    union,
)

from app.storage.database import Record, all_rows, first_row
from app.storage.line import leases
from app.storage.schema.line import awaited
from app.storage.schema.pieces import files, pieces, verdicts

_BY_FINGERPRINT = select(files).where(files.c.fingerprint == bindparam("fingerprint"))


def by_fingerprint(connection: Connection, fingerprint: str) -> Record | None:
    return first_row(connection, _BY_FINGERPRINT, fingerprint=fingerprint)


def versions(connection: Connection, profile: str, sources: Sequence[str]) -> list[Record]:
    """Every file stored under these paths, oldest first."""
    query = select(files).where(files.c.source.in_(sources), files.c.profile == profile)
    return all_rows(connection, query.order_by(files.c.id))


def last_versions(
    connection: Connection, profile: str, source: str, count: int, before: int | None = None
) -> list[Record]:
    """The latest files stored under this path, or those before a given one; newest first."""
    query = _at(profile, source)
    query = query if before is None else query.where(files.c.id < before)
    return all_rows(connection, query.order_by(files.c.id.desc()).limit(count))


def next_version(connection: Connection, file: Record) -> Record | None:
    query = _at(file["profile"], file["source"]).where(files.c.id > file["id"])
    return first_row(connection, query.order_by(files.c.id).limit(1))


def latest_verdicts(connection: Connection, file_id: int) -> list[Record]:
    """One for each of the file's pieces."""
    query = select(verdicts).join_from(pieces, verdicts, verdicts.c.id == pieces.c.verdict_id)
    return all_rows(connection, query.where(pieces.c.file_id == file_id).order_by(pieces.c.id))


def pieces_of(connection: Connection, file_id: int) -> list[Record]:
    return all_rows(
        connection, select(pieces).where(pieces.c.file_id == file_id).order_by(pieces.c.id)
    )


def last_under(connection: Connection, profile: str, prefix: str) -> Record | None:
    query = select(files).where(_under(profile, prefix)).order_by(files.c.id.desc())
    return first_row(connection, query.limit(1))


def followed(
    connection: Connection, profile: str, prefix: str, all_for: timedelta, open_for: timedelta
) -> list[Record]:
    """A row for each piece of the files stored lately, and of older ones that are still open."""
    unsettled = or_(pieces.c.plain_expected.is_(None), pieces.c.waiting == true())
    now = leases.now(connection)
    chosen = union(
        select(files.c.id).where(_stored_since(now - all_for)),
        select(pieces.c.file_id)
        .join_from(pieces, files)
        .where(unsettled, _stored_since(now - open_for)),
    )
    columns = files, pieces.c.expected, pieces.c.verdict, awaited.c.unanswered
    query = select(*columns).select_from(
        files.join(pieces).outerjoin(awaited, awaited.c.file_id == files.c.id)
    )
    query = query.where(files.c.id.in_(chosen), _under(profile, prefix))
    return all_rows(connection, query.order_by(files.c.id.desc()))


def overdue(
    connection: Connection, profile: str, prefix: str, with_unanswered: bool, limit: int
) -> list[Record]:
    """Files whose wait is over, however long ago, each with `unanswered`."""
    query = select(files, awaited.c.unanswered).join_from(awaited, files)
    query = query.where(awaited.c.due_at <= leases.now(connection), _under(profile, prefix))
    query = query if with_unanswered else query.where(awaited.c.unanswered.is_not(True))
    return all_rows(connection, query.order_by(awaited.c.file_id).limit(limit))


def wait_of(connection: Connection, file_id: int) -> Record | None:
    return first_row(connection, select(awaited).where(awaited.c.file_id == file_id))


def start_waiting(connection: Connection, file_id: int, wait: timedelta | None) -> None:
    """Without `wait` it lasts until tracking, which has failed, answers."""
    due_at = leases.now(connection) + (wait or timedelta(0))
    values = {"file_id": file_id, "due_at": due_at, "unanswered": wait is None}
    connection.execute(awaited.insert(), values)


def stop_waiting(connection: Connection, file_id: int) -> None:
    connection.execute(awaited.delete().where(awaited.c.file_id == file_id))


def newest_case(connection: Connection) -> int:
    """The id of the latest verdict that waits for a person, or 0."""
    query = select(func.max(pieces.c.verdict_id)).where(pieces.c.waiting == true())
    return connection.scalar(query) or 0


def _under(profile: str, prefix: str) -> ColumnElement[bool]:
    # Not LIKE, which ignores case on SQLite.
    return and_(files.c.profile == profile, func.substr(files.c.source, 1, len(prefix)) == prefix)


def _at(profile: str, source: str) -> Select[Any]:
    return select(files).where(files.c.source == source, files.c.profile == profile)


def _stored_since(since: datetime) -> ColumnElement[bool]:
    """By the database's clock, since stations' clocks disagree. Older records have only theirs."""
    return or_(files.c.stored_at >= since, and_(files.c.stored_at.is_(None), files.c.at >= since))
