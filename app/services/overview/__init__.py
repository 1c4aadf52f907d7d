"""The figures of a period. Pieces count when the camera saw them, and as they stand now."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime

from sqlalchemy import Connection

from app.core.results import Verdict
from app.services import alerts, spot_checks
from app.services.chain import Head
from app.services.decisions import DecisionKind, DecisionReason
from app.services.overview.decided import Decided, study
from app.services.overview.periods import Grouping, Period
from app.services.shifts import Rota, Stretch, load_rota
from app.services.station import Station
from app.storage import search, settings, tallies


@dataclass
class Tally:
    """Every piece is in exactly one of these."""

    attempts: Counter[str] = field(default_factory=Counter)  # the matches
    reasons: Counter[DecisionReason] = field(default_factory=Counter)  # the decided cases
    undecided: int = 0
    unchecked: int = 0  # read, with no ID expected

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


@dataclass(frozen=True)
class Overview:
    period: Period
    grouping: Grouping
    profile: str | None
    rota: Rota
    total: Tally
    bars: list[tuple[Stretch, Tally]]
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
    cancelled: Callable[[], bool] = lambda: False,
) -> Overview | None:
    """All from one snapshot, so the figures add up while the line runs. None if cancelled."""
    with station.database.read() as connection:
        rota, total, bars = load_rota(connection), Tally(), []
        for stretch in period.divided(grouping, rota):
            if cancelled():
                return None
            bars.append((stretch, _count(connection, stretch, profile, total)))
        when = connection, period.start, period.end
        seen = search.time_span(connection)
        return Overview(
            period,
            grouping,
            profile,
            rota,
            total,
            bars,
            study(case for case in tallies.decided(*when) if profile in (None, case.profile)),
            spot_checks.in_period(*when, profile),
            settings.get(connection, spot_checks.SETTING, 0),
            [alert for alert in alerts.in_period(*when) if profile in (None, alert.profile)],
            search.values_of(connection, "profile"),
            seen[1] if seen else None,
            Head.of(connection),
        )


def chain_head(station: Station) -> Head:
    """It moves whenever any figure may have changed, and costs one look-up."""
    with station.database.read() as connection:
        return Head.of(connection)


def _count(connection: Connection, stretch: Stretch, profile: str | None, total: Tally) -> Tally:
    """Also adds to `total`."""
    own = Tally()
    for state in tallies.counts(connection, stretch.start, stretch.end):
        if profile not in (None, state.profile):
            continue
        for tally in (own, total):
            if state.waiting:
                tally.undecided += state.pieces
            elif state.decision_reason:
                tally.reasons[DecisionReason(state.decision_reason)] += state.pieces
            elif state.verdict == Verdict.MATCH:
                tally.attempts[state.attempt] += state.pieces
            else:
                tally.unchecked += state.pieces
    return own
