"""The warnings that have been raised, and acknowledging them."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import Connection

from app.common.messages import Message, Template
from app.services.monitoring.alerts.signs import (
    Advice,
    Grounds,
    Sign,
)
from app.services.review.deciding import checked_note
from app.services.station import Station
from app.services.station.roles import Permission
from app.storage import events
from app.storage.database import Record
from app.storage.history import alerts as stored
from app.storage.schema.checks import acknowledgements, alerts

ADVICE = {
    Advice.PIECE: Message("Check the piece"),
    Advice.ROBOT: Message("Check the marking robot"),
    Advice.LIGHTING: Message("Check the lighting"),
    Advice.TRACKING: Message("Check tracking"),
    Advice.TEACHING: Message("If the markings look good, teach the model"),
}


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
    def summary(self) -> Message:
        return Message("{advice}: {sign}", advice=ADVICE[self.advice], sign=_sign(self))


def unacknowledged(station: Station) -> list[Alert]:
    """A piece that passed wrongly comes first, then the newest."""
    with station.database.read() as connection:
        found = map(alert_of, stored.find(connection, stored.UNACKNOWLEDGED))
    return sorted(found, key=lambda alert: alert.advice is not Advice.PIECE)


def in_period(connection: Connection, start: datetime, end: datetime) -> list[Alert]:
    """Newest first."""
    rows = stored.find(connection, alerts.c.seen_at >= start, alerts.c.seen_at < end)
    return list(map(alert_of, rows))


def acknowledge(station: Station, alert_ids: Sequence[int], note: str = "") -> None:
    """Records who has seen them. One that someone else acknowledged first stays theirs."""
    station.require(Permission.CHECK)
    note = checked_note(note)
    with station.database.write() as connection:
        for row in stored.find(connection, stored.UNACKNOWLEDGED, alerts.c.id.in_(alert_ids)):
            values = {"alert_id": row["id"], "piece_id": row["piece_id"], "note": note}
            events.record(connection, station.user, acknowledgements, values)


def _sign(alert: Alert) -> Message:
    found = alert.evidence
    said = {
        Sign.RUN: Template("{count} of {among} frames failed")
        if found.frames
        else Template("{count} of {among} pieces failed"),
        Sign.SPOT_CHECK: Template("a spot check contradicts the match of piece {piece}"),
        Sign.CONTRAST: Template("contrast fell from {usual:.0%} to {now:.0%}"),
        Sign.CONFIDENCE: Template("confidence fell from {usual:.0%} to {now:.0%}"),
    }[alert.sign]
    ids = found.piece_ids
    return said.of(
        count=len(ids), among=found.among, piece=ids[0], usual=found.usual, now=found.now
    )


def alert_of(row: Record) -> Alert:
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
