"""The PDF report of a shift, or of any other period."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from reportlab import platypus
from reportlab.lib.colors import HexColor
from sqlalchemy import Row

from app.common.messages import spoken
from app.services.cases.decisions import DecisionKind
from app.services.monitoring.alerts import Alert
from app.services.monitoring.overview import Overview, complete, count_bars
from app.services.monitoring.overview.decided import Wait
from app.services.monitoring.overview.periods import Grouping, Length, Period
from app.services.monitoring.spot_checks import CONFIDENCE, Checks
from app.services.reports.pdf import ALARM, INK, MUTED, RULE, Report
from app.services.reports.shift_report_charts import ChartRank, Series, ranking, stacked
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.phrases import local_time
from app.storage.history import tallies

MOST_LISTED = 200

_AMBER, _GREY = HexColor("#e0a030"), HexColor("#98a1aa")
_AXIS = {Grouping.HOUR: "%H:%M", Grouping.SHIFT: "%m-%d %H:%M", Grouping.DAY: "%Y-%m-%d"}


def write_report(
    station: Station, period: Period, grouping: Grouping, profile: str | None, path: Path
) -> None:
    station.require(Permission.AUDIT)
    with station.database.read() as connection:
        bars = list(count_bars(connection, period, grouping, profile))
        seen = complete(connection, period, grouping, profile, bars)
        cases = tallies.cases(connection, period.start, period.end, profile, MOST_LISTED)
    title = "Period report"
    if period.length is Length.SHIFT:
        shift = seen.rota.shift_at(period.start)
        title = f"Shift report: {shift.shift}, {shift.day}"
    scope = "all profiles" if profile is None else f"profile {profile}"
    subtitle = f"{local_time(period.start)} to {local_time(period.end)}, {scope}"
    report = Report(station, title, subtitle, seen.head)
    if period.end > datetime.now(UTC):
        report.text("This period has not ended yet.", muted=True)
    if seen.total.pieces:
        _add_totals(report, seen)
        _add_charts(report, seen)
        _add_warnings(report, seen.alerts)
        _add_cases(report, cases, seen.total.rejected)
    else:
        report.text("No piece was seen in this period.")
    report.save(path)


def _add_totals(report: Report, seen: Overview) -> None:
    total, wait = seen.total, seen.decided.median_wait
    accuracy = "none yet"
    if total.accuracy is not None:
        accuracy = f"{total.accuracy:.2%} = matches / (pieces − process errors)"
    if total.undecided:
        accuracy += (
            f"\nThe undecided are left out. If all are OCR errors: {total.lowest_accuracy:.2%}"
        )
    counts = {
        "Matches": total.matches,
        "Process errors": total.process_errors,
        "OCR errors": total.ocr_errors,
        "Undecided": total.undecided,
        **({"No ID expected": total.unchecked} if total.unchecked else {}),
    }
    shares = [f"{count:,} ({count / total.pieces:.1%})" for count in counts.values()]
    report.table(["Pieces", *counts], [[f"{total.pieces:,}", *shares]])
    report.facts(
        [
            ("Accuracy", accuracy),
            ("Median time to decision", "no decisions" if wait is None else _duration(wait)),
            ("Spot checks", _checks(seen.checks)),
        ]
    )
    report.add(platypus.Spacer(0, 8))


def _checks(checks: Checks) -> str:
    rest = f"Illegible: {len(checks.illegible):,}. Not done yet: {len(checks.open):,}."
    if not checks.checked:
        return rest if checks.illegible or checks.open else "none"
    return (
        f"False matches: {len(checks.differed):,} of {checks.checked:,} ({checks.rate:.2%}); "
        f"at most {checks.bound:.2%} with {CONFIDENCE:.0%} confidence\n{rest}"
    )


def _add_charts(report: Report, seen: Overview) -> None:
    labels = [
        f"{shift_period.start.astimezone():{_AXIS[seen.grouping]}}" for shift_period, _ in seen.bars
    ]

    def series(name: str, colour: Any, figure: str) -> Series:
        return Series(name, colour, [getattr(tally, figure) for _, tally in seen.bars])

    pieces = [series("Matches", _GREY, "matches"), series("Rejected", INK, "rejected")]
    if seen.total.unchecked:
        pieces.append(series("No ID expected", RULE, "unchecked"))
    rejected = [
        series("Process errors", _AMBER, "process_errors"),
        series("OCR errors", ALARM, "ocr_errors"),
        series("Undecided", RULE, "undecided"),
    ]
    report.add(stacked(f"Pieces by {seen.grouping}", labels, pieces, report.width))
    report.add(stacked(f"Rejected pieces by {seen.grouping}", labels, rejected, report.width))
    half = report.width / 2
    first, second, third, fourth = (
        ranking(title, ranks, half) for title, ranks in _rankings(seen).items()
    )
    look = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    report.add(platypus.Table([[first, second], [third, fourth]], [half, half], style=look))


def _rankings(seen: Overview) -> dict[str, list[ChartRank]]:
    total, decided = seen.total, seen.decided
    kinds = {
        DecisionKind.PROCESS_ERROR: ("Process", _AMBER),
        DecisionKind.OCR_ERROR: ("OCR", ALARM),
    }
    return {
        "Errors by reason": [
            ChartRank(f"{name}: {spoken(reason)}", count, f"{count:,}", colour)
            for kind, (name, colour) in kinds.items()
            for reason, count in total.reasons.most_common()
            if reason.kind is kind
        ],
        "Matches by attempt": [
            ChartRank(attempt, count, f"{count:,} ({count / total.matches:.1%})", _GREY)
            for attempt, count in total.attempts.most_common(12)
        ],
        "Time to decision": [
            ChartRank(_band(wait), len(wait.piece_ids), f"{len(wait.piece_ids):,}", _GREY)
            for wait in decided.waits
            if decided.median_wait is not None
        ],
        "Most confused characters": [
            ChartRank(
                f"{confusion.true} taken for {confusion.taken_for}", count, f"{count:,}", MUTED
            )
            for confusion in decided.confusions
            if (count := len(confusion.piece_ids))
        ],
    }


def _add_warnings(report: Report, alerts: Sequence[Alert]) -> None:
    report.heading("Early warnings")
    if not alerts:
        report.text("None.", muted=True)
        return
    if len(alerts) > MOST_LISTED:
        report.text(f"The last {MOST_LISTED} of {len(alerts):,}.", muted=True)
    rows = [
        [_minute(alert.seen_at), alert.profile, alert.summary, _seen_by(alert)]
        for alert in reversed(alerts[:MOST_LISTED])
    ]
    report.table(["Time", "Profile", "Warning", "Acknowledged"], rows, widths=[16, 10, 42, 32])


def _seen_by(alert: Alert) -> str:
    if alert.acknowledged_at is None:
        return "not yet"
    return f"{alert.acknowledged_by}, {_minute(alert.acknowledged_at)}\n{alert.note}".strip()


def _add_cases(report: Report, cases: Sequence[Row[Any]], count: int) -> None:
    if not cases:
        return
    report.heading("Rejected pieces")
    if count > len(cases):
        report.text(f"The first {len(cases)} of {count:,}. Audit exports them all.", muted=True)
    rows = [
        [
            _minute(case.seen_at),
            case.expected or "",
            case.text or "",
            f"{spoken(case.decision_kind)}: {spoken(case.decision_reason)}"
            if case.decision_kind
            else "undecided",
            case.decided_by or "",
            case.note or "",
        ]
        for case in cases
    ]
    headers = ["Time", "Expected", "Read", "Decision", "By", "Note"]
    report.table(headers, rows, widths=[16, 14, 14, 25, 12, 19], ids=[1, 2])


def _minute(moment: datetime) -> str:
    return f"{moment.astimezone():%Y-%m-%d %H:%M}"


def _band(wait: Wait) -> str:
    least, under = (limit and _duration(limit) for limit in (wait.least, wait.under))
    if least and under:
        return f"{least} to {under}"
    return f"under {under}" if under else f"{least} or more"


def _duration(length: timedelta) -> str:
    seconds = length.total_seconds()
    size, unit = (1, "s") if seconds < 60 else (60, "min") if seconds < 3600 else (3600, "h")
    return f"{round(seconds / size, 1):g} {unit}"
