import sqlite3

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sqlalchemy import text

from app.common.tasks import CancelledError, Progress, Task
from app.core.geometry import Box
from app.services import review
from app.services.audit.verify import history, verify
from app.services.audit.verify.faults import Damage
from app.services.cases.decisions import DecisionReason
from app.services.maintenance import retention
from app.services.station.chain import Head
from app.services.station.roles import NotAllowedError, Role
from app.services.support.errors import ServiceError
from app.storage import blobs, events
from app.storage.learning import labels, sheets
from app.storage.schema.checks import spot_draws
from tests.ageing import let_days_pass
from tests.recording import alter, record_pieces

EIGHT = labels.LabelState("8", "import", "live", 0)
THREE, FIVE = EIGHT._replace(label="3"), EIGHT._replace(label="5")
FIRST_IMAGE = "(SELECT image_hash FROM files WHERE id = 1)"
# Events: 1 profile, 2 model, 3-8 three pieces, 9 decision, 10 undo, 11 decision, 12 sheet,
# 13 and 14 labels, 15 spot draw, 16 setting.
ALTERATIONS = [
    ("UPDATE verdicts SET text = 'G500009' WHERE id >= 2", Damage.ROW_EDITED, "verdicts", 2),
    ("UPDATE decisions SET actor = 'operator-9' WHERE id = 2", Damage.ROW_EDITED, "decisions", 2),
    ("UPDATE files SET seen_at = at WHERE id = 3", Damage.ROW_EDITED, "files", 3),
    ("UPDATE labels SET label = '7' WHERE id = 1", Damage.ROW_EDITED, "labels", 1),
    ("UPDATE spot_draws SET piece_id = 3", Damage.ROW_EDITED, "spot_draws", 1),
    ("DELETE FROM undos", Damage.ROW_REMOVED, "undos", 1),
    ("DELETE FROM events WHERE id = 10; DELETE FROM undos", Damage.EVENT_REMOVED, None, None),
    ("DELETE FROM events WHERE id = 16", Damage.ROW_INSERTED, "settings", 1),
    ("UPDATE events SET actor = 'nobody' WHERE id = 9", Damage.EVENT_ALTERED, None, None),
    (
        "UPDATE events SET id = -id WHERE id IN (9, 10); "
        "UPDATE events SET id = 19 + id WHERE id < 0",
        Damage.EVENT_ALTERED,
        None,
        None,
    ),
    (
        "INSERT INTO undos SELECT 2, at, actor, piece_id, 2 FROM undos",
        Damage.ROW_INSERTED,
        "undos",
        2,
    ),
    (
        "UPDATE blobs SET content = (SELECT content FROM blobs, models WHERE hash = packed_hash) "
        f"WHERE hash = {FIRST_IMAGE}",
        Damage.BLOB_SWAPPED,
        "files",
        1,
    ),
    (f"DELETE FROM blobs WHERE hash = {FIRST_IMAGE}", Damage.BLOB_MISSING, "files", 1),
    ("UPDATE pieces SET verdict = 'match' WHERE id = 2", Damage.STATE_DIFFERS, "pieces", 2),
    ("UPDATE pieces SET decision_id = 1 WHERE id = 2", Damage.STATE_DIFFERS, "pieces", 2),
    ("DELETE FROM pieces WHERE id = 3", Damage.STATE_DIFFERS, "pieces", 3),
    ("DELETE FROM id_suffixes WHERE piece_id = 2", Damage.INDEX_DIFFERS, "pieces", None),
    ("UPDATE crops SET label = '0' WHERE id = 2", Damage.STATE_DIFFERS, "crops", 2),
    ("UPDATE crops SET x = 9 WHERE id = 1", Damage.STATE_DIFFERS, "crops", 1),
    ("UPDATE crops SET label = '3', change_id = 1 WHERE id = 1", Damage.STATE_DIFFERS, "crops", 1),
    ("UPDATE crops SET change_id = 2 WHERE id = 2", Damage.STATE_DIFFERS, "crops", 2),
    ("DELETE FROM crops WHERE id = 2", Damage.STATE_DIFFERS, "crops", 2),
]


@pytest.fixture(autouse=True)
def short_batches(monkeypatch):
    monkeypatch.setattr(history, "BATCH", 5)


def live_a_little(station):
    record_pieces(station, "G500001", {"expected": "G500002", "read": "G500008"}, "G500003")
    review.undo(station, review.decide(station, [2], DecisionReason.TRACKING))
    review.decide(station, [2], DecisionReason.WRONG_ID, note="pátio")
    with station.database.write() as connection:
        picture = blobs.put(connection, b"region")
        sheet = dict.fromkeys(("profile", "source_key", "group_key", "name", "origin"), "coil")
        sheet |= {"text": "88", "whole": True, "geometry": "{}"}
        sheet |= {"image_hash": picture, "region_hash": picture}
        new = [sheets.NewCrop(place, Box(place, 0, 1.5, 2), EIGHT) for place in range(2)]
        sheets.add(connection, "engineer-1", sheet, new)
        for step in ((EIGHT, THREE), (THREE, FIVE)):
            labels.record(connection, "engineer-1", "coil", labels.Action.LABEL, {1: step})
        events.record(connection, "line", spot_draws, {"piece_id": 1, "verdict_id": 1})
    station.change_setting("colour", "grey")


