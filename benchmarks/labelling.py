"""Times the labelling workspace with 100,000 crops, and measures the label check.

python -m benchmarks.labelling scroll [--crops N]
python -m benchmarks.labelling flips [--profile P] FOLDER
"""

from __future__ import annotations

import argparse
import os
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication

from app.core.geometry import Region
from app.core.teaching.alignment import align
from app.services.crops import dataset
from app.services.crops.dataset import keeping
from app.services.crops.dataset.importing import import_folder
from app.services.crops.labelling import browsing, editing, label_check
from app.services.station import Station
from app.services.support.pictures import encode
from app.simulation.pieces import render_billet
from app.storage import blobs
from app.storage.learning.labels import Origin
from app.ui.context import Context
from app.ui.labelling.workspace import LabellingWorkspace
from app.ui.shell.window import MainWindow

FLIPPED, LOOKED_AT = 0.02, 0.04
_RENDERS = 20
_FRAME_MS = 16


def flips(station: Station, profile: str, folder: Path, seeds: int) -> None:
    import_folder(station, station.profiles.named(profile), folder)
    labels = {crop.id: crop.label for crop in dataset.crops(station, profile)}
    classes = sorted(set(labels.values()))
    for seed in range(seeds):
        rng = np.random.default_rng(seed)
        flipped = rng.choice(list(labels), round(FLIPPED * len(labels)), replace=False).tolist()
        changes = [
            editing.label(
                station,
                profile,
                [crop],
                rng.choice([one for one in classes if one != labels[crop]]),
            )
            for crop in flipped
        ]
        started = time.perf_counter()
        label_check.refresh(station, profile)
        view = browsing.crop_ids(station, profile, browsing.View.SUSPECTED)
        found = len(set(view[: round(LOOKED_AT * len(labels))]).intersection(flipped))
        print(
            f"seed {seed}: {found} of {len(flipped)} flips ({found / len(flipped):.1%}) are in the "
            f"first {LOOKED_AT:.0%} of {len(labels):,} crops; {time.perf_counter() - started:.1f} s"
        )
        for change in filter(None, changes):
            editing.reverse(station, change)


def fill(station: Station, crops: int) -> None:
    """A few rendered billets, over and over. A little grain makes each region a new blob."""
    rng = np.random.default_rng(0)
    reader = station.setup(station.profiles.named("billet")).reader
    originals = []
    for _ in range(_RENDERS):
        text = f"{rng.integers(10_000, 99_999)} {rng.integers(1000, 9999)}"
        image = render_billet(text, rng)
        with station.database.write() as connection:
            key = blobs.put(connection, encode(image, ".png"))
        source = keeping.SheetSource("billet", key, keeping.group_of(key), text, key, Origin.IMPORT)
        sheet = align(reader, image, text)
        originals.append((sheet.region, keeping.keep(source, sheet, reader.network, text)))
    with station.database.write() as connection:
        for number in range(-(-crops // 9)):
            region, kept = originals[number % _RENDERS]
            packed = _with_grain(region, rng)
            columns = {
                **kept.columns,
                "region_hash": blobs.digest(packed),
                "group_key": str(number),
            }
            # Shuffled confidences spread a screenful over as many sheets as it has crops.
            mixed = tuple(replace(crop, confidence=rng.random()) for crop in kept.crops)
            keeping.PackedSheet(columns, packed, mixed).store(connection, station.user)


def _with_grain(region: Region, rng: np.random.Generator) -> bytes:
    return encode(region.pixels ^ rng.integers(0, 2, region.pixels.shape, np.uint8), ".png")


def wait_until(condition: Callable[[], object]) -> float:
    """In milliseconds."""
    started, loop, timer = time.perf_counter(), QEventLoop(), QTimer(interval=1)
    timer.timeout.connect(lambda: condition() and loop.quit())
    timer.start()
    loop.exec()
    return 1000 * (time.perf_counter() - started)


def scroll(station: Station, crops: int) -> None:
    fill(station, crops)
    application = QApplication(["millmark", "-platform", "offscreen"])
    window = MainWindow(Context(station))
    window.resize(1920, 1080)
    window.show()
    wait_until(lambda: window.context.workers.idle)
    started = time.perf_counter()
    window.open_workspace("labelling")
    workspace = window.workspace("labelling")
    assert isinstance(workspace, LabellingWorkspace)
    grid = workspace.crops.grid
    bar = grid.verticalScrollBar()

    def is_shown() -> bool:
        return bool(grid.ids) and grid.page_is_shown()

    wait_until(is_shown)
    print(f"{len(grid.ids):,} crops, {len(grid.page())} on screen")
    print(f"first page: {1000 * (time.perf_counter() - started):.0f} ms")

    for name, step in (("wheel", bar.singleStep()), ("drag to the end", bar.maximum() // 300 + 1)):
        frames, whole = [], 0
        for _ in range(300):
            started = time.perf_counter()
            bar.setValue(bar.value() + step)
            grid.viewport().repaint()
            application.processEvents()
            frames.append(1000 * (time.perf_counter() - started))
            whole += grid.page_is_shown()
            time.sleep(max(0, _FRAME_MS - frames[-1]) / 1000)
        print(f"{name}: a frame takes {_spread(frames)}; {whole / 300:.0%} had every picture")

    jumps = []
    for value in np.random.default_rng(0).integers(0, bar.maximum() + 1, 40):
        bar.setValue(int(value))
        jumps.append(wait_until(grid.page_is_shown))
    print(f"jump to a full screen of pictures: {_spread(jumps)}")

    filters = workspace.crops.filters
    filters.show()
    for name, value in (
        ("origin", Origin.IMPORT),
        ("labeller", station.user),
        ("surest", 0.5),
        ("pinned", False),
    ):
        filters.choices[name].value = value
        filters.changed.emit()
        print(f"adding the filter {name}: {wait_until(is_shown):.0f} ms")
    filters.hide()
    times = []
    for place in range(10):
        workspace.crops.similar_requested.emit(grid.ids[place])
        times.append(wait_until(is_shown))
    print(f"Find similar: {_spread(times)}")
    window.close()


def _spread(times: list[float]) -> str:
    median, high = np.percentile(times, (50, 95))
    return f"{median:.1f} ms (95th percentile {high:.1f}, longest {max(times):.1f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("scroll").add_argument("--crops", type=int, default=100_000)
    flipping = commands.add_parser("flips")
    flipping.add_argument("folder", type=Path)
    flipping.add_argument("--profile", default="billet")
    flipping.add_argument("--seeds", type=int, default=3)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, Station.open(Path(folder, "crops.db")) as station:
        # Leave the user's own window preferences alone.
        os.environ["XDG_CONFIG_HOME"] = os.environ["WIN_PD_OVERRIDE_LOCAL_APPDATA"] = folder
        if options.command == "scroll":
            scroll(station, options.crops)
        else:
            flips(station, options.profile, options.folder, options.seeds)


if __name__ == "__main__":
    main()
