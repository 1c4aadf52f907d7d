"""Small runs of the benchmarks that kill programs and share one database between them."""

import pytest

from app.services.station import Station
from benchmarks import kills, stations

pytestmark = pytest.mark.slow


def test_killed_programs_lose_and_duplicate_nothing(sqlite_db, tmp_path):
    with Station.open(sqlite_db) as station:
        trial = kills.Trial(tmp_path, sqlite_db, station, seed=0)
        trial.label_images()
        for activity in ("watch", "review", "train"):
            trial.kill(activity)
        trial.finish()
    assert trial.acknowledged["decisions"]
    assert trial.faults == dict.fromkeys(trial.faults, 0)


def test_workers_and_reviewers_store_and_decide_each_image_once(postgresql_db, tmp_path):
    outcome = stations.run(tmp_path, postgresql_db, images=16, workers=2, reviewers=2)
    assert sum(outcome.by_reviewer) == 16
    assert outcome.faults == dict.fromkeys(outcome.faults, 0)
