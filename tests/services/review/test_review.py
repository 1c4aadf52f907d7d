from concurrent.futures import ThreadPoolExecutor

import cv2
import numpy as np
import pytest

from app.core.geometry import Region
from app.core.prepare.images import decode_image
from app.core.results import StageKind
from app.services import intake, review
from app.services.cases.closeups import closeup_of
from app.services.cases.decisions import DecisionReason
from app.services.station import Station
from app.services.support.errors import ServiceError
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


def test_before_and_after_are_other_frames(station, camera):
    frames = [[f"6073{frame} 53{place}2" for place in range(3)] for frame in range(4)]
    for at, painted in enumerate(frames):
        # The second frame's middle billet is expected in the fourth frame's first place.
        expected = [frames[1][1], *painted[1:]] if at == 3 else painted
        table, _ = camera.billet_frame(painted, expected)
    intake.ingest(station, "billet", [camera.folder], expected=table)
    case = review.case(station, 5)
    assert case.piece.expected == frames[1][1]
    assert [one.piece.expected for one in case.others] == [frames[1][0], frames[1][2]]
    assert [one.text for one in case.before] == [frames[0][1]]
    assert [one.text for one in case.after] == [frames[2][1], frames[3][0]]


@pytest.mark.parametrize("profile", ["coil", "billet"])
def test_the_closeup_is_the_region_enlarged_with_its_boxes_in_place(
    sqlite_station, camera, profile
):
    intake.ingest(sqlite_station, profile, [getattr(camera, profile)()])
    case = review.case(sqlite_station, 1)
    closeup = closeup_of(case)

    def cut(pixels, box):
        x, y, width, height = box.rounded()
        return cv2.resize(pixels[y : y + height, x : x + width], (12, 20)).ravel()

    for large, one in zip(closeup.characters, case.finding.reading.characters, strict=True):
        assert large.height > 3 * one.box.height
        pair = cut(closeup.pixels[..., 1], large), cut(case.finding.region.pixels, one.box)
        assert np.corrcoef(*pair)[0, 1] > 0.8
    upside_down = closeup.turned().turned()
    first, turned = closeup.characters[0], upside_down.characters[0]
    pair = cut(closeup.pixels[..., 1], first), cut(upside_down.pixels[..., 1].copy(), turned)[::-1]
    assert np.corrcoef(*pair)[0, 1] > 0.8


def test_a_case_shows_exactly_what_the_reader_saw(station, camera):
    path = camera.coil(painted="G598702")
    intake.ingest(station, "coil", [path])
    path.unlink()
    case = review.case(station, 1)
    reader = station.setup(station.profiles.named("coil")).reader
    (fresh,) = reader.inspect(case.original, ["G512345"], keep_stages=True)
    assert (case.finding.text, case.finding.reason) == (fresh.text, fresh.reason)
    assert np.array_equal(case.finding.region.pixels, fresh.region.pixels)
    assert {stage.kind for stage in case.finding.attempts[0].stages} == set(StageKind)
    for kept, made in zip(case.finding.attempts, fresh.attempts, strict=True):
        for one, other in zip(kept.stages, made.stages, strict=True):
            assert np.array_equal(one.pixels, other.pixels)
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
    grey = sqlite_station.profiles.named("coil").settings.locator.grey(case.original)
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
    (decided,) = review.decide(
        station, cases[:1], DecisionReason.CLASSIFICATION, true_text="607315310"
    )
    assert decided.true_text == "60731-5310"
