"""Notices characters in expected IDs that the active model has not learned."""

from __future__ import annotations

from dataclasses import dataclass

from app import resources
from app.core.id_format import plain
from app.services.station import Station
from app.storage import catalogue
from app.storage.learning import letters

# A slip of the keyboard in tracking is forgotten after this many pieces.
RECENT_PIECES = 500


@dataclass(frozen=True)
class NewLetters:
    profile: str
    characters: tuple[str, ...]
    pieces: int  # recent ones whose expected ID has any of them


def find(station: Station) -> list[NewLetters]:
    with station.database.read() as connection:
        names = catalogue.profile_names(connection)
    return [found for name in names if (found := _in_profile(station, name))]


def _in_profile(station: Station, name: str) -> NewLetters | None:
    with station.database.read() as connection:
        expected = letters.recent_expected(connection, name, RECENT_PIECES)
        active_id = catalogue.active_model_id(connection, name)
        trained = catalogue.model_classes(connection, active_id) if active_id else None
    if not expected:
        return None
    profile = station.profiles.named(name)
    known = set(trained or resources.shipped_model(profile).classes)
    lacking = [
        unknown
        for code in expected
        if (unknown := set(plain(code)) - known) and profile.format.fits(code)
    ]
    return NewLetters(name, tuple(sorted(set().union(*lacking))), len(lacking)) if lacking else None
