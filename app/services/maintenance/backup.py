"""Backs up, copies and restores whole databases. None of these overwrites anything."""

from __future__ import annotations

import logging
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from app.common.files import put_in_place, scratch_beside
from app.common.tasks import UNWATCHED, Task
from app.services.audit.verify import verify
from app.services.station import Station
from app.services.station.chain import Head
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage.connecting.address import Address
from app.storage.database import Database
from app.storage.history import lists
from app.storage.upkeep import copying, replacing

_SUFFIXES = (".db", ".sqlite", ".sqlite3")

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Copied:
    location: str
    pieces: int
    head: Head
    replaced: Path | None = None  # where the database that was there before is kept


def back_up(station: Station, destination: Path, task: Task = UNWATCHED) -> Copied:
    """Into one SQLite file, on either engine. `destination` is a folder, or a new .db file."""
    station.require(Permission.ADMINISTER)
    path = destination.expanduser()
    if path.is_dir() or (path.suffix.lower() not in _SUFFIXES and not path.exists()):
        path /= station.database.dated_name("backup")
    return copy(station, str(path), task)


def copy(station: Station, to: str, task: Task = UNWATCHED) -> Copied:
    """Into an empty PostgreSQL database or a new SQLite file: all of it, or nothing."""
    station.require(Permission.ADMINISTER)
    if path := Address.parse(to).path:
        station.database.back_up(path, task)
    else:
        _fill_server(station.database, to, task)
    copied = _describe(to)
    _log.info("copied %s to %s", station.location, copied.location)
    return copied


def restore(backup: Path, db: str, task: Task = UNWATCHED) -> Copied:
    """Check the backup's whole history, then put it at `db`.

    A SQLite database that is there is kept under another name. A PostgreSQL one must be empty.
    """
    path, replaced = Address.parse(db).path, None
    if path:
        _check_replaceable(path, backup)
    with _checked(backup, task) as source:
        if path:
            with scratch_beside(path) as restored:
                source.back_up(restored, task)
                replaced = replacing.set_aside(path)
                put_in_place(restored, path)
        else:
            _fill_server(source, db, task)
    copied = _describe(db, replaced)
    _log.info("restored %s from %s; replaced: %s", copied.location, backup, replaced)
    return copied


def _fill_server(source: Database, url: str, task: Task) -> None:
    if not source.is_current():
        raise ServiceError(
            "{database}: made by an older Millmark; open it once to update",
            database=source.location,
        )
    with closing(Database.open(url)) as target, source.read() as rows, target.write() as connection:
        if copying.holds_rows(connection):
            raise ServiceError(
                "{database}: it holds records, which are never overwritten; create an empty "
                "database and name that",
                database=target.location,
            )
        copying.copy_rows(rows, connection, task)


def _check_replaceable(path: Path, backup: Path) -> None:
    if path.is_dir():
        raise ServiceError("{path}: a folder, not a database file", path=path)
    if path.exists() and backup.exists() and path.samefile(backup):
        raise ServiceError("{backup}: the backup and the database are the same file", backup=backup)
    replacing.refuse_if_open(path)


@contextmanager
def _checked(backup: Path, task: Task) -> Iterator[Database]:
    with _up_to_date(backup) as database:
        if fault := verify(Station(database), task=task).fault:
            raise ServiceError(
                "{backup}: not restored, as it fails the check: {cause}",
                backup=backup,
                cause=fault.text,
            )
        yield database


@contextmanager
def _up_to_date(backup: Path) -> Iterator[Database]:
    """The backup, or an updated copy of one from an older Millmark. It is never changed itself."""
    with closing(Database.open(str(backup), read_only=True)) as database:
        if database.is_current():
            yield database
            return
        with tempfile.TemporaryDirectory(prefix="millmark-restore-") as folder:
            database.back_up(Path(folder, backup.name))
            with closing(Database.open(str(Path(folder, backup.name)))) as updated:
                yield updated


def _describe(db: str, replaced: Path | None = None) -> Copied:
    """As read back from the copy itself."""
    with closing(Database.open(db, read_only=True)) as copied, copied.read() as connection:
        return Copied(copied.location, lists.piece_count(connection), Head.of(connection), replaced)
