"""What the draft would change for recent decided cases and matches."""

from __future__ import annotations

from PySide6.QtCore import QItemSelectionModel, Signal
from PySide6.QtGui import QColor, QShowEvent
from PySide6.QtWidgets import (
    QHBoxLayout,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from app.common.tasks import Task
from app.services.profiles import versions
from app.services.profiles.effect import Consequence, Effect, Retrial, Retried, effect_of
from app.ui import formats, wording
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.profiles.editing import Editing
from app.ui.theme import colours
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.labels import PlainLabel, plain_tooltip
from app.ui.widgets.layouts import lay_out
from app.ui.widgets.progress_bar import ProgressBar
from app.ui.widgets.tables import flat_table


class EffectTab(QWidget):
    finished = Signal()  # `effect` is now that of the draft
    stopped = Signal()
    piece_chosen = Signal(object)  # a Retried

    def __init__(self, editing: Editing) -> None:
        super().__init__()
        self._editing, self._context = editing, editing.context
        self.effect: Effect | None = None
        self._checking = editing.context.latest(self)
        self.alarm = PlainLabel(role="alarm", wrap=True)
        self.summary = PlainLabel(wrap=True)
        self._bar = ProgressBar()
        self.table = flat_table(
            tr("Effect on recent pieces"),
            [
                tr("Effect"),
                tr("Expected"),
                tr("Decision"),
                tr("With the draft"),
                tr("As it is"),
                tr("Time"),
            ],
        )
        self._run = make_action(self, tr("Check"), "F5", self._check_or_stop)
        self._look = make_action(self, tr("Show the stages"), "Ctrl+E", self._choose)
        buttons = lay_out(
            QHBoxLayout(), KeyButton(self._run), KeyButton(self._look), (self._bar, 1), ...
        )
        column = lay_out(QVBoxLayout(self), margins=(0, 8, 0, 0))
        for widget in (self.alarm, self.summary):
            column.addWidget(widget)
        lay_out(column, (self.table, 1), buttons)
        self.table.itemActivated.connect(self._choose)
        editing.changed.connect(self._forget)
        self._context.theme_changed.connect(self._show)
        self._show()

    def showEvent(self, _event: QShowEvent) -> None:
        if self.effect is None:
            self.check()

    def check(self) -> None:
        draft, source = self._editing.profile, self._editing.in_use.text
        if draft is None or self._checking.busy:
            return
        station = self._context.station

        def work(task: Task) -> Effect:
            return effect_of(station, draft, versions.checked(source), task)

        self.effect = None
        self._checking.ask(
            work, self._finish, on_progress=self._bar.show_progress, on_error=self._fail
        )
        self._bar.setRange(0, 0)
        self._show()

    def _check_or_stop(self) -> None:
        if self._checking.busy:
            self._forget()
        else:
            self.check()

    def _forget(self) -> None:
        self._checking.drop()
        self.effect = None
        self._show()
        self.stopped.emit()

    def _finish(self, effect: Effect) -> None:
        self.effect = effect
        self._show()
        self.finished.emit()

    def _fail(self, error: Exception) -> None:
        self._forget()
        self._context.show_error(error)

    def _choose(self) -> None:
        if self.effect and (row := self.table.currentIndex().row()) >= 0:
            self.piece_chosen.emit(self.effect.pieces[row])

    def _show(self) -> None:
        pieces = self.effect.pieces if self.effect else ()
        false = self.effect.count(Consequence.FALSE_MATCH) if self.effect else 0
        alarm = tr(
            "⚠ False matches: {count:,}. These pieces would pass under a wrong ID.", count=false
        )
        self.alarm.setText(alarm)
        self.alarm.setVisible(bool(false))
        self.summary.setText(self._summary())
        self._bar.setVisible(self._checking.busy)
        self._run.setText(tr("Stop") if self._checking.busy else tr("Check"))
        self._look.setEnabled(bool(pieces))
        self.table.clear()
        self.table.addTopLevelItems([self._row(piece) for piece in pieces])
        if first := self.table.topLevelItem(0):
            # Not selected, which would cover the colour of a false match.
            self.table.setCurrentItem(first, 0, QItemSelectionModel.SelectionFlag.NoUpdate)

    def _summary(self) -> str:
        effect, name = self.effect, self._editing.base.name
        if self._checking.busy:
            text = tr("Reading recent decided cases and matches of {name} again…")
        elif effect is None:
            text = tr("Check what the draft would change for recent pieces of {name}.")
        elif not effect.pieces:
            text = tr("{name} has no decided cases or matches to try. Go by the samples.")
        else:
            decided = sum(piece.decision is not None for piece in effect.pieces)
            tried = tr(
                "Tried on {name}. Decided cases: {cases:,}. Matches: {matches:,}.",
                name=name,
                cases=decided,
                matches=len(effect.pieces) - decided,
            )
            counts = (
                f"{self._outcome_text(outcome)}: {formats.number(effect.count(outcome))}"
                for outcome in Consequence
                if effect.count(outcome) or outcome is Consequence.FALSE_MATCH
            )
            return f"{tried}\n{'  ·  '.join(counts)}"
        return text.format(name=name)

    def _row(self, piece: Retried) -> QTreeWidgetItem:
        grave = piece.outcome <= Consequence.WRONG_READING
        item = QTreeWidgetItem(
            [
                ("⚠ " if grave else "") + self._outcome_text(piece.outcome),
                piece.expected or "–",
                wording.decision_reason_text(piece.decision) if piece.decision else "–",
                _result_text(piece.after),
                _result_text(piece.before),
                formats.date_time(piece.seen_at),
            ]
        )
        item.setToolTip(0, plain_tooltip(piece.sample.name))
        if piece.decision and piece.true_text:
            says = tr("Really says {text}", text=piece.true_text)
            item.setToolTip(2, plain_tooltip(says))
        if piece.outcome < Consequence.NOW_MATCHES:
            font = item.font(0)
            font.setBold(True)
            item.setFont(0, font)
            item.setForeground(0, QColor(colours().alarm if grave else colours().warning))
        if piece.outcome is Consequence.FALSE_MATCH:
            for column in range(item.columnCount()):
                item.setBackground(column, QColor(colours().alarm_fill))
        return item

    def _outcome_text(self, outcome: Consequence) -> str:
        return {
            Consequence.FALSE_MATCH: tr("False match"),
            Consequence.WRONG_READING: tr("Wrong reading"),
            Consequence.UNCONFIRMED_MATCH: tr("Unconfirmed match"),
            Consequence.NOW_REJECTED: tr("Now rejected"),
            Consequence.NOW_MATCHES: tr("Now matches"),
            Consequence.SAME: tr("No change"),
        }[outcome]


def _result_text(result: Retrial) -> str:
    return " ".join(filter(None, (wording.verdict_text(result.verdict), result.text)))
