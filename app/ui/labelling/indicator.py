"""Cuts crops in the background, and says so while decided pieces are waiting for it."""

from __future__ import annotations

import logging

from PySide6.QtCore import QTimer

from app.common.messages import UserError
from app.common.tasks import Progress, Task
from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.labels import PlainLabel

# It waits for a pause, so that it competes with neither the next case nor an import.
QUIET_MS = 2000
# For other stations' work, and for a line that never pauses.
POLL_MS = 60_000

_log = logging.getLogger(__name__)


class HarvestIndicator(PlainLabel):
    def __init__(self, context: Context) -> None:
        super().__init__(role="muted")
        self._context = context
        self._cutting = context.latest(self)
        self.setAccessibleName(tr("Cutting crops"))
        self._quiet = QTimer(self, singleShot=True, interval=QUIET_MS)
        self._poll = QTimer(self, interval=POLL_MS)
        for timer in (self._quiet, self._poll):
            timer.timeout.connect(self._catch_up)
            timer.start()
        context.data_changed.connect(self._quiet.start)
        self.hide()

    def _catch_up(self) -> None:
        station = self._context.station

        def work(task: Task) -> int:
            from app.services.crops import harvest  # it loads the recogniser

            return harvest.catch_up(station, task)

        if self._cutting.busy:
            self._quiet.start()
            return
        self._cutting.ask(work, self._end, on_progress=self._show_waiting, on_error=self._fail)

    def _show_waiting(self, progress: Progress) -> None:
        waiting = formats.number(progress.total - progress.done)
        self.setText(tr("Cutting crops: {count}", count=waiting))
        self.show()

    def _end(self, stored: int) -> None:
        self.hide()
        if stored:
            self._context.data_changed.emit()

    def _fail(self, error: Exception) -> None:
        self._end(0)
        if isinstance(error, UserError):  # the work stays due, and a lost database has its banner
            _log.warning("crops will be cut later: %s", error)
        else:
            self._context.show_error(error)
