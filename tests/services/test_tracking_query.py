from datetime import UTC, datetime
from pathlib import Path

import pytest
from sqlalchemy import create_engine, select, text

from app.services import intake
from app.services.errors import USER_ERRORS
from app.services.feeds import Trouble
from app.services.tracking_query import Query, save_query, saved_query, try_query
from app.storage import plant
from app.storage.address import Address
from app.storage.schema.settings import settings
from tests.watching import states, verdicts
from tests.watching import watch as watch

BY_FILE = "SELECT id FROM billets WHERE image = :file"
NOON = datetime(2025, 3, 14, 12, tzinfo=UTC)


class Tracking:
    """The plant's database."""

    def __init__(self, url, station):
        self.address, self.station = Address.parse(url), station
        self.password = self.address.url.password or ""
        self.location = self.address.location.replace(":***", "")
        self.engine = create_engine(self.address.url)
        self.run("CREATE TABLE billets (image TEXT, id TEXT, passed TIMESTAMP WITH TIME ZONE)")

    def run(self, sql, **values):
        with self.engine.begin() as connection:
            result = connection.execute(text(sql), values)
            return result.all() if result.returns_rows else None

    def add(self, image, code):
        self.run("INSERT INTO billets (image, id) VALUES (:image, :id)", image=image, id=code)

    def ask(self, sql, name="a.png"):
        query = Query.checked(self.location, sql)
        return try_query(self.station, "billet", query, Path("day", name), NOON, self.password)

    def configure(self):
        save_query(self.station, "billet", Query(self.location, BY_FILE), self.password)


@pytest.fixture(params=["sqlite", "postgresql"])
def tracking(request, tmp_path, sqlite_station):
    on_file = request.param == "sqlite"
    url = str(tmp_path / "plant.db") if on_file else request.getfixturevalue("postgresql_db")
    made = Tracking(url, sqlite_station)
    yield made
    made.engine.dispose()


def test_names_are_parameters_and_never_sql(tracking):
    odd = "it's 100%; DROP TABLE billets --.png"
    for image, code in ((odd, " 007 "), (odd, None), (odd, "008"), ("a", "009")):
        tracking.add(image, code)
    assert tracking.ask(BY_FILE, odd) == ("007", "008")
    both = "SELECT image, id FROM billets WHERE image = :stem AND :folder LIKE 'd%'"
    assert tracking.ask(both) == ("009",)
    zone = "" if tracking.address.path else "+00"
    tracking.run(f"UPDATE billets SET passed = '2025-03-14 12:00:00{zone}' WHERE id = '008'")
    assert tracking.ask("SELECT id FROM billets WHERE passed = :time") == ("008",)


def test_the_connection_refuses_to_change_anything(tracking, tmp_path):
    tracking.add("a.png", "1")
    delete = "DELETE FROM billets WHERE image = :file RETURNING id"
    with pytest.raises(USER_ERRORS, match="may only read"):
        tracking.ask(delete)
    for sql in (
        f"COMMIT; {delete}",
        f"WITH gone AS ({delete}) SELECT id FROM gone",
        "COMMIT; DELETE FROM billets; COMMIT -- :file",
    ):
        with pytest.raises(USER_ERRORS):
            tracking.ask(sql)
    assert len(tracking.run("SELECT * FROM billets")) == 1


def test_a_slow_query_is_cut_off(tracking, monkeypatch):
    monkeypatch.setattr(plant, "TIMEOUT_SECONDS", 0.1)
    endless = (
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "
        "SELECT i FROM n WHERE i < 0 AND :file <> ''"
    )
    with pytest.raises(USER_ERRORS, match="took longer than"):
        tracking.ask(endless)


def test_a_feed_rides_out_a_failing_query_and_verifies_later(tracking, camera, watch):
    station = tracking.station
    line = watch(station).run(1)
    tracking.configure()
    tracking.run("ALTER TABLE billets RENAME TO away")
    camera.billet(name="a.png")
    assert "billets" in line.run().troubles[Trouble.TRACKING]
    tracking.run("ALTER TABLE away RENAME TO billets")
    assert (line.run(12).troubles, verdicts(station)) == ({}, ["read"])
    tracking.add("a.png", "60731 5312")
    line.run(5)
    assert verdicts(station) == ["match"]
    save_query(station, "billet", None)
    line.run(1)


def test_ingest_asks_too_and_the_password_stays_out_of_the_history(tracking, camera):
    station = tracking.station
    tracking.configure()
    tracking.add("a.png", "60731 5312")
    intake.ingest(station, "billet", [camera.billet(name=name) for name in ("a.png", "b.png")])
    assert states(station) == [("match", "60731 5312", False), ("read", None, True)]
    with station.database.read() as connection:
        history = str(connection.execute(select(settings)).all())
    assert BY_FILE in history and not (tracking.password and tracking.password in history)


@pytest.mark.parametrize(
    ("database", "sql", "cause"),
    [
        ("postgresql://mill:s3cret@127.0.0.1/mes", BY_FILE, "leave the password out"),
        ("postgresql://mill@127.0.0.1/mes?password=s3cret", BY_FILE, "leave the password out"),
        ("mssql://mill:s3cret@127.0.0.1/mes", BY_FILE, "SQLite or PostgreSQL"),
        ("plant.db", "SELECT id FROM billets", "the same answer"),
        ("plant.db", "SELECT id FROM billets WHERE image = :image", "uses :image"),
        (" ", BY_FILE, "name the tracking database"),
    ],
)
def test_a_slip_in_the_setting_is_named_and_nothing_is_saved(sqlite_station, database, sql, cause):
    with pytest.raises(USER_ERRORS, match=cause) as refusal:
        save_query(sqlite_station, "billet", Query(database, sql))
    assert "s3cret" not in str(refusal.value)
    assert saved_query(sqlite_station, "billet") is None
