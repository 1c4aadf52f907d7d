"""Searches new pieces for signs, and raises a warning for each."""

from __future__ import annotations

import json
import logging
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from dataclasses import asdict
from datetime import datetime

from sqlalchemy import Connection

from app.common.tasks import Task
from app.services.monitoring.alerts.raised import Alert, alert_of, unacknowledged
from app.services.monitoring.alerts.signs import (
    MEMORY,
    Seen,
    Symptom,
    find_signs,
)
from app.services.station import Station
from app.services.support.parallel import in_background
from app.storage import events
from app.storage.errors import StorageError
from app.storage.history import alerts as stored
from app.storage.history import pieces
from app.storage.schema.checks import alerts

# Of a longer backlog, only the newest pieces are searched.
LONGEST_BACKLOG = 20_000
SCAN_SECONDS = 5.0

_log = logging.getLogger(__name__)


def scan(station: Station, *, afresh: bool = False) -> None:
    """Search the pieces that no station has searched yet; `afresh`, the earlier ones too."""
    actor = station.background("early warnings").user
    while True:
        with station.database.read() as connection:
            done, last = stored.progress(connection)
            after = max(0 if afresh else done, last - LONGEST_BACKLOG)
            if after >= last:
                return
            found = [
                symptom
                for profile, start, end in stored.news(connection, after, last)
                for symptom in _symptoms(connection, profile, start, end)
            ]
        with station.database.write() as connection:
            if stored.progress(connection)[0] == done:  # else another station was quicker
                for symptom in found:
                    raise_alert(connection, actor, symptom)
                stored.advance(connection, last)
                return


def scanning(station: Station, on_alert: Callable[[Alert], None]) -> AbstractContextManager[None]:
    """Scans in the background during a block, and tells once of each unacknowledged warning."""

    def keep_scanning(task: Task) -> None:
        told: set[int] = set()
        while task.pause(SCAN_SECONDS):
            try:
                scan(station)
                for alert in reversed(unacknowledged(station)):
                    if alert.id not in told:
                        told.add(alert.id)
                        on_alert(alert)
            except StorageError:
                continue  # the feed says so itself
            except Exception:
                _log.exception("the search for early warnings failed")

    return in_background("early-warnings", keep_scanning)


def raise_alert(connection: Connection, actor: str, symptom: Symptom) -> None:
    piece = pieces.piece(connection, symptom.evidence.piece_ids[-1]) or {}
    values = {
        "piece_id": piece["id"],
        "profile": piece["profile"],
        "seen_at": piece["seen_at"],
        "sign": symptom.sign.value,
        "advice": symptom.advice.value,
        "evidence": json.dumps(asdict(symptom.evidence)),
    }
    events.record(connection, actor, alerts, values)


def _symptoms(
    connection: Connection, profile: str, start: datetime, end: datetime
) -> Iterator[Symptom]:
    earlier, fresh = stored.line(connection, profile, start, end, MEMORY, LONGEST_BACKLOG)
    line = [Seen(*row) for row in (*earlier, *fresh)]
    since = alerts.c.profile == profile, alerts.c.seen_at >= line[0].seen_at
    reported = {
        (alert.sign, piece_id)
        for alert in map(alert_of, stored.find(connection, *since))
        for piece_id in alert.evidence.piece_ids
    }
    yield from find_signs(line, {row.id for row in fresh}, reported)
