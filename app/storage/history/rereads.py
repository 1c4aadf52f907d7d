"""The pieces that another model might read better."""

from __future__ import annotations

from sqlalchemy import Connection, func, select, true

from app.core.reasons import Cause
from app.storage.database import Record, all_rows
from app.storage.schema.pieces import pieces


def stale_by_file(connection: Connection, profile: str, model_id: int) -> dict[int, int]:
    """For each file's id, oldest first, its waiting cases that this model has not read."""
    query = (
        select(pieces.c.file_id, func.count())
        .where(pieces.c.waiting == true(), pieces.c.profile == profile)
        .where(pieces.c.model_id != model_id, pieces.c.cause != Cause.UNUSABLE_FILE.value)
        .group_by(pieces.c.file_id)
        .order_by(pieces.c.file_id)
    )
    return {row[0]: row[1] for row in connection.execute(query)}


def decided_cases(connection: Connection, profile: str, model_id: int, count: int) -> list[Record]:
    """The latest that this model rejected and a person has decided."""
    query = (
        select(pieces)
        .where(pieces.c.profile == profile, pieces.c.model_id == model_id)
        .where(pieces.c.decision_id.is_not(None), pieces.c.cause != Cause.UNUSABLE_FILE.value)
        .order_by(pieces.c.seen_at.desc(), pieces.c.id.desc())
    )
    return all_rows(connection, query.limit(count))


def pieces_of_file(connection: Connection, file_id: int) -> list[Record]:
    query = select(pieces).where(pieces.c.file_id == file_id)
    return all_rows(connection, query.order_by(pieces.c.id))
