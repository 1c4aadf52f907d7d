"""The PDF report of a shift, or of any other period."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from reportlab import platypus
from reportlab.lib.colors import HexColor
from sqlalchemy import Row

from app.common.messages import Message, joined
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.monitoring.alerts import Alert
from app.services.monitoring.overview import Overview, complete, count_bars
from app.services.monitoring.overview.breakdown import Breakdown, Share, breakdown
from app.services.monitoring.overview.periods import Grouping, Length, Period
from app.services.monitoring.spot_checks import CONFIDENCE, Checks
from app.services.reports.charts import ChartRank, Series, ranking, stacked, trend
from app.services.reports.pdf import ALARM, INK, RULE, Report, Wording, in_english
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.station.shifts import shift_message
from app.services.support.phrases import duration, local_time, minute, share_of
from app.storage.history import tallies

MOST_LISTED = 200
LONGEST_LISTED = timedelta(hours=25)  # a longer period's report lists no pieces, and stays short
_MOST_RANKED, _MOST_WARNINGS = 8, 10

_AMBER, _GREY = HexColor("#e0a030"), HexColor("#98a1aa")
_AXIS = {Grouping.HOUR: "%H:%M", Grouping.SHIFT: "%m-%d %H:%M", Grouping.DAY: "%Y-%m-%d"}


def write_report(
    station: Station,
    period: Period,
    grouping: Grouping,
    profile: str | None,
    path: Path,
    say: Wording = in_english,
) -> None:
    station.require(Permission.AUDIT)
    with station.database.read() as connection:
        bars = list(count_bars(connection, period, grouping, profile))
        seen = complete(connection, period, grouping, profile, bars)
        parts = breakdown(connection, period, profile)
        cases = tallies.cases(connection, period.start, period.end, profile, MOST_LISTED)
    title = Message("Period report")
    if period.length is Length.SHIFT:
        shift = seen.rota.shift_at(period.start)
        name = shift_message(shift.shift or "")
        title = Message("Shift report: {shift}, {day}", shift=name, day=shift.day)
    scope = (
        Message("all lines")
        if profile is None
        else Message("the line “{profile}”", profile=profile)
    )
    span = Message("{start} to {end}", start=local_time(period.start), end=local_time(period.end))
    report = Report(station, title, joined([span, scope], ", "), seen.head, say=say)
    if period.end > datetime.now(UTC):
        report.text(Message("This period has not ended yet."), muted=True)
    if seen.total.pieces:
        _add_headline(report, parts.shares[None, None])
        _add_trends(report, seen)
        _add_breakdown(report, parts, seen.rota.names)
        _add_rankings(report, seen, parts)
        _add_totals(report, seen)
        _add_warnings(report, seen.alerts)
        if period.end - period.start <= LONGEST_LISTED:
            _add_cases(report, cases, seen.total.rejected + seen.total.other_text)
    else:
        report.text(Message("No piece was seen in this period."))
    report.save(path)


def _figures(share: Share) -> dict[str, str]:
    tally, held = share.tally, share.median_held
    rate = "–" if tally.read_rate is None else Message("{rate:.1%}", rate=tally.read_rate)
    return {
        Message("Pieces"): _count(tally.pieces),
        Message("Read rate"): rate,
        Message("Mix-ups caught"): _count(tally.mix_ups),
        Message("Median time held"): "–" if held is None else duration(held),
        Message("Still held"): _count(share.still_held),
    }


def _add_headline(report: Report, whole: Share) -> None:
    report.headline(_figures(whole))
    meanings = Message(
        "The read rate is the share of checked pieces that passed without a person. A mix-up is a "
        "piece that was held for carrying another ID. Time held runs from the camera to the "
        "release or the outcome."
    )
    report.text(meanings, muted=True)


def _add_trends(report: Report, seen: Overview) -> None:
    labels = [f"{span.start.astimezone():{_AXIS[seen.grouping]}}" for span, _ in seen.bars]

    def series(name: str, colour: Any, figure: str) -> Series:
        return Series(name, colour, [getattr(tally, figure) for _, tally in seen.bars])

    pieces = [
        series(Message("Matches"), _GREY, "matches"),
        series(Message("Rejected"), INK, "rejected"),
    ]
    if seen.total.unchecked:
        pieces.append(series(Message("No ID expected"), RULE, "unchecked"))
    rejected = [
        series(Message("Process errors"), _AMBER, "process_errors"),
        series(Message("OCR errors"), ALARM, "ocr_errors"),
        series(Message("Disputed"), INK, "disputed"),
        series(Message("Undecided"), RULE, "undecided"),
    ]
    by = {
        Grouping.HOUR: Message("Pieces by hour"),
        Grouping.SHIFT: Message("Pieces by shift"),
        Grouping.DAY: Message("Pieces by day"),
    }
    report.add(stacked(report, by[seen.grouping], labels, pieces))
    report.add(trend(report, Message("Read rate"), labels, [bar.read_rate for _, bar in seen.bars]))
    report.add(stacked(report, Message("Rejected pieces"), labels, rejected))


def _add_breakdown(report: Report, parts: Breakdown, shifts: Sequence[str]) -> None:
    lines = sorted({line for line, _ in parts.shares if line})
    rows = [
        [
            line or Message("All lines"),
            shift_message(shift) if shift else Message("All shifts"),
            *_figures(parts.shares[line, shift]).values(),
        ]
        for line in [*lines, *[None] * (len(lines) > 1)]
        for shift in (None, *shifts)
        if (line, shift) in parts.shares
    ]
    report.heading(Message("By line and shift"), room=110)
    headers = Message("Line"), Message("Shift"), *_figures(Share())
    report.table(headers, rows, widths=(17, 15, 11, 13, 15, 17, 12), numbers=range(2, 7))


def _add_rankings(report: Report, seen: Overview, parts: Breakdown) -> None:
    def ranks(counts: Sequence[tuple[str, int]], colour: Any = _GREY) -> list[ChartRank]:
        return [ChartRank(name, count, _count(count), colour) for name, count in counts]

    reasons = seen.total.reasons.most_common()
    held = [(why, count) for why, count in reasons if why.kind is DecisionKind.PROCESS_ERROR]
    confusions = [
        (Message("{true} taken for {other}", true=it.true, other=it.taken_for), len(it.piece_ids))
        for it in seen.decided.confusions
    ]
    charts = [
        ranking(report, title, ranked[:_MOST_RANKED])
        for title, ranked in {
            Message("Why Millmark rejected"): ranks(parts.causes.most_common()),
            Message("Why people held"): ranks(held, _AMBER),
            Message("What became of held pieces"): ranks(parts.outcomes.most_common()),
            Message("Most confused characters"): ranks(confusions),
        }.items()
    ]
    look = [("VALIGN", (0, 0), (-1, -1), "TOP"), ("LEFTPADDING", (0, 0), (-1, -1), 0)]
    halves = [report.width / 2] * 2
    report.add(platypus.Table([charts[:2], charts[2:]], halves, style=look, spaceBefore=8))


def _add_totals(report: Report, seen: Overview) -> None:
    total, wait = seen.total, seen.decided.median_wait
    accuracy = [Message("none yet")]
    if total.accuracy is not None:
        formula = Message("{share:.2%} = matches / (pieces − process errors)", share=total.accuracy)
        accuracy = [formula]
    if total.undecided:
        accuracy.append(
            Message(
                "The undecided are left out. If all are OCR errors: {share:.2%}",
                share=total.lowest_accuracy,
            )
        )
    counts = {
        Message("Matches"): total.matches,
        Message("Process errors"): total.process_errors,
        Message("OCR errors"): total.ocr_errors,
        Message("Disputed"): total.disputed,
        Message("Undecided"): total.undecided,
        Message("No ID expected"): total.unchecked,
        Message("Not an ID"): total.other_text,
    }
    report.heading(Message("Counts"), room=110)
    report.facts(
        [
            *((name, share_of(count, total.pieces)) for name, count in counts.items() if count),
            (Message("Accuracy"), joined(accuracy, "\n")),
            (Message("Median time to decision"), "–" if wait is None else duration(wait)),
            (Message("Spot checks"), _checks(seen.checks)),
        ]
    )


def _checks(checks: Checks) -> str:
    rest = Message(
        "Illegible: {illegible:,}. Not done yet: {open:,}.",
        illegible=len(checks.illegible),
        open=len(checks.open),
    )
    if not checks.checked:
        return rest if checks.illegible or checks.open else "–"
    found = Message(
        "False matches: {wrong:,} of {checked:,} ({rate:.2%}); at most {bound:.2%} with "
        "{confidence:.0%} confidence",
        wrong=len(checks.differed),
        checked=checks.checked,
        rate=checks.rate,
        bound=checks.bound,
        confidence=CONFIDENCE,
    )
    return joined([found, rest], "\n")


def _add_warnings(report: Report, alerts: Sequence[Alert]) -> None:
    if not alerts:
        return
    report.heading(Message("Early warnings"))
    if len(alerts) > _MOST_WARNINGS:
        last = Message("The last {most} of {count:,}.", most=_MOST_WARNINGS, count=len(alerts))
        report.text(last, muted=True)
    rows = [
        [minute(alert.seen_at), alert.profile, alert.summary, _seen_by(alert)]
        for alert in reversed(alerts[:_MOST_WARNINGS])
    ]
    headers = Message("When"), Message("Line"), Message("Warning"), Message("Acknowledged")
    report.table(headers, rows, widths=[17, 12, 41, 30])


def _seen_by(alert: Alert) -> str:
    if alert.acknowledged_at is None:
        return Message("not yet")
    return f"{alert.acknowledged_by}, {minute(alert.acknowledged_at)}\n{alert.note}".strip()


def _add_cases(report: Report, cases: Sequence[Row[Any]], count: int) -> None:
    if not cases:
        return
    report.heading(Message("Rejected pieces"))
    if count > len(cases):
        first = Message(
            "The first {most} of {count:,}. Audit exports them all.", most=len(cases), count=count
        )
        report.text(first, muted=True)
    rows = [
        [
            minute(case.seen_at),
            case.expected or "",
            case.text or "",
            _decision(case),
            case.note or "",
        ]
        for case in cases
    ]
    headers = Message("When"), Message("Expected"), Message("Read"), Message("Decision")
    report.table([*headers, Message("Note")], rows, widths=[17, 14, 14, 35, 20], ids=[1, 2])


def _decision(case: Row[Any]) -> str:
    if not case.decision_reason:
        return Message("Undecided")
    what = DecisionReason(case.decision_reason).with_kind
    said = Message("{what}, by {user}", what=what, user=case.decided_by)
    disputed = Message("Disputed: {user} said {text}", user=case.decided_by, text=case.true_text)
    return joined([said, disputed], "\n") if case.disputed else said


def _count(count: int) -> Message:
    return Message("{count:,}", count=count)
