import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent

from app.services.intake import ingest
from app.services.station import Station
from app.ui.context import Context
from app.ui.review import queue_panel
from app.ui.shell.window import MainWindow
from tests.ui.driving import Operator


@pytest.fixture
def open_window(qtbot, sqlite_db, monkeypatch):
    """Opens real windows, by default on `sqlite_db`. Fails if one leaves a thread behind."""
    monkeypatch.setattr(queue_panel, "POLL_MS", 50)
    threads = set(threading.enumerate())
    windows = []

    def open_one(station=None):
        if station is None:
            station = Station.open(sqlite_db)
            station.user = "operator-2"
        window = MainWindow(Context(station))
        windows.append(window)
        window.resize(1366, 728)
        window.show()
        return Operator(qtbot, window)

    yield open_one
    for window in windows:
        window.close()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not {one for one in threading.enumerate() if one.name.startswith("window")} - threads


@pytest.fixture
def add_cases(sqlite_station, camera):
    """Stores coils with no marking, as another station would: a case for each expected ID."""

    def add(*expected_ids):
        images = [camera.coil(code, fault="absent") for code in expected_ids]
        ingest(sqlite_station, "coil", images)

    return add
