import sys
import threading

import pytest

from app.ui.application import run
from app.ui.shell.collecting import collecting_here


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


def test_garbage_is_collected_and_only_on_the_ui_thread(qtbot):
    freed_on = []

    def litter():
        for _ in range(20_000):
            cycle = Litter()
            cycle.itself = cycle

    class Litter:
        def __del__(self):
            freed_on.append(threading.current_thread())

    with collecting_here():
        worker = threading.Thread(target=litter)
        worker.start()
        worker.join()
        qtbot.waitUntil(lambda: len(freed_on) >= 19_000, timeout=60_000)
    assert set(freed_on) == {threading.main_thread()}
