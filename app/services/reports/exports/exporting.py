"""Writes the pieces that a filter finds, in the format that is asked for."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import closing, nullcontext
from dataclasses import dataclass
from datetime import UTC, datetime
from enum import StrEnum
from pathlib import Path
from typing import BinaryIO

from app.common.files import whole_file
from app.common.messages import spoken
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
) -> Exported:
    """A path gets the whole export or stays as it was.

    `raw` and `semicolons` are for CSV: see `write_csv`.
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
                from app.services.reports.pdf import Report

                listing = Report(station, "Pieces", _selection(wanted), head, landscape=True)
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
        "ID contains": wanted.text.strip(),
        "from": wanted.start and local_time(wanted.start),
        "before": wanted.end and local_time(wanted.end),
        "shift": wanted.shift,
        "profile": wanted.profile,
        "verdict": wanted.verdict,
        "rejected for": spoken(wanted.cause),
        "attempt": wanted.attempt,
        "model": wanted.model_id,
        "waiting": {True: "yes", False: "no", None: None}[wanted.waiting],
        "decision": spoken(wanted.decision),
        "reason": spoken(wanted.reason),
        "decided by": wanted.person,
        "released": wanted.against_reading and "against a sure reading",
        "only": wanted.piece_ids is not None and (wanted.title or "chosen pieces"),
    }
    return "; ".join(f"{name}: {value}" for name, value in given.items() if value) or "All pieces"
