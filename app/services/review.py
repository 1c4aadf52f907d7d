"""The queue of cases, and deciding them."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence

from sqlalchemy import Connection

from app.core.geometry import Pixels
from app.core.id_format import plain
from app.core.profile import ProfileError, parse_profile
from app.core.results import Verdict
from app.services import evidence, harvest, outbox
from app.services.cases import Case, PieceSummary
from app.services.decisions import Decision, DecisionKind, DecisionReason
from app.services.errors import ServiceError
from app.services.likely import likely_reason
from app.services.pictures import decode_stored
from app.services.roles import Permission
from app.services.station import Station
from app.storage import blobs, catalogue, leases, lists, pieces, removals
from app.storage.database import Record

NEIGHBOURS = 2
MAX_NOTE_LENGTH = 2000
MAX_TEXT_LENGTH = 128


class ConflictError(ServiceError):
    """Someone else got there first. Nothing was stored; show the queue afresh."""


def waiting_count(station: Station, profile: str | None = None) -> int:
    counts = waiting_by_profile(station)
    return sum(counts.values()) if profile is None else counts.get(profile, 0)


def waiting_by_profile(station: Station) -> dict[str, int]:
    with station.database.read() as connection:
        return lists.waiting_by_profile(connection)


def piece_count(station: Station) -> int:
    with station.database.read() as connection:
        return lists.piece_count(connection)


def queue(
    station: Station,
    profile: str | None = None,
    *,
    after: PieceSummary | None = None,
    limit: int = 100,
) -> list[PieceSummary]:
    """A page of waiting cases, oldest first. Pass a page's last row as `after` for the next."""
    start = (after.seen_at, after.piece_id) if after else None
    with station.database.read() as connection:
        return [summary_of(row) for row in lists.waiting(connection, profile, start, limit)]


def case(station: Station, piece_id: int) -> Case:
    """Decodes every stored picture of the piece, so call it off the UI thread."""
    with station.database.read() as connection:
        piece = _piece(connection, piece_id)
        verdict = pieces.verdict(connection, piece["verdict_id"])
        file = pieces.file(connection, piece["file_id"])
        summary = summary_of(lists.summary(connection, piece_id))
        before, after = (
            tuple(map(summary_of, rows)) for rows in lists.neighbours(connection, piece, NEIGHBOURS)
        )
        usable = summary.verdict is not Verdict.ERROR
        original = decode_stored(blobs.get(connection, file["image_hash"])) if usable else None
        removed = removals.removed_at(connection, file["image_hash"]) if original is None else None
        finding = evidence.restore(
            verdict,
            lambda key: blobs.get(connection, key),
            lambda: _grey(connection, verdict, original),
        )
        decided = piece["decision_id"] and pieces.decision(connection, piece["decision_id"])
        twin = file["same_image_as"] and pieces.file(connection, file["same_image_as"])
    return Case(
        piece=summary,
        source=file["source"],
        original=original,
        finding=finding,
        character_outlines=evidence.character_outlines(verdict),
        before=before,
        after=after,
        likely=likely_reason(finding, original, [(n.expected, n.text) for n in before + after]),
        decision=decision_of(decided) if decided else None,
        same_image_as=twin["name"] if twin else None,
        verdict_id=verdict["id"],
        model_id=verdict["model_id"],
        profile_version_id=verdict["profile_version_id"],
        image_removed_at=removed,
    )


