"""Adds to a piece's history and keeps its current state in step."""

from __future__ import annotations

import json
from collections.abc import Sequence
from operator import itemgetter

from sqlalchemy import Connection, bindparam, exists, func, or_, select

from app.common.messages import unpack
from app.core.id_format import plain
from app.core.reasons import HELD_THOUGH_READ
from app.core.results import Verdict
from app.storage import events
from app.storage.database import Record, all_rows, first_row, insert_into, row_by_id
from app.storage.history.outcomes import STANDS
from app.storage.schema.holds import outcomes
from app.storage.schema.pieces import decisions, files, pieces, undos, verdicts

# IDs are cut to this for searching, since PostgreSQL cannot index very long text.
PLAIN_LENGTH = 200

SURE = Verdict.MATCH, Verdict.MISMATCH, Verdict.READ
RELEASED = or_(pieces.c.verdict == "match", pieces.c.decision_kind == "ocr_error")
_INSPECTED = exists().where(STANDS, outcomes.c.kind == "released_after_inspection")

_KNOWN = select(files.c.id).where(files.c.fingerprint == bindparam("fingerprint"))
_UNUSABLE = (
    select(verdicts.c.details)
    .join_from(pieces, verdicts, verdicts.c.id == pieces.c.verdict_id)
    .where(pieces.c.file_id == _KNOWN.scalar_subquery(), verdicts.c.cause == "unusable_file")
    .limit(1)
)
_TWIN = (
    select(files.c.id)
    .where(files.c.image_hash == bindparam("hash"), files.c.profile == bindparam("profile"))
    .order_by(files.c.id)
    .limit(1)
)
_LAST_PIECE = select(func.max(verdicts.c.piece_id))


def file_is_known(connection: Connection, fingerprint: str) -> bool:
    return connection.scalar(_KNOWN, {"fingerprint": fingerprint}) is not None


def file_problem(connection: Connection, fingerprint: str) -> str | None:
    """Why a stored file could not be used, if it could not."""
    details = connection.scalar(_UNUSABLE, {"fingerprint": fingerprint})
    return None if details is None else unpack(json.loads(details))["problem"]


def file(connection: Connection, file_id: int) -> Record:
    return row_by_id(connection, files, file_id)


def verdict(connection: Connection, verdict_id: int) -> Record:
    return row_by_id(connection, verdicts, verdict_id)


def verdict_for(connection: Connection, piece_id: int, causes: Sequence[str]) -> Record | None:
    """Any of the piece's verdicts that had one of these causes."""
    own = verdicts.c.piece_id == piece_id, verdicts.c.cause.in_(list(map(str, causes)))
    return first_row(connection, select(verdicts).where(*own).limit(1))


def decision(connection: Connection, decision_id: int) -> Record:
    return row_by_id(connection, decisions, decision_id)


def piece(connection: Connection, piece_id: int) -> Record | None:
    return first_row(connection, select(pieces).where(pieces.c.id == piece_id))


def released_as(
    connection: Connection, profile: str, expected: str, other_than: int | None
) -> Record | None:
    """The first other piece that stands released with this ID: its `id` and its file's `name`."""
    query = (
        select(pieces.c.id, files.c.name)
        .join_from(pieces, files, files.c.id == pieces.c.file_id)
        .where(pieces.c.plain_expected == _plain(expected), files.c.profile == profile)
        .where(RELEASED | _INSPECTED, pieces.c.id != (other_than or 0))
    )
    # Sorted here, so that the index on the ID is the only one worth using.
    return min(all_rows(connection, query), key=itemgetter("id"), default=None)


def add_file(connection: Connection, actor: str, values: Record) -> Record:
    twin = connection.scalar(_TWIN, {"hash": values["image_hash"], "profile": values["profile"]})
    return events.record(connection, actor, files, {**values, "same_image_as": twin})


def add_verdict(
    connection: Connection, actor: str, file: Record, piece_id: int | None, values: Record
) -> Record:
    """Without `piece_id` it makes a new piece. A decision on an earlier verdict lapses."""
    number = piece_id or (connection.scalar(_LAST_PIECE) or 0) + 1
    values = {**values, "piece_id": number, "file_id": file["id"]}
    stored = events.record(connection, actor, verdicts, values)
    state = state_of(file, stored, None)
    if piece_id is None:
        connection.execute(insert_into(pieces), state)
    else:
        _update(connection, piece_id, state)
    return stored


def add_decision(
    connection: Connection,
    actor: str,
    piece: Record,
    kind: str,
    reason: str,
    note: str,
    true_text: str | None,
    box: str | None = None,
    corrects: int | None = None,
) -> Record:
    values = {
        "piece_id": piece["id"],
        "verdict_id": piece["verdict_id"],
        "kind": kind,
        "reason": reason,
        "note": note,
        "true_text": true_text,
        "box": box,
        "corrects": corrects,
        "followed": kind == "process_error" or None,
    }
    stored = events.record(connection, actor, decisions, values)
    _update(connection, piece["id"], _review_state(piece, stored))
    return stored


def add_undo(connection: Connection, actor: str, piece: Record) -> Record:
    values = {"piece_id": piece["id"], "decision_id": piece["decision_id"]}
    stored = events.record(connection, actor, undos, values)
    _update(connection, piece["id"], _review_state(piece, None))
    return stored


def state_of(file: Record, verdict: Record, decision: Record | None) -> Record:
    """A piece's row, from its latest verdict and the decision on it that was not undone."""
    copied = ("model_id", "expected", "text", "verdict", "cause", "attempt")
    return {
        "id": verdict["piece_id"],
        "file_id": file["id"],
        "profile": file["profile"],
        "seen_at": file["seen_at"],
        "verdict_id": verdict["id"],
        **{name: verdict[name] for name in copied},
        "plain_expected": _plain(verdict["expected"]),
        "plain_text": _plain(verdict["text"]),
        **_review_state(verdict, decision),
    }


def contradicts(said: str, verdict: str, cause: str | None, read: str | None) -> bool:
    """Whether a person's word goes against a sure reading."""
    return (verdict in SURE or cause in HELD_THOUGH_READ) and plain(said) != plain(read or "")


def _review_state(read: Record, decision: Record | None) -> Record:
    """`read` is a verdict, or a piece."""
    decided = decision or {}
    said = decided.get("true_text")
    disputed = said and contradicts(said, read["verdict"], read["cause"], read["text"])
    return {
        "waiting": read["cause"] is not None and decision is None,
        "disputed": disputed or None,
        "decision_id": decided.get("id"),
        "decision_kind": decided.get("kind"),
        "decision_reason": decided.get("reason"),
        "decided_by": decided.get("actor"),
        "decided_at": decided.get("at"),
    }


def _plain(text: str | None) -> str | None:
    return None if text is None else plain(text)[:PLAIN_LENGTH]


def _update(connection: Connection, piece_id: int, state: Record) -> None:
    changes = {name: value for name, value in state.items() if name != "id"}
    connection.execute(pieces.update().where(pieces.c.id == piece_id), changes)
