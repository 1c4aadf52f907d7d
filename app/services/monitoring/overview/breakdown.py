"""A period's pieces and the time that they were held, by line and by shift."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import timedelta
from statistics import median

from sqlalchemy import Connection

from app.core.reasons import Cause
from app.services.cases.decisions import DecisionKind, OutcomeKind
from app.services.monitoring.overview.figures import Tally, count_lines
from app.services.monitoring.overview.periods import Grouping, Period
from app.services.station.shifts import load_rota
from app.storage.history import tallies


@dataclass
class Share:
    """Of one line, one shift, or all."""

    tally: Tally = field(default_factory=Tally)
    # From the camera to the release or the outcome, for the pieces that have had one.
    times_held: list[timedelta] = field(default_factory=list)
    still_held: int = 0

    @property
    def median_held(self) -> timedelta | None:
        seconds = [time.total_seconds() for time in self.times_held]
        return timedelta(seconds=median(seconds)) if seconds else None


@dataclass(frozen=True)
class Breakdown:
    shares: dict[tuple[str | None, str | None], Share]  # by line and shift; None stands for all
    causes: Counter[Cause]
    outcomes: Counter[OutcomeKind]


def breakdown(connection: Connection, period: Period, profile: str | None) -> Breakdown:
    rota, when = load_rota(connection), (connection, period.start, period.end)
    shares = defaultdict[tuple[str | None, str | None], Share](Share)
    outcomes = Counter[OutcomeKind]()

    def shares_of(line: str, shift: str | None) -> list[Share]:
        return [shares[key] for key in ((line, shift), (line, None), (None, shift), (None, None))]

    for worked in period.divided(Grouping.SHIFT, rota):
        for line, tally in count_lines(connection, worked, profile).items():
            for share in shares_of(line, worked.shift):
                share.tally += tally
    for case in tallies.decided(*when):
        if profile not in (None, case.profile):
            continue
        end = case.decided_at if case.decision_kind == DecisionKind.OCR_ERROR else case.closed_at
        outcomes.update([OutcomeKind(case.outcome)] if case.outcome else [])
        for share in shares_of(case.profile, rota.name_at(case.seen_at)):
            if end:
                share.times_held.append(max(end - case.seen_at, timedelta()))
            share.still_held += bool(case.followed and not end)
    causes = {Cause(cause): count for cause, count in tallies.causes(*when, profile).items()}
    return Breakdown(shares, Counter(causes), outcomes)
