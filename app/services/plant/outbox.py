"""Writes a message for the plant in the transaction of each verdict, decision, undo and outcome.

Plants' programs parse these messages: keys may be added, but never changed or removed.
"""

from __future__ import annotations

import json
from datetime import UTC, datetime

from sqlalchemy import Connection, Table

from app.core import id_source
from app.core.results import Finding
from app.services.plant import endpoint
from app.services.station import Station, trial_runs
from app.storage import settings
from app.storage.database import Record
from app.storage.history import pieces
from app.storage.line import outbox
from app.storage.schema.holds import outcomes
from app.storage.schema.pieces import decisions, undos, verdicts

VERSION = 1


def after_verdict(
    connection: Connection, station: Station, file: Record, verdict: Record, finding: Finding
) -> None:
    if _is_on(connection, station, file["profile"]):
        facts = {
            "id": verdict["id"],
            "verdict": verdict["verdict"],
            "text": verdict["text"],
            "confidence": verdict["confidence"],
            "rejected": finding.rejected,
            "cause": verdict["cause"],
            "reason": finding.reason.text if finding.reason else None,
            "lenient": verdict["lenient"],
            "occasion": verdict["occasion"],
            "model": verdict["model_id"],
        }
        _add(connection, verdicts, verdict, file, verdict, "verdict", facts)


def after_decision(
    connection: Connection, station: Station, piece: Record, decision: Record
) -> None:
    if _is_on(connection, station, piece["profile"]):
        names = "id", "verdict_id", "kind", "reason", "note", "true_text", "corrects"
        facts = {name: decision[name] for name in names}
        _add(connection, decisions, decision, *_about(connection, piece), "decision", facts)


def after_undo(connection: Connection, station: Station, piece: Record, undo: Record) -> None:
    if _is_on(connection, station, piece["profile"]):
        facts = {"id": undo["id"], "decision_id": undo["decision_id"]}
        _add(connection, undos, undo, *_about(connection, piece), "undo", facts)


def after_outcome(connection: Connection, station: Station, piece: Record, outcome: Record) -> None:
    if _is_on(connection, station, piece["profile"]):
        facts = {name: outcome[name] for name in ("id", "verdict_id", "kind", "note", "marked_as")}
        _add(connection, outcomes, outcome, *_about(connection, piece), "outcome", facts)


def _about(connection: Connection, piece: Record) -> tuple[Record, Record]:
    file = pieces.file(connection, piece["file_id"])
    return file, pieces.verdict(connection, piece["verdict_id"])


def _is_on(connection: Connection, station: Station, profile: str) -> bool:
    if station.is_demo or not settings.get(connection, endpoint.SETTING):
        return False
    return not trial_runs.is_on(connection, profile)


def _add(
    connection: Connection,
    table: Table,
    row: Record,
    file: Record,
    verdict: Record,
    kind: str,
    facts: Record,
) -> None:
    # Writers take turns, so events are numbered in the order of their commits. Their hashes,
    # unlike their numbers, are not used again after a restore.
    event = outbox.event_of(connection, table, row["id"])
    message = {
        "version": VERSION,
        "type": kind,
        "key": event["hash"],
        "sequence": event["id"],
        "at": _time(row["at"]),
        "user": row["actor"],
        "piece": {
            "id": row["piece_id"],
            "profile": file["profile"],
            "file": file["name"],
            "path": file["source"],
            "seen_at": _time(file["seen_at"]),
            "expected": verdict["expected"],
            "repeated_image": file["same_image_as"] is not None,
            "expected_from": id_source.exported(verdict["expected"], verdict["expected_from"]),
        },
        kind: facts,
    }
    outbox.add(connection, event, json.dumps(message))


def _time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
