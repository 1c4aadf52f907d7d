"""Rotating log files in the user's data folder. They hold no passwords."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

import platformdirs

from app.common.relay import Relay
from app.storage.connecting.passwords import hide, masked

__all__ = ["keeping", "log_path", "masked"]

MAX_BYTES = 1_000_000
OLD_FILES = 3
_CLOSING_SECONDS = 2.0


def log_path(name: str) -> Path:
    return platformdirs.user_data_path("millmark", appauthor=False) / f"{name}.log"


@contextmanager
def keeping(name: str) -> Iterator[None]:
    """Write the application's records to `name`.log, which is made when there is one."""
    hide()
    logger, handler = logging.getLogger("app"), Relayed(_SharedFile(log_path(name)))
    level = logger.level
    logger.setLevel(logging.INFO)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
        handler.close()


class Relayed(logging.Handler):
    """Whoever logs does not wait for `target`, whose disk or reader may hang."""

    def __init__(self, target: logging.Handler) -> None:
        super().__init__(target.level)
        self._target = target
        self._relay = Relay[logging.LogRecord](target.handle, self._note_dropped)

    def emit(self, record: logging.LogRecord) -> None:
        self._relay.put(record)

    def close(self) -> None:
        if self._relay.close(_CLOSING_SECONDS):
            self._target.close()
        super().close()

    def _note_dropped(self, count: int) -> None:
        self._target.handle(logging.makeLogRecord({"msg": f"{count} records were dropped"}))


class _SharedFile(RotatingFileHandler):
    """Open only while it writes, so that any of several processes can rotate it."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, "a", MAX_BYTES, OLD_FILES, "utf-8", True, "backslashreplace")
        pattern = "%(asctime)s [%(process)d] %(levelname)s %(name)s: %(message)s"
        self.setFormatter(logging.Formatter(pattern))

    def emit(self, record: logging.LogRecord) -> None:
        with suppress(OSError):  # writing then fails too, and goes to `handleError`
            Path(self.baseFilename).parent.mkdir(parents=True, exist_ok=True)
        super().emit(record)
        stream, self.stream = self.stream, None
        if stream:
            with suppress(OSError):
                stream.close()

    def handleError(self, record: logging.LogRecord) -> None:
        """A full disk or a read-only home is no reason to stop, nor to lose a traceback."""
        if record.exc_text and logging.lastResort:
            logging.lastResort.handle(record)