def copy_aside(station, tables):
    """Returns the statements that put them back, so that one database serves every alteration."""
    alter(station, *(f"CREATE TABLE was_{name} AS SELECT * FROM {name}" for name in tables))
    return [
        statement
        for name in tables
        for statement in (f"DELETE FROM {name}", f"INSERT INTO {name} SELECT * FROM was_{name}")
    ]


def test_each_kind_of_alteration_is_found_and_the_first_is_named(station):
    live_a_little(station)
    tables = (
        "events files verdicts decisions undos labels spot_draws blobs pieces id_suffixes crops"
    )
    put_back = copy_aside(station, tables.split())
    for statements, damage, table, row in ALTERATIONS:
        alter(station, *statements.split("; "))
        fault = verify(station).fault
        assert fault and (fault.damage, fault.table, fault.row) == (damage, table, row), statements
        alter(station, *put_back)
    found = verify(station)
    assert (found.intact, found.head.number) == (True, 16)


def test_a_swapped_image_names_its_piece(sqlite_station):
    live_a_little(sqlite_station)
    alter(sqlite_station, f"UPDATE blobs SET content = 'text' WHERE hash = {FIRST_IMAGE}")
    assert verify(sqlite_station).fault.text.endswith("swapped (event 3); it concerns piece 1")


def test_values_of_the_wrong_type_are_faults_and_no_crash(sqlite_station):
    live_a_little(sqlite_station)
    put_back = copy_aside(sqlite_station, ["events", "verdicts", "pieces", "crops"])
    for change in (
        "verdicts SET at = 'soon'",
        "verdicts SET lenient = 'yes', confidence = 'high', piece_id = 'x'",
        "verdicts SET text = x'00ff'",
        "verdicts SET text = CAST(x'c328' AS TEXT)",
        "events SET row_id = 'one' || id",
        "pieces SET seen_at = replace(seen_at, ' ', 'T')",
        "crops SET change_id = 'x'",
    ):
        alter(sqlite_station, f"UPDATE {change}")
        assert verify(sqlite_station).fault, change
        alter(sqlite_station, *put_back)


def test_a_cut_tail_shows_only_against_an_earlier_head(station):
    live_a_little(station)
    printed = Head.parse(str(verify(station).head)[:19])
    station.change_setting("colour", "blue")
    assert verify(station, printed).intact
    alter(station, "DELETE FROM events WHERE id >= 16", "DELETE FROM settings")
    assert verify(station).intact
    assert verify(station, printed).fault.damage is Damage.TAIL_CUT
    station.change_setting("colour", "red")
    assert verify(station, printed).fault.damage is Damage.OTHER_HEAD


def test_a_dropped_guard_or_table_is_a_fault(station):
    assert verify(station).intact
    on_sqlite = station.database.address.path
    dropped = "decisions_no_delete" if on_sqlite else "decisions_no_change ON decisions"
    for what, damage in (
        (f"TRIGGER {dropped}", Damage.TRIGGER_MISSING),
        ("TABLE undos", Damage.TABLE_MISSING),
    ):
        with station.database.write() as connection:
            connection.execute(text(f"DROP {what}"))
        assert verify(station).fault.damage is damage


def test_a_piece_hidden_from_an_sqlite_index_is_found(sqlite_station, sqlite_db):
    live_a_little(sqlite_station)
    name = "ix_pieces_verdict_seen_at_id"
    whole = f"CREATE INDEX {name} ON pieces (verdict, seen_at, id)"
    direct = sqlite3.connect(sqlite_db)
    direct.executescript(
        f"DROP INDEX {name}; {whole} WHERE id <> 2; PRAGMA writable_schema = ON;"
        f"UPDATE sqlite_master SET sql = '{whole}' WHERE name = '{name}'"
    )
    direct.close()
    assert verify(sqlite_station).fault.damage is Damage.INDEX_DIFFERS


def test_images_that_retention_removed_are_no_fault(station, monkeypatch):
    live_a_little(station)
    let_days_pass(monkeypatch, 40)
    assert retention.prune(station, 30).images == 1
    assert verify(station).intact


def test_stopping_early_proves_nothing(sqlite_station):
    live_a_little(sqlite_station)
    steps = []
    task = Task(lambda progress: (steps.append(progress), task.cancel()))
    with pytest.raises(CancelledError):
        verify(sqlite_station, task=task)
    assert steps == [Progress(5, 19)]


def test_an_operator_may_not_verify(sqlite_station):
    sqlite_station.permissions = Role.OPERATOR.permissions
    with pytest.raises(NotAllowedError):
        verify(sqlite_station)


@given(st.integers(0, 10**12), st.text("0123456789abcdef", min_size=16, max_size=64))
def test_a_head_is_read_as_a_report_prints_it(number, start):
    assert Head.parse(f" Chain head {number}: {start.upper()}\n") == Head(number, start)
    with pytest.raises(ServiceError):
        Head.parse(f"{number}:{start[:15]}")
