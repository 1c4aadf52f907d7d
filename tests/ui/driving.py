"""Works a real window with the keyboard, as a person would."""

from PySide6.QtGui import QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from app.ui.jobs.display import JobBanner
from app.ui.shell.error_banner import ErrorBanner

PATIENCE_MS = 60_000


class Operator:
    def __init__(self, qtbot, window):
        self.qtbot = qtbot
        self.window = window
        self.context = window.context
        self.station = window.context.station
        self.focus(window)

    @property
    def review(self):
        return self.window.workspace("review")

    @property
    def error(self):
        """The text of the error banner, or None if it is not showing."""
        banner = self.window.findChild(ErrorBanner)
        return banner.label.text() if banner.isVisible() else None

    @property
    def job_banner(self):
        return self.window.findChild(JobBanner)

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def tell(self, summary):
        """As an import does when it ends."""
        self.context.jobs.ended.emit(self.context.jobs["import"], summary)

    def settle(self):
        """Wait until no background work is left."""
        self.until(lambda: self.context.workers.idle)

    def focus(self, window):
        window.activateWindow()
        self.until(window.isActiveWindow)

    def press(self, *keys):
        for key in keys:
            combination = QKeySequence(key)[0]
            QTest.keyClick(self._target(), combination.key(), combination.keyboardModifiers())

    def type(self, text):
        QTest.keyClicks(self._target(), text)

    def enter(self, text):
        """Type it and press Enter, as a scanner does."""
        self.type(text)
        self.press("Return")

    def dialog(self, kind):
        """Wait for a dialog of this class, and give it the keyboard."""
        self.until(lambda: isinstance(QApplication.activeModalWidget(), kind))
        dialog = QApplication.activeModalWidget()
        self.focus(dialog)
        return dialog

    def look_at(self, expected):
        """Wait until the case with this expected ID is on screen and can be decided."""
        review = self.review
        self.until(lambda: review.ready and review.piece.case.piece.expected == expected)
        return review.piece.case

    def listed(self):
        return [row.piece.expected for row in self.review.queue.model.rows]

    def _target(self):
        return QApplication.focusWidget() or self.window
