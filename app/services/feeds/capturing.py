"""Takes a piece's picture, and asks tracking for its ID. Neither needs Millmark's database."""

from __future__ import annotations

import logging
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np

from app.common.messages import failure_of
from app.services.cameras.camera import Camera, CameraError
from app.services.feeds.captures import Capture
from app.services.feeds.states import Trouble
from app.services.feeds.watching import Watching
from app.services.inputs.tracking_query import QueryTracking, saved_query

_SAME_MOMENT = timedelta(seconds=1)  # a longer step back is the clock being set

_log = logging.getLogger(__name__)


class Capturer:
    def __init__(self, feed: Watching, camera: Camera) -> None:
        self.camera, self._feed = camera, feed
        self._tracking: QueryTracking | None = None
        self._last_at = datetime.fromtimestamp(0, UTC)
        self.reload()
        self.reader.inspect(np.zeros((64, 64, 3), np.uint8))  # warms up

    def close(self) -> None:
        if self._tracking:
            self._tracking.close()

    def reload(self) -> None:
        """Follows the profile, its model and its query. This alone asks the database."""
        feed = self._feed
        feed.reload_profile()
        self.reader = feed.station.setup(feed.profile).reader
        query = saved_query(feed.station, feed.profile.name)
        if query != (self._tracking and self._tracking.query):
            self.close()
            self._tracking = QueryTracking(query, feed.profile.name) if query else None

    def begin(self, expected: tuple[str, ...] = (), trigger: int | None = None) -> Capture:
        feed, now = self._feed, datetime.now(UTC)
        if abs(now - self._last_at) < _SAME_MOMENT:  # no two may share a name
            now = max(now, self._last_at + timedelta(milliseconds=1))
        self._last_at = now
        name = f"{now.astimezone():%Y%m%d-%H%M%S-%f}"[:-3] + (f"-{trigger}" if trigger else "")
        needs_id = trigger is not None or feed.request.tracking_only
        assert feed.line
        return Capture(feed.line, f"{feed.place}/{name}.jpg", now, needs_id, expected, trigger)

    def take(self, capture: Capture, asked_at: float) -> None:
        request = self._feed.request
        try:
            after = asked_at + request.camera_delay / 1000
            capture.frames = self.camera.take_piece(after, request.burst)
        except CameraError as error:
            capture.problem = error.message
        except Exception as error:  # it must cost one piece, and not the line
            _log.exception("taking a picture failed")
            capture.problem = failure_of(error)

    def ask_tracking(self, capture: Capture) -> None:
        """At once, since its answer may be another piece's by the time that this one is stored."""
        if (tracking := self._tracking) and not capture.expected:
            capture.tracking = tracking.answer(Path(capture.name), capture.seen_at)
            self._feed.note(Trouble.TRACKING, tracking.problem)
