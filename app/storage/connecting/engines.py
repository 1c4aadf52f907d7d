"""How each engine is connected to, and how its transactions begin."""

from __future__ import annotations

import os
import sqlite3
import time
from pathlib import Path

from sqlalchemy import Connection, Engine, QueuePool, create_engine, event

from app.storage.connecting.address import Address

BUSY_SECONDS = 30
# A station that dies while writing must not hold up the others for longer than this.
_ABANDONED_SECONDS = 120
_WRITE_LOCK = int.from_bytes(b"millmark")
_SERVER_DEFAULTS = {
    "application_name": "millmark",
    "client_encoding": "utf8",
    "connect_timeout": 10,
    "keepalives_idle": 10,
    "keepalives_interval": 5,
    "keepalives_count": 3,
    "tcp_user_timeout": 30_000,
}


def reading_engine(address: Address, *, leave_untouched: bool) -> Engine:
    """Each transaction sees one moment of the database, and cannot change it."""
    if address.path:
        access = _gentlest_access(address.path) if leave_untouched else "mode=rwc"
        return _sqlite(address.path, access, "BEGIN", "query_only=ON")
    return _postgresql(address, "REPEATABLE READ").execution_options(postgresql_readonly=True)


def writing_engine(address: Address) -> Engine:
    """Transactions take turns, across all stations, so each sees all that came before it."""
    if address.path:
        return _sqlite(address.path, "mode=rwc", "BEGIN IMMEDIATE", "synchronous=FULL")
    engine = _postgresql(address, "READ COMMITTED")

    @event.listens_for(engine, "begin")
    def take_turn(connection: Connection) -> None:
        connection.exec_driver_sql(
            f"SET LOCAL lock_timeout = '{BUSY_SECONDS}s';"
            f"SET LOCAL idle_in_transaction_session_timeout = '{_ABANDONED_SECONDS}s';"
            f"SELECT pg_advisory_xact_lock({_WRITE_LOCK})"
        )

    return engine


def use_write_ahead_log(engine: Engine) -> None:
    """The file remembers this. SQLite's busy timeout does not cover it, hence the loop."""
    deadline = time.monotonic() + BUSY_SECONDS
    with engine.connect() as connection:
        while True:
            try:
                connection.connection.cursor().execute("PRAGMA journal_mode=WAL")
                return
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                    raise
                time.sleep(0.02)


def _gentlest_access(path: Path) -> str:
    if path.with_name(path.name + "-wal").exists():
        return "mode=ro"
    # A read-only connection would leave its side files behind, or fail to make them.
    writable = os.access(path.parent, os.W_OK) and os.access(path, os.W_OK)
    return "mode=rw" if writable else "immutable=1"


def _sqlite(path: Path, access: str, begin: str, pragma: str) -> Engine:
    # SQLite wants an empty authority, also before a Windows share's //server.
    uri = path.as_uri().replace("file://", "file:////" if path.drive[:1] == "\\" else "file://", 1)

    def connect() -> sqlite3.Connection:
        connection = sqlite3.connect(
            f"{uri}?{access}", BUSY_SECONDS, isolation_level=None, check_same_thread=False, uri=True
        )
        try:
            for setting in ("foreign_keys=ON", "journal_size_limit=67108864", pragma):
                connection.execute(f"PRAGMA {setting}")
        except sqlite3.Error:
            connection.close()
            raise
        return connection

    engine = create_engine(
        "sqlite://", creator=connect, poolclass=QueuePool, max_overflow=-1, hide_parameters=True
    )
    event.listen(engine, "begin", lambda connection: connection.exec_driver_sql(begin))
    return engine


def _postgresql(address: Address, isolation: str) -> Engine:
    return create_engine(
        address.url,
        connect_args={k: v for k, v in _SERVER_DEFAULTS.items() if k not in address.url.query},
        isolation_level=isolation,
        pool_pre_ping=True,
        pool_size=3,
        max_overflow=-1,
        hide_parameters=True,
    )
