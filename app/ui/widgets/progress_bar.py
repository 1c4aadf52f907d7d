"""A bar that follows a task."""

from __future__ import annotations

from PySide6.QtWidgets import QProgressBar

from app.common.tasks import Progress
from app.ui.messages import tr


class ProgressBar(QProgressBar):
    def __init__(self, width: int = 0) -> None:
        super().__init__(textVisible=False)
        self.setAccessibleName(tr("Progress"))
        if width:
            self.setFixedWidth(width)

    def show_progress(self, progress: Progress) -> None:
        self.setRange(0, progress.total)
        self.setValue(progress.done)
