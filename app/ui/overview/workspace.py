"""The figures of any period, kept up to date while they are on screen."""

from __future__ import annotations

import time
from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtGui import QHideEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QStackedWidget, QVBoxLayout, QWidget

from app.common.messages import UserError
from app.services.audit.search import PieceFilter
from app.services.monitoring.overview import Overview, overview
from app.services.station.roles import Permission
from app.ui import formats
from app.ui.actions import make_action
from app.ui.context import Context
from app.ui.messages import message_text, tr
from app.ui.overview.board import Board
from app.ui.overview.period_bar import PeriodBar
from app.ui.overview.saving import ReportSaver
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP
from app.ui.widgets.empty_state import EmptyState
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.workspace import Workspace

REFRESH_MS = 5000
# A long period is counted less often: for at most this share of the time.
BUSY_SHARE = 0.05
PATIENCE_MS = 400


class OverviewWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.seen: Overview | None = None
        self._counting = context.latest(self)
        self.bar, self.board, self.saver = PeriodBar(), Board(), ReportSaver(context, self)
        self.report = make_action(self, tr("Save report"), "Ctrl+P", self._save_report)
        self._import = make_action(
            self, tr("Import images"), "I", lambda: context.import_requested.emit([])
        )
        self._latest = make_action(self, tr("Go to the latest"), "L", self._go_to_latest)
        make_action(self, tr("Refresh"), "F5", self._count)
        self.no_pieces = EmptyState(
            tr("No pieces yet"),
            tr("Import images or start the camera feed, and their figures appear here."),
            [self._import],
        )
        self.none_here = EmptyState(tr("No pieces in this period"), "", [self._latest])
        self.notice = EmptyState(tr("Counting…"), "")
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._stack = QStackedWidget()
        self._stack.setAccessibleName(tr("Figures"))
        self._refresh = QTimer(self, singleShot=True)
        self._slow = QTimer(self, singleShot=True, interval=PATIENCE_MS)
        self._lay_out()

        self._refresh.timeout.connect(self._keep_up)
        self._slow.timeout.connect(lambda: self._tell(tr("Counting…"), ""))
        self.bar.changed.connect(self._change)
        self.board.chosen.connect(self._open_in_audit)
        self.board.tiles.checks_wanted.connect(lambda: context.navigate("settings", "quality"))
        self.saver.job.changed.connect(self._update)
        context.data_changed.connect(self._note_change)
        context.theme_changed.connect(self._draw)
        self._update()

    def showEvent(self, _event: QShowEvent) -> None:
        self._keep_up()

    def hideEvent(self, _event: QHideEvent) -> None:
        self._stop()

    def _lay_out(self) -> None:
        self.bar.row.addWidget(KeyButton(self.report))
        self._scroll.setWidget(self.board)
        self._scroll.setAccessibleName(tr("Figures"))
        pages: list[QWidget] = [self.notice, self._scroll, self.no_pieces, self.none_here]
        for page in pages:
            self._stack.addWidget(page)
        lay_out(QVBoxLayout(self), self.bar, (self._stack, 1), margins=(GAP, GAP, GAP, 0), gap=GAP)
        self.setFocusProxy(self._stack)

    def _change(self) -> None:
        self._slow.start()  # the old figures must not stay on under the new dates
        self._count()

    def _keep_up(self) -> None:
        self.bar.follow()
        self._count()

    def _note_change(self) -> None:
        self._update()
        if self._refresh.isActive() and self._refresh.interval() <= REFRESH_MS:
            self._count()

    def _stop(self) -> None:
        self._refresh.stop()
        self._counting.drop()

    def _count(self) -> None:
        self._stop()
        asked = self.context.station, self.bar.period, self.bar.grouping, self.bar.profiles.value
        started = time.monotonic()

        def show(seen: Overview | None) -> None:
            spent_ms = 1000 * (time.monotonic() - started)
            self._refresh.start(max(REFRESH_MS, int(spent_ms / BUSY_SHARE)))
            if seen:
                self._show(seen)

        self._counting.ask(lambda task: overview(*asked, task), show, on_error=self._fail)

    def _show(self, seen: Overview) -> None:
        self._slow.stop()
        changed, self.seen = seen != self.seen, seen
        if changed:
            self._draw()
        self._update()
        self.bar.profiles.offer({name: name for name in seen.profiles})
        self.bar.follow(seen.rota)

    def _draw(self) -> None:
        seen = self.seen
        if seen is None:
            return
        if seen.last_seen is None:
            self._stack.setCurrentWidget(self.no_pieces)
        elif not seen.total.pieces:
            advice = tr(
                "Choose another period or profile. The latest piece was seen {time}.",
                time=formats.date_time(seen.last_seen),
            )
            self.none_here.advice.setText(advice)
            self._stack.setCurrentWidget(self.none_here)
        else:
            self.board.show_overview(seen)
            self._stack.setCurrentWidget(self._scroll)

    def _fail(self, error: Exception) -> None:
        self._slow.stop()
        self._tell(tr("The figures cannot be shown"), message_text(error))
        if isinstance(error, UserError):
            self._refresh.start(REFRESH_MS)
        else:
            self.context.show_error(error)

    def _tell(self, title: str, advice: str) -> None:
        self.seen = None
        self.notice.set_title(title)
        self.notice.advice.setText(advice)
        self._stack.setCurrentWidget(self.notice)
        self._update()

    def _update(self) -> None:
        station, seen = self.context.station, self.seen
        allowed = station.may(Permission.AUDIT)
        self.report.setEnabled(allowed and seen is not None and not self.saver.job.running)
        refusal = tr("This takes the quality or administrator role.")
        self.report.setToolTip("" if allowed else refusal)
        self._latest.setEnabled(seen is not None and seen.last_seen is not None)
        self._import.setEnabled(station.may(Permission.INGEST) and self.no_pieces.isVisible())

    def _go_to_latest(self) -> None:
        if self.seen and self.seen.last_seen:
            self.bar.go_to(self.seen.last_seen)

    def _open_in_audit(self, wanted: PieceFilter) -> None:
        if self.seen and wanted.piece_ids is None:
            period = self.seen.period
            start, end = wanted.start or period.start, wanted.end or period.end
            wanted = replace(wanted, start=start, end=end, profile=self.seen.profile)
        self.context.navigate("audit", wanted)

    def _save_report(self) -> None:
        if self.seen:
            self.saver.save_report(self.seen)
