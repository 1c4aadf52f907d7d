"""The plant's shifts. They follow the wall clock, so two a year are not their usual length."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from functools import lru_cache
from itertools import pairwise

from sqlalchemy import Connection

from app.common.messages import Message
from app.services.station.station import Station
from app.services.support.errors import ServiceError
from app.storage import settings

SETTING = "rota"
MOST_SHIFTS = 12
LONGEST_NAME = 30

_DAY, _HOUR = timedelta(days=1), timedelta(hours=1)


@dataclass(frozen=True)
class Shift:
    """It lasts until the next one starts."""

    name: str
    start: time


@dataclass(frozen=True)
class ShiftPeriod:
    """An hour, a day, or a shift as it was worked. `end` is not part of it."""

    start: datetime  # in UTC
    end: datetime
    day: date  # on which it starts
    shift: str | None = None


@dataclass(frozen=True)
class Rota:
    shifts: tuple[Shift, ...] = (
        Shift("Morning", time(6)),
        Shift("Afternoon", time(14)),
        Shift("Night", time(22)),
    )
    zone: tzinfo | None = None  # None: this computer's

    @property
    def names(self) -> list[str]:
        return [shift.name for shift in self.shifts]

    def name_at(self, moment: datetime) -> str:
        return self.shift_at(moment).shift or ""

    def shift_at(self, moment: datetime) -> ShiftPeriod:
        return next(
            shift_period
            for shift_period in self._around(moment)
            if shift_period.start <= moment < shift_period.end
        )

    def shifts_in(self, start: datetime, end: datetime) -> Iterator[ShiftPeriod]:
        """Every shift that overlaps the period, whole, oldest first."""
        for day in _days(self.day_of(start) - _DAY, self.day_of(end) + _DAY):
            yield from (
                shift_period
                for shift_period in _worked(self, day)
                if shift_period.start < end and shift_period.end > start
            )

    def days_in(self, start: datetime, end: datetime) -> Iterator[ShiftPeriod]:
        """Every calendar day that overlaps the period, whole, oldest first."""
        for day in _days(self.day_of(start), self.day_of(end)):
            shift_period = ShiftPeriod(self.moment(day), self.moment(day + _DAY), day)
            if shift_period.start < min(end, shift_period.end) and shift_period.end > start:
                yield shift_period

    def hours_in(self, start: datetime, end: datetime) -> Iterator[ShiftPeriod]:
        """The hours as they passed, from `start`: one that the clock repeats is there twice."""
        while start < end:
            yield ShiftPeriod(start, start + _HOUR, self.day_of(start))
            start += _HOUR

    def day_of(self, moment: datetime) -> date:
        return moment.astimezone(self.zone).date()

    def moment(self, day: date, clock: time = time.min) -> datetime:
        """When the clock first shows that time, or jumps past it."""
        wall = datetime.combine(day, clock)
        while True:
            moment = wall.replace(tzinfo=self.zone).astimezone(UTC)
            if moment.astimezone(self.zone).replace(tzinfo=None) == wall:
                return moment
            wall += timedelta(minutes=1)

    def _around(self, moment: datetime) -> Iterator[ShiftPeriod]:
        day = self.day_of(moment)
        # Where clocks go back across midnight, the next day has already begun once.
        for near in (day, day - _DAY, day + _DAY):
            yield from _worked(self, near)


def shift_message(name: str) -> str:
    """The default shifts can be translated. A plant's own names stay as they are."""
    defaults = Message("Morning"), Message("Afternoon"), Message("Night")
    return next((default for default in defaults if default == name), name)


def load_rota(connection: Connection) -> Rota:
    stored = settings.get(connection, SETTING)
    if not stored:
        return Rota()
    return Rota(tuple(Shift(shift["name"], time.fromisoformat(shift["start"])) for shift in stored))


def current_rota(station: Station) -> Rota:
    with station.database.read() as connection:
        return load_rota(connection)


def save_shifts(station: Station, shifts: Sequence[Shift]) -> None:
    """They apply to the whole history, since a piece records only its time."""
    stored = [
        {"name": " ".join(shift.name.split()), "start": f"{shift.start:%H:%M}"}
        for shift in sorted(shifts, key=lambda shift: shift.start)
    ]
    if not 1 <= len(stored) <= MOST_SHIFTS:
        raise ServiceError("a day needs from 1 to {most} shifts", most=MOST_SHIFTS)
    if not all(1 <= len(shift["name"]) <= LONGEST_NAME for shift in stored):
        raise ServiceError(
            "every shift needs a name of at most {most} characters", most=LONGEST_NAME
        )
    if len({shift["name"].casefold() for shift in stored}) < len(stored):
        raise ServiceError("two shifts have the same name")
    if len({shift["start"] for shift in stored}) < len(stored):
        raise ServiceError("two shifts start at the same time")
    station.change_setting(SETTING, stored)


@lru_cache(maxsize=4096)
def _worked(rota: Rota, day: date) -> tuple[ShiftPeriod, ...]:
    shifts = sorted(rota.shifts, key=lambda shift: shift.start)
    starts = [rota.moment(day, shift.start) for shift in shifts]
    edges = pairwise([*starts, rota.moment(day + _DAY, shifts[0].start)])
    return tuple(
        ShiftPeriod(start, end, day, shift.name)
        for shift, (start, end) in zip(shifts, edges, strict=True)
        if start < end
    )


def _days(first: date, last: date) -> Iterator[date]:
    return map(date.fromordinal, range(first.toordinal(), last.toordinal() + 1))
