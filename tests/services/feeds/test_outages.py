"""A line whose database fails, whose process ends, or which is started twice."""

import itertools
import os
import signal
import sqlite3
import subprocess
import sys
import threading
from contextlib import closing, contextmanager
from datetime import UTC, datetime

import pytest

from app.common import relay
from app.core.reasons import Cause
from app.services import review
from app.services.audit.verify import verify
from app.services.doctor import line as doctor
from app.services.feeds import recording, spool, spotting
from app.services.feeds.ownership import LineTakenError
from app.services.feeds.states import FeedState, Trouble, feed_health
from app.services.feeds.watch import watcher_for
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.tracking_query import Query, save_query
from app.services.station import Station, this_computer
from app.storage.schema.line import feeds
from tests.peers.servers import ModbusPlc, answer_to, beating, until
from tests.services.feeds.simulated_line import FaultyDatabase
from tests.services.feeds.test_cameras_and_plcs import (  # noqa: F401
    HOLD,
    MAIN,
    ONE,
    OTHER,
    RELEASE,
    ask,
    cause_of,
    coil,
    watching,
    web,
)
from tests.services.feeds.test_plc_faults import story

pytestmark = pytest.mark.slow

# ruff: noqa: F811


@contextmanager
def locked(db):
    with closing(sqlite3.connect(db, timeout=60)) as other:
        other.execute("BEGIN IMMEDIATE")
        yield


