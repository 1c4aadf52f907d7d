"""Copies a whole database, as it was at one moment, to either engine."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, cast

from sqlalchemy import Connection, CursorResult, LargeBinary, MetaData, Table, exists, func, select
from sqlalchemy.exc import DBAPIError

from app.common.files import put_in_place, scratch_beside
from app.common.tasks import Task
from app.storage import migrations
from app.storage.connecting import engines, failures
from app.storage.connecting.address import Address
from app.storage.errors import StorageError
from app.storage.schema import whole_schema

# Takes (done, total). Raising from it abandons the copy.

SIDE_FILES = ("-wal", "-shm", "-journal")
_ROWS, _ROWS_WITH_BYTES, _PAGES = 1000, 16, 2048


def copy_rows(source: Connection, target: Connection, task: Task) -> None:
    """Fill the empty tables of `target`, which has the same schema version as `source`."""
    # Reflected, because the backup before a migration has an older schema than the code.
    ours, theirs = MetaData(), MetaData()
    theirs.reflect(target, only=lambda name, _: name != migrations.VERSION_TABLE)
    ours.reflect(source, only=list(theirs.tables))
    done, total = 0, sum(_count(source, table) for table in ours.tables.values())
    for table in theirs.sorted_tables:
        with _without_triggers(target, table), _streamed(source, ours.tables[table.name]) as rows:
            for batch in rows.mappings().partitions():
                target.execute(table.insert(), [dict(row) for row in batch])
                done += len(batch)
                task.advance(done, total)
        _continue_numbering(target, table)
    if (arrived := sum(_count(target, table) for table in theirs.tables.values())) != total:
        raise StorageError(
            "the copy was abandoned: {arrived} of {total} rows arrived",
            arrived=arrived,
            total=total,
        )


def holds_rows(connection: Connection) -> bool:
    tables = whole_schema().tables.values()
    return any(connection.scalar(select(exists().select_from(table))) for table in tables)


def copy_to_file(source: Connection, revision: str, path: Path, task: Task) -> None:
    """Write a new SQLite file, which appears only once it is whole, checked and on disk."""
    if any(Path(f"{path}{side}").exists() for side in ("", *SIDE_FILES)):
        raise StorageError("{path}: it exists already, and is never overwritten", path=path)
    with scratch_beside(path, SIDE_FILES) as partial:
        try:
            if source.dialect.name == "sqlite":
                _copy_pages(source, partial, task)
            else:
                _copy_tables(source, revision, partial, task)
            with closing(sqlite3.connect(partial)) as copy:
                copy.execute("PRAGMA journal_mode=DELETE")  # one file, readable on any medium
                (found,) = copy.execute("PRAGMA integrity_check(1)").fetchone()
        except (DBAPIError, sqlite3.Error) as error:
            if not isinstance(getattr(error, "orig", error), sqlite3.Error):
                raise  # the server's failure, which its own Database explains
            if _is_damage(error):
                raise  # the source's too: the copy is new
            raise failures.explain(error, Address.parse(str(path))) from error
        if found != "ok":
            raise StorageError(
                "{path}: not written, as the database is damaged: {found}", path=path, found=found
            )
        put_in_place(partial, path)


def _copy_pages(source: Connection, path: Path, task: Task) -> None:
    # Having read, the transaction keeps its snapshot, so other writers do not restart the copy.
    source.exec_driver_sql("SELECT count(*) FROM sqlite_master").all()
    with closing(sqlite3.connect(path)) as copy:
        cast(sqlite3.Connection, source.connection.driver_connection).backup(
            copy, pages=_PAGES, progress=lambda _, left, total: task.advance(total - left, total)
        )


def _copy_tables(source: Connection, revision: str, path: Path, task: Task) -> None:
    engine = engines.writing_engine(Address.parse(str(path)))
    try:
        with engine.begin() as target:
            migrations.upgrade(target, revision)
            copy_rows(source, target, task)
    finally:
        engine.dispose()


def _streamed(source: Connection, table: Table) -> CursorResult[Any]:
    bulky = any(isinstance(column.type, LargeBinary) for column in table.columns)
    query = select(table).order_by(*table.primary_key)
    return source.execute(query.execution_options(yield_per=_ROWS_WITH_BYTES if bulky else _ROWS))


@contextmanager
def _without_triggers(target: Connection, table: Table) -> Iterator[None]:
    """What triggers derive is copied like any other row. On failure, rollback restores them."""
    quote = target.dialect.identifier_preparer.quote
    if target.dialect.name == "sqlite":
        listing = "SELECT name, sql FROM sqlite_master WHERE type = 'trigger' AND tbl_name = ?"
        triggers = target.exec_driver_sql(listing, (table.name,)).all()
        before = [f"DROP TRIGGER {quote(trigger.name)}" for trigger in triggers]
        after = [trigger.sql for trigger in triggers]
    else:
        before = [f"ALTER TABLE {quote(table.name)} DISABLE TRIGGER USER"]
        after = [f"ALTER TABLE {quote(table.name)} ENABLE TRIGGER USER"]
    for statement in before:
        target.exec_driver_sql(statement)
    yield
    for statement in after:
        target.exec_driver_sql(statement)


def _is_damage(error: Exception) -> bool:
    return getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_CORRUPT


def _count(connection: Connection, table: Table) -> int:
    return connection.execute(select(func.count()).select_from(table)).scalar_one()


def _continue_numbering(target: Connection, table: Table) -> None:
    key = table.autoincrement_column
    if target.dialect.name == "postgresql" and key is not None:
        sequence = func.pg_get_serial_sequence(table.name, key.name)
        target.execute(select(func.setval(sequence, func.max(key))))
