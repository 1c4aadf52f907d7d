"""Finds pages of pieces, newest first.

Neither engine can tell which of several conditions is the rare one, so that is counted here, and
the others are written so that they cannot use an index.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Executable,
    Select,
    bindparam,
    exists,
    func,
    literal_column,
    or_,
    select,
    true,
    tuple_,
)

from app.storage.schema.base import AnyText, UtcTime, storable
from app.storage.schema.pieces import decisions, pieces
from app.storage.schema.search import SUFFIX_LENGTH, id_suffixes, month_of

# A condition that fewer pieces meet is answered from its own index.
RARE = 20_000
# A month with more hits for a text is quicker to scan than to look up.
CROWDED = 1_000
SPANS_AT_ONCE = 64

Place = tuple[datetime, int]  # when a piece was seen, and its id
Span = tuple[datetime, datetime]
Condition = ColumnElement[bool]

_PLACES = select(pieces.c.seen_at, pieces.c.id)
_NEWEST_FIRST = pieces.c.seen_at.desc(), pieces.c.id.desc()
_UNINDEXED_ORDER = func.coalesce(pieces.c.seen_at, pieces.c.seen_at).desc(), pieces.c.id.desc()
_FROM_TEXT = (
    id_suffixes.c.suffix >= bindparam("first"),
    id_suffixes.c.suffix <= bindparam("last"),
)


@dataclass(frozen=True)
class Criteria:
    equal: Mapping[str, object]  # by column of `pieces`
    text: str  # as IDs are compared
    start: datetime | None
    end: datetime | None
    ids: Sequence[int] | None


def conditions(criteria: Criteria) -> list[Condition]:
    """For reading every piece that fits, as an export does."""
    found = [*_equalities(criteria), *_period(criteria, None), *_listed(criteria)]
    if criteria.text:
        found.append(_carries(criteria.text) | _said_to_carry(criteria.text))
    return found


def page(connection: Connection, criteria: Criteria, before: Place | None, limit: int) -> list[Place]:
    equal, period, text = _equalities(criteria), _period(criteria, before), criteria.text
    if criteria.ids is not None:
        query = _picked(*_listed(criteria), [*conditions(criteria), *period])
        return _places(connection, query.limit(limit))
    rare = _rarest(connection, equal, period) if text or len(equal) > 1 else None
    led = [one if one is rare or len(equal) == 1 else _unindexed(one) for one in equal]
    if not text:
        return _places(connection, _scanned(*led, *period).limit(limit))
    if rare is None:
        found = _by_month(connection, criteria, before, limit)
    else:
        found = _places(connection, _scanned(*led, *period, _carries(text)).limit(limit))
    said = pieces.c.id.in_(select(decisions.c.piece_id).where(*_says(text)))
    query = _picked(said, [*equal, *period, _said_to_carry(text)])
    return sorted({*found, *_places(connection, query.limit(limit))}, reverse=True)[:limit]


def first_occupied(connection: Connection, spans: Sequence[Span]) -> Span | None:
    """The first of at most `SPANS_AT_ONCE` spans in which any piece was seen."""
    values = {
        f"{edge}{at}": moment
        for at, span in enumerate(spans)
        for edge, moment in zip(("start", "end"), span, strict=True)
    }
    occupied = connection.execute(_occupancy(len(spans)), values).one()
    return next((span for span, used in zip(spans, occupied, strict=True) if used), None)


def time_span(connection: Connection) -> Span | None:
    """When the first and the last piece were seen."""
    ends = (select(end(pieces.c.seen_at)).scalar_subquery() for end in (func.min, func.max))
    first, last = connection.execute(select(*ends)).one()
    return None if first is None else (first, last)


def values_of(connection: Connection, column: str) -> list[Any]:
    """The distinct values of an indexed column of `pieces`, at one look-up each."""
    values = _distinct(pieces.c[column])
    return list(connection.scalars(select(values.c.value).where(values.c.value.is_not(None))))


def _equalities(criteria: Criteria) -> list[Condition]:
    return [pieces.c[name] == value for name, value in criteria.equal.items()]


def _period(criteria: Criteria, before: Place | None) -> list[Condition]:
    found = [pieces.c.seen_at >= criteria.start] if criteria.start else []
    # One upper bound only, or the engine may start from the looser.
    if before and (criteria.end is None or before[0] < criteria.end):
        found.append(before > tuple_(pieces.c.seen_at, pieces.c.id))
    elif criteria.end:
        found.append(pieces.c.seen_at < criteria.end)
    return found


def _listed(criteria: Criteria) -> list[Condition]:
    if criteria.ids is None:
        return []
    # Written into the statement, since there may be more than an engine takes as parameters.
    return [pieces.c.id.in_(bindparam(None, list(criteria.ids), literal_execute=True))]


def _carries(text: str) -> Condition:
    ids = pieces.c.plain_expected, pieces.c.plain_text
    return or_(*(column.contains(text, autoescape=True) for column in ids))


def _says(text: str) -> list[Condition]:
    said = func.replace(func.replace(decisions.c.true_text, " ", ""), "-", "")
    return [
        decisions.c.kind == "process_error",  # after an OCR error it is the expected ID
        decisions.c.true_text.is_not(None),
        func.upper(said, type_=AnyText).contains(text, autoescape=True),
    ]


def _said_to_carry(text: str) -> Condition:
    query = exists().where(decisions.c.id == pieces.c.decision_id, *_says(text))
    return query.correlate(pieces)


def _unindexed(condition: Condition) -> Condition:
    return condition.self_group().is_(true())


def _scanned(*wanted: Condition) -> Select[Any]:
    return _PLACES.where(*wanted).order_by(*_NEWEST_FIRST)


def _picked(by_id: Condition, others: Sequence[Condition]) -> Select[Any]:
    return _PLACES.where(by_id, *map(_unindexed, others)).order_by(*_UNINDEXED_ORDER)


def _places(connection: Connection, query: Select[Any], **values: object) -> list[Place]:
    return [(seen_at, piece_id) for seen_at, piece_id in connection.execute(query, values)]


def _rarest(
    connection: Connection, equal: Sequence[Condition], period: Sequence[Condition]
) -> Condition | None:
    rarest, fewest = None, RARE
    for condition in equal:
        some = select(pieces.c.id).where(condition, *period).limit(fewest).subquery()
        count = connection.execute(select(func.count()).select_from(some)).scalar_one()
        if count < fewest:
            rarest, fewest = condition, count
    return rarest


def _by_month(
    connection: Connection, criteria: Criteria, before: Place | None, limit: int
) -> list[Place]:
    first = storable(criteria.text)[:SUFFIX_LENGTH]
    bounds = {"first": first, "last": first.ljust(SUFFIX_LENGTH, "\U0010ffff")}
    wanted = [*_equalities(criteria), *_period(criteria, before), _carries(criteria.text)]
    hits = select(id_suffixes.c.piece_id).where(id_suffixes.c.month == bindparam("month"), *_FROM_TEXT)
    look_up = _picked(pieces.c.id.in_(hits), wanted).limit(limit)
    scan = _scanned(*_within("start", "end"), *map(_unindexed, wanted)).limit(limit)
    found: list[Place] = []
    for month, crowded in _months_with_hits(connection, criteria, before, bounds):
        if crowded:
            found += _places(connection, scan, start=_start_of(month), end=_start_of(month + 1))
        else:
            found += _places(connection, look_up, month=month, **bounds)
        if len(found) >= limit:
            break
    return found


def _months_with_hits(
    connection: Connection, criteria: Criteria, before: Place | None, bounds: Mapping[str, str]
) -> Iterator[tuple[int, bool]]:
    ends = (criteria.end, before[0] if before else None)
    last = min((month_of(end.astimezone(UTC)) for end in ends if end), default=None)
    first = month_of(criteria.start.astimezone(UTC)) if criteria.start else 0
    for month, hit, crowding in connection.execute(_hits_by_month(CROWDED), bounds).all():
        if hit is not None and first <= month <= (last or month):
            yield month, crowding is not None


@cache
def _hits_by_month(crowded: int) -> Executable:
    months = _distinct(id_suffixes.c.month)
    hit = (
        select(id_suffixes.c.piece_id)
        .where(id_suffixes.c.month == months.c.value, *_FROM_TEXT)
        .order_by(id_suffixes.c.suffix)
        .limit(1)
    )
    return (
        select(months.c.value, hit.scalar_subquery(), hit.offset(crowded).scalar_subquery())
        .where(months.c.value.is_not(None))
        .order_by(months.c.value.desc())
    )


def _distinct(column: ColumnElement[Any]) -> Any:
    """Steps through an index from one value to the next, and ends with a NULL."""
    found = select(func.min(column).label("value")).cte("found", recursive=True)
    following = select(func.min(column)).where(column > found.c.value).scalar_subquery()
    return found.union_all(select(following).where(found.c.value.is_not(None)))


def _start_of(month: int) -> datetime:
    """Month 13 is January of the next year."""
    year, within = divmod(month, 100)
    return datetime(year + within // 13, (within - 1) % 12 + 1, 1, tzinfo=UTC)


def _within(start: str, end: str) -> tuple[Condition, Condition]:
    since, until = (bindparam(name, type_=UtcTime) for name in (start, end))
    return pieces.c.seen_at >= since, pieces.c.seen_at < until


@cache
def _occupancy(spans: int) -> Executable:
    some = select(literal_column("1")).select_from(pieces)
    return select(*(some.where(*_within(f"start{at}", f"end{at}")).exists() for at in range(spans)))
