"""What an export holds: one row for each piece, oldest first."""

from __future__ import annotations

import json
from collections.abc import Generator
from datetime import UTC, datetime
from typing import NamedTuple

from sqlalchemy import Connection, select

from app.core import id_source
from app.core.reasons import Cause, Reason
from app.services.station.shifts import load_rota
from app.storage.history import search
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


_TWIN = files.alias("twin")
_ROWS = select(
    *pieces.c["id", "seen_at", "profile", "expected", "text", "verdict", "cause", "attempt"],
    *pieces.c["model_id", "waiting", "decision_kind", "decision_reason"],
    *pieces.c["decided_by", "decided_at"],
    *files.c["name", "source", "image_hash"],
    *verdicts.c["details", "confidence", "expected_from"],
    *decisions.c["true_text", "note"],
    _TWIN.c.name.label("twin"),
).select_from(
    # Outer joins, so that damage elsewhere cannot make a piece drop out unnoticed.
    pieces.outerjoin(files, files.c.id == pieces.c.file_id)
    .outerjoin(_TWIN, _TWIN.c.id == files.c.same_image_as)
    .outerjoin(verdicts, verdicts.c.id == pieces.c.verdict_id)
    .outerjoin(decisions, decisions.c.id == pieces.c.decision_id)
)


def piece_rows(
    connection: Connection, criteria: search.Criteria
) -> Generator[PieceRow, None, None]:
    rota = load_rota(connection)
    query = _ROWS.where(*search.conditions(criteria))
    query = query.order_by(pieces.c.seen_at, pieces.c.id).execution_options(yield_per=_STREAMED)
    with connection.execute(query) as found:
        for row in found:
            reason = row.cause and row.details and Reason(Cause(row.cause), json.loads(row.details))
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
            )


def _local(moment: datetime) -> datetime:
    return moment.astimezone().replace(tzinfo=None, microsecond=0)
