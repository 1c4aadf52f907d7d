"""Counts pieces by their state."""

from __future__ import annotations

from collections.abc import Iterable
from datetime import datetime
from typing import Any

from sqlalchemy import Connection, Row, bindparam, func, select, true

from app.storage.history.outcomes import STANDS
from app.storage.schema.base import UtcTime
from app.storage.schema.holds import outcomes
from app.storage.schema.pieces import decisions, pieces, verdicts

_IN_PERIOD = (
    pieces.c.seen_at >= bindparam("start", type_=UtcTime),
    pieces.c.seen_at < bindparam("end", type_=UtcTime),
)
# One index holds all of these, so no piece's own row is read.
_STATE = pieces.c["profile", "verdict", "attempt", "waiting", "decision_reason"]
_COUNTS = select(*_STATE, func.count().label("pieces")).where(*_IN_PERIOD).group_by(*_STATE)
_DISPUTED = select(*_STATE).where(pieces.c.disputed == true(), *_IN_PERIOD)
_DECIDED = (
    select(
        *pieces.c["id", "profile", "seen_at", "decided_at", "decision_kind", "text", "disputed"],
        *decisions.c["true_text", "followed"],
        verdicts.c.details,
        outcomes.c.kind.label("outcome"),
        outcomes.c.at.label("closed_at"),
    )
    .join_from(pieces, decisions, decisions.c.id == pieces.c.decision_id)
    .join(verdicts, verdicts.c.id == pieces.c.verdict_id)
    .outerjoin(outcomes, STANDS)
    .where(pieces.c.decision_kind.in_(("process_error", "ocr_error")), *_IN_PERIOD)
)


def disputed(connection: Connection, start: datetime, end: datetime) -> Iterable[Row[Any]]:
    """One row for each piece, with the columns that `counts` groups by."""
    return connection.execute(_DISPUTED, {"start": start, "end": end})


def counts(connection: Connection, start: datetime, end: datetime) -> Iterable[Row[Any]]:
    return connection.execute(_COUNTS, {"start": start, "end": end})


def decided(connection: Connection, start: datetime, end: datetime) -> Iterable[Row[Any]]:
    return connection.execute(_DECIDED, {"start": start, "end": end})


def causes(
    connection: Connection, start: datetime, end: datetime, profile: str | None
) -> dict[str, int]:
    rejected = [pieces.c.cause.is_not(None), *([pieces.c.profile == profile] if profile else [])]
    query = (
        select(pieces.c.cause, func.count()).where(*_IN_PERIOD, *rejected).group_by(pieces.c.cause)
    )
    return {row[0]: row[1] for row in connection.execute(query, {"start": start, "end": end})}


def cases(
    connection: Connection, start: datetime, end: datetime, profile: str | None, limit: int
) -> list[Row[Any]]:
    """The first rejected pieces, decided or not."""
    query = (
        select(pieces, decisions.c.note, decisions.c.true_text)
        .outerjoin(decisions, decisions.c.id == pieces.c.decision_id)
        .where(*_IN_PERIOD, pieces.c.cause.is_not(None))
        .order_by(pieces.c.seen_at, pieces.c.id)
        .limit(limit)
    )
    if profile is not None:
        query = query.where(pieces.c.profile == profile)
    return list(connection.execute(query, {"start": start, "end": end}))
