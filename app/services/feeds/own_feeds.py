"""The feeds that a window runs itself. They are saved for its computer, and start with it."""

from __future__ import annotations

import logging
import threading
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from app.common.messages import UserError, about, failure_of
from app.core.profile import ProfileError
from app.services.feeds import states
from app.services.feeds.states import Feed, FeedState, Trouble
from app.services.feeds.watch_request import STOP_SECONDS, WatchRequest
from app.services.station import Station, this_computer, trial_runs
from app.services.station.roles import Permission
from app.services.support import credentials
from app.services.support.credentials import Credential
from app.services.support.device_urls import split_secret
from app.services.support.errors import ServiceError

if TYPE_CHECKING:
    from app.services.feeds.watching import Watching

RETRY_SECONDS = 3.0

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class ListedFeed:
    feed: Feed
    request: WatchRequest | None = None  # None unless it is this window's


class OwnFeeds:
    """Safe to share between threads. What a feed stores is nobody's, so it needs no sign-in."""

    def __init__(self, station: Station) -> None:
        self._worker = station.background("camera feed")
        self._runs: dict[WatchRequest, _FeedThread] = {}
        self._known: set[WatchRequest] = set()
        self._lock = threading.RLock()
        self._closed, self._unsaved = False, list[WatchRequest]()

    def follow(self) -> list[ListedFeed]:
        """Starts what is newly saved, stops what no longer is, and lists all feeds, ours first."""
        with self._lock:
            saved = [*saved_feeds(self._worker), *self._unsaved]
            for request in self._known.difference(saved):
                self._stop(request)
            for request in set(saved) - self._known:
                self._start(request)
            self._known = set(saved)
            reported = states.feed_health(self._worker)
            own = [ListedFeed(self._health(request, reported), request) for request in saved]
        tokens = {running.feed.token for running in own}
        places = {_place(running.feed) for running in own}
        return own + [
            ListedFeed(feed)
            for feed in reported
            if feed.token not in tokens
            and (feed.state is FeedState.WATCHING or _place(feed) not in places)
        ]

    def start(self, station: Station, request: WatchRequest) -> None:
        station.require(Permission.INGEST)
        with self._lock:
            if request in self._known:
                self._start(request)

    def stop(self, station: Station, request: WatchRequest) -> None:
        """Until it is started again, or the window next opens."""
        station.require(Permission.INGEST)
        with self._lock:
            self._stop(request)

    def change(
        self,
        station: Station,
        old: WatchRequest | None,
        new: WatchRequest | None,
        *,
        trial: bool | None = None,
    ) -> None:
        """Add, replace or remove a feed. `trial` begins or ends its profile's trial run."""
        station.require(Permission.CONFIGURE)
        others = [saved for saved in saved_feeds(station) if saved != old]
        if new:
            _check(station, new, others, trial)
            new = _keeping_passwords(new)
            if trial is not None:
                trial_runs.turn(station, station.profiles.named(new.profile).name, trial)
        with self._lock:
            _save(station, [*others, new] if new else others)
            self.follow()
        if old:
            states.forget_ended(station, this_computer(), old.place)

    def run_also(self, request: WatchRequest) -> None:
        """Without saving it, as for the demo."""
        with self._lock:
            self._unsaved.append(request)

    def running(self) -> tuple[str, ...]:
        """Their profiles. It does not wait either."""
        return tuple(sorted({request.profile for request in list(self._runs)}))

    def watcher(self, request: WatchRequest | None) -> Watching | None:
        """Without waiting, so the window's thread may ask."""
        run = self._runs.get(request) if request else None
        return run.watcher if run else None

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for run in self._runs.values():
                run.ask_to_stop()
            for request in list(self._runs):
                self._stop(request)

    def _start(self, request: WatchRequest) -> None:
        if not self._closed and request not in self._runs:
            self._runs[request] = _FeedThread(self._worker, request)

    def _stop(self, request: WatchRequest) -> None:
        if run := self._runs.pop(request, None):
            run.ask_to_stop()
            run.thread.join(STOP_SECONDS)  # a share that hangs must not keep the window open

    def _health(self, request: WatchRequest, reported: Sequence[Feed]) -> Feed:
        run = self._runs.get(request)
        if watcher := run and run.watcher:
            return watcher.health()
        idle = Feed("", this_computer(), request.profile, request.place, FeedState.STOPPED)
        times = [feed.last_image_at for feed in reported if _place(feed) == _place(idle)]
        idle = replace(idle, last_image_at=max(filter(None, times), default=None))
        if run is None:
            return idle
        troubles = {Trouble.FAULT: run.failure} if run.failure else {}
        return replace(idle, state=FeedState.WATCHING, troubles=troubles)


