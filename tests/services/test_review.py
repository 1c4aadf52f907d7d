from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from app.core.geometry import Region
from app.core.images import decode_image
from app.core.results import StageKind
from app.services import intake, review
from app.services.decisions import DecisionReason
from app.services.errors import ServiceError
from app.services.station import Station
from app.storage.schema.blobs import blobs


@pytest.fixture
def cases(station, camera):
    for number in range(3):
        camera.billet(f"60731 531{number}", painted="71842 9056")
    intake.ingest(station, "billet", [camera.folder])
    return [one.piece_id for one in review.queue(station)]


def test_the_queue_pages_oldest_first_and_filters(station, camera, cases):
    early = camera.coil(painted="G598702", name="24-01-01-00-00-00-G512345.png")
    intake.ingest(station, "coil", [early])
    first = review.queue(station, limit=2)
    rest = review.queue(station, after=first[-1])
    assert [one.piece_id for one in first + rest] == [4, *cases]
    assert [one.piece_id for one in review.queue(station, "billet")] == cases
    assert review.waiting_by_profile(station) == {"billet": 3, "coil": 1}
    assert max(decode_image(first[0].thumbnail).shape) <= 160
    middle = review.case(station, cases[1])
    assert [one.piece_id for one in middle.before + middle.after] == [cases[0], cases[2]]


def test_a_case_shows_exactly_what_the_reader_saw(station, camera):
    path = camera.coil(painted="G598702")
    intake.ingest(station, "coil", [path])
    path.unlink()
    case = review.case(station, 1)
    reader = station.setup(station.profile("coil")).reader
    (fresh,) = reader.inspect(case.original, ["G512345"], keep_stages=True)
    assert (case.finding.text, case.finding.reason) == (fresh.text, fresh.reason)
    assert np.array_equal(case.finding.region.pixels, fresh.region.pixels)
    assert {stage.kind for stage in case.finding.attempts[0].stages} == set(StageKind)
    for kept, made in zip(case.finding.attempts, fresh.attempts, strict=True):
        for one, other in zip(kept.stages, made.stages, strict=True):
            assert np.array_equal(one.pixels, other.pixels)
    assert len(case.character_outlines) == 7
    assert np.allclose(case.finding.box.corners, fresh.box.corners, atol=0.1)


def test_a_match_keeps_its_original_and_strip(sqlite_station, camera):
    path = camera.coil()
    intake.ingest(sqlite_station, "coil", [path])
    case = review.case(sqlite_station, 1)
    assert np.array_equal(case.original, decode_image(path.read_bytes()))
    assert [stage.kind for one in case.finding.attempts for stage in one.stages] == ["strip"]
    assert case.finding.box is not None


def test_a_match_shows_the_region_that_was_read(sqlite_station, camera):
    intake.ingest(sqlite_station, "coil", [camera.coil()])
    case = review.case(sqlite_station, 1)
    grey = sqlite_station.profile("coil").settings.locator.grey(case.original)
    shown = case.finding.region
    read = Region.cut(grey, shown.mapping, *shown.pixels.shape[::-1])
    assert np.array_equal(shown.pixels, read.pixels)


def test_a_case_opens_with_its_pictures_damaged(station, cases):
    with station.database.write() as connection:
        connection.execute(blobs.update().values(content=b"damaged"))
    case = review.case(station, cases[0])
    assert (case.original, case.finding.text) == (None, "71842 9056")


def test_a_decision_survives_a_restart_and_can_be_undone(station, db, cases):
    decided = review.decide(
        station, cases[:1], DecisionReason.WRONG_ID, note="'; <b>=1+1", true_text=" 71842  9056"
    )
    with Station.open(db) as restarted:
        assert (review.case(restarted, cases[0]).decision,) == decided
        assert (decided[0].user, decided[0].true_text) == ("operator-1", "71842 9056")
        assert review.waiting_count(restarted) == 2
        review.undo(restarted, decided)
    assert review.waiting_count(station) == 3
    with pytest.raises(review.ConflictError, match="already undone"):
        review.undo(station, decided)


def test_a_run_is_decided_whole_or_not_at_all(station, cases):
    review.decide(station, cases[-1:], DecisionReason.ABSENT)
    with pytest.raises(review.ConflictError, match="already decided by operator-1"):
        review.decide(station, cases, DecisionReason.TRACKING)
    assert review.waiting_count(station) == 2


def test_of_several_operators_one_decides(station, db, cases):
    def decide(_):
        with Station.open(db) as own:
            try:
                return len(review.decide(own, cases[:1], DecisionReason.ABSENT))
            except review.ConflictError:
                return 0

    with ThreadPoolExecutor(4) as pool:
        assert sum(pool.map(decide, range(4))) == 1


def test_an_ocr_error_cannot_vouch_for_another_id(station, cases):
    with pytest.raises(ServiceError, match="process error"):
        review.decide(station, cases[:1], DecisionReason.CLASSIFICATION, true_text="71842 9056")
    (decided,) = review.decide(station, cases[:1], DecisionReason.CLASSIFICATION)
    assert decided.true_text == "60731-5310"
