"""Keeps the lease on the case that is on screen. The screen never waits for it."""

from __future__ import annotations

import threading
from collections.abc import Sequence

from PySide6.QtCore import QObject, QTimer, Signal

from app.common.tasks import Task
from app.services.review import leases
from app.ui.context import Context
from app.ui.review.prefetch import AFTER_PAINT_MS


class LeaseKeeper(QObject):
    """Asks one question at a time, so that answers arrive in order."""

    answered = Signal(object)  # the Holdings

    def __init__(self, context: Context, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        self._wanted: tuple[Sequence[int], Sequence[int]] = (), ()
        self._taken_over: Sequence[int] = ()
        self._turn = threading.Lock()
        self._asking = self._ask_again = self._failing = False
        self._soon = QTimer(self, singleShot=True, interval=AFTER_PAINT_MS)
        self._soon.timeout.connect(self._ask)
        context.closing.connect(self._release)

    def want(self, shown: Sequence[int], upcoming: Sequence[int]) -> None:
        """Also renews. With nothing shown, everything is given up."""
        idle = not shown and not self._wanted[0]
        self._wanted = shown, upcoming
        if not idle and not self._soon.isActive():
            self._soon.start()

    def take_over(self) -> None:
        self._taken_over = self._wanted[0]
        self._ask()

    def _ask(self) -> None:
        self._ask_again = self._asking
        if not self._asking:
            self._asking = True
            taken, self._taken_over = self._taken_over, ()
            self._context.workers.start(
                self, lambda _: self._hold(taken), self._take_answer, on_error=self._fail
            )

    def _hold(self, taken_over: Sequence[int]) -> leases.Holdings:
        with self._turn:
            shown, upcoming = self._wanted
            forced = bool(shown) and shown == taken_over  # never a case moved to since the key
            return leases.hold(self._context.station, shown, upcoming, take_over=forced)

    def _take_answer(self, holdings: leases.Holdings) -> None:
        self._asking = self._failing = False
        self.answered.emit(holdings)
        if self._ask_again:
            self._ask()

    def _fail(self, error: Exception) -> None:
        if not self._failing:  # said once, not at every renewal
            self._context.show_error(error)
        self._asking, self._failing = False, True

    def _release(self) -> None:
        def release(_task: Task) -> None:
            with self._turn:
                leases.release(self._context.station)

        self._wanted = (), ()
        if not self._failing:  # closing must not wait for a server that is gone
            self._context.workers.start(self, release)