class _FeedThread:
    """One feed on a thread of its own. If it cannot start, it keeps trying."""

    def __init__(self, station: Station, request: WatchRequest) -> None:
        self.watcher: Watching | None = None
        self.failure: str | None = None
        self._stop = threading.Event()
        self.thread = threading.Thread(
            target=self._run, args=(station, request), name="window-feed", daemon=True
        )
        self.thread.start()

    def ask_to_stop(self) -> None:
        self._stop.set()
        if watcher := self.watcher:
            watcher.stop()

    def _run(self, station: Station, request: WatchRequest) -> None:
        from app.services.feeds.watch import watcher_for  # slow to import

        while not self._stop.is_set():
            try:
                watcher = watcher_for(station, request)
                watcher.claim()
                self.watcher = watcher
                if self._stop.is_set():
                    watcher.stop()
                watcher.run()  # also when stopped, so that it gives up its claim
            except Exception as error:
                expected = isinstance(error, UserError)
                failure = failure_of(error)
                if failure != self.failure:
                    _log.error("cannot watch %s: %s", request.place, error, exc_info=not expected)
                self.watcher, self.failure = None, failure
                self._stop.wait(RETRY_SECONDS)


def has_query(station: Station, profile: str) -> bool:
    """Whether a feed with this profile has tracking, even without a table."""
    from app.services.inputs.tracking_query import saved_query

    try:
        return saved_query(station, station.profiles.named(profile).name) is not None
    except ProfileError:  # saving the feed says what is wrong
        return False


def is_on_trial(station: Station, profile: str) -> bool:
    run = trial_runs.latest(station, profile)
    return run is not None and run.end is None


def _check(
    station: Station, request: WatchRequest, others: Sequence[WatchRequest], trial: bool | None
) -> None:
    """A slip is refused here, though a running feed would wait for its folder or table."""
    from app.services.inputs.expected import read_expected
    from app.services.inputs.tracking_query import NO_TRACKING

    folder = request.folder
    if folder is None:
        from app.services.feeds.camera_watch import check

        name = station.profiles.named(request.profile).name
        check(request, is_on_trial(station, name) if trial is None else trial)
        if any(other.place == request.place for other in others):
            raise ServiceError("another feed reads this camera already")
        return
    try:
        if not (folder.is_absolute() and folder.is_dir()):
            raise ServiceError(
                "{folder}: a feed needs the full path of a folder that exists", folder=folder
            )
    except OSError as error:
        raise ServiceError(about(folder, error)) from error
    for other in filter(None, (request.folder for request in others)):
        if folder.is_relative_to(other) or other.is_relative_to(folder):
            raise ServiceError(
                "{folder}: the feed on {other} reads the same images",
                folder=folder,
                other=other,
            )
    profile = station.profiles.named(request.profile)
    if request.table:
        if not request.table.is_absolute():
            raise ServiceError("{path}: a feed needs the table's full path", path=request.table)
        read_expected(request.table, profile.format)
    elif request.tracking_only and not has_query(station, request.profile):
        raise ServiceError(NO_TRACKING.failure or "")


def _keeping_passwords(request: WatchRequest) -> WatchRequest:
    """They stay on this computer, since a saved feed is history."""
    (camera, camera_password), (plc, plc_password) = map(
        split_secret, (request.camera, request.plc)
    )
    if camera_password:
        credentials.save(Credential.CAMERA_PASSWORD, camera, camera_password)
    if plc_password:
        credentials.save(Credential.PLC_PASSWORD, plc, plc_password)
    return replace(request, camera=camera, plc=plc)


def _place(feed: Feed) -> tuple[str, str]:
    return feed.computer, feed.folder


def _key() -> str:
    return f"camera_feeds/{this_computer()}"


def saved_feeds(station: Station) -> list[WatchRequest]:
    saved = station.setting(_key())
    # A backup that is opened to be looked at must not start taking in the line's images.
    if not saved or saved["database"] != station.location:
        return []
    paths = "folder", "table", "orders"
    return [
        WatchRequest(**fields | {name: Path(fields[name]) for name in paths if fields.get(name)})
        for fields in saved["feeds"]
    ]


def _save(station: Station, requests: Sequence[WatchRequest]) -> None:
    listed = [
        {name: str(value) if isinstance(value, Path) else value for name, value in fields.items()}
        for fields in map(asdict, sorted(requests, key=lambda request: request.place))
    ]
    station.change_setting(_key(), {"database": station.location, "feeds": listed})
