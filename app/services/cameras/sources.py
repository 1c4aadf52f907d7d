"""The child process's side: drains a camera without pause, and keeps its newest frames."""

from __future__ import annotations

import os
import re
import threading
import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import cv2
import numpy as np

from app.common.messages import Message, UserError, message_of
from app.core.geometry import Pixels
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.liveness import LIVELY_FRAMES, LIVELY_SNAPSHOTS, Liveness

if TYPE_CHECKING:
    from requests import Response

SILENT_SECONDS = 3.0
LONGEST_BURST = 10
_LARGEST_FRAME = 50_000_000  # bytes
_IDLE_SNAPSHOT_SECONDS = 1.2
_ENCODING_SECONDS = 0.02  # that a frame is taken to be older than its stream shows
_GAP_SECONDS = 0.5  # after a longer one, frames that were held up on their way come in a rush
_DRIFT = 0.001  # between the camera's clock and ours
_FFMPEG = "rtsp_transport;tcp|fflags;nobuffer+discardcorrupt|flags;low_delay|analyzeduration;500000"


@dataclass(frozen=True)
class Frame:
    taken_at: float  # by `time.monotonic`, which all processes share; never later than the truth
    content: bytes  # an image file


@dataclass(frozen=True)
class News:
    frames: tuple[Frame, ...]
    failure: str | None  # for good: it takes a new process
    frozen: bool
    lively: bool


class _Source:
    def __init__(self, address: CameraAddress, lively: bool) -> None:
        self._address, self._liveness = address, Liveness(lively)
        self._frames = deque[tuple[float, bytes | Pixels]](maxlen=LONGEST_BURST)
        self._failure: str | None = None
        self._changed, self._wanted = threading.Condition(), threading.Event()
        threading.Thread(target=self._drain, daemon=True).start()

    def news(self, after: float, count: int, seconds: float, demand: bool) -> News:
        """Waits for `count` frames taken after that time. Without `demand`, it gives the newest."""

        def fresh() -> list[tuple[float, bytes | Pixels]]:
            return [one for one in self._frames if one[0] >= after]

        if demand:
            self._wanted.set()
        with self._changed:
            self._changed.wait_for(lambda: self._failure or len(fresh()) >= count, seconds)
            self._wanted.clear()
            chosen = fresh()[-count:]
        frames = tuple(Frame(taken_at, _encoded(picture)) for taken_at, picture in chosen)
        return News(frames, self._failure, self._liveness.frozen, self._liveness.lively)

    def _drain(self) -> None:
        try:
            if self._address.is_video:
                self._through_opencv()
            else:
                self._over_http()
            raise UserError("the stream has ended")
        except Exception as error:
            with self._changed:
                self._failure = _explained(error)
                self._changed.notify_all()

    def _keep(self, taken_at: float, picture: bytes | Pixels) -> None:
        with self._changed:
            self._frames.append((taken_at, picture))
            self._changed.notify_all()

    def _through_opencv(self) -> None:
        os.environ["OPENCV_FFMPEG_CAPTURE_OPTIONS"] = _FFMPEG
        patience, device = round(1000 * SILENT_SECONDS), self._address.device
        limits = cv2.CAP_PROP_OPEN_TIMEOUT_MSEC, patience, cv2.CAP_PROP_READ_TIMEOUT_MSEC, patience
        if device is None:
            options = [*limits, cv2.CAP_PROP_N_THREADS, 1]  # each further thread holds back a frame
            capture = cv2.VideoCapture(self._address.url(with_user=True), cv2.CAP_FFMPEG, options)
        else:
            capture = cv2.VideoCapture(device)
        if not capture.isOpened():
            raise UserError("it cannot be opened; check its address, user and password")
        clock = _StreamClock()
        while (read := capture.read())[0]:
            own_time = capture.get(cv2.CAP_PROP_POS_MSEC) / 1000 if device is None else None
            taken_at, frame = clock.taken_at(own_time), np.asarray(read[1])
            if self._liveness.is_new_frame(frame):
                self._keep(taken_at, frame)

    def _over_http(self) -> None:
        import requests
        from requests.auth import HTTPBasicAuth, HTTPDigestAuth

        address, session, idle_before = self._address, requests.Session(), False
        session.trust_env = False  # no proxy, whose cache could answer
        session.headers.update({"Cache-Control": "no-cache", "Pragma": "no-cache"})
        url = address.url(with_user=False)
        while True:
            asked_at, idle = time.monotonic(), not self._wanted.is_set()
            answer = session.get(url, stream=True, timeout=SILENT_SECONDS, allow_redirects=False)
            if answer.status_code == 401 and address.user and session.auth is None:
                digest = "digest" in answer.headers.get("WWW-Authenticate", "").lower()
                session.auth = (HTTPDigestAuth if digest else HTTPBasicAuth)(
                    address.user, address.password
                )
                answer.close()
                continue
            if answer.status_code != 200:
                raise UserError(
                    "it answered {status}; check its address, user and password",
                    status=answer.status_code,
                )
            if "multipart" in answer.headers.get("Content-Type", "").lower():
                clock = _StreamClock()
                for picture in _parts(answer):
                    taken_at = clock.taken_at(None)
                    if self._liveness.is_new_file(picture, LIVELY_FRAMES):
                        self._keep(taken_at, picture)
                return
            # Only snapshots of a scene that nobody changed between them can show the noise.
            picture, learning = _body(answer), idle and idle_before
            if self._liveness.is_new_file(picture, LIVELY_SNAPSHOTS if learning else None):
                self._keep(asked_at, picture)
            idle_before = idle
            time.sleep(0.01)
            self._wanted.wait(_IDLE_SNAPSHOT_SECONDS)


