"""Puts another decision in the place of one that was wrong."""

from __future__ import annotations

from functools import partial

from PySide6.QtWidgets import QComboBox, QWidget

from app.services import review
from app.services.cases import Case
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.ui import wording
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.theme import id_font
from app.ui.widgets.form_dialog import FormDialog, FormWork, add_field


class CorrectionDialog(FormDialog):
    def __init__(self, context: Context, parent: QWidget, case: Case) -> None:
        super().__init__(context, parent, tr("Correct the decision"))
        assert case.decision
        self._decision, piece = case.decision, case.piece
        facts = [
            tr("Tracking expected {id}.", id=piece.expected or "–"),
            tr("Millmark read {text}", text=piece.text or "–") + ".",
            wording.decision_text(case.decision) + ".",
        ]
        self.explain("\n".join(facts))
        self.reason = QComboBox()
        self.reason.setAccessibleName(tr("Decision"))
        deeds = {
            DecisionKind.PROCESS_ERROR: tr("Hold: {reason}"),
            DecisionKind.OCR_ERROR: tr("Release: {reason}"),
            DecisionKind.NOT_AN_ID: "{reason}",
        }
        for kind, deed in deeds.items():
            for reason in () if kind is DecisionKind.NOT_AN_ID and piece.expected else kind.reasons:
                self.reason.addItem(
                    deed.format(reason=wording.decision_reason_text(reason)), reason.value
                )
        if case.decision.kind is DecisionKind.PROCESS_ERROR:
            self.reason.setCurrentIndex(self.reason.findData(case.decision.reason.value))
        self.form.addRow(tr("Decision"), self.reason)
        # Left empty, so that a release is never confirmed by an ID that was filled in.
        self.said = add_field(self.form, tr("The ID that you see"))
        self.said.setFont(id_font(16))
        self.said.setMaxLength(review.MAX_TEXT_LENGTH)
        self.why = add_field(self.form, tr("Why it is corrected"))
        self.why.setMaxLength(review.MAX_NOTE_LENGTH)
        self.explain(
            tr(
                "The first decision stays in the history, and its crops are withdrawn. The plant's "
                "endpoint is told, but the PLC is not: a piece that has gone on must be fetched."
            )
        )

    def change(self) -> FormWork:
        reason = DecisionReason(self.reason.currentData())
        return partial(
            review.correct, self.station, self._decision, reason, self.why.text(), self.said.text()
        )
