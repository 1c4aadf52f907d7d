"""How slow work tells of its progress, and learns that it should stop."""

from __future__ import annotations

import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any


class CancelledError(Exception):
    """The work was stopped before it had anything to return."""


@dataclass(frozen=True)
class Progress:
    done: int = 0
    total: int = 0  # 0 while it is not known
    detail: Any = None  # all that is known so far, since a watcher may see only the latest


class Task:
    """One piece of work, as both its worker and its watcher see it."""

    def __init__(self, on_progress: Callable[[Progress], object] = lambda _: None) -> None:
        self._on_progress = on_progress
        self._cancelled = threading.Event()

    def part(self, on_progress: Callable[[Progress], object] = lambda _: None) -> Task:
        """For a step of this work. It is cancelled with it, but reports elsewhere."""
        part = Task(on_progress)
        part._cancelled = self._cancelled
        return part

    def cancel(self) -> None:
        self._cancelled.set()

    def cancelled(self) -> bool:
        return self._cancelled.is_set()

    def pause(self, seconds: float) -> bool:
        """Waits, unless it is cancelled. True if the work should go on."""
        return not self._cancelled.wait(seconds)

    def check(self) -> None:
        if self.cancelled():
            raise CancelledError

    def report(self, done: int = 0, total: int = 0, detail: object = None) -> None:
        self._on_progress(Progress(done, total, detail))

    def advance(self, done: int = 0, total: int = 0, detail: object = None) -> None:
        """Reports, for work that keeps nothing when it is cancelled."""
        self.check()
        self.report(done, total, detail)


UNWATCHED = Task()  # nobody hears it, and nobody may cancel it
