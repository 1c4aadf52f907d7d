"""Stores decisions, and undoes or corrects them."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial

from sqlalchemy import Connection

from app.common.messages import Message, Template
from app.core.geometry import Box
from app.core.id_format import plain
from app.services.cases import releasing
from app.services.cases.decisions import Decision, DecisionKind, DecisionReason
from app.services.cases.releasing import Obstacle
from app.services.crops import harvest
from app.services.plant import outbox
from app.services.review.neighbours import NEIGHBOURS, is_tracked
from app.services.review.records import decision_of, file_name_of, require_piece, summary_of
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.tracking import holds
from app.storage.database import Record
from app.storage.history import lists, outcomes, pieces
from app.storage.line import leases as stored_leases
from app.storage.line import triggers

MAX_NOTE_LENGTH = 2000
MAX_TEXT_LENGTH = 128


class ConflictError(ServiceError):
    """Someone else got there first. Nothing was stored; show the queue afresh."""


def decide(
    station: Station,
    piece_ids: Sequence[int],
    reason: DecisionReason,
    *,
    note: str = "",
    true_text: str | None = None,
    box: Box | None = None,
    seen: Mapping[int, int] | None = None,
    first_seen: int | None = None,
) -> tuple[Decision, ...]:
    """Decide one case or a run of them: all or none, committed on return.

    `reason.kind` says whether it is a process error, which holds the piece, or an OCR error, which
    releases it. A release needs the expected ID as `true_text`, unless the reading already is that
    ID. `box` says where the piece is in the original, if the reader did not find it.

    `seen` gives, by piece, the id of the verdict that the person looked at; a piece read again
    since then is a conflict. So is releasing a unique ID again, unless `first_seen` is the piece
    that was released with it.
    """
    station.require(Permission.DECIDE)
    piece_ids = list(dict.fromkeys(piece_ids))
    typed, note = checked_text(true_text), checked_note(note)
    if (typed or box) and len(piece_ids) > 1:
        raise ServiceError("what a piece says can be given for only one case at a time")
    with station.database.write() as connection:
        run = [require_piece(connection, piece_id) for piece_id in piece_ids]
        for piece in run:
            if conflict := _conflict(connection, station, piece, (seen or {}).get(piece["id"])):
                raise ConflictError(conflict(name=file_name_of(connection, piece)))
        return tuple(  # one by one, so that a run cannot release a unique ID twice
            _store_decision(connection, station, piece, reason, note, typed, box, first_seen)
            for piece in run
        )


def correct(
    station: Station,
    decision: Decision,
    reason: DecisionReason,
    why: str,
    true_text: str | None = None,
) -> Decision:
    """Puts another decision in its place, and withdraws what it taught. It never moves a PLC."""
    station.require(Permission.CORRECT)
    typed, why = checked_text(true_text), checked_note(why)
    if not why:
        raise ServiceError("say why the decision is corrected")
    if (reason, plain(typed or "")) == (decision.reason, plain(decision.true_text or "")):
        raise ServiceError("this is the decision that stands; change its reason or the ID")
    with station.database.write() as connection:
        piece = _decided(connection, decision)
        if reason.kind is not DecisionKind.PROCESS_ERROR:
            _require_open(connection, piece)
        if reason.kind is DecisionKind.OCR_ERROR and not typed:
            raise ServiceError("to release the piece, type the ID that is on it")
        _store_undo(connection, station, piece)
        return _store_decision(
            connection, station, piece, reason, why, typed, decision.box, corrects=decision.id
        )


def checked_note(note: str) -> str:
    if len(note) > MAX_NOTE_LENGTH:
        raise ServiceError("the note is longer than {most} characters", most=MAX_NOTE_LENGTH)
    return note.strip()


def checked_text(text: str | None) -> str | None:
    typed = " ".join((text or "").split())
    if len(typed) > MAX_TEXT_LENGTH:
        raise ServiceError(
            "what the piece says is longer than {most} characters", most=MAX_TEXT_LENGTH
        )
    return typed or None


def undo(station: Station, decisions: Sequence[Decision]) -> None:
    """Put decided cases back in the queue: all or none. The decisions stay in the history."""
    station.require(Permission.DECIDE)
    with station.database.write() as connection:
        for decision in decisions:
            piece = _decided(connection, decision)
            _require_open(connection, piece)
            if triggers.was_sent(connection, decision.id):
                raise ConflictError(
                    "the release of {name} has gone to the PLC, and cannot be undone",
                    name=file_name_of(connection, piece),
                )
            _store_undo(connection, station, piece)


def _check_release(
    connection: Connection,
    piece: Record,
    typed: str | None,
    box: Box | None,
    first_seen: int | None,
) -> None:
    summary = summary_of(lists.summary(connection, piece["id"]))
    name, twin = summary.file_name, holds.released_twin(connection, piece)
    if twin and int(twin.details["piece"]) != first_seen:
        first = twin.details["file"]
        raise ConflictError(
            "{name} has the ID of a piece that was released already, in {first}",
            name=name,
            first=first,
        )
    tracked = piece["expected"] is not None or is_tracked(
        lists.in_frame(connection, piece["file_id"]),
        *lists.neighbours(connection, piece, NEIGHBOURS),
    )
    match releasing.obstacle(summary, typed, in_doubt=bool(twin or box), tracked=tracked):
        case Obstacle.NOT_TYPED:
            raise ServiceError("{name} can be released only by typing its ID", name=name)
        case Obstacle.OTHER_ID:
            raise ServiceError(
                "the piece says {typed} but {expected} is expected, which is a process error",
                typed=typed,
                expected=summary.expected,
            )
        case Obstacle.NO_ANSWER:
            raise ServiceError("{name} cannot be released before tracking gives its ID", name=name)


def _conflict(
    connection: Connection, station: Station, piece: Record, seen_verdict: int | None
) -> Callable[..., Message] | None:
    """What keeps this station from deciding the piece, if anything does."""
    if piece["decided_by"]:
        return partial(
            Template("{name} was already decided by {user}").of, user=piece["decided_by"]
        )
    if not piece["waiting"]:
        return Template("{name} is not waiting for a decision").of
    if seen_verdict not in (None, piece["verdict_id"]):
        return Template("{name} has been read again; look at it once more").of
    lease = stored_leases.on_piece(connection, piece["id"])
    if lease and lease["token"] != station.database.token:
        held = Template("{name} is open for {user} on {computer}")
        return partial(held.of, user=lease["actor"], computer=lease["computer"])
    return None


def _store_decision(
    connection: Connection,
    station: Station,
    piece: Record,
    reason: DecisionReason,
    note: str,
    true_text: str | None,
    box: Box | None,
    first_seen: int | None = None,
    corrects: int | None = None,
) -> Decision:
    """Every decision passes here. Whatever must commit with one belongs in this function."""
    if reason.kind is DecisionKind.OCR_ERROR:
        _check_release(connection, piece, true_text, box, first_seen)
        true_text = piece["expected"] or true_text
    elif reason.kind is DecisionKind.NOT_AN_ID and piece["expected"] is not None:
        raise ServiceError(
            "{expected} is expected here, so hold or release it", expected=piece["expected"]
        )
    stored_leases.end(connection, piece["id"])
    drawn = json.dumps(box.rounded()) if box else None
    stored = pieces.add_decision(
        connection,
        station.user,
        piece,
        reason.kind.value,
        reason.value,
        note,
        true_text,
        drawn,
        corrects,
    )
    harvest.after_decision(connection, station, piece, stored)
    outbox.after_decision(connection, station, piece, stored)
    return decision_of(stored)


def _decided(connection: Connection, decision: Decision) -> Record:
    piece = require_piece(connection, decision.piece_id)
    if piece["decision_id"] != decision.id:
        raise ConflictError(
            "the decision on {name} was already undone or corrected",
            name=file_name_of(connection, piece),
        )
    return piece


def _require_open(connection: Connection, piece: Record) -> None:
    if outcome := outcomes.standing(connection, piece["id"]):
        raise ConflictError(
            "{user} has closed {name} with an outcome; take that back first",
            user=outcome["actor"],
            name=file_name_of(connection, piece),
        )


def _store_undo(connection: Connection, station: Station, piece: Record) -> None:
    """Every undo passes here. Whatever must commit with one belongs in this function."""
    stored = pieces.add_undo(connection, station.user, piece)
    harvest.after_undo(connection, station, stored)
    outbox.after_undo(connection, station, piece, stored)
