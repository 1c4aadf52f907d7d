"""Regenerates docs/images/*.png from a fresh demo: python -m scripts.screenshots [NAME...]"""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from PIL import Image
from PySide6.QtCore import QEventLoop, QLocale, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QApplication

from app.core.reasons import Cause
from app.services import review
from app.services.audit import search
from app.services.crops import harvest
from app.services.demo import fill_demo, open_demo
from app.services.models import new_letters
from app.services.support.pictures import encode
from app.simulation.pieces import Fault, render_billet
from app.ui import theme
from app.ui.context import Context
from app.ui.line.monitor import monitor_of
from app.ui.shell.window import MainWindow

IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"
SIZE = 1366, 768
QUIET_MS, LINE_MS = 600, 25_000
BANNER_KEYS = "Ctrl+Shift+A", "Ctrl+Shift+M", "Ctrl+Shift+H"


def open_case(window: MainWindow, profile: str, cause: Cause) -> None:
    cases = review.queue(window.context.station, profile)
    telling = (case for case in cases if case.reason and case.reason.cause is cause)
    window.context.navigate("review", next(telling, cases[0]).piece_id)


def wrong_coil(window: MainWindow) -> None:
    open_case(window, "coil", Cause.OTHER_ID)


def tracking_slip(window: MainWindow) -> None:
    theme.choose_theme("dark")
    open_case(window, "billet", Cause.OTHER_ID)


def complaint(window: MainWindow) -> None:
    wanted = search.PieceFilter(profile="coil", cause=Cause.OTHER_ID, waiting=False)
    window.context.navigate("audit", search.find(window.context.station, wanted)[0].piece.piece_id)


def running_line(window: MainWindow) -> None:
    monitor_of(window.context).run_demo_line()
    window.context.navigate("line")
    pause(LINE_MS)


# Each picture's name, and what brings the window to it. All start in the light theme.
SHOTS: dict[str, Callable[[MainWindow], None]] = {
    "audit": complaint,
    "review": wrong_coil,
    "profiles": lambda window: window.context.navigate("settings", ("profiles", ("coil", []))),
    "review-dark": tracking_slip,
    "new-letter": lambda one: one.context.navigate(
        "models", *new_letters.find(one.context.station)
    ),
    "labelling": lambda window: window.context.navigate("labelling"),
    "overview": lambda window: window.context.navigate("overview"),
    "held": lambda window: window.context.navigate("held"),
    "hand-over": lambda window: window.context.navigate("hand_over"),
    "line": running_line,
}
TUTORIAL = "new-line"
TUTORIAL_STEPS = {"ids": "ids-3", "format": "format", "result": "result", "connect": "connect"}


def pause(ms: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(ms, loop.quit)
    loop.exec()


def settle(window: MainWindow) -> None:
    """Wait until nothing has run for a while, since some work starts after a delay."""
    quiet, deadline = 0, time.monotonic() + 8  # polling may never leave such a gap
    while quiet < QUIET_MS and time.monotonic() < deadline:
        pause(50)
        quiet = quiet + 50 if window.context.workers.idle else 0


def answer_banners(window: MainWindow) -> None:
    """Acknowledge the demo's warning and put off its reminders, as a visitor would."""
    settle(window)
    for action in window.findChildren(QAction):
        if action.shortcut().toString() in BANNER_KEYS:
            action.trigger()


def make_small(source: Path, name: str) -> None:
    """The window is mostly grey, so 256 colours are enough."""
    with Image.open(source) as picture:
        reduced = picture.convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1)
    reduced.save(IMAGES / f"{name}.png", optimize=True)
    print(IMAGES / f"{name}.png")


def take_tutorial(folder: Path) -> None:
    """Goes through New line on rendered billets."""
    rng, rows = np.random.default_rng(0), ["file,id"]
    for number in range(60):
        text = f"{rng.integers(60_000, 82_000)} {rng.integers(1000, 6000)}"
        fault = Fault.GLARE if number % 15 == 14 else Fault.NONE
        (folder / f"{number:04}.jpg").write_bytes(encode(render_billet(text, rng, fault), ".jpg"))
        rows.append(f"{number:04}.jpg,{text}")
    (folder / "labels.csv").write_text("\n".join(rows), "utf-8")
    options = folder, "--db", folder / "line.db", "--screenshots", folder
    subprocess.run([sys.executable, "-m", "benchmarks.new_line", *options], check=True)
    for name, step in TUTORIAL_STEPS.items():
        make_small(folder / f"new-line-{step}.png", f"{TUTORIAL}-{name}")


def take(names: list[str], folder: Path) -> None:
    station = open_demo(folder / "demo.db")
    station.user = "operator-a"
    fill_demo(station)
    harvest.catch_up(station)
    window = MainWindow(Context(station))
    window.resize(*SIZE)
    window.show()
    failures: list[BaseException] = []
    sys.excepthook = lambda _kind, error, _trace: failures.append(error)  # Qt would go on
    IMAGES.mkdir(parents=True, exist_ok=True)
    try:
        answer_banners(window)
        for name in names:
            theme.choose_theme("light")
            window.context.theme_changed.emit()
            settle(window)
            SHOTS[name](window)
            settle(window)
            if failures:
                raise failures[0]
            window.statusBar().clearMessage()
            window.grab().save(str(folder / "window.png"))
            make_small(folder / "window.png", name)
    finally:
        window.close()


def main() -> None:
    known = [*SHOTS, TUTORIAL]
    names = sys.argv[1:] or known
    if unknown := set(names) - set(known):
        sys.exit(f"no picture called {', '.join(sorted(unknown))}; choose from {', '.join(known)}")
    os.environ.update(QT_QPA_PLATFORM="offscreen", LOGNAME="engineer-a")
    with tempfile.TemporaryDirectory() as folder:
        # Leave the user's own window preferences alone.
        os.environ["XDG_CONFIG_HOME"] = os.environ["WIN_PD_OVERRIDE_LOCAL_APPDATA"] = folder
        if TUTORIAL in names:
            take_tutorial(Path(folder))
        if of_demo := [name for name in names if name in SHOTS]:
            application = QApplication(["millmark"])
            QLocale.setDefault(QLocale("en_GB"))
            take(of_demo, Path(folder))
            application.shutdown()


if __name__ == "__main__":
    main()
