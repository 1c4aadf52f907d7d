"""Asks the database again and again, off the UI thread."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, QTimer

from app.common.messages import UserError
from app.services.station import Station
from app.ui.context import Context


class Poller(QObject):
    """One question at a time. The next comes `every_ms` after the answer."""

    def __init__(
        self,
        owner: QObject,
        context: Context,
        ask: Callable[[Station], Any],
        on_answer: Callable[[Any], object],
        every_ms: int,
        *,
        first_ms: int = 0,
        on_failure: Callable[[Exception], object] = lambda _: None,
    ) -> None:
        super().__init__(owner)
        self._context, self._ask, self._every_ms = context, ask, every_ms
        self._on_answer, self._on_failure = on_answer, on_failure
        self._asking = context.latest(self)
        self._overtaken = False
        self._shown_error = ""
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.ask_now)
        self._timer.start(first_ms)

    def ask_now(self) -> None:
        """An answer that is on its way is dropped."""
        station, ask = self._context.station, self._ask
        self._timer.stop()
        self._overtaken = False
        self._asking.ask(lambda _: ask(station), self._take, on_error=self._fail)

    def ask_soon(self) -> None:
        """For frequent changes, which would otherwise keep any answer from arriving."""
        self._overtaken = self._asking.busy
        if not self._overtaken:
            self._timer.start(0)

    def ask_later(self) -> None:
        """An answer that is on its way is dropped."""
        self._asking.drop()
        self._timer.start(self._every_ms)

    def _take(self, answer: object) -> None:
        self._timer.start(0 if self._overtaken else self._every_ms)
        self._shown_error = ""
        self._on_answer(answer)

    def _fail(self, error: Exception) -> None:
        self._timer.start(self._every_ms)
        # A lost connection has its own banner, and a full disk stops ingest with its own message.
        if not isinstance(error, UserError) and repr(error) != self._shown_error:
            self._shown_error = repr(error)
            self._context.show_error(error)
        self._on_failure(error)
