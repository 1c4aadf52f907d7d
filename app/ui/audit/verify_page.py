"""Verifying the history, and what came of it."""

from __future__ import annotations

from datetime import UTC, datetime

import shiboken6
from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from app.common.tasks import CancelledError
from app.services.audit.verify import Verification, verify
from app.services.station.chain import Head
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.ui import formats
from app.ui.actions import make_action
from app.ui.audit.wording import exact_time
from app.ui.context import Context
from app.ui.jobs.job import Summary
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.banner import Banner, Tone
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

WIDTH = 820


class VerifyPage(QWidget):
    opened = Signal(int)  # a piece's id

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._job = context.jobs["verifying"]
        self.found: Verification | None = None
        self.start = make_action(self, tr("Verify now"), ["Return", "Enter"], self._verify)
        self.start.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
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
        self._buttons = [self.outcome.add_button(action) for action in (self._copy, self._open)]
        self._refusal = PlainLabel(
            tr("Verifying takes the quality or administrator role."), "muted"
        )
        self._job.changed.connect(self.refresh)
        self._job.done.connect(self._conclude)
        self._job.failed.connect(self._fail)
        self._lay_out()
        self.refresh()

    def refresh(self) -> None:
        busy, found = self._job.running, self.found
        allowed = self._context.station.may(Permission.AUDIT)
        self.start.setEnabled(allowed and not busy)
        self._refusal.setVisible(not allowed)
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
        run = lay_out(QHBoxLayout(), KeyButton(self.start, primary=True), self._refusal)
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
            self._job.start(
                tr("Verifying the history…"),
                Permission.AUDIT,
                lambda task: (verify(station, head, task=task), head),
                self._summary,
            )
        self.refresh()

    def _summary(self, result: tuple[Verification, Head | None]) -> Summary | str | None:
        """For whoever has left this page, which may even be gone."""
        if shiboken6.isValid(self) and self.isVisible():
            return None
        return Summary(_verdict(*result), warning=True) if result[0].fault else _verdict(*result)

    def _conclude(self, result: tuple[Verification, Head | None]) -> None:
        self.found = result[0]
        self.outcome.announce(_verdict(*result), Tone.ALARM if self.found.fault else Tone.NEWS)

    def _fail(self, error: Exception) -> None:
        if isinstance(error, CancelledError):
            self.outcome.announce(tr("Stopped before the end, so nothing is proved."), Tone.WARNING)
        else:
            self.outcome.announce(tr("The history could not be verified."), Tone.ALARM)

    def _copy_head(self) -> None:
        QGuiApplication.clipboard().setText(self.head.text())
        self._context.show_message(tr("Copied. Keep it outside this database."))

    def _open_piece(self) -> None:
        if self.found and self.found.fault and self.found.fault.piece_id:
            self.opened.emit(self.found.fault.piece_id)


def _verdict(found: Verification, given: Head | None) -> str:
    if found.fault:
        return tr("The history was altered. First fault: {fault}", fault=found.fault.text)
    said = tr("Intact at {time}. Events checked: {count}.")
    if given:
        said = tr("Intact at {time}, and true to the given head. Events checked: {count}.")
    return said.format(time=exact_time(datetime.now(UTC)), count=formats.number(found.head.number))
