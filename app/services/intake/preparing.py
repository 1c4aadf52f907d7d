"""The slow half of intake: reading an image and encoding its evidence, outside any transaction."""

from __future__ import annotations

import logging
from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import timedelta

from sqlalchemy import Connection

from app.common.messages import Message, failure_of
from app.core.id_source import source_from
from app.core.profile import Profile
from app.core.reasons import Cause, Reason
from app.core.results import Finding
from app.services.cases import evidence
from app.services.inputs.arrivals import Arrival
from app.services.reading import Inspector, inspect_with_stages
from app.services.station import Station
from app.services.station.readers import Setup
from app.services.tracking import claims, late_ids
from app.services.tracking.terms import IMPORT, Terms
from app.storage import blobs
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.line import arrivals

_IDS_NAMED = 3

_log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Prepared:
    arrival: Arrival
    setup: Setup
    terms: Terms
    fingerprint: str
    problem: str | None = None  # why the file could not be used, now or when it was stored
    kept: tuple[
        tuple[int | None, evidence.PackedVerdict], ...
    ] = ()  # each with its piece, if it has one
    file: Record | None = None  # set if the file is stored already
    earlier: tuple[Record, ...] = ()  # its pieces' verdicts, if there is something to store
    claim: claims.Claim | None = None  # set if there is tracking
    wait: timedelta | None = None  # set if a piece passed that is still to get its ID
    veto: Callable[[], Reason | None] | None = None  # asked as it is stored; a reason holds it

    @property
    def failure(self) -> str | None:
        return self.claim.answer.failure if self.claim else None


def prepare(
    station: Station,
    profile: Profile,
    arrival: Arrival,
    terms: Terms = IMPORT,
    inspect: Inspector = inspect_with_stages,
) -> Prepared:
    setup = station.setup(profile)
    with station.database.read() as connection:
        key, file = _identify(connection, profile, arrival)
        blank = Prepared(arrival, setup, terms, key, file=file)
        if file:
            blank, to_read = _second_look(connection, blank, overdue=False)
        else:
            blank, to_read = _with_ids(connection, blank), True
    return _read(blank, inspect) if to_read else blank


def prepare_again(
    station: Station, profile: Profile, terms: Terms, late: late_ids.Late
) -> Prepared:
    """Verify a stored image against what tracking says now."""
    setup, file = station.setup(profile), late.file
    with station.database.read() as connection:
        content = blobs.get(connection, file["image_hash"])
        problem = pieces.file_problem(connection, file["fingerprint"])
        if content is None:
            problem = problem or Message("its image is no longer kept")
        arrival = replace(Arrival.of_record(file, late.answer), content=content, problem=problem)
        blank = Prepared(arrival.named(profile), setup, terms, file["fingerprint"], file=file)
        blank, to_read = _second_look(connection, blank, late.overdue)
    return _read(blank) if to_read else blank


def as_failure(prepared: Prepared, error: Exception) -> Prepared:
    """The same file as a case, so that a fault of ours costs one image and can be seen."""
    _log.error("could not take in %s", prepared.arrival.source, exc_info=error)
    problem = Message("it could not be taken in: {cause}", cause=failure_of(error))
    failed = replace(prepared, arrival=replace(prepared.arrival, problem=problem))
    return _inspected(failed, inspect_with_stages)


def _identify(
    connection: Connection, profile: Profile, arrival: Arrival
) -> tuple[str, Record | None]:
    """The file's fingerprint, and its record if it is stored."""
    key = _fingerprint(profile.name, arrival.source, arrival.digest)
    file = arrivals.by_fingerprint(connection, key)
    if file is None or not arrival.content:
        return key, file
    (latest,) = arrivals.last_versions(connection, profile.name, arrival.source, 1)
    same = latest["image_hash"] == file["image_hash"]
    times = arrival.modified_at, latest["modified_at"]
    if arrival.seen_written and (not same or (all(times) and times[0] > times[1])):
        # The camera has written the same bytes under the same name once more.
        return _fingerprint(key, str(latest["id"])), None
    file = latest if same else file
    return file["fingerprint"], file


