"""Which images in a camera's folder are new and at rest.

It polls: file notifications do not cross network shares, and miss what came during an outage.
"""

from __future__ import annotations

import os
import time
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from app.common.messages import about
from app.services.inputs import batch

# A file is read once it has looked the same for this long, by our clock and not the share's.
SETTLE_SECONDS = 1.0
# Checking known files for changes may take one part in this many of the time.
_SWEEP_SHARE = 20

Signature = tuple[int, int, int]  # size, and the times of modification and of any change, in ns


def signature_of(path: Path | str) -> Signature | None:
    try:
        status = os.stat(path)  # noqa: PTH116 (making a Path takes longer than the call)
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


@dataclass(eq=False, slots=True)
class WaitingFile:
    """A file that is not known to be stored."""

    name: str  # its path below the folder
    signature: Signature | None  # None if even that cannot be had
    changed_at: float
    ready_at: float
    rewritten: bool = False  # it changed under our eyes, so size and time prove nothing
    seen_written: bool = False  # it was not there, as it is, when the feed started
    digest: str | None = None  # of its content, when it last looked unfinished

    def is_stored_as(self, size: int | None, modified_at: datetime | None) -> bool:
        if self.rewritten or self.signature is None or modified_at is None:
            return False
        stored_ns = modified_at.timestamp() * 1e9
        return size == self.signature[0] and abs(stored_ns - self.signature[1]) < 2000


class Folder:
    """Keeps a name and a number for each file that is there, and nothing of those that left."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.prefix = _prefix(self.path)  # of its files' sources
        self.candidates: dict[str, WaitingFile] = {}
        self.unreadable: list[str] = []  # "subfolder: cause"
        self.remarks: dict[str, str] = {}  # on each linked folder and each format that is not read
        self.empty = False
        self.identity: tuple[int, int] | None = None  # changes with a mount
        self.listing_seconds = 0.0
        self._done: dict[str, int] = {}
        self._next_sweep = self._scanned_at = 0.0

    def scan(self) -> None:
        """Brings `candidates` up to date. Raises OSError if the folder is gone."""
        started = time.monotonic()
        status = self.path.stat()
        if (prefix := _prefix(self.path)) != self.prefix:  # a link now leads elsewhere
            self.prefix, self.candidates, self._done, self._scanned_at = prefix, {}, {}, 0.0
        self.identity = status.st_dev, status.st_ino
        sweep = started >= self._next_sweep
        present: set[str] = set()
        for name in self._images():
            present.add(name)
            if sweep or name not in self._done:
                self._notice(name)
        self._done = {name: mark for name, mark in self._done.items() if name in present}
        self.candidates = {
            name: candidate for name, candidate in self.candidates.items() if name in present
        }
        took = time.monotonic() - started
        if sweep:
            self._next_sweep = started + _SWEEP_SHARE * took
        if not sweep or took < self.listing_seconds:
            self.listing_seconds = took
        self._scanned_at = started

    def ready(self) -> list[WaitingFile]:
        """Those that the latest scan found at rest, oldest first."""
        rested = (
            candidate
            for candidate in self.candidates.values()
            if candidate.ready_at <= self._scanned_at
        )
        return sorted(
            rested,
            key=lambda candidate: (
                candidate.signature[1] if candidate.signature else 0,
                candidate.name,
            ),
        )

    def finish(self, candidate: WaitingFile) -> None:
        self.candidates.pop(candidate.name, None)
        self._done[candidate.name] = hash(candidate.signature)

    def is_settled(self, name: str) -> bool:
        """Whether nothing lies under this name, at this very moment, that is still to be stored."""
        signature = signature_of(self.path / name)
        return signature is None or self._done.get(name) == hash(signature)

    def namesakes(self, names: Iterable[str]) -> list[Path]:
        """These files, and every other here that a table could mistake for one of them."""
        groups: dict[str, set[str]] = defaultdict(set)
        for name in names:
            groups[_stem(name)].add(name)
        for name in (*self._done, *self.candidates):
            if (stem := _stem(name)) in groups:
                groups[stem].add(name)
        return [self.path / name for group in groups.values() for name in sorted(group)]

    def _notice(self, name: str) -> None:
        waiting = self.candidates.get(name)
        # Never from the listing: on Windows its sizes lag, and its times differ from the file's.
        signature = signature_of(f"{self.path}{os.sep}{name}")
        if self._done.get(name) == hash(signature) or (waiting and waiting.signature == signature):
            return
        rewritten = self._done.pop(name, None) is not None or bool(waiting and waiting.rewritten)
        now = time.monotonic()
        self.candidates[name] = WaitingFile(
            name, signature, now, now + SETTLE_SECONDS, rewritten, self._scanned_at > 0
        )

    def _images(self) -> Iterator[str]:
        self.unreadable = []
        folders = [""]
        while folders:
            below = folders.pop()
            try:
                with os.scandir(self.path / below) as listing:
                    entries = list(listing)
            except OSError as error:
                if not below:
                    raise
                if not isinstance(error, FileNotFoundError):
                    self.unreadable.append(about(self.path / below, error))
                continue
            if not below:
                self.empty = not entries
            for entry in entries:
                name = below + entry.name
                if not entry.is_dir(follow_symlinks=False):
                    if name in self._done or batch.is_image_name(entry.name):
                        yield name
                    else:
                        self._pass_over(entry)
                elif batch.is_searched(entry.name):
                    folders.append(name + os.sep)

    def _pass_over(self, entry: os.DirEntry[str]) -> None:
        if batch.is_other_image_name(entry.name):
            path = Path(entry.path)
            self.remarks.setdefault(path.suffix.lower(), batch.other_image(path))
        elif entry.is_symlink() and batch.is_searched(entry.name) and os.path.isdir(entry):  # noqa: PTH112 (never raises)
            self.remarks.setdefault(entry.path, batch.linked_folder(Path(entry.path)))


def _prefix(path: Path) -> str:
    return os.path.realpath(path).rstrip(os.sep) + os.sep


def _stem(name: str) -> str:
    return name.rpartition(os.sep)[2].partition(".")[0].casefold()
