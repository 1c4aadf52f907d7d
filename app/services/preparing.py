"""The slow half of intake: reading an image and encoding its evidence, outside any transaction."""

from __future__ import annotations

import logging
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from app.core.profile import Profile
from app.core.reasons import Cause, Reason
from app.core.results import Finding
from app.services import evidence, late_ids
from app.services.arrivals import Arrival
from app.services.reading import Inspector, inspect_with_stages
from app.services.station import Setup, Station
from app.storage import arrivals, blobs, pieces
from app.storage.database import Record

NO_WAIT = timedelta(0)

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Prepared:
    arrival: Arrival
    setup: Setup
    problem: str | None  # why the file could not be used, now or when it was stored
    kept: tuple[tuple[int | None, evidence.Kept], ...] = ()  # each with its piece, if it has one
    file: Record | None = None  # set if the file is stored already
    earlier: tuple[Record, ...] = ()  # its pieces' verdicts, if it was read again
    due_at: datetime | None = None  # set if a piece passed that is still to get its ID


def prepare(
    station: Station,
    profile: Profile,
    arrival: Arrival,
    id_wait: timedelta | None = None,
    inspect: Inspector = inspect_with_stages,
) -> Prepared:
    """`id_wait` is how long tracking may take to give an ID; None if there is no tracking."""
    setup = station.setup(profile)
    key = fingerprint(profile, arrival)
    with station.database.read() as connection:
        file = arrivals.by_fingerprint(connection, key)
        earlier = tuple(arrivals.latest_verdicts(connection, file["id"])) if file else ()
        if file and not (arrival.tracked and late_ids.brings_news(arrival.expected, earlier)):
            return Prepared(arrival, setup, pieces.file_problem(connection, key), file=file)
    return _read(Prepared(arrival, setup, None, file=file, earlier=earlier), id_wait, inspect)


def prepare_again(
    station: Station, profile: Profile, file: Record, ids: tuple[str, ...]
) -> Prepared:
    """Verify a stored image against IDs that came late. With none, its pieces are rejected."""
    setup = station.setup(profile)
    with station.database.read() as connection:
        earlier = tuple(arrivals.latest_verdicts(connection, file["id"]))
        content = blobs.get(connection, file["image_hash"])
        problem = pieces.file_problem(connection, file["fingerprint"])
    if content is None:
        problem = problem or "its image is no longer kept"
    if not late_ids.brings_news(ids, earlier):  # another worker may have verified it
        ids = tuple(verdict["expected"] for verdict in earlier if verdict["expected"])
    arrival = Arrival(file["source"], file["name"], file["seen_at"], ids, content, problem)
    return _read(Prepared(arrival, setup, None, file=file, earlier=earlier), NO_WAIT)


def as_failure(prepared: Prepared, error: Exception) -> Prepared:
    """The same file as a case, so that a fault of ours costs one image and can be seen."""
    _log.error("could not take in %s", prepared.arrival.source, exc_info=error)
    problem = f"it could not be taken in: {type(error).__name__}: {' '.join(str(error).split())}"
    failed = replace(prepared, arrival=replace(prepared.arrival, problem=problem))
    return _inspected(failed, None, inspect_with_stages)


def fingerprint(profile: Profile, arrival: Arrival) -> str:
    parts = "\0".join((profile.name, arrival.source, arrival.digest))
    return blobs.digest(parts.encode("utf-8", "surrogatepass"))


def _read(
    blank: Prepared, id_wait: timedelta | None, inspect: Inspector = inspect_with_stages
) -> Prepared:
    try:
        return _inspected(blank, id_wait, inspect)
    except Exception as error:
        return as_failure(blank, error)


def _inspected(blank: Prepared, id_wait: timedelta | None, inspect: Inspector) -> Prepared:
    inspection = inspect(blank.setup.reader, blank.arrival)
    findings, due_at = inspection.findings, None
    if id_wait == NO_WAIT:
        unexpected = Reason.of(Cause.UNEXPECTED_PIECE)
        findings = tuple(
            replace(one, reason=unexpected) if _unchecked(one) else one for one in findings
        )
    elif id_wait and any(map(_unchecked, findings)):
        due_at = datetime.now(UTC) + id_wait
    kept = tuple(
        (piece_id, evidence.keep(finding, inspection.image, inspection.ms))
        for piece_id, finding in late_ids.changes(blank.earlier, findings)
    )
    return replace(blank, problem=inspection.problem, kept=kept, due_at=due_at)


def _unchecked(finding: Finding) -> bool:
    return finding.expected is None and not finding.rejected