def decide(
    station: Station,
    piece_ids: Sequence[int],
    reason: DecisionReason,
    *,
    note: str = "",
    true_text: str | None = None,
    seen: Mapping[int, int] | None = None,
) -> tuple[Decision, ...]:
    """Decide one case or a run of them: all or none, committed on return.

    `reason.kind` says whether it is a process error or an OCR error. An OCR error vouches that
    the piece carries its expected ID, so that is its `true_text`. `seen` gives, by piece, the id
    of the verdict that the person looked at; a piece read again since then is a conflict.
    """
    station.require(Permission.DECIDE)
    piece_ids = list(dict.fromkeys(piece_ids))
    typed = " ".join((true_text or "").split()) or None
    if typed and len(piece_ids) > 1:
        raise ServiceError("what a piece really says can be given for only one case at a time")
    if len(note) > MAX_NOTE_LENGTH:
        raise ServiceError(f"the note is longer than {MAX_NOTE_LENGTH} characters")
    if typed and len(typed) > MAX_TEXT_LENGTH:
        raise ServiceError(f"what the piece says is longer than {MAX_TEXT_LENGTH} characters")
    with station.database.write() as connection:
        run = [_piece(connection, piece_id) for piece_id in piece_ids]
        for piece in run:
            if conflict := _conflict(connection, station, piece, (seen or {}).get(piece["id"])):
                name = pieces.file(connection, piece["file_id"])["name"]
                raise ConflictError(f"{name} {conflict}")
        return tuple(
            _store_decision(connection, station, piece, reason, note.strip(), typed)
            for piece in run
        )


def undo(station: Station, decisions: Sequence[Decision]) -> None:
    """Put decided cases back in the queue: all or none. The decisions stay in the history."""
    station.require(Permission.DECIDE)
    with station.database.write() as connection:
        for decision in decisions:
            _store_undo(connection, station, decision)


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
    )


def decision_of(row: Record) -> Decision:
    reason = DecisionReason(row["reason"])
    return Decision(
        row["id"], row["piece_id"], reason, row["note"], row["true_text"], row["actor"], row["at"]
    )


def _conflict(
    connection: Connection, station: Station, piece: Record, seen_verdict: int | None
) -> str | None:
    """What keeps this station from deciding the piece, if anything does."""
    if piece["decided_by"]:
        return f"was already decided by {piece['decided_by']}"
    if not piece["waiting"]:
        return "is not waiting for a decision"
    if seen_verdict not in (None, piece["verdict_id"]):
        return "has been read again; look at it once more"
    lease = leases.on_piece(connection, piece["id"])
    if lease and lease["token"] != station.database.token:
        return f"is held by {lease['actor']} on {lease['computer']}"
    return None


def _store_decision(
    connection: Connection,
    station: Station,
    piece: Record,
    reason: DecisionReason,
    note: str,
    typed: str | None,
) -> Decision:
    """Every decision passes here. Whatever must commit with one belongs in this function."""
    leases.end(connection, piece["id"])
    true_text = _true_text(piece["expected"], reason, typed)
    stored = pieces.add_decision(
        connection, station.user, piece, reason.kind.value, reason.value, note, true_text
    )
    harvest.after_decision(connection, station, piece, stored)
    outbox.after_decision(connection, station, piece, stored)
    return decision_of(stored)


def _store_undo(connection: Connection, station: Station, decision: Decision) -> None:
    """Every undo passes here. Whatever must commit with one belongs in this function."""
    piece = _piece(connection, decision.piece_id)
    if piece["decision_id"] != decision.id:
        name = pieces.file(connection, piece["file_id"])["name"]
        raise ConflictError(f"the decision on {name} was already undone")
    stored = pieces.add_undo(connection, station.user, piece)
    harvest.after_undo(connection, station, stored)
    outbox.after_undo(connection, station, piece, stored)


def _true_text(expected: str | None, reason: DecisionReason, typed: str | None) -> str | None:
    if reason.kind is DecisionKind.PROCESS_ERROR or expected is None:
        return typed
    if typed and plain(typed) != plain(expected):
        raise ServiceError(
            f"the piece says {typed} but {expected} is expected, which is a process error"
        )
    return expected


def _grey(connection: Connection, verdict: Record, original: Pixels | None) -> Pixels | None:
    """The original as the profile version that gave the verdict saw it."""
    if original is None:
        return None
    source = catalogue.profile_source(connection, verdict["profile_version_id"])
    try:
        return parse_profile(source, "a stored profile").settings.locator.grey(original)
    except ProfileError:  # it no longer loads, and the rest of the evidence must still be shown
        return None


def _piece(connection: Connection, piece_id: int) -> Record:
    piece = pieces.piece(connection, piece_id)
    if piece is None:
        raise ServiceError(f"there is no piece {piece_id}")
    return piece
