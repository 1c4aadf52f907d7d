"""Starts the window."""

from __future__ import annotations

import importlib
import signal
import sys
from pathlib import Path


def run(db: str | Path | None = None, *, demo: bool = False) -> int:
    """Show the window until it is closed, and return the exit code.

    With `demo`, `db` is where the demo database is kept. A database that cannot be opened raises
    one of `USER_ERRORS` before anything is shown.
    """
    if sys.platform == "win32":
        # Its DLLs fail to initialise once Qt has loaded its own C++ runtime.
        importlib.import_module("onnxruntime")
    from PySide6.QtWidgets import QApplication

    from app.ui.shell.failures import reporting_failures
    from app.ui.shell.launcher import Launcher

    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setApplicationName("Millmark")
    launcher = Launcher(db, demo=demo)
    # Otherwise Ctrl+C in the terminal would be shown as an unexpected exception.
    interrupt = signal.signal(signal.SIGINT, lambda *_: launcher.window.close())
    try:
        with reporting_failures(lambda error: launcher.window.context.show_error(error)):
            return application.exec()
    finally:
        signal.signal(signal.SIGINT, interrupt)
        launcher.window.close()
