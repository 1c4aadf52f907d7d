"""Finds pages of pieces, newest first.

Neither engine can tell which of several conditions is the rare one, so that is counted here, and
the others are written so that they cannot use an index.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import cache
from itertools import chain
from typing import Any

from sqlalchemy import (
    ColumnElement,
    Connection,
    Executable,
    Select,
    bindparam,
    exists,
    func,
    or_,
    select,
    true,
    tuple_,
    union_all,
)

from app.core.id_format import USUAL_SEPARATORS
from app.storage.database import Record, all_rows
from app.storage.errors import StorageError
from app.storage.history.daily_spans import TimeSpan, during
from app.storage.history.lists import SUMMARIES
from app.storage.history.outcomes import STANDS
from app.storage.schema.base import AnyText, Id, UtcTime, storable
from app.storage.schema.catalogue import models
from app.storage.schema.holds import outcomes
from app.storage.schema.pieces import decisions, pieces
from app.storage.schema.search import SUFFIX_LENGTH, id_suffixes, month_of

# A condition that fewer pieces meet is answered from its own index.
RARE = 20_000
# A month with more hits for a text is quicker to scan than to look up.
CROWDED = 1_000
# A shift with fewer pieces has them listed, since a scan would go through the other shifts' too.
SPARSE = 1_000
_SPANS_AT_ONCE = 32

PagePosition = tuple[datetime, int]  # when a piece was seen, and its id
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
    spans: Sequence[TimeSpan] | None  # of a shift, oldest first


def conditions(criteria: Criteria) -> list[Condition]:
    """For reading every piece that fits, as an export does."""
    found = [*_equalities(criteria), *_period(criteria, None), *_listed(criteria)]
    if criteria.text:
        found.append(_carries(criteria.text) | _said_to_carry(criteria.text))
    return [*found, *_in_shift(criteria)]


def count(connection: Connection, criteria: Criteria) -> int:
    query = select(func.count()).select_from(pieces).where(*conditions(criteria))
    return connection.execute(query).scalar_one()


def page(
    connection: Connection, criteria: Criteria, before: PagePosition | None, limit: int
) -> list[PagePosition]:
    criteria = _while_worked(connection, _narrowed_to_common_span(connection, criteria))
    equal, period, text = _equalities(criteria), _period(criteria, before), criteria.text
    if criteria.ids is not None:
        query = _picked(_among(criteria.ids), [*conditions(criteria), *period])
        return _places(connection, query.limit(limit))
    rare = _rarest(connection, equal, period) if text or len(equal) > 1 else None
    led = [
        condition if condition is rare or len(equal) == 1 else _unindexed(condition)
        for condition in equal
    ]
    shift = _in_shift(criteria)
    if not text:
        return _places(connection, _scanned(*led, *period, *shift).limit(limit))
    wanted = [*led, *period, _carries(text), *shift]
    if rare is None:
        found = _by_month(connection, criteria, wanted, before, limit)
    else:
        found = _places(connection, _scanned(*wanted).limit(limit))
    said = pieces.c.id.in_(select(decisions.c.piece_id).where(*_says(text)))
    query = _picked(said, [*equal, *period, _said_to_carry(text), *shift])
    return sorted({*found, *_places(connection, query.limit(limit))}, reverse=True)[:limit]


def summaries(connection: Connection, places: Sequence[PagePosition]) -> list[Record]:
    """What a list shows of these pieces, in the same order."""
    ids = [piece_id for _, piece_id in places]
    said = select(decisions.c.true_text).where(decisions.c.id == pieces.c.decision_id)
    outcome = select(outcomes.c.kind).where(STANDS).scalar_subquery().label("outcome")
    query = SUMMARIES.add_columns(said.scalar_subquery().label("true_text"), outcome)
    query = query.where(_among(ids))
    rows = {row["id"]: row for row in all_rows(connection, query)}
    if lost := set(ids) - rows.keys():
        raise StorageError(
            "the database is damaged: records of piece {piece} are missing", piece=min(lost)
        )
    return [rows[piece_id] for piece_id in ids]


def model_profiles(connection: Connection) -> dict[int, str]:
    query = select(models.c.id, models.c.profile).order_by(models.c.id)
    return {row.id: row.profile for row in connection.execute(query)}


def time_span(connection: Connection, *wanted: Condition) -> TimeSpan | None:
    """When the first and the last piece were seen."""
    ends = (
        select(end(pieces.c.seen_at)).where(*wanted).scalar_subquery()
        for end in (func.min, func.max)
    )
    first, last = connection.execute(select(*ends)).one()
    return None if first is None else (first, last)


def values_of(connection: Connection, column: str) -> list[Any]:
    """The distinct values of an indexed column of `pieces`, at one look-up each."""
    values = distinct(pieces.c[column])
    return list(connection.scalars(select(values.c.value).where(values.c.value.is_not(None))))


def _narrowed_to_common_span(connection: Connection, criteria: Criteria) -> Criteria:
    """A model or a person belongs to a part of the history, and only that need be scanned."""
    for condition in _equalities(criteria):
        if span := time_span(connection, condition):
            start, end = span[0], span[1] + timedelta(microseconds=1)
            start, end = max(start, criteria.start or start), min(end, criteria.end or end)
            criteria = replace(criteria, start=start, end=end)
    return criteria


def _while_worked(connection: Connection, criteria: Criteria) -> Criteria:
    """A shift may be idle always or lately, which a look into each of its spans shows quickly."""
    if criteria.spans is None or criteria.ids is not None:
        return criteria
    newest_first = criteria.spans[::-1]
    ids: list[int] = []
    for at in range(0, len(newest_first), _SPANS_AT_ONCE):
        spans = newest_first[at : at + _SPANS_AT_ONCE]
        if not ids:
            criteria = replace(criteria, end=min(spans[0][1], criteria.end or spans[0][1]))
        edges = {f"edge_{n}": edge for n, edge in enumerate(chain(*spans))}
        ids += connection.scalars(_ids_in_spans(len(spans), SPARSE), edges)
        if len(ids) >= SPARSE:
            return criteria
    return replace(criteria, ids=ids, spans=None)


@cache
def _ids_in_spans(spans: int, limit: int) -> Executable:
    edges = [bindparam(f"edge_{n}", type_=UtcTime) for n in range(2 * spans)]
    parts = (
        select(pieces.c.id).where(pieces.c.seen_at >= start, pieces.c.seen_at < end)
        for start, end in zip(edges[::2], edges[1::2], strict=True)
    )
    return union_all(*parts).limit(limit)


def _equalities(criteria: Criteria) -> list[Condition]:
    return [pieces.c[name] == value for name, value in criteria.equal.items()]


def _period(criteria: Criteria, before: PagePosition | None) -> list[Condition]:
    found = [pieces.c.seen_at >= criteria.start] if criteria.start else []
    # One upper bound only, or the engine may start from the looser.
    if before and (criteria.end is None or before[0] < criteria.end):
        found.append(before > tuple_(pieces.c.seen_at, pieces.c.id))
    elif criteria.end:
        found.append(pieces.c.seen_at < criteria.end)
    return found


def _in_shift(criteria: Criteria) -> list[Condition]:
    return [] if criteria.spans is None else [during(pieces.c.seen_at, criteria.spans)]


def _listed(criteria: Criteria) -> list[Condition]:
    return [] if criteria.ids is None else [_among(criteria.ids)]


def _among(ids: Sequence[int]) -> Condition:
    # Written into the statement, since there may be more than an engine takes as parameters.
    return pieces.c.id.in_(bindparam(None, list(ids), Id, literal_execute=True))


def _carries(text: str) -> Condition:
    ids = pieces.c.plain_expected, pieces.c.plain_text
    return or_(*(column.contains(text, autoescape=True) for column in ids))


def _says(text: str) -> list[Condition]:
    said: ColumnElement[Any] = decisions.c.true_text
    for separator in USUAL_SEPARATORS + ":_#+,":  # not all, since SQLite limits the nesting
        said = func.replace(said, separator, "")
    return [
        decisions.c.kind != "ocr_error",  # after an OCR error it is the expected ID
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


def _places(connection: Connection, query: Select[Any], **values: object) -> list[PagePosition]:
    return [(row.seen_at, row.id) for row in connection.execute(query, values)]


def _rarest(
    connection: Connection, equal: Sequence[Condition], period: Sequence[Condition]
) -> Condition | None:
    rarest, fewest = None, RARE
    for condition in equal:
        some = select(pieces.c.id).where(condition, *period).limit(fewest).subquery()
        hits = connection.execute(select(func.count()).select_from(some)).scalar_one()
        if hits < fewest:
            rarest, fewest = condition, hits
    return rarest


def _by_month(
    connection: Connection,
    criteria: Criteria,
    wanted: Sequence[Condition],
    before: PagePosition | None,
    limit: int,
) -> list[PagePosition]:
    first = storable(criteria.text)[:SUFFIX_LENGTH]
    bounds = {"first": first, "last": first.ljust(SUFFIX_LENGTH, "\U0010ffff")}
    hits = select(id_suffixes.c.piece_id).where(
        id_suffixes.c.month == bindparam("month"), *_FROM_TEXT
    )
    look_up = _picked(pieces.c.id.in_(hits), wanted).limit(limit)
    since, until = (bindparam(name, type_=UtcTime) for name in ("start", "end"))
    scan = _scanned(
        pieces.c.seen_at >= since, pieces.c.seen_at < until, *map(_unindexed, wanted)
    ).limit(limit)
    found: list[PagePosition] = []
    for month, crowded in _months_with_hits(connection, criteria, before, bounds):
        if crowded:
            found += _places(connection, scan, start=_start_of(month), end=_start_of(month + 1))
        else:
            found += _places(connection, look_up, month=month, **bounds)
        if len(found) >= limit:
            break
    return found


def _months_with_hits(
    connection: Connection,
    criteria: Criteria,
    before: PagePosition | None,
    bounds: Mapping[str, str],
) -> Iterator[tuple[int, bool]]:
    ends = (criteria.end, before[0] if before else None)
    last = min((month_of(end.astimezone(UTC)) for end in ends if end), default=None)
    first = month_of(criteria.start.astimezone(UTC)) if criteria.start else 0
    for month, hit, crowding in connection.execute(_hits_by_month(CROWDED), bounds).all():
        if hit is not None and first <= month <= (last or month):
            yield month, crowding is not None


@cache
def _hits_by_month(crowded: int) -> Executable:
    months = distinct(id_suffixes.c.month)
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


def distinct(column: ColumnElement[Any]) -> Any:
    """Steps through an index from one value to the next, and ends with a NULL."""
    found = select(func.min(column).label("value")).cte("found", recursive=True)
    following = select(func.min(column)).where(column > found.c.value).scalar_subquery()
    return found.union_all(select(following).where(found.c.value.is_not(None)))


def _start_of(month: int) -> datetime:
    """Month 13 is January of the next year."""
    year, within = divmod(month, 100)
    return datetime(year + within // 13, (within - 1) % 12 + 1, 1, tzinfo=UTC)
