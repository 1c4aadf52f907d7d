"""RTSP and USB cameras, decoded by OpenCV."""

from __future__ import annotations

import os
import time
from collections.abc import Iterator

import cv2
import numpy as np

from app.common.messages import UserError
from app.services.cameras.link import KEY_FRAME_SECONDS, Link, Picture
from app.services.cameras.rtsp.relay import RtspRelay
from app.services.cameras.stream_clock import StreamClock

# Not `nobuffer`: it throws away the first key frame, and the next may be a long time coming.
_FFMPEG = (
    "rtsp_transport;tcp|allowed_media_types;video|fflags;discardcorrupt|flags;low_delay"
    "|analyzeduration;500000"
)


def pictures(link: Link) -> Iterator[Picture]:
    if (device := link.address.device) is not None:
        yield from _decoded(open_usb(device, link.address.usb_options), link)
        return
    os.environ["OPENCV_FFMPEG_CAPTURE_OPTIONS"] = _FFMPEG
    patience = round(1000 * KEY_FRAME_SECONDS)
    limits = cv2.CAP_PROP_OPEN_TIMEOUT_MSEC, patience, cv2.CAP_PROP_READ_TIMEOUT_MSEC, patience
    options = [*limits, cv2.CAP_PROP_N_THREADS, 1]  # each further thread holds back a frame
    relay = RtspRelay(link)
    try:
        yield from _decoded(cv2.VideoCapture(relay.url, cv2.CAP_FFMPEG, options), link)
    finally:
        relay.raise_failure()  # which says more than OpenCV does


def open_usb(device: int, options: dict[str, str]) -> cv2.VideoCapture:
    capture = cv2.VideoCapture(device, getattr(cv2, f"CAP_{options.get('backend', 'any').upper()}"))
    if "size" in options and capture.isOpened():
        sides = cv2.CAP_PROP_FRAME_WIDTH, cv2.CAP_PROP_FRAME_HEIGHT
        for side, pixels in zip(sides, options["size"].split("x"), strict=True):
            capture.set(side, int(pixels))
        # A camera takes its nearest size without a word.
        if (given := "x".join(str(round(capture.get(side))) for side in sides)) != options["size"]:
            capture.release()
            raise UserError("it gives {given}, not {size}", given=given, size=options["size"])
    return capture


def _decoded(capture: cv2.VideoCapture, link: Link) -> Iterator[Picture]:
    if not capture.isOpened():
        raise UserError("it cannot be opened; check its address, user and password")
    clock, has_clock = StreamClock(link.memory), link.address.device is None
    while (read := capture.read())[0]:
        own_time = capture.get(cv2.CAP_PROP_POS_MSEC) / 1000 if has_clock else None
        yield Picture(np.asarray(read[1]), clock.taken_at(time.monotonic(), own_time))
