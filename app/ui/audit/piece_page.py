"""One piece: its evidence beside its timeline."""

from __future__ import annotations

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QDialog, QHBoxLayout, QVBoxLayout, QWidget

from app.services.audit import timeline
from app.services.cases import Case
from app.services.cases.decisions import DecisionKind
from app.services.review import outcomes
from app.services.station.roles import Permission
from app.ui.actions import make_action
from app.ui.audit.correction_dialog import CorrectionDialog
from app.ui.audit.notes import NotesView
from app.ui.audit.wording import actor_text, entry_text, exact_time
from app.ui.context import Context
from app.ui.held.outcome_dialog import OutcomeDialog
from app.ui.messages import tr
from app.ui.piece.piece_view import LoadedPiece, PieceView, load_piece
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel, RememberedSplitter
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

Loaded = tuple[LoadedPiece, list[timeline.Entry]]


class PiecePage(QWidget):
    arrived = Signal()  # the piece that was asked for is now the one shown
    left = Signal()
    stepped = Signal(int)  # through the list of results

    def __init__(self, context: Context) -> None:
        super().__init__()
        self._context = context
        self._loading = context.latest(self)
        back = make_action(self, tr("Back"), "Backspace", self.left.emit)
        self.newer = make_action(self, tr("Newer"), "PgUp", lambda: self.stepped.emit(-1))
        self.older = make_action(self, tr("Older"), "PgDown", lambda: self.stepped.emit(1))
        self.view = PieceView("audit")
        self.timeline = NotesView(context, tr("Timeline"))
        self._heading = PlainLabel(role="heading")
        side = Panel()
        lay_out(side.column, self._heading, (self.timeline, 1))
        self.correct = make_action(self, tr("Correct the decision…"), "Ctrl+R", self._correct)
        self.close_hold = make_action(self, tr("Give an outcome…"), "Ctrl+U", self._close_hold)
        self.reopen = make_action(self, tr("Take the outcome back"), "Ctrl+Z", self._reopen)
        self.follow = make_action(self, tr("Open its next reading"), "Ctrl+N", self._follow)
        self._deeds = [
            KeyButton(action)
            for action in (self.correct, self.close_hold, self.reopen, self.follow)
        ]
        lay_out(side.column, *self._deeds)
        steps = QHBoxLayout()
        for action in (back, self.newer, self.older):
            steps.addWidget(KeyButton(action, flat=True))
        steps.addStretch()
        side.column.addLayout(steps)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(RememberedSplitter("audit", {self.view: 1450, side: 550}))
        self.setFocusProxy(self.timeline)

    @property
    def piece_id(self) -> int | None:
        return self.view.case.piece.piece_id if self.view.case else None

    def load(self, piece_id: int) -> None:
        station = self._context.station
        self._loading.ask(
            lambda _: (load_piece(station, piece_id), timeline.of_piece(station, piece_id)),
            self._show,
        )

    def refresh(self) -> None:
        if self.piece_id is not None and not self._loading.busy:
            self.load(self.piece_id)

    def abandon(self) -> None:
        self._loading.drop()

    def _show(self, loaded: Loaded) -> None:
        piece, entries = loaded
        if self.view.case and self.view.case.verdict_id == piece.case.verdict_id:
            self.view.show_surroundings(piece)
        else:
            self.view.show_piece(piece)
        self._heading.setText(tr("Timeline of piece {number}", number=piece.case.piece.piece_id))
        self.timeline.show_notes(
            [
                (f"{exact_time(entry.at)}  ·  {actor_text(entry.actor)}", entry_text(entry, "\n"))
                for entry in entries
            ]
        )
        self._offer(piece.case)
        self.arrived.emit()

    def _offer(self, case: Case) -> None:
        may, is_held = self._context.station.may, case.piece.decided is DecisionKind.PROCESS_ERROR
        self.correct.setEnabled(bool(case.decision) and may(Permission.CORRECT))
        self.close_hold.setEnabled(is_held and not case.outcome and may(Permission.FOLLOW_UP))
        self.reopen.setEnabled(bool(case.outcome) and may(Permission.FOLLOW_UP))
        self.follow.setEnabled(case.next_reading is not None)
        for button in self._deeds:
            button.setVisible(button.defaultAction().isEnabled())

    def _correct(self) -> None:
        if self.view.case:
            self._ask(CorrectionDialog(self._context, self, self.view.case))

    def _close_hold(self) -> None:
        if self.view.case:
            self._ask(OutcomeDialog(self._context, self, self.view.case.piece))

    def _ask(self, dialog: QDialog) -> None:
        dialog.accepted.connect(self.refresh)
        dialog.open()

    def _reopen(self) -> None:
        def finish(_: None) -> None:
            self.refresh()
            self._context.data_changed.emit()

        if outcome := self.view.case and self.view.case.outcome:
            station = self._context.station
            self._context.workers.start(self, lambda _: outcomes.reopen(station, outcome), finish)

    def _follow(self) -> None:
        if later := self.view.case and self.view.case.next_reading:
            self.load(later.piece_id)
