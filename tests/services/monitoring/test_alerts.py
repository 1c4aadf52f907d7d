from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import numpy as np
import pytest

from app.services.audit.verify import verify
from app.services.monitoring import alerts
from app.services.monitoring.alerts import Advice, Sign
from app.services.monitoring.alerts.signs import find_signs
from app.services.monitoring.overview import overview
from app.services.monitoring.overview.periods import Grouping, Period
from app.services.station.roles import NotAllowedError
from benchmarks import early_warnings as simulated
from tests.staff import at_window, hire, quick_hashes  # noqa: F401
from tests.tallying import NOON, Line


def raised(station):
    alerts.scan(station)
    return alerts.unacknowledged(station)


@pytest.mark.parametrize("seed", range(5))
def test_a_month_of_random_failures_raises_at_most_one_false_alarm(seed):
    month = simulated.healthy(simulated.MONTH, np.random.default_rng(seed))
    assert 0.03 < np.mean([piece.cause is not None for piece in month]) < 0.04
    assert len(simulated.signs_in(month)) <= 1


def test_a_failing_robot_is_caught_within_five_pieces():
    rng = np.random.default_rng(0)
    for _ in range(20):
        delay, advice = simulated.caught(simulated.failing_robot(1), rng, within=5)
        assert (delay <= 5, advice) == (True, Advice.ROBOT)


@pytest.mark.parametrize("name", simulated.FAULTS)
def test_each_fault_gets_its_advice(name):
    fault, advice = simulated.FAULTS[name]
    assert simulated.caught(fault, np.random.default_rng(0))[1] is advice


def test_a_line_that_always_rejects_a_fifth_is_judged_by_its_own_share():
    line = simulated.healthy(5000, np.random.default_rng(0), failures=0.2)
    assert not [one for one in simulated.signs_in(line) if one.evidence.piece_ids[-1] > 300]


def test_searching_in_small_steps_finds_the_same_as_all_at_once():
    rng = np.random.default_rng(1)
    line = simulated.with_fault(
        simulated.healthy(1200, rng), 300, simulated.halving(300, "contrast"), rng
    )
    line[900:960] = [piece._replace(cause="no_marking") for piece in line[900:960]]
    found = []
    for end in range(12, 1201, 12):
        reported = {(one.sign, piece) for one in found for piece in one.evidence.piece_ids}
        found += find_signs(line[:end], range(end - 11, end + 1), reported)
    assert found == simulated.signs_in(line)
    assert [one.sign for one in found] == [Sign.CONTRAST, Sign.RUN]


def test_a_breakdown_is_raised_once_and_again_after_a_recovery(station):
    line = Line(station)
    line.add(10)
    failures = line.add(3, cause="no_marking")
    line.add(3, profile="billet", cause="no_marking")
    assert raised(station) == []
    failures += line.add(cause="no_marking")
    [alert] = raised(station)
    assert (alert.advice, alert.profile) == (Advice.ROBOT, "coil")
    assert alert.evidence.piece_ids == tuple(failures)

    alerts.acknowledge(station, [alert.id], " new nozzle ")
    alerts.acknowledge(station.background("other"), [alert.id], "too late")
    line.add(25, cause="no_marking")
    assert raised(station) == []
    line.add(25)
    line.add(4, cause="no_marking", brightness=0.03)
    assert [one.advice for one in raised(station)] == [Advice.LIGHTING]

    alerts.scan(station, afresh=True)
    _, first = overview(station, Period(NOON, NOON + timedelta(1)), Grouping.DAY).alerts
    assert (first.acknowledged_by, first.note) == ("operator-1", "new nozzle")
    assert verify(station).intact


def test_stations_that_search_at_once_raise_one_warning(station):
    Line(station).add(6, cause="no_marking")
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(alerts.scan, [station] * 4))
    assert len(raised(station)) == 1


def test_a_new_letter_is_no_fault_and_a_slip_is_not_the_robots(sqlite_station):
    line = Line(sqlite_station)
    line.add(8, cause="unknown_character")
    assert raised(sqlite_station) == []
    line.add(4, cause="other_id", verdict="mismatch")
    assert [one.advice for one in raised(sqlite_station)] == [Advice.TRACKING]


def test_a_new_models_lower_confidence_is_no_fall():
    line = simulated.healthy(400, np.random.default_rng(0))
    lower = [piece._replace(confidence=0.8) for piece in line[200:]]
    assert [one.sign for one in simulated.signs_in(line[:200] + lower)] == [Sign.CONFIDENCE]
    assert not simulated.signs_in(line[:200] + [one._replace(model_id=2) for one in lower])


@pytest.mark.usefixtures("quick_hashes")
def test_a_locked_window_raises_warnings_but_cannot_acknowledge(sqlite_station):
    hire(sqlite_station)
    Line(sqlite_station).add(4, cause="no_marking")
    locked = at_window(sqlite_station, None)
    [alert] = raised(locked)
    with pytest.raises(NotAllowedError):
        alerts.acknowledge(locked, [alert.id])
    alerts.acknowledge(at_window(sqlite_station, "quality-1"), [alert.id])
    assert raised(locked) == []


def rejected_from(line, start, cause, **changes):
    return [*line[:start], *(one._replace(cause=cause, **changes) for one in line[start:])]


def test_the_faces_of_one_frame_count_once():
    faces = simulated.healthy(80, np.random.default_rng(0), failures=0)
    faces = rejected_from(
        [one._replace(file_id=at // 8) for at, one in enumerate(faces)], 48, "gap"
    )
    assert simulated.signs_in(faces[:72]) == []
    [symptom] = simulated.signs_in(faces)
    assert (symptom.evidence.among, symptom.evidence.frames) == (4, True)


@pytest.mark.parametrize(
    ("passed_before", "cause", "changes", "advice"),
    [
        (0, "incomplete", {}, Advice.TEACHING),
        (30, "incomplete", {"model_id": 2}, Advice.TEACHING),
        (30, "unsure", {}, Advice.TEACHING),
        (30, "unsure", {"contrast": 0.1}, Advice.ROBOT),
        (30, "incomplete", {}, Advice.ROBOT),
    ],
)
def test_the_robot_is_blamed_only_on_evidence_about_the_marking(
    passed_before, cause, changes, advice
):
    line = simulated.healthy(passed_before + 4, np.random.default_rng(0), failures=0)
    [symptom] = simulated.signs_in(rejected_from(line, passed_before, cause, **changes))
    assert symptom.advice is advice
