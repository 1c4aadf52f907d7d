"""Against GStreamer's RTSP server."""

import pytest

from app.services.cameras.addresses import CameraAddress
from app.services.cameras.camera import CameraError, one_picture
from tests.peers.cameras import PlantCa, Sha256Front
from tests.peers.servers import RtspCamera
from tests.services.cameras.line import ONE, OTHER, coil, running

pytestmark = pytest.mark.slow


@pytest.fixture
def rtsp(tmp_path):
    with RtspCamera(tmp_path / "rtsp") as camera:
        camera.show(coil())
        yield camera


@pytest.mark.parametrize("kind", ["h264", "h265"])
def test_a_lost_frame_does_not_bring_back_the_piece_before(sqlite_station, rtsp, kind):
    with running(sqlite_station, rtsp.url(kind), 10) as line:
        rtsp.show_unseen(coil(OTHER), "frames")
        assert not line.releases(ONE)
        assert OTHER in line.reason
        rtsp.show_unseen(coil(seed=1), "packets")
        assert line.releases(ONE)


def test_key_frames_five_seconds_apart(sqlite_station, rtsp):
    with running(sqlite_station, rtsp.url("h264-rare-keys"), 10) as line:
        assert line.releases(ONE)


def test_sha_256_digest_over_tls(sqlite_station, rtsp, tmp_path):
    ca = PlantCa(tmp_path / "plant")
    with Sha256Front(rtsp, ca) as front:
        with running(sqlite_station, f"{front.url}#ca={ca.pem}", 10) as line:
            assert line.releases(ONE)
        with pytest.raises(CameraError, match="certificate is not trusted"):
            one_picture(CameraAddress.parse(front.url))


def test_md5_digest_and_a_wrong_password(tmp_path):
    with RtspCamera(tmp_path / "rtsp", "digest") as camera:
        assert one_picture(CameraAddress.parse(camera.url()))
        with pytest.raises(CameraError, match="answered 401") as refused:
            one_picture(CameraAddress.parse(camera.url().replace("se%40cret", "guess")))
    assert "guess" not in str(refused.value)
