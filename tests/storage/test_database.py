import os
import sqlite3
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from sqlalchemy import text

from app.storage import blobs, settings
from app.storage.connecting.address import Address
from app.storage.database import Database
from app.storage.errors import ConnectionLostError, StorageError


def put(database, key, value):
    with database.write() as connection:
        settings.put(connection, "engineer-1", key, value)


def get(database, key):
    with database.read() as connection:
        return settings.get(connection, key)


def test_sqlite_is_set_up_for_durability(tmp_path):
    folder = tmp_path / ("new ü #%" if sys.platform == "win32" else "new ü #?%")
    with closing(Database.open(str(folder / "line.db"))) as database:
        with database.write() as connection:
            names = ("journal_mode", "synchronous", "foreign_keys", "busy_timeout")
            values = [connection.scalar(text(f"PRAGMA {name}")) for name in names]
        assert values == ["wal", 2, 1, 30_000]
    assert (folder / "line.db").is_file()


def test_a_failed_transaction_stores_nothing(database):
    with pytest.raises(ZeroDivisionError), database.write() as connection:
        settings.put(connection, "engineer-1", "shifts", 3)
        raise ZeroDivisionError
    assert get(database, "shifts") is None


def test_a_read_is_a_snapshot_and_cannot_write(database):
    put(database, "shifts", 2)
    with pytest.raises(StorageError, match="read-only"), database.read() as connection:
        assert settings.get(connection, "shifts") == 2
        put(database, "shifts", 3)
        assert settings.get(connection, "shifts") == 2
        blobs.put(connection, b"picture")


def test_a_nested_write_fails_rather_than_hangs(database):
    with database.write(), pytest.raises(RuntimeError, match="already writing"):
        put(database, "shifts", 3)


def test_stations_may_create_one_database_at_once(db):
    def start(number):
        with closing(Database.open(db)) as database:
            put(database, f"station-{number}", number)
            return get(database, f"station-{number}")

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(start, range(4))) == [0, 1, 2, 3]


def test_a_newer_database_is_refused(database, db):
    with database.write() as connection:
        connection.execute(text("UPDATE millmark_version SET version_num = '9999_future'"))
    with pytest.raises(StorageError, match="newer Millmark"):
        Database.open(db)


@pytest.mark.parametrize("kind", ["other tables", "text", "cut short"])
def test_a_foreign_or_damaged_file_is_named_and_left_alone(sqlite_db, kind):
    path = Path(sqlite_db)
    if kind == "other tables":
        with closing(sqlite3.connect(path)) as other:
            other.execute("CREATE TABLE orders (id)")
    elif kind == "text":
        path.write_text("file,id\n" * 100)
    else:
        Database.open(sqlite_db).close()
        path.write_bytes(path.read_bytes()[:9000])
    before = path.read_bytes()
    wording = "is damaged" if kind == "cut short" else "not a Millmark database"
    with pytest.raises(StorageError, match=f"millmark.db: .*{wording}"):
        Database.open(sqlite_db)
    assert path.read_bytes() == before


def test_a_full_disk_is_reported_and_harms_nothing(sqlite_db):
    with closing(Database.open(sqlite_db)) as database:
        put(database, "shifts", 3)
        with pytest.raises(StorageError, match="disk is full"), database.write() as connection:
            connection.execute(text("PRAGMA max_page_count = 100"))
            blobs.put(connection, bytes(1_000_000))
        assert get(database, "shifts") == 3


@pytest.mark.skipif(not hasattr(os, "seteuid"), reason="needs Unix permissions")
def test_a_read_only_folder_can_be_read_but_not_written(sqlite_db, monkeypatch):
    with closing(Database.open(sqlite_db)) as database:
        put(database, "shifts", 3)
    folder = Path(sqlite_db).parent
    folder.chmod(0o555)
    if os.geteuid() == 0:  # permissions do not bind root
        monkeypatch.setattr(os, "access", lambda *_: False)
    try:
        with pytest.raises(StorageError, match="read-only"):
            Database.open(sqlite_db)
        with closing(Database.open(sqlite_db, read_only=True)) as database:
            assert get(database, "shifts") == 3
    finally:
        folder.chmod(0o755)


def test_opening_read_only_creates_nothing(db, tmp_path):
    with pytest.raises(StorageError, match=r"no such database|it is empty"):
        Database.open(db, read_only=True)
    assert list(tmp_path.iterdir()) == []


def test_a_lost_connection_is_reported_and_recovers(postgresql_server, postgresql_db):
    with closing(Database.open(postgresql_db)) as database:
        put(database, "shifts", 2)
        try:
            with pytest.raises(ConnectionLostError), database.write() as connection:
                postgresql_server.stop()
                settings.put(connection, "engineer-1", "shifts", 3)
            with pytest.raises(ConnectionLostError) as raised:
                get(database, "shifts")
        finally:
            postgresql_server.start()
        assert postgresql_server.password not in str(raised.value)
        assert get(database, "shifts") == 2


def test_a_refused_password_is_not_repeated(postgresql_server):
    url = postgresql_server.url("postgres").replace(postgresql_server.password, "mistyped")
    with pytest.raises(StorageError, match="authentication failed") as raised:
        Database.open(url)
    assert "mistyped" not in str(raised.value)


@example("@?=")
@given(st.text("@:/?#%&= a1", max_size=5))
def test_no_spelling_of_a_password_is_shown(awkward):
    for db in (
        f"postgresql://line:hush{awkward}hush@server/mill",
        f"mysql://line:hush{awkward}hush@server/mill",
        f"postgresql:/line:hush{awkward}hush@server/mill",
        "postgresql://line@server/mill?password=hush",
        "host=server password=hush",
    ):
        try:
            shown = Address.parse(db).location
        except StorageError as error:
            shown = str(error)
        assert "hush" not in shown


@given(st.text(max_size=30), st.sampled_from(["", "sqlite:///", "postgresql://"]))
def test_any_address_parses_or_gets_a_message(tail, scheme):
    with suppress(StorageError):
        assert Address.parse(scheme + tail).location
