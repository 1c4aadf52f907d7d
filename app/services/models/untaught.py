"""A plant's own profiles that have run long enough to learn from tracking, and have not yet."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import timedelta

from app.services.models.holdout import FEWEST_PIECES
from app.services.station import Station
from app.storage import catalogue
from app.storage.learning import harvests

ENOUGH_PIECES = 200
A_SHIFT = timedelta(hours=8)  # after which fewer will do


@dataclass(frozen=True)
class Untaught:
    profile: str
    pieces: int  # with an expected ID
    rejected: int


def find(station: Station) -> list[Untaught]:
    found = []
    with station.database.read() as connection:
        for name in catalogue.profile_names(connection):
            is_own = catalogue.latest_profile(connection, name, saved_only=True)
            if not is_own or catalogue.has_trained_model(connection, name):
                continue
            rows = harvests.latest_with_ids(connection, name, 3 * ENOUGH_PIECES)
            lasted = (
                len(rows) >= FEWEST_PIECES and rows[0]["seen_at"] - rows[-1]["seen_at"] >= A_SHIFT
            )
            rejected = sum(row["cause"] is not None for row in rows)
            if rejected and (lasted or len(rows) >= ENOUGH_PIECES):
                found.append(Untaught(name, len(rows), rejected))
    return found
