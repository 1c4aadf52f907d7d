"""What an export holds: one row for each piece, oldest first."""

from __future__ import annotations

import json
from collections.abc import Generator
from datetime import UTC, datetime
from typing import NamedTuple

from sqlalchemy import Connection, select

from app.core import id_source
from app.services.cases.evidence import reason_of
from app.services.station.shifts import load_rota
from app.storage.history import search
from app.storage.history.outcomes import STANDS, next_reading
from app.storage.history.pieces import contradicts
from app.storage.schema.holds import outcomes
from app.storage.schema.pieces import decisions, files, pieces, verdicts

_STREAMED = 1000


class PieceRow(NamedTuple):
    """The names are the columns' titles, which scripts rely on. Times are local, unless UTC."""

    piece: int  # first, so that the CSV's byte-order mark spoils no title that a script needs
    seen_at: datetime
    shift: str
    profile: str
    file: str
    expected: str | None
    text: str | None
    verdict: str
    reason: str | None
    confidence: float | None
    attempt: str | None
    model: int
    status: str
    decision: str | None
    decision_reason: str | None
    true_text: str | None
    note: str | None
    decided_by: str | None
    decided_at: datetime | None
    seen_at_utc: str
    source: str
    image_sha256: str | None
    same_image_as: str | None  # an earlier file with the very same bytes: a frozen camera?
    expected_from: str | None
    disputed: str | None  # "yes" if `true_text` contradicts a sure reading
    corrected: str | None  # "yes" if the decision takes another's place
    outcome: str | None
    outcome_note: str | None
    outcome_by: str | None
    outcome_at: datetime | None
    marked_as: str | None
    next_piece: int | None  # the next reading of a re-marked piece


_TWIN = files.alias("twin")
_ROWS = select(
    *pieces.c["id", "seen_at", "profile", "expected", "text", "verdict", "cause", "attempt"],
    *pieces.c["model_id", "waiting", "decision_kind", "decision_reason"],
    *pieces.c["decided_by", "decided_at"],
    *files.c["name", "source", "image_hash"],
    *verdicts.c["details", "confidence", "expected_from"],
    *decisions.c["true_text", "note", "corrects"],
    *(
        column.label(f"outcome_{column.name}")
        for column in outcomes.c["kind", "note", "actor", "at"]
    ),
    outcomes.c.marked_as,
    _TWIN.c.name.label("twin"),
).select_from(
    # Outer joins, so that damage elsewhere cannot make a piece drop out unnoticed.
    pieces.outerjoin(files, files.c.id == pieces.c.file_id)
    .outerjoin(_TWIN, _TWIN.c.id == files.c.same_image_as)
    .outerjoin(verdicts, verdicts.c.id == pieces.c.verdict_id)
    .outerjoin(decisions, decisions.c.id == pieces.c.decision_id)
    .outerjoin(outcomes, STANDS)
)


def piece_rows(
    connection: Connection, criteria: search.Criteria
) -> Generator[PieceRow, None, None]:
    rota = load_rota(connection)
    query = _ROWS.where(*search.conditions(criteria))
    query = query.order_by(pieces.c.seen_at, pieces.c.id).execution_options(yield_per=_STREAMED)
    with connection.execute(query) as found:
        for row in found:
            reason = row.cause and row.details and reason_of(row.cause, json.loads(row.details))
            # Not the piece's own column, which an older database lacks.
            disputed = row.true_text and contradicts(
                row.true_text, row.verdict, row.cause, row.text
            )
            yield PieceRow(
                piece=row.id,
                seen_at=_local(row.seen_at),
                shift=rota.name_at(row.seen_at),
                profile=row.profile,
                file=row.name,
                expected=row.expected,
                text=row.text,
                verdict=row.verdict,
                reason=reason.text if reason else None,
                confidence=row.confidence and round(row.confidence, 4),
                attempt=row.attempt,
                model=row.model_id,
                status="waiting" if row.waiting else "decided" if row.decided_at else "passed",
                decision=row.decision_kind,
                decision_reason=row.decision_reason,
                true_text=row.true_text,
                note=row.note or None,
                decided_by=row.decided_by,
                decided_at=row.decided_at and _local(row.decided_at),
                seen_at_utc=f"{row.seen_at.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}",
                source=row.source,
                image_sha256=row.image_hash,
                same_image_as=row.twin,
                expected_from=id_source.exported(row.expected, row.expected_from),
                disputed="yes" if disputed else None,
                corrected="yes" if row.corrects else None,
                outcome=row.outcome_kind,
                outcome_note=row.outcome_note,
                outcome_by=row.outcome_actor,
                outcome_at=row.outcome_at and _local(row.outcome_at),
                marked_as=row.marked_as,
                next_piece=row.marked_as and next_reading(connection, row.id, row.marked_as),
            )


def _local(moment: datetime) -> datetime:
    return moment.astimezone().replace(tzinfo=None, microsecond=0)
