"""What an empty screen shows instead: why it is empty and what to do next."""

from __future__ import annotations

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout, QWidget

from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out


class EmptyState(QWidget):
    """The first action is shown as the likely one."""

    def __init__(self, title: str, advice: str, actions: Sequence[QAction] = ()) -> None:
        super().__init__()
        self.setAccessibleName(title)
        self.title = PlainLabel(title, "title", wrap=True)
        self.advice = PlainLabel(advice, "muted", wrap=True)
        buttons = QHBoxLayout()
        buttons.addStretch()
        for place, action in enumerate(actions):
            buttons.addWidget(KeyButton(action, primary=place == 0))
        buttons.addStretch()
        column = lay_out(QVBoxLayout(self), gap=14)
        column.addStretch(2)
        for label in (self.title, self.advice):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            column.addWidget(label)
        column.addLayout(buttons)
        column.addStretch(3)

    def set_title(self, title: str) -> None:
        self.title.setText(title)
        self.setAccessibleName(title)
