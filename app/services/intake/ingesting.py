"""Takes a run of images through reading and storing, and counts them."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeVar

from app.common.messages import about
from app.common.tasks import UNWATCHED, Task
from app.core.profile import Profile
from app.core.results import Verdict
from app.services.inputs.arrivals import Arrival
from app.services.inputs.batch import Batch
from app.services.inputs.expected import ExpectedTable, read_expected
from app.services.inputs.orders import order_problems
from app.services.inputs.tracking_query import NO_TRACKING, QueryTracking, saved_query
from app.services.intake.preparing import Prepared, prepare
from app.services.intake.storing import commit
from app.services.reading.processes import reading_processes
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.parallel import map_in_order, worker_count
from app.services.tracking.terms import IMPORT, Terms

# A commit waits for the disk, so files share one; but only a few, so that others can write too.
BATCH_FILES = 16
BATCH_SECONDS = 0.25
# From this many on, child processes repay the second that they take to start.
LONG_RUN_FILES = 150

Item = TypeVar("Item")


@dataclass(frozen=True)
class IngestCounts:
    """What has been committed so far."""

    total: int  # files
    done: int = 0
    known: int = 0  # files that were in the database already
    pieces: int = 0  # new ones
    matches: int = 0  # among the new pieces
    cases: int = 0
    problems: tuple[str, ...] = ()  # "file: cause" for each file that could not be used
    cancelled: bool = False
    remarks: tuple[str, ...] = ()  # on files and rows that were passed over
    reverified: int = 0  # stored pieces that got a new verdict, since their ID has arrived


def ingest(
    station: Station,
    profile: str | Profile,
    paths: Sequence[Path],
    *,
    expected: Path | ExpectedTable | None = None,
    tracking_only: bool = False,
    task: Task = UNWATCHED,
) -> IngestCounts:
    """Ingest images and folders. Files already stored add nothing; unusable ones become cases.

    IDs come from `expected`, else from the profile's tracking query. With either, a piece that
    gets no ID is a case, and a stored one that now has an ID is verified. A file's name gives
    the ID where tracking has no row, unless `tracking_only`; never while the query fails.

    It reports its counts at the start and after each commit. Cancelling keeps what has been read.
    """
    station.require(Permission.INGEST)
    chosen = station.profiles.named(profile) if isinstance(profile, str) else profile
    table = read_expected(expected, chosen.format) if isinstance(expected, Path) else expected
    query = saved_query(station, chosen.name) if table is None else None
    if tracking_only and not (table or query):
        raise ServiceError(NO_TRACKING.failure or "")
    tracking = QueryTracking(query, chosen.name) if query else None
    batch = Batch.of(paths, table)
    files, table, problems = batch.files, batch.table, (*batch.problems, *order_problems(chosen))
    unanswered: list[str] = []

    def arrive(path: Path) -> Arrival:
        arrival = Arrival.of_file(path, chosen)
        if tracking is None:
            return replace(arrival, answer=table.answer(path) if table else None)
        answer = tracking.answer(path, arrival.seen_at)
        if answer.failure:
            unanswered.append(answer.failure)
        return replace(arrival, answer=answer)

    start = IngestCounts(total=len(files), problems=problems, remarks=tuple(batch.remarks))
    terms = Terms(tracking_only=tracking_only)
    try:
        done = ingest_each(station, chosen, files, arrive, start, task, terms)
    finally:
        if tracking:
            tracking.close()
    if unanswered:
        done = replace(done, problems=(*done.problems, *dict.fromkeys(unanswered)))
        task.report(done.done, done.total, done)
    return done


def ingest_each(
    station: Station,
    profile: Profile,
    items: Iterable[Item],
    arrive: Callable[[Item], Arrival],
    counts: IngestCounts,
    task: Task = UNWATCHED,
    terms: Terms = IMPORT,
) -> IngestCounts:
    """Ingest images from anywhere, in order. `arrive` fetches one, on a worker thread."""
    task.report(counts.done, counts.total, counts)
    batch: list[Prepared] = []
    committed_at = time.monotonic()
    stopped = False
    cores = worker_count()
    children = cores if cores > 1 and counts.total >= LONG_RUN_FILES else 0

    def prepare_one(item: Item) -> Prepared:
        return prepare(station, profile, arrive(item), terms, inspect)

    with (
        reading_processes(children) as inspect,
        # Spare threads have the next image ready when a child is.
        closing(map_in_order(prepare_one, items, cores + children)) as prepared,
    ):
        for image in prepared:
            batch.append(image)
            if len(batch) >= BATCH_FILES or time.monotonic() - committed_at > BATCH_SECONDS:
                counts = _advance(station, batch, counts)
                batch, committed_at = [], time.monotonic()
                task.report(counts.done, counts.total, counts)
            if stopped := task.cancelled():
                break
    counts = _advance(station, batch, counts)
    counts = replace(counts, cancelled=stopped and counts.done < counts.total)
    task.report(counts.done, counts.total, counts)
    return counts


def _advance(station: Station, batch: list[Prepared], counts: IngestCounts) -> IngestCounts:
    stored = commit(station, batch)
    new = [saved.verdict for saved in stored if saved.new_piece]
    new_files = {verdict["file_id"] for verdict in new if verdict["occasion"] == "ingest"}
    problems = [
        about(prepared.arrival.source, prepared.problem) for prepared in batch if prepared.problem
    ]
    return replace(
        counts,
        done=counts.done + len(batch),
        known=counts.known + len(batch) - len(new_files),
        pieces=counts.pieces + len(new),
        matches=counts.matches + sum(verdict["verdict"] == Verdict.MATCH for verdict in new),
        cases=counts.cases + sum(verdict["cause"] is not None for verdict in new),
        reverified=counts.reverified + len(stored) - len(new),
        problems=(*counts.problems, *problems),
    )
