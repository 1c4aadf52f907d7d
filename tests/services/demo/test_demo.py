from datetime import UTC, datetime, timedelta

import pytest

from app.services import demo, review
from app.services.audit.verify import verify
from app.services.demo.line_plan import DEMO_PIECES, DEMO_SPAN, plan_line
from app.services.monitoring.overview import overview
from app.services.monitoring.overview.periods import Grouping, Period
from app.services.support.errors import ServiceError
from app.simulation.pieces import Fault
from tests.tasks import cancelled_task

pytestmark = pytest.mark.slow

NOW = datetime(2026, 1, 1, 8, tzinfo=UTC)


def test_the_story_has_every_fault_a_slip_and_a_new_year():
    line = plan_line("coil", DEMO_PIECES["coil"], NOW)
    assert {piece.fault for piece in line} == set(Fault)
    assert any(one.expected == line[one.number + 1].painted for one in line[:-1])
    assert [piece.expected[0] for piece in line[-7:]] == list("GHHHHHH")
    times = [piece.seen_at for piece in line]
    assert times == sorted(times)
    assert times[-1] < NOW


def test_an_interrupted_demo_is_completed_without_duplicates():
    counts = {"coil": 2, "billet": 3}
    with demo.open_demo() as station:
        assert demo.fill_demo(station, counts=counts, task=cancelled_task()).cancelled
    with demo.open_demo() as station:
        assert not demo.is_filled(station)
        demo.fill_demo(station, counts=counts)
        assert (station.is_demo, demo.is_filled(station)) == (True, True)
        assert review.piece_count(station) == 5
        assert review.waiting_count(station) > 0
    with demo.open_demo(fresh=True) as station:
        assert review.piece_count(station) == 0


def test_the_demo_never_touches_a_real_database(sqlite_station):
    sqlite_station.change_setting("plant", "real")
    with pytest.raises(ServiceError, match="real data"):
        demo.open_demo(sqlite_station.database.address.path, fresh=True)
    with pytest.raises(ServiceError, match="not a demo"):
        demo.fill_demo(sqlite_station)
    assert sqlite_station.setting("plant") == "real"


def test_the_demo_fills_every_chart_and_leaves_work_for_the_visitor():
    now = datetime.now(UTC)
    with demo.open_demo() as station:
        demo.fill_demo(station, counts={"coil": 100, "billet": 40})
        seen = overview(station, Period(now - DEMO_SPAN, now), Grouping.DAY)
        assert verify(station).intact
    total = seen.total
    assert min(total.process_errors, total.ocr_errors, total.undecided) > 0
    assert sum(tally.pieces > 0 for _, tally in seen.bars) >= 7
    assert len(total.attempts) > 1
    assert seen.decided.confusions
    assert seen.decided.median_wait < timedelta(hours=1)
    assert seen.checks.agreed
    assert [alert.acknowledged_by for alert in seen.alerts].count(None) == 1
