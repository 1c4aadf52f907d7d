"""Asks the database again and again, off the UI thread, for the banners."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer

from app.common.messages import UserError
from app.services.station import Station
from app.ui.context import Context

POLL_MS = 3000


class Poller(QObject):
    """One question at a time. A change during one brings on the next at once."""

    def __init__(
        self,
        owner: QObject,
        context: Context,
        ask: Callable[[Station], Any],
        on_answer: Callable[[Any], object],
    ) -> None:
        super().__init__(owner)
        self._context, self._ask, self._on_answer = context, ask, on_answer
        self._asking = self._overtaken = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._start)
        context.data_changed.connect(self.hurry)
        self._timer.start(0)

    def hurry(self) -> None:
        self._overtaken = self._asking
        if not self._asking:
            self._timer.start(0)

    def _start(self) -> None:
        station, ask = self._context.station, self._ask
        self._asking, self._overtaken = True, False
        self._context.workers.start(self, lambda _: ask(station), self._take, on_error=self._fail)

    def _take(self, answer: object) -> None:
        self._asking = False
        self._timer.start(0 if self._overtaken else POLL_MS)
        self._on_answer(answer)

    def _fail(self, error: Exception) -> None:
        self._asking = False
        # A lost connection has its own banner, and a full disk stops ingest with its own message.
        expected = isinstance(error, UserError)
        self._timer.start(POLL_MS if expected else 100 * POLL_MS)
        if not expected:
            self._context.show_error(error)
