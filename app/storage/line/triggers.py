"""The latest triggers of each line, so that a restart or a repeat can be told from a new piece."""

from __future__ import annotations

from datetime import datetime

from sqlalchemy import Connection, func, select

from app.storage.database import Record, all_rows, first_row
from app.storage.schema.line import triggers
from app.storage.schema.plant import plc_answers, plc_releases

REMEMBERED = 100


def latest(connection: Connection, line: str) -> list[Record]:
    """Newest first."""
    query = select(triggers).where(triggers.c.line == line).order_by(triggers.c.place.desc())
    return all_rows(connection, query.limit(REMEMBERED))


def add(connection: Connection, line: str, values: Record) -> None:
    own = triggers.c.line == line
    place = (connection.scalar(select(func.max(triggers.c.place)).where(own)) or 0) + 1
    connection.execute(triggers.insert(), {"line": line, "place": place, **values})
    connection.execute(triggers.delete().where(own, triggers.c.place <= place - REMEMBERED))


def has_answer(connection: Connection, piece_id: int, told: str, at: datetime) -> bool:
    same = plc_answers.c.piece_id == piece_id, plc_answers.c.told == told, plc_answers.c.at == at
    return connection.scalar(select(plc_answers.c.id).where(*same).limit(1)) is not None


def was_sent(connection: Connection, decision_id: int) -> bool:
    query = select(plc_releases.c.id).where(plc_releases.c.decision_id == decision_id)
    return connection.scalar(query.limit(1)) is not None


def last_release(connection: Connection) -> Record | None:
    return first_row(connection, select(plc_releases).order_by(plc_releases.c.id.desc()).limit(1))
