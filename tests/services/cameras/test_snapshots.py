import itertools
import os
import time
from email.utils import formatdate

import cv2
import pytest

from app.services.cameras.addresses import CameraAddress
from app.services.cameras.camera import CameraError, one_picture
from tests.peers.cameras import HttpCamera, PlantCa
from tests.peers.servers import WebCamera, until
from tests.services.cameras.line import ONE, OTHER, coil, running, with_clock

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("kind", [".png", ".webp"])
def test_a_running_clock_does_not_hide_a_frozen_snapshot(sqlite_station, kind):
    seconds, stuck = itertools.count(), [coil()]
    lossy = (cv2.IMWRITE_WEBP_QUALITY, 90) if kind == ".webp" else ()

    def picture():
        return cv2.imencode(kind, with_clock(stuck[0], next(seconds))[..., ::-1], lossy)[
            1
        ].tobytes()

    with HttpCamera(coil()) as camera:
        camera.picture = picture
        with running(sqlite_station, camera.url) as line:
            assert line.releases(ONE)
            assert not line.releases(ONE)
            assert "its picture is frozen" in line.reason
            stuck[0] = coil(OTHER)
            assert line.releases(OTHER)


def test_a_snapshot_from_a_cache_is_asked_for_again_and_never_used(sqlite_station):
    with HttpCamera(coil()) as camera, running(sqlite_station, camera.url) as line:
        cached = camera.capture()
        camera.scene, camera.picture, camera.headers = (
            coil(OTHER),
            lambda: cached,
            lambda: {"Age": 4},
        )
        assert not line.releases(ONE)
        assert "cache" in line.reason
        expires = len(camera.paths) + 6
        camera.picture = lambda: cached if len(camera.paths) < expires else camera.capture()
        camera.headers = lambda: {"Age": 4} if len(camera.paths) < expires else {}
        assert line.releases(OTHER)


def test_a_web_servers_file_must_be_new(sqlite_station, tmp_path):
    with WebCamera(tmp_path / "web", dated=True) as web:
        web.show(coil())
        os.utime(web.folder / "digest.jpg", (time.time() - 60,) * 2)
        with running(sqlite_station, web.url()) as line:
            assert not line.releases(ONE)
            assert "s old" in line.reason
            web.show(coil(OTHER))
            assert line.releases(OTHER)


def test_a_camera_that_serves_the_picture_from_the_request_before(sqlite_station):
    with HttpCamera(coil()) as camera:
        buffer = [camera.capture()]
        camera.picture = lambda: (buffer.append(camera.capture()), buffer.pop(0))[1]
        with running(sqlite_station, camera.url) as line:
            assert line.releases(ONE)
            camera.scene = coil(OTHER)
            assert not line.releases(ONE)
            camera.scene = coil(seed=1)
            assert line.releases(ONE)


def test_a_camera_with_a_wrong_clock_that_rewrites_its_file_each_second(sqlite_station):
    files = {}

    def own_time():
        return formatdate(time.time() - 86_400, usegmt=True)

    def newest():
        return files.setdefault(own_time(), camera.capture())

    with HttpCamera(coil()) as camera:
        camera.picture = newest
        camera.headers = lambda: dict.fromkeys(("Date", "Last-Modified"), own_time())
        with running(sqlite_station, camera.url, 5) as line:
            until(lambda: len(files) > 2)
            until(lambda: own_time() not in files)
            newest()
            camera.scene = coil(OTHER)
            assert not line.releases(ONE)
            camera.scene = coil(OTHER, 2)
            assert line.releases(OTHER)


def test_a_file_that_still_shows_the_last_scene_is_given_time_to_change(sqlite_station):
    with HttpCamera(coil()) as camera:
        files = [camera.capture()]
        camera.picture = lambda: files.pop(0) if len(files) > 1 else files[0]
        with running(sqlite_station, camera.url) as line:
            assert line.releases(ONE)
            rewritten, camera.scene = camera.capture(), coil(OTHER)
            files[:] = [rewritten] * 6 + [camera.capture()]
            assert not line.releases(ONE)
            assert OTHER in line.reason


def test_snapshots_that_go_round_from_the_start(sqlite_station):
    with HttpCamera(coil()) as camera:
        camera.picture = itertools.cycle([camera.capture() for _ in range(3)]).__next__
        with running(sqlite_station, camera.url) as line:
            line.releases(ONE)
            camera.scene = coil(OTHER)
            assert not line.releases(ONE)
            assert "its picture is frozen" in line.reason
            camera.picture = camera.capture
            assert line.releases(OTHER)


def test_a_half_written_file_is_asked_for_again(sqlite_station):
    with HttpCamera(coil()) as camera, running(sqlite_station, camera.url) as line:
        halves = [camera.capture()[:5000]] * 4
        camera.picture = lambda: halves.pop() if halves else camera.capture()
        assert line.releases(ONE)


def test_the_plants_own_authority_is_trusted_when_named(sqlite_station, tmp_path, monkeypatch):
    def refusal(url):
        with pytest.raises(CameraError) as refused:
            one_picture(CameraAddress.parse(url))
        return str(refused.value)

    ca, foreign = PlantCa(tmp_path / "plant"), PlantCa(tmp_path / "foreign")
    with HttpCamera(coil(), ca=ca) as camera:
        with running(sqlite_station, f"{camera.url}#ca={ca.der}") as line:
            assert line.releases(ONE)
        assert set(camera.paths) == {"/picture"}
        assert "certificate is not trusted" in refusal(camera.url)
        assert "holds no certificate" in refusal(f"{camera.url}#ca={__file__}")
        monkeypatch.setenv("SSL_CERT_FILE", str(ca.pem))  # the system's store
        assert one_picture(CameraAddress.parse(camera.url))
        assert "certificate is not trusted" in refusal(f"{camera.url}#ca={foreign.pem}")


def test_a_token_reaches_the_camera_beside_the_password():
    with HttpCamera(coil()) as camera:
        one_picture(CameraAddress.parse(f"{camera.url.replace('//', '//me:pw@')}?token=Profile_1"))
    assert set(camera.paths) == {"/picture?token=Profile_1"}
