"""A list of pieces to print."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import BinaryIO

from app.common.messages import Message, Template, joined
from app.core.id_source import IdSource, source_from
from app.core.results import Verdict
from app.services.cases.decisions import DecisionReason, OutcomeKind
from app.services.reports.exports.rows import PieceRow
from app.services.reports.pdf import Report

_COLUMNS = {
    Message("Seen"): 94,
    Message("Profile"): 46,
    Message("File"): 130,
    Message("Expected"): 66,
    Message("Read"): 66,
    Message("Verdict"): 56,
    Message("Reason"): 108,
    Message("Decision and outcome"): 130,
    Message("ID from"): 62,
}


def write_pdf(
    file: BinaryIO, rows: Iterable[PieceRow], report: Report, on_page: Callable[[], None]
) -> None:
    lines = list(map(_line, rows))
    report.text(Message("Pieces: {count:,}. Times are local.", count=len(lines)), muted=True)
    report.table(list(_COLUMNS), lines, widths=list(_COLUMNS.values()), ids=(3, 4))
    report.write(file, on_page)


def _line(row: PieceRow) -> list[str]:
    texts = str(row.seen_at), row.profile, row.file, row.expected, row.text, Verdict(row.verdict)
    source = source_from(row.expected_from) if row.expected_from in tuple(IdSource) else None
    return [text or "" for text in (*texts, row.reason, joined(_decision(row)), source)]


def _decision(row: PieceRow) -> Iterator[str]:
    if row.status == "waiting":
        yield Message("Undecided")
    if row.decision_reason:
        what = DecisionReason(row.decision_reason).with_kind
        yield Message("{what}, by {user}", what=what, user=row.decided_by)
    if row.true_text:
        said = Template("{user} said {text}")
        if row.disputed:
            said = Template("Disputed: {user} said {text}")
        yield said.of(user=row.decided_by, text=row.true_text)
    if row.note:
        yield row.note
    if row.outcome:
        yield Message("{what}, by {user}", what=OutcomeKind(row.outcome), user=row.outcome_by)
