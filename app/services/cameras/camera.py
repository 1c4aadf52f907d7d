"""A camera that reconnects by itself. Its stream is drained in a process that can be replaced."""

from __future__ import annotations

import threading
import time
from contextlib import ExitStack
from typing import Self

from app.common.children import Child, ChildError
from app.common.messages import Message, about
from app.common.tasks import CancelledError, Task
from app.core.images import ImageError, decode_image
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.liveness import same_picture, same_scene
from app.services.cameras.sources import SILENT_SECONDS, Frame, News
from app.services.support.errors import ServiceError
from app.services.support.parallel import in_background

PREVIEW_SECONDS = 0.25
RETRY_SECONDS = 1.0
PICTURE_SECONDS = 1.5  # for a fresh frame to come
_STARTING_SECONDS = 15.0  # for a new process to give its first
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
    """A context manager. Safe to share between threads."""

    def __init__(self, address: CameraAddress) -> None:
        self.address = address
        self.preview: Frame | None = None  # None while there is a problem
        self.problem: str | None = None
        self.tried = threading.Event()  # set once it has given a frame or a problem
        self._child: Child | None = None
        self._last_piece: bytes | None = None
        self._lively, self._lock, self._running = False, threading.Lock(), ExitStack()

    def __enter__(self) -> Self:
        self._running.enter_context(in_background("camera", self._keep_connected))
        return self

    def __exit__(self, *_: object) -> None:
        self._running.close()

    def take(self, after: float, count: int = 1) -> list[bytes]:
        """Up to `count` frames, none taken before that `time.monotonic`. Raises CameraError."""
        seconds = max(after - time.monotonic(), 0) + PICTURE_SECONDS
        try:
            news = self._news(after, count, seconds, demand=True)
        except ChildError as error:
            raise CameraError(self.problem or self._about(error)) from None
        if not news.frames:
            raise CameraError(self._about(news.failure or _silence(news)))
        return [frame.content for frame in news.frames]

    def take_piece(self, after: float, count: int) -> list[bytes]:
        """As `take`. A camera that has never shown noise must not repeat its last picture."""
        frames = self.take(after, count)
        before, self._last_piece = self._last_piece, frames[-1]
        same = same_scene if self.address.is_video else same_picture
        if before and not self._lively and same(before, frames[-1]):
            raise CameraError(self._about(Message("its picture is frozen")))
        return frames

    def _keep_connected(self, task: Task) -> None:
        while not task.cancelled():
            try:
                with Child("camera") as child:
                    starting = _Deadline(_STARTING_SECONDS)
                    child.call(f"{_SOURCES}:connect", self.address, self._lively, watcher=starting)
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
        newest, due = 0.0, time.monotonic() + 2 * SILENT_SECONDS
        while task.pause(PREVIEW_SECONDS if newest else 0.05):
            news = self._news(newest, 1, 0, demand=False)
            if news.failure:
                return self._fail(news.failure)
            if news.frames:
                newest, due = news.frames[0].taken_at + 1e-6, time.monotonic() + SILENT_SECONDS
                self._show(news.frames[0])
            elif time.monotonic() > due:
                return self._fail(_silence(news))
        return None

    def _show(self, frame: Frame) -> None:
        try:
            if self.preview is None or not frame.content.endswith(b"\xff\xd9"):
                decode_image(frame.content)
        except ImageError as error:
            self._fail(error)
        else:
            self.preview, self.problem = frame, None
            self.tried.set()

    def _news(self, after: float, count: int, seconds: float, *, demand: bool) -> News:
        with self._lock:
            if (child := self._child) is None:
                raise ChildError("it is not connected")
            try:
                patience = _Deadline(seconds + SILENT_SECONDS)
                news: News = child.call(
                    f"{_SOURCES}:news", after, count, seconds, demand, watcher=patience
                )
            except CancelledError:  # its answer would come as that to the next call
                child.process.kill()
                self._child = None
                raise ChildError("it sends no pictures") from None
        self._lively = news.lively
        return news

    def _fail(self, cause: BaseException | str) -> None:
        self.preview, self.problem = None, self._about(cause)
        self.tried.set()

    def _about(self, cause: BaseException | str) -> Message:
        return about(self.address.location, cause)


def one_picture(address: CameraAddress) -> bytes:
    """Connects just for it. Raises CameraError."""
    with Camera(address) as camera:
        camera.tried.wait(20)
        if camera.problem:
            raise CameraError(camera.problem)
        return camera.take(time.monotonic())[0]


def _silence(news: News) -> Message:
    return Message("its picture is frozen") if news.frozen else Message("it sends no pictures")
