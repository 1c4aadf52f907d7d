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
        yield from _decoded(cv2.VideoCapture(device), link)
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


def _decoded(capture: cv2.VideoCapture, link: Link) -> Iterator[Picture]:
    if not capture.isOpened():
        raise UserError("it cannot be opened; check its address, user and password")
    clock, has_clock = StreamClock(link.memory), link.address.device is None
    while (read := capture.read())[0]:
        own_time = capture.get(cv2.CAP_PROP_POS_MSEC) / 1000 if has_clock else None
        yield Picture(np.asarray(read[1]), clock.taken_at(time.monotonic(), own_time))
