"""`millmark audit`: exporting and verifying the history. None of it changes the database."""

from __future__ import annotations

import sys
from datetime import datetime
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

from app.cli.console import UNUSABLE_INPUT, printable, progress_bar, reported_errors, say
from app.cli.options import Db

LARGEST_NUMBER = 2**63 - 1

Word = TypeVar("Word", bound=StrEnum)


def _text(name: str, metavar: str, advice: str) -> Any:
    return typer.Option(name, metavar=metavar, help=advice)


def _day(name: str, advice: str) -> Any:
    return typer.Option(name, metavar="YYYY-MM-DD", formats=["%Y-%m-%d"], help=advice)


def export(
    db: Db = None,
    form: Annotated[
        str | None, _text("--format", "csv|xlsx|pdf", "Default: as --out ends, or csv.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE",
            readable=False,
            help="Default: standard output for CSV, else a new pieces-DATE-TIME file here.",
        ),
    ] = None,
    text: Annotated[str, _text("--id", "TEXT", "Any part of an ID.")] = "",
    first: Annotated[datetime | None, _day("--from", "The first day, in local time.")] = None,
    last: Annotated[datetime | None, _day("--to", "The last day, which is included.")] = None,
    shift: Annotated[str | None, _text("--shift", "NAME", "Seen in this shift.")] = None,
    profile: Annotated[str | None, _text("--profile", "NAME", "Such as coil.")] = None,
    verdict: Annotated[str | None, _text("--verdict", "WORD", "Such as mismatch.")] = None,
    waiting: Annotated[bool, typer.Option("--waiting", help="Only undecided cases.")] = False,
    decision: Annotated[str | None, _text("--decision", "WORD", "Such as process_error.")] = None,
    reason: Annotated[str | None, _text("--reason", "WORD", "Such as wrong_id.")] = None,
    person: Annotated[str | None, _text("--person", "NAME", "Who decided.")] = None,
    model: Annotated[
        int | None, typer.Option(metavar="N", min=1, max=LARGEST_NUMBER, help="A model's number.")
    ] = None,
    against_reading: Annotated[
        bool, typer.Option("--against-reading", help="Only pieces released against a sure reading.")
    ] = False,
    disputed: Annotated[
        bool, typer.Option("--disputed", help="Only decisions that a sure reading contradicts.")
    ] = False,
    near: Annotated[bool, typer.Option("--near", help="--id may be one character off.")] = False,
    raw: Annotated[bool, typer.Option("--raw", help="CSV with exact values, for scripts.")] = False,
    semicolons: Annotated[
        bool, typer.Option("--semicolons", help="CSV for an Excel that writes decimal commas.")
    ] = False,
) -> None:
    """Write one row for each piece that fits the filters, oldest first."""
    from app.core.results import Verdict
    from app.services.audit.search import PieceFilter, whole_days
    from app.services.cases.decisions import DecisionKind, DecisionReason
    from app.services.reports import exports
    from app.services.station import Station

    chosen = _word(exports.ExportFormat, form, "--format") or exports.format_of(out)
    if out is None and chosen is not exports.ExportFormat.CSV:
        out = Path(exports.dated_name(chosen))
    if first and last and first > last:
        raise typer.BadParameter("it is before --from", param_hint="--to")
    start, end = whole_days(first and first.date(), last and last.date())
    wanted = PieceFilter(
        text=text,
        start=start,
        end=end,
        shift=shift,
        profile=profile,
        verdict=_word(Verdict, verdict, "--verdict"),
        model_id=model,
        waiting=waiting or None,
        decision=_word(DecisionKind, decision, "--decision"),
        reason=_word(DecisionReason, reason, "--reason"),
        person=person,
        against_reading=against_reading,
        disputed=disputed or None,
        near=near,
    )
    with (
        reported_errors(),
        Station.open(db, read_only=True) as station,
        progress_bar("Exporting") as task,
    ):
        target = out or sys.stdout.buffer
        done = exports.export(
            station, wanted, chosen, target, raw=raw, semicolons=semicolons, task=task
        )
        sys.stdout.flush()
    if out:
        say(f"written: {out}")
    say(f"pieces: {done.pieces}")
    say(f"chain head: {done.head}")


def evidence(
    piece: Annotated[
        int,
        typer.Argument(
            metavar="PIECE", min=1, max=LARGEST_NUMBER, help="Its number, as an export gives it."
        ),
    ],
    db: Db = None,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", readable=False, help="Default: piece-PIECE.pdf")
    ] = None,
) -> None:
    """Write a PDF of one piece: each pass, picture, decision and outcome."""
    from app.services.reports.exports.evidence_sheet import write_evidence
    from app.services.station import Station

    path = out or Path(f"piece-{piece}.pdf")
    with reported_errors(), Station.open(db, read_only=True) as station:
        head = write_evidence(station, piece, path)
    say(f"written: {path}")
    say(f"chain head: {head}")


def report(
    first: Annotated[datetime, _day("--from", "The first day, in local time.")],
    last: Annotated[datetime, _day("--to", "The last day, which is included.")],
    db: Db = None,
    profile: Annotated[str | None, _text("--profile", "NAME", "Default: all.")] = None,
    out: Annotated[Path, typer.Option(metavar="FILE", readable=False)] = Path("report.pdf"),
) -> None:
    """Write a short PDF of a period: read rate, mix-ups, time held and causes."""
    from app.services.audit.search import whole_days
    from app.services.monitoring.overview.periods import Period
    from app.services.reports.shift_report import write_report
    from app.services.station import Station

    start, end = whole_days(first.date(), last.date())
    if not (start and end and start < end):
        raise typer.BadParameter("it is before --from", param_hint="--to")
    period = Period(start, end)
    with reported_errors(), Station.open(db, read_only=True) as station:
        write_report(station, period, period.natural_grouping, profile, out)
    say(f"written: {out}")


def verify(
    db: Db = None,
    head: Annotated[
        str | None,
        _text("--head", "N:HASH", "From an earlier report. The history must still lead to it."),
    ] = None,
) -> None:
    """Exit 1, naming the first fault, if the stored history was altered."""
    from app.services.audit.verify import verify
    from app.services.station import Station
    from app.services.station.chain import Head
    from app.services.support.errors import ServiceError

    try:
        given = None if head is None else Head.parse(head)
    except ServiceError as error:
        raise typer.BadParameter(str(error), param_hint="--head") from None
    with (
        reported_errors(),
        Station.open(db, read_only=True) as station,
        progress_bar("Verifying") as task,
    ):
        found = verify(station, given, task=task)
    if found.fault:
        print(printable(f"altered: {found.fault.text}"))
        raise typer.Exit(UNUSABLE_INPUT)
    print(f"intact\nchain head: {found.head}")


def _word(kind: type[Word], given: str | None, option: str) -> Word | None:
    if given is None:
        return None
    try:
        return kind("_".join(given.lower().replace("-", " ").split()))
    except ValueError:
        raise typer.BadParameter(f"choose from {', '.join(kind)}", param_hint=option) from None
