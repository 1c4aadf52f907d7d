"""Puts a line's captures into the history, in order. Only this waits for the database."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from dataclasses import replace

from app.common.messages import failure_of
from app.common.tasks import Task
from app.core.id_source import IdSource
from app.core.reasons import Cause, Reason
from app.services import intake
from app.services.feeds import trigger_records
from app.services.feeds.captures import Capture
from app.services.feeds.spool import Spool
from app.services.feeds.watching import Watching
from app.services.inputs.arrivals import Arrival
from app.services.intake.preparing import prepare
from app.services.tracking.terms import Terms
from app.storage.errors import StorageError

RETRY_SECONDS = 1.0
CHORE_SECONDS = 0.25
STUCK_SECONDS = 10.0  # of one piece of work
_MOST_FAILURES = 3  # of one capture, other than the database's


class Recorder:
    """`chores` is other work on the database, which is done while no capture waits.

    `stored` is set whenever a capture has its verdicts.
    """

    def __init__(
        self, feed: Watching, spool: Spool, chores: Callable[[], None], stored: threading.Event
    ) -> None:
        self._feed, self._spool, self._chores, self._stored = feed, spool, chores, stored
        self._busy_since: float | None = None
        self._chores_at, self._failures = 0.0, 0

    @property
    def is_stuck(self) -> bool:
        since = self._busy_since
        return since is not None and time.monotonic() - since > STUCK_SECONDS

    def run(self, task: Task) -> None:
        """Once cancelled, it stores what it can without a failure."""
        while not task.cancelled():
            self._spool.news.clear()
            if not self.work():
                task.pause(RETRY_SECONDS)
            self._spool.news.wait(CHORE_SECONDS)
        self._feed.guarded(self._store_due)

    def work(self) -> bool:
        """All that can be done now. False after a failure, which is then the feed's trouble."""
        went_well = True
        if self._spool.next_due():
            went_well = self._feed.guarded(self._store_due)
        elif time.monotonic() - self._chores_at >= CHORE_SECONDS:
            self._busy_since = self._chores_at = time.monotonic()
            went_well = self._feed.guarded(self._chores)
        self._busy_since = None
        return went_well

    def _store_due(self) -> None:
        while capture := self._spool.next_due():
            self._busy_since = time.monotonic()
            try:
                if not self._store(capture):
                    return
            except StorageError:
                raise
            except Exception as error:
                self._failures = (self._failures + 1) % _MOST_FAILURES
                if not self._failures:
                    self._spool.set_aside(capture, failure_of(error))
                raise
            self._failures = 0
            self._spool.drop_if_stored(capture)

    def _store(self, capture: Capture) -> bool:
        """False while it waits for its picture. Each step can be repeated after a kill."""
        station, profile = self._feed.station, self._feed.profile
        if capture.trigger is not None and not (capture.remembered or capture.fingerprint):
            trigger_records.remember(station, profile.name, capture)
            if capture.repeats:  # once a later trigger is remembered, that could not be told again
                self._spool.keep(capture)
                self._stored.set()
        if not capture.taken:
            return False
        if not capture.fingerprint:
            self._store_piece(capture)
        if capture.answers_stored < len(capture.answers):
            self._feed.announce(trigger_records.store_answers(station, profile, capture))
        return True

    def _store_piece(self, capture: Capture) -> None:
        feed, arrival = self._feed, self._arrival(capture)
        terms = Terms(
            tracking_only=True,
            feed=capture.source.removesuffix(capture.name),
            ignores_other_text=capture.trigger is not None,
        )
        prepared, stored = prepare(feed.station, feed.profile, arrival, terms), []
        if prepared.file is None:
            stored = intake.commit(feed.station, [replace(prepared, veto=lambda: _veto(capture))])
        capture.verdicts = [piece.verdict for piece in stored]
        capture.fingerprint = prepared.fingerprint
        self._stored.set()
        feed.announce(stored)

    def _arrival(self, capture: Capture) -> Arrival:
        frames = tuple(self._spool.frames_of(capture))
        return Arrival(
            capture.source,
            capture.name,
            capture.seen_at,
            capture.expected,
            frames[0] if frames else None,
            capture.problem,
            id_source=IdSource.PLC if capture.expected else None,
            answer=capture.tracking,
            frames=frames if len(frames) > 1 else (),
            live=capture.live,
        )


def _veto(capture: Capture) -> Reason | None:
    answered = next((answer.cause for answer in capture.answers if answer.cause), None)
    if hold := capture.doubt or answered or capture.objection():
        return Reason.of(Cause.PLC_HOLD, problem=hold)
    unchecked = capture.needs_id and not (capture.expected or capture.tracking)
    return Reason.of(Cause.UNEXPECTED_PIECE) if unchecked else None
