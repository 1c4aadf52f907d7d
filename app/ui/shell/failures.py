"""Makes sure that no unexpected exception passes unseen."""

from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from app.services.support import logs

LOG_NAME = "window"


@contextmanager
def reporting_failures(report: Callable[[BaseException], None]) -> Iterator[None]:
    """Pass exceptions that escape a slot or a thread to `report`, and keep a log file."""
    hooks = sys.excepthook, threading.excepthook
    sys.excepthook = lambda _kind, error, _traceback: report(error)
    threading.excepthook = lambda failure: report(failure.exc_value or failure.exc_type())
    try:
        with logs.keeping(LOG_NAME):
            yield
    finally:
        sys.excepthook, threading.excepthook = hooks
