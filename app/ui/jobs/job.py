"""Long work that a person starts and can stop. It goes on whichever workspace is open."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Signal

from app.common.tasks import CancelledError, Progress, Task
from app.services.station.roles import Permission
from app.ui.jobs.workers import Workers
from app.ui.messages import tr

Result = TypeVar("Result")


@dataclass(frozen=True)
class Summary:
    """How a job ended, for the line of notices."""

    text: str
    problems: Sequence[str] = ()
    file: Path | None = None  # that it wrote
    warning: bool = False
    listed: str = ""  # what the problems are, unless files that could not be used


class Job(QObject):
    """One kind of work, of which one run goes on at a time. Widgets listen to its signals."""

    changed = Signal()  # it began or ended
    progressed = Signal()
    done = Signal(object)  # the result
    failed = Signal(object)  # the error, which is a CancelledError if it was stopped

    def __init__(self, jobs: Jobs) -> None:
        super().__init__(jobs)
        self._jobs = jobs
        self._task: Task | None = None
        self._describe: Callable[[Progress], str] = lambda _: ""
        self.permission = Permission.ADMINISTER  # that it takes to stop it
        self.progress = Progress()

    @property
    def running(self) -> bool:
        return self._task is not None

    @property
    def stopping(self) -> bool:
        return self._task is not None and self._task.cancelled()

    @property
    def status(self) -> str:
        return tr("Cancelling…") if self.stopping else self._describe(self.progress)

    def start(
        self,
        title: str | Callable[[Progress], str],
        permission: Permission,
        work: Callable[[Task], Result],
        summarise: Callable[[Result], Summary | str | None] = lambda _: None,
        *,
        if_stopped: str = "",
        quiet_errors: tuple[type[Exception], ...] = (),
    ) -> None:
        """None of these may touch a widget, which may be gone. A plain summary soon fades."""

        def finish(result: Result) -> None:
            self._end(self.done, result, summarise(result))

        def fail(error: Exception) -> None:
            if isinstance(error, CancelledError):
                self._end(self.failed, error, if_stopped or tr("Stopped."))
            else:
                self._end(self.failed, error, None if isinstance(error, quiet_errors) else error)

        if self.running:
            return
        self._describe = (lambda _: title) if isinstance(title, str) else title
        self.permission, self.progress = permission, Progress()
        workers = self._jobs.workers
        self._task = workers.start(self, work, finish, on_progress=self._advance, on_error=fail)
        self._jobs.running.append(self)
        self.changed.emit()

    def cancel(self) -> None:
        if self._task:
            self._task.cancel()
            self.progressed.emit()

    def _advance(self, progress: Progress) -> None:
        self.progress = progress
        self.progressed.emit()

    def _end(self, signal: Any, value: object, news: Summary | str | Exception | None) -> None:
        self._task = None
        self._jobs.running.remove(self)
        self._jobs.ended.emit(self, news)
        signal.emit(value)
        self.changed.emit()
        self._jobs.finished.emit()


class Jobs(QObject):
    changed = Signal()
    ended = Signal(object, object)  # the job, and what there is to tell of it
    finished = Signal()  # after its listeners have heard

    def __init__(self, workers: Workers) -> None:
        super().__init__(workers)
        self.workers = workers
        self.running: list[Job] = []  # oldest first
        self._by_kind: dict[str, Job] = {}

    def __getitem__(self, kind: str) -> Job:
        if kind not in self._by_kind:
            job = self._by_kind[kind] = Job(self)
            job.changed.connect(self.changed)
            job.progressed.connect(self.changed)
        return self._by_kind[kind]
