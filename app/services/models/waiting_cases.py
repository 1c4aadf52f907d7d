"""Reads the waiting cases again with the active model. Earlier verdicts stay in the history."""

from __future__ import annotations

import tomllib
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain

from app.common.tasks import UNWATCHED, Task
from app.core.geometry import Box
from app.core.id_source import source_from
from app.core.profile import Profile
from app.core.reasons import Cause, Reason
from app.core.results import Finding
from app.services import intake
from app.services.cases import evidence
from app.services.inputs.arrivals import Arrival
from app.services.models.history import history_in
from app.services.reading import inspect
from app.services.station import Station
from app.services.station.readers import Setup
from app.services.station.roles import Permission
from app.services.support.parallel import map_in_order
from app.storage import blobs, catalogue
from app.storage.database import Record
from app.storage.history import lists, pieces, rereads
from app.storage.line import arrivals

OCCASION = "reread"
NEIGHBOURS = 5

_UNEXPECTED = Reason.of(Cause.UNEXPECTED_PIECE)
_WITHOUT_ID = Cause.UNEXPECTED_PIECE, Cause.NO_TRACKING, Cause.ROW_USED


@dataclass(frozen=True)
class RereadCounts:
    """Counts of cases. Those `done` that neither passed nor were skipped are still waiting."""

    total: int
    done: int = 0
    passed: int = 0
    skipped: int = 0  # decided meanwhile, not found again, or lacking their image or orders


@dataclass(frozen=True, eq=False)
class _Reread:
    file: Record
    cases: int
    verdicts: tuple[
        tuple[Record, evidence.PackedVerdict], ...
    ] = ()  # each with its piece as it was
    new_cases: tuple[evidence.PackedVerdict, ...] = ()  # markings that no piece accounts for


def stale_cases(station: Station, profile: Profile) -> int:
    """How many waiting cases were last read by a model other than the active one."""
    with station.database.read() as connection:
        active_id = history_in(connection, profile).active_id
        return sum(rereads.stale_by_file(connection, profile.name, active_id or 0).values())


def reread(
    station: Station,
    profile: Profile,
    *,
    task: Task = UNWATCHED,
) -> RereadCounts:
    """Cancelling keeps what has been read, and a later call goes on from there."""
    station.require(Permission.TRAIN)
    setup = station.setup(profile)
    with station.database.read() as connection:
        stale = rereads.stale_by_file(connection, profile.name, setup.model_id)
    counts = RereadCounts(sum(stale.values()))
    task.report(counts.done, counts.total, counts)
    with closing(
        map_in_order(lambda stale_file: _read(station, setup, *stale_file), stale.items())
    ) as results:
        for result in results:
            if task.cancelled():
                break
            stored = _store(station, setup, result)
            counts = replace(
                counts,
                done=counts.done + result.cases,
                passed=counts.passed + sum(verdict["cause"] is None for verdict in stored),
                skipped=counts.skipped + max(0, result.cases - len(stored)),
            )
            task.report(counts.done, counts.total, counts)
    return counts


def _read(station: Station, setup: Setup, file_id: int, cases: int) -> _Reread:
    with station.database.read() as connection:
        file = pieces.file(connection, file_id)
        content = blobs.get(connection, file["image_hash"])
        siblings = rereads.pieces_of_file(connection, file_id)
        earlier = [pieces.verdict(connection, sibling["verdict_id"]) for sibling in siblings]
        nearby = chain(*lists.neighbours(connection, siblings[0], NEIGHBOURS))
        awaited = arrivals.wait_of(connection, file_id)
        read_with = catalogue.profile_source(connection, earlier[0]["profile_version_id"])
    # Every ID of a frame takes part, or a case could claim a marking that is its neighbour's.
    expected = tuple(sibling["expected"] for sibling in siblings if sibling["expected"] is not None)
    if content is None or _skips_orders(setup.profile, read_with):
        return _Reread(file, cases)
    arrival = Arrival(file["source"], file["name"], file["seen_at"], expected, content)
    inspection = inspect(setup.reader, arrival, keep_stages=True)
    if inspection.problem:
        return _Reread(file, cases)
    before = [evidence.restore(verdict, lambda _: None) for verdict in earlier]
    findings = inspection.findings
    lacking = [
        finding.reason
        for finding in before
        if finding.reason and finding.reason.cause in _WITHOUT_ID
    ]
    if lacking or awaited or any(neighbour["expected"] for neighbour in nearby):
        # Where pieces are checked against tracking, reading one well does not make it expected.
        reason = lacking[0] if lacking else _UNEXPECTED
        findings = tuple(
            finding if finding.expected or finding.rejected else replace(finding, reason=reason)
            for finding in findings
        )
    successors, further = successors_of(before, findings)
    passed = [finding for finding in before if not finding.rejected]
    verdicts = tuple(
        (piece, evidence.keep(finding, inspection.image, inspection.ms))
        for piece, finding in zip(siblings, successors, strict=True)
        if finding and piece["waiting"] and piece["model_id"] != setup.model_id
        # One marking must not pass under two IDs.
        if finding.rejected
        or not any(_same_place(passed_finding, finding) for passed_finding in passed)
    )
    new_cases = tuple(
        evidence.keep(finding, inspection.image, inspection.ms)
        for finding in further
        if finding.rejected and finding.outline
    )
    return _Reread(file, cases, verdicts, new_cases)


def _skips_orders(profile: Profile, read_with: str) -> bool:
    """A case that was checked against the day's orders must not pass without them."""
    return profile.settings.orders.table is None and bool(
        tomllib.loads(read_with).get("orders", {}).get("table")
    )


def successors_of(
    before: Sequence[Finding], now: Sequence[Finding]
) -> tuple[list[Finding | None], list[Finding]]:
    """The new finding for each earlier one, by expected ID or else by place; and those left."""
    named = [finding for finding in now if finding.expected is not None]
    further = [finding for finding in now if finding.expected is None]
    alone = len(before) == len(now) == 1
    successors: list[Finding | None] = []
    for old in before:
        if old.expected is not None:
            successors.append(named.pop(0))
            continue
        found = next((new for new in further if alone or _same_place(old, new)), None)
        successors.append(found)
        if found:
            further.remove(found)
    return successors, further


def _same_place(finding: Finding, other: Finding) -> bool:
    if not finding.outline or not other.outline:
        return False
    return Box.around(finding.outline).contains(Box.around(other.outline).centre)


def _store(station: Station, setup: Setup, result: _Reread) -> list[Record]:
    """Returns the verdicts that replaced those of cases."""
    stored = []
    with station.database.write() as connection:
        store = partial(
            intake.store_verdict, connection, station, setup, result.file, occasion=OCCASION
        )
        for piece, kept in result.verdicts:
            now = pieces.piece(connection, piece["id"])
            if now and now["waiting"] and now["verdict_id"] == piece["verdict_id"]:
                source = source_from(pieces.verdict(connection, now["verdict_id"])["expected_from"])
                stored.append(store(kept, piece_id=piece["id"], id_source=source))
        for kept in result.new_cases if stored else ():
            store(kept)
    return stored
