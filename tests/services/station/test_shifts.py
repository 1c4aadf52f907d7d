import time as clock
from datetime import UTC, date, datetime, time, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from app.services.monitoring.overview.periods import Grouping, Length, Period
from app.services.station import shifts
from app.services.station.shifts import Rota, Shift
from app.services.support.errors import ServiceError

BERLIN = Rota(zone=ZoneInfo("Europe/Berlin"))
HOUR = timedelta(hours=1)
# Clocks change at 02:00, at midnight, and by half an hour.
CHANGES = [
    ("Europe/Berlin", date(2025, 3, 30)),
    ("Europe/Berlin", date(2025, 10, 26)),
    ("America/Sao_Paulo", date(2017, 10, 15)),
    ("America/Sao_Paulo", date(2018, 2, 18)),
    ("Australia/Lord_Howe", date(2025, 10, 5)),
]


def test_the_small_hours_belong_to_the_night_before():
    night = BERLIN.shift_at(datetime(2025, 1, 15, 4, 59, tzinfo=UTC))
    assert (night.shift, night.day) == ("Night", date(2025, 1, 14))
    assert BERLIN.name_at(night.end) == "Morning"
    assert night.end == datetime(2025, 1, 15, 5, tzinfo=UTC)


@pytest.mark.parametrize(("day", "change"), [(date(2025, 3, 30), -1), (date(2025, 10, 26), 1)])
def test_a_change_of_the_clocks_changes_one_night_and_one_day(day, change):
    moment = BERLIN.moment(day, time(4))
    for length, usual in ((Length.SHIFT, 8), (Length.DAY, 24)):
        assert len(Period.around(moment, length, BERLIN).divided(Grouping.HOUR, BERLIN)) == (
            usual + change
        )


@pytest.mark.skipif(not hasattr(clock, "tzset"), reason="the zone cannot be set here")
def test_the_computers_own_zone_is_followed(monkeypatch):
    rota = Rota((Shift("Early", time(2, 30)), Shift("Late", time(13, 7))))
    try:
        with monkeypatch.context() as patch:
            patch.setenv("TZ", "Europe/Berlin")
            clock.tzset()
            starts = [rota.moment(day, time(2, 30)) for _, day in CHANGES[:2]]
    finally:
        clock.tzset()
    assert [f"{start:%H:%M}" for start in starts] == ["01:00", "00:30"]


@given(st.sampled_from(CHANGES), st.sets(st.integers(0, 47), min_size=1, max_size=12))
def test_any_shifts_cover_a_change_of_the_clocks_exactly_once(change, half_hours):
    zone, day = change
    rota = Rota(tuple(Shift(str(n), time(n // 2, n % 2 * 30)) for n in half_hours), ZoneInfo(zone))
    period = Period.around(rota.moment(day + timedelta(days=2)), Length.WEEK, rota)
    for grouping in Grouping:
        bars = period.divided(grouping, rota)
        assert (bars[0].start, bars[-1].end) == (period.start, period.end)
        assert all(one.start < one.end == after.start for one, after in pairwise(bars))
    for one in period.divided(Grouping.SHIFT, rota):
        assert rota.name_at(one.start) == rota.name_at(one.end - HOUR / 3600) == one.shift


@pytest.mark.parametrize("length", Length)
def test_stepping_through_periods_leaves_no_gap(length):
    period = Period.around(datetime(2024, 3, 29, 12, tzinfo=UTC), length, BERLIN)
    for _ in range(14):
        following = period.step(1, BERLIN)
        assert (following.start, following.step(-1, BERLIN)) == (period.end, period)
        period = following


def test_saved_shifts_are_tidied_and_ordered(station):
    shifts.save_shifts(station, [Shift(" Noite ", time(19)), Shift("Dia", time(7))])
    assert shifts.current_rota(station).shifts == (Shift("Dia", time(7)), Shift("Noite", time(19)))


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ([], "from 1 to"),
        ([Shift(" ", time(6))], "needs a name"),
        ([Shift("Day", time(6)), Shift("day", time(7))], "same name"),
        ([Shift("A", time(6)), Shift("B", time(6))], "same time"),
    ],
)
def test_impossible_shifts_are_refused(sqlite_station, wrong, message):
    with pytest.raises(ServiceError, match=message):
        shifts.save_shifts(sqlite_station, wrong)
    assert shifts.current_rota(sqlite_station) == Rota()
