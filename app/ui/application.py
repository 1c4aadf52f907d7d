"""Starts the window."""

from __future__ import annotations

import gc
import importlib
import os
import signal
import sys
from pathlib import Path

# Without one of these, Qt would abort the process.
_DISPLAY_VARIABLES = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
# Qt comes late, because it inspects the source of every module imported after it. On Windows,
# ONNX Runtime's DLLs also fail to initialise once Qt has loaded its own C++ runtime.
_IMPORT_ORDER = (
    *["onnxruntime"] * (sys.platform == "win32"),
    "app.services.review",
    "app.services.intake",
    "app.ui.shell.launcher",
    "app.ui.review.workspace",
)


def run(db: str | Path | None = None, *, demo: bool = False) -> int:
    """Show the window until it is closed, and return the exit code.

    With `demo`, `db` is where the demo database is kept. If the window cannot open, the cause goes
    to standard error and the code is 1.
    """
    if sys.platform == "linux" and not any(map(os.environ.get, _DISPLAY_VARIABLES)):
        return _refuse("there is no display for the window; see --help for commands that need none")
    prepare_interpreter()
    from PySide6.QtWidgets import QApplication

    from app.common.messages import UserError
    from app.ui.language import apply_language
    from app.ui.messages import message_text
    from app.ui.shell.collecting import collecting_here
    from app.ui.shell.failures import reporting_failures
    from app.ui.shell.launcher import Launcher

    application = QApplication.instance() or QApplication(sys.argv[:1])
    application.setApplicationName("Millmark")
    apply_language()
    try:
        launcher = Launcher(db, demo=demo)
    except UserError as error:
        return _refuse(message_text(error))
    # Otherwise Ctrl+C in the terminal would be shown as an unexpected exception.
    interrupt = signal.signal(signal.SIGINT, lambda *_: launcher.window.close())
    try:
        with (
            collecting_here(),
            reporting_failures(lambda error: launcher.window.context.show_error(error)),
        ):
            return application.exec()
    finally:
        signal.signal(signal.SIGINT, interrupt)
        launcher.window.close()


def prepare_interpreter() -> None:
    """For a quick launch, and short waits on the UI thread. Call it before importing Qt."""
    gc.disable()  # importing makes many objects and no garbage
    try:
        for module in _IMPORT_ORDER:
            importlib.import_module(module)
        gc.freeze()  # a full collection stops every thread, so spare it the modules
    finally:
        gc.enable()
    # Painting takes the interpreter back from busy workers many times, by default at 5 ms each.
    sys.setswitchinterval(0.0005)


def _refuse(cause: str) -> int:
    print(f"error: {cause}", file=sys.stderr)
    if sys.stderr is None:  # started from Windows' Start menu, with no console
        from PySide6.QtCore import Qt
        from PySide6.QtWidgets import QMessageBox

        box = QMessageBox(QMessageBox.Icon.Critical, "Millmark", cause)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.exec()
    return 1
