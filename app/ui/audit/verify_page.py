"""Verifying the history, and what came of it."""

from __future__ import annotations

from datetime import UTC, datetime

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QProgressBar, QVBoxLayout, QWidget

from app.services.chain import Head
from app.services.errors import ServiceError
from app.services.roles import Permission
from app.services.verify import Verification, verify
from app.ui import formats
from app.ui.actions import make_action
from app.ui.audit.progress import percent_reporter, show_percent
from app.ui.audit.wording import exact_time
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.banner import Banner, Tone
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.workers import Task

WIDTH = 820


class VerifyPage(QWidget):
    opened = Signal(int)  # a piece's id

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._job: Task | None = None
        self.found: Verification | None = None
        self.start = make_action(self, tr("Verify now"), ["Return", "Enter"], self._verify)
        self.start.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        self._stop = make_action(self, tr("Stop"), "Esc", self._cancel)
        self._copy = make_action(self, tr("Copy the head"), "Ctrl+Shift+C", self._copy_head)
        self._open = make_action(self, tr("Open the piece"), "Ctrl+Return", self._open_piece)
        self.given = QLineEdit()
        self.given.setAccessibleName(tr("Chain head from an earlier report (optional)"))
        self.given.setPlaceholderText("18211:9f2c41d07be35a68")
        self.given.setFont(id_font(14))
        self.outcome = Banner()
        self.head = PlainLabel()
        self.head.setFont(id_font(14))
        self.head.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self._progress = QProgressBar(textVisible=False)
        self._progress.setAccessibleName(tr("Progress"))
        self._buttons = [self.outcome.add_button(one) for one in (self._copy, self._open)]
        self._buttons.append(KeyButton(self._stop))
        self._refusal = PlainLabel(
            tr("Verifying takes the quality or administrator role."), "muted"
        )
        self._lay_out()
        self.refresh()

    def refresh(self) -> None:
        busy, found = self._job is not None, self.found
        allowed = self._context.station.may(Permission.AUDIT)
        self.start.setEnabled(allowed and not busy)
        self._refusal.setVisible(not allowed)
        self._stop.setEnabled(busy)
        self._progress.setVisible(busy)
        self._copy.setEnabled(bool(found and found.intact))
        self._open.setEnabled(bool(found and found.fault and found.fault.piece_id))
        self.head.setText(str(found.head) if found and found.intact else "")
        for button in self._buttons:
            button.setVisible(button.defaultAction().isEnabled())

    def _lay_out(self) -> None:
        what = tr(
            "Checks every record and image against the hash chain, and names the first that was "
            "edited, removed, moved or swapped. It changes nothing, and the line can go on running."
        )
        limit = tr(
            "Someone who can write the database directly could cut off the chain's end, or rebuild "
            "all of it. Only a head kept elsewhere shows that: every report prints one at its foot."
        )
        label = PlainLabel(self.given.accessibleName(), "heading")
        label.setBuddy(self.given)
        run = QHBoxLayout()
        run.addWidget(KeyButton(self.start, primary=True))
        run.addWidget(self._refusal)
        run.addWidget(self._progress, 100)
        run.addWidget(self._buttons[-1])
        run.addStretch(1)
        column = QVBoxLayout()
        column.setSpacing(10)
        column.addWidget(PlainLabel(tr("Has the history been altered?"), "title"))
        column.addWidget(PlainLabel(what, wrap=True))
        column.addSpacing(10)
        column.addWidget(label)
        column.addWidget(self.given)
        column.addWidget(PlainLabel(limit, "muted", wrap=True))
        column.addSpacing(10)
        column.addLayout(run)
        column.addWidget(self.outcome)
        column.addWidget(self.head)
        column.addStretch()
        sheet = QWidget()
        sheet.setLayout(column)
        sheet.setMaximumWidth(WIDTH)
        row = QHBoxLayout(self)
        row.addStretch(1)
        row.addWidget(sheet, 100)
        row.addStretch(1)
        self.setFocusProxy(self.given)

    def _verify(self) -> None:
        station, self.found = self._context.station.pinned(), None
        try:
            head = Head.parse(self.given.text()) if self.given.text().strip() else None
        except ServiceError:
            advice = tr(
                "That is not a chain head. Type its number, a colon and at least 16 characters, "
                "as the report prints them."
            )
            self.outcome.announce(advice, Tone.WARNING)
        else:
            self.outcome.hide()
            self._progress.setRange(0, 0)
            self._job = self._context.workers.start(
                self,
                lambda task: verify(
                    station, head, on_progress=percent_reporter(task), cancelled=task.cancelled
                ),
                lambda found: self._conclude(found, head),
                on_progress=lambda percent: show_percent(self._progress, percent),
                on_error=self._fail,
            )
            self.destroyed.connect(self._job.cancel)  # as it is when another person signs in
        self.refresh()

    def _conclude(self, found: Verification, given: Head | None) -> None:
        self._job, self.found = None, found
        if found.fault:
            said = tr("The history was altered. First fault: {fault}", fault=found.fault.text)
            self.outcome.announce(said, Tone.ALARM)
        elif found.cancelled:
            self.outcome.announce(tr("Stopped before the end, so nothing is proved."), Tone.WARNING)
        else:
            said = tr("Intact at {time}. Events checked: {count}.")
            if given:
                said = tr("Intact at {time}, and true to the given head. Events checked: {count}.")
            time = exact_time(datetime.now(UTC))
            self.outcome.announce(said.format(time=time, count=formats.number(found.head.number)))
        if not self.isVisible():
            tell = self._context.show_error if found.fault else self._context.show_message
            tell(self.outcome.label.text())
        self.refresh()

    def _fail(self, error: Exception) -> None:
        self._job = None
        self.outcome.announce(tr("The history could not be verified."), Tone.ALARM)
        self._context.show_error(error)
        self.refresh()

    def _cancel(self) -> None:
        if self._job:
            self._job.cancel()

    def _copy_head(self) -> None:
        QGuiApplication.clipboard().setText(self.head.text())
        self._context.show_message(tr("Copied. Keep it outside this database."))

    def _open_piece(self) -> None:
        if self.found and self.found.fault and self.found.fault.piece_id:
            self.opened.emit(self.found.fault.piece_id)
