from datetime import timedelta

import pytest

from app.core.results import Verdict
from app.services.audit.verify import verify
from app.services.intake import ingest
from app.services.monitoring import alerts, spot_checks
from app.services.monitoring.spot_checks import CheckResult, answer, upper_bound
from app.services.review import ConflictError
from app.services.station.roles import NotAllowedError
from app.services.support.errors import ServiceError
from tests.staff import at_window, hire, quick_hashes  # noqa: F401
from tests.tallying import NOON, Line


def checks(station):
    with station.database.read() as connection:
        return spot_checks.in_period(connection, NOON - timedelta(2), NOON + timedelta(2), None)


def test_checks_are_blind_forgive_one_slip_and_report_a_false_match(station, camera):
    ingest(station, "coil", [camera.coil("G512340")])
    spot_checks.change_share(station, 1)
    images = [camera.coil(f"G51234{last}") for last in "1234"]
    ingest(station, "coil", [*images, camera.coil("G512349", fault="absent")])
    left, smudged, wrong, right = spot_checks.waiting(station)
    shown = spot_checks.blind_check(station, right)
    assert shown.image.size and shown.outline and "51234" not in repr(shown)

    assert answer(station, right, "G512314") is CheckResult.RETRY
    assert spot_checks.blind_check(station, right).retrying
    assert answer(station, right, "g5-12 341") is CheckResult.AGREES
    assert answer(station, smudged, None) is CheckResult.ILLEGIBLE
    assert alerts.unacknowledged(station) == []
    assert [answer(station, wrong, "G512842") for _ in "12"] == [
        CheckResult.RETRY,
        CheckResult.DIFFERS,
    ]
    with pytest.raises(ConflictError):
        answer(station, wrong, "G512342")
    for nothing in ("", " - ", "7" * 500):
        with pytest.raises(ServiceError, match="type the ID"):
            answer(station, left, nothing)

    found = checks(station)
    assert (found.agreed, found.differed, found.illegible, found.open) == ((2,), (3,), (4,), (5,))
    assert (found.rate, found.bound) == (0.5, pytest.approx(0.95**0.5))
    [alert] = alerts.unacknowledged(station)
    assert (alert.advice, alert.evidence.piece_ids) == (alerts.Advice.PIECE, (3,))
    assert spot_checks.waiting(station) == [left]
    assert verify(station).intact


def test_about_the_chosen_share_is_drawn(sqlite_station):
    spot_checks.change_share(sqlite_station, 0.1)
    ids = Line(sqlite_station).add(600)
    with sqlite_station.database.write() as connection:
        for one in ids:
            verdict = {"id": one, "piece_id": one, "verdict": Verdict.MATCH}
            file = {"image_hash": "same", "profile": "coil"}
            spot_checks.after_verdict(connection, sqlite_station, file, verdict)
    assert 40 < len(spot_checks.waiting(sqlite_station)) < 80


def test_the_bound_is_the_exact_one():
    assert upper_bound(0, 0) is None
    assert upper_bound(0, 300) == pytest.approx(1 - 0.05 ** (1 / 300))
    assert upper_bound(3, 3) == 1
    bound = upper_bound(1, 100)
    assert (1 - bound) ** 100 + 100 * bound * (1 - bound) ** 99 == pytest.approx(0.05)


@pytest.mark.usefixtures("quick_hashes")
def test_only_quality_staff_set_the_share_and_only_to_a_share(sqlite_station):
    hire(sqlite_station)
    with pytest.raises(NotAllowedError):
        spot_checks.change_share(at_window(sqlite_station, "engineer-1"), 0.5)
    quality = at_window(sqlite_station, "quality-1")
    for wrong in (-0.1, 2, float("nan")):
        with pytest.raises(ServiceError, match="from 0 to 100"):
            spot_checks.change_share(quality, wrong)
    spot_checks.change_share(quality, 0.02)
    assert spot_checks.share(sqlite_station) == 0.02
    with pytest.raises(NotAllowedError):
        answer(at_window(sqlite_station, None), 1, "G512345")
