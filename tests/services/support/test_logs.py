import logging
from types import SimpleNamespace

import psutil
import pytest
import typer

from app.cli.console import reported_errors
from app.services.station import Station
from app.services.support import logs

log = logging.getLogger("app.test")


@pytest.mark.parametrize(
    "written",
    [
        "postgresql://line:hush@server/mill",
        "https://line:hu/sh@hush@server/events",
        "postgresql://server/mill?password=hush&user=line",
        "host=server password='so hush'",
        "DRIVER=x;PWD=hush;UID=line",
        "{'password': 'hush'}",
    ],
)
def test_an_unexpected_exception_is_logged_and_shown_without_its_password(written, capsys):
    with pytest.raises(typer.Exit) as ended, reported_errors():
        log.warning("opening %s", written)
        raise RuntimeError(written)
    logged, shown = logs.log_path("commands").read_text(), capsys.readouterr().err
    assert ended.value.exit_code == 1
    assert "Traceback" in logged and "opening" in logged
    assert "RuntimeError" in shown and "commands.log" in shown
    assert "hush" not in logged + shown


def test_the_database_password_is_masked_however_it_is_quoted(
    postgresql_server, postgresql_db, caplog
):
    with Station.open(postgresql_db):
        logging.getLogger("some.library").error("refused %r", postgresql_server.password)
    assert "refused '***'" in caplog.text


def test_logs_rotate_and_the_oldest_is_dropped(monkeypatch):
    monkeypatch.setattr(logs, "MAX_BYTES", 300)
    with logs.keeping("commands"):
        for number in range(100):
            log.info("line %d", number)
    files = list(logs.log_path("commands").parent.iterdir())
    assert len(files) == 1 + logs.OLD_FILES
    assert max(one.stat().st_size for one in files) < 400
    assert "line 99" in logs.log_path("commands").read_text()


def test_a_log_that_cannot_be_written_stops_nothing_and_hides_nothing(capsys):
    logs.log_path("commands").mkdir(parents=True)
    with pytest.raises(typer.Exit), reported_errors():
        raise KeyError("lost")
    assert "Traceback" in capsys.readouterr().err


@pytest.mark.skipif(psutil.WINDOWS, reason="Windows is asked by drive, not by mount")
@pytest.mark.parametrize(("kind", "warned"), [("nfs4", 1), ("fuse.sshfs", 1), ("ext4", 0)])
def test_sqlite_on_a_network_share_is_warned_about(tmp_path, monkeypatch, capsys, kind, warned):
    mounts = {"/": "cifs", str(tmp_path.resolve()): kind, str(tmp_path / "line"): "cifs"}
    table = [SimpleNamespace(mountpoint=place, fstype=kind) for place, kind in mounts.items()]
    monkeypatch.setattr(psutil, "disk_partitions", lambda **_: table)
    with reported_errors(), Station.open(tmp_path / "line.db"):
        assert capsys.readouterr().err.count("network share") == warned
