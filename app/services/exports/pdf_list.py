"""A list of pieces to print."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import islice
from typing import BinaryIO

from app.services.errors import ServiceError
from app.services.exports.rows import PieceRow
from app.services.pdf import Report
from app.services.phrases import spoken

# About 350 pages. A PDF is put together in memory, so it cannot hold a history of any length.
MOST_PIECES = 10_000

_COLUMNS = {
    "Seen": 94,
    "Profile": 46,
    "File": 156,
    "Expected": 66,
    "Read": 66,
    "Verdict": 56,
    "Reason": 122,
    "Decision": 152,
}


def write_pdf(
    file: BinaryIO, rows: Iterable[PieceRow], report: Report, on_page: Callable[[], None]
) -> None:
    lines = [_line(row) for row in islice(rows, MOST_PIECES + 1)]
    if len(lines) > MOST_PIECES:
        raise ServiceError(
            f"a PDF lists at most {MOST_PIECES:,} pieces; choose a shorter period, or CSV or XLSX"
        )
    report.text(f"Pieces: {len(lines):,}. Times are local.", muted=True)
    report.table(list(_COLUMNS), lines, widths=list(_COLUMNS.values()), ids=(3, 4))
    report.write(file, on_page)


def _line(row: PieceRow) -> list[str]:
    texts = row.seen_at, row.profile, row.file, row.expected, row.text, row.verdict, row.reason
    return [*(str(text or "") for text in texts), _decision(row)]


def _decision(row: PieceRow) -> str:
    if row.decision is None:
        return "waiting" if row.status == "waiting" else ""
    said = f"{spoken(row.decision)} ({spoken(row.decision_reason)}), by {row.decided_by}"
    return "; ".join(filter(None, (said, row.true_text and f"says {row.true_text}", row.note)))
