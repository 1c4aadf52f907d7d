"""One query on the plant's own database, which the connection keeps from changing anything."""

from __future__ import annotations

import sqlite3
import time
from collections.abc import Mapping
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, create_engine, event, text
from sqlalchemy.exc import SQLAlchemyError

from app.storage.address import Address
from app.storage.errors import StorageError

TIMEOUT_SECONDS = 5.0

_SQLITE_READING = {
    sqlite3.SQLITE_SELECT,
    sqlite3.SQLITE_READ,
    sqlite3.SQLITE_FUNCTION,
    sqlite3.SQLITE_RECURSIVE,
}

Answer = tuple[list[str], list[tuple[Any, ...]]]  # column names, rows


def parameters_of(query: str) -> set[str]:
    return set(text(query).compile().params)


class PlantDatabase:
    """Safe to share between threads."""

    def __init__(self, address: Address, password: str | None) -> None:
        self._address, self._password = address, password
        self._server = None
        if address.path is None:
            self._server = create_engine(
                address.url.set(password=password),
                connect_args={
                    "application_name": "millmark-tracking",
                    "connect_timeout": max(2, round(TIMEOUT_SECONDS)),
                    "tcp_user_timeout": 15_000,
                    "keepalives_idle": 10,
                    "keepalives_interval": 5,
                    # Prepared at once, since the server prepares only a single statement:
                    # "COMMIT; DELETE ..." cannot step out of the read-only transaction.
                    "prepare_threshold": 0,
                },
                pool_pre_ping=True,
                hide_parameters=True,
            )
            event.listen(self._server, "begin", _restrict)

    def close(self) -> None:
        if self._server:
            self._server.dispose()

    def ask(self, query: str, values: Mapping[str, Any], limit: int) -> Answer:
        """Raises StorageError."""
        try:
            if self._server is None:
                assert self._address.path
                return _ask_file(self._address.path, query, values, limit)
            with self._server.connect() as connection:  # and never commit
                result = connection.execute(text(query), values)
                return list(result.keys()), [tuple(row) for row in result.fetchmany(limit)]
        except (SQLAlchemyError, sqlite3.Error, UnicodeError) as error:
            raise StorageError(f"{self._address.location}: {self._explain(error)}") from None

    def _explain(self, error: Exception) -> str:
        cause = getattr(error, "orig", None) or error
        code = getattr(cause, "sqlstate", None) or getattr(cause, "sqlite_errorname", None)
        if code in ("57014", "SQLITE_INTERRUPT"):
            return f"the tracking query took longer than {TIMEOUT_SECONDS:g} s"
        if code in ("25006", "SQLITE_AUTH", "SQLITE_READONLY"):
            return "the tracking query may only read"
        said = str(cause).strip().partition("\n")[0]
        said = said.replace(self._password, "***") if self._password else said
        return f"the tracking query failed: {said}"


def _restrict(connection: Connection) -> None:
    connection.exec_driver_sql("SET TRANSACTION READ ONLY")
    connection.exec_driver_sql(f"SET LOCAL statement_timeout = {round(TIMEOUT_SECONDS * 1000)}")


def _ask_file(path: Path, query: str, values: Mapping[str, Any], limit: int) -> Answer:
    """Opened each time: plants export such files by replacing them."""
    deadline = time.monotonic() + TIMEOUT_SECONDS
    bound = {
        name: f"{value.astimezone(UTC):%Y-%m-%d %H:%M:%S}" if isinstance(value, datetime) else value
        for name, value in values.items()
    }
    uri = f"{sqlite_uri(path)}?mode=ro"
    with closing(sqlite3.connect(uri, TIMEOUT_SECONDS, uri=True)) as connection:
        # `mode=ro` alone would still let ATTACH and VACUUM INTO make files.
        connection.set_authorizer(
            lambda action, *_: (
                sqlite3.SQLITE_OK if action in _SQLITE_READING else sqlite3.SQLITE_DENY
            )
        )
        connection.set_progress_handler(lambda: time.monotonic() > deadline, 10_000)
        cursor = connection.execute(query, bound)
        return [column[0] for column in cursor.description or ()], cursor.fetchmany(limit)


def sqlite_uri(path: Path) -> str:
    """SQLite wants an empty authority, also before a Windows share's //server."""
    return path.as_uri().replace("file://", "file:////" if path.drive[:1] == "\\" else "file://", 1)
