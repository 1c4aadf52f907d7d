"""The pieces behind a comparison's figures."""

from __future__ import annotations

from dataclasses import dataclass

from app.core.geometry import Pixels
from app.services.crops.dataset import keeping
from app.services.station import Station
from app.storage.learning import crops, sheets


@dataclass(frozen=True, eq=False)
class Exhibit:
    pixels: Pixels
    crop_ids: tuple[int, ...]


def exhibit(station: Station, example_id: int) -> Exhibit:
    with station.database.read() as connection:
        row = sheets.with_regions(connection, [example_id])[example_id]
        members = crops.of_sheets(connection, [example_id])
    return Exhibit(keeping.region_of(row).pixels, tuple(crop["id"] for crop in members))
