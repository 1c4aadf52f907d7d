"""Compares, activates, rolls back and re-reads, off the UI thread and one at a time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject, Signal

from app.core.profile import Profile
from app.services.errors import ServiceError
from app.services.models import activation, comparison, waiting_cases
from app.services.models.situation import Situation
from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr
from app.ui.workers import Task


class _StoppedError(ServiceError):
    pass


class Chores(QObject):
    progressed = Signal(int, int)  # done and total
    started = Signal()
    ended = Signal(object)  # the id of the model to show, or None to stay
    reason_needed = Signal()

    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        self._station = context.station
        self._task: Task | None = None

    @property
    def busy(self) -> bool:
        return self._task is not None

    def stop(self) -> None:
        if self._task:
            self._task.cancel()

    def compare(self, profile: Profile, model_id: int) -> None:
        self._run(lambda task: self._compare(task, profile, model_id), lambda _: model_id)

    def activate(self, situation: Situation, model_id: int, reason: str) -> None:
        def work(task: Task) -> None:
            if situation.current_comparison is None:
                self._compare(task, situation.profile, model_id)
            activation.activate(self._station, situation.profile, model_id, reason)

        self._run(work, lambda _: self._announce_active(model_id))

    def roll_back(self, profile: Profile) -> None:
        self._run(lambda _: activation.roll_back(self._station, profile), self._announce_active)

    def reread(self, profile: Profile) -> None:
        def work(task: Task) -> waiting_cases.Progress:
            return waiting_cases.reread(
                self._station,
                profile,
                on_progress=lambda progress: task.report((progress.done, progress.total)),
                cancelled=task.cancelled,
            )

        def announce(progress: waiting_cases.Progress) -> None:
            text = tr("Cases read again: {read}. Passed now: {passed}.")
            read, passed = map(formats.number, (progress.done - progress.skipped, progress.passed))
            self._context.show_message(text.format(read=read, passed=passed))

        self._run(work, announce)

    def _compare(self, task: Task, profile: Profile, model_id: int) -> None:
        def report(done: int, total: int) -> None:
            if task.cancelled():
                raise _StoppedError("")
            task.report((done, total))

        comparison.compare(self._station, profile, model_id, on_progress=report)

    def _announce_active(self, model_id: int) -> int:
        self._context.show_message(tr("Model {number} is active.", number=model_id))
        return model_id

    def _run(self, work: Callable[[Task], Any], conclude: Callable[[Any], int | None]) -> None:
        if self.busy:
            return
        self._task = self._context.workers.start(
            self,
            work,
            lambda result: self._end(conclude(result)),
            on_progress=lambda counts: self.progressed.emit(*counts),
            on_error=self._fail,
        )
        self.progressed.emit(0, 0)
        self.started.emit()

    def _fail(self, error: Exception) -> None:
        self._end(None)
        if isinstance(error, activation.OverrideNeededError):
            self.reason_needed.emit()
        elif not isinstance(error, _StoppedError):
            self._context.show_error(error)

    def _end(self, model_id: int | None) -> None:
        self._task = None
        self.ended.emit(model_id)
        self._context.data_changed.emit()
