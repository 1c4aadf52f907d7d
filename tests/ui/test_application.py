import sys

import pytest

from app.ui.application import run


def test_a_file_that_is_no_database_is_named_and_left_alone(qapp, tmp_path, capsys):
    path = tmp_path / "notes.db"
    path.write_text("not a database " * 100)
    assert run(path) == 1
    assert "notes.db" in capsys.readouterr().err
    assert path.read_text() == "not a database " * 100


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_a_missing_display_is_explained(sqlite_db, monkeypatch, capsys):
    for variable in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(variable, raising=False)
    assert run(sqlite_db) == 1
    assert "no display" in capsys.readouterr().err
