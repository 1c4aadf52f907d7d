"""The child process's side: drains a camera without pause, and keeps its newest frames."""

from __future__ import annotations

import ssl
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

import cv2

from app.common.messages import Message, UserError, message_of
from app.core.geometry import Pixels
from app.core.prepare.images import ImageError
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.fingerprints import Fingerprint
from app.services.cameras.link import UNDATED, Link, Picture
from app.services.cameras.liveness import Life, Liveness
from app.services.cameras.memory import CameraMemory
from app.services.cameras.pieces import Demand, Kept

LONGEST_BURST = 10
_REWRITE_SECONDS = 1.5  # for a file that still shows the last piece to be replaced


@dataclass(frozen=True)
class CameraFrame:
    came_at: float  # by `time.monotonic`, which all processes share
    content: bytes  # an image file


@dataclass(frozen=True)
class News:
    frames: tuple[CameraFrame, ...]
    failure: str | None  # for good: it takes a new process
    hindrance: str | None  # why frames may be lacking
    awaits_key_frame: bool
    report: CameraMemory


class _CameraSource:
    def __init__(self, link: Link) -> None:
        self._link, self._memory, self._liveness = link, link.memory, Liveness(link.memory)
        self._frames = deque[Kept](maxlen=LONGEST_BURST)
        self._failure: str | None = None
        self._hindrance: str | None = None
        self._changed = threading.Condition()
        threading.Thread(target=self._drain, daemon=True).start()

    def look(self, after: float, count: int, seconds: float) -> News:
        """Waits for `count` frames that came after that time."""
        with self._wanting(seconds > 0):
            chosen = self._wait(lambda frame: frame.came_at > after, count, seconds)
        return self._news(chosen)

    def piece(self, after: float, count: int, seconds: float) -> News:
        """Waits for `count` frames that were taken after that time, and are of a new piece."""
        memory, demand, began = self._memory, Demand(self._memory, after), time.monotonic()
        with self._wanting(True):
            patience = seconds if memory.rewrites else max(after - began, 0) + _REWRITE_SECONDS
            chosen = self._wait(demand.prefers, count, min(patience, seconds))
            if len(chosen) < count:
                allowed = self._wait(demand.allows, count, began + seconds - time.monotonic())
                chosen = list(filter(demand.prefers, allowed))
                if allowed and not chosen:  # it was waited for in vain
                    chosen, memory.rewrites = allowed, False
            if chosen:
                self._liveness.note_piece(
                    tuple(kept.fingerprint for kept in chosen if kept.fingerprint)
                )
            repeats = not chosen and any(frame.taken_at >= after for frame in self._frames)
        return self._news(chosen, Message("its picture is frozen") if repeats else None)

    @contextmanager
    def _wanting(self, wanted: bool) -> Iterator[None]:
        with self._changed:
            if wanted:
                self._link.wanted.set()
            yield
            self._link.wanted.clear()

    def _wait(self, fits: Callable[[Kept], bool], count: int, seconds: float) -> list[Kept]:
        def fitting() -> list[Kept]:
            return list(filter(fits, self._frames))

        self._changed.wait_for(lambda: self._failure or len(fitting()) >= count, seconds)
        return fitting()[-count:]

    def _news(self, chosen: Sequence[Kept], hindrance: str | None = None) -> News:
        frames = tuple(CameraFrame(frame.came_at, _encoded(frame.content)) for frame in chosen)
        with self._changed:
            waiting, report = self._link.awaits_key_frame, self._memory.report()
            return News(frames, self._failure, hindrance or self._hindrance, waiting, report)

    def _drain(self) -> None:
        try:
            # Each brings a library that is slow to import.
            if self._link.address.is_video:
                from app.services.cameras.video import pictures
            else:
                from app.services.cameras.web import pictures
            for picture in pictures(self._link):
                self._keep(picture)
            raise UserError("the stream has ended")
        except Exception as error:
            with self._changed:
                self._failure = _explained(error)
                self._changed.notify_all()

    def _keep(self, picture: Picture) -> None:
        came_at, content, taken_at = time.monotonic(), picture.content, picture.taken_at
        with self._changed:
            fingerprint, life, self._hindrance = None, Life.NEW, picture.stale
            try:
                fingerprint, life = self._judged(picture)
            except ImageError as error:  # it may be half written; the preview shows the fault
                taken_at, self._hindrance = UNDATED, error.message
            if life in (Life.FROZEN, Life.RETURNED):
                taken_at = UNDATED
                self._hindrance = picture.stale or Message("its picture is frozen")
            if life is Life.FROZEN or (picture.streamed and picture.taken_at == UNDATED):
                return
            unchanged = life is Life.UNCHANGED and self._frames
            since = self._frames[-1].unchanged_since if unchanged else taken_at
            self._frames.append(Kept(content, fingerprint, came_at, taken_at, since))
            self._changed.notify_all()

    def _judged(self, picture: Picture) -> tuple[Fingerprint, Life]:
        content = picture.content
        if not isinstance(content, bytes):
            return self._liveness.of_frame(content)
        last = self._frames[-1] if self._frames else None
        known = last.fingerprint if last and last.content == content else None
        fingerprint = known or Fingerprint.of_file(content)
        return fingerprint, self._liveness.of_file(fingerprint, streamed=picture.streamed)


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
        if isinstance(cause, ssl.SSLCertVerificationError):
            return Message(
                "its certificate is not trusted ({cause}); use the host name that it is made out "
                "to, and end the address with #ca= and the plant's CA file",
                cause=cause.verify_message,
            )
        if isinstance(cause, OSError) and cause.strerror:
            return message_of(cause)
        cause = cause.__cause__ or cause.__context__
    return Message("the connection was lost")


_sources: list[_CameraSource] = []


def connect(address: CameraAddress, memory: CameraMemory) -> None:
    _sources.append(_CameraSource(Link(address, memory)))


def look(after: float, count: int, seconds: float) -> News:
    return _sources[-1].look(after, count, seconds)


def piece(after: float, count: int, seconds: float) -> News:
    return _sources[-1].piece(after, count, seconds)
