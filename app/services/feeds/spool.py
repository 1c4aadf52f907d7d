"""The captures that are not yet in the history. They wait on this computer's own disk."""

from __future__ import annotations

import hashlib
import os
import secrets
import threading
import time
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from app.common.files import WriteError
from app.common.messages import Message, about, joined
from app.services.feeds import spool_files
from app.services.feeds.captures import Capture, PlcAnswer, Told
from app.services.feeds.spool_files import DAMAGE, FRAMES, RECORD
from app.services.station import Station, data_folder

MOST_PIECES = 10_000
MOST_BYTES = 2_000_000_000
OVERDUE_SECONDS = 5.0  # a piece is normally stored well within a second

STOPPED = Message("Millmark stopped before it answered")


def spool_folder(station: Station, profile: str) -> Path:
    key = hashlib.sha256(os.fsencode(f"{station.location}\n{profile}")).hexdigest()
    return data_folder() / "spool" / key[:16]


def records_in(folder: Path) -> list[Path]:
    """Oldest first."""
    return sorted(folder.glob(f"*{RECORD}"))


@dataclass
class _SpoolEntry:
    path: Path
    since: float
    size: int = 0  # of its frames
    saved: bool = False
    set_aside: bool = False


class Spool:
    """Safe to share between threads. A capture that cannot be written waits in memory."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.news = threading.Event()  # set when there may be something to store
        self._entries: dict[Capture, _SpoolEntry] = {}
        self._faults: list[str] = []  # of records that are damaged or set aside
        self._write_failure: str | None = None
        self._lock, self._last_number = threading.RLock(), 0

    def recover(self, running: Collection[str]) -> None:
        """Takes on what earlier runs left, unless its line is among those `running` elsewhere."""
        for path in records_in(self.folder):
            try:
                capture = spool_files.read_record(path)
            except FileNotFoundError:  # its line has just stored it
                continue
            except DAMAGE:
                damaged = Message(
                    "{path}: this record of a waiting piece is damaged; look at the picture "
                    "beside it, then delete both and start the feed again",
                    path=path,
                )
                self._faults.append(damaged)
                continue
            if capture.line not in running:
                self._take_on(path, capture)

    def add(self, capture: Capture) -> None:
        """Gives it its place in the order. It is on disk once it is taken or answered."""
        with self._lock:
            self._entry(capture)
        self.news.set()

    def keep(self, capture: Capture) -> None:
        with self._lock:
            self._save(capture, self._entry(capture))

    def keep_picture(self, capture: Capture) -> None:
        with self._lock:
            entry = self._entry(capture)
            entry.size, capture.taken = sum(map(len, capture.frames)), True
            self._save(capture, entry)

    def keep_answer(self, capture: Capture, told: Told, cause: str | None = None) -> None:
        with self._lock:
            capture.answers.append(PlcAnswer(told, datetime.now(UTC), cause))
            self.keep(capture)

    def next_due(self) -> Capture | None:
        """The first that is unstored or has an unstored answer. It may still lack its picture."""
        with self._lock:
            for capture, entry in self._entries.items():
                due = not capture.fingerprint or capture.answers_stored < len(capture.answers)
                if due and not entry.set_aside:
                    return capture
        return None

    def frames_of(self, capture: Capture) -> Sequence[bytes]:
        """If they were lost, the capture's `problem` now says so."""
        with self._lock:
            path = self._entries[capture].path
            if capture.frames or capture.problem:
                return capture.frames
        try:
            return spool_files.read_frames(path)
        except DAMAGE:
            capture.problem = Message("its picture was damaged while it waited to be stored")
            return ()

    def drop_if_stored(self, capture: Capture) -> None:
        with self._lock:
            if capture.is_in_history:
                path, capture.frames = self._entries.pop(capture).path, ()
                # One that stays behind is found to be stored at the next start.
                for suffix in (RECORD, FRAMES):
                    with suppress(OSError):
                        path.with_suffix(suffix).unlink()

    def set_aside(self, capture: Capture, cause: str) -> None:
        """Until the next start, so that it does not hold up the pieces behind it."""
        with self._lock:
            entry = self._entries[capture]
            entry.set_aside = True
            fault = Message(
                "{path}: this piece could not be stored, and is tried again at the next start: "
                "{cause}",
                path=entry.path,
                cause=cause,
            )
            self._faults.append(fault)

    @property
    def count(self) -> int:
        return len(self._entries)

    @property
    def is_full(self) -> bool:
        with self._lock:
            size = sum(entry.size for entry in self._entries.values())
            return self.count >= MOST_PIECES or size >= MOST_BYTES

    @property
    def problem(self) -> str | None:
        with self._lock:
            oldest = next((entry for entry in self._entries.values() if not entry.set_aside), None)
            overdue = oldest and time.monotonic() - oldest.since > OVERDUE_SECONDS
            parts = [
                self._backlog() if overdue or self.is_full else None,
                self._write_failure,
                *self._faults[:3],
            ]
        return joined(filter(None, parts)) if any(parts) else None

    def leftovers(self) -> str | None:
        """What to say on stopping, if anything is not in the history."""
        with self._lock:
            for capture, entry in self._entries.items():
                if not entry.saved:
                    self._save(capture, entry)
            if lost := sum(not entry.saved for entry in self._entries.values()):
                return Message(
                    "pieces lost, as they could be neither stored nor kept: {count}; {cause}",
                    count=lost,
                    cause=self._write_failure or "",
                )
            if not self._entries:
                return None
            return Message(
                "pieces not stored yet: {count:,}; they wait in {folder} for the next start",
                count=self.count,
                folder=self.folder,
            )

    def _backlog(self) -> Message:
        if self.is_full:
            return Message(
                "no more pieces are taken: the {count:,} that wait for the database have reached "
                "the limit of {most:,} pieces or {gigabytes:g} GB",
                count=self.count,
                most=MOST_PIECES,
                gigabytes=MOST_BYTES / 1e9,
            )
        return Message(
            "pieces that wait on this computer for the database: {count:,}, of at most {most:,}",
            count=self.count,
            most=MOST_PIECES,
        )

    def _take_on(self, path: Path, capture: Capture) -> None:
        entry = self._entries[capture] = _SpoolEntry(path, time.monotonic(), saved=True)
        with suppress(OSError, ValueError):
            self._last_number = max(self._last_number, int(path.stem.partition("-")[0]))
            entry.size = path.with_suffix(FRAMES).stat().st_size
        if not capture.taken:
            capture.problem = Message("Millmark stopped before its picture was taken")
            self.keep_picture(capture)
        if capture.trigger is not None and not capture.answers:
            self.keep_answer(capture, Told.HOLD, STOPPED)

    def _entry(self, capture: Capture) -> _SpoolEntry:
        if capture not in self._entries:
            # Counted and not dated, so that setting the clock cannot change the order.
            self._last_number += 1
            name = f"{self._last_number:012}-{secrets.token_hex(4)}{RECORD}"
            self._entries[capture] = _SpoolEntry(self.folder / name, time.monotonic())
        return self._entries[capture]

    def _save(self, capture: Capture, entry: _SpoolEntry) -> None:
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            if capture.taken and capture.frames:
                spool_files.write_frames(entry.path, capture)
                capture.frames = ()
            spool_files.write_record(entry.path, capture)
        except (OSError, WriteError) as error:
            cause = about(self.folder, error) if isinstance(error, OSError) else error
            entry.saved, self._write_failure = (
                False,
                Message("waiting pieces are kept in memory only: {cause}", cause=cause),
            )
        else:
            entry.saved, self._write_failure = True, None
        self.news.set()
