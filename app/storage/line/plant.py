"""One query on the plant's own database, which the connection keeps from changing anything."""

from __future__ import annotations

import math
import sqlite3
import time
from collections.abc import Mapping
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

from sqlalchemy import Connection, create_engine, event, exc

from app.common.messages import Message, about
from app.storage.connecting.address import Address
from app.storage.errors import StorageError
from app.storage.line import plant_errors, plant_servers, plant_sql
from app.storage.line.plant_errors import Meaning
from app.storage.line.plant_sql import parameters_of as parameters_of

TIMEOUT_SECONDS = 5.0

_SQLITE_READING = {
    sqlite3.SQLITE_SELECT,
    sqlite3.SQLITE_READ,
    sqlite3.SQLITE_FUNCTION,
    sqlite3.SQLITE_RECURSIVE,
}
_ONLY_READ = Message("the tracking query may only read")
_POSTGRESQL_REAL = 700  # the type's OID

Answer = tuple[list[str], list[tuple[Any, ...]]]  # column names, rows


class DataError(StorageError):
    """About this image alone: its name or its row is unfit. The database can be asked again."""


class _ShortFloat(float):
    """From a four-byte column, which holds fewer digits than a Python float suggests."""


def id_text(cell: object) -> str:
    """A cell of an answer as an ID; empty for NULL. Raises DataError rather than guess."""
    if isinstance(cell, float | Decimal):
        number = Decimal(cell)
        # From here on, neighbouring whole numbers are stored as the same float.
        rounded_from = 2**24 if isinstance(cell, _ShortFloat) else 2**53
        whole = number.is_finite() and number == number.to_integral_value()
        if not whole or (isinstance(cell, float) and abs(cell) >= rounded_from):
            raise DataError(
                "the tracking query gives an ID that is not an exact whole number: {cell}",
                cell=cell,
            )
        return f"{number.to_integral_value():f}"
    if isinstance(cell, bytes):
        shown = repr(cell[:40])[2:-1]
        raise DataError(
            "the tracking query gives an ID that is not UTF-8 text: {shown}", shown=shown
        )
    return "" if cell is None else str(cell).strip()


