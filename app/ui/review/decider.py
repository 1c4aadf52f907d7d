"""Commits decisions and undoes them, one at a time and in the order they were asked for."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter

from PySide6.QtCore import QObject, Signal

from app.services import review
from app.services.cases.decisions import Decision
from app.ui.context import Context
from app.ui.review.draft import ChosenDecision, Subject


class Decider(QObject):
    """Its signals come only after the commit."""

    decided = Signal(object)  # the decisions
    undone = Signal(object)  # the decisions
    refused = Signal(object)  # the exception; nothing was stored

    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self.busy = False
        self._context = context
        self._history: list[Sequence[Decision]] = []
        self._undo_next = False

    @property
    def can_undo(self) -> bool:
        return self.busy or bool(self._history)

    def decide(self, subject: Subject, choice: ChosenDecision) -> None:
        station, first = self._context.station, subject.case.first_released
        run = sorted((*subject.others, subject.case.piece), key=attrgetter("seen_at", "piece_id"))
        seen = {piece.piece_id: piece.verdict_id for piece in run}
        self.busy = True
        self._context.workers.start(
            self,
            lambda _: review.decide(
                station,
                [*seen],
                choice.reason,
                note=choice.note,
                true_text=choice.true_text,
                box=choice.box,
                seen=seen,
                first_seen=first.piece_id if first else None,
            ),
            self._after_deciding,
            on_error=self._after_failing,
        )

    def undo(self) -> None:
        if self.busy:
            self._undo_next = True
        elif self._history:
            station, decisions = self._context.station, self._history[-1]
            self.busy = True
            self._context.workers.start(
                self,
                lambda _: review.undo(station, decisions),
                self._after_undoing,
                on_error=self._after_failing_to_undo,
            )

    def _after_deciding(self, decisions: Sequence[Decision]) -> None:
        self.busy = False
        self._history.append(decisions)
        self.decided.emit(decisions)
        self._catch_up()

    def _after_undoing(self, _: None) -> None:
        self.busy = False
        self.undone.emit(self._history.pop())
        self._catch_up()

    def _after_failing_to_undo(self, error: Exception) -> None:
        if isinstance(error, review.ConflictError):  # it would stand in the way of earlier ones
            self._history.pop()
        self._after_failing(error)

    def _after_failing(self, error: Exception) -> None:
        self.busy = self._undo_next = False
        self.refused.emit(error)

    def _catch_up(self) -> None:
        if self._undo_next:
            self._undo_next = False
            self.undo()
