"""The queue of cases, and deciding them."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import groupby
from operator import itemgetter

from sqlalchemy import Connection

from app.common.messages import Message, Template
from app.core.geometry import Box, Pixels
from app.core.id_format import plain
from app.core.id_source import source_from
from app.core.profile import Profile, ProfileError, parse_profile
from app.core.reasons import Cause
from app.core.results import Verdict
from app.services.cases import Case, OtherPiece, PieceSummary, evidence, releasing
from app.services.cases.decisions import Decision, DecisionKind, DecisionReason
from app.services.cases.releasing import Obstacle
from app.services.crops import harvest
from app.services.plant import outbox
from app.services.review.suggested_decision import suggested_reason
from app.services.station import Station
from app.services.station.roles import Permission
from app.services.support.errors import ServiceError
from app.services.support.pictures import decode_stored
from app.services.tracking import holds
from app.storage import blobs, catalogue
from app.storage.database import Record
from app.storage.history import lists, pieces
from app.storage.line import leases as stored_leases
from app.storage.line import triggers
from app.storage.upkeep import removals

NEIGHBOURS = 2  # frames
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
        frame = lists.in_frame(connection, file["id"])
        others = tuple(
            OtherPiece(
                summary_of(row), evidence.outline_of(pieces.verdict(connection, row["verdict_id"]))
            )
            for row in frame
            if row["id"] != piece_id
        )
        before, after = lists.neighbours(connection, piece, NEIGHBOURS)
        profile = _profile(connection, verdict)
        usable = summary.verdict is not Verdict.ERROR
        original = decode_stored(blobs.get(connection, file["image_hash"])) if usable else None
        removed = removals.removed_at(connection, file["image_hash"]) if original is None else None
        finding = evidence.restore(
            verdict,
            lambda key: blobs.get(connection, key),
            lambda: _grey(profile, original),
        )
        decided = piece["decision_id"] and pieces.decision(connection, piece["decision_id"])
        twin = file["same_image_as"] and pieces.file(connection, file["same_image_as"])
        first_id = _first_released(connection, piece, summary)
        first = summary_of(lists.summary(connection, first_id)) if first_id else None
    place = [row["id"] for row in frame].index(piece_id)
    nearby = [
        (row["expected"], row["text"]) for row in before + frame + after if row["id"] != piece_id
    ]
    return Case(
        piece=summary,
        source=file["source"],
        original=original,
        finding=finding,
        id_format=profile.format if profile else None,
        expected_from=source_from(verdict["expected_from"]),
        tracked=_is_tracked(before, frame, after),
        others=others,
        before=_one_of_each_frame(before, piece, place),
        after=_one_of_each_frame(after, piece, place),
        suggested=suggested_reason(finding, original, nearby),
        decision=decision_of(decided) if decided else None,
        same_image_as=twin["name"] if twin else None,
        first_released=first,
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
    typed = " ".join((true_text or "").split()) or None
    if (typed or box) and len(piece_ids) > 1:
        raise ServiceError("what a piece really says can be given for only one case at a time")
    if len(note) > MAX_NOTE_LENGTH:
        raise ServiceError("the note is longer than {most} characters", most=MAX_NOTE_LENGTH)
    if typed and len(typed) > MAX_TEXT_LENGTH:
        raise ServiceError(
            "what the piece says is longer than {most} characters", most=MAX_TEXT_LENGTH
        )
    with station.database.write() as connection:
        run = [_piece(connection, piece_id) for piece_id in piece_ids]
        for piece in run:
            if conflict := _conflict(connection, station, piece, (seen or {}).get(piece["id"])):
                name = pieces.file(connection, piece["file_id"])["name"]
                raise ConflictError(conflict(name=name))
        decisions = []
        for piece in run:  # one by one, so that a run cannot release a unique ID twice
            said = typed
            if reason.kind is DecisionKind.OCR_ERROR:
                _check_release(connection, piece, typed, box, first_seen)
                said = piece["expected"] or typed
            stored = _store_decision(connection, station, piece, reason, note.strip(), said, box)
            decisions.append(stored)
        return tuple(decisions)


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
        decided=row["decision_kind"] and DecisionKind(row["decision_kind"]),
        repeated=row["same_image_as"] is not None,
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
    )


def _one_of_each_frame(rows: list[Record], own: Record, place: int) -> tuple[PieceSummary, ...]:
    """A piece that expects what `own` says, or says what it expects; else the one in its place."""

    def has_slipped(row: Record) -> bool:
        pairs = (row["expected"], own["text"]), (row["text"], own["expected"])
        return any(one and other and plain(one) == plain(other) for one, other in pairs)

    frames = ([*frame] for _, frame in groupby(rows, itemgetter("file_id")))
    return tuple(
        summary_of(next(filter(has_slipped, frame), frame[min(place, len(frame) - 1)]))
        for frame in frames
    )


def _is_tracked(*frames: list[Record]) -> bool:
    return any(row["expected"] for rows in frames for row in rows)


def _first_released(connection: Connection, piece: Record, summary: PieceSummary) -> int | None:
    """The piece that stands released with this one's ID; else the one that did at its verdict."""
    reason = holds.released_twin(connection, piece) if piece["waiting"] else None
    reason = reason or summary.reason
    is_second = reason and reason.cause is Cause.ALREADY_RELEASED
    return int(reason.details["piece"]) if reason and is_second else None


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
    tracked = piece["expected"] is not None or _is_tracked(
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
) -> Decision:
    """Every decision passes here. Whatever must commit with one belongs in this function."""
    stored_leases.end(connection, piece["id"])
    drawn = json.dumps(box.rounded()) if box else None
    stored = pieces.add_decision(
        connection, station.user, piece, reason.kind.value, reason.value, note, true_text, drawn
    )
    harvest.after_decision(connection, station, piece, stored)
    outbox.after_decision(connection, station, piece, stored)
    return decision_of(stored)


def _store_undo(connection: Connection, station: Station, decision: Decision) -> None:
    """Every undo passes here. Whatever must commit with one belongs in this function."""
    piece = _piece(connection, decision.piece_id)
    if piece["decision_id"] != decision.id:
        name = pieces.file(connection, piece["file_id"])["name"]
        raise ConflictError("the decision on {name} was already undone", name=name)
    if triggers.was_sent(connection, decision.id):
        name = pieces.file(connection, piece["file_id"])["name"]
        raise ConflictError(
            "the release of {name} has gone to the PLC, and cannot be undone", name=name
        )
    stored = pieces.add_undo(connection, station.user, piece)
    harvest.after_undo(connection, station, stored)
    outbox.after_undo(connection, station, piece, stored)


def _profile(connection: Connection, verdict: Record) -> Profile | None:
    """The version that gave the verdict."""
    source = catalogue.profile_source(connection, verdict["profile_version_id"])
    try:
        return parse_profile(source, Message("a stored profile"))
    except ProfileError:  # it no longer loads, and the rest of the evidence must still be shown
        return None


def _grey(profile: Profile | None, original: Pixels | None) -> Pixels | None:
    """The original as that profile saw it."""
    return profile.settings.locator.grey(original) if profile and original is not None else None


def _piece(connection: Connection, piece_id: int) -> Record:
    piece = pieces.piece(connection, piece_id)
    if piece is None:
        raise ServiceError("there is no piece {piece}", piece=piece_id)
    return piece
