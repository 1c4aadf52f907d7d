"""The evidence for going live, from a trial run, as one PDF."""

from __future__ import annotations

from collections import Counter
from datetime import UTC, datetime, timedelta
from pathlib import Path

from app.common.messages import spoken
from app.services.monitoring.overview import complete, count_bars
from app.services.monitoring.overview.periods import Grouping, Period
from app.services.monitoring.spot_checks import CONFIDENCE, Checks
from app.services.reports.pdf import Report
from app.services.station import Station, trial_runs
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.phrases import local_time
from app.storage.history import tallies


def write_trial_report(station: Station, profile: str, path: Path) -> None:
    if not station.may(Permission.CONFIGURE):  # whoever set the line up may show how it did
        station.require(Permission.AUDIT)
    run = trial_runs.latest(station, profile)
    if run is None:
        raise ServiceError("{profile} has had no trial run", profile=profile)
    period = Period(run.start, run.end or datetime.now(UTC) + timedelta(seconds=1))
    with station.database.read() as connection:
        bars = list(count_bars(connection, period, Grouping.DAY, profile))
        seen = complete(connection, period, Grouping.DAY, profile, bars)
        causes = Counter(tallies.causes(connection, period.start, period.end, profile))
    total, span = seen.total, f"{local_time(period.start)} to {local_time(period.end)}"
    report = Report(station, f"Trial run: {profile}", span, seen.head)
    report.text("Nothing was sent to the plant in this time. Pieces count by when they were taken.")
    checked = total.matches + total.rejected
    report.heading("Pieces")
    report.facts(
        [
            ("Pieces", f"{total.pieces:,}"),
            ("Passed", _share(total.matches, checked)),
            ("Rejected", _share(total.rejected, checked)),
            ("Read, with no ID expected", f"{total.unchecked:,}"),
        ]
    )
    report.heading("Why the reader rejected")
    rows = [(spoken(cause), _share(count, checked)) for cause, count in causes.most_common()]
    report.table(["Cause", "Pieces"], rows, widths=[3, 1], numbers=[1])
    report.heading("What people found")
    rows = [
        (f"{spoken(reason.kind)}: {spoken(reason)}", f"{count:,}")
        for reason, count in total.reasons.most_common()
    ]
    rows.append(("not decided yet", f"{total.undecided:,}"))
    report.table(["Decision", "Pieces"], rows, widths=[3, 1], numbers=[1])
    _add_false_matches(report, seen.checks)
    report.save(path)


def _add_false_matches(report: Report, checks: Checks) -> None:
    report.heading("False matches")
    if checks.bound is None:
        report.warning("No spot check has been done, so this run says nothing about false matches.")
        return
    (report.warning if checks.differed else report.text)(
        f"People typed the IDs of {checks.checked:,} passed pieces without seeing the reading, and "
        f"{len(checks.differed):,} differed. With {CONFIDENCE:.0%} confidence, fewer than "
        f"{checks.bound:.2%} of passed pieces are false matches."
    )
    report.text(
        f"Still to be checked: {len(checks.open):,}. Illegible: {len(checks.illegible):,}. "
        "If none differs, 300 checks bring the bound to 1%, and 3,000 to 0.1%.",
        muted=True,
    )


def _share(count: int, total: int) -> str:
    return f"{count:,} ({count / total:.1%})" if total else "0"
