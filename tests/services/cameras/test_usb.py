"""No test machine has a USB camera, so OpenCV's capture is played by a stand-in."""

import cv2
import pytest

from app.common.messages import UserError
from app.services.cameras import video
from app.services.cameras.addresses import CameraAddress, is_camera

WIDTH, HEIGHT = cv2.CAP_PROP_FRAME_WIDTH, cv2.CAP_PROP_FRAME_HEIGHT


class FullHdCamera:
    def __init__(self, device, backend):
        self.opened, self.sides = (device, backend), {WIDTH: 640, HEIGHT: 480}
        self.get, self.release, self.isOpened = self.sides.get, self.sides.clear, self.sides.copy

    def set(self, side, pixels):
        self.sides[side] = min(pixels, {WIDTH: 1920, HEIGHT: 1080}[side])


@pytest.fixture
def opened(monkeypatch):
    monkeypatch.setattr(cv2, "VideoCapture", FullHdCamera)

    def open_one(url):
        assert is_camera(url)
        address = CameraAddress.parse(url)
        return video.open_usb(address.device, address.usb_options)

    return open_one


def test_the_address_chooses_the_size_and_the_back_end(opened):
    plain, chosen = opened("usb:0"), opened("USB:1?size=1920X1080&backend=DShow")
    assert (plain.opened, plain.sides[WIDTH]) == ((0, cv2.CAP_ANY), 640)
    assert (chosen.opened, chosen.sides) == ((1, cv2.CAP_DSHOW), {WIDTH: 1920, HEIGHT: 1080})


def test_a_size_that_the_camera_lacks_is_named(opened):
    with pytest.raises(UserError, match="it gives 1920x1080, not 3840x2160"):
        opened("usb:0?size=3840x2160")


@pytest.mark.parametrize("options", ["size=large", "size=0x0", "backend=ffmpeg", "fps=5", "size"])
def test_a_wrong_option_is_refused(options):
    with pytest.raises(UserError, match="size=1920x1080"):
        CameraAddress.parse(f"usb:0?{options}")
