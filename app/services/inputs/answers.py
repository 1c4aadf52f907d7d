"""What tracking says about one image. "No row" and "failed" are different answers."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from app.core.id_source import IdSource

_LONGEST_MARK = 100

Marks = tuple[tuple[str, str], ...]  # column names and cells


@dataclass(frozen=True, slots=True)
class Listed:
    """One row of tracking."""

    id: str
    marks: Marks = ()  # what tells it from another row with the same ID


@dataclass(frozen=True)
class Answer:
    source: IdSource
    rows: tuple[Listed, ...] = ()
    address: str = ""  # what tracking calls the image; images in several folders may share it
    failure: str | None = None
    exclusive: bool = False  # the next image of the same name gets none of these rows

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(row.id for row in self.rows)


def marks_of(cells: Iterable[tuple[str, str]]) -> Marks:
    """Only times and numbers count. A status in words changes while its row stays the same."""
    return tuple(
        (name, text[:_LONGEST_MARK]) for name, text in cells if any(map(str.isdigit, text))
    )