class _StreamClock:
    """The earliest that a frame which has just come in can have been taken."""

    def __init__(self) -> None:
        self._before = self._rush_until = self._lag = float("-inf")
        self._least_lag = float("inf")

    def taken_at(self, own_time: float | None) -> float:
        now = time.monotonic()
        before, self._before = self._before, now
        if now - before > _GAP_SECONDS:
            self._rush_until = now + _GAP_SECONDS
        if now < self._rush_until:
            # A rush may last: it has ended once frames come at a camera's pace.
            self._rush_until = max(self._rush_until, now + 0.1 * (now - before < 0.004))
            taken_at = float("-inf")
        else:
            taken_at = before
        if own_time:
            crept = self._least_lag + _DRIFT * min(now - before, 1)
            self._least_lag = min(crept, now - own_time)
            taken_at = min(taken_at, own_time + self._least_lag)
        return taken_at - _ENCODING_SECONDS


def _parts(answer: Response) -> Iterator[bytes]:
    """Cameras are careless with boundaries and lengths, so JPEG's own marks part the frames."""
    pending = b""
    while chunk := answer.raw.read1(1 << 16):
        pending += chunk
        while (start := pending.find(b"\xff\xd8")) >= 0:
            stated = re.search(rb"(?i)content-length:\s*(\d+)", pending[:start])
            # A thumbnail inside a frame has an end mark too, so a stated length goes first.
            least = start + max(int(stated[1]) - 4, 2) if stated else start
            end = pending.find(b"\xff\xd9", least)
            if end < 0:
                break
            yield pending[start : end + 2]
            pending = pending[end + 2 :]
        if len(pending) > _LARGEST_FRAME:
            raise UserError("it sends no pictures that can be used")


def _body(answer: Response) -> bytes:
    content = b""
    for chunk in answer.iter_content(1 << 20):
        content += chunk
        if len(content) > _LARGEST_FRAME:
            raise UserError("it sends no pictures that can be used")
    return content


def _encoded(picture: bytes | Pixels) -> bytes:
    if isinstance(picture, bytes):
        return picture
    return cv2.imencode(".jpg", picture, (cv2.IMWRITE_JPEG_QUALITY, 95))[1].tobytes()


def _explained(error: BaseException) -> str:
    """Never in a library's words, which may quote the URL with its password."""
    if isinstance(error, UserError):
        return error.message
    cause: BaseException | None = error
    while cause:
        if isinstance(cause, OSError) and cause.strerror:
            return message_of(cause)
        cause = cause.__cause__ or cause.__context__
    return Message("the connection was lost")


_sources: list[_Source] = []


def connect(address: CameraAddress, lively: bool) -> None:
    _sources.append(_Source(address, lively))


def news(after: float, count: int, seconds: float, demand: bool) -> News:
    return _sources[-1].news(after, count, seconds, demand)
