"""Hands work to a thread of its own, so that an output that nobody reads holds up nothing else."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import Generic, TypeVar

MOST_WAITING = 10_000

Item = TypeVar("Item")


class Relay(Generic[Item]):
    """Past its limit it drops the oldest items. `on_dropped` later hears how many."""

    def __init__(
        self, deliver: Callable[[Item], object], on_dropped: Callable[[int], object]
    ) -> None:
        self._deliver, self._on_dropped = deliver, on_dropped
        self._items = deque[Item](maxlen=MOST_WAITING)
        self._dropped, self._closed = 0, False
        self._changed = threading.Condition()
        self._thread = threading.Thread(target=self._run, name="relay", daemon=True)
        self._thread.start()

    def put(self, item: Item) -> None:
        with self._changed:
            self._dropped += len(self._items) == self._items.maxlen
            self._items.append(item)
            self._changed.notify()

    def close(self, seconds: float) -> bool:
        """Whether everything was delivered within that time."""
        with self._changed:
            self._closed = True
            self._changed.notify()
        self._thread.join(seconds)
        return not self._thread.is_alive()

    def _run(self) -> None:
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._items or self._closed)
                if not self._items:
                    return
                item, dropped, self._dropped = self._items.popleft(), self._dropped, 0
            with suppress(OSError, ValueError):  # a closed terminal or a full disk
                if dropped:
                    self._on_dropped(dropped)
                self._deliver(item)
