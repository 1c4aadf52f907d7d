"""A feed that takes its own pictures: on a PLC's trigger, on a key, or when a marking shows."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from dataclasses import asdict, replace

from app.core.prepare.images import ImageError
from app.services import intake
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.camera import Camera, CameraError
from app.services.feeds.capturing import Capturer
from app.services.feeds.ownership import in_the_plant
from app.services.feeds.recording import Recorder
from app.services.feeds.spool import Spool, spool_folder
from app.services.feeds.spotting import Spotter
from app.services.feeds.states import Feed, FeedState, Trouble
from app.services.feeds.triggered import Triggered
from app.services.feeds.watch_request import WatchRequest
from app.services.feeds.watching import Watching
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import Handshake
from app.services.plc.links import linked
from app.services.station import Station, this_computer, trial_runs
from app.services.support.errors import ServiceError
from app.services.support.parallel import in_background

LOOK_SECONDS = 0.08  # between two frames that are searched for a marking
_STEP_SECONDS = 0.05  # the longest that the PLC's loop sleeps
_RETRY_SECONDS = 1.0


def check(request: WatchRequest, on_trial: bool) -> None:
    CameraAddress.parse(request.camera)
    if request.table:
        raise ServiceError(
            "a table cannot list a camera's pictures; use the PLC or a tracking query"
        )
    if request.plc and PlcAddress.parse(request.plc) and on_trial:
        raise ServiceError("a trial run sends nothing to the plant, so it takes no PLC")


class CameraWatcher(Watching):
    def __init__(
        self,
        station: Station,
        request: WatchRequest,
        on_stored: Callable[[intake.Stored], None] = lambda _: None,
        on_message: Callable[[str], None] = lambda _: None,
    ) -> None:
        address = CameraAddress.parse(request.camera)
        super().__init__(station, request, f"{address.location}/", on_stored, on_message)
        with station.database.read() as connection:
            check(request, trial_runs.is_on(connection, self.profile.name))
        self.camera = Camera(address, request.answer_within)
        self._plc = PlcAddress.parse(request.plc) if request.plc else None
        device = self._plc.signals_name if self._plc else address.location
        self.line = in_the_plant(device, this_computer())
        self.handshake, self._key, self._claimed = Handshake(), threading.Event(), False
        self._capturer, self._spotter = Capturer(self, self.camera), Spotter()
        self._spool = Spool(spool_folder(station, self.profile.name))
        self.recorder = Recorder(self, self._spool, self._do_chores, self.handshake.news)
        self._photographer = ThreadPoolExecutor(1, thread_name_prefix="capture")
        self._triggered = Triggered(
            station,
            self.handshake,
            self._capturer,
            self._spool,
            self._photographer,
            request.answer_within,
        )

    @property
    def preview(self) -> bytes | None:
        frame = self.camera.preview
        return frame.content if frame else None

    def take_now(self) -> None:
        """With a PLC, only its trigger takes pictures."""
        self._key.set()

    def health(self, state: FeedState = FeedState.WATCHING) -> Feed:
        feed, held = replace(super().health(state), backlog=self._spool.count), self._triggered.held
        if not self._plc:
            return feed
        signals = {
            "plc": self._plc.signals_name,
            "inputs": asdict(self.handshake.inputs),
            "outputs": asdict(self.handshake.outputs),
            "releasing_in": held and held.releasing_in,
        }
        return replace(feed, signals=signals)

    def leftovers(self) -> str | None:
        return self._spool.leftovers()

    def claim(self) -> None:
        if not self._claimed:
            self._reporter.report(self.health())
            self._claimed = True
            self._spool.recover(self._reporter.other_lines)

    def step(self) -> None:
        """One turn of the line's loop. With a PLC, it waits for nothing."""
        self.active_at = time.monotonic()
        if self._plc:
            if not self.recorder.is_stuck:
                self.handshake.beat()
            self._triggered.step()
            self.note(Trouble.PLC, self.handshake.problem)
        else:
            self._look()
        self.note(Trouble.CAMERA, self.camera.problem)
        self.note(Trouble.SPOOL, self._spool.problem)

    def _watch(self) -> None:
        with ExitStack() as running:
            running.enter_context(closing(self._capturer))
            running.enter_context(in_background("recorder", self.recorder.run))
            running.enter_context(self.camera)
            running.enter_context(self._photographer)
            if self._plc:
                # Not before the camera has been tried, or the first trigger would find none.
                while not (self.camera.tried.wait(0.1) or self.task.cancelled()):
                    pass
                running.enter_context(closing(self._triggered))
                running.enter_context(linked(self._plc, self.handshake, self.profile.format))
            while not self.task.cancelled():
                self.handshake.news.clear()
                self.step()
                self.handshake.news.wait(_STEP_SECONDS if self._plc else LOOK_SECONDS)

    def _do_chores(self) -> None:
        self._capturer.reload()
        if held := self._triggered.held:
            held.follow()

    def _look(self) -> None:
        now, capture = time.monotonic(), self._capturer.begin()
        if self._key.is_set():
            self._key.clear()
            self._capturer.take(capture, now)
        else:
            capture.frames, capture.live = self._spotted(now), False
        if (capture.frames or capture.problem) and not self._spool.is_full:
            self._capturer.ask_tracking(capture)
            self._spool.keep_picture(capture)

    def _spotted(self, now: float) -> list[bytes]:
        try:
            (frame,) = self.camera.take(now - LOOK_SECONDS)
            return self._spotter.see(self._capturer.reader, frame, now)
        except (CameraError, ImageError):
            pass
        except Exception as error:  # one odd picture must not stop the line
            self.note_fault(error)
            self.task.pause(_RETRY_SECONDS)
        return self._spotter.due(now)
