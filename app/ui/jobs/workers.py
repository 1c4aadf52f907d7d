"""Runs slow work off the UI thread and brings its outcome back."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any, TypeVar

import shiboken6
from PySide6.QtCore import QObject, Qt, Signal, Slot

from app.common.tasks import Progress, Task

# Threads are made on demand and reused. The limit is high so that long jobs never delay a query.
MAX_THREADS = 32

Result = TypeVar("Result")


class _Work(Task):
    """A task whose owner may lose interest in it."""

    discarded = False

    def discard(self) -> None:
        self.discarded = True
        self.cancel()


class Workers(QObject):
    """Callbacks run on the UI thread, and only while their owner exists."""

    failed = Signal(object)  # an exception from a task that has no `on_error`
    _posted = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(MAX_THREADS, thread_name_prefix="window")
        self._tasks: set[_Work] = set()
        self._stopped = False
        self._posted.connect(self._call, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return not self._tasks

    def start(
        self,
        owner: QObject,
        work: Callable[[Task], Result],
        on_done: Callable[[Result], object] = lambda _: None,
        *,
        on_progress: Callable[[Progress], object] = lambda _: None,
        on_error: Callable[[Exception], object] | None = None,
    ) -> _Work:
        """`work` runs on another thread, so it must not touch widgets."""

        def deliver(callback: Callable[[Any], object], value: object) -> None:
            if not task.discarded and shiboken6.isValid(owner):
                callback(value)

        def finish(callback: Callable[[Any], object], value: object) -> None:
            self._tasks.discard(task)
            deliver(callback, value)

        def run() -> None:
            outcome: tuple[Callable[[Any], object], object]
            try:
                outcome = on_done, work(task)
            except Exception as error:
                outcome = on_error or self.failed.emit, error
            self._posted.emit(lambda: finish(*outcome))

        def show_progress() -> None:
            if waiting:
                deliver(on_progress, waiting.pop())

        def report(progress: Progress) -> None:
            waiting.append(progress)
            self._posted.emit(show_progress)

        waiting = deque[Progress](maxlen=1)  # however fast they come, only the last is drawn
        task = _Work(report)
        if not self._stopped:
            self._tasks.add(task)
            self._pool.submit(run)
        return task

    def stop(self) -> None:
        """Cancel every task and wait for its thread. A write that was started is completed."""
        self._stopped = True
        for task in self._tasks:
            task.discard()
        self._pool.shutdown()
        self._tasks.clear()

    @Slot(object)
    def _call(self, callback: Callable[[], None]) -> None:
        callback()


class Latest:
    """Queries of which only the latest counts. An earlier one is cancelled, and never answers."""

    def __init__(self, workers: Workers, owner: QObject) -> None:
        self._workers, self._owner = workers, owner
        self._asked: _Work | None = None

    @property
    def busy(self) -> bool:
        return self._asked is not None

    def ask(
        self,
        work: Callable[[Task], Result],
        on_done: Callable[[Result], object],
        *,
        on_progress: Callable[[Progress], object] = lambda _: None,
        on_error: Callable[[Exception], object] | None = None,
    ) -> None:
        def end(callback: Callable[[Any], object], value: object) -> None:
            self._asked = None
            callback(value)

        self.drop()
        done, fail = partial(end, on_done), partial(end, on_error or self._workers.failed.emit)
        self._asked = self._workers.start(
            self._owner, work, done, on_progress=on_progress, on_error=fail
        )

    def drop(self) -> None:
        if self._asked:
            self._asked.discard()
        self._asked = None
