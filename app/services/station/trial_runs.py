"""A profile on a trial run reads and stores as usual, but nothing of it is sent to the plant."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import Connection

from app.services.station.station import Station
from app.storage import settings

CHECKED_SHARE = 0.1  # of its matches at the least, since spot checks are its evidence


@dataclass(frozen=True)
class TrialRun:
    start: datetime
    end: datetime | None  # None while it lasts


def latest(station: Station, profile: str) -> TrialRun | None:
    if not (stored := station.setting(_key(profile))):
        return None
    start, end = stored["start"], stored["end"]
    return TrialRun(datetime.fromisoformat(start), end and datetime.fromisoformat(end))


def is_on(connection: Connection, profile: str) -> bool:
    stored = settings.get(connection, _key(profile))
    return bool(stored) and stored["end"] is None


def turn(station: Station, profile: str, on: bool) -> None:
    run, now = latest(station, profile), datetime.now(UTC).isoformat()
    if on and (run is None or run.end):
        station.change_setting(_key(profile), {"start": now, "end": None})
    elif run and not run.end and not on:
        station.change_setting(_key(profile), {"start": run.start.isoformat(), "end": now})


def _key(profile: str) -> str:
    return f"trial_run/{profile}"
