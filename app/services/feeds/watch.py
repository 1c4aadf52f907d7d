"""Ingests a folder's images as they arrive, and goes on through whatever fails meanwhile."""

from __future__ import annotations

import time
from collections.abc import Callable
from contextlib import closing
from datetime import timedelta
from functools import partial

from app.common.messages import Message
from app.services import intake
from app.services.feeds.collecting import Collector
from app.services.feeds.states import Trouble
from app.services.feeds.watch_request import WatchRequest
from app.services.feeds.watching import Watching
from app.services.inputs.folder import Folder
from app.services.intake.preparing import prepare_again
from app.services.station import Station
from app.services.support.parallel import map_in_order
from app.services.tracking.sources import Tracking
from app.services.tracking.terms import Terms

POLL_SECONDS = 0.5
RETRY_SECONDS = 3.0
_WORK_SECONDS = 1.0
# Looking at a large folder may take one part in this many of the time.
_LOOKING_SHARE = 5


def watcher_for(
    station: Station,
    request: WatchRequest,
    on_stored: Callable[[intake.Stored], None] = lambda _: None,
    on_message: Callable[[str], None] = lambda _: None,
) -> Watching:
    from app.services.feeds.camera_watch import CameraWatcher

    return (CameraWatcher if request.camera else Watcher)(station, request, on_stored, on_message)


class Watcher(Watching):
    def __init__(
        self,
        station: Station,
        request: WatchRequest,
        on_stored: Callable[[intake.Stored], None] = lambda _: None,
        on_message: Callable[[str], None] = lambda _: None,
    ) -> None:
        assert request.folder
        self._folder = Folder(request.folder)
        super().__init__(station, request, self._folder.prefix, on_stored, on_message)
        wait = timedelta(seconds=request.id_wait)
        terms = Terms(wait, request.tracking_only, request.reused_names)
        self._tracking = Tracking(station, self.profile, self._folder, request.table, terms)
        self._collector = Collector(station, self._folder, self._tracking, request.write_wait)
        self._row_problems: frozenset[str] = frozenset()
        self._remarks_said = 0
        self._filled_identity: tuple[int, int] | None = None
        self._busy = False

    @property
    def place(self) -> str:
        return str(self._folder.path)

    def _watch(self) -> None:
        with closing(self._tracking):
            while self.task.pause(0):
                self.task.pause(self.step())

    def step(self) -> float:
        """One look at the folder and at tracking, and about a second's work. Returns the pause."""
        if not self.guarded(self._work):
            return RETRY_SECONDS
        return (
            0.0 if self._busy else max(POLL_SECONDS, _LOOKING_SHARE * self._folder.listing_seconds)
        )

    def _work(self) -> None:
        started = time.monotonic()
        reachable = self._scan()
        self.reload_profile()
        self._tracking.refresh()
        self._collector.skip_stored(self.profile)
        due = self._collector.due(*self._reporter.share) if reachable else []
        late = self._tracking.late(intake.BATCH_FILES)
        looking = time.monotonic() - started
        again = partial(prepare_again, self.station, self.profile, self._tracking.terms)
        self.announce(intake.commit(self.station, list(map_in_order(again, late))))
        deadline = time.monotonic() + max(_WORK_SECONDS, _LOOKING_SHARE * looking)
        self._backlog = len(due)
        for start in range(0, len(due), intake.BATCH_FILES):
            if self.task.cancelled() or time.monotonic() > deadline:
                break
            batch = due[start : start + intake.BATCH_FILES]
            self.announce(self._collector.take(self.profile, batch))
            self._backlog -= len(batch)
        self._note_tracking()
        self._busy = bool(self._backlog or late)

    def _scan(self) -> bool:
        folder = self._folder
        try:
            folder.scan()
        except OSError as error:
            self.note(
                Trouble.FOLDER,
                Message("{path}: {cause}; waiting for it", path=folder.path, cause=error),
            )
            return False
        if not folder.empty:
            self._filled_identity = folder.identity
        # A folder that was tidied stays the same folder; a bare mount point is another one.
        bare = self._last_image_at and folder.identity != self._filled_identity
        unmounted = Message(
            "{path} is empty but once held images; is the share mounted?", path=folder.path
        )
        self.note(Trouble.FOLDER, None)
        self.note(Trouble.EMPTY, unmounted if bare else None)
        self.note(Trouble.SUBFOLDER, "; ".join(sorted(folder.unreadable)[:3]) or None)
        for remark in list(folder.remarks.values())[self._remarks_said :]:
            self._say(remark)
        self._remarks_said = len(folder.remarks)
        return True

    def _note_tracking(self) -> None:
        self.note(Trouble.TRACKING, self._tracking.problem)
        problems = self._tracking.row_problems
        for problem in problems:
            if problem not in self._row_problems:
                self._say(problem)
        self._row_problems = frozenset(problems)
        self.note(Trouble.TABLE_ROWS, problems[-1] if problems else None, quietly=True)
