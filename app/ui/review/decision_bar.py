"""Where the operator holds or releases a piece. No key that text can produce is a command."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout

from app.core.geometry import Box
from app.core.results import Verdict
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.ui import formats, wording
from app.ui.actions import make_action
from app.ui.messages import tr
from app.ui.review import advice
from app.ui.review.draft import ChosenDecision, DecisionDraft, Subject, Typed
from app.ui.review.field import EntryField
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import ElidedLabel, FlowingLabel
from app.ui.widgets.layouts import lay_out

FIELD_WIDTH = 350
# Far apart, on the keyboard and on screen, and no reason for holding is next to Release.
HOLD_KEY, RELEASE_REASON_KEY, RELEASE_KEY = "F2", "F9", "F10"
DISMISS_KEY = "Shift+F2"
HOLD_REASON_KEYS = {
    DecisionReason.WRONG_ID: "F3",
    DecisionReason.INCOMPLETE: "F4",
    DecisionReason.ABSENT: "F5",
    DecisionReason.PRINT_QUALITY: "F6",
    DecisionReason.LIGHTING: "F7",
    DecisionReason.TRACKING: "F8",
}


class DecisionBar(Panel):
    chosen = Signal(object)  # a Choice

    def __init__(self, skip: QAction, undo: QAction, take_over: QAction) -> None:
        super().__init__(margin=6)
        self.field = EntryField()
        self.message = FlowingLabel()
        self.message.setAlignment(Qt.AlignmentFlag.AlignVCenter)
        self.note = ElidedLabel()
        self.hold = make_action(self, tr("Hold"), HOLD_KEY, self._hold)
        self._reasons = {
            reason: self._reason_action(reason, key) for reason, key in HOLD_REASON_KEYS.items()
        }
        self.dismiss = make_action(self, tr("Not an ID"), DISMISS_KEY, self._dismiss)
        self._release_reason = make_action(
            self, tr("Segmentation or classification"), RELEASE_REASON_KEY, self._switch_reason
        )
        self.release = make_action(self, tr("Release"), RELEASE_KEY, self._release)
        self._edit_note = make_action(self, tr("Edit the note"), "Ctrl+N", self._take_note)
        self._take_over = take_over
        self._buttons = {
            action: KeyButton(action, keyed=True)
            for action in (self.hold, self.dismiss, self.release)
        }
        self._buttons[take_over] = KeyButton(take_over)
        self._buttons[self._edit_note] = KeyButton(self._edit_note, flat=True)
        self._draft = DecisionDraft()
        self._subject: Subject | None = None
        self._hindrance = self._problem = ""
        self.field.returnPressed.connect(self._enter)
        self.field.textChanged.connect(lambda: self.show_problem(""))
        self._lay_out(skip, undo)
        self._show()

    @property
    def draft(self) -> DecisionDraft:
        return replace(self._draft, text=self.field.text())

    def draft_for_a_run(self) -> DecisionDraft:
        """A run keeps the reasons and the note that it began with, and nothing about one piece."""
        draft, subject = self.draft, self._subject
        if subject is None:
            return DecisionDraft(note=draft.note)
        return DecisionDraft(
            "", draft.note, subject.hold_reason(draft), subject.release_reason(draft)
        )

    def show_draft(self, draft: DecisionDraft) -> None:
        self._draft, self._problem = draft, ""
        self.field.setText(draft.text)  # which also empties the field's own undo
        self._show()

    def show_box(self, box: Box | None) -> None:
        self.show_draft(replace(self.draft, box=box))

    def show_subject(self, subject: Subject | None, hindrance: str) -> None:
        """`hindrance` says why it cannot be decided here, if it cannot."""
        self._buttons[self._take_over].setVisible(self._take_over.isEnabled())
        if (subject, hindrance) != (self._subject, self._hindrance):  # it is told several times
            self._subject, self._hindrance = subject, hindrance
            self._show()

    def show_problem(self, text: str) -> None:
        """It stays until the operator does something else."""
        self._problem = text
        self._show()

    def drop_expected_id(self) -> None:
        """Left in the field, it would let a later Enter release the piece by itself."""
        if self._subject and self._subject.typed(self.draft) is Typed.EXPECTED_ID:
            self.field.setText("")

    def _reason_action(self, reason: DecisionReason, key: str) -> QAction:
        text = wording.decision_reason_text(reason)
        action = make_action(self, text, key, partial(self._pick, reason))
        action.setCheckable(True)
        return action

    def _lay_out(self, skip: QAction, undo: QAction) -> None:
        self.field.setFixedWidth(FIELD_WIDTH)
        self.message.setFixedHeight(self.field.sizeHint().height())
        typing, holding, releasing = rows = QHBoxLayout(), QHBoxLayout(), QHBoxLayout()
        lay_out(typing, self.field, 6, (self.message, 1), self._buttons[self._take_over])
        holding.addWidget(self._buttons[self.hold])
        for action in self._reasons.values():
            holding.addWidget(KeyButton(action, flat=True))
        holding.addStretch()
        holding.addWidget(self._buttons[self.dismiss])
        holding.setSpacing(2)
        releasing.addWidget(KeyButton(skip))
        releasing.addWidget(KeyButton(undo))
        releasing.addWidget(self._buttons[self._edit_note])
        releasing.addWidget(self.note, 1)
        releasing.addWidget(KeyButton(self._release_reason, flat=True))
        releasing.addWidget(self._buttons[self.release])
        self.column.setSpacing(4)
        for row in rows:
            self.column.addLayout(row)

    def _show(self) -> None:
        subject, draft = self._subject, self.draft
        decidable = subject is not None and not self._hindrance
        self.hold.setEnabled(decidable)
        self.release.setEnabled(bool(decidable and subject and subject.release(draft)))
        self.dismiss.setEnabled(bool(decidable and subject and subject.dismiss(draft)))
        self._buttons[self.dismiss].setVisible(self.dismiss.isEnabled())
        self._edit_note.setEnabled(bool(draft.note))
        self._buttons[self._edit_note].setVisible(bool(draft.note))
        self.note.setText(draft.note)
        warning = advice.warning(subject, draft) if subject else ""
        step = advice.next_step(subject, draft) if subject else ""
        self.message.setText(self._problem or self._hindrance or f"{warning} {step}".strip())
        self.message.set_role("alarm" if self._problem or self._hindrance or warning else "")
        if subject:
            self._show_choices(subject, draft)

    def _show_choices(self, subject: Subject, draft: DecisionDraft) -> None:
        hold, release = tr("Hold (process error)"), tr("Release (OCR error)")
        if subject.others:
            count = formats.number(len(subject.others) + 1)
            hold = tr("Hold {count} (process error)", count=count)
            release = tr("Release {count} (OCR error)", count=count)
        elif subject.case.piece.verdict is Verdict.MISMATCH:
            release = tr("Release against the reading")
        self.hold.setIconText(hold)
        self.release.setIconText(release)
        hold_reason, entered = subject.hold_reason(draft), subject.entered(draft)
        for reason, action in self._reasons.items():
            action.setChecked(reason is hold_reason)
        release_reason = wording.decision_reason_text(subject.release_reason(draft))
        self._release_reason.setIconText(release_reason)
        kind = entered.reason.kind if entered else None
        self._buttons[self.hold].set_primary(kind is DecisionKind.PROCESS_ERROR)
        self._buttons[self.release].set_primary(kind is DecisionKind.OCR_ERROR)

    def _pick(self, reason: DecisionReason) -> None:
        self.show_draft(replace(self.draft, hold_reason=reason))

    def _switch_reason(self) -> None:
        if self._subject:
            present = self._subject.release_reason(self.draft)
            other = next(reason for reason in present.kind.reasons if reason is not present)
            self.show_draft(replace(self.draft, release_reason=other))

    def _take_note(self) -> None:
        whole = self.draft.with_text_as_note()
        self.show_draft(replace(whole, text=whole.note, note=""))

    def _enter(self) -> None:
        if self._subject is None:
            self.field.setText("")
        elif self._subject.typed(self.draft) is Typed.NOTE:
            self.show_draft(self.draft.with_text_as_note())
        else:
            self._choose(self._subject.entered(self.draft))

    def _hold(self) -> None:
        self._choose(self._subject.hold(self.draft) if self._subject else None)

    def _dismiss(self) -> None:
        self._choose(self._subject.dismiss(self.draft) if self._subject else None)

    def _release(self) -> None:
        self._choose(self._subject.release(self.draft) if self._subject else None)

    def _choose(self, choice: ChosenDecision | None) -> None:
        if choice:
            self.chosen.emit(choice)
