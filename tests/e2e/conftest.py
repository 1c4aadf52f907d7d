import sys

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from app.cli.main import main
from app.ui.shell.window import MainWindow
from tests.ui.driving import Operator


@pytest.fixture
def on_screen(qtbot):
    """Gives an `Operator` at the main window that is showing."""

    def find():
        widgets = QApplication.topLevelWidgets()
        (window,) = (one for one in widgets if isinstance(one, MainWindow) and one.isVisible())
        return Operator(qtbot, window)

    return find


@pytest.fixture
def millmark(on_screen, monkeypatch):
    """`millmark(script, *arguments)` runs the real `main()`, calls `script(operator)` and quits."""

    def run(script, *arguments):
        failures = []

        def play():
            try:
                script(on_screen())
                assert on_screen().error is None
                on_screen().press("Ctrl+Q")
            except BaseException as failure:
                failures.append(failure)
                QApplication.exit(1)

        monkeypatch.setattr(sys, "argv", ["millmark", *map(str, arguments)])
        QTimer.singleShot(0, play)
        with pytest.raises(SystemExit) as ended:
            main()
        if failures:
            raise failures[0]
        assert ended.value.code == 0

    return run
