"""Tells a held key from a second press.

Qt's own flag is not enough: on a busy X11 display it misses most repeats, which then arrive as a
release and a press with the same time.
"""

from __future__ import annotations

from functools import cache

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QGuiApplication, QKeyEvent, QWindow

SAME_MOMENT_MS = 1


class KeyWatch(QObject):
    """Install it on an action to stop repeats from triggering it."""

    def __init__(self) -> None:
        super().__init__()
        self.repeating = False
        self._release: tuple[int, int] | None = None  # key and time
        application = QGuiApplication.instance()
        if isinstance(application, QGuiApplication):
            application.focusWindowChanged.connect(self._watch)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Shortcut:
            return self.repeating
        if isinstance(event, QKeyEvent):
            self._follow(event)
        return False

    def _follow(self, event: QKeyEvent) -> None:
        if event.type() == QEvent.Type.KeyRelease:
            self._release, self.repeating = (event.key(), event.timestamp()), False
        else:
            key, time = self._release or (None, 0)
            at_once = key == event.key() and 0 <= event.timestamp() - time <= SAME_MOMENT_MS
            self.repeating = event.isAutoRepeat() or at_once

    def _watch(self, window: QWindow | None) -> None:
        if window is not None:
            window.installEventFilter(self)


@cache
def key_watch() -> KeyWatch:
    return KeyWatch()
