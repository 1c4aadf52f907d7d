"""Matches that were drawn for a blind check, and what came of them."""

from __future__ import annotations

from datetime import datetime
from typing import Any

from sqlalchemy import Connection, Row, exists, func, select

from app.storage.database import Record, all_rows
from app.storage.schema.checks import spot_checks, spot_draws
from app.storage.schema.pieces import pieces

# Older draws are no longer offered, which keeps the look-up quick for ever.
OFFERED = 5000

_OF_DRAW = spot_checks.c.draw_id == spot_draws.c.id
_ANSWERS = _OF_DRAW & (spot_checks.c.outcome != "retry")
_DRAWN = spot_draws.join(pieces, pieces.c.id == spot_draws.c.piece_id)
# A piece that has been read again is no longer the match that was drawn.
_STANDS = pieces.c.verdict_id == spot_draws.c.verdict_id
_OPEN = (
    select(
        *spot_draws.c["id", "piece_id", "verdict_id"],
        *pieces.c["file_id", "profile", "seen_at", "expected"],
        exists().where(_OF_DRAW).label("retrying"),
    )
    .select_from(_DRAWN)
    .where(~exists().where(_ANSWERS), _STANDS)
)


def open_ids(connection: Connection, piece_id: int | None) -> list[int]:
    """Newest first."""
    last = connection.scalar(select(func.max(spot_draws.c.id))) or 0
    query = _OPEN.with_only_columns(spot_draws.c.id).where(spot_draws.c.id > last - OFFERED)
    if piece_id is not None:
        query = query.where(spot_draws.c.piece_id == piece_id)
    return list(connection.scalars(query.order_by(spot_draws.c.id.desc())))


def open_draws(connection: Connection, *draw_ids: int) -> list[Record]:
    return all_rows(connection, _OPEN.where(spot_draws.c.id.in_(draw_ids)))


def outcomes(connection: Connection, start: datetime, end: datetime) -> list[Row[Any]]:
    """The piece, profile and outcome of each draw in the period. An open one has no outcome."""
    query = (
        select(pieces.c.id, pieces.c.profile, spot_checks.c.outcome)
        .select_from(_DRAWN.outerjoin(spot_checks, _ANSWERS))
        .where(pieces.c.seen_at >= start, pieces.c.seen_at < end)
        .where(_STANDS | spot_checks.c.id.is_not(None))
    )
    return list(connection.execute(query))
