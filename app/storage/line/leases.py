"""Leases on cases. They run by the database's clock, since stations' clocks disagree."""

from __future__ import annotations

from collections.abc import Collection
from datetime import datetime

from sqlalchemy import ColumnElement, Connection, func, select, type_coerce

from app.storage.database import Record, all_rows, first_row
from app.storage.schema.base import UtcTime
from app.storage.schema.leases import leases
from app.storage.schema.pieces import pieces


def now(connection: Connection) -> datetime:
    moment: datetime = connection.execute(select(_clock(connection))).scalar_one()
    return moment


def running(connection: Connection) -> list[Record]:
    return all_rows(connection, select(leases).where(leases.c.expires_at > _clock(connection)))


def on_piece(connection: Connection, piece_id: int) -> Record | None:
    query = select(leases).where(leases.c.expires_at > _clock(connection))
    return first_row(connection, query.where(leases.c.piece_id == piece_id))


def still_waiting(connection: Connection, piece_ids: Collection[int]) -> set[int]:
    # Filtered here, so that the planner takes the key and not the index of all waiting pieces.
    query = select(pieces.c.id, pieces.c.waiting).where(pieces.c.id.in_(piece_ids))
    return {row.id for row in connection.execute(query) if row.waiting}


def replace(connection: Connection, piece_ids: Collection[int], lease: Record) -> None:
    """Make these the only pieces that the lease's token holds, whoever held them before."""
    connection.execute(
        leases.delete().where(
            (leases.c.token == lease["token"])
            | leases.c.piece_id.in_(piece_ids)
            | (leases.c.expires_at <= _clock(connection))
        )
    )
    if piece_ids:
        connection.execute(
            leases.insert(), [{**lease, "piece_id": piece_id} for piece_id in piece_ids]
        )


def end(connection: Connection, piece_id: int) -> None:
    connection.execute(leases.delete().where(leases.c.piece_id == piece_id))


def _clock(connection: Connection) -> ColumnElement[datetime]:
    if connection.dialect.name == "sqlite":
        return type_coerce(func.strftime("%Y-%m-%d %H:%M:%f000", "now"), UtcTime)
    return type_coerce(func.timezone("UTC", func.clock_timestamp()), UtcTime)