def _fingerprint(*parts: str) -> str:
    return blobs.digest("\0".join(parts).encode("utf-8", "surrogatepass"))


def _with_ids(connection: Connection, blank: Prepared) -> Prepared:
    """The file's name gives the ID only if tracking is known to have no row for it."""
    arrival, profile = blank.arrival, blank.setup.profile.name
    if arrival.answer is None:
        return blank
    claim = claims.claim(connection, profile, arrival, blank.file, blank.terms)
    if arrival.answer.rows or arrival.answer.failure or blank.terms.tracking_only:
        arrival = replace(arrival, expected=claim.ids, id_source=arrival.answer.source)
    return replace(blank, arrival=arrival, claim=claim)


def _second_look(connection: Connection, known: Prepared, overdue: bool) -> tuple[Prepared, bool]:
    """What is to be stored about a stored file, and whether that takes reading it again."""
    assert known.file
    file_id = known.file["id"]
    known = replace(known, problem=pieces.file_problem(connection, known.fingerprint))
    earlier = tuple(arrivals.latest_verdicts(connection, file_id))
    blank = _with_ids(connection, replace(known, earlier=earlier))
    claim, wait = blank.claim, arrivals.wait_of(connection, file_id)
    if claim and late_ids.brings_news(claim.ids, earlier):
        return blank, True
    # Another worker may have ended the wait meanwhile.
    ended = wait is not None and (not blank.failure if wait["unanswered"] else overdue)
    if ended and (had := [verdict for verdict in earlier if verdict["expected"]]):
        ids, source = tuple(row["expected"] for row in had), source_from(had[0]["expected_from"])
        return replace(blank, arrival=replace(blank.arrival, expected=ids, id_source=source)), True
    # An import without tracking must not end a feed's wait for it.
    if ended and (claim or overdue):
        return blank, True
    return (blank if claim and claim.taken else known), False


def _read(blank: Prepared, inspect: Inspector = inspect_with_stages) -> Prepared:
    try:
        return _inspected(blank, inspect)
    except Exception as error:
        return as_failure(blank, error)


def _inspected(blank: Prepared, inspect: Inspector) -> Prepared:
    inspection = inspect(blank.setup.reader, replace(blank.arrival, answer=None))
    findings, claim, wait = inspection.findings, blank.claim, None
    if blank.terms.ignores_other_text and blank.arrival.expected:
        findings = tuple(finding for finding in findings if not finding.other_text)
    if (claim or blank.file) and any(map(_unchecked, findings)):
        if blank.terms.id_wait and not (blank.file or blank.failure):
            wait = blank.terms.id_wait
        else:
            reason = _why_no_id(blank)
            findings = tuple(
                replace(finding, reason=reason) if _unchecked(finding) else finding
                for finding in findings
            )
    kept = tuple(
        (piece_id, evidence.keep(finding, inspection.image, inspection.ms))
        for piece_id, finding in late_ids.changes(blank.earlier, findings)
    )
    claim = claim and claim.among(sum(bool(finding.outline) for finding in findings))
    if inspection.frame:  # it is stored in place of the whole clip
        blank = replace(blank, arrival=replace(blank.arrival, content=inspection.frame, frames=()))
    return replace(blank, problem=inspection.problem, kept=kept, claim=claim, wait=wait)


def _why_no_id(blank: Prepared) -> Reason:
    if blank.failure:
        return Reason.of(Cause.NO_TRACKING, problem=blank.failure)
    if blank.claim and blank.claim.spent:
        return Reason.of(Cause.ROW_USED, ids=", ".join(blank.claim.spent[-_IDS_NAMED:]))
    return Reason.of(Cause.UNEXPECTED_PIECE)


def _unchecked(finding: Finding) -> bool:
    return finding.expected is None and not finding.rejected
