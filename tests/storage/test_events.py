from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import UTC, datetime, timedelta, timezone

import pytest
from sqlalchemy import select, text

from app.services import intake, review
from app.services.cases.decisions import DecisionReason
from app.storage import blobs, events, settings
from app.storage.database import Database, all_rows
from app.storage.errors import StorageError
from app.storage.history import pieces
from app.storage.schema import history_tables
from app.storage.schema.base import blob_columns
from app.storage.schema.events import events as log
from app.storage.schema.pieces import pieces as states
from app.storage.schema.settings import settings as settings_table


def assert_whole(database):
    """Checks the chain and that it covers every history row. Returns the events."""
    with database.read() as connection:
        chain = all_rows(connection, select(log).order_by(log.c.id))
        hashes = {}
        for table in history_tables():
            for row in all_rows(connection, select(table)):
                hashes[table.name, row["id"]] = events.row_hash(row)
                for key in filter(None, (row[column.name] for column in blob_columns(table))):
                    assert blobs.digest(blobs.get(connection, key)) == key
    previous = events.ORIGIN
    for number, event in enumerate(chain, 1):
        assert (event["id"], event["hash"]) == (number, events.event_hash(previous, event))
        previous = event["hash"]
    assert hashes == {(event["subject"], event["row_id"]): event["row_hash"] for event in chain}
    return chain


def test_all_that_happens_to_a_piece_is_chained(station, camera):
    camera.billet(painted="71842 9056")
    intake.ingest(station, "billet", [camera.folder])
    review.undo(station, review.decide(station, [1], DecisionReason.WRONG_ID))
    (decided,) = review.decide(
        station, [1], DecisionReason.TRACKING, note="NUL \0, lone \udcff, 钢"
    )
    timeline = [one["subject"] for one in assert_whole(station.database) if one["piece_id"] == 1]
    assert timeline == ["verdicts", "decisions", "undos", "decisions"]
    with station.database.read() as connection:
        history = (
            pieces.file(connection, 1),
            pieces.verdict(connection, 1),
            pieces.decision(connection, decided.id),
        )
        assert all_rows(connection, select(states)) == [pieces.state_of(*history)]


def test_many_writers_keep_the_chain_whole(database, db):
    def write(number):
        with closing(Database.open(db)) as own:
            for value in range(15):
                with own.write() as connection:
                    settings.put(connection, "engineer-1", f"key-{number}", value)

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(write, range(4)))
    assert len(assert_whole(database)) == 60


def test_the_database_refuses_to_change_history(database):
    with database.write() as connection:
        settings.put(connection, "engineer-1", "shifts", 3)
    for table in ("events", "settings"):
        replace = f"INSERT OR REPLACE INTO {table} SELECT * FROM {table}"
        wholesale = replace if database.address.path else f"TRUNCATE {table}"
        for statement in (f"UPDATE {table} SET actor = 'x'", f"DELETE FROM {table}", wholesale):
            with pytest.raises(StorageError, match="append-only"), database.write() as connection:
                connection.execute(text(statement))
    assert len(assert_whole(database)) == 1


def test_a_time_in_any_zone_is_stored_as_utc(database):
    at = datetime(2025, 3, 14, 21, tzinfo=timezone(timedelta(hours=-3)))
    with database.write() as connection:
        events.record(connection, "x", settings_table, {"at": at, "key": "k", "value": "1"})
    (event,) = assert_whole(database)
    assert (event["at"], event["at"].tzinfo) == (at, UTC)


def test_hashes_never_change_between_releases():
    row = {"id": 1, "at": datetime(2025, 3, 14, tzinfo=UTC), "note": "é", "ms": 1.5, "new": None}
    canonical = rb'{"at":"2025-03-14T00:00:00.000000+00:00","id":1,"ms":1.5,"note":"\u00e9"}'
    assert events.row_hash(row) == blobs.digest(canonical)
    chained = b'{"id":1,"previous":"abc"}'
    assert events.event_hash("abc", {"id": 1, "hash": "own"}) == blobs.digest(chained)
