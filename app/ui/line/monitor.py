"""Runs the window's feeds and its sending, and keeps the latest news of the line."""

from __future__ import annotations

from contextlib import ExitStack
from dataclasses import dataclass

from PySide6.QtCore import QObject, Signal

from app.services.cases import PieceSummary
from app.services.feeds import states
from app.services.feeds.latest_pieces import SentRelease, holding, last_sent_release
from app.services.feeds.own_feeds import ListedFeed, OwnFeeds
from app.services.plant import delivery
from app.services.station import Station
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.line.sound import CaseSound
from app.ui.messages import message_text, tr

POLL_MS = 1500


@dataclass(frozen=True)
class LineNews:
    feeds: list[ListedFeed]
    backlog: delivery.Backlog
    newest_case: int
    sent: SentRelease
    holding: list[PieceSummary]


class Monitor(QObject):
    """It outlives a change of user, and so does what it runs."""

    changed = Signal()

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.line: LineNews | None = None
        self.failure: str | None = None  # set while `line` is out of date
        self.own_feeds = OwnFeeds(context.station)
        self.sound = CaseSound(self)
        self._context, self._running = context, ExitStack()
        self._running.enter_context(delivery.sending(context.station.background("outbox")))
        self._simulating = self._running.enter_context(ExitStack())
        self._running.callback(self.own_feeds.close)
        self._poller = Poller(self, context, self._look, self._take, POLL_MS, on_failure=self._fail)
        context.closing.connect(self._close)
        self.refresh()

    def run_demo_line(self) -> None:
        def begin(_task: object) -> None:
            from app.services.demo.running_line import running_line

            self.own_feeds.run_also(self._simulating.enter_context(running_line()))

        self._context.workers.start(self, begin, lambda _: self.refresh())

    def refresh(self) -> None:
        self._poller.ask_now()

    def _look(self, station: Station) -> LineNews:
        feeds = self.own_feeds.follow()
        return LineNews(
            feeds,
            delivery.backlog(station),
            states.newest_case(station),
            last_sent_release(station),
            [piece for listed in feeds for piece in holding(station, listed.feed)],
        )

    def _take(self, line: LineNews) -> None:
        if self.line and line.sent.number > self.line.sent.number:
            gone = tr("The release of {id} has gone to the PLC.", id=line.sent.text)
            self._context.show_message(gone)
        self.line, self.failure = line, None
        self.sound.notice(line.newest_case)
        self.changed.emit()

    def _fail(self, error: Exception) -> None:
        self.failure = message_text(error)
        self.changed.emit()

    def _close(self) -> None:
        self._running.close()


def monitor_of(context: Context) -> Monitor:
    return context.findChild(Monitor) or Monitor(context)
