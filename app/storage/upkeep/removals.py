"""Finds and removes the pictures that only old, matched pieces use. Thumbnails stay."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from sqlalchemy import Column, ColumnElement, Connection, exists, func, or_, select, tuple_

from app.storage import events
from app.storage.database import Record, all_rows
from app.storage.schema import whole_schema
from app.storage.schema.blobs import blobs
from app.storage.schema.pieces import files, pieces, verdicts
from app.storage.schema.retention import removals

# These name every piece, at once or in turn. A row in any other table, such as a decision or a
# crop, keeps the pictures of the piece that it names, so a new table is safe unless listed here.
_ABOUT_EVERY_PIECE = (
    "files",
    "verdicts",
    "pieces",
    "events",
    "id_suffixes",
    "used_rows",
    "plc_answers",
    "alert_progress",
)

_MATCHED = pieces.c.verdict == "match"
_ORDER = pieces.c.seen_at, pieces.c.id


@dataclass(frozen=True)
class Cutoff:
    moment: datetime
    first_young_verdict: int | None = None  # from which on none is old, whatever its date


def old_matches(
    connection: Connection, cutoff: Cutoff, after: Record | None, limit: int
) -> list[Record]:
    """A page of matched pieces from before `cutoff` that still have a picture."""
    hashes = files.c.image_hash, verdicts.c.pictures_hash
    query = (
        select(*_ORDER, *hashes)
        .join_from(pieces, files, files.c.id == pieces.c.file_id)
        .join(verdicts, verdicts.c.id == pieces.c.verdict_id)
        .where(_MATCHED, pieces.c.seen_at < cutoff.moment, exists().where(blobs.c.hash.in_(hashes)))
    )
    if cutoff.first_young_verdict:
        query = query.where(verdicts.c.id < cutoff.first_young_verdict)
    if after:
        query = query.where(tuple_(*_ORDER) > (after["seen_at"], after["id"]))
    return all_rows(connection, query.order_by(*_ORDER).limit(limit))


def old_only_by_date(connection: Connection, cutoff: Cutoff) -> bool:
    """Whether a matched piece is from before the cutoff's moment, and yet among the young."""
    if cutoff.first_young_verdict is None:
        return False
    query = exists().where(
        _MATCHED,
        pieces.c.seen_at < cutoff.moment,
        verdicts.c.id == pieces.c.verdict_id,
        verdicts.c.at < cutoff.moment,
        verdicts.c.id >= cutoff.first_young_verdict,
    )
    return bool(connection.scalar(select(query)))


def unneeded(connection: Connection, hashes: Collection[str], cutoff: Cutoff) -> dict[str, int]:
    """The sizes of those of these blobs that are stored, and that nothing needs."""
    kept = or_(*_reasons_to_keep(cutoff))
    uses = [
        select(files.c.image_hash).where(files.c.id == pieces.c.file_id, kept),
        select(verdicts.c.pictures_hash).where(verdicts.c.piece_id == pieces.c.id, kept),
        *(select(column) for column in _other_columns() if column.info.get("blob")),
    ]
    spare = set(hashes)
    for use in uses:
        spare -= set(connection.scalars(use.where(use.selected_columns[0].in_(hashes))))
    sizes = select(blobs.c.hash, func.length(blobs.c.content)).where(blobs.c.hash.in_(spare))
    return {row[0]: row[1] for row in connection.execute(sizes)}


def remove(connection: Connection, actor: str, sizes: Mapping[str, int]) -> None:
    for key, size in sizes.items():
        events.record(connection, actor, removals, {"hash": key, "size": size})
    connection.execute(blobs.delete().where(blobs.c.hash.in_(sizes)))


def removed_at(connection: Connection, key: str | None) -> datetime | None:
    query = select(func.max(removals.c.at)).where(removals.c.hash == key)
    moment: datetime | None = connection.scalar(query)
    return moment


def _reasons_to_keep(cutoff: Cutoff) -> Iterator[ColumnElement[bool]]:
    reading = verdicts.alias()
    yield ~_MATCHED
    yield pieces.c.seen_at >= cutoff.moment
    lately = reading.c.at >= cutoff.moment
    if cutoff.first_young_verdict:
        lately |= reading.c.id >= cutoff.first_young_verdict
    # It once was a case, or was stored lately: the camera's clock may be wrong.
    yield exists().where(reading.c.piece_id == pieces.c.id, reading.c.cause.is_not(None) | lately)
    for column in _other_columns():
        if column.name == "piece_id":
            yield pieces.c.id.in_(select(column))
        elif column.name == "file_id":
            yield pieces.c.file_id.in_(select(column))
        elif column.name == "verdict_id":
            yield pieces.c.id.in_(select(reading.c.piece_id).where(reading.c.id == column))


def _other_columns() -> Iterator[Column[Any]]:
    for table in whole_schema().tables.values():
        if table.name not in _ABOUT_EVERY_PIECE:
            yield from table.columns
