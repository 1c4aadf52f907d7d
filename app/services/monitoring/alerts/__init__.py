"""Early warnings. They are looked for after pieces are stored, so they never hold up ingest."""

from __future__ import annotations

import json
import logging
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager
from dataclasses import asdict, dataclass
from datetime import datetime

from sqlalchemy import Connection

from app.common.messages import Message
from app.common.tasks import Task
from app.services.monitoring.alerts.signs import (
    MEMORY,
    Advice,
    Grounds,
    Seen,
    Sign,
    Symptom,
    find_signs,
)
from app.services.review import MAX_NOTE_LENGTH
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.parallel import in_background
from app.storage import events
from app.storage.database import Record
from app.storage.errors import StorageError
from app.storage.history import alerts as stored
from app.storage.history import pieces
from app.storage.schema.checks import acknowledgements, alerts

__all__ = [
    "Advice",
    "Alert",
    "Evidence",
    "Sign",
    "acknowledge",
    "scan",
    "scanning",
    "unacknowledged",
]

# Of a longer backlog, only the newest pieces are searched.
LONGEST_BACKLOG = 20_000
SCAN_SECONDS = 5.0

ADVICE = {
    Advice.PIECE: Message("Check the piece"),
    Advice.ROBOT: Message("Check the marking robot"),
    Advice.LIGHTING: Message("Check the lighting"),
    Advice.TRACKING: Message("Check tracking"),
    Advice.TEACHING: Message("If the markings look good, teach the model"),
}

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Alert:
    id: int
    profile: str
    seen_at: datetime  # the piece that raised it
    sign: Sign
    advice: Advice
    evidence: Grounds
    acknowledged_by: str | None
    acknowledged_at: datetime | None
    note: str

    @property
    def summary(self) -> str:
        return f"{ADVICE[self.advice]}: {_sign(self)}"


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


def unacknowledged(station: Station) -> list[Alert]:
    """A piece that passed wrongly comes first, then the newest."""
    with station.database.read() as connection:
        found = map(_alert_of, stored.find(connection, stored.UNACKNOWLEDGED))
    return sorted(found, key=lambda alert: alert.advice is not Advice.PIECE)


def in_period(connection: Connection, start: datetime, end: datetime) -> list[Alert]:
    """Newest first."""
    rows = stored.find(connection, alerts.c.seen_at >= start, alerts.c.seen_at < end)
    return list(map(_alert_of, rows))


def acknowledge(station: Station, alert_ids: Sequence[int], note: str = "") -> None:
    """Records who has seen them. One that someone else acknowledged first stays theirs."""
    station.require(Permission.CHECK)
    if len(note) > MAX_NOTE_LENGTH:
        raise ServiceError("the note is longer than {most} characters", most=MAX_NOTE_LENGTH)
    with station.database.write() as connection:
        for row in stored.find(connection, stored.UNACKNOWLEDGED, alerts.c.id.in_(alert_ids)):
            values = {"alert_id": row["id"], "piece_id": row["piece_id"], "note": note.strip()}
            events.record(connection, station.user, acknowledgements, values)


def _sign(alert: Alert) -> str:
    found = alert.evidence
    if alert.sign is Sign.RUN:
        counted = "frames" if found.frames else "pieces"
        return f"{len(found.piece_ids)} of {found.among} {counted} failed"
    if alert.sign is Sign.SPOT_CHECK:
        return f"a spot check contradicts the match of piece {found.piece_ids[0]}"
    return f"{alert.sign} fell from {found.usual:.0%} to {found.now:.0%}"


def _symptoms(
    connection: Connection, profile: str, start: datetime, end: datetime
) -> Iterator[Symptom]:
    earlier, fresh = stored.line(connection, profile, start, end, MEMORY, LONGEST_BACKLOG)
    line = [Seen(*row) for row in (*earlier, *fresh)]
    since = alerts.c.profile == profile, alerts.c.seen_at >= line[0].seen_at
    reported = {
        (alert.sign, piece_id)
        for alert in map(_alert_of, stored.find(connection, *since))
        for piece_id in alert.evidence.piece_ids
    }
    yield from find_signs(line, {row.id for row in fresh}, reported)


def _alert_of(row: Record) -> Alert:
    evidence = json.loads(row["evidence"])
    return Alert(
        row["id"],
        row["profile"],
        row["seen_at"],
        Sign(row["sign"]),
        Advice(row["advice"]),
        Grounds(**evidence | {"piece_ids": tuple(evidence["piece_ids"])}),
        row["acknowledged_by"],
        row["acknowledged_at"],
        row["note"] or "",
    )
