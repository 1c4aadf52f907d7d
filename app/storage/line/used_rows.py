"""Which of tracking's rows each stored image has taken."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from sqlalchemy import Connection, func, select, true, union

from app.storage.database import Record, all_rows
from app.storage.history.pieces import RELEASED
from app.storage.schema.line import used_rows
from app.storage.schema.pieces import pieces

_IDS_PER_STATEMENT = 500


def in_use(
    connection: Connection, profile: str, source: str, address: str, prefix: str | None
) -> list[Record]:
    """Newest first: those taken at this path, or under `prefix` by what tracking calls the same."""
    listed = select(used_rows).where(used_rows.c.profile == profile, used_rows.c.listed == true())
    queries = [listed.where(used_rows.c.source == source)]
    if prefix is not None and address:
        under = func.substr(used_rows.c.source, 1, len(prefix)) == prefix
        queries.append(listed.where(used_rows.c.address == address, under))
    return sorted(all_rows(connection, union(*queries)), key=lambda row: -row["id"])


def of_file(connection: Connection, file_id: int) -> list[Record]:
    return all_rows(connection, select(used_rows).where(used_rows.c.file_id == file_id))


def timing(connection: Connection, profile: str, source: str) -> tuple[bool, bool]:
    """Whether rows come early at this path, and whether a released piece shows that.

    It goes by the last piece that was released there, or else by the first row.
    """
    timed = select(used_rows.c.early).where(
        used_rows.c.source == source, used_rows.c.profile == profile, used_rows.c.early.is_not(None)
    )
    released = select(pieces.c.id).where(pieces.c.file_id == used_rows.c.file_id, RELEASED).exists()
    last = connection.scalar(timed.where(released).order_by(used_rows.c.id.desc()).limit(1))
    if last is not None:
        return last, True
    return bool(connection.scalar(timed.order_by(used_rows.c.id).limit(1))), False


def add(connection: Connection, rows: Sequence[Record]) -> None:
    if rows:
        last = connection.scalar(select(func.max(used_rows.c.id))) or 0
        numbered = [{**row, "id": last + at, "listed": True} for at, row in enumerate(rows, 1)]
        connection.execute(used_rows.insert(), numbered)


def change(connection: Connection, ids: Collection[int], **values: object) -> None:
    chosen = list(ids)
    for start in range(0, len(chosen), _IDS_PER_STATEMENT):
        some = used_rows.c.id.in_(chosen[start : start + _IDS_PER_STATEMENT])
        connection.execute(used_rows.update().where(some).values(**values))
