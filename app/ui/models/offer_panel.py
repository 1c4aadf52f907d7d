"""Offers a quick training that would have cleared some of the operators' recent cases."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHBoxLayout, QVBoxLayout

from app.common.messages import UserError
from app.common.tasks import Task
from app.services.models.model_state import ModelState
from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.widgets.buttons import KeyButton
from app.ui.widgets.containers import Panel
from app.ui.widgets.labels import PlainLabel
from app.ui.widgets.layouts import lay_out

if TYPE_CHECKING:
    from app.services.models.offer import Replay


class OfferPanel(Panel):
    answered = Signal()

    def __init__(self, context: Context, train_quickly: QAction) -> None:
        super().__init__(margin=12)
        self._context = context
        self.title = PlainLabel(role="title", wrap=True)
        basis = tr(
            "Each was read by a model that had not learned from it. None would have passed against "
            "the operator's decision."
        )
        button = KeyButton(train_quickly)
        button.set_primary(True)
        words, row = QVBoxLayout(), QHBoxLayout()
        lay_out(words, self.title, PlainLabel(basis, "muted", wrap=True))
        lay_out(row, (words, 1), button)
        self.column.addLayout(row)
        self._replaying = context.latest(self)
        self._wanted: ModelState | None = None
        self._known: tuple[tuple[Hashable, Hashable], Replay | None] = (None, None), None
        self.hide()

    def follow(self, state: ModelState | None) -> None:
        """None hides it and stops the work. An answer is kept until its grounds change."""
        self._wanted = state if state and state.recent_decisions else None
        if self._wanted is None:
            self._replaying.drop()
        grounds, replay = self._known
        # A replay takes seconds, so on a busy line one that is under way is left to finish.
        if self._wanted and not self._replaying.busy and grounds != _grounds(self._wanted):
            self._start(self._wanted)
        current = self._wanted is not None and _subject(self._wanted) == grounds[0]
        self.setVisible(bool(current and replay and replay.worth_offering))
        if replay:
            title = tr(
                "Quick training would have cleared {cleared} of the last {cases} decided cases"
            )
            cleared, cases = map(formats.number, (replay.cleared, replay.cases))
            self.title.setText(title.format(cleared=cleared, cases=cases))

    def _start(self, state: ModelState) -> None:
        station = self._context.station

        def work(task: Task) -> Replay:
            from app.services.models import offer

            return offer.replay(station, state.profile, task)

        def take(replay: Replay | None) -> None:
            self._known = _grounds(state), replay
            self.answered.emit()

        def fail(error: Exception) -> None:
            take(None)
            # Nobody asked for this. Training says the same when somebody does.
            if not isinstance(error, UserError):
                self._context.show_error(error)

        self._replaying.ask(work, take, on_error=fail)


def _subject(state: ModelState) -> Hashable:
    return state.profile.source, state.history.active_id


def _grounds(state: ModelState) -> tuple[Hashable, Hashable]:
    return _subject(state), state.recent_decisions
