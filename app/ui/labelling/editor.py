"""Stores changes in the order in which they were made, and takes them back."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable

from PySide6.QtCore import QObject, Signal

from app.services.crops.labelling import editing
from app.services.crops.labelling.editing import LabelChange
from app.services.station import Station
from app.services.support.errors import ServiceError
from app.ui import formats
from app.ui.context import Context
from app.ui.messages import tr

Edit = Callable[[Station], LabelChange | None]


class Editor(QObject):
    """Keys are never held up or dropped: an undo waits its turn behind the change it is for."""

    stored = Signal(object)  # a `LabelChange`
    reversed = Signal(object)  # a `LabelChange` made by an undo or a redo
    failed = Signal()

    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        self._queue: deque[Callable[[], tuple[LabelChange | None, str, bool]]] = deque()
        self._turn = threading.Lock()
        # Used only by the worker that has the turn.
        self._done: list[LabelChange] = []
        self._undone: list[LabelChange] = []

    def apply(self, edit: Edit, message: str) -> None:
        """`message` may hold `{count}`, for the number of crops changed."""

        def remembered(station: Station) -> LabelChange | None:
            if change := edit(station):
                self._done.append(change)
                self._undone.clear()
            return change

        self._enqueue(remembered, message, "")

    def undo(self) -> None:
        wording = tr("Undone. Crops: {count}."), tr("There is nothing to undo.")
        self._enqueue(lambda station: _reverse(station, self._done, self._undone), *wording)

    def redo(self) -> None:
        wording = tr("Redone. Crops: {count}."), tr("There is nothing to redo.")
        self._enqueue(lambda station: _reverse(station, self._undone, self._done), *wording)

    def _enqueue(self, edit: Edit, message: str, if_nothing: str) -> None:
        station = self._context.station.pinned()

        def job() -> tuple[LabelChange | None, str, bool]:
            change = edit(station)
            return change, message if change else if_nothing, bool(if_nothing)

        def run_oldest(_: object) -> tuple[LabelChange | None, str, bool]:
            with self._turn:
                return self._queue.popleft()()

        self._queue.append(job)
        self._context.workers.start(self, run_oldest, self._conclude, on_error=self._fail)

    def _conclude(self, outcome: tuple[LabelChange | None, str, bool]) -> None:
        change, message, is_reversal = outcome
        if message:
            count = formats.number(len(change.crop_ids) if change else 0)
            self._context.show_message(message.format(count=count))
        if change:
            self.stored.emit(change)
            if is_reversal:
                self.reversed.emit(change)
            self._context.data_changed.emit()

    def _fail(self, error: Exception) -> None:
        self._context.show_error(error)
        self.failed.emit()


def _reverse(
    station: Station, source: list[LabelChange], target: list[LabelChange]
) -> LabelChange | None:
    if not source:
        return None
    try:
        target.append(editing.reverse(station, source[-1]))
    except ServiceError:  # it can never be taken back, and must not block those before it
        source.pop()
        raise
    source.pop()
    return target[-1]
