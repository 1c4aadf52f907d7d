"""An open database, on SQLite or PostgreSQL."""

from __future__ import annotations

import logging
import os
import secrets
import sqlite3
import threading
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from datetime import datetime
from functools import cache
from pathlib import Path
from typing import Any, Self

import platformdirs
from sqlalchemy import Connection, Engine, Executable, Table, inspect, select, text
from sqlalchemy.exc import DBAPIError

from app.common.files import WriteError
from app.common.messages import about
from app.common.tasks import UNWATCHED, Task
from app.storage import migrations
from app.storage.connecting import engines, failures, older, passwords, shares
from app.storage.connecting.address import Address
from app.storage.errors import EmptyDatabaseError, StorageError
from app.storage.upkeep import copying

# A row, by column name.
Record = Mapping[str, Any]

_log = logging.getLogger(__name__)


def all_rows(connection: Connection, query: Executable) -> list[Record]:
    return [dict(row) for row in connection.execute(query).mappings()]


@cache
def insert_into(table: Table) -> Executable:
    """Building a statement anew takes longer than SQLite takes to run it."""
    return table.insert()


def first_row(connection: Connection, query: Executable, **bound: object) -> Record | None:
    row = connection.execute(query, bound).mappings().first()
    return None if row is None else dict(row)


def row_by_id(connection: Connection, table: Table, row_id: int) -> Record:
    """For an id that another row refers to, so that its absence means damage."""
    row = first_row(connection, select(table).where(table.c.id == row_id))
    if row is None:
        raise StorageError(
            "the database is damaged: row {row} of {table} is missing", row=row_id, table=table.name
        )
    return row


class Database:
    """Safe to share between threads. Whatever goes wrong in it is raised as a StorageError."""

    def __init__(self, address: Address, *, read_only: bool) -> None:
        self.address = address
        self.location = address.location
        self.token = secrets.token_hex(8)  # tells this station from others with the same user
        self.on_share = bool(address.path and not read_only and shares.is_on_share(address.path))
        in_query = address.url.normalized_query.get("password", ())
        passwords.hide(address.url.password, *in_query, os.environ.get("PGPASSWORD"))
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
        if database.on_share:
            _log.warning("%s: %s", address.location, failures.ON_SHARE)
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
            raise StorageError("{database}: opened only for reading", database=self.location)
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

    def back_up(self, path: Path, task: Task = UNWATCHED) -> None:
        """Copy it into a new SQLite file, while everyone goes on working."""
        with self.read() as connection:
            revision = self._revision(connection) or migrations.revisions()[-1]
            copying.copy_to_file(connection, revision, path, task)

    def is_current(self) -> bool:
        """False if it needs migrating. Raises if it is out of reach, or has become newer."""
        with self.read() as connection:
            return self._revision(connection) == migrations.revisions()[-1]

    def dated_name(self, occasion: str) -> str:
        """A file name for a copy of it."""
        return f"{self.name}-{occasion}-{datetime.now():%Y%m%d-%H%M%S}.db"

    @property
    def name(self) -> str:
        given = self.address.path.stem if self.address.path else self.address.url.database
        return "".join(c if c.isalnum() or c in "-_" else "_" for c in given or "millmark")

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
                raise EmptyDatabaseError(
                    "{database}: not a Millmark database: it is empty", database=self.location
                )
            if revision != migrations.revisions()[-1]:
                with self._explained():
                    older.read_absent_as_empty(self._reader)
            return
        if self.address.path:
            with self._explained():
                engines.use_write_ahead_log(self._writer)
        if revision != migrations.revisions()[-1]:
            with self.write() as connection:
                revision = self._revision(connection)  # another station may have come first
                if revision not in (None, migrations.revisions()[-1]):
                    self._back_up_before_migrating(connection)
                migrations.upgrade(connection)

    def _back_up_before_migrating(self, writing: Connection) -> None:
        """Under the write lock, so that the backup misses nothing. No backup, no migration."""
        if self.address.path:
            folder = self.address.path.parent
        else:
            folder = platformdirs.user_data_path("millmark", appauthor=False)
            writing.exec_driver_sql("SET LOCAL idle_in_transaction_session_timeout = 0")
        path = folder / self.dated_name("before-update")
        _log.warning("%s needs updating; backing it up to %s first", self.location, path)
        try:
            self.back_up(path)
        except (StorageError, WriteError) as error:
            raise StorageError(
                "{database}: left as it was, since the backup before updating failed: {cause}",
                database=self.location,
                cause=error,
            ) from error

    def _revision(self, connection: Connection) -> str | None:
        """None for an empty database. Refuses one that this version must not touch."""
        tables = inspect(connection).get_table_names()
        if not tables:
            return None
        if migrations.VERSION_TABLE not in tables:
            raise StorageError(
                "{database}: not a Millmark database: it holds other tables", database=self.location
            )
        revision = connection.scalar(text(f"SELECT version_num FROM {migrations.VERSION_TABLE}"))
        if revision is None:
            raise StorageError(
                "{database}: the database is damaged: it has no version", database=self.location
            )
        if revision not in migrations.revisions():
            raise StorageError(
                "{database}: made by a newer Millmark (schema {revision}); update this one",
                database=self.location,
                revision=revision,
            )
        return str(revision)


def _check_file(path: Path, read_only: bool) -> None:
    try:
        if path.is_dir():
            raise StorageError("{path}: a folder, not a database file", path=path)
        if read_only:
            if not path.exists():
                raise StorageError("{path}: there is no such database", path=path)
            return
        path.parent.mkdir(parents=True, exist_ok=True)
        if not all(os.access(place, os.W_OK) for place in (path.parent, path) if place.exists()):
            raise StorageError(about(path, failures.READ_ONLY))
    except OSError as error:
        raise StorageError(
            "{path}: cannot use its folder: {cause}", path=path, cause=error
        ) from error
