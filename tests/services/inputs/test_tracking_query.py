import os
from datetime import UTC, datetime
from pathlib import Path

import pytest
from sqlalchemy import create_engine, select, text

from app.common.messages import UserError
from app.services import intake
from app.services.feeds.states import Trouble
from app.services.inputs.tracking_query import Query, save_query, saved_query, try_query
from app.storage.connecting.address import Address
from app.storage.line import plant
from app.storage.schema.settings import settings
from tests.watching import anew, causes, states, verdicts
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

    def configure(self, sql=BY_FILE):
        save_query(self.station, "billet", Query(self.location, sql), self.password)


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
    with pytest.raises(UserError, match="may only read"):
        tracking.ask(delete)
    for sql in (
        f"COMMIT; {delete}",
        f"WITH gone AS ({delete}) SELECT id FROM gone",
        "COMMIT; DELETE FROM billets; COMMIT -- :file",
    ):
        with pytest.raises(UserError):
            tracking.ask(sql)
    assert len(tracking.run("SELECT * FROM billets")) == 1


def test_a_slow_query_is_cut_off(tracking, monkeypatch):
    monkeypatch.setattr(plant, "TIMEOUT_SECONDS", 0.1)
    endless = (
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "
        "SELECT i FROM n WHERE i < 0 AND :file <> ''"
    )
    with pytest.raises(UserError, match="took longer than"):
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


@pytest.mark.parametrize("by_feed", [True, False])
def test_a_failing_query_never_falls_back_on_the_name(tracking, camera, watch, by_feed):
    def take_in():
        if by_feed:
            watch(station).run()
        else:
            intake.ingest(station, "billet", [camera.folder])

    station = tracking.station
    tracking.configure()
    tracking.add(camera.billet().name, "71842 9056")
    camera.billet("61255 5234")
    tracking.run("ALTER TABLE billets RENAME TO away")
    take_in()
    assert causes(station) == ["no_tracking"] * 2
    tracking.run("ALTER TABLE away RENAME TO billets")
    take_in()
    assert states(station) == [("mismatch", "71842 9056", True), ("match", "61255-5234", False)]


def test_an_image_that_the_query_fails_on_waits_alone(tracking, camera, watch):
    number = "json(:stem)" if tracking.address.path else ":stem::int::text"
    tracking.configure(f"SELECT id FROM billets WHERE image = {number}")
    tracking.add("7", "71842 9056")
    camera.billet()
    line = watch(tracking.station).run()
    camera.billet("71842 9056", name="7.png")
    line.run()
    assert causes(tracking.station) == ["no_tracking", None]
    assert len(line.run(35).stored) == 2


def test_a_floating_point_id_gains_nothing(tracking):
    assert tracking.ask("SELECT CAST(512345 AS DOUBLE PRECISION) WHERE :file <> ''") == ("512345",)


def test_a_query_on_the_time_verifies_images_overwritten_in_an_outage(tracking, camera, watch):
    tracking.configure("SELECT id, passed FROM billets WHERE passed = :time")
    zone = "" if tracking.address.path else "+00"
    tracking.run("ALTER TABLE billets RENAME TO away")
    line = watch(tracking.station)
    for minute, painted in enumerate(("60731 5312", "60731 5312", "71842 9056")):
        passed = f"2025-03-14 12:0{minute}:00{zone}"
        tracking.run(f"INSERT INTO away VALUES ('', '60731 5312', '{passed}')")
        path = anew(camera, painted, name="a.png")
        os.utime(path, (NOON.timestamp() + 60 * minute,) * 2)
        line.run()
    tracking.run("ALTER TABLE away RENAME TO billets")
    line.run(12)
    assert verdicts(tracking.station) == ["match", "match", "mismatch"]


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
        ("mssql://mill:s3cret@127.0.0.1/mes", BY_FILE, "leave the password out"),
        ("db2://mill:s3cret@127.0.0.1/mes", BY_FILE, "PostgreSQL"),
        ("plant.db", "SELECT id FROM billets", "the same answer"),
        ("plant.db", "SELECT id FROM billets WHERE image = :image", "uses :image"),
        (" ", BY_FILE, "name the tracking database"),
    ],
)
def test_a_slip_in_the_setting_is_named_and_nothing_is_saved(sqlite_station, database, sql, cause):
    with pytest.raises(UserError, match=cause) as refusal:
        save_query(sqlite_station, "billet", Query(database, sql))
    assert "s3cret" not in str(refusal.value)
    assert saved_query(sqlite_station, "billet") is None
