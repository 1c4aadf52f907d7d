"""Stores files and verdicts, with all that must commit with them."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from sqlalchemy import Connection

from app.common.messages import UserError
from app.core.id_source import IdSource, source_from
from app.core.reasons import Reason
from app.core.results import Finding, Verdict
from app.services.cases import evidence
from app.services.crops import harvest
from app.services.intake.preparing import Prepared, as_failure
from app.services.monitoring import spot_checks
from app.services.plant import outbox
from app.services.station import Station
from app.services.station.readers import Setup
from app.services.support.pictures import decode_stored
from app.services.tracking import claims, holds
from app.storage import blobs
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.line import arrivals, leases


@dataclass(frozen=True)
class Stored:
    """One verdict that has been committed."""

    file: Record
    verdict: Record
    finding: Finding
    new_piece: bool


def commit(station: Station, batch: Sequence[Prepared]) -> list[Stored]:
    """Stores what no other worker has stored meanwhile."""
    fresh = [prepared for prepared in batch if prepared.kept or prepared.earlier]
    if not fresh:
        return []
    try:
        return _store_all(station, fresh)
    except UserError:
        raise
    except Exception as error:
        if len(fresh) == 1:
            return _store_all(station, [as_failure(fresh[0], error)])
        return [stored for prepared in fresh for stored in commit(station, [prepared])]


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


def _store_all(station: Station, batch: Sequence[Prepared]) -> list[Stored]:
    with station.database.write() as connection:
        return [stored for prepared in batch for stored in _store(connection, station, prepared)]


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
