"""What the page's two forms share: storing off the UI thread, and saying how it went."""

from __future__ import annotations

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFormLayout, QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from app.common.messages import UserError
from app.services.station.roles import Permission
from app.ui.context import Context
from app.ui.line.status_label import StatusLabel
from app.ui.line.wording import FeedStatus
from app.ui.messages import message_text, tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import scrolled
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

WIDTH = 860

Result = TypeVar("Result")


class Section(QWidget):
    def __init__(self, context: Context, explanation: str) -> None:
        super().__init__()
        self.context = context
        self.busy = False
        self.outcome = StatusLabel(wrap=True)
        self._refusal = PlainLabel(
            tr("Only an engineer or an administrator can change these."), "muted"
        )
        self.form = QFormLayout()
        self.form.setVerticalSpacing(8)
        self.form.setHorizontalSpacing(12)
        sheet = QWidget()
        sheet.setMaximumWidth(WIDTH)
        self.column = QVBoxLayout(sheet)
        self.column.setContentsMargins(0, 0, 0, 0)
        self.column.setSpacing(12)
        lay_out(self.column, PlainLabel(explanation, "muted", wrap=True), self.form)
        page = QWidget()
        top_left, whole = QVBoxLayout(page), QVBoxLayout(self)
        top_left.setContentsMargins(0, 0, 6, 0)
        top_left.addWidget(sheet)
        top_left.addStretch(1)
        whole.setContentsMargins(0, 14, 0, 0)
        whole.addWidget(scrolled(page))
        context.data_changed.connect(self.show_controls)

    @property
    def may_configure(self) -> bool:
        return self.context.station.may(Permission.CONFIGURE)

    def show_controls(self) -> None:
        self._refusal.setVisible(not self.may_configure)

    def add_field(self, name: str, field: QWidget, *beside: QWidget) -> None:
        field.setAccessibleName(name)
        row = lay_out(QHBoxLayout(), gap=6)
        row.addWidget(field, 1)
        for widget in beside:
            row.addWidget(widget)
        self.form.addRow(name, row)

    def secret_field(self) -> QLineEdit:
        field = QLineEdit(echoMode=QLineEdit.EchoMode.Password)
        field.setPlaceholderText(tr("Kept on this computer only. Blank leaves it as it is."))
        return field

    def add_buttons(self, save: QAction, turn_off: QAction, state: QWidget) -> None:
        row = QHBoxLayout()
        lay_out(row, KeyButton(save, primary=True), KeyButton(turn_off), state, self._refusal, ...)
        lay_out(self.column, row, self.outcome)

    def run(self, work: Callable[[], Result], conclude: Callable[[Result], str]) -> None:
        def end(status: FeedStatus) -> None:
            self.busy = False
            self.outcome.show_status(status)
            self.context.data_changed.emit()

        def fail(error: Exception) -> None:
            end(FeedStatus(message_text(error), "alarm"))
            if not isinstance(error, UserError):
                self.context.show_error(error)

        self.busy = True
        self.outcome.clear()
        self.show_controls()
        self.context.workers.start(
            self, lambda _: work(), lambda got: end(FeedStatus(conclude(got))), on_error=fail
        )
