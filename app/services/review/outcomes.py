"""Follows held pieces to their end. An outcome is a record: it never moves a PLC."""

from __future__ import annotations

from dataclasses import dataclass

from sqlalchemy import Connection

from app.core.id_format import plain
from app.services.cases import PieceSummary
from app.services.cases.decisions import DecisionKind, DecisionReason, Outcome, OutcomeKind
from app.services.plant import outbox
from app.services.review.deciding import ConflictError, checked_note, checked_text
from app.services.review.records import file_name_of, outcome_of, require_piece, summary_of
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage import events
from app.storage.database import Record
from app.storage.history import outcomes as stored
from app.storage.schema.holds import outcomes


@dataclass(frozen=True)
class HeldPiece:
    piece: PieceSummary
    decision_id: int
    reason: DecisionReason
    user: str
    note: str
    said: str | None


def held_pieces(
    station: Station, *, earlier: bool = False, after: HeldPiece | None = None, limit: int = 100
) -> list[HeldPiece]:
    """A page, oldest first. The `earlier` ones were held before outcomes were kept."""
    start = (after.piece.seen_at, after.piece.piece_id) if after else None
    with station.database.read() as connection:
        rows = stored.held(connection, start, limit, earlier=earlier)
    return [
        HeldPiece(
            summary_of(row),
            row["decision_id"],
            DecisionReason(row["decision_reason"]),
            row["decided_by"],
            row["note"],
            row["true_text"],
        )
        for row in rows
    ]


def held_counts(station: Station) -> tuple[int, int]:
    """Those that are held now, and the earlier ones that were never closed."""
    with station.database.read() as connection:
        return stored.held_counts(connection)


def close(
    station: Station, piece_id: int, kind: OutcomeKind, note: str, marked_as: str = ""
) -> Outcome:
    """A re-marked piece carries `marked_as`, or else its expected ID."""
    station.require(Permission.FOLLOW_UP)
    note, marked_as = checked_note(note), checked_text(marked_as) or ""
    if not note:
        raise ServiceError("say in the note what was done, or what was found")
    with station.database.write() as connection:
        piece = require_piece(connection, piece_id)
        name = file_name_of(connection, piece)
        if piece["decision_kind"] != DecisionKind.PROCESS_ERROR:
            raise ConflictError("{name} is no longer held", name=name)
        if earlier := stored.standing(connection, piece_id):
            raise ConflictError(
                "{name} was already closed by {user}", name=name, user=earlier["actor"]
            )
        code = None
        if kind is OutcomeKind.RE_MARKED and not (
            code := plain(marked_as or piece["expected"] or "")
        ):
            raise ServiceError("type the ID that the piece carries now")
        values = {"kind": kind.value, "note": note, "marked_as": code}
        return outcome_of(_record(connection, station, piece, values))


def reopen(station: Station, outcome: Outcome) -> None:
    """The piece is held again. The outcome stays in the history."""
    station.require(Permission.FOLLOW_UP)
    with station.database.write() as connection:
        if (stored.standing(connection, outcome.piece_id) or {}).get("id") != outcome.id:
            raise ConflictError("that outcome no longer stands")
        _record(connection, station, require_piece(connection, outcome.piece_id), {"note": ""})


def _record(connection: Connection, station: Station, piece: Record, values: Record) -> Record:
    own = {"piece_id": piece["id"], "verdict_id": piece["verdict_id"]}
    row = events.record(connection, station.user, outcomes, {**own, **values})
    outbox.after_outcome(connection, station, piece, row)
    return row
