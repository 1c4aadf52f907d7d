"""A feed that takes its own pictures: on a PLC's trigger, on a key, or when a marking shows."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import asdict, replace

from app.core.images import ImageError
from app.services import intake
from app.services.cameras.addresses import CameraAddress
from app.services.cameras.camera import Camera, CameraError
from app.services.feeds.shooting import Shooting
from app.services.feeds.spotting import Spotter
from app.services.feeds.states import Feed, State, Trouble
from app.services.feeds.triggered import Triggered
from app.services.feeds.watch_request import WatchRequest
from app.services.feeds.watching import Watching
from app.services.plc.addresses import PlcAddress
from app.services.plc.handshake import Handshake
from app.services.plc.links import linked
from app.services.station import Station, trial_runs
from app.services.support.errors import ServiceError

LOOK_SECONDS = 0.08  # between two frames that are searched for a marking
_RELOAD_SECONDS = 1.0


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
        self.camera, self._plc = Camera(address), request.plc and PlcAddress.parse(request.plc)
        self._handshake, self._key = Handshake(), threading.Event()
        self._shooting = Shooting(self, self.camera)
        self._triggered: Triggered | None = None

    @property
    def preview(self) -> bytes | None:
        frame = self.camera.preview
        return frame.content if frame else None

    def take_now(self) -> None:
        """With a PLC, only its trigger takes pictures."""
        self._key.set()

    def health(self, state: State = State.WATCHING) -> Feed:
        feed, handshake, triggered = super().health(state), self._handshake, self._triggered
        if not self._plc:
            return feed
        signals = {
            "plc": self._plc.name,
            "inputs": asdict(handshake.inputs),
            "outputs": asdict(handshake.outputs),
            "releasing_in": triggered and triggered.releasing_in,
        }
        return replace(feed, signals=signals, backlog=triggered.backlog if triggered else 0)

    def _watch(self) -> None:
        with ExitStack() as running:
            running.enter_context(closing(self._shooting))
            running.enter_context(self.camera)
            step = self._spotting_step()
            if self._plc:
                # Not before the camera has been tried, or the first trigger would find none.
                while not (self.camera.tried.wait(0.1) or self.task.cancelled()):
                    pass
                running.enter_context(linked(self._plc, self._handshake))
                line, seconds = f"{self._plc.name} {self.profile.name}", self.request.answer_within
                self._triggered = Triggered(
                    self.station, self._shooting, self._handshake, line, seconds
                )
                step = running.enter_context(closing(self._triggered)).step
            while not self.task.cancelled():
                self.active_at = time.monotonic()
                step()
                self.note(Trouble.CAMERA, self.camera.problem)
                self.note(Trouble.PLC, self._handshake.problem if self._plc else None)

    def _spotting_step(self) -> Callable[[], None]:
        spotter, reloaded_at = Spotter(), time.monotonic()

        def look() -> None:
            nonlocal reloaded_at
            now, shooting = time.monotonic(), self._shooting
            if now - reloaded_at > _RELOAD_SECONDS:
                shooting.reload()
                reloaded_at = now
            shot = shooting.shot()
            if self._key.is_set():
                self._key.clear()
                shooting.take(shot, now)
                shooting.store(shot)
                return
            try:
                (frame,) = self.camera.take(now - LOOK_SECONDS)
                shot.frames = spotter.see(self.station.setup(self.profile).reader, frame, now)
            except (CameraError, ImageError):
                shot.frames = spotter.due(now)
            if shot.frames:
                shot.live = False
                shooting.store(shot)

        def step() -> None:
            self.task.pause(LOOK_SECONDS if self.guarded(look) else _RELOAD_SECONDS)

        return step
