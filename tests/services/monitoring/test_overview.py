from datetime import timedelta

import pytest

from app.services import review
from app.services.cases.decisions import DecisionReason as Why
from app.services.monitoring.overview import overview
from app.services.monitoring.overview.decided import confused_pairs
from app.services.monitoring.overview.periods import Grouping, Length, Period
from app.services.station.shifts import Rota
from app.services.support.errors import ServiceError
from tests.tallying import NOON, Line

DAY = Period.around(NOON, Length.DAY, Rota())


def test_accuracy_leaves_out_process_errors_and_shows_the_undecided_apart(station):
    line = Line(station)
    line.add(7)
    line.add(2, attempt="top-hat")
    line.add(3, cause="no_marking", decided=Why.ABSENT, after=30)
    [misread] = line.add(cause="illegible", text="G512845", decided=Why.CLASSIFICATION, after=400)
    line.add(2, cause="no_marking")
    line.add(4, verdict="read", expected=None)
    line.add(5, profile="billet")
    seen = overview(station, DAY, Grouping.HOUR, "coil")
    total = seen.total
    assert (total.pieces, total.process_errors, total.ocr_errors) == (19, 3, 1)
    assert (total.accuracy, total.lowest_accuracy) == (9 / 10, 9 / 12)
    assert total.attempts == {"scan": 7, "top-hat": 2}
    assert [len(wait.piece_ids) for wait in seen.decided.waits] == [3, 0, 1, 0, 0, 0]
    assert seen.decided.median_wait == timedelta(seconds=31.5)
    [confusion] = seen.decided.confusions
    assert (confusion.true, confusion.taken_for, confusion.piece_ids) == ("3", "8", (misread,))
    assert overview(station, DAY, Grouping.DAY).total.matches == 14


def test_a_piece_on_a_boundary_counts_once_in_the_later_shift(station):
    line, stretches = Line(station), DAY.divided(Grouping.SHIFT, Rota())
    for moment in (DAY.start - timedelta(microseconds=1), DAY.start, stretches[2].start, DAY.end):
        line.add(at=moment)
    bars = overview(station, DAY, Grouping.SHIFT).bars
    assert [(one.shift, tally.pieces) for one, tally in bars] == [
        ("Night", 1),
        ("Morning", 0),
        ("Afternoon", 1),
        ("Night", 0),
    ]


def test_an_undone_decision_is_undecided_again(sqlite_station):
    ids = Line(sqlite_station).add(cause="no_marking")
    review.undo(
        sqlite_station, review.decide(sqlite_station, ids, Why.SEGMENTATION, true_text="G512345")
    )
    seen = overview(sqlite_station, DAY, Grouping.DAY)
    assert (seen.total.undecided, seen.total.accuracy, seen.decided.median_wait) == (1, None, None)


def test_a_period_of_too_many_bars_is_refused(sqlite_station):
    with pytest.raises(ServiceError, match="shorter period"):
        overview(sqlite_station, Period(NOON, NOON + timedelta(days=300_000)), Grouping.HOUR)


@pytest.mark.parametrize(
    ("read", "details", "pairs"),
    [
        ("6073I 5812", {}, {("1", "I"), ("3", "8")}),
        ("0731 5372", {}, {("1", "7")}),
        ("60731 531", {}, set()),
        ("07315 3121", {}, set()),
        ("60731-5312", {"best": "6", "runner_up": "8"}, {("6", "8")}),
        ("60731 5312", {"best": "6", "runner_up": "noise"}, set()),
    ],
)
def test_only_characters_in_their_own_place_count_as_confused(read, details, pairs):
    assert confused_pairs("60731 5312", read, details) == pairs
