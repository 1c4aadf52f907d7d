"""An open database, on SQLite or PostgreSQL."""

from __future__ import annotations

import os
import sqlite3
import threading
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, Self

from sqlalchemy import Connection, Engine, Executable, Table, inspect, select, text
from sqlalchemy.exc import DBAPIError

from app.storage import engines, failures, migrations
from app.storage.address import Address
from app.storage.errors import EmptyDatabaseError, StorageError

# A row, by column name.
Record = Mapping[str, Any]


def all_rows(connection: Connection, query: Executable) -> list[Record]:
    return [dict(row) for row in connection.execute(query).mappings()]


def first_row(connection: Connection, query: Executable) -> Record | None:
    row = connection.execute(query).mappings().first()
    return None if row is None else dict(row)


def row_by_id(connection: Connection, table: Table, row_id: int) -> Record:
    """For an id that another row refers to, so that its absence means damage."""
    row = first_row(connection, select(table).where(table.c.id == row_id))
    if row is None:
        raise StorageError(f"the database is damaged: row {row_id} of {table.name} is missing")
    return row


class Database:
    """Safe to share between threads. Whatever goes wrong in it is raised as a StorageError."""

    def __init__(self, address: Address, *, read_only: bool) -> None:
        self.address = address
        self.location = address.location
        self._reader = engines.reading_engine(address, leave_untouched=read_only)
        self._writer = None if read_only else engines.writing_engine(address)
        self._turn = threading.Lock()
        self._writing_thread: int | None = None

    @classmethod
    def open(cls, db: str, *, read_only: bool = False) -> Self:
        """Unless `read_only`, create or migrate it as needed."""
        address = Address.parse(db)
        if address.path:
            _check_file(address.path, read_only)
        database = cls(address, read_only=read_only)
        try:
            database._make_ready()
        except BaseException:
            database.close()
            raise
        return database

    def close(self) -> None:
        self._reader.dispose()
        if self._writer:
            self._writer.dispose()

    def read(self) -> AbstractContextManager[Connection]:
        """A snapshot. It neither waits for writers nor holds them up."""
        return self._transaction(self._reader)

    @contextmanager
    def write(self) -> Iterator[Connection]:
        """All or nothing, and on disk when the block ends. Writers take turns: keep it short."""
        if self._writer is None:
            raise StorageError(f"{self.location}: opened only for reading")
        if self._writing_thread == threading.get_ident():
            raise RuntimeError("this thread is already writing: pass its connection on")
        # Threads queue here, because SQLite's own waiting is by polling and can starve one.
        with self._turn:
            self._writing_thread = threading.get_ident()
            try:
                with self._transaction(self._writer) as connection:
                    yield connection
            finally:
                self._writing_thread = None

    @contextmanager
    def _transaction(self, engine: Engine) -> Iterator[Connection]:
        with self._explained(), engine.begin() as connection:
            yield connection

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            raise failures.explain(error, self.address) from error

    def _make_ready(self) -> None:
        with self.read() as connection:
            revision = self._revision(connection)
        if self._writer is None:
            if revision is None:
                raise EmptyDatabaseError(f"{self.location}: not a Millmark database: it is empty")
            return
        if self.address.path:
            with self._explained():
                engines.use_write_ahead_log(self._writer)
        if revision != migrations.revisions()[-1]:
            with self.write() as connection:
                self._revision(connection)  # a newer station may have come first
                migrations.upgrade(connection)

    def _revision(self, connection: Connection) -> str | None:
        """None for an empty database. Refuses one that this version must not touch."""
        tables = inspect(connection).get_table_names()
        if not tables:
            return None
        if migrations.VERSION_TABLE not in tables:
            raise StorageError(f"{self.location}: not a Millmark database: it holds other tables")
        revision = connection.scalar(text(f"SELECT version_num FROM {migrations.VERSION_TABLE}"))
        if revision is None:
            raise StorageError(f"{self.location}: the database is damaged: it has no version")
        if revision not in migrations.revisions():
            raise StorageError(
                f"{self.location}: made by a newer Millmark (schema {revision}); update this one"
            )
        return str(revision)


def _check_file(path: Path, read_only: bool) -> None:
    try:
        if path.is_dir():
            raise StorageError(f"{path}: a folder, not a database file")
        if read_only:
            if not path.exists():
                raise StorageError(f"{path}: there is no such database")
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        if not all(os.access(one, os.W_OK) for one in (path.parent, path) if one.exists()):
            raise StorageError(f"{path}: {failures.READ_ONLY}")
    except OSError as error:
        raise StorageError(f"{path}: cannot use its folder: {error.strerror}") from error
