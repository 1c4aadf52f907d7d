"""Makes sure that no unexpected exception passes unseen."""

from __future__ import annotations

import logging
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from logging.handlers import RotatingFileHandler

from app.services.station import data_folder


@contextmanager
def reporting_failures(report: Callable[[BaseException], None]) -> Iterator[None]:
    """Pass exceptions that escape a slot or a thread to `report`, and keep a log file."""
    hooks = sys.excepthook, threading.excepthook
    sys.excepthook = lambda _kind, error, _traceback: report(error)
    threading.excepthook = lambda failure: report(failure.exc_value or failure.exc_type())
    log = _log_handler()
    log.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    logging.getLogger("app").addHandler(log)
    try:
        yield
    finally:
        sys.excepthook, threading.excepthook = hooks
        logging.getLogger("app").removeHandler(log)
        log.close()


def _log_handler() -> logging.Handler:
    try:
        data_folder().mkdir(parents=True, exist_ok=True)
        path = data_folder() / "window.log"
        return RotatingFileHandler(path, maxBytes=1_000_000, backupCount=3, encoding="utf-8")
    except OSError:  # a read-only home is no reason to stop reviewing
        return logging.StreamHandler()
