"""Removes old images of matched pieces. Their records and thumbnails stay, and the chain holds."""

from __future__ import annotations

import logging
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from app.common.messages import Message
from app.common.tasks import UNWATCHED, Task
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage.database import Record
from app.storage.upkeep import ages, removals

MAX_DAYS = 36_500
# Few enough that an operator's decision does not notice waiting for them.
PIECES_AT_ONCE = 50
# Clocks always differ a little. Keeping an image this much longer is not worth a message.
_UNREMARKABLE = timedelta(days=1)

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Pruned:
    images: int = 0
    size: int = 0  # in bytes, with their aligned strips
    held_back: Message | None = None  # why images are kept that their dates call old


def preview(
    station: Station, days: int, task: Task = UNWATCHED, *, trust_clock: bool = False
) -> Pruned:
    """What `prune` would remove."""
    return _sweep(station, days, task, trust_clock, removing=False)


def prune(
    station: Station, days: int, task: Task = UNWATCHED, *, trust_clock: bool = False
) -> Pruned:
    """Remove the images that are more than `days` old. Cancelling keeps the rest.

    Long pauses in storing do not count, unless the clock is to be trusted.
    """
    station.require(Permission.ADMINISTER)
    return _sweep(station.pinned(), days, task, trust_clock, removing=True)


def check_days(days: int) -> None:
    if not 1 <= days <= MAX_DAYS:
        raise ServiceError(
            "images must be kept for 1 to {most} days, not {days}", most=MAX_DAYS, days=days
        )


def _sweep(station: Station, days: int, task: Task, trust_clock: bool, *, removing: bool) -> Pruned:
    check_days(days)
    now, age = datetime.now(UTC), timedelta(days=days)
    with station.database.read() as connection:
        young = None if trust_clock else ages.first_young_verdict(connection, age)
        cutoff = removals.Cutoff(now - age, young)
        overdue = replace(cutoff, moment=cutoff.moment - _UNREMARKABLE)
        held_back = _doubt(now) if removals.old_only_by_date(connection, overdue) else None
    page: list[Record] = []
    counted: set[str] = set()  # pieces on different pages may share an image
    images = size = 0
    while not task.cancelled():
        with station.database.read() as connection:
            page = removals.old_matches(
                connection, cutoff, page[-1] if page else None, PIECES_AT_ONCE
            )
            originals = {row["image_hash"] for row in page}
            hashes = (originals | {row["pictures_hash"] for row in page}) - {None} - counted
            spare = removals.unneeded(connection, hashes, cutoff)
        if not page:
            break
        if not removing:
            counted.update(spare)
        elif spare:
            with station.database.write() as connection:
                spare = removals.unneeded(connection, spare, cutoff)  # one may be in use by now
                removals.remove(connection, station.user, spare)
        images += len(originals & spare.keys())
        size += sum(spare.values())
    if removing and size:
        _log.info("%s: removed %d images older than %d days", station.location, images, days)
    return Pruned(images, size, held_back)


def _doubt(now: datetime) -> Message:
    return Message(
        "some images are kept although this computer's date, {today}, makes them old enough: a "
        "clock was changed, or no piece was stored for a long time, and neither counts towards "
        "their age",
        today=f"{now.astimezone():%Y-%m-%d}",
    )
