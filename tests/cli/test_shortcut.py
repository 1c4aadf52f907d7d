import json
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from app.services.station import shortcuts
from app.services.support.errors import ServiceError
from tests.peers.servers import program, until


@pytest.fixture
def desktop(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("XDG_DESKTOP_DIR", raising=False)
    (tmp_path / "Desktop").mkdir()
    return tmp_path / "Desktop"


@pytest.mark.skipif(sys.platform == "win32", reason="it is Linux's kind of shortcut")
def test_the_desktop_starts_millmark_on_that_database(desktop, tmp_path, monkeypatch):
    scripts, noted = tmp_path / "my programs", tmp_path / "arguments.json"
    scripts.mkdir()
    noting = f"import json, sys; json.dump(sys.argv[1:], open({str(noted)!r}, 'w'))"
    (scripts / "millmark").write_text(f"#!{sys.executable}\n{noting}")
    (scripts / "millmark").chmod(0o755)
    monkeypatch.setattr(sysconfig, "get_path", lambda _: str(scripts))
    db = str(tmp_path / 'aço 100% "$HOME" \\ `x`.db')
    menu, icon = CliRunner().invoke(cli, ["shortcut", "--db", db]).stdout.splitlines()
    assert Path(icon).parent == desktop and Path(menu).read_bytes() == Path(icon).read_bytes()
    subprocess.run([program("gio"), "launch", icon], check=True)
    assert json.loads(until(lambda: noted.exists() and noted.read_text())) == ["--db", db]


def test_a_password_is_kept_out_of_it(desktop):
    done = CliRunner().invoke(cli, ["shortcut", "--db", "postgresql://a:secret@server/millmark"])
    assert done.exit_code == 1 and ".pgpass" in done.stderr and not list(desktop.iterdir())


def test_a_shortcut_that_windows_did_not_make_is_reported(tmp_path, monkeypatch):
    def powershell(_command, env, check):
        if works:
            Path(env["LINK"]).write_text(env["PROGRAM"])

    monkeypatch.setattr(subprocess, "run", powershell)
    works, link = True, tmp_path / "Millmark.lnk"
    assert shortcuts._link(link, "first.exe", []) == link
    works = False
    with pytest.raises(ServiceError, match="made no shortcut"):
        shortcuts._link(link, "second.exe", [])
    assert link.read_text() == "first.exe"
