"""How quick the window is: its launch, the step to the next case, and its longest stall.

    xvfb-run -a python -m benchmarks.window --db history-100k.db

A database that does not exist is filled first. The window works on a copy of it.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.services import review
from app.services.crops.dataset.importing import import_folder
from app.services.models import training
from app.services.station import Station
from app.services.support.pictures import encode
from app.simulation.pieces import Fault, render_coil
from app.ui.application import prepare_interpreter
from app.ui.importing.dialog import ImportRequest
from app.ui.review.workspace import ReviewWorkspace
from app.ui.shell.launcher import Launcher
from app.ui.shell.window import MainWindow
from benchmarks.synthetic_history import build

ROOT = Path(__file__).resolve().parents[1]
PARTS = ("launch", "screens", "keys", "stall")
LOOK_MS = 400  # between a case and the key, as a quick operator would take
TICK_MS = 5
PATIENCE_S = 900


def launch(db: Path, runs: int, scratch: Path) -> None:
    """From starting the process to the first case painted. The first run only warms the caches."""
    environment = {**os.environ, "PYTHONPYCACHEPREFIX": str(scratch / "bytecode")}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package is compiled
    command = [sys.executable, "-m", "benchmarks.window_launch", "--db", str(db)]
    seconds, processor = [], []
    for _ in range(runs + 1):
        started = time.perf_counter()
        with subprocess.Popen(command, cwd=ROOT, env=environment, stdout=subprocess.PIPE) as child:
            assert child.stdout
            processor.append(float(child.stdout.readline() or sys.exit("the window did not open")))
            seconds.append(time.perf_counter() - started)
            child.communicate()
    print(
        f"launch to the first case: median {statistics.median(seconds[1:]):.2f} s,"
        f" slowest of {runs} {max(seconds[1:]):.2f} s"
        f" (processor time {statistics.median(processor[1:]):.2f} s)"
    )


def keys(window: MainWindow, count: int) -> None:
    """A decision includes its commit. Release is timed from the Enter after the typed ID."""
    desk = window.workspace("review")
    assert isinstance(desk, ReviewWorkspace)
    painted: list[tuple[float, float]] = []
    # Queued, so that the rest of the frame is drawn first.
    desk.piece.painted.connect(lambda: painted.append(clocks()), Qt.ConnectionType.QueuedConnection)
    for name, key in (
        ("Skip", Qt.Key.Key_PageDown),
        ("Hold", Qt.Key.Key_F2),
        ("Release", Qt.Key.Key_Return),
    ):
        taken = []
        for _ in range(count):
            wait_until(lambda: desk.ready)
            if name == "Release":
                type_expected_id(desk)
            pause(LOOK_MS)
            painted.clear()
            pressed = clocks()
            QTest.keyClick(QApplication.focusWidget() or window, key)
            wait_until(lambda: bool(painted))
            taken.append(1000 * np.subtract(painted[0], pressed))
        waits, processor = np.transpose(taken)
        print(
            f"{name} to the next case painted: median {statistics.median(waits):.0f} ms,"
            f" 95th percentile {np.percentile(waits, 95):.0f} ms, of {count}"
            f" (processor {np.median(processor):.0f} and {np.percentile(processor, 95):.0f} ms)"
        )
        for _ in range(count * (name == "Hold")):  # undone, so that Release has cases too
            wait_until(lambda: desk.ready)
            QTest.keyClick(desk.bar.field, Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)


def type_expected_id(desk: ReviewWorkspace) -> None:
    """Skips the cases that have none."""
    while not (desk.piece.case and desk.piece.case.piece.expected):
        QTest.keyClick(desk.bar.field, Qt.Key.Key_PageDown)
        wait_until(lambda: desk.ready)
    QTest.keyClicks(desk.bar.field, desk.piece.case.piece.expected)


def ticking(window: MainWindow) -> list[float]:
    """The times at which a timer on the UI thread fires, from now on."""
    ticks: list[float] = []
    timer = QTimer(window, interval=TICK_MS, timerType=Qt.TimerType.PreciseTimer)
    timer.timeout.connect(lambda: ticks.append(time.perf_counter()))
    timer.start()
    return ticks


def screens(window: MainWindow) -> None:
    """The longest stall as each workspace opens for the first time, some seconds after launch."""
    ticks = ticking(window)
    for name in ("review", "models", "labelling", "audit", "overview", "line", "settings"):
        ticks[:] = [time.perf_counter()]
        window.context.navigate(name)
        pause(4000)
        longest = max(later - earlier for earlier, later in pairwise(ticks))
        print(f"opening {name}: longest stall {1000 * longest:.0f} ms")
    window.context.navigate("review")


def stall(window: MainWindow, images: int, steps: int, scratch: Path) -> None:
    """The longest gap between the ticks of a timer on the UI thread, with Review on screen."""
    context, importer = window.context, window.importer
    station = context.station
    import_folder(station, station.profiles.named("coil"), coils(scratch / "labelled", 40, seed=1))
    request = ImportRequest(
        station.profiles.named("coil"), [coils(scratch / "camera", images, 2)], None
    )
    ticks = ticking(window)
    before, outcome = review.piece_count(station), list[object]()
    context.workers.start(
        window,
        lambda _: training.train(station, station.profiles.named("coil"), steps=steps),
        outcome.append,
        on_error=outcome.append,
    )
    importer.start_import(request)
    wait_until(lambda: bool(outcome) and not importer.job.running)
    if isinstance(outcome[0], Exception):
        raise outcome[0]
    gaps = [1000 * (later - earlier) for earlier, later in pairwise(ticks)]
    print(
        f"longest stall: {max(gaps):.0f} ms (99th percentile {np.percentile(gaps, 99):.0f} ms)"
        f" in {ticks[-1] - ticks[0]:.0f} s of training {steps} steps"
        f" and ingesting {review.piece_count(station) - before} rendered coils"
    )


def coils(folder: Path, count: int, seed: int) -> Path:
    """Rendered images with their labels.csv. One in twenty has no marking."""
    folder.mkdir()
    rng, rows = np.random.default_rng(seed), ["file,id"]
    for number in range(count):
        code = f"G{rng.integers(1, 10)}{rng.integers(100_000):05}"
        name = f"26-01-01-{number // 60 % 24:02}-{number % 60:02}-00-{code}.jpg"
        marked = number % 20 < 19
        image = render_coil(code, rng, Fault.NONE if marked else Fault.ABSENT)
        (folder / name).write_bytes(encode(image, ".jpg"))
        rows += [f"{name},{code}"] * marked
    (folder / "labels.csv").write_text("\n".join(rows), "utf-8")
    return folder


def clocks() -> tuple[float, float]:
    """The time that passed, and the processor's, which other programs disturb less."""
    return time.perf_counter(), time.process_time()


