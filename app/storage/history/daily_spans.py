"""A condition for "seen during this shift" that stays short over years of shifts.

Between two changes of the clocks, a shift is at the same time of day in UTC.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta
from typing import Any

from sqlalchemy import ColumnElement, Time, and_, case, false, true
from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.functions import FunctionElement

TimeSpan = tuple[datetime, datetime]

_DAY = timedelta(days=1)


@dataclass
class _DailySpans:
    """Spans of one length, each starting a day after the one before."""

    start: datetime
    end: datetime
    length: timedelta


class _TimeOfDay(FunctionElement[time]):
    type = Time()
    inherit_cache = True


@compiles(_TimeOfDay)
def _cast(element: _TimeOfDay, compiler: Any, **options: Any) -> str:
    return f"CAST({compiler.process(element.clauses, **options)} AS time)"


@compiles(_TimeOfDay, "sqlite")
def _cut(element: _TimeOfDay, compiler: Any, **options: Any) -> str:
    return f"substr({compiler.process(element.clauses, **options)}, 12)"


def during(moment: ColumnElement[datetime], spans: Sequence[TimeSpan]) -> ColumnElement[bool]:
    """`spans` are oldest first and do not overlap. The condition uses no index."""
    runs = _runs(spans)
    if not runs:
        return false()
    # Most rows are ruled out by their time of day alone, which is far cheaper.
    origin = runs[0].start
    shifts = [(run.start - origin + _DAY / 2) % _DAY - _DAY / 2 for run in runs]
    latest = max(shift + run.length for shift, run in zip(shifts, runs, strict=True))
    return and_(_daily(moment, origin + min(shifts), latest - min(shifts)), _in_any(moment, runs))


def _runs(spans: Sequence[TimeSpan]) -> list[_DailySpans]:
    runs: list[_DailySpans] = []
    for start, end in ((since.astimezone(UTC), until.astimezone(UTC)) for since, until in spans):
        if runs and (end - start, end - runs[-1].end) == (runs[-1].length, _DAY):
            runs[-1].end = end
        else:
            runs.append(_DailySpans(start, end, end - start))
    return runs


def _in_any(moment: ColumnElement[datetime], runs: Sequence[_DailySpans]) -> ColumnElement[bool]:
    if len(runs) == 1:
        run = runs[0]
        inside = and_(moment >= run.start, moment < run.end, _daily(moment, run.start, run.length))
        return case((inside, true()), else_=false())
    middle = len(runs) // 2
    later = moment >= runs[middle].start, _in_any(moment, runs[middle:])
    return case(later, else_=_in_any(moment, runs[:middle]))


def _daily(
    moment: ColumnElement[datetime], start: datetime, length: timedelta
) -> ColumnElement[bool]:
    if length >= _DAY:
        return true()
    clock, since, until = _TimeOfDay(moment), start.time(), (start + length).time()
    if since < until:
        return (clock >= since) & (clock < until)
    return (clock >= since) | (clock < until)
