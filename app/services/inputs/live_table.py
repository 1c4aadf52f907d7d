"""A table of expected IDs that another program keeps rewriting."""

from __future__ import annotations

import math
import time
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from app.common.messages import Message, message_of
from app.core.id_format import IdFormat
from app.core.id_source import IdSource
from app.services.inputs.answers import Answer
from app.services.inputs.expected import ExpectedTable, read_expected
from app.services.inputs.folder import Signature, signature_of
from app.services.support.errors import ServiceError

# A table that never rests is read anyway after this long. A locked one is tried this often.
PATIENCE_SECONDS = 3.0
# The last good version bridges a rewrite, but no outage: its rows may have been corrected since.
BRIDGE_SECONDS = 30.0


class LiveTable:
    """Holds the last version that could be read."""

    def __init__(self, path: Path, id_format: IdFormat) -> None:
        self.path = path
        self.current = False  # whether the version on the disk has been read, or tried
        self.checked_at = -math.inf  # when that last was so
        self._failure: tuple[str, float] | None = None  # its cause, and since when
        self._id_format = id_format
        self._whole: ExpectedTable | None = None
        self._narrowed: ExpectedTable | None = None
        self._loaded: Signature | None = None
        self._seen = signature_of(path)
        self._stale_since: float | None = None

    @property
    def problem(self) -> str | None:
        """Why the present version cannot be used."""
        if self._failure is None:
            return None
        cause = self._failure[0]
        return (
            Message("{cause}; the last good version is in use", cause=cause)
            if self._within_grace_period
            else cause
        )

    @property
    def row_problems(self) -> tuple[str, ...]:
        return (*self._narrowed.problems, *self._narrowed.remarks) if self._narrowed else ()

    def refresh(self) -> bool:
        """Whether a new version was loaded. One must first look the same on two calls."""
        now = time.monotonic()
        before, self._seen = self._seen, signature_of(self.path)
        self.current = self._seen == self._loaded and bool(self._whole or self._failure)
        loaded = False
        if self._failure or not self.current:
            self._stale_since = self._stale_since or now
            newly_at_rest = before == self._seen and not self.current
            if newly_at_rest or now - self._stale_since >= PATIENCE_SECONDS:
                loaded = self._load(now)
        if self.current:
            self.checked_at = now
        return loaded

    def narrow(self, paths: Iterable[Path]) -> None:
        """Withhold the rows that fit several of these files."""
        self._narrowed = self._whole and self._whole.among(paths)

    def answer(self, path: Path, _seen_at: datetime) -> Answer:
        """That the last good version has no row says nothing of the present one."""
        answer = self._narrowed.answer(path) if self._narrowed else Answer(IdSource.TABLE)
        if self._failure and not (answer.rows and self._within_grace_period):
            return Answer(IdSource.TABLE, failure=self._failure[0])
        return answer

    @property
    def _within_grace_period(self) -> bool:
        if not (self._whole and self._failure):
            return False
        return time.monotonic() - self._failure[1] < BRIDGE_SECONDS

    def _load(self, now: float) -> bool:
        self._loaded, self._stale_since, self.current = self._seen, None, True
        try:
            self._whole = self._narrowed = read_expected(self.path, self._id_format)
        except ServiceError as error:
            self._failure = message_of(error), self._failure[1] if self._failure else now
            return False
        self._failure = None
        return True
