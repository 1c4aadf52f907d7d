"""Says in plain words how a model stands, and offers the next step."""

from __future__ import annotations

from dataclasses import dataclass

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout

from app.services.models.activation import LONGEST_REASON
from app.services.models.comparison import Comparison, Objection
from app.services.models.model_state import ModelState
from app.ui import formats
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.fields import EscapableField
from app.ui.widgets.labels import PlainLabel

# With fewer pieces than this, the figures are only a rough guide.
FEW_PIECES = 30


@dataclass(frozen=True)
class ModelActions:
    activate: QAction
    compare: QAction
    reread: QAction
    roll_back: QAction


class VerdictPanel(Panel):
    def __init__(self, actions: ModelActions) -> None:
        super().__init__(margin=12)
        self._actions = actions
        self.title = PlainLabel(role="title", wrap=True)
        self.objections = PlainLabel(role="alarm", wrap=True)
        self.advice = PlainLabel(role="muted", wrap=True)
        self.reason = EscapableField(
            tr("Reason for the override"),
            tr("To activate it anyway, give your reason and press Enter. It is recorded."),
        )
        self.reason.setMaxLength(LONGEST_REASON)
        self.reason.returnPressed.connect(actions.activate.trigger)
        self._buttons = {action: KeyButton(action) for action in vars(actions).values()}
        row = QHBoxLayout()
        for button in self._buttons.values():
            row.addWidget(button)
        row.insertWidget(1, self.reason, 1)
        row.addStretch()
        for label in (self.title, self.objections, self.advice):
            self.column.addWidget(label)
        self.column.addLayout(row)

    def show_state(self, state: ModelState, *, may_train: bool, busy: bool) -> None:
        assert state.selected is not None
        actions, history = self._actions, state.history
        active = state.selected.id == history.active_id
        compared = state.current_comparison
        objections = compared.objections if compared else ()
        title, advice = self._of_active(state) if active else self._of_candidate(compared)
        self.title.setText(title.format(number=state.selected.id))
        self.advice.setText(advice)
        self.objections.setText(" ".join(map(self._objection, objections)))
        self.objections.setVisible(bool(objections))
        self.reason.setVisible(bool(objections) and may_train and not busy)
        actions.activate.setText(tr("Activate anyway") if objections else tr("Activate"))
        actions.compare.setText(tr("Compare again") if compared else tr("Compare"))
        back = tr("Roll back to model {number}", number=history.previous_id)
        actions.roll_back.setText(back if history.previous_id else tr("Roll back"))
        offered = {
            actions.activate: not active,
            actions.compare: not active,
            actions.reread: active and state.stale_cases > 0,
            actions.roll_back: active and history.can_roll_back,
        }
        for action, wanted in offered.items():
            action.setEnabled(wanted and may_train and not busy)
            self._buttons[action].setVisible(wanted and not busy)
        self._buttons[actions.activate].set_primary(compared is not None and not objections)
        self._buttons[actions.reread].set_primary(True)

    def _of_active(self, state: ModelState) -> tuple[str, str]:
        assert state.selected is not None
        classes = " ".join(state.selected.classes[:-1])
        advice = [tr("It knows {classes}.", classes=classes)]
        if state.selected.recipe is None:
            advice.append(tr("It came with Millmark and has not seen your lettering."))
        if state.stale_cases:
            waiting = tr(
                "Waiting cases that another model read: {count:,}. Reading them again may clear "
                "some; their earlier verdicts stay in the history.",
                count=state.stale_cases,
            )
            advice.append(waiting)
        return tr("Model {number} is active"), " ".join(advice)

    def _of_candidate(self, compared: Comparison | None) -> tuple[str, str]:
        if compared is None:
            return tr("Model {number} is not active"), tr(
                "It has not been compared with the model that is active now. Activating does "
                "that first."
            )
        if compared.objections:
            title = tr("Model {number} is not recommended")
        elif compared.is_better:
            title = tr("Model {number} does better than the active model")
        else:
            title = tr("Model {number} does about as well as the active model")
        basis = tr("Pieces compared, which neither model trained on: {count}.")
        if compared.cross_validated:
            basis = tr("Pieces compared, each before it was learned from: {count}.")
        advice = [basis.format(count=formats.number(len(compared.pieces)))]
        if compared.pieces and not compared.candidate.trials:
            advice.append(tr("They are single crops, so false matches could not be tested."))
        elif len(compared.pieces) < FEW_PIECES:
            advice.append(tr("That is few, so the figures are a rough guide."))
        if not compared.objections:
            advice.append(tr("You can roll back at any time."))
        return title, " ".join(advice)

    def _objection(self, objection: Objection) -> str:
        return {
            Objection.UNTESTED: tr("It could not be tested. Label more pieces and compare."),
            Objection.FALSE_MATCH: tr(
                "It adds a false match. Look at the piece under Missed pieces: if its label is "
                "wrong, put it right and compare again."
            ),
            Objection.WORSE: tr("It reads worse than the active model."),
        }[objection]
