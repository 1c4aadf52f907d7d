"""Counts a period's pieces, as a whole and bar by bar."""

from __future__ import annotations

from collections import Counter, defaultdict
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
    """Every piece is in exactly one of these, apart from `mix_ups`."""

    attempts: Counter[str] = field(default_factory=Counter)  # the matches
    reasons: Counter[DecisionReason] = field(default_factory=Counter)  # process and OCR errors
    undecided: int = 0
    unchecked: int = 0  # read, with no ID expected
    disputed: int = 0  # decided against a sure reading, so that it is not known who erred
    other_text: int = 0  # decided to be no ID
    mix_ups: int = 0  # process errors that carried another ID than the expected one

    def __add__(self, other: Tally) -> Tally:
        return Tally(**{name: count + vars(other)[name] for name, count in vars(self).items()})

    @property
    def pieces(self) -> int:
        return self.matches + self.rejected + self.unchecked + self.other_text

    @property
    def read_rate(self) -> float | None:
        """The share that passed without a person, of the pieces that were checked."""
        checked = self.matches + self.rejected
        return self.matches / checked if checked else None

    @property
    def matches(self) -> int:
        return self.attempts.total()

    @property
    def rejected(self) -> int:
        return self.reasons.total() + self.undecided + self.disputed

    @property
    def process_errors(self) -> int:
        return sum(self.reasons[reason] for reason in DecisionKind.PROCESS_ERROR.reasons)

    @property
    def ocr_errors(self) -> int:
        return self.reasons.total() - self.process_errors

    @property
    def accuracy(self) -> float | None:
        """Matches / (pieces - process errors), leaving out all but matches and errors."""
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
        lines = count_lines(connection, shift_period, profile)
        yield shift_period, sum(lines.values(), Tally())


def count_lines(connection: Connection, span: ShiftPeriod, profile: str | None) -> dict[str, Tally]:
    """By profile."""
    lines = defaultdict[str, Tally](Tally)
    disputed = Counter(map(tuple, tallies.disputed(connection, span.start, span.end)))
    for state in tallies.counts(connection, span.start, span.end):
        if profile not in (None, state.profile):
            continue
        tally, apart = lines[state.profile], disputed[state[:-1]]
        tally.disputed += apart
        if not (count := state.pieces - apart):
            continue
        reason = state.decision_reason and DecisionReason(state.decision_reason)
        if state.waiting:
            tally.undecided += count
        elif reason is DecisionReason.NOT_AN_ID:
            tally.other_text += count
        elif reason:
            tally.reasons[reason] += count
            other_id = state.verdict == Verdict.MISMATCH or reason is DecisionReason.WRONG_ID
            tally.mix_ups += count * (other_id and reason.kind is DecisionKind.PROCESS_ERROR)
        elif state.verdict == Verdict.MATCH:
            tally.attempts[state.attempt] += count
        else:
            tally.unchecked += count
    return lines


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
