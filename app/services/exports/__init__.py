"""Lists of pieces as files. Each is of one moment of the history, whose head it gives."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, nullcontext
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import BinaryIO, Literal

from app.services.chain import Head
from app.services.exports.csv_file import write_csv
from app.services.exports.rows import PieceRow, most_rows, piece_rows
from app.services.output import whole_file
from app.services.phrases import local_time, spoken
from app.services.roles import Permission
from app.services.search import PieceFilter, check_shift
from app.services.station import Station

Format = Literal["csv", "xlsx", "pdf"]

_ROWS_PER_REPORT = 500


@dataclass(frozen=True)
class Exported:
    pieces: int
    head: Head


class _Cancelled(Exception):
    pass


def export(
    station: Station,
    wanted: PieceFilter,
    form: Format,
    out: Path | BinaryIO,
    *,
    raw: bool = False,
    semicolons: bool = False,
    on_progress: Callable[[int, int], None] = lambda _done, _total: None,
    cancelled: Callable[[], bool] = lambda: False,
) -> Exported | None:
    """None if cancelled. A path gets the whole export or stays as it was.

    `raw` and `semicolons` are for CSV: see `write_csv`.
    """
    station.require(Permission.AUDIT)
    done = 0

    def report() -> None:
        if cancelled():
            raise _Cancelled
        on_progress(done, total)

    def counted(rows: Iterable[PieceRow]) -> Iterator[PieceRow]:
        nonlocal done
        for row in rows:
            if done % _ROWS_PER_REPORT == 0:
                report()
            done += 1
            yield row

    try:
        with (
            whole_file(out) if isinstance(out, Path) else nullcontext(out) as file,
            station.database.read() as connection,
            closing(piece_rows(connection, wanted)) as rows,
        ):
            check_shift(connection, wanted)
            head, total = Head.of(connection), most_rows(connection, wanted)
            if form == "csv":
                write_csv(file, counted(rows), raw=raw, semicolons=semicolons)
            elif form == "xlsx":
                from app.services.exports.xlsx_file import write_xlsx

                write_xlsx(file, counted(rows), _about(station, wanted, head))
            else:
                from app.services.exports.pdf_list import write_pdf
                from app.services.pdf import Report

                listing = Report(station, "Pieces", _selection(wanted), head, landscape=True)
                write_pdf(file, counted(rows), listing, report)
    except _Cancelled:
        return None
    return Exported(done, head)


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
        "only": wanted.piece_ids is not None and (wanted.title or "chosen pieces"),
    }
    return "; ".join(f"{name}: {value}" for name, value in given.items() if value) or "All pieces"
