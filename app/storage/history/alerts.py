"""The pieces that warning signs are looked for in, and the warnings that were raised."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from sqlalchemy import ColumnElement, Connection, Row, func, select

from app.storage.database import Record, all_rows
from app.storage.schema.checks import acknowledgements, alert_progress, alerts
from app.storage.schema.pieces import pieces, verdicts

# Reading old cases with a new model says nothing about the line.
_NEWS = ("ingest", "late_id", "no_id")

_CURRENT = pieces.join(verdicts, verdicts.c.id == pieces.c.verdict_id)
_ALERTS = select(
    alerts,
    acknowledgements.c.actor.label("acknowledged_by"),
    acknowledgements.c.at.label("acknowledged_at"),
    acknowledgements.c.note,
).outerjoin(acknowledgements, acknowledgements.c.alert_id == alerts.c.id)

UNACKNOWLEDGED = acknowledgements.c.id.is_(None)


def progress(connection: Connection) -> tuple[int, int]:
    """The last verdict that was looked at, and the last that there is."""
    ends = (func.max(alert_progress.c.verdict_id), func.max(verdicts.c.id))
    done, last = connection.execute(select(*(select(end).scalar_subquery() for end in ends))).one()
    return done or 0, last or 0


def advance(connection: Connection, verdict_id: int) -> None:
    connection.execute(alert_progress.delete())
    connection.execute(alert_progress.insert(), {"verdict_id": verdict_id})


def news(connection: Connection, after: int, last: int) -> list[Row[str, datetime, datetime]]:
    """For each profile, when the first and the last piece with one of these verdicts were seen."""
    query = (
        select(pieces.c.profile, func.min(pieces.c.seen_at), func.max(pieces.c.seen_at))
        .join_from(verdicts, pieces, pieces.c.id == verdicts.c.piece_id)
        .where(verdicts.c.id > after, verdicts.c.id <= last, verdicts.c.occasion.in_(_NEWS))
        .group_by(pieces.c.profile)
    )
    return list(connection.execute(query))


def line(
    connection: Connection, profile: str, start: datetime, end: datetime, before: int, most: int
) -> tuple[list[Row[*tuple[Any, ...]]], list[Row[*tuple[Any, ...]]]]:
    """`before` earlier pieces, and the newest `most` from `start` to `end`; oldest first."""

    def newest(limit: int, *when: ColumnElement[bool]) -> list[Row[*tuple[Any, ...]]]:
        query = select(
            *pieces.c["id", "seen_at", "model_id", "cause"],
            *verdicts.c["contrast", "brightness", "confidence"],
            pieces.c.file_id,
        ).select_from(_CURRENT)
        query = query.where(pieces.c.profile == profile, *when)
        query = query.order_by(pieces.c.seen_at.desc(), pieces.c.id.desc()).limit(limit)
        return list(connection.execute(query))[::-1]

    fresh = newest(most, pieces.c.seen_at >= start, pieces.c.seen_at <= end)
    return newest(before, pieces.c.seen_at < start) if len(fresh) < most else [], fresh


def find(connection: Connection, *wanted: ColumnElement[bool]) -> list[Record]:
    """Newest first."""
    query = _ALERTS.where(*wanted).order_by(alerts.c.seen_at.desc(), alerts.c.id.desc())
    return all_rows(connection, query)
