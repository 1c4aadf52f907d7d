"""Where the operator says what went wrong."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QSizePolicy

from app.services.decisions import DecisionKind, DecisionReason
from app.services.review import MAX_NOTE_LENGTH, MAX_TEXT_LENGTH
from app.ui import formats, wording
from app.ui.actions import make_action
from app.ui.theme import id_font
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.fields import EscapableField
from app.ui.widgets.labels import ElidedLabel, PlainLabel

# Far apart on the keyboard: an OCR error lets the piece go, and a process error stops it.
KIND_KEYS = {DecisionKind.PROCESS_ERROR: "P", DecisionKind.OCR_ERROR: "R"}
# What a kind's key means until another of its reasons is picked.
USUAL_REASONS = (DecisionReason.PRINT_QUALITY, DecisionReason.CLASSIFICATION)


@dataclass(frozen=True)
class Draft:
    """A decision that is being made."""

    reason: DecisionReason
    note: str = ""
    true_text: str = ""


class DecisionBar(Panel):
    confirmed = Signal(object)  # a Draft
    typing_ended = Signal()

    def __init__(self, skip: QAction, undo: QAction) -> None:
        super().__init__()
        self._reason = USUAL_REASONS[0]
        self._reason_of = {reason.kind: reason for reason in USUAL_REASONS}
        self._run_length = 1
        self.true_text = EscapableField(self.tr("What the piece really says"))
        self.true_text.setMaxLength(MAX_TEXT_LENGTH)
        self.true_text.setFont(id_font(14))
        self.note = EscapableField(self.tr("Note"), self.tr("Optional"))
        self.true_text.setFixedHeight(self.note.sizeHint().height())
        self.note.setMaxLength(MAX_NOTE_LENGTH)
        self.problem = PlainLabel(role="alarm", wrap=True)
        self._meaning = ElidedLabel(role="muted")
        self.confirm = make_action(self, self.tr("Confirm"), ["Return", "Enter"], self._confirm)
        self._kinds = {
            kind: make_action(
                self, wording.decision_kind_text(kind), key, partial(self._confirm_kind, kind)
            )
            for kind, key in KIND_KEYS.items()
        }
        self._chips = {
            reason: self._chip(reason, str(key)) for key, reason in enumerate(DecisionReason, 1)
        }
        self._type_text = make_action(self, self.tr("Really says"), "T", self.true_text.setFocus)
        self._type_note = make_action(self, self.tr("Note"), "N", self.note.setFocus)
        self.true_text.escaped.connect(self.typing_ended)
        self.note.escaped.connect(self.typing_ended)
        self._lay_out(skip, undo)
        self.show_problem("")

    @property
    def draft(self) -> Draft:
        true_text = self.true_text.text() if self._run_length == 1 else ""
        return Draft(self._reason, self.note.text(), true_text)

    def show_draft(self, draft: Draft) -> None:
        self._reason_of = {reason.kind: reason for reason in USUAL_REASONS}
        self.note.setText(draft.note)
        self.true_text.setText(draft.true_text)
        self._pick(draft.reason)

    def show_subject(self, run_length: int, expected: str | None, *, decidable: bool) -> None:
        """Say what a decision would apply to. Unless `decidable`, none can be made."""
        self._run_length = run_length
        self.true_text.setEnabled(run_length == 1)
        self._type_text.setEnabled(run_length == 1)
        for action in (self.confirm, *self._kinds.values()):
            action.setEnabled(decidable)
        if run_length > 1:
            meaning = self.tr("An OCR error confirms that each piece carries its expected ID.")
        elif expected:
            meaning = self.tr("An OCR error confirms that the piece carries {expected}.")
        else:
            meaning = self.tr("For an OCR error, type what the piece really says.")
        self._meaning.setText(meaning.format(expected=expected))
        self._show_choice()

    def show_problem(self, text: str) -> None:
        self.problem.setText(text)
        self.problem.setVisible(bool(text))

    def _chip(self, reason: DecisionReason, key: str) -> KeyButton:
        text = wording.decision_reason_text(reason)
        action = make_action(self, text, key, partial(self._pick, reason))
        action.setCheckable(True)
        return KeyButton(action, flat=True)

    def _lay_out(self, skip: QAction, undo: QAction) -> None:
        grid = QGridLayout()
        grid.setSpacing(4)
        grid.setColumnStretch(2, 1)
        grid.setColumnMinimumWidth(1, 4)
        rows = {kind: QHBoxLayout() for kind in self._kinds}
        for line, (kind, row) in enumerate(rows.items()):
            button = KeyButton(self._kinds[kind])
            button.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
            grid.addWidget(button, line, 0)
            grid.addLayout(row, line, 2)
            for reason in kind.reasons:
                row.addWidget(self._chips[reason])
        rows[DecisionKind.PROCESS_ERROR].addStretch()
        rows[DecisionKind.OCR_ERROR].addSpacing(8)
        rows[DecisionKind.OCR_ERROR].addWidget(self._meaning, 1)
        rows[DecisionKind.OCR_ERROR].addWidget(KeyButton(undo))
        rows[DecisionKind.OCR_ERROR].addWidget(KeyButton(skip))
        last = QHBoxLayout()
        last.setSpacing(4)
        last.addWidget(KeyButton(self._type_text, flat=True))
        last.addWidget(self.true_text, 2)
        last.addWidget(KeyButton(self._type_note, flat=True))
        last.addWidget(self.note, 3)
        last.addSpacing(8)
        confirm = KeyButton(self.confirm, primary=True)
        # Its width ignores its text, so that the fields stay put.
        confirm.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        last.addWidget(confirm, 4)
        self.column.addWidget(self.problem)
        self.column.addLayout(grid)
        self.column.addLayout(last)

    def _pick(self, reason: DecisionReason) -> None:
        self._reason = self._reason_of[reason.kind] = reason
        self.show_problem("")
        self._show_choice()

    def _show_choice(self) -> None:
        for reason, chip in self._chips.items():
            chip.defaultAction().setChecked(reason is self._reason_of[reason.kind])
            chip.set_primary(reason is self._reason)
        one, many = self.tr("{kind}: {reason}"), self.tr("{count} cases · {kind}: {reason}")
        text = (many if self._run_length > 1 else one).format(
            count=formats.number(self._run_length),
            kind=wording.decision_kind_text(self._reason.kind),
            reason=wording.decision_reason_text(self._reason),
        )
        self.confirm.setIconText(text)

    def _confirm_kind(self, kind: DecisionKind) -> None:
        self._pick(self._reason_of[kind])
        self._confirm()

    def _confirm(self) -> None:
        self.confirmed.emit(self.draft)
