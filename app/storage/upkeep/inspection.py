"""Reads a database without trusting it: values as they are stored, triggers and indexes."""

from __future__ import annotations

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import Boolean, Column, Connection, Table, inspect, select, text, type_coerce
from sqlalchemy.types import NullType

from app.storage import migrations
from app.storage.database import Record
from app.storage.schema import history_tables, search, whole_schema
from app.storage.schema.base import UtcTime
from app.storage.schema.events import events

_TRIGGERS = {
    "sqlite": "SELECT name, tbl_name, sql FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": (
        "SELECT tgname, relname, pg_get_triggerdef(t.oid) || prosrc FROM pg_trigger t "
        "JOIN pg_class c ON c.oid = tgrelid JOIN pg_proc p ON p.oid = tgfoid "
        "WHERE tgenabled IN ('O', 'A') AND pg_table_is_visible(c.oid)"
    ),
}
# The end of each guard's name, and what its definition must hold.
_GUARDS = {
    "sqlite": {
        "no_update": "BEFORE update ON {table} BEGIN SELECT RAISE(ABORT",
        "no_delete": "BEFORE delete ON {table} BEGIN SELECT RAISE(ABORT",
        "no_replace": "WHERE id = NEW.id) BEGIN SELECT RAISE(ABORT",
    },
    "postgresql": {"no_change": "STATEMENT EXECUTE FUNCTION refuse_change() BEGIN RAISE EXCEPTION"},
}


class Inspector:
    """A database of an earlier version lacks some tables and columns; those are left out."""

    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        self._columns = {
            name: {column["name"] for column in columns}
            for (_, name), columns in inspect(connection).get_multi_columns().items()
        }

    def has(self, table: Table) -> bool:
        return table.name in self._columns

    def rows(self, table: Table, *conditions: Any, limit: int | None = None) -> list[Record]:
        """In the order of their ids. A value that Millmark would not write comes as its `repr`."""
        if not self.has(table):
            return []
        columns = [column for column in table.columns if column.name in self._columns[table.name]]
        query = select(*(type_coerce(column, NullType()) for column in columns))
        query = query.where(*conditions).order_by(table.c.id).limit(limit)
        with self._any_text():
            found = self.connection.execute(query).all()
        names = [column.name for column in columns]
        rows = [dict(zip(names, row, strict=True)) for row in found]
        for column in columns:
            if convert := _converter(column):
                name = column.name
                for row in rows:
                    if row[name] is not None:
                        row[name] = convert(row[name])
        return list(rows)

    def batches(self, table: Table, size: int) -> Iterator[list[Record]]:
        batch = self.rows(table, limit=size)
        while batch:
            yield batch
            batch = self.rows(table, table.c.id > batch[-1]["id"], limit=size)

    def missing_tables(self) -> list[str]:
        version = self.connection.scalar(
            text(f"SELECT version_num FROM {migrations.VERSION_TABLE}")
        )
        wanted = whole_schema().sorted_tables if version == migrations.revisions()[-1] else [events]
        return [table.name for table in wanted if not self.has(table)]

    def unguarded_tables(self) -> Iterator[str]:
        dialect = self.connection.dialect.name
        found = self.connection.execute(text(_TRIGGERS[dialect]))
        triggers = {(table, name): definition for name, table, definition in found}
        for table in (table.name for table in (events, *history_tables()) if self.has(table)):
            for ending, needed in _GUARDS[dialect].items():
                if needed.format(table=table) not in triggers.get((table, f"{table}_{ending}"), ""):
                    yield table
        if self.has(search.id_suffixes):
            for name in search.TRIGGERS:
                if "INSERT INTO id_suffixes" not in triggers.get(("pieces", name), ""):
                    yield "pieces"

    def indexes_agree(self, table: Table, cancelled: Callable[[], bool]) -> bool:
        """Only SQLite's are looked at: a client of PostgreSQL cannot write to an index."""
        driver = self.connection.connection.driver_connection
        if not isinstance(driver, sqlite3.Connection) or not self.has(table):
            return True
        driver.set_progress_handler(cancelled, 100_000)
        try:
            return bool(
                driver.execute(f"PRAGMA integrity_check({table.name})").fetchone() == ("ok",)
            )
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_INTERRUPT:
                raise
            return True
        finally:
            driver.set_progress_handler(None, 0)

    @contextmanager
    def _any_text(self) -> Iterator[None]:
        """SQLite stores text that is not UTF-8, and would then refuse the whole batch."""
        driver = self.connection.connection.driver_connection
        if not isinstance(driver, sqlite3.Connection):
            yield
            return
        driver.text_factory = lambda stored: stored.decode(errors="surrogateescape")
        try:
            yield
        finally:
            driver.text_factory = str


def _converter(column: Column[Any]) -> Callable[[Any], Any] | None:
    if isinstance(column.type, UtcTime):
        return _time
    return _flag if isinstance(column.type, Boolean) else None


def _time(stored: object) -> object:
    if isinstance(stored, datetime):
        return stored.replace(tzinfo=UTC)
    # SQLite compares times as text, so another spelling of the same moment sorts elsewhere.
    if isinstance(stored, str) and len(stored) == 26 and stored[4:20:3] == "-- ::.":
        try:
            return datetime.fromisoformat(f"{stored}+00:00")
        except ValueError:
            pass
    return repr(stored)


def _flag(stored: object) -> object:
    return bool(stored) if stored in (0, 1) else repr(stored)
