"""A camera that reconnects by itself. Its stream is drained in a process that can be replaced."""

from __future__ import annotations

import threading
import time
from contextlib import ExitStack
from typing import Self

from app.common.children import Child, ChildError
from app.common.messages import Message, about
from app.common.tasks import CancelledError, Task
from app.core.prepare.images import ImageError, decode_image
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.link import KEY_FRAME_SECONDS
from app.services.cameras.liveness import THAWING_FRAMES
from app.services.cameras.memory import CameraMemory
from app.services.cameras.sources import CameraFrame, News
from app.services.support.errors import ServiceError
from app.services.support.parallel import in_background

PREVIEW_SECONDS = 0.25
RETRY_SECONDS = 1.0
_SILENT_SECONDS = 3.0  # beyond two of the camera's periods, after which it is at fault
_STARTING_SECONDS = 15.0  # for a new process to answer
_READING_SECONDS, _READING_SHARE = 1.0, 0.3  # the lesser is kept for reading and storing
_SOURCES = "app.services.cameras.sources"


class CameraError(ServiceError):
    """There is no picture to be trusted."""


class _Deadline(Task):
    def __init__(self, seconds: float) -> None:
        super().__init__()
        self._end = time.monotonic() + seconds

    def cancelled(self) -> bool:
        return time.monotonic() > self._end


class Camera:
    """A context manager. Safe to share between threads.

    `seconds` is the time allowed for a piece's answer. Its pictures get most of that.
    """

    def __init__(self, address: CameraAddress, seconds: float = 5.0) -> None:
        self.address = address
        self.preview: CameraFrame | None = None  # None while no pictures come
        self.problem: str | None = None
        self.tried = threading.Event()  # set once it has given a frame or a problem
        self.memory = CameraMemory()
        self._seconds = seconds
        self._picture_seconds = seconds - min(_READING_SECONDS, _READING_SHARE * seconds)
        self._child: Child | None = None
        self._lock, self._running = threading.Lock(), ExitStack()

    def __enter__(self) -> Self:
        self._running.enter_context(in_background("camera", self._keep_connected))
        return self

    def __exit__(self, *_: object) -> None:
        self._running.close()

    def take(self, after: float, count: int = 1) -> list[bytes]:
        """To look at: up to `count` frames that came after that `time.monotonic`.

        They may have been taken before it, so they must not release a piece. Raises CameraError.
        """
        return self._take("look", after, count)

    def take_piece(self, after: float, count: int) -> list[bytes]:
        """Up to `count` frames, none taken before that `time.monotonic`. Raises CameraError."""
        return self._take("piece", after, count)

    def _take(self, purpose: str, after: float, count: int) -> list[bytes]:
        allowed = self._picture_seconds
        seconds = max(allowed, after - time.monotonic() + allowed / 4)
        try:
            news = self._news(purpose, after, count, seconds)
        except ChildError as error:
            raise CameraError(self.problem or self._about(error)) from None
        if not news.frames:
            raise CameraError(self._about(self._cause(news)))
        return [frame.content for frame in news.frames]

    def _keep_connected(self, task: Task) -> None:
        while not task.cancelled():
            try:
                with Child("camera") as child:
                    starting = _Deadline(_STARTING_SECONDS)
                    child.call(f"{_SOURCES}:connect", self.address, self.memory, watcher=starting)
                    self._child = child
                    try:
                        self._follow(task)
                    finally:
                        with self._lock:  # a trigger may be in the middle of a call to it
                            self._child = None
            except (ChildError, OSError) as error:
                self._fail(error)
            except CancelledError:
                self._fail(Message("it sends no pictures"))
            task.pause(RETRY_SECONDS)

    def _follow(self, task: Task) -> None:
        """Until the camera needs a new connection."""
        newest, connected_at = 0.0, time.monotonic()
        while task.pause(PREVIEW_SECONDS if newest else 0.05):
            news = self._news("look", newest, 1, 0)
            if news.failure:
                return self._fail(news.failure)
            if news.frames:
                newest = news.frames[0].came_at
                self._show(news.frames[0])
                continue
            silence = time.monotonic() - (newest or connected_at)
            usual = _SILENT_SECONDS * (1 if newest else 2) + 2 * self.memory.period
            # A new connection would only begin the wait for a key frame, or a slow one, again.
            patient = news.awaits_key_frame or not (newest or news.hindrance)
            thawing = usual + THAWING_FRAMES * self.memory.period
            hopeless = silence > max(thawing, KEY_FRAME_SECONDS if patient else 0)
            starting = news.awaits_key_frame and not newest
            if hopeless or (silence > usual and not starting):
                self._fail(self._cause(news))
            if hopeless:
                break
        return None

    def _show(self, frame: CameraFrame) -> None:
        try:
            if self.preview is None or not frame.content.endswith(b"\xff\xd9"):
                decode_image(frame.content)
        except ImageError as error:
            self._fail(error)
        else:
            slowness = self._slow_rate_warning()
            self.preview, self.problem = frame, slowness and self._about(slowness)
            self.tried.set()

    def _news(self, purpose: str, after: float, count: int, seconds: float) -> News:
        with self._lock:
            if (child := self._child) is None:
                raise ChildError("it is not connected")
            try:
                patience = _Deadline(seconds + _SILENT_SECONDS)
                news: News = child.call(
                    f"{_SOURCES}:{purpose}", after, count, seconds, watcher=patience
                )
            except CancelledError:  # its answer would come as that to the next call
                child.process.kill()
                self._child = None
                raise ChildError("it sends no pictures") from None
            self.memory = self.memory.updated(news.report)
        return news

    def _cause(self, news: News) -> str:
        """Why there is no frame."""
        if news.awaits_key_frame and not news.failure:
            return Message("it has sent no key frame to go on from; have it send one every second")
        return (
            news.failure
            or news.hindrance
            or self._slow_rate_warning()
            or Message("it sends no pictures")
        )

    def _slow_rate_warning(self) -> Message | None:
        """The first picture after a trigger may have been taken before it, so it takes two."""
        period = self.memory.period
        if 2 * period <= self._picture_seconds:
            return None
        return Message(
            "it is too slow: at a picture every {period:.1f} s, a fresh one can take "
            "{needed:.1f} s, and an answer within {seconds:g} s leaves {allowed:.1f} s for that",
            period=period,
            needed=2 * period,
            seconds=self._seconds,
            allowed=self._picture_seconds,
        )

    def _fail(self, cause: BaseException | str) -> None:
        self.preview, self.problem = None, self._about(cause)
        self.tried.set()

    def _about(self, cause: BaseException | str) -> Message:
        return about(self.address.location, cause)


def one_picture(address: CameraAddress) -> bytes:
    """Connects just for it. Raises CameraError."""
    with Camera(address, KEY_FRAME_SECONDS) as camera:
        camera.tried.wait(_STARTING_SECONDS + KEY_FRAME_SECONDS)
        if camera.problem:
            raise CameraError(camera.problem)
        return camera.take(time.monotonic())[0]