def pause(ms: int) -> None:
    """Unlike `QTest.qWait`, this handles each event as it comes and lets workers run."""
    loop = QEventLoop()
    QTimer.singleShot(ms, loop.quit)
    loop.exec()


def wait_until(condition: Callable[[], bool]) -> None:
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        if time.monotonic() > deadline:
            sys.exit("the window did not get there")
        pause(50)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--db", type=Path, required=True, help="a SQLite file")
    parser.add_argument("--pieces", type=int, default=100_000, help="for a new database")
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--launches", type=int, default=5)
    parser.add_argument("--keys", type=int, default=30)
    parser.add_argument("--images", type=int, default=300)
    parser.add_argument("--steps", type=int, default=100)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        scratch, is_new = Path(folder), not options.db.exists()
        # Leave the user's own window preferences alone.
        os.environ["XDG_CONFIG_HOME"] = os.environ["WIN_PD_OVERRIDE_LOCAL_APPDATA"] = folder
        with Station.open(options.db) as station:
            if is_new:
                build(station, options.pieces, lambda _: None)
            waiting = sum(review.waiting_by_profile(station).values())
            if waiting <= options.keys:
                sys.exit(f"{options.db}: {waiting} cases wait, too few for --keys {options.keys}")
            print(f"{review.piece_count(station):,} pieces, {waiting} cases waiting")
            station.database.back_up(scratch / "copy.db")
        if "launch" in options.parts:
            launch(scratch / "copy.db", options.launches, scratch)
        prepare_interpreter()
        application = QApplication(sys.argv[:1])
        window = (launcher := Launcher(scratch / "copy.db", demo=False)).window
        window.resize(1366, 728)
        window.show()
        window.activateWindow()
        try:
            if "screens" in options.parts:
                screens(window)
            if "keys" in options.parts:
                keys(window, options.keys)
            if "stall" in options.parts:
                stall(window, options.images, options.steps, scratch)
        finally:
            launcher.window.close()
            application.shutdown()


if __name__ == "__main__":
    main()
