"""What the frames before and after a piece tell about it."""

from __future__ import annotations

from itertools import groupby
from operator import itemgetter

from app.core.id_format import plain
from app.services.cases import PieceSummary
from app.services.review.records import summary_of
from app.storage.database import Record

NEIGHBOURS = 2  # frames


def one_of_each_frame(rows: list[Record], own: Record, place: int) -> tuple[PieceSummary, ...]:
    """A piece that expects what `own` says, or says what it expects; else the one in its place."""

    def has_slipped(row: Record) -> bool:
        pairs = (row["expected"], own["text"]), (row["text"], own["expected"])
        return any(first and other and plain(first) == plain(other) for first, other in pairs)

    frames = ([*frame] for _, frame in groupby(rows, itemgetter("file_id")))
    return tuple(
        summary_of(next(filter(has_slipped, frame), frame[min(place, len(frame) - 1)]))
        for frame in frames
    )


def is_tracked(*frames: list[Record]) -> bool:
    return any(row["expected"] for rows in frames for row in rows)
