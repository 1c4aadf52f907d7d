"""Puts the drivers' errors into words that say what to do."""

from __future__ import annotations

import sqlite3

from sqlalchemy.exc import DBAPIError, InterfaceError, OperationalError

from app.common.messages import Message, about
from app.storage.connecting.address import Address
from app.storage.errors import ConnectionLostError, StorageError

READ_ONLY = Message("cannot be written: the database or its folder is read-only")
ON_SHARE = Message(
    "SQLite on a network share can be damaged without notice; "
    "keep it on a local disk, or use PostgreSQL for several stations"
)
NO_CONNECTION = Message("no connection to the database")
_BUSY = Message("busy: another program has been writing to it for too long")
_DAMAGED = Message("the database is damaged; restore it from a backup")
_FULL = Message("the disk is full; free some space and try again")

_SQLITE = {
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_CANTOPEN: Message(
        "cannot be opened: check that it and its folder are not read-only"
    ),
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_IOERR: Message(
        "the disk failed to read or write; it may be full or disconnected"
    ),
    sqlite3.SQLITE_NOTADB: Message("not a Millmark database, or damaged"),
    sqlite3.SQLITE_READONLY: READ_ONLY,
}
_POSTGRESQL = {
    "25006": Message("cannot be written: the database is read-only"),
    "53100": _FULL,
    "55P03": _BUSY,
    "XX001": _DAMAGED,
    "XX002": _DAMAGED,
}


def explain(error: DBAPIError | sqlite3.Error, address: Address) -> StorageError:
    cause = error.orig if isinstance(error, DBAPIError) else error
    said = str(cause).strip().partition("\n")[0]
    if isinstance(cause, sqlite3.Error):
        primary_code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
        return StorageError(about(address.location, _SQLITE.get(primary_code, said)))
    state = getattr(cause, "sqlstate", None)
    unanswered = state is None and isinstance(error, OperationalError | InterfaceError)
    if unanswered or (isinstance(error, DBAPIError) and error.connection_invalidated):
        return ConnectionLostError(about(address.location, about(NO_CONNECTION, said)))
    return StorageError(about(address.location, _POSTGRESQL.get(state or "", said)))
