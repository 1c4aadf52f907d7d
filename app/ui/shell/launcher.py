"""Opens the window on the plant's database or on the demo's, and changes between the two."""

from __future__ import annotations

import importlib
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer

from app.common.messages import UserError
from app.common.tasks import Task
from app.services.station import Station
from app.ui.context import Context
from app.ui.line.monitor import monitor_of
from app.ui.shell.window import MainWindow

PRELOAD_AFTER_MS = 1000  # the first case is on screen by then
# The slowest to import. None may import Qt, which sets up its types on first use, without a lock.
PRELOADED = (
    "app.services.models.quick",
    "app.services.crops.comparing",
    "app.services.new_line.trying",
)


class Launcher(QObject):
    def __init__(self, db: str | Path | None, *, demo: bool) -> None:
        super().__init__()
        self._plant_db = None if demo else db
        self._demo_db = Path(db) if demo and db else None
        self.window = self._show(self._open(demo))
        QTimer.singleShot(PRELOAD_AFTER_MS, self, self._preload)

    def _preload(self) -> None:
        """Or the first visit to a workspace would stall the window while its code is imported."""

        def load(task: Task) -> None:
            for module in PRELOADED:
                task.check()
                importlib.import_module(module)

        self.window.context.workers.start(self, load)

    def _open(self, demo: bool) -> Station:
        if not demo:
            return Station.open(self._plant_db)
        from app.services.demo import open_demo  # its renderers would slow every launch

        return open_demo(self._demo_db)

    def _show(self, station: Station) -> MainWindow:
        window = MainWindow(Context(station))
        # Queued, because the request comes from a widget of the window that it closes.
        window.context.demo_requested.connect(self._change, Qt.ConnectionType.QueuedConnection)
        if station.is_demo:  # once it is filled
            monitor = monitor_of(window.context)
            window.importer.job.done.connect(
                monitor.run_demo_line, Qt.ConnectionType.SingleShotConnection
            )
        window.show()
        return window

    def _change(self, demo: bool) -> None:
        previous = self.window
        try:
            station = self._open(demo)
        except UserError as error:
            previous.context.show_error(error)
            return
        previous.remember_layout()
        self.window = self._show(station)
        previous.close()
        previous.deleteLater()