@contextmanager
def command(db, web, plc, *options, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE):
    line = "--db", db, "--profile", "coil", "--camera", web.url(), "--plc", plc.url
    with subprocess.Popen(
        [sys.executable, MAIN, "watch", *line, *options], stdout=stdout, stderr=stderr, text=True
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def waiting_on_disk(station):
    return spool.records_in(spool.spool_folder(station, "coil"))


def texts(station):
    numbers = range(1, review.piece_count(station) + 1)
    return [review.case(station, number).finding.text for number in numbers]


@pytest.fixture
def quick(monkeypatch):
    monkeypatch.setattr(spotting, "SURE_SECONDS", 0.1)
    monkeypatch.setattr(spool, "OVERDUE_SECONDS", 0.1)
    monkeypatch.setattr(recording, "RETRY_SECONDS", 0.05)


@pytest.mark.parametrize("outage", ["locked", "server down"])
def test_pieces_that_pass_during_an_outage_all_reach_the_history(request, web, quick, outage):
    db = request.getfixturevalue("sqlite_db" if outage == "locked" else "postgresql_db")

    @contextmanager
    def server_down():
        server = request.getfixturevalue("postgresql_server")
        server.stop()
        try:
            yield
        finally:
            server.start()

    codes = [ONE, OTHER, "G640118", "G723490"]
    with Station.open(db) as station, watching(station, web.url()) as watcher:
        until(lambda: review.piece_count(station) == 1)
        with locked(db) if outage == "locked" else server_down():
            for count, code in enumerate(codes[1:], 1):
                web.show(coil(code))
                until(lambda count=count: len(waiting_on_disk(station)) == count)
            until(lambda: "database: 3, of" in watcher.health().troubles.get(Trouble.SPOOL, ""))
        # The last piece may still wait, and not yet be overdue.
        until(lambda: not (watcher.health().troubles or waiting_on_disk(station)))
        assert texts(station) == codes


def test_a_waiting_piece_keeps_the_id_that_tracking_gave_as_it_passed(
    sqlite_station, web, quick, tmp_path, monkeypatch
):
    station, database = sqlite_station, FaultyDatabase(sqlite_station.database, monkeypatch)
    with closing(sqlite3.connect(tmp_path / "plant.db", isolation_level=None)) as plant:
        plant.executescript(f"CREATE TABLE now (id, heat); INSERT INTO now VALUES ('{OTHER}', 7)")
        sql = "SELECT id, heat FROM now WHERE :file <> ''"
        save_query(station, "coil", Query(str(tmp_path / "plant.db"), sql))
        with watching(station, web.url()) as watcher:
            until(lambda: review.piece_count(station) == 1)
            database.fault = "down"
            web.show(coil(OTHER))
            until(lambda: waiting_on_disk(station))
        assert "not stored yet: 1" in watcher.leftovers()
        plant.execute(f"UPDATE now SET id = '{ONE}'")
    database.fault = None
    watcher.report(FeedState.STOPPED)
    assert any("not stored yet: 1" in check.found for check in doctor.checks(station, "", ""))
    web.kill()
    with watching(station, web.url("basic")):  # its camera's address has changed meanwhile
        until(lambda: review.piece_count(station) == 2)
    web.start()
    assert [cause_of(station, piece) for piece in (1, 2)] == [Cause.OTHER_ID, None]


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_held_pieces_outlive_the_process_and_are_stored_once(
    sqlite_station, sqlite_db, web, ending
):
    station, plc = sqlite_station, ModbusPlc()
    with command(sqlite_db, web, plc, "--answer-within", "1") as process:
        until(lambda: plc.signals().get("Ready"))
        with locked(sqlite_db):
            for number in (1, 2):
                web.show(coil(seed=number))
                assert ask(plc, number) == HOLD
            getattr(process, ending)()
            said = process.communicate()[1]
    if ending == "terminate":
        assert (process.returncode, "pieces not stored yet: 2" in said) == (1, True)
    assert review.piece_count(station) == 0
    with watching(station, web.url(), plc):
        assert ask(plc, 2) == HOLD  # the PLC still shows it
        web.show(coil(seed=3))
        assert ask(plc, 3) == RELEASE
    assert [cause_of(station, piece) for piece in (1, 2, 3)] == [Cause.PLC_HOLD] * 2 + [None]
    assert (texts(station), waiting_on_disk(station)) == ([ONE] * 3, [])
    assert story(station, 1) == [
        "The PLC was told to hold it, for trigger 1. Cause: no verdict was stored within 1 s"
    ]
    assert verify(station).intact


def test_a_full_spool_shows_and_answers_nothing_until_there_is_room(
    sqlite_station, web, quick, monkeypatch
):
    monkeypatch.setattr(spool, "MOST_PIECES", 2)
    station, plc = sqlite_station, ModbusPlc()
    database = FaultyDatabase(station.database, monkeypatch)
    with watching(station, web.url(), plc, answer_within=1) as watcher:
        database.fault = "down"
        assert [ask(plc, number) for number in (1, 2)] == [HOLD, HOLD]
        until(lambda: "limit of 2 pieces" in watcher.health().troubles.get(Trouble.SPOOL, ""))
        until(lambda: not plc.signals()["Ready"])
        plc.trigger(3, OTHER)
        beat = plc.signals()["Heartbeat"]
        until(lambda: plc.signals()["Heartbeat"] > beat + 2)
        assert (plc.signals()["Answered"], len(waiting_on_disk(station))) == (0, 2)
        database.fault = None
        assert answer_to(plc, 3)[0] == HOLD
    with watching(station, web.url(), plc):
        web.show(coil(seed=1))
        assert ask(plc, 4) == RELEASE
    assert review.piece_count(station) == 4


def test_a_damaged_record_is_named_and_the_rest_is_stored(sqlite_station, web, quick, monkeypatch):
    station, plc = sqlite_station, ModbusPlc()
    database = FaultyDatabase(station.database, monkeypatch)
    with watching(station, web.url(), plc, answer_within=1):
        database.fault = "down"
        assert [ask(plc, number) for number in (1, 2, 3)] == [HOLD] * 3
    database.fault = None
    first, second, _ = waiting_on_disk(station)
    first.write_text('{"line": ')
    second.with_suffix(".zip").write_bytes(b"PK")
    with watching(station, web.url(), plc) as watcher:
        web.show(coil(seed=1))
        assert ask(plc, 4) == RELEASE
        assert f"{first}: this record" in watcher.health().troubles[Trouble.SPOOL]
    assert "damaged while it waited" in review.case(station, 1).finding.reason.text
    assert (texts(station), waiting_on_disk(station)) == ([None, ONE, ONE], [first])


def test_a_spool_that_cannot_be_written_shows_and_the_line_goes_on(sqlite_station, web):
    folder, plc = spool.spool_folder(sqlite_station, "coil"), ModbusPlc()
    folder.parent.mkdir(parents=True)
    folder.touch()
    with watching(sqlite_station, web.url(), plc) as watcher:
        assert ask(plc, 1) == RELEASE
        until(lambda: "memory only" in watcher.health().troubles.get(Trouble.SPOOL, ""))
    assert (story(sqlite_station, 1) != [], watcher.leftovers()) == (True, None)


def test_a_piece_that_cannot_be_stored_holds_up_no_other(sqlite_station, web, quick, monkeypatch):
    station, plc, prepare = sqlite_station, ModbusPlc(), recording.prepare

    def faulty(station, profile, arrival, terms):
        return prepare(station, profile, arrival, terms) if ONE in arrival.expected else 1 / 0

    with monkeypatch.context() as patch, watching(station, web.url(), plc) as watcher:
        patch.setattr(recording, "prepare", faulty)
        plc.trigger(1, OTHER)
        until(lambda: "ZeroDivisionError" in watcher.health().troubles.get(Trouble.SPOOL, ""))
        web.show(coil(seed=1))
        assert ask(plc, 2) == RELEASE
    with watching(station, web.url(), plc):
        until(lambda: review.piece_count(station) == 2)
    assert cause_of(station, 2) is Cause.OTHER_ID


def test_a_second_process_is_refused_and_takes_over_once_the_first_is_dead(
    sqlite_station, sqlite_db, web
):
    plc = ModbusPlc()
    with command(sqlite_db, web, plc) as first:
        until(lambda: plc.signals().get("Ready"))
        with command(sqlite_db, web, plc) as second:
            said = second.communicate()[1]
        assert second.returncode == 1
        assert f"already running on {this_computer()}, as process {first.pid};" in said
        assert ask(plc, 1) == RELEASE
    with watching(sqlite_station, web.url(), plc):
        web.show(coil(seed=1))
        assert ask(plc, 2) == RELEASE
        assert [feed.process for feed in feed_health(sqlite_station)] == [os.getpid()]
    assert review.piece_count(sqlite_station) == 2


def test_another_computer_takes_a_line_over_only_after_its_silence(station, monkeypatch):
    computers = itertools.cycle(["line-pc", "spare-pc"])

    def watcher(camera="http://camera.invalid/1", plc="opc.tcp://plc.invalid", profile="coil"):
        """It is never run, so nothing connects to these."""
        computer = next(computers)
        for module in ("watching", "camera_watch"):
            monkeypatch.setattr(f"app.services.feeds.{module}.this_computer", lambda: computer)
        made = watcher_for(station, WatchRequest(profile, None, camera=camera, plc=plc))
        made.claim()
        return made

    first = watcher()
    for same_line in ({}, {"plc": ""}, {"camera": "usb:0", "profile": "billet"}):
        with pytest.raises(LineTakenError, match="running on line-pc"):
            watcher(**same_line)
    with station.database.write() as connection:
        connection.execute(feeds.update(), {"reported_at": datetime(2025, 1, 1, tzinfo=UTC)})
    next(computers)
    watcher()
    first.report()
    assert first.task.cancelled()
    for other_line in (
        {"camera": "usb:0", "plc": "modbus://0.0.0.0"},
        {"camera": "usb:1", "plc": ""},
    ):
        watcher(**other_line), watcher(**other_line)
    assert len(feed_health(station)) == 5


def test_output_that_nobody_reads_delays_no_answer(sqlite_station, sqlite_db, web):
    plc, (unread, full) = ModbusPlc(), os.pipe()
    os.set_blocking(full, False)
    os.write(full, bytes(10_000_000))  # as much as fits
    os.set_blocking(full, True)
    with command(sqlite_db, web, plc, stdout=full, stderr=full) as process, beating(plc):
        until(lambda: plc.signals().get("Ready"))
        for number in (1, 2):
            web.show(coil(seed=number))
            assert ask(plc, number) == RELEASE
        process.send_signal(signal.SIGTERM)
        assert process.wait(60) == 0
    os.close(unread), os.close(full)
    assert story(sqlite_station, 2) == ["The PLC was told to release it, for trigger 2"]


def test_a_relay_drops_the_oldest_past_its_limit_and_says_how_many(monkeypatch):
    monkeypatch.setattr(relay, "MOST_WAITING", 2)
    got, reading = [], threading.Event()
    lines = relay.Relay(lambda line: (got.append(line), reading.wait()), got.append)
    lines.put("a")
    until(lambda: got)
    for line in "bcde":
        lines.put(line)
    assert not lines.close(0)
    reading.set()
    assert (lines.close(60), got) == (True, ["a", 2, "d", "e"])
