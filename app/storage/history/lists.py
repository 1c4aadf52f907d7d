"""Pages and counts of pieces. Each is answered from an index, however long the history."""

from __future__ import annotations

from datetime import datetime
from itertools import chain

from sqlalchemy import Connection, Select, func, select, true, tuple_

from app.storage.database import Record, all_rows
from app.storage.errors import StorageError
from app.storage.schema.blobs import blobs
from app.storage.schema.events import events
from app.storage.schema.pieces import files, pieces, verdicts

# A piece's state, and what else a row of a list shows.
SUMMARIES = select(
    pieces,
    files.c.name.label("file_name"),
    files.c.same_image_as,
    *verdicts.c["details", "expected_from"],
    blobs.c.content.label("thumbnail"),
).select_from(
    pieces.join(files, files.c.id == pieces.c.file_id)
    .join(verdicts, verdicts.c.id == pieces.c.verdict_id)
    .outerjoin(blobs, blobs.c.hash == verdicts.c.thumbnail_hash)
)

_LOOKED_THROUGH = 5000
_ORDER = pieces.c.seen_at, pieces.c.id
_PLACE = tuple_(*_ORDER)
_WAITING = pieces.c.waiting == true()


def piece_count(connection: Connection) -> int:
    # Pieces are numbered without gaps and never removed.
    return connection.scalar(select(func.max(pieces.c.id))) or 0


def event_count(connection: Connection) -> int:
    return connection.scalar(select(func.max(events.c.id))) or 0


def waiting_by_profile(connection: Connection) -> dict[str, int]:
    query = select(pieces.c.profile, func.count()).where(_WAITING).group_by(pieces.c.profile)
    return {row[0]: row[1] for row in connection.execute(query)}


def waiting(
    connection: Connection, profile: str | None, after: tuple[datetime, int] | None, limit: int
) -> list[Record]:
    query = SUMMARIES.where(_WAITING)
    if profile is not None:
        query = query.where(pieces.c.profile == profile)
    if after is not None:
        query = query.where(after < _PLACE)
    return all_rows(connection, query.order_by(*_ORDER).limit(limit))


def latest_from(connection: Connection, profile: str, place: str, limit: int) -> list[Record]:
    """Of a folder or a camera, newest first. Only the newest pieces of all are looked through."""
    newest = pieces.c.id > piece_count(connection) - _LOOKED_THROUGH
    # As a sum of strings, so that the engine keeps to the pieces' order.
    own = pieces.c.profile + "" == profile, files.c.source.startswith(place, autoescape=True)
    return all_rows(
        connection, SUMMARIES.where(newest, *own).order_by(pieces.c.id.desc()).limit(limit)
    )


def summary(connection: Connection, piece_id: int) -> Record:
    rows = all_rows(connection, SUMMARIES.where(pieces.c.id == piece_id))
    if not rows:
        raise StorageError(
            "the database is damaged: records of piece {piece} are missing", piece=piece_id
        )
    return rows[0]


def with_id(connection: Connection, code: str) -> list[int]:
    """The pieces that were expected with this ID, or surely read as it."""
    surely = pieces.c.verdict + "" != "unreadable"  # as a sum, to keep to the index on the ID
    own = (pieces.c.plain_expected == code) | ((pieces.c.plain_text == code) & surely)
    return list(connection.scalars(select(pieces.c.id).where(own)))


def in_frame(connection: Connection, file_id: int) -> list[Record]:
    return all_rows(connection, SUMMARIES.where(pieces.c.file_id == file_id).order_by(pieces.c.id))


def neighbours(
    connection: Connection, piece: Record, count: int
) -> tuple[list[Record], list[Record]]:
    """The pieces in the profile's `count` frames before its own, and after; each oldest first."""
    place, taken = (piece["seen_at"], piece["id"]), [piece["file_id"]]
    line = select(pieces.c.file_id).where(pieces.c.profile == piece["profile"]).limit(1)

    def frames(nearest_first: Select[int]) -> list[list[Record]]:
        found = []
        for _ in range(count):
            file_id = connection.scalar(nearest_first.where(pieces.c.file_id.not_in(taken)))
            if file_id is None:
                break
            taken.append(file_id)
            found.append(in_frame(connection, file_id))
        return found

    before = frames(line.where(place > _PLACE).order_by(*(column.desc() for column in _ORDER)))
    after = frames(line.where(place < _PLACE).order_by(*_ORDER))
    return [*chain(*reversed(before))], [*chain(*after)]
