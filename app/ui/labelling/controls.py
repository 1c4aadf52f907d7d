"""Small controls that Labelling's panels share."""

from __future__ import annotations

from PySide6.QtCore import QEvent
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QSizePolicy

from app.ui.widgets.buttons import ENTER_KEYS, KeyButton
from app.ui.widgets.fields import EscapableField


class SubmittingField(EscapableField):
    """Enter gives `returnPressed`, and not the screen's own action."""

    def event(self, event: QEvent) -> bool:
        overriding = event.type() == QEvent.Type.ShortcutOverride
        if overriding and isinstance(event, QKeyEvent) and event.key() in ENTER_KEYS:
            event.accept()
            return True
        return super().event(event)


def wide_button(action: QAction) -> KeyButton:
    button = KeyButton(action)
    button.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
    return button
