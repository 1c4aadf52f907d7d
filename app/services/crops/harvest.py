"""Crops that cost no work: from decisions, and from a sample of the sure matches.

A decision's transaction only notes that its crops are due, and a match is its own note.
`catch_up` cuts them later, so neither waits for it and a crash loses nothing.
"""

from __future__ import annotations

import json

from sqlalchemy import Connection

from app.common.tasks import UNWATCHED, Task
from app.core.geometry import Box
from app.core.id_format import plain
from app.core.results import Verdict
from app.services.cases.decisions import DecisionKind, DecisionReason
from app.services.crops import disputes, sampling
from app.services.crops.dataset import keeping, stored_piece
from app.services.station import Station
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.learning import harvests, labels, letters, sheets
from app.storage.learning.labels import Origin

# The paint is sound, and only the ID is not the expected one.
_READABLE = (DecisionReason.WRONG_ID, DecisionReason.TRACKING)


def after_decision(
    connection: Connection, station: Station, piece: Record, decision: Record
) -> None:
    """A mis-painted piece may teach what a person typed for it, but never its expected ID."""
    # The decision overrules whatever the case taught while it waited.
    for key in (letters.CASE_KEY, sheets.TRACKING_KEY):
        _withdraw(connection, station, f"{key}{piece['id']}")
    said = plain(decision["true_text"] or "")
    corrected = decision["reason"] in _READABLE and said != piece["plain_expected"]
    usable = said and piece["verdict"] != Verdict.ERROR
    if usable and (decision["kind"] == DecisionKind.OCR_ERROR or corrected):
        harvests.add(connection, decision["id"])


def after_undo(connection: Connection, station: Station, undo: Record) -> None:
    harvests.remove(connection, undo["decision_id"])
    _withdraw(connection, station, f"{sheets.DECISION_KEY}{undo['decision_id']}")


def after_verdict(connection: Connection, station: Station, verdict: Record) -> None:
    """A match that is read again, and no longer holds, takes its sample with it."""
    if verdict["occasion"] != "ingest" and verdict["verdict"] != Verdict.MATCH:
        _withdraw(connection, station, sampling.key_of(verdict["piece_id"]))


def catch_up(
    station: Station,
    task: Task = UNWATCHED,
) -> int:
    """Cuts whatever is due, and returns how many pieces that was. Any station may run it."""
    worker, stored = station.background("crops"), 0
    disputes.recall_unconfirmed(worker)
    with worker.database.read() as connection:
        due = harvests.waiting(connection)
    for done, decision_id in enumerate(due):
        if task.cancelled():
            return stored
        task.report(done, len(due))
        stored += _harvest(worker, decision_id)
    return stored + sampling.catch_up(worker, task)


def _withdraw(connection: Connection, station: Station, key: str) -> None:
    for sheet in sheets.standing(connection, "source_key", key):
        labels.withdraw(connection, station.user, sheet)


def _harvest(station: Station, decision_id: int) -> bool:
    with station.database.read() as connection:
        decision = pieces.decision(connection, decision_id)

    def cut() -> keeping.PackedSheet:
        key, said = f"{sheets.DECISION_KEY}{decision_id}", decision["true_text"]
        drawn = Box(*json.loads(decision["box"])) if decision["box"] else None
        piece = stored_piece.load(station, decision["verdict_id"], key, Origin.CORRECTED_ID, drawn)
        disputed = disputes.is_disputed(said, piece.finding, piece.reader)
        readings = [attempt.reading for attempt in piece.finding.attempts if attempt.reading]
        return keeping.keep_aligned(
            piece.source, piece.reader, piece.rgb, said, disputed=disputed, overruled=readings
        )

    kept = stored_piece.unless_it_fails(cut, decision["piece_id"])
    with station.database.write() as connection:
        if harvests.remove(connection, decision_id) and kept:
            kept.store(connection, station.user)
            return True
    return False
