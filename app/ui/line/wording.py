"""The health of feeds and of the outbox in the user's language."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from app.services.feeds.states import Feed, FeedState, Trouble
from app.services.plant.delivery import Backlog
from app.ui import formats
from app.ui.messages import message_text, tr

# A message is normally gone within a second.
OVERDUE = timedelta(seconds=30)
ROLES = "muted", "warning", "alarm"

_STOPS_IMAGES = (
    Trouble.DATABASE,
    Trouble.SPOOL,
    Trouble.FOLDER,
    Trouble.STALLED,
    Trouble.FAULT,
    Trouble.FROZEN,
    Trouble.CAMERA,
    Trouble.PLC,
)


@dataclass(frozen=True)
class FeedStatus:
    words: str
    role: str = "muted"

    @property
    def text(self) -> str:
        return self.words if self.role == "muted" else f"⚠ {self.words}"

    @property
    def severity(self) -> int:
        return ROLES.index(self.role)


def feed_status(feed: Feed) -> FeedStatus:
    if feed.state is FeedState.STOPPED:
        return FeedStatus(tr("Stopped"), "warning")
    if feed.state is FeedState.SILENT:
        return FeedStatus(tr("Not responding"), "alarm")
    if trouble := next(iter(feed.troubles), None):
        return FeedStatus(
            _trouble_text(trouble), "alarm" if trouble in _STOPS_IMAGES else "warning"
        )
    return FeedStatus(tr("Watching"))


def unknown_status() -> FeedStatus:
    return FeedStatus(tr("Unknown"), "warning")


def feed_details(feed: Feed) -> list[str]:
    if feed.state is FeedState.SILENT:
        advice = tr(
            "It has stopped reporting. Check that Millmark runs on {computer}.",
            computer=feed.computer,
        )
        return [advice]
    if feed.state is FeedState.STOPPED:
        return [tr("No images are read. It catches up when it is started again.")]
    return [message_text(trouble) for trouble in feed.troubles.values()]


def last_image_text(moment: datetime | None) -> str:
    if moment is None:
        return tr("no image yet")
    return tr("last image {time}", time=formats.date_time(moment))


def backlog_status(backlog: Backlog) -> FeedStatus:
    count = formats.number(backlog.count)
    if not backlog.endpoint:
        off = tr("Sending is off")
        kept = tr("Sending is off. Messages kept: {count}")
        return FeedStatus(kept.format(count=count) if backlog.count else off)
    if backlog.oldest_at is None:
        return FeedStatus(tr("Everything has been sent"))
    stuck = backlog.problem or datetime.now(UTC) - backlog.oldest_at > OVERDUE
    waiting = tr("Not sent to the plant: {count}", count=count)
    return FeedStatus(waiting, "warning" if stuck else "muted")


def _trouble_text(trouble: Trouble) -> str:
    return {
        Trouble.DATABASE: tr("Cannot store images"),
        Trouble.SPOOL: tr("Pieces wait to be stored"),
        Trouble.FOLDER: tr("Folder out of reach"),
        Trouble.CAMERA: tr("Camera fails"),
        Trouble.PLC: tr("PLC fails"),
        Trouble.STALLED: tr("Stalled"),
        Trouble.FAULT: tr("Failing"),
        Trouble.FROZEN: tr("Camera may be frozen"),
        Trouble.TRACKING: tr("Tracking fails"),
        Trouble.EMPTY: tr("Folder has emptied"),
        Trouble.SUBFOLDER: tr("Subfolder unreadable"),
        Trouble.PROFILE: tr("Profile unusable"),
        Trouble.TABLE_ROWS: tr("Faulty rows in the table"),
    }[trouble]
