"""Asks before the window stops a running line."""

from __future__ import annotations

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMessageBox, QWidget

from app.ui.messages import tr


class QuitQuestion(QMessageBox):
    """Enter and Esc both keep the line running."""

    def __init__(
        self, parent: QWidget, lines: tuple[str, ...], leave: Callable[[], object]
    ) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.setWindowTitle(tr("Quit"))
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setText(
            tr(
                "Quitting stops what this window runs: {lines}.\n"
                "No piece is checked or released there until Millmark is started again.",
                lines=tuple(f"“{line}”" for line in lines),
            )
        )
        stay = self.addButton(tr("Keep it running"), self.ButtonRole.RejectRole)
        self.stop = self.addButton(tr("Stop the line and quit"), self.ButtonRole.DestructiveRole)
        self.setDefaultButton(stay)
        self.setEscapeButton(stay)
        self.stop.clicked.connect(lambda: leave())
