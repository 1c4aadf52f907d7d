"""Reads image files and stores their pieces."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from sqlalchemy import Connection

from app.core.profile import Profile
from app.core.results import Verdict
from app.services import consequences, evidence
from app.services.arrivals import Arrival, find_images
from app.services.expected import ExpectedTable, read_expected
from app.services.parallel import map_in_order
from app.services.reading import inspect
from app.services.station import Setup, Station
from app.storage import blobs, pieces
from app.storage.database import Record

# A commit waits for the disk, so files share one; but only a few, so that others can write too.
BATCH_FILES = 16
BATCH_SECONDS = 0.25

Item = TypeVar("Item")


@dataclass(frozen=True)
class Progress:
    """What has been committed so far."""

    total: int  # files
    done: int = 0
    known: int = 0  # files that were in the database already
    pieces: int = 0
    matches: int = 0
    cases: int = 0
    problems: tuple[str, ...] = ()  # "file: cause" for each file that could not be used
    cancelled: bool = False


@dataclass(frozen=True, eq=False)
class _Prepared:
    """A file with all slow work done, so that its transaction is short."""

    arrival: Arrival
    setup: Setup
    kept: tuple[evidence.Kept, ...]  # empty if the file is in the database already
    problem: str | None  # why it could not be used, now or when it was stored


def ingest(
    station: Station,
    profile: str | Profile,
    paths: Sequence[Path],
    *,
    expected: Path | ExpectedTable | None = None,
    on_progress: Callable[[Progress], None] = lambda _: None,
    cancelled: Callable[[], bool] = lambda: False,
) -> Progress:
    """Ingest images and folders. Files already stored add nothing; unusable ones become cases.

    `on_progress` is called on the caller's thread, at the start and after each commit. Cancelling
    keeps what has been read.
    """
    chosen = station.profile(profile) if isinstance(profile, str) else profile
    table = read_expected(expected, chosen.format) if isinstance(expected, Path) else expected
    files, problems = find_images(paths)
    if table is not None:
        table = table.among(files)
        problems += table.problems

    def arrive(path: Path) -> Arrival:
        return Arrival.of_file(path, chosen, table)

    start = Progress(total=len(files), problems=tuple(problems))
    return ingest_each(station, chosen, files, arrive, start, on_progress, cancelled)


def ingest_each(
    station: Station,
    profile: Profile,
    items: Iterable[Item],
    arrive: Callable[[Item], Arrival],
    progress: Progress,
    on_progress: Callable[[Progress], None] = lambda _: None,
    cancelled: Callable[[], bool] = lambda: False,
) -> Progress:
    """Ingest images from anywhere, in order. `arrive` fetches one, on a worker thread."""
    on_progress(progress)
    batch: list[_Prepared] = []
    committed_at = time.monotonic()
    stopped = False
    prepared = map_in_order(lambda item: _prepare(station, profile, arrive(item)), items)
    with closing(prepared):
        for one in prepared:
            batch.append(one)
            if len(batch) >= BATCH_FILES or time.monotonic() - committed_at > BATCH_SECONDS:
                progress = _commit(station, batch, progress)
                batch, committed_at = [], time.monotonic()
                on_progress(progress)
            if stopped := cancelled():
                break
    progress = _commit(station, batch, progress)
    progress = replace(progress, cancelled=stopped and progress.done < progress.total)
    on_progress(progress)
    return progress


def store_verdict(
    connection: Connection,
    station: Station,
    setup: Setup,
    file: Record,
    kept: evidence.Kept,
    *,
    piece_id: int | None = None,
    occasion: str = "ingest",
) -> Record:
    """Every verdict passes here. Whatever must commit with one belongs in this function.

    Without `piece_id` it is a new piece's first verdict. `kept.finding` still has its region.
    """
    for picture in kept.pictures:
        blobs.put(connection, picture)
    values = {
        **kept.columns,
        "occasion": occasion,
        "profile_version_id": setup.profile_version_id,
        "model_id": setup.model_id,
    }
    verdict = pieces.add_verdict(connection, station.user, file, piece_id, values)
    consequences.run("after_verdict", connection, station, setup, file, verdict, kept.finding)
    return verdict


def _prepare(station: Station, profile: Profile, arrival: Arrival) -> _Prepared:
    setup = station.setup(profile)
    with station.database.read() as connection:
        fingerprint = _fingerprint(profile, arrival)
        if pieces.file_is_known(connection, fingerprint):
            return _Prepared(arrival, setup, (), pieces.file_problem(connection, fingerprint))
    inspection = inspect(setup.reader, arrival, keep_stages=True)
    kept = (evidence.keep(one, inspection.image, inspection.ms) for one in inspection.findings)
    return _Prepared(arrival, setup, tuple(kept), inspection.problem)


def _commit(station: Station, batch: list[_Prepared], progress: Progress) -> Progress:
    progress = replace(progress, done=progress.done + len(batch))
    fresh = [one for one in batch if one.kept]
    stored: list[_Prepared] = []
    if fresh:
        with station.database.write() as connection:
            stored = [one for one in fresh if _store_file(connection, station, one)]
    findings = [kept.finding for one in stored for kept in one.kept]
    problems = [f"{one.arrival.source}: {one.problem}" for one in batch if one.problem]
    return replace(
        progress,
        known=progress.known + len(batch) - len(stored),
        pieces=progress.pieces + len(findings),
        matches=progress.matches + sum(one.verdict is Verdict.MATCH for one in findings),
        cases=progress.cases + sum(one.rejected for one in findings),
        problems=(*progress.problems, *problems),
    )


def _store_file(connection: Connection, station: Station, prepared: _Prepared) -> bool:
    arrival, profile = prepared.arrival, prepared.setup.profile
    fingerprint = _fingerprint(profile, arrival)
    if pieces.file_is_known(connection, fingerprint):  # another worker was quicker
        return False
    values = {
        "fingerprint": fingerprint,
        "profile": profile.name,
        "source": arrival.source,
        "name": arrival.name,
        "size": arrival.size,
        "modified_at": arrival.modified_at,
        "seen_at": arrival.seen_at,
        "image_hash": blobs.put(connection, arrival.content) if arrival.content else None,
    }
    file = pieces.add_file(connection, station.user, values)
    for kept in prepared.kept:
        store_verdict(connection, station, prepared.setup, file, kept)
    return True


def _fingerprint(profile: Profile, arrival: Arrival) -> str:
    parts = "\0".join((profile.name, arrival.source, arrival.digest))
    return blobs.digest(parts.encode("utf-8", "surrogatepass"))
