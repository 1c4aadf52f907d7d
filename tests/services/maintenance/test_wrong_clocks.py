"""Retention while clocks jump, differ, or run on through a shutdown."""

import itertools

import pytest

from app.services import intake, review
from app.services.audit.verify import verify
from app.services.maintenance import daily, retention
from tests.ageing import Clocks

YEARS = 3650
AGE = 10


class Line:
    """Knows each piece by the true day on which it was stored."""

    def __init__(self, station, camera, clocks):
        self.station, self._camera, self._clocks = station, camera, clocks
        self._days, self._numbers = [], itertools.count(5311)

    def store(self, *days, ahead=0, database_ahead=None):
        for day in days:
            self._set(day, ahead, database_ahead)
            image = self._camera.billet(f"60731 {next(self._numbers)}")
            intake.ingest(self.station, "billet", [image])
            self._days.append(day)
        assert not review.queue(self.station)  # a case would keep its image anyway

    def prune(self, day, *, ahead=0, database_ahead=None, age=AGE):
        """The days whose images are gone, and whether it said that it held back."""
        self._set(day, ahead, database_ahead)
        pruned = retention.prune(self.station, age)
        cases = (review.case(self.station, number + 1) for number in range(len(self._days)))
        gone = [day for day, case in zip(self._days, cases, strict=True) if case.original is None]
        return gone, bool(pruned.held_back)

    def _set(self, day, ahead, database_ahead):
        self._clocks.set(day + ahead, day + (ahead if database_ahead is None else database_ahead))


@pytest.fixture
def line(station, camera, monkeypatch):
    return Line(station, camera, Clocks(monkeypatch))


def test_a_line_that_rests_at_weekends_is_pruned_by_the_calendar(line):
    line.store(0, 1, 4, 7, 8, 11, 14)
    assert line.prune(14.5) == ([0, 1, 4], False)
    assert verify(line.station).intact


@pytest.mark.parametrize("ahead", [30, YEARS])
def test_a_clock_set_ahead_removes_only_what_is_old_anyway(line, ahead):
    line.store(0, 6, 12)
    assert line.prune(12, ahead=ahead) == ([0], True)
    line.store(13, 15, ahead=ahead)
    assert line.prune(15.5, ahead=ahead) == ([0], True)
    assert line.prune(18, ahead=ahead) == ([0, 6], True)


def test_pieces_stored_while_the_clock_was_behind_are_not_old_once_it_is_right(line):
    line.store(0, 6, 12)
    line.store(13, ahead=-YEARS)
    line.store(14)
    gone, _ = line.prune(14)
    assert gone == [0]


def test_a_clock_that_goes_wrong_again_does_not_take_the_pieces_in_between(line):
    line.store(0, 6, 12, ahead=YEARS)
    line.store(13)
    assert line.prune(13, ahead=YEARS) == ([0], True)


@pytest.mark.parametrize("ahead", [5, YEARS])
def test_one_wrong_station_of_several_removes_nothing_young(line, ahead):
    for day in (0, 4, 8, 12):
        line.store(day)
        line.store(day + 0.5, ahead=ahead, database_ahead=0)
    assert line.prune(13, ahead=ahead, database_ahead=0) == ([0, 0.5], True)


def test_clocks_that_take_turns_do_not_add_to_the_age(line):
    for day in (0, 1, 2, 3):
        line.store(day, ahead=6)
        line.store(day + 0.5)
    assert line.prune(4, ahead=6, age=9) == ([], False)


def test_pruning_goes_on_after_a_shutdown(line):
    line.store(0, 6, 12)
    assert line.prune(47) == ([0], True)
    line.store(47, 52, 58)
    assert line.prune(58) == ([0, 6, 12, 47], False)


def test_a_jump_longer_than_a_short_age_is_not_believed(line):
    line.store(0)
    assert line.prune(0, ahead=5, age=2) == ([], True)


def test_the_daily_care_says_once_a_day_why_it_holds_back(line):
    line.store(0)
    daily.change_plan(line.station, daily.MaintenancePlan(AGE))
    assert line.prune(0, ahead=YEARS) == ([], True)
    maintenance = daily.DailyMaintenance(line.station)
    assert "a clock was changed" in maintenance.run_due()
    assert maintenance.run_due() is None
    assert review.case(line.station, 1).original is not None
