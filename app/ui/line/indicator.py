"""The status bar's word on the camera feeds and the outbox."""

from __future__ import annotations

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QHBoxLayout, QWidget

from app.services.feeds.states import Feed
from app.ui.context import Context
from app.ui.line import wording
from app.ui.line.monitor import monitor_of
from app.ui.line.status_label import StatusLabel
from app.ui.line.wording import FeedStatus
from app.ui.messages import message_text, tr
from app.ui.widgets.layouts import lay_out

# Fewer files than this are read before anyone could notice.
BEHIND = 20


class FeedIndicator(QWidget):
    """Empty while there is no feed and nothing is stuck. A click opens the Settings page."""

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._monitor = monitor_of(context)
        self.feed, self.outbox = StatusLabel(), StatusLabel()
        self.setAccessibleName(tr("Camera feed"))
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        row = lay_out(QHBoxLayout(self), margins=0)
        for label in (self.outbox, self.feed):
            row.addWidget(label)
            label.setContentsMargins(8, 0, 8, 0)
            label.setMinimumWidth(1)  # long news is cut short, and never widens the window
            label.hide()
        self._monitor.changed.connect(self._refresh)

    def mouseReleaseEvent(self, _event: QMouseEvent) -> None:
        self._context.navigate("settings", "line")

    def _refresh(self) -> None:
        if line := self._monitor.line:
            self.feed.setVisible(bool(line.feeds))
            if line.feeds:
                self._show_feeds([listed.feed for listed in line.feeds])
            status = wording.backlog_status(line.backlog)
            self.outbox.show_status(status, message_text(line.backlog.problem or ""))
            self.outbox.setVisible(bool(status.severity))

    def _show_feeds(self, feeds: list[Feed]) -> None:
        """Speaks of the one that is worst off, or else of the one with the latest image."""
        feed = max(feeds, key=_rank)
        failure = self._monitor.failure
        status = wording.unknown_status() if failure else wording.feed_status(feed)
        if len(feeds) == 1:
            said = tr("Camera feed: {state}")
        elif status.severity and not failure:
            said = tr("Camera feed “{profile}”: {state}")
        else:
            said = tr("Camera feeds: {state}")
        parts = [said.format(profile=feed.profile, state=status.words)]
        parts.append(wording.last_image_text(feed.last_image_at))
        if feed.backlog >= BEHIND:
            parts.append(tr("to read: {count:,}", count=feed.backlog))
        detail = failure or "\n\n".join(map(_described, feeds))
        self.feed.show_status(FeedStatus(" · ".join(parts), status.role), detail)


def _rank(feed: Feed) -> tuple[int, float]:
    latest = feed.last_image_at.timestamp() if feed.last_image_at else 0.0
    return wording.feed_status(feed).severity, latest


def _described(feed: Feed) -> str:
    state = wording.feed_status(feed).text, wording.last_image_text(feed.last_image_at)
    place = feed.profile, feed.computer, feed.folder
    return "\n".join((" · ".join(place), " · ".join(state), *wording.feed_details(feed)))
