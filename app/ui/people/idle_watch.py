"""Signs the user out when the window has had no input for as long as the idle lock allows."""

from __future__ import annotations

import sys
import time

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtGui import QGuiApplication, QKeyEvent

from app.ui.context import Context
from app.ui.people.presence import presence_of

LOOK_MS = 1000

# A key comes first as ShortcutOverride, and never as KeyPress if it is some action's key.
_INPUT = {
    QEvent.Type.ShortcutOverride,
    QEvent.Type.KeyPress,
    QEvent.Type.InputMethod,
    QEvent.Type.MouseButtonPress,
    QEvent.Type.MouseButtonDblClick,
    QEvent.Type.Wheel,
    QEvent.Type.TouchBegin,
    QEvent.Type.TabletPress,
}


def clocks() -> tuple[float, float]:
    """Seconds by a clock that nobody can set, and by one that also runs in a paused machine."""
    if sys.platform == "linux":  # where the monotonic clock stops during a suspend
        return time.clock_gettime(time.CLOCK_BOOTTIME), time.time()
    return time.monotonic(), time.time()


class IdleWatch(QObject):
    """Watches windows, not widgets: it sees input first, and costs their painting nothing."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self._presence = presence_of(context)
        self._last_input = clocks()
        self._timer = QTimer(self, interval=LOOK_MS)  # runs while there is someone to sign out
        self._timer.timeout.connect(self._look)
        self._presence.user_changed.connect(self._timer.stop)
        self._presence.changed.connect(self._follow)
        context.closing.connect(self._timer.stop)
        application = QGuiApplication.instance()
        if isinstance(application, QGuiApplication):
            application.focusWindowChanged.connect(self._watch_windows)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        if event.type() not in _INPUT or not self._timer.isActive():
            return False
        if self._overdue():  # after a suspend, the waking key can come before the timer
            self._presence.time_out()
            event.accept()
            return True
        if not (isinstance(event, QKeyEvent) and event.isAutoRepeat()):  # a key may be stuck
            self._last_input = clocks()
        return False

    def _follow(self) -> None:
        standing = self._presence.standing
        if not (standing.user and standing.idle_minutes):
            self._timer.stop()
        elif not self._timer.isActive():
            self._last_input = clocks()
            self._timer.start()
            self._watch_windows()

    def _look(self) -> None:
        if self._overdue():
            self._presence.time_out()
        self._watch_windows()  # a menu's window never gets the focus

    def _overdue(self) -> bool:
        minutes = self._presence.standing.idle_minutes
        idle = max(now - then for now, then in zip(clocks(), self._last_input, strict=True))
        return minutes is not None and idle >= 60 * minutes

    def _watch_windows(self) -> None:
        if self._timer.isActive():
            for window in QGuiApplication.topLevelWindows():
                window.installEventFilter(self)
