"""A list of pieces to print."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import BinaryIO

from app.common.messages import spoken
from app.services.reports.exports.rows import PieceRow
from app.services.reports.pdf import Report

_COLUMNS = {
    "Seen": 94,
    "Profile": 46,
    "File": 140,
    "Expected": 66,
    "Read": 66,
    "Verdict": 56,
    "Reason": 108,
    "Decision": 120,
    "ID from": 62,
}


def write_pdf(
    file: BinaryIO, rows: Iterable[PieceRow], report: Report, on_page: Callable[[], None]
) -> None:
    lines = list(map(_line, rows))
    report.text(f"Pieces: {len(lines):,}. Times are local.", muted=True)
    report.table(list(_COLUMNS), lines, widths=list(_COLUMNS.values()), ids=(3, 4))
    report.write(file, on_page)


def _line(row: PieceRow) -> list[str]:
    texts = row.seen_at, row.profile, row.file, row.expected, row.text, row.verdict, row.reason
    return [*(str(text or "") for text in texts), _decision(row), spoken(row.expected_from) or ""]


def _decision(row: PieceRow) -> str:
    if row.decision is None:
        return "waiting" if row.status == "waiting" else ""
    said = f"{spoken(row.decision)} ({spoken(row.decision_reason)}), by {row.decided_by}"
    return "; ".join(filter(None, (said, row.true_text and f"says {row.true_text}", row.note)))
