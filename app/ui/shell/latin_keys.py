"""Makes keys such as Ctrl+L work on a layout that has no L, by the key's place on the keyboard.

Qt does so only for letters, and on Linux only if a Latin layout is installed beside the other.
"""

from __future__ import annotations

import sys
from functools import cache

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent, QWindow
from PySide6.QtWidgets import QApplication

from app.ui.held_keys import key_watch

_SCAN_OFFSET = 0 if sys.platform == "win32" else 8  # X11 and Wayland count from 8
_LATIN_AT = {
    first + _SCAN_OFFSET + place: ord(character)
    for first, row in ((16, "QWERTYUIOP[]"), (30, "ASDFGHJKL;'`"), (44, "ZXCVBNM,./"))
    for place, character in enumerate(row)
}
_OTHER_SCRIPTS = range(0x370, Qt.Key.Key_Escape)  # from Greek to the keys that are no characters
# One of the two, since both together are AltGr, which types.
_COMMANDING = (Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.AltModifier)


class LatinKeys(QObject):
    def __init__(self) -> None:
        super().__init__()
        application = QApplication.instance()
        if isinstance(application, QApplication):
            application.focusWindowChanged.connect(self._watch)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        latin = _LATIN_AT.get(event.nativeScanCode())
        commands = (event.modifiers() & ~Qt.KeyboardModifier.ShiftModifier) in _COMMANDING
        target = QApplication.focusWidget() or QApplication.activeWindow()
        if not (latin and commands and target and event.key() in _OTHER_SCRIPTS):
            return False
        repeats = event.isAutoRepeat() or key_watch().repeating
        QApplication.sendEvent(
            target, QKeyEvent(event.type(), latin, event.modifiers(), "", repeats)
        )
        return True

    def _watch(self, window: QWindow | None) -> None:
        if window is not None:
            window.installEventFilter(self)


@cache
def latin_keys() -> LatinKeys:
    """Once it exists, it serves every window and dialog."""
    return LatinKeys()
