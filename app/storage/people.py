"""Queries on users and their credentials."""

from __future__ import annotations

from typing import Any

from sqlalchemy import Connection, func, select

from app.storage import settings
from app.storage.database import Record, all_rows, first_row
from app.storage.schema.people import credentials, user_changes

SIGN_IN_SETTING = "sign_in"


def sign_in_is_on(connection: Connection) -> bool:
    return bool(settings.get(connection, SIGN_IN_SETTING, False))


def users(connection: Connection) -> list[Record]:
    latest = select(func.max(user_changes.c.id)).group_by(user_changes.c.name)
    return all_rows(connection, select(user_changes).where(user_changes.c.id.in_(latest)))


def user(connection: Connection, name: str) -> Record | None:
    query = select(user_changes).where(user_changes.c.name == name)
    return first_row(connection, query.order_by(user_changes.c.id.desc()).limit(1))


def temporary_names(connection: Connection) -> set[str]:
    return set(connection.scalars(select(credentials.c.name).where(credentials.c.temporary)))


def credential(connection: Connection, name: str) -> Record | None:
    return first_row(connection, select(credentials).where(credentials.c.name == name))


def set_password(connection: Connection, name: str, password_hash: str, *, temporary: bool) -> None:
    connection.execute(credentials.delete().where(credentials.c.name == name))
    row = {"name": name, "password_hash": password_hash, "temporary": temporary, "failures": 0}
    connection.execute(credentials.insert(), row)


def update_credential(connection: Connection, name: str, **values: Any) -> None:
    connection.execute(credentials.update().where(credentials.c.name == name).values(values))
