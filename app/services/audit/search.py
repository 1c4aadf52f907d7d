"""Finds pieces in the history."""

from __future__ import annotations

from dataclasses import dataclass
from datetime import date, datetime, timedelta
from enum import StrEnum

from sqlalchemy import Connection

from app.core.id_format import SEPARATORS, USUAL_SEPARATORS, plain
from app.core.reasons import Cause
from app.core.results import Verdict
from app.services.cases import PieceSummary
from app.services.cases.decisions import DecisionKind, DecisionReason, OutcomeKind
from app.services.review import summary_of
from app.services.station import Station
from app.services.station.shifts import Rota, load_rota
from app.services.support.errors import ServiceError
from app.storage.history import near_ids, search
from app.storage.history.daily_spans import TimeSpan

LONGEST_TEXT = 200
SHORTEST_NEAR = 5  # characters; with one off, fewer would fit nearly any ID
# Windows cannot convert local times outside these years.
FIRST_DAY, LAST_DAY = date(1971, 1, 1), date(2999, 12, 31)
# By column of `pieces`. Both are indexed.
_AGAINST_READING = {"verdict": Verdict.MISMATCH, "decision_kind": DecisionKind.OCR_ERROR}


@dataclass(frozen=True)
class PieceFilter:
    """A piece must meet every condition that is given."""

    text: str = ""  # any part of the expected ID, the reading, or what a person says it carries
    start: datetime | None = None  # seen at or after this; aware
    end: datetime | None = None  # seen before this
    shift: str | None = None  # by name
    profile: str | None = None
    verdict: Verdict | None = None
    cause: Cause | None = None  # why it was rejected
    attempt: str | None = None  # the one that gave the reading
    model_id: int | None = None
    waiting: bool | None = None  # True for undecided cases
    decision: DecisionKind | None = None
    reason: DecisionReason | None = None
    person: str | None = None  # who decided
    piece_ids: tuple[int, ...] | None = None  # only these
    title: str = ""  # tells the user what `piece_ids` have in common
    against_reading: bool = False  # only those released against a sure reading
    disputed: bool | None = None  # whether its decision contradicts a sure reading
    near: bool = False  # `text` may be one character off


@dataclass(frozen=True)
class Found:
    """One row of the results."""

    piece: PieceSummary
    shift: str
    reason: DecisionReason | None  # of the decision that stands
    person: str | None
    true_text: str | None
    outcome: OutcomeKind | None = None

    @property
    def against_reading(self) -> bool:
        """Whether it stands released, though it was surely read as another ID."""
        kind = self.reason and self.reason.kind
        return {"verdict": self.piece.verdict, "decision_kind": kind} == _AGAINST_READING


@dataclass(frozen=True)
class Choices:
    """The values that are worth filtering by."""

    shifts: list[str]
    profiles: list[str]
    models: dict[int, str]  # each one's profile
    attempts: list[str]
    people: list[str]


def find(
    station: Station, wanted: PieceFilter, *, after: Found | None = None, limit: int = 100
) -> list[Found]:
    """A page, newest first. Pass a page's last row as `after` for the next."""
    before = (after.piece.seen_at, after.piece.piece_id) if after else None
    with station.database.read() as connection:
        rota = load_rota(connection)
        places = search.page(connection, criteria_of(connection, wanted), before, limit)
        rows = search.summaries(connection, places)
    return [
        Found(
            summary_of(row),
            rota.name_at(row["seen_at"]),
            DecisionReason(row["decision_reason"]) if row["decision_reason"] else None,
            row["decided_by"],
            row["true_text"],
            OutcomeKind(row["outcome"]) if row["outcome"] else None,
        )
        for row in rows
    ]


def count(station: Station, wanted: PieceFilter) -> int:
    """Slower than a page, since it may have to look at every piece."""
    with station.database.read() as connection:
        return search.count(connection, criteria_of(connection, wanted))


def choices(station: Station) -> Choices:
    with station.database.read() as connection:
        return Choices(
            shifts=load_rota(connection).names,
            profiles=search.values_of(connection, "profile"),
            models=search.model_profiles(connection),
            attempts=search.values_of(connection, "attempt"),
            people=search.values_of(connection, "decided_by"),
        )


def whole_days(first: date | None, last: date | None) -> tuple[datetime | None, datetime | None]:
    """A filter's `start` and `end` for local days, of which the last is included."""

    def midnight(day: date, later: int) -> datetime:
        return Rota().moment(min(max(day, FIRST_DAY), LAST_DAY) + timedelta(days=later))

    return midnight(first, 0) if first else None, midnight(last, 1) if last else None


def criteria_of(connection: Connection, wanted: PieceFilter) -> search.Criteria:
    # A sign at either end separates nothing, so it is searched for as it is.
    typed = wanted.text.strip().strip(USUAL_SEPARATORS)
    text = typed if typed != typed.strip(SEPARATORS) else plain(typed)
    if len(text) > LONGEST_TEXT:
        raise ServiceError(
            "the ID to search for is longer than {most} characters", most=LONGEST_TEXT
        )
    given = {
        "profile": wanted.profile,
        "verdict": wanted.verdict,
        "cause": wanted.cause,
        "attempt": wanted.attempt,
        "model_id": wanted.model_id,
        "waiting": wanted.waiting,
        "decision_kind": wanted.decision,
        "decision_reason": wanted.reason,
        "decided_by": wanted.person,
    }
    piece_ids = wanted.piece_ids
    if wanted.against_reading:
        if any(given[name] not in (None, value) for name, value in _AGAINST_READING.items()):
            piece_ids = ()  # no piece has two verdicts, or two decisions
        given |= _AGAINST_READING
    equal: dict[str, object] = {
        name: value.value if isinstance(value, StrEnum) else value
        for name, value in given.items()
        if value is not None
    }
    if wanted.disputed is not None:
        equal["disputed"] = wanted.disputed or None
    if wanted.near and len(text) >= SHORTEST_NEAR:
        near = near_ids.one_off(connection, text)
        text, piece_ids = "", tuple(near if piece_ids is None else set(near) & set(piece_ids))
    spans = None if wanted.shift is None else _spans(connection, wanted.shift, wanted)
    return search.Criteria(equal, text, wanted.start, wanted.end, piece_ids, spans)


def _spans(connection: Connection, shift: str, wanted: PieceFilter) -> list[TimeSpan]:
    rota = load_rota(connection)
    name = next((known for known in rota.names if known.casefold() == shift.casefold()), None)
    if name is None:
        raise ServiceError(
            "there is no shift {shift}; the shifts are {shifts}",
            shift=shift,
            shifts=", ".join(rota.names),
        )
    seen = search.time_span(connection)
    if seen is None:
        return []
    first, last = seen[0], seen[1] + timedelta(seconds=1)
    start, end = max(first, wanted.start or first), min(last, wanted.end or last)
    return [
        (worked.start, worked.end) for worked in rota.shifts_in(start, end) if worked.shift == name
    ]
