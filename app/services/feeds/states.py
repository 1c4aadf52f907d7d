"""The health of every `watch` on this database, wherever it runs."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any

from app.common.messages import pack, unpack
from app.services.feeds.ownership import LineTakenError, has_died, is_same_line, running_here
from app.services.station import Station
from app.services.station.roles import Permission
from app.storage.database import Record
from app.storage.line import arrivals, feeds, leases

REPORT_SECONDS = 5.0
SILENT_AFTER = timedelta(seconds=30)


class FeedState(StrEnum):
    WATCHING = "watching"
    STOPPED = "stopped"
    SILENT = "silent"  # it neither reports nor said that it stopped


class Trouble(StrEnum):
    """The gravest first."""

    DATABASE = "database"
    SPOOL = "spool"
    FOLDER = "folder"
    CAMERA = "camera"
    PLC = "plc"
    STALLED = "stalled"
    FAULT = "fault"
    FROZEN = "frozen"
    TRACKING = "tracking"
    EMPTY = "empty"
    SUBFOLDER = "subfolder"
    PROFILE = "profile"
    TABLE_ROWS = "table_rows"


@dataclass(frozen=True)
class Feed:
    token: str
    computer: str
    profile: str
    folder: str  # or its camera
    state: FeedState
    troubles: Mapping[Trouble, str] = field(default_factory=dict)  # messages, the gravest first
    backlog: int = 0  # files waiting to be read, or captures to be stored
    last_image_at: datetime | None = None  # when it was stored
    signals: Mapping[str, Any] | None = None  # of its PLC
    line: str | None = None  # its PLC's signals, or else its camera; None for a folder
    process: int | None = None  # its id on that computer


def feed_health(station: Station) -> list[Feed]:
    with station.database.read() as connection:
        now = leases.now(connection)
        return [_feed(row, now) for row in feeds.reports(connection)]


def forget_ended(station: Station, computer: str, folder: str) -> None:
    """Drop a feed that is stopped or silent. One that still runs comes back by itself."""
    station.require(Permission.CONFIGURE)
    there = [
        feed for feed in feed_health(station) if (feed.computer, feed.folder) == (computer, folder)
    ]
    ended = [feed.token for feed in there if feed.state is not FeedState.WATCHING]
    with station.database.write() as connection:
        feeds.remove(connection, ended)


def newest_case(station: Station) -> int:
    """A number that rises with each new case."""
    with station.database.read() as connection:
        return arrivals.newest_case(connection)


class Reporter:
    """Writes one feed's health, and learns who else watches its folder or runs a line."""

    def __init__(self, station: Station) -> None:
        self.share = 0, 1  # this worker's place among those on the folder, and their number
        self.other_lines: set[str] = set()  # that are running
        self._station = station

    def report(self, own: Feed) -> None:
        """Raises LineTakenError. Writers take turns, so of two that start together one is first."""
        (running_here.add if own.state is FeedState.WATCHING else running_here.discard)(own.token)
        with self._station.database.write() as connection:
            now = leases.now(connection)
            others = [_feed(row, now) for row in feeds.reports(connection)]
            others = [feed for feed in others if feed.token != own.token]
            running = [
                feed
                for feed in others
                if feed.state is FeedState.WATCHING and not has_died(feed, own.computer)
            ]
            if owner := next((feed for feed in running if is_same_line(own, feed)), None):
                raise LineTakenError(
                    "this line is already running on {computer}, as process {process}; stop it "
                    "there first",
                    computer=owner.computer,
                    process=owner.process,
                )
            # A worker takes the place of those that have ended on its folder or its line.
            alike = [
                feed
                for feed in others
                if (feed.profile, feed.folder) == (own.profile, own.folder)
                or is_same_line(own, feed)
            ]
            feeds.remove(connection, [feed.token for feed in alike if feed not in running])
            stored = {"state": own.state.value, "troubles": json.dumps(pack(own.troubles))}
            stored["signals"] = json.dumps(own.signals)
            feeds.put(connection, asdict(own) | stored | {"reported_at": now})
        peers = [feed.token for feed in alike if feed in running]
        self.share = sum(peer < own.token for peer in peers), len(peers) + 1
        self.other_lines = {feed.line for feed in running if feed.line}


def _feed(row: Record, now: datetime) -> Feed:
    state, said = FeedState(row["state"]), unpack(json.loads(row["troubles"]))
    if state is FeedState.WATCHING and now - row["reported_at"] > SILENT_AFTER:
        state = FeedState.SILENT
    current = said if state is FeedState.WATCHING else {}
    return Feed(
        token=row["token"],
        computer=row["computer"],
        profile=row["profile"],
        folder=row["folder"],
        state=state,
        troubles={kind: current[kind] for kind in Trouble if kind in current},
        backlog=row["backlog"],
        signals=json.loads(row.get("signals") or "null") if state is FeedState.WATCHING else None,
        last_image_at=row["last_image_at"],
        line=row.get("line"),
        process=row.get("process"),
    )
