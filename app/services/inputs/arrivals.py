"""Image files on their way in: finding them, and what is known of each before it is read."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import Any

from app.common.messages import message_of
from app.core.id_source import IdSource
from app.core.prepare.images import ImageError, read_file
from app.core.profile import Profile
from app.services.inputs.answers import Answer
from app.services.inputs.expected import ExpectedTable


@dataclass(frozen=True, eq=False)
class Arrival:
    source: str  # the file's full path
    name: str
    seen_at: datetime  # when the camera took it
    expected: tuple[str, ...]
    content: bytes | None  # None if it could not be had; `problem` says why
    problem: str | None = None
    size: int | None = None
    modified_at: datetime | None = None
    id_source: IdSource | None = None  # of `expected`
    answer: Answer | None = None  # tracking's, from which intake works out `expected`
    seen_written: bool = False  # a feed saw the file appear or change
    frames: tuple[bytes, ...] = ()  # of a camera that took several; `content` is the first
    live: bool = False  # they are a burst

    @classmethod
    def of_file(cls, path: Path, profile: Profile, table: ExpectedTable | None = None) -> Arrival:
        content = problem = size = modified_at = None
        with suppress(OSError, OverflowError, ValueError):  # reading it says what is wrong
            status = path.stat()
            size, modified_at = status.st_size, datetime.fromtimestamp(status.st_mtime, UTC)
        try:
            content = read_file(path)
        except ImageError as error:
            problem = message_of(error)
        arrival = cls(
            source=source_of(path),
            name=path.name,
            seen_at=_time_in_name(path, profile, modified_at) or modified_at or datetime.now(UTC),
            expected=(),
            content=content,
            problem=problem,
            size=size,
            modified_at=modified_at,
        )
        answer = table.answer(path) if table else None
        if answer and answer.ids:
            return replace(arrival, expected=answer.ids, id_source=IdSource.TABLE)
        return arrival if answer and answer.failure else arrival.named(profile)

    @classmethod
    def of_record(cls, file: Mapping[str, Any], answer: Answer | None) -> Arrival:
        """A stored file, without its content."""
        known = {name: file[name] for name in ("source", "name", "seen_at", "size", "modified_at")}
        return cls(**known, expected=(), content=None, answer=answer)

    def named(self, profile: Profile) -> Arrival:
        """Expecting the ID in the file's name, if there is one."""
        in_name = profile.id_in_file_name(self.name)
        return replace(self, expected=(in_name,), id_source=IdSource.FILE_NAME) if in_name else self

    @cached_property
    def digest(self) -> str:
        """Differs once the file has changed, or has become readable."""
        return hashlib.sha256(self.content or f"{self.size} bytes".encode()).hexdigest()


def source_of(path: Path) -> str:
    """The same however the folder was reached. A link to a file keeps its own name."""
    return str(Path(os.path.realpath(path.parent), path.name))


def _time_in_name(path: Path, profile: Profile, modified_at: datetime | None) -> datetime | None:
    """When clocks go back an hour passes twice, and the file's own time tells which is meant."""
    written = profile.time_in_file_name(path.name)
    if written is None:
        return None
    try:
        first, second = (written.replace(fold=fold).astimezone(UTC) for fold in (0, 1))
    except (OSError, OverflowError, ValueError):  # before 1970, on Windows
        return None
    return second if modified_at and abs(modified_at - second) < (second - first) / 2 else first
