"""What every kind of feed has: a profile that it follows, troubles, and reports of its health."""

from __future__ import annotations

import logging
import os
import secrets
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Callable
from datetime import datetime

from app.common.messages import Message, failure_of, message_of
from app.common.tasks import Task
from app.core.profile import Profile, ProfileError
from app.services import intake
from app.services.feeds import states
from app.services.feeds.ownership import LineTakenError
from app.services.feeds.states import Feed, FeedState, Reporter, Trouble
from app.services.feeds.watch_request import WatchRequest
from app.services.inputs.orders import with_orders
from app.services.station import Station, this_computer
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.storage.errors import StorageError
from app.storage.line import arrivals

STALLED_SECONDS = 60.0

_log = logging.getLogger(__name__)


class Watching(ABC):
    """`on_stored` hears of each committed verdict; `on_message` of troubles and their end."""

    def __init__(
        self,
        station: Station,
        request: WatchRequest,
        prefix: str,
        on_stored: Callable[[intake.Stored], None],
        on_message: Callable[[str], None],
    ) -> None:
        station.require(Permission.INGEST)
        self.station, self.request, self.task = station, request, Task()
        self.line: str | None = None  # names it in the plant; a folder is no line
        self._evicted: LineTakenError | None = None
        self._on_stored, self._on_message = on_stored, on_message
        self.profile = self._load_profile()
        station.setup(self.profile)
        self._reporter, self._token = Reporter(station), secrets.token_hex(8)
        self._troubles: dict[Trouble, str] = {}
        self._backlog, self.active_at = 0, time.monotonic()
        self._news, self._noting = threading.Event(), threading.Lock()
        with station.database.read() as connection:
            last = arrivals.last_under(connection, self.profile.name, prefix)
        self._last_image_at: datetime | None = last["at"] if last else None

    @property
    def place(self) -> str:
        return self.request.place

    @property
    def preview(self) -> bytes | None:
        """The live picture, as an image file, of a feed that has one."""
        return None

    def take_now(self) -> None:
        raise NotImplementedError("only a camera takes pictures")

    def claim(self) -> None:
        """Raises LineTakenError if another process runs its line."""
        self.report()

    def leftovers(self) -> str | None:
        """For when it stops: what is not in the history yet, if anything."""
        return None

    def run(self) -> None:
        """Until `stop`. What was read by then is committed, or is among the `leftovers`."""
        self.claim()
        # On a thread of its own, so that a share that hangs shows as such.
        reporting = threading.Thread(target=self._keep_reporting, name="feed-health", daemon=True)
        reporting.start()
        try:
            self._watch()
        finally:
            self.stop()
            reporting.join()
            self.report(FeedState.STOPPED)
        if self._evicted:
            raise self._evicted

    def stop(self) -> None:
        self.task.cancel()
        self._news.set()

    @abstractmethod
    def _watch(self) -> None: ...

    def guarded(self, work: Callable[[], object]) -> bool:
        """Whether it went well. A failure becomes the feed's trouble."""
        self.active_at = time.monotonic()
        try:
            work()
        except StorageError as error:
            self.note(Trouble.DATABASE, message_of(error))
            return False
        except Exception as error:
            self.note_fault(error)
            return False
        self.note(Trouble.DATABASE, None)
        self.note(Trouble.FAULT, None)
        return True

    def note_fault(self, error: Exception) -> None:
        message = failure_of(error)
        if self._troubles.get(Trouble.FAULT) != message:
            _log.error("watching %s failed", self.place, exc_info=error)
        self.note(Trouble.FAULT, message)

    def health(self, state: FeedState = FeedState.WATCHING) -> Feed:
        """Needs no database, and so can say that the database fails."""
        troubles = dict(self._troubles)
        if time.monotonic() - self.active_at > STALLED_SECONDS:
            troubles[Trouble.STALLED] = Message(
                "{path} or tracking does not answer", path=self.place
            )
        return Feed(
            token=self._token,
            computer=this_computer(),
            profile=self.profile.name,
            folder=self.place,
            state=state,
            troubles={kind: troubles[kind] for kind in Trouble if kind in troubles},
            backlog=self._backlog,
            last_image_at=self._last_image_at,
            line=self.line,
            process=os.getpid(),
        )

    def report(self, state: FeedState = FeedState.WATCHING) -> None:
        try:
            self._reporter.report(self.health(state))
        except StorageError:
            pass  # the feed's own work says so, and other stations see the silence
        except LineTakenError as error:  # it was taken over during that silence
            self._evicted = error
            self.stop()

    def _keep_reporting(self) -> None:
        while not self.task.cancelled():
            self._news.wait(1 if self.request.plc else states.REPORT_SECONDS)
            self._news.clear()
            if not self.task.cancelled():
                self.report()
                self.task.pause(1)

    def _load_profile(self) -> Profile:
        profile, orders = self.station.profiles.named(self.request.profile), self.request.orders
        return profile if orders is None else with_orders(profile, orders)

    def reload_profile(self) -> None:
        try:
            profile = self._load_profile()
            if profile.name != self.profile.name:
                raise ServiceError(
                    "{profile}: renamed, which needs a restart", profile=self.request.profile
                )
            self.station.setup(profile)
        except (ProfileError, ServiceError) as error:
            self.note(
                Trouble.PROFILE, Message("{cause}; the last good version is in use", cause=error)
            )
        else:
            self.profile = profile
            self.note(Trouble.PROFILE, None)

    def announce(self, stored: list[intake.Stored]) -> None:
        self.active_at = time.monotonic()
        for verdict in stored:
            self._on_stored(verdict)
            if verdict.verdict["occasion"] == "ingest":
                self._last_image_at = verdict.file["at"]
                frozen = Message(
                    "{file} is a copy of an earlier image; is the camera frozen?",
                    file=verdict.file["source"],
                )
                self.note(Trouble.FROZEN, frozen if verdict.file["same_image_as"] else None)
                self._news.set()

    def note(self, kind: Trouble, message: str | None, *, quietly: bool = False) -> None:
        with self._noting:
            before = self._troubles.get(kind)
            if message == before:
                return
            # Replaced and not changed, since the reporting thread reads it.
            others = {
                trouble: text for trouble, text in self._troubles.items() if trouble is not kind
            }
            self._troubles = others if message is None else {**others, kind: message}
        self._news.set()
        if not quietly:
            self._say(message or f"resolved: {before}")

    def _say(self, message: str) -> None:
        _log.info("%s", message)
        self._on_message(message)
