"""Runs the window's feeds and its sending, and keeps the latest news of the line."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass

from PySide6.QtCore import QObject, QTimer, Signal

from app.common.messages import UserError
from app.services import delivery, feeds
from app.services.own_feeds import ListedFeed, OwnFeeds
from app.ui.context import Context
from app.ui.line.sound import CaseSound
from app.ui.messages import message_text
from app.ui.workers import Task

POLL_MS = 1500


@dataclass(frozen=True)
class Line:
    feeds: list[ListedFeed]
    backlog: delivery.Backlog
    newest_case: int


class Monitor(QObject):
    """It outlives a change of user, and so does what it runs."""

    changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.line: Line | None = None
        self.failure: str | None = None  # set while `line` is out of date
        self.own_feeds = OwnFeeds(context.station)
        self.sound = CaseSound(self)
        self._context = context
        self._asking: Task | None = None
        self._running = ExitStack()
        self._running.enter_context(delivery.sending(context.station.background("outbox")))
        self._running.callback(self.own_feeds.close)
        self._timer = QTimer(self, singleShot=True, interval=POLL_MS)
        self._timer.timeout.connect(self.refresh)
        context.closing.connect(self._close)
        self.refresh()

    def refresh(self) -> None:
        if self._asking:
            self._asking.discard()
        station, own = self._context.station, self.own_feeds
        self._asking = self._context.workers.start(
            self,
            lambda _: Line(own.follow(), delivery.backlog(station), feeds.newest_case(station)),
            self._take,
            on_error=self._fail,
        )

    def _take(self, line: Line) -> None:
        self.line, self.failure = line, None
        self.sound.notice(line.newest_case)
        self._timer.start()
        self.changed.emit()

    def _fail(self, error: Exception) -> None:
        if not isinstance(error, UserError) and message_text(error) != self.failure:
            self._context.show_error(error)
        self.failure = message_text(error)
        self._timer.start()
        self.changed.emit()

    def _close(self) -> None:
        self._timer.stop()
        self._running.close()


def monitor_of(context: Context) -> Monitor:
    return context.findChild(Monitor) or Monitor(context)
