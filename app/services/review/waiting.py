"""The queue of cases, and its counts."""

from __future__ import annotations

from app.services.cases import PieceSummary
from app.services.review.records import summary_of
from app.services.station import Station
from app.storage.history import lists


def waiting_count(station: Station, profile: str | None = None) -> int:
    counts = waiting_by_profile(station)
    return sum(counts.values()) if profile is None else counts.get(profile, 0)


def waiting_by_profile(station: Station) -> dict[str, int]:
    with station.database.read() as connection:
        return lists.waiting_by_profile(connection)


def piece_count(station: Station) -> int:
    with station.database.read() as connection:
        return lists.piece_count(connection)


def queue(
    station: Station,
    profile: str | None = None,
    *,
    after: PieceSummary | None = None,
    limit: int = 100,
) -> list[PieceSummary]:
    """A page of waiting cases, oldest first. Pass a page's last row as `after` for the next."""
    start = (after.seen_at, after.piece_id) if after else None
    with station.database.read() as connection:
        return [summary_of(row) for row in lists.waiting(connection, profile, start, limit)]


def still_waiting(
    station: Station, piece_ids: list[int], profile: str | None
) -> list[PieceSummary]:
    with station.database.read() as connection:
        found = [summary_of(lists.summary(connection, piece_id)) for piece_id in piece_ids]
    return [piece for piece in found if piece.waiting and profile in (None, piece.profile)]
