import json
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from typer.testing import CliRunner

from app.cli.main import cli
from tests.peers.servers import program, until


@pytest.fixture
def desktop(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.delenv("XDG_DESKTOP_DIR", raising=False)
    (tmp_path / "Desktop").mkdir()
    return tmp_path / "Desktop"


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
