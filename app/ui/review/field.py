"""The one field that takes whatever is typed or scanned in Review."""

from __future__ import annotations

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit

from app.services.review import MAX_NOTE_LENGTH
from app.ui.messages import tr
from app.ui.theme import id_font

_STANDARD = QKeySequence.StandardKey
_EDITING = (_STANDARD.SelectAll, _STANDARD.Copy, _STANDARD.Cut, _STANDARD.Paste)


class EntryField(QLineEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(tr("The ID on the piece, or a note"))
        self.setPlaceholderText(tr("Type or scan the ID, or a note"))
        self.setMaxLength(MAX_NOTE_LENGTH)
        self.setFont(id_font(18))
        self.setAcceptDrops(False)  # a dropped file is for the window to import

    def focusNextPrevChild(self, _next: bool) -> bool:
        """Scanners send Tab. It must not reach a button that their Enter would then press."""
        return True

    def event(self, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent):
            return super().event(event)
        if self.text() and (event.key() == Qt.Key.Key_Escape or event.matches(_STANDARD.Undo)):
            if event.type() == QEvent.Type.KeyPress:
                self.setText("")
            event.accept()
            return True
        if event.type() == QEvent.Type.ShortcutOverride and _is_command(event):
            event.ignore()  # on X11, a field would keep Ctrl+D, E and K for editing
            return True
        return super().event(event)


def _is_command(event: QKeyEvent) -> bool:
    # With Alt as well it is AltGr, which types.
    held = event.modifiers() & (
        Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
    )
    on_a_character = event.key() < Qt.Key.Key_Escape
    edits = any(map(event.matches, _EDITING))
    return held == Qt.KeyboardModifier.ControlModifier and on_a_character and not edits
