"""The pieces whose IDs have a character that the model lacks."""

from __future__ import annotations

from collections.abc import Collection

from sqlalchemy import Connection, exists, or_, select, true

from app.storage.database import Record, all_rows
from app.storage.schema.crops import sheets
from app.storage.schema.pieces import pieces

# The `source_key` of a sheet that was cut from a waiting case begins with this.
CASE_KEY = "case "


def recent_expected(connection: Connection, profile: str, count: int) -> list[str]:
    """The expected IDs among the profile's latest `count` pieces."""
    query = select(pieces.c.expected).where(pieces.c.profile == profile)
    latest = query.order_by(pieces.c.seen_at.desc(), pieces.c.id.desc()).limit(count)
    return [code for code in connection.scalars(latest) if code]


def uncut_cases(
    connection: Connection, profile: str, characters: Collection[str], count: int
) -> list[Record]:
    """The latest waiting cases that expect any of these, and have not been cut as cases yet.

    One that was surely read as something else is left out: its expected ID is not to be trusted.
    """
    cut = sheets.c.piece_id == pieces.c.id, sheets.c.source_key.startswith(CASE_KEY)
    query = (
        select(pieces)
        .where(pieces.c.waiting == true(), pieces.c.profile == profile, ~exists().where(*cut))
        .where(pieces.c.verdict != "mismatch")
        .where(or_(*(pieces.c.plain_expected.contains(character) for character in characters)))
        .order_by(pieces.c.seen_at.desc(), pieces.c.id.desc())
    )
    return all_rows(connection, query.limit(count))
