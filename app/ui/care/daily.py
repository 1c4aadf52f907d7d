"""Runs the daily backup and retention while the window is open."""

from __future__ import annotations

from PySide6.QtCore import QObject, QTimer

from app.services.care import Caretaker
from app.services.errors import USER_ERRORS
from app.ui.context import Context

FIRST_MS = 60_000
EVERY_MS = 3_600_000


class DailyCare(QObject):
    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        self._caretaker = Caretaker(context.station)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._start)
        self._timer.start(FIRST_MS)

    def _start(self) -> None:
        self._context.workers.start(
            self,
            lambda task: self._caretaker.run_due(task.cancelled),
            lambda _: self._timer.start(EVERY_MS),
            on_error=self._fail,
        )

    def _fail(self, error: Exception) -> None:
        sentence = self.tr("The daily backup or retention failed, and will be tried again: {cause}")
        known = isinstance(error, USER_ERRORS)
        self._context.show_error(sentence.format(cause=error) if known else error)
        self._timer.start(EVERY_MS)
