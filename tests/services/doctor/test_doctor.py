import json
import shutil
import socket
import sqlite3
import threading
import time
from contextlib import closing
from datetime import datetime, timedelta
from importlib import metadata

import numpy as np
import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services.doctor import computer, libraries, line
from app.services.doctor.checks import CheckState
from app.services.feeds import own_feeds, states
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.tracking_query import Query, save_query
from app.services.station import this_computer
from app.simulation.pieces import render_coil
from app.storage.connecting import shares
from app.training import installed
from tests.peers.servers import POLLED_PLCS, WebCamera, free_port

pytestmark = pytest.mark.slow


def failures(checks):
    failed = [one for one in checks if one.state is CheckState.FAILED]
    assert all(one.advice for one in failed)
    return {one.subject: one.found for one in failed}


@pytest.fixture
def doctor(monkeypatch):
    """The command, without the slow loading of libraries."""
    monkeypatch.setattr(libraries, "GROUPS", {libraries.CORE: "json"})

    def run(*arguments):
        done = CliRunner().invoke(cli, ["doctor", "--json", *map(str, arguments)])
        return done.exit_code, {
            one["subject"]: one for one in map(json.loads, done.stdout.splitlines())
        }

    return run


def test_the_libraries_of_this_installation_load():
    checks = list(libraries.checks())
    assert len(checks) == 5 and failures(checks) == {}


def test_a_sound_station_passes(doctor, station, db):
    station.setup(station.profiles.named("coil"))
    code, checks = doctor("--db", db)
    assert code == 0
    assert {"shipped models", "database", "profile coil", "disk space", "clock"} <= set(checks)


def test_it_makes_no_database(doctor, user_folders, tmp_path):
    assert doctor()[0] == 0 and not list(user_folders.rglob("*.db"))
    code, checks = doctor("--db", tmp_path / "typo.db")
    assert code == 1 and "no such database" in checks["database"]["found"]


@pytest.mark.parametrize(
    ("code", "found", "advice"),
    [
        ("import os; os.abort()", "crashes", "Install Millmark again"),
        ("raise ImportError('libGL.so.1: cannot open shared object file')", "libGL", "system's"),
        ("raise ImportError('DLL load failed')", "DLL", "Visual C++"),
    ],
)
def test_a_broken_library_is_named(doctor, monkeypatch, tmp_path, code, found, advice):
    (tmp_path / "broken.py").write_text(code)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    monkeypatch.chdir(tmp_path)
    libraries.GROUPS[libraries.CORE] = "broken"
    exit_code, checks = doctor()
    assert exit_code == 1 and "database" not in checks
    assert found in checks[libraries.CORE]["found"] and advice in checks[libraries.CORE]["advice"]


def test_a_library_that_is_too_old_is_named(doctor, monkeypatch):
    version = metadata.version
    monkeypatch.setattr(
        metadata, "version", lambda name: "1.0" if name == "numpy" else version(name)
    )
    assert "but 1.0 is installed" in doctor()[1]["library versions"]["found"]


def test_missing_weights_are_named(monkeypatch, tmp_path):
    monkeypatch.setenv("MILLMARK_WEIGHTS", str(tmp_path))
    assert "MILLMARK_WEIGHTS" in failures(computer.model_checks())["pretrained reader"]


def test_a_full_disk_and_a_wrong_clock_fail(station, monkeypatch):
    class Yesterday(datetime):
        @classmethod
        def now(cls, zone=None):
            return datetime.now(zone) - timedelta(days=1)

    station.change_setting("shifts", None)
    usage = shutil.disk_usage(".")._replace(free=3e8)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: usage)
    monkeypatch.setattr(computer, "datetime", Yesterday)
    failed = failures(computer.checks(station))
    assert set(failed) == {"disk space", "clock"} and "0.3 GB" in failed["disk space"]


def test_a_camera_is_asked_for_a_picture(tmp_path):
    with WebCamera(tmp_path) as camera:
        camera.show(render_coil("G512345", np.random.default_rng(0)))
        (good,) = line.checks(None, camera.url(), "")
        wrong = failures(line.checks(None, camera.url().replace("se%40cret", "guess"), ""))
    assert good.state is CheckState.OK and "376 x 679" in good.found and "cret" not in good.found
    assert "password" in wrong["camera"] and "guess" not in wrong["camera"]


