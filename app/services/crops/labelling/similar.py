"""Orders crops by how much they look like one, so that a bad crop leads to its kin."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from app.common.tasks import UNWATCHED, Task
from app.core.sheets import cut_crop
from app.services.crops.dataset import keeping
from app.services.crops.dataset.features import features_of
from app.services.station import Station
from app.services.support.parallel import map_in_order
from app.storage.learning import crops, sheets
from app.storage.learning.crop_filters import UNFILTERED, CropFilter

MOST_LISTED = 2000
_SHEETS_AT_ONCE = 50


def similar(
    station: Station,
    profile: str,
    crop_id: int,
    wanted: CropFilter = UNFILTERED,
    task: Task = UNWATCHED,
) -> list[int]:
    """The crop itself comes first."""
    _describe_older_crops(station, profile, task)
    with station.database.read() as connection:
        own = np.frombuffer(crops.by_id(connection, [crop_id])[crop_id]["features"], np.uint8)
        ids, packed = crops.features(connection, profile, wanted)
    features = np.frombuffer(b"".join(packed), np.uint8).reshape(-1, len(own)).astype(np.float32)
    lengths = np.sqrt(np.einsum("ij,ij->i", features, features))
    nearest = np.argsort(-(features @ own.astype(np.float32)) / (lengths + 1), kind="stable")
    return [crop_id, *(ids[at] for at in nearest[:MOST_LISTED] if ids[at] != crop_id)]


def _describe_older_crops(station: Station, profile: str, task: Task) -> None:
    """Those from before features were kept. It is done once."""
    with station.database.read() as connection:
        due = crops.sheets_without_features(connection, profile)

    def described(first: int) -> list[dict[str, object]]:
        some, members = due[first : first + _SHEETS_AT_ONCE], defaultdict(list)
        with station.database.read() as connection:
            rows = sheets.with_regions(connection, some)
            for crop in crops.of_sheets(connection, some):
                members[crop["sheet_id"]].append(crop)
        found: list[dict[str, object]] = []
        for sheet_id, own in members.items():
            region = keeping.region_of(rows[sheet_id]).pixels
            features = features_of([cut_crop(region, keeping.box_of(crop)) for crop in own])
            found += [
                {"crop": crop["id"], "features": it} for crop, it in zip(own, features, strict=True)
            ]
        return found

    starts = range(0, len(due), _SHEETS_AT_ONCE)
    for first, found in zip(starts, map_in_order(described, starts), strict=True):
        task.advance(first, len(due))
        with station.database.write() as connection:
            crops.set_opinions(connection, found)
