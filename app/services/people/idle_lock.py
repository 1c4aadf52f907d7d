"""How long a window may go without input before it signs its user out."""

from __future__ import annotations

from sqlalchemy import Connection

from app.services.station import Station
from app.services.support.errors import ServiceError
from app.storage import settings

SETTING = "idle_lock_minutes"
LONGEST_MINUTES = 720


def minutes(connection: Connection) -> int | None:
    """None while the lock is off."""
    stored: int | None = settings.get(connection, SETTING, None)
    return stored


def change_minutes(station: Station, minutes: int | None) -> None:
    """For every station. None turns the lock off."""
    if minutes is not None and not 1 <= minutes <= LONGEST_MINUTES:
        raise ServiceError("the idle lock takes 1 to {most} minutes", most=LONGEST_MINUTES)
    station.change_setting(SETTING, minutes)
