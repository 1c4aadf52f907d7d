"""Frames a second of `millmark ingest` into a new SQLite file, start-up included."""

from __future__ import annotations

import argparse
import shutil
import subprocess
import sys
import tempfile
import time
from itertools import cycle, islice
from pathlib import Path

from app.services.inputs.batch import find_images

_MAIN = Path(__file__).parents[1] / "main.py"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="frames named with their IDs; they are repeated")
    parser.add_argument("--frames", type=int, default=1000)
    parser.add_argument("--profile", default="coil")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        frames = islice(cycle(find_images([arguments.folder])[0]), arguments.frames)
        for number, frame in enumerate(frames):
            copy = Path(scratch, str(number), frame.name)
            copy.parent.mkdir()
            shutil.copy(frame, copy)
            with copy.open("ab") as file:  # or the repeats would be stored only once
                file.write(number.to_bytes(4))
        options = ["--db", str(Path(scratch, "line.db")), "--profile", arguments.profile]
        started = time.perf_counter()
        subprocess.run([sys.executable, str(_MAIN), "ingest", *options, scratch], check=True)
        seconds = time.perf_counter() - started
    print(
        f"{arguments.frames} frames in {seconds:.1f} s: {arguments.frames / seconds:.0f} a second"
    )


if __name__ == "__main__":
    main()
