"""The decisions and sure matches whose crops are still to be cut."""

from __future__ import annotations

from sqlalchemy import Connection, exists, func, select

from app.storage.database import Record, all_rows
from app.storage.schema.checks import spot_draws
from app.storage.schema.crops import harvests, sampling, sheets
from app.storage.schema.pieces import files, pieces, verdicts


def add(connection: Connection, decision_id: int) -> None:
    connection.execute(harvests.insert(), {"decision_id": decision_id})


def remove(connection: Connection, decision_id: int) -> bool:
    """False if it was not waiting: it has been undone, or another station was quicker."""
    waiting = harvests.c.decision_id == decision_id
    return connection.execute(harvests.delete().where(waiting)).rowcount > 0


def waiting(connection: Connection) -> list[int]:
    return list(connection.scalars(select(harvests.c.decision_id).order_by(harvests.c.decision_id)))


def last_sampled(connection: Connection) -> int:
    return connection.scalar(select(sampling.c.last_verdict)) or 0


def last_verdict(connection: Connection) -> int:
    return connection.scalar(select(func.max(verdicts.c.id))) or 0


def set_last_sampled(connection: Connection, verdict_id: int) -> None:
    connection.execute(sampling.delete())
    connection.execute(sampling.insert(), {"last_verdict": verdict_id})


def sure_matches(connection: Connection, after: int, last: int, floor: float) -> list[Record]:
    """Among these verdicts, the strict matches that still stand. A spot check may yet fail."""
    query = (
        select(verdicts.c.id, verdicts.c.piece_id, verdicts.c.text, pieces.c.profile)
        .join_from(verdicts, pieces, pieces.c.id == verdicts.c.piece_id)
        .where(verdicts.c.id > after, verdicts.c.id <= last, pieces.c.verdict_id == verdicts.c.id)
        .where(verdicts.c.verdict == "match", verdicts.c.cause.is_(None), ~verdicts.c.lenient)
        .where(verdicts.c.confidence >= floor)
        .where(~exists().where(spot_draws.c.piece_id == pieces.c.id))
    )
    return all_rows(connection, query.order_by(verdicts.c.id))


def tracked(connection: Connection, profile: str, most: int) -> list[Record]:
    """The latest pieces that have an expected ID, in the order in which they passed."""
    has_sheet = exists().where(sheets.c.piece_id == pieces.c.id).label("has_sheet")
    query = (
        select(*pieces.c["id", "verdict_id", "expected", "decision_id"], files.c.name, has_sheet)
        .join_from(pieces, files, files.c.id == pieces.c.file_id)
        .where(pieces.c.profile == profile, pieces.c.expected.is_not(None))
        .where(pieces.c.verdict != "error")
        .order_by(pieces.c.seen_at.desc(), pieces.c.id.desc())
    )
    return all_rows(connection, query.limit(most))[::-1]


def latest_with_ids(connection: Connection, profile: str, among: int) -> list[Record]:
    """Of the profile's latest pieces, those that have an expected ID, newest first."""
    query = select(*pieces.c["seen_at", "expected", "cause"]).where(pieces.c.profile == profile)
    query = query.order_by(pieces.c.seen_at.desc(), pieces.c.id.desc()).limit(among)
    return [row for row in all_rows(connection, query) if row["expected"]]


def pieces_in_file(connection: Connection, file_id: int) -> int:
    return connection.execute(select(func.count()).where(pieces.c.file_id == file_id)).scalar_one()
