"""The periods that Overview offers, and their division into bars."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum
from itertools import islice

from app.services.station.shifts import Rota, ShiftPeriod
from app.services.support.errors import ServiceError

MOST_BARS = 12_000  # ten years of three shifts

_DAY, _INSTANT = timedelta(days=1), timedelta(microseconds=1)


class Grouping(StrEnum):
    HOUR = "hour"
    SHIFT = "shift"
    DAY = "day"


class Length(StrEnum):
    SHIFT = "shift"
    DAY = "day"
    WEEK = "week"  # seven days, from any day
    MONTH = "month"
    YEAR = "year"
    CHOSEN = "chosen"  # any whole days


@dataclass(frozen=True)
class Period:
    start: datetime
    end: datetime  # not part of it
    length: Length = Length.CHOSEN

    @classmethod
    def around(cls, moment: datetime, length: Length, rota: Rota) -> Period:
        """A week ends with that moment's day."""
        first = last = rota.day_of(moment)
        if length is Length.SHIFT:
            shift = rota.shift_at(moment)
            return cls(shift.start, shift.end, length)
        if length is Length.WEEK:
            first -= 6 * _DAY
        elif length is Length.MONTH:
            first = first.replace(day=1)
            last = (first + 31 * _DAY).replace(day=1) - _DAY
        elif length is Length.YEAR:
            first, last = first.replace(month=1, day=1), last.replace(month=12, day=31)
        return cls(rota.moment(first), rota.moment(last + _DAY), length)

    @property
    def last_moment(self) -> datetime:
        return self.end - _INSTANT

    @property
    def natural_grouping(self) -> Grouping:
        days = (self.end - self.start) / _DAY
        return Grouping.HOUR if days < 1.5 else Grouping.SHIFT if days < 7.5 else Grouping.DAY

    def step(self, direction: int, rota: Rota) -> Period:
        """The next period of this length, or with -1 the one before."""
        if self.length in (Length.WEEK, Length.CHOSEN):
            first, after = rota.day_of(self.start), rota.day_of(self.end)
            start, end = (rota.moment(day + direction * (after - first)) for day in (first, after))
            return replace(self, start=start, end=end)
        return self.around(self.end if direction > 0 else self.start - _INSTANT, self.length, rota)

    def divided(self, grouping: Grouping, rota: Rota) -> list[ShiftPeriod]:
        """A shift or a day that reaches out of the period is cut to it."""
        divisions = {Grouping.SHIFT: rota.shifts_in, Grouping.DAY: rota.days_in}
        whole = divisions.get(grouping, rota.hours_in)
        found = list(islice(whole(self.start, self.end), MOST_BARS + 1))
        if len(found) > MOST_BARS:
            raise ServiceError(
                "that would be over {most} bars; choose a shorter period", most=MOST_BARS
            )
        return [
            replace(
                shift_period,
                start=max(shift_period.start, self.start),
                end=min(shift_period.end, self.end),
            )
            for shift_period in found
        ]
