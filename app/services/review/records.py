"""Stored rows as the pieces and decisions that the screens show."""

from __future__ import annotations

import json

from sqlalchemy import Connection

from app.core.geometry import Box
from app.core.id_source import source_from
from app.core.results import Verdict
from app.services.cases import PieceSummary, evidence
from app.services.cases.decisions import (
    Decision,
    DecisionKind,
    DecisionReason,
    Outcome,
    OutcomeKind,
)
from app.services.support.errors import ServiceError
from app.storage.database import Record
from app.storage.history import pieces


def summary_of(row: Record) -> PieceSummary:
    return PieceSummary(
        piece_id=row["id"],
        profile=row["profile"],
        file_name=row["file_name"],
        seen_at=row["seen_at"],
        expected=row["expected"],
        text=row["text"],
        verdict=Verdict(row["verdict"]),
        reason=evidence.reason_of(row["cause"], json.loads(row["details"])),
        waiting=row["waiting"],
        thumbnail=row["thumbnail"],
        verdict_id=row["verdict_id"],
        decided=row["decision_kind"] and DecisionKind(row["decision_kind"]),
        repeated=row["same_image_as"] is not None,
        disputed=bool(row["disputed"]),
        expected_from=source_from(row["expected_from"]),
    )


def decision_of(row: Record) -> Decision:
    return Decision(
        id=row["id"],
        piece_id=row["piece_id"],
        reason=DecisionReason(row["reason"]),
        note=row["note"],
        true_text=row["true_text"],
        user=row["actor"],
        at=row["at"],
        box=Box(*json.loads(row["box"])) if row["box"] else None,
        corrects=row["corrects"],
    )


def outcome_of(row: Record) -> Outcome:
    facts = row["note"], row["marked_as"], row["actor"], row["at"]
    return Outcome(row["id"], row["piece_id"], OutcomeKind(row["kind"]), *facts)


def require_piece(connection: Connection, piece_id: int) -> Record:
    piece = pieces.piece(connection, piece_id)
    if piece is None:
        raise ServiceError("there is no piece {piece}", piece=piece_id)
    return piece


def file_name_of(connection: Connection, piece: Record) -> str:
    return str(pieces.file(connection, piece["file_id"])["name"])
