import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from sqlalchemy import select, text

from app.common.files import WriteError
from app.common.messages import UserError
from app.common.tasks import Task
from app.services import intake, review
from app.services.audit.verify import verify
from app.services.cases.decisions import DecisionReason
from app.services.crops import harvest
from app.services.maintenance import backup
from app.services.monitoring import alerts, spot_checks
from app.services.station import Station, data_folder
from app.services.station.roles import Role
from app.services.support.errors import ServiceError
from app.storage import migrations, settings
from app.storage.connecting.address import Address
from app.storage.database import Database
from app.storage.errors import StorageError
from app.storage.schema import whole_schema
from app.storage.upkeep import copying


def fill(station, camera):
    spot_checks.change_share(station, 1)
    camera.billet("60731 5311")
    camera.billet("60731 5312", painted="71842 9056")
    (camera.folder / "ü empty.png").touch()
    intake.ingest(station, "billet", [camera.folder])
    first, second, *_ = (one.piece_id for one in review.queue(station))
    review.undo(station, review.decide(station, [first], DecisionReason.ABSENT))
    review.decide(station, [second], DecisionReason.WRONG_ID, note="100% 'sure' :x\0")
    review.decide(station, [first], DecisionReason.WRONG_ID, true_text="71842 9056")
    harvest.catch_up(station)
    (draw,) = spot_checks.waiting(station)
    for _ in range(2):  # the second difference raises a warning
        spot_checks.answer(station, draw, "60731 5317")
    alerts.acknowledge(station, [one.id for one in alerts.unacknowledged(station)])


def contents(db):
    with Station.open(db, read_only=True) as station, station.database.read() as connection:
        return {
            name: sorted(connection.execute(select(table)).all(), key=repr)
            for name, table in whole_schema().tables.items()
        }


@pytest.fixture
def saved(sqlite_station, camera, tmp_path):
    fill(sqlite_station, camera)
    return Path(backup.back_up(sqlite_station, tmp_path / "backups").location)


def test_a_backup_is_one_file_that_restores_to_a_working_database(station, db, camera, tmp_path):
    fill(station, camera)
    made = backup.back_up(station, tmp_path / "backups")
    restored = backup.restore(Path(made.location), str(tmp_path / "new" / "line.db"))
    assert [str(one) for one in (tmp_path / "backups").iterdir()] == [made.location]
    assert contents(restored.location) == contents(db)
    with Station.open(restored.location) as working:
        intake.ingest(working, "billet", [camera.billet("60731 5313")])
        assert verify(working, made.head).intact


def test_sqlite_is_copied_into_postgresql_once(sqlite_station, sqlite_db, postgresql_db, camera):
    fill(sqlite_station, camera)
    copied = backup.copy(sqlite_station, postgresql_db)
    arrived = contents(postgresql_db)
    assert arrived == contents(sqlite_db)
    assert {"crops", "spot_checks", "alerts"} <= {name for name in arrived if arrived[name]}
    with Station.open(postgresql_db) as server:
        assert intake.ingest(server, "billet", [camera.folder]).pieces == 0
        intake.ingest(server, "billet", [camera.billet("60731 5313")])
        assert verify(server, copied.head).intact
    with pytest.raises(ServiceError, match="holds records"):
        backup.copy(sqlite_station, postgresql_db)


def test_a_backup_restores_into_an_empty_postgresql_only(saved, postgresql_db):
    backup.restore(saved, postgresql_db)
    with pytest.raises(ServiceError, match="holds records"):
        backup.restore(saved, postgresql_db)
    assert contents(postgresql_db) == contents(saved)


def test_a_backup_shows_one_moment_while_others_write(station, db, tmp_path, monkeypatch):
    monkeypatch.setattr(copying, "_PAGES", 20)
    station.change_setting("shifts", 0)
    before = contents(db)
    steps = []

    def write_meanwhile(progress):
        steps.append(progress.done)
        station.change_setting("shifts", len(steps))

    assert (
        contents(backup.back_up(station, tmp_path / "b.db", Task(write_meanwhile)).location)
        == before
    )
    assert len(steps) > 1


