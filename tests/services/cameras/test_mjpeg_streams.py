import itertools

import pytest

from app.services import review
from tests.peers.cameras import HttpCamera, with_thumbnail
from tests.peers.servers import until
from tests.services.cameras.line import ONE, OTHER, coil, running, watching

pytestmark = pytest.mark.slow


def test_a_loop_is_remembered_over_a_new_connection(sqlite_station):
    with HttpCamera(coil(), period=0.04) as camera, running(sqlite_station, camera.url) as line:
        # More frames than a new connection leaves unused, so that only memory can tell.
        until(lambda: len(camera.sent) > 80)
        camera.scene, camera.picture = coil(OTHER), itertools.cycle(camera.sent[:80]).__next__
        until(lambda: len(camera.paths) > 1)
        assert not line.releases(ONE)
        assert not line.releases(ONE)
        assert "its picture is frozen" in line.reason
        camera.picture = camera.capture
        until(lambda: line.camera.problem is None)
        assert line.releases(OTHER)


def test_a_stream_that_goes_round_from_the_start(sqlite_station):
    with HttpCamera(coil(), period=0.04) as camera:
        camera.picture = itertools.cycle([camera.capture() for _ in range(12)]).__next__
        with running(sqlite_station, camera.url) as line:
            assert not line.releases(ONE)
            assert "its picture is frozen" in line.reason
            camera.scene, camera.picture = coil(OTHER), camera.capture
            assert line.releases(OTHER)


def test_a_frame_a_second(sqlite_station):
    with HttpCamera(coil(), period=1) as camera, running(sqlite_station, camera.url, 5) as line:
        assert line.releases(ONE)
        camera.scene = coil(OTHER)
        assert not line.releases(ONE)
        assert OTHER in line.reason


@pytest.mark.parametrize("quirk", ["label", "thumbnail"])
def test_a_stream_with_a_quirk(sqlite_station, quirk):
    with HttpCamera(coil(), period=0.1) as camera:
        if quirk == "label":
            camera.label = "video/x-motion-jpeg"
        else:
            camera.picture = lambda: with_thumbnail(camera.capture())
        with running(sqlite_station, camera.url) as line:
            assert line.releases(ONE)


def test_a_camera_that_is_too_slow_says_so(sqlite_station):
    with HttpCamera(coil(), period=0.8) as camera, running(sqlite_station, camera.url, 1) as line:
        assert not line.releases(ONE)
        for said in line.reason, line.camera.problem:
            assert "too slow: at a picture every" in said and "within 1 s leaves 0.7 s" in said


def test_without_a_plc_a_slow_stream_shows_its_piece(sqlite_station):
    with HttpCamera(coil(), period=0.6) as camera, watching(sqlite_station, camera=camera.url):
        until(lambda: review.piece_count(sqlite_station))
    assert review.case(sqlite_station, 1).finding.text == ONE
