"""Feeds one `watch` rendered billets in bursts, and measures its memory as they add up.

The files stay in the folder, as a camera leaves them. The first fifth is not judged: the
readers load and the caches fill during it.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import psutil

from app.services import review
from app.services.station import Station
from benchmarks import plant
from benchmarks.plant import PROFILE, Camera, Program

SAMPLES = 10
WARM_SAMPLES = 2
BURST = 100
CASE_SHARE = 0.05
# Keeping as little as a thumbnail of each image would exceed this over 10,000 of them.
FLAT_MB = 25
# A table is held whole, and twice while it is reloaded.
TABLE_ROW_MB = 0.004


@dataclass(frozen=True)
class Sample:
    images: int
    megabytes: float  # resident
    threads: int


def run(folder: Path, images: int, *, with_table: bool) -> tuple[list[Sample], dict[str, int]]:
    """Returns the samples, and counts that must be 0."""
    camera, watched = Camera(folder / "rendered", seed=0), folder / "watched"
    db, table = str(folder / "millmark.db"), folder / "expected.csv"
    watched.mkdir()
    table.write_text("file,id\n")
    options = ("--expected", table) if with_table else ()
    samples = []
    with (
        Station.open(db) as station,
        Program.millmark(folder, "watch", db, "--profile", PROFILE, *options, watched) as program,
    ):
        process = psutil.Process(program.process.pid)
        for part in range(1, SAMPLES + 1):
            while missing := images * part // SAMPLES - len(camera.ids):
                camera.take(min(missing, BURST), CASE_SHARE)
                _hand_over(camera, watched, table)
                plant.wait_until(
                    lambda: review.piece_count(station) >= len(camera.ids), program, pause=0.2
                )
            resident = process.memory_info().rss / 1e6
            samples.append(Sample(len(camera.ids), resident, process.num_threads()))
        stored = plant.stored_files(station)
    return samples, {
        "images not stored": len(camera.ids.keys() - stored.keys()),
        "images stored twice": plant.repeats(stored),
    }


def _hand_over(camera: Camera, watched: Path, table: Path) -> None:
    taken = sorted(camera.folder.iterdir())
    with table.open("a") as rows:
        rows.writelines(f"{path.name},{camera.ids[path.name]}\n" for path in taken)
    for path in taken:
        path.rename(watched / path.name)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--images", type=int, default=10_000)
    parser.add_argument("--table", action="store_true", help="take IDs from a table that grows")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        samples, faults = run(Path(folder), options.images, with_table=options.table)
    print(f"{'images':>8}{'MB':>8}{'threads':>9}")
    for sample in samples:
        print(f"{sample.images:>8}{sample.megabytes:>8.1f}{sample.threads:>9}")
    growth = samples[-1].megabytes - samples[WARM_SAMPLES - 1].megabytes
    limit = FLAT_MB + options.table * round(TABLE_ROW_MB * options.images)
    plant.print_table(
        {f"growth in MB after warming up (limit {limit})": round(growth, 1), **faults}
    )
    sys.exit(growth > limit or any(faults.values()))


if __name__ == "__main__":
    main()
