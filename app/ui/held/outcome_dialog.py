"""Asks what became of a held piece."""

from __future__ import annotations

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QRadioButton, QVBoxLayout, QWidget

from app.services.cases import PieceSummary
from app.services.cases.decisions import OutcomeKind
from app.services.review import MAX_NOTE_LENGTH, MAX_TEXT_LENGTH, outcomes
from app.ui import wording
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.form_dialog import FormDialog, FormWork, add_field
from app.ui.widgets.layouts import lay_out


class OutcomeDialog(FormDialog):
    """No outcome is chosen beforehand, so that Enter alone closes nothing."""

    closed = Signal(object)  # the outcome

    def __init__(self, context: Context, parent: QWidget, piece: PieceSummary) -> None:
        name = piece.expected or piece.text or piece.file_name
        super().__init__(context, parent, tr("What became of {id}?", id=name))
        self._piece = piece
        self.kinds = {kind: QRadioButton(wording.outcome_text(kind)) for kind in OutcomeKind}
        self.form.addRow(tr("Outcome"), lay_out(QVBoxLayout(), *self.kinds.values()))
        self.note = add_field(self.form, tr("Note"))
        self.note.setMaxLength(MAX_NOTE_LENGTH)
        self.note.setPlaceholderText(tr("What was done, or what was found"))
        self.marked_as = add_field(self.form, tr("New marking"))
        self.marked_as.setFont(id_font(16))
        self.marked_as.setMaxLength(MAX_TEXT_LENGTH)
        self.marked_as.setText(piece.expected or "")
        self.marked_as.setEnabled(False)
        self.kinds[OutcomeKind.RE_MARKED].toggled.connect(self.marked_as.setEnabled)
        self.explain(tr("This is a record. It does not move the PLC."))
        self.save.setText(tr("Close the hold"))

    def objection(self) -> str | None:
        return None if self._kind() else tr("Choose an outcome.")

    def change(self) -> FormWork:
        kind, texts = self._kind(), (self.note.text(), self.marked_as.text())
        assert kind
        return partial(outcomes.close, self.station, self._piece.piece_id, kind, *texts)

    def stored(self, answer: object) -> None:
        self.closed.emit(answer)
        super().stored(answer)

    def _kind(self) -> OutcomeKind | None:
        return next((kind for kind, choice in self.kinds.items() if choice.isChecked()), None)
