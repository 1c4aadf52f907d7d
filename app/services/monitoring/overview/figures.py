"""Counts a period's pieces, as a whole and bar by bar."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import Connection

from app.common.tasks import UNWATCHED, Task
from app.core.results import Verdict
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.monitoring import alerts, spot_checks
from app.services.monitoring.overview.decided import Decided, study
from app.services.monitoring.overview.periods import Grouping, Period
from app.services.station import Station
from app.services.station.chain import Head
from app.services.station.shifts import Rota, ShiftPeriod, load_rota
from app.storage import settings
from app.storage.history import search, tallies


@dataclass
class Tally:
    """Every piece is in exactly one of these."""

    attempts: Counter[str] = field(default_factory=Counter)  # the matches
    reasons: Counter[DecisionReason] = field(default_factory=Counter)  # the decided cases
    undecided: int = 0
    unchecked: int = 0  # read, with no ID expected

    def __add__(self, other: Tally) -> Tally:
        return Tally(
            self.attempts + other.attempts,
            self.reasons + other.reasons,
            self.undecided + other.undecided,
            self.unchecked + other.unchecked,
        )

    @property
    def pieces(self) -> int:
        return self.matches + self.rejected + self.unchecked

    @property
    def matches(self) -> int:
        return self.attempts.total()

    @property
    def rejected(self) -> int:
        return self.reasons.total() + self.undecided

    @property
    def process_errors(self) -> int:
        return sum(self.reasons[reason] for reason in DecisionKind.PROCESS_ERROR.reasons)

    @property
    def ocr_errors(self) -> int:
        return self.reasons.total() - self.process_errors

    @property
    def accuracy(self) -> float | None:
        """Matches / (pieces - process errors), leaving out the undecided and the unchecked."""
        judged = self.matches + self.ocr_errors
        return self.matches / judged if judged else None

    @property
    def lowest_accuracy(self) -> float | None:
        """What it becomes if every undecided case is an OCR error."""
        judged = self.matches + self.ocr_errors + self.undecided
        return self.matches / judged if judged else None


Bar = tuple[ShiftPeriod, Tally]


@dataclass(frozen=True)
class Overview:
    period: Period
    grouping: Grouping
    profile: str | None
    rota: Rota
    total: Tally
    bars: list[Bar]
    decided: Decided
    checks: spot_checks.Checks
    check_share: float
    alerts: list[alerts.Alert]
    profiles: list[str]  # all that have pieces, in any period
    last_seen: datetime | None  # the newest piece of all
    head: Head = field(compare=False)


def overview(
    station: Station,
    period: Period,
    grouping: Grouping,
    profile: str | None = None,
    task: Task = UNWATCHED,
) -> Overview | None:
    """All from one snapshot, so the figures add up while the line runs. None if cancelled."""
    with station.database.read() as connection:
        bars = []
        for bar in count_bars(connection, period, grouping, profile):
            if task.cancelled():
                return None
            bars.append(bar)
        return complete(connection, period, grouping, profile, bars)


def count_bars(
    connection: Connection, period: Period, grouping: Grouping, profile: str | None
) -> Iterator[Bar]:
    for shift_period in period.divided(grouping, load_rota(connection)):
        tally = Tally()
        for state in tallies.counts(connection, shift_period.start, shift_period.end):
            if profile not in (None, state.profile):
                continue
            if state.waiting:
                tally.undecided += state.pieces
            elif state.decision_reason:
                tally.reasons[DecisionReason(state.decision_reason)] += state.pieces
            elif state.verdict == Verdict.MATCH:
                tally.attempts[state.attempt] += state.pieces
            else:
                tally.unchecked += state.pieces
        yield shift_period, tally


def complete(
    connection: Connection, period: Period, grouping: Grouping, profile: str | None, bars: list[Bar]
) -> Overview:
    when = connection, period.start, period.end
    seen = search.time_span(connection)
    return Overview(
        period,
        grouping,
        profile,
        load_rota(connection),
        sum((tally for _, tally in bars), Tally()),
        bars,
        study(case for case in tallies.decided(*when) if profile in (None, case.profile)),
        spot_checks.in_period(*when, profile),
        settings.get(connection, spot_checks.SETTING, 0),
        [alert for alert in alerts.in_period(*when) if profile in (None, alert.profile)],
        search.values_of(connection, "profile"),
        seen[1] if seen else None,
        Head.of(connection),
    )
