"""Goes through New line in the real window as an engineer would, with only the pictures at hand.

The folder's labels.csv plays the engineer's eyes. The line is left in `--db`, to be scored.
"""

from __future__ import annotations

import argparse
import csv
import os
import shutil
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from app.ui.application import prepare_interpreter

PATIENCE_SECONDS = 180
THINKING_SECONDS = 1.5  # over each picture, and over the format


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="with labels.csv")
    parser.add_argument("--db", type=Path, required=True, help="a new SQLite file")
    parser.add_argument("--pictures", type=int, default=20, help="to confirm or type")
    parser.add_argument("--check-digit", default="none")
    parser.add_argument("--screenshots", type=Path, help="a folder for one of each step")
    arguments = parser.parse_args()
    truth = defaultdict(list)
    with (arguments.folder / "labels.csv").open(encoding="utf-8") as table:
        for row in csv.DictReader(table):
            truth[row["file"]] += [row["id"]] if row["id"] else []
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["XDG_CONFIG_HOME"] = scratch
        for folder in ("pictures", "camera"):
            Path(scratch, folder).mkdir()
        for name in truth:
            shutil.copy(arguments.folder / name, Path(scratch, "pictures"))
        prepare_interpreter()
        walk(arguments, truth, Path(scratch))


def walk(arguments: argparse.Namespace, truth: dict[str, list[str]], scratch: Path) -> None:
    from PySide6.QtCore import Qt
    from PySide6.QtTest import QTest
    from PySide6.QtWidgets import QApplication

    from app.services.station import Station
    from app.ui.context import Context
    from app.ui.language import apply_language
    from app.ui.shell.window import MainWindow

    application = QApplication([])
    apply_language()
    window = MainWindow(Context(Station.open(arguments.db)))
    window.resize(1366, 728)
    window.show()
    window.activateWindow()
    waits: dict[str, float] = defaultdict(float)

    def wait(name: str, done: Callable[[], object], least: float = 0) -> None:
        started = time.monotonic()
        while not done() or time.monotonic() - started < least:
            if time.monotonic() - started > PATIENCE_SECONDS:
                raise SystemExit(f"the window did not get to {name}")
            application.processEvents()
            time.sleep(0.01)
        waits[name] = max(waits[name], time.monotonic() - started - least)

    def look(name: str) -> None:
        wait("", lambda: True, THINKING_SECONDS)
        if arguments.screenshots:
            window.grab().save(str(arguments.screenshots / f"new-line-{name}.png"))

    def press(key: Qt.Key, control: bool = False) -> None:
        held = Qt.KeyboardModifier.ControlModifier if control else Qt.KeyboardModifier.NoModifier
        QTest.keyClick(application.focusWidget() or window, key, held)

    look("welcome")
    window.context.navigate("new_line")
    steps = window.workspace("new_line")
    look("pictures")
    steps.pictures.add([scratch / "pictures"])
    wait("pictures", steps.onward.isEnabled)
    press(Qt.Key.Key_Return, control=True)
    right, notes = 0, lambda: steps.set_up.notes
    while sum(map(bool, notes().ids.values())) < arguments.pictures and notes().waiting:
        wait("a proposal", lambda: steps.typing.proposal)
        look(f"ids-{len(notes().ids)}")
        ids = truth[Path(steps.typing.proposal.picture).name]
        proposed = sorted(one.strip() for one in steps.typing.field.text().split(","))
        right += proposed == sorted(ids)
        if proposed != sorted(ids):
            QTest.keyClicks(steps.typing.field, ", ".join(ids))
        press(Qt.Key.Key_Return) if ids else press(Qt.Key.Key_0, control=True)
    print(f"IDs: {len(notes().all_ids)}; proposals right: {right} of {len(notes().ids)}")
    press(Qt.Key.Key_Return, control=True)
    checks = steps.format.check_digit
    checks.setCurrentIndex(checks.findData(arguments.check_digit))
    checks.activated.emit(checks.currentIndex())
    look("format")
    press(Qt.Key.Key_Return, control=True)
    QTest.keyClicks(steps.result.name, "line")
    wait("a first result", steps.onward.isEnabled)
    print(steps.result.title.text())
    wait("the result after teaching", lambda: not steps.set_up.trying.running)
    look("result")
    print(notes().id_format.pattern, steps.result.title.text(), steps.result.basis.text(), sep="\n")
    press(Qt.Key.Key_Return)
    wait("saving", lambda: steps.connecting.isVisible() and steps.onward.isEnabled())
    QTest.keyClicks(steps.connecting.form.folder, str(scratch / "camera"))
    shutil.copy(notes().pictures[0], scratch / "camera")
    press(Qt.Key.Key_F5)
    wait("the test", lambda: steps.connecting.view.pixels is not None)
    look("connect")
    press(Qt.Key.Key_Return, control=True)
    wait("starting", lambda: not steps.isVisible())
    print("; ".join(f"{name}: {seconds:.1f} s" for name, seconds in waits.items() if name))
    window.close()


if __name__ == "__main__":
    main()
