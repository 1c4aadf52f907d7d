"""Reads image files and stores their pieces."""

from __future__ import annotations

import json
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from sqlalchemy import Connection

from app.common.messages import UserError, about
from app.common.tasks import UNWATCHED, Task
from app.core.id_source import IdSource, source_from
from app.core.profile import Profile
from app.core.reasons import Reason
from app.core.results import Finding, Verdict
from app.services.cases import evidence
from app.services.crops import harvest
from app.services.inputs.arrivals import Arrival
from app.services.inputs.batch import Batch
from app.services.inputs.expected import ExpectedTable, read_expected
from app.services.inputs.orders import order_problems
from app.services.inputs.tracking_query import NO_TRACKING, QueryTracking, saved_query
from app.services.intake.preparing import Prepared, as_failure, prepare
from app.services.monitoring import spot_checks
from app.services.plant import outbox
from app.services.reading.processes import reading_processes
from app.services.station import Station
from app.services.station.readers import Setup
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.parallel import map_in_order, worker_count
from app.services.support.pictures import decode_stored
from app.services.tracking import claims, holds
from app.services.tracking.terms import IMPORT, Terms
from app.storage import blobs
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.line import arrivals, leases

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


@dataclass(frozen=True)
class Stored:
    """One verdict that has been committed."""

    file: Record
    verdict: Record
    finding: Finding
    new_piece: bool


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
        for one in prepared:
            batch.append(one)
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


def commit(station: Station, batch: Sequence[Prepared]) -> list[Stored]:
    """Stores what no other worker has stored meanwhile."""
    fresh = [one for one in batch if one.kept or one.earlier]
    if not fresh:
        return []
    try:
        return _store_all(station, fresh)
    except UserError:
        raise
    except Exception as error:
        if len(fresh) == 1:
            return _store_all(station, [as_failure(fresh[0], error)])
        return [stored for one in fresh for stored in commit(station, [one])]


def store_verdict(
    connection: Connection,
    station: Station,
    setup: Setup,
    file: Record,
    kept: evidence.PackedVerdict,
    *,
    piece_id: int | None = None,
    occasion: str = "ingest",
    id_source: IdSource | None = None,
    veto: Reason | None = None,
) -> Record:
    """Every verdict passes here. Whatever must commit with one belongs in this function.

    Without `piece_id` it is a new piece's first verdict. `kept.finding` still has its region.
    A piece that would pass may be held, so go by the verdict that is returned.
    """
    finding = holds.held(connection, setup.profile, file, piece_id, kept.finding, veto)
    if finding is not kept.finding:
        kept = evidence.keep(finding, None, kept.columns["ms"])
    for picture in kept.pictures:
        blobs.put(connection, picture)
    values = {
        **kept.columns,
        "occasion": occasion,
        "expected_from": id_source.value if id_source and finding.expected else None,
        "profile_version_id": setup.profile_version_id,
        "model_id": setup.model_id,
    }
    verdict = pieces.add_verdict(connection, station.user, file, piece_id, values)
    harvest.after_verdict(connection, station, verdict)
    spot_checks.after_verdict(connection, station, file, verdict)
    outbox.after_verdict(connection, station, file, verdict, finding)
    return verdict


def hold(
    connection: Connection, station: Station, setup: Setup, piece: Record, reason: Reason
) -> Stored:
    """Makes a case of a piece that has passed, with the same reading and a new verdict."""
    file, verdict = (
        pieces.file(connection, piece["file_id"]),
        pieces.verdict(connection, piece["verdict_id"]),
    )
    original = decode_stored(blobs.get(connection, file["image_hash"]))
    grey = None if original is None else setup.profile.settings.locator.grey(original)
    finding = evidence.restore(verdict, partial(blobs.get, connection), lambda: grey)
    read_with = {name: verdict[name] for name in ("profile_version_id", "model_id")}
    held = store_verdict(
        connection,
        station,
        replace(setup, **read_with),
        file,
        evidence.PackedVerdict(finding, verdict, ()),
        piece_id=piece["id"],
        occasion=reason.cause.value,
        id_source=source_from(verdict["expected_from"]),
        veto=reason,
    )
    return _stored(file, held, finding, new_piece=False)


def _advance(station: Station, batch: list[Prepared], counts: IngestCounts) -> IngestCounts:
    stored = commit(station, batch)
    new = [one.verdict for one in stored if one.new_piece]
    new_files = {verdict["file_id"] for verdict in new if verdict["occasion"] == "ingest"}
    problems = [about(one.arrival.source, one.problem) for one in batch if one.problem]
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


def _store_all(station: Station, batch: Sequence[Prepared]) -> list[Stored]:
    with station.database.write() as connection:
        return [stored for one in batch for stored in _store(connection, station, one)]


def _store(connection: Connection, station: Station, prepared: Prepared) -> list[Stored]:
    arrival, setup, claim = prepared.arrival, prepared.setup, prepared.claim
    if claim and not claims.still_holds(
        connection, setup.profile.name, arrival.source, claim, prepared.terms
    ):
        if prepared.file:  # it is looked at again
            return []
        claim = replace(claim, standing=claims.RowStanding.DOUBTFUL, gone=())
    if prepared.file is None:
        file, occasion = _add_file(connection, station, prepared), "ingest"
    else:
        file = _reopen(connection, prepared.file, prepared.earlier)
        occasion = "late_id" if arrival.expected else "no_id"
    if file is None:  # another worker was quicker
        return []
    if claim:
        claims.record(connection, file, claim)
    if prepared.failure or prepared.wait:
        arrivals.start_waiting(connection, file["id"], prepared.wait)
    veto = prepared.veto() if prepared.veto else None
    store = partial(store_verdict, connection, station, setup, occasion=occasion)
    store = partial(store, id_source=arrival.id_source, veto=veto)
    return [
        _stored(file, store(file, kept, piece_id=piece), kept.finding, new_piece=piece is None)
        for piece, kept in prepared.kept
    ]


def _stored(file: Record, verdict: Record, finding: Finding, *, new_piece: bool) -> Stored:
    reason = evidence.reason_of(verdict["cause"], json.loads(verdict["details"]))
    as_stored = replace(finding, verdict=Verdict(verdict["verdict"]), reason=reason)
    return Stored(file, verdict, as_stored, new_piece)


def _add_file(connection: Connection, station: Station, prepared: Prepared) -> Record | None:
    arrival = prepared.arrival
    if pieces.file_is_known(connection, prepared.fingerprint):
        return None
    values = {
        "fingerprint": prepared.fingerprint,
        "profile": prepared.setup.profile.name,
        "source": arrival.source,
        "name": arrival.name,
        "size": arrival.size,
        "modified_at": arrival.modified_at,
        "seen_at": arrival.seen_at,
        "image_hash": blobs.put(connection, arrival.content) if arrival.content else None,
        "from_feed": prepared.terms.feed is not None,
        "stored_at": leases.now(connection),
    }
    return pieces.add_file(connection, station.user, values)


def _reopen(connection: Connection, file: Record, earlier: Sequence[Record]) -> Record | None:
    latest = arrivals.latest_verdicts(connection, file["id"])
    if [verdict["id"] for verdict in latest] != [verdict["id"] for verdict in earlier]:
        return None
    arrivals.stop_waiting(connection, file["id"])
    return file
