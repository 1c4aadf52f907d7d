"""Says that spot checks are waiting."""

from __future__ import annotations

from PySide6.QtCore import QTimer

from app.services.monitoring import spot_checks
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.messages import tr
from app.ui.widgets.banner import NoticeBanner

POLL_MS = 3000
LATER_MS = 30 * 60 * 1000


class SpotCheckBanner(NoticeBanner):
    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._start = make_action(self, tr("Check them"), "Ctrl+Shift+K", self._open)
        self.add_button(self._start)
        self.add_button(make_action(self, tr("Later"), "Ctrl+Shift+H", self._put_off))
        self._later = QTimer(self, singleShot=True, interval=LATER_MS)
        poller = Poller(self, context, spot_checks.waiting, self._show, POLL_MS)
        context.data_changed.connect(poller.ask_soon)

    def _show(self, waiting: list[int]) -> None:
        self._start.setEnabled(bool(waiting) and self._context.station.may(Permission.CHECK))
        # The window carries the key too, for when the banner is put off. It only opens a dialog.
        self.window().addAction(self._start)
        if self._start.isEnabled() and not self._later.isActive():
            sentence = tr("Matches waiting for a spot check: {count:,}.", count=len(waiting))
            self.announce(sentence)
        else:
            self.hide()

    def _open(self) -> None:
        from app.ui.overview.spot_dialog import SpotCheckDialog

        SpotCheckDialog(self._context, self.window()).open()

    def _put_off(self) -> None:
        self._later.start()
        self.hide()
        self._context.show_message(tr("Spot checks are offered again in half an hour."))