class PlantDatabase:
    """Safe to share between threads."""

    def __init__(self, address: Address, password: str | None) -> None:
        self._address, self._password = address, password
        self._server = None
        self._is_other = address.url.get_backend_name() in plant_servers.KINDS
        if self._is_other:
            self._server = plant_servers.engine_for(
                address.url.set(password=password), TIMEOUT_SECONDS
            )
        elif address.path is None:
            self._server = create_engine(
                address.url.set(password=password),
                connect_args={
                    "application_name": "millmark-tracking",
                    "client_encoding": "utf8",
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
        """At most `limit` rows, whose cells `id_text` takes. Raises DataError or StorageError."""
        if self._is_other and not plant_sql.only_reads(query):
            raise StorageError(about(self._address.location, _ONLY_READ))
        try:
            if self._server is None:
                assert self._address.path
                return _ask_file(self._address.path, query, values, limit)
            with self._server.connect() as connection:  # and never commit
                return (_ask_other if self._is_other else _ask_server)(
                    connection, query, values, limit
                )
        except (exc.SQLAlchemyError, sqlite3.Error, ValueError) as error:
            dialect = self._server.dialect.name if self._server else "sqlite"
            meaning = plant_errors.meaning_of(error, dialect)
            kind = DataError if meaning is Meaning.UNFIT_DATA else StorageError
            raise kind(about(self._address.location, self._explain(error, dialect))) from None

    def _explain(self, error: Exception, dialect: str) -> str:
        meaning = plant_errors.meaning_of(error, dialect)
        if meaning is Meaning.TOO_LONG:
            return Message(
                "the tracking query took longer than {seconds:g} s", seconds=TIMEOUT_SECONDS
            )
        if meaning is Meaning.WRITING:
            return _ONLY_READ
        if error.args and isinstance(error.args[0], Message):
            return Message("the tracking query failed: {said}", said=error)
        said = plant_errors.words_of(error, dialect)
        said = said.replace(self._password, "***") if self._password else said
        return Message("the tracking query failed: {said}", said=said)


def _restrict(connection: Connection) -> None:
    connection.exec_driver_sql("SET TRANSACTION READ ONLY")
    connection.exec_driver_sql(f"SET LOCAL statement_timeout = {round(TIMEOUT_SECONDS * 1000)}")
    connection.exec_driver_sql("SET LOCAL extra_float_digits = 3")  # or floats may come rounded


def _ask_server(
    connection: Connection, query: str, values: Mapping[str, Any], limit: int
) -> Answer:
    if missing := parameters_of(query) - set(values):
        raise exc.ArgumentError(Message("there is no parameter :{name}", name=min(missing)))
    sql, bound = plant_sql.for_psycopg(query, values)
    if moment := next((value for value in bound.values() if isinstance(value, datetime)), None):
        # The server takes a plain `timestamp` to be in the session's zone.
        hours = (moment.astimezone().utcoffset() or timedelta()) / timedelta(hours=1)
        connection.exec_driver_sql(f"SET LOCAL TIME ZONE {hours}")
    unconverted = False
    if plant_sql.is_select(query):  # a cursor takes nothing else
        connection.exec_driver_sql(f"DECLARE answer NO SCROLL CURSOR FOR {sql}", bound)
        sql, bound = f"FETCH {limit:d} FROM answer", {}
        unconverted = connection.exec_driver_sql("SHOW server_encoding").scalar() == "SQL_ASCII"
    if unconverted:
        # Such a server holds any bytes, and would refuse a whole row for one that is not UTF-8.
        # As Latin-1 they all pass unchanged.
        connection.exec_driver_sql("SET LOCAL client_encoding = 'LATIN1'")
    result = connection.exec_driver_sql(sql, bound)
    names = list(result.keys())
    types = [column[1] for column in result.cursor.description]

    def cell(value: Any, type_id: object = None) -> Any:
        if unconverted and isinstance(value, str):
            value = value.encode("latin-1")
        if type_id == _POSTGRESQL_REAL and value is not None:
            return _ShortFloat(value)
        return _decoded(value)

    rows = [tuple(map(cell, row, types)) for row in result.fetchmany(limit)]
    return [str(cell(name)) for name in names], rows


def _ask_other(connection: Connection, query: str, values: Mapping[str, Any], limit: int) -> Answer:
    names, types, rows = plant_servers.run(connection, query, values, limit, TIMEOUT_SECONDS)
    # Only MySQL's driver tells a four-byte float from a longer one.
    mysql = connection.dialect.name == "mysql"

    def cell(value: Any, kind: object) -> Any:
        short = isinstance(value, float) and (kind == plant_servers.MYSQL_FLOAT or not mysql)
        if short and mysql and abs(value) >= 1e6:  # it is sent rounded to six digits
            return _ShortFloat(math.inf)
        return _ShortFloat(value) if short else _decoded(value)

    return names, [tuple(map(cell, row, types)) for row in rows]


def _decoded(value: Any) -> Any:
    """Bytes become text if they are text."""
    if isinstance(value, bytes) and b"\0" not in value:
        with suppress(UnicodeDecodeError):
            return value.decode()
    return value


def _ask_file(path: Path, query: str, values: Mapping[str, Any], limit: int) -> Answer:
    """Opened each time: plants export such files by replacing them."""
    if name := plant_sql.cast_parameter(query):
        raise sqlite3.ProgrammingError(
            Message("SQLite has no ::, so write CAST(:{name} AS type)", name=name)
        )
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
        connection.text_factory = bytes  # older files hold Latin-1
        cursor = connection.execute(query, bound)
        rows = [tuple(map(_decoded, row)) for row in cursor.fetchmany(limit)]
        return [column[0] for column in cursor.description or ()], rows


def sqlite_uri(path: Path) -> str:
    """SQLite wants an empty authority, also before a Windows share's //server."""
    return path.as_uri().replace("file://", "file:////" if path.drive[:1] == "\\" else "file://", 1)
