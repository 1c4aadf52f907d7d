"""Keeps Python's garbage collection on the UI thread.

It would otherwise run on any thread that allocates, and Qt crashes if a worker frees its objects.
"""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QTimer

EVERY_MS = 250


@contextmanager
def collecting_here() -> Iterator[None]:
    timer = QTimer(interval=EVERY_MS)
    timer.timeout.connect(_collect_what_is_due)
    timer.start()
    gc.disable()
    try:
        yield
    finally:
        timer.stop()
        gc.enable()


def _collect_what_is_due() -> None:
    counts = zip(gc.get_count(), gc.get_threshold(), strict=True)
    if due := [age for age, (count, most) in enumerate(counts) if count > most]:
        gc.collect(due[-1])
