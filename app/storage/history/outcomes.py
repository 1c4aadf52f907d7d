"""The pieces that are held now, and the outcomes that close them."""

from __future__ import annotations

from datetime import datetime

from sqlalchemy import Connection, Select, exists, func, select, true, tuple_

from app.storage.database import Record, all_rows, first_row
from app.storage.history.lists import SUMMARIES
from app.storage.schema.events import events
from app.storage.schema.holds import outcomes, shift_notes
from app.storage.schema.pieces import decisions, files, pieces

_ALL = outcomes.alias("every_outcome")
_LATEST = select(func.max(_ALL.c.id)).where(_ALL.c.verdict_id == pieces.c.verdict_id)
# Joins a piece to the outcome that stands.
STANDS = (outcomes.c.id == _LATEST.correlate(pieces).scalar_subquery()) & outcomes.c.kind.is_not(
    None
)
_HELD = pieces.c.decision_kind == "process_error", ~exists().where(STANDS).correlate(pieces)
_FOLLOWED = exists().where(decisions.c.id == pieces.c.decision_id, decisions.c.followed == true())
_ORDER = pieces.c.seen_at, pieces.c.id


def standing(connection: Connection, piece_id: int) -> Record | None:
    query = select(outcomes).join_from(pieces, outcomes, STANDS).where(pieces.c.id == piece_id)
    return first_row(connection, query)


def held(
    connection: Connection, after: tuple[datetime, int] | None, limit: int, *, earlier: bool
) -> list[Record]:
    """Oldest first. The `earlier` ones were held before outcomes were kept."""
    ids = select(pieces.c.id).where(*_HELD, ~_FOLLOWED if earlier else _FOLLOWED)
    if after is not None:
        ids = ids.where(after < tuple_(*_ORDER))
    page = list(connection.scalars(ids.order_by(*_ORDER).limit(limit)))
    query = SUMMARIES.add_columns(*decisions.c["note", "true_text"])
    query = query.join(decisions, decisions.c.id == pieces.c.decision_id)
    return all_rows(connection, query.where(pieces.c.id.in_(page)).order_by(*_ORDER))


def held_counts(connection: Connection) -> tuple[int, int]:
    """Those that are followed, and the earlier ones."""
    query = select(func.count(decisions.c.followed), func.count()).where(*_HELD)
    query = query.join_from(pieces, decisions, decisions.c.id == pieces.c.decision_id)
    followed, total = connection.execute(query).one()
    return followed, total - followed


def next_reading(connection: Connection, piece_id: int, marked_as: str) -> int | None:
    """The first piece that came with this ID after the other was first decided."""
    decided = select(func.min(events.c.id)).where(
        events.c.piece_id == piece_id, events.c.subject == decisions.name
    )
    later = _with_id(marked_as).where(events.c.id > decided.correlate(None).scalar_subquery())
    return min(connection.scalars(later), default=None)


def re_marked_from(connection: Connection, piece: Record) -> list[int]:
    """The held pieces of which this one is the next reading."""
    code = piece["plain_expected"] or piece["plain_text"] or ""
    ever = connection.scalars(select(outcomes.c.piece_id).where(outcomes.c.marked_as == code))
    return [
        held
        for held in sorted(set(ever))
        if (standing(connection, held) or {}).get("marked_as") == code
        and next_reading(connection, held, code) == piece["id"]
    ]


def latest_notes(connection: Connection, count: int) -> list[Record]:
    return all_rows(connection, select(shift_notes).order_by(shift_notes.c.id.desc()).limit(count))


def _with_id(code: str) -> Select[int]:
    """By the expected ID where there is one, since a neighbour may carry another piece's."""
    unexpected = (pieces.c.plain_text == code) & (pieces.c.expected.is_(None))
    stored = (events.c.subject == files.name) & (events.c.row_id == pieces.c.file_id)
    query = select(pieces.c.id).join(events, stored)
    return query.where((pieces.c.plain_expected == code) | unexpected)
