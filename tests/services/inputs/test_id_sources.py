"""Where an expected ID comes from, also while tracking fails, and how that is reported."""

import json
import os
import time
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import select

from app.api import Reader
from app.services import intake, review
from app.services.audit import timeline
from app.services.audit.search import PieceFilter, criteria_of
from app.services.cases.decisions import DecisionReason
from app.services.feeds.states import Trouble
from app.services.inputs.arrivals import Arrival
from app.services.plant import endpoint
from app.services.reports.exports.rows import piece_rows
from app.services.support.errors import ServiceError
from app.storage import events
from app.storage.line import leases
from app.storage.schema.line import outbox
from tests.recording import record_pieces
from tests.watching import anew, causes, end_the_wait, states, verdicts
from tests.watching import watch as watch

ONE, OTHER = "60731 5312", "71842 9056"


@pytest.fixture
def table(tmp_path):
    return tmp_path / "ids.csv"


def sources(station):
    with station.database.read() as connection:
        rows = piece_rows(connection, criteria_of(connection, PieceFilter()))
        return [row.expected_from for row in sorted(rows)]


def test_pieces_wait_for_a_table_that_was_never_readable_however_long(
    station, camera, watch, table, monkeypatch
):
    wrong, right, _unlisted = (anew(camera) for _ in range(3))
    line = watch(station, table=table).run()
    assert states(station) == [("read", None, True)] * 3
    assert "ids.csv: the table cannot be read" in review.queue(station)[0].reason.text
    assert len(line.run(40).stored) == 3
    now = leases.now
    monkeypatch.setattr(leases, "now", lambda one: now(one) + timedelta(days=30))
    table.write_text(f"file,id\n{wrong.name},{OTHER}\n{right.name},{ONE}\n")
    watch(station, table=table).run()
    assert verdicts(station) == ["mismatch", "match", "match"]
    assert sources(station) == ["table", "table", "file_name"]


def test_a_table_that_has_gone_gives_no_row_at_once_and_no_id_for_long(
    sqlite_station, camera, watch, table
):
    table.write_text(f"file,id\na.png,{OTHER}\n")
    camera.billet("61255 5234", name="early.png")
    line = watch(sqlite_station, table=table).run()
    table.unlink()
    camera.billet()
    end_the_wait(sqlite_station)
    line.run()
    line.clock.now += 30
    camera.billet(OTHER, name="a.png")
    assert "last good" not in line.run().troubles[Trouble.TRACKING]
    assert causes(sqlite_station) == ["no_tracking"] * 3


def test_a_row_that_is_on_the_disk_but_not_yet_read_outranks_the_name(
    sqlite_station, camera, watch, table
):
    table.write_text("file,id\n")
    line = watch(sqlite_station, table=table).run()
    path = camera.billet()
    for lines in range(6):
        table.write_text(f"file,id\n{path.name},{OTHER}\n" + "\n" * lines)
        line.clock.now += 1
        line.watcher.step()
    assert [one.verdict["verdict"] for one in line.stored] == ["mismatch"]


def test_tracking_only_never_goes_by_the_name(sqlite_station, camera, watch, table):
    station = sqlite_station
    camera.billet()
    line = watch(station, tracking_only=True).run()
    assert "no table and no query" in line.troubles[Trouble.TRACKING]
    assert causes(station) == ["no_tracking"]
    table.write_text("file,id\n")
    watch(station, table=table, tracking_only=True).run()
    with pytest.raises(ServiceError, match="no table and no query"):
        intake.ingest(station, "billet", [camera.billet(OTHER)], tracking_only=True)
    intake.ingest(station, "billet", [camera.folder], expected=table, tracking_only=True)
    assert causes(station) == ["unexpected_piece"] * 2


def test_the_source_is_exported_sent_and_told_and_never_guessed(station, camera, table):
    station.change_setting(endpoint.SETTING, "on")
    listed, named, bare = camera.billet(), camera.billet(OTHER), camera.billet(name="a.png")
    table.write_text(f"file,id\n{listed.name},{OTHER}\n")
    intake.ingest(station, "billet", [listed, named, bare], expected=table)
    review.decide(station, [1], DecisionReason.WRONG_ID)
    record_pieces(station, "G500001")  # as an older release stored it
    assert sources(station) == ["table", "file_name", None, "not_recorded"]
    with station.database.read() as connection:
        bodies = connection.scalars(select(outbox.c.body).order_by(outbox.c.sequence)).all()
        told = " ".join(one.text for one in timeline.entries_of(connection, 1))
    sent = [json.loads(body)["piece"]["expected_from"] for body in bodies]
    assert sent == ["table", "file_name", None, "table"]
    assert f"Expected {OTHER}, from the tracking table" in told


def test_the_python_interface_names_the_source(camera):
    reader, path = Reader("billet"), camera.billet()
    given = [reader.read(path, expected)[0].expected_from for expected in (None, ONE, [])]
    assert given == ["file_name", "caller", None]


def test_a_station_whose_clock_is_behind_hides_no_correction(station, camera, watch, table):
    def list_all(code):
        table.write_text("file,id\n" + "".join(f"{name}.png,{code}\n" for name in "abc"))

    list_all(ONE)
    for name, hours in (("a", 0), ("b", 3), ("c", 3)):
        path = anew(camera, name=f"{name}.png")
        with events.dated(datetime.now(UTC) - timedelta(hours=hours)):
            intake.ingest(station, "billet", [path], expected=table)
    list_all(OTHER)
    watch(station, table=table).run()
    assert verdicts(station) == ["mismatch"] * 3


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="the zone cannot be set")
@pytest.mark.parametrize(("written", "taken"), [(0, 0), (1, 1), (20, 0)])
def test_the_repeated_autumn_hour_is_told_by_the_files_time(
    sqlite_station, tmp_path, written, taken
):
    path = tmp_path / "25-10-26-02-30-00-60731-5312.png"
    path.touch()
    os.utime(path, (datetime(2025, 10, 26, written, 30, 2, tzinfo=UTC).timestamp(),) * 2)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TZ", "CET-1CEST,M3.5.0,M10.5.0/3")
        time.tzset()
        seen_at = Arrival.of_file(path, sqlite_station.profiles.named("billet")).seen_at
    time.tzset()
    assert seen_at == datetime(2025, 10, 26, taken, 30, tzinfo=UTC)
