"""Pins pieces as the test set, which no training sees. A picture's pieces go together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from app.services.station import Station
from app.services.station.roles import Permission
from app.storage.learning import crops, pins, trainings


@dataclass(frozen=True)
class PinCounts:
    """Of pictures."""

    changed: int
    learned: int  # left out, since a model has learned from them or was calibrated on them
    total: int


def pin(station: Station, profile: str, crop_ids: Sequence[int], pinned: bool = True) -> PinCounts:
    station.require(Permission.LABEL)
    with station.database.write() as connection:
        groups, before = crops.groups_of(connection, crop_ids), pins.pinned(connection, profile)
        due = groups - before if pinned else groups & before
        learned = due & trainings.groups_used(connection, profile) if pinned else set()
        if changed := due - learned:
            pins.record(connection, station.user, profile, changed, pinned)
    return PinCounts(len(changed), len(learned), len(before ^ changed))
