"""A table of expected IDs that another program keeps rewriting."""

from __future__ import annotations

import time
from collections.abc import Iterable
from datetime import datetime
from pathlib import Path

from app.core.id_format import IdFormat
from app.services.errors import ServiceError
from app.services.expected import ExpectedTable, read_expected
from app.services.folder import Signature, signature_of

# A table that never rests is read anyway after this long. A locked one is tried this often.
PATIENCE_SECONDS = 3.0


class LiveTable:
    """Holds the last version that could be read."""

    def __init__(self, path: Path, id_format: IdFormat) -> None:
        self.path = path
        self.problem: str | None = None  # why the present version cannot be used
        self._id_format = id_format
        self._whole: ExpectedTable | None = None
        self._narrowed: ExpectedTable | None = None
        self._loaded: Signature | None = None
        self._seen = signature_of(path)
        self._stale_since: float | None = None

    @property
    def row_problems(self) -> tuple[str, ...]:
        return self._narrowed.problems if self._narrowed else ()

    def refresh(self) -> bool:
        """Whether a new version was loaded. One must first look the same on two calls."""
        before, self._seen = self._seen, signature_of(self.path)
        if self._seen is not None and self._seen == self._loaded and not self.problem:
            return False
        now = time.monotonic()
        self._stale_since = self._stale_since or now
        newly_at_rest = before == self._seen and (self._seen != self._loaded or not self.problem)
        if not newly_at_rest and now - self._stale_since < PATIENCE_SECONDS:
            return False
        self._loaded, self._stale_since = self._seen, None
        try:
            self._whole = self._narrowed = read_expected(self.path, self._id_format)
        except ServiceError as error:
            self.problem = (
                f"{error}; the last good version is in use" if self._whole else str(error)
            )
            return False
        self.problem = None
        return True

    def narrow(self, paths: Iterable[Path]) -> None:
        """Withhold the rows that fit several of these files."""
        self._narrowed = self._whole and self._whole.among(paths)

    def ids_for(self, path: Path, _seen_at: datetime) -> tuple[str, ...]:
        return self._narrowed.ids_for(path) if self._narrowed else ()
