"""One page for the next shift."""

from __future__ import annotations

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QPlainTextEdit, QVBoxLayout

from app.services import hand_over
from app.services.cases import PieceSummary
from app.services.hand_over import HandOver
from app.services.station.roles import Permission
from app.ui import formats, wording
from app.ui.actions import make_action
from app.ui.audit.notes import NotesView
from app.ui.audit.saving import Saver
from app.ui.audit.wording import record_text
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import GAP, Panel
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.tables import FactTable
from app.ui.widgets.workspace import Workspace

REFRESH_MS = 5000


class HandOverWorkspace(Workspace):
    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.seen: HandOver | None = None
        self._asking, saver = context.latest(self), Saver(context, self)
        self.held, self.undecided = FactTable(tr("Held pieces")), FactTable(tr("Undecided"))
        self.faults, self.notes = NotesView(context, tr("Faults")), NotesView(context, tr("Notes"))
        self.titles = [PlainLabel(role="title") for _ in range(4)]
        self.note = QPlainTextEdit(tabChangesFocus=True)
        self.note.setAccessibleName(tr("Your note for the next shift"))
        self.note.setPlaceholderText(self.note.accessibleName())
        self.note.setFixedHeight(3 * self.fontMetrics().height() + 12)
        self.leave = make_action(
            self, tr("Leave the note"), ["Ctrl+Return", "Ctrl+Enter"], self._leave
        )
        save = make_action(self, tr("Save as PDF"), "Ctrl+P", saver.save_hand_over)
        links = [
            make_action(self, tr("Open the list"), "F2", lambda: context.navigate("held")),
            make_action(self, tr("Open Review"), "F3", lambda: context.navigate("review")),
            make_action(self, tr("Open Line"), "F4", lambda: context.navigate("line")),
            save,
        ]
        grid = QGridLayout(self)
        grid.setContentsMargins(GAP, GAP, GAP, 0)
        grid.setRowStretch(0, 3)
        grid.setRowStretch(1, 2)
        views = self.held, self.undecided, self.faults, self.notes
        for at, (title, link, view) in enumerate(zip(self.titles, links, views, strict=True)):
            panel = Panel()
            lay_out(panel.column, lay_out(QHBoxLayout(), title, ..., KeyButton(link)), (view, 1))
            grid.addWidget(panel, *divmod(at, 2))
            grid.setColumnStretch(at % 2, 1)
        button = lay_out(QVBoxLayout(), ..., KeyButton(self.leave, primary=True))
        panel.column.addLayout(lay_out(QHBoxLayout(), (self.note, 1), button))
        self.setFocusProxy(self.note)
        self.note.textChanged.connect(self._offer_to_leave)
        context.data_changed.connect(self._refresh)
        timer = QTimer(self, interval=REFRESH_MS)
        timer.timeout.connect(self._refresh)
        timer.start()
        self._offer_to_leave()

    def showEvent(self, _event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if self.isVisible() and not self._asking.busy:
            station = self.context.station
            self._asking.ask(lambda _: hand_over.hand_over(station), self._show)

    def _show(self, seen: HandOver) -> None:
        self.seen = seen
        titles = (
            tr("Held: {count:,}", count=seen.held_count),
            tr("Undecided: {count:,}", count=seen.undecided_count),
            tr("Faults: {count:,}", count=len(seen.faults)),
            tr("Notes"),
        )
        for label, title in zip(self.titles, titles, strict=True):
            label.setText(title)
        held = [(it.piece, wording.decision_reason_text(it.reason)) for it in seen.held]
        _fill(self.held, held, seen.held_count)
        waiting = [
            (it, wording.reason_text(it.reason) if it.reason else "") for it in seen.undecided
        ]
        _fill(self.undecided, waiting, seen.undecided_count)
        faults = [("", "⚠ " + record_text(fault)) for fault in seen.faults]
        self.faults.show_notes(
            faults or [(tr("No line reports a fault, and no warning is open."), "")]
        )
        notes = [(f"{it.user}  ·  {formats.date_time(it.at)}", it.text) for it in seen.notes]
        self.notes.show_notes(notes or [(tr("Nobody has left a note yet."), "")])

    def _offer_to_leave(self) -> None:
        may = self.context.station.may(Permission.FOLLOW_UP)
        self.leave.setEnabled(may and bool(self.note.toPlainText().strip()))

    def _leave(self) -> None:
        def finish(_: None) -> None:
            self.note.clear()
            self._asking.drop()
            self._refresh()

        def fail(error: Exception) -> None:
            self._offer_to_leave()
            self.context.show_error(error)

        station, text = self.context.station, self.note.toPlainText()
        self.leave.setEnabled(False)
        self.context.workers.start(
            self, lambda _: hand_over.leave_note(station, text), finish, on_error=fail
        )


def _fill(table: FactTable, listed: list[tuple[PieceSummary, str]], count: int) -> None:
    rows = [
        (piece.expected or "–", piece.profile, formats.age(piece.seen_at), why)
        for piece, why in listed
    ]
    if count > len(rows):
        rows.append(("", "", "", tr("Newer ones: {count:,}", count=count - len(rows))))
    table.fill((tr("Expected"), tr("Line"), tr("Age"), tr("Reason")), rows)