def test_an_abandoned_copy_leaves_nothing(sqlite_station, postgresql_db, tmp_path):
    def fail(*_):
        raise ZeroDivisionError

    sqlite_station.change_setting("shifts", 3)
    for target in (str(tmp_path / "backups" / "b.db"), postgresql_db):
        with pytest.raises(ZeroDivisionError):
            backup.copy(sqlite_station, target, Task(fail))
    assert not list((tmp_path / "backups").iterdir())
    with Station.open(postgresql_db) as server:
        assert (verify(server).intact, server.setting("shifts")) == (True, None)


def test_a_backup_overwrites_nothing_and_takes_an_administrator(sqlite_station, tmp_path):
    notes = tmp_path / "notes"
    notes.write_text("keep")
    with pytest.raises(StorageError, match="never overwritten"):
        backup.back_up(sqlite_station, notes)
    with pytest.raises(WriteError, match="cannot be written"):
        backup.back_up(sqlite_station, notes / "b.db")
    sqlite_station.permissions = Role.ENGINEER.permissions
    with pytest.raises(ServiceError, match="operator-1"):
        backup.back_up(sqlite_station, tmp_path / "b.db")
    assert notes.read_text() == "keep"


def test_restoring_waits_for_stations_to_close_and_keeps_what_it_replaces(
    saved, sqlite_station, sqlite_db
):
    sqlite_station.change_setting("shifts", 3)
    newer = contents(sqlite_db)
    with pytest.raises(StorageError, match="in use"):
        backup.restore(saved, sqlite_db)
    sqlite_station.close()
    restored = backup.restore(saved, sqlite_db)
    assert (contents(sqlite_db), contents(restored.replaced)) == (contents(saved), newer)


def test_a_damaged_database_is_restored_and_kept(saved, tmp_path):
    damaged = tmp_path / "damaged.db"
    damaged.write_bytes(b"ruin" * 2000)
    assert backup.restore(saved, str(damaged)).replaced.read_bytes() == b"ruin" * 2000
    assert contents(damaged) == contents(saved)


@pytest.mark.parametrize("harm", ["cut short", "swapped image", "missing"])
def test_a_bad_backup_is_named_and_replaces_nothing(saved, sqlite_station, sqlite_db, harm):
    sqlite_station.close()
    if harm == "cut short":
        saved.write_bytes(saved.read_bytes()[:-20_000])
    elif harm == "missing":
        saved.unlink()
    else:
        with closing(sqlite3.connect(saved)) as editor, editor:
            editor.execute("UPDATE blobs SET content = x'00'")
    before = Path(sqlite_db).read_bytes()
    with pytest.raises(UserError, match=saved.name):
        backup.restore(saved, sqlite_db)
    assert Path(sqlite_db).read_bytes() == before


def make_first_version(db):
    with closing(Database(Address.parse(db), read_only=False)) as old, old.write() as connection:
        migrations.upgrade(connection, migrations.revisions()[0])
        settings.put(connection, "engineer-1", "shifts", 3)


def version(db):
    with closing(Database.open(str(db), read_only=True)) as database, database.read() as connection:
        return connection.scalar(text(f"SELECT version_num FROM {migrations.VERSION_TABLE}"))


def test_a_migration_is_preceded_by_a_backup_that_can_be_restored(db, tmp_path):
    make_first_version(db)
    for _ in range(2):
        Station.open(db).close()
    (made,) = (one for folder in (tmp_path, data_folder()) for one in folder.glob("*-before-*"))
    with Station.open(backup.restore(made, str(tmp_path / "restored.db")).location) as restored:
        assert restored.setting("shifts") == 3
    assert (version(made), version(db)) == (migrations.revisions()[0], migrations.revisions()[-1])


def test_without_that_backup_there_is_no_migration(postgresql_db):
    make_first_version(postgresql_db)
    data_folder().parent.mkdir(parents=True)
    data_folder().touch()
    with pytest.raises(StorageError, match="backup before updating failed"):
        Station.open(postgresql_db)
    assert version(postgresql_db) == migrations.revisions()[0]
