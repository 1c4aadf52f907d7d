"""The health of feeds and of the outbox in the user's language."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from PySide6.QtCore import QCoreApplication

from app.services.delivery import Backlog
from app.services.feeds import Feed, State, Trouble
from app.ui import formats
from app.ui.messages import message_text

# A message is normally gone within a second.
OVERDUE = timedelta(seconds=30)
ROLES = "muted", "warning", "alarm"

_STOPS_IMAGES = Trouble.DATABASE, Trouble.FOLDER, Trouble.STALLED, Trouble.FAULT, Trouble.FROZEN


@dataclass(frozen=True)
class Status:
    words: str
    role: str = "muted"

    @property
    def text(self) -> str:
        return self.words if self.role == "muted" else f"⚠ {self.words}"

    @property
    def gravity(self) -> int:
        return ROLES.index(self.role)


def feed_status(feed: Feed) -> Status:
    if feed.state is State.STOPPED:
        return Status(QCoreApplication.translate("Line", "Stopped"), "warning")
    if feed.state is State.SILENT:
        return Status(QCoreApplication.translate("Line", "Not responding"), "alarm")
    if trouble := next(iter(feed.troubles), None):
        return Status(_trouble_text(trouble), "alarm" if trouble in _STOPS_IMAGES else "warning")
    return Status(QCoreApplication.translate("Line", "Watching"))


def unknown_status() -> Status:
    return Status(QCoreApplication.translate("Line", "Unknown"), "warning")


def feed_details(feed: Feed) -> list[str]:
    if feed.state is State.SILENT:
        advice = QCoreApplication.translate(
            "Line", "It has stopped reporting. Check that Millmark runs on {computer}."
        )
        return [advice.format(computer=feed.computer)]
    if feed.state is State.STOPPED:
        return [
            QCoreApplication.translate(
                "Line", "No images are read. It catches up when it is started again."
            )
        ]
    return [message_text(one) for one in feed.troubles.values()]


def last_image_text(moment: datetime | None) -> str:
    if moment is None:
        return QCoreApplication.translate("Line", "no image yet")
    said = QCoreApplication.translate("Line", "last image {time}")
    return said.format(time=formats.date_time(moment))


def backlog_status(backlog: Backlog) -> Status:
    count = formats.number(backlog.count)
    if not backlog.endpoint:
        off = QCoreApplication.translate("Line", "Sending is off")
        kept = QCoreApplication.translate("Line", "Sending is off. Messages kept: {count}")
        return Status(kept.format(count=count) if backlog.count else off)
    if backlog.oldest_at is None:
        return Status(QCoreApplication.translate("Line", "Everything has been sent"))
    stuck = backlog.problem or datetime.now(UTC) - backlog.oldest_at > OVERDUE
    waiting = QCoreApplication.translate("Line", "Not sent to the plant: {count}")
    return Status(waiting.format(count=count), "warning" if stuck else "muted")


def _trouble_text(trouble: Trouble) -> str:
    return {
        Trouble.DATABASE: QCoreApplication.translate("Line", "Cannot store images"),
        Trouble.FOLDER: QCoreApplication.translate("Line", "Folder out of reach"),
        Trouble.STALLED: QCoreApplication.translate("Line", "Stalled"),
        Trouble.FAULT: QCoreApplication.translate("Line", "Failing"),
        Trouble.FROZEN: QCoreApplication.translate("Line", "Camera may be frozen"),
        Trouble.TRACKING: QCoreApplication.translate("Line", "Tracking fails"),
        Trouble.EMPTY: QCoreApplication.translate("Line", "Folder has emptied"),
        Trouble.SUBFOLDER: QCoreApplication.translate("Line", "Subfolder unreadable"),
        Trouble.PROFILE: QCoreApplication.translate("Line", "Profile unusable"),
        Trouble.TABLE_ROWS: QCoreApplication.translate("Line", "Faulty rows in the table"),
    }[trouble]
