"""From a camera's frames to stored verdicts."""

from __future__ import annotations

import logging
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import TypeVar

import numpy as np

from app.common.messages import failure_of, message_of
from app.core.id_source import IdSource
from app.core.profile import Profile
from app.core.reasons import Cause, Reason
from app.services import intake
from app.services.cameras.camera import Camera, CameraError
from app.services.feeds.states import Trouble
from app.services.feeds.watching import Watching
from app.services.inputs.arrivals import Arrival
from app.services.inputs.tracking_query import QueryTracking, saved_query
from app.services.intake.preparing import prepare
from app.services.tracking.terms import Terms
from app.storage.database import Record
from app.storage.errors import StorageError

RETRY_SECONDS = 1.0

Result = TypeVar("Result")

_log = logging.getLogger(__name__)


@dataclass(eq=False)
class Shot:
    source: str
    expected: tuple[str, ...]
    seen_at: datetime
    frames: Sequence[bytes] = ()
    live: bool = True  # a burst, of which a sure frame is enough
    problem: str | None = None

    def lose(self, problem: str) -> None:
        self.frames, self.problem = (), problem


class Shooting:
    def __init__(self, feed: Watching, camera: Camera) -> None:
        self.camera, self.feed, self._station = camera, feed, feed.station
        self._terms = Terms(tracking_only=True, feed=f"{camera.address.location}/")
        self._tracking: QueryTracking | None = None
        self.reload()
        self._station.setup(self.profile).reader.inspect(
            np.zeros((64, 64, 3), np.uint8)
        )  # warms up

    @property
    def profile(self) -> Profile:
        return self.feed.profile

    def close(self) -> None:
        if self._tracking:
            self._tracking.close()

    def reload(self) -> None:
        self.feed.reload_profile()
        query = saved_query(self._station, self.profile.name)
        if query != (self._tracking and self._tracking.query):
            self.close()
            self._tracking = QueryTracking(query, self.profile.name) if query else None

    def shot(self, expected: tuple[str, ...] = (), trigger: int | None = None) -> Shot:
        now = datetime.now(UTC)
        name = f"{now.astimezone():%Y%m%d-%H%M%S-%f}"[:-3] + (f"-{trigger}" if trigger else "")
        return Shot(f"{self._terms.feed}{name}.jpg", expected, now)

    def take(self, shot: Shot, asked_at: float) -> None:
        request = self.feed.request
        try:
            after = asked_at + request.camera_delay / 1000
            shot.frames = self.camera.take_piece(after, request.burst)
        except CameraError as error:
            shot.lose(error.message)
        except Exception as error:  # it must cost one piece, and not the line
            _log.exception("taking a picture failed")
            shot.lose(failure_of(error))

    def store(
        self,
        shot: Shot,
        veto: Callable[[], Reason | None] = lambda: None,
        *,
        must_be_expected: bool = False,
    ) -> list[Record]:
        """Gives the verdicts. It keeps trying while the database is down and the feed runs."""
        arrival = self._arrival(shot)
        needs_id = must_be_expected or self.feed.request.tracking_only
        unchecked = needs_id and not (arrival.expected or arrival.answer)

        def write() -> list[intake.Stored]:
            def reason() -> Reason | None:
                return veto() or (Reason.of(Cause.UNEXPECTED_PIECE) if unchecked else None)

            prepared = prepare(self._station, self.profile, arrival, self._terms)
            return intake.commit(self._station, [replace(prepared, veto=reason)])

        stored = self.insist(write) or []
        self.feed.announce(stored)
        return [one.verdict for one in stored]

    def insist(self, work: Callable[[], Result]) -> Result | None:
        while True:
            try:
                result = work()
            except StorageError as error:
                self.feed.note(Trouble.DATABASE, message_of(error))
                if not self.feed.task.pause(RETRY_SECONDS):
                    raise
            else:
                self.feed.note(Trouble.DATABASE, None)
                return result

    def _arrival(self, shot: Shot) -> Arrival:
        name, frames = shot.source.rpartition("/")[2], tuple(shot.frames)
        arrival = Arrival(
            shot.source,
            name,
            shot.seen_at,
            shot.expected,
            frames[0] if frames else None,
            shot.problem,
            id_source=IdSource.PLC if shot.expected else None,
            frames=frames if len(frames) > 1 else (),
            live=shot.live,
        )
        if shot.expected or self._tracking is None:
            return arrival
        answer = self._tracking.answer(Path(name), shot.seen_at)
        self.feed.note(Trouble.TRACKING, self._tracking.problem)
        return replace(arrival, answer=answer)
