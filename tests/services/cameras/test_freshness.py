"""The rules by which a picture counts as new, on simulated time."""

import pickle
from email.utils import formatdate

import numpy as np
import pytest

from app.services.cameras.fingerprints import Fingerprint
from app.services.cameras.link import UNDATED
from app.services.cameras.liveness import Life, Liveness
from app.services.cameras.memory import CameraMemory
from app.services.cameras.snapshot_dates import SnapshotDates
from app.services.cameras.stream_clock import StreamClock
from app.services.support.pictures import encode
from tests.services.cameras.line import coil, with_clock

SCENE = coil()


def noisy(seed):
    return SCENE ^ np.random.default_rng(seed).integers(8, size=SCENE.shape, dtype=np.uint8)


def lives(liveness, frames):
    return [liveness.of_frame(frame)[1] for frame in frames]


def test_a_camera_that_filters_its_noise_is_not_called_frozen_after_a_piece_has_moved():
    frames = [np.roll(SCENE, 9 * min(at, 70), axis=0) for at in range(100)]
    assert set(lives(Liveness(CameraMemory()), frames)) == {Life.NEW}


def test_a_video_that_goes_round_old_frames_is_frozen_for_the_next_process_too():
    kept, frames = CameraMemory(lively=True), [noisy(seed) for seed in range(34)]
    lent = pickle.loads(pickle.dumps(kept))
    assert lives(Liveness(lent), frames[:20])[-1] is Life.NEW
    liveness = Liveness(kept.updated(lent.report()))
    assert set(lives(liveness, frames[8:20] * 4)) == {Life.FROZEN}
    assert lives(liveness, frames[20:])[-1] is Life.NEW


def test_a_video_that_has_always_gone_round_a_moving_piece_serves_no_piece():
    frames = [np.roll(SCENE, 20 * at, axis=0) for at in range(12)]
    assert lives(Liveness(CameraMemory()), frames * 2) == [Life.NEW] * 12 + [Life.RETURNED] * 12


@pytest.mark.parametrize("kind", [".jpg", ".png", ".bmp", ".tiff"])
def test_a_running_clock_does_not_hide_a_frozen_snapshot(kind):
    liveness = Liveness(CameraMemory())
    files = [encode(with_clock(noisy(min(at, 7)), at), kind) for at in range(11)]
    found = [liveness.of_file(Fingerprint.of_file(file), streamed=False) for file in files]
    assert found == [Life.NEW] * 8 + [Life.FROZEN] * 3


@pytest.mark.parametrize("has_clock", [True, False])
@pytest.mark.parametrize(("period", "stall"), [(0.04, 0.3), (0.04, 2), (0.5, 3), (1, 2.5), (1, 9)])
def test_frames_that_were_held_up_are_not_taken_for_new(period, stall, has_clock):
    clock, came_at = StreamClock(CameraMemory()), 0
    for taken in np.arange(1, 150) * period:
        held_until = 20 * period + stall if taken > 20 * period else 0
        came_at = max(taken, held_until, came_at + 0.005)
        dated = clock.taken_at(came_at, taken if has_clock else None)
        assert dated <= taken
    assert dated > taken - period - 0.03


def test_a_camera_may_come_back_at_a_quicker_pace():
    clock = StreamClock(CameraMemory(period=1))
    assert [clock.taken_at(at / 25) for at in range(125)][-1] > 4.8


@pytest.mark.parametrize(
    ("headers", "taken_at"),
    [
        ({}, 9.5),
        ({"Age": "0"}, 9),
        ({"Age": "1"}, UNDATED),
        ({"Age": "soon"}, UNDATED),
        ({"Date": formatdate(1000), "Last-Modified": formatdate(998)}, 9.5),
        ({"Date": formatdate(1000), "Last-Modified": formatdate(997)}, UNDATED),
        ({"Date": "today", "Last-Modified": formatdate(1000)}, UNDATED),
        ({"Last-Modified": "0"}, 9.5),
    ],
)
def test_a_snapshot_is_dated_by_the_request_before_and_by_its_headers(headers, taken_at):
    dates = SnapshotDates()
    assert dates.dated(b"first", headers, 9.5).taken_at == UNDATED
    assert dates.dated(b"second", headers, 10).taken_at == taken_at


def test_an_answer_that_is_replayed_with_its_date_grows_old():
    dates, headers = SnapshotDates(), {"Date": formatdate(1000)}
    stale = [bool(dates.dated(b"same", headers, second).stale) for second in range(5)]
    assert stale == [False, False, False, True, True]
