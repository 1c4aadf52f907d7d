"""Ingests a folder's images as they arrive, and goes on through whatever fails meanwhile."""

from __future__ import annotations

import logging
import secrets
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from app.common.messages import Message, failure_of, message_of
from app.core.profile import Profile, ProfileError
from app.services import intake
from app.services.feeds import states
from app.services.feeds.collecting import Collector
from app.services.feeds.states import Feed, Reporter, State, Trouble
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.folder import Folder
from app.services.inputs.orders import with_orders
from app.services.intake.preparing import prepare_again
from app.services.station import Station, this_computer
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.parallel import map_in_order
from app.services.tracking.sources import Tracking
from app.services.tracking.terms import Terms
from app.storage.errors import StorageError
from app.storage.line import arrivals

POLL_SECONDS = 0.5
RETRY_SECONDS = 3.0
STALLED_SECONDS = 60.0
_WORK_SECONDS = 1.0
# Looking at a large folder may take one part in this many of the time.
_LOOKING_SHARE = 5

_log = logging.getLogger(__name__)


class Watcher:
    """`on_stored` hears of each committed verdict; `on_message` of troubles and their end."""

    def __init__(
        self,
        station: Station,
        request: WatchRequest,
        on_stored: Callable[[intake.Stored], None] = lambda _: None,
        on_message: Callable[[str], None] = lambda _: None,
    ) -> None:
        station.require(Permission.INGEST)
        self._station, self._request = station, request
        self._on_stored, self._on_message = on_stored, on_message
        self._profile = self._load_profile()
        station.setup(self._profile)
        self._folder = Folder(request.folder)
        wait = timedelta(seconds=request.id_wait)
        terms = Terms(wait, request.tracking_only, request.reused_names)
        self._tracking = Tracking(station, self._profile, self._folder, request.table, terms)
        self._collector = Collector(station, self._folder, self._tracking, request.write_wait)
        self._reporter = Reporter(station)
        self._token = secrets.token_hex(8)
        self._troubles: dict[Trouble, str] = {}
        self._row_problems: frozenset[str] = frozenset()
        self._backlog = 0
        self._filled_identity: tuple[int, int] | None = None
        self._active_at = time.monotonic()
        self._stop, self._news = threading.Event(), threading.Event()
        with station.database.read() as connection:
            last = arrivals.last_under(connection, self._profile.name, self._folder.prefix)
        self._last_image_at: datetime | None = last["at"] if last else None

    def run(self) -> None:
        """Until `stop`. What was read by then is committed."""
        self.report()
        # On a thread of its own, so that a share that hangs shows as such.
        reporting = threading.Thread(target=self._keep_reporting, name="feed-health", daemon=True)
        reporting.start()
        try:
            while not self._stop.is_set():
                self._stop.wait(self.step())
        finally:
            self.stop()
            reporting.join()
            self._tracking.close()
            self.report(State.STOPPED)

    def stop(self) -> None:
        self._stop.set()
        self._news.set()

    def step(self) -> float:
        """One look at the folder and at tracking, and about a second's work. Returns the pause."""
        self._active_at = time.monotonic()
        try:
            busy = self._work()
        except StorageError as error:
            self._note(Trouble.DATABASE, message_of(error))
            return RETRY_SECONDS
        except Exception as error:
            message = failure_of(error)
            if self._troubles.get(Trouble.FAULT) != message:
                _log.exception("watching %s failed", self._folder.path)
            self._note(Trouble.FAULT, message)
            return RETRY_SECONDS
        self._note(Trouble.DATABASE, None)
        self._note(Trouble.FAULT, None)
        return 0.0 if busy else max(POLL_SECONDS, _LOOKING_SHARE * self._folder.listing_seconds)

    def health(self, state: State = State.WATCHING) -> Feed:
        """Needs no database, and so can say that the database fails."""
        troubles = dict(self._troubles)
        if time.monotonic() - self._active_at > STALLED_SECONDS:
            troubles[Trouble.STALLED] = Message(
                "{path} or tracking does not answer", path=self._folder.path
            )
        return Feed(
            token=self._token,
            computer=this_computer(),
            profile=self._profile.name,
            folder=str(self._folder.path),
            state=state,
            troubles={kind: troubles[kind] for kind in Trouble if kind in troubles},
            backlog=self._backlog,
            last_image_at=self._last_image_at,
        )

    def report(self, state: State = State.WATCHING) -> None:
        with suppress(StorageError):  # `step` says so, and other stations see the silence
            self._reporter.report(self.health(state))

    def _keep_reporting(self) -> None:
        while not self._stop.is_set():
            self._news.wait(states.REPORT_SECONDS)
            self._news.clear()
            if not self._stop.is_set():
                self.report()
                self._stop.wait(1)

    def _work(self) -> bool:
        started = time.monotonic()
        reachable = self._scan()
        self._reload_profile()
        self._tracking.refresh()
        self._collector.skip_stored(self._profile)
        due = self._collector.due(*self._reporter.share) if reachable else []
        late = self._tracking.late(intake.BATCH_FILES)
        looking = time.monotonic() - started
        again = partial(prepare_again, self._station, self._profile, self._tracking.terms)
        self._announce(intake.commit(self._station, list(map_in_order(again, late))))
        deadline = time.monotonic() + max(_WORK_SECONDS, _LOOKING_SHARE * looking)
        self._backlog = len(due)
        for start in range(0, len(due), intake.BATCH_FILES):
            if self._stop.is_set() or time.monotonic() > deadline:
                break
            batch = due[start : start + intake.BATCH_FILES]
            self._announce(self._collector.take(self._profile, batch))
            self._backlog -= len(batch)
        self._note_tracking()
        return bool(self._backlog or late)

    def _scan(self) -> bool:
        folder = self._folder
        try:
            folder.scan()
        except OSError as error:
            self._note(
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
        self._note(Trouble.FOLDER, None)
        self._note(Trouble.EMPTY, unmounted if bare else None)
        self._note(Trouble.SUBFOLDER, "; ".join(sorted(folder.unreadable)[:3]) or None)
        return True

    def _load_profile(self) -> Profile:
        profile, orders = self._station.profiles.named(self._request.profile), self._request.orders
        return profile if orders is None else with_orders(profile, orders)

    def _reload_profile(self) -> None:
        try:
            profile = self._load_profile()
            if profile.name != self._profile.name:
                raise ServiceError(
                    "{profile}: renamed, which needs a restart", profile=self._request.profile
                )
            self._station.setup(profile)
        except (ProfileError, ServiceError) as error:
            self._note(
                Trouble.PROFILE, Message("{cause}; the last good version is in use", cause=error)
            )
        else:
            self._profile = profile
            self._note(Trouble.PROFILE, None)

    def _note_tracking(self) -> None:
        self._note(Trouble.TRACKING, self._tracking.problem)
        problems = self._tracking.row_problems
        for problem in problems:
            if problem not in self._row_problems:
                self._say(problem)
        self._row_problems = frozenset(problems)
        self._note(Trouble.TABLE_ROWS, problems[-1] if problems else None, quietly=True)

    def _announce(self, stored: list[intake.Stored]) -> None:
        self._active_at = time.monotonic()
        for one in stored:
            self._on_stored(one)
            if one.verdict["occasion"] == "ingest":
                self._last_image_at = one.file["at"]
                frozen = Message(
                    "{file} is a copy of an earlier image; is the camera frozen?",
                    file=one.file["source"],
                )
                self._note(Trouble.FROZEN, frozen if one.file["same_image_as"] else None)
                self._news.set()

    def _note(self, kind: Trouble, message: str | None, *, quietly: bool = False) -> None:
        before = self._troubles.get(kind)
        if message == before:
            return
        # Replaced and not changed, since the reporting thread reads it.
        others = {one: text for one, text in self._troubles.items() if one is not kind}
        self._troubles = others if message is None else {**others, kind: message}
        self._news.set()
        if not quietly:
            self._say(message or f"resolved: {before}")

    def _say(self, message: str) -> None:
        _log.info("%s", message)
        self._on_message(message)
