"""The evidence for going live, from a trial run, as one PDF."""

from __future__ import annotations

from collections import Counter
from datetime import UTC, datetime, timedelta
from pathlib import Path

from app.common.messages import Message
from app.core.reasons import Cause
from app.services.monitoring.overview import complete, count_bars
from app.services.monitoring.overview.periods import Grouping, Period
from app.services.monitoring.spot_checks import CONFIDENCE, Checks
from app.services.reports.pdf import Report, Wording, in_english
from app.services.station import Station, trial_runs
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.phrases import local_time, share_of
from app.storage.history import tallies


def write_trial_report(
    station: Station, profile: str, path: Path, say: Wording = in_english
) -> None:
    if not station.may(Permission.CONFIGURE):  # whoever set the line up may show how it did
        station.require(Permission.AUDIT)
    run = trial_runs.latest(station, profile)
    if run is None:
        raise ServiceError("the profile “{profile}” has had no trial run", profile=profile)
    period = Period(run.start, run.end or datetime.now(UTC) + timedelta(seconds=1))
    with station.database.read() as connection:
        bars = list(count_bars(connection, period, Grouping.DAY, profile))
        seen = complete(connection, period, Grouping.DAY, profile, bars)
        causes = Counter(tallies.causes(connection, period.start, period.end, profile))
    span = Message("{start} to {end}", start=local_time(period.start), end=local_time(period.end))
    title, total = Message("Trial run: {profile}", profile=profile), seen.total
    report, checked = (
        Report(station, title, span, seen.head, say=say),
        total.matches + total.rejected,
    )
    report.text(
        Message("Nothing was sent to the plant in this time. Pieces count by when they were taken.")
    )
    report.heading(Message("Pieces"))
    report.facts(
        [
            (Message("Pieces"), Message("{count:,}", count=total.pieces)),
            (Message("Passed"), share_of(total.matches, checked)),
            (Message("Rejected"), share_of(total.rejected, checked)),
            (Message("No ID expected"), Message("{count:,}", count=total.unchecked)),
        ]
    )
    report.heading(Message("Why Millmark rejected"))
    report.facts((Cause(cause), share_of(count, checked)) for cause, count in causes.most_common())
    report.heading(Message("What people found"))
    found = {reason.with_kind: count for reason, count in total.reasons.most_common()}
    found |= {Message("Disputed"): total.disputed, Message("Undecided"): total.undecided}
    report.facts((name, Message("{count:,}", count=count)) for name, count in found.items())
    _add_false_matches(report, seen.checks)
    report.save(path)


def _add_false_matches(report: Report, checks: Checks) -> None:
    report.heading(Message("False matches"))
    if checks.bound is None:
        report.warning(
            Message("No spot check has been done, so this run says nothing about false matches.")
        )
        return
    found = Message(
        "People typed the IDs of {checked:,} passed pieces without seeing the reading, and "
        "{wrong:,} differed. With {confidence:.0%} confidence, fewer than {bound:.2%} of passed "
        "pieces are false matches.",
        checked=checks.checked,
        wrong=len(checks.differed),
        confidence=CONFIDENCE,
        bound=checks.bound,
    )
    (report.warning if checks.differed else report.text)(found)
    rest = Message(
        "Still to be checked: {open:,}. Illegible: {illegible:,}. If none differs, 300 checks "
        "bring the bound to 1%, and 3,000 to 0.1%.",
        open=len(checks.open),
        illegible=len(checks.illegible),
    )
    report.text(rest, muted=True)
