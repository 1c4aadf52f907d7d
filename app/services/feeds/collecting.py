"""Takes a folder's files in once they are whole."""

from __future__ import annotations

import hashlib
import time
from collections.abc import Sequence
from dataclasses import replace

from app.core.profile import Profile
from app.services import intake
from app.services.inputs import folder as folders
from app.services.inputs.arrivals import Arrival
from app.services.inputs.folder import Folder, WaitingFile, signature_of
from app.services.intake.preparing import Prepared, prepare
from app.services.station import Station
from app.services.support.parallel import map_in_order
from app.services.tracking.sources import Tracking
from app.storage.line import arrivals
from app.storage.schema.base import storable

# Another worker's files are left to it for this long.
TAKE_OVER_SECONDS = 3.0
# A file that could not even be read is a case, and is tried again this often.
RETRY_SECONDS = 30.0
_SOURCES_PER_QUERY = 500
_RESERVED_SPACE = bytes(256)


class Collector:
    def __init__(
        self, station: Station, folder: Folder, tracking: Tracking, write_wait: float
    ) -> None:
        self._station, self._folder, self._tracking = station, folder, tracking
        self._write_wait = write_wait

    def skip_stored(self, profile: Profile) -> None:
        """Goes by size and time, so that a restart opens none of the files it has stored."""
        waiting = list(self._folder.candidates.values())
        for start in range(0, len(waiting), _SOURCES_PER_QUERY):
            chunk = waiting[start : start + _SOURCES_PER_QUERY]
            sources = {
                storable(self._folder.prefix + candidate.name): candidate for candidate in chunk
            }
            with self._station.database.read() as connection:
                stored = arrivals.versions(connection, profile.name, list(sources))
            for file in stored:
                candidate = sources[file["source"]]
                was_read = file["image_hash"] or file["size"] == 0
                if was_read and candidate.is_stored_as(file["size"], file["modified_at"]):
                    self._folder.finish(candidate)

    def due(self, place: int, workers: int) -> list[WaitingFile]:
        """This worker's share; then the others', from the end that they will reach last."""
        own: list[WaitingFile] = []
        others: list[WaitingFile] = []
        abandoned = time.monotonic() - folders.SETTLE_SECONDS - TAKE_OVER_SECONDS
        for candidate in self._folder.ready():
            if not self._tracking.knows_of(candidate.changed_at + folders.SETTLE_SECONDS):
                continue
            if _name_hash(candidate.name) % workers == place:
                own.append(candidate)
            elif candidate.changed_at <= abandoned:
                others.append(candidate)
        return own or others[::-1]

    def take(self, profile: Profile, batch: Sequence[WaitingFile]) -> list[intake.Stored]:
        self._tracking.consider([candidate.name for candidate in batch])
        fetched = list(map_in_order(lambda candidate: self._fetch(profile, candidate), batch))
        stored = intake.commit(self._station, [prepared for prepared in fetched if prepared])
        for candidate, prepared in zip(batch, fetched, strict=True):
            if prepared and prepared.arrival.content is not None:
                self._folder.finish(candidate)
            else:
                rest = RETRY_SECONDS if prepared else folders.SETTLE_SECONDS
                candidate.ready_at = time.monotonic() + rest
        return stored

    def _fetch(self, profile: Profile, candidate: WaitingFile) -> Prepared | None:
        """None while the file may still be being written."""
        path = self._folder.path / candidate.name
        arrival = Arrival.of_file(path, profile)
        if signature_of(path) != candidate.signature:
            return None
        if candidate.digest not in (None, arrival.digest):  # written without its time changing
            candidate.digest, candidate.changed_at = None, time.monotonic()
            return None
        patient = time.monotonic() - candidate.changed_at < self._write_wait
        if not (patient and (candidate.digest or _looks_unfinished(arrival.content))):
            answer = self._tracking.answer(candidate.name, arrival.seen_at)
            arrival = replace(arrival, answer=answer, seen_written=candidate.seen_written)
            prepared = prepare(self._station, profile, arrival, self._tracking.terms)
            if not (patient and prepared.problem and prepared.file is None):
                return prepared
        candidate.digest = arrival.digest
        return None


def _name_hash(name: str) -> int:
    """The same on every station. A checksum would give runs of numbered names to one worker."""
    return int.from_bytes(hashlib.blake2s(storable(name).encode(), digest_size=4).digest())


def _looks_unfinished(content: bytes | None) -> bool:
    """Signs that a decoder lets pass: a PNG without its last chunk, or space not yet filled."""
    if not content:
        return True
    if content.startswith(b"\x89PNG"):
        return b"IEND\xaeB`\x82" not in content
    return not content.startswith(b"\xff\xd8") and content.endswith(_RESERVED_SPACE)
