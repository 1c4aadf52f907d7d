"""What the profile editor asks: a profile's versions, and the pieces to try a draft on."""

from __future__ import annotations

from typing import Any

from sqlalchemy import Connection, Select, select

from app.core.results import Verdict
from app.storage import events
from app.storage.database import Record, all_rows, first_row
from app.storage.schema.catalogue import profile_versions
from app.storage.schema.pieces import decisions, files, pieces


def versions(connection: Connection, name: str) -> list[Record]:
    """Newest first."""
    return all_rows(connection, _versions(name))


def last_saved(connection: Connection, name: str) -> Record | None:
    return first_row(connection, _versions(name).where(profile_versions.c.saved).limit(1))


def save(connection: Connection, actor: str, name: str, source: str, note: str) -> Record:
    values = {"name": name, "source": source, "saved": True, "note": note or None}
    return events.record(connection, actor, profile_versions, values)


def recent_decided(connection: Connection, profile: str, count: int) -> list[Record]:
    """Newest first, with the decision in force. Unusable files are left out."""
    decided = *decisions.c["reason", "true_text"], *pieces.c["decision_id", "verdict", "cause"]
    query = _recent(profile, count).add_columns(*decided)
    query = query.join(decisions, decisions.c.id == pieces.c.decision_id)
    return all_rows(connection, query.where(pieces.c.verdict != Verdict.ERROR.value))


def recent_matches(connection: Connection, profile: str, count: int) -> list[Record]:
    query = _recent(profile, count).where(pieces.c.verdict == Verdict.MATCH.value)
    return all_rows(connection, query.where(pieces.c.decision_id.is_(None)))


def recent_files(connection: Connection, profile: str, count: int) -> list[Record]:
    """The files of the latest `count` pieces, once each."""
    rows = all_rows(connection, _recent(profile, count))
    return list({row["file_id"]: row for row in rows}.values())


def expected_in(connection: Connection, file_id: int) -> list[Record]:
    """The `id` and `expected` ID of the file's pieces that have one."""
    query = select(pieces.c.id, pieces.c.expected).where(pieces.c.expected.is_not(None))
    return all_rows(connection, query.where(pieces.c.file_id == file_id).order_by(pieces.c.id))


def _versions(name: str) -> Select[*tuple[Any, ...]]:
    query = select(profile_versions).where(profile_versions.c.name == name)
    return query.order_by(profile_versions.c.id.desc())


def _recent(profile: str, count: int) -> Select[*tuple[Any, ...]]:
    own = pieces.c["id", "file_id", "seen_at", "expected", "text"]
    query = select(*own, files.c.name, files.c.image_hash)
    query = query.join_from(pieces, files, files.c.id == pieces.c.file_id)
    query = query.where(pieces.c.profile == profile, files.c.image_hash.is_not(None))
    return query.order_by(pieces.c.seen_at.desc(), pieces.c.id.desc()).limit(count)
