"""Writes the pieces that a filter finds, in the format that is asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, nullcontext
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import BinaryIO

from app.common.files import whole_file
from app.common.messages import Message, Template, joined
from app.common.tasks import UNWATCHED, Task
from app.services.audit.search import PieceFilter, criteria_of
from app.services.reports.exports.csv_file import write_csv
from app.services.reports.exports.rows import PieceRow, piece_rows
from app.services.station import Station
from app.services.station.chain import Head
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.phrases import local_time
from app.storage.history import search

# About 350 pages. A PDF is put together in memory, so it cannot hold a history of any length.
MOST_IN_PDF = 10_000

_ROWS_PER_REPORT = 500


class ExportFormat(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"
    PDF = "pdf"


@dataclass(frozen=True)
class Exported:
    pieces: int
    head: Head


def export(
    station: Station,
    wanted: PieceFilter,
    form: ExportFormat,
    out: Path | BinaryIO,
    *,
    raw: bool = False,
    semicolons: bool = False,
    task: Task = UNWATCHED,
    say: Callable[[str], str] | None = None,
) -> Exported:
    """A path gets the whole export or stays as it was.

    `raw` and `semicolons` are for CSV: see `write_csv`. `say` gives a PDF its language.
    """
    station.require(Permission.AUDIT)
    done = 0

    def report() -> None:
        task.advance(done, total)

    def counted(rows: Iterable[PieceRow]) -> Iterator[PieceRow]:
        nonlocal done
        for row in rows:
            if done % _ROWS_PER_REPORT == 0:
                report()
            done += 1
            yield row

    with station.database.read() as connection:
        criteria = criteria_of(connection, wanted)
        head, total = Head.of(connection), search.count(connection, criteria)
        if form is ExportFormat.PDF and total > MOST_IN_PDF:
            raise ServiceError(
                "a PDF lists at most {most:,} pieces, and these are {total:,}; choose a shorter "
                "period, or CSV or XLSX",
                most=MOST_IN_PDF,
                total=total,
            )
        with (
            whole_file(out) if isinstance(out, Path) else nullcontext(out) as file,
            closing(piece_rows(connection, criteria)) as rows,
        ):
            if form is ExportFormat.CSV:
                write_csv(file, counted(rows), raw=raw, semicolons=semicolons)
            elif form is ExportFormat.XLSX:
                from app.services.reports.exports.xlsx_file import write_xlsx

                write_xlsx(file, counted(rows), _about(station, wanted, head))
            else:
                from app.services.reports.exports.pdf_list import write_pdf
                from app.services.reports.pdf import Report, in_english

                titles = Message("Pieces"), _selection(wanted)
                listing = Report(station, *titles, head, landscape=True, say=say or in_english)
                write_pdf(file, counted(rows), listing, report)
    return Exported(done, head)


def format_of(path: Path | None) -> ExportFormat:
    """CSV, unless the name ends as another format's does."""
    ending = path.suffix.lower() if path else ""
    return next((form for form in ExportFormat if ending == f".{form}"), ExportFormat.CSV)


def dated_name(form: ExportFormat) -> str:
    return f"pieces-{datetime.now():%Y%m%d-%H%M%S}.{form}"


def _about(station: Station, wanted: PieceFilter, head: Head) -> list[tuple[str, str]]:
    return [
        *[("Demo data", "These pieces are rendered, not real.")] * station.is_demo,
        ("Selection", _selection(wanted)),
        ("Made by", station.user),
        ("Made at", local_time(datetime.now(UTC))),
        ("Chain head", str(head)),
    ]


def _selection(wanted: PieceFilter) -> str:
    given = {
        Template("ID contains: {value}"): not wanted.near and wanted.text.strip(),
        Template("ID contains, but for one character: {value}"): wanted.near
        and wanted.text.strip(),
        Template("from: {value}"): wanted.start and local_time(wanted.start),
        Template("before: {value}"): wanted.end and local_time(wanted.end),
        Template("shift: {value}"): wanted.shift,
        Template("profile: {value}"): wanted.profile,
        Template("verdict: {value}"): wanted.verdict,
        Template("rejected for: {value}"): wanted.cause,
        Template("attempt: {value}"): wanted.attempt,
        Template("model: {value}"): wanted.model_id,
        Template("waiting: yes"): wanted.waiting,
        Template("waiting: no"): wanted.waiting is False,
        Template("decision: {value}"): wanted.decision,
        Template("reason: {value}"): wanted.reason,
        Template("decided by: {value}"): wanted.person,
        Template("released: against a sure reading"): wanted.against_reading,
        Template("disputed: yes"): wanted.disputed,
        Template("disputed: no"): wanted.disputed is False,
        Template("only: {value}"): wanted.piece_ids is not None
        and (wanted.title or Message("chosen pieces")),
    }
    return joined(said.of(value=value) for said, value in given.items() if value) or Message(
        "All pieces"
    )
