"""Text fields: one for screens on which plain letters are shortcuts, and typed paths."""

from __future__ import annotations

import os
from pathlib import Path

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QLineEdit


class EscapableField(QLineEdit):
    """Esc keeps the text and gives the keyboard back."""

    escaped = Signal()

    def __init__(self, name: str, placeholder: str = "") -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setPlaceholderText(placeholder)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Escape:
            if event.type() == QEvent.Type.KeyPress:
                self.escaped.emit()
            event.accept()
            return True
        return super().event(event)


def typed_path(field: QLineEdit) -> Path | None:
    # Windows' "Copy as path" adds the quotes.
    text = field.text().strip().strip('"')
    return Path(os.path.expanduser(text)) if text else None  # noqa: PTH111 (never raises)
