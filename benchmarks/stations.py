"""Several `watch` workers and reviewers on one throw-away PostgreSQL, with rendered billets.

Every image is named for another ID, so each must be stored once and decided once.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
import time
from collections import Counter
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import select

from app.services import review
from app.services.station import Station
from app.storage.schema.pieces import decisions
from benchmarks import plant
from benchmarks.plant import PROFILE, Camera, Program


@dataclass(frozen=True)
class Outcome:
    seconds: float
    by_worker: list[int]
    by_reviewer: list[int]
    conflicts: int
    faults: dict[str, int]  # all must be 0


def run(folder: Path, db: str, images: int, workers: int, reviewers: int) -> Outcome:
    camera, watched = Camera(folder / "rendered", seed=0), folder / "watched"
    camera.take(images, wrong_share=1)
    watched.mkdir()
    with ExitStack() as stack:
        watching = [
            stack.enter_context(
                Program.millmark(folder, "watch", db, "--profile", PROFILE, watched)
            )
            for _ in range(workers)
        ]
        reviewing = [
            stack.enter_context(Program.reviewer(folder, db, f"operator-{number + 1}"))
            for number in range(reviewers)
        ]
        everyone = *watching, *reviewing
        station = stack.enter_context(Station.open(db))
        plant.wait_until(lambda: all("watching" in one.said for one in watching), *everyone)
        started = time.monotonic()
        for name in camera.ids:
            (camera.folder / name).rename(watched / name)

        def finished() -> bool:
            if review.piece_count(station) < images or review.waiting_count(station):
                return False
            return sum(len(one.numbers("decided")) for one in reviewing) >= images

        plant.wait_until(finished, *everyone, pause=0.5)
        seconds = time.monotonic() - started
        for one in watching:  # gently, so that a worker that is behind still stores what it has
            one.process.terminate()
        for one in watching:
            one.process.wait(plant.PATIENCE_SECONDS)
        stored, decided = plant.stored_files(station), plant.standing_decisions(station)
        recorded = Counter(plant.column(station, select(decisions.c.id)))
    told_stored = Counter(name for one in watching for name in one.stored_files())
    told_decided = Counter(number for one in reviewing for number in one.numbers("decided"))
    faults = {
        "images not stored": len(camera.ids.keys() - stored.keys()),
        "images stored twice": plant.repeats(stored),
        "images not decided": images - len(decided),
        "cases decided twice": plant.repeats(decided),
        "acknowledged but not in the database": (told_stored - stored).total()
        + (told_decided - recorded).total(),
        "failures of audit verify": int(not plant.passes_audit(folder, db)),
    }
    return Outcome(
        seconds,
        [len(one.stored_files()) for one in watching],
        [len(one.numbers("decided")) for one in reviewing],
        sum(len(one.numbers("conflict")) for one in reviewing),
        faults,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--images", type=int, default=2000)
    parser.add_argument("--workers", type=int, default=4)
    parser.add_argument("--reviewers", type=int, default=4)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, plant.throw_away_postgresql() as db:
        outcome = run(Path(folder), db, options.images, options.workers, options.reviewers)
    plant.print_table(
        {
            "images": options.images,
            "seconds": round(outcome.seconds, 1),
            "stored by each worker": " ".join(map(str, outcome.by_worker)),
            "decided by each reviewer": " ".join(map(str, outcome.by_reviewer)),
            "decisions refused as conflicts": outcome.conflicts,
            **outcome.faults,
        }
    )
    sys.exit(any(outcome.faults.values()))


if __name__ == "__main__":
    main()
