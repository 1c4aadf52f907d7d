"""Millmark's public Python interface. Every other module may change between releases."""

from __future__ import annotations

import os
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from app.common.messages import UserError
from app.core.id_source import IdSource
from app.services.inputs.arrivals import Arrival
from app.services.reading import Result, inspect, open_reader

__all__ = ["MillmarkError", "Reader", "Result"]


class MillmarkError(Exception):
    """The profile, the ID format or the database cannot be used. The message says why."""


class Reader:
    """Reads images as `millmark read` does, and stores nothing. Safe to share between threads."""

    def __init__(
        self,
        profile: str | os.PathLike[str],
        *,
        db: str | os.PathLike[str] | None = None,
        id_format: str | None = None,
    ) -> None:
        location = None if db is None else os.fspath(db)
        try:
            self._reader = open_reader(os.fspath(profile), location, id_format)
        except UserError as error:
            raise MillmarkError(str(error)) from error

    def read(
        self, image: str | os.PathLike[str] | bytes, expected: str | Sequence[str] | None = None
    ) -> list[Result]:
        """One result for each expected ID, one for each further marking, and at least one.

        `image` is a file's path or its content. Without `expected`, a file's name may give the ID.
        """
        if isinstance(image, bytes):
            arrival = Arrival("bytes", "", datetime.now(UTC), (), image)
        else:
            arrival = Arrival.of_file(Path(image), self._reader.profile)
        if expected is not None:
            ids = (expected,) if isinstance(expected, str) else tuple(expected)
            arrival = replace(arrival, expected=ids, id_source=IdSource.CALLER)
        return inspect(self._reader, arrival).results