def test_a_modbus_port_that_is_taken_fails():
    url = f"modbus://127.0.0.1:{(port := free_port())}"
    assert failures(line.checks(None, "", url)) == {}
    with socket.create_server(("127.0.0.1", port)):
        assert "in use" in failures(line.checks(None, "", url))["PLC"]


@pytest.mark.parametrize(
    ("kind", "elsewhere", "said"),
    [
        ("opc", "nodes=ns=1;s=X.", "no node"),
        ("s7", "db=9", "no data block"),
        ("enip", "tags=X", "no tag"),
    ],
)
def test_a_plc_is_read_and_never_written(tmp_path, monkeypatch, kind, elsewhere, said):
    with POLLED_PLCS[kind](tmp_path) as plc:
        before = plc.signals(Trigger=7, Answered=7, Result=2)
        with monkeypatch.context() as patch:
            patch.setattr(line, "_HEARTBEAT_SECONDS", 0.3)
            assert "heartbeat" in failures(line.checks(None, "", plc.url))["PLC"]
        wrong = f"{plc.url.partition('?')[0]}?{elsewhere}"
        assert said in failures(line.checks(None, "", wrong))["PLC"]
        sessions = {"sessions": None}  # the OPC UA server lists each one opened
        assert plc.signals() | sessions == before | sessions
        checked = []
        asking = threading.Thread(target=lambda: checked.extend(line.checks(None, "", plc.url)))
        asking.start()
        while asking.is_alive():
            plc.signals(PlcHeartbeat=round(time.monotonic() * 10) % 999)
            time.sleep(0.05)
    assert [one.state for one in checked] == [CheckState.OK]


def test_saved_feeds_and_tracking_are_tried(sqlite_station, tmp_path):
    station, folder, plant = sqlite_station, tmp_path / "share", tmp_path / "mes.db"
    with closing(sqlite3.connect(plant)) as connection:
        connection.execute("CREATE TABLE coils (id, image)")
    save_query(station, "coil", Query(str(plant), "SELECT id FROM coils WHERE image = :file"))
    folder.mkdir()
    feeds = own_feeds.OwnFeeds(station)
    feeds.close()  # so that it saves the feed, and does not run it
    feeds.change(station, None, WatchRequest("coil", folder))
    checks = list(line.checks(station, "", ""))
    assert len(checks) == 2 and failures(checks) == {}
    folder.rmdir()
    plant.unlink()
    assert set(failures(line.checks(station, "", ""))) == {"camera", "tracking for coil"}


def test_a_running_feed_is_taken_at_its_word(sqlite_station):
    troubles = {states.Trouble.PLC: "the PLC's heartbeat is missing"}
    feed = states.Feed("a", this_computer(), "coil", "usb:0", states.FeedState.WATCHING, troubles)
    states.Reporter(sqlite_station).report(feed)
    assert "heartbeat" in failures(line.checks(sqlite_station, "", ""))["feed coil"]


def test_a_database_on_a_share_fails(doctor, sqlite_station, sqlite_db, monkeypatch):
    monkeypatch.setattr(shares, "is_on_share", lambda _: True)
    code, checks = doctor("--db", sqlite_db)
    assert code == 1 and "on a network share" in checks["database"]["found"]


def test_a_slow_computer_is_not_told_to_install_again(monkeypatch):
    monkeypatch.setattr(libraries, "GROUPS", {"slow": "time; time.sleep(60)"})
    monkeypatch.setattr(libraries, "_SECONDS", 0.2)
    *_, check = libraries.checks()
    assert "busy" in check.advice and "Install" not in check.advice


def test_without_the_training_part_it_says_where_to_train(monkeypatch, sqlite_db):
    monkeypatch.setattr(installed, "TRAINING_LIBRARIES", ("left_out_by_the_installer",))
    monkeypatch.setattr(libraries, "GROUPS", {libraries.TRAINING: "left_out_by_the_installer"})
    versions, training = libraries.checks()
    assert (versions.state, training.state) == (CheckState.OK, CheckState.WARNING)
    refused = CliRunner().invoke(cli, ["train", "--db", sqlite_db, "--profile", "coil"])
    assert refused.exit_code == 1 and training.advice in refused.stderr
