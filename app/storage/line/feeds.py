"""Each `watch`'s latest report."""

from __future__ import annotations

from collections.abc import Sequence

from sqlalchemy import Connection, select

from app.storage.database import Record, all_rows
from app.storage.schema.line import feeds


def reports(connection: Connection) -> list[Record]:
    order = feeds.c.profile, feeds.c.folder, feeds.c.token
    return all_rows(connection, select(feeds).order_by(*order))


def put(connection: Connection, report: Record) -> None:
    remove(connection, [report["token"]])
    connection.execute(feeds.insert(), report)


def remove(connection: Connection, tokens: Sequence[str]) -> None:
    connection.execute(feeds.delete().where(feeds.c.token.in_(tokens)))
