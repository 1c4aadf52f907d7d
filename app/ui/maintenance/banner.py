"""Says when the database is out of reach or on a network share."""

from __future__ import annotations

from contextlib import ExitStack
from datetime import UTC, datetime
from functools import partial

from PySide6.QtCore import Signal

from app.common.messages import message_of
from app.services.maintenance import daily
from app.services.station import health
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.jobs.polling import Poller
from app.ui.messages import message_text, tr
from app.ui.shell.error_banner import ErrorBanner
from app.ui.widgets.banner import Notice, NoticeBanner, Tone

POLL_MS = 2000


class ConnectionBanner(NoticeBanner):
    """Every window has one, so it also owns the daily maintenance."""

    _maintenance_failed = Signal(object)
    _held_back = Signal(object)

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._lost_at: datetime | None = None
        self._maintenance_failed.connect(self._report_failure)
        self._held_back.connect(self._report_holding_back)
        self._maintaining = ExitStack()
        self._maintaining.enter_context(
            daily.maintaining(context.station, self._maintenance_failed.emit, self._held_back.emit)
        )
        context.closing.connect(self._stop_maintaining)
        if health.is_remote(context.station):
            context.error_posted.connect(self._take_over_error)
            Poller(self, context, health.outage, self._show, POLL_MS, on_failure=self._show_failure)
        elif health.is_on_share(context.station):
            self.add_button(make_action(self, tr("Dismiss"), "Ctrl+Shift+W", self.hide))
            warning = tr(
                "This database is on a network share, where it can be damaged without notice. "
                "Keep it on a local disk, or use PostgreSQL for several stations."
            )
            self.announce(warning, Tone.WARNING)

    def _report_failure(self, cause: str) -> None:
        sentence = tr(
            "The daily backup or retention failed, and will be tried again: {cause}",
            cause=message_of(cause),
        )
        self._context.show_error(sentence)

    def _report_holding_back(self, why: str) -> None:
        self._context.show_message(tr("Retention: {why}.", why=why))

    def _stop_maintaining(self) -> None:
        self._maintaining.close()

    def _show(self, outage: str | None) -> None:
        if outage:
            self._lost_at = self._lost_at or datetime.now(UTC)
            text = tr(
                "No connection to the database since {time}. Nothing can be recorded until it is "
                "back; what was recorded is safe. Reconnecting…",
                time=formats.date_time(self._lost_at),
            )
            self.announce_all({None: Notice(text, Tone.ALARM, message_text(outage), urgent=True)})
            self._take_over_error()
        else:
            self.hide()
            if self._lost_at:
                self._lost_at = None
                self._context.show_message(tr("The connection to the database is back."))
                self._context.data_changed.emit()

    def _show_failure(self, error: Exception) -> None:
        self.announce(message_text(error), Tone.ALARM)

    def _take_over_error(self) -> None:
        """The error banner would say the same, and go on saying it after the outage."""
        errors = self.window().findChild(ErrorBanner)
        if self._lost_at and errors:
            errors.withdraw(partial(health.tells_of_outage, self._context.station))
