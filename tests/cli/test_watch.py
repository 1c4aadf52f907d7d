import json
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services.maintenance import daily
from app.services.station import Station
from tests.plant import Endpoint
from tests.tallying import Line

MAIN = Path(__file__).parents[2] / "main.py"


def millmark(*arguments):
    return CliRunner().invoke(cli, list(map(str, arguments)))


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such signals")
def test_watch_reads_what_arrives_and_stops_cleanly(sqlite_db, camera):
    command = [MAIN, "watch", "--db", sqlite_db, "--profile", "billet", camera.folder]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, *command], **pipes) as process:
        try:
            assert process.stderr.readline().startswith("watching")
            path = camera.billet()
            assert process.stdout.readline().split() == ["match", "60731", "5312", str(path)]
            camera.billet(painted="71842 9056")
            assert process.stdout.readline().endswith("; reads as another ID: 71842 9056)\n")
            assert millmark("line", "status", "--db", sqlite_db).exit_code == 0
            process.send_signal(signal.SIGTERM)
            assert (process.wait(60), process.stderr.read()) == (0, "stopped\n")
        finally:
            process.kill()
    status = millmark("line", "status", "--json", "--db", sqlite_db)
    (feed,) = json.loads(status.stdout)["feeds"]
    assert (status.exit_code, feed["state"], bool(feed["last_image_at"])) == (1, "stopped", True)


def test_watch_makes_the_daily_backup_and_ends_on_ctrl_c(sqlite_db, camera, tmp_path, monkeypatch):
    folder, deadline = tmp_path / "backups", time.monotonic() + 60
    folder.mkdir()
    with Station.open(sqlite_db) as station:
        daily.change_plan(station, daily.MaintenancePlan(None, str(folder), daily.this_computer()))

    def interrupt_once_backed_up(seconds):
        if any(folder.glob("*.db")) or time.monotonic() > deadline:
            signal.raise_signal(signal.SIGINT)
        time.sleep(seconds)

    monkeypatch.setattr(daily, "FIRST_SECONDS", 0)
    monkeypatch.setattr("app.cli.watch.time", SimpleNamespace(sleep=interrupt_once_backed_up))
    watched = millmark("watch", "--db", sqlite_db, "--profile", "billet", camera.folder)
    assert (watched.exit_code, len(list(folder.glob("*.db")))) == (0, 1)


def test_watch_raises_early_warnings_without_a_window(sqlite_db, camera, monkeypatch):
    said, deadline = [], time.monotonic() + 60
    with Station.open(sqlite_db) as station:
        line = Line(station)
        line.add(10)
        line.add(4, cause="no_marking")

    def interrupt_once_warned(seconds):
        if any("warning" in one for one in said) or time.monotonic() > deadline:
            signal.raise_signal(signal.SIGINT)
        time.sleep(seconds)

    monkeypatch.setattr("app.services.monitoring.alerts.search.SCAN_SECONDS", 0.01)
    monkeypatch.setattr("app.cli.watch.say", said.append)
    monkeypatch.setattr("app.cli.watch.time", SimpleNamespace(sleep=interrupt_once_warned))
    assert millmark("watch", "--db", sqlite_db, "--profile", "coil", camera.folder).exit_code == 0
    (warning,) = (one for one in said if "warning" in one)
    assert warning.startswith("warning: coil: Check the marking robot: 4 of ")


def test_watching_a_file_is_wrong_usage(sqlite_db, camera):
    assert millmark("watch", "--db", sqlite_db, "--profile", "billet", MAIN).exit_code == 2


def test_ingest_tells_the_plant_and_send_makes_up_for_an_outage(sqlite_db, camera):
    with Endpoint() as plant:
        assert millmark("line", "endpoint", "--db", sqlite_db).stdout == "off\n"
        millmark("line", "endpoint", "--db", sqlite_db, plant.url)
        plant.answers = [503]
        ingested = millmark("ingest", "--db", sqlite_db, "--profile", "billet", camera.billet())
        assert (ingested.exit_code, "answered 503" in ingested.stderr) == (0, True)
        assert millmark("line", "send", "--db", sqlite_db).stdout == "sent: 1, waiting: 0\n"


def test_the_tracking_query_is_set_shown_and_turned_off(sqlite_db, tmp_path):
    tracking = "line", "tracking", "--db", sqlite_db, "--profile", "coil"
    sql = "SELECT id FROM coils WHERE image = :file"
    assert millmark(*tracking, "--query", sql).exit_code == 2
    millmark(*tracking, "--source", tmp_path / "plant.db", "--query", sql)
    assert millmark(*tracking).stdout.splitlines() == [str(tmp_path / "plant.db"), sql]
    assert millmark(*tracking, "--off").stdout == "off\n"
