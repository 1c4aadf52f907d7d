"""Checks each label with classifiers that never saw its piece."""

from __future__ import annotations

from itertools import islice

import numpy as np

from app import resources
from app.common.tasks import UNWATCHED, Task
from app.core.networks.network import Network
from app.services.crops import dataset
from app.services.station import Station
from app.services.support.parallel import map_in_order
from app.storage.learning import crops

_CROPS_AT_ONCE = 64
_CROPS_IN_A_COMMIT = 2000


def unjudged(station: Station, profile_name: str) -> int:
    """How many crops are new, or have another label, since the last `refresh`."""
    with station.database.read() as connection:
        return crops.unjudged_count(connection, profile_name)


def refresh(
    station: Station,
    profile_name: str,
    *,
    task: Task = UNWATCHED,
) -> None:
    from app.core.teaching.label_check import check_labels  # scikit-learn is slow to import

    # A trained model has learned these very labels, the wrong ones too.
    network = Network(resources.shipped_model(station.profiles.named(profile_name)))
    total = sum(count.crops for count in dataset.class_counts(station, profile_name))
    stream = dataset.crops(station, profile_name)
    batches = iter(lambda: list(islice(stream, _CROPS_AT_ONCE)), [])
    judged: list[tuple[int, str, str]] = []
    features = []
    for batch, described in map_in_order(
        lambda some: (some, network.describe([crop.pixels for crop in some])), batches
    ):
        if task.cancelled():
            return
        judged += [(crop.id, crop.label, crop.group) for crop in batch]
        features.append(described)
        task.report(len(judged), max(total, len(judged)))
    if not judged:
        return
    ids, labels, groups = zip(*judged, strict=True)
    numbers = np.unique(groups, return_inverse=True)[1].tolist()
    checks = check_labels(np.concatenate(features), labels, numbers)
    rows = (
        {"crop": crop_id, "judged_label": label, **vars(check)}
        for crop_id, label, check in zip(ids, labels, checks, strict=True)
    )
    while not task.cancelled() and (some := list(islice(rows, _CROPS_IN_A_COMMIT))):
        with station.database.write() as connection:
            crops.set_opinions(connection, some)
