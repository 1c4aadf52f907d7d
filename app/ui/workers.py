"""Runs slow work off the UI thread and brings its outcome back."""

from __future__ import annotations

import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

import shiboken6
from PySide6.QtCore import QObject, Qt, Signal, Slot

# Threads are made on demand and reused. The limit is high so that long jobs never delay a query.
MAX_THREADS = 32

Result = TypeVar("Result")


class Task:
    """One job, as both its worker and its owner see it."""

    def __init__(self, on_report: Callable[[Task, Any], None]) -> None:
        self._on_report = on_report
        self._cancelled = threading.Event()
        self.discarded = False

    def report(self, progress: Any) -> None:
        """Called by the work; arrives at `on_progress`."""
        self._on_report(self, progress)

    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def cancel(self) -> None:
        """Ask the work to stop. What it then returns is still delivered."""
        self._cancelled.set()

    def discard(self) -> None:
        """Cancel, and deliver nothing more: for a query that a newer one has replaced."""
        self.discarded = True
        self.cancel()


class Workers(QObject):
    """Callbacks run on the UI thread, and only while their owner exists."""

    failed = Signal(object)  # an exception from a task that has no `on_error`
    _posted = Signal(object)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._pool = ThreadPoolExecutor(MAX_THREADS, thread_name_prefix="window")
        self._tasks: set[Task] = set()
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
        on_progress: Callable[[Any], object] = lambda _: None,
        on_error: Callable[[Exception], object] | None = None,
    ) -> Task:
        """`work` runs on another thread, so it must not touch widgets."""

        def deliver(task: Task, callback: Callable[[Any], object], value: object) -> None:
            if not task.discarded and shiboken6.isValid(owner):
                callback(value)

        def finish(callback: Callable[[Any], object], value: object) -> None:
            self._tasks.discard(task)
            deliver(task, callback, value)

        def run() -> None:
            outcome: tuple[Callable[[Any], object], object]
            try:
                outcome = on_done, work(task)
            except Exception as error:
                outcome = on_error or self.failed.emit, error
            self._posted.emit(lambda: finish(*outcome))

        task = Task(lambda task, step: self._posted.emit(lambda: deliver(task, on_progress, step)))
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
