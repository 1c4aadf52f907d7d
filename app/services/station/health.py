"""Whether the database can be relied on."""

from __future__ import annotations

from app.common.messages import message_of
from app.services.station.station import Station
from app.storage.connecting.failures import NO_CONNECTION
from app.storage.errors import ConnectionLostError


def is_remote(station: Station) -> bool:
    return station.database.address.path is None


def is_on_share(station: Station) -> bool:
    return station.database.on_share


def outage(station: Station) -> str | None:
    """Why the server is out of reach, if it is. Raises if a newer Millmark has updated it."""
    try:
        station.database.is_current()
    except ConnectionLostError as error:
        return message_of(error)
    return None


def tells_of_outage(station: Station, message: str) -> bool:
    return f"{station.location}: {NO_CONNECTION}" in message
